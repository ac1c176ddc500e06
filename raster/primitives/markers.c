/* Symbols for data points. */
#include "raster/primitives/curves/oval.h"
#include "raster/primitives/lines/line.h"

enum {
    FULL = 100 /* A marker's radius, in the units of its strokes. */
};

static const struct {
    int count;
    int8_t strokes[4][4];
} shapes[] = {
    [SL_MARKER_PLUS] = {2, {{-FULL, 0, FULL, 0}, {0, -FULL, 0, FULL}}},
    [SL_MARKER_CROSS] = {2, {{-FULL, -FULL, FULL, FULL}, {-FULL, FULL, FULL, -FULL}}},
    [SL_MARKER_ASTERISK] =
        {4, {{-FULL, 0, FULL, 0}, {0, -FULL, 0, FULL}, {-71, -71, 71, 71}, {-71, 71, 71, -71}}},
    [SL_MARKER_SQUARE] = {4,
                          {{-FULL, -FULL, FULL, -FULL},
                           {FULL, -FULL, FULL, FULL},
                           {FULL, FULL, -FULL, FULL},
                           {-FULL, FULL, -FULL, -FULL}}},
    [SL_MARKER_DIAMOND] =
        {4, {{0, -FULL, FULL, 0}, {FULL, 0, 0, FULL}, {0, FULL, -FULL, 0}, {-FULL, 0, 0, -FULL}}},
    [SL_MARKER_TRIANGLE] =
        {3, {{0, -FULL, FULL, FULL}, {FULL, FULL, -FULL, FULL}, {-FULL, FULL, 0, -FULL}}},
};

static void plot_marker(sl_plotter *plotter, sl_point at, sl_marker marker, int radius) {
    if (marker == SL_MARKER_DOT || marker == SL_MARKER_CIRCLE) {
        sl_oval circle = sl_oval_make(radius, radius);
        sl_plot_oval(plotter, &circle, sl_range_around(at.x, 0), sl_range_around(at.y, 0),
                     marker == SL_MARKER_DOT);
        return;
    }
    for (int i = 0; i < shapes[marker].count; i++) {
        int64_t ends[4];
        for (int j = 0; j < 4; j++)
            ends[j] = (j % 2 ? at.y : at.x) +
                      llround(shapes[marker].strokes[i][j] * radius / (double)FULL);
        sl_plot_line(plotter, ends[0], ends[1], ends[2], ends[3], SL_LINE_DEFAULT);
    }
}

void sl_canvas_draw_markers(sl_canvas *canvas, const sl_point *points, size_t count,
                            sl_marker marker, int radius) {
    if (radius > SL_MAX_MARKER_RADIUS) {
        sl_canvas_fail(canvas, SL_ERROR_LIMIT, "a marker has a radius of %d; use at most %d",
                       radius, SL_MAX_MARKER_RADIUS);
        return;
    }
    sl_plotter plotter;
    if (!sl_check_choice(canvas, marker, SL_MARKER_TRIANGLE, "sl_marker") || radius < 0 ||
        !sl_plotter_begin_around(&plotter, canvas, points, count, radius, SL_PLOT_GATHERED))
        return;
    for (size_t i = 0; i < count; i++)
        plot_marker(&plotter, points[i], marker, radius);
    sl_plotter_end(&plotter);
}
