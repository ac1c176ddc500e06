/* Quadrics as symmetric 4x4 matrices. */
#include <scanlight/implicit.h>

#include "base/numeric.h"
#include "pipeline/model/check.h"

#define NEGLIGIBLE 1e-10

sl_quadric sl_quadric_from_coefficients(const double coefficients[10]) {
    const double *c = coefficients;
    return (sl_quadric){{{{c[0], c[3] / 2, c[5] / 2, c[6] / 2},
                          {c[3] / 2, c[1], c[4] / 2, c[7] / 2},
                          {c[5] / 2, c[4] / 2, c[2], c[8] / 2},
                          {c[6] / 2, c[7] / 2, c[8] / 2, c[9]}}}};
}

sl_quadric sl_quadric_from_plane(sl_plane plane) {
    return sl_quadric_from_coefficients(
        (double[10]){[6] = plane.normal.x, plane.normal.y, plane.normal.z, plane.offset});
}

sl_quadric sl_quadric_standard(sl_quadric_kind kind) {
    enum {
        Y = 7,
        Z,
        ONE
    };
    static const double forms[][10] = {
        [SL_QUADRIC_EMPTY] = {[ONE] = 1},
        [SL_QUADRIC_PLANE] = {[Y] = 1},
        [SL_QUADRIC_ELLIPSOID] = {1, 1, 1, [ONE] = -1},
        [SL_QUADRIC_ONE_SHEET_HYPERBOLOID] = {1, -1, 1, [ONE] = -1},
        [SL_QUADRIC_TWO_SHEET_HYPERBOLOID] = {1, -1, 1, [ONE] = 1},
        [SL_QUADRIC_CONE] = {1, -1, 1},
        [SL_QUADRIC_ELLIPTIC_PARABOLOID] = {1, 0, 1, [Y] = -1},
        [SL_QUADRIC_HYPERBOLIC_PARABOLOID] = {1, 0, -1, [Y] = -1},
        [SL_QUADRIC_ELLIPTIC_CYLINDER] = {1, 0, 1, [ONE] = -1},
        [SL_QUADRIC_HYPERBOLIC_CYLINDER] = {1, 0, -1, [ONE] = -1},
        [SL_QUADRIC_PARABOLIC_CYLINDER] = {1, [Z] = -1},
        [SL_QUADRIC_CROSSING_PLANES] = {1, 0, -1},
        [SL_QUADRIC_PARALLEL_PLANES] = {1, [ONE] = -1},
    };
    return sl_quadric_from_coefficients(forms[(size_t)kind < SL_COUNT(forms) ? kind : 0]);
}

double sl_quadric_evaluate(const sl_quadric *quadric, sl_vec3 point) {
    sl_vec4 p = {point.x, point.y, point.z, 1};
    return sl_vec4_dot(p, sl_mat4_apply(quadric->matrix, p));
}

sl_vec3 sl_quadric_normal(const sl_quadric *quadric, sl_vec3 point) {
    sl_vec4 half_gradient =
        sl_mat4_apply(quadric->matrix, sl_vec4_make(point.x, point.y, point.z, 1));
    return sl_vec3_normalize(sl_vec3_make(half_gradient.x, half_gradient.y, half_gradient.z));
}

static sl_mat4 substitute(sl_mat4 matrix, sl_mat4 map) {
    return sl_mat4_multiply(sl_mat4_transpose(map), sl_mat4_multiply(matrix, map));
}

sl_status sl_quadric_transform(sl_quadric *quadric, sl_mat4 map, sl_error *error) {
    sl_mat4 inverse;
    sl_status status = sl_mat4_invert(map, &inverse, error);
    if (status == SL_OK)
        quadric->matrix = substitute(quadric->matrix, inverse);
    return status;
}

/* Jacobi's method: turns the axes until the terms xy, yz and zx are gone. */
static sl_mat4 align_with_axes(sl_mat4 matrix) {
    for (int step = 0; step < 24; step++) {
        int i = step % 3, j = (i + 1) % 3;
        if (matrix.m[i][j] == 0)
            continue;
        double angle = atan(2 * matrix.m[i][j] / (matrix.m[i][i] - matrix.m[j][j])) / 2;
        sl_mat4 turn = sl_mat4_identity();
        turn.m[i][i] = turn.m[j][j] = cos(angle);
        turn.m[j][i] = sin(angle);
        turn.m[i][j] = -sin(angle);
        matrix = substitute(matrix, turn);
    }
    return matrix;
}

