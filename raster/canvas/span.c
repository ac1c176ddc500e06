/* Clips what primitives draw, and sends it the shortest way that the state allows. */
#include "raster/canvas/span.h"

#include "raster/canvas/compose.h"

/* Paint of one color needs no colors to be fetched, and often no blending either. */
static void prepare_color(sl_canvas *canvas) {
    const sl_canvas_state *state = &canvas->state;
    const sl_surface *target = &canvas->target;
    sl_painter *painter = &canvas->painter;
    sl_color color = target->palette ? sl_canvas_color(canvas) : state->color;
    uint32_t goal = color | 0xff000000, alpha = color >> 24;
    if (state->op != SL_OPERATOR_OVER) {
        if (state->op != SL_OPERATOR_SOURCE && state->op != SL_OPERATOR_CLEAR)
            return;
        goal = state->op == SL_OPERATOR_SOURCE ? sl_premultiply(color) : 0;
        alpha = 255;
    }
    int bits = sl_format_bits(target->format);
    painter->alpha = sl_div255(alpha * state->opacity);
    painter->replaces = painter->alpha == 255 && !painter->mask && bits <= 32;
    if (canvas->layout != SL_PIXELS_OTHER)
        painter->solid = &canvas->blend->solid[canvas->layout];
    else if (!painter->replaces)
        return;

    if (canvas->color_kernels == &canvas->blend->argb8888 && goal >> 24 == 255)
        painter->value = goal;
    else if (state->op != SL_OPERATOR_CLEAR && sl_canvas_paints_index(canvas))
        painter->value = (uint32_t)state->index;
    else
        painter->value = sl_pixel_pack(target, goal);
    if (painter->replaces && (bits == 32 || bits == 16 || bits == 8) &&
        !(target->format & SL_FORMAT_BIG_ENDIAN))
        painter->store_bytes = bits / 8;
}

static bool prepare(sl_canvas *canvas) {
    sl_canvas_state *state = &canvas->state;
    sl_painter *painter = &canvas->painter;
    *painter = (sl_painter){
        .logic = state->raster_op != SL_RASTER_COPY || state->plane_mask != UINT32_MAX,
        .mask = state->clip_mask < 0 ? NULL : &canvas->masks.items[state->clip_mask],
    };
    if (painter->logic && sl_format_bits(canvas->target.format) > 32) {
        sl_canvas_fail(canvas, SL_ERROR_UNSUPPORTED,
                       "raster operations and plane masks need pixels of at most 32 bits; draw in "
                       "another format");
        return false;
    }
    painter->dithers = state->dither > SL_DITHER_NONE && !painter->logic &&
                       sl_format_bits(canvas->target.format) < 24;
    painter->direct = !painter->logic && !painter->mask && !painter->dithers &&
                      state->opacity == 255 && state->op <= SL_OPERATOR_SOURCE;
    sl_paint *paint = &state->paint;
    if (paint->kind == SL_PAINT_COLOR && !painter->logic && !painter->dithers)
        prepare_color(canvas);
    else if (painter->direct && state->op == SL_OPERATOR_OVER && canvas->color_kernels)
        painter->shade = sl_paint_kernel_of(canvas);
    if (paint->kind == SL_PAINT_TILE)
        paint->image.keeps_values = canvas->target.palette &&
                                    sl_surfaces_share_values(paint->image.surface, &canvas->target);
    /* A palette may change without the canvas hearing of it. */
    painter->ready = !canvas->target.palette;
    return true;
}

SL_ALWAYS_INLINE bool begin(sl_canvas *canvas, sl_rect *rect) {
    if (!sl_rect_clip(rect, canvas->clip) || (!canvas->painter.ready && !prepare(canvas)))
        return false;
    const sl_rect *recent = canvas->damage.rects;
    if (!canvas->damage.count || rect->x < recent->x || rect->y < recent->y ||
        rect->x + rect->width > recent->x + recent->width ||
        rect->y + rect->height > recent->y + recent->height)
        sl_region_add(&canvas->damage, *rect);
    return true;
}

