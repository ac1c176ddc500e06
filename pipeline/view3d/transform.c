/* Building the transforms of space. Each is written as where it takes the axes and the origin. */
#include <scanlight/transform3d.h>

static const sl_vec3 zero = {0, 0, 0};
static const sl_vec3 unit_axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

sl_mat4 sl_mat4_from_frame(sl_vec3 origin, sl_vec3 x, sl_vec3 y, sl_vec3 z) {
    return (sl_mat4){{
        {x.x, y.x, z.x, origin.x},
        {x.y, y.y, z.y, origin.y},
        {x.z, y.z, z.z, origin.z},
        {0, 0, 0, 1},
    }};
}

sl_mat4 sl_mat4_identity(void) {
    return sl_mat4_scaling(1, 1, 1);
}

sl_mat4 sl_mat4_translation(double x, double y, double z) {
    return (sl_mat4){{{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}}};
}

sl_mat4 sl_mat4_scaling(double x, double y, double z) {
    return (sl_mat4){{{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}}};
}

sl_mat4 sl_mat4_scaling_along(sl_vec3 direction, double factor) {
    sl_vec3 unit = sl_vec3_normalize(direction), images[3];
    for (int i = 0; i < 3; i++) {
        double along = sl_vec3_dot(unit, unit_axes[i]);
        images[i] = sl_vec3_add(unit_axes[i], sl_vec3_scale(unit, (factor - 1) * along));
    }
    return sl_mat4_from_frame(zero, images[0], images[1], images[2]);
}

/* Rodrigues: the part along the axis stays, and the rest turns in the plane across it. */
sl_mat4 sl_mat4_rotation(sl_vec3 axis, double angle) {
    if (sl_vec3_length(axis) == 0)
        return sl_mat4_identity();
    sl_vec3 unit = sl_vec3_normalize(axis), images[3];
    double cosine = cos(angle), sine = sin(angle);
    for (int i = 0; i < 3; i++) {
        sl_vec3 along = sl_vec3_scale(unit, sl_vec3_dot(unit, unit_axes[i]));
        sl_vec3 across = sl_vec3_sub(unit_axes[i], along);
        sl_vec3 turned = sl_vec3_add(sl_vec3_scale(across, cosine),
                                     sl_vec3_scale(sl_vec3_cross(unit, across), sine));
        images[i] = sl_vec3_add(along, turned);
    }
    return sl_mat4_from_frame(zero, images[0], images[1], images[2]);
}

sl_mat4 sl_mat4_rotation_x(double angle) {
    return sl_mat4_rotation(unit_axes[0], angle);
}

sl_mat4 sl_mat4_rotation_y(double angle) {
    return sl_mat4_rotation(unit_axes[1], angle);
}

sl_mat4 sl_mat4_rotation_z(double angle) {
    return sl_mat4_rotation(unit_axes[2], angle);
}

sl_mat4 sl_mat4_roll_pitch_yaw(double roll, double pitch, double yaw) {
    return sl_mat4_multiply(sl_mat4_rotation_y(yaw),
                            sl_mat4_multiply(sl_mat4_rotation_x(pitch), sl_mat4_rotation_z(roll)));
}

sl_mat4 sl_mat4_about(sl_mat4 map, sl_vec3 pivot) {
    sl_mat4 to_origin = sl_mat4_translation(-pivot.x, -pivot.y, -pivot.z);
    return sl_mat4_multiply(sl_mat4_translation(pivot.x, pivot.y, pivot.z),
                            sl_mat4_multiply(map, to_origin));
}

sl_mat4 sl_mat4_reflection(sl_vec3 point, sl_vec3 normal) {
    return sl_mat4_about(sl_mat4_scaling_along(normal, -1), point);
}

sl_mat4 sl_mat4_shear(sl_axis axis, sl_vec3 offset) {
    sl_mat4 map = sl_mat4_identity();
    const double moves[3] = {offset.x, offset.y, offset.z};
    for (unsigned row = 0; row < 3 && (unsigned)axis < 3; row++)
        if (row != (unsigned)axis)
            map.m[row][axis] = moves[row];
    return map;
}

sl_mat4 sl_mat4_swap_handedness(sl_mat4 map) {
    sl_mat4 flip = sl_mat4_scaling(1, 1, -1);
    return sl_mat4_multiply(flip, sl_mat4_multiply(map, flip));
}

sl_mat4 sl_mat4_align(sl_vec3 from, sl_vec3 to) {
    from = sl_vec3_normalize(from);
    to = sl_vec3_normalize(to);
    sl_vec3 axis = sl_vec3_cross(from, to);
    double sine = sl_vec3_length(axis), cosine = sl_vec3_dot(from, to);
    if (cosine < 0 && sine < 1e-8) /* The cross product is then mostly rounding error. */
        axis = sl_vec3_perpendicular(from);
    return sl_mat4_rotation(axis, atan2(sine, cosine));
}

sl_mat4 sl_mat4_align_to_z(sl_vec3 direction) {
    double about_x = atan2(direction.y, direction.z);
    double about_y = atan2(-direction.x, hypot(direction.y, direction.z));
    return sl_mat4_multiply(sl_mat4_rotation_y(about_y), sl_mat4_rotation_x(about_x));
}

/* The orthonormal frame that three points span. */
static bool frame_of(const sl_vec3 points[3], sl_mat4 *frame) {
    sl_vec3 x = sl_vec3_normalize(sl_vec3_sub(points[1], points[0]));
    sl_vec3 z = sl_vec3_cross(x, sl_vec3_normalize(sl_vec3_sub(points[2], points[0])));
    if (!(sl_vec3_length(z) > 1e-12))
        return false;
    z = sl_vec3_normalize(z);
    *frame = sl_mat4_from_frame(points[0], x, sl_vec3_cross(z, x), z);
    return true;
}

sl_status sl_mat4_align_points(const sl_vec3 from[3], const sl_vec3 to[3], sl_mat4 *motion,
                               sl_error *error) {
    sl_mat4 start, end;
    if (!frame_of(from, &start) || !frame_of(to, &end) || sl_mat4_invert(start, &start, NULL))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "three points on one line fix no orientation; move one off the line");
    *motion = sl_mat4_multiply(end, start);
    return SL_OK;
}
