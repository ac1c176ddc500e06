/*
 * The affine map that fits taps to targets best. With both sets moved to their means, the shift
 * drops out, and the linear part is (targets x taps) times the inverse of (taps x taps), where "x"
 * sums outer products. Taps along one line make the second matrix singular.
 */
#include <scanlight/calibration.h>

#include "base/numeric.h"

static sl_vec2 mean_of(const sl_vec2 *points, size_t count) {
    sl_vec2 sum = {0, 0};
    for (size_t i = 0; i < count; i++)
        sum = sl_vec2_add(sum, points[i]);
    return sl_vec2_scale(sum, 1.0 / (double)SL_MAX(count, 1));
}

static sl_affine covariance(const sl_vec2 *rows, const sl_vec2 *columns, size_t count) {
    sl_vec2 row_mean = mean_of(rows, count), column_mean = mean_of(columns, count);
    sl_affine sum = {0};
    for (size_t i = 0; i < count; i++) {
        sl_vec2 row = sl_vec2_sub(rows[i], row_mean), column = sl_vec2_sub(columns[i], column_mean);
        sum.xx += row.x * column.x;
        sum.xy += row.x * column.y;
        sum.yx += row.y * column.x;
        sum.yy += row.y * column.y;
    }
    return sum;
}

/* Whether the points are at least a hundredth as wide across as along. False for NaN. */
static bool spans_an_area(const sl_vec2 *points, size_t count) {
    sl_affine spread = covariance(points, points, count);
    double trace = spread.xx + spread.yy;
    return spread.xx * spread.yy - spread.xy * spread.yx > 1e-4 * trace * trace;
}

sl_status sl_calibration_fit(const sl_vec2 *taps, const sl_vec2 *targets, size_t count,
                             sl_affine *matrix, double *worst, sl_error *error) {
    sl_affine inverse;
    if (!spans_an_area(taps, count) || !spans_an_area(targets, count) ||
        sl_affine_invert(covariance(taps, taps, count), &inverse, NULL))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the taps or their targets lie along one line; use three or more "
                            "that are spread over the screen");
    sl_affine fit = sl_affine_multiply(covariance(targets, taps, count), inverse);
    sl_vec2 shift =
        sl_vec2_sub(mean_of(targets, count), sl_affine_apply(fit, mean_of(taps, count)));
    fit.tx = shift.x;
    fit.ty = shift.y;
    *matrix = fit;
    if (worst) {
        *worst = 0;
        for (size_t i = 0; i < count; i++)
            *worst = fmax(*worst, sl_vec2_distance(sl_affine_apply(fit, taps[i]), targets[i]));
    }
    return SL_OK;
}
