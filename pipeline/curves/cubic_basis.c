/*
 * Every family of cubics is a 4x4 matrix that turns four controls into the coefficients of a
 * polynomial. To change family, apply one matrix and solve with the other.
 */
#include <scanlight/spline.h>

#include "base/numeric.h"

static sl_cubic_basis divided(sl_cubic_basis basis, double divisor) {
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            basis.m[row][column] /= divisor;
    return basis;
}

sl_cubic_basis sl_cubic_basis_power(void) {
    return (sl_cubic_basis){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

sl_cubic_basis sl_cubic_basis_lagrange(void) {
    return divided(
        (sl_cubic_basis){{{-9, 27, -27, 9}, {18, -45, 36, -9}, {-11, 18, -9, 2}, {2, 0, 0, 0}}}, 2);
}

sl_cubic_basis sl_cubic_basis_hermite(void) {
    return (sl_cubic_basis){{{2, -2, 1, 1}, {-3, 3, -2, -1}, {0, 0, 1, 0}, {1, 0, 0, 0}}};
}

sl_cubic_basis sl_cubic_basis_bezier(void) {
    return (sl_cubic_basis){{{-1, 3, -3, 1}, {3, -6, 3, 0}, {-3, 3, 0, 0}, {1, 0, 0, 0}}};
}

sl_cubic_basis sl_cubic_basis_bspline(void) {
    return sl_cubic_basis_beta(1, 0);
}

sl_cubic_basis sl_cubic_basis_catmull_rom(void) {
    return sl_cubic_basis_kochanek_bartels(0, 0, 0);
}

/* A Hermite cubic whose tangent at each end is a weighted sum of the two chords that meet there. */
sl_cubic_basis sl_cubic_basis_kochanek_bartels(double tension, double bias, double continuity) {
    double behind = (1 - tension) * (1 + bias) / 2, ahead = (1 - tension) * (1 - bias) / 2;
    double a = behind * (1 + continuity), b = ahead * (1 - continuity);
    double c = behind * (1 - continuity), d = ahead * (1 + continuity);
    double to_hermite[4][4] = {{0, 1, 0, 0}, {0, 0, 1, 0}, {-a, a - b, b, 0}, {0, -c, c - d, d}};
    sl_cubic_basis hermite = sl_cubic_basis_hermite(), basis = {0};
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            for (int k = 0; k < 4; k++)
                basis.m[row][column] += hermite.m[row][k] * to_hermite[k][column];
    return basis;
}

sl_cubic_basis sl_cubic_basis_beta(double bias, double tension) {
    double square = bias * bias, cube = square * bias;
    sl_cubic_basis basis = {{
        {-2 * cube, 2 * (tension + cube + square + bias), -2 * (tension + square + bias + 1), 2},
        {6 * cube, -3 * (tension + 2 * cube + 2 * square), 3 * (tension + 2 * square), 0},
        {-6 * cube, 6 * (cube - bias), 6 * bias, 0},
        {2 * cube, tension + 4 * (square + bias), 2, 0},
    }};
    return divided(basis, tension + 2 * cube + 4 * square + 4 * bias + 2);
}

void sl_cubic_weights(const sl_cubic_basis *basis, double t, int order, double weights[4]) {
    for (int column = 0; column < 4; column++) {
        double sum = 0;
        for (int power = 3; power >= SL_MAX(order, 0); power--) {
            double coefficient = basis->m[3 - power][column];
            for (int k = 0; k < order; k++)
                coefficient *= power - k;
            sum = sum * t + coefficient;
        }
        weights[column] = sum;
    }
}

static sl_vec3 blend(const double weights[4], const sl_vec3 control[4]) {
    sl_vec3 sum = {0};
    for (int i = 0; i < 4; i++)
        sum = sl_vec3_add(sum, sl_vec3_scale(control[i], weights[i]));
    return sum;
}

sl_vec3 sl_cubic_evaluate(const sl_cubic_basis *basis, const sl_vec3 control[4], double t,
                          int order) {
    double weights[4];
    sl_cubic_weights(basis, t, order, weights);
    return blend(weights, control);
}

/* Gauss-Jordan elimination with row exchanges. False if the matrix is singular. */
static bool solve(sl_cubic_basis matrix, sl_vec3 values[4]) {
    for (int column = 0; column < 4; column++) {
        int pivot = column;
        double largest = 0;
        for (int row = 0; row < 4; row++) {
            largest = SL_MAX(largest, fabs(matrix.m[row][column]));
            if (row > column && fabs(matrix.m[row][column]) > fabs(matrix.m[pivot][column]))
                pivot = row;
        }
        double divisor = matrix.m[pivot][column];
        if (!(fabs(divisor) > 1e-13 * largest))
            return false;
        for (int k = 0; k < 4; k++) {
            SL_SWAP(matrix.m[pivot][k], matrix.m[column][k]);
            matrix.m[column][k] /= divisor;
        }
        SL_SWAP(values[pivot], values[column]);
        values[column] = sl_vec3_scale(values[column], 1 / divisor);
        for (int row = 0; row < 4; row++) {
            double factor = row == column ? 0 : matrix.m[row][column];
            for (int k = 0; k < 4; k++)
                matrix.m[row][k] -= factor * matrix.m[column][k];
            values[row] = sl_vec3_sub(values[row], sl_vec3_scale(values[column], factor));
        }
    }
    return true;
}

sl_status sl_cubic_convert(const sl_cubic_basis *from, const sl_cubic_basis *to,
                           const sl_vec3 control[4], sl_vec3 result[4], sl_error *error) {
    sl_vec3 values[4];
    for (int row = 0; row < 4; row++)
        values[row] = blend(from->m[row], control);
    if (!solve(*to, values))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the basis to convert to is singular, so it cannot hold every cubic; "
                            "check its matrix");
    for (int i = 0; i < 4; i++)
        if (!sl_vec3_is_finite(values[i]))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "a control or a basis is not finite; check for a division by zero");
    for (int i = 0; i < 4; i++)
        result[i] = values[i];
    return SL_OK;
}

sl_cubic_stepper sl_cubic_stepper_make(const sl_cubic_basis *basis, const sl_vec3 control[4],
                                       double step) {
    sl_vec3 a = sl_vec3_scale(blend(basis->m[0], control), step * step * step);
    sl_vec3 b = sl_vec3_scale(blend(basis->m[1], control), step * step);
    sl_vec3 c = sl_vec3_scale(blend(basis->m[2], control), step);
    sl_vec3 third = sl_vec3_scale(a, 6);
    return (sl_cubic_stepper){blend(basis->m[3], control), sl_vec3_add(sl_vec3_add(a, b), c),
                              sl_vec3_add(third, sl_vec3_scale(b, 2)), third};
}

sl_vec3 sl_cubic_stepper_next(sl_cubic_stepper *stepper) {
    stepper->point = sl_vec3_add(stepper->point, stepper->first);
    stepper->first = sl_vec3_add(stepper->first, stepper->second);
    stepper->second = sl_vec3_add(stepper->second, stepper->third);
    return stepper->point;
}
