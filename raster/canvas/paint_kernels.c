/*
 * Gradients and images, sampled at the centers of pixels. A sample depends only on its pixel and
 * not on where the run starts, so no clip changes it.
 */
#include "raster/canvas/paint.h"
#include "raster/canvas/pixel_lanes.h"
#include "raster/canvas/sources.h"
#include "raster/surface/rgb565.h"

/* Beyond this a float has no fraction worth keeping, and an int still holds it. */
#define FAR 0x1p22f

/* One coordinate of the paint's space along a row of the surface. */
typedef struct axis {
    float start, step;
} axis;

/* Whole periods are dropped in double precision, so that a distant origin costs no accuracy. */
SL_ALWAYS_INLINE axis axis_along(double per_x, double per_y, double offset, int y, double period) {
    double start = per_x * 0.5 + per_y * (y + 0.5) + offset;
    if (period > 0 && fabs(start) > 4 * period)
        start = fmod(start, period);
    return (axis){(float)SL_CLAMP(start, -1e18, 1e18), (float)SL_CLAMP(per_x, -1e14, 1e14)};
}

SL_ALWAYS_INLINE vf32 columns_from(int x) {
    return vf32_from_int(vi32_lane_numbers() + x);
}

SL_ALWAYS_INLINE vf32 axis_at(axis line, vf32 column) {
    return line.start + line.step * column;
}

SL_ALWAYS_INLINE bool repeats(sl_extend extend) {
    return extend == SL_EXTEND_REPEAT || extend == SL_EXTEND_REFLECT;
}

SL_ALWAYS_INLINE vf32 fraction(vf32 value) {
    value = vf32_clamp(value, -FAR, FAR);
    return value - vf32_from_int(vf32_floor(value));
}

/* The angle from the x axis in turns, from 0 to 1, within two millionths. */
SL_ALWAYS_INLINE vf32 turns(vf32 x, vf32 y) {
    vf32 across = vf32_abs(x), up = vf32_abs(y);
    vf32 slope = vf32_min(across, up) / vf32_max(vf32_max(across, up), vf32_splat(1e-30f));
    vf32 square = slope * slope;
    vf32 series = (((0.0208351f * square - 0.085133f) * square + 0.180141f) * square - 0.3302995f);
    vf32 angle = (series * square + 0.999866f) * slope * (float)(0.5 / SL_PI);
    angle = vf32_select(up > across, 0.25f - angle, angle);
    angle = vf32_select(x < 0, 0.5f - angle, angle);
    return vf32_select(y < 0, 1 - angle, angle);
}

SL_ALWAYS_INLINE vu32 gradient_colors(const sl_gradient *gradient, vf32 offset) {
    const sl_ramp *ramp = gradient->ramps;
    offset = vf32_clamp(offset, gradient->low, gradient->high);
    vf32 position = (offset - ramp->start) * ramp->scale;
    vu32 from = vu32_splat(ramp->from), to = vu32_splat(ramp->to);
    while (++ramp < gradient->ramps + gradient->ramp_count) {
        vi32 reached = offset >= ramp->start;
        if (!vi32_any(reached))
            break;
        position = vf32_select(reached, (offset - ramp->start) * ramp->scale, position);
        from = vu32_select(reached, vu32_splat(ramp->from), from);
        to = vu32_select(reached, vu32_splat(ramp->to), to);
    }
    vu32 colors = mix_bytes(from, to, weight_of(vf32_truncate(position)));
    return gradient->straight ? scale_bytes(colors | 0xff000000u, byte_weight(colors, 3)) : colors;
}

SL_ALWAYS_INLINE void fetch_gradient(sl_paint_kind kind, const sl_paint *restrict paint, int x,
                                     int y, int count, uint32_t *restrict colors) {
    const sl_affine *map = &paint->map;
    const sl_extend extend = paint->extend;
    axis across = axis_along(map->xx, map->xy, map->tx, y,
                             kind == SL_PAINT_LINEAR && repeats(extend) ? 2 : 0);
    axis down = axis_along(map->yx, map->yy, map->ty, y, 0);
    sl_vec2 center = paint->gradient.center;
    float spread = (float)(1 - sl_vec2_dot(center, center));
    vf32 column = columns_from(x);
    for (int i = 0; i < count; i += SL_LANES, column += SL_LANES) {
        vf32 u = axis_at(across, column), v = axis_at(down, column), offset = u;
        if (kind == SL_PAINT_RADIAL) {
            /* The circle of offset t has radius t and lies t of the way from focus to center. */
            vf32 toward = u * (float)center.x + v * (float)center.y;
            offset =
                (vf32_sqrt(toward * toward + spread * (u * u + v * v)) - toward) * (1 / spread);
        } else if (kind == SL_PAINT_CONIC) {
            offset = turns(u, v);
        }
        if (extend == SL_EXTEND_REPEAT)
            offset = fraction(offset);
        else if (extend == SL_EXTEND_REFLECT)
            offset = 1 - vf32_abs(2 * fraction(offset * 0.5f) - 1);
        vu32 result = gradient_colors(&paint->gradient, offset);
        if (extend == SL_EXTEND_NONE)
            result &= (vu32)((offset >= 0) & (offset <= 1));
        vu32_store(colors + i, result);
    }
}

