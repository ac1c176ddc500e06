/*
 * The midpoint ellipse. While the slope is under 1 it steps along x and tests the point between the
 * two candidate rows; after that it steps along y and tests between two columns. A thin ellipse
 * reaches the axis before its tip, where the textbook stops; this one runs on to the tip.
 */
#include "raster/primitives/curves/oval.h"

/* What the decision value gains or loses in a step along one axis, and how that itself changes. */
struct difference {
    sl_wide first, second;
};

/* For a step between twice_place / 2 - 1/2 and twice_place / 2 + 1/2. */
static struct difference difference_at(int64_t other_semi_axis, int64_t twice_place) {
    uint64_t square = (uint64_t)(other_semi_axis * other_semi_axis);
    return (struct difference){sl_wide_product(square, 4 * (uint64_t)SL_MAX(twice_place, 0)),
                               sl_wide_product(square, 8)};
}

static void step_right(sl_wide *decision, struct difference *across) {
    *decision = sl_wide_add(*decision, across->first);
    across->first = sl_wide_add(across->first, across->second);
}

static void step_down(sl_wide *decision, struct difference *down) {
    *decision = sl_wide_sub(*decision, down->first);
    down->first = sl_wide_sub(down->first, down->second);
}

static void walk_flat_region(const sl_mirror *mirror, const sl_oval *ellipse) {
    int64_t x = mirror->columns.first, last = SL_MIN(mirror->columns.last, ellipse->turn_x - 1);
    if (x > last)
        return;
    int64_t y = sl_oval_height(ellipse, x);
    sl_wide decision = sl_oval_equation(ellipse, 2 * x + 2, 2 * y - 1);
    struct difference across = difference_at(ellipse->b, 2 * x + 3);
    struct difference down = difference_at(ellipse->a, 2 * y - 2);
    for (; x <= last; x++) {
        sl_mirror_pixel(mirror, x, y);
        if (!sl_wide_is_negative(decision)) {
            step_down(&decision, &down);
            y--;
        }
        step_right(&decision, &across);
    }
}

static void walk_steep_region(const sl_mirror *mirror, const sl_oval *ellipse) {
    int64_t y = SL_MIN(mirror->rows.last, ellipse->turn_y);
    int64_t x = y == ellipse->turn_y ? ellipse->turn_x : sl_oval_row(ellipse, y).first;
    sl_wide decision = sl_oval_equation(ellipse, 2 * x + 1, 2 * y - 2);
    struct difference across = difference_at(ellipse->b, 2 * x + 2);
    struct difference down = difference_at(ellipse->a, 2 * y - 3);
    for (; y >= SL_MAX(mirror->rows.first, 1); y--) {
        sl_mirror_pixel(mirror, x, y);
        if (sl_wide_is_negative(decision)) {
            step_right(&decision, &across);
            x++;
        }
        step_down(&decision, &down);
    }
    sl_range tip = sl_range_intersect((sl_range){x, ellipse->a}, mirror->columns);
    for (x = tip.first; y == 0 && x <= tip.last; x++)
        sl_mirror_pixel(mirror, x, 0);
}

void sl_ellipse_midpoint(const sl_mirror *mirror, const sl_oval *ellipse) {
    walk_flat_region(mirror, ellipse);
    walk_steep_region(mirror, ellipse);
}
