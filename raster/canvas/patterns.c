/* Pattern fill: images, tiles, stipples and hatches; and the colors that any paint gives a run. */
#include <string.h>

#include "raster/canvas/canvas.h"

static sl_paint *start_paint(sl_canvas *canvas, sl_paint_kind kind) {
    canvas->painter.ready = false;
    canvas->state.paint.kind = kind;
    return &canvas->state.paint;
}

bool sl_canvas_check_image(sl_canvas *canvas, const sl_surface *image) {
    if (!image)
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT, "the image is NULL; pass a surface");
    else if (image->pixels == canvas->target.pixels)
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "a canvas cannot paint with its own surface; paint with a copy of it");
    else
        return true;
    return false;
}

bool sl_canvas_place_image(sl_canvas *canvas, const sl_surface *image, sl_affine placement,
                           sl_sampling sampling, sl_extend extend) {
    if (!sl_canvas_check_image(canvas, image) ||
        !sl_canvas_check_enum(canvas, (int)sampling, SL_SAMPLING_NEAREST, "sl_sampling") ||
        !sl_canvas_check_enum(canvas, (int)extend, SL_EXTEND_NONE, "sl_extend"))
        return false;
    sl_affine map = sl_affine_multiply(canvas->state.transform, placement);
    if (!sl_affine_is_finite(map)) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "an image is placed with NaN or infinity; use finite, smaller numbers");
        return false;
    }
    sl_paint *paint = start_paint(canvas, SL_PAINT_IMAGE);
    paint->extend = extend;
    paint->image.surface = image;
    paint->image.sampling = sampling;
    if (!sl_canvas_invert(canvas, &map, &paint->map)) {
        /* An image with no area is seen nowhere. */
        paint->map = (sl_affine){.tx = -2, .ty = -2};
        paint->extend = SL_EXTEND_NONE;
    }
    return true;
}

void sl_canvas_set_image(sl_canvas *canvas, const sl_surface *image, sl_affine placement,
                         sl_sampling sampling, sl_extend extend) {
    sl_canvas_place_image(canvas, image, placement, sampling, extend);
}

void sl_canvas_set_tile(sl_canvas *canvas, const sl_surface *tile, int x, int y) {
    if (!sl_canvas_check_image(canvas, tile))
        return;
    sl_paint *paint = start_paint(canvas, SL_PAINT_TILE);
    paint->image.surface = tile;
    /* The copy that starts left of the surface and above it. */
    paint->image.origin =
        (sl_point){x % tile->width - tile->width, y % tile->height - tile->height};
}

void sl_canvas_set_stipple(sl_canvas *canvas, const sl_stipple *stipple, sl_color foreground,
                           sl_color background) {
    int least = SL_MIN(stipple->width, stipple->height);
    if (least < 1 || SL_MAX(stipple->width, stipple->height) > SL_MAX_STIPPLE_SIZE) {
        sl_canvas_fail(canvas, least < 1 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                       "a stipple cannot be %d by %d; its sides must be 1 to %d", stipple->width,
                       stipple->height, SL_MAX_STIPPLE_SIZE);
        return;
    }
    sl_paint *paint = start_paint(canvas, SL_PAINT_STIPPLE);
    paint->stipple.bits = *stipple;
    paint->stipple.colors[0] = sl_premultiply(background);
    paint->stipple.colors[1] = sl_premultiply(foreground);
}

void sl_canvas_set_hatch(sl_canvas *canvas, sl_hatch hatch, int spacing, sl_color foreground,
                         sl_color background) {
    if (!sl_canvas_check_enum(canvas, (int)hatch, SL_HATCH_DIAGONAL_CROSS, "sl_hatch"))
        return;
    if (spacing < 2 || spacing > SL_MAX_STIPPLE_SIZE) {
        sl_canvas_fail(canvas, spacing < 2 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                       "hatch lines cannot be %d apart; use 2 to %d", spacing, SL_MAX_STIPPLE_SIZE);
        return;
    }
    sl_stipple stipple = {spacing, spacing};
    uint32_t leftmost = 1u << (spacing - 1);
    for (int y = 0; y < spacing; y++) {
        uint32_t row = y ? 0 : UINT32_MAX;
        uint32_t rising = leftmost >> (spacing - y) % spacing, falling = leftmost >> y;
        const uint32_t lines[] = {row, leftmost, rising, falling, row | leftmost, rising | falling};
        stipple.rows[y] = lines[hatch];
    }
    sl_canvas_set_stipple(canvas, &stipple, foreground, background);
}

/* Fills a run with copies of its first `period` pixels, doubling each time. */
static void repeat(uint32_t *pixels, int period, int count) {
    for (int done = period; done < count; done *= 2)
        memcpy(pixels + done, pixels, sizeof *pixels * (size_t)SL_MIN(done, count - done));
}

static void fetch_tile(const sl_paint *paint, int x, int y, int count, uint32_t *colors,
                       uint32_t *values) {
    const sl_surface *tile = paint->image.surface;
    int column = (x - paint->image.origin.x) % tile->width;
    int row = (y - paint->image.origin.y) % tile->height;
    int period = SL_MIN(tile->width, count);
    for (int done = 0, length; done < period; done += length, column = 0) {
        length = SL_MIN(tile->width - column, period - done);
        sl_row_load(tile, column, row, length, colors + done);
        if (paint->image.keeps_values)
            sl_row_load_raw(tile, column, row, length, values + done);
    }
    repeat(colors, period, count);
    if (paint->image.keeps_values)
        repeat(values, period, count);
}

static void fetch_stipple(const sl_paint *paint, int x, int y, int count, uint32_t *colors) {
    const sl_stipple *stipple = &paint->stipple.bits;
    uint32_t row = stipple->rows[y % stipple->height];
    int period = SL_MIN(stipple->width, count);
    for (int i = 0, bit = stipple->width - 1 - x % stipple->width; i < period; i++) {
        colors[i] = paint->stipple.colors[row >> bit & 1];
        bit = (bit ? bit : stipple->width) - 1;
    }
    repeat(colors, period, count);
}

static bool fetch_color(const sl_canvas *canvas, int count, uint32_t *colors, uint32_t *values) {
    bool indexed = sl_canvas_paints_index(canvas);
    uint32_t index = (uint32_t)canvas->state.index;
    uint32_t color =
        indexed ? sl_pixel_unpack(&canvas->target, index) : sl_premultiply(canvas->state.color);
    for (int i = 0; i < count; i++) {
        colors[i] = color;
        values[i] = index;
    }
    return indexed;
}

sl_paint_kernel *sl_paint_kernel_of(const sl_canvas *canvas) {
    switch (canvas->state.paint.kind) {
    case SL_PAINT_LINEAR:
        return canvas->paints->linear;
    case SL_PAINT_RADIAL:
        return canvas->paints->radial;
    case SL_PAINT_CONIC:
        return canvas->paints->conic;
    case SL_PAINT_IMAGE:
        return canvas->paints->image;
    case SL_PAINT_STIPPLE:
        return fetch_stipple;
    default:
        return NULL;
    }
}

bool sl_paint_fetch(const sl_canvas *canvas, int x, int y, int count, uint32_t *colors,
                    uint32_t *values) {
    const sl_paint *paint = &canvas->state.paint;
    sl_paint_kernel *kernel = sl_paint_kernel_of(canvas);
    if (kernel) {
        kernel(paint, x, y, count, colors);
        return false;
    }
    if (paint->kind == SL_PAINT_COLOR)
        return fetch_color(canvas, count, colors, values);
    fetch_tile(paint, x, y, count, colors, values);
    return paint->image.keeps_values;
}
