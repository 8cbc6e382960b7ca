// A Cortex-M0 on Unicorn, with its RAM in Scrubjay. Unicorn cannot execute from memory that is behind callbacks, so the
// code stays in flash, which is Unicorn's own memory and takes no upsets.
#ifndef BOARD_H
#define BOARD_H

#include <scrubjay.h>
#include <unicorn/unicorn.h>

enum { FLASH = 0x08000000, FLASH_BYTES = 16 << 10, RAM = 0x20000000, RAM_BYTES = 1 << 10, RESULT_PORT = 0x40000000 };

typedef enum state { RUNNING, FINISHED, MACHINE_CHECK, FAULTED } state;

typedef struct board {
    uc_engine *cpu;
    // NULL if the RAM is `plain`: an array, against which the campaign checks Scrubjay.
    scrubjay_memory *ram;
    uint8_t plain[RAM_BYTES];
    state state;
    uint32_t result;
    int corrected;
    uint64_t instructions, stop_at;
} board;

// All of a board at one moment.
typedef struct moment {
    uc_context *registers;
    scrubjay_checkpoint *ram;
    uint8_t plain[RAM_BYTES];
    uint64_t instructions;
} moment;

// Loads the firmware, and resets the core. A NULL code gives plain RAM. Any failure of the host ends the program.
void board_open(board *self, const char *code, const char *firmware);
void board_close(board *self);

// Runs until the state changes, or until so many instructions have run since the reset.
void board_run(board *self, uint64_t until);

// Flips a bit of a word's codeword.
void board_flip(board *self, uint32_t word, uint32_t bit);

void board_save(board *self, moment *saved);
void board_restore(board *self, const moment *saved);
void moment_close(moment *saved);

#endif
