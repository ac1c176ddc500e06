/*
 * A rotated ellipse, row by row. A row holds the pixels nearest to where the curve crosses it, and
 * those whose columns the curve crosses within half a pixel of it. The outline is what the rows
 * above and below leave bare, so it has no gap however thin the ellipse is.
 */
#include "raster/primitives/plotter.h"

#define ROUNDING 1e-6

struct ellipse {
    double half_width, half_height;
    double lean;     /* How far the middle of a row moves for each row down. */
    double waist;    /* Half the width of the middle row. */
    double widest_y; /* The height of the rightmost point. */
};

static double right_edge(const struct ellipse *ellipse, double y) {
    double part = y / ellipse->half_height;
    return ellipse->lean * y + ellipse->waist * sqrt(fmax((1 - part) * (1 + part), 0));
}

static int64_t last_column(const struct ellipse *ellipse, double y) {
    double top = fmax(y - 0.5, -ellipse->half_height), bottom = fmin(y + 0.5, ellipse->half_height);
    double last = floor(right_edge(ellipse, SL_CLAMP(ellipse->widest_y, top, bottom)) + ROUNDING);
    if (fabs(y) <= ellipse->half_height)
        last = fmax(last, round(right_edge(ellipse, y)));
    return sl_far_int(last);
}

/* Relative to the center. The left side is the right one turned by half a turn. */
static sl_range row_at(const struct ellipse *ellipse, int64_t row) {
    double y = (double)row;
    if (fabs(y) - 0.5 > ellipse->half_height)
        return (sl_range){INT64_MAX, INT64_MIN};
    return (sl_range){-last_column(ellipse, -y), last_column(ellipse, y)};
}

static void plot_rows(sl_plotter *plotter, const struct ellipse *ellipse, int x, int y,
                      bool filled) {
    sl_range above = row_at(ellipse, plotter->rows.first - y - 1);
    sl_range row = row_at(ellipse, plotter->rows.first - y);
    for (int64_t at = plotter->rows.first; at <= plotter->rows.last; at++) {
        sl_range below = row_at(ellipse, at - y + 1);
        if (row.first <= row.last) {
            sl_range inside = sl_range_intersect(sl_range_intersect(above, below),
                                                 (sl_range){row.first + 1, row.last - 1});
            if (filled || inside.first > inside.last) {
                sl_plotter_run(plotter, (sl_range){x + row.first, x + row.last}, at);
            } else {
                sl_plotter_run(plotter, (sl_range){x + row.first, x + inside.first - 1}, at);
                sl_plotter_run(plotter, (sl_range){x + inside.last + 1, x + row.last}, at);
            }
        }
        above = row;
        row = below;
    }
}

static void paint(sl_canvas *canvas, int x, int y, int a, int b, double angle, bool filled) {
    if (!isfinite(angle)) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT, "an ellipse is turned by %g; give a finite angle",
                       angle);
        return;
    }
    if (a < 0 || b < 0)
        return;
    double cosine = cos(angle), sine = sin(angle);
    double skew = ((double)a - b) * ((double)a + b) * sine * cosine;
    if (fabs(skew) <= ROUNDING * SL_MAX(a, b)) {
        if (fabs(sine) > fabs(cosine))
            SL_SWAP(a, b);
        if (filled)
            sl_canvas_fill_ellipse(canvas, x, y, a, b);
        else
            sl_canvas_draw_ellipse(canvas, x, y, a, b, SL_ELLIPSE_DEFAULT);
        return;
    }
    double width = hypot(a * cosine, b * sine), height = hypot(a * sine, b * cosine);
    struct ellipse ellipse = {width, height, skew / (height * height), (double)a * b / height,
                              skew / width};
    sl_plotter plotter;
    if (sl_plotter_begin(&plotter, canvas, sl_range_around(x, (int64_t)ceil(ellipse.half_width)),
                         sl_range_around(y, (int64_t)ceil(height)), SL_PLOT_DIRECTLY))
        plot_rows(&plotter, &ellipse, x, y, filled);
}

void sl_canvas_draw_rotated_ellipse(sl_canvas *canvas, int x, int y, int a, int b, double angle) {
    paint(canvas, x, y, a, b, angle, false);
}

void sl_canvas_fill_rotated_ellipse(sl_canvas *canvas, int x, int y, int a, int b, double angle) {
    paint(canvas, x, y, a, b, angle, true);
}
