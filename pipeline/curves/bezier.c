/*
 * Bezier curves by de Casteljau's construction: divide each side of the control polygon in the
 * ratio t, and repeat on the new points until one is left. That point is on the curve, and the
 * first and last points of all the rounds control its two parts.
 */
#include "pipeline/curves/bezier.h"

#include <string.h>

#include "base/numeric.h"

#define MAX_SEARCH_DEPTH 24

void sl_bezier4_split(const sl_vec4 *control, size_t count, double t, sl_vec4 *before,
                      sl_vec4 *after) {
    sl_vec4 round[SL_MAX_BEZIER_POINTS];
    memcpy(round, control, count * sizeof *round);
    for (size_t left = count; left > 0; left--) {
        before[count - left] = round[0];
        after[left - 1] = round[left - 1];
        for (size_t i = 0; i + 1 < left; i++)
            round[i] = sl_vec4_mix(round[i], round[i + 1], t);
    }
}

sl_vec4 sl_bezier4_evaluate(const sl_vec4 *control, size_t count, double t, int order) {
    if (order >= (int)count)
        return (sl_vec4){0};
    sl_vec4 round[SL_MAX_BEZIER_POINTS];
    memcpy(round, control, count * sizeof *round);
    /* A round of differences gives the controls of the derivative. */
    for (size_t degree = count - 1; degree > 0; degree--, order -= order > 0)
        for (size_t i = 0; i < degree; i++)
            round[i] = order > 0 ? sl_vec4_scale(sl_vec4_sub(round[i + 1], round[i]), degree)
                                 : sl_vec4_mix(round[i], round[i + 1], t);
    return round[0];
}

double sl_bezier4_bulge(const sl_vec4 *control, size_t count) {
    sl_vec3 start = sl_vec4_to_point(control[0]), end = sl_vec4_to_point(control[count - 1]);
    double bulge = 0;
    for (size_t i = 1; i + 1 < count; i++) {
        double distance = sl_edge3_distance(start, end, sl_vec4_to_point(control[i]));
        bulge = SL_MAX(bulge, distance);
    }
    return bulge;
}

/*
 * Branch and bound: no part of a curve is nearer than its chord, less its bulge. Parts that cannot
 * beat the best so far by more than `slack` are dropped, and the rest are halved, nearer first.
 */
typedef struct search {
    size_t count;
    sl_vec3 point;
    double distance, t, slack;
} search;

static double least_distance(const search *self, const sl_vec4 *part) {
    return sl_edge3_distance(sl_vec4_to_point(part[0]), sl_vec4_to_point(part[self->count - 1]),
                             self->point) -
           sl_bezier4_bulge(part, self->count);
}

static void consider(search *self, sl_vec4 place, double t) {
    double distance = sl_vec3_distance(sl_vec4_to_point(place), self->point);
    if (distance < self->distance) {
        self->distance = distance;
        self->t = t;
    }
}

static void search_part(search *self, const sl_vec4 *part, double start, int depth) {
    sl_vec4 halves[2][SL_MAX_BEZIER_POINTS];
    double half = ldexp(0.5, -depth);
    sl_bezier4_split(part, self->count, 0.5, halves[0], halves[1]);
    consider(self, halves[1][0], start + half);
    double bounds[] = {least_distance(self, halves[0]), least_distance(self, halves[1])};
    for (int i = 0; i < 2 && depth < MAX_SEARCH_DEPTH; i++) {
        int which = i ^ (bounds[1] < bounds[0]);
        if (bounds[which] < self->distance - self->slack)
            search_part(self, halves[which], start + which * half, depth + 1);
    }
}

/* Distance hardly changes near its minimum, so finish by Newton's method on its derivative. */
static void polish(search *self, const sl_vec4 *control) {
    for (int step = 0; step < 4; step++) {
        sl_vec4 value = sl_bezier4_evaluate(control, self->count, self->t, 0);
        sl_vec4 slope = sl_bezier4_evaluate(control, self->count, self->t, 1);
        sl_vec4 bend = sl_bezier4_evaluate(control, self->count, self->t, 2);
        sl_vec3 away = sl_vec3_sub(sl_vec4_to_point(value), self->point);
        sl_vec3 first = sl_rational_tangent(value, slope);
        sl_vec3 second = sl_vec3_sub(sl_rational_tangent(value, bend),
                                     sl_vec3_scale(first, 2 * slope.w / value.w));
        double t = self->t - sl_vec3_dot(away, first) /
                                 (sl_vec3_dot(first, first) + sl_vec3_dot(away, second));
        t = SL_CLAMP(t, 0, 1);
        sl_vec3 there = sl_vec4_to_point(sl_bezier4_evaluate(control, self->count, t, 0));
        double distance = sl_vec3_distance(there, self->point);
        if (!(distance <= self->distance * (1 + 0x1p-48)))
            return;
        self->distance = distance;
        self->t = t;
    }
}

