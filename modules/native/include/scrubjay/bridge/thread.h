// Runs work with a JNIEnv, from any thread or coroutine.
//
// The JVM takes a stack that is not its thread's own, such as that of an SC_THREAD, for an overflow, and it cannot work
// on a small one. From those, the work goes to a deputy: a thread that the calling thread keeps for the purpose.
#ifndef SCRUBJAY_BRIDGE_THREAD_H
#define SCRUBJAY_BRIDGE_THREAD_H

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdint.h>
#include <sys/resource.h>

#include "base.h"
#include "types.h"

// What a stack must have left for a call, and what a deputy's has.
enum { SCRUBJAY_BRIDGE_STACK_NEEDED = 384 << 10, SCRUBJAY_BRIDGE_STACK = 8 << 20 };

// A Java Frame, its header, and the address of its buffer.
typedef struct scrubjay_bridge_frame {
    jobject object;
    scrubjay_bridge_header header;
    unsigned char *data;
    size_t capacity;
    struct scrubjay_bridge_frame *next;
} scrubjay_bridge_frame;

struct scrubjay_bridge_deputy;

typedef struct scrubjay_bridge_thread {
    // Calls are direct from the `span` bytes of stack above `low`. Both are zero until the thread's first call.
    uintptr_t low, span;
    JavaVM *vm;
    JNIEnv *env; // NULL unless it is known to be good
    int attached_here;
    scrubjay_bridge_frame *idle_frames;
    struct scrubjay_bridge_deputy *deputy;
} scrubjay_bridge_thread;

typedef void scrubjay_bridge_work(JNIEnv *env, scrubjay_bridge_thread *thread, void *context);

typedef struct scrubjay_bridge_deputy {
    pthread_t thread;
    sem_t asked, answered;
    JavaVM *vm;
    scrubjay_bridge_work *work; // NULL asks the deputy to end
    void *context;
    int ran;
} scrubjay_bridge_deputy;

SCRUBJAY_INLINE scrubjay_bridge_thread *scrubjay_bridge_this_thread(void) {
    static __thread scrubjay_bridge_thread thread;
    return &thread;
}

// Returns the size for -Xss. The JVM cuts the main thread's stack down to that, so it follows the host's own limit.
SCRUBJAY_INLINE size_t scrubjay_bridge_main_stack(void) {
    const size_t least = SCRUBJAY_BRIDGE_STACK, most = (size_t)256 << 20;
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur < least) {
        return least;
    }
    return limit.rlim_cur < most ? (size_t)limit.rlim_cur : most;
}

SCRUBJAY_INLINE void scrubjay_bridge_wait(sem_t *semaphore) {
    while (sem_wait(semaphore) != 0) {
        // One of the host's signal handlers interrupted the wait.
    }
}

// Starts a thread that takes none of the signals that are meant for the host. Returns whether it started.
SCRUBJAY_INLINE int scrubjay_bridge_spawn(pthread_t *thread, void *(*body)(void *), void *argument) {
    sigset_t all, before;
    sigfillset(&all);
    sigdelset(&all, SIGSEGV);
    sigdelset(&all, SIGBUS);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SCRUBJAY_BRIDGE_STACK);
    int failure = pthread_create(thread, &attributes, body, argument);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure == 0;
}

// Whether the bridge may take its short cuts: it started the JVM, which tells it when the host detaches a thread, so
// that a JNIEnv can be kept, and which was not asked to police the use of JNI.
SCRUBJAY_INLINE int *scrubjay_bridge_is_own_jvm(void) {
    static int own;
    return &own;
}

SCRUBJAY_RARE JNIEnv *scrubjay_bridge_ask_for_env(JavaVM *vm, scrubjay_bridge_thread *thread) {
    void *env = NULL;
    thread->vm = vm;
    if (SCRUBJAY_JNI(vm)->GetEnv(vm, &env, JNI_VERSION_10) == JNI_EDETACHED &&
        SCRUBJAY_JNI(vm)->AttachCurrentThreadAsDaemon(vm, &env, NULL) == JNI_OK) {
        thread->attached_here = 1;
    }
    thread->env = *scrubjay_bridge_is_own_jvm() ? (JNIEnv *)env : NULL;
    return (JNIEnv *)env;
}

// Returns the thread's JNIEnv, or NULL.
SCRUBJAY_INLINE JNIEnv *scrubjay_bridge_attach(JavaVM *vm, scrubjay_bridge_thread *thread) {
    return thread->env ? thread->env : scrubjay_bridge_ask_for_env(vm, thread);
}

