/* The vector algebra that is too long to be inline. */
#include <scanlight/linear.h>

double sl_vec3_angle(sl_vec3 a, sl_vec3 b) {
    /* Adding zero turns a dot product of -0, which would give pi, into +0. */
    return atan2(sl_vec3_length(sl_vec3_cross(a, b)), sl_vec3_dot(a, b) + 0.0);
}

sl_vec3 sl_vec3_perpendicular(sl_vec3 direction) {
    sl_vec3 across = fabs(direction.x) > fabs(direction.z)
                         ? sl_vec3_make(-direction.y, direction.x, 0)
                         : sl_vec3_make(0, -direction.z, direction.y);
    return sl_vec3_length(across) > 0 ? sl_vec3_normalize(across) : sl_vec3_make(1, 0, 0);
}

sl_vec3 sl_vec3_project(sl_vec3 vector, sl_vec3 direction) {
    return sl_vec3_scale(direction, sl_line3_nearest((sl_vec3){0}, direction, vector));
}

sl_box2 sl_box2_around(const sl_vec2 *points, size_t count) {
    sl_box2 box = sl_box2_empty();
    for (size_t i = 0; i < count; i++)
        box = sl_box2_union(box, (sl_box2){points[i], points[i]});
    return box;
}
