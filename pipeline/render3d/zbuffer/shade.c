/*
 * The color of a block of pixels, stage by stage: the vector form of scene/shading. A stage that
 * the draw does not use is skipped once for the whole block.
 */
#include "pipeline/render3d/zbuffer/block.h"

static void find_positions(const sl_draw *draw, sl_shading_block *block) {
    const float(*rows)[3] = draw->unproject;
    const int count = block->count;
    FOR_LANES (i, count) {
        vf32 x = block_get(block, SL_ROW_X, i), y = block_get(block, SL_ROW_Y, i),
             w = block_get(block, SL_ROW_W, i);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            block_set(block, SL_ROW_POSITION + k, i,
                      (rows[k][0] * x + rows[k][1] * y + rows[k][2]) * w);
    }
}

static void fill_row(sl_shading_block *block, int row, float value) {
    const int count = block->count;
    FOR_LANES (i, count)
        block_set(block, row, i, vf32_splat(value));
}

static sl_texture_query query_rows(sl_shading_block *block, int from_row, int to_row) {
    return (sl_texture_query){
        .count = block->count,
        .at = {block->rows[from_row], block->rows[from_row + 1], block->rows[from_row + 2]},
        .across = {block->across[SL_ROW_UV], block->across[SL_ROW_UV + 1]},
        .down = {block->down[SL_ROW_UV], block->down[SL_ROW_UV + 1]},
        .out = {block->rows[to_row], block->rows[to_row + 1], block->rows[to_row + 2],
                block->rows[to_row + 3]}};
}

static int coordinate_row(const sl_texture *texture) {
    return texture->kind == SL_TEXTURE_SOLID ? SL_ROW_LOCAL : SL_ROW_UV;
}

static void sample(const sl_draw *draw, const sl_texture *texture, sl_shading_block *block,
                   int from_row, int to_row) {
    sl_texture_query query = query_rows(block, from_row, to_row);
    SL_KERNELS(sl_texture_kernels).sample(texture, &query);
    if (draw->linear)
        FOR_LANES (i, block->count)
            block_set3(block, to_row, i, vvec3_decode_srgb(block_get3(block, to_row, i)));
}

SL_ALWAYS_INLINE vf32 combine(sl_combine mode, float share, vf32 color, vf32 texel,
                              vf32 texel_alpha) {
    if (mode == SL_COMBINE_MODULATE)
        return color * texel;
    if (mode == SL_COMBINE_ADD)
        return vf32_min(color + texel, vf32_splat(1));
    if (mode == SL_COMBINE_AND)
        return vf32_from_int(vf32_round(vf32_clamp(color, 0, 1) * 255.0f) &
                             vf32_round(texel * 255.0f)) *
               (1 / 255.0f);
    return vf32_lerp(color, texel, mode == SL_COMBINE_DECAL ? texel_alpha : vf32_splat(share));
}

static void find_base_color(const sl_draw *draw, sl_shading_block *block) {
    const sl_material *material = &draw->material.fields;
    const sl_texture *texture = material->texture;
    const sl_combine mode = material->combine;
    bool given = sl_draw_interpolates(draw, SL_ROW_COLOR);
    if (texture && (mode == SL_COMBINE_REPLACE ||
                    (mode == SL_COMBINE_MODULATE && !given && material->color == 0xffffffff))) {
        sample(draw, texture, block, coordinate_row(texture), SL_ROW_COLOR);
        return;
    }
    if (!given)
        block_fill_color(block, draw->material.color);
    else if (!sl_draw_interpolates(draw, SL_ROW_COLOR + 3))
        fill_row(block, SL_ROW_COLOR + 3, (float)draw->material.color.w);
    if (!texture)
        return;
    sample(draw, texture, block, coordinate_row(texture), SL_ROW_TEXEL);
    for (int k = 0; k < (mode == SL_COMBINE_MODULATE ? 4 : 3); k++)
        FOR_LANES (i, block->count)
            block_set(block, SL_ROW_COLOR + k, i,
                      combine(mode, (float)material->texture_blend,
                              block_get(block, SL_ROW_COLOR + k, i),
                              block_get(block, SL_ROW_TEXEL + k, i),
                              block_get(block, SL_ROW_TEXEL + 3, i)));
}

