// Shares the signals of faults between the JVM and the host. The JVM is asked first, through the entry that it exports
// for such handlers. What it does not know goes to the host's handler, or ends the process as it would have without a
// JVM.
#include <dlfcn.h>
#include <signal.h>
#include <stddef.h>

#include "library.h"

typedef int jvm_handler(int signal, siginfo_t *info, void *context, int abort_if_unknown);

static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
enum { FAULT_COUNT = sizeof FAULTS / sizeof *FAULTS };

static jvm_handler *ask_jvm;
static struct sigaction hosts[FAULT_COUNT];

// The fault that this thread has passed to the host, whose handler may pass it back to the one that it replaced.
static __thread struct {
    const siginfo_t *info;
    uintptr_t stack;
} passed;

static void dispatch(int number, siginfo_t *info, void *context) {
    if (ask_jvm(number, info, context, 0)) {
        return;
    }
    size_t which = 0;
    while (FAULTS[which] != number) {
        which++;
    }
    struct sigaction host = hosts[which];
    // A handler that leaves by longjmp leaves `passed` set, but a new fault is no deeper below its siginfo than the
    // last.
    uintptr_t stack = (uintptr_t)__builtin_frame_address(0);
    int came_back = passed.info == info && stack < passed.stack;
    if (came_back || host.sa_handler == SIG_DFL || host.sa_handler == SIG_IGN) {
        signal(number, SIG_DFL);
        raise(number);
        return;
    }
    if (host.sa_flags & SA_RESETHAND) {
        hosts[which].sa_handler = SIG_DFL;
    }
    if (!(host.sa_flags & SA_NODEFER)) {
        sigaddset(&host.sa_mask, number);
    }
    pthread_sigmask(SIG_BLOCK, &host.sa_mask, NULL);
    passed.info = info;
    passed.stack = stack;
    if (host.sa_flags & SA_SIGINFO) {
        host.sa_sigaction(number, info, context);
    } else {
        host.sa_handler(number);
    }
    passed.info = NULL;
}

// With libjsig loaded, the JVM shares its signals itself.
static int has_libjsig(void) { return dlsym(RTLD_DEFAULT, "JVM_begin_signal_setting") != NULL; }

void set_handlers_aside(void) {
    struct sigaction none = {.sa_handler = SIG_DFL};
    for (size_t i = 0; i < FAULT_COUNT; i++) {
        sigaction(FAULTS[i], has_libjsig() ? NULL : &none, &hosts[i]);
    }
}

void put_handlers_back(void) {
    for (size_t i = 0; i < FAULT_COUNT; i++) {
        sigaction(FAULTS[i], &hosts[i], NULL);
    }
}

static int is_in_library_of(void *code, void *other_code) {
    Dl_info one, other;
    return dladdr(code, &one) && dladdr(other_code, &other) && one.dli_fbase == other.dli_fbase;
}

void share_signals(void *libjvm, int started_here) {
    void *entry = dlsym(libjvm, "JVM_handle_linux_signal");
    if (!entry || has_libjsig()) {
        return;
    }
    ask_jvm = __extension__(jvm_handler *) entry;
    for (size_t i = 0; i < FAULT_COUNT; i++) {
        struct sigaction present;
        sigaction(FAULTS[i], NULL, &present);
        int is_jvms = is_in_library_of(__extension__(void *) present.sa_sigaction, entry);
        if (present.sa_sigaction == dispatch || (is_jvms && !started_here)) {
            continue;
        } else if (!is_jvms) {
            hosts[i] = present;
        }
        // A host that reports overflows of its stack needs its handler on the alternate one.
        struct sigaction shared = {.sa_sigaction = dispatch,
                                   .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER | (hosts[i].sa_flags & SA_ONSTACK)};
        sigemptyset(&shared.sa_mask);
        sigaction(FAULTS[i], &shared, NULL);
    }
}
