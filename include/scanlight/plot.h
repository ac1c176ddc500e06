/** @file
 * Graphs of functions, with steps that adapt to the curve. Drawing follows the rules of
 * primitives.h, and functions are called on the caller's thread.
 *
 * A curve breaks where its function jumps or is not finite, so poles draw no false uprights.
 */
#ifndef SCANLIGHT_PLOT_H
#define SCANLIGHT_PLOT_H

#include <scanlight/canvas.h>

SL_BEGIN_DECLS

/** The most calls to its function that one plot makes; more is SL_ERROR_LIMIT. */
#define SL_MAX_PLOT_SAMPLES (1 << 22)
/** The widest curve of a plot, in pixels. */
#define SL_MAX_PLOT_WIDTH 64

/** Options of every plot. */
typedef struct sl_plot_options {
    size_t struct_size; /**< Set by SL_PLOT_OPTIONS(). */
    sl_box2 window;     /**< The part of the plane to show, y up. Default: -1 to 1 both ways. */
    sl_rect viewport;   /**< Where; the corner pixels show the window's corners. Default: all. */
    bool smooth;        /**< Anti-aliased. */
    int width;          /**< Of the curve, in pixels. Default: 1. */
    double from;        /**< The first x, t or angle. */
    double to;          /**< The last. With both 0: the window's x, 0 to 1, or one turn. */
} sl_plot_options;

/** Initializes an sl_plot_options. */
#define SL_PLOT_OPTIONS(...) SL_OPTIONS(sl_plot_options, __VA_ARGS__)

/** A number from a number: y from x, or a radius from an angle. */
typedef double sl_plot_function(void *data, double value);
/** A point from a parameter. */
typedef sl_vec2 sl_plot_curve(void *data, double t);
/** A number from a point. */
typedef double sl_plot_field(void *data, double x, double y);

/** Draws y = function(x). */
SL_API void sl_canvas_draw_explicit_plot(sl_canvas *canvas, sl_plot_function *function, void *data,
                                         const sl_plot_options *options);

/** Draws the points curve(t). */
SL_API void sl_canvas_draw_parametric_plot(sl_canvas *canvas, sl_plot_curve *curve, void *data,
                                           const sl_plot_options *options);

/** Draws radius = function(angle), about the window's origin. */
SL_API void sl_canvas_draw_polar_plot(sl_canvas *canvas, sl_plot_function *function, void *data,
                                      const sl_plot_options *options);

/** Draws where field(x, y) passes through zero. A loop smaller than a pixel may be missed. */
SL_API void sl_canvas_draw_implicit_plot(sl_canvas *canvas, sl_plot_field *field, void *data,
                                         const sl_plot_options *options);

SL_END_DECLS

#endif
