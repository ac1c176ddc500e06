/*
 * Reading pictures and surroundings: wrapping, the nearest texel, bilinear filtering, and mipmaps,
 * where the level is chosen so that a pixel spans about one texel.
 */
#include "pipeline/scene/texture/texture.h"
#include "pipeline/scene/vector_math.h"

/* Where each lane's level is. */
struct level {
    vf32 width, height;
    vi32 start, stride;
};

struct rgba {
    vf32 channels[4];
};

SL_ALWAYS_INLINE struct level one_level(const sl_texture *texture, int level) {
    return (struct level){
        vf32_splat((float)texture->widths[level]), vf32_splat((float)texture->heights[level]),
        vi32_splat(texture->starts[level]), vi32_splat(texture->widths[level] + 2)};
}

SL_ALWAYS_INLINE struct level levels_of(const sl_texture *texture, vi32 levels) {
    if (vi32_all(levels == levels[0]))
        return one_level(texture, levels[0]);
    vi32 widths = (vi32)vu32_gather(texture->widths, levels);
    return (struct level){vf32_from_int(widths),
                          vf32_from_int((vi32)vu32_gather(texture->heights, levels)),
                          (vi32)vu32_gather(texture->starts, levels), widths + 2};
}

/* Brings a coordinate between 0 and 1. */
SL_ALWAYS_INLINE vf32 wrap(vf32 value, sl_wrap mode) {
    if (mode == SL_WRAP_REPEAT)
        return vf32_fraction(value);
    if (mode == SL_WRAP_CLAMP)
        return vf32_clamp(value, 0, 1);
    return 1.0f - vf32_abs(vf32_fraction(value * 0.5f) * 2.0f - 1.0f);
}

SL_ALWAYS_INLINE struct rgba nearest(const sl_texture *texture, struct level level, vf32 u,
                                     vf32 v) {
    vi32 x = vf32_truncate(u * level.width) + 1, y = vf32_truncate(v * level.height) + 1;
    vu32 texels = vu32_gather(texture->texels, level.start + y * level.stride + x);
    return (struct rgba){{vf32_from_channel(texels, 0), vf32_from_channel(texels, 1),
                          vf32_from_channel(texels, 2), vf32_from_channel(texels, 3)}};
}