// Gives back what a thread holds, as it ends.
SCRUBJAY_INLINE void scrubjay_bridge_leave(void *state) {
    scrubjay_bridge_thread *thread = (scrubjay_bridge_thread *)state;
    if (thread->deputy) {
        thread->deputy->work = NULL;
        sem_post(&thread->deputy->asked);
        pthread_join(thread->deputy->thread, NULL);
        free(thread->deputy);
    }
    JNIEnv *env = thread->idle_frames ? scrubjay_bridge_attach(thread->vm, thread) : NULL;
    while (thread->idle_frames) {
        scrubjay_bridge_frame *frame = thread->idle_frames;
        thread->idle_frames = frame->next;
        if (env) {
            SCRUBJAY_JNI(env)->DeleteGlobalRef(env, frame->object);
        }
        free(frame);
    }
    if (thread->attached_here) {
        SCRUBJAY_JNI(thread->vm)->DetachCurrentThread(thread->vm);
    }
    memset(thread, 0, sizeof *thread);
}

SCRUBJAY_INLINE pthread_key_t *scrubjay_bridge_key(void) {
    static pthread_key_t key;
    return &key;
}

SCRUBJAY_INLINE void scrubjay_bridge_make_key(void) {
    pthread_key_create(scrubjay_bridge_key(), scrubjay_bridge_leave);
}

// Finds the stack of a thread that is new to the bridge, and arranges for its leaving.
SCRUBJAY_RARE void scrubjay_bridge_meet(scrubjay_bridge_thread *thread) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, scrubjay_bridge_make_key);
    pthread_setspecific(*scrubjay_bridge_key(), thread);
    void *bottom = NULL;
    size_t size = 0;
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &bottom, &size);
        pthread_attr_destroy(&attributes);
    }
    // Under "ulimit -s unlimited" the range takes in free space, where coroutines may later get their stacks.
    size_t own = size < scrubjay_bridge_main_stack() ? size : scrubjay_bridge_main_stack();
    thread->span = own > SCRUBJAY_BRIDGE_STACK_NEEDED ? own - SCRUBJAY_BRIDGE_STACK_NEEDED : 0;
    thread->low = thread->span ? (uintptr_t)bottom + size - thread->span : 1;
}

// Returns whether the caller is on its thread's own stack, with room to spare.
SCRUBJAY_INLINE int scrubjay_bridge_is_direct(scrubjay_bridge_thread *thread) {
    if (thread->low == 0) {
        scrubjay_bridge_meet(thread);
    }
    return (uintptr_t)__builtin_frame_address(0) - thread->low < thread->span;
}

SCRUBJAY_INLINE void *scrubjay_bridge_serve(void *argument) {
    scrubjay_bridge_deputy *deputy = (scrubjay_bridge_deputy *)argument;
    scrubjay_bridge_thread *thread = scrubjay_bridge_this_thread();
    scrubjay_bridge_meet(thread);
    for (scrubjay_bridge_wait(&deputy->asked); deputy->work; scrubjay_bridge_wait(&deputy->asked)) {
        JNIEnv *env = scrubjay_bridge_attach(deputy->vm, thread);
        deputy->ran = env != NULL;
        if (env) {
            deputy->work(env, thread, deputy->context);
        }
        sem_post(&deputy->answered);
    }
    return NULL;
}

SCRUBJAY_RARE int scrubjay_bridge_delegate(JavaVM *vm, scrubjay_bridge_thread *thread, scrubjay_bridge_work *work,
                                           void *context) {
    scrubjay_bridge_deputy *deputy = thread->deputy;
    if (!deputy) {
        deputy = (scrubjay_bridge_deputy *)calloc(1, sizeof *deputy);
        if (!deputy || sem_init(&deputy->asked, 0, 0) != 0 || sem_init(&deputy->answered, 0, 0) != 0 ||
            !scrubjay_bridge_spawn(&deputy->thread, scrubjay_bridge_serve, deputy)) {
            free(deputy);
            return 0;
        }
        thread->deputy = deputy;
    }
    deputy->vm = vm;
    deputy->work = work;
    deputy->context = context;
    sem_post(&deputy->asked);
    scrubjay_bridge_wait(&deputy->answered);
    return deputy->ran;
}

// Runs the work, here or on the deputy. Returns 0, having done nothing, if no thread could attach to the JVM.
SCRUBJAY_INLINE int scrubjay_bridge_run(JavaVM *vm, scrubjay_bridge_work *work, void *context) {
    scrubjay_bridge_thread *thread = scrubjay_bridge_this_thread();
    if (!scrubjay_bridge_is_direct(thread)) {
        return scrubjay_bridge_delegate(vm, thread, work, context);
    }
    JNIEnv *env = scrubjay_bridge_attach(vm, thread);
    if (env) {
        work(env, thread, context);
    }
    return env != NULL;
}

#endif
