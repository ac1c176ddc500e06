/** @file
 * The classic primitives: lines, circles, ellipses, polygons and seed fills on whole pixels.
 *
 * Coordinates name device pixels and ignore the canvas's transform; any int is valid, and time
 * goes by the pixels on screen. Each call uses the canvas's paint, pattern, operation and clip, and
 * strikes no pixel twice, so translucent colors are even and XOR undoes itself. Angles run from
 * the x axis toward the y axis: clockwise on screen. A negative radius or size draws nothing.
 * For smooth shapes under a transform, see path.h. The canvas's thread rule applies.
 */
#ifndef SCANLIGHT_PRIMITIVES_H
#define SCANLIGHT_PRIMITIVES_H

#include <scanlight/canvas.h>

SL_BEGIN_DECLS

/** How a line's pixels are found. The first four light the same pixels. */
typedef enum sl_line_method {
    SL_LINE_DEFAULT,      /**< Bresenham's pixels, a whole run at a time. */
    SL_LINE_DIRECT,       /**< Evaluates the line's equation at every step. */
    SL_LINE_DDA,          /**< Adds the slope at every step. */
    SL_LINE_BRESENHAM,    /**< Keeps an integer error term. */
    SL_LINE_WU,           /**< Anti-aliased: the two nearest pixels share each step. */
    SL_LINE_WU_CORRECTED, /**< The same, with slanted lines as bright as level ones. */
    SL_LINE_AREA_SAMPLED, /**< Anti-aliased by a cone filter from a table: the smoothest. */
} sl_line_method;

/** The most entries in the `dashes` of an sl_line_options. */
#define SL_MAX_LINE_DASHES 64

/** The style of a line. */
typedef struct sl_line_options {
    size_t struct_size;    /**< Set by SL_LINE_OPTIONS(). */
    sl_line_method method; /**< Of a wide line, only whether it is anti-aliased. */
    int width; /**< In pixels, across the line. Default: 1. Corners are round, ends square. */
    /** Lengths on and off in turn, measured along the line and on around corners. Default: none. */
    const double *dashes;
    size_t dash_count; /**< An odd count repeats with on and off exchanged. */
    /** One color per point, blended along each side, in place of the paint. Default: none. */
    const sl_color *colors;
    double dash_offset; /**< How far into the dashes the line starts. */
} sl_line_options;

/** Initializes an sl_line_options. */
#define SL_LINE_OPTIONS(...) SL_OPTIONS(sl_line_options, __VA_ARGS__)

/**
 * Draws a line that includes both ends, and is the same in either direction: it walks the major
 * axis toward larger coordinates, and on a tie steps the minor axis.
 */
SL_API void sl_canvas_draw_line(sl_canvas *canvas, int x0, int y0, int x1, int y1,
                                const sl_line_options *options);

/**
 * Draws a DDA line between real end points within the range of int, where pixel (i, j) is the
 * square from (i, j) to (i + 1, j + 1): one pixel for each pixel center passed on the major axis.
 */
SL_API void sl_canvas_draw_real_line(sl_canvas *canvas, sl_vec2 from, sl_vec2 to);

/** Draws lines from each point to the next. */
SL_API void sl_canvas_draw_polyline(sl_canvas *canvas, const sl_point *points, size_t count,
                                    const sl_line_options *options);

/** Draws a polyline that returns to its first point. */
SL_API void sl_canvas_draw_polygon(sl_canvas *canvas, const sl_point *points, size_t count,
                                   const sl_line_options *options);

/** Draws the outermost pixels of a rectangle. */
SL_API void sl_canvas_draw_rect(sl_canvas *canvas, sl_rect rect);

/** A symbol for a data point. */
typedef enum sl_marker {
    SL_MARKER_DOT,      /**< A filled circle. */
    SL_MARKER_PLUS,     /**< A level and an upright stroke. */
    SL_MARKER_CROSS,    /**< Two diagonal strokes. */
    SL_MARKER_ASTERISK, /**< A plus and a smaller cross. */
    SL_MARKER_CIRCLE,   /**< An outline. */
    SL_MARKER_SQUARE,   /**< An outline. */
    SL_MARKER_DIAMOND,  /**< An outline. */
    SL_MARKER_TRIANGLE, /**< An outline that points up. */
} sl_marker;

/** The largest radius of a marker. */
#define SL_MAX_MARKER_RADIUS 16384

/** Draws a marker at each point, reaching `radius` pixels from it. */
SL_API void sl_canvas_draw_markers(sl_canvas *canvas, const sl_point *points, size_t count,
                                   sl_marker marker, int radius);

/** How a circle's pixels are found. None leaves a gap, and all but the polar one agree exactly. */
typedef enum sl_circle_method {
    SL_CIRCLE_DEFAULT,    /**< The midpoint circle. */
    SL_CIRCLE_MIDPOINT,   /**< Tests the point between two pixels, by second differences. */
    SL_CIRCLE_BRESENHAM,  /**< Compares the errors of two pixels. */
    SL_CIRCLE_POLYNOMIAL, /**< Takes a square root for each step. */
    SL_CIRCLE_POLAR,      /**< Steps the angle; may add a corner pixel here and there. */
} sl_circle_method;

