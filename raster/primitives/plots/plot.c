#include "raster/primitives/plots/plot.h"

#include "base/error.h"
#include "raster/primitives/lines/line.h"

static sl_status read_options(sl_plot_options *ours, const sl_plot_options *theirs,
                              const sl_canvas *canvas, sl_error *error) {
    sl_status status = SL_OPTIONS_READ(ours, theirs, error);
    if (status != SL_OK)
        return status;
    sl_box2 *window = &ours->window;
    sl_rect *viewport = &ours->viewport;
    if (window->min.x == 0 && window->min.y == 0 && window->max.x == 0 && window->max.y == 0)
        *window = (sl_box2){{-1, -1}, {1, 1}};
    if (!viewport->x && !viewport->y && !viewport->width && !viewport->height)
        *viewport = (sl_rect){0, 0, canvas->target.width, canvas->target.height};
    sl_vec2 size = sl_vec2_sub(window->max, window->min);
    if (!(size.x > 0 && size.y > 0 && sl_vec2_is_finite(size)))
        return sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "a plot's window is empty or not finite; put its `min` below its `max`");
    if (ours->width > SL_MAX_PLOT_WIDTH)
        return sl_error_set(error, SL_ERROR_LIMIT, "a plot is %d pixels wide; use at most %d",
                            ours->width, SL_MAX_PLOT_WIDTH);
    if (!isfinite(ours->to - ours->from) || ours->width < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a plot runs from %g to %g with a width of %d; give a finite range and "
                            "a positive width",
                            ours->from, ours->to, ours->width);
    ours->width = SL_MAX(ours->width, 1);
    return SL_OK;
}

bool sl_plot_begin(sl_plot *plot, sl_canvas *canvas, const sl_plot_options *options) {
    sl_error error;
    if (read_options(&plot->options, options, canvas, &error) != SL_OK) {
        sl_canvas_fail_with(canvas, &error);
        return false;
    }
    sl_rect viewport = plot->options.viewport;
    sl_vec2 size = sl_vec2_sub(plot->options.window.max, plot->options.window.min);
    plot->scale = sl_vec2_make((viewport.width - 1.0) / size.x, (viewport.height - 1.0) / size.y);
    plot->samples = 0;
    return sl_plotter_begin(
        &plot->plotter, canvas, (sl_range){viewport.x, (int64_t)viewport.x + viewport.width - 1},
        (sl_range){viewport.y, (int64_t)viewport.y + viewport.height - 1}, SL_PLOT_GATHERED);
}

void sl_plot_end(sl_plot *plot) {
    if (plot->samples <= SL_MAX_PLOT_SAMPLES)
        sl_plotter_end(&plot->plotter);
    else
        sl_canvas_fail(plot->plotter.canvas, SL_ERROR_LIMIT,
                       "a plot needs more than %d samples; show a smaller part of the function",
                       SL_MAX_PLOT_SAMPLES);
}

static int64_t nearest(double value) {
    return sl_far_int(floor(value + 0.5));
}

void sl_plot_piece(sl_plot *plot, sl_vec2 from, sl_vec2 to) {
    int width = plot->options.width;
    bool smooth = plot->options.smooth;
    if (width == 1 && !smooth) {
        sl_plot_line(&plot->plotter, nearest(from.x), nearest(from.y), nearest(to.x), nearest(to.y),
                     SL_LINE_DEFAULT);
        return;
    }
    if (from.x != to.x || from.y != to.y)
        sl_plot_bar(&plot->plotter, from, to, width, smooth);
    sl_plot_disk(&plot->plotter, to, width, smooth);
}
