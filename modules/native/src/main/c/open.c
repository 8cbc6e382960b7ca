// What is made from settings: memories and studies.
#include <stdlib.h>

#include "library.h"

#define OPEN_CALLS JAVA_PACKAGE "OpenCalls"

// Sends the text, and frees it.
static scrubjay_status open_with(call *request, text *joined, scrubjay_memory **memory) {
    uint64_t handle = 0;
    request->input = joined->bytes;
    request->input_length = joined->length;
    scrubjay_status status = scrubjay_share_signals();
    if (status == SCRUBJAY_OK) {
        status = send_taking(request, &handle, sizeof handle);
    }
    free(joined->bytes);
    *memory = (scrubjay_memory *)(uintptr_t)handle;
    return status;
}

scrubjay_status scrubjay_open(const char *code, uint64_t bytes, const char *const *settings, scrubjay_memory **memory) {
    REQUIRE(memory);
    *memory = NULL;
    REQUIRE(code);
    text joined;
    scrubjay_status status = join_name(code, settings, &joined);
    PREPARE(OPEN_CALLS, "open", joined.name_length, bytes);
    return status < 0 ? status : open_with(&request, &joined, memory);
}

scrubjay_status scrubjay_open_scenario(const char *path, const char *const *settings, scrubjay_memory **memory) {
    REQUIRE(memory);
    *memory = NULL;
    REQUIRE(path);
    text joined = {0};
    scrubjay_status status = join_path(path, settings, &joined);
    PREPARE(OPEN_CALLS, "openScenario", joined.name_length);
    return status < 0 ? status : open_with(&request, &joined, memory);
}

scrubjay_status scrubjay_open_raw(uint32_t codeword_bits, uint64_t words, const char *const *settings,
                                  scrubjay_memory **memory) {
    REQUIRE(memory);
    *memory = NULL;
    text joined;
    scrubjay_status status = join_name("", settings, &joined);
    PREPARE(OPEN_CALLS, "openRaw", codeword_bits, words);
    return status < 0 ? status : open_with(&request, &joined, memory);
}

scrubjay_status scrubjay_close(scrubjay_memory *memory) {
    PREPARE(OPEN_CALLS, "close", NUMBER(memory));
    return send_call(&request);
}

scrubjay_status scrubjay_get_info(scrubjay_memory *memory, scrubjay_info *info) {
    REQUIRE(info);
    PREPARE(OPEN_CALLS, "info", NUMBER(memory));
    return send_taking(&request, info, sizeof *info);
}

scrubjay_status scrubjay_get_warnings(scrubjay_memory *memory, char **warnings) {
    REQUIRE(warnings);
    PREPARE(OPEN_CALLS, "warnings", NUMBER(memory));
    request.wants_text = 1;
    scrubjay_status status = send_call(&request);
    *warnings = request.text;
    return status;
}

scrubjay_status scrubjay_run_study(const char *path, const char *const *settings, scrubjay_format format,
                                   scrubjay_progress *progress, void *context, char **report) {
    REQUIRE(report);
    *report = NULL;
    text joined = {0};
    scrubjay_status status = path ? join_path(path, settings, &joined) : join_name("", settings, &joined);
    if (status < 0) {
        return status;
    }
    PREPARE(JAVA_PACKAGE "StudyCalls", "run", joined.name_length, format, NUMBER(progress), NUMBER(context));
    request.wants_text = 1;
    status = scrubjay_share_signals();
    if (status == SCRUBJAY_OK) {
        status = send_giving(&request, joined.bytes, joined.length);
    }
    free(joined.bytes);
    *report = request.text;
    return status;
}
