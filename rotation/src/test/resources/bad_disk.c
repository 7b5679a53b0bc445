/* Preloaded into a JVM, this makes the disk under its *.log files fail or crawl, which no real one does on demand. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_log(int file) {
    char link[64], path[4096];
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    ssize_t length = readlink(link, path, sizeof path);
    return length > 4 && memcmp(path + length - 4, ".log", 4) == 0;
}

static int setting(const char *name) {
    const char *value = getenv(name);
    return value ? atoi(value) : 0;
}

static void note(const char *call, long number) {
    FILE *calls = fopen("calls", "a");
    fprintf(calls, "%s %ld\n", call, number);
    fclose(calls);
}

int fdatasync(int file) {
    static int failed;
    int (*real)(int) = dlsym(RTLD_NEXT, "fdatasync");
    if (!is_log(file)) return real(file);
    bool fails = failed++ < setting("FAILING_SYNCS");
    note("sync", fails ? -1 : 0);
    if (!fails) return real(file);
    errno = EIO;
    return -1;
}

ssize_t write(int file, const void *bytes, size_t length) {
    ssize_t (*real)(int, const void *, size_t) = dlsym(RTLD_NEXT, "write");
    if (is_log(file)) {
        note("write", length);
        usleep(1000 * setting("WRITE_MILLIS"));
    }
    return real(file, bytes, length);
}
