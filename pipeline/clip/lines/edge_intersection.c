/*
 * The plain way to clip a line: intersect it with each of the four sides, and keep the crossings
 * that fall on the side itself. The faster clippers are measured against it.
 *
 * Near a corner, rounding can put a crossing just off both sides that meet there. So each end takes
 * the crossing that is least off its side, which is normally not off at all.
 */
#include "pipeline/clip/lines/line.h"

static double crossing_for(sl_box2 window, sl_vec2 from, sl_vec2 to, sl_vec2 end, double t_of_end) {
    unsigned beyond = sl_clip_outcode(window, end);
    double best = t_of_end, least_off = INFINITY;
    for (unsigned side = SL_OUTCODE_LEFT; side <= SL_OUTCODE_ABOVE; side <<= 1) {
        double t = sl_side_parameter(window, side, from, to);
        sl_vec2 point = sl_line_at(from, to, t);
        sl_vec2 off = sl_vec2_sub(point, sl_clamp_to_box(point, window));
        /* Measured in the parameter, so that a line almost along a side is judged fairly. */
        double miss = side <= SL_OUTCODE_RIGHT ? (off.y == 0 ? 0 : fabs(off.y / (to.y - from.y)))
                                               : (off.x == 0 ? 0 : fabs(off.x / (to.x - from.x)));
        if ((beyond & side) && miss < least_off) {
            least_off = miss;
            best = t;
        }
    }
    return best;
}

sl_interval sl_clip_by_edges(sl_box2 window, sl_vec2 from, sl_vec2 to) {
    return (sl_interval){crossing_for(window, from, to, from, 0),
                         crossing_for(window, from, to, to, 1)};
}
