/* Lines, polylines and the outlines of polygons, by any method and in any style. */
#include "raster/primitives/lines/line.h"

#include <stdlib.h>

#include "base/error.h"
#include "raster/primitives/lines/line_style.h"

enum {
    SMOOTH_MARGIN = 3 /* How far beside a line its anti-aliasing reaches. */
};

void sl_plot_line(sl_plotter *plotter, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                  sl_line_method method) {
    static void (*const methods[])(const sl_line_walk *) = {
        [SL_LINE_DEFAULT] = sl_line_bresenham_runs,
        [SL_LINE_DIRECT] = sl_line_direct,
        [SL_LINE_DDA] = sl_line_dda,
        [SL_LINE_BRESENHAM] = sl_line_bresenham,
        [SL_LINE_WU] = sl_line_wu,
        [SL_LINE_WU_CORRECTED] = sl_line_wu_corrected,
        [SL_LINE_AREA_SAMPLED] = sl_line_gupta_sproull,
    };
    bool is_steep = llabs(y1 - y0) > llabs(x1 - x0);
    if (is_steep) {
        SL_SWAP(x0, y0);
        SL_SWAP(x1, y1);
    }
    if (x0 > x1) {
        SL_SWAP(x0, x1);
        SL_SWAP(y0, y1);
    }
    sl_range visible =
        sl_range_intersect(is_steep ? plotter->rows : plotter->columns, (sl_range){x0, x1});
    if (visible.first > visible.last)
        return;
    methods[method](&(sl_line_walk){
        .plotter = plotter,
        .is_steep = is_steep,
        .major = x0,
        .minor = y0,
        .minor_step = y1 < y0 ? -1 : 1,
        .run = SL_MAX(x1 - x0, 1),
        .rise = llabs(y1 - y0),
        .steps = {visible.first - x0, visible.last - x0},
    });
}

static bool read_options(sl_canvas *canvas, sl_line_options *ours, const sl_line_options *theirs) {
    sl_error error;
    if (SL_OPTIONS_READ(ours, theirs, &error) != SL_OK) {
        sl_canvas_fail_with(canvas, &error);
        return false;
    }
    if (ours->width < 0) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "a line is %d pixels wide; give a positive width, or 0 for the default",
                       ours->width);
        return false;
    }
    return sl_check_choice(canvas, ours->method, SL_LINE_AREA_SAMPLED, "sl_line_method");
}

static void plot_side(sl_plotter *plotter, sl_point from, sl_point to, bool ends_in_corner,
                      const sl_line_options *options) {
    if (options->width <= 1) {
        sl_plot_line(plotter, from.x, from.y, to.x, to.y, options->method);
        return;
    }
    bool smooth = options->method >= SL_LINE_WU;
    sl_vec2 start = {from.x, from.y}, end = {to.x, to.y};
    sl_plot_bar(plotter, start, end, options->width, smooth);
    if (ends_in_corner)
        sl_plot_disk(plotter, end, options->width, smooth);
}

static void draw_sides(sl_canvas *canvas, const sl_point *points, size_t count, bool closed,
                       const sl_line_options *given) {
    sl_line_options options;
    sl_line_style style;
    if (!read_options(canvas, &options, given) || !sl_line_style_init(&style, canvas, &options))
        return;
    closed &= count > 2;
    size_t sides = closed || count < 2 ? count : count - 1;
    int64_t margin = options.width > 1 ? options.width / 2 + SMOOTH_MARGIN
                     : style.smooth    ? SMOOTH_MARGIN
                                       : 0;
    sl_plotter_mode mode = style.has_colors ? SL_PLOT_GATHERED_COLORS
                           : sides > 1      ? SL_PLOT_GATHERED
                                            : SL_PLOT_DIRECTLY;
    sl_plotter plotter;
    if (!sl_plotter_begin_around(&plotter, canvas, points, count, margin, mode))
        return;
    if (style.has_colors || style.dash_count)
        plotter.style = &style;
    for (size_t from = 0; from < sides; from++) {
        size_t to = from + 1 < count ? from + 1 : 0;
        if (plotter.style)
            sl_line_style_next_side(&style, points, options.colors, from, to);
        plot_side(&plotter, points[from], points[to], closed || from + 1 < sides, &options);
    }
    sl_plotter_end(&plotter);
}

void sl_canvas_draw_line(sl_canvas *canvas, int x0, int y0, int x1, int y1,
                         const sl_line_options *options) {
    sl_plotter plotter;
    if (options)
        draw_sides(canvas, (sl_point[]){{x0, y0}, {x1, y1}}, 2, false, options);
    else if (sl_plotter_begin(&plotter, canvas, sl_range_between(x0, x1), sl_range_between(y0, y1),
                              SL_PLOT_DIRECTLY))
        sl_plot_line(&plotter, x0, y0, x1, y1, SL_LINE_DEFAULT);
}

void sl_canvas_draw_polyline(sl_canvas *canvas, const sl_point *points, size_t count,
                             const sl_line_options *options) {
    draw_sides(canvas, points, count, false, options);
}

void sl_canvas_draw_polygon(sl_canvas *canvas, const sl_point *points, size_t count,
                            const sl_line_options *options) {
    draw_sides(canvas, points, count, true, options);
}
