/*
 * Midpoint subdivision: a binary search for each crossing, with only additions and halving. If the
 * outer half of what is left lies wholly beyond one side, the crossing is in the inner half.
 *
 * The search stops when the two ends that enclose the crossing are within the tolerance of each
 * other, or cannot get closer. Being near a side is not enough: a shallow line is so for long.
 */
#include "pipeline/clip/lines/line.h"

/* How far the crossing is from `outer`, as a fraction of the way to `inner`. */
static double search(sl_box2 window, sl_vec2 outer, sl_vec2 inner, double tolerance) {
    unsigned beyond = sl_clip_outcode(window, outer);
    if (!beyond)
        return 0;
    sl_vec2 half = sl_vec2_sub(inner, outer);
    double reached = 0, step = 1, length = sl_vec2_length(half);
    while (step * length > tolerance && reached + step / 2 > reached) {
        step /= 2;
        half = sl_vec2_scale(half, 0.5);
        sl_vec2 middle = sl_vec2_add(outer, half);
        if (beyond & sl_clip_outcode(window, middle)) {
            outer = middle;
            reached += step;
        }
    }
    return reached + step;
}

sl_interval sl_midpoint_subdivision(sl_box2 window, sl_vec2 from, sl_vec2 to, double tolerance) {
    return (sl_interval){search(window, from, to, tolerance),
                         1 - search(window, to, from, tolerance)};
}
