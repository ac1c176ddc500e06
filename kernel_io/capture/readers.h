/* The two ways to read a screen. */
#ifndef SL_KERNEL_IO_CAPTURE_READERS_H
#define SL_KERNEL_IO_CAPTURE_READERS_H

#include "kernel_io/capture/capture.h"

typedef struct sl_scanout {
    bool wants_picture; /* Else only the size is read. */
    sl_mode size;
    sl_surface *picture;
} sl_scanout;

/* An empty address takes the first that shows a picture. SL_ERROR_NOT_FOUND if there is no device.
 */
sl_status sl_capture_read_drm(sl_capture *capture, const char *address, sl_scanout *scanout,
                              sl_error *error);
sl_status sl_capture_read_fbdev(sl_context *context, const char *address, sl_scanout *scanout,
                                sl_error *error);

/* Mapped video memory, and where the screen lies in it. */
typedef struct sl_scanout_memory {
    void *bytes;
    size_t size, offset, stride;
    sl_format format;
    uint32_t x, y;
    const sl_gamma_table *palette; /* For an indexed format. */
} sl_scanout_memory;

/* Makes the scanout's picture, after checking that it lies within the memory. */
sl_status sl_scanout_copy(sl_context *context, const sl_scanout_memory *memory, sl_scanout *scanout,
                          sl_error *error);

#endif
