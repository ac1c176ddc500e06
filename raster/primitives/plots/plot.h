/* What every plot shares: the map to pixels, the pen, and the count of samples. */
#ifndef SL_RASTER_PRIMITIVES_PLOTS_PLOT_H
#define SL_RASTER_PRIMITIVES_PLOTS_PLOT_H

#include <scanlight/plot.h>

#include "raster/primitives/plotter.h"

typedef struct sl_plot {
    sl_plotter plotter;
    sl_plot_options options; /* With the defaults filled in, but for the range. */
    sl_vec2 scale;           /* Pixels per unit of the window. */
    long samples;
} sl_plot;

/* False if the options are bad or nothing can show. */
bool sl_plot_begin(sl_plot *plot, sl_canvas *canvas, const sl_plot_options *options);

/* Paints the plot, unless it took too many samples. */
void sl_plot_end(sl_plot *plot);

/* Counts a call of the user's function; false if there must be no more. */
static inline bool sl_plot_may_sample(sl_plot *plot) {
    return plot->samples <= SL_MAX_PLOT_SAMPLES && ++plot->samples <= SL_MAX_PLOT_SAMPLES;
}

static inline sl_vec2 sl_plot_to_pixels(const sl_plot *plot, sl_vec2 point) {
    const sl_plot_options *options = &plot->options;
    return sl_vec2_make(options->viewport.x + (point.x - options->window.min.x) * plot->scale.x,
                        options->viewport.y + (options->window.max.y - point.y) * plot->scale.y);
}

/* Draws a short piece of the curve, between points in pixels. */
void sl_plot_piece(sl_plot *plot, sl_vec2 from, sl_vec2 to);

#endif