bool sl_bezier4_approach(const sl_vec4 *control, size_t count, sl_vec3 point, double *distance,
                         double *t) {
    search self = {count, point, *distance, -1, 0};
    if (!(least_distance(&self, control) < *distance))
        return false;
    for (size_t i = 0; i < count; i++) {
        double size = sl_vec3_length(sl_vec4_to_point(control[i]));
        double reach = sl_vec3_distance(sl_vec4_to_point(control[i]), point);
        self.slack = SL_MAX(self.slack, 1e-9 * reach + 1e-14 * size);
    }
    consider(&self, control[0], 0);
    consider(&self, control[count - 1], 1);
    search_part(&self, control, 0, 0);
    if (self.t < 0)
        return false;
    polish(&self, control);
    *distance = self.distance;
    *t = self.t;
    return true;
}

static bool lift(const sl_vec3 *control, size_t count, sl_vec4 *lifted) {
    if (count == 0 || count > SL_MAX_BEZIER_POINTS)
        return false;
    for (size_t i = 0; i < count; i++)
        lifted[i] = sl_weighted_point(control[i], 1);
    return true;
}

void sl_bezier_basis(size_t degree, double t, double *weights) {
    weights[0] = 1;
    for (size_t round = 1; round <= degree; round++) {
        weights[round] = 0;
        for (size_t i = round; i > 0; i--)
            weights[i] = weights[i] * (1 - t) + weights[i - 1] * t;
        weights[0] *= 1 - t;
    }
}

sl_vec3 sl_bezier_evaluate(const sl_vec3 *control, size_t count, double t, int order) {
    sl_vec4 lifted[SL_MAX_BEZIER_POINTS];
    if (!lift(control, count, lifted))
        return sl_vec3_make(NAN, NAN, NAN);
    return sl_vec4_xyz(sl_bezier4_evaluate(lifted, count, t, order));
}

void sl_bezier_split(const sl_vec3 *control, size_t count, double t, sl_vec3 *before,
                     sl_vec3 *after) {
    if (count == 0)
        return;
    /* Working in `after` needs no buffer, so any count will do. */
    memmove(after, control, count * sizeof *after);
    for (size_t left = count; left > 0; left--) {
        before[count - left] = after[0];
        for (size_t i = 0; i + 1 < left; i++)
            after[i] = sl_vec3_lerp(after[i], after[i + 1], t);
    }
}

void sl_bezier_raise_degree(const sl_vec3 *control, size_t count, sl_vec3 *raised) {
    if (count == 0)
        return;
    raised[count] = control[count - 1];
    for (size_t i = count - 1; i > 0; i--)
        raised[i] = sl_vec3_lerp(control[i], control[i - 1], (double)i / (double)count);
    raised[0] = control[0];
}

double sl_bezier_nearest(const sl_vec3 *control, size_t count, sl_vec3 point) {
    sl_vec4 lifted[SL_MAX_BEZIER_POINTS];
    double distance = INFINITY, t = NAN;
    if (lift(control, count, lifted))
        sl_bezier4_approach(lifted, count, point, &distance, &t);
    return t;
}

/* Toward the center of the circle that fits the curve, and as long as its curvature. */
static sl_vec3 curvature(sl_vec3 first, sl_vec3 second) {
    return sl_vec3_scale(sl_vec3_sub(second, sl_vec3_project(second, first)),
                         1 / sl_vec3_dot(first, first));
}

/* The direction of travel at an end, even where repeated controls make the derivative zero. */
static sl_vec3 direction_at(const sl_vec3 *control, size_t count, bool at_end) {
    for (size_t i = 1; i < count; i++) {
        sl_vec3 chord = at_end ? sl_vec3_sub(control[count - 1], control[count - 1 - i])
                               : sl_vec3_sub(control[i], control[0]);
        if (sl_vec3_length(chord) > 0)
            return sl_vec3_normalize(chord);
    }
    return sl_vec3_make(NAN, NAN, NAN);
}

unsigned sl_bezier_continuity(const sl_vec3 *a, size_t a_count, const sl_vec3 *b, size_t b_count,
                              double tolerance) {
    sl_vec3 arrive[3], leave[3];
    bool equal[3];
    for (int order = 0; order < 3; order++) {
        arrive[order] = sl_bezier_evaluate(a, a_count, 1, order);
        leave[order] = sl_bezier_evaluate(b, b_count, 0, order);
        equal[order] = sl_vec3_distance(arrive[order], leave[order]) <= tolerance;
    }
    if (!equal[0])
        return 0;
    bool g1 = sl_vec3_distance(direction_at(a, a_count, true), direction_at(b, b_count, false)) <=
              tolerance;
    bool g2 = g1 && sl_vec3_distance(curvature(arrive[1], arrive[2]),
                                     curvature(leave[1], leave[2])) <= tolerance;
    return SL_CONTINUITY_C0 | (g1 ? SL_CONTINUITY_G1 : 0) | (g2 ? SL_CONTINUITY_G2 : 0) |
           (equal[1] ? SL_CONTINUITY_C1 : 0) | (equal[1] && equal[2] ? SL_CONTINUITY_C2 : 0);
}
