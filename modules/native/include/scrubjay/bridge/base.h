// The bridge between native hosts and the JVM, which libscrubjay and the C++ headers share. It is no interface of its
// own, and may change. It is all in headers, and both C99 and C++, so that a C++ host has nothing to link but the JVM.
// Its state is in static variables of functions: C++ makes one of each, and C must include it from one file only.
#ifndef SCRUBJAY_BRIDGE_BASE_H
#define SCRUBJAY_BRIDGE_BASE_H

#include <jni.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A rare function is kept out of the way of the accesses.
#ifdef __cplusplus
#define SCRUBJAY_INLINE inline
#define SCRUBJAY_RARE __attribute__((cold)) inline
#define SCRUBJAY_JNI(env) ((env)->functions)
#else
#define SCRUBJAY_INLINE static inline
#define SCRUBJAY_RARE __attribute__((cold, noinline)) static
#define SCRUBJAY_JNI(env) (*(env))
#endif

// Failures that arise on this side, as scrubjay.h numbers them.
enum { SCRUBJAY_BRIDGE_NO_JVM = -6, SCRUBJAY_BRIDGE_NO_MEMORY = -7 };

// Returns formatted text that the caller frees, or NULL if there is no room for it.
__attribute__((format(printf, 1, 2))) SCRUBJAY_INLINE char *scrubjay_bridge_format(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return length < 0 ? NULL : text;
}

#endif
