/* The state that drawing follows, and its stack. */
#include "raster/canvas/canvas.h"

void sl_canvas_save(sl_canvas *canvas) {
    if (canvas->saved.count == SL_MAX_SAVE_DEPTH)
        sl_canvas_fail(canvas, SL_ERROR_LIMIT,
                       "more than %d saved states; match each sl_canvas_save() with a restore",
                       SL_MAX_SAVE_DEPTH);
    else if (!canvas->failed_saves && SL_ARRAY_PUSH(canvas->context, &canvas->saved, canvas->state))
        return;
    else
        sl_canvas_fail_no_memory(canvas);
    canvas->failed_saves++;
}

void sl_canvas_restore(sl_canvas *canvas) {
    if (canvas->failed_saves) {
        canvas->failed_saves--;
    } else if (canvas->saved.count) {
        canvas->state = canvas->saved.items[--canvas->saved.count];
        sl_canvas_update_clip(canvas);
    } else {
        sl_canvas_fail(canvas, SL_ERROR_STATE,
                       "there is no state to restore; call sl_canvas_save() first");
    }
}

void sl_canvas_reset(sl_canvas *canvas) {
    canvas->state = (sl_canvas_state){
        .transform = sl_affine_identity(),
        .color = SL_RGB(255, 255, 255),
        .index = -1,
        .opacity = 255,
        .plane_mask = UINT32_MAX,
    };
    sl_pen_init(&canvas->state.pen, NULL, NULL);
    sl_canvas_reset_clip(canvas);
}

void sl_canvas_set_color(sl_canvas *canvas, sl_color color) {
    canvas->state.paint.kind = SL_PAINT_COLOR;
    canvas->state.color = color;
    canvas->state.index = -1;
    canvas->painter.ready = false;
}

void sl_canvas_set_index(sl_canvas *canvas, int index) {
    const sl_surface *target = &canvas->target;
    int entries = sl_surface_index_count(target);
    if (!entries) {
        sl_canvas_fail(canvas, SL_ERROR_STATE,
                       "the canvas has no palette; set a color, or draw on an indexed surface");
    } else if (index < 0 || index >= entries) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT, "the palette has no entry %d; use 0 to %d", index,
                       entries - 1);
    } else {
        sl_canvas_set_color(canvas, sl_unpremultiply(sl_pixel_unpack(target, (uint32_t)index)));
        canvas->state.index = index;
    }
}

sl_color sl_canvas_color(const sl_canvas *canvas) {
    if (sl_canvas_paints_index(canvas))
        return sl_unpremultiply(sl_pixel_unpack(&canvas->target, (uint32_t)canvas->state.index));
    return canvas->state.color;
}

void sl_canvas_set_opacity(sl_canvas *canvas, double opacity) {
    canvas->state.opacity = (uint32_t)lround(SL_CLAMP(opacity, 0, 1) * 255);
    canvas->painter.ready = false;
}

void sl_canvas_set_operator(sl_canvas *canvas, sl_operator op) {
    if (sl_canvas_check_enum(canvas, (int)op, SL_OPERATOR_LUMINOSITY, "sl_operator"))
        canvas->state.op = op;
    canvas->painter.ready = false;
}

void sl_canvas_set_raster_op(sl_canvas *canvas, sl_raster_op op) {
    if (sl_canvas_check_enum(canvas, (int)op, SL_RASTER_EQUIVALENT, "sl_raster_op"))
        canvas->state.raster_op = op;
    canvas->painter.ready = false;
}

void sl_canvas_set_plane_mask(sl_canvas *canvas, uint32_t mask) {
    canvas->state.plane_mask = mask;
    canvas->painter.ready = false;
}

void sl_canvas_set_antialias(sl_canvas *canvas, sl_antialias antialias) {
    if (sl_canvas_check_enum(canvas, (int)antialias, SL_ANTIALIAS_PHASING, "sl_antialias"))
        canvas->state.antialias = antialias;
}

void sl_canvas_set_dither(sl_canvas *canvas, sl_dither method) {
    if (sl_dither_is_ordered(method))
        canvas->state.dither = method;
    else
        sl_canvas_fail(
            canvas, SL_ERROR_ARGUMENT,
            "drawing takes only ordered dithers; for error diffusion, draw in full color "
            "and call sl_surface_dither()");
    canvas->painter.ready = false;
}

void sl_canvas_set_stroke(sl_canvas *canvas, const sl_stroke_options *options) {
    sl_pen pen;
    sl_error error;
    if (sl_pen_init(&pen, options, &error) == SL_OK)
        canvas->state.pen = pen;
    else
        sl_canvas_fail_with(canvas, &error);
}

void sl_canvas_set_line_width(sl_canvas *canvas, double width) {
    sl_error error;
    if (sl_pen_check_width(width, &error) == SL_OK)
        canvas->state.pen.width = width;
    else
        sl_canvas_fail_with(canvas, &error);
}

sl_affine sl_canvas_transform(const sl_canvas *canvas) {
    return canvas->state.transform;
}

void sl_canvas_set_transform(sl_canvas *canvas, sl_affine transform) {
    if (sl_affine_is_finite(transform))
        canvas->state.transform = transform;
    else
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "the transform would hold NaN or infinity; use finite, smaller numbers");
}

bool sl_canvas_invert(sl_canvas *canvas, const sl_affine *map, sl_affine *inverse) {
    if (sl_affine_invert(*map, inverse, NULL) == SL_OK)
        return true;
    if (!isfinite(map->xx * map->yy - map->xy * map->yx))
        sl_canvas_fail(canvas, SL_ERROR_LIMIT,
                       "a pen or paint is stretched too far to compute; scale it down");
    return false;
}

void sl_canvas_concat(sl_canvas *canvas, sl_affine transform) {
    sl_canvas_set_transform(canvas, sl_affine_multiply(canvas->state.transform, transform));
}

void sl_canvas_translate(sl_canvas *canvas, double x, double y) {
    sl_canvas_concat(canvas, sl_affine_translation(x, y));
}

void sl_canvas_scale(sl_canvas *canvas, double x, double y) {
    sl_canvas_concat(canvas, sl_affine_scaling(x, y));
}

void sl_canvas_rotate(sl_canvas *canvas, double angle) {
    sl_canvas_concat(canvas, sl_affine_rotation(angle));
}
