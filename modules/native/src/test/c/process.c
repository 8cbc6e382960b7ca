// The library and its host's process. Each case needs a process of its own. Usage: process CASE LIBJVM, or with no
// arguments it lists the cases.
#include <dlfcn.h>
#include <jni.h>
#include <locale.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static const char *libjvm;

static void use_a_memory(void) {
    scrubjay_memory *ram = opened("hsiao:32", 64, SETTINGS("scrub.policy=patrol", "scrub.period=1 s"));
    OK(scrubjay_write_word(ram, 1, 42));
    CHECK(word_of(ram, 1) == 42);
    OK(scrubjay_close(ram));
}

static void no_jvm(void) {
    scrubjay_memory *ram;
    REFUSED(scrubjay_start("absent", NULL, NULL), JVM, "absent has no JVM");
    setenv("SCRUBJAY_JAVA_HOME", ".", 1);
    REFUSED(scrubjay_open("hsiao:32", 64, NULL, &ram), JVM, "SCRUBJAY_JAVA_HOME");
    unsetenv("SCRUBJAY_JAVA_HOME");
    setenv("SCRUBJAY_JAR", "absent.jar", 1);
    REFUSED(scrubjay_open("hsiao:32", 64, NULL, &ram), JVM, "absent.jar is missing");
    unsetenv("SCRUBJAY_JAR");
    use_a_memory();
}

static void bad_jar(void) {
    write_file("empty.jar", "");
    setenv("SCRUBJAY_JAR", "empty.jar", 1);
    REFUSED(scrubjay_start(NULL, NULL, NULL), JVM, "empty.jar");
}

static void bad_option(void) { REFUSED(scrubjay_start(NULL, NULL, "-Xmx64m -Xnonsense"), JVM, "-Xnonsense"); }

// For this the JVM would end the process.
static void tiny_heap(void) {
    for (int attempt = 0; attempt < 2; attempt++) {
        REFUSED(scrubjay_start(NULL, NULL, "-Xmx1k"), JVM, "heap");
    }
}

static void full_heap(void) {
    static char bytes[60 << 20];
    OK(scrubjay_start(NULL, NULL, "-Xmx24m"));
    scrubjay_memory *ram = opened("hsiao:64", sizeof bytes, NULL);
    REFUSED(scrubjay_read(ram, 0, bytes, sizeof bytes), MEMORY, "OutOfMemory");
    REFUSED(scrubjay_write(ram, 0, bytes, sizeof bytes), MEMORY, "OutOfMemory");
    OK(scrubjay_read(ram, 0, bytes, 8));
}

static void hosts_jvm(void) {
    void *library = dlopen(libjvm, RTLD_NOW);
    CHECK(library);
    jint (*create)(JavaVM **, void **, void *) =
        __extension__(jint(*)(JavaVM **, void **, void *)) dlsym(library, "JNI_CreateJavaVM");
    JavaVMOption quiet = {"-Dsun.misc.unsafe.memory.access=allow", NULL};
    JavaVMInitArgs arguments = {JNI_VERSION_10, 1, &quiet, JNI_FALSE};
    JavaVM *vm;
    void *env;
    CHECK(create(&vm, &env, &arguments) == JNI_OK);
    use_a_memory();
    CHECK((*vm)->DetachCurrentThread(vm) == JNI_OK);
    use_a_memory();
}

// The host uses the library's JVM too, and detaches the thread as if it were its own.
static void host_detaches(void) {
    use_a_memory();
    jint (*list)(JavaVM **, jsize, jsize *) =
        __extension__(jint(*)(JavaVM **, jsize, jsize *)) dlsym(RTLD_DEFAULT, "JNI_GetCreatedJavaVMs");
    JavaVM *vm;
    jsize count;
    for (int round = 0; round < 3; round++) {
        CHECK(list(&vm, 1, &count) == JNI_OK && (*vm)->DetachCurrentThread(vm) == JNI_OK);
        use_a_memory();
    }
}

static sigjmp_buf recovery;
static volatile sig_atomic_t faults[2], interrupts;

static void first_handler(int number) {
    (void)number;
    faults[0]++;
    siglongjmp(recovery, 1);
}

static void second_handler(int number, siginfo_t *info, void *context) {
    (void)context;
    faults[1] += info->si_signo == number;
    siglongjmp(recovery, 1);
}

static void on_interrupt(int number) { interrupts += number != 0; }

static void touch_a_forbidden_page(void) {
    volatile char *page = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *page = 1;
}

