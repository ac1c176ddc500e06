/*
 * Progressive refinement. Previews come first, with one ray for a large cell and then for smaller
 * ones; after them each pass adds a sample to every pixel. A pass is a fixed order of blocks, from
 * the middle row outward. Threads take them in that order until time is up, so what is done is
 * always the start of the order, and the last picture is the same however often work has paused.
 */
#include "pipeline/rays/picture/progressive.h"

#include "base/context.h"
#include "raster/canvas/span.h"

enum {
    FIRST_PREVIEW_RAYS = 4096, /* At most. That preview is finished whatever the budget. */
    LAST_PREVIEW_CELL = 4,
    VIRTUAL_BLOCK_TIME = 48000 /* What a block counts as under a virtual clock, in nanoseconds. */
};

struct shift {
    sl_progressive *picture;
    const sl_sample_plan *plan;
    atomic_size_t next;
    size_t end;
    sl_time deadline;
};

static int cells_in(int pixels, int cell) {
    return (pixels + cell - 1) / cell;
}

static size_t cell_count(sl_rect area, int cell) {
    return (size_t)cells_in(area.width, cell) * (size_t)cells_in(area.height, cell);
}

bool sl_progressive_restart(sl_progressive *picture, sl_rect area, bool previews) {
    size_t blocks = cell_count(area, SL_BEAM_SIDE);
    if (!SL_ARRAY_RESERVE(picture->context, &picture->blocks, blocks) ||
        !SL_ARRAY_RESERVE(picture->context, &picture->pixels, cell_count(area, 1)))
        return false;
    picture->area = area;
    picture->blocks.count = blocks;
    for (size_t i = 0; i < blocks; i++)
        picture->blocks.items[i].count = picture->blocks.items[i].shown = 0;
    picture->cell = previews ? LAST_PREVIEW_CELL : 1;
    while (previews && cell_count(area, picture->cell) > FIRST_PREVIEW_RAYS)
        picture->cell *= 2;
    picture->first_cell = picture->cell;
    picture->pass = 0;
    picture->next = 0;
    return true;
}

void sl_progressive_finish(sl_progressive *picture) {
    SL_ARRAY_FINISH(picture->context, &picture->blocks);
    SL_ARRAY_FINISH(picture->context, &picture->pixels);
}

/* Block `number` of a pass, in the pixels of the canvas. */
static sl_rect block_area(const sl_progressive *picture, int cell, size_t number) {
    sl_rect area = picture->area;
    int side = cell * SL_BEAM_SIDE, columns = cells_in(area.width, side);
    int turn = (int)(number / (size_t)columns), x = (int)(number % (size_t)columns) * side;
    int y = (cells_in(area.height, side) / 2 + (turn % 2 ? -(turn + 1) / 2 : turn / 2)) * side;
    return sl_rect_make(area.x + x, area.y + y, SL_MIN(side, area.width - x),
                        SL_MIN(side, area.height - y));
}

/* Remembers the last answer, since encoding is slow and a background is all one color. */
struct encoder {
    bool linear;
    sl_vec4 color;
    uint32_t pixel;
};

static uint32_t encode(struct encoder *encoder, sl_vec4 color) {
    sl_vec4 last = encoder->color;
    if (color.x != last.x || color.y != last.y || color.z != last.z || color.w != last.w) {
        sl_vec4 straight = sl_vec4_scale(color, color.w > 0 ? 1 / color.w : 0);
        straight.w = color.w;
        encoder->color = color;
        encoder->pixel = sl_working_to_pixel(straight, encoder->linear);
    }
    return encoder->pixel;
}

static void paint(const struct shift *shift, sl_rect area, int cell, const sl_vec4 *colors) {
    const sl_progressive *picture = shift->picture;
    struct encoder encoder = {.linear = shift->plan->tracing.lighting.linear};
    size_t stride = (size_t)picture->area.width;
    uint32_t *row = &picture->pixels.items[(size_t)(area.y - picture->area.y) * stride +
                                           (size_t)(area.x - picture->area.x)];
    for (int y = 0; y < area.height; y++, row += stride) {
        if (y % cell) {
            memcpy(row, row - stride, (size_t)area.width * sizeof *row);
            continue;
        }
        for (int x = 0, i = y / cell * SL_BEAM_SIDE; x < area.width; i++) {
            uint32_t pixel = encode(&encoder, colors[i]);
            for (int end = SL_MIN(x + cell, area.width); x < end; x++)
                row[x] = pixel;
        }
    }
}

