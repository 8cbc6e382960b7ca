/*
 * Scrubjay, an emulated ECC memory, for C99 and whatever can call C. Link with `pkg-config --cflags --libs scrubjay`.
 *
 * Status. Nearly every function returns a scrubjay_status. Zero and above is success, and for an access it is the
 * decoder's worst verdict. Below zero is a failure: scrubjay_last_error() says why, the memory is as it was, and no
 * output is written, except that a handle which was to be made is NULL. The library never prints, and never exits.
 *
 * Addresses. An `address` counts bytes from the memory's base address, needs no alignment, and needs a code whose data
 * is whole bytes. A `word` counts words from 0. Wide values are arrays of 64-bit limbs, the lowest first. Text is
 * UTF-8.
 *
 * Threads. Any thread or coroutine may call. Threads take turns with a memory, unless it has the setting "shared=true";
 * calls that overlap otherwise fail with SCRUBJAY_ERROR_STATE and leave its contents in doubt. No function may be
 * called from a signal handler, or in a child that was forked after the JVM started.
 */
#ifndef SCRUBJAY_H
#define SCRUBJAY_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum scrubjay_status {
    SCRUBJAY_OK = 0,
    SCRUBJAY_CORRECTED = 1,       /* The decoder believes that it has mended an error. */
    SCRUBJAY_UNCORRECTABLE = 2,   /* The access was made, and the data is as it was read. */
    SCRUBJAY_ERROR_HANDLE = -1,   /* A handle is null or closed. */
    SCRUBJAY_ERROR_ADDRESS = -2,  /* An address, word, bit or cell is outside the memory. */
    SCRUBJAY_ERROR_INPUT = -3,    /* An argument or setting is wrong, or a file is missing or damaged. */
    SCRUBJAY_ERROR_IO = -4,       /* A file could not be written, or a stream failed. */
    SCRUBJAY_ERROR_STATE = -5,    /* This memory cannot do that, or not now. */
    SCRUBJAY_ERROR_JVM = -6,      /* There is no JVM or no jar, or the JVM did not start. */
    SCRUBJAY_ERROR_MEMORY = -7,   /* The process or the JVM's heap is out of memory. */
    SCRUBJAY_ERROR_INTERNAL = -8, /* A fault of Scrubjay or of a plug-in. */
    SCRUBJAY_ERROR_CANCELLED = -9 /* A progress callback stopped a study. */
} scrubjay_status;

/* Handles. They are never dereferenced and never used twice, so one that is closed is safely refused. */
typedef struct scrubjay_memory scrubjay_memory;
typedef struct scrubjay_checkpoint scrubjay_checkpoint;

/* Returns the cause of this thread's last failure, or "". The text is good until the thread's next failure. */
const char *scrubjay_last_error(void);

/* Frees text that a function gave through a `char **`. */
void scrubjay_free_text(char *text);

/* ---- The JVM ---- */

/*
 * Starts the JVM, or joins the one that the process has. The first call that needs one does this by itself, as with
 * three NULLs, and once it has succeeded it does nothing more. A NULL argument is taken from the environment:
 *
 * java_home   Java 17 or later: SCRUBJAY_JAVA_HOME, JAVA_HOME, or else the `java` on PATH or one in /usr/lib/jvm.
 * class_path  The jars of plug-ins, with colons between them: SCRUBJAY_CLASSPATH.
 * options     For the JVM, with spaces between them, such as "-Xmx2g": SCRUBJAY_JAVA_OPTS.
 *
 * Scrubjay's own jar is ../share/scrubjay/scrubjay-native.jar from the library's folder, or SCRUBJAY_JAR.
 */
scrubjay_status scrubjay_start(const char *java_home, const char *class_path, const char *options);

/*
 * The JVM raises and handles SIGSEGV, SIGBUS, SIGFPE and SIGILL as part of its normal work. The library passes those
 * that are not the JVM's on to the host's handlers, as it found them when a memory was last opened. A host that
 * installs one after that must call this function next.
 */
scrubjay_status scrubjay_share_signals(void);

/* ---- Opening and closing ---- */

/*
 * `settings` is NULL, or an array of "key=value" that ends with NULL. The keys are those of a scenario, such as
 * "scrub.policy=patrol", "scrub.period=1 h" or "faults=[{type: strike, rate: 1e-4 /cell/day}]", and two more:
 * "base-address=0x20000000" and "shared=true".
 */

