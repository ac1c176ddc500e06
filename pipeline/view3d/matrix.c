/* The algebra of 4x4 matrices, and what they do to points, normals and boxes. */
#include <scanlight/transform3d.h>

#include "base/numeric.h"

sl_mat4 sl_mat4_multiply(sl_mat4 a, sl_mat4 b) {
    sl_mat4 product;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            product.m[row][column] = a.m[row][0] * b.m[0][column] + a.m[row][1] * b.m[1][column] +
                                     a.m[row][2] * b.m[2][column] + a.m[row][3] * b.m[3][column];
    return product;
}

sl_mat4 sl_mat4_transpose(sl_mat4 map) {
    for (int row = 1; row < 4; row++)
        for (int column = 0; column < row; column++)
            SL_SWAP(map.m[row][column], map.m[column][row]);
    return map;
}

/* The signed determinant of what is left without one row and one column. */
static double cofactor(const sl_mat4 *map, int row, int column) {
    static const int others[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    const int *kept = others[column];
    sl_vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        const double *entries = map->m[others[row][i]];
        rows[i] = sl_vec3_make(entries[kept[0]], entries[kept[1]], entries[kept[2]]);
    }
    double minor = sl_vec3_dot(rows[0], sl_vec3_cross(rows[1], rows[2]));
    return (row + column) % 2 ? -minor : minor;
}

double sl_mat4_determinant(sl_mat4 map) {
    double sum = 0;
    for (int column = 0; column < 4; column++)
        if (map.m[3][column] != 0)
            sum += map.m[3][column] * cofactor(&map, 3, column);
    return sum;
}

sl_status sl_mat4_invert(sl_mat4 map, sl_mat4 *inverse, sl_error *error) {
    double determinant = sl_mat4_determinant(map);
    sl_mat4 result;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            result.m[column][row] = cofactor(&map, row, column) / determinant;
    if (!isfinite(determinant) || !sl_mat4_is_finite(result))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the transform has no inverse; give it finite entries and no scale "
                            "of zero");
    *inverse = result;
    return SL_OK;
}

bool sl_mat4_is_finite(sl_mat4 map) {
    for (int i = 0; i < 16; i++)
        if (!isfinite(map.m[i / 4][i % 4]))
            return false;
    return true;
}

bool sl_mat4_is_affine(sl_mat4 map) {
    return map.m[3][0] == 0 && map.m[3][1] == 0 && map.m[3][2] == 0 && map.m[3][3] == 1;
}

bool sl_mat4_is_mirroring(sl_mat4 map) {
    return sl_mat4_determinant(map) < 0;
}

sl_mat4 sl_mat4_normal_matrix(sl_mat4 map) {
    sl_vec3 axes[3];
    double largest = 0;
    for (int i = 0; i < 3; i++) {
        axes[i] = sl_vec3_make(map.m[0][i], map.m[1][i], map.m[2][i]);
        largest = fmax(largest, sl_vec3_length(axes[i]));
    }
    /* Keeps the entries near 1 whatever the scale, so that they also fit in floats. */
    for (int i = 0; i < 3 && largest > 0; i++)
        axes[i] = sl_vec3_scale(axes[i], 1 / largest);
    double sign = sl_vec3_dot(axes[0], sl_vec3_cross(axes[1], axes[2])) < 0 ? -1 : 1;
    return sl_mat4_from_frame(sl_vec3_make(0, 0, 0),
                              sl_vec3_scale(sl_vec3_cross(axes[1], axes[2]), sign),
                              sl_vec3_scale(sl_vec3_cross(axes[2], axes[0]), sign),
                              sl_vec3_scale(sl_vec3_cross(axes[0], axes[1]), sign));
}

sl_vec4 sl_mat4_apply(sl_mat4 map, sl_vec4 point) {
    double out[4];
    for (int row = 0; row < 4; row++)
        out[row] = map.m[row][0] * point.x + map.m[row][1] * point.y + map.m[row][2] * point.z +
                   map.m[row][3] * point.w;
    return sl_vec4_make(out[0], out[1], out[2], out[3]);
}

sl_vec3 sl_mat4_apply_point(sl_mat4 map, sl_vec3 point) {
    sl_vec4 image = sl_mat4_apply(map, sl_vec4_make(point.x, point.y, point.z, 1));
    return sl_vec3_make(image.x / image.w, image.y / image.w, image.z / image.w);
}

sl_vec3 sl_mat4_apply_direction(sl_mat4 map, sl_vec3 direction) {
    sl_vec4 image = sl_mat4_apply(map, sl_vec4_make(direction.x, direction.y, direction.z, 0));
    return sl_vec3_make(image.x, image.y, image.z);
}

sl_vec3 sl_mat4_apply_normal(sl_mat4 map, sl_vec3 normal) {
    return sl_vec3_normalize(sl_mat4_apply_direction(sl_mat4_normal_matrix(map), normal));
}

sl_box3 sl_mat4_apply_box(sl_mat4 map, sl_box3 box) {
    sl_box3 image = sl_box3_empty();
    for (int i = 0; i < 8 && !sl_box3_is_empty(box); i++)
        image = sl_box3_extend(image, sl_mat4_apply_point(map, sl_box3_corner(box, i)));
    return image;
}

sl_box3 sl_box3_empty(void) {
    return (sl_box3){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

bool sl_box3_is_empty(sl_box3 box) {
    return !(box.min.x <= box.max.x && box.min.y <= box.max.y && box.min.z <= box.max.z);
}

sl_box3 sl_box3_union(sl_box3 a, sl_box3 b) {
    return (sl_box3){
        {SL_MIN(b.min.x, a.min.x), SL_MIN(b.min.y, a.min.y), SL_MIN(b.min.z, a.min.z)},
        {SL_MAX(b.max.x, a.max.x), SL_MAX(b.max.y, a.max.y), SL_MAX(b.max.z, a.max.z)},
    };
}

sl_box3 sl_box3_extend(sl_box3 box, sl_vec3 point) {
    return sl_box3_union(box, (sl_box3){point, point});
}

sl_vec3 sl_box3_corner(sl_box3 box, int index) {
    return sl_vec3_make(index & 1 ? box.max.x : box.min.x, index & 2 ? box.max.y : box.min.y,
                        index & 4 ? box.max.z : box.min.z);
}
