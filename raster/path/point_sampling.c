/*
 * Paths without anti-aliasing. Where an edge crosses the center line of a row, it moves to the
 * border of the first pixel whose center is not left of it. Windings are then whole numbers, so
 * both fill rules are exact, and shapes that share an edge neither overlap nor leave a gap.
 */
#include "base/numeric.h"
#include "raster/path/rasterizer.h"

void sl_sample_centers(const sl_band *band, const sl_path_edge *edges, size_t count) {
    const int half = SL_SUBPIXELS / 2;
    for (size_t i = 0; i < count; i++) {
        sl_point upper = {edges[i].x0, edges[i].y0}, lower = {edges[i].x1, edges[i].y1};
        bool down = upper.y < lower.y;
        if (!down)
            SL_SWAP(upper, lower);
        int64_t run = lower.x - upper.x, rise = lower.y - upper.y;
        int first = SL_MAX((upper.y + half - 1) >> SL_SUBPIXEL_BITS, band->top);
        int end = SL_MIN((lower.y + half - 1) >> SL_SUBPIXEL_BITS, band->bottom);
        for (int y = first * SL_SUBPIXELS; y < end * SL_SUBPIXELS; y += SL_SUBPIXELS) {
            int x = upper.x - (int)sl_floor_div(-run * (y + half - upper.y), rise);
            sl_band_add_vertical(band, (x + half - 1) & -SL_SUBPIXELS, down ? y : y + SL_SUBPIXELS,
                                 down ? y + SL_SUBPIXELS : y);
        }
    }
}
