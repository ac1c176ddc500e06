/*
 * B-splines and NURBS. Between two neighboring knots only degree + 1 basis functions are nonzero,
 * and the Cox-de Boor recurrence builds them up from degree 0. Working only in spans of positive
 * length means that repeated knots never lead to 0/0.
 */
#include <string.h>

#include "base/numeric.h"
#include "pipeline/curves/curve.h"
#include "pipeline/math/coordinates.h"

void sl_knots_uniform(double *knots, size_t count, int degree) {
    for (size_t i = 0; i <= count + degree; i++)
        knots[i] = ((double)i - degree) / ((double)count - degree);
}

void sl_knots_clamped(double *knots, size_t count, int degree) {
    sl_knots_uniform(knots, count, degree);
    for (size_t i = 0; i <= count + degree; i++)
        knots[i] = SL_CLAMP(knots[i], 0, 1);
}

void sl_knots_averaged(double *knots, size_t count, int degree, const double *parameters,
                       double start, double end) {
    for (size_t i = 0; i <= count + degree; i++) {
        if (i <= (size_t)degree || i >= count) {
            knots[i] = i < count ? start : end;
            continue;
        }
        double sum = 0;
        for (size_t j = i - degree; j < i; j++)
            sum += sl_parameter_at(parameters, j);
        knots[i] = sum / degree;
    }
}

sl_status sl_check_degree(int degree, size_t count, sl_error *error) {
    if (degree < 1 || degree > SL_MAX_CURVE_DEGREE)
        return sl_error_set(error, degree < 1 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                            "the degree is %d; use one from 1 to %d", degree, SL_MAX_CURVE_DEGREE);
    if (count <= (size_t)degree)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%zu points are too few for degree %d; give %d or lower the degree",
                            count, degree, degree + 1);
    return SL_OK;
}

sl_status sl_knots_check(const double *knots, size_t count, int degree, sl_error *error) {
    sl_status status = sl_check_degree(degree, count, error);
    if (status != SL_OK)
        return status;
    if (!knots)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there are no knots; make some with sl_knots_clamped()");
    status = sl_check_numbers(knots, count + degree + 1, "knot", error);
    for (size_t i = 1; i <= count + degree && status == SL_OK; i++)
        if (knots[i] < knots[i - 1])
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "the knots decrease from %g to %g at knot %zu; put them in order",
                                knots[i - 1], knots[i], i);
    if (status == SL_OK && knots[degree] == knots[count])
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "knots %d to %zu are equal, which leaves no curve; spread them out",
                            degree, count);
    return status;
}

sl_status sl_check_controls(const sl_vec3 *control, const double *weights, size_t count,
                            sl_error *error) {
    for (size_t i = 0; weights && i < count; i++)
        if (!(weights[i] >= 1e-40 && weights[i] <= 1e40))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "weight %zu is %g; use a positive one from 1e-40 to 1e40", i,
                                weights[i]);
    return sl_check_points3(control, count, "point", error);
}

sl_status sl_bspline_check(const sl_bspline *spline, sl_error *error) {
    sl_status status = sl_knots_check(spline->knots, spline->count, spline->degree, error);
    return status == SL_OK
               ? sl_check_controls(spline->control, spline->weights, spline->count, error)
               : status;
}

/* The span of positive length that holds `t`; at the curve's end, the last such span. */
static size_t find_span(const double *knots, size_t count, int degree, double t) {
    size_t low = degree, high = count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (knots[middle] <= t && knots[middle] < knots[count])
            low = middle;
        else
            high = middle;
    }
    return low;
}

size_t sl_bspline_basis(const double *knots, size_t count, int degree, double t, double *values,
                        double *slopes) {
    t = SL_CLAMP(t, knots[degree], knots[count]);
    size_t span = find_span(knots, count, degree, t);
    values[0] = 1;
    for (int round = 1; round <= degree; round++) {
        /* Each function of the last round is shared between two of this one. */
        double carried = 0, carried_slope = 0;
        for (int i = 0; i < round; i++) {
            double start = knots[span + 1 + i - round], end = knots[span + 1 + i];
            double value = values[i], slope = round * value / (end - start);
            values[i] = carried + value * ((end - t) / (end - start));
            carried = value * ((t - start) / (end - start));
            if (slopes)
                slopes[i] = carried_slope - slope;
            carried_slope = slope;
        }
        values[round] = carried;
        if (slopes)
            slopes[round] = carried_slope;
    }
    return span - degree;
}

static sl_vec4 control_at(const sl_bspline *spline, size_t index) {
    index %= spline->count;
    return sl_weighted_point(spline->control[index], spline->weights ? spline->weights[index] : 1);
}

sl_vec3 sl_bspline_evaluate(const sl_bspline *spline, double t, sl_vec3 *tangent) {
    double values[SL_MAX_BEZIER_POINTS], slopes[SL_MAX_BEZIER_POINTS];
    size_t first =
        sl_bspline_basis(spline->knots, spline->count, spline->degree, t, values, slopes);
    sl_vec4 value = {0}, slope = {0};
    for (int i = 0; i <= spline->degree; i++) {
        sl_vec4 control = control_at(spline, first + i);
        value = sl_vec4_add(value, sl_vec4_scale(control, values[i]));
        slope = sl_vec4_add(slope, sl_vec4_scale(control, slopes[i]));
    }
    if (tangent)
        *tangent = sl_rational_tangent(value, slope);
    return sl_vec4_to_point(value);
}

