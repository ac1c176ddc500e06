/*
 * Bounds and hit tests on the curves themselves. Both cut a cubic where a coordinate turns back:
 * those places and the ends are its extremes, and between them it crosses a row at most once.
 */
#include "raster/path/path.h"

static double coordinate(sl_vec2 point, int axis) {
    return axis ? point.y : point.x;
}

static sl_vec2 point_at(sl_bezier curve, double t) {
    return sl_bezier_cut(&curve, t).p[0];
}

/* Where the coordinate turns back, in order, and then 1. Returns how many places that is. */
static int monotone_ends(const sl_bezier *curve, int axis, double ends[3]) {
    sl_vec2 terms[3];
    sl_bezier_coefficients(curve, terms);
    double a = 3 * coordinate(terms[2], axis), b = coordinate(terms[1], axis);
    double c = coordinate(terms[0], axis);
    /* The roots of a t^2 + 2 b t + c. One that does not exist is NaN or infinite. */
    double q = -(b + copysign(sqrt(b * b - a * c), b)), roots[] = {q / a, c / q};
    if (roots[0] > roots[1])
        SL_SWAP(roots[0], roots[1]);
    int count = 0;
    for (int i = 0; i < 2; i++)
        if (roots[i] > 0 && roots[i] < 1)
            ends[count++] = roots[i];
    ends[count] = 1;
    return count + 1;
}

sl_box2 sl_path_bounds(const sl_path *path) {
    if (!path->points.count)
        return (sl_box2){0};
    const sl_vec2 *next = path->points.items;
    sl_box2 box = {*next, *next};
    for (size_t i = 0; i < path->verbs.count; i++) {
        sl_path_verb verb = path->verbs.items[i];
        for (int axis = 0; axis < 2 && sl_path_verb_points(verb) > 1; axis++) {
            sl_bezier curve = sl_bezier_of_verb(verb, next - 1);
            double ends[3];
            for (int j = monotone_ends(&curve, axis, ends) - 1; j-- > 0;)
                sl_box_include(&box, point_at(curve, ends[j]));
        }
        next += sl_path_verb_points(verb);
        sl_box_include(&box, next[-1]);
    }
    return box;
}

/* 1 or -1 if a step from `a` to `b` passes the row going down or up. Rows own their top. */
static int direction_past(sl_vec2 a, sl_vec2 b, double y) {
    return (a.y <= y) - (b.y <= y);
}

static int line_winding(sl_vec2 a, sl_vec2 b, sl_vec2 point) {
    int direction = direction_past(a, b, point.y);
    if (direction < 0)
        SL_SWAP(a, b);
    return direction && sl_vec2_cross(sl_vec2_sub(b, a), sl_vec2_sub(point, a)) > 0 ? direction : 0;
}

static int curve_winding(sl_bezier curve, sl_vec2 point) {
    double ends[3];
    int winding = 0;
    for (int i = 0, count = monotone_ends(&curve, 1, ends); i < count; i++) {
        double start = i ? ends[i - 1] : 0;
        int direction = direction_past(point_at(curve, start), point_at(curve, ends[i]), point.y);
        if (!direction)
            continue;
        double above = direction > 0 ? start : ends[i], below = direction > 0 ? ends[i] : start;
        for (int halving = 0; halving < 52; halving++) {
            double middle = (above + below) / 2;
            *(point_at(curve, middle).y <= point.y ? &above : &below) = middle;
        }
        winding += point_at(curve, above).x > point.x ? direction : 0;
    }
    return winding;
}

bool sl_path_contains(const sl_path *path, sl_vec2 point, sl_fill_rule rule) {
    if (path->status != SL_OK || !path->points.count || !sl_vec2_is_finite(point))
        return false;
    const sl_vec2 *last = path->points.items, *start = last;
    int winding = 0;
    for (size_t i = 1; i < path->verbs.count; i++) {
        sl_path_verb verb = path->verbs.items[i];
        if (verb == SL_PATH_MOVE) {
            winding += line_winding(*last, *start, point);
            start = last + 1;
        } else if (verb == SL_PATH_LINE) {
            winding += line_winding(last[0], last[1], point);
        } else if (verb != SL_PATH_CLOSE) {
            winding += curve_winding(sl_bezier_of_verb(verb, last), point);
        }
        last += sl_path_verb_points(verb);
    }
    winding += line_winding(*last, *start, point);
    return rule == SL_FILL_EVEN_ODD ? winding % 2 != 0 : winding != 0;
}
