/* What the DRM and fbdev back ends say and choose alike. */
#ifndef SL_KERNEL_IO_DEVICE_H
#define SL_KERNEL_IO_DEVICE_H

#include "kernel_io/backend.h"

/* Why a display's device node did not open, with the remedy. */
sl_status sl_device_open_error(sl_error *error, const char *path, int code);

/* The error for a device that another program draws on. */
sl_status sl_device_busy_error(sl_error *error, const char *path);

/*
 * The index of the mode that suits the request best, or -1. The modes start with the default, which
 * a screen that is being reopened falls back to.
 */
int sl_mode_choose(const sl_mode *modes, size_t count, const sl_screen_request *request);

/* The error for that -1, which lists the modes. */
sl_status sl_mode_error(sl_error *error, const char *screen, const sl_mode *modes, size_t count,
                        sl_mode wanted);

/* A format's name for a message. */
const char *sl_format_label(sl_format format);

#endif