sl_status sl_bspline_insert_knot(const sl_bspline *spline, double t, sl_vec3 *control,
                                 double *weights, double *knots, sl_error *error) {
    sl_status status = sl_bspline_check(spline, error);
    if (status != SL_OK)
        return status;
    size_t count = spline->count, degree = spline->degree;
    const double *old = spline->knots;
    if (!(t >= old[degree] && t <= old[count]))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the new knot %g is off the curve; choose one from %g to %g", t,
                            old[degree], old[count]);
    if (spline->weights && !weights)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the spline has weights; give an array for the new ones");
    size_t span = find_span(old, count, spline->degree, t);
    /* From the end, so that the results can overwrite the spline. */
    for (size_t i = count + 1; i-- > 0;) {
        size_t kept = i > span ? i - 1 : i;
        sl_vec3 point = spline->control[kept];
        double weight = spline->weights ? spline->weights[kept] : 1;
        if (i <= span && i + degree > span) {
            sl_vec4 mixed = sl_vec4_mix(control_at(spline, i - 1), control_at(spline, i),
                                        (t - old[i]) / (old[i + degree] - old[i]));
            point = sl_vec4_to_point(mixed);
            weight = mixed.w;
        }
        control[i] = point;
        if (weights)
            weights[i] = weight;
    }
    memmove(knots + span + 2, old + span + 1, (count + degree - span) * sizeof *knots);
    memmove(knots, old, (span + 1) * sizeof *knots);
    knots[span + 1] = t;
    return SL_OK;
}

/* Inserts each end of the span until it is there `degree` times: the controls are then Bezier's. */
static void span_to_bezier(const sl_bspline *spline, size_t span, sl_vec4 *control) {
    int degree = spline->degree;
    const double *knots = spline->knots + span - degree;
    double start = knots[degree], end = knots[degree + 1];
    for (int i = 0; i <= degree; i++)
        control[i] = control_at(spline, span - degree + i);
    for (int round = 1; round < degree; round++)
        for (int i = 0; i < degree - round; i++) {
            double left = knots[i + round], right = knots[degree + 1 + i];
            control[i] = sl_vec4_mix(control[i], control[i + 1], (start - left) / (right - left));
        }
    for (int round = 1; round < degree; round++)
        for (int i = degree; i > round; i--) {
            double right = knots[degree + i - round + 1];
            control[i] = sl_vec4_mix(control[i - 1], control[i], (end - start) / (right - start));
        }
}

/* `controls` may be more than the spline has, and then they wrap around. */
static sl_status set_spans(sl_curve *curve, const sl_bspline *spline, size_t controls,
                           sl_error *error) {
    const double *knots = spline->knots;
    sl_status status = sl_curve_begin(curve, spline->degree, controls - spline->degree,
                                      knots[spline->degree], error);
    for (size_t span = spline->degree; span < controls && status == SL_OK; span++)
        if (knots[span] < knots[span + 1])
            span_to_bezier(spline, span, sl_curve_add_piece(curve, knots[span + 1]));
    return status == SL_OK ? sl_curve_commit(curve, error) : status;
}

sl_status sl_curve_convert_bspline(sl_curve *curve, const sl_bspline *spline, sl_error *error) {
    sl_status status = sl_bspline_check(spline, error);
    return status == SL_OK ? set_spans(curve, spline, spline->count, error) : status;
}

sl_status sl_curve_set_bspline(sl_curve *curve, const sl_bspline *spline, sl_error *error) {
    sl_status status = sl_check_degree(spline->degree, spline->count, error);
    if (status == SL_OK)
        status = sl_curve_prepare(curve, spline->control, NULL, spline->count, 2, error);
    if (status != SL_OK)
        return status;
    sl_bspline whole = *spline;
    if (!whole.knots) {
        double *knots = sl_curve_scratch(curve, whole.count + whole.degree + 1, error);
        if (!knots)
            return SL_ERROR_MEMORY;
        sl_knots_clamped(knots, whole.count, whole.degree);
        whole.knots = knots;
    }
    return sl_curve_convert_bspline(curve, &whole, error);
}

sl_status sl_curve_set_closed_bspline(sl_curve *curve, const sl_bspline *spline, sl_error *error) {
    if (spline->knots)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a closed B-spline has uniform knots; leave the knots NULL");
    sl_status status = sl_check_degree(spline->degree, SIZE_MAX, error);
    if (status == SL_OK)
        status = sl_curve_prepare(curve, spline->control, NULL, spline->count, 2, error);
    if (status == SL_OK)
        status = sl_check_controls(spline->control, spline->weights, spline->count, error);
    if (status != SL_OK)
        return status;
    size_t controls = spline->count + spline->degree;
    double *knots = sl_curve_scratch(curve, controls + spline->degree + 1, error);
    if (!knots)
        return SL_ERROR_MEMORY;
    sl_knots_uniform(knots, controls, spline->degree);
    sl_bspline loop = *spline;
    loop.knots = knots;
    return set_spans(curve, &loop, controls, error);
}
