/* Pixels and blocks: clearing, masks, blits, color keys, overlapping copies and scrolling. */
#include "raster/canvas/span.h"

/* The part of the state that calls which replace pixels set aside. */
typedef struct blending {
    uint32_t opacity;
    sl_operator op;
    sl_raster_op raster_op;
    uint32_t plane_mask;
    sl_dither dither;
} blending;

static const blending replacing = {255, SL_OPERATOR_SOURCE, SL_RASTER_COPY, UINT32_MAX,
                                   SL_DITHER_NONE};

static blending swap_blending(sl_canvas *canvas, blending next) {
    SL_SWAP(next.opacity, canvas->state.opacity);
    SL_SWAP(next.op, canvas->state.op);
    SL_SWAP(next.dither, canvas->state.dither);
    SL_SWAP(next.raster_op, canvas->state.raster_op);
    SL_SWAP(next.plane_mask, canvas->state.plane_mask);
    canvas->painter.ready = false;
    return next;
}

void sl_canvas_clear(sl_canvas *canvas, sl_color color) {
    sl_canvas_state *state = &canvas->state;
    sl_paint_kind kind = state->paint.kind;
    sl_color own_color = state->color;
    int index = state->index;
    blending own = swap_blending(canvas, replacing);
    sl_canvas_set_color(canvas, color);
    sl_canvas_fill_rect(canvas, canvas->clip);
    state->paint.kind = kind;
    state->color = own_color;
    state->index = index;
    swap_blending(canvas, own);
}

void sl_canvas_draw_pixel(sl_canvas *canvas, int x, int y) {
    if (sl_span_begin(canvas, (sl_rect){x, y, 1, 1}))
        sl_span_pixel(canvas, x, y);
}

void sl_canvas_fill_mask(sl_canvas *canvas, const sl_surface *mask, int x, int y) {
    sl_rect whole = {x, y, mask->width, mask->height}, rect = whole;
    if (!sl_canvas_check_image(canvas, mask) || !sl_rect_clip(&rect, canvas->clip) ||
        !sl_span_begin(canvas, rect))
        return;
    if (mask->format == SL_FORMAT_A8) {
        sl_span_mask(canvas, whole, mask->pixels, mask->stride);
        return;
    }
    uint8_t coverage[SL_RUN_LENGTH];
    for (int row = rect.y; row < rect.y + rect.height; row++) {
        for (int at = rect.x, end = at + rect.width; at < end; at += SL_RUN_LENGTH) {
            int count = SL_MIN(SL_RUN_LENGTH, end - at);
            sl_row_load_alpha(mask, at - x, row - y, count, coverage);
            sl_span_cover(canvas, at, row, count, coverage);
        }
    }
}

/* A transfer, cut to the source and to the clip. */
typedef struct blit {
    const sl_surface *source;
    sl_point from;
    sl_rect to;
    bool keyed;
    uint32_t key; /* As sl_row_load() gives it. */
    bool keeps_values;
    bool upward, leftward; /* The order that reads each pixel before it is overwritten. */
} blit;

static bool place(const sl_canvas *canvas, blit *job, sl_rect part, int64_t x, int64_t y) {
    int64_t shift_x = x - part.x, shift_y = y - part.y;
    if (!sl_rect_clip(&part, (sl_rect){0, 0, job->source->width, job->source->height}) ||
        SL_MAX(shift_x, -shift_x) > SL_MAX_SURFACE_SIZE ||
        SL_MAX(shift_y, -shift_y) > SL_MAX_SURFACE_SIZE)
        return false;
    job->to = (sl_rect){part.x + (int)shift_x, part.y + (int)shift_y, part.width, part.height};
    if (!sl_rect_clip(&job->to, canvas->clip))
        return false;
    job->from = (sl_point){job->to.x - (int)shift_x, job->to.y - (int)shift_y};
    return true;
}

static uint8_t *byte_of(const sl_surface *surface, int x, int y) {
    return sl_surface_row(surface, y) + x * sl_format_bits(surface->format) / 8;
}

static void choose_order(const sl_surface *target, blit *job) {
    uintptr_t from = (uintptr_t)byte_of(job->source, job->from.x, job->from.y);
    uintptr_t to = (uintptr_t)byte_of(target, job->to.x, job->to.y);
    job->leftward = from == to ? job->from.x < job->to.x : from < to;
    job->upward = job->leftward == (target->stride > 0);
}

static void blend_row(sl_canvas *canvas, const blit *job, int row) {
    uint32_t pixels[SL_RUN_LENGTH];
    uint8_t shown[SL_RUN_LENGTH];
    for (int done = 0; done < job->to.width; done += SL_RUN_LENGTH) {
        int count = SL_MIN(SL_RUN_LENGTH, job->to.width - done);
        int start = job->leftward ? job->to.width - done - count : done;
        int x = job->from.x + start, y = job->from.y + row;
        if (job->keyed || !job->keeps_values)
            sl_row_load(job->source, x, y, count, pixels);
        for (int i = 0; job->keyed && i < count; i++)
            shown[i] = pixels[i] == job->key ? 0 : 255;
        if (job->keeps_values)
            sl_row_load_raw(job->source, x, y, count, pixels);
        (job->keeps_values ? sl_span_values : sl_span_colors)(
            canvas, job->to.x + start, job->to.y + row, count, pixels, job->keyed ? shown : NULL);
    }
}