static void fault(void) {
    if (!sigsetjmp(recovery, 1)) {
        touch_a_forbidden_page();
    }
}

// Compiled Java stops for the JVM by way of SIGSEGV, which the options below ask for every millisecond.
static void keep_the_jvm_busy(scrubjay_memory *ram) {
    for (int round = 0; round < 10; round++) {
        OK(scrubjay_initialise(ram));
    }
}

static void signals(void) {
    struct sigaction first = {.sa_handler = first_handler}, interrupt = {.sa_handler = on_interrupt};
    struct sigaction second = {.sa_sigaction = second_handler, .sa_flags = SA_SIGINFO};
    const int others[] = {SIGINT, SIGTERM, SIGQUIT, SIGHUP, SIGPIPE, SIGUSR2};
    sigaction(SIGSEGV, &first, NULL);
    for (size_t i = 0; i < 6; i++) {
        sigaction(others[i], &interrupt, NULL);
    }
    OK(scrubjay_start(NULL, NULL,
                      "-XX:+UnlockDiagnosticVMOptions -XX:+SafepointALot -XX:GuaranteedSafepointInterval=1"));
    scrubjay_memory *ram = opened("hsiao:32", 4 << 20, NULL);
    keep_the_jvm_busy(ram);
    fault();
    fault();
    sigaction(SIGSEGV, &second, NULL);
    if (!getenv("LD_PRELOAD")) {
        OK(scrubjay_share_signals());
    }
    keep_the_jvm_busy(ram);
    fault();
    for (size_t i = 0; i < 6; i++) {
        raise(others[i]);
    }
    CHECK(faults[0] == 2 && faults[1] == 1 && interrupts == 6);
}

static struct sigaction replaced;

static void pass_it_on(int number, siginfo_t *info, void *context) { replaced.sa_sigaction(number, info, context); }

static void crash(int with_handler) {
    pid_t child = fork();
    if (child == 0) {
        const struct rlimit no_core = {0, 0};
        struct sigaction chaining = {.sa_sigaction = pass_it_on, .sa_flags = SA_SIGINFO};
        setrlimit(RLIMIT_CORE, &no_core);
        OK(scrubjay_start(NULL, NULL, NULL));
        if (with_handler) {
            sigaction(SIGSEGV, &chaining, &replaced);
            OK(scrubjay_share_signals());
        }
        touch_a_forbidden_page();
        _exit(0);
    }
    int outcome;
    CHECK(waitpid(child, &outcome, 0) == child && WIFSIGNALED(outcome) && WTERMSIG(outcome) == SIGSEGV);
}

// A fault of the host's own ends it as it would with no JVM, which would abort and write a report.
static void hosts_crash(void) {
    crash(0);
    crash(1);
}

static void forks(void) {
    scrubjay_memory *ram = opened("hsiao:32", 64, NULL);
    pid_t child = fork();
    if (child == 0) {
        REFUSED(scrubjay_write_word(ram, 0, 1), JVM, "fork");
        _exit(0);
    }
    int outcome;
    CHECK(waitpid(child, &outcome, 0) == child && outcome == 0);
    OK(scrubjay_write_word(ram, 0, 1));
}

static void keeps_locale(void) {
    setenv("LC_ALL", "C.UTF-8", 1);
    use_a_memory();
    CHECK(strcmp(setlocale(LC_ALL, NULL), "C") == 0);
}

static int descend(int mebibytes) {
    volatile char room[1 << 20];
    for (size_t i = sizeof room; i > 0; i -= 1024) {
        room[i - 1] = 1;
    }
    if (mebibytes == 0) {
        use_a_memory();
        return 0;
    }
    return descend(mebibytes - 1) + room[1023];
}

// It runs under "ulimit -s 32768".
static void deep_stack(void) {
    use_a_memory();
    CHECK(descend(24) == 24);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } cases[] = {{"no_jvm", no_jvm},
                 {"bad_jar", bad_jar},
                 {"bad_option", bad_option},
                 {"tiny_heap", tiny_heap},
                 {"full_heap", full_heap},
                 {"hosts_jvm", hosts_jvm},
                 {"signals", signals},
                 {"hosts_crash", hosts_crash},
                 {"forks", forks},
                 {"host_detaches", host_detaches},
                 {"keeps_locale", keeps_locale},
                 {"deep_stack", deep_stack}};
    libjvm = argc > 2 ? argv[2] : NULL;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (argc == 1) {
            puts(cases[i].name);
        } else if (strcmp(argv[1], cases[i].name) == 0) {
            cases[i].run();
            return 0;
        }
    }
    return argc > 1;
}
