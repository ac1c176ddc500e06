/* The kernel's small files under /sys. Paths are made as printf makes text. */
#ifndef SL_KERNEL_IO_SYSFS_H
#define SL_KERNEL_IO_SYSFS_H

#include <scanlight/core.h>

/* Reads the first line into `text`. Returns 0, or an errno and empty text. */
int sl_sysfs_read(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Reads a whole number; -1 if there is none. */
long sl_sysfs_number(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Reads the last part of a link's target into `name`; empty if there is no such link. */
void sl_sysfs_link_name(char *name, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
