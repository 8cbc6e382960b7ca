// The native methods of Callbacks.java, through which Java calls the host's functions.
#include "library.h"

#define POINTER(type, number) ((type *)(uintptr_t)(number))

static void JNICALL error(JNIEnv *env, jclass type, jlong function, jlong context, jlongArray fields) {
    (void)type;
    scrubjay_event event;
    (*env)->GetLongArrayRegion(env, fields, 0, sizeof event / sizeof(jlong), (jlong *)&event);
    POINTER(scrubjay_error_callback, function)(&event, POINTER(void, context));
}

static jint JNICALL sink(JNIEnv *env, jclass type, jlong function, jlong context, jobject buffer, jint length) {
    (void)type;
    const void *bytes = (*env)->GetDirectBufferAddress(env, buffer);
    return POINTER(scrubjay_sink, function)(bytes, (size_t)length, POINTER(void, context));
}

static jlong JNICALL source(JNIEnv *env, jclass type, jlong function, jlong context, jobject buffer, jint length) {
    (void)type;
    void *bytes = (*env)->GetDirectBufferAddress(env, buffer);
    return POINTER(scrubjay_source, function)(bytes, (size_t)length, POINTER(void, context));
}

static jint JNICALL progress(JNIEnv *env, jclass type, jlong function, jlong context, jint done, jint points) {
    (void)env;
    (void)type;
    return POINTER(scrubjay_progress, function)((uint64_t)done, (uint64_t)points, POINTER(void, context));
}

int register_natives(JNIEnv *env, jclass callbacks) {
    const JNINativeMethod methods[] = {
        {"error", "(JJ[J)V", __extension__(void *) error},
        {"sink", "(JJLjava/nio/ByteBuffer;I)I", __extension__(void *) sink},
        {"source", "(JJLjava/nio/ByteBuffer;I)J", __extension__(void *) source},
        {"progress", "(JJII)I", __extension__(void *) progress},
    };
    return (*env)->RegisterNatives(env, callbacks, methods, sizeof methods / sizeof *methods) == JNI_OK;
}
