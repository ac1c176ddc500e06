/** @file
 * Colors as text, color models, and mixing. Plain functions, safe on any thread.
 *
 * A color in a model is an sl_vec3 of its three components. Hue is in degrees, with red at 0, and
 * is 0 for a gray. For the CIE's spaces with any white, see cie.h.
 */
#ifndef SCANLIGHT_COLOR_H
#define SCANLIGHT_COLOR_H

#include <scanlight/format.h>
#include <scanlight/vector.h>

SL_BEGIN_DECLS

/** The room that sl_color_format() needs. */
#define SL_COLOR_TEXT_SIZE 10

/**
 * Reads a CSS color in any case: `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, a name, `transparent`,
 * or `rgb()`, `rgba()`, `hsl()` or `hsla()` with commas or spaces.
 */
SL_API sl_status sl_color_parse(const char *text, sl_color *color, sl_error *error);

/** Writes `#rrggbb`, or `#rrggbbaa` unless the color is opaque, and returns `text`. */
SL_API const char *sl_color_format(sl_color color, char text[SL_COLOR_TEXT_SIZE]);

/** The CSS name of exactly this color, or NULL. */
SL_API const char *sl_color_name(sl_color color);

/** A way to give a color three numbers. Those without a stated range run from 0 to 1. */
typedef enum sl_color_model {
    SL_COLOR_RGB,        /**< Red, green and blue, sRGB-encoded. */
    SL_COLOR_LINEAR_RGB, /**< The same as amounts of light. */
    SL_COLOR_CMY,        /**< Cyan, magenta and yellow: one minus each of RGB. */
    SL_COLOR_YIQ,        /**< NTSC's luma, and two chroma axes within 0.6 of zero. */
    SL_COLOR_HSV,        /**< Hue, saturation and value: the hexcone. */
    SL_COLOR_HLS,        /**< Hue, lightness and saturation: the double hexcone. */
    SL_COLOR_XYZ,        /**< CIE 1931, where sRGB's white has a Y of 1. */
    SL_COLOR_XYY,        /**< Chromaticity x and y, and luminance Y. */
    SL_COLOR_LAB,        /**< CIE 1976 L* (0 to 100), a* and b*, under sRGB's white. */
    SL_COLOR_LUV,        /**< CIE 1976 L*, u* and v*, likewise. */
    SL_COLOR_LCH,        /**< Lab in polar form: L*, chroma and hue. */
    SL_COLOR_OKLAB,      /**< Lightness and two axes near zero; mixes with the least hue shift. */
} sl_color_model;

/** From one model to another. Nothing is clamped, so colors outside sRGB survive. */
SL_API sl_vec3 sl_color_convert(sl_vec3 components, sl_color_model from, sl_color_model to);

/** The components of a color, without its alpha. */
SL_API sl_vec3 sl_color_to_model(sl_color color, sl_color_model model);

/** The opaque color with these components, each sRGB channel clamped. */
SL_API sl_color sl_color_from_model(sl_vec3 components, sl_color_model model);

/** Cyan, magenta, yellow and black, where black replaces all that the three inks share. */
SL_API sl_vec4 sl_rgb_to_cmyk(sl_vec3 rgb);

/** The inverse of that. Too much ink stops at black. */
SL_API sl_vec3 sl_rgb_from_cmyk(sl_vec4 cmyk);

/** The point `amount` of the way between two colors of a model. Hue goes the short way around. */
SL_API sl_vec3 sl_color_interpolate(sl_vec3 from, sl_vec3 to, double amount, sl_color_model model);

/** The same for colors, with `amount` clamped to 0..1. Alpha mixes on its own. */
SL_API sl_color sl_color_mix(sl_color from, sl_color to, double amount, sl_color_model model);

/** Moves toward white by `amount`, from 0 to 1. These three keep alpha. */
SL_API sl_color sl_color_tint(sl_color color, double amount);

/** Moves toward black. */
SL_API sl_color sl_color_shade(sl_color color, double amount);

/** Moves toward middle gray. */
SL_API sl_color sl_color_tone(sl_color color, double amount);

/** The gray, from 0 to 1, that a monochrome screen shows: the Y of YIQ. */
SL_API double sl_color_luma(sl_color color);

/** The light that it gives, from 0 to 1: the Y of XYZ. */
SL_API double sl_color_luminance(sl_color color);

/** The contrast ratio of two colors, from 1 to 21. Small text wants at least 4.5. */
SL_API double sl_color_contrast(sl_color a, sl_color b);

/** Black or white, whichever is easier to read on `background`. */
SL_API sl_color sl_color_readable_on(sl_color background);

SL_END_DECLS

#endif
