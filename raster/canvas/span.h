/*
 * What every primitive draws with. It calls sl_span_begin() once, with a rectangle around all that
 * it will draw, and then any of the others. Each of those clips, takes any coordinates, and honors
 * the paint, opacity, operator, raster operation and plane mask, in every format. They record no
 * damage. After a change of state, begin again.
 */
#ifndef SL_RASTER_CANVAS_SPAN_H
#define SL_RASTER_CANVAS_SPAN_H

#include <string.h>

#include "raster/canvas/canvas.h"

/*
 * Records the visible part of `bounds` as damage, and gets ready. False when there is nothing to
 * draw. A primitive that learns its extent late begins again with each piece, which is cheap.
 */
bool sl_span_begin(sl_canvas *canvas, sl_rect bounds);

/* Paints whole pixels. */
void sl_span_fill(sl_canvas *canvas, int x, int y, int count);
void sl_span_fill_rect(sl_canvas *canvas, sl_rect rect);

/* Paints with a coverage of 0 to 255 for each pixel: a row (NULL is full), or a block. */
void sl_span_cover(sl_canvas *canvas, int x, int y, int count, const uint8_t *coverage);
void sl_span_mask(sl_canvas *canvas, sl_rect rect, const uint8_t *coverage, ptrdiff_t stride);

/* Paints the set bits of a block. The leftmost pixel of each row is the highest bit of a byte. */
void sl_span_bits(sl_canvas *canvas, sl_rect rect, const uint8_t *bits, ptrdiff_t stride);

/* Composites premultiplied colors in place of the paint. `coverage` may be NULL for full. */
void sl_span_colors(sl_canvas *canvas, int x, int y, int count, const uint32_t *colors,
                    const uint8_t *coverage);

/* The same with values as the target stores them, such as indices; kept where they can be. */
void sl_span_values(sl_canvas *canvas, int x, int y, int count, const uint32_t *values,
                    const uint8_t *coverage);

/*
 * Whether an opaque pixel simply replaces the one below, anywhere in `canvas->clip`. If so, a
 * renderer may write such pixels straight into `canvas->target`, from any thread.
 */
static inline bool sl_span_is_direct(const sl_canvas *canvas) {
    return canvas->painter.direct;
}

/* Where `rect`, which lies on the target, is in memory. For formats of whole bytes. */
static inline sl_block sl_span_block(const sl_canvas *canvas, sl_rect rect) {
    const sl_surface *target = &canvas->target;
    return (sl_block){sl_surface_row(target, rect.y) +
                          rect.x * (sl_format_bits(target->format) >> 3),
                      target->stride, rect.width, rect.height};
}

static inline void sl_span_pixel(sl_canvas *canvas, int x, int y) {
    const sl_rect *clip = &canvas->clip;
    if ((unsigned)x - (unsigned)clip->x >= (unsigned)clip->width ||
        (unsigned)y - (unsigned)clip->y >= (unsigned)clip->height)
        return;
    uint8_t *row = sl_surface_row(&canvas->target, y);
    uint32_t value = canvas->painter.value;
    if (canvas->painter.store_bytes == 4)
        memcpy(row + 4 * x, &value, 4);
    else if (canvas->painter.store_bytes == 2)
        memcpy(row + 2 * x, &(uint16_t){(uint16_t)value}, 2);
    else if (canvas->painter.store_bytes == 1)
        row[x] = (uint8_t)value;
    else
        sl_span_fill(canvas, x, y, 1);
}

static inline void sl_span_cover_pixel(sl_canvas *canvas, int x, int y, uint8_t coverage) {
    if (coverage)
        sl_span_cover(canvas, x, y, 1, &coverage);
}

#endif
