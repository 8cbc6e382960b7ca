// Times libscrubjay's accesses beside an empty call from C into Java, and its checkpoints beside a snapshot file.
// The cases take turns in each round. Usage: native CLASSES SNAPSHOT_FILE
#include <jni.h>
#include <scrubjay.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { WARM_ROUNDS = 100, ROUNDS = 501, CALLS = 8192, WORDS = 4096 };

static JNIEnv *env;
static jclass empty_class;
static jmethodID empty_method;
static scrubjay_memory *ram;

static void check(scrubjay_status status) {
    if (status != SCRUBJAY_OK) {
        fprintf(stderr, "status %d: %s\n", status, scrubjay_last_error());
        exit(1);
    }
}

static double now_nanos(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static int by_size(const void *one, const void *other) {
    return (*(const double *)one > *(const double *)other) - (*(const double *)one < *(const double *)other);
}

static double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, by_size);
    return values[count / 2];
}

// No argument, and no look for an exception.
static void empty_call(uint64_t word) {
    (void)word;
    (*env)->CallStaticIntMethodA(env, empty_class, empty_method, NULL);
}

// The same as JNI requires it to be made.
static void checked_call(uint64_t word) {
    empty_call(word);
    if ((*env)->ExceptionCheck(env)) {
        exit(1);
    }
}

static void read_word(uint64_t word) {
    uint64_t data;
    check(scrubjay_read_word(ram, word, &data));
}

static void write_word(uint64_t word) { check(scrubjay_write_word(ram, word, word)); }

static void read_value(uint64_t word) {
    uint64_t value;
    check(scrubjay_read_value(ram, 8 * word, 4, &value));
}

static void read_line(uint64_t word) {
    char line[64];
    check(scrubjay_read(ram, word / 8 * 64, line, sizeof line));
}

static void write_line(uint64_t word) {
    static const char line[64] = "sixty-four bytes";
    check(scrubjay_write(ram, word / 8 * 64, line, sizeof line));
}

static void time_accesses(void) {
    static const struct {
        const char *name;
        void (*call)(uint64_t word);
    } cases[] = {{"empty JNI call", empty_call}, {"checked JNI call", checked_call}, {"word read", read_word},
                 {"word write", write_word},     {"4-byte read", read_value},        {"64-byte read", read_line},
                 {"64-byte write", write_line}};
    enum { CASES = sizeof cases / sizeof *cases };
    double nanos[CASES][ROUNDS], ratios[CASES][ROUNDS];
    check(scrubjay_open("hsiao:64", 8 * WORDS, NULL, &ram));
    for (int round = -WARM_ROUNDS; round < ROUNDS; round++) {
        for (int each = 0, at = round < 0 ? 0 : round; each < CASES; each++) {
            double start = now_nanos();
            for (uint64_t i = 0; i < CALLS; i++) {
                cases[each].call(i * 1237 % WORDS);
            }
            nanos[each][at] = (now_nanos() - start) / CALLS;
            ratios[each][at] = nanos[each][at] / nanos[0][at];
        }
    }
    printf("%-16s %8s %6s %13s\n", "", "best, ns", "ratio", "median ratio");
    for (int each = 0; each < CASES; each++) {
        qsort(nanos[each], ROUNDS, sizeof(double), by_size);
        printf("%-16s %8.0f %6.2f %13.2f\n", cases[each].name, nanos[each][0], nanos[each][0] / nanos[0][0],
               median(ratios[each], ROUNDS));
    }
    check(scrubjay_close(ram));
}

// Returns the microseconds of a restore after so many scattered writes: of the checkpoint, or if that is NULL, the
// file.
static double time_restore(uint64_t words, uint64_t writes, scrubjay_checkpoint *checkpoint, const char *file) {
    enum { MOST = 50000 };
    static double micros[MOST];
    size_t count = 0;
    for (double end = now_nanos() + 5e8; count < 3 || (count < MOST && now_nanos() < end); count++) {
        for (uint64_t i = 1; i <= writes; i++) {
            check(scrubjay_write_word(ram, i * 2654435761U % words, i));
        }
        double start = now_nanos();
        check(checkpoint ? scrubjay_restore_checkpoint(ram, checkpoint) : scrubjay_restore_snapshot(ram, file));
        micros[count] = (now_nanos() - start) / 1000;
    }
    return median(micros, count);
}

static void time_restores(const char *file) {
    printf("\nRestore in us, after    1 write  100 writes  10,000 writes  from a file\n");
    // The first two passes only warm up.
    const uint64_t sizes[] = {64, 64, 64, 64 << 10};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        const uint64_t words = sizes[i] * 1024 / 8;
        scrubjay_checkpoint *checkpoint;
        check(scrubjay_open("hsiao:64", 8 * words, NULL, &ram));
        check(scrubjay_initialise(ram));
        check(scrubjay_save_snapshot(ram, file));
        check(scrubjay_take_checkpoint(ram, &checkpoint));
        double one = time_restore(words, 1, checkpoint, NULL), some = time_restore(words, 100, checkpoint, NULL);
        double many = time_restore(words, 10000, checkpoint, NULL), whole = time_restore(words, 1, NULL, file);
        if (i >= 2) {
            printf("%15d KiB %11.1f %11.1f %14.1f %12.0f\n", (int)sizes[i], one, some, many, whole);
        }
        check(scrubjay_close_checkpoint(checkpoint));
        check(scrubjay_close(ram));
    }
}

int main(int argc, char **argv) {
    JavaVM *vm;
    jsize count;
    if (argc != 3) {
        return 2;
    }
    check(scrubjay_start(NULL, argv[1], NULL));
    JNI_GetCreatedJavaVMs(&vm, 1, &count);
    (*vm)->AttachCurrentThread(vm, (void **)&env, NULL);
    empty_class = (*env)->FindClass(env, "dev/scrubjay/benchmarks/internal/jni/Empty");
    if (!empty_class) {
        fprintf(stderr, "the class Empty is not in %s\n", argv[1]);
        return 1;
    }
    empty_class = (*env)->NewGlobalRef(env, empty_class);
    empty_method = (*env)->GetStaticMethodID(env, empty_class, "call", "()I");
    time_accesses();
    time_restores(argv[2]);
    return 0;
}