/** Draws a circle around a pixel. Radius 0 lights that pixel. */
SL_API void sl_canvas_draw_circle(sl_canvas *canvas, int x, int y, int radius,
                                  sl_circle_method method);

/** Fills the default circle's outline and all inside it. */
SL_API void sl_canvas_fill_circle(sl_canvas *canvas, int x, int y, int radius);

/** How an ellipse's pixels are found. None leaves a gap, and thin ellipses reach their tips. */
typedef enum sl_ellipse_method {
    SL_ELLIPSE_DEFAULT,    /**< The midpoint ellipse, or the midpoint circle if it is round. */
    SL_ELLIPSE_MIDPOINT,   /**< Tests the point between two pixels, in two regions. */
    SL_ELLIPSE_POLYNOMIAL, /**< Takes a square root for each step. */
    SL_ELLIPSE_POLAR,      /**< Steps the angle. */
} sl_ellipse_method;

/** Draws an ellipse with semi-axes `a` along x and `b` along y. */
SL_API void sl_canvas_draw_ellipse(sl_canvas *canvas, int x, int y, int a, int b,
                                   sl_ellipse_method method);

/** Fills the default ellipse's outline and all inside it. */
SL_API void sl_canvas_fill_ellipse(sl_canvas *canvas, int x, int y, int a, int b);

/** Draws an ellipse whose semi-axis `a` is turned by `angle`. */
SL_API void sl_canvas_draw_rotated_ellipse(sl_canvas *canvas, int x, int y, int a, int b,
                                           double angle);

/** Fills a rotated ellipse's outline and all inside it. */
SL_API void sl_canvas_fill_rotated_ellipse(sl_canvas *canvas, int x, int y, int a, int b,
                                           double angle);

/**
 * The points (x + a cos t, y + b sin t) with t between two angles, in either order. Arcs and filled
 * sectors that meet at an angle share no pixel and leave no gap. A turn or more is the whole.
 */
typedef struct sl_arc {
    int x, y;          /**< The center. */
    int a, b;          /**< The semi-axes along x and y; equal for a circle. */
    double start, end; /**< The angles. */
} sl_arc;

/** What joins the ends of an arc. */
typedef enum sl_arc_closure {
    SL_ARC_OPEN,   /**< Nothing. Filled, it is a chord. */
    SL_ARC_CHORD,  /**< A straight line. */
    SL_ARC_SECTOR, /**< Two lines through the center: a slice of pie. */
} sl_arc_closure;

/** Draws part of the default ellipse, and the lines that close it. */
SL_API void sl_canvas_draw_arc(sl_canvas *canvas, sl_arc arc, sl_arc_closure closure);

/** Fills the part of the default ellipse that a closed arc bounds. */
SL_API void sl_canvas_fill_arc(sl_canvas *canvas, sl_arc arc, sl_arc_closure closure);

/** Draws a rectangle whose corners are quarter circles, of a smaller radius if they do not fit. */
SL_API void sl_canvas_draw_rounded_rect(sl_canvas *canvas, sl_rect rect, int radius);

/** Fills a rounded rectangle's outline and all inside it. */
SL_API void sl_canvas_fill_rounded_rect(sl_canvas *canvas, sl_rect rect, int radius);

/**
 * Fills any polygon, concave or self-crossing: rows ymin <= y < ymax and pixels xleft <= x <
 * xright, so that polygons which share an edge neither overlap nor leave a gap.
 */
SL_API void sl_canvas_fill_polygon(sl_canvas *canvas, const sl_point *points, size_t count,
                                   sl_fill_rule rule);

/** Fills several outlines as one polygon, as for holes. Each takes the next `counts[i]` points. */
SL_API void sl_canvas_fill_contours(sl_canvas *canvas, const sl_point *points, const size_t *counts,
                                    size_t contour_count, sl_fill_rule rule);

/** How often an outline winds around a pixel, counting turns from the x axis toward the y axis. */
SL_API int sl_winding_number(const sl_point *points, size_t count, sl_point pixel);

/** Whether sl_canvas_fill_polygon() would fill a pixel. */
SL_API bool sl_is_inside(const sl_point *points, size_t count, sl_fill_rule rule, sl_point pixel);

/**
 * Fills a triangle with the same pixels as a polygon. `colors` is NULL for the canvas's paint, or
 * a color for each corner to blend between.
 */
SL_API void sl_canvas_fill_triangle(sl_canvas *canvas, const sl_point corners[3],
                                    const sl_color *colors);

/** Which pixels a seed fill counts as neighbors. */
typedef enum sl_connectivity {
    SL_CONNECT_4, /**< Those that share a side. Stays inside any line or circle. */
    SL_CONNECT_8, /**< Those that share a corner too. */
} sl_connectivity;

/**
 * Fills the connected pixels that have the value of (x, y). The region is found on the whole
 * surface, and then clipped. It needs two bits for each pixel of the surface, whatever its shape.
 */
SL_API void sl_canvas_flood_fill(sl_canvas *canvas, int x, int y, sl_connectivity connectivity);

/** As a flood fill, over all pixels but those of `boundary`, as the surface stores that color. */
SL_API void sl_canvas_boundary_fill(sl_canvas *canvas, int x, int y, sl_color boundary,
                                    sl_connectivity connectivity);

SL_END_DECLS

#endif
