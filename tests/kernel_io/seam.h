/*
 * A seam under open, ioctl, mmap and allocation. A program that links it replaces those calls for
 * itself and for libdrm, so it can fail any one of them, or answer them from a fake.
 */
#ifndef TESTS_KERNEL_IO_SEAM_H
#define TESTS_KERNEL_IO_SEAM_H

#include <sys/types.h>

#include <scanlight/context.h>

/* What a hook returns to let the real call go ahead. Otherwise it gives a result, or -errno. */
#define SEAM_PASS (-1000000)

struct seam {
    int (*open)(const char *path, int flags);
    int (*ioctl)(int descriptor, unsigned long request, void *argument);
    void (*close)(int descriptor);
    void (*redirect_mapping)(int *descriptor, off_t *offset);

    long calls;            /* So far. */
    long fail_at;          /* The number of the call that fails, from 1; 0 for none. */
    int fail_with;         /* Its errno. */
    char failed[96];       /* What that call was; empty until then. */
    long blocks, mappings; /* Not yet freed, and shared ones not yet unmapped. */
};

extern struct seam *seam;

/* From now on the calls of child processes count too. */
void seam_share_with_children(void);

/* A context with one thread, whose allocations pass through the seam. */
sl_context *seam_context(void);

int seam_open_descriptors(void);

#endif
