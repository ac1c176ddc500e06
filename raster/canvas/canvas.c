/* A canvas's life, target, status and damage. */
#include "raster/canvas/canvas.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/error.h"

static sl_pixel_layout layout_of(sl_format format) {
    switch (format) {
    case SL_FORMAT_XRGB8888:
    case SL_FORMAT_ARGB8888:
    case SL_FORMAT_XBGR8888:
    case SL_FORMAT_ABGR8888:
    case SL_FORMAT_RGBX8888:
    case SL_FORMAT_RGBA8888:
    case SL_FORMAT_BGRX8888:
    case SL_FORMAT_BGRA8888:
        return SL_PIXELS_8888;
    case SL_FORMAT_RGB565:
    case SL_FORMAT_BGR565:
        return SL_PIXELS_565;
    case SL_FORMAT_GRAY8:
    case SL_FORMAT_A8:
        return SL_PIXELS_8;
    default:
        return SL_PIXELS_OTHER;
    }
}

sl_canvas *sl_canvas_create(sl_surface *surface, sl_error *error) {
    if (!surface) {
        sl_error_set(error, SL_ERROR_ARGUMENT, "a canvas needs a surface; pass one, not NULL");
        return NULL;
    }
    sl_context *context = surface->context;
    sl_canvas *canvas = SL_NEW(context, sl_canvas);
    if (!canvas) {
        sl_error_no_memory(error);
        return NULL;
    }
    canvas->context = canvas->scratch.context = canvas->stroker.context = context;
    canvas->blend = SL_PICK_KERNELS(context, sl_blend_kernels);
    canvas->paints = SL_PICK_KERNELS(context, sl_paint_kernels);
    sl_rasterizer_init(&canvas->rasterizer, context);
    canvas->outline = sl_path_create(context, error);
    canvas->scratch_path = sl_path_create(context, error);
    if (!canvas->outline || !canvas->scratch_path) {
        sl_canvas_destroy(canvas);
        return NULL;
    }
    sl_canvas_reset(canvas);
    sl_canvas_set_surface(canvas, surface);
    return canvas;
}

void sl_canvas_destroy(sl_canvas *canvas) {
    if (!canvas)
        return;
    sl_context *context = canvas->context;
    for (size_t i = 0; i < canvas->masks.count; i++)
        SL_ARRAY_FINISH(context, &canvas->masks.items[i].coverage);
    SL_ARRAY_FINISH(context, &canvas->masks);
    SL_ARRAY_FINISH(context, &canvas->saved);
    sl_rasterizer_finish(&canvas->rasterizer);
    sl_stroker_finish(&canvas->stroker);
    sl_path_destroy(canvas->outline);
    sl_path_destroy(canvas->scratch_path);
    sl_arena_finish(&canvas->scratch);
    sl_context_free(context, canvas);
}

sl_surface *sl_canvas_surface(const sl_canvas *canvas) {
    return canvas->surface;
}

void sl_canvas_set_surface(sl_canvas *canvas, sl_surface *surface) {
    if (!surface) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT, "a canvas needs a surface; pass one, not NULL");
        return;
    }
    canvas->surface = surface;
    canvas->target = *surface;
    sl_format format = surface->format;
    canvas->layout = layout_of(format);
    canvas->color_kernels = format == SL_FORMAT_RGB565 ? &canvas->blend->rgb565
                            : format == SL_FORMAT_XRGB8888 || format == SL_FORMAT_ARGB8888
                                ? &canvas->blend->argb8888
                                : NULL;
    sl_canvas_update_clip(canvas);
}

sl_context *sl_canvas_context(const sl_canvas *canvas) {
    return canvas->context;
}

int sl_canvas_width(const sl_canvas *canvas) {
    return canvas->target.width;
}

int sl_canvas_height(const sl_canvas *canvas) {
    return canvas->target.height;
}

sl_status sl_canvas_status(const sl_canvas *canvas, sl_error *error) {
    if (error && canvas->status.status != SL_OK)
        *error = canvas->status;
    return canvas->status.status;
}

void sl_canvas_clear_status(sl_canvas *canvas) {
    canvas->status.status = SL_OK;
}

void sl_canvas_fail(sl_canvas *canvas, sl_status status, const char *format, ...) {
    if (canvas->status.status != SL_OK)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(canvas->status.message, sizeof canvas->status.message, format, arguments);
    va_end(arguments);
    canvas->status.status = status;
}

void sl_canvas_fail_with(sl_canvas *canvas, const sl_error *error) {
    if (canvas->status.status == SL_OK)
        canvas->status = *error;
}

void sl_canvas_fail_no_memory(sl_canvas *canvas) {
    if (canvas->status.status == SL_OK)
        sl_error_no_memory(&canvas->status);
}

bool sl_canvas_check_enum(sl_canvas *canvas, int value, int last, const char *type) {
    if (value >= 0 && value <= last)
        return true;
    sl_canvas_fail(canvas, SL_ERROR_ARGUMENT, "%d is not an %s; pass one of its constants", value,
                   type);
    return false;
}

const sl_region *sl_canvas_damage(const sl_canvas *canvas) {
    return &canvas->damage;
}

void sl_canvas_add_damage(sl_canvas *canvas, sl_rect rect) {
    if (sl_rect_clip(&rect, (sl_rect){0, 0, canvas->target.width, canvas->target.height}))
        sl_region_add(&canvas->damage, rect);
}

void sl_canvas_clear_damage(sl_canvas *canvas) {
    canvas->damage.count = 0;
}

sl_arena *sl_canvas_scratch(sl_canvas *canvas) {
    sl_arena_reset(&canvas->scratch);
    return &canvas->scratch;
}

sl_path *sl_canvas_scratch_path(sl_canvas *canvas) {
    sl_path_clear(canvas->scratch_path);
    return canvas->scratch_path;
}
