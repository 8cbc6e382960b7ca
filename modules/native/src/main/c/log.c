// The error log and the counters.
#include <stdlib.h>

#include "library.h"

#define LOG_CALLS JAVA_PACKAGE "LogCalls"

// The most entries that a log keeps.
enum { MOST_ENTRIES = 1 << 24 };

scrubjay_status scrubjay_on_error(scrubjay_memory *memory, scrubjay_error_callback *callback, void *context) {
    PREPARE(LOG_CALLS, "onError", NUMBER(memory), NUMBER(callback), NUMBER(context));
    return send_call(&request);
}

scrubjay_status scrubjay_get_log(scrubjay_memory *memory, scrubjay_event *events, size_t capacity, size_t *kept) {
    REQUIRE(kept);
    if (capacity > 0) {
        REQUIRE(events);
    }
    capacity = capacity < MOST_ENTRIES ? capacity : MOST_ENTRIES;
    struct {
        uint64_t kept;
        scrubjay_event events[];
    } *log = malloc(sizeof *log + capacity * sizeof *events);
    if (!log) {
        return fail(SCRUBJAY_ERROR_MEMORY, "out of memory");
    }
    PREPARE(LOG_CALLS, "events", NUMBER(memory), capacity);
    scrubjay_status status = send_taking(&request, log, sizeof *log + capacity * sizeof *events);
    if (status == SCRUBJAY_OK) {
        *kept = (size_t)log->kept;
        for (size_t i = 0; i < *kept && i < capacity; i++) {
            events[i] = log->events[i];
        }
    }
    free(log);
    return status;
}

scrubjay_status scrubjay_clear_log(scrubjay_memory *memory) {
    PREPARE(LOG_CALLS, "clear", NUMBER(memory));
    return send_call(&request);
}

scrubjay_status scrubjay_get_counters(scrubjay_memory *memory, scrubjay_counters *counters) {
    REQUIRE(counters);
    PREPARE(LOG_CALLS, "counters", NUMBER(memory));
    return send_taking(&request, counters, sizeof *counters);
}