/* What is left of a quadric once its axes are aligned and its squares completed. */
typedef struct signature {
    int positive, negative; /* Squares. */
    bool linear;            /* A term along an axis with no square. */
    int constant;           /* Its sign. */
} signature;

static signature reduce(const sl_quadric *quadric) {
    sl_mat4 aligned = align_with_axes(quadric->matrix);
    double largest_square = 0, largest_linear = 0;
    for (int i = 0; i < 3; i++) {
        largest_square = fmax(largest_square, fabs(aligned.m[i][i]));
        largest_linear = fmax(largest_linear, fabs(aligned.m[i][3]));
    }
    double constant = aligned.m[3][3], largest_constant = fabs(constant);
    largest_linear = fmax(largest_linear, sqrt(largest_square * largest_constant));
    signature result = {0};
    for (int i = 0; i < 3; i++) {
        double square = aligned.m[i][i], linear = aligned.m[i][3];
        if (fabs(square) > NEGLIGIBLE * largest_square) {
            ++*(square > 0 ? &result.positive : &result.negative);
            constant -= linear * linear / square;
            largest_constant = fmax(largest_constant, fabs(linear * linear / square));
        } else if (fabs(linear) > NEGLIGIBLE * largest_linear) {
            result.linear = true;
        }
    }
    if (fabs(constant) > NEGLIGIBLE * largest_constant)
        result.constant = constant > 0 ? 1 : -1;
    if (result.negative > result.positive)
        result = (signature){result.negative, result.positive, result.linear, -result.constant};
    return result;
}

sl_quadric_kind sl_quadric_classify(const sl_quadric *quadric) {
    if (!sl_mat4_is_finite(quadric->matrix))
        return SL_QUADRIC_EMPTY;
    signature form = reduce(quadric);
    if (form.linear) {
        static const sl_quadric_kind kinds[] = {SL_QUADRIC_PLANE, SL_QUADRIC_PARABOLIC_CYLINDER,
                                                SL_QUADRIC_ELLIPTIC_PARABOLOID};
        return form.negative ? SL_QUADRIC_HYPERBOLIC_PARABOLOID : kinds[form.positive];
    }
    if (form.negative == 0) {
        static const sl_quadric_kind kinds[] = {SL_QUADRIC_EMPTY, SL_QUADRIC_PARALLEL_PLANES,
                                                SL_QUADRIC_ELLIPTIC_CYLINDER, SL_QUADRIC_ELLIPSOID};
        if (form.constant < 0)
            return kinds[form.positive];
        return form.positive == 1 && form.constant == 0 ? SL_QUADRIC_PLANE : SL_QUADRIC_EMPTY;
    }
    if (form.positive == 1)
        return form.constant ? SL_QUADRIC_HYPERBOLIC_CYLINDER : SL_QUADRIC_CROSSING_PLANES;
    if (form.constant == 0)
        return SL_QUADRIC_CONE;
    return form.constant < 0 ? SL_QUADRIC_ONE_SHEET_HYPERBOLOID : SL_QUADRIC_TWO_SHEET_HYPERBOLOID;
}

static double quadric_function(void *data, sl_vec3 point) {
    return sl_quadric_evaluate(data, point);
}

sl_mesh *sl_mesh_create_from_quadric(sl_context *context, const sl_quadric *quadric, sl_box3 bounds,
                                     const sl_isosurface_options *options, sl_error *error) {
    if (!sl_quadric_check(quadric, error))
        return NULL;
    sl_quadric copy = *quadric;
    return sl_mesh_create_isosurface(context, quadric_function, &copy, bounds, options, error);
}

bool sl_quadric_check(const sl_quadric *quadric, sl_error *error) {
    bool finite = sl_mat4_is_finite(quadric->matrix);
    if (!finite)
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the quadric has a coefficient that is not finite; correct it");
    return finite;
}