bool sl_span_begin(sl_canvas *canvas, sl_rect bounds) {
    return begin(canvas, &bounds);
}

/* Folds the clip mask, and the opacity unless `alpha` has it, into the coverage of a run. */
static void fold_coverage(const sl_canvas *canvas, sl_run *run, uint32_t opacity,
                          uint8_t buffer[static SL_RUN_LENGTH]) {
    bool partial = run->coverage;
    if (canvas->painter.mask) {
        const uint8_t *mask = sl_clip_mask_at(canvas->painter.mask, run->x, run->y);
        if (partial)
            canvas->blend->multiply(buffer, run->coverage, mask, run->count);
        run->coverage = partial ? buffer : mask;
        partial = true;
    }
    if (opacity < 255) {
        uint8_t even[SL_RUN_LENGTH];
        memset(even, (int)opacity, (size_t)run->count);
        if (partial)
            canvas->blend->multiply(buffer, run->coverage, even, run->count);
        else
            memcpy(buffer, even, (size_t)run->count);
        run->coverage = buffer;
    }
}

SL_ALWAYS_INLINE void draw_run(sl_canvas *canvas, sl_run run) {
    const sl_painter *painter = &canvas->painter;
    uint32_t colors[SL_RUN_LENGTH + SL_MAX_LANES], values[SL_RUN_LENGTH];
    uint8_t coverage[SL_RUN_LENGTH];
    bool painted = !run.colors && !run.values;
    if (painted && painter->solid && painter->mask) {
        fold_coverage(canvas, &run, 255, coverage);
        sl_block block = sl_span_block(canvas, (sl_rect){run.x, run.y, run.count, 1});
        painter->solid->mix_masked(&block, painter->value, painter->alpha, run.coverage, 0);
        return;
    }
    if (painted && painter->replaces && !run.coverage) {
        for (int i = 0; i < run.count; i++)
            values[i] = painter->value;
        sl_row_store_raw(&canvas->target, run.x, run.y, run.count, values);
        return;
    }
    if (painted && sl_paint_fetch(canvas, run.x, run.y, run.count, colors, values))
        run.values = values;
    for (int i = 0; !painted && !run.colors && i < run.count; i++)
        colors[i] = sl_pixel_unpack(&canvas->target, run.values[i]);
    if (!run.colors)
        run.colors = colors;
    fold_coverage(canvas, &run, canvas->state.opacity, coverage);
    sl_compose(canvas, &run);
}

/* Takes a row of any length and place. With neither colors nor values, it gets the paint. */
static void draw_row(sl_canvas *canvas, const sl_run *row) {
    sl_rect rect = {row->x, row->y, row->count, 1};
    if (!sl_rect_clip(&rect, canvas->clip))
        return;
    for (int x = rect.x, end = x + rect.width; x < end; x += SL_RUN_LENGTH) {
        int skip = x - row->x;
        draw_run(canvas, (sl_run){x, rect.y, SL_MIN(SL_RUN_LENGTH, end - x),
                                  row->colors ? row->colors + skip : NULL,
                                  row->values ? row->values + skip : NULL,
                                  row->coverage ? row->coverage + skip : NULL});
    }
}

/* Paints a row that lies inside the clip. */
SL_ALWAYS_INLINE void paint_row(sl_canvas *canvas, int x, int y, int count,
                                const uint8_t *coverage) {
    sl_paint_kernel *shade = canvas->painter.shade;
    if (!shade) {
        draw_row(canvas, &(sl_run){x, y, count, .coverage = coverage});
        return;
    }
    uint32_t colors[SL_RUN_LENGTH + SL_MAX_LANES];
    for (int done = 0; done < count; done += SL_RUN_LENGTH) {
        int length = SL_MIN(SL_RUN_LENGTH, count - done);
        sl_block block = sl_span_block(canvas, (sl_rect){x + done, y, length, 1});
        /* The pixels come from memory while their colors are worked out. */
        for (int i = 0; i < length * sl_pixel_layout_bytes(canvas->layout); i += 64)
            __builtin_prefetch(block.pixels + i, 1);
        shade(&canvas->state.paint, x + done, y, length, colors);
        if (coverage)
            canvas->color_kernels->over_masked(block.pixels, length, colors, coverage + done);
        else
            canvas->color_kernels->over(&block, colors, 0);
    }
}

