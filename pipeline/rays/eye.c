/*
 * Pinhole and parallel cameras, from the very matrices that the z-buffer uses. Clipping planes that
 * the camera leaves open are dropped, since rays need none and a floor may have no end.
 */
#include "pipeline/rays/eye.h"

#include "pipeline/view3d/view3d.h"

sl_status sl_eye_init(sl_eye *eye, const sl_camera *given, sl_rect viewport, sl_box3 bounds,
                      sl_error *error) {
    sl_camera camera;
    sl_mat4 to_eye, projection;
    sl_status status = sl_camera_resolve(given, &camera, error);
    if (status || (status = sl_camera_matrices(&camera, (double)viewport.width / viewport.height,
                                               bounds, &to_eye, &projection, error)))
        return status;
    sl_vec3 axes[3];
    for (int i = 0; i < 3; i++)
        axes[i] = sl_vec3_make(to_eye.m[i][0], to_eye.m[i][1], to_eye.m[i][2]);
    /* Clip x is [0][0] x + [0][2] z + [0][3] in eye space, and y likewise. Solve those for x, y. */
    double(*p)[4] = projection.m;
    double across = 2.0 / viewport.width, down = -2.0 / viewport.height;
    bool parallel = camera.projection == SL_PROJECTION_PARALLEL;
    sl_vec3 right = sl_vec3_scale(axes[0], 1 / p[0][0]), up = sl_vec3_scale(axes[1], 1 / p[1][1]);
    sl_vec3 ahead =
        sl_vec3_step(sl_vec3_step(sl_vec3_scale(axes[2], -1), right, p[0][2]), up, p[1][2]);
    *eye = (sl_eye){
        .rays = {.origin = {sl_vec3_step(sl_vec3_step(camera.eye, right, -p[0][3]), up, -p[1][3])},
                 .direction = {ahead},
                 .t_min = camera.near_distance,
                 .t_max = camera.far_distance != 0 ? camera.far_distance : INFINITY,
                 .parallel = parallel},
        .lens = {sl_vec3_scale(axes[0], camera.aperture), sl_vec3_scale(axes[1], camera.aperture)},
        .focus_distance = camera.focus_distance};
    sl_vec3 *spread = parallel ? eye->rays.origin : eye->rays.direction;
    spread[0] = sl_vec3_step(sl_vec3_step(spread[0], right, -1 - across * viewport.x), up,
                             1 - down * viewport.y);
    spread[1] = sl_vec3_scale(right, across);
    spread[2] = sl_vec3_scale(up, down);
    if (parallel && camera.near_distance == 0)
        eye->rays.t_min = fmin(p[2][3] / p[2][2], 0);
    return SL_OK;
}

void sl_eye_aim(const sl_eye *eye, int x, int y, int cell, sl_beam *beam) {
    beam->rays = eye->rays;
    sl_vec3 *spread = eye->rays.parallel ? beam->rays.origin : beam->rays.direction;
    spread[0] = sl_family_member(spread, x, y);
    spread[1] = sl_vec3_scale(spread[1], cell);
    spread[2] = sl_vec3_scale(spread[2], cell);
}

void sl_eye_refocus(const sl_eye *eye, sl_vec2 on_lens, sl_ray *ray) {
    sl_vec3 offset = sl_vec3_step(sl_vec3_scale(eye->lens[0], on_lens.x), eye->lens[1], on_lens.y);
    ray->origin = sl_vec3_add(ray->origin, offset);
    ray->direction = sl_vec3_step(ray->direction, offset, -1 / eye->focus_distance);
}
