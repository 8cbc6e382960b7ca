// What the C tests share. They print nothing unless they fail.
#ifndef CHECK_H
#define CHECK_H

#include <scrubjay.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(holds)                                                                                                   \
    do {                                                                                                               \
        if (!(holds)) {                                                                                                \
            fprintf(stderr, "%s:%d: FAILED %s\nThe last error: %s\n", __FILE__, __LINE__, #holds,                      \
                    scrubjay_last_error());                                                                            \
            exit(1);                                                                                                   \
        }                                                                                                              \
    } while (0)

#define OK(call) CHECK((call) == SCRUBJAY_OK)

// The call fails in this way, and the last error has these words in it.
#define REFUSED(call, status, words) CHECK((call) == SCRUBJAY_ERROR_##status && strstr(scrubjay_last_error(), words))

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define BITS(...) (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t)

static inline scrubjay_memory *opened(const char *code, uint64_t bytes, const char *const *settings) {
    scrubjay_memory *memory = NULL;
    OK(scrubjay_open(code, bytes, settings, &memory));
    return memory;
}

static inline uint64_t word_of(scrubjay_memory *memory, uint64_t word) {
    uint64_t data = 0;
    CHECK(scrubjay_read_word(memory, word, &data) >= 0);
    return data;
}

static inline scrubjay_counters counters_of(scrubjay_memory *memory) {
    scrubjay_counters counters;
    OK(scrubjay_get_counters(memory, &counters));
    return counters;
}

static inline void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

#endif
