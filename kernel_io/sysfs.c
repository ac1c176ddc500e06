#include "kernel_io/sysfs.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FORMAT_PATH(path, format)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(path, sizeof(path), format, arguments);                                          \
        va_end(arguments);                                                                         \
    } while (0)

int sl_sysfs_read(char *text, size_t size, const char *format, ...) {
    char path[PATH_MAX];
    FORMAT_PATH(path, format);
    text[0] = '\0';
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return errno;
    ssize_t length = read(file, text, size - 1);
    int code = length < 0 ? errno : 0;
    close(file);
    text[length < 0 ? 0 : length] = '\0';
    text[strcspn(text, "\n")] = '\0';
    return code;
}

long sl_sysfs_number(const char *format, ...) {
    char path[PATH_MAX], text[32], *end;
    FORMAT_PATH(path, format);
    sl_sysfs_read(text, sizeof text, "%s", path);
    long value = strtol(text, &end, 10);
    return end == text ? -1 : value;
}

void sl_sysfs_link_name(char *name, size_t size, const char *format, ...) {
    char path[PATH_MAX], target[PATH_MAX];
    FORMAT_PATH(path, format);
    ssize_t length = readlink(path, target, sizeof target - 1);
    target[length < 0 ? 0 : length] = '\0';
    const char *slash = strrchr(target, '/');
    snprintf(name, size, "%s", slash ? slash + 1 : target);
}
