/*
 * Bresenham's circle. Of the two candidates for the next pixel one is outside and one inside; the
 * sign of the sum of their errors says which is nearer. That sum is twice the midpoint circle's
 * decision value plus one, so both light the same pixels.
 */
#include "raster/primitives/curves/oval.h"

void sl_circle_bresenham(const sl_mirror *mirror, const sl_oval *circle) {
    int64_t radius = circle->a, x = mirror->columns.first, y = sl_oval_height(circle, x);
    int64_t error_across = (x + 1) * (x + 1) - (radius - y) * (radius + y);
    int64_t errors = error_across + (error_across - 2 * y + 1);
    for (; x <= y && x <= mirror->columns.last; x++) {
        sl_mirror_pixel(mirror, x, y);
        if (errors < 0) {
            errors += 4 * x + 6;
        } else {
            errors += 4 * (x - y) + 10;
            y--;
        }
    }
}
