// Every function of the header, with good input and bad. It runs in an empty folder.
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

#define SECOND UINT64_C(1000000000)

static void accesses(void) {
    scrubjay_memory *ram = opened("hsiao:64", 4096, SETTINGS("base-address=0xFFFF_FFFF_0000_0000"));
    const uint64_t base = UINT64_C(0xFFFFFFFF00000000);
    uint64_t value;
    unsigned char bytes[4] = {9, 9, 9, 9};
    OK(scrubjay_write_word(ram, 1, UINT64_C(0xF877665544332211)));
    CHECK(scrubjay_read_value(ram, base + 15, 1, &value) == SCRUBJAY_OK && value == 0xF8);
    CHECK(scrubjay_read_value(ram, base + 12, 4, &value) == SCRUBJAY_OK && value == 0xF8776655);
    OK(scrubjay_write_value(ram, base + 7, 2, 0xABCD));
    CHECK(scrubjay_last_latency_nanos() == 2 * 20);
    CHECK(scrubjay_read(ram, base + 7, bytes, 3) == SCRUBJAY_OK && memcmp(bytes, "\xCD\xAB\x22\x09", 4) == 0);

    OK(scrubjay_flip_bits(ram, 1, BITS(8)));
    CHECK(scrubjay_peek(ram, base + 9, bytes, 1) == SCRUBJAY_CORRECTED && bytes[0] == 0x22);
    OK(scrubjay_poke(ram, base + 10, "\x5A", 1));
    CHECK(scrubjay_read_value(ram, base + 9, 2, &value) == SCRUBJAY_CORRECTED && value == 0x5A22);
    CHECK(scrubjay_last_latency_nanos() == 20);
    OK(scrubjay_flip_bits(ram, 1, BITS(71)));
    CHECK(scrubjay_read_word(ram, 1, &value) == SCRUBJAY_UNCORRECTABLE);
    CHECK(scrubjay_write_value(ram, base + 8, 1, 0) == SCRUBJAY_UNCORRECTABLE);
    CHECK(scrubjay_write(ram, base + 8, bytes, 2) == SCRUBJAY_UNCORRECTABLE);
    OK(scrubjay_initialise(ram));
    CHECK(scrubjay_read_word(ram, 1, &value) == SCRUBJAY_OK && value == 0);
    OK(scrubjay_close(ram));
}

static void long_runs_and_wide_words(void) {
    enum { LENGTH = 300001 };
    static unsigned char written[LENGTH], read_back[LENGTH];
    for (size_t i = 0; i < LENGTH; i++) {
        written[i] = (unsigned char)(i * i >> 3);
    }
    scrubjay_memory *ram = opened("hsiao:128", 1 << 20, SETTINGS("memory.byte-order=big"));
    OK(scrubjay_write(ram, 5, written, LENGTH));
    CHECK(scrubjay_read(ram, 5, read_back, LENGTH) == SCRUBJAY_OK && memcmp(written, read_back, LENGTH) == 0);
    uint64_t limbs[2] = {1, 2};
    OK(scrubjay_write_limbs(ram, 0, limbs, NULL, 2));
    OK(scrubjay_write_limbs(ram, 0, (const uint64_t[]){0xFF, 0xFF}, (const uint64_t[]){0, 0xF0}, 2));
    CHECK(scrubjay_read_limbs(ram, 0, limbs, 2) == SCRUBJAY_OK && limbs[0] == 1 && limbs[1] == 0xF2);
    CHECK(scrubjay_read(ram, 0, read_back, 16) == SCRUBJAY_OK && read_back[7] == 0xF2 && read_back[15] == 1);
    REFUSED(scrubjay_read_limbs(ram, 0, limbs, 1), INPUT, "2 limbs");
    REFUSED(scrubjay_write_limbs(ram, 0, limbs, limbs, 1), INPUT, "2 limbs");
    REFUSED(scrubjay_write_limbs(ram, 0, limbs, NULL, SIZE_MAX / 8 + 3), INPUT, "at most");
    REFUSED(scrubjay_read_word(ram, 0, limbs), STATE, "128 bits");
    OK(scrubjay_close(ram));
}

