/*
 * Any format is drawn on by loading colors, combining and storing. A pixel whose color comes out
 * as it went in is not stored, so it keeps its index or the precision that a color cannot carry.
 */
#include "raster/canvas/compose.h"

#include <string.h>

#include "raster/surface/transfer.h"

static void over(const sl_color_kernels *kernels, void *pixels, const sl_run *run) {
    if (run->coverage)
        kernels->over_masked(pixels, run->count, run->colors, run->coverage);
    else
        kernels->over(&(sl_block){pixels, 0, run->count, 1}, run->colors, 0);
}

/* Whether the source takes the pixel's place with nothing of the destination left. */
static bool replaces(sl_operator op, const sl_run *run, int i) {
    return (!run->coverage || run->coverage[i] == 255) &&
           (op == SL_OPERATOR_SOURCE || (op == SL_OPERATOR_OVER && run->colors[i] >> 24 == 255));
}

static void store(sl_canvas *canvas, int x, int y, int count, const uint32_t *colors) {
    if (canvas->painter.dithers)
        sl_row_store_dithered(&canvas->target, x, y, count, colors, canvas->state.dither);
    else
        sl_row_store(&canvas->target, x, y, count, colors);
}

static void store_colors(sl_canvas *canvas, const sl_run *run, const uint32_t *before,
                         const uint32_t *after) {
    for (int start = 0, end; start < run->count; start = end + 1) {
        end = start;
        while (end < run->count &&
               (after[end] != before[end] || replaces(canvas->state.op, run, end)))
            end++;
        if (end > start)
            store(canvas, run->x + start, run->y, end - start, after + start);
    }
}

static void store_values(sl_canvas *canvas, const sl_run *run, const uint32_t *before,
                         const uint32_t *after) {
    sl_surface *target = &canvas->target;
    uint32_t stored[SL_RUN_LENGTH], planes = canvas->state.plane_mask;
    sl_row_load_raw(target, run->x, run->y, run->count, stored);
    for (int i = 0; i < run->count; i++) {
        bool whole = replaces(canvas->state.op, run, i);
        if (!whole && after[i] == before[i])
            continue;
        uint32_t value = whole && run->values ? run->values[i] : sl_pixel_pack(target, after[i]);
        stored[i] = (value & planes) | (stored[i] & ~planes);
    }
    sl_row_store_raw(target, run->x, run->y, run->count, stored);
}

void sl_compose(sl_canvas *canvas, const sl_run *run) {
    const sl_operator op = canvas->state.op;
    const bool logic = canvas->painter.logic;
    if (canvas->color_kernels && op == SL_OPERATOR_OVER && !logic && !canvas->painter.dithers) {
        uint8_t *row = sl_surface_row(&canvas->target, run->y);
        over(canvas->color_kernels, row + run->x * sl_pixel_layout_bytes(canvas->layout), run);
        return;
    }
    if (canvas->state.raster_op != SL_RASTER_COPY) {
        sl_compose_raster_op(canvas, run);
        return;
    }
    if (op == SL_OPERATOR_SOURCE && !run->coverage && !logic) {
        if (run->values)
            sl_row_store_raw(&canvas->target, run->x, run->y, run->count, run->values);
        else
            store(canvas, run->x, run->y, run->count, run->colors);
        return;
    }

    uint32_t before[SL_RUN_LENGTH], after[SL_RUN_LENGTH];
    sl_row_load(&canvas->target, run->x, run->y, run->count, before);
    memcpy(after, before, sizeof *after * (size_t)run->count);
    if (op == SL_OPERATOR_OVER)
        over(&canvas->blend->argb8888, after, run);
    else
        SL_PICK_KERNELS(canvas->context, sl_operator_kernels)
            ->combine(op, after, run->count, run->colors, run->coverage);
    if (logic || run->values)
        store_values(canvas, run, before, after);
    else
        store_colors(canvas, run, before, after);
}
