/* The second half of area sampling (see rasterizer.h): from cells to coverage, or to pixels. */
#include "raster/canvas/pixel_lanes.h"
#include "raster/path/rasterizer.h"

/* Each lane becomes the sum of itself and those before it. */
SL_ALWAYS_INLINE vu32 running_sum(vu32 lanes) {
#if defined(SL_TARGET_AVX2)
    lanes += (vu32)_mm256_slli_si256((__m256i)lanes, 4);
    lanes += (vu32)_mm256_slli_si256((__m256i)lanes, 8);
    __m128i lower = _mm_shuffle_epi32(_mm256_castsi256_si128((__m256i)lanes), 0xff);
    lanes += (vu32)_mm256_inserti128_si256(_mm256_setzero_si256(), lower, 1);
#elif defined(SL_TARGET_SSE2)
    lanes += (vu32)_mm_slli_si128((__m128i)lanes, 4);
    lanes += (vu32)_mm_slli_si128((__m128i)lanes, 8);
#elif defined(SL_TARGET_NEON)
    lanes += (vu32)vextq_u32(vdupq_n_u32(0), (uint32x4_t)lanes, 3);
    lanes += (vu32)vextq_u32(vdupq_n_u32(0), (uint32x4_t)lanes, 2);
#endif
    return lanes;
}

/* Even-odd folds the winding with a period of two. */
SL_ALWAYS_INLINE vu32 coverage_of(vu32 winding, sl_fill_rule rule) {
    const int unused = 31 - SL_COVER_BITS;
    vi32 folded = rule == SL_FILL_EVEN_ODD ? (vi32)(winding << unused) >> unused : (vi32)winding;
    vi32 levels = (vi32)((vu32)vi32_abs(folded) >> (SL_COVER_BITS - 8));
    return (vu32)vi32_min(levels, vi32_splat(255));
}

/* Empties a vector's worth of a group. `carry` is the sum of all covers to the left. */
SL_ALWAYS_INLINE vu32 take_cells(sl_cell_group *group, int at, vu32 *carry, sl_fill_rule rule) {
    vu32 sums = running_sum(vu32_load(group->cover + at));
    vu32 winding = sums + (*carry - vu32_load(group->area + at));
#if defined(SL_TARGET_AVX2)
    *carry += (vu32)_mm256_permutevar8x32_epi32((__m256i)sums, _mm256_set1_epi32(7));
#else
    *carry += sums[SL_LANES - 1];
#endif
    vu32_store(group->cover + at, (vu32){0});
    vu32_store(group->area + at, (vu32){0});
    return coverage_of(winding, rule);
}

/* A bit for each of the first `count` marks, or the first 64. */
SL_ALWAYS_INLINE uint64_t gather_marks(const uint8_t *marks, int count) {
    uint64_t bits = 0;
#if defined(SL_X86)
#pragma GCC unroll 4
    for (int i = 0; i < SL_MARK_PADDING; i += 4 * SL_LANES)
        bits |= (uint64_t)(uint32_t)SL_X86(movemask_epi8)((sl_x86_int)vu32_load(marks + i)) << i;
#else
    for (int i = 0; i < SL_MIN(count, SL_MARK_PADDING); i += 8) {
        uint64_t eight;
        memcpy(&eight, marks + i, sizeof eight);
        bits |= (eight >> 7) * UINT64_C(0x0102040810204080) >> 56 << i;
    }
#endif
    return count < SL_MARK_PADDING ? bits & ((UINT64_C(1) << count) - 1) : bits;
}

/* Rows this narrow are swept whole, which is cheaper than guessing wrong about their marks. */
SL_ALWAYS_INLINE uint64_t groups_to_visit(const uint8_t *marks, int count) {
    return count <= 4 ? (UINT64_C(1) << count) - 1 : gather_marks(marks, count);
}

