/*
 * Wide lines: a bar for each side and a disk for each corner, cut into rows. A pixel is lit when
 * its center is inside; in the smooth form, by how far inside it is.
 */
#include "raster/primitives/lines/line.h"

/* Pixels are sampled just off their centers, so that an even width lights that many and no more. */
static const sl_vec2 nudge = {1.3e-4, 0.7e-4};

struct interval {
    double low, high;
};

/* Narrows `x` to where |slope x + offset| <= reach. */
static void keep_within(struct interval *x, double slope, double offset, double reach) {
    if (slope == 0) {
        x->low = fabs(offset) <= reach ? x->low : INFINITY;
        return;
    }
    double one = (-reach - offset) / slope, other = (reach - offset) / slope;
    x->low = fmax(x->low, fmin(one, other));
    x->high = fmin(x->high, fmax(one, other));
}

static sl_range pixels_within(sl_range limits, double center, struct interval offsets) {
    return sl_range_intersect(limits, (sl_range){sl_far_int(ceil(center + offsets.low)),
                                                 sl_far_int(floor(center + offsets.high))});
}

static double coverage_inside(double depth) {
    return SL_CLAMP(depth + 0.5, 0, 1);
}

void sl_plot_bar(sl_plotter *plotter, sl_vec2 from, sl_vec2 to, double width, bool smooth) {
    sl_vec2 center = sl_vec2_sub(sl_vec2_lerp(from, to, 0.5), nudge);
    double length = sl_vec2_distance(from, to), fringe = smooth ? 0.5 : 0;
    sl_vec2 along = length > 0 ? sl_vec2_scale(sl_vec2_sub(to, from), 1 / length) : (sl_vec2){1, 0};
    /* Half a pixel beyond each end takes in the end's own pixel. */
    double half_length = length / 2 + 0.5, half_width = width / 2;
    double reach = fabs(along.y) * half_length + fabs(along.x) * half_width + 2 * fringe;

    sl_range rows = pixels_within(plotter->rows, center.y, (struct interval){-reach, reach});
    for (int64_t y = rows.first; y <= rows.last; y++) {
        double dy = (double)y - center.y;
        struct interval offsets = {-INFINITY, INFINITY};
        keep_within(&offsets, along.x, dy * along.y, half_length + fringe);
        keep_within(&offsets, -along.y, dy * along.x, half_width + fringe);
        sl_range columns = pixels_within(plotter->columns, center.x, offsets);
        if (!smooth)
            sl_plotter_run(plotter, columns, y);
        for (int64_t x = columns.first; smooth && x <= columns.last; x++) {
            sl_vec2 offset = {(double)x - center.x, dy};
            double coverage = coverage_inside(half_length - fabs(sl_vec2_dot(offset, along))) *
                              coverage_inside(half_width - fabs(sl_vec2_cross(offset, along)));
            sl_plotter_cover(plotter, x, y, (int)(255 * coverage + 0.5));
        }
    }
}

void sl_plot_disk(sl_plotter *plotter, sl_vec2 center, double width, bool smooth) {
    center = sl_vec2_sub(center, nudge);
    double reach = width / 2 + (smooth ? 0.5 : 0);
    sl_range rows = pixels_within(plotter->rows, center.y, (struct interval){-reach, reach});
    for (int64_t y = rows.first; y <= rows.last; y++) {
        double dy = (double)y - center.y, half = sqrt(fmax((reach - dy) * (reach + dy), 0));
        sl_range columns =
            pixels_within(plotter->columns, center.x, (struct interval){-half, half});
        if (!smooth)
            sl_plotter_run(plotter, columns, y);
        for (int64_t x = columns.first; smooth && x <= columns.last; x++) {
            double depth = width / 2 - sl_vec2_length(sl_vec2_make((double)x - center.x, dy));
            sl_plotter_cover(plotter, x, y, (int)(255 * coverage_inside(depth) + 0.5));
        }
    }
}
