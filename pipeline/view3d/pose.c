/* Rigid motions, blends between them, and camera paths. */
#include <scanlight/quaternion.h>

#include "base/numeric.h"

sl_vec3 sl_pose_apply(sl_pose pose, sl_vec3 point) {
    return sl_vec3_add(sl_quat_apply(pose.rotation, point), pose.position);
}

sl_pose sl_pose_multiply(sl_pose a, sl_pose b) {
    return (sl_pose){sl_pose_apply(a, b.position), sl_quat_multiply(a.rotation, b.rotation)};
}

sl_pose sl_pose_inverse(sl_pose pose) {
    sl_quat back = sl_quat_conjugate(pose.rotation);
    return (sl_pose){sl_quat_apply(back, sl_vec3_scale(pose.position, -1)), back};
}

sl_mat4 sl_pose_to_matrix(sl_pose pose) {
    return sl_mat4_multiply(sl_mat4_translation(pose.position.x, pose.position.y, pose.position.z),
                            sl_quat_to_matrix(pose.rotation));
}

sl_pose sl_pose_blend(sl_pose a, sl_pose b, double t) {
    return (sl_pose){sl_vec3_lerp(a.position, b.position, t),
                     sl_quat_slerp(a.rotation, b.rotation, t)};
}

/*
 * A Catmull-Rom spline, evaluated as a pyramid of blends (Barry and Goldman). That form needs no
 * sums, so it works for rotations with slerp as the blend.
 */
sl_pose sl_pose_along_path(const sl_pose *keys, size_t count, bool closed, double t) {
    if (!count)
        return (sl_pose){.rotation = sl_quat_identity()};
    double length = (double)count, last = length - 1;
    t = closed ? t - floor(t / length) * length : t;
    t = SL_CLAMP(t, 0, closed ? length : last);
    double first = floor(t), s = t - first;
    sl_pose near[4];
    for (int i = 0; i < 4; i++) {
        double key = first + i - 1;
        near[i] = keys[(size_t)(closed ? fmod(key + length, length) : SL_CLAMP(key, 0, last))];
    }
    sl_pose before = sl_pose_blend(near[0], near[1], s + 1);
    sl_pose within = sl_pose_blend(near[1], near[2], s);
    sl_pose after = sl_pose_blend(near[2], near[3], s - 1);
    return sl_pose_blend(sl_pose_blend(before, within, (s + 1) / 2),
                         sl_pose_blend(within, after, s / 2), s);
}

/* The turn that Gram-Schmidt finds in the first two columns. What remains is scale and shear. */
static sl_quat turn_in(sl_mat4 map) {
    sl_vec3 x = sl_vec3_normalize(sl_mat4_apply_direction(map, sl_vec3_make(1, 0, 0)));
    sl_vec3 y = sl_mat4_apply_direction(map, sl_vec3_make(0, 1, 0));
    sl_vec3 z = sl_vec3_normalize(sl_vec3_cross(x, y));
    return sl_quat_from_matrix(
        sl_mat4_from_frame(sl_vec3_make(0, 0, 0), x, sl_vec3_cross(z, x), z));
}

sl_mat4 sl_mat4_blend(sl_mat4 a, sl_mat4 b, double t) {
    if (t == 0 || t == 1)
        return t == 0 ? a : b;
    sl_quat turn_a = turn_in(a), turn_b = turn_in(b);
    sl_mat4 rest = sl_mat4_multiply(sl_quat_to_matrix(sl_quat_conjugate(turn_a)), a);
    sl_mat4 rest_b = sl_mat4_multiply(sl_quat_to_matrix(sl_quat_conjugate(turn_b)), b);
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            rest.m[row][column] += t * (rest_b.m[row][column] - rest.m[row][column]);
    sl_mat4 blend = sl_mat4_multiply(sl_quat_to_matrix(sl_quat_slerp(turn_a, turn_b, t)), rest);
    for (int row = 0; row < 3; row++)
        blend.m[row][3] = a.m[row][3] + t * (b.m[row][3] - a.m[row][3]);
    return blend;
}
