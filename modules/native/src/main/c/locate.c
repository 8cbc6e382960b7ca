// Finds a JVM, and the jar.
#include <dlfcn.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "library.h"

enum { OLDEST_JAVA = 17 };

static const char LIBJVM[] = "lib/server/libjvm.so";

const char *or_environment(const char *given, const char *variable) {
    const char *value = given ? given : getenv(variable);
    return value && *value ? value : NULL;
}

static int join(char path[PATH_MAX], const char *directory, const char *name) {
    return snprintf(path, PATH_MAX, "%s/%s", directory, name) < PATH_MAX;
}

// Takes so many names off the end of a path.
static void go_up(char *path, int levels) {
    for (char *slash; levels > 0 && (slash = strrchr(path, '/')); levels--) {
        *slash = '\0';
    }
}

// Returns whether a folder has a JVM that is not known to be too old. Java 8 calls itself 1.8.
static int is_usable(const char *home) {
    char path[PATH_MAX], line[256];
    int version = OLDEST_JAVA;
    FILE *release = join(path, home, "release") ? fopen(path, "re") : NULL;
    if (release) {
        while (fgets(line, sizeof line, release) && sscanf(line, "JAVA_VERSION=\"%3d", &version) != 1) {
        }
        fclose(release);
    }
    return version >= OLDEST_JAVA && join(path, home, LIBJVM) && access(path, R_OK) == 0;
}

static int find_on_path(char home[PATH_MAX]) {
    for (const char *rest = getenv("PATH"); rest && *rest;) {
        char java[PATH_MAX];
        size_t length = strcspn(rest, ":");
        if (length > 0 && snprintf(java, sizeof java, "%.*s/java", (int)length, rest) < PATH_MAX &&
            realpath(java, home)) {
            go_up(home, 2);
            if (is_usable(home)) {
                return 1;
            }
        }
        rest += length + (rest[length] == ':');
    }
    return 0;
}

static int find_installed(char home[PATH_MAX]) {
    glob_t homes;
    int found = 0;
    if (glob("/usr/lib/jvm/*", 0, NULL, &homes) == 0) {
        for (size_t i = 0; i < homes.gl_pathc && !found; i++) {
            found = realpath(homes.gl_pathv[i], home) && is_usable(home);
        }
    }
    globfree(&homes);
    return found;
}

void *load_jvm(const char *java_home) {
    void *loaded = dlopen("libjvm.so", RTLD_NOW | RTLD_NOLOAD);
    if (loaded) {
        return loaded;
    }
    char found[PATH_MAX], path[PATH_MAX];
    const char *named = or_environment(or_environment(java_home, "SCRUBJAY_JAVA_HOME"), "JAVA_HOME");
    if (named && !is_usable(named)) {
        fail(SCRUBJAY_ERROR_JVM, "%s has no JVM of Java %d or later (%s); set SCRUBJAY_JAVA_HOME or JAVA_HOME to one",
             named, OLDEST_JAVA, LIBJVM);
    } else if (!named && !find_on_path(found) && !find_installed(found)) {
        fail(SCRUBJAY_ERROR_JVM,
             "no JVM of Java %d or later is on PATH or in /usr/lib/jvm; install one, or set JAVA_HOME", OLDEST_JAVA);
    } else if (join(path, named ? named : found, LIBJVM) && !(loaded = dlopen(path, RTLD_NOW | RTLD_GLOBAL))) {
        fail(SCRUBJAY_ERROR_JVM, "the JVM cannot be loaded: %s", dlerror());
    }
    return loaded;
}

// The loader may know the library by a relative name, so its place is noted before the host can change directory.
static char own_path[PATH_MAX];

__attribute__((constructor)) static void note_own_path(void) {
    Dl_info library;
    if (!dladdr(LIBJVM, &library) || !realpath(library.dli_fname, own_path)) {
        own_path[0] = '\0';
    }
    go_up(own_path, 2);
}

char *full_class_path(const char *plugins) {
    char installed[PATH_MAX], jar[PATH_MAX], *class_path = NULL;
    int fits = join(installed, own_path, "share/scrubjay/scrubjay-native.jar");
    const char *named = or_environment(NULL, "SCRUBJAY_JAR");
    if (!(named || fits) || !realpath(named ? named : installed, jar)) {
        fail(SCRUBJAY_ERROR_JVM, "%s is missing; install Scrubjay again, or set SCRUBJAY_JAR to the jar",
             named ? named : installed);
    } else if (asprintf(&class_path, "%s%s%s", jar, plugins ? ":" : "", plugins ? plugins : "") < 0) {
        fail(SCRUBJAY_ERROR_JVM, "out of memory");
        return NULL;
    }
    return class_path;
}
