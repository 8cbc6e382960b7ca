// Text on its way to Java, and back.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "library.h"

scrubjay_status join_name(const char *name, const char *const *settings, text *joined) {
    joined->length = joined->name_length = strlen(name);
    for (const char *const *each = settings; each && *each; each++) {
        joined->length += 1 + strlen(*each);
    }
    joined->bytes = malloc(joined->length + 1);
    if (!joined->bytes) {
        return fail(SCRUBJAY_ERROR_MEMORY, "out of memory");
    }
    char *end = stpcpy(joined->bytes, name);
    for (const char *const *each = settings; each && *each; each++) {
        end = stpcpy(end + 1, *each);
    }
    return SCRUBJAY_OK;
}

scrubjay_status join_path(const char *path, const char *const *settings, text *joined) {
    if (path[0] == '/') {
        return join_name(path, settings, joined);
    }
    char *directory = getcwd(NULL, 0), *absolute = NULL;
    if (!directory || asprintf(&absolute, "%s/%s", directory, path) < 0) {
        fail(SCRUBJAY_ERROR_INPUT, "%s: cannot tell the working directory: %s", path, strerror(errno));
        free(directory);
        return SCRUBJAY_ERROR_INPUT;
    }
    scrubjay_status status = join_name(absolute, settings, joined);
    free(directory);
    free(absolute);
    return status;
}

void scrubjay_free_text(char *given) { free(given); }

scrubjay_status send_path(call *request, const char *path, void *output, size_t length) {
    REQUIRE(path);
    text joined;
    scrubjay_status status = join_path(path, NULL, &joined);
    if (status == SCRUBJAY_OK) {
        request->output = output;
        request->output_length = length;
        status = send_giving(request, joined.bytes, joined.length);
        free(joined.bytes);
    }
    return status;
}
