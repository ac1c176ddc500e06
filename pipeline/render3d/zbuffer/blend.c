/*
 * Writing shaded pixels into the tile. Every blend is the same sum: what the surface gives, plus
 * what was there times what the surface lets through, channel by channel.
 */
#include "pipeline/render3d/zbuffer/block.h"

SL_ALWAYS_INLINE void write_masked(uint32_t *to, vi32 mask, vu32 values) {
    vu32_store(to, vu32_select(mask, values, vu32_load(to)));
}

/* Earlier pixels of the same block may have come nearer since the rasterizer tested these. */
static void write_late_depths(const sl_draw *draw, sl_tile *tile) {
    sl_shading_block *block = &tile->block;
    FOR_LANES (i, block->count) {
        uint32_t *depths = &tile->layers[SL_LAYER_DEPTH][tile->places[i]];
        vf32 depth = block_get(block, SL_ROW_DEPTH, i), old = vf32_load(depths);
        vi32 mask =
            vi32_load(&block->mask[i]) & passes(draw->state.depth_test, depth < old, depth == old);
        vi32_store(&block->mask[i], mask);
        write_masked(depths, mask, (vu32)depth);
    }
}

SL_ALWAYS_INLINE void write_opaque(sl_tile *tile, bool linear) {
    const sl_shading_block *block = &tile->block;
    const int count = block->count;
    FOR_LANES (i, count) {
        vvec3 color = vvec3_saturate(block_get3(block, SL_ROW_COLOR, i));
        write_masked(&tile->layers[SL_LAYER_COLOR][tile->places[i]], vi32_load(&block->mask[i]),
                     vvec3_to_pixels(linear ? vvec3_encode_srgb(color) : color) | 0xff000000);
    }
}

static void write_blended(const sl_draw *draw, sl_tile *tile) {
    const sl_shading_block *block = &tile->block;
    const sl_blend mode = draw->state.blend;
    const vvec3 tint = vvec3_from_doubles(draw->material.sheet_tint),
                one = vvec3_from_doubles((sl_vec3){1, 1, 1});
    const float solidity = (float)(1 - draw->material.fields.transmission);
    FOR_LANES (i, block->count) {
        uint32_t *pixels = &tile->layers[SL_LAYER_COLOR][tile->places[i]];
        vvec3 color = vvec3_saturate(block_get3(block, SL_ROW_COLOR, i)), through = one;
        vf32 alpha = vf32_clamp(block_get(block, SL_ROW_COLOR + 3, i), 0, 1) * solidity;
        if (mode == SL_BLEND_OVER)
            through = vvec3_scale(tint, 1.0f - alpha);
        else if (mode == SL_BLEND_MULTIPLY)
            through = vvec3_scale_add(vvec3_sub(color, one), alpha, one);
        vvec3 below = vvec3_from_pixels(vu32_load(pixels));
        vf32 covered = vf32_from_channel(vu32_load(pixels), 3);
        if (draw->linear)
            below = convert_premultiplied(below, covered, false);
        color = vvec3_scale_add(color, mode == SL_BLEND_MULTIPLY ? vf32_splat(0) : alpha,
                                vvec3_multiply(below, through));
        covered = 1.0f - (1.0f - covered) * (through.x + through.y + through.z) * (1 / 3.0f);
        color = vvec3_saturate(color);
        if (draw->linear)
            color = convert_premultiplied(color, covered, true);
        write_masked(pixels, vi32_load(&block->mask[i]),
                     vvec3_to_pixels(color) | (vu32)vf32_round(covered * 255.0f) << 24);
    }
}

/* Gouraud shading on a palette: brightness picks an entry. Other draws erase what this leaves. */
static void write_ramp(const sl_draw *draw, sl_tile *tile) {
    const sl_material *material = &draw->material.fields;
    const sl_shading_block *block = &tile->block;
    FOR_LANES (i, block->count) {
        vvec3 color = vvec3_saturate(block_get3(block, SL_ROW_COLOR, i));
        vi32 step =
            vf32_round((color.x + color.y + color.z) * ((float)(material->ramp_count - 1) / 3));
        write_masked(&tile->layers[SL_LAYER_INDEX][tile->places[i]], vi32_load(&block->mask[i]),
                     (vu32)((step + (material->ramp_first + 1)) & -draw->ramp));
    }
}

static void merge_block(const sl_draw *draw, sl_tile *tile) {
    if (draw->discards && !draw->state.depth_read_only)
        write_late_depths(draw, tile);
    if (draw->state.blend == SL_BLEND_KEEP)
        return;
    if (draw->state.blend != SL_BLEND_OPAQUE)
        write_blended(draw, tile);
    else if (draw->linear)
        write_opaque(tile, true);
    else
        write_opaque(tile, false);
    if (tile->ramps)
        write_ramp(draw, tile);
}

const struct sl_merge_kernels SL_KERNELS(sl_merge_kernels) = {merge_block};
