/* Distances and intersections. "Parallel" means that the answer would not be finite, or that the
 * angle is lost in rounding. */
#include <scanlight/linear.h>

#include "base/numeric.h"

static bool is_negligible(double product, double length_a, double length_b) {
    return !(fabs(product) > 0x1p-50 * length_a * length_b);
}

static sl_vec3 lift(sl_vec2 point) {
    return sl_vec3_make(point.x, point.y, 0);
}

double sl_line2_distance(sl_vec2 a, sl_vec2 b, sl_vec2 point) {
    double length = sl_vec2_distance(a, b);
    return length > 0 ? sl_vec2_cross(sl_vec2_sub(b, a), sl_vec2_sub(point, a)) / length
                      : sl_vec2_distance(a, point);
}

double sl_edge2_distance(sl_vec2 a, sl_vec2 b, sl_vec2 point) {
    return sl_edge3_distance(lift(a), lift(b), lift(point));
}

bool sl_line2_intersect(sl_vec2 a, sl_vec2 b, sl_vec2 c, sl_vec2 d, sl_vec2 *point) {
    sl_vec2 ab = sl_vec2_sub(b, a), cd = sl_vec2_sub(d, c);
    double turn = sl_vec2_cross(ab, cd);
    if (is_negligible(turn, sl_vec2_length(ab), sl_vec2_length(cd)))
        return false;
    *point = sl_vec2_add(a, sl_vec2_scale(ab, sl_vec2_cross(sl_vec2_sub(c, a), cd) / turn));
    return true;
}

bool sl_edge2_meets(sl_vec2 a, sl_vec2 b, sl_vec2 c, sl_vec2 d) {
    if (!sl_vec2_is_finite(a) || !sl_vec2_is_finite(b) || !sl_vec2_is_finite(c) ||
        !sl_vec2_is_finite(d))
        return false;
    /* The boxes settle the case of four points in line. */
    return sl_box2_overlaps(sl_box2_around((sl_vec2[]){a, b}, 2),
                            sl_box2_around((sl_vec2[]){c, d}, 2)) &&
           sl_orient2d(a, b, c) * sl_orient2d(a, b, d) <= 0 &&
           sl_orient2d(c, d, a) * sl_orient2d(c, d, b) <= 0;
}

double sl_line3_nearest(sl_vec3 a, sl_vec3 b, sl_vec3 point) {
    sl_vec3 along = sl_vec3_sub(b, a);
    double square = sl_vec3_dot(along, along);
    return square > 0 ? sl_vec3_dot(sl_vec3_sub(point, a), along) / square : 0;
}

double sl_edge3_distance(sl_vec3 a, sl_vec3 b, sl_vec3 point) {
    double t = sl_line3_nearest(a, b, point);
    return sl_vec3_distance(sl_vec3_sub(point, a),
                            sl_vec3_scale(sl_vec3_sub(b, a), SL_CLAMP(t, 0, 1)));
}

bool sl_line3_closest(sl_vec3 a, sl_vec3 b, sl_vec3 c, sl_vec3 d, double *on_ab, double *on_cd) {
    sl_vec3 ab = sl_vec3_sub(b, a), cd = sl_vec3_sub(d, c), ac = sl_vec3_sub(c, a);
    sl_vec3 normal = sl_vec3_cross(ab, cd);
    double length = sl_vec3_length(normal);
    if (is_negligible(length, sl_vec3_length(ab), sl_vec3_length(cd)))
        return false;
    double square = sl_vec3_dot(normal, normal);
    *on_ab = sl_vec3_dot(sl_vec3_cross(ac, cd), normal) / square;
    *on_cd = sl_vec3_dot(sl_vec3_cross(ac, ab), normal) / square;
    return true;
}

sl_plane sl_plane_through(sl_vec3 a, sl_vec3 b, sl_vec3 c) {
    return sl_plane_make(sl_vec3_cross(sl_vec3_sub(b, a), sl_vec3_sub(c, a)), a);
}

sl_plane sl_plane_normalize(sl_plane plane) {
    double length = sl_vec3_length(plane.normal);
    if (!(length > 0))
        return plane;
    return (sl_plane){sl_vec3_scale(plane.normal, 1 / length), plane.offset / length};
}

double sl_plane_distance(sl_plane plane, sl_vec3 point) {
    return sl_plane_evaluate(sl_plane_normalize(plane), point);
}

sl_vec3 sl_plane_nearest(sl_plane plane, sl_vec3 point) {
    sl_plane unit = sl_plane_normalize(plane);
    return sl_vec3_sub(point, sl_vec3_scale(unit.normal, sl_plane_evaluate(unit, point)));
}

bool sl_plane_intersect_line(sl_plane plane, sl_vec3 a, sl_vec3 b, double *t) {
    sl_vec3 along = sl_vec3_sub(b, a);
    double rate = sl_vec3_dot(plane.normal, along);
    if (is_negligible(rate, sl_vec3_length(plane.normal), sl_vec3_length(along)))
        return false;
    *t = -sl_plane_evaluate(plane, a) / rate;
    return true;
}

bool sl_plane_intersect_plane(sl_plane a, sl_plane b, sl_vec3 *point, sl_vec3 *direction) {
    sl_vec3 along = sl_vec3_cross(a.normal, b.normal);
    if (is_negligible(sl_vec3_length(along), sl_vec3_length(a.normal), sl_vec3_length(b.normal)) ||
        !sl_plane_intersect_planes(a, b, (sl_plane){along, 0}, point))
        return false;
    *direction = along;
    return true;
}

bool sl_plane_intersect_planes(sl_plane a, sl_plane b, sl_plane c, sl_vec3 *point) {
    sl_mat3 inverse, normals = sl_mat3_from_columns(a.normal, b.normal, c.normal);
    if (sl_mat3_invert(sl_mat3_transpose(normals), &inverse, NULL) != SL_OK)
        return false;
    *point = sl_mat3_apply(inverse, sl_vec3_make(-a.offset, -b.offset, -c.offset));
    return true;
}
