/*
 * Placing a viewer. Normalizing moves the view into a frame of its own, shears the line through the
 * window's middle onto the z axis, and scales the volume to a size that is simple to clip against.
 */
#include <scanlight/projection.h>

#include "base/error.h"
#include "pipeline/view3d/view3d.h"

sl_status sl_mat4_look_at(sl_vec3 eye, sl_vec3 target, sl_vec3 up, sl_mat4 *view, sl_error *error) {
    sl_vec3 back = sl_vec3_normalize(sl_vec3_sub(eye, target));
    if (!sl_vec3_is_finite(back) || !sl_vec3_is_finite(up) || sl_vec3_length(back) == 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the view has no direction; give a finite eye, another point as the "
                            "target, and a finite up vector");
    sl_vec3 right = sl_vec3_cross(sl_vec3_normalize(up), back);
    if (sl_vec3_length(right) < 1e-9)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the up vector lies along the view direction; point it another way");
    right = sl_vec3_normalize(right);
    sl_mat4 turn =
        sl_mat4_from_frame(sl_vec3_make(0, 0, 0), right, sl_vec3_cross(back, right), back);
    *view = sl_mat4_multiply(sl_mat4_transpose(turn), sl_mat4_translation(-eye.x, -eye.y, -eye.z));
    return SL_OK;
}

static sl_status read_spec(const sl_view_spec *given, sl_view_spec *spec, sl_mat4 *to_frame,
                           sl_error *error) {
    sl_status status = SL_OPTIONS_READ(spec, given, error);
    if (status)
        return status;
    if (sl_vec3_length(spec->normal) == 0)
        spec->normal = sl_vec3_make(0, 0, -1);
    if (sl_vec3_length(spec->up) == 0)
        spec->up = sl_vec3_make(0, 1, 0);
    sl_vec3 origin = spec->reference;
    sl_mat4 turn;
    if ((status = sl_mat4_look_at(sl_vec3_make(0, 0, 0), spec->normal, spec->up, &turn, error)))
        return status;
    *to_frame = sl_mat4_multiply(sl_mat4_multiply(sl_mat4_scaling(1, 1, -1), turn),
                                 sl_mat4_translation(-origin.x, -origin.y, -origin.z));
    return SL_OK;
}

sl_status sl_view_spec_frame(const sl_view_spec *given, sl_mat4 *to_frame, sl_error *error) {
    sl_view_spec spec;
    return read_spec(given, &spec, to_frame, error);
}

/* A specification that has been checked, in its own frame. */
struct framed_view {
    sl_view_spec spec;
    sl_mat4 to_frame;
    sl_vec3 eye;
    sl_vec2 size, middle;
    sl_vec2 slope; /* How the line from the eye through the middle moves for each unit of depth. */
};

static sl_status frame_view(const sl_view_spec *given, struct framed_view *view, sl_error *error) {
    const sl_view_spec *spec = &view->spec;
    sl_status status = read_spec(given, &view->spec, &view->to_frame, error);
    if (status || (status = sl_check_view_volume(spec->window, spec->front, spec->back, error)))
        return status;
    view->eye = sl_mat4_apply_point(view->to_frame, spec->center);
    if (!(view->eye.z < 0) || !sl_vec3_is_finite(view->eye) || isinf(spec->back))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the center of projection is not before the view plane, or the view "
                            "has no end; move it against the normal, and give finite numbers");
    if (spec->projection == SL_PROJECTION_PERSPECTIVE && spec->front <= view->eye.z)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the front plane is at or behind the eye; make `front` more than %g",
                            view->eye.z);
    view->size = sl_vec2_sub(spec->window.max, spec->window.min);
    view->middle = sl_vec2_lerp(spec->window.min, spec->window.max, 0.5);
    view->slope = sl_vec2_make((view->eye.x - view->middle.x) / view->eye.z,
                               (view->eye.y - view->middle.y) / view->eye.z);
    return SL_OK;
}

