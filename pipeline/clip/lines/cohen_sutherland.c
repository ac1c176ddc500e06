/*
 * Cohen-Sutherland: an outcode has a bit for each side that a point lies beyond. While an end has
 * one, move that end along the line to that side, and look at its outcode again.
 *
 * The textbook loop can run forever at a corner, where rounding pushes the end beyond each of two
 * sides in turn. Here a side that an end has been moved to is not considered for it again.
 */
#include "pipeline/clip/lines/line.h"

unsigned sl_clip_outcode(sl_box2 window, sl_vec2 point) {
    return (point.x >= window.min.x ? 0 : SL_OUTCODE_LEFT) |
           (point.x <= window.max.x ? 0 : SL_OUTCODE_RIGHT) |
           (point.y >= window.min.y ? 0 : SL_OUTCODE_BELOW) |
           (point.y <= window.max.y ? 0 : SL_OUTCODE_ABOVE);
}

static double move_inside(sl_box2 window, sl_vec2 from, sl_vec2 to, double t) {
    unsigned outcode = sl_clip_outcode(window, sl_line_at(from, to, t));
    while (outcode) {
        unsigned side = outcode & -outcode;
        t = sl_side_parameter(window, side, from, to);
        outcode &= ~side & sl_clip_outcode(window, sl_line_at(from, to, t));
    }
    return t;
}

sl_interval sl_cohen_sutherland(sl_box2 window, sl_vec2 from, sl_vec2 to) {
    return (sl_interval){move_inside(window, from, to, 0), move_inside(window, from, to, 1)};
}