static void raw_cells(void) {
    scrubjay_memory *cells;
    scrubjay_info info;
    scrubjay_cell cell;
    OK(scrubjay_open_raw(576, 64, SETTINGS("memory.interleave=2", "memory.banks=2"), &cells));
    OK(scrubjay_get_info(cells, &info));
    const scrubjay_info expected = {0, 64 * 72, 64, 576, 576, 0, 1, 576, 2, 2, 2, 16 * 576};
    CHECK(memcmp(&info, &expected, sizeof info) == 0);
    uint64_t codeword[9] = {[8] = UINT64_MAX};
    OK(scrubjay_write_codeword(cells, 32, codeword, 9));
    OK(scrubjay_cell_of(cells, 32, 574, &cell));
    CHECK(cell.bank == 1 && cell.row == 0 && cell.column == 2 * 574);
    OK(scrubjay_strike(cells, cell, 3, 2, 0));
    CHECK(scrubjay_read_codeword(cells, 32, codeword, 9) == SCRUBJAY_OK && codeword[8] == UINT64_MAX >> 2);
    CHECK(scrubjay_peek_codeword(cells, 49, codeword, 9) == SCRUBJAY_OK && codeword[8] == UINT64_C(1) << 62);
    scrubjay_counters counters = counters_of(cells);
    CHECK(counters.reads == 1 && counters.writes == 1 && counters.strikes == 1 && counters.upset_cells == 6);
    OK(scrubjay_close(cells));
}

static void levels_and_defects(void) {
    scrubjay_memory *ram = opened("ip-daec:32", 0, SETTINGS("memory.words=32", "memory.ground-truth=true"));
    scrubjay_cell cell;
    uint64_t level;
    OK(scrubjay_cell_of(ram, 3, 1, &cell));
    OK(scrubjay_shift_level(ram, cell, 100));
    OK(scrubjay_shift_level(ram, cell, -5));
    CHECK(scrubjay_get_level(ram, cell, &level) == SCRUBJAY_OK && level == 2);
    CHECK(scrubjay_scrub_now(ram, 0, 32) == SCRUBJAY_CORRECTED);
    OK(scrubjay_add_defect(ram, SCRUBJAY_STUCK_COLUMN, cell, 1));
    CHECK(scrubjay_read_word(ram, 3 + 16, &level) == SCRUBJAY_CORRECTED);
    REFUSED(scrubjay_remove_defect(ram, SCRUBJAY_STUCK_ROW, cell, 1), INPUT, "no such defect");
    OK(scrubjay_remove_defect(ram, SCRUBJAY_STUCK_COLUMN, cell, 1));
    OK(scrubjay_read_word(ram, 3 + 16, &level));
    CHECK(counters_of(ram).silent_reads == 0);
    OK(scrubjay_close(ram));

    char *warnings;
    ram = opened("ip-daec:32", 64, SETTINGS("memory.bits-per-cell=4"));
    CHECK(scrubjay_get_warnings(ram, &warnings) == SCRUBJAY_OK && strstr(warnings, "ip-daec"));
    scrubjay_free_text(warnings);
    OK(scrubjay_close(ram));
}

typedef struct listener {
    scrubjay_memory *ram;
    scrubjay_event last;
    uint64_t calls, now;
} listener;

static void hear(const scrubjay_event *event, void *context) {
    listener *self = context;
    unsigned char other[64];
    self->last = *event;
    self->calls++;
    OK(scrubjay_now(self->ram, &self->now));
    OK(scrubjay_read(self->ram, 512, other, sizeof other));
    REFUSED(scrubjay_advance(self->ram, 1), STATE, "listener");
}

static void close_at_once(const scrubjay_event *event, void *context) {
    (void)event;
    OK(scrubjay_close(((listener *)context)->ram));
}

