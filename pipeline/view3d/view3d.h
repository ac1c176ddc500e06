/* What the files of 3D viewing share, and what renderers use of cameras. */
#ifndef SL_PIPELINE_VIEW3D_H
#define SL_PIPELINE_VIEW3D_H

#include <scanlight/camera.h>

sl_status sl_check_view_volume(sl_box2 window, double near_distance, double far_distance,
                               sl_error *error);
sl_status sl_check_field_of_view(double angle, sl_error *error);

/* A camera with `target`, `up`, `field_of_view`, `height` and `focus_distance` filled in. */
sl_status sl_camera_resolve(const sl_camera *given, sl_camera *camera, sl_error *error);

/* Whether a box is surely outside the view volume. `to_clip` takes its space to clip space. */
bool sl_box3_is_out_of_view(sl_box3 box, sl_mat4 to_clip, bool far_clip);

/* Divides by w, and gives x and y in the pixels of the canvas, and depth. */
static inline sl_vec3 sl_clip_to_pixels(sl_vec4 clip, sl_rect viewport) {
    return sl_vec3_make(viewport.x + (1 + clip.x / clip.w) * viewport.width / 2,
                        viewport.y + (1 - clip.y / clip.w) * viewport.height / 2, clip.z / clip.w);
}

static inline sl_vec4 sl_vec4_from_point(sl_vec3 point) {
    return sl_vec4_make(point.x, point.y, point.z, 1);
}

#endif
