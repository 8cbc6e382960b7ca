// Reads, writes, loading and the clock.
#include <stdlib.h>
#include <string.h>

#include "library.h"

#define COMMON_CALLS SCRUBJAY_BRIDGE_MEMORY_CALLS
#define ACCESS_CALLS JAVA_PACKAGE "AccessCalls"

// More limbs than any word has.
enum { TOO_MANY_LIMBS = 1 << 16 };

scrubjay_status scrubjay_read(scrubjay_memory *memory, uint64_t address, void *into, size_t length) {
    if (length > 0) {
        REQUIRE(into);
    }
    PREPARE(COMMON_CALLS, "read", NUMBER(memory), address, length);
    return send_taking(&request, into, length);
}

scrubjay_status scrubjay_write(scrubjay_memory *memory, uint64_t address, const void *from, size_t length) {
    if (length > 0) {
        REQUIRE(from);
    }
    PREPARE(COMMON_CALLS, "write", NUMBER(memory), address);
    return send_giving(&request, from, length);
}

scrubjay_status scrubjay_read_value(scrubjay_memory *memory, uint64_t address, unsigned bytes, uint64_t *value) {
    REQUIRE(value);
    PREPARE(ACCESS_CALLS, "readValue", NUMBER(memory), address, bytes);
    return send_taking(&request, value, sizeof *value);
}

scrubjay_status scrubjay_write_value(scrubjay_memory *memory, uint64_t address, unsigned bytes, uint64_t value) {
    PREPARE(ACCESS_CALLS, "writeValue", NUMBER(memory), address, bytes, value);
    return send_call(&request);
}

scrubjay_status scrubjay_read_word(scrubjay_memory *memory, uint64_t word, uint64_t *data) {
    REQUIRE(data);
    PREPARE(ACCESS_CALLS, "readWord", NUMBER(memory), word);
    return send_taking(&request, data, sizeof *data);
}

scrubjay_status scrubjay_write_word(scrubjay_memory *memory, uint64_t word, uint64_t data) {
    PREPARE(ACCESS_CALLS, "writeWord", NUMBER(memory), word, data);
    return send_call(&request);
}

scrubjay_status scrubjay_read_limbs(scrubjay_memory *memory, uint64_t word, uint64_t *data, size_t limbs) {
    REQUIRE(data);
    PREPARE(ACCESS_CALLS, "readLimbs", NUMBER(memory), word, limbs);
    return send_taking(&request, data, bytes_of(limbs, sizeof *data));
}

static scrubjay_status write_masked(scrubjay_memory *memory, uint64_t word, const uint64_t *data, const uint64_t *mask,
                                    size_t limbs) {
    if (limbs == 0 || limbs >= TOO_MANY_LIMBS) {
        return fail(SCRUBJAY_ERROR_INPUT, "no word has %zu limbs of 64 bits", limbs);
    }
    uint64_t *both = malloc(2 * limbs * sizeof *both);
    if (!both) {
        return fail(SCRUBJAY_ERROR_MEMORY, "out of memory");
    }
    memcpy(both, data, limbs * sizeof *both);
    memcpy(both + limbs, mask, limbs * sizeof *both);
    PREPARE(COMMON_CALLS, "writeMasked", NUMBER(memory), word);
    scrubjay_status status = send_giving(&request, both, 2 * limbs * sizeof *both);
    free(both);
    return status;
}

scrubjay_status scrubjay_write_limbs(scrubjay_memory *memory, uint64_t word, const uint64_t *data, const uint64_t *mask,
                                     size_t limbs) {
    REQUIRE(data);
    if (mask) {
        return write_masked(memory, word, data, mask, limbs);
    }
    PREPARE(ACCESS_CALLS, "writeLimbs", NUMBER(memory), word);
    return send_giving(&request, data, bytes_of(limbs, sizeof *data));
}

scrubjay_status scrubjay_read_codeword(scrubjay_memory *memory, uint64_t word, uint64_t *codeword, size_t limbs) {
    REQUIRE(codeword);
    PREPARE(ACCESS_CALLS, "readCodeword", NUMBER(memory), word, limbs);
    return send_taking(&request, codeword, bytes_of(limbs, sizeof *codeword));
}

scrubjay_status scrubjay_write_codeword(scrubjay_memory *memory, uint64_t word, const uint64_t *codeword,
                                        size_t limbs) {
    REQUIRE(codeword);
    PREPARE(ACCESS_CALLS, "writeCodeword", NUMBER(memory), word);
    return send_giving(&request, codeword, bytes_of(limbs, sizeof *codeword));
}

scrubjay_status scrubjay_peek(scrubjay_memory *memory, uint64_t address, void *into, size_t length) {
    if (length > 0) {
        REQUIRE(into);
    }
    PREPARE(COMMON_CALLS, "peek", NUMBER(memory), address, length);
    return send_taking(&request, into, length);
}

scrubjay_status scrubjay_poke(scrubjay_memory *memory, uint64_t address, const void *from, size_t length) {
    if (length > 0) {
        REQUIRE(from);
    }
    PREPARE(COMMON_CALLS, "poke", NUMBER(memory), address);
    return send_giving(&request, from, length);
}

scrubjay_status scrubjay_peek_codeword(scrubjay_memory *memory, uint64_t word, uint64_t *codeword, size_t limbs) {
    REQUIRE(codeword);
    PREPARE(ACCESS_CALLS, "peekCodeword", NUMBER(memory), word, limbs);
    return send_taking(&request, codeword, bytes_of(limbs, sizeof *codeword));
}

scrubjay_status scrubjay_initialise(scrubjay_memory *memory) {
    PREPARE(ACCESS_CALLS, "initialise", NUMBER(memory));
    return send_call(&request);
}

scrubjay_status scrubjay_load_image(scrubjay_memory *memory, uint64_t address, const char *path, uint64_t *length) {
    PREPARE(COMMON_CALLS, "loadImage", NUMBER(memory), address);
    return send_path(&request, path, length, sizeof *length);
}

scrubjay_status scrubjay_load_program(scrubjay_memory *memory, const char *path, scrubjay_program *program) {
    PREPARE(ACCESS_CALLS, "loadProgram", NUMBER(memory));
    return send_path(&request, path, program, sizeof *program);
}

scrubjay_status scrubjay_load_program_part(scrubjay_memory *memory, const char *path, scrubjay_program *program) {
    PREPARE(ACCESS_CALLS, "loadProgramPart", NUMBER(memory));
    return send_path(&request, path, program, sizeof *program);
}

scrubjay_status scrubjay_advance(scrubjay_memory *memory, uint64_t nanos) {
    PREPARE(COMMON_CALLS, "advance", NUMBER(memory), nanos);
    return send_call(&request);
}

scrubjay_status scrubjay_advance_to(scrubjay_memory *memory, uint64_t nanos) {
    PREPARE(COMMON_CALLS, "advanceTo", NUMBER(memory), nanos);
    return send_call(&request);
}

scrubjay_status scrubjay_now(scrubjay_memory *memory, uint64_t *nanos) {
    REQUIRE(nanos);
    PREPARE(ACCESS_CALLS, "now", NUMBER(memory));
    return send_taking(&request, nanos, sizeof *nanos);
}