static void clock_and_log(void) {
    write_file("memory.yaml", "memory: {words: 256, code: 'hsiao:32', log-capacity: 2}\n"
                              "scrub: {policy: patrol, period: 1 s}\n");
    listener heard = {0};
    OK(scrubjay_open_scenario("memory.yaml", SETTINGS("scrub.period=10 s"), &heard.ram));
    scrubjay_memory *ram = heard.ram;
    uint64_t nanos;
    CHECK(scrubjay_get_scrub_period(ram, &nanos) == SCRUBJAY_OK && nanos == 10 * SECOND);
    OK(scrubjay_set_scrub_period(ram, 2 * SECOND));
    OK(scrubjay_on_error(ram, hear, &heard));
    OK(scrubjay_flip_bits(ram, 17, BITS(5)));
    OK(scrubjay_advance_to(ram, 2 * SECOND));
    OK(scrubjay_advance_to(ram, SECOND));
    CHECK(scrubjay_now(ram, &nanos) == SCRUBJAY_OK && nanos == 2 * SECOND);
    scrubjay_event event = heard.last;
    CHECK(heard.calls == 1 && event.time_nanos == heard.now && heard.now < nanos && event.word == 17);
    CHECK(event.kind == SCRUBJAY_KIND_CORRECTED && event.found_by == SCRUBJAY_FOUND_BY_SCRUB && event.syndrome != 0);
    CHECK(event.cell.bank == 0 && event.cell.row == 1 && event.cell.column == 39 + 5);

    // The callback's own read must not disturb this one.
    char text[8];
    OK(scrubjay_write(ram, 0, "scrubjay", 8));
    OK(scrubjay_flip_random_bits(ram, 0, 1));
    CHECK(scrubjay_read(ram, 0, text, 8) == SCRUBJAY_CORRECTED && memcmp(text, "scrubjay", 8) == 0);
    CHECK(scrubjay_last_latency_nanos() == 20 + 10);
    OK(scrubjay_on_error(ram, NULL, NULL));
    OK(scrubjay_flip_random_bits(ram, 9, 2));
    word_of(ram, 9);
    scrubjay_event events[3] = {{0}, {0}, {.word = 99}};
    size_t kept;
    CHECK(scrubjay_get_log(ram, events, 3, &kept) == SCRUBJAY_OK && kept == 2 && heard.calls == 2);
    CHECK(events[1].kind == SCRUBJAY_KIND_UNCORRECTABLE && events[1].cell.bank == -1 && events[2].word == 99);
    scrubjay_counters counters = counters_of(ram);
    CHECK(counters.corrected == 2 && counters.uncorrectable == 1 && counters.dropped == 1);
    CHECK(counters.scrub_rewrites == 1 && counters.silent_reads == -1);
    OK(scrubjay_clear_log(ram));
    CHECK(scrubjay_get_log(ram, NULL, 0, &kept) == SCRUBJAY_OK && kept == 0);
    REFUSED(scrubjay_advance(ram, UINT64_MAX), INPUT, "190 years");

    // Two errors are due, and the callback would fail if it were called for the second.
    OK(scrubjay_flip_random_bits(ram, 1, 1));
    OK(scrubjay_on_error(ram, close_at_once, &heard));
    CHECK(scrubjay_read(ram, 0, text, 8) == SCRUBJAY_CORRECTED);
    REFUSED(scrubjay_close(ram), HANDLE, "closed");
}

typedef struct tape {
    unsigned char bytes[1 << 18];
    size_t length, place, limit;
} tape;

static int record(const void *bytes, size_t length, void *context) {
    tape *self = context;
    if (length > self->limit - self->length) {
        return 28;
    }
    memcpy(self->bytes + self->length, bytes, length);
    self->length += length;
    return 0;
}

// Gives at most 1,000 bytes at once, as a pipe might.
static ptrdiff_t play(void *bytes, size_t length, void *context) {
    tape *self = context;
    size_t left = self->length - self->place;
    length = length < 1000 ? length : 1000;
    length = length < left ? length : left;
    memcpy(bytes, self->bytes + self->place, length);
    self->place += length;
    return self->place > self->limit ? -1 : (ptrdiff_t)length;
}