/* Opens a memory of a code, such as "hsiao:64", and a size. With 0 bytes, the setting "memory.words" gives the size. */
scrubjay_status scrubjay_open(const char *code, uint64_t bytes, const char *const *settings, scrubjay_memory **memory);

/* Opens the memory of a scenario file, with its controller, faults, scrubbing and seed. */
scrubjay_status scrubjay_open_scenario(const char *path, const char *const *settings, scrubjay_memory **memory);

/* Opens bare cells, for a host that brings its own ECC logic and uses scrubjay_read_codeword and its twin. */
scrubjay_status scrubjay_open_raw(uint32_t codeword_bits, uint64_t words, const char *const *settings,
                                  scrubjay_memory **memory);

/* Frees the cells. Its checkpoints are closed one by one. */
scrubjay_status scrubjay_close(scrubjay_memory *memory);

typedef struct scrubjay_info {
    uint64_t base_address, bytes, words;
    uint64_t data_bits, codeword_bits;
    uint64_t big_endian;
    uint64_t bits_per_cell, cells_per_word, interleave;
    uint64_t banks, rows_per_bank, columns;
} scrubjay_info;

scrubjay_status scrubjay_get_info(scrubjay_memory *memory, scrubjay_info *info);

/* Gives what the host should tell its user, a line each, such as a guarantee that does not hold on these cells. */
scrubjay_status scrubjay_get_warnings(scrubjay_memory *memory, char **text);

/* ---- Reads and writes. A write to part of a word is a read-modify-write, and has the old word's verdict. ---- */

/* A run of up to 64 MiB. */
scrubjay_status scrubjay_read(scrubjay_memory *memory, uint64_t address, void *into, size_t length);
scrubjay_status scrubjay_write(scrubjay_memory *memory, uint64_t address, const void *from, size_t length);

/* An unsigned value of 1, 2, 4 or 8 bytes, in the memory's byte order. */
scrubjay_status scrubjay_read_value(scrubjay_memory *memory, uint64_t address, unsigned bytes, uint64_t *value);
scrubjay_status scrubjay_write_value(scrubjay_memory *memory, uint64_t address, unsigned bytes, uint64_t value);

/* A word of up to 64 data bits. */
scrubjay_status scrubjay_read_word(scrubjay_memory *memory, uint64_t word, uint64_t *data);
scrubjay_status scrubjay_write_word(scrubjay_memory *memory, uint64_t word, uint64_t data);

/* A word of any width, in (data_bits + 63) / 64 limbs. Unless `mask` is NULL, only the bits that it has are written. */
scrubjay_status scrubjay_read_limbs(scrubjay_memory *memory, uint64_t word, uint64_t *data, size_t limbs);
scrubjay_status scrubjay_write_limbs(scrubjay_memory *memory, uint64_t word, const uint64_t *data, const uint64_t *mask,
                                     size_t limbs);

/* A word's cells as they are, past the controller, in (codeword_bits + 63) / 64 limbs. Each counts as an access. */
scrubjay_status scrubjay_read_codeword(scrubjay_memory *memory, uint64_t word, uint64_t *codeword, size_t limbs);
scrubjay_status scrubjay_write_codeword(scrubjay_memory *memory, uint64_t word, const uint64_t *codeword, size_t limbs);

/* For debuggers. They mend, log and count nothing, and a poked word keeps its latent errors. */
scrubjay_status scrubjay_peek(scrubjay_memory *memory, uint64_t address, void *into, size_t length);
scrubjay_status scrubjay_poke(scrubjay_memory *memory, uint64_t address, const void *from, size_t length);
scrubjay_status scrubjay_peek_codeword(scrubjay_memory *memory, uint64_t word, uint64_t *codeword, size_t limbs);

/* Writes zero to every word, as a boot-time initialisation does. */
scrubjay_status scrubjay_initialise(scrubjay_memory *memory);

/* Returns the latency of this thread's last read or write, of whichever memory. It does not enter the JVM. */
uint64_t scrubjay_last_latency_nanos(void);

/* ---- Loading. A file is checked whole before anything is written. ---- */

