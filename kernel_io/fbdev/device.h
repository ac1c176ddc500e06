/* An open frame buffer device, and the screen on it. */
#ifndef SL_KERNEL_IO_FBDEV_DEVICE_H
#define SL_KERNEL_IO_FBDEV_DEVICE_H

#include <sys/ioctl.h>

#include "kernel_io/device.h"
#include "kernel_io/fbdev/layout.h"

#define SL_MAX_FRAME_BUFFERS 32

typedef struct sl_fbdev {
    int descriptor;
    char path[SL_SCREEN_NAME_SIZE - 8];
    struct fb_fix_screeninfo fixed;
    struct fb_var_screeninfo variable;
} sl_fbdev;

/* Opens and describes it. A failure leaves the descriptor at -1. */
sl_status sl_fbdev_open(sl_context *context, sl_fbdev *device, const char *path, sl_error *error);

/* An ioctl that outlasts interruptions. Returns 0 or an errno. */
int sl_fbdev_request(const sl_fbdev *device, unsigned long request, void *argument);

/* Reads the description again. Returns 0 or an errno. */
int sl_fbdev_read(sl_fbdev *device);

/* Takes the device until it is closed, unless another program draws on it. */
sl_status sl_fbdev_claim(const sl_fbdev *device, sl_error *error);

/* Sets the mode, depth and pages that the request wants, as far as the driver allows. */
sl_status sl_fbdev_configure(sl_fbdev *device, const sl_screen_request *request, sl_error *error);

/* Fails unless we can draw in the device's layout. */
sl_status sl_fbdev_check_layout(const sl_fbdev *device, sl_format format, sl_error *error);

/* A length of the panel from the description, which may be one of several marks for "unknown". */
static inline int sl_fbdev_millimeters(uint32_t length) {
    return length < 100000 ? (int)length : 0;
}

bool sl_fbdev_list(sl_context *context, sl_display_list *list);

#endif
