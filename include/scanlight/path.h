/** @file
 * Paths: outlines made of lines and curves, to fill, stroke, clip to and hit-test.
 *
 * A call that cannot add to a path (NaN, no memory, too many points) marks it as failed until
 * sl_path_clear(). Drawing a failed path draws nothing and passes the failure to the canvas.
 * Several threads may read or draw a path that none changes.
 */
#ifndef SCANLIGHT_PATH_H
#define SCANLIGHT_PATH_H

#include <scanlight/context.h>
#include <scanlight/geometry.h>

SL_BEGIN_DECLS

/** A list of contours, each a chain of lines and Bezier curves. */
typedef struct sl_path sl_path;

/** The most points in a path, control points included. */
#define SL_MAX_PATH_POINTS (1 << 22)
/** How far from the surface, in pixels, a slanted line or a curve that crosses it may reach. */
#define SL_MAX_PATH_COORDINATE 1e12
/** The most lengths in a dash pattern. */
#define SL_MAX_DASH_LENGTHS 16
/** The most dashes that one stroke makes, not counting those that a canvas cannot show. */
#define SL_MAX_DASHES (1 << 18)

/** One step of a path. Arcs are stored as cubics. */
typedef enum sl_path_verb {
    SL_PATH_MOVE,  /**< Starts a contour: one point. Every contour starts with this. */
    SL_PATH_LINE,  /**< One point. */
    SL_PATH_QUAD,  /**< A control point and an end point. */
    SL_PATH_CUBIC, /**< Two control points and an end point. */
    SL_PATH_CLOSE, /**< A line back to the start of the contour: no point. */
} sl_path_verb;

/** The shape of a stroke's open ends. */
typedef enum sl_line_cap {
    SL_CAP_BUTT,   /**< Cut square at the end point. */
    SL_CAP_ROUND,  /**< A half disk beyond it. */
    SL_CAP_SQUARE, /**< Half a square beyond it. */
} sl_line_cap;

/** The shape of a stroke's corners. */
typedef enum sl_line_join {
    SL_JOIN_MITER, /**< Pointed, or beveled where the point would pass the miter limit. */
    SL_JOIN_ROUND, /**< An arc around the corner. */
    SL_JOIN_BEVEL, /**< Cut off straight. */
} sl_line_join;

/** The pen that strokes a path. Lengths are in the path's units. */
typedef struct sl_stroke_options {
    size_t struct_size;   /**< Set by SL_STROKE_OPTIONS(). */
    double width;         /**< Default: 1. */
    sl_line_cap cap;      /**< Default: butt. */
    sl_line_join join;    /**< Default: miter. */
    double miter_limit;   /**< The longest miter, in widths; at least 1. Default: 10. */
    const double *dashes; /**< Lengths on, off, on, ...; an odd count repeats. Default: solid. */
    size_t dash_count;    /**< At most SL_MAX_DASH_LENGTHS. */
    double dash_offset;   /**< How far into the pattern each contour starts. */
} sl_stroke_options;

/** Initializes an sl_stroke_options. */
#define SL_STROKE_OPTIONS(...) SL_OPTIONS(sl_stroke_options, __VA_ARGS__)

/** Makes an empty path. */
SL_API sl_path *sl_path_create(sl_context *context, sl_error *error);

/** Frees the path. */
SL_API void sl_path_destroy(sl_path *path);

/** Empties the path and forgets its failure. It keeps its memory, for the next shape. */
SL_API void sl_path_clear(sl_path *path);

/** The first failure since the path was made or cleared, or SL_OK. */
SL_API sl_status sl_path_status(const sl_path *path, sl_error *error);

/** Starts a contour. */
SL_API void sl_path_move_to(sl_path *path, double x, double y);

/** Adds a line. On an empty path, this and the curves start at their first point. */
SL_API void sl_path_line_to(sl_path *path, double x, double y);

/** Adds a quadratic Bezier curve with the control point (x1, y1). */
SL_API void sl_path_quad_to(sl_path *path, double x1, double y1, double x, double y);

/** Adds a cubic Bezier curve with the control points (x1, y1) and (x2, y2). */
SL_API void sl_path_cubic_to(sl_path *path, double x1, double y1, double x2, double y2, double x,
                             double y);

/**
 * Adds an arc of the circle around (x, y), from the angle `start` through `sweep`, of which one
 * turn at most is used. Angles grow from the x axis toward the y axis: clockwise on a screen. A
 * line joins the arc to an open contour.
 */
SL_API void sl_path_arc(sl_path *path, double x, double y, double radius, double start,
                        double sweep);

/** Adds an elliptic arc from the current point to `end`, as the `A` command of SVG does. */
SL_API void sl_path_arc_to(sl_path *path, sl_vec2 radii, double rotation, bool large,
                           bool clockwise, sl_vec2 end);

/** Closes the contour. Fills close every contour anyway; a stroke gets a join in place of caps. */
SL_API void sl_path_close(sl_path *path);

/** Adds a rectangle as a closed contour. With positive sizes, shapes run clockwise on a screen. */
SL_API void sl_path_add_rect(sl_path *path, double x, double y, double width, double height);

/** Adds a rectangle with round corners. The radius stops at half of the shorter side. */
SL_API void sl_path_add_rounded_rect(sl_path *path, double x, double y, double width, double height,
                                     double radius);

/** Adds a circle around (x, y). A negative radius is a failure. */
SL_API void sl_path_add_circle(sl_path *path, double x, double y, double radius);

/** Adds an ellipse around (x, y) with its axes along x and y. */
SL_API void sl_path_add_ellipse(sl_path *path, double x, double y, double radius_x,
                                double radius_y);

/** Adds an open contour through the points. */
SL_API void sl_path_add_polyline(sl_path *path, const sl_vec2 *points, size_t count);

/** Adds a closed contour through the points. */
SL_API void sl_path_add_polygon(sl_path *path, const sl_vec2 *points, size_t count);

/** Adds the contours of `other`, which may be `path` itself, mapped by `transform`. */
SL_API void sl_path_add_path(sl_path *path, const sl_path *other, sl_affine transform);

/**
 * Adds the outline of the stroke of `other`, to fill or hit-test by the nonzero rule. It
 * stays within `tolerance` of the true outline; 0 means a twentieth of a unit.
 */
SL_API void sl_path_add_stroke(sl_path *path, const sl_path *other, double tolerance,
                               const sl_stroke_options *options);

/**
 * Adds SVG path data, such as "M 10 10 h 80 a 20 20 0 0 1 0 40 z", in any locale. On failure the
 * path is as it was, and the message gives the position.
 */
SL_API sl_status sl_path_add_svg(sl_path *path, const char *data, sl_error *error);

/** The verbs in order, as sl_path_verb values. Valid until the path changes. */
SL_API const uint8_t *sl_path_verbs(const sl_path *path, size_t *count);

/** The points that the verbs take, in order. Valid until the path changes. */
SL_API const sl_vec2 *sl_path_points(const sl_path *path, size_t *count);

/** How many points a verb takes. */
static inline int sl_path_verb_points(sl_path_verb verb) {
    return verb == SL_PATH_CLOSE ? 0 : verb == SL_PATH_MOVE ? 1 : (int)verb;
}

/** The smallest box around the lines and curves themselves; all zero for an empty path. */
SL_API sl_box2 sl_path_bounds(const sl_path *path);

/** Whether a fill covers the point. Left and top edges are inside; right and bottom ones not. */
SL_API bool sl_path_contains(const sl_path *path, sl_vec2 point, sl_fill_rule rule);

SL_END_DECLS

#endif
