/*
 * From triangle numbers to blocks of pixels. A value over w is linear on the screen, and so is 1 /
 * w, so their quotient is the value in true perspective. Each lane reads its own triangle's
 * gradients, so vectors are full however small the triangles are. Nothing here is fused: which
 * texel a pixel reads must not depend on the CPU.
 */
#include "pipeline/render3d/zbuffer/block.h"

static void flush(sl_tile *tile) {
    if (!tile->block.count)
        return;
    SL_KERNELS(sl_shade_kernels).run(tile->block_draw, &tile->block);
    SL_KERNELS(sl_merge_kernels).run(tile->block_draw, tile);
    tile->block.count = 0;
}

/* Four values over w, at the samples from (x, y) on. */
SL_ALWAYS_INLINE void evaluate(const float *const gradients[SL_LANES], bool same, size_t offset,
                               float x, float y, vf32 values[4]) {
    if (same) {
        const float *own = gradients[0] + offset;
        vf32 xs = vf32_from_int(vi32_lane_numbers()) + x;
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            values[k] = (own[8 + k] + own[4 + k] * vf32_splat(y)) + own[k] * xs;
        return;
    }
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        vf32 xs = (vf32_from_int(vi32_lane_numbers() & 4) + (float)i) + x;
        values[i] = (vf32_load_quads(gradients, offset + 8, i) +
                     vf32_load_quads(gradients, offset + 4, i) * y) +
                    vf32_load_quads(gradients, offset, i) * xs;
    }
    vf32_transpose(values);
}

/* A vector of the block that has yet to be interpolated. */
struct pending {
    uint32_t quads[SL_LANES]; /* Where each lane's gradients are. */
    float x, y;
    bool same;
};

SL_ALWAYS_INLINE void find_gradients(const sl_tile *tile, const struct pending *pending, bool same,
                                     const float *gradients[SL_LANES]) {
#pragma GCC unroll 8
    for (int lane = 0; lane < SL_LANES; lane++)
        gradients[lane] = tile->gradients[pending->quads[same ? 0 : lane]];
}

/* The quotient rule: a value changes by (that of value over w - value times that of 1 / w) w. */
static void derive(sl_tile *tile, const sl_draw *draw, const struct pending *pending, int i) {
    sl_shading_block *block = &tile->block;
    const float *gradients[SL_LANES];
    find_gradients(tile, pending, false, gradients);
    vf32 w = block_get(block, SL_ROW_W, i);
    for (size_t direction = 0; direction < 2; direction++) {
        vf32 changes[4], of_w = {0};
        for (size_t quad = 0; quad < (size_t)draw->derived_quads; quad++) {
            vf32_gather_quads(gradients, 12 * quad + 4 * direction, changes);
            of_w = quad ? of_w : changes[0];
#pragma GCC unroll 4
            for (size_t k = 0; k < 4; k++) {
                int row = draw->rows[4 * quad + k];
                vf32_store(&(direction ? block->down : block->across)[row][i],
                           (changes[k] - block_get(block, row, i) * of_w) * w);
            }
        }
    }
}

/* Each loop is short, so that the CPU overlaps many of its turns. */
static void interpolate_quad(sl_tile *tile, const sl_draw *draw, const struct pending *pending,
                             int first, size_t quad) {
    sl_shading_block *block = &tile->block;
    const uint8_t *names = &draw->rows[4 * quad];
    float *const rows[4] = {block->rows[names[0]], block->rows[names[1]], block->rows[names[2]],
                            block->rows[names[3]]};
    const int count = block->count;
    for (int i = first; i < count; i += SL_LANES, pending++) {
        const float *gradients[SL_LANES];
        vf32 values[4];
        if (SL_LANES == 1 || pending->same) {
            find_gradients(tile, pending, true, gradients);
            evaluate(gradients, true, 12 * quad, pending->x, pending->y, values);
        } else {
            find_gradients(tile, pending, false, gradients);
            evaluate(gradients, false, 12 * quad, pending->x, pending->y, values);
        }
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            vf32_store(rows[k] + i, values[k]);
    }
    for (int i = first; i < count; i += SL_LANES) {
        vf32 w = quad ? block_get(block, SL_ROW_W, i) : 1.0f / vf32_load(rows[0] + i);
        vf32_store(rows[0] + i, quad ? vf32_load(rows[0] + i) * w : w);
#pragma GCC unroll 3
        for (int k = 1; k < 4; k++)
            vf32_store(rows[k] + i, vf32_load(rows[k] + i) * w);
    }
}

