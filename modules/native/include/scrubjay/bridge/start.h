// Starts a JVM with the least effect on the host. One that cannot start would print why and end the process; here it
// starts on a thread of its own, its words are kept for the caller, and only that thread stops.
#ifndef SCRUBJAY_BRIDGE_START_H
#define SCRUBJAY_BRIDGE_START_H

#include <jvmti.h>
#include <locale.h>
#include <unistd.h>

#include "thread.h"

typedef jint JNICALL scrubjay_bridge_create(JavaVM **vm, void **env, void *arguments);

typedef struct scrubjay_bridge_launch {
    scrubjay_bridge_create *create;
    JavaVMInitArgs arguments;
    JavaVM *vm;
    sem_t settled;
    // Set while the JVM starts, and after it has given up.
    int starting, abandoned;
    // Whether what the JVM prints is dropped: so it is unless the host gave options, which may ask for output.
    int quiet;
    int checked;
    char said[1024];
} scrubjay_bridge_launch;

// The JVM's hooks take no context, so there is one launch. Callers take turns.
SCRUBJAY_INLINE scrubjay_bridge_launch *scrubjay_bridge_the_launch(void) {
    static scrubjay_bridge_launch launch;
    return &launch;
}

__attribute__((format(printf, 2, 0))) SCRUBJAY_INLINE jint JNICALL scrubjay_bridge_on_print(FILE *stream,
                                                                                            const char *format,
                                                                                            va_list arguments) {
    scrubjay_bridge_launch *launch = scrubjay_bridge_the_launch();
    int console = stream == stdout || stream == stderr;
    if (console && __atomic_load_n(&launch->starting, __ATOMIC_ACQUIRE)) {
        size_t used = strlen(launch->said);
        return vsnprintf(launch->said + used, sizeof launch->said - used, format, arguments);
    }
    return console && launch->quiet ? 0 : vfprintf(stream, format, arguments);
}

SCRUBJAY_INLINE void JNICALL scrubjay_bridge_on_abort(void) {
    scrubjay_bridge_launch *launch = scrubjay_bridge_the_launch();
    if (__atomic_load_n(&launch->starting, __ATOMIC_ACQUIRE)) {
        launch->abandoned = 1;
        sem_post(&launch->settled);
        for (;;) {
            pause();
        }
    }
}

SCRUBJAY_INLINE void JNICALL scrubjay_bridge_on_exit(jint status) {
    (void)status;
    scrubjay_bridge_on_abort();
}

SCRUBJAY_INLINE void JNICALL scrubjay_bridge_on_detach(jvmtiEnv *tool, JNIEnv *env, jthread thread) {
    (void)tool;
    (void)env;
    (void)thread;
    scrubjay_bridge_this_thread()->env = NULL;
}

SCRUBJAY_INLINE void JNICALL scrubjay_bridge_on_death(jvmtiEnv *tool, JNIEnv *env) {
    *scrubjay_bridge_is_own_jvm() = 0;
    scrubjay_bridge_on_detach(tool, env, NULL);
}

// Asks to hear of threads that are detached. A JVM that the host started is not asked, since that may slow it.
SCRUBJAY_INLINE int scrubjay_bridge_listen(JavaVM *vm) {
    void *found = NULL;
    if (SCRUBJAY_JNI(vm)->GetEnv(vm, &found, JVMTI_VERSION_1_2) != JNI_OK) {
        return 0;
    }
    jvmtiEnv *tool = (jvmtiEnv *)found;
    jvmtiEventCallbacks callbacks;
    memset(&callbacks, 0, sizeof callbacks);
    callbacks.ThreadEnd = scrubjay_bridge_on_detach;
    callbacks.VMDeath = scrubjay_bridge_on_death;
    return !SCRUBJAY_JNI(tool)->SetEventCallbacks(tool, &callbacks, (jint)sizeof callbacks) &&
           !SCRUBJAY_JNI(tool)->SetEventNotificationMode(tool, JVMTI_ENABLE, JVMTI_EVENT_THREAD_END, NULL) &&
           !SCRUBJAY_JNI(tool)->SetEventNotificationMode(tool, JVMTI_ENABLE, JVMTI_EVENT_VM_DEATH, NULL);
}

