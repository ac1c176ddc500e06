/* The doors to the line clippers: checks, the exact test for a miss, and tidy end points. */
#include "pipeline/clip/lines/line.h"

#include "pipeline/math/coordinates.h"

static sl_status check_line(sl_vec2 from, sl_vec2 to, sl_error *error) {
    return sl_check_points2((sl_vec2[]){from, to}, 2, "line end", error);
}

/* Whether every corner of the window lies strictly on one side of the endless line. */
static bool passes_by(const sl_vec2 *corners, size_t count, sl_vec2 from, sl_vec2 to) {
    int side = sl_orient2d(from, to, corners[0]);
    for (size_t i = 1; i < count && side != 0; i++)
        if (sl_orient2d(from, to, corners[i]) != side)
            return false;
    return side != 0;
}

/* Where a line only touches a corner, rounding can make it leave before it enters. */
static sl_clipped_line part_of(sl_vec2 from, sl_vec2 to, sl_interval part) {
    double enter = SL_CLAMP(part.enter, 0, 1), leave = SL_CLAMP(part.leave, enter, 1);
    return (sl_clipped_line){true, sl_line_at(from, to, enter), sl_line_at(from, to, leave), enter,
                             leave};
}

/* Puts a clipped end exactly on the side that it was clipped to, and never outside the others. */
static sl_vec2 settle(sl_box2 window, sl_vec2 from, sl_vec2 to, sl_vec2 point, double t,
                      unsigned outcode) {
    for (unsigned side = SL_OUTCODE_LEFT; side <= SL_OUTCODE_ABOVE; side <<= 1) {
        if (!(outcode & side) || t != sl_side_parameter(window, side, from, to))
            continue;
        if (side <= SL_OUTCODE_RIGHT)
            point.x = side == SL_OUTCODE_LEFT ? window.min.x : window.max.x;
        else
            point.y = side == SL_OUTCODE_BELOW ? window.min.y : window.max.y;
    }
    return sl_clamp_to_box(point, window);
}

static sl_status clip_to_box(sl_box2 window, sl_vec2 from, sl_vec2 to, sl_line_clipper method,
                             double tolerance, sl_clipped_line *result, sl_error *error) {
    sl_status status = sl_check_window(window, error);
    if (status == SL_OK)
        status = check_line(from, to, error);
    if (status != SL_OK)
        return status;
    sl_vec2 corners[] = {
        window.min, {window.max.x, window.min.y}, window.max, {window.min.x, window.max.y}};
    unsigned first = sl_clip_outcode(window, from), last = sl_clip_outcode(window, to);
    if ((first & last) || (first && last && passes_by(corners, 4, from, to))) {
        *result = (sl_clipped_line){0};
        return SL_OK;
    }
    sl_interval part;
    switch (method) {
    case SL_LINE_CLIPPER_EDGES:
        part = sl_clip_by_edges(window, from, to);
        break;
    case SL_LINE_CLIPPER_COHEN_SUTHERLAND:
        part = sl_cohen_sutherland(window, from, to);
        break;
    case SL_LINE_CLIPPER_MIDPOINT:
        part = sl_midpoint_subdivision(window, from, to, tolerance);
        break;
    case SL_LINE_CLIPPER_CYRUS_BECK:
        part = sl_cyrus_beck(corners, 4, 1, from, to);
        break;
    default:
        part = sl_liang_barsky(window, from, to);
    }
    *result = part_of(from, to, part);
    result->from = settle(window, from, to, result->from, result->t0, first);
    result->to = settle(window, from, to, result->to, result->t1, last);
    return SL_OK;
}

sl_status sl_clip_line(sl_box2 window, sl_vec2 from, sl_vec2 to, sl_line_clipper method,
                       sl_clipped_line *result, sl_error *error) {
    if ((unsigned)method > SL_LINE_CLIPPER_CYRUS_BECK)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%d is no line clipper; use an SL_LINE_CLIPPER_ value", (int)method);
    return clip_to_box(window, from, to, method, 0, result, error);
}

sl_status sl_clip_line_by_midpoints(sl_box2 window, sl_vec2 from, sl_vec2 to, double tolerance,
                                    sl_clipped_line *result, sl_error *error) {
    if (!(tolerance >= 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT, "the tolerance is %g; give 0 or more",
                            tolerance);
    return clip_to_box(window, from, to, SL_LINE_CLIPPER_MIDPOINT, tolerance, result, error);
}

sl_status sl_clip_line_to_convex(const sl_vec2 *window, size_t count, sl_vec2 from, sl_vec2 to,
                                 sl_clipped_line *result, sl_error *error) {
    sl_status status = sl_check_points2(window, count, "window corner", error);
    if (status == SL_OK)
        status = check_line(from, to, error);
    if (status != SL_OK)
        return status;
    if (!sl_contour_is_convex(window, count))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the window is concave or has no area; cut it into convex parts");
    int orientation = sl_contour_orientation(window, count);
    bool misses = passes_by(window, count, from, to);
    for (size_t i = 0; i < count && !misses; i++) {
        sl_vec2 a = window[i], b = window[(i + 1) % count];
        misses = sl_orient2d(a, b, from) == -orientation && sl_orient2d(a, b, to) == -orientation;
    }
    *result = misses ? (sl_clipped_line){0}
                     : part_of(from, to, sl_cyrus_beck(window, count, orientation, from, to));
    return SL_OK;
}

/* The foot of the perpendicular from the center halves the chord. Going by it avoids the
 * cancellation that the quadratic formula suffers on a long line. */
sl_status sl_clip_line_to_circle(sl_vec2 center, double radius, sl_vec2 from, sl_vec2 to,
                                 sl_clipped_line *result, sl_error *error) {
    sl_status status = sl_check_window(sl_box2_grow((sl_box2){center, center}, radius), error);
    if (status == SL_OK)
        status = check_line(from, to, error);
    if (status != SL_OK)
        return status;
    bool from_inside = sl_vec2_distance(from, center) <= radius;
    bool to_inside = sl_vec2_distance(to, center) <= radius;
    sl_vec2 along = sl_vec2_sub(to, from);
    double length = sl_vec2_length(along), miss = fabs(sl_line2_distance(from, to, center));
    double foot = sl_vec2_dot(sl_vec2_sub(center, from), along) / length;
    double half_chord = miss < radius ? sqrt((radius - miss) * (radius + miss)) : 0;
    if (from_inside || to_inside || (miss <= radius && foot > 0 && foot < length))
        *result = part_of(from, to,
                          (sl_interval){from_inside ? 0 : (foot - half_chord) / length,
                                        to_inside ? 1 : (foot + half_chord) / length});
    else
        *result = (sl_clipped_line){0};
    return SL_OK;
}
