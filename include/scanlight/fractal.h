/** @file
 * Fractals in the plane: self-similar curves, and the Mandelbrot and Julia sets. These calls keep
 * no state, so only the thread rules of their arguments apply.
 */
#ifndef SCANLIGHT_FRACTAL_H
#define SCANLIGHT_FRACTAL_H

#include <scanlight/viewport.h>

SL_BEGIN_DECLS

/** The most lines in a fractal curve, or triangles in a gasket. */
#define SL_MAX_FRACTAL_LINES (1 << 20)
/** The most iterations for one point of a Mandelbrot or Julia set. */
#define SL_MAX_FRACTAL_ITERATIONS (1 << 20)

/** What replaces each line at each order. The first bulge is to the left of travel, with y up. */
typedef enum sl_fractal_curve {
    SL_FRACTAL_C_CURVE,    /**< Two lines at a right angle. Up to order 20. */
    SL_FRACTAL_KOCH,       /**< Four lines, with a peak on the middle third. Up to order 10. */
    SL_FRACTAL_SIERPINSKI, /**< Half a hexagon: the arrowhead, which fills the gasket. Up to 12. */
} sl_fractal_curve;

/** Adds a fractal curve to a path. It continues a contour that ends at `from`. Order 0 is a line.
 */
SL_API sl_status sl_path_add_fractal(sl_path *path, sl_fractal_curve kind, sl_vec2 from, sl_vec2 to,
                                     int order, sl_error *error);

/** Adds the 3^`order` triangles of the Sierpinski gasket, to fill. Up to order 12. */
SL_API sl_status sl_path_add_gasket(sl_path *path, const sl_vec2 corners[3], int order,
                                    sl_error *error);

/** How often z can become z^2 + c, from `start`, while |z| is at most 2; no more than `limit`. */
SL_API int sl_escape_count(sl_vec2 start, sl_vec2 c, int limit);

/** Options of sl_fractal_render(). */
typedef struct sl_fractal_options {
    size_t struct_size; /**< Set by SL_FRACTAL_OPTIONS(). */
    int iterations;     /**< After that many, a point counts as in the set. Default: 256. */
    bool julia;         /**< Each pixel is a start, for `constant`. Default: a c, from 0. */
    bool cyclic;        /**< One palette entry for each count, and around again after the last. */
    sl_vec2 constant;   /**< The c of a Julia set. */
    sl_rect part;       /**< Only these pixels are written. Default: the viewport's. */
} sl_fractal_options;

/** Initializes an sl_fractal_options. */
#define SL_FRACTAL_OPTIONS(...) SL_OPTIONS(sl_fractal_options, __VA_ARGS__)

/**
 * Writes the Mandelbrot set or a Julia set into an indexed surface, on the context's threads. The
 * viewport's world is the complex plane, sampled at the centers of pixels. The set gets index 0,
 * and other points 1 + floor(254 count / iterations); with fewer than 8 bits, as many as fit.
 */
SL_API sl_status sl_fractal_render(sl_surface *surface, const sl_viewport *viewport,
                                   const sl_fractal_options *options, sl_error *error);

SL_END_DECLS

#endif
