#include "board.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The least that Unicorn maps.
enum { PAGE = 4096 };

static scrubjay_status check(scrubjay_status status) {
    if (status < 0) {
        fprintf(stderr, "%s\n", scrubjay_last_error());
        exit(2);
    }
    return status;
}

static void check_unicorn(uc_err error) {
    if (error != UC_ERR_OK) {
        fprintf(stderr, "Unicorn: %s\n", uc_strerror(error));
        exit(2);
    }
}

static void stop(board *self, state why) {
    if (self->state == RUNNING) {
        self->state = why;
    }
    uc_emu_stop(self->cpu);
}

static void judge(board *self, scrubjay_status status) {
    if (status == SCRUBJAY_ERROR_ADDRESS) {
        stop(self, FAULTED);
    } else if (check(status) == SCRUBJAY_UNCORRECTABLE) {
        stop(self, MACHINE_CHECK);
    }
    self->corrected |= status == SCRUBJAY_CORRECTED;
}

// snippet: bus
static uint64_t read_ram(uc_engine *cpu, uint64_t offset, unsigned size, void *context) {
    board *self = context;
    uint64_t value = 0;
    judge(self, scrubjay_read_value(self->ram, RAM + offset, size, &value));
    return value;
}

static void write_ram(uc_engine *cpu, uint64_t offset, unsigned size, uint64_t value, void *context) {
    board *self = context;
    judge(self, scrubjay_write_value(self->ram, RAM + offset, size, value));
}
// end snippet

static uint64_t read_plain(uc_engine *cpu, uint64_t offset, unsigned size, void *context) {
    board *self = context;
    uint64_t value = 0;
    if (offset + size > RAM_BYTES) {
        stop(self, FAULTED);
        return 0;
    }
    for (unsigned i = 0; i < size; i++) {
        value |= (uint64_t)self->plain[offset + i] << 8 * i;
    }
    return value;
}

static void write_plain(uc_engine *cpu, uint64_t offset, unsigned size, uint64_t value, void *context) {
    board *self = context;
    if (offset + size > RAM_BYTES) {
        stop(self, FAULTED);
        return;
    }
    for (unsigned i = 0; i < size; i++) {
        self->plain[offset + i] = (uint8_t)(value >> 8 * i);
    }
}

static void write_port(uc_engine *cpu, uint64_t offset, unsigned size, uint64_t value, void *context) {
    board *self = context;
    self->result = (uint32_t)value;
    stop(self, offset == 0 && size == 4 ? FINISHED : FAULTED);
}

static void count_instruction(uc_engine *cpu, uint64_t address, uint32_t size, void *context) {
    board *self = context;
    if (self->instructions == self->stop_at) {
        uc_emu_stop(cpu);
    } else {
        self->instructions++;
    }
}

// Scrubjay reads the ELF file, into a memory that stands for the flash, from which Unicorn gets a copy.
static void load_flash(board *self, const char *firmware) {
    static uint8_t image[FLASH_BYTES];
    const char *settings[] = {"base-address=0x08000000", NULL};
    scrubjay_memory *flash;
    check(scrubjay_open("none:32", FLASH_BYTES, settings, &flash));
    check(scrubjay_load_program_part(flash, firmware, NULL));
    check(scrubjay_read(flash, FLASH, image, sizeof image));
    check_unicorn(uc_mem_map(self->cpu, FLASH, FLASH_BYTES, UC_PROT_READ | UC_PROT_EXEC));
    check_unicorn(uc_mem_write(self->cpu, FLASH, image, sizeof image));

    // A reset takes the stack pointer and the first instruction from the vector table.
    uint64_t stack, entry;
    check(scrubjay_read_value(flash, FLASH, 4, &stack));
    check(scrubjay_read_value(flash, FLASH + 4, 4, &entry));
    const uint32_t registers[] = {(uint32_t)stack, (uint32_t)entry};
    check_unicorn(uc_reg_write(self->cpu, UC_ARM_REG_SP, &registers[0]));
    check_unicorn(uc_reg_write(self->cpu, UC_ARM_REG_PC, &registers[1]));
    check(scrubjay_close(flash));
}

void board_open(board *self, const char *code, const char *firmware) {
    memset(self, 0, sizeof *self);
    check_unicorn(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &self->cpu));
    check_unicorn(uc_ctl_set_cpu_model(self->cpu, UC_CPU_ARM_CORTEX_M0));
    load_flash(self, firmware);
    if (code) {
        const char *settings[] = {"base-address=0x20000000", NULL};
        check(scrubjay_open(code, RAM_BYTES, settings, &self->ram));
        check(scrubjay_load_program_part(self->ram, firmware, NULL));
    }
    check_unicorn(
        uc_mmio_map(self->cpu, RAM, PAGE, code ? read_ram : read_plain, self, code ? write_ram : write_plain, self));
    check_unicorn(uc_mmio_map(self->cpu, RESULT_PORT, PAGE, NULL, NULL, write_port, self));
    uc_hook hook;
    check_unicorn(uc_hook_add(self->cpu, &hook, UC_HOOK_CODE, (void *)count_instruction, self, 1, 0));
}

void board_close(board *self) {
    check_unicorn(uc_close(self->cpu));
    if (self->ram) {
        check(scrubjay_close(self->ram));
    }
}

void board_run(board *self, uint64_t until) {
    uint32_t next;
    check_unicorn(uc_reg_read(self->cpu, UC_ARM_REG_PC, &next));
    self->stop_at = until;
    uc_err error = uc_emu_start(self->cpu, next | 1, UINT32_MAX, 0, 0);
    if (self->state == RUNNING && (error != UC_ERR_OK || self->instructions < until)) {
        self->state = FAULTED;
    }
}

void board_flip(board *self, uint32_t word, uint32_t bit) {
    if (self->ram) {
        check(scrubjay_flip_bits(self->ram, word, &bit, 1));
    } else {
        self->plain[4 * word + bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
}

void board_save(board *self, moment *saved) {
    check_unicorn(uc_context_alloc(self->cpu, &saved->registers));
    check_unicorn(uc_context_save(self->cpu, saved->registers));
    saved->ram = NULL;
    if (self->ram) {
        check(scrubjay_take_checkpoint(self->ram, &saved->ram));
    }
    memcpy(saved->plain, self->plain, RAM_BYTES);
    saved->instructions = self->instructions;
}

void board_restore(board *self, const moment *saved) {
    check_unicorn(uc_context_restore(self->cpu, saved->registers));
    if (self->ram) {
        check(scrubjay_restore_checkpoint(self->ram, saved->ram));
    }
    memcpy(self->plain, saved->plain, RAM_BYTES);
    self->instructions = saved->instructions;
    self->state = RUNNING;
    self->corrected = 0;
}

void moment_close(moment *saved) {
    check_unicorn(uc_context_free(saved->registers));
    if (saved->ram) {
        check(scrubjay_close_checkpoint(saved->ram));
    }
}