/* As sl_shade_normal(), with a pixel across and a pixel down as the two steps. */
static void apply_bumps(const sl_draw *draw, sl_shading_block *block) {
    const sl_texture *bump = draw->material.fields.bump;
    const sl_shading_block *source = block;
    const int row = coordinate_row(bump), dimensions = row == SL_ROW_UV ? 2 : 3;
    sl_texture_query query = query_rows(block, row, SL_ROW_TEXEL);
    SL_KERNELS(sl_texture_kernels).slope(bump, &query);
    FOR_LANES (i, block->count) {
        vf32 rise_across = {0}, rise_down = {0};
        for (int k = 0; k < dimensions; k++) {
            rise_across +=
                block_get(block, SL_ROW_TEXEL + k, i) * vf32_load(&block->across[row + k][i]);
            rise_down +=
                block_get(block, SL_ROW_TEXEL + k, i) * vf32_load(&block->down[row + k][i]);
        }
        vvec3 normal = block_get3(block, SL_ROW_NORMAL, i);
        vvec3 across = rows_get3(source->across, SL_ROW_POSITION, i);
        vvec3 first = vvec3_cross(rows_get3(source->down, SL_ROW_POSITION, i), normal);
        vvec3 lean = vvec3_scale_add(first, rise_across,
                                     vvec3_scale(vvec3_cross(normal, across), rise_down));
        vf32 area = vvec3_dot(across, first);
        vf32 amount =
            vf32_where(vf32_abs(area) > 1e-30f, (float)-draw->material.fields.bump_height / area);
        block_set3(block, SL_ROW_NORMAL, i, vvec3_normalize(vvec3_scale_add(lean, amount, normal)));
    }
}

static void apply_light(const sl_draw *draw, sl_shading_block *block) {
    if (draw->lit_at == SL_LIT_AT_PIXELS) {
        SL_KERNELS(sl_lighting_kernels).light(draw, block, false);
    } else if (sl_draw_interpolates(draw, SL_ROW_DIFFUSE)) {
        FOR_LANES (i, block->count)
            block_set3(block, SL_ROW_COLOR, i,
                       vvec3_add(vvec3_multiply(block_get3(block, SL_ROW_COLOR, i),
                                                block_get3(block, SL_ROW_DIFFUSE, i)),
                                 block_get3(block, SL_ROW_ADDED, i)));
    } else if (!draw->lit_at && draw->material.fields.emission) {
        FOR_LANES (i, block->count)
            block_set3(block, SL_ROW_COLOR, i,
                       vvec3_add(block_get3(block, SL_ROW_COLOR, i),
                                 vvec3_from_doubles(draw->material.emission)));
    }
}

static void apply_reflection(const sl_draw *draw, sl_shading_block *block) {
    const float(*to_world)[3] = draw->lighting->to_world;
    FOR_LANES (i, block->count) {
        vvec3 direction = block_get3(block, SL_ROW_NORMAL, i);
        if (!draw->sky) {
            vvec3 to_eye = block_get3(block, SL_ROW_TO_EYE, i);
            direction =
                vvec3_sub(vvec3_scale(direction, 2.0f * vvec3_dot(direction, to_eye)), to_eye);
        }
        for (int k = 0; k < 3; k++)
            block_set(block, SL_ROW_TO_EYE + k, i, vvec3_dot(vvec3_splat(to_world[k]), direction));
    }
    sample(draw, draw->material.fields.environment, block, SL_ROW_TO_EYE, SL_ROW_TEXEL);
    const vf32 share = vf32_splat((float)draw->material.fields.reflection);
    FOR_LANES (i, block->count) {
        vvec3 own = block_get3(block, SL_ROW_COLOR, i);
        vvec3 seen = vvec3_multiply(block_get3(block, SL_ROW_TEXEL, i),
                                    vvec3_from_doubles(draw->material.mirror));
        block_set3(block, SL_ROW_COLOR, i, vvec3_scale_add(vvec3_sub(seen, own), share, own));
    }
}