/* Fills in the rows of the block from `first` on. */
static void interpolate(sl_tile *tile, const sl_draw *draw, const struct pending *pending,
                        int first) {
    sl_shading_block *block = &tile->block;
    for (size_t quad = 0; quad < (size_t)draw->quads; quad++)
        interpolate_quad(tile, draw, pending, first, quad);
    const vf32 columns = vf32_from_int(vi32_lane_numbers() + tile->area.x);
    const float top = (float)tile->area.y;
    const bool needs_xy = draw->needs_xy, derives = draw->derived_quads, discards = draw->discards;
    const int count = needs_xy || derives || discards ? block->count : 0;
    for (int i = first; i < count; i += SL_LANES, pending++) {
        if (needs_xy) {
            block_set(block, SL_ROW_X, i, columns + pending->x);
            block_set(block, SL_ROW_Y, i, vf32_splat(top + pending->y));
        }
        if (derives)
            derive(tile, draw, pending, i);
        if (discards)
            block_set(block, SL_ROW_DEPTH, i, vf32_load(&tile->new_depths[tile->places[i]]));
    }
}

static void resolve_run(sl_tile *tile, const sl_run run) {
    struct pending pending[SL_BLOCK_SIZE / SL_LANES], *next = pending;
    sl_shading_block *block = &tile->block;
    /* One small triangle fits in fewer vectors if they start where it does. */
    const int left = run.draw->immediate ? run.left : run.left & -SL_LANES;
    const int32_t base = tile->first_number;
    int first = block->count, count = first;
    for (int y = run.top; y <= run.bottom; y++) {
        for (int x = left; x <= run.right; x += SL_LANES) {
            int place = y * SL_TILE_STRIDE + x;
            vi32 numbers = vi32_load(&tile->numbers[place]);
            vi32 mask = (numbers > run.first - 1) & (numbers < run.end);
            if (!vi32_any(mask))
                continue;
            /* Lanes that are masked off borrow the gradients of the run's first triangle. */
            vi32_store(next->quads, vi32_select(mask, numbers, vi32_splat(run.first)) - base);
            next->same = vi32_all(mask & (numbers == tile->numbers[place]));
            next->x = (float)x;
            next->y = (float)y;
            next++;
            vi32_store(&block->mask[count], mask);
            tile->places[count] = (uint16_t)place;
            if ((count += SL_LANES) == SL_BLOCK_SIZE) {
                block->count = count;
                interpolate(tile, run.draw, next = pending, first);
                flush(tile);
                first = count = 0;
            }
        }
    }
    block->count = count;
    interpolate(tile, run.draw, pending, first);
}

static void resolve(sl_tile *tile) {
    for (int i = 0; i < tile->run_count; i++) {
        const sl_draw *draw = tile->runs[i].draw;
        if (tile->block_draw != draw)
            flush(tile);
        tile->block_draw = draw;
        resolve_run(tile, tile->runs[i]);
    }
    tile->run_count = 0;
    if (tile->next_number > INT32_MAX / 2) {
        memset(tile->numbers, 0, sizeof tile->numbers);
        tile->next_number = 1;
    }
    tile->first_number = tile->next_number;
}

const struct sl_interpolate_kernels SL_KERNELS(sl_interpolate_kernels) = {resolve, flush};
