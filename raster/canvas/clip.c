/* The clip: a rectangle, and perhaps a mask of coverage over it. */
#include <string.h>

#include "raster/canvas/canvas.h"

void sl_canvas_update_clip(sl_canvas *canvas) {
    sl_rect whole = {0, 0, canvas->target.width, canvas->target.height};
    canvas->clip = sl_rect_intersect(canvas->state.clip, whole);
    canvas->painter.ready = false;
}

void sl_canvas_clip_rect(sl_canvas *canvas, sl_rect rect) {
    canvas->state.clip = sl_rect_intersect(canvas->state.clip, rect);
    sl_canvas_update_clip(canvas);
}

void sl_canvas_reset_clip(sl_canvas *canvas) {
    canvas->state.clip = (sl_rect){0, 0, SL_MAX_SURFACE_SIZE, SL_MAX_SURFACE_SIZE};
    canvas->state.clip_mask = -1;
    sl_canvas_update_clip(canvas);
}

sl_rect sl_canvas_clip_bounds(const sl_canvas *canvas) {
    return canvas->clip;
}

static bool mask_is_in_use(const sl_canvas *canvas, int slot) {
    for (size_t i = 0; i < canvas->saved.count; i++)
        if (canvas->saved.items[i].clip_mask == slot)
            return true;
    return canvas->state.clip_mask == slot;
}

static sl_clip_mask *unused_mask(sl_canvas *canvas) {
    size_t slot = 0;
    while (slot < canvas->masks.count && mask_is_in_use(canvas, (int)slot))
        slot++;
    if (slot == canvas->masks.count &&
        !SL_ARRAY_PUSH(canvas->context, &canvas->masks, (sl_clip_mask){0}))
        return NULL;
    return &canvas->masks.items[slot];
}

sl_clip_mask *sl_canvas_begin_clip_mask(sl_canvas *canvas, sl_rect rect) {
    if (sl_rect_clip(&rect, canvas->clip)) {
        size_t size = (size_t)rect.width * (size_t)rect.height;
        sl_clip_mask *mask = unused_mask(canvas);
        if (mask && SL_ARRAY_RESERVE(canvas->context, &mask->coverage, size)) {
            mask->rect = rect;
            memset(mask->coverage.items, 0, size);
            return mask;
        }
        sl_canvas_fail_no_memory(canvas);
    }
    sl_canvas_clip_rect(canvas, (sl_rect){0});
    return NULL;
}

void sl_canvas_end_clip_mask(sl_canvas *canvas, sl_clip_mask *mask) {
    sl_rect rect = mask->rect;
    if (canvas->state.clip_mask >= 0) {
        const sl_clip_mask *outer = &canvas->masks.items[canvas->state.clip_mask];
        for (int y = rect.y; y < rect.y + rect.height; y++) {
            uint8_t *row = sl_clip_mask_at(mask, rect.x, y);
            canvas->blend->multiply(row, row, sl_clip_mask_at(outer, rect.x, y), rect.width);
        }
    }
    canvas->state.clip_mask = (int)(mask - canvas->masks.items);
    sl_canvas_clip_rect(canvas, rect);
}

void sl_canvas_clip_mask(sl_canvas *canvas, const sl_surface *mask, int x, int y) {
    sl_clip_mask *copy =
        sl_canvas_begin_clip_mask(canvas, (sl_rect){x, y, mask->width, mask->height});
    if (!copy)
        return;
    sl_rect rect = copy->rect;
    for (int row = rect.y; row < rect.y + rect.height; row++)
        sl_row_load_alpha(mask, rect.x - x, row - y, rect.width,
                          sl_clip_mask_at(copy, rect.x, row));
    sl_canvas_end_clip_mask(canvas, copy);
}
