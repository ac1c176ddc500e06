/** @file
 * Clipping points, lines and polygons to a view volume. Safe on any thread.
 *
 * Points are homogeneous; give w = 1 for the cube and the pyramid. Borders are inside. The
 * renderers clip by themselves: these calls are for programs that want the geometry.
 */
#ifndef SCANLIGHT_CLIP3D_H
#define SCANLIGHT_CLIP3D_H

#include <scanlight/linear.h>

SL_BEGIN_DECLS

/** The most planes that the user may add to a view volume. */
#define SL_MAX_CLIP_PLANES 6

/** The shape of a view volume. */
typedef enum sl_volume_shape {
    SL_VOLUME_CLIP_SPACE, /**< |x| <= w, |y| <= w, 0 <= z <= w. Nothing with negative w. */
    SL_VOLUME_CUBE,       /**< x, y and z from 0 to 1. */
    SL_VOLUME_PYRAMID,    /**< |x| <= z, |y| <= z, `front` <= z <= 1. */
} sl_volume_shape;

/** What to keep. */
typedef struct sl_volume {
    size_t struct_size;    /**< Set by SL_VOLUME(). */
    sl_volume_shape shape; /**< The six sides. */
    double front;          /**< Of a pyramid, from 0 up to 1. */
    /** Takes a point and its negative as the same, as curves with negative weights need. */
    bool negative_w;
    int plane_count;                     /**< How many of `planes` cut the volume further. */
    sl_plane planes[SL_MAX_CLIP_PLANES]; /**< Their fronts are kept. */
} sl_volume;

/** Initializes an sl_volume. */
#define SL_VOLUME(...) SL_OPTIONS(sl_volume, __VA_ARGS__)

/** The sides of a volume that a point lies beyond, as bits. */
typedef enum sl_outcode3 {
    SL_OUTCODE3_FRONT = 1,  /**< Too near. */
    SL_OUTCODE3_BEHIND = 2, /**< Too far. */
    SL_OUTCODE3_LEFT = 4,   /**< x is too small. */
    SL_OUTCODE3_RIGHT = 8,  /**< x is too large. */
    SL_OUTCODE3_BELOW = 16, /**< y is too small. */
    SL_OUTCODE3_ABOVE = 32, /**< y is too large. */
    SL_OUTCODE3_USER = 64,  /**< Behind `planes[0]`; the other planes take the next bits. */
} sl_outcode3;

/** The `SL_OUTCODE3_` bits of a point: 0 if it is inside. NaN, or a bad volume, sets them all. */
SL_API unsigned sl_volume_outcode(const sl_volume *volume, sl_vec4 point);

/** How a line is clipped to a volume. */
typedef enum sl_line3_clipper {
    SL_LINE3_CLIPPER_DEFAULT,          /**< Liang-Barsky. */
    SL_LINE3_CLIPPER_COHEN_SUTHERLAND, /**< Moves an end to a side that its outcode names. */
    SL_LINE3_CLIPPER_LIANG_BARSKY,     /**< Narrows the range of the parameter, side by side. */
} sl_line3_clipper;

/** What is left of a line, in its own direction. */
typedef struct sl_clipped_line3 {
    int count; /**< Of pieces: 0, 1, or with `negative_w` 2, one on each side of w = 0. */
    sl_vec4 from[2], to[2]; /**< The ends of each. */
    double t0[2], t1[2];    /**< Their parameters on the whole line, from 0 to 1. */
} sl_clipped_line3;

/** Clips a line. One with an end that is not finite leaves nothing. */
SL_API sl_status sl_volume_clip_line(const sl_volume *volume, sl_vec4 from, sl_vec4 to,
                                     sl_line3_clipper method, sl_clipped_line3 *result,
                                     sl_error *error);

/** The most corners of a polygon given to sl_volume_clip_polygon(). */
#define SL_MAX_CLIP_CORNERS 64

/** What is left of a convex polygon. */
typedef struct sl_clipped_polygon3 {
    size_t counts[2]; /**< Corners of each piece; only `negative_w` gives a second one. */
    /** Those of the first piece, and then of the second. */
    sl_vec4 corners[2 * (SL_MAX_CLIP_CORNERS + 6 + SL_MAX_CLIP_PLANES)];
} sl_clipped_polygon3;

/** Sutherland-Hodgman: clips a convex polygon. Two that share an edge cut it at the same point. */
SL_API sl_status sl_volume_clip_polygon(const sl_volume *volume, const sl_vec4 *corners,
                                        size_t count, sl_clipped_polygon3 *result, sl_error *error);

SL_END_DECLS

#endif
