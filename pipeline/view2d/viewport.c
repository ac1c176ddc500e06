/*
 * Window to viewport: move the window's center to the origin, turn it upright, scale it to the size
 * of the viewport, and move it to the viewport's center.
 */
#include <scanlight/transform2d.h>
#include <scanlight/viewport.h>

#include "base/numeric.h"
#include "pipeline/math/coordinates.h"
#include "raster/canvas/canvas.h"

static sl_vec2 size_of(sl_box2 box) {
    return sl_vec2_sub(box.max, box.min);
}

static sl_vec2 center_of(sl_box2 box) {
    return sl_vec2_lerp(box.min, box.max, 0.5);
}

/* Gives `linear` the translation that takes `from` to `to`, if the result can be undone. */
static sl_status anchor_map(sl_affine linear, sl_vec2 from, sl_vec2 to, sl_affine *map,
                            sl_error *error) {
    sl_vec2 shift = sl_vec2_sub(to, sl_affine_apply_vector(linear, from));
    sl_affine inverse;
    linear.tx = shift.x;
    linear.ty = shift.y;
    sl_status status = sl_affine_invert(linear, &inverse, error);
    if (status == SL_OK)
        *map = linear;
    return status;
}

sl_status sl_window_to_viewport(sl_box2 window, sl_box2 viewport, sl_affine *map, sl_error *error) {
    sl_status status = sl_check_window(window, error);
    if (status != SL_OK)
        return status;
    sl_vec2 from = size_of(window), to = size_of(viewport);
    if (to.x == 0 || to.y == 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the viewport is empty; give it a width and a height");
    return anchor_map(sl_affine_scaling(to.x / from.x, to.y / from.y), window.min, viewport.min,
                      map, error);
}

sl_box2 sl_window_fit(sl_box2 window, sl_box2 room, sl_vec2 anchor) {
    sl_vec2 shape = size_of(window), space = size_of(room);
    if (!(shape.x > 0 && shape.y > 0))
        return room;
    sl_vec2 size = sl_vec2_scale(shape, fmin(space.x / shape.x, space.y / shape.y));
    sl_vec2 min = {room.min.x + (space.x - size.x) * anchor.x,
                   room.min.y + (space.y - size.y) * anchor.y};
    return (sl_box2){min, sl_vec2_add(min, size)};
}

sl_affine sl_normalized_to_device(double width, double height) {
    return (sl_affine){width, 0, 0, 0, -height, height};
}

sl_rect sl_normalized_to_rect(sl_box2 box, int width, int height) {
    double left = round(box.min.x * width), top = round((1 - box.max.y) * height);
    return sl_rect_make(sl_saturate_int(left), sl_saturate_int(top),
                        sl_saturate_int(round(box.max.x * width) - left),
                        sl_saturate_int(round((1 - box.min.y) * height) - top));
}

sl_status sl_viewport_transform(const sl_viewport *viewport, sl_affine *map, sl_error *error) {
    sl_status status = sl_check_window(viewport->window, error);
    if (status != SL_OK)
        return status;
    sl_rect rect = viewport->rect;
    if (sl_rect_is_empty(rect))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the viewport of %dx%d pixels is empty; give it a width and a height",
                            rect.width, rect.height);
    if ((unsigned)viewport->aspect > SL_ASPECT_STRETCH)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "%d is no aspect; use an SL_ASPECT_ value",
                            (int)viewport->aspect);
    sl_vec2 size = size_of(viewport->window), scale = {rect.width / size.x, rect.height / size.y};
    if (viewport->aspect != SL_ASPECT_STRETCH)
        scale.x = scale.y =
            viewport->aspect == SL_ASPECT_FIT ? fmin(scale.x, scale.y) : fmax(scale.x, scale.y);
    sl_affine linear =
        sl_affine_multiply(sl_affine_scaling(scale.x, viewport->y_down ? scale.y : -scale.y),
                           sl_affine_rotation(-viewport->angle));
    return anchor_map(linear, center_of(viewport->window),
                      sl_vec2_make(rect.x + rect.width / 2.0, rect.y + rect.height / 2.0), map,
                      error);
}

