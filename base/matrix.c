/* 3x3 matrices, which both color and geometry need. */
#include <scanlight/linear.h>

sl_mat3 sl_mat3_identity(void) {
    return (sl_mat3){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

sl_mat3 sl_mat3_from_affine(sl_affine map) {
    return (sl_mat3){{{map.xx, map.xy, map.tx}, {map.yx, map.yy, map.ty}, {0, 0, 1}}};
}

sl_mat3 sl_mat3_from_columns(sl_vec3 x, sl_vec3 y, sl_vec3 z) {
    return (sl_mat3){{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}};
}

static sl_vec3 row_of(const sl_mat3 *matrix, int row) {
    return sl_vec3_make(matrix->m[row][0], matrix->m[row][1], matrix->m[row][2]);
}

sl_mat3 sl_mat3_add(sl_mat3 a, sl_mat3 b) {
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            a.m[row][column] += b.m[row][column];
    return a;
}

sl_mat3 sl_mat3_scale(sl_mat3 matrix, double factor) {
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            matrix.m[row][column] *= factor;
    return matrix;
}

sl_mat3 sl_mat3_transpose(sl_mat3 matrix) {
    return sl_mat3_from_columns(row_of(&matrix, 0), row_of(&matrix, 1), row_of(&matrix, 2));
}

sl_mat3 sl_mat3_multiply(sl_mat3 a, sl_mat3 b) {
    sl_mat3 columns = sl_mat3_transpose(b);
    return sl_mat3_from_columns(sl_mat3_apply(a, row_of(&columns, 0)),
                                sl_mat3_apply(a, row_of(&columns, 1)),
                                sl_mat3_apply(a, row_of(&columns, 2)));
}

double sl_mat3_determinant(sl_mat3 matrix) {
    return sl_vec3_dot(row_of(&matrix, 0), sl_vec3_cross(row_of(&matrix, 1), row_of(&matrix, 2)));
}

/* The sum of the magnitudes of the determinant's six terms, which bounds its rounding error. */
static double permanent(const sl_mat3 *matrix) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        sum += fabs(matrix->m[0][i]) *
               (fabs(matrix->m[1][j] * matrix->m[2][k]) + fabs(matrix->m[1][k] * matrix->m[2][j]));
    }
    return sum;
}

sl_status sl_mat3_invert(sl_mat3 matrix, sl_mat3 *inverse, sl_error *error) {
    sl_vec3 a = row_of(&matrix, 0), b = row_of(&matrix, 1), c = row_of(&matrix, 2);
    double determinant = sl_mat3_determinant(matrix);
    sl_mat3 adjugate =
        sl_mat3_from_columns(sl_vec3_cross(b, c), sl_vec3_cross(c, a), sl_vec3_cross(a, b));
    sl_mat3 result = sl_mat3_scale(adjugate, 1 / determinant);
    bool usable = fabs(determinant) > 0x1p-50 * permanent(&matrix);
    for (int row = 0; row < 3; row++)
        usable = usable && sl_vec3_is_finite(row_of(&result, row));
    if (!usable)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the matrix is singular or not finite; check for a scale of zero");
    *inverse = result;
    return SL_OK;
}

sl_vec3 sl_mat3_apply(sl_mat3 matrix, sl_vec3 vector) {
    return sl_vec3_make(sl_vec3_dot(row_of(&matrix, 0), vector),
                        sl_vec3_dot(row_of(&matrix, 1), vector),
                        sl_vec3_dot(row_of(&matrix, 2), vector));
}

sl_vec2 sl_mat3_project(sl_mat3 matrix, sl_vec2 point) {
    sl_vec3 image = sl_mat3_apply(matrix, sl_vec3_make(point.x, point.y, 1));
    return sl_vec2_make(image.x / image.z, image.y / image.z);
}