static void sweep(const sl_band *band, const sl_coverage_sink *sink, uint8_t *row) {
    enum {
        LONG_RUN = 128 /* Worth a call of its own. */
    };
    for (int y = band->top; y < band->bottom; y++) {
        int first = (y - band->top) * band->pitch;
        int start = 0, end = 0; /* The part of `row` that waits for the sink. */
        vu32 carry = {0};
        for (int base = 0; base < band->pitch; base += SL_MARK_PADDING) {
            uint64_t bits = groups_to_visit(band->marks + first + base, band->pitch - base);
            for (; bits; bits &= bits - 1) {
                int group = base + __builtin_ctzll(bits), x = group * SL_GROUP_PIXELS;
                uint32_t level = coverage_of(carry, band->rule)[0];
                if (x > end && (level == 0 || (level == 255 && x - end >= LONG_RUN))) {
                    if (end > start)
                        sink->run(sink->data, band->left + start, y, end - start, row + start);
                    if (level)
                        sink->run(sink->data, band->left + end, y, x - end, NULL);
                    start = x;
                } else if (x > end) {
                    memset(row + end, (int)level, (size_t)(x - end));
                }
                for (int i = 0; i < SL_GROUP_PIXELS; i += SL_LANES)
                    vu32_store_u8(row + x + i,
                                  take_cells(&band->groups[first + group], i, &carry, band->rule));
                end = x + SL_GROUP_PIXELS;
            }
        }
        if (end > start)
            sink->run(sink->data, band->left + start, y, end - start, row + start);
    }
}

/* Mixes whole groups by one weight. The same stretch is likely to be wanted `ahead` bytes on. */
SL_ALWAYS_INLINE void mix_run(sl_pixel_layout layout, uint8_t *at, const uint8_t *end, vu32 value,
                              vu16 weight, ptrdiff_t ahead) {
    const uint8_t *last = end - sizeof(vu32);
    if (weight[0] == FULL_WEIGHT) {
        for (; at <= last; at += sizeof(vu32)) {
            prefetch(at, ahead);
            vu32_store(at, value);
        }
    } else {
        for (; at <= last; at += sizeof(vu32)) {
            prefetch(at, ahead);
            vu32_store(at, mix_packed(layout, vu32_load(at), value, weight));
        }
    }
    for (; layout != SL_PIXELS_8888 && at < end; at += SL_LANES * sl_pixel_layout_bytes(layout))
        store_pixels(layout, at, mix_pixels(layout, load_pixels(layout, at), value, weight));
}

SL_ALWAYS_INLINE void sweep_solid(sl_pixel_layout layout, sl_fill_rule rule, const sl_band *shared,
                                  const sl_coverage_sink *sink) {
    const sl_band band = *shared;
    const int size = sl_pixel_layout_bytes(layout), group_bytes = size * SL_GROUP_PIXELS;
    const vu32 value = repeat_pixel(layout, sink->value);
    const vu16 alpha = alpha_factor(sink->alpha);
    const ptrdiff_t stride = sink->stride;
    uint8_t *const pixels = sink->pixels + band.left * size;
    for (int y = band.top; y < band.bottom; y++) {
        int first = (y - band.top) * band.pitch;
        uint8_t *row = pixels + y * stride, *done = row;
        vu32 carry = {0};
        for (int base = 0; base < band.pitch; base += SL_MARK_PADDING) {
            uint64_t bits = groups_to_visit(band.marks + first + base, band.pitch - base);
            for (; bits; bits &= bits - 1) {
                int group = base + __builtin_ctzll(bits);
                uint8_t *at = row + group * group_bytes;
                if (at > done && carry[0]) {
                    vu16 weight = covered_weight(coverage_of(carry, rule), alpha);
                    if (rule == SL_FILL_NONZERO || weight[0])
                        mix_run(layout, done, at, value, weight, 4 * stride);
                }
                for (int i = 0; i < SL_GROUP_PIXELS; i += SL_LANES, at += SL_LANES * size) {
                    vu32 coverage = take_cells(&band.groups[first + group], i, &carry, rule);
                    store_pixels(
                        layout, at,
                        mix_covered(layout, load_pixels(layout, at), value, alpha, coverage));
                }
                done = at;
            }
        }
    }
}

#define SWEEP_KERNEL(layout)                                                                       \
    static void sweep_##layout(const sl_band *band, const sl_coverage_sink *sink) {                \
        if (band->rule == SL_FILL_NONZERO)                                                         \
            sweep_solid(SL_PIXELS_##layout, SL_FILL_NONZERO, band, sink);                          \
        else                                                                                       \
            sweep_solid(SL_PIXELS_##layout, SL_FILL_EVEN_ODD, band, sink);                         \
    }
SWEEP_KERNEL(8888)
SWEEP_KERNEL(565)
SWEEP_KERNEL(8)

const sl_sweep_kernels SL_KERNELS(sl_sweep_kernels) = {sweep, {sweep_8888, sweep_565, sweep_8}};
