/*
 * Liang-Barsky in homogeneous space. The distance to each side is linear along the line, so each
 * side that is crossed either raises the start of the parameter's range or lowers its end. Nothing
 * is divided by w, so a line may pass behind the eye.
 */
#include "pipeline/view3d/clip/clip.h"

bool sl_liang_barsky_3d(const sl_sides *sides, sl_vec4 from, sl_vec4 to, double range[2]) {
    range[0] = 0;
    range[1] = 1;
    for (int i = 0; i < sides->count; i++) {
        double at_from = sl_vec4_dot(sides->sides[i], from);
        double at_to = sl_vec4_dot(sides->sides[i], to);
        if (at_from < 0 && at_to < 0)
            return false;
        if (at_from < 0)
            range[0] = fmax(range[0], at_from / (at_from - at_to));
        else if (at_to < 0)
            range[1] = fmin(range[1], at_from / (at_from - at_to));
    }
    return range[0] <= range[1];
}
