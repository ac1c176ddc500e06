/** @file
 * Colors, and the ways that memory holds them. Plain values, safe on any thread.
 */
#ifndef SCANLIGHT_FORMAT_H
#define SCANLIGHT_FORMAT_H

#include <scanlight/core.h>

SL_BEGIN_DECLS

/** An sRGB color with straight alpha, as 0xAARRGGBB. */
typedef uint32_t sl_color;

/** A color from channels of 0 to 255. */
#define SL_RGBA(red, green, blue, alpha)                                                           \
    ((sl_color)(alpha) << 24 | (sl_color)(red) << 16 | (sl_color)(green) << 8 | (sl_color)(blue))
/** An opaque color from channels of 0 to 255. */
#define SL_RGB(red, green, blue) SL_RGBA(red, green, blue, 255)

/**
 * A description of a pixel, packed into an integer so that formats are constants and compare with
 * `==`. Combine one of the layout macros with flags by `|`. Zero is no format: in options, the
 * default. A pixel is a little-endian integer unless a flag says otherwise, as in DRM's names.
 */
typedef uint64_t sl_format;

/** What the bits of a pixel mean. */
typedef enum sl_format_model {
    SL_MODEL_RGB = 1, /**< Red, green, blue and alpha; any may be absent. */
    SL_MODEL_GRAY,    /**< A gray level, in the place of red, and perhaps alpha. */
    SL_MODEL_INDEXED, /**< An entry of a palette. */
} sl_format_model;

/** A channel of `bits` bits (0 to 16) whose lowest is bit `shift` of the pixel. */
#define SL_CHANNEL(shift, bits) ((sl_format)(shift) | (sl_format)(bits) << 5)
/** A layout of 1, 2, 4, 8, 16, 24 or 32 bits a pixel, from four SL_CHANNEL() values. */
#define SL_FORMAT(model, bits, red, green, blue, alpha)                                            \
    ((sl_format)(bits) | (sl_format)(model) << 8 | (sl_format)(red) << 24 |                        \
     (sl_format)(green) << 34 | (sl_format)(blue) << 44 | (sl_format)(alpha) << 54)
/** An RGB layout from the shift and width of each channel. */
#define SL_FORMAT_RGB(bits, rs, rb, gs, gb, bs, bb, as, ab)                                        \
    SL_FORMAT(SL_MODEL_RGB, bits, SL_CHANNEL(rs, rb), SL_CHANNEL(gs, gb), SL_CHANNEL(bs, bb),      \
              SL_CHANNEL(as, ab))
/** Gray levels of 1 to 16 bits; 0 is black. */
#define SL_FORMAT_GRAY(bits) SL_FORMAT(SL_MODEL_GRAY, bits, SL_CHANNEL(0, bits), 0, 0, 0)
/** Palette indices of 1 to 8 bits. */
#define SL_FORMAT_INDEXED(bits) SL_FORMAT(SL_MODEL_INDEXED, bits, 0, 0, 0, 0)

/** Flag: the most significant byte of a pixel comes first. */
#define SL_FORMAT_BIG_ENDIAN ((sl_format)1 << 12)
/** Flag: with several pixels in a byte, the leftmost is in the lowest bits, not the highest. */
#define SL_FORMAT_LSB_FIRST ((sl_format)1 << 13)
/** Flag: the color channels are not multiplied by alpha. */
#define SL_FORMAT_STRAIGHT_ALPHA ((sl_format)1 << 14)
/** Flag: gray level 0 is white. */
#define SL_FORMAT_INVERTED ((sl_format)1 << 15)
/** Flag of SL_FORMAT_RGBA_FLOAT and SL_FORMAT_GRAY_FLOAT, in which 1 is full intensity. */
#define SL_FORMAT_FLOAT ((sl_format)1 << 16)

