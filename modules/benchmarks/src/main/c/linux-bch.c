/*
 * Runs Linux's BCH library on the words on standard input, each its data bytes and then its check bytes.
 *
 *   linux-bch check|encode|decode T POLYNOMIAL DATA_BYTES WORDS
 *
 * "check" writes for each word: the check bytes of its data, a byte with the number of errors or -1, and the corrected
 * data. The other two print the best nanoseconds a word. The timed decoding only locates errors, and mends none.
 */
#include <linux/bch.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { MAX_T = 64, MAX_CHECK_BYTES = 128, TIMED_NANOS = 400 * 1000 * 1000 };

static struct bch_control *code;
static unsigned data_bytes;
static uint8_t checks[MAX_CHECK_BYTES];
static unsigned locations[MAX_T];

static double now_nanos(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

static int encode(const uint8_t *word) {
    memset(checks, 0, code->ecc_bytes);
    bch_encode(code, word, data_bytes, checks);
    return 0;
}

static int decode(const uint8_t *word) {
    return bch_decode(code, word, data_bytes, word + data_bytes, NULL, NULL, locations);
}

static void check(uint8_t *word) {
    encode(word);
    fwrite(checks, 1, code->ecc_bytes, stdout);
    int errors = decode(word);
    for (int i = 0; i < errors; i++) {
        word[locations[i] / 8] ^= 1 << locations[i] % 8;
    }
    putchar(errors < 0 ? -1 : errors);
    fwrite(word, 1, data_bytes, stdout);
}

/* Each round is a tenth of a second, as an iteration of the Java side is. */
static double best_nanos(int (*work)(const uint8_t *), const uint8_t *words, size_t count, size_t stride) {
    double best = INFINITY;
    for (double end = now_nanos() + TIMED_NANOS; now_nanos() < end;) {
        double start = now_nanos();
        size_t done = 0;
        for (; now_nanos() - start < 1e8; done += count) {
            for (size_t i = 0; i < count; i++) {
                work(words + i * stride);
            }
        }
        double nanos = (now_nanos() - start) / done;
        best = nanos < best ? nanos : best;
    }
    return best;
}

int main(int count, char **arguments) {
    if (count != 6) {
        fputs("usage: linux-bch check|encode|decode T POLYNOMIAL DATA_BYTES WORDS\n", stderr);
        return 2;
    }
    unsigned polynomial = (unsigned)atoi(arguments[3]);
    code = bch_init(fls(polynomial) - 1, atoi(arguments[2]), polynomial, false);
    if (code == NULL) {
        fputs("Linux has no such code\n", stderr);
        return 1;
    }
    data_bytes = (unsigned)atoi(arguments[4]);
    size_t words = (size_t)atoi(arguments[5]);
    size_t size = data_bytes + code->ecc_bytes;
    /* The library is fastest on aligned data. */
    size_t stride = (size + 7) / 8 * 8;
    uint8_t *all = calloc(words, stride);
    for (size_t i = 0; i < words; i++) {
        if (all == NULL || fread(all + i * stride, 1, size, stdin) != size) {
            fputs("cannot read the words\n", stderr);
            return 1;
        }
    }
    if (strcmp(arguments[1], "check") == 0) {
        for (size_t i = 0; i < words; i++) {
            check(all + i * stride);
        }
    } else {
        printf("%.1f\n", best_nanos(strcmp(arguments[1], "encode") == 0 ? encode : decode, all, words, stride));
    }
    free(all);
    bch_free(code);
    return 0;
}