static void snapshots(void) {
    static tape stream = {.limit = 100};
    scrubjay_memory *ram = opened("hsiao:64", 1 << 20, NULL), *other = opened("hsiao:64", 1 << 20, NULL);
    scrubjay_checkpoint *checkpoint;
    OK(scrubjay_write_word(ram, 0, 1));
    OK(scrubjay_write_word(ram, 9000, 1));
    REFUSED(scrubjay_save_stream(ram, record, &stream), IO, "28");
    stream.limit = sizeof stream.bytes;
    OK(scrubjay_save_stream(ram, record, &stream));
    const size_t length = stream.length;
    OK(scrubjay_take_checkpoint(ram, &checkpoint));
    // The name is not ASCII, and the JVM started in another folder.
    CHECK(mkdir("inner", 0700) == 0 && chdir("inner") == 0);
    OK(scrubjay_save_snapshot(ram, "\xC3\xA9tat"));
    struct stat file;
    CHECK(stat("\xC3\xA9tat", &file) == 0 && (size_t)file.st_size == length);

    OK(scrubjay_write_word(ram, 0, 2));
    stream.length = length - 1;
    REFUSED(scrubjay_restore_stream(ram, play, &stream), INPUT, "cut short");
    stream.length = length + 5, stream.place = 0, stream.limit = 5000;
    REFUSED(scrubjay_restore_stream(ram, play, &stream), IO, "-1");
    CHECK(word_of(ram, 0) == 2);
    stream.place = 0, stream.limit = sizeof stream.bytes;
    OK(scrubjay_restore_stream(other, play, &stream));
    CHECK(word_of(other, 9000) == 1 && stream.place == length);

    // A full disk spares the file that was there.
    struct rlimit usual, small;
    CHECK(getrlimit(RLIMIT_FSIZE, &usual) == 0);
    small = usual, small.rlim_cur = 1000;
    CHECK(setrlimit(RLIMIT_FSIZE, &small) == 0);
    REFUSED(scrubjay_save_snapshot(ram, "\xC3\xA9tat"), IO, "cannot write");
    CHECK(setrlimit(RLIMIT_FSIZE, &usual) == 0);
    OK(scrubjay_restore_snapshot(ram, "\xC3\xA9tat"));
    CHECK(word_of(ram, 0) == 1 && chdir("..") == 0);

    OK(scrubjay_write_word(ram, 0, 3));
    OK(scrubjay_restore_checkpoint(ram, checkpoint));
    CHECK(word_of(ram, 0) == 1);
    REFUSED(scrubjay_restore_checkpoint(other, checkpoint), INPUT, "another memory");
    REFUSED(scrubjay_close((scrubjay_memory *)checkpoint), HANDLE, "never opened");
    OK(scrubjay_close_checkpoint(checkpoint));
    REFUSED(scrubjay_restore_checkpoint(ram, checkpoint), HANDLE, "checkpoint is closed");
    REFUSED(scrubjay_close_checkpoint(NULL), HANDLE, "null");
    OK(scrubjay_close(ram));
    OK(scrubjay_close(other));
}

static void loading(void) {
    scrubjay_memory *ram = opened("hsiao:32", 64, SETTINGS("base-address=0x10000"));
    scrubjay_program program;
    uint64_t length;
    write_file("bad.hex", ":020000040001F9\n:040000001122334452\n:0100040055A7\n:00000001FF\n");
    write_file("wide.hex", ":020000040001F9\n:04003E001122334414\n:0400000500010001F5\n:00000001FF\n");
    write_file("bad.elf", "\177ELF\1\1\1 and no more");
    REFUSED(scrubjay_load_program(ram, "bad.hex", NULL), INPUT, "bad.hex:3");
    REFUSED(scrubjay_load_program(ram, "bad.elf", NULL), INPUT, "cut short");
    REFUSED(scrubjay_load_program(ram, "wide.hex", NULL), INPUT, "0x1003e to 0x10041");
    REFUSED(scrubjay_load_program(ram, "absent", NULL), INPUT, "no such file");
    CHECK(counters_of(ram).writes + counters_of(ram).partial_writes == 0);
    OK(scrubjay_load_program_part(ram, "wide.hex", &program));
    CHECK(program.loaded_bytes == 2 && program.skipped_bytes == 2 && program.has_entry && program.entry == 0x10001);
    CHECK(scrubjay_load_image(ram, 0x10004, "bad.elf", &length) == SCRUBJAY_OK && length == 19);
    CHECK(word_of(ram, 15) == 0x22110000 && word_of(ram, 1) == 0x464C457F);
    OK(scrubjay_close(ram));
}

