/*
 * Jitter, depth of field and stereo all draw the scene from an eye that has moved a little while
 * the window on the plane of focus stays put. The eye is never turned, which would tilt that plane.
 */
#include "pipeline/render3d/sampling.h"

#include "base/numeric.h"
#include "raster/canvas/span.h"

sl_status sl_resolve_viewport(const sl_canvas *canvas, sl_rect *viewport, sl_error *error) {
    if (!viewport->x && !viewport->y && !viewport->width && !viewport->height)
        *viewport = sl_rect_make(0, 0, sl_canvas_width(canvas), sl_canvas_height(canvas));
    if (viewport->width > SL_MAX_SURFACE_SIZE || viewport->height > SL_MAX_SURFACE_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "the viewport is %d by %d; keep each side within %d pixels",
                            viewport->width, viewport->height, SL_MAX_SURFACE_SIZE);
    return SL_OK;
}

void sl_camera_displace(sl_camera *camera, sl_vec2 offset) {
    /* The window is measured at the target, where the move is this many times as large. */
    double leverage = sl_vec3_distance(camera->eye, camera->target) / camera->focus_distance;
    if (camera->projection == SL_PROJECTION_PARALLEL)
        camera->oblique =
            sl_vec2_add(camera->oblique, sl_vec2_scale(offset, 1 / camera->focus_distance));
    sl_vec3 move = sl_quat_apply(sl_camera_pose(camera).rotation, (sl_vec3){offset.x, offset.y, 0});
    camera->eye = sl_vec3_add(camera->eye, move);
    camera->target = sl_vec3_add(camera->target, move);
    camera->shift.x -= 2 * offset.x * leverage / (camera->height * camera->aspect);
    camera->shift.y -= 2 * offset.y * leverage / camera->height;
}

/* The digits of `index` in that base, mirrored about the point: a sequence that fills gaps. */
static double radical_inverse(int index, int base) {
    double value = 0, place = 1;
    for (; index; index /= base)
        value += (index % base) * (place /= base);
    return value;
}

double sl_camera_take_sample(sl_camera *camera, sl_rect viewport, int index, int count) {
    const double golden_angle = 2.39996322972865332;
    double half_step = 0.5 / count, in_order = (index + 0.5) / count;
    camera->shift.x += 2 * (fmod(radical_inverse(index, 2) + half_step, 1) - 0.5) / viewport.width;
    camera->shift.y += 2 * (in_order - 0.5) / viewport.height;
    double radius = camera->aperture * sqrt(in_order);
    if (radius > 0)
        sl_camera_displace(camera, sl_vec2_make(radius * cos(index * golden_angle),
                                                radius * sin(index * golden_angle)));
    return fmod(radical_inverse(index, 3) + half_step, 1);
}

/* The left eye gets brightness and not just red, or pure green and blue would be black to it. */
void sl_draw_anaglyph(sl_canvas *canvas, sl_rect area, sl_surface *left, const sl_surface *right) {
    if (!sl_span_begin(canvas, area))
        return;
    for (int y = 0; y < area.height; y++) {
        uint32_t *row = (uint32_t *)(void *)sl_surface_row(left, y);
        const uint32_t *other = (const uint32_t *)(void *)sl_surface_row(right, y);
        for (int x = 0; x < area.width; x++) {
            uint32_t pixel = row[x];
            uint32_t gray =
                (77 * (pixel >> 16 & 0xff) + 150 * (pixel >> 8 & 0xff) + 29 * (pixel & 0xff)) >> 8;
            row[x] = SL_MAX(pixel >> 24, other[x] >> 24) << 24 | gray << 16 | (other[x] & 0xffff);
        }
        sl_span_colors(canvas, area.x, area.y + y, area.width, row, NULL);
    }
}
