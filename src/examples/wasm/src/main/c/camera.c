/*
 * A star camera's frame pipeline. Usage: camera SIDE FRAMES
 *
 * It builds its calibration tables once. For each frame of SIDE x SIDE pixels it yields to the host, takes an
 * exposure, calibrates and smooths it, and counts the stars. It prints that count and a hash of every calibrated pixel.
 * No pixel is used as an address or a divisor, so a wrong one changes the output and cannot crash the program.
 */
#include <inttypes.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_SIDE = 4096, MAX_FRAMES = 1000000, UNIT_GAIN = 1 << 12, STAR_LEVEL = 1500 };

/* Marsaglia's xorshift. */
static uint32_t next_random(uint32_t *state) {
    *state ^= *state << 13;
    *state ^= *state >> 17;
    return *state ^= *state << 5;
}

static void build_tables(uint32_t *dark, uint32_t *gain, int pixels, uint32_t *random) {
    for (int i = 0; i < pixels; i++) {
        dark[i] = 64 + next_random(random) % 64;
        gain[i] = UNIT_GAIN - 256 + next_random(random) % 512;
    }
}

/* Sky and read noise, and a star in one pixel of 1,024. */
static void expose(uint32_t *frame, int pixels, uint32_t *random) {
    for (int i = 0; i < pixels; i++) {
        uint32_t draw = next_random(random);
        frame[i] = 200 + (draw & 63) + (draw >> 22 == 0 ? 12000 : 0);
    }
}

/* Returns the hash, FNV-1a over whole pixels. */
static uint64_t calibrate(uint32_t *frame, const uint32_t *dark, const uint32_t *gain, int pixels, uint64_t hash) {
    for (int i = 0; i < pixels; i++) {
        frame[i] = (uint32_t)((uint64_t)(frame[i] - dark[i]) * gain[i] / UNIT_GAIN);
        hash = (hash ^ frame[i]) * UINT64_C(0x100000001b3);
    }
    return hash;
}

/* A 3 x 3 binomial filter. The border stays as it is. */
static void smooth(uint32_t *out, const uint32_t *in, int side) {
    for (int y = 1; y < side - 1; y++) {
        for (int i = y * side + 1; i < (y + 1) * side - 1; i++) {
            uint32_t edges = in[i - 1] + in[i + 1] + in[i - side] + in[i + side];
            uint32_t corners = in[i - side - 1] + in[i - side + 1] + in[i + side - 1] + in[i + side + 1];
            out[i] = (4 * in[i] + 2 * edges + corners) / 16;
        }
    }
}

/* A star is a bright pixel above its four neighbours. */
static uint32_t count_stars(const uint32_t *image, int side) {
    uint32_t stars = 0;
    for (int y = 2; y < side - 2; y++) {
        for (int i = y * side + 2; i < (y + 1) * side - 2; i++) {
            uint32_t level = image[i];
            stars += level > STAR_LEVEL && level > image[i - 1] && level > image[i + 1] && level > image[i - side] &&
                     level > image[i + side];
        }
    }
    return stars;
}

/* Returns 0 unless the text is a number from 1 to max. */
static int number(const char *text, long max) {
    char *end;
    long value = strtol(text, &end, 10);
    return *end == '\0' && value >= 1 && value <= max ? (int)value : 0;
}

int main(int argc, char **argv) {
    int side = argc == 3 ? number(argv[1], MAX_SIDE) : 0;
    int frames = argc == 3 ? number(argv[2], MAX_FRAMES) : 0;
    if (side == 0 || frames == 0) {
        fprintf(stderr, "usage: camera SIDE FRAMES, with SIDE from 1 to %d and FRAMES from 1 to %d\n", MAX_SIDE,
                MAX_FRAMES);
        return 2;
    }
    int pixels = side * side;
    uint32_t *frame = malloc(4 * sizeof(uint32_t) * pixels);
    if (frame == NULL) {
        fputs("camera: out of memory\n", stderr);
        return 1;
    }
    uint32_t *smoothed = frame + pixels, *dark = smoothed + pixels, *gain = dark + pixels;

    uint32_t random = 1;
    uint64_t stars = 0, hash = UINT64_C(0xcbf29ce484222325);
    build_tables(dark, gain, pixels, &random);
    for (int i = 0; i < frames; i++) {
        sched_yield();
        expose(frame, pixels, &random);
        hash = calibrate(frame, dark, gain, pixels, hash);
        smooth(smoothed, frame, side);
        stars += count_stars(smoothed, side);
    }
    printf("%" PRIu64 " stars, hash %016" PRIx64 "\n", stars, hash);
    return 0;
}