static void draw_blit(sl_canvas *canvas, blit *job, sl_rect part, int64_t x, int64_t y) {
    const sl_surface *source = job->source, *target = &canvas->target;
    if (!place(canvas, job, part, x, y) || !sl_span_begin(canvas, job->to))
        return;
    bool plain = sl_span_is_direct(canvas) && !job->keyed;
    bool over = canvas->state.op == SL_OPERATOR_OVER;
    if (sl_surfaces_overlap(source, target)) {
        choose_order(target, job);
    } else if (plain && over && canvas->color_kernels && source->format == SL_FORMAT_ARGB8888) {
        sl_block block = sl_span_block(canvas, job->to);
        canvas->color_kernels->over(&block, byte_of(source, job->from.x, job->from.y),
                                    source->stride);
        return;
    }
    int bits = sl_format_bits(target->format);
    bool alike = sl_surfaces_share_values(source, target);
    bool copies = plain && alike && bits % 8 == 0 && (!over || sl_surface_is_opaque(source));
    job->keeps_values = alike && bits <= 32 && canvas->layout == SL_PIXELS_OTHER;
    for (int i = 0; i < job->to.height; i++) {
        int row = job->upward ? job->to.height - 1 - i : i;
        if (copies)
            memmove(byte_of(target, job->to.x, job->to.y + row),
                    byte_of(source, job->from.x, job->from.y + row),
                    (size_t)(job->to.width * bits / 8));
        else
            blend_row(canvas, job, row);
    }
}

void sl_canvas_draw_surface(sl_canvas *canvas, const sl_surface *source, int x, int y) {
    sl_canvas_draw_surface_part(canvas, source, (sl_rect){0, 0, source->width, source->height}, x,
                                y);
}

void sl_canvas_draw_surface_part(sl_canvas *canvas, const sl_surface *source, sl_rect part, int x,
                                 int y) {
    draw_blit(canvas, &(blit){.source = source}, part, x, y);
}

void sl_canvas_draw_surface_keyed(sl_canvas *canvas, const sl_surface *source, sl_rect part, int x,
                                  int y, sl_color key) {
    blit job = {.source = source, .keyed = true, .key = sl_premultiply(key)};
    if (sl_format_bits(source->format) <= 32)
        job.key = sl_pixel_unpack(source, sl_pixel_pack(source, job.key));
    draw_blit(canvas, &job, part, x, y);
}

static void copy(sl_canvas *canvas, sl_rect from, int64_t x, int64_t y) {
    blending own = swap_blending(canvas, replacing);
    draw_blit(canvas, &(blit){.source = &canvas->target}, from, x, y);
    swap_blending(canvas, own);
}

void sl_canvas_copy_rect(sl_canvas *canvas, sl_rect from, int x, int y) {
    copy(canvas, from, x, y);
}

void sl_canvas_scroll(sl_canvas *canvas, sl_rect area, int dx, int dy) {
    sl_rect clip = canvas->clip;
    canvas->clip = sl_rect_intersect(clip, area);
    copy(canvas, area, (int64_t)area.x + dx, (int64_t)area.y + dy);
    canvas->clip = clip;
}

/* Where the pixel (x, y) is in a block of colors laid over `rect`. */
static size_t place_in(sl_rect rect, int x, int y) {
    return (size_t)(y - rect.y) * (size_t)rect.width + (size_t)(x - rect.x);
}

void sl_canvas_read_pixels(const sl_canvas *canvas, sl_rect rect, sl_color *colors) {
    if (sl_rect_is_empty(rect))
        return;
    memset(colors, 0, sizeof *colors * (size_t)rect.width * (size_t)rect.height);
    sl_rect part = rect;
    if (!sl_rect_clip(&part, (sl_rect){0, 0, canvas->target.width, canvas->target.height}))
        return;
    for (int y = part.y; y < part.y + part.height; y++)
        sl_row_load_straight(&canvas->target, part.x, y, part.width,
                             colors + place_in(rect, part.x, y));
}

void sl_canvas_write_pixels(sl_canvas *canvas, sl_rect rect, const sl_color *colors) {
    sl_rect part = rect;
    if (!sl_rect_clip(&part, canvas->clip))
        return;
    blending own = swap_blending(canvas, replacing);
    sl_span_begin(canvas, part);
    for (int y = part.y; y < part.y + part.height; y++) {
        const sl_color *row = colors + place_in(rect, part.x, y);
        if (sl_span_is_direct(canvas)) {
            sl_row_store_straight(&canvas->target, part.x, y, part.width, row);
            continue;
        }
        for (int x = 0; x < part.width; x++)
            sl_span_colors(canvas, part.x + x, y, 1, &(uint32_t){sl_premultiply(row[x])}, NULL);
    }
    swap_blending(canvas, own);
}
