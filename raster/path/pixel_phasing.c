/*
 * Pixel phasing. Displays that had it moved the beam, and so the border of an edge pixel, by
 * quarters of a pixel toward the true edge. Here each edge becomes that staircase: one tread for
 * each pixel along its longer axis, at the quarter nearest to the edge's middle there. A fixed
 * grid cannot move, so a shifted pixel is shared between the two that it overlaps.
 */
#include <stdlib.h>

#include "base/numeric.h"
#include "raster/path/rasterizer.h"

enum {
    QUARTER = SL_SUBPIXELS / 4
};

static int32_t nearest_quarter(int32_t position) {
    return (position + QUARTER / 2) & -QUARTER;
}

/* The tread from `step` to the next pixel along the axis u, for an edge with u0 < u1. */
static int32_t tread(int32_t u0, int32_t v0, int32_t u1, int32_t v1, int32_t step) {
    int64_t middle = (SL_MAX(step, u0) + SL_MIN(step + SL_SUBPIXELS, u1)) / 2;
    return nearest_quarter(v0 + (int32_t)sl_floor_div((middle - u0) * (v1 - v0), u1 - u0));
}

static void add_riser(const sl_band *band, bool reversed, int32_t x, int32_t y0, int32_t y1) {
    sl_band_add_vertical(band, x, reversed ? y1 : y0, reversed ? y0 : y1);
}

void sl_sample_phases(const sl_band *band, const sl_path_edge *edges, size_t count) {
    for (size_t i = 0; i < count; i++) {
        sl_path_edge e = edges[i];
        bool steep = abs(e.y1 - e.y0) >= abs(e.x1 - e.x0);
        bool reversed = steep ? e.y0 > e.y1 : e.x0 > e.x1;
        if (reversed)
            e = (sl_path_edge){{e.x1, e.y1, e.x0, e.y0}};
        /* Ends move to quarters too, the same way for both edges that share one. */
        int32_t y = nearest_quarter(e.y0), last = nearest_quarter(e.y1);
        if (steep) {
            int32_t end = SL_MIN(e.y1, band->bottom * SL_SUBPIXELS);
            for (int32_t step = SL_MAX(e.y0 & -SL_SUBPIXELS, band->top * SL_SUBPIXELS); step < end;
                 step += SL_SUBPIXELS)
                add_riser(band, reversed, tread(e.y0, e.x0, e.y1, e.x1, step), SL_MAX(step, y),
                          SL_MIN(step + SL_SUBPIXELS, last));
            continue;
        }
        for (int32_t step = e.x0 & -SL_SUBPIXELS; step < e.x1; step += SL_SUBPIXELS) {
            int32_t level = tread(e.x0, e.y0, e.x1, e.y1, step);
            add_riser(band, reversed, nearest_quarter(SL_MAX(step, e.x0)), y, level);
            y = level;
        }
        add_riser(band, reversed, nearest_quarter(e.x1), y, last);
    }
}
