// Starts or joins the JVM, and sends it calls. This is the one file that includes the bridge, and so holds its state.
#include <dlfcn.h>
#include <scrubjay/bridge/call.h>
#include <scrubjay/bridge/start.h>

#include "library.h"

typedef jint JNICALL list_jvms(JavaVM **vms, jsize room, jsize *count);

static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static void *libjvm;
static int started_here, forked;

// Set once the JVM has Scrubjay's classes, and unset in a forked child.
static JavaVM *ready;

static __thread uint64_t last_latency_nanos;

static void after_fork(void) {
    forked = 1;
    ready = NULL;
}

static JavaVM *running_jvm(void) {
    list_jvms *list = __extension__(list_jvms *) dlsym(libjvm, "JNI_GetCreatedJavaVMs");
    JavaVM *vm = NULL;
    jsize count = 0;
    return list && list(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

// Returns NULL, having set the last error, if the JVM does not start.
static JavaVM *create_jvm(const char *class_path, const char *options) {
    scrubjay_bridge_create *create = __extension__(scrubjay_bridge_create *) dlsym(libjvm, "JNI_CreateJavaVM");
    char *words = strdup(options ? options : ""), *rest = NULL, *error = NULL;
    const char **list = words ? calloc(strlen(words) + 1, sizeof *list) : NULL;
    JavaVM *vm = NULL;
    if (create && list) {
        size_t count = 0;
        for (char *word = strtok_r(words, " \t\n", &rest); word; word = strtok_r(NULL, " \t\n", &rest)) {
            list[count++] = word;
        }
        set_handlers_aside();
        vm = scrubjay_bridge_start(create, class_path, list, count, &error);
        if (!vm) {
            put_handlers_back();
        }
    }
    if (!vm) {
        fail(SCRUBJAY_ERROR_JVM, "%s", error ? error : "the JVM did not start");
    }
    free(error);
    free(list);
    free(words);
    return vm;
}

// Returns a class loader of a class path's jars, apart from the classes of the host's JVM, or NULL.
static jobject new_loader(JNIEnv *env, const char *class_path) {
    jclass loader = (*env)->FindClass(env, "java/net/URLClassLoader");
    jclass url = (*env)->FindClass(env, "java/net/URL");
    jclass file = (*env)->FindClass(env, "java/io/File");
    jmethodID new_file = (*env)->GetMethodID(env, file, "<init>", "(Ljava/lang/String;)V");
    jmethodID make = (*env)->GetMethodID(env, loader, "<init>", "([Ljava/net/URL;Ljava/lang/ClassLoader;)V");
    jmethodID platform = (*env)->GetStaticMethodID(env, loader, "getPlatformClassLoader", "()Ljava/lang/ClassLoader;");
    jobject jars = scrubjay_bridge_get(env, (*env)->NewStringUTF(env, class_path), "split",
                                       "(Ljava/lang/String;)[Ljava/lang/String;", (*env)->NewStringUTF(env, ":"));
    jsize count = jars ? (*env)->GetArrayLength(env, jars) : 0;
    jobject urls = jars && (*env)->EnsureLocalCapacity(env, 16 + 8 * count) == 0
                       ? (*env)->NewObjectArray(env, count, url, NULL)
                       : NULL;
    for (jsize i = 0; urls && i < count; i++) {
        jobject jar = (*env)->NewObject(env, file, new_file, (*env)->GetObjectArrayElement(env, jars, i));
        jobject uri = scrubjay_bridge_get(env, jar, "toURI", "()Ljava/net/URI;");
        jobject place = scrubjay_bridge_get(env, uri, "toURL", "()Ljava/net/URL;");
        if (!place) {
            return NULL;
        }
        (*env)->SetObjectArrayElement(env, urls, i, place);
    }
    jobject parent = urls ? (*env)->CallStaticObjectMethod(env, loader, platform) : NULL;
    return (*env)->ExceptionCheck(env) ? NULL : (*env)->NewObject(env, loader, make, urls, parent);
}

static jclass load_class(JNIEnv *env, jobject loader, const char *name) {
    jobject java_name = (*env)->ExceptionCheck(env) ? NULL : (*env)->NewStringUTF(env, name);
    return scrubjay_bridge_get(env, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", java_name);
}

static void load_classes(JNIEnv *env, scrubjay_bridge_thread *thread, void *class_path) {
    (void)thread;
    if ((*env)->PushLocalFrame(env, 32) == 0) {
        jclass frame = NULL, callbacks = NULL;
        if (started_here) {
            frame = (*env)->FindClass(env, SCRUBJAY_BRIDGE_FRAME);
            callbacks = frame ? (*env)->FindClass(env, "dev/scrubjay/clib/internal/Callbacks") : NULL;
        } else {
            jobject loader = new_loader(env, class_path);
            frame = load_class(env, loader, "dev.scrubjay.memory.internal.spi.bridge.Frame");
            callbacks = load_class(env, loader, JAVA_PACKAGE "Callbacks");
        }
        if (callbacks && register_natives(env, callbacks)) {
            *scrubjay_bridge_frame_class() = (*env)->NewGlobalRef(env, frame);
        }
        (*env)->PopLocalFrame(env, NULL);
    }
    (*env)->ExceptionClear(env);
}

static scrubjay_status start_with(char *class_path, const char *java_home, const char *options) {
    if (!libjvm && !(libjvm = load_jvm(java_home))) {
        return SCRUBJAY_ERROR_JVM;
    }
    JavaVM *vm = scrubjay_bridge_the_launch()->abandoned ? NULL : running_jvm();
    if (!vm) {
        if (!(vm = create_jvm(class_path, options))) {
            return SCRUBJAY_ERROR_JVM;
        }
        started_here = 1;
    }
    share_signals(libjvm, started_here);
    if (!scrubjay_bridge_run(vm, load_classes, class_path) || !*scrubjay_bridge_frame_class()) {
        return fail(SCRUBJAY_ERROR_JVM,
                    "the JVM cannot load Scrubjay from %s; it needs this library's own jar, and Java 17 or later",
                    class_path);
    }
    pthread_atfork(NULL, NULL, after_fork);
    __atomic_store_n(&ready, vm, __ATOMIC_RELEASE);
    return SCRUBJAY_OK;
}

__attribute__((noinline)) scrubjay_status scrubjay_start(const char *java_home, const char *class_path,
                                                         const char *options) {
    if (forked) {
        return fail(SCRUBJAY_ERROR_JVM,
                    "a JVM does not survive fork(); fork before the first call, or start a new program");
    }
    scrubjay_status status = SCRUBJAY_OK;
    pthread_mutex_lock(&starting);
    if (!ready) {
        char *full = full_class_path(or_environment(class_path, "SCRUBJAY_CLASSPATH"));
        status = full ? start_with(full, java_home, or_environment(options, "SCRUBJAY_JAVA_OPTS")) : SCRUBJAY_ERROR_JVM;
        free(full);
    }
    pthread_mutex_unlock(&starting);
    return status;
}

scrubjay_status scrubjay_share_signals(void) {
    scrubjay_status status = scrubjay_start(NULL, NULL, NULL);
    if (status == SCRUBJAY_OK) {
        pthread_mutex_lock(&starting);
        share_signals(libjvm, started_here);
        pthread_mutex_unlock(&starting);
    }
    return status;
}

// Sets the last error from the bridge's text. The exception's class is of use only where the failure was not foreseen.
__attribute__((noinline)) static scrubjay_status report(call *request) {
    scrubjay_status status = request->status;
    const char *message = request->text ? request->text : "out of memory";
    const char *colon = strstr(message, ": ");
    int foreseen = status != SCRUBJAY_ERROR_INTERNAL && status != SCRUBJAY_ERROR_MEMORY;
    fail(status, "%s", foreseen && colon ? colon + 2 : message);
    free(request->text);
    request->text = NULL;
    return status;
}

// Every access comes this way, so all of the bridge that is not rare is compiled into it.
__attribute__((flatten)) scrubjay_status send_call(call *request) {
    JavaVM *vm = __atomic_load_n(&ready, __ATOMIC_ACQUIRE);
    if (!vm) {
        scrubjay_status status = scrubjay_start(NULL, NULL, NULL);
        if (status != SCRUBJAY_OK) {
            return status;
        }
        vm = ready;
    }
    if (scrubjay_bridge_send(vm, request) < 0) {
        return report(request);
    }
    if (request->latency_nanos >= 0) {
        last_latency_nanos = (uint64_t)request->latency_nanos;
    }
    return request->status;
}

uint64_t scrubjay_last_latency_nanos(void) { return last_latency_nanos; }
