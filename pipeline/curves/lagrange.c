/*
 * Lagrange interpolation: the sum over the points of each point times the polynomial that is 1 at
 * its own parameter and 0 at all the others. That polynomial is a product of linear factors, and is
 * multiplied out here in Bezier form, one piece between each two points. Over so short a range the
 * coefficients stay near the values, and the pieces meet the points exactly.
 */
#include "pipeline/curves/curve.h"

/* Multiplies a polynomial of `degree` by the line that runs from `first` to `last`. */
static void multiply_by_line(double *coefficients, size_t degree, double first, double last) {
    coefficients[degree + 1] = coefficients[degree] * last;
    for (size_t i = degree; i > 0; i--) {
        double share = (double)i / (double)(degree + 1);
        coefficients[i] =
            (1 - share) * coefficients[i] * first + share * coefficients[i - 1] * last;
    }
    coefficients[0] *= first;
}

static void fill_piece(sl_vec4 *piece, const sl_vec3 *points, const double *parameters,
                       size_t count, double start, double end) {
    for (size_t i = 0; i < count; i++)
        piece[i] = sl_vec4_make(0, 0, 0, 1);
    for (size_t own = 0; own < count; own++) {
        double blend[SL_MAX_LAGRANGE_POINTS] = {1}, one_at = sl_parameter_at(parameters, own);
        for (size_t other = 0, degree = 0; other < count; other++) {
            double zero_at = sl_parameter_at(parameters, other);
            if (other != own)
                multiply_by_line(blend, degree++, (start - zero_at) / (one_at - zero_at),
                                 (end - zero_at) / (one_at - zero_at));
        }
        sl_vec4 point = {points[own].x, points[own].y, points[own].z, 0};
        for (size_t i = 0; i < count; i++)
            piece[i] = sl_vec4_add(piece[i], sl_vec4_scale(point, blend[i]));
    }
}

sl_status sl_curve_set_lagrange(sl_curve *curve, const sl_vec3 *points, const double *parameters,
                                size_t count, sl_error *error) {
    if (count > SL_MAX_LAGRANGE_POINTS)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "one polynomial may pass through %d points, not %zu; use a spline",
                            SL_MAX_LAGRANGE_POINTS, count);
    sl_status status = sl_curve_prepare(curve, points, parameters, count, 2, error);
    if (status == SL_OK)
        status =
            sl_curve_begin(curve, (int)count - 1, count - 1, sl_parameter_at(parameters, 0), error);
    if (status != SL_OK)
        return status;
    for (size_t i = 0; i + 1 < count; i++) {
        double start = sl_parameter_at(parameters, i), end = sl_parameter_at(parameters, i + 1);
        fill_piece(sl_curve_add_piece(curve, end), points, parameters, count, start, end);
    }
    return sl_curve_commit(curve, error);
}
