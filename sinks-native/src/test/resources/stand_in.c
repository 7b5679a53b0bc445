/*
 * Stands in for libSystem of macOS and Advapi32 of Windows. It has their symbols, checks each argument as far as their
 * documentation goes, and appends one line per call to the file CALLS, with text in hex. A breach is a line that
 * starts with "breach". With NO_FORMAT, no system image has a string to borrow.
 */
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void record(const char *head, const void *text, size_t length) {
    FILE *calls = fopen(CALLS, "a");
    fprintf(calls, "%s ", head);
    for (size_t i = 0; i < length; i++) fprintf(calls, "%02x", ((const uint8_t *) text)[i]);
    fputc('\n', calls);
    fclose(calls);
}

#define REQUIRE(condition) do { if (!(condition)) record("breach", #condition, strlen(#condition)); } while (0)
#define IMAGE(name, strings) {name, strings, sizeof strings}

static const struct image { const char *name; const char *strings; size_t size; } images[] = {
    IMAGE("/opt/jdk/bin/java", "%{public}s"),
    {"/usr/lib/libno_section.dylib", NULL, 0},
    IMAGE("/usr/lib/libother.dylib", "%s\0%{public}s failed\0%{public}d"),
#ifndef NO_FORMAT
    IMAGE("/System/Library/Frameworks/Some.framework/Some", "started\0%{public}s\0done"),
#endif
};

uint32_t _dyld_image_count(void) { return sizeof images / sizeof *images; }
const char *_dyld_get_image_name(uint32_t i) { return images[i].name; }
const void *_dyld_get_image_header(uint32_t i) { return &images[i]; }

const char *getsectiondata(const struct image *image, const char *segment, const char *section, unsigned long *size) {
    if (strcmp(segment, "__TEXT") || strcmp(section, "__oslogstring")) return NULL;
    *size = image->size;
    return image->strings;
}

void *os_log_create(const char *subsystem, const char *category) {
    char *log = malloc(strlen(subsystem) + strlen(category) + 2);
    sprintf(log, "%s/%s", subsystem, category);
    record("create", log, strlen(log));
    return log;
}

/* Debug is off, as it is out of the box. */
bool os_log_type_enabled(const char *log, uint8_t type) { return log && type != 0x02; }

void _os_log_impl(const struct image *image, const char *log, uint8_t type, const char *format, const uint8_t *buffer,
                  uint32_t size) {
    REQUIRE(image == &images[3]);
    REQUIRE(format >= image->strings && format < image->strings + image->size);
    REQUIRE(strcmp(format, "%{public}s") == 0);
    REQUIRE(size == 12 && (uintptr_t) buffer % 16 == 0 && memcmp(buffer, "\x02\x01\x22\x08", 4) == 0);
    const char *text;
    memcpy(&text, buffer + 4, sizeof text);
    REQUIRE(strlen(text) <= 1015);
    char head[1200];
    snprintf(head, sizeof head, "os_log %s type=0x%02x", log, type);
    record(head, text, strlen(text));
}

void syslog(int priority, const char *format, ...) {
    REQUIRE(strcmp(format, "%s") == 0);
    va_list arguments;
    va_start(arguments, format);
    const char *text = va_arg(arguments, const char *);
    va_end(arguments);
    char head[32];
    snprintf(head, sizeof head, "syslog priority=%d", priority);
    record(head, text, strlen(text));
}

static size_t units(const uint16_t *text) {
    size_t count = 0;
    while (text[count]) count++;
    return count;
}

static int registered;
static bool service_restarted;

void *RegisterEventSourceW(const uint16_t *server, const uint16_t *source) {
    REQUIRE(server == NULL && !registered);
    record("register", source, 2 * units(source));
    registered = 1;
    return &registered;
}

int32_t DeregisterEventSource(void *handle) {
    REQUIRE(handle == &registered && registered);
    record("deregister", "", 0);
    registered = 0;
    return 1;
}

/* Text that ends in '!' is refused for good; the first that ends in '?' meets a service that has been restarted. */
int32_t ReportEventW(void *handle, uint16_t type, uint16_t category, uint32_t id, void *sid, uint16_t count,
                     uint32_t data_size, const uint16_t **strings, void *data) {
    REQUIRE(handle == &registered && registered);
    REQUIRE(category == 0 && id >= 1 && id <= 1000 && !sid && count == 1 && data_size == 0 && !data);
    size_t length = units(strings[0]);
    REQUIRE(length <= 31839);
    uint16_t last = strings[0][length - 1];
    if (last == '!' || (last == '?' && !service_restarted)) {
        service_restarted |= last == '?';
        errno = last == '!' ? 87 : 6;
        return 0;
    }
    char head[32];
    snprintf(head, sizeof head, "event type=%d", type);
    record(head, strings[0], 2 * length);
    return 1;
}
