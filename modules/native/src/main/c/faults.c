// Injection and scrubbing.
#include "library.h"

#define FAULT_CALLS JAVA_PACKAGE "FaultCalls"
#define PLACE(cell) (uint64_t)(cell).bank, (uint64_t)(cell).row, (uint64_t)(cell).column

scrubjay_status scrubjay_cell_of(scrubjay_memory *memory, uint64_t word, uint32_t cell_of_word, scrubjay_cell *cell) {
    REQUIRE(cell);
    PREPARE(FAULT_CALLS, "cellOf", NUMBER(memory), word, cell_of_word);
    return send_taking(&request, cell, sizeof *cell);
}

scrubjay_status scrubjay_flip_bits(scrubjay_memory *memory, uint64_t word, const uint32_t *bits, size_t count) {
    if (count > 0) {
        REQUIRE(bits);
    }
    PREPARE(SCRUBJAY_BRIDGE_MEMORY_CALLS, "flipBits", NUMBER(memory), word);
    return send_giving(&request, bits, bytes_of(count, sizeof *bits));
}

scrubjay_status scrubjay_flip_random_bits(scrubjay_memory *memory, uint64_t word, uint32_t count) {
    PREPARE(FAULT_CALLS, "flipRandomBits", NUMBER(memory), word, count);
    return send_call(&request);
}

scrubjay_status scrubjay_get_level(scrubjay_memory *memory, scrubjay_cell cell, uint64_t *level) {
    REQUIRE(level);
    PREPARE(FAULT_CALLS, "level", NUMBER(memory), PLACE(cell));
    return send_taking(&request, level, sizeof *level);
}

scrubjay_status scrubjay_shift_level(scrubjay_memory *memory, scrubjay_cell cell, int levels) {
    PREPARE(FAULT_CALLS, "shiftLevel", NUMBER(memory), PLACE(cell), (uint64_t)levels);
    return send_call(&request);
}

scrubjay_status scrubjay_strike(scrubjay_memory *memory, scrubjay_cell origin, uint32_t columns, uint32_t rows,
                                int levels) {
    PREPARE(FAULT_CALLS, "strike", NUMBER(memory), PLACE(origin), columns, rows, (uint64_t)levels);
    return send_call(&request);
}

scrubjay_status scrubjay_add_defect(scrubjay_memory *memory, scrubjay_extent extent, scrubjay_cell cell, int level) {
    PREPARE(FAULT_CALLS, "addDefect", NUMBER(memory), extent, PLACE(cell), (uint64_t)level);
    return send_call(&request);
}

scrubjay_status scrubjay_remove_defect(scrubjay_memory *memory, scrubjay_extent extent, scrubjay_cell cell, int level) {
    PREPARE(FAULT_CALLS, "removeDefect", NUMBER(memory), extent, PLACE(cell), (uint64_t)level);
    return send_call(&request);
}

scrubjay_status scrubjay_scrub_now(scrubjay_memory *memory, uint64_t first_word, uint64_t count) {
    PREPARE(FAULT_CALLS, "scrubNow", NUMBER(memory), first_word, count);
    return send_call(&request);
}

scrubjay_status scrubjay_get_scrub_period(scrubjay_memory *memory, uint64_t *nanos) {
    REQUIRE(nanos);
    PREPARE(FAULT_CALLS, "scrubPeriod", NUMBER(memory));
    return send_taking(&request, nanos, sizeof *nanos);
}

scrubjay_status scrubjay_set_scrub_period(scrubjay_memory *memory, uint64_t nanos) {
    PREPARE(FAULT_CALLS, "setScrubPeriod", NUMBER(memory), nanos);
    return send_call(&request);
}
