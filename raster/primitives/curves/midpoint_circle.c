/*
 * The midpoint circle. From (x, y) the next pixel is (x + 1, y) if the point halfway down to
 * (x + 1, y - 1) is inside. The decision value changes by amounts that themselves change by
 * constants, the second differences, so the loop only adds.
 */
#include "raster/primitives/curves/oval.h"

void sl_circle_midpoint(const sl_mirror *mirror, const sl_oval *circle) {
    int64_t radius = circle->a, x = mirror->columns.first, y = sl_oval_height(circle, x);
    /* The equation at (x + 1, y - 1/2), less the quarter that cannot change its sign. */
    int64_t decision = (x + 1) * (x + 1) - (radius - y) * (radius + y) - y;
    int64_t change_across = 2 * x + 3, change_diagonally = 2 * (x - y) + 5;
    for (; x <= y && x <= mirror->columns.last; x++) {
        sl_mirror_pixel(mirror, x, y);
        if (decision < 0) {
            decision += change_across;
            change_diagonally += 2;
        } else {
            decision += change_diagonally;
            change_diagonally += 4;
            y--;
        }
        change_across += 2;
    }
}