SL_ALWAYS_INLINE void fill_clipped(sl_canvas *canvas, sl_rect rect) {
    const sl_painter *painter = &canvas->painter;
    sl_block block = sl_span_block(canvas, rect);
    if (painter->store_bytes)
        canvas->blend->solid[sl_pixel_layout_of_size(painter->store_bytes)].store(&block,
                                                                                  painter->value);
    else if (painter->solid && !painter->mask)
        painter->solid->mix(&block, painter->value, painter->alpha);
    else
        for (int y = rect.y; y < rect.y + rect.height; y++)
            paint_row(canvas, rect.x, y, rect.width, NULL);
}

void sl_span_fill_rect(sl_canvas *canvas, sl_rect rect) {
    if (sl_rect_clip(&rect, canvas->clip))
        fill_clipped(canvas, rect);
}

void sl_span_fill(sl_canvas *canvas, int x, int y, int count) {
    sl_span_fill_rect(canvas, (sl_rect){x, y, count, 1});
}

void sl_canvas_fill_rect(sl_canvas *canvas, sl_rect rect) {
    if (begin(canvas, &rect))
        fill_clipped(canvas, rect);
}

void sl_span_mask(sl_canvas *canvas, sl_rect rect, const uint8_t *coverage, ptrdiff_t stride) {
    const sl_painter *painter = &canvas->painter;
    sl_rect part = rect;
    if (!sl_rect_clip(&part, canvas->clip))
        return;
    coverage += (part.y - rect.y) * stride + (part.x - rect.x);
    if (painter->solid && !painter->mask) {
        sl_block block = sl_span_block(canvas, part);
        painter->solid->mix_masked(&block, painter->value, painter->alpha, coverage, stride);
        return;
    }
    for (int y = 0; y < part.height; y++)
        paint_row(canvas, part.x, part.y + y, part.width, coverage + y * stride);
}

void sl_span_cover(sl_canvas *canvas, int x, int y, int count, const uint8_t *coverage) {
    sl_rect rect = {x, y, count, 1};
    if (!coverage)
        sl_span_fill_rect(canvas, rect);
    else if (!canvas->painter.shade)
        sl_span_mask(canvas, rect, coverage, 0);
    else if (sl_rect_clip(&rect, canvas->clip))
        paint_row(canvas, rect.x, y, rect.width, coverage + (rect.x - x));
}

void sl_span_bits(sl_canvas *canvas, sl_rect rect, const uint8_t *bits, ptrdiff_t stride) {
    sl_rect part = rect;
    if (!sl_rect_clip(&part, canvas->clip))
        return;
    enum {
        SIDE = 32
    };
    uint8_t coverage[SIDE][SIDE];
    for (int top = 0; top < part.height; top += SIDE) {
        for (int left = 0; left < part.width; left += SIDE) {
            sl_rect tile = {part.x + left, part.y + top, SL_MIN(SIDE, part.width - left),
                            SL_MIN(SIDE, part.height - top)};
            for (int y = 0; y < tile.height; y++) {
                const uint8_t *row = bits + (tile.y + y - rect.y) * stride;
                for (int x = 0, bit = tile.x - rect.x; x < tile.width; x++, bit++)
                    coverage[y][x] = (uint8_t)(row[bit >> 3] << (bit & 7) & 0x80 ? 255 : 0);
            }
            sl_span_mask(canvas, tile, (const uint8_t *)coverage, SIDE);
        }
    }
}

void sl_span_colors(sl_canvas *canvas, int x, int y, int count, const uint32_t *colors,
                    const uint8_t *coverage) {
    draw_row(canvas, &(sl_run){x, y, count, colors, NULL, coverage});
}

void sl_span_values(sl_canvas *canvas, int x, int y, int count, const uint32_t *values,
                    const uint8_t *coverage) {
    draw_row(canvas, &(sl_run){x, y, count, NULL, values, coverage});
}
