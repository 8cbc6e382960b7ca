// The firmware's job: frame by frame it samples a sensor, filters the samples, ranks them in a linked list, and folds
// the ranking into a checksum. So its RAM holds data, pointers, loop bounds and a stack, as real firmware's does.
#include <stddef.h>
#include <stdint.h>

enum { SAMPLES = 48 };

typedef struct sample {
    struct sample *next;
    uint32_t value;
} sample;

// The settings are volatile since a ground station could change them, which keeps them in RAM.
static volatile uint32_t frames = 3;
static volatile uint32_t gains[4] = {1, 3, 3, 1};

static uint32_t sensor = 2463534242;
static uint32_t raw[SAMPLES];
static sample samples[SAMPLES];

__attribute__((noinline)) static void acquire(void) {
    for (int i = 0; i < SAMPLES; i++) {
        sensor = sensor * 1664525 + 1013904223;
        raw[i] = sensor >> 20;
    }
}

__attribute__((noinline)) static uint32_t filtered(int last) {
    uint32_t sum = 0;
    for (int tap = 0; tap < 4 && tap <= last; tap++) {
        sum += gains[tap] * raw[last - tap];
    }
    return sum >> 3;
}

__attribute__((noinline)) static sample *ranked(void) {
    sample *first = NULL;
    for (int i = 0; i < SAMPLES; i++) {
        sample **place = &first;
        samples[i].value = filtered(i);
        while (*place && (*place)->value < samples[i].value) {
            place = &(*place)->next;
        }
        samples[i].next = *place;
        *place = &samples[i];
    }
    return first;
}

uint32_t work(void) {
    uint32_t checksum = 0;
    for (uint32_t frame = 0; frame < frames; frame++) {
        acquire();
        for (const sample *each = ranked(); each; each = each->next) {
            checksum = checksum * 31 + each->value;
        }
    }
    return checksum;
}