SCRUBJAY_INLINE void *scrubjay_bridge_boot(void *argument) {
    scrubjay_bridge_launch *launch = (scrubjay_bridge_launch *)argument;
    JavaVM *vm = NULL;
    void *env = NULL;
    if (launch->create(&vm, &env, &launch->arguments) == JNI_OK) {
        *scrubjay_bridge_is_own_jvm() = !launch->checked && scrubjay_bridge_listen(vm);
        SCRUBJAY_JNI(vm)->DetachCurrentThread(vm);
        launch->vm = vm;
        __atomic_store_n(&launch->starting, 0, __ATOMIC_RELEASE);
    }
    sem_post(&launch->settled);
    return NULL;
}

// Waits for the JVM to start or give up, and undoes what it does to the host's locale and to signals that it can spare.
SCRUBJAY_INLINE void scrubjay_bridge_await(scrubjay_bridge_launch *launch) {
    char *locale = strdup(setlocale(LC_ALL, NULL));
    struct sigaction on_pipe, on_user;
    sigaction(SIGPIPE, NULL, &on_pipe);
    sigaction(SIGUSR2, NULL, &on_user);
    launch->said[0] = '\0';
    launch->starting = 1;
    pthread_t thread;
    if (sem_init(&launch->settled, 0, 0) == 0 && scrubjay_bridge_spawn(&thread, scrubjay_bridge_boot, launch)) {
        pthread_detach(thread);
        scrubjay_bridge_wait(&launch->settled);
    }
    // A JVM that checks JNI would complain of this.
    if (!launch->checked) {
        sigaction(SIGPIPE, &on_pipe, NULL);
    }
    // The JVM sends itself this one only for profilers.
    if (on_user.sa_handler != SIG_DFL) {
        sigaction(SIGUSR2, &on_user, NULL);
    }
    if (locale) {
        setlocale(LC_ALL, locale);
    }
    free(locale);
}

SCRUBJAY_INLINE int scrubjay_bridge_asks_for_checks(const char *options) {
    return options && (strstr(options, "-Xcheck:jni") || strstr(options, "+CheckJNICalls"));
}

// Returns the new JVM. Or it returns NULL, and the reason in `*error`, which the caller frees.
SCRUBJAY_INLINE JavaVM *scrubjay_bridge_start(scrubjay_bridge_create *create, const char *class_path,
                                              const char *const *more, size_t more_count, char **error) {
    scrubjay_bridge_launch *launch = scrubjay_bridge_the_launch();
    char stack[32];
    snprintf(stack, sizeof stack, "-Xss%zu", scrubjay_bridge_main_stack());
    char *path = scrubjay_bridge_format("-Djava.class.path=%s", class_path);
    // The hooks come first, to hear of bad options. -Xrs leaves Ctrl-C to the host.
    const char *const own[] = {
        "vfprintf", "abort", "exit", path, stack, "-Xrs", "-XX:-UsePerfData", "-Dsun.misc.unsafe.memory.access=allow"};
    const size_t own_count = sizeof own / sizeof *own;
    JavaVMOption *options = (JavaVMOption *)calloc(own_count + more_count, sizeof *options);
    if (path && options && !launch->abandoned) {
        launch->checked = scrubjay_bridge_asks_for_checks(getenv("JAVA_TOOL_OPTIONS"));
        for (size_t i = 0; i < own_count + more_count; i++) {
            options[i].optionString = (char *)(i < own_count ? own[i] : more[i - own_count]);
            launch->checked |= scrubjay_bridge_asks_for_checks(options[i].optionString);
        }
        options[0].extraInfo = __extension__(void *) scrubjay_bridge_on_print;
        options[1].extraInfo = __extension__(void *) scrubjay_bridge_on_abort;
        options[2].extraInfo = __extension__(void *) scrubjay_bridge_on_exit;
        JavaVMInitArgs arguments = {JNI_VERSION_10, (jint)(own_count + more_count), options, JNI_FALSE};
        launch->arguments = arguments;
        launch->create = create;
        launch->quiet = more_count == 0;
        scrubjay_bridge_await(launch);
    }
    free(options);
    free(path);
    if (!launch->vm) {
        for (char *end = strchr(launch->said, '\n'); end; end = strchr(end, '\n')) {
            *end = end[1] ? ' ' : '\0';
        }
        *error = scrubjay_bridge_format("the JVM did not start; check its options%s%s", *launch->said ? ": " : "",
                                        launch->said);
    }
    return launch->vm;
}

#endif
