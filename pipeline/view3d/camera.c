/* From a camera to matrices, and the moves that a viewer makes with one. */
#include <scanlight/camera.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/view3d/view3d.h"

/* A fitted near plane is at least this share of the far one, to leave depth some precision. */
static const double least_near_share = 1e-3;

static sl_vec3 line_of_sight(const sl_camera *camera) {
    sl_vec3 sight = sl_vec3_sub(camera->target, camera->eye);
    return sl_vec3_length(sight) == 0 ? sl_vec3_make(0, 0, -1) : sight;
}

static sl_vec3 up_of(const sl_camera *camera) {
    return sl_vec3_length(camera->up) == 0 ? sl_vec3_make(0, 1, 0) : sl_vec3_normalize(camera->up);
}

static double distance_of(const sl_camera *camera) {
    return sl_vec3_length(line_of_sight(camera));
}

static double angle_of(const sl_camera *camera) {
    if (camera->height != 0)
        return 2 * atan(camera->height / 2 / distance_of(camera));
    return camera->field_of_view != 0 ? camera->field_of_view : SL_PI / 4;
}

static double height_of(const sl_camera *camera) {
    return camera->height != 0 ? camera->height
                               : 2 * distance_of(camera) * tan(angle_of(camera) / 2);
}

/* Puts the eye `distance` from `target`, looking along `sight`, and keeps the angle of view. */
static void stand(sl_camera *camera, sl_vec3 target, sl_vec3 sight, double distance) {
    sl_vec3 eye = sl_vec3_sub(target, sl_vec3_scale(sl_vec3_normalize(sight), distance));
    if (!sl_vec3_is_finite(eye) || !(sl_vec3_distance(eye, target) > 1e-9 * sl_vec3_length(target)))
        return;
    camera->height *= distance / distance_of(camera);
    camera->eye = eye;
    camera->target = target;
}

sl_status sl_camera_resolve(const sl_camera *given, sl_camera *camera, sl_error *error) {
    sl_status status = SL_OPTIONS_READ(camera, given, error);
    if (status)
        return status;
    if ((unsigned)camera->projection > SL_PROJECTION_PARALLEL ||
        !(camera->aspect >= 0 && camera->aperture >= 0 && camera->focus_distance >= 0) ||
        !isfinite(camera->aperture + camera->focus_distance) || !sl_vec2_is_finite(camera->shift) ||
        !sl_vec2_is_finite(camera->oblique) || !sl_vec3_is_finite(camera->eye) ||
        !sl_vec3_is_finite(camera->target))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the camera has an unknown projection, a number that is not finite, or "
                            "a negative aspect, aperture or focus; correct it");
    camera->target = sl_vec3_add(camera->eye, line_of_sight(camera));
    camera->up = up_of(camera);
    camera->field_of_view = angle_of(camera);
    camera->height = height_of(camera);
    if (camera->focus_distance == 0)
        camera->focus_distance = distance_of(camera);
    return sl_check_field_of_view(camera->field_of_view, error);
}

static void fit_planes(sl_camera *camera, sl_mat4 view, sl_box3 bounds) {
    double distance = distance_of(camera), nearest = 0, farthest = 1000 * distance;
    sl_box3 seen = sl_mat4_apply_box(view, bounds);
    if (isfinite(seen.max.z - seen.min.z)) {
        double margin = 0.01 * sl_vec3_distance(seen.min, seen.max) + 1e-4 * fabs(seen.min.z);
        nearest = -seen.max.z - margin;
        farthest = -seen.min.z + margin;
    } else if (camera->projection == SL_PROJECTION_PERSPECTIVE) {
        farthest /= 10;
    }
    bool perspective = camera->projection == SL_PROJECTION_PERSPECTIVE;
    bool fit_near = camera->near_distance == 0;
    if (camera->far_distance == 0) {
        double least = fit_near ? (perspective ? 0 : nearest) : camera->near_distance;
        camera->far_distance = farthest > least ? farthest : least + distance;
    }
    if (fit_near) {
        double far = camera->far_distance;
        /* However vast the scene, what the camera aims at must show. */
        double least =
            fmax(fmin(far * least_near_share, distance / 10), fmin(far, farthest) * 1e-7);
        if (!(nearest < far))
            nearest = perspective ? far / 2 : far - distance;
        camera->near_distance = perspective ? fmax(nearest, least) : nearest;
    }
}