static void trace_block(const struct shift *shift, size_t number) {
    sl_progressive *picture = shift->picture;
    sl_rect area = block_area(picture, picture->cell, number);
    sl_vec4 colors[SL_BEAM_RAYS] = {{0}};
    if (picture->cell == 1 && shift->plan->pattern == SL_SUPERSAMPLING_ADAPTIVE)
        sl_sample_block_adaptively(shift->plan, area, colors);
    else
        sl_sample_block(shift->plan, area, picture->cell, picture->pass, colors);
    if (picture->cell > 1 || shift->plan->passes == 1) {
        paint(shift, area, picture->cell, colors);
        return;
    }
    /* A running mean, since a float sum of thousands of samples would drift. */
    sl_block_means *block = &picture->blocks.items[number];
    if (block->count++ == 0)
        memset(block->colors, 0, sizeof block->colors);
    double share = 1.0 / block->count;
    for (int i = 0; i < SL_BEAM_RAYS; i++) {
        const double values[4] = {colors[i].x, colors[i].y, colors[i].z, colors[i].w};
        for (int k = 0; k < 4; k++)
            block->colors[i][k] += (float)((values[k] - block->colors[i][k]) * share);
    }
}

/* Each worker does at least one block, so that even the least budget gets somewhere. */
static void work(void *data, size_t index, int worker) {
    struct shift *shift = data;
    (void)index, (void)worker;
    for (size_t number; (number = atomic_fetch_add(&shift->next, 1)) < shift->end;) {
        trace_block(shift, number);
        if (shift->deadline != SL_FOREVER && sl_monotonic_now() >= shift->deadline)
            break;
    }
}

static void show_row_of_blocks(void *data, size_t row, int worker) {
    const struct shift *shift = data;
    size_t columns = (size_t)cells_in(shift->picture->area.width, SL_BEAM_SIDE);
    (void)worker;
    for (size_t number = row * columns; number < (row + 1) * columns; number++) {
        sl_block_means *block = &shift->picture->blocks.items[number];
        sl_vec4 colors[SL_BEAM_RAYS];
        if (block->shown == block->count)
            continue;
        for (int i = 0; i < SL_BEAM_RAYS; i++) {
            const float *mean = block->colors[i];
            colors[i] = sl_vec4_make(mean[0], mean[1], mean[2], mean[3]);
        }
        paint(shift, block_area(shift->picture, 1, number), 1, colors);
        block->shown = block->count;
    }
}

static void end_pass(sl_progressive *picture) {
    picture->next = 0;
    if (picture->cell == 1)
        picture->pass++;
    else
        picture->cell = picture->cell > LAST_PREVIEW_CELL ? picture->cell / 2 : 1;
}

void sl_progressive_refine(sl_progressive *picture, const sl_sample_plan *plan, sl_time budget) {
    sl_context *context = picture->context;
    bool counted = budget > 0 && sl_context_clock_is_virtual(context);
    bool adaptive = plan->pattern == SL_SUPERSAMPLING_ADAPTIVE && picture->cell == 1;
    int64_t allowance = counted ? budget / VIRTUAL_BLOCK_TIME / (adaptive ? 4 : 1) + 1 : INT64_MAX;
    sl_time deadline =
        budget > 0 && !counted ? sl_time_after(sl_monotonic_now(), budget) : SL_FOREVER;
    struct shift shift = {.picture = picture, .plan = plan};
    for (bool more = true; more && picture->pass < plan->passes;) {
        size_t blocks = cell_count(picture->area, picture->cell * SL_BEAM_SIDE);
        bool whole = picture->cell == picture->first_cell && picture->pass == 0;
        size_t left = blocks - picture->next;
        shift.end =
            whole || allowance >= (int64_t)left ? blocks : picture->next + (size_t)allowance;
        shift.deadline = whole ? SL_FOREVER : deadline;
        atomic_store(&shift.next, picture->next);
        sl_parallel_for(context, SL_MIN(left, (size_t)sl_context_threads(context)), work, &shift);
        allowance -= (int64_t)(shift.end - picture->next);
        picture->next = SL_MIN(atomic_load(&shift.next), shift.end);
        if (picture->next == blocks)
            end_pass(picture);
        more = allowance > 0 && (deadline == SL_FOREVER || sl_monotonic_now() < deadline);
    }
    sl_parallel_for(context, (size_t)cells_in(picture->area.height, SL_BEAM_SIDE),
                    show_row_of_blocks, &shift);
}

double sl_progressive_share_done(const sl_progressive *picture, const sl_sample_plan *plan) {
    if (picture->cell > 1)
        return 0;
    return (picture->pass + (double)picture->next / (double)picture->blocks.count) / plan->passes;
}

void sl_progressive_draw(const sl_progressive *picture, sl_canvas *canvas) {
    sl_rect area = picture->area;
    if (!sl_span_begin(canvas, area))
        return;
    for (int y = 0; y < area.height; y++)
        sl_span_colors(canvas, area.x, area.y + y, area.width,
                       &picture->pixels.items[(size_t)y * (size_t)area.width], NULL);
}
