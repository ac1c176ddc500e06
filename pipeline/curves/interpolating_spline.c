/*
 * Splines through given points. Both kinds come down to a banded linear system that needs no row
 * exchanges, and is solved in time proportional to the number of points.
 *
 * For the cubic spline the unknowns are the tangents, and each equation says that the curvature is
 * the same on both sides of a point. Cyclic and anticyclic ends tie the last tangent to the first,
 * which breaks the band. But the tangents are linear in the first one, so the system is solved with
 * it at 0, and again for the effect of a unit of it, and the end condition picks the mix.
 */
#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/curves/curve.h"
#include "pipeline/math/coordinates.h"

/* A square matrix that is zero farther than `reach` from its diagonal. */
typedef struct band {
    double *entries;
    size_t size, reach;
} band;

static double *entry(const band *matrix, size_t row, size_t column) {
    return &matrix->entries[row * (2 * matrix->reach + 1) + matrix->reach + column - row];
}

static bool band_create(band *matrix, sl_curve *curve, size_t size, size_t reach, sl_error *error) {
    *matrix = (band){sl_curve_scratch(curve, size * (2 * reach + 1), error), size, reach};
    return matrix->entries != NULL;
}

/* Gaussian elimination on four right-hand sides at once. */
static void band_solve(const band *matrix, sl_vec4 *values) {
    for (size_t pivot = 0; pivot < matrix->size; pivot++) {
        size_t end = SL_MIN(pivot + matrix->reach + 1, matrix->size);
        for (size_t row = pivot + 1; row < end; row++) {
            double factor = *entry(matrix, row, pivot) / *entry(matrix, pivot, pivot);
            for (size_t column = pivot; column < end; column++)
                *entry(matrix, row, column) -= factor * *entry(matrix, pivot, column);
            values[row] = sl_vec4_sub(values[row], sl_vec4_scale(values[pivot], factor));
        }
    }
    for (size_t row = matrix->size; row-- > 0;) {
        for (size_t column = row + 1; column <= row + matrix->reach && column < matrix->size;
             column++)
            values[row] = sl_vec4_sub(values[row],
                                      sl_vec4_scale(values[column], *entry(matrix, row, column)));
        values[row] = sl_vec4_scale(values[row], 1 / *entry(matrix, row, row));
    }
}

/* The slope of the chord after point `index`, with 0 in w, and 1 / its length in the parameter. */
static sl_vec4 chord(const sl_vec3 *points, const double *parameters, size_t index, double *rate) {
    *rate = 1 / (sl_parameter_at(parameters, index + 1) - sl_parameter_at(parameters, index));
    sl_vec4 slope = sl_weighted_point(sl_vec3_sub(points[index + 1], points[index]), *rate);
    slope.w = 0;
    return slope;
}

/* Each chord adds its part to the equations of both its ends; alone, that means no curvature. */
static void equate_curvatures(const band *matrix, sl_vec4 *values, const sl_vec3 *points,
                              const double *parameters) {
    for (size_t i = 0; i + 1 < matrix->size; i++) {
        double rate;
        sl_vec4 slope = chord(points, parameters, i, &rate);
        for (size_t end = 0; end < 2; end++) {
            *entry(matrix, i + end, i + end) += 2 * rate;
            *entry(matrix, i + end, i + 1 - end) += rate;
            values[i + end] = sl_vec4_add(values[i + end], sl_vec4_scale(slope, 3 * rate));
        }
    }
}

static void fix_tangent(const band *matrix, sl_vec4 *values, size_t row, sl_vec3 tangent,
                        double unit) {
    *entry(matrix, row, row) = 1;
    *entry(matrix, row, row == 0 ? 1 : row - 1) = 0;
    values[row] = sl_vec4_make(tangent.x, tangent.y, tangent.z, unit);
}

/* Minus half the second derivative at point `end` of a chord whose other point is `other`; at the
 * later of the two, plus half. */
static sl_vec4 imbalance(const sl_vec4 *tangents, const sl_vec3 *points, const double *parameters,
                         size_t end, size_t other) {
    double rate;
    sl_vec4 slope = chord(points, parameters, SL_MIN(end, other), &rate);
    sl_vec4 sum = sl_vec4_add(sl_vec4_scale(tangents[end], 2), tangents[other]);
    return sl_vec4_scale(sl_vec4_sub(sum, sl_vec4_scale(slope, 3)), rate);
}