sl_status sl_view_spec_normalize(const sl_view_spec *given, sl_mat4 *to_volume, double *front,
                                 sl_error *error) {
    struct framed_view view;
    sl_status status = frame_view(given, &view, error);
    if (status)
        return status;
    const sl_view_spec *spec = &view.spec;
    sl_mat4 shear = sl_mat4_shear(SL_AXIS_Z, sl_vec3_make(-view.slope.x, -view.slope.y, 0));
    sl_mat4 move, scale;
    if (spec->projection == SL_PROJECTION_PARALLEL) {
        move = sl_mat4_translation(-spec->window.min.x, -spec->window.min.y, -spec->front);
        scale = sl_mat4_scaling(1 / view.size.x, 1 / view.size.y, 1 / (spec->back - spec->front));
        *front = 0;
    } else {
        double to_plane = -view.eye.z, to_back = to_plane + spec->back;
        move = sl_mat4_translation(-view.middle.x, -view.middle.y, to_plane);
        scale = sl_mat4_scaling(2 * to_plane / (view.size.x * to_back),
                                2 * to_plane / (view.size.y * to_back), 1 / to_back);
        *front = (to_plane + spec->front) / to_back;
    }
    *to_volume =
        sl_mat4_multiply(sl_mat4_multiply(scale, move), sl_mat4_multiply(shear, view.to_frame));
    return SL_OK;
}

sl_status sl_camera_set_view_spec(sl_camera *camera, const sl_view_spec *given, sl_error *error) {
    struct framed_view view;
    sl_mat4 to_world;
    sl_status status = frame_view(given, &view, error);
    if (status || (status = sl_mat4_invert(view.to_frame, &to_world, error)))
        return status;
    if (view.size.x < 0 || view.size.y < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a camera cannot mirror the window; swap its corners");
    const sl_view_spec *spec = &view.spec;
    bool parallel = spec->projection == SL_PROJECTION_PARALLEL;
    sl_vec2 foot = parallel ? view.middle : sl_vec2_make(view.eye.x, view.eye.y);
    /* A parallel camera stands well before both planes, so that no distance is zero. */
    double distance =
        parallel ? fabs(spec->front) + (spec->back - spec->front) + fabs(spec->back) : -view.eye.z;
    camera->projection = spec->projection;
    camera->eye = sl_mat4_apply_point(to_world, sl_vec3_make(foot.x, foot.y, -distance));
    camera->target = sl_mat4_apply_point(to_world, sl_vec3_make(foot.x, foot.y, 0));
    camera->up = spec->up;
    camera->height = view.size.y;
    camera->aspect = view.size.x / view.size.y;
    camera->near_distance = distance + spec->front;
    camera->far_distance = distance + spec->back;
    camera->shift = sl_vec2_make(2 * (view.middle.x - foot.x) / view.size.x,
                                 2 * (view.middle.y - foot.y) / view.size.y);
    camera->oblique = sl_vec2_scale(view.slope, parallel ? -1 : 0);
    return SL_OK;
}

bool sl_mat4_project(sl_mat4 to_clip, sl_rect viewport, sl_vec3 point, sl_vec3 *pixel) {
    sl_vec4 clip = sl_mat4_apply(to_clip, sl_vec4_from_point(point));
    if (!(clip.w > 0))
        return false;
    *pixel = sl_clip_to_pixels(clip, viewport);
    return true;
}

sl_status sl_mat4_unproject(sl_mat4 to_clip, sl_rect viewport, sl_vec3 pixel, sl_vec3 *point,
                            sl_error *error) {
    sl_mat4 from_clip;
    sl_status status = sl_mat4_invert(to_clip, &from_clip, error);
    if (status)
        return status;
    sl_vec3 found = sl_mat4_apply_point(
        from_clip, sl_vec3_make(2 * (pixel.x - viewport.x) / viewport.width - 1,
                                1 - 2 * (pixel.y - viewport.y) / viewport.height, pixel.z));
    if (!sl_vec3_is_finite(found))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "no finite point is at that pixel and depth; check them and the "
                            "viewport");
    *point = found;
    return SL_OK;
}

sl_status sl_mat4_apply_plane(sl_mat4 map, sl_plane plane, sl_plane *image, sl_error *error) {
    sl_status status = sl_mat4_invert(map, &map, error);
    if (status)
        return status;
    sl_vec4 row = {plane.normal.x, plane.normal.y, plane.normal.z, plane.offset};
    row = sl_mat4_apply(sl_mat4_transpose(map), row);
    *image = (sl_plane){{row.x, row.y, row.z}, row.w};
    return SL_OK;
}