sl_status sl_viewport_to_world(const sl_viewport *viewport, sl_vec2 position, sl_vec2 *world,
                               sl_error *error) {
    sl_affine map;
    sl_status status = sl_check_points2(&position, 1, "position", error);
    if (status == SL_OK)
        status = sl_viewport_transform(viewport, &map, error);
    if (status == SL_OK)
        status = sl_affine_invert(map, &map, error);
    if (status == SL_OK)
        *world = sl_affine_apply(map, position);
    return status;
}

int sl_viewport_find(const sl_viewport *viewports, size_t count, sl_vec2 position) {
    if (!sl_vec2_is_finite(position))
        return -1;
    int x = sl_saturate_int(floor(position.x)), y = sl_saturate_int(floor(position.y));
    for (int i = (int)SL_MIN(count, INT_MAX); i-- > 0;)
        if (sl_rect_contains(viewports[i].rect, x, y))
            return i;
    return -1;
}

/* Makes `viewport` into `changed`, moved so that what it showed at `before` is now at `after`. */
static sl_status carry(sl_viewport *viewport, sl_viewport changed, sl_vec2 before, sl_vec2 after,
                       sl_error *error) {
    sl_vec2 wanted = {0}, found = {0};
    sl_status status = sl_viewport_to_world(viewport, before, &wanted, error);
    if (status == SL_OK)
        status = sl_viewport_to_world(&changed, after, &found, error);
    if (status != SL_OK)
        return status;
    sl_vec2 shift = sl_vec2_sub(wanted, found);
    changed.window =
        (sl_box2){sl_vec2_add(changed.window.min, shift), sl_vec2_add(changed.window.max, shift)};
    sl_affine map;
    status = sl_viewport_transform(&changed, &map, error);
    if (status == SL_OK)
        *viewport = changed;
    return status;
}

sl_status sl_viewport_pan(sl_viewport *viewport, sl_vec2 pixels, sl_error *error) {
    return carry(viewport, *viewport, sl_vec2_make(0, 0), pixels, error);
}

sl_status sl_viewport_zoom(sl_viewport *viewport, double factor, sl_vec2 position,
                           sl_error *error) {
    if (!(factor > 0 && isfinite(factor)))
        return sl_error_set(error, SL_ERROR_ARGUMENT, "the zoom factor is %g; give a positive one",
                            factor);
    sl_viewport changed = *viewport;
    sl_vec2 center = center_of(changed.window);
    sl_vec2 half = sl_vec2_scale(size_of(changed.window), 0.5 / factor);
    /* Any closer, and rounding would change the shape of the window for good. */
    if (factor > 1 && half.x > 0 && half.y > 0 &&
        fmin(half.x, half.y) < 0x1p-43 * fmax(fabs(center.x), fabs(center.y)))
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "the zoom has reached the precision of the coordinates; zoom out");
    changed.window = (sl_box2){sl_vec2_sub(center, half), sl_vec2_add(center, half)};
    return carry(viewport, changed, position, position, error);
}

sl_status sl_viewport_rotate(sl_viewport *viewport, double angle, sl_vec2 position,
                             sl_error *error) {
    sl_viewport changed = *viewport;
    changed.angle += viewport->y_down ? -angle : angle;
    return carry(viewport, changed, position, position, error);
}

void sl_canvas_set_viewport(sl_canvas *canvas, const sl_viewport *viewport) {
    sl_affine map;
    sl_error error;
    if (sl_viewport_transform(viewport, &map, &error) != SL_OK) {
        sl_canvas_fail_with(canvas, &error);
        return;
    }
    sl_canvas_clip_rect(canvas, viewport->rect);
    sl_canvas_set_transform(canvas, map);
}
