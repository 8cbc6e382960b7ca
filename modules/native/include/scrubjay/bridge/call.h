// One call into Java: a static method of a Frame and some longs, with bytes in and bytes out. See Frame.java.
#ifndef SCRUBJAY_BRIDGE_CALL_H
#define SCRUBJAY_BRIDGE_CALL_H

#include "thread.h"
#include "types.h"

// The class Frame. Whoever loads it by other means than the class path sets this before the first call.
SCRUBJAY_INLINE jclass *scrubjay_bridge_frame_class(void) {
    static jclass type;
    return &type;
}

// Calls a method that returns an object, unless an exception is pending. Returns NULL if one is pending afterwards.
SCRUBJAY_INLINE jobject scrubjay_bridge_get(JNIEnv *env, jobject object, const char *name, const char *signature, ...) {
    if (SCRUBJAY_JNI(env)->ExceptionCheck(env)) {
        return NULL;
    }
    jmethodID id = SCRUBJAY_JNI(env)->GetMethodID(env, SCRUBJAY_JNI(env)->GetObjectClass(env, object), name, signature);
    if (!id) {
        return NULL;
    }
    va_list arguments;
    va_start(arguments, signature);
    jobject result = SCRUBJAY_JNI(env)->CallObjectMethodV(env, object, id, arguments);
    va_end(arguments);
    return SCRUBJAY_JNI(env)->ExceptionCheck(env) ? NULL : result;
}

// Takes up the frame's data buffer, with room for a length. Returns 0 with an exception pending if there is none.
SCRUBJAY_RARE int scrubjay_bridge_room(JNIEnv *env, scrubjay_bridge_frame *frame, size_t length) {
    if (SCRUBJAY_JNI(env)->PushLocalFrame(env, 4) != 0) {
        return 0;
    }
    jobject data = scrubjay_bridge_get(env, frame->object, "room", "(J)Ljava/nio/ByteBuffer;", (jlong)length);
    if (data) {
        frame->data = (unsigned char *)SCRUBJAY_JNI(env)->GetDirectBufferAddress(env, data);
        frame->capacity = (size_t)frame->header.capacity;
    }
    SCRUBJAY_JNI(env)->PopLocalFrame(env, NULL);
    return data != NULL;
}

// Returns a new frame, or NULL, with no exception pending.
SCRUBJAY_RARE scrubjay_bridge_frame *scrubjay_bridge_new_frame(JNIEnv *env) {
    scrubjay_bridge_frame *frame = (scrubjay_bridge_frame *)calloc(1, sizeof *frame);
    if (frame && SCRUBJAY_JNI(env)->PushLocalFrame(env, 8) == 0) {
        jclass type = *scrubjay_bridge_frame_class();
        type = type ? type : SCRUBJAY_JNI(env)->FindClass(env, SCRUBJAY_BRIDGE_FRAME);
        jmethodID make = type ? SCRUBJAY_JNI(env)->GetMethodID(env, type, "<init>", "(J)V") : NULL;
        jobject object = make ? SCRUBJAY_JNI(env)->NewObject(env, type, make, (jlong)(uintptr_t)&frame->header) : NULL;
        frame->object = object ? SCRUBJAY_JNI(env)->NewGlobalRef(env, object) : NULL;
        SCRUBJAY_JNI(env)->PopLocalFrame(env, NULL);
    }
    if (frame && frame->object && scrubjay_bridge_room(env, frame, 0)) {
        return frame;
    }
    SCRUBJAY_JNI(env)->ExceptionClear(env);
    free(frame);
    return NULL;
}

// Looks a method up: one with a parameter for each argument, or else a quicker one that finds them in the frame.
// Returns 0 with an exception pending if it is not there. Threads that race find the same.
SCRUBJAY_RARE int scrubjay_bridge_resolve(JNIEnv *env, const scrubjay_bridge_frame *frame,
                                          scrubjay_bridge_method *method, size_t argument_count) {
    if (SCRUBJAY_JNI(env)->PushLocalFrame(env, 8) != 0) {
        return 0;
    }
    char signature[96];
    snprintf(signature, sizeof signature, "(L" SCRUBJAY_BRIDGE_FRAME ";%.*s)V", (int)argument_count, "JJJJJJJJ");
    jobject owner = SCRUBJAY_JNI(env)->NewStringUTF(env, method->owner);
    jclass type =
        (jclass)scrubjay_bridge_get(env, frame->object, "calls", "(Ljava/lang/String;)Ljava/lang/Class;", owner);
    jmethodID id = type ? SCRUBJAY_JNI(env)->GetStaticMethodID(env, type, method->name, signature) : NULL;
    int frame_only = type && !id;
    if (frame_only) {
        SCRUBJAY_JNI(env)->ExceptionClear(env);
        id = SCRUBJAY_JNI(env)->GetStaticMethodID(env, type, method->name, "(L" SCRUBJAY_BRIDGE_FRAME ";)V");
    }
    if (id) {
        jmethodID bare = frame_only ? SCRUBJAY_JNI(env)->GetStaticMethodID(env, type, method->name, "()V") : NULL;
        SCRUBJAY_JNI(env)->ExceptionClear(env);
        __atomic_store_n(&method->id_for_first, bare ? bare : id, __ATOMIC_RELAXED);
        __atomic_store_n(&method->type, (jclass)SCRUBJAY_JNI(env)->NewGlobalRef(env, type), __ATOMIC_RELAXED);
        __atomic_store_n(&method->id, id, __ATOMIC_RELEASE);
    }
    SCRUBJAY_JNI(env)->PopLocalFrame(env, NULL);
    return id != NULL;
}

