/*
 * Parallel projections. An orthographic or axonometric view turns the object and drops z; an
 * oblique one shears it first, so that the front keeps its true shape and depth still shows.
 */
#include <scanlight/projection.h>

#include "pipeline/view3d/view3d.h"

sl_mat4 sl_mat4_oblique(double length, double angle) {
    return sl_mat4_shear(SL_AXIS_Z, sl_vec3_make(length * cos(angle), length * sin(angle), 0));
}

/* An axis keeps sqrt(1 - d d) of its length, where d is its component of the line of sight. */
sl_status sl_mat4_axonometric(sl_vec3 lengths, sl_mat4 *turn, sl_error *error) {
    double scale = 2 / sl_vec3_dot(lengths, lengths);
    sl_vec3 toward_eye = {sqrt(1 - scale * lengths.x * lengths.x + 1e-15),
                          sqrt(1 - scale * lengths.y * lengths.y + 1e-15),
                          sqrt(1 - scale * lengths.z * lengths.z + 1e-15)};
    if (!sl_vec3_is_finite(toward_eye))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "no view shows the axes as %g : %g : %g; shorten the longest",
                            lengths.x, lengths.y, lengths.z);
    double pitch = atan2(toward_eye.y, hypot(toward_eye.x, toward_eye.z));
    *turn = sl_mat4_multiply(sl_mat4_rotation_x(pitch),
                             sl_mat4_rotation_y(-atan2(toward_eye.x, toward_eye.z)));
    return SL_OK;
}

sl_mat4 sl_mat4_standard_view(sl_standard_view view) {
    static const sl_vec3 ratios[] = {{1, 1, 1}, {2, 2, 1}, {9, 10, 6}};
    sl_mat4 map = sl_mat4_identity();
    switch (view) {
    case SL_VIEW_FRONT:
        break;
    case SL_VIEW_BACK:
        return sl_mat4_rotation_y(SL_PI);
    case SL_VIEW_TOP:
        return sl_mat4_rotation_x(SL_PI / 2);
    case SL_VIEW_BOTTOM:
        return sl_mat4_rotation_x(-SL_PI / 2);
    case SL_VIEW_RIGHT:
        return sl_mat4_rotation_y(-SL_PI / 2);
    case SL_VIEW_LEFT:
        return sl_mat4_rotation_y(SL_PI / 2);
    case SL_VIEW_ISOMETRIC:
    case SL_VIEW_DIMETRIC:
    case SL_VIEW_TRIMETRIC:
        sl_mat4_axonometric(ratios[view - SL_VIEW_ISOMETRIC], &map, NULL);
        break;
    case SL_VIEW_CAVALIER:
    case SL_VIEW_CABINET:
        /* +z comes toward the viewer, so depth recedes up and to the right. */
        return sl_mat4_oblique(view == SL_VIEW_CAVALIER ? -1 : -0.5, SL_PI / 4);
    }
    return map;
}

sl_status sl_check_view_volume(sl_box2 window, double near_distance, double far_distance,
                               sl_error *error) {
    sl_vec2 size = sl_vec2_sub(window.max, window.min);
    if (!sl_vec2_is_finite(size) || !isfinite(1 / size.x) || !isfinite(1 / size.y))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the view window is %g by %g; give it a finite size that is not zero",
                            size.x, size.y);
    if (!isfinite(near_distance) || !(near_distance < far_distance))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the near plane is at %g and the far one at %g; put the near one first",
                            near_distance, far_distance);
    return SL_OK;
}

sl_status sl_mat4_orthographic(sl_box2 window, double near_distance, double far_distance,
                               sl_mat4 *projection, sl_error *error) {
    sl_status status = sl_check_view_volume(window, near_distance, far_distance, error);
    if (status)
        return status;
    if (isinf(far_distance))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a parallel view cannot reach to infinity; give a finite far plane");
    sl_vec2 size = sl_vec2_sub(window.max, window.min);
    sl_vec2 middle = sl_vec2_lerp(window.min, window.max, 0.5);
    *projection = sl_mat4_multiply(
        sl_mat4_scaling(2 / size.x, 2 / size.y, 1 / (near_distance - far_distance)),
        sl_mat4_translation(-middle.x, -middle.y, near_distance));
    return SL_OK;
}
