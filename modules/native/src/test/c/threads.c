// Calls from threads of every kind, and from a coroutine.
#include <pthread.h>
#include <ucontext.h>

#include "check.h"

enum { THREADS = 4, ROUNDS = 20000 };

static scrubjay_memory *ram;

static void run_threads(int count, size_t stack, void *(*body)(void *)) {
    static uint64_t numbers[THREADS] = {0, 1, 2, 3};
    pthread_t threads[THREADS];
    pthread_attr_t attributes;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, stack) == 0);
    for (int i = 0; i < count; i++) {
        CHECK(pthread_create(&threads[i], &attributes, body, &numbers[i]) == 0);
    }
    for (int i = 0; i < count; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
    }
    pthread_attr_destroy(&attributes);
}

static void *open_own(void *number) {
    scrubjay_memory *own = opened("hsiao:64", 64, NULL);
    OK(scrubjay_write_word(own, 0, *(uint64_t *)number));
    CHECK(word_of(own, 0) == *(uint64_t *)number);
    OK(scrubjay_close(own));
    return NULL;
}

// Each thread has a word of its own, which for odd threads is in error. None may see another's data, verdict or error.
static void *use_shared(void *number) {
    const uint64_t word = *(uint64_t *)number;
    char own_words[32];
    snprintf(own_words, sizeof own_words, "word %d ", 100 + (int)word);
    REFUSED(scrubjay_write_word(ram, 100 + word, 0), ADDRESS, own_words);
    for (uint64_t round = 0; round < ROUNDS; round++) {
        uint64_t value;
        OK(scrubjay_write_word(ram, word, round << 8 | word));
        if (word % 2) {
            OK(scrubjay_flip_bits(ram, word, BITS(3)));
        }
        CHECK(scrubjay_read(ram, 8 * word, &value, 8) == (word % 2 ? SCRUBJAY_CORRECTED : SCRUBJAY_OK));
        CHECK(value == (round << 8 | word) && scrubjay_last_latency_nanos() == (word % 2 ? 20 : 10));
    }
    CHECK(strstr(scrubjay_last_error(), own_words));
    return NULL;
}

static void read_another(const scrubjay_event *event, void *calls) {
    *(uint64_t *)calls += 1 + word_of(ram, event->word + 1);
}

static void *take_turn(void *unused) {
    (void)unused;
    uint64_t calls = 0;
    OK(scrubjay_on_error(ram, read_another, &calls));
    OK(scrubjay_flip_bits(ram, 0, BITS(0)));
    OK(scrubjay_write_word(ram, 0, word_of(ram, 0) + 1));
    CHECK(calls == 1 && scrubjay_last_latency_nanos() == 10);
    REFUSED(scrubjay_write_word(ram, 8, 0), ADDRESS, "word 8");
    return NULL;
}

static void coroutine(void) { take_turn(NULL); }

static int threads_alive(void) {
    char line[256];
    int count = 0;
    FILE *status = fopen("/proc/self/status", "r");
    CHECK(status);
    while (fgets(line, sizeof line, status) && sscanf(line, "Threads: %9d", &count) != 1) {
    }
    fclose(status);
    return count;
}

int main(void) {
    // These race to start the JVM, and the main thread is not among them.
    run_threads(THREADS, 1 << 20, open_own);

    ram = opened("hsiao:64", 64, SETTINGS("shared=true"));
    run_threads(THREADS, 1 << 20, use_shared);
    CHECK(counters_of(ram).reads == THREADS * ROUNDS && counters_of(ram).corrected == THREADS / 2 * ROUNDS);
    OK(scrubjay_close(ram));

    // Stacks that are too small for the JVM. Each such thread's deputy must end with it.
    ram = opened("hsiao:64", 64, NULL);
    int before = threads_alive();
    for (int i = 0; i < 50; i++) {
        run_threads(1, 64 << 10, take_turn);
    }
    CHECK(threads_alive() < before + 25);

    static char stack[64 << 10];
    ucontext_t caller, callee;
    CHECK(getcontext(&callee) == 0);
    callee.uc_stack.ss_sp = stack;
    callee.uc_stack.ss_size = sizeof stack;
    callee.uc_link = &caller;
    makecontext(&callee, coroutine, 0);
    CHECK(swapcontext(&caller, &callee) == 0);
    take_turn(NULL);
    CHECK(word_of(ram, 0) == 52);
    OK(scrubjay_close(ram));
    return 0;
}
