#include "kernel_io/fbdev/layout.h"

#include <string.h>

static uint32_t mask_of(struct fb_bitfield field) {
    if (field.length > 16 || field.offset + field.length > 32)
        return 0;
    return (uint32_t)(((UINT64_C(1) << field.length) - 1) << field.offset);
}

/*
 * The kernel's own drawing code keeps the leftmost of several pixels in a byte in its lowest bits
 * on a little-endian machine. A driver that is built the other way says so in `nonstd`.
 */
static sl_format bit_order(const struct fb_var_screeninfo *variable) {
    bool reversed = variable->nonstd == FB_NONSTD_REV_PIX_IN_B;
    return variable->bits_per_pixel < 8 && !reversed ? SL_FORMAT_LSB_FIRST : 0;
}

/* These pass on the firmware's reserved bits as alpha. */
static bool is_firmware(const struct fb_fix_screeninfo *fixed) {
    return !strncmp(fixed->id, "VESA VGA", sizeof fixed->id) ||
           !strncmp(fixed->id, "EFI VGA", sizeof fixed->id);
}

static sl_format describe(const struct fb_fix_screeninfo *fixed,
                          const struct fb_var_screeninfo *variable) {
    int bits = (int)variable->bits_per_pixel;
    bits = bits == 12 || bits == 15 ? 16 : bits;
    if (bits < 1 || bits > 32 || variable->grayscale > 1)
        return 0;
    switch (fixed->visual) {
    case FB_VISUAL_MONO01:
        return bits <= 8 ? SL_FORMAT_GRAY(bits) | SL_FORMAT_INVERTED : 0;
    case FB_VISUAL_MONO10:
        return bits <= 8 ? SL_FORMAT_GRAY(bits) : 0;
    case FB_VISUAL_STATIC_PSEUDOCOLOR:
        return variable->grayscale && bits <= 8 ? SL_FORMAT_GRAY(bits) : SL_FORMAT_INDEXED(bits);
    case FB_VISUAL_PSEUDOCOLOR:
        return SL_FORMAT_INDEXED(bits);
    case FB_VISUAL_TRUECOLOR:
    case FB_VISUAL_DIRECTCOLOR:
        if (bits <= 16 && (variable->grayscale || variable->red.offset == variable->blue.offset))
            return SL_FORMAT_GRAY(bits);
        return sl_format_from_masks(bits, mask_of(variable->red), mask_of(variable->green),
                                    mask_of(variable->blue),
                                    is_firmware(fixed) ? 0 : mask_of(variable->transp));
    default:
        return 0;
    }
}

sl_format sl_fbdev_format(const struct fb_fix_screeninfo *fixed,
                          const struct fb_var_screeninfo *variable) {
    bool packed = fixed->type == FB_TYPE_PACKED_PIXELS ||
                  (fixed->type == FB_TYPE_PLANES && variable->bits_per_pixel == 1);
    sl_format format = packed ? describe(fixed, variable) : 0;
    format = format ? format | bit_order(variable) : 0;
    return sl_format_is_valid(format) ? format : 0;
}

void sl_fbdev_ask_for_format(struct fb_var_screeninfo *variable, sl_format format) {
    struct fb_bitfield *fields[] = {&variable->red, &variable->green, &variable->blue,
                                    &variable->transp};
    bool rgb = sl_format_get_model(format) == SL_MODEL_RGB;
    variable->bits_per_pixel = sl_format_bits(format);
    variable->grayscale = 0;
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++) {
        *fields[channel] = (struct fb_bitfield){0};
        if (rgb) {
            fields[channel]->offset = sl_format_channel_shift(format, channel);
            fields[channel]->length = sl_format_channel_bits(format, channel);
        } else if (channel != SL_CHANNEL_ALPHA) {
            fields[channel]->length = variable->bits_per_pixel;
        }
    }
}

size_t sl_fbdev_stride(const struct fb_fix_screeninfo *fixed,
                       const struct fb_var_screeninfo *variable) {
    if (fixed->line_length)
        return fixed->line_length;
    return ((size_t)variable->xres_virtual * variable->bits_per_pixel + 7) / 8;
}

static double clocks_per_frame(const struct fb_var_screeninfo *v) {
    return ((double)v->left_margin + v->xres + v->right_margin + v->hsync_len) *
           ((double)v->upper_margin + v->yres + v->lower_margin + v->vsync_len);
}

sl_mode sl_fbdev_mode(const struct fb_var_screeninfo *variable) {
    double picoseconds = clocks_per_frame(variable) * variable->pixclock;
    return (sl_mode){(int)variable->xres, (int)variable->yres,
                     picoseconds ? 1e12 / picoseconds : 0};
}

void sl_fbdev_ask_for_mode(struct fb_var_screeninfo *variable, sl_mode mode) {
    sl_mode old = sl_fbdev_mode(variable);
    uint32_t width = mode.width ? (uint32_t)mode.width : variable->xres;
    uint32_t height = mode.height ? (uint32_t)mode.height : variable->yres;
    if (width != variable->xres || height != variable->yres) {
        /* Blanking in the proportions of the VESA modes, in whole characters. */
        variable->xres = variable->xres_virtual = width;
        variable->yres = variable->yres_virtual = height;
        variable->right_margin = width / 320 * 8 + 8;
        variable->hsync_len = width / 64 * 8 + 8;
        variable->left_margin = width / 56 * 8 + 8;
        variable->lower_margin = 3;
        variable->vsync_len = 4;
        variable->upper_margin = height / 28 + 6;
    }
    double refresh = mode.refresh ? mode.refresh : old.refresh >= 20 ? old.refresh : 60;
    if (variable->pixclock)
        variable->pixclock = (uint32_t)(1e12 / (clocks_per_frame(variable) * refresh) + 0.5);
}

bool sl_fbdev_is_emulated(const struct fb_fix_screeninfo *fixed) {
    /* The id is the driver's name and "drmfb", cut to fit. */
    size_t length = strnlen(fixed->id, sizeof fixed->id);
    for (size_t tail = 5; tail >= 3 && tail <= length; tail--)
        if ((tail == 5 || length >= sizeof fixed->id - 1) &&
            !memcmp(fixed->id + length - tail, "drmfb", tail))
            return true;
    return false;
}
