/* Circles, ellipses and rounded rectangles, by any method. */
#include "raster/primitives/curves/oval.h"

static bool begin(sl_plotter *plotter, sl_canvas *canvas, int x, int y, int a, int b,
                  bool repeats_pixels) {
    return a >= 0 && b >= 0 &&
           sl_plotter_begin(plotter, canvas, sl_range_around(x, a), sl_range_around(y, b),
                            repeats_pixels ? SL_PLOT_GATHERED : SL_PLOT_DIRECTLY);
}

void sl_canvas_draw_circle(sl_canvas *canvas, int x, int y, int radius, sl_circle_method method) {
    if (method == SL_CIRCLE_POLAR) {
        sl_canvas_draw_ellipse(canvas, x, y, radius, radius, SL_ELLIPSE_POLAR);
        return;
    }
    sl_plotter plotter;
    if (!sl_check_choice(canvas, method, SL_CIRCLE_POLAR, "sl_circle_method") ||
        !begin(&plotter, canvas, x, y, radius, radius, false))
        return;
    sl_oval circle = sl_oval_make(radius, radius);
    /* The two octants of a quadrant show over different stretches, so each has its own walk. */
    for (int octant = 0; octant < 2; octant++) {
        sl_mirror mirror = sl_mirror_make(&plotter, x, y, octant);
        if (method == SL_CIRCLE_BRESENHAM)
            sl_circle_bresenham(&mirror, &circle);
        else if (method == SL_CIRCLE_POLYNOMIAL)
            sl_circle_polynomial(&mirror, &circle);
        else
            sl_circle_midpoint(&mirror, &circle);
    }
}

void sl_canvas_draw_ellipse(sl_canvas *canvas, int x, int y, int a, int b,
                            sl_ellipse_method method) {
    if (method == SL_ELLIPSE_DEFAULT && a == b) {
        sl_canvas_draw_circle(canvas, x, y, a, SL_CIRCLE_MIDPOINT);
        return;
    }
    sl_plotter plotter;
    if (!sl_check_choice(canvas, method, SL_ELLIPSE_POLAR, "sl_ellipse_method") ||
        !begin(&plotter, canvas, x, y, a, b, method == SL_ELLIPSE_POLAR))
        return;
    sl_oval ellipse = sl_oval_make_ellipse(a, b);
    sl_mirror mirror = sl_mirror_make(&plotter, x, y, false);
    if (method == SL_ELLIPSE_POLAR)
        sl_ellipse_polar(&mirror, &ellipse);
    else if (method == SL_ELLIPSE_POLYNOMIAL)
        sl_ellipse_polynomial(&mirror, &ellipse);
    else
        sl_ellipse_midpoint(&mirror, &ellipse);
    sl_plotter_end(&plotter);
}

void sl_canvas_fill_ellipse(sl_canvas *canvas, int x, int y, int a, int b) {
    sl_plotter plotter;
    if (!begin(&plotter, canvas, x, y, a, b, false))
        return;
    sl_oval oval = sl_oval_make(a, b);
    sl_plot_oval(&plotter, &oval, sl_range_around(x, 0), sl_range_around(y, 0), true);
}

void sl_canvas_fill_circle(sl_canvas *canvas, int x, int y, int radius) {
    sl_canvas_fill_ellipse(canvas, x, y, radius, radius);
}

static void paint_rounded_rect(sl_canvas *canvas, sl_rect rect, int radius, bool filled) {
    sl_range columns = {rect.x, (int64_t)rect.x + rect.width - 1};
    sl_range rows = {rect.y, (int64_t)rect.y + rect.height - 1};
    sl_plotter plotter;
    if (radius < 0 || !sl_plotter_begin(&plotter, canvas, columns, rows, SL_PLOT_DIRECTLY))
        return;
    radius = SL_MIN(radius, (SL_MIN(rect.width, rect.height) - 1) / 2);
    sl_oval corner = sl_oval_make(radius, radius);
    sl_plot_oval(&plotter, &corner, (sl_range){columns.first + radius, columns.last - radius},
                 (sl_range){rows.first + radius, rows.last - radius}, filled);
}

void sl_canvas_draw_rounded_rect(sl_canvas *canvas, sl_rect rect, int radius) {
    paint_rounded_rect(canvas, rect, radius, false);
}

void sl_canvas_fill_rounded_rect(sl_canvas *canvas, sl_rect rect, int radius) {
    paint_rounded_rect(canvas, rect, radius, true);
}

void sl_canvas_draw_rect(sl_canvas *canvas, sl_rect rect) {
    paint_rounded_rect(canvas, rect, 0, false);
}
