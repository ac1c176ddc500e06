/** @file
 * Paints other than one color: gradients, images, tiles and stipples. The paint is part of a
 * canvas's state, and every fill, stroke, line and glyph uses it. The canvas's thread rule applies.
 *
 * Gradients and images are placed by the transform at the moment they are set. Tiles and stipples
 * are fixed to the pixel grid, so that neighboring fills line up. A refused paint changes nothing.
 */
#ifndef SCANLIGHT_PAINT_H
#define SCANLIGHT_PAINT_H

#include <scanlight/canvas.h>

SL_BEGIN_DECLS

/** The most stops in a gradient. */
#define SL_MAX_GRADIENT_STOPS 32
/** The longest side of a stipple. */
#define SL_MAX_STIPPLE_SIZE 32

/** What lies beyond the ends of a gradient or the sides of an image. */
typedef enum sl_extend {
    SL_EXTEND_PAD,     /**< The nearest color. */
    SL_EXTEND_REPEAT,  /**< The same again. */
    SL_EXTEND_REFLECT, /**< The same again, every other copy mirrored. */
    SL_EXTEND_NONE,    /**< Transparency. */
} sl_extend;

/** A color along a gradient. Between stops, colors mix with straight alpha, as in SVG. */
typedef struct sl_gradient_stop {
    double offset;  /**< From 0 to 1, and no less than the one before. Equal ones make an edge. */
    sl_color color; /**< The color there. */
} sl_gradient_stop;

/** A small one-bit pattern that repeats. */
typedef struct sl_stipple {
    int width, height;                  /**< From 1 to SL_MAX_STIPPLE_SIZE. */
    uint32_t rows[SL_MAX_STIPPLE_SIZE]; /**< The leftmost pixel of a row is bit `width - 1`. */
} sl_stipple;

/** The lines of a hatch. */
typedef enum sl_hatch {
    SL_HATCH_HORIZONTAL,     /**< Rows. */
    SL_HATCH_VERTICAL,       /**< Columns. */
    SL_HATCH_RISING,         /**< Diagonals that climb to the right. */
    SL_HATCH_FALLING,        /**< Diagonals that descend to the right. */
    SL_HATCH_CROSS,          /**< Rows and columns. */
    SL_HATCH_DIAGONAL_CROSS, /**< Both diagonals. */
} sl_hatch;

/** Paints a gradient from offset 0 at `from` to 1 at `to`. If they coincide, the last color. */
SL_API void sl_canvas_set_linear_gradient(sl_canvas *canvas, sl_vec2 from, sl_vec2 to,
                                          const sl_gradient_stop *stops, size_t count,
                                          sl_extend extend);

/** Paints a gradient from offset 0 at `center` to 1 at `radius` from it. */
SL_API void sl_canvas_set_radial_gradient(sl_canvas *canvas, sl_vec2 center, double radius,
                                          const sl_gradient_stop *stops, size_t count,
                                          sl_extend extend);

/** The same with offset 0 at `focus`, which must lie inside the circle: an off-center highlight. */
SL_API void sl_canvas_set_focal_gradient(sl_canvas *canvas, sl_vec2 center, double radius,
                                         sl_vec2 focus, const sl_gradient_stop *stops, size_t count,
                                         sl_extend extend);

/** Paints a gradient that turns once around `center`, clockwise on a screen, from `angle`. */
SL_API void sl_canvas_set_conic_gradient(sl_canvas *canvas, sl_vec2 center, double angle,
                                         const sl_gradient_stop *stops, size_t count);

/**
 * Paints with an image, whose pixel coordinates `placement` maps to real ones. The image is
 * borrowed while it is the paint of any state, and must not be the target.
 */
SL_API void sl_canvas_set_image(sl_canvas *canvas, const sl_surface *image, sl_affine placement,
                                sl_sampling sampling, sl_extend extend);

/**
 * Paints with copies of `tile` side by side, one with its top left at (x, y). It is borrowed as an
 * image is. Between indexed surfaces whose palettes are equal, indices are kept.
 */
SL_API void sl_canvas_set_tile(sl_canvas *canvas, const sl_surface *tile, int x, int y);

/** Paints set bits with `foreground` and the rest with `background`, which may be transparent. */
SL_API void sl_canvas_set_stipple(sl_canvas *canvas, const sl_stipple *stipple, sl_color foreground,
                                  sl_color background);

/** Paints a stipple of one-pixel lines, `spacing` apart: from 2 to SL_MAX_STIPPLE_SIZE. */
SL_API void sl_canvas_set_hatch(sl_canvas *canvas, sl_hatch hatch, int spacing, sl_color foreground,
                                sl_color background);

SL_END_DECLS

#endif
