/** @file
 * Conic sections. Plain values, safe on any thread; drawing follows the rules of primitives.h.
 */
#ifndef SCANLIGHT_CONIC_H
#define SCANLIGHT_CONIC_H

#include <scanlight/canvas.h>

SL_BEGIN_DECLS

/** The points where a x² + b x y + c y² + d x + e y + f is zero. */
typedef struct sl_conic {
    double a, b, c, d, e, f; /**< The coefficients; a common factor changes nothing. */
} sl_conic;

/** The shape of a conic. */
typedef enum sl_conic_kind {
    SL_CONIC_EMPTY,          /**< No point; also when a coefficient is not finite. */
    SL_CONIC_CIRCLE,         /**< An ellipse with equal axes. */
    SL_CONIC_ELLIPSE,        /**< One closed curve. */
    SL_CONIC_PARABOLA,       /**< One open curve. */
    SL_CONIC_HYPERBOLA,      /**< Two open curves. */
    SL_CONIC_POINT,          /**< An ellipse of no size. */
    SL_CONIC_LINE,           /**< One line, single or double. */
    SL_CONIC_PARALLEL_LINES, /**< Two lines that never meet. */
    SL_CONIC_CROSSING_LINES, /**< A hyperbola that has become its asymptotes. */
    SL_CONIC_PLANE,          /**< Every point: all coefficients are zero. Draws nothing. */
} sl_conic_kind;

/** The ellipse whose semi-axis `a` is turned by `angle` from the x axis. */
SL_API sl_conic sl_conic_ellipse(sl_vec2 center, double a, double b, double angle);

/** The parabola that opens toward `angle`, with its focus `focal_length` from the vertex. */
SL_API sl_conic sl_conic_parabola(sl_vec2 vertex, double focal_length, double angle);

/** The hyperbola with vertices `a` from the center along `angle`, and asymptotes of slope b / a. */
SL_API sl_conic sl_conic_hyperbola(sl_vec2 center, double a, double b, double angle);

/** The shape of a conic. One that is degenerate to within rounding errors counts as degenerate. */
SL_API sl_conic_kind sl_conic_classify(sl_conic conic);

/** Draws a conic of any kind with no gaps. Pixel (x, y) is the point (x, y). */
SL_API void sl_canvas_draw_conic(sl_canvas *canvas, sl_conic conic);

/** The circle through three points. SL_ERROR_GEOMETRY if they lie on a line. */
SL_API sl_status sl_circle_through_points(const sl_vec2 points[3], sl_vec2 *center, double *radius,
                                          sl_error *error);

SL_END_DECLS

#endif
