/* Quaternions: their algebra, and the rotations that they stand for. */
#include <scanlight/quaternion.h>

static sl_vec3 vector_part(sl_quat q) {
    return sl_vec3_make(q.x, q.y, q.z);
}

static sl_quat from_parts(double w, sl_vec3 v) {
    return (sl_quat){w, v.x, v.y, v.z};
}

sl_quat sl_quat_identity(void) {
    return (sl_quat){1, 0, 0, 0};
}

sl_quat sl_quat_add(sl_quat a, sl_quat b) {
    return (sl_quat){a.w + b.w, a.x + b.x, a.y + b.y, a.z + b.z};
}

sl_quat sl_quat_scale(sl_quat q, double factor) {
    return (sl_quat){q.w * factor, q.x * factor, q.y * factor, q.z * factor};
}

double sl_quat_dot(sl_quat a, sl_quat b) {
    return a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

sl_quat sl_quat_multiply(sl_quat a, sl_quat b) {
    sl_vec3 u = vector_part(a), v = vector_part(b);
    sl_vec3 scaled = sl_vec3_add(sl_vec3_scale(v, a.w), sl_vec3_scale(u, b.w));
    return from_parts(a.w * b.w - sl_vec3_dot(u, v), sl_vec3_add(scaled, sl_vec3_cross(u, v)));
}

sl_quat sl_quat_conjugate(sl_quat q) {
    return (sl_quat){q.w, -q.x, -q.y, -q.z};
}

sl_quat sl_quat_inverse(sl_quat q) {
    double square = sl_quat_dot(q, q);
    return square > 0 ? sl_quat_scale(sl_quat_conjugate(q), 1 / square) : q;
}

sl_quat sl_quat_normalize(sl_quat q) {
    double square = sl_quat_dot(q, q);
    return square > 0 ? sl_quat_scale(q, 1 / sqrt(square)) : sl_quat_identity();
}

sl_quat sl_quat_from_axis(sl_vec3 axis, double angle) {
    if (sl_vec3_length(axis) == 0)
        return sl_quat_identity();
    return from_parts(cos(angle / 2), sl_vec3_scale(sl_vec3_normalize(axis), sin(angle / 2)));
}

double sl_quat_to_axis(sl_quat rotation, sl_vec3 *axis) {
    sl_vec3 v = sl_vec3_scale(vector_part(rotation), rotation.w < 0 ? -1 : 1);
    double sine = sl_vec3_length(v);
    if (axis)
        *axis = sine > 0 ? sl_vec3_normalize(v) : sl_vec3_make(1, 0, 0);
    return 2 * atan2(sine, fabs(rotation.w));
}

sl_vec3 sl_quat_apply(sl_quat rotation, sl_vec3 v) {
    sl_quat turned = sl_quat_multiply(rotation, from_parts(0, v));
    return vector_part(sl_quat_multiply(turned, sl_quat_conjugate(rotation)));
}

sl_mat4 sl_quat_to_matrix(sl_quat rotation) {
    sl_quat unit = sl_quat_normalize(rotation);
    return sl_mat4_from_frame(sl_vec3_make(0, 0, 0), sl_quat_apply(unit, sl_vec3_make(1, 0, 0)),
                              sl_quat_apply(unit, sl_vec3_make(0, 1, 0)),
                              sl_quat_apply(unit, sl_vec3_make(0, 0, 1)));
}

/* Each candidate is the answer times one of its own components. The largest is the most exact. */
sl_quat sl_quat_from_matrix(sl_mat4 map) {
    double xx = map.m[0][0], yy = map.m[1][1], zz = map.m[2][2];
    double wx = map.m[2][1] - map.m[1][2], yz = map.m[2][1] + map.m[1][2];
    double wy = map.m[0][2] - map.m[2][0], xz = map.m[0][2] + map.m[2][0];
    double wz = map.m[1][0] - map.m[0][1], xy = map.m[1][0] + map.m[0][1];
    const sl_quat candidates[] = {
        {1 + xx + yy + zz, wx, wy, wz},
        {wx, 1 + xx - yy - zz, xy, xz},
        {wy, xy, 1 - xx + yy - zz, yz},
        {wz, xz, yz, 1 - xx - yy + zz},
    };
    sl_quat best = candidates[0];
    for (int i = 1; i < 4; i++)
        if (sl_quat_dot(candidates[i], candidates[i]) > sl_quat_dot(best, best))
            best = candidates[i];
    return sl_quat_normalize(sl_quat_scale(best, best.w < 0 ? -1 : 1));
}

/* Applying a share of the turn between them needs no special case for nearly equal ends. */
sl_quat sl_quat_slerp(sl_quat a, sl_quat b, double t) {
    sl_vec3 axis;
    double angle = sl_quat_to_axis(sl_quat_multiply(sl_quat_conjugate(a), b), &axis);
    return sl_quat_multiply(a, sl_quat_from_axis(axis, t * angle));
}
