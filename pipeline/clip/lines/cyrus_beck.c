/*
 * Cyrus-Beck: a convex window is where all its sides' inner half-planes overlap. The line crosses
 * the boundary of each where its distance along the side's normal passes zero, entering or leaving.
 *
 * Which sides it crosses is decided exactly, so a line along a side, and a side of no length, need
 * no special case: they cross nothing.
 */
#include "pipeline/clip/lines/line.h"

sl_interval sl_cyrus_beck(const sl_vec2 *window, size_t count, int orientation, sl_vec2 from,
                          sl_vec2 to) {
    sl_interval part = {0, 1};
    for (size_t i = 0; i < count; i++) {
        sl_vec2 a = window[i], b = window[i + 1 < count ? i + 1 : 0];
        bool enters = sl_orient2d(a, b, from) == -orientation;
        if (!enters && sl_orient2d(a, b, to) != -orientation)
            continue;
        sl_vec2 normal = {a.y - b.y, b.x - a.x};
        double before = fabs(sl_vec2_dot(normal, sl_vec2_sub(from, a)));
        double after = fabs(sl_vec2_dot(normal, sl_vec2_sub(to, a)));
        if (before + after == 0)
            continue;
        double t = before / (before + after);
        if (enters)
            part.enter = SL_MAX(part.enter, t);
        else
            part.leave = SL_MIN(part.leave, t);
    }
    return part;
}
