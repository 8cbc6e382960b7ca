// Runs firmware many times with one upset in each run, without a code and with one, and counts what became of the runs.
// Usage: campaign FIRMWARE.elf RUNS SEED
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "board.h"

enum { CHECKPOINTS = 16, DATA_BITS = 32, CODEWORD_BITS = 39, MOST_RUNS = 1000000, MOST_INSTRUCTIONS = 10000000 };

typedef enum outcome { MASKED, CORRECTED, DUE, SDC, CRASH, HANG, OUTCOMES } outcome;

// It hits one cell of a word, or one time in ten two neighbours. Cells that the memory does not have are missed.
typedef struct upset {
    double when; // as a share of the run
    uint32_t word, cell, cells;
} upset;

// Returns a number from 0 up to 1, from the high bits of Knuth's MMIX generator.
static double draw(uint64_t *seed) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(*seed >> 11) / (double)(UINT64_C(1) << 53);
}

static upset next_upset(uint64_t *seed) {
    upset hit;
    hit.when = draw(seed);
    hit.word = (uint32_t)(draw(seed) * RAM_BYTES / 4);
    hit.cells = draw(seed) < 0.1 ? 2 : 1;
    hit.cell = (uint32_t)(draw(seed) * (CODEWORD_BITS + 1 - hit.cells));
    return hit;
}

static outcome classify(const board *machine, uint32_t right) {
    switch (machine->state) {
    case RUNNING:
        return HANG;
    case MACHINE_CHECK:
        return DUE;
    case FAULTED:
        return CRASH;
    default:
        return machine->result != right ? SDC : machine->corrected ? CORRECTED : MASKED;
    }
}

// Returns the result of the run with no upset.
static uint32_t campaign(const char *code, uint32_t cells, const char *firmware, int runs, uint64_t seed,
                         outcome *outcomes) {
    static board machine;
    static moment moments[CHECKPOINTS];
    board_open(&machine, code, firmware);
    board_save(&machine, &moments[0]);
    board_run(&machine, MOST_INSTRUCTIONS);
    if (machine.state != FINISHED) {
        fputs("the firmware does not finish, even with no upset\n", stderr);
        exit(1);
    }
    const uint64_t length = machine.instructions;
    const uint32_t right = machine.result;
    board_restore(&machine, &moments[0]);
    for (int i = 1; i < CHECKPOINTS; i++) {
        board_run(&machine, length * i / CHECKPOINTS);
        board_save(&machine, &moments[i]);
    }

    for (int run = 0; run < runs; run++) {
        upset hit = next_upset(&seed);
        // snippet: run
        board_restore(&machine, &moments[(int)(hit.when * CHECKPOINTS)]);
        board_run(&machine, (uint64_t)(hit.when * (double)length));
        for (uint32_t cell = hit.cell; cell < hit.cell + hit.cells && cell < cells; cell++) {
            board_flip(&machine, hit.word, cell);
        }
        board_run(&machine, 4 * length);
        // end snippet
        outcomes[run] = classify(&machine, right);
    }
    for (int i = 0; i < CHECKPOINTS; i++) {
        moment_close(&moments[i]);
    }
    board_close(&machine);
    return right;
}

static void print_row(const char *name, const outcome *outcomes, int runs) {
    int counts[OUTCOMES] = {0};
    for (int run = 0; run < runs; run++) {
        counts[outcomes[run]]++;
    }
    printf("%-9s", name);
    for (int i = 0; i < OUTCOMES; i++) {
        printf(" %9d", counts[i]);
    }
    putchar('\n');
}

static int expect(const char *what, int holds) {
    printf("%s%s\n", holds ? "ok      " : "FAILED  ", what);
    return holds;
}

// The firmware's job, compiled for the host.
uint32_t work(void);

int main(int argc, char **argv) {
    static outcome plain[MOST_RUNS], bare[MOST_RUNS], coded[MOST_RUNS];
    char *after_runs = NULL, *after_seed = NULL;
    long asked = argc == 4 ? strtol(argv[2], &after_runs, 10) : 0;
    uint64_t seed = argc == 4 ? strtoull(argv[3], &after_seed, 10) : 0;
    if (asked < 1 || asked > MOST_RUNS || *after_runs || *after_seed) {
        fprintf(stderr, "usage: campaign FIRMWARE.elf RUNS SEED, with 1 to %d runs\n", MOST_RUNS);
        return 2;
    }
    const int runs = (int)asked;
    const uint32_t right = work();
    int results_are_right = campaign(NULL, DATA_BITS, argv[1], runs, seed, plain) == right;
    results_are_right &= campaign("none:32", DATA_BITS, argv[1], runs, seed, bare) == right;
    results_are_right &= campaign("hsiao:32", CODEWORD_BITS, argv[1], runs, seed, coded) == right;
    printf("%-9s %9s %9s %9s %9s %9s %9s\n", "code", "masked", "corrected", "DUE", "SDC", "crash", "hang");
    print_row("none:32", bare, runs);
    print_row("hsiao:32", coded, runs);

    int like_plain = 1, as_promised = 1, harm_is_seen = 1;
    for (int run = 0; run < runs; run++) {
        const outcome if_read = next_upset(&seed).cells == 1 ? CORRECTED : DUE;
        like_plain &= bare[run] == plain[run];
        as_promised &= coded[run] == MASKED || coded[run] == if_read;
        harm_is_seen &= bare[run] == MASKED || coded[run] != MASKED;
    }
    int passed = expect("with no upset, the result is that of the same C compiled for this machine", results_are_right);
    passed &= expect("with no code, each run ends as it does on a plain array", like_plain);
    passed &= expect("the code corrects each single upset that is read, and flags each double", as_promised);
    passed &= expect("it sees each upset that does harm without it", harm_is_seen);
    return passed ? 0 : 1;
}
