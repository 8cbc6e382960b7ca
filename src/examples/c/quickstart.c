// A first memory, and then what a simulator does with one. Usage: quickstart SCENARIO
#include <inttypes.h>
#include <scrubjay.h>
#include <stdio.h>
#include <stdlib.h>

#define HOUR (UINT64_C(3600) * 1000 * 1000 * 1000)

// snippet: check
static scrubjay_status check(scrubjay_status status) {
    if (status < 0) {
        fprintf(stderr, "%s\n", scrubjay_last_error());
        exit(1);
    }
    return status; // SCRUBJAY_OK, SCRUBJAY_CORRECTED or SCRUBJAY_UNCORRECTABLE
}
// end snippet

// A 3-bit cell loses three levels, and the read still gives what was written.
static void first_memory(void) {
    // snippet: first
    const char *settings[] = {"scrub.policy=patrol", "scrub.period=1 h", NULL};
    scrubjay_memory *ram;
    scrubjay_cell cell;
    uint64_t value;
    check(scrubjay_open("ip-daec:32", 4 << 20, settings, &ram));
    check(scrubjay_write_value(ram, 0x100, 4, 0xCAFEBABE));
    check(scrubjay_cell_of(ram, 0x40, 2, &cell)); // cell 2 of word 0x40, at byte 0x100
    check(scrubjay_shift_level(ram, cell, -3));
    scrubjay_status status = check(scrubjay_read_value(ram, 0x100, 4, &value));
    printf("%" PRIx64 " %s\n", value, status == SCRUBJAY_CORRECTED ? "corrected" : "not corrected");
    check(scrubjay_close(ram));
    // end snippet
}

static void count_errors(const scrubjay_event *event, void *count) {
    *(uint64_t *)count += event->found_by == SCRUBJAY_FOUND_BY_SCRUB;
}

// A scenario's memory at a base address lives through the same month twice.
static void same_month_twice(const char *scenario) {
    const char *settings[] = {"base-address=0x20000000", NULL};
    scrubjay_memory *ram;
    scrubjay_checkpoint *start;
    uint64_t errors[2] = {0, 0};
    check(scrubjay_open_scenario(scenario, settings, &ram));
    check(scrubjay_take_checkpoint(ram, &start));
    for (int month = 0; month < 2; month++) {
        check(scrubjay_restore_checkpoint(ram, start));
        check(scrubjay_on_error(ram, count_errors, &errors[month]));
        check(scrubjay_advance(ram, 30 * 24 * HOUR));
    }
    printf("errors came, and came again after the restore: %s\n",
           errors[0] > 0 && errors[0] == errors[1] ? "true" : "false");

    uint64_t value;
    if (scrubjay_read_value(ram, 0x100, 4, &value) == SCRUBJAY_ERROR_ADDRESS) {
        puts(scrubjay_last_error());
    }
    check(scrubjay_close_checkpoint(start));
    check(scrubjay_close(ram));
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: quickstart SCENARIO\n", stderr);
        return 2;
    }
    first_memory();
    same_month_twice(argv[1]);
    return 0;
}