// Returns whether the frame's output can be read. Java moves it if it outgrows the buffer.
SCRUBJAY_INLINE int scrubjay_bridge_follow(JNIEnv *env, scrubjay_bridge_frame *frame) {
    return (size_t)frame->header.capacity == frame->capacity || scrubjay_bridge_room(env, frame, 0);
}

SCRUBJAY_INLINE char *scrubjay_bridge_text(const scrubjay_bridge_frame *frame) {
    return strndup((const char *)frame->data, (size_t)frame->header.output_length);
}

// Turns the pending exception into the call's status and text.
SCRUBJAY_RARE void scrubjay_bridge_explain(JNIEnv *env, scrubjay_bridge_frame *frame, scrubjay_bridge_call *call) {
    jthrowable thrown = SCRUBJAY_JNI(env)->ExceptionOccurred(env);
    SCRUBJAY_JNI(env)->ExceptionClear(env);
    jclass type = SCRUBJAY_JNI(env)->GetObjectClass(env, frame->object);
    jmethodID explain = SCRUBJAY_JNI(env)->GetMethodID(env, type, "explain", "(Ljava/lang/Throwable;)V");
    if (explain) {
        SCRUBJAY_JNI(env)->CallVoidMethod(env, frame->object, explain, thrown);
    }
    if (!SCRUBJAY_JNI(env)->ExceptionCheck(env) && scrubjay_bridge_follow(env, frame)) {
        call->status = (int)frame->header.status;
        call->text = scrubjay_bridge_text(frame);
    } else {
        SCRUBJAY_JNI(env)->ExceptionClear(env);
        call->status = SCRUBJAY_BRIDGE_NO_MEMORY;
        call->text = strdup("java.lang.VirtualMachineError: the JVM has run out of heap or stack");
    }
    SCRUBJAY_JNI(env)->DeleteLocalRef(env, type);
    SCRUBJAY_JNI(env)->DeleteLocalRef(env, thrown);
}

// Returns 0 with an exception pending if the call failed.
SCRUBJAY_INLINE int scrubjay_bridge_invoke(JNIEnv *env, scrubjay_bridge_frame *frame, scrubjay_bridge_call *call) {
    scrubjay_bridge_method *method = call->method;
    if (!__atomic_load_n(&method->id, __ATOMIC_ACQUIRE) &&
        !scrubjay_bridge_resolve(env, frame, method, call->argument_count)) {
        return 0;
    }
    if (call->input_length > 0) {
        int has_room = call->input_length <= frame->capacity ? scrubjay_bridge_follow(env, frame)
                                                             : scrubjay_bridge_room(env, frame, call->input_length);
        if (!has_room) {
            return 0;
        }
        memcpy(frame->data, call->input, call->input_length);
    }
    scrubjay_bridge_header *header = &frame->header;
    header->status = 0;
    header->latency_nanos = header->output_length = -1;
    header->input_length = (int64_t)call->input_length;
    jvalue arguments[1 + SCRUBJAY_BRIDGE_MAX_ARGUMENTS];
    arguments[0].l = frame->object;
    for (size_t i = 0; i < call->argument_count; i++) {
        header->arguments[i] = call->arguments[i];
        arguments[1 + i].j = (jlong)call->arguments[i];
    }
    jmethodID id = header->is_first ? method->id_for_first : method->id;
    SCRUBJAY_JNI(env)->CallStaticVoidMethodA(env, method->type, id, arguments);
    // An access sets its latency last, and so has thrown nothing. Asking would add a tenth to its cost.
    int returned = header->latency_nanos >= 0 && *scrubjay_bridge_is_own_jvm();
    if ((!returned && SCRUBJAY_JNI(env)->ExceptionCheck(env)) || !scrubjay_bridge_follow(env, frame)) {
        return 0;
    }
    call->status = (int)header->status;
    call->latency_nanos = header->latency_nanos;
    size_t length = (size_t)header->output_length;
    if (call->wants_text) {
        call->text = scrubjay_bridge_text(frame);
        call->status = call->text ? call->status : (int)SCRUBJAY_BRIDGE_NO_MEMORY;
    } else if (call->output && header->output_length < 0) {
        memcpy(call->output, &header->value, sizeof header->value);
    } else if (call->output) {
        memcpy(call->output, frame->data, length < call->output_length ? length : call->output_length);
    }
    return 1;
}

SCRUBJAY_INLINE void scrubjay_bridge_perform(JNIEnv *env, scrubjay_bridge_thread *thread, void *context) {
    scrubjay_bridge_call *call = (scrubjay_bridge_call *)context;
    scrubjay_bridge_frame *frame = thread->idle_frames;
    if (frame) {
        thread->idle_frames = frame->next;
    } else if (!(frame = scrubjay_bridge_new_frame(env))) {
        call->status = SCRUBJAY_BRIDGE_NO_JVM;
        call->text = strdup("the JVM is out of memory, or its class path lacks this version of scrubjay-memory");
        return;
    }
    if (!scrubjay_bridge_invoke(env, frame, call)) {
        scrubjay_bridge_explain(env, frame, call);
    }
    frame->next = thread->idle_frames;
    thread->idle_frames = frame;
}

// Makes the call, and returns its status: a verdict, or a failure below zero.
SCRUBJAY_INLINE int scrubjay_bridge_send(JavaVM *vm, scrubjay_bridge_call *call) {
    call->latency_nanos = -1;
    call->text = NULL;
    if (!scrubjay_bridge_run(vm, scrubjay_bridge_perform, call)) {
        call->status = SCRUBJAY_BRIDGE_NO_JVM;
        call->text = strdup("this thread could not attach to the JVM");
    }
    return call->status;
}

#endif