/* Writes a raw binary file from an address on. `length` may be NULL. */
scrubjay_status scrubjay_load_image(scrubjay_memory *memory, uint64_t address, const char *path, uint64_t *length);

typedef struct scrubjay_program {
    uint64_t loaded_bytes, skipped_bytes;
    uint64_t has_entry, entry;
} scrubjay_program;

/* Writes an ELF or Intel HEX file at its own addresses, all of which must be in the memory. `program` may be NULL. */
scrubjay_status scrubjay_load_program(scrubjay_memory *memory, const char *path, scrubjay_program *program);

/* The same for one of a system's several memories: what lies outside this one is skipped. */
scrubjay_status scrubjay_load_program_part(scrubjay_memory *memory, const char *path, scrubjay_program *program);

/* ---- The clock. It stands still until the host moves it, which runs the faults and scrub visits that fall due. ----
 */

scrubjay_status scrubjay_advance(scrubjay_memory *memory, uint64_t nanos);

/* Does nothing if the clock is past that time. */
scrubjay_status scrubjay_advance_to(scrubjay_memory *memory, uint64_t nanos);

scrubjay_status scrubjay_now(scrubjay_memory *memory, uint64_t *nanos);

/* ---- Injection ---- */

/* A physical place. */
typedef struct scrubjay_cell {
    int64_t bank, row, column;
} scrubjay_cell;

/* Gives the place of a word's cell, of which number 0 holds the codeword's lowest bits. It follows spares. */
scrubjay_status scrubjay_cell_of(scrubjay_memory *memory, uint64_t word, uint32_t cell_of_word, scrubjay_cell *cell);

/* Flips different bits of a codeword. */
scrubjay_status scrubjay_flip_bits(scrubjay_memory *memory, uint64_t word, const uint32_t *bits, size_t count);

/* Flips so many different bits of a codeword, chosen by the memory's seed. */
scrubjay_status scrubjay_flip_random_bits(scrubjay_memory *memory, uint64_t word, uint32_t count);

/* Gives the level that a cell holds, beneath any defect. */
scrubjay_status scrubjay_get_level(scrubjay_memory *memory, scrubjay_cell cell, uint64_t *level);

/* Moves a cell by some levels, negative for down, stopping at the lowest and the highest. */
scrubjay_status scrubjay_shift_level(scrubjay_memory *memory, scrubjay_cell cell, int levels);

/*
 * Lands a strike on a rectangle that runs from a cell to higher columns and rows. A 1-bit cell flips, and any other
 * moves by `levels`. What falls outside the bank is lost.
 */
scrubjay_status scrubjay_strike(scrubjay_memory *memory, scrubjay_cell origin, uint32_t columns, uint32_t rows,
                                int levels);

typedef enum scrubjay_extent { SCRUBJAY_STUCK_CELL, SCRUBJAY_STUCK_ROW, SCRUBJAY_STUCK_COLUMN } scrubjay_extent;

/* Makes a cell, or the row or column that it is in, read as one level whatever is written; and takes that away. */
scrubjay_status scrubjay_add_defect(scrubjay_memory *memory, scrubjay_extent extent, scrubjay_cell cell, int level);
scrubjay_status scrubjay_remove_defect(scrubjay_memory *memory, scrubjay_extent extent, scrubjay_cell cell, int level);

/* ---- Scrubbing. The settings choose the policy. ---- */

/* Visits a range of words now, apart from the schedule. Returns the worst verdict. */
scrubjay_status scrubjay_scrub_now(scrubjay_memory *memory, uint64_t first_word, uint64_t count);

/* The time between two visits to a word; 0 if nothing is visited. Only a policy that has a period can change it. */
scrubjay_status scrubjay_get_scrub_period(scrubjay_memory *memory, uint64_t *nanos);
scrubjay_status scrubjay_set_scrub_period(scrubjay_memory *memory, uint64_t nanos);

/* ---- The error log and the counters ---- */

enum {
    SCRUBJAY_KIND_CORRECTED,
    SCRUBJAY_KIND_UNCORRECTABLE,
    SCRUBJAY_KIND_POISONED,
    SCRUBJAY_KIND_SPARED,
    SCRUBJAY_KIND_NO_SPARE_LEFT
};

enum { SCRUBJAY_FOUND_BY_READ, SCRUBJAY_FOUND_BY_PARTIAL_WRITE, SCRUBJAY_FOUND_BY_SCRUB };

