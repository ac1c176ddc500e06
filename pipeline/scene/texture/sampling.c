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

/* Where the four texels of each lookup are. Finding, reading and mixing them are separate loops,
 * each short enough for the CPU to overlap many of its turns. */
struct taps {
    uint32_t rows[2][SL_QUERY_CAPACITY]; /* The first of the lower pair, and of the upper. */
    uint32_t right[SL_QUERY_CAPACITY], up[SL_QUERY_CAPACITY]; /* Weights, in each 16-bit half. */
};

SL_ALWAYS_INLINE void find_taps(struct taps *taps, int i, struct level level, vf32 u, vf32 v) {
    /* In 256ths of a texel, from the center of the border's first one. */
    vi32 x = vf32_round(u * (level.width * 256.0f)) + 128;
    vi32 y = vf32_round(v * (level.height * 256.0f)) + 128;
    vi32 first = level.start + (y >> 8) * level.stride + (x >> 8);
    vu32 right = (vu32)x & 0xff, up = (vu32)y << 24;
    vi32_store(&taps->rows[0][i], first);
    vi32_store(&taps->rows[1][i], first + level.stride);
    vu32_store(&taps->right[i], right | right << 16);
    vu32_store(&taps->up[i], up | up >> 16);
}

static void mix_taps(const sl_texture *texture, const struct taps *taps, int count,
                     float *const out[4]) {
    const sl_color *const all = texture->texels;
    float *const red = out[0], *const green = out[1], *const blue = out[2], *const alpha = out[3];
    vu32 texels[SL_QUERY_CAPACITY / SL_LANES][4];
    FOR_LANES (i, count) {
        vu32 *four = texels[i / SL_LANES];
        vu32_gather_pairs(all, &taps->rows[0][i], 1, sizeof *all, &four[0], &four[1]);
        vu32_gather_pairs(all, &taps->rows[1][i], 1, sizeof *all, &four[2], &four[3]);
    }
    FOR_LANES (i, count) {
        const float scale = 1 / 65280.0f;
        vu16 right = (vu16)vu32_load(&taps->right[i]), up = (vu16)vu32_load(&taps->up[i]);
        vu32 red_blue = mix_channels(texels[i / SL_LANES], 0, right, up);
        vu32 alpha_green = mix_channels(texels[i / SL_LANES], 8, right, up);
        vf32_store(red + i, vf32_from_int((vi32)(red_blue >> 16)) * scale);
        vf32_store(green + i, vf32_from_int((vi32)(alpha_green & 0xffff)) * scale);
        vf32_store(blue + i, vf32_from_int((vi32)(red_blue & 0xffff)) * scale);
        vf32_store(alpha + i, vf32_from_int((vi32)(alpha_green >> 16)) * scale);
    }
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

SL_ALWAYS_INLINE vf32 coordinate(const sl_texture *texture, const sl_texture_query *query, int axis,
                                 int i) {
    return wrap(vf32_load(query->at[axis] + i),
                axis ? texture->options.wrap_v : texture->options.wrap_u);
}

static void sample_nearest(const sl_texture *texture, const sl_texture_query *query) {
    const struct level level = one_level(texture, 0);
    FOR_LANES (i, query->count) {
        vi32 x = vf32_truncate(coordinate(texture, query, 0, i) * level.width) + 1;
        vi32 y = vf32_truncate(coordinate(texture, query, 1, i) * level.height) + 1;
        vu32 texels = vu32_gather(texture->texels, y * level.stride + x);
#pragma GCC unroll 4
        for (int channel = 0; channel < 4; channel++)
            vf32_store(query->out[channel] + i, vf32_from_channel(texels, channel));
    }
}

static void sample_bilinear(const sl_texture *texture, const sl_texture_query *query) {
    const struct level level = one_level(texture, 0);
    struct taps taps;
    FOR_LANES (i, query->count)
        find_taps(&taps, i, level, coordinate(texture, query, 0, i),
                  coordinate(texture, query, 1, i));
    mix_taps(texture, &taps, query->count, query->out);
}

static void sample_mipmaps(const sl_texture *texture, const sl_texture_query *query) {
    const bool trilinear = texture->options.filter == SL_TEXTURE_FILTER_TRILINEAR;
    float details[SL_QUERY_CAPACITY], smaller[4][SL_QUERY_CAPACITY];
    vi32 between = {0};
    struct taps taps;
    FOR_LANES (i, query->count) {
        vf32 detail = level_of_detail(texture, query, i);
        detail = trilinear ? detail : vf32_from_int(vf32_round(detail));
        between |= detail != vf32_from_int(vf32_truncate(detail));
        vf32_store(details + i, detail);
    }
    for (int pass = 0; pass <= vi32_any(between); pass++) {
        FOR_LANES (i, query->count) {
            vi32 levels = vi32_min(vf32_truncate(vf32_load(details + i)) + pass,
                                   vi32_splat(texture->level_count - 1));
            find_taps(&taps, i, levels_of(texture, levels), coordinate(texture, query, 0, i),
                      coordinate(texture, query, 1, i));
        }
        mix_taps(texture, &taps, query->count,
                 pass ? (float *[]){smaller[0], smaller[1], smaller[2], smaller[3]} : query->out);
    }
    FOR_LANES (i, vi32_any(between) ? query->count : 0) {
        vf32 share = vf32_load(details + i) - vf32_from_int(vf32_truncate(vf32_load(details + i)));
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            vf32_store(query->out[k] + i,
                       vf32_lerp(vf32_load(query->out[k] + i), vf32_load(smaller[k] + i), share));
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
    struct taps taps;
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
        find_taps(&taps, i, levels_of(texture, face), vf32_clamp(u + 0.5f, 0, 1),
                  vf32_clamp(v + 0.5f, 0, 1));
    }
    mix_taps(texture, &taps, query->count, query->out);
}

static void sample(const sl_texture *texture, const sl_texture_query *query) {
    sl_texture_filter filter = texture->options.filter;
    if (texture->kind == SL_TEXTURE_SOLID)
        SL_KERNELS(sl_solid_kernels).sample(texture, query);
    else if (sl_texture_is_environment(texture))
        sample_environment(texture, query);
    else if (filter == SL_TEXTURE_FILTER_NEAREST)
        sample_nearest(texture, query);
    else if (!sl_texture_needs_footprint(texture) || !query->across[0])
        sample_bilinear(texture, query);
    else if (filter == SL_TEXTURE_FILTER_ELLIPTICAL)
        sample_elliptical(texture, query);
    else
        sample_mipmaps(texture, query);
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
