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
        vquad in_row = vquad_load(own + 8) + vquad_load(own + 4) * y;
        vf32 xs = vf32_from_int(vi32_lane_numbers()) + x;
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            values[k] = in_row[k] + own[k] * xs;
        return;
    }
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        vf32 xs = vf32_from_int(vi32_lane_numbers() & 4) + (x + (float)i);
        values[i] = (vf32_load_quads(gradients, offset + 8, i) +
                     vf32_load_quads(gradients, offset + 4, i) * y) +
                    vf32_load_quads(gradients, offset, i) * xs;
    }
    vf32_transpose(values);
}

/* The quotient rule: the change of a value is (that of value over w - value times that of 1 / w) w.
 */
static void derive(const sl_draw *draw, const float *const gradients[SL_LANES],
                   sl_shading_block *block, int i) {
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

SL_ALWAYS_INLINE void add_vector(sl_tile *tile, const sl_draw *draw, vi32 numbers, bool same, int x,
                                 int y, int i, bool simple) {
    sl_shading_block *block = &tile->block;
    const float *gradients[SL_LANES];
    uint32_t places[SL_LANES];
    vi32_store(places, numbers - tile->first_number);
    __asm__("" : "+m"(places)); /* They load faster than lanes are extracted. */
#pragma GCC unroll 8
    for (int lane = 0; lane < SL_LANES; lane++)
        gradients[lane] = tile->gradients[places[same ? 0 : lane]];
    vf32 values[4];
    evaluate(gradients, same, 0, (float)x, (float)y, values);
    vf32 w = 1.0f / values[0];
    block_set(block, SL_ROW_W, i, w);
#pragma GCC unroll 3
    for (int k = 1; k < 4; k++)
        block_set(block, draw->rows[k], i, values[k] * w);
    if (simple)
        return;
    for (size_t quad = 1; quad < (size_t)draw->quads; quad++) {
        evaluate(gradients, same, 12 * quad, (float)x, (float)y, values);
#pragma GCC unroll 4
        for (size_t k = 0; k < 4; k++)
            block_set(block, draw->rows[4 * quad + k], i, values[k] * w);
    }
    if (draw->derived_quads)
        derive(draw, gradients, block, i);
    if (draw->discards)
        block_set(block, SL_ROW_DEPTH, i, vf32_load(&tile->new_depths[y * SL_TILE_STRIDE + x]));
}

SL_ALWAYS_INLINE void resolve_run(sl_tile *tile, const sl_run run, bool simple) {
    const sl_draw *draw = run.draw;
    sl_shading_block *block = &tile->block;
    const bool needs_xy = draw->needs_xy;
    int count = block->count;
    for (int y = run.top; y <= run.bottom; y++) {
        /* A box with few columns fits in fewer vectors if they start where it does. */
        for (int x = draw->immediate ? run.left : run.left & -SL_LANES; x <= run.right;
             x += SL_LANES) {
            int place = y * SL_TILE_STRIDE + x;
            vi32 numbers = vi32_load(&tile->numbers[place]);
            vi32 mask = (numbers >= run.first) & (numbers < run.end);
            unsigned lanes = vi32_sign_bits(mask);
            if (!lanes)
                continue;
            int32_t some = tile->numbers[place + __builtin_ctz(lanes)];
            numbers = vi32_select(mask, numbers, vi32_splat(some));
            if (SL_LANES == 1 || vi32_all(numbers == some))
                add_vector(tile, draw, numbers, true, x, y, count, simple);
            else
                add_vector(tile, draw, numbers, false, x, y, count, simple);
            if (needs_xy) {
                block_set(block, SL_ROW_X, count,
                          vf32_from_int(vi32_lane_numbers() + (tile->area.x + x)));
                block_set(block, SL_ROW_Y, count, vf32_splat((float)(tile->area.y + y)));
            }
            vi32_store(&block->mask[count], mask);
            tile->places[count] = (uint16_t)place;
            if ((count += SL_LANES) == SL_BLOCK_SIZE) {
                block->count = count;
                flush(tile);
                count = 0;
            }
        }
    }
    block->count = count;
}

static void resolve(sl_tile *tile) {
    for (int i = 0; i < tile->run_count; i++) {
        const sl_draw *draw = tile->runs[i].draw;
        if (tile->block_draw != draw)
            flush(tile);
        tile->block_draw = draw;
        if (draw->quads == 1 && !draw->derived_quads && !draw->discards)
            resolve_run(tile, tile->runs[i], true);
        else
            resolve_run(tile, tile->runs[i], false);
    }
    tile->run_count = 0;
    if (tile->next_number > INT32_MAX / 2) {
        memset(tile->numbers, 0, sizeof tile->numbers);
        tile->next_number = 1;
    }
    tile->first_number = tile->next_number;
}

const struct sl_interpolate_kernels SL_KERNELS(sl_interpolate_kernels) = {resolve, flush};
