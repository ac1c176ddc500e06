/*
 * The digital differential analyzer: add the slope at every step, and round. Between whole pixels
 * the sum is in fixed point and rounded up, so ties fall as in Bresenham's line; its error over the
 * widest surface stays under 2^-37, too little to move any other pixel.
 */
#include "raster/primitives/lines/line.h"

enum {
    FRACTION_BITS = 52
};

/* Long division in two halves, since the numerator has up to 32 bits of its own. */
static int64_t fixed_point_ratio(int64_t numerator, int64_t denominator) {
    int half = FRACTION_BITS / 2;
    int64_t high = (numerator << half) / denominator, rest = (numerator << half) % denominator;
    return (high << half) + ((rest << half) + denominator - 1) / denominator;
}

void sl_line_dda(const sl_line_walk *line) {
    const int64_t one = INT64_C(1) << FRACTION_BITS;
    sl_line_height start = sl_line_height_at(line, line->steps.first);
    int64_t slope = fixed_point_ratio(line->rise, line->run);
    int64_t whole = start.whole, fraction = fixed_point_ratio(start.remainder, line->run) + one / 2;
    for (int64_t step = line->steps.first; step <= line->steps.last; step++) {
        whole += fraction >> FRACTION_BITS;
        fraction &= one - 1;
        sl_line_pixel(line, step, whole);
        fraction += slope;
    }
}

static bool is_within_int(sl_vec2 point) {
    return fabs(point.x) <= 0x1p31 && fabs(point.y) <= 0x1p31;
}

static sl_range pixels_between(double a, double b) {
    return sl_range_between((int64_t)floor(a), (int64_t)floor(b));
}

void sl_canvas_draw_real_line(sl_canvas *canvas, sl_vec2 from, sl_vec2 to) {
    if (!is_within_int(from) || !is_within_int(to)) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "a line runs from (%g, %g) to (%g, %g); keep it within the range of int",
                       from.x, from.y, to.x, to.y);
        return;
    }
    sl_plotter plotter;
    if (!sl_plotter_begin(&plotter, canvas, pixels_between(from.x, to.x),
                          pixels_between(from.y, to.y), SL_PLOT_DIRECTLY))
        return;
    bool is_steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    if (is_steep) {
        SL_SWAP(from.x, from.y);
        SL_SWAP(to.x, to.y);
    }
    if (from.x > to.x)
        SL_SWAP(from, to);
    double slope = to.x > from.x ? (to.y - from.y) / (to.x - from.x) : 0;

    /* The sum starts at the surface's edge and not the clip's, so no clip changes its rounding. */
    int64_t first = SL_MAX((int64_t)ceil(from.x - 0.5), 0);
    int64_t last =
        SL_MIN((int64_t)floor(to.x - 0.5), (is_steep ? plotter.rows : plotter.columns).last);
    double height = from.y + ((double)first + 0.5 - from.x) * slope;
    for (int64_t major = first; major <= last; major++) {
        int64_t minor = (int64_t)floor(height);
        sl_plotter_pixel(&plotter, is_steep ? minor : major, is_steep ? major : minor);
        height += slope;
    }
}