sl_status sl_camera_matrices(const sl_camera *given, double aspect, sl_box3 bounds, sl_mat4 *view,
                             sl_mat4 *projection, sl_error *error) {
    sl_camera camera;
    sl_mat4 to_eye, to_clip;
    sl_status status = sl_camera_resolve(given, &camera, error);
    if (status || (status = sl_mat4_look_at(camera.eye, camera.target, camera.up, &to_eye, error)))
        return status;
    fit_planes(&camera, to_eye, bounds);
    double distance = distance_of(&camera), near = camera.near_distance, far = camera.far_distance;
    double top = camera.height / 2, right = top * (camera.aspect > 0 ? camera.aspect : aspect);
    sl_box2 window = {{(camera.shift.x - 1) * right, (camera.shift.y - 1) * top},
                      {(camera.shift.x + 1) * right, (camera.shift.y + 1) * top}};
    if (camera.projection == SL_PROJECTION_PERSPECTIVE) {
        window = (sl_box2){sl_vec2_scale(window.min, near / distance),
                           sl_vec2_scale(window.max, near / distance)};
        if ((status = sl_mat4_frustum(window, near, far, &to_clip, error)))
            return status;
    } else {
        if ((status = sl_mat4_orthographic(window, near, far, &to_clip, error)))
            return status;
        sl_mat4 shear =
            sl_mat4_shear(SL_AXIS_Z, sl_vec3_make(-camera.oblique.x, -camera.oblique.y, 0));
        to_clip = sl_mat4_multiply(to_clip, sl_mat4_about(shear, sl_vec3_make(0, 0, -distance)));
    }
    *view = to_eye;
    *projection = to_clip;
    return SL_OK;
}

void sl_camera_frame(sl_camera *camera, sl_box3 bounds, double aspect) {
    if (sl_box3_is_empty(bounds))
        return;
    double radius = sl_vec3_distance(bounds.min, bounds.max) / 2;
    double shape = camera->aspect > 0 ? camera->aspect : aspect;
    double slope = tan(angle_of(camera) / 2) * (shape > 0 && shape < 1 ? shape : 1);
    /* A perspective sees more than the sphere's outline, and an oblique view stretches it. */
    double reach = camera->projection == SL_PROJECTION_PERSPECTIVE
                       ? hypot(1, slope)
                       : hypot(1, fmax(fabs(camera->oblique.x), fabs(camera->oblique.y)));
    stand(camera, sl_vec3_lerp(bounds.min, bounds.max, 0.5), line_of_sight(camera),
          (radius > 0 ? radius : 1) * reach / slope);
}

void sl_camera_set_standard_view(sl_camera *camera, sl_standard_view view) {
    sl_mat4 map = sl_mat4_standard_view(view);
    bool sheared = view == SL_VIEW_CAVALIER || view == SL_VIEW_CABINET;
    sl_vec3 sight = {-map.m[2][0], -map.m[2][1], -map.m[2][2]};
    stand(camera, sl_vec3_add(camera->eye, line_of_sight(camera)), sight, distance_of(camera));
    camera->projection = SL_PROJECTION_PARALLEL;
    camera->oblique = sheared ? sl_vec2_make(-map.m[0][2], -map.m[1][2]) : sl_vec2_make(0, 0);
    camera->up = view == SL_VIEW_TOP || view == SL_VIEW_BOTTOM ? sl_vec3_make(0, 0, map.m[1][2])
                                                               : sl_vec3_make(0, 1, 0);
}

void sl_camera_set_pose(sl_camera *camera, sl_pose pose) {
    camera->target = sl_pose_apply(pose, sl_vec3_make(0, 0, -distance_of(camera)));
    camera->eye = pose.position;
    camera->up = sl_quat_apply(pose.rotation, sl_vec3_make(0, 1, 0));
}

sl_pose sl_camera_pose(const sl_camera *camera) {
    sl_mat4 view = sl_mat4_identity();
    sl_mat4_look_at(sl_vec3_make(0, 0, 0), line_of_sight(camera), up_of(camera), &view, NULL);
    return (sl_pose){camera->eye, sl_quat_conjugate(sl_quat_from_matrix(view))};
}

void sl_camera_orbit(sl_camera *camera, double yaw, double pitch) {
    const double pole_gap = 0.01;
    sl_vec3 sight = line_of_sight(camera), up = up_of(camera);
    sl_vec3 right = sl_vec3_cross(sight, up);
    double from_up = atan2(sl_vec3_length(right), -sl_vec3_dot(sight, up));
    double wanted = SL_CLAMP(from_up - pitch, pole_gap, SL_PI - pole_gap);
    sl_quat turn =
        sl_quat_multiply(sl_quat_from_axis(up, yaw), sl_quat_from_axis(right, wanted - from_up));
    if (isfinite(pitch))
        stand(camera, sl_vec3_add(camera->eye, sight), sl_quat_apply(turn, sight),
              sl_vec3_length(sight));
}

void sl_camera_pan(sl_camera *camera, double right, double up) {
    double height = height_of(camera), distance = distance_of(camera);
    sl_vec3 target =
        sl_pose_apply(sl_camera_pose(camera), sl_vec3_make(right * height, up * height, -distance));
    stand(camera, target, line_of_sight(camera), distance);
}

void sl_camera_zoom(sl_camera *camera, double factor) {
    sl_vec3 sight = line_of_sight(camera);
    if (factor > 0)
        stand(camera, sl_vec3_add(camera->eye, sight), sight, sl_vec3_length(sight) / factor);
}