/* Mixes two channels of four texels at once. The results have 8 bits of fraction. */
SL_ALWAYS_INLINE vu32 mix_channels(const vu32 texels[4], int shift, vu16 right, vu16 up) {
    vu16 corners[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        corners[i] = shift ? (vu16)texels[i] >> 8 : (vu16)texels[i] & 0xff;
    vu16 below = (corners[0] << 8) + (corners[1] - corners[0]) * right;
    vu16 above = (corners[2] << 8) + (corners[3] - corners[2]) * right;
    return (vu32)(below - vu16_mul_high(below, up) + vu16_mul_high(above, up));
}

SL_ALWAYS_INLINE struct rgba bilinear(const sl_texture *texture, struct level level, vf32 u,
                                      vf32 v) {
    /* In 256ths of a texel, from the center of the border's first one. */
    vi32 x = vf32_round(u * (level.width * 256.0f)) + 128;
    vi32 y = vf32_round(v * (level.height * 256.0f)) + 128;
    vi32 first = level.start + (y >> 8) * level.stride + (x >> 8);
    uint32_t places[2][SL_LANES];
    vi32_store(places[0], first);
    vi32_store(places[1], first + level.stride);
    /* Keeps the places in memory, from where they load faster than lanes are extracted. */
    __asm__("" : "+m"(places));
    vu32 texels[4];
    vu32_gather_pairs(texture->texels, places[0], 1, sizeof(sl_color), &texels[0], &texels[1]);
    vu32_gather_pairs(texture->texels, places[1], 1, sizeof(sl_color), &texels[2], &texels[3]);
    vu32 right = (vu32)x & 0xff, up = (vu32)y & 0xff;
    vu16 right_pair = (vu16)(right | right << 16), up_pair = (vu16)(up << 8 | up << 24);
    vu32 red_blue = mix_channels(texels, 0, right_pair, up_pair);
    vu32 alpha_green = mix_channels(texels, 8, right_pair, up_pair);
    const float scale = 1 / 65280.0f;
    return (struct rgba){{vf32_from_int((vi32)(red_blue >> 16)) * scale,
                          vf32_from_int((vi32)(alpha_green & 0xffff)) * scale,
                          vf32_from_int((vi32)(red_blue & 0xffff)) * scale,
                          vf32_from_int((vi32)(alpha_green >> 16)) * scale}};
}

SL_ALWAYS_INLINE void put(const sl_texture_query *query, int i, struct rgba color) {
#pragma GCC unroll 4
    for (int channel = 0; channel < 4; channel++)
        vf32_store(query->out[channel] + i, color.channels[channel]);
}

/* log2 of the longer side of a pixel's footprint, in texels of the first level. */
SL_ALWAYS_INLINE vf32 level_of_detail(const sl_texture *texture, const sl_texture_query *query,
                                      int i) {
    float width = (float)texture->widths[0], height = (float)texture->heights[0];
    vf32 ux = vf32_load(query->across[0] + i) * width,
         vx = vf32_load(query->across[1] + i) * height;
    vf32 uy = vf32_load(query->down[0] + i) * width, vy = vf32_load(query->down[1] + i) * height;
    vf32 square = vf32_clamp(vf32_max(ux * ux + vx * vx, uy * uy + vy * vy), 1, 1e30f);
    return vf32_clamp(vf32_log2(square) * 0.5f, 0, (float)(texture->level_count - 1));
}

SL_ALWAYS_INLINE void sample_picture(const sl_texture *texture, const sl_texture_query *given,
                                     sl_texture_filter filter) {
    const sl_texture_query query = *given;
    const sl_wrap wrap_u = texture->options.wrap_u, wrap_v = texture->options.wrap_v;
    const struct level largest = one_level(texture, 0);
    FOR_LANES (i, query.count) {
        vf32 u = wrap(vf32_load(query.at[0] + i), wrap_u);
        vf32 v = wrap(vf32_load(query.at[1] + i), wrap_v);
        if (filter == SL_TEXTURE_FILTER_NEAREST) {
            put(&query, i, nearest(texture, largest, u, v));
        } else if (filter == SL_TEXTURE_FILTER_BILINEAR) {
            put(&query, i, bilinear(texture, largest, u, v));
        } else {
            vf32 detail = level_of_detail(texture, &query, i);
            vi32 level = vf32_truncate(filter == SL_TEXTURE_FILTER_MIPMAP ? detail + 0.5f : detail);
            struct rgba color = bilinear(texture, levels_of(texture, level), u, v);
            vf32 share = detail - vf32_from_int(level);
            if (filter == SL_TEXTURE_FILTER_TRILINEAR && vi32_any(share > 0.0f)) {
                struct rgba smaller =
                    bilinear(texture, levels_of(texture, level - (share > 0.0f)), u, v);
#pragma GCC unroll 4
                for (int k = 0; k < 4; k++)
                    color.channels[k] = vf32_lerp(color.channels[k], smaller.channels[k], share);
            }
            put(&query, i, color);
        }
    }
}

static void sample_elliptical(const sl_texture *texture, const sl_texture_query *query) {
    for (int i = 0; i < query->count; i++) {
        sl_vec4 color = sl_elliptical_average(texture, (sl_vec2){query->at[0][i], query->at[1][i]},
                                              (sl_vec2){query->across[0][i], query->across[1][i]},
                                              (sl_vec2){query->down[0][i], query->down[1][i]});
        query->out[0][i] = (float)color.x;
        query->out[1][i] = (float)color.y;
        query->out[2][i] = (float)color.z;
        query->out[3][i] = (float)color.w;
    }
}

/* Environment mapping: a direction picks a texel by its longitude and height, or on a cube. */
static void sample_environment(const sl_texture *texture, const sl_texture_query *query) {
    FOR_LANES (i, query->count) {
        vf32 x = vf32_load(query->at[0] + i), y = vf32_load(query->at[1] + i);
        vf32 z = vf32_load(query->at[2] + i), u, v;
        vi32 face = {0};
        if (texture->kind == SL_TEXTURE_CUBE) {
            vi32 on_x = (vf32_abs(x) >= vf32_abs(y)) & (vf32_abs(x) >= vf32_abs(z));
            vi32 on_y = ~on_x & (vf32_abs(y) >= vf32_abs(z));
            vf32 ahead = vf32_select(on_x, x, vf32_select(on_y, y, z)), far = vf32_abs(ahead);
            face = (~on_x & (4 + 2 * on_y)) - (ahead < 0.0f);
            u = 0.5f * vf32_select(on_x, z, vf32_select(on_y, x, -x)) /
                vf32_select(on_y, far, ahead);
            v = 0.5f * vf32_select(on_y, z, y) / vf32_select(on_y, ahead, far);
        } else {
            vf32 radius = vf32_sqrt(x * x + z * z);
            u = vf32_turns(x, -z);
            v = texture->kind == SL_TEXTURE_SPHERE ? vf32_turns(y, radius) * 2.0f
                                                   : 0.5f * y / radius;
        }
        put(query, i,
            bilinear(texture, levels_of(texture, face), vf32_clamp(u + 0.5f, 0, 1),
                     vf32_clamp(v + 0.5f, 0, 1)));
    }
}

static void sample(const sl_texture *texture, const sl_texture_query *query) {
    sl_texture_filter filter = texture->options.filter;
    if (texture->kind == SL_TEXTURE_SOLID)
        SL_KERNELS(sl_solid_kernels).sample(texture, query);
    else if (sl_texture_is_environment(texture))
        sample_environment(texture, query);
    else if (filter == SL_TEXTURE_FILTER_NEAREST)
        sample_picture(texture, query, SL_TEXTURE_FILTER_NEAREST);
    else if (!sl_texture_needs_footprint(texture) || !query->across[0])
        sample_picture(texture, query, SL_TEXTURE_FILTER_BILINEAR);
    else if (filter == SL_TEXTURE_FILTER_ELLIPTICAL)
        sample_elliptical(texture, query);
    else
        sample_picture(texture, query, filter);
}

/* Central differences, a texel or a pixel apart, whichever is more. */
static void slope(const sl_texture *texture, const sl_texture_query *query) {
    float moved[SL_QUERY_CAPACITY], steps[SL_QUERY_CAPACITY], colors[4][SL_QUERY_CAPACITY];
    bool solid = texture->kind == SL_TEXTURE_SOLID;
    for (int axis = 0; axis < (solid ? 3 : 2); axis++) {
        sl_texture_query probe = *query;
        probe.at[axis] = moved;
        for (int channel = 0; channel < 4; channel++)
            probe.out[channel] = colors[channel];
        float least = solid ? (float)texture->solid.size / 64
                            : 1 / (float)(axis ? texture->heights[0] : texture->widths[0]);
        FOR_LANES (i, query->count) {
            vf32 step = vf32_splat(least);
            if (!solid && sl_texture_needs_footprint(texture) && query->across[0])
                step = vf32_max(vf32_max(vf32_abs(vf32_load(query->across[axis] + i)),
                                         vf32_abs(vf32_load(query->down[axis] + i))),
                                step);
            vf32_store(steps + i, step);
            vf32_store(query->out[axis] + i, vf32_splat(0));
        }
        for (int side = -1; side <= 1; side += 2) {
            FOR_LANES (i, query->count)
                vf32_store(moved + i, vf32_load(query->at[axis] + i) +
                                          vf32_load(steps + i) * (0.5f * (float)side));
            sample(texture, &probe);
            FOR_LANES (i, query->count) {
                vf32 sum =
                    vf32_load(colors[0] + i) + vf32_load(colors[1] + i) + vf32_load(colors[2] + i);
                vf32_store(query->out[axis] + i,
                           vf32_load(query->out[axis] + i) +
                               sum * ((float)side / 3) / vf32_load(steps + i));
            }
        }
    }
}

const struct sl_texture_kernels SL_KERNELS(sl_texture_kernels) = {sample, slope};
