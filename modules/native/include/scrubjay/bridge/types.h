// What describes a call into Java. It has no state, so any file may include it.
#ifndef SCRUBJAY_BRIDGE_TYPES_H
#define SCRUBJAY_BRIDGE_TYPES_H

#include <jni.h>
#include <stddef.h>
#include <stdint.h>

#define SCRUBJAY_BRIDGE_FRAME "dev/scrubjay/memory/internal/spi/bridge/Frame"
#define SCRUBJAY_BRIDGE_MEMORY_CALLS "dev.scrubjay.memory.internal.spi.bridge.MemoryCalls"

enum { SCRUBJAY_BRIDGE_MAX_ARGUMENTS = 8 };

// The head of a call. Frame.java has the same fields.
typedef struct scrubjay_bridge_header {
    int64_t status, latency_nanos, input_length, output_length, capacity;
    uint64_t value; // the output, if `output_length` is still -1
    int64_t is_first;
    uint64_t arguments[SCRUBJAY_BRIDGE_MAX_ARGUMENTS];
} scrubjay_bridge_header;

// A Java method, which is looked up when it is first called. Each has one of these in static storage.
typedef struct scrubjay_bridge_method {
    const char *owner, *name;
    jclass type;
    jmethodID id;
    // The same as `id`, unless there is an overload for the first frame.
    jmethodID id_for_first;
} scrubjay_bridge_method;

typedef struct scrubjay_bridge_call {
    scrubjay_bridge_method *method;
    const uint64_t *arguments;
    size_t argument_count;
    const void *input;
    size_t input_length;
    // Takes up to `output_length` bytes of the output, unless the call fails.
    void *output;
    size_t output_length;
    // Whether the output goes to `text` instead.
    int wants_text;

    int status;
    // That of an access, and otherwise -1.
    int64_t latency_nanos;
    // The output or the failure's description, which the caller frees. NULL if there was no room for it.
    char *text;
} scrubjay_bridge_call;

#endif