sl_status sl_curve_set_spline(sl_curve *curve, const sl_vec3 *points, size_t count,
                              const sl_spline_options *options, sl_error *error) {
    sl_spline_options how;
    sl_status status = SL_OPTIONS_READ(&how, options, error);
    if (status == SL_OK)
        status = sl_curve_prepare(curve, points, how.parameters, count, 2, error);
    if (status == SL_OK)
        status =
            sl_check_points3((sl_vec3[]){how.start_tangent, how.end_tangent}, 2, "tangent", error);
    if (status != SL_OK)
        return status;
    if ((unsigned)how.ends > SL_SPLINE_ANTICYCLIC)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%d is no kind of ends; use an SL_SPLINE_ value", (int)how.ends);
    band matrix;
    sl_vec4 *values = sl_curve_scratch(curve, 4 * count, error);
    sl_vec3 *tangents = sl_curve_scratch(curve, 3 * count, error);
    if (!values || !tangents || !band_create(&matrix, curve, count, 1, error))
        return SL_ERROR_MEMORY;

    size_t last = count - 1;
    double tie = how.ends == SL_SPLINE_CYCLIC ? 1 : how.ends == SL_SPLINE_ANTICYCLIC ? -1 : 0;
    equate_curvatures(&matrix, values, points, how.parameters);
    if (how.ends != SL_SPLINE_NATURAL) {
        fix_tangent(&matrix, values, 0, tie != 0 ? (sl_vec3){0} : how.start_tangent, 1);
        fix_tangent(&matrix, values, last, tie != 0 ? (sl_vec3){0} : how.end_tangent, tie);
    }
    band_solve(&matrix, values);

    sl_vec3 first = {0};
    if (tie != 0) {
        sl_vec4 miss = sl_vec4_add(
            imbalance(values, points, how.parameters, 0, 1),
            sl_vec4_scale(imbalance(values, points, how.parameters, last, last - 1), tie));
        first = sl_vec3_scale(sl_vec4_to_point(miss), -1);
    }
    for (size_t i = 0; i < count; i++)
        tangents[i] = sl_vec3_add(sl_vec4_xyz(values[i]), sl_vec3_scale(first, values[i].w));
    return sl_curve_convert_hermite(curve, points, tangents, how.parameters, count, error);
}

/* Row i holds the basis functions at parameter i. By the theorem of Schoenberg and Whitney there is
 * a solution exactly when every entry of the diagonal is positive. */
static sl_status collocate(const band *matrix, const double *knots, const double *parameters,
                           sl_error *error) {
    size_t count = matrix->size, degree = matrix->reach;
    for (size_t i = 0; i < count; i++) {
        double t = sl_parameter_at(parameters, i), values[SL_MAX_BEZIER_POINTS];
        size_t first = sl_bspline_basis(knots, count, (int)degree, t, values, NULL);
        if (t < knots[degree] || t > knots[count] || i < first || i > first + degree ||
            !(values[i - first] > 0))
            return sl_error_set(error, SL_ERROR_GEOMETRY,
                                "no spline on these knots reaches point %zu: its parameter %g must "
                                "be on the curve, between knots %zu and %zu",
                                i, t, i, i + degree + 1);
        for (size_t j = 0; j <= degree; j++)
            *entry(matrix, i, first + j) = values[j];
    }
    return SL_OK;
}

sl_status sl_curve_set_interpolating_bspline(sl_curve *curve, const sl_vec3 *points,
                                             const double *parameters, size_t count, int degree,
                                             const double *knots, sl_error *error) {
    sl_status status = sl_curve_prepare(curve, points, parameters, count, 2, error);
    if (status == SL_OK)
        status = knots ? sl_knots_check(knots, count, degree, error)
                       : sl_check_degree(degree, count, error);
    if (status != SL_OK)
        return status;
    band matrix;
    double *averaged = sl_curve_scratch(curve, count + degree + 1, error);
    sl_vec4 *values = sl_curve_scratch(curve, 4 * count, error);
    sl_vec3 *control = sl_curve_scratch(curve, 3 * count, error);
    if (!averaged || !values || !control || !band_create(&matrix, curve, count, degree, error))
        return SL_ERROR_MEMORY;
    if (!knots) {
        sl_knots_averaged(averaged, count, degree, parameters, sl_parameter_at(parameters, 0),
                          sl_parameter_at(parameters, count - 1));
        knots = averaged;
    }
    status = collocate(&matrix, knots, parameters, error);
    if (status != SL_OK)
        return status;
    for (size_t i = 0; i < count; i++)
        values[i] = sl_weighted_point(points[i], 1);
    band_solve(&matrix, values);
    for (size_t i = 0; i < count; i++)
        control[i] = sl_vec4_xyz(values[i]);
    return sl_curve_convert_bspline(curve, &(sl_bspline){degree, count, control, NULL, knots},
                                    error);
}
