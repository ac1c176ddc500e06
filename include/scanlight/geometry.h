/** @file
 * Rectangles, boxes and affine maps that every layer shares. Plain values, safe on any thread.
 */
#ifndef SCANLIGHT_GEOMETRY_H
#define SCANLIGHT_GEOMETRY_H

#include <scanlight/vector.h>

SL_BEGIN_DECLS

/** A pixel. The origin is the top left, and y runs down. */
typedef struct sl_point {
    int x, y; /**< Column and row. */
} sl_point;

/** A block of pixels; empty when a side is 0 or less. */
typedef struct sl_rect {
    int x, y;          /**< The top left pixel. */
    int width, height; /**< In pixels. */
} sl_rect;

/** An axis-aligned area in real coordinates. */
typedef struct sl_box2 {
    sl_vec2 min, max; /**< The corners with the least and the greatest coordinates. */
} sl_box2;

/** An axis-aligned volume. */
typedef struct sl_box3 {
    sl_vec3 min, max; /**< The corners with the least and the greatest coordinates. */
} sl_box3;

/** A 2D affine map: x' = xx x + xy y + tx, and y' = yx x + yy y + ty. */
typedef struct sl_affine {
    double xx, xy, tx; /**< The row that gives x'. */
    double yx, yy, ty; /**< The row that gives y'. */
} sl_affine;

/** Which points a self-crossing or nested outline encloses. */
typedef enum sl_fill_rule {
    SL_FILL_NONZERO,  /**< Those that it winds around at all. */
    SL_FILL_EVEN_ODD, /**< Those that it winds around an odd number of times. */
} sl_fill_rule;

/** Quarter turns of a picture, clockwise. */
typedef enum sl_rotation {
    SL_ROTATION_DEFAULT, /**< What the panel asks for, where there is one; otherwise none. */
    SL_ROTATION_0,       /**< None. */
    SL_ROTATION_90,      /**< The top goes to the right. */
    SL_ROTATION_180,     /**< Upside down. */
    SL_ROTATION_270,     /**< The top goes to the left. */
} sl_rotation;

/** A rectangle from its fields. */
static inline sl_rect sl_rect_make(int x, int y, int width, int height) {
    return SL_LITERAL(sl_rect){x, y, width, height};
}

/** Whether it holds no pixel. */
static inline bool sl_rect_is_empty(sl_rect rect) {
    return rect.width <= 0 || rect.height <= 0;
}

/** Whether it holds the pixel (x, y). */
static inline bool sl_rect_contains(sl_rect rect, int x, int y) {
    return x >= rect.x && y >= rect.y && (int64_t)x - rect.x < rect.width &&
           (int64_t)y - rect.y < rect.height;
}

/** The pixels in both; all zero when there are none. No value overflows. */
SL_API sl_rect sl_rect_intersect(sl_rect a, sl_rect b);

/** The smallest rectangle around both, ignoring an empty one. Sides stop at INT_MAX. */
SL_API sl_rect sl_rect_union(sl_rect a, sl_rect b);

/** The map that changes nothing. */
SL_API sl_affine sl_affine_identity(void);

/** Moves by (x, y). */
SL_API sl_affine sl_affine_translation(double x, double y);

/** Stretches about the origin. */
SL_API sl_affine sl_affine_scaling(double x, double y);

/** Turns about the origin, from the x axis toward the y axis. */
SL_API sl_affine sl_affine_rotation(double angle);

/** The matrix product a b: the map that applies `b` first, then `a`. */
SL_API sl_affine sl_affine_multiply(sl_affine a, sl_affine b);

/** The map that undoes `map`. SL_ERROR_GEOMETRY, with `inverse` untouched, if there is none. */
SL_API sl_status sl_affine_invert(sl_affine map, sl_affine *inverse, sl_error *error);

/** Whether no entry is NaN or infinite. */
SL_API bool sl_affine_is_finite(sl_affine map);

/** Maps a point. */
static inline sl_vec2 sl_affine_apply(sl_affine map, sl_vec2 point) {
    return sl_vec2_make(map.xx * point.x + map.xy * point.y + map.tx,
                        map.yx * point.x + map.yy * point.y + map.ty);
}

/** The smallest box around the image of `box`. */
SL_API sl_box2 sl_affine_apply_box(sl_affine map, sl_box2 box);

SL_END_DECLS

#endif
