/* Times liquid-dsp's (72,64) SEC-DED. Prints its best nanoseconds a word to encode, and to decode clean words. */
#include <complex.h>
#include <liquid/liquid.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WORDS = 1024, PASSES = 4000, ROUNDS = 8 };

static unsigned char data[8 * WORDS], coded[9 * WORDS], decoded[8 * WORDS];

static double now_nanos(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

static double best_nanos(fec code, int (*work)(fec, unsigned, unsigned char *, unsigned char *), unsigned char *from,
                         unsigned char *to) {
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        double start = now_nanos();
        for (int pass = 0; pass < PASSES; pass++) {
            work(code, sizeof data, from, to);
        }
        best = fmin(best, (now_nanos() - start) / PASSES / WORDS);
    }
    return best;
}

int main(void) {
    srand(1);
    for (size_t i = 0; i < sizeof data; i++) {
        data[i] = (unsigned char)rand();
    }
    fec code = fec_create(LIQUID_FEC_SECDED7264, NULL);
    double encode = best_nanos(code, fec_encode, data, coded);
    double decode = best_nanos(code, fec_decode, coded, decoded);
    fec_destroy(code);
    if (memcmp(data, decoded, sizeof data) != 0) {
        fputs("liquid-dsp did not give the data back\n", stderr);
        return 1;
    }
    printf("%.3f %.3f\n", encode, decode);
    return 0;
}
