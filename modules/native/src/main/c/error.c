// Each thread's last error.
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "library.h"

// The key's destructor frees the text when its thread ends.
static pthread_key_t key;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static __thread int has_failed;

static void make_key(void) { pthread_key_create(&key, free); }

scrubjay_status fail(scrubjay_status status, const char *format, ...) {
    char *message = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&message, format, arguments);
    va_end(arguments);
    pthread_once(&once, make_key);
    free(pthread_getspecific(key));
    pthread_setspecific(key, length < 0 ? NULL : message);
    has_failed = 1;
    return status;
}

const char *scrubjay_last_error(void) {
    if (!has_failed) {
        return "";
    }
    const char *message = pthread_getspecific(key);
    return message ? message : "out of memory";
}