/** Most displays. */
#define SL_FORMAT_XRGB8888 SL_FORMAT_RGB(32, 16, 8, 8, 8, 0, 8, 0, 0)
/** Premultiplied: the format that drawing works in. */
#define SL_FORMAT_ARGB8888 SL_FORMAT_RGB(32, 16, 8, 8, 8, 0, 8, 24, 8)
/** Each pixel is an sl_color. */
#define SL_FORMAT_ARGB8888_STRAIGHT (SL_FORMAT_ARGB8888 | SL_FORMAT_STRAIGHT_ALPHA)
/** Bytes R, G, B and one unused. */
#define SL_FORMAT_XBGR8888 SL_FORMAT_RGB(32, 0, 8, 8, 8, 16, 8, 0, 0)
/** Bytes R, G, B, A. */
#define SL_FORMAT_ABGR8888 SL_FORMAT_RGB(32, 0, 8, 8, 8, 16, 8, 24, 8)
/** Bytes unused, B, G, R. */
#define SL_FORMAT_RGBX8888 SL_FORMAT_RGB(32, 24, 8, 16, 8, 8, 8, 0, 0)
/** Bytes A, B, G, R. */
#define SL_FORMAT_RGBA8888 SL_FORMAT_RGB(32, 24, 8, 16, 8, 8, 8, 0, 8)
/** Bytes unused, R, G, B. */
#define SL_FORMAT_BGRX8888 SL_FORMAT_RGB(32, 8, 8, 16, 8, 24, 8, 0, 0)
/** Bytes A, R, G, B. */
#define SL_FORMAT_BGRA8888 SL_FORMAT_RGB(32, 8, 8, 16, 8, 24, 8, 0, 8)
/** Ten bits a channel, red highest. */
#define SL_FORMAT_XRGB2101010 SL_FORMAT_RGB(32, 20, 10, 10, 10, 0, 10, 0, 0)
/** Ten bits a channel, blue highest. */
#define SL_FORMAT_XBGR2101010 SL_FORMAT_RGB(32, 0, 10, 10, 10, 20, 10, 0, 0)
/** Ten bits a channel, and two of alpha. */
#define SL_FORMAT_ARGB2101010 SL_FORMAT_RGB(32, 20, 10, 10, 10, 0, 10, 30, 2)
/** Bytes B, G, R. */
#define SL_FORMAT_RGB888 SL_FORMAT_RGB(24, 16, 8, 8, 8, 0, 8, 0, 0)
/** Bytes R, G, B. */
#define SL_FORMAT_BGR888 SL_FORMAT_RGB(24, 0, 8, 8, 8, 16, 8, 0, 0)
/** Small panels. */
#define SL_FORMAT_RGB565 SL_FORMAT_RGB(16, 11, 5, 5, 6, 0, 5, 0, 0)
/** The same with blue highest. */
#define SL_FORMAT_BGR565 SL_FORMAT_RGB(16, 0, 5, 5, 6, 11, 5, 0, 0)
/** 15-bit color. */
#define SL_FORMAT_XRGB1555 SL_FORMAT_RGB(16, 10, 5, 5, 5, 0, 5, 0, 0)
/** The same with blue highest. */
#define SL_FORMAT_XBGR1555 SL_FORMAT_RGB(16, 0, 5, 5, 5, 10, 5, 0, 0)
/** 15-bit color and one bit of alpha. */
#define SL_FORMAT_ARGB1555 SL_FORMAT_RGB(16, 10, 5, 5, 5, 0, 5, 15, 1)
/** 12-bit color. */
#define SL_FORMAT_XRGB4444 SL_FORMAT_RGB(16, 8, 4, 4, 4, 0, 4, 0, 0)
/** Four bits a channel. */
#define SL_FORMAT_ARGB4444 SL_FORMAT_RGB(16, 8, 4, 4, 4, 0, 4, 12, 4)
/** 256 colors with no palette. */
#define SL_FORMAT_RGB332 SL_FORMAT_RGB(8, 5, 3, 2, 3, 0, 2, 0, 0)
/** Alpha alone, for masks. */
#define SL_FORMAT_A8 SL_FORMAT_RGB(8, 0, 0, 0, 0, 0, 0, 0, 8)
/** One bit of alpha. */
#define SL_FORMAT_A1 SL_FORMAT_RGB(1, 0, 0, 0, 0, 0, 0, 0, 1)

