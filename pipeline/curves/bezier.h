/* Bezier curves in homogeneous coordinates, which serve plain and rational ones alike. */
#ifndef SL_PIPELINE_CURVES_BEZIER_H
#define SL_PIPELINE_CURVES_BEZIER_H

#include <scanlight/linear.h>
#include <scanlight/spline.h>

#define SL_MAX_BEZIER_POINTS (SL_MAX_CURVE_DEGREE + 1)

static inline sl_vec4 sl_weighted_point(sl_vec3 point, double weight) {
    return sl_vec4_make(point.x * weight, point.y * weight, point.z * weight, weight);
}

static inline sl_vec3 sl_vec4_xyz(sl_vec4 v) {
    return sl_vec3_make(v.x, v.y, v.z);
}

/* Equal ends give that very value, so that weights of 1 stay 1. */
static inline sl_vec4 sl_vec4_mix(sl_vec4 a, sl_vec4 b, double t) {
    return t == 1 ? b : sl_vec4_add(a, sl_vec4_scale(sl_vec4_sub(b, a), t));
}

/* The derivative of the point that `value` stands for, by the quotient rule. */
static inline sl_vec3 sl_rational_tangent(sl_vec4 value, sl_vec4 slope) {
    sl_vec3 drift = sl_vec3_scale(sl_vec4_to_point(value), slope.w);
    return sl_vec3_scale(sl_vec3_sub(sl_vec4_xyz(slope), drift), 1 / value.w);
}

/* As the public calls without the 4. `count` is from 1 to SL_MAX_BEZIER_POINTS. */
sl_vec4 sl_bezier4_evaluate(const sl_vec4 *control, size_t count, double t, int order);
void sl_bezier4_split(const sl_vec4 *control, size_t count, double t, sl_vec4 *before,
                      sl_vec4 *after);

/* The farthest that a control lies from the chord, and so a bound for the curve. */
double sl_bezier4_bulge(const sl_vec4 *control, size_t count);

/* If the curve comes nearer to `point` than `*distance`, lowers that, sets `*t` and says so. */
bool sl_bezier4_approach(const sl_vec4 *control, size_t count, sl_vec3 point, double *distance,
                         double *t);

#endif