static void linear(const sl_paint *paint, int x, int y, int count, uint32_t *colors) {
    const sl_gradient *gradient = &paint->gradient;
    if (gradient->ramp_count > 1 || gradient->straight || paint->extend != SL_EXTEND_PAD) {
        fetch_gradient(SL_PAINT_LINEAR, paint, x, y, count, colors);
        return;
    }
    /* The usual case: one ramp, whose weight is itself linear along the row. */
    const sl_ramp ramp = gradient->ramps[0];
    const sl_affine *map = &paint->map;
    axis line = axis_along(map->xx * ramp.scale, map->xy * ramp.scale,
                           (map->tx - ramp.start) * ramp.scale, y, 0);
    vf32 column = columns_from(x);
    for (int i = 0; i < count; i += SL_LANES, column += SL_LANES) {
        vi32 weight = vf32_truncate(vf32_clamp(axis_at(line, column), 0, FULL_WEIGHT));
        vu32_store(colors + i,
                   mix_bytes(vu32_splat(ramp.from), vu32_splat(ramp.to), weight_of(weight)));
    }
}

static void radial(const sl_paint *paint, int x, int y, int count, uint32_t *colors) {
    fetch_gradient(SL_PAINT_RADIAL, paint, x, y, count, colors);
}

static void conic(const sl_paint *paint, int x, int y, int count, uint32_t *colors) {
    fetch_gradient(SL_PAINT_CONIC, paint, x, y, count, colors);
}

/* Brings columns or rows into an image of `size`. */
SL_ALWAYS_INLINE vi32 extend_index(vi32 index, int size, sl_extend extend) {
    if (repeats(extend)) {
        int period = extend == SL_EXTEND_REFLECT ? 2 * size : size;
        index -= vf32_floor((vf32_from_int(index) + 0.5f) / (float)period) * period;
        if (extend == SL_EXTEND_REFLECT)
            index = vi32_min(index, period - 1 - index);
    }
    return vi32_clamp(index, 0, size - 1);
}

/* Whether texels are colors as they lie, but for alpha, and an int reaches them all. */
SL_ALWAYS_INLINE bool is_plain(const sl_surface *image) {
    return (image->format == SL_FORMAT_ARGB8888 || image->format == SL_FORMAT_XRGB8888) &&
           image->stride % 4 == 0 && image->stride < 1 << 17 && image->stride > -(1 << 17);
}

SL_ALWAYS_INLINE uint32_t missing_alpha(const sl_surface *image) {
    return image->format == SL_FORMAT_XRGB8888 ? 0xff000000u : 0;
}

static vu32 texels(const sl_surface *image, sl_extend extend, vi32 column, vi32 row) {
    vi32 x = extend_index(column, image->width, extend);
    vi32 y = extend_index(row, image->height, extend);
    vu32 colors = {0};
    if (is_plain(image)) {
        colors = vu32_gather(image->pixels, y * (int)(image->stride / 4) + x);
        colors |= missing_alpha(image);
    } else if (image->format == SL_FORMAT_RGB565) {
        uint16_t stored[SL_LANES];
        for (int i = 0; i < SL_LANES; i++)
            memcpy(&stored[i], sl_surface_row(image, y[i]) + 2 * x[i], sizeof *stored);
        colors = from_rgb565(vu32_load_u16(stored), NULL);
    } else {
        uint32_t loaded[SL_LANES];
        for (int i = 0; i < SL_LANES; i++)
            sl_row_load(image, x[i], y[i], 1, &loaded[i]);
        colors = vu32_load(loaded);
    }
    return extend == SL_EXTEND_NONE ? colors & (vu32)((x == column) & (y == row)) : colors;
}

/* The texel at each index and the one to its right, which one load fetches together. */
SL_ALWAYS_INLINE void texel_pairs(const uint8_t *pixels, const int32_t *index, vu32 pair[2]) {
#if defined(SL_TARGET_AVX2)
    __m256 loaded[SL_LANES];
#pragma GCC unroll 8
    for (int i = 0; i < SL_LANES; i++) {
        int64_t both;
        memcpy(&both, pixels + (ptrdiff_t)index[i] * 4, sizeof both);
        loaded[i] = (__m256)_mm256_set1_epi64x(both);
    }
    __m256 low = _mm256_blend_ps(_mm256_blend_ps(loaded[0], loaded[1], 0x0c),
                                 _mm256_blend_ps(loaded[4], loaded[5], 0xc0), 0xf0);
    __m256 high = _mm256_blend_ps(_mm256_blend_ps(loaded[2], loaded[3], 0x0c),
                                  _mm256_blend_ps(loaded[6], loaded[7], 0xc0), 0xf0);
    pair[0] = (vu32)_mm256_shuffle_ps(low, high, 0x88);
    pair[1] = (vu32)_mm256_shuffle_ps(low, high, 0xdd);
#else
    pair[0] = vu32_gather(pixels, vi32_load(index));
    pair[1] = vu32_gather(pixels + 4, vi32_load(index));
#endif
}