typedef struct scrubjay_event {
    uint64_t time_nanos, word, syndrome;
    uint64_t kind;      /* SCRUBJAY_KIND_... */
    uint64_t found_by;  /* SCRUBJAY_FOUND_BY_... */
    scrubjay_cell cell; /* The lowest that the decoder blamed; all -1 if it blamed none. */
} scrubjay_event;

/*
 * Hears of an error once its access or visit is complete, within the call that found it. It may use the memory, but may
 * not move its clock or restore it, and must return: no longjmp, no exception, no switch of coroutine.
 */
typedef void scrubjay_error_callback(const scrubjay_event *event, void *context);

/* Sets the memory's one callback, or with NULL takes it away. */
scrubjay_status scrubjay_on_error(scrubjay_memory *memory, scrubjay_error_callback *callback, void *context);

/* Copies the oldest of the entries that the log keeps, up to `capacity`, and gives the number that it keeps. */
scrubjay_status scrubjay_get_log(scrubjay_memory *memory, scrubjay_event *events, size_t capacity, size_t *kept);

/* Empties the log, and zeroes its counts. */
scrubjay_status scrubjay_clear_log(scrubjay_memory *memory);

typedef struct scrubjay_counters {
    uint64_t reads, writes, partial_writes; /* The host's, in words. */
    uint64_t busy_nanos;                    /* The sum of their latencies. */
    uint64_t scrub_reads, scrub_rewrites;
    uint64_t strikes, upset_cells;
    uint64_t corrected, uncorrectable, poisoned, spared, no_spare_left; /* The log's counts, by kind. */
    uint64_t dropped;                                                   /* Entries that the log had no room for. */
    uint64_t spares_left, off_heap_bytes;
    int64_t silent_reads; /* Of wrong data that was not flagged; -1 without "memory.ground-truth=true". */
} scrubjay_counters;

scrubjay_status scrubjay_get_counters(scrubjay_memory *memory, scrubjay_counters *counters);

/* ---- Snapshots and checkpoints. After a restore the run goes on bit for bit, and the callback stays. ---- */

/* A file is replaced only once the new one is complete. It restores into any memory that has the same settings. */
scrubjay_status scrubjay_save_snapshot(scrubjay_memory *memory, const char *path);
scrubjay_status scrubjay_restore_snapshot(scrubjay_memory *memory, const char *path);

/* Takes all the bytes and returns 0, or returns anything else to fail. It must not use the memory. */
typedef int scrubjay_sink(const void *bytes, size_t length, void *context);

/* Gives up to `length` bytes and returns their number: 0 at the end, or below 0 to fail. It must not use the memory. */
typedef ptrdiff_t scrubjay_source(void *bytes, size_t length, void *context);

/* The bytes are those of the file. A restore asks for none past the snapshot's end, so the host's own may follow. */
scrubjay_status scrubjay_save_stream(scrubjay_memory *memory, scrubjay_sink *sink, void *context);
scrubjay_status scrubjay_restore_stream(scrubjay_memory *memory, scrubjay_source *source, void *context);

/* A checkpoint is a snapshot in memory, whose restore costs what changed. Its own memory can restore it many times. */
scrubjay_status scrubjay_take_checkpoint(scrubjay_memory *memory, scrubjay_checkpoint **checkpoint);
scrubjay_status scrubjay_restore_checkpoint(scrubjay_memory *memory, scrubjay_checkpoint *checkpoint);
scrubjay_status scrubjay_close_checkpoint(scrubjay_checkpoint *checkpoint);

/* ---- Studies ---- */

typedef enum scrubjay_format { SCRUBJAY_TEXT, SCRUBJAY_JSON, SCRUBJAY_CSV } scrubjay_format;

/* Hears how many of the sweep's points are done, as trials finish. It returns 0 to go on, or anything else to cancel.
 */
typedef int scrubjay_progress(uint64_t points_done, uint64_t points, void *context);

/* Gives what `scrubjay run` does for a scenario file. With a NULL path the settings are the whole scenario. */
scrubjay_status scrubjay_run_study(const char *path, const char *const *settings, scrubjay_format format,
                                   scrubjay_progress *progress, void *context, char **report);

#ifdef __cplusplus
}
#endif

#endif
