#include <scanlight/transform2d.h>

sl_affine sl_affine_shear(double x_by_y, double y_by_x) {
    return (sl_affine){1, x_by_y, 0, y_by_x, 1, 0};
}

/* Keeps the part of a point along the line, and reverses the rest. */
sl_affine sl_affine_reflection(sl_vec2 a, sl_vec2 b) {
    sl_vec2 along = sl_vec2_sub(b, a);
    double square = sl_vec2_dot(along, along);
    if (square == 0)
        return sl_affine_about(sl_affine_scaling(-1, -1), a);
    double cosine = (along.x * along.x - along.y * along.y) / square;
    double sine = 2 * along.x * along.y / square;
    return sl_affine_about((sl_affine){cosine, sine, 0, sine, -cosine, 0}, a);
}

sl_affine sl_affine_about(sl_affine map, sl_vec2 pivot) {
    sl_vec2 drift = sl_vec2_sub(pivot, sl_affine_apply_vector(map, pivot));
    map.tx += drift.x;
    map.ty += drift.y;
    return map;
}

sl_vec2 sl_affine_apply_vector(sl_affine map, sl_vec2 vector) {
    return sl_vec2_make(map.xx * vector.x + map.xy * vector.y,
                        map.yx * vector.x + map.yy * vector.y);
}

double sl_affine_determinant(sl_affine map) {
    return map.xx * map.yy - map.xy * map.yx;
}

/* Any map is a scaled turn plus a scaled reflection, and in some direction the two add up. */
double sl_affine_stretch(sl_affine map) {
    return (hypot(map.xx + map.yy, map.yx - map.xy) + hypot(map.xx - map.yy, map.yx + map.xy)) / 2;
}

sl_status sl_affine_decompose(sl_affine map, sl_affine_parts *parts, sl_error *error) {
    sl_affine inverse;
    sl_status status = sl_affine_invert(map, &inverse, error);
    if (status != SL_OK)
        return status;
    double length = hypot(map.xx, map.yx), determinant = sl_affine_determinant(map);
    *parts = (sl_affine_parts){
        .scale = {length, determinant / length},
        .shear = (map.xx * map.xy + map.yx * map.yy) / determinant,
        .angle = atan2(map.yx, map.xx),
        .translation = {map.tx, map.ty},
    };
    return SL_OK;
}

sl_affine sl_affine_compose(sl_affine_parts parts) {
    sl_affine map = sl_affine_multiply(sl_affine_shear(parts.shear, 0),
                                       sl_affine_scaling(parts.scale.x, parts.scale.y));
    map = sl_affine_multiply(sl_affine_rotation(parts.angle), map);
    map.tx = parts.translation.x;
    map.ty = parts.translation.y;
    return map;
}

/* Shears by a, b and c multiply out to the rows (1 + b c, a + c + a b c) and (b, 1 + a b). */
sl_status sl_affine_three_shears(sl_affine map, double shears[3], sl_error *error) {
    const double slack = 1e-9;
    if (!(fabs(sl_affine_determinant(map) - 1) <= slack))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "shears keep areas, and this map does not; take its scale out first");
    double b = map.yx, a = map.yy == 1 ? 0 : (map.yy - 1) / b;
    if (!(fabs(a) < 1 / slack))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "three shears cannot make a half turn or a pure scaling; "
                            "take a quarter turn out first");
    shears[0] = a;
    shears[1] = b;
    shears[2] = fabs(b) > fabs(map.yy) ? (map.xx - 1) / b : (map.xy - a) / map.yy;
    return SL_OK;
}