#define SL_FORMAT_GRAY1 SL_FORMAT_GRAY(1)       /**< Black and white. */
#define SL_FORMAT_GRAY2 SL_FORMAT_GRAY(2)       /**< 4 grays. */
#define SL_FORMAT_GRAY4 SL_FORMAT_GRAY(4)       /**< 16 grays, as e-paper has. */
#define SL_FORMAT_GRAY8 SL_FORMAT_GRAY(8)       /**< 256 grays. */
#define SL_FORMAT_GRAY16 SL_FORMAT_GRAY(16)     /**< 65536 grays. */
#define SL_FORMAT_INDEXED1 SL_FORMAT_INDEXED(1) /**< 2 palette entries. */
#define SL_FORMAT_INDEXED2 SL_FORMAT_INDEXED(2) /**< 4 palette entries. */
#define SL_FORMAT_INDEXED4 SL_FORMAT_INDEXED(4) /**< 16 palette entries. */
#define SL_FORMAT_INDEXED8 SL_FORMAT_INDEXED(8) /**< 256 palette entries. */

/** Four floats: red, green, blue and alpha, sRGB-encoded and premultiplied. */
#define SL_FORMAT_RGBA_FLOAT (SL_FORMAT(SL_MODEL_RGB, 128, 0, 0, 0, 0) | SL_FORMAT_FLOAT)
/** One float. */
#define SL_FORMAT_GRAY_FLOAT (SL_FORMAT(SL_MODEL_GRAY, 32, 0, 0, 0, 0) | SL_FORMAT_FLOAT)

/** The channels of a pixel, in the order that SL_FORMAT() takes them. */
typedef enum sl_channel {
    SL_CHANNEL_RED,   /**< Or the gray level. */
    SL_CHANNEL_GREEN, /**< Green. */
    SL_CHANNEL_BLUE,  /**< Blue. */
    SL_CHANNEL_ALPHA, /**< Opacity. */
} sl_channel;

/** The size of a pixel in bits. */
static inline int sl_format_bits(sl_format format) {
    return (int)(format & 0xff);
}

/** What its bits mean. */
static inline sl_format_model sl_format_get_model(sl_format format) {
    return (sl_format_model)(format >> 8 & 0xf);
}

/** The width of a channel; 0 if it is absent, and in indexed and float formats. */
static inline int sl_format_channel_bits(sl_format format, sl_channel channel) {
    return (int)(format >> (29 + 10 * channel) & 31);
}

/** The position of a channel's lowest bit. */
static inline int sl_format_channel_shift(sl_format format, sl_channel channel) {
    return (int)(format >> (24 + 10 * channel) & 31);
}

/** Whether pixels are entries of a palette. */
static inline bool sl_format_is_indexed(sl_format format) {
    return sl_format_get_model(format) == SL_MODEL_INDEXED;
}

/** Whether pixels have an alpha channel. An indexed format has none, though its palette may. */
static inline bool sl_format_has_alpha(sl_format format) {
    return sl_format_channel_bits(format, SL_CHANNEL_ALPHA) || sl_format_bits(format) == 128;
}

/** The bytes that `width` pixels take, with no padding. */
static inline size_t sl_format_row_bytes(sl_format format, int width) {
    return ((size_t)width * (size_t)sl_format_bits(format) + 7) / 8;
}

/** Whether a surface can have this format: its channels fit in a pixel and do not overlap. */
SL_API bool sl_format_is_valid(sl_format format);

/** The RGB format with these channel masks, or 0 if they describe none. */
SL_API sl_format sl_format_from_masks(int bits, uint32_t red, uint32_t green, uint32_t blue,
                                      uint32_t alpha);

/** Format number `index` among those that have a name, or 0 past the last. */
SL_API sl_format sl_format_named(size_t index);

/** The name of a common format, such as "rgb565", or NULL. */
SL_API const char *sl_format_name(sl_format format);

/** The format with that name, in any case. The error lists the names. */
SL_API sl_status sl_format_parse(const char *name, sl_format *format, sl_error *error);

SL_END_DECLS

#endif