SL_ALWAYS_INLINE vu32 bilinear(const vu32 top[2], const vu32 bottom[2], vi32 right, vi32 down) {
    vu16 across = weight_of(right), lower = weight_of(down), even[2], odd[2];
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++) {
        even[i] = mix_channels(even_bytes(top[i]), even_bytes(bottom[i]), lower);
        odd[i] = mix_channels(odd_bytes(top[i]), odd_bytes(bottom[i]), lower);
    }
    return join_bytes(mix_channels(even[0], even[1], across), mix_channels(odd[0], odd[1], across));
}

/* A position with a weight as its fraction, kept just short of the last texel's center. */
SL_ALWAYS_INLINE vi32 inner_position(axis line, vf32 column, int size) {
    const float one = 1 << WEIGHT_BITS;
    vf32 scaled = axis_at((axis){line.start * one, line.step * one}, column);
    return vi32_min(vf32_truncate(vf32_clamp(scaled, 0, 0x1p30f)),
                    vi32_splat(((size - 1) << WEIGHT_BITS) - 1));
}

/* Padding is the same as keeping the position inside, where four texels always lie together. */
static void fetch_padded(const sl_surface *image, axis across, axis down, int x, int count,
                         uint32_t *restrict colors) {
    const uint8_t *pixels = image->pixels, *next_row = pixels + image->stride;
    const int width = image->width, height = image->height, pitch = (int)(image->stride / 4);
    const uint32_t alpha = missing_alpha(image);
    /* All addresses come first, so that the loads need not wait for them. */
    int32_t index[SL_RUN_LENGTH], right[SL_RUN_LENGTH], lower[SL_RUN_LENGTH];
    vf32 column = columns_from(x);
    for (int i = 0; i < count; i += SL_LANES, column += SL_LANES) {
        vi32 u = inner_position(across, column, width), v = inner_position(down, column, height);
        vi32_store(index + i, (v >> WEIGHT_BITS) * pitch + (u >> WEIGHT_BITS));
        vi32_store(right + i, u & FULL_WEIGHT);
        vi32_store(lower + i, v & FULL_WEIGHT);
    }
    for (int i = 0; i < count; i += SL_LANES) {
        vu32 top[2], bottom[2];
        texel_pairs(pixels, index + i, top);
        texel_pairs(next_row, index + i, bottom);
        vu32_store(colors + i,
                   bilinear(top, bottom, vi32_load(right + i), vi32_load(lower + i)) | alpha);
    }
}

static void image(const sl_paint *paint, int x, int y, int count, uint32_t *colors) {
    const sl_surface *surface = paint->image.surface;
    const sl_affine *map = &paint->map;
    const sl_extend extend = paint->extend;
    bool nearest = paint->image.sampling == SL_SAMPLING_NEAREST;
    double shift = nearest ? 0 : 0.5, copies = repeats(extend) ? 2 : 0;
    axis across = axis_along(map->xx, map->xy, map->tx - shift, y, copies * surface->width);
    axis down = axis_along(map->yx, map->yy, map->ty - shift, y, copies * surface->height);
    if (!nearest && extend == SL_EXTEND_PAD && is_plain(surface) && surface->width > 1 &&
        surface->height > 1) {
        fetch_padded(surface, across, down, x, count, colors);
        return;
    }
    for (int i = 0; i < count; i += SL_LANES) {
        vf32 u = vf32_clamp(axis_at(across, columns_from(x + i)), -FAR, FAR);
        vf32 v = vf32_clamp(axis_at(down, columns_from(x + i)), -FAR, FAR);
        vi32 column = vf32_floor(u), row = vf32_floor(v);
        vu32 top[2] = {texels(surface, extend, column, row)}, bottom[2];
        if (nearest) {
            vu32_store(colors + i, top[0]);
            continue;
        }
        top[1] = texels(surface, extend, column + 1, row);
        bottom[0] = texels(surface, extend, column, row + 1);
        bottom[1] = texels(surface, extend, column + 1, row + 1);
        vu32_store(colors + i,
                   bilinear(top, bottom, vf32_truncate((u - vf32_from_int(column)) * FULL_WEIGHT),
                            vf32_truncate((v - vf32_from_int(row)) * FULL_WEIGHT)));
    }
}

const sl_paint_kernels SL_KERNELS(sl_paint_kernels) = {linear, radial, conic, image};
