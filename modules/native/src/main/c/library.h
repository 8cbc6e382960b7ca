// What the library's files share. None of it is exported.
#ifndef SCRUBJAY_LIBRARY_H
#define SCRUBJAY_LIBRARY_H

#include <jni.h>
#include <scrubjay.h>
#include <scrubjay/bridge/types.h>

// ---- error.c

// Sets this thread's last error, and returns the status.
__attribute__((format(printf, 2, 3))) scrubjay_status fail(scrubjay_status status, const char *format, ...);

// Fails the calling function if a pointer is null.
#define REQUIRE(pointer)                                                                                               \
    do {                                                                                                               \
        if (!(pointer)) {                                                                                              \
            return fail(SCRUBJAY_ERROR_INPUT, "%s: %s is null", __func__, #pointer);                                   \
        }                                                                                                              \
    } while (0)

// ---- jvm.c

// A static Java method whose arguments are a Frame and longs. Each call site has one, in static storage.
typedef scrubjay_bridge_method method;
typedef scrubjay_bridge_call call;

// Makes a call, having started the JVM if need be, and sets the last error if it fails.
scrubjay_status send_call(call *request);

// Field by field, since a compiler zeroes a struct of this size with an instruction that is slow to start.
static inline void prepare(call *request, method *java_method, const uint64_t *arguments, size_t argument_count) {
    request->method = java_method;
    request->arguments = arguments;
    request->argument_count = argument_count;
    request->input = request->output = NULL;
    request->input_length = request->output_length = 0;
    request->wants_text = 0;
}

// Declares `request`, a call of a method of a Java class with some arguments. Its other fields can be set afterwards.
#define PREPARE(owner, name, ...)                                                                                      \
    static method java_method = {owner, name, NULL, NULL, NULL};                                                       \
    const uint64_t arguments[] = {__VA_ARGS__};                                                                        \
    call request;                                                                                                      \
    prepare(&request, &java_method, arguments, sizeof arguments / sizeof *arguments)

#define JAVA_PACKAGE "dev.scrubjay.clib.internal."

// A handle, a function or a context, as Java has it.
#define NUMBER(pointer) ((uint64_t)(uintptr_t)(pointer))

static inline scrubjay_status send_giving(call *request, const void *input, size_t length) {
    request->input = input;
    request->input_length = length;
    return send_call(request);
}

static inline scrubjay_status send_taking(call *request, void *output, size_t length) {
    request->output = output;
    request->output_length = length;
    return send_call(request);
}

// Returns the bytes of an array, or more than any call takes if they overflow.
static inline size_t bytes_of(size_t count, size_t size) { return count > SIZE_MAX / size ? SIZE_MAX : count * size; }

// ---- locate.c. On failure these return NULL, having set the last error.

// Returns the dlopen handle of the libjvm that the process has, or else of one that it finds.
void *load_jvm(const char *java_home);

// Returns the library's jar and then the plug-ins', which the caller frees.
char *full_class_path(const char *plugins);

// Returns the argument, or else an environment variable that is not empty, or else NULL.
const char *or_environment(const char *given, const char *variable);

// ---- signals.c

// A JVM that finds handlers of faults as it starts would call them for good, so they are set aside until it has. If it
// fails, they are put back.
void set_handlers_aside(void);
void put_handlers_back(void);

// Puts the library's handler in front of the host's. The handlers of a JVM that the host started are left alone.
void share_signals(void *libjvm, int started_here);

// ---- natives.c

// Gives the class Callbacks its native methods. Returns 0 with an exception pending if it cannot.
int register_natives(JNIEnv *env, jclass callbacks);

// ---- text.c

// Makes a call's input of a name and settings: the name, and then each setting after a NUL.
typedef struct text {
    char *bytes;
    size_t length, name_length;
} text;

// A path is made absolute, since the JVM does not notice a change of the working directory. The caller frees `bytes`.
scrubjay_status join_name(const char *name, const char *const *settings, text *joined);
scrubjay_status join_path(const char *path, const char *const *settings, text *joined);

// Sends a path, made absolute, and takes an output if there is room for one.
scrubjay_status send_path(call *request, const char *path, void *output, size_t length);

#endif
