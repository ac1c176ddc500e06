/* What a frame buffer's description says about its pixels and its timing. */
#ifndef SL_KERNEL_IO_FBDEV_LAYOUT_H
#define SL_KERNEL_IO_FBDEV_LAYOUT_H

#include <linux/fb.h>

#include <scanlight/display.h>

/* The format that the visual and the bit fields describe; 0 for planes, text or YUV. */
sl_format sl_fbdev_format(const struct fb_fix_screeninfo *fixed,
                          const struct fb_var_screeninfo *variable);

/* Fills in the depth and bit fields that ask a driver for `format`. */
void sl_fbdev_ask_for_format(struct fb_var_screeninfo *variable, sl_format format);

/* The bytes from one row to the next, which a few drivers leave for us to work out. */
size_t sl_fbdev_stride(const struct fb_fix_screeninfo *fixed,
                       const struct fb_var_screeninfo *variable);

/* The size, and the refresh rate if the timings give one. */
sl_mode sl_fbdev_mode(const struct fb_var_screeninfo *variable);

/* Fills in the size and timings that ask a driver for `mode`. */
void sl_fbdev_ask_for_mode(struct fb_var_screeninfo *variable, sl_mode mode);

/* Whether DRM emulates this device, which then cannot change its mode. */
bool sl_fbdev_is_emulated(const struct fb_fix_screeninfo *fixed);

#endif
