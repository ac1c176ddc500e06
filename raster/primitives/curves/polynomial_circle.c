/*
 * Circles and ellipses straight from their equations: y = b sqrt(1 - x² / a²), rounded. Where the
 * curve is steeper than 1 that would leave gaps, so there x is found from y instead.
 */
#include "raster/primitives/curves/oval.h"

void sl_circle_polynomial(const sl_mirror *mirror, const sl_oval *circle) {
    for (int64_t x = mirror->columns.first; x <= mirror->columns.last; x++) {
        int64_t y = sl_oval_height(circle, x);
        if (x > y)
            return;
        sl_mirror_pixel(mirror, x, y);
    }
}

void sl_ellipse_polynomial(const sl_mirror *mirror, const sl_oval *ellipse) {
    for (int64_t x = mirror->columns.first; x <= SL_MIN(mirror->columns.last, ellipse->turn_x - 1);
         x++)
        sl_mirror_pixel(mirror, x, sl_oval_height(ellipse, x));
    for (int64_t y = mirror->rows.first; y <= SL_MIN(mirror->rows.last, ellipse->turn_y); y++) {
        sl_range row = sl_range_intersect(sl_oval_row(ellipse, y), mirror->columns);
        for (int64_t x = SL_MAX(row.first, ellipse->turn_x); x <= row.last; x++)
            sl_mirror_pixel(mirror, x, y);
    }
}
