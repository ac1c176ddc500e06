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
/** Flag: every channel is a float, with 1 as full intensity. */
#define SL_FORMAT_FLOAT ((sl_format)1 << 16)

#define SL_FORMAT_XRGB8888 SL_FORMAT_RGB(32, 16, 8, 8, 8, 0, 8, 0, 0)  /**< Most displays. */
#define SL_FORMAT_ARGB8888 SL_FORMAT_RGB(32, 16, 8, 8, 8, 0, 8, 24, 8) /**< Premultiplied. */
#define SL_FORMAT_RGB888 SL_FORMAT_RGB(24, 16, 8, 8, 8, 0, 8, 0, 0)    /**< Bytes B, G, R. */
#define SL_FORMAT_RGB565 SL_FORMAT_RGB(16, 11, 5, 5, 6, 0, 5, 0, 0)    /**< Small panels. */
#define SL_FORMAT_GRAY8 SL_FORMAT_GRAY(8)                              /**< 256 grays. */
#define SL_FORMAT_INDEXED8 SL_FORMAT_INDEXED(8)                        /**< 256 palette entries. */
#define SL_FORMAT_A8 SL_FORMAT_RGB(8, 0, 0, 0, 0, 0, 0, 0, 8) /**< Alpha alone, for masks. */

/** The size of a pixel in bits. */
static inline int sl_format_bits(sl_format format) {
    return (int)(format & 0xff);
}

/** The name of a common format, such as "rgb565", or NULL. */
SL_API const char *sl_format_name(sl_format format);

/** The format with that name, in any case. The error lists the names. */
SL_API sl_status sl_format_parse(const char *name, sl_format *format, sl_error *error);

SL_END_DECLS

#endif
