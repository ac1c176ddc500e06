#include "input/device/pattern.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "input/event/names.h"

static bool is_same_file(const char *path, const char *other) {
    struct stat one, two;
    return stat(path, &one) == 0 && stat(other, &two) == 0 && one.st_dev == two.st_dev &&
           one.st_ino == two.st_ino;
}

static bool part_matches(const sl_input_device *device, const char *part) {
    for (int bit = 0; sl_device_kind_names[bit]; bit++)
        if (strcmp(part, sl_device_kind_names[bit]) == 0)
            return device->kinds >> bit & 1;
    if (*part == '/')
        return is_same_file(part, device->path);
    char ids[24];
    snprintf(ids, sizeof ids, "%04x:%04x", (unsigned)device->vendor, (unsigned)device->product);
    return strcasecmp(part, ids) == 0 || strcmp(part, device->name) == 0 ||
           fnmatch(part, device->name, 0) == 0 || fnmatch(part, device->port, 0) == 0;
}

bool sl_device_matches(const sl_input_device *device, const char *pattern) {
    if (*pattern && strcmp(pattern, device->name) == 0) /* A name may hold commas itself. */
        return true;
    while (*(pattern += strspn(pattern, ", "))) {
        char part[PATH_MAX];
        size_t length = strcspn(pattern, ",");
        snprintf(part, sizeof part, "%.*s", (int)length, pattern);
        if (part_matches(device, part))
            return true;
        pattern += length;
    }
    return false;
}