static void refusals(void) {
    scrubjay_memory *ram = opened("hsiao:32", 64, NULL), *closed = opened("hsiao:32", 64, NULL), *none = ram;
    uint64_t value = 7;
    OK(scrubjay_close(closed));
    // New memories never take the closed one's handle.
    for (int i = 0; i < 40; i++) {
        OK(scrubjay_close(opened("none:8", 1, NULL)));
        REFUSED(scrubjay_read_word(closed, 0, &value), HANDLE, "closed");
    }
    REFUSED(scrubjay_write_word(NULL, 0, 1), HANDLE, "null");
    REFUSED(scrubjay_close(NULL), HANDLE, "null");
    REFUSED(scrubjay_read_word((scrubjay_memory *)&value, 0, &value), HANDLE, "never opened");
    REFUSED(scrubjay_read_word(ram, 16, &value), ADDRESS, "word 16");
    REFUSED(scrubjay_read_value(ram, UINT64_MAX, 2, &value), ADDRESS, "outside");
    REFUSED(scrubjay_write(ram, 60, "12345", 5), ADDRESS, "outside");
    REFUSED(scrubjay_read(ram, 0, &value, SIZE_MAX), INPUT, "at most");
    REFUSED(scrubjay_write(ram, 0, &value, SIZE_MAX), INPUT, "at most");
    REFUSED(scrubjay_read(ram, 0, NULL, 1), INPUT, "into is null");
    REFUSED(scrubjay_read_value(ram, 0, 3, &value), INPUT, "not 3");
    REFUSED(scrubjay_flip_bits(ram, 0, BITS(1, 39)), ADDRESS, "39");
    REFUSED(scrubjay_flip_bits(ram, 0, BITS(1, UINT32_MAX)), ADDRESS, "");
    REFUSED(scrubjay_strike(ram, (scrubjay_cell){INT64_C(1) << 32, 0, 0}, 1, 1, 0), ADDRESS, "no cell");
    REFUSED(scrubjay_scrub_now(ram, 1, UINT64_MAX), ADDRESS, "");
    REFUSED(scrubjay_set_scrub_period(ram, SECOND), STATE, "period");
    scrubjay_counters counters = counters_of(ram);
    CHECK(value == 7 && counters.busy_nanos + counters.upset_cells + counters.strikes + counters.scrub_reads == 0);

    REFUSED(scrubjay_open("hsioa:32", 64, NULL, &none), INPUT, "hsioa");
    CHECK(none == NULL);
    REFUSED(scrubjay_open(NULL, 64, NULL, &none), INPUT, "code is null");
    REFUSED(scrubjay_open("hsiao:32", 63, NULL, &none), INPUT, "whole number");
    REFUSED(scrubjay_open("hsiao:32", 64, SETTINGS("patrol"), &none), INPUT, "key=value");
    REFUSED(scrubjay_open("hsiao:32", 64, SETTINGS("scrub.polcy=none"), &none), INPUT, "polcy");
    REFUSED(scrubjay_open("hsiao:32", 64, SETTINGS("base-address=-4"), &none), INPUT, "no address");
    REFUSED(scrubjay_open_scenario("absent.yaml", NULL, &none), INPUT, "absent.yaml");
    OK(scrubjay_close(ram));
}

static int cancel(uint64_t done, uint64_t points, void *context) {
    (void)context;
    return done == 0 && points == 1;
}

static void studies(void) {
    const char *const *keys =
        SETTINGS("memory={words: 16, code: 'none:8'}", "faults=[{type: strike, count: 1}]", "mission=1 d", "trials=50");
    char *report;
    // With no code, each trial's one strike is silent corruption.
    OK(scrubjay_run_study(NULL, keys, SCRUBJAY_CSV, NULL, NULL, &report));
    CHECK(strstr(report, "method,trials,strikes,failure.p,") && strstr(report, ",50,50,1.0,"));
    scrubjay_free_text(report);
    REFUSED(scrubjay_run_study(NULL, keys, SCRUBJAY_JSON, cancel, NULL, &report), CANCELLED, "cancelled");
    CHECK(report == NULL);
}

int main(void) {
    CHECK(*scrubjay_last_error() == '\0');
    accesses();
    long_runs_and_wide_words();
    raw_cells();
    levels_and_defects();
    clock_and_log();
    snapshots();
    loading();
    refusals();
    studies();
    return 0;
}
