/** @file
 * Clipping lines and polygons in the plane, as plain geometry that needs no canvas.
 *
 * A window includes its boundary, and must have an area. A call that fails changes nothing. The
 * line clippers are safe on any thread; the polygon clippers follow the rule of polygon.h.
 */
#ifndef SCANLIGHT_CLIP_H
#define SCANLIGHT_CLIP_H

#include <scanlight/polygon.h>

SL_BEGIN_DECLS

/** The sides of a window that a point lies beyond, as bits. Named with y up. */
typedef enum sl_outcode {
    SL_OUTCODE_LEFT = 1,  /**< x < min.x. */
    SL_OUTCODE_RIGHT = 2, /**< x > max.x. */
    SL_OUTCODE_BELOW = 4, /**< y < min.y. */
    SL_OUTCODE_ABOVE = 8, /**< y > max.y. */
} sl_outcode;

/** The `SL_OUTCODE_` bits of a point: 0 if it is in the window. NaN is beyond both sides. */
SL_API unsigned sl_clip_outcode(sl_box2 window, sl_vec2 point);

/** How a line is clipped to a box. All agree exactly on whether any of it shows. */
typedef enum sl_line_clipper {
    SL_LINE_CLIPPER_DEFAULT,          /**< Liang-Barsky. */
    SL_LINE_CLIPPER_EDGES,            /**< Intersects the line with each side: the baseline. */
    SL_LINE_CLIPPER_COHEN_SUTHERLAND, /**< Moves an end to a side that its outcode names. */
    SL_LINE_CLIPPER_MIDPOINT,         /**< Halves the line toward each crossing: no division. */
    SL_LINE_CLIPPER_LIANG_BARSKY,     /**< Narrows the range of the parameter, side by side. */
    SL_LINE_CLIPPER_CYRUS_BECK,       /**< The same for the sides of any convex window. */
} sl_line_clipper;

/** What is left of a line, in its own direction. An end that was inside keeps its bits. */
typedef struct sl_clipped_line {
    bool visible;     /**< If not, the other fields are zero. */
    sl_vec2 from, to; /**< The ends; equal if the line only touches the window. */
    double t0, t1;    /**< Their parameters on the whole line, from 0 to 1. */
} sl_clipped_line;

/** Clips a line to a box. The ends that it gives are never outside the box. */
SL_API sl_status sl_clip_line(sl_box2 window, sl_vec2 from, sl_vec2 to, sl_line_clipper method,
                              sl_clipped_line *result, sl_error *error);

/** Midpoint subdivision that stops once an end is within `tolerance` of its place. */
SL_API sl_status sl_clip_line_by_midpoints(sl_box2 window, sl_vec2 from, sl_vec2 to,
                                           double tolerance, sl_clipped_line *result,
                                           sl_error *error);

/** Cyrus-Beck: clips a line to a convex contour that runs either way. A concave one is an error. */
SL_API sl_status sl_clip_line_to_convex(const sl_vec2 *window, size_t count, sl_vec2 from,
                                        sl_vec2 to, sl_clipped_line *result, sl_error *error);

/** Clips a line to a disk. */
SL_API sl_status sl_clip_line_to_circle(sl_vec2 center, double radius, sl_vec2 from, sl_vec2 to,
                                        sl_clipped_line *result, sl_error *error);

/** How a polygon is clipped. All give the same area, in different contours. */
typedef enum sl_polygon_clipper {
    SL_POLYGON_CLIPPER_DEFAULT, /**< Weiler-Atherton. */
    /** For a convex window. One contour for each of the subject's, with bridges between pieces. */
    SL_POLYGON_CLIPPER_SUTHERLAND_HODGMAN,
    /** For an upright box. As Sutherland-Hodgman, but in one pass. */
    SL_POLYGON_CLIPPER_LIANG_BARSKY,
    /** For any window. Separate pieces, as sl_polygon_split() gives them. */
    SL_POLYGON_CLIPPER_WEILER_ATHERTON,
} sl_polygon_clipper;

/** Replaces `result`, which may be either of the others, with the part of `subject` in `window`. */
SL_API sl_status sl_polygon_clip(const sl_polygon *subject, const sl_polygon *window,
                                 sl_polygon_clipper method, sl_polygon *result, sl_error *error);

/**
 * Weiler-Atherton: cuts `subject` into the part inside `window` and the part outside it. Here the
 * window may be empty. Either result may be NULL, or one of the inputs.
 *
 * In a result each piece is a counterclockwise contour, followed by its holes, which run clockwise.
 * Pieces that touch at a point are separate. Features closer together than about 10^-12 of the
 * largest coordinate are merged, so edges that two polygons nearly share leave no slivers.
 * Working memory stays with the first result: reuse that polygon for many calls.
 */
SL_API sl_status sl_polygon_split(const sl_polygon *subject, const sl_polygon *window,
                                  sl_polygon *inside, sl_polygon *outside, sl_error *error);

SL_END_DECLS

#endif