static void run_shader(const sl_draw *draw, sl_shading_block *block) {
    int32_t mask[SL_BLOCK_SIZE];
    sl_pixel_block pixels = {.count = block->count,
                             .mask = memcpy(mask, block->mask, sizeof mask),
                             .x = block->rows[SL_ROW_X],
                             .y = block->rows[SL_ROW_Y],
                             .uv = {block->rows[SL_ROW_UV], block->rows[SL_ROW_UV + 1]}};
    for (int k = 0; k < 4; k++) {
        if (k < 3) {
            pixels.position[k] = block->rows[SL_ROW_POSITION + k];
            pixels.normal[k] = block->rows[SL_ROW_NORMAL + k];
        }
        if (!sl_draw_interpolates(draw, SL_ROW_ATTRIBUTES))
            fill_row(block, SL_ROW_ATTRIBUTES + k, 0);
        pixels.attributes[k] = block->rows[SL_ROW_ATTRIBUTES + k];
        pixels.color[k] = block->rows[SL_ROW_COLOR + k];
    }
    for (int row = SL_ROW_X; row <= SL_ROW_Y; row++)
        FOR_LANES (i, block->count)
            block_set(block, row, i, (block_get(block, row, i) + 0.5f) * draw->sample_size);
    draw->state.shader(draw->state.shader_data, &pixels);
    if (draw->state.shader_discards)
        FOR_LANES (i, block->count)
            vi32_store(&block->mask[i], vi32_load(&block->mask[i]) & (vi32_load(&mask[i]) != 0));
}

SL_ALWAYS_INLINE vf32 fog_share(const sl_fog *fog, vf32 depth) {
    const float log2_e = 1.442695f;
    vf32 along = (depth - (float)fog->start) * (float)(1 / (fog->end - fog->start));
    vf32 thickness = vf32_max(depth, vf32_splat(0)) * (float)fog->density;
    vf32 start_scale = vf32_splat((float)fog->start_scale);
    if (fog->kind == SL_FOG_LINEAR)
        return 1.0f - vf32_clamp(along, 0, 1);
    if (fog->kind == SL_FOG_DEPTH_CUE)
        return vf32_lerp(start_scale, vf32_splat((float)fog->end_scale), vf32_clamp(along, 0, 1));
    if (fog->kind == SL_FOG_SLICE)
        return vf32_select((along >= 0.0f) & (along <= 1.0f), start_scale, vf32_splat(1));
    return vf32_exp2((fog->kind == SL_FOG_EXPONENTIAL ? thickness : thickness * thickness) *
                     -log2_e);
}

static void apply_fog(const sl_eye_lighting *lighting, sl_shading_block *block) {
    const sl_fog fog = lighting->fog;
    const vvec3 color =
        vvec3_scale(vvec3_splat(lighting->fog_color), vf32_splat(lighting->adds ? 0 : 1));
    FOR_LANES (i, block->count) {
        vf32 share = fog_share(&fog, -block_get(block, SL_ROW_POSITION + 2, i));
        vvec3 own = vvec3_saturate(block_get3(block, SL_ROW_COLOR, i));
        block_set3(block, SL_ROW_COLOR, i, vvec3_scale_add(vvec3_sub(own, color), share, color));
    }
}

static void apply_cutoff(float cutoff, sl_shading_block *block) {
    FOR_LANES (i, block->count) {
        vi32_store(&block->mask[i],
                   vi32_load(&block->mask[i]) & (block_get(block, SL_ROW_COLOR + 3, i) >= cutoff));
        block_set(block, SL_ROW_COLOR + 3, i, vf32_splat(1));
    }
}

static void shade_block(const sl_draw *draw, sl_shading_block *block) {
    const sl_material *material = &draw->material.fields;
    if (draw->needs_position && !sl_draw_interpolates(draw, SL_ROW_POSITION))
        find_positions(draw, block);
    find_base_color(draw, block);
    if (sl_draw_interpolates(draw, SL_ROW_NORMAL)) {
        SL_KERNELS(sl_lighting_kernels).orient(draw, block, draw->needs_to_eye);
        if (material->bump)
            apply_bumps(draw, block);
    }
    apply_light(draw, block);
    if (draw->reflects)
        apply_reflection(draw, block);
    if (draw->state.shader)
        run_shader(draw, block);
    if (draw->lighting->fog.kind)
        apply_fog(draw->lighting, block);
    if (material->alpha_cutoff > 0)
        apply_cutoff((float)material->alpha_cutoff, block);
}

const struct sl_shade_kernels SL_KERNELS(sl_shade_kernels) = {shade_block};
