/*
 * The two halves of area sampling (see rasterizer.h): edges into cells, and cells into coverage.
 *
 * An edge is walked along its longer axis, so each step lies in at most two cells. Steps are worked
 * out a vector at a time with no branches, and queued; a plain loop then adds them to the cells.
 */
#include <stdlib.h>

#include "raster/canvas/pixel_lanes.h"
#include "raster/path/rasterizer.h"

enum {
    QUEUE_LENGTH = 128,
    WORDS_PER_GROUP = 2 * SL_GROUP_PIXELS,
    COVER_SCALE = 1 << (SL_COVER_BITS - SL_SUBPIXEL_BITS),
};

/* For each step, what goes into each of its two cells. */
typedef struct queue {
    struct {
        int32_t word[QUEUE_LENGTH + SL_LANES];
        uint32_t cover[QUEUE_LENGTH + SL_LANES], area[QUEUE_LENGTH + SL_LANES];
    } cell[2];
} queue;

static void flush(const sl_band *band, const queue *steps, int count) {
    uint32_t *words = (uint32_t *)band->groups;
    uint8_t *marks = band->marks;
    for (int i = 0; i < count; i++) {
#pragma GCC unroll 2
        for (int side = 0; side < 2; side++) {
            size_t word = (uint32_t)steps->cell[side].word[i];
            words[word] += steps->cell[side].cover[i];
            words[word + SL_GROUP_PIXELS] += steps->cell[side].area[i];
            marks[word / WORDS_PER_GROUP] = 0x80;
        }
    }
}

/* An edge along the axis u, and the other axis v, with u0 < u1. */
typedef struct walk {
    int32_t u0, u1, v0, v1;
    int first, end; /* The pixels along u to visit. */
    float sign;     /* COVER_SCALE for an edge that runs down, and its negative for up. */
} walk;

/* `sides` is the sum of the piece's two distances from the left side of its cell. */
SL_ALWAYS_INLINE void enqueue(queue *steps, int side, int at, vi32 word, vf32 cover, vf32 sides) {
    vi32_store(steps->cell[side].word + at, word);
    vi32_store(steps->cell[side].cover + at, vf32_round(cover));
    vi32_store(steps->cell[side].area + at, vf32_round(cover * sides * (0.5f / SL_SUBPIXELS)));
}

SL_ALWAYS_INLINE vi32 word_in_row(vi32 column) {
    return column + (column & -SL_GROUP_PIXELS);
}

/* Whole numbers of subpixels are exact in floats here, so covers that should cancel do. */
SL_ALWAYS_INLINE int add_edge(const sl_band *band, queue *steps, int queued, walk edge,
                              bool steep) {
    const float run = (float)(edge.u1 - edge.u0), rise = (float)(edge.v1 - edge.v0);
    const float slope = rise / run, inverse = run / SL_MAX(fabsf(rise), 1.0f);
    const vi32 least = vi32_splat(SL_MIN(edge.v0, edge.v1));
    const vi32 most = vi32_splat(SL_MAX(edge.v0, edge.v1));
    const int row_words = band->pitch * WORDS_PER_GROUP, rows = band->bottom - band->top;
    const int left = band->left, top = band->top;
    for (int first = edge.first; first < edge.end; first += SL_LANES) {
        vi32 pixel = vi32_lane_numbers() + first;
        vf32 border = vf32_from_int(pixel * SL_SUBPIXELS - edge.u0);
        vf32 enter = vf32_max(border, vf32_splat(0));
        vf32 leave = vf32_min(border + SL_SUBPIXELS, vf32_splat(run));
        vi32 v_enter = edge.v0 + vf32_round(enter * slope);
        vi32 v_leave =
            vi32_select(leave == run, vi32_splat(edge.v1), edge.v0 + vf32_round(leave * slope));
        vi32 low = vi32_min(vi32_max(vi32_min(v_enter, v_leave), least), most);
        vi32 high = vi32_max(vi32_min(vi32_max(v_enter, v_leave), most), least);

        /* The step starts in `cell`, and `beyond` of it along v lies in the next. */
        vi32 cell = low >> SL_SUBPIXEL_BITS;
        vf32 from = vf32_from_int(low & (SL_SUBPIXELS - 1));
        vf32 reach = vf32_from_int(high - (low & -SL_SUBPIXELS));
        vf32 to = vf32_min(reach, vf32_splat(SL_SUBPIXELS)), beyond = reach - to;
        vf32 length = leave - enter, length_beyond = vf32_min(beyond * inverse, length);
        vi32 next = cell - (beyond > 0);
        if (steep) {
            vi32 row = (pixel - top) * row_words;
            vf32 second = vf32_from_int(vf32_round(length_beyond * edge.sign));
            enqueue(steps, 0, queued, row + word_in_row(cell - left), length * edge.sign - second,
                    from + to);
            enqueue(steps, 1, queued, row + word_in_row(next - left), second, beyond);
        } else {
            vi32 column = word_in_row(pixel - left), row = cell - top, next_row = next - top;
            vi32 kept = vi32_clamp(row, 0, rows - 1), next_kept = vi32_clamp(next_row, 0, rows - 1);
            vi32 descends = vf32_splat(rise) > 0;
            vf32 shift = vf32_select(descends, -length_beyond, length_beyond);
            enqueue(steps, 0, queued, kept * row_words + column,
                    (vf32)((vi32)((to - from) * edge.sign) & (row == kept)),
                    (enter - border) + (leave - border) + shift);
            enqueue(steps, 1, queued, next_kept * row_words + column,
                    (vf32)((vi32)(beyond * edge.sign) & (next_row == next_kept)),
                    2 * (vf32_select(descends, leave, enter) - border) + shift);
        }
        queued += SL_MIN(SL_LANES, edge.end - first);
        if (queued >= QUEUE_LENGTH) {
            flush(band, steps, queued);
            queued = 0;
        }
    }
    return queued;
}

SL_ALWAYS_INLINE walk walk_along(int32_t u0, int32_t v0, int32_t u1, int32_t v1, bool down) {
    /* By masks, because the direction of an edge cannot be predicted. */
    int32_t swap = (v0 ^ v1) & -(u0 > u1), low = SL_MIN(u0, u1), high = SL_MAX(u0, u1);
    return (walk){low,
                  high,
                  v0 ^ swap,
                  v1 ^ swap,
                  low >> SL_SUBPIXEL_BITS,
                  (high + SL_SUBPIXELS - 1) >> SL_SUBPIXEL_BITS,
                  (float)(down * 2 * COVER_SCALE - COVER_SCALE)};
}

/* Leaves out columns in which a shallow edge is surely above or below the band. */
SL_ALWAYS_INLINE void skip_other_bands(walk *edge, int top, int bottom) {
    const int margin = 8; /* More than rounding can move the edge. */
    double inverse = (double)(edge->u1 - edge->u0) / (edge->v1 - edge->v0);
    double a = (edge->u0 + (top - margin - edge->v0) * inverse) * (1.0 / SL_SUBPIXELS);
    double b = (edge->u0 + (bottom + margin - edge->v0) * inverse) * (1.0 / SL_SUBPIXELS);
    edge->first = (int)SL_MAX(SL_MIN(a, b), edge->first);
    edge->end = (int)SL_MIN(SL_MAX(a, b) + 1, edge->end);
}

static void sample_areas(const sl_band *shared, const sl_path_edge *edges, size_t count) {
    const sl_band band = *shared;
    const int top = band.top * SL_SUBPIXELS, bottom = band.bottom * SL_SUBPIXELS;
    queue steps;
    int queued = 0;
    for (const sl_path_edge *edge = edges; edge < edges + count; edge++) {
        int height = abs(edge->y1 - edge->y0);
        bool down = edge->y0 < edge->y1;
        /* Near-diagonals count as steep, so that rounding never takes a step over three rows. */
        if (height + (height >> 6) >= abs(edge->x1 - edge->x0)) {
            walk rows = walk_along(edge->y0, edge->x0, edge->y1, edge->x1, down);
            rows.first = SL_MAX(rows.first, band.top);
            rows.end = SL_MIN(rows.end, band.bottom);
            queued = add_edge(&band, &steps, queued, rows, true);
        } else {
            walk columns = walk_along(edge->x0, edge->y0, edge->x1, edge->y1, down);
            if (columns.end - columns.first > SL_MAX_LANES)
                skip_other_bands(&columns, top, bottom);
            queued = add_edge(&band, &steps, queued, columns, false);
        }
    }
    flush(&band, &steps, queued);
}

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

/* Mixes whole groups by one weight. */
SL_ALWAYS_INLINE void mix_run(sl_pixel_layout layout, uint8_t *at, const uint8_t *end, vu32 value,
                              vu16 weight) {
    if (weight[0] == 255) {
        for (; end - at >= (int)sizeof(vu32); at += sizeof(vu32))
            vu32_store(at, value);
    } else {
        for (; end - at >= (int)sizeof(vu32); at += sizeof(vu32))
            vu32_store(at, mix_packed(layout, vu32_load(at), value, weight));
    }
    for (; layout != SL_PIXELS_8888 && at < end; at += SL_LANES * sl_pixel_layout_bytes(layout))
        store_pixels(layout, at,
                     mix_covered(layout, load_pixels(layout, at), value, weight, vu32_splat(255)));
}

SL_ALWAYS_INLINE void sweep_solid(sl_pixel_layout layout, sl_fill_rule rule, const sl_band *shared,
                                  const sl_coverage_sink *sink) {
    const sl_band band = *shared;
    const int size = sl_pixel_layout_bytes(layout), group_bytes = size * SL_GROUP_PIXELS;
    const vu32 value = repeat_pixel(layout, sink->value);
    const vu16 alpha = vu16_splat((uint16_t)sink->alpha);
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
                    vu16 weight = vu16_div255(weight_of(coverage_of(carry, rule)) * alpha);
                    if (rule == SL_FILL_NONZERO || weight[0])
                        mix_run(layout, done, at, value, weight);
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

const sl_area_kernels SL_KERNELS(sl_area_kernels) = {
    sample_areas, sweep, {sweep_8888, sweep_565, sweep_8}};
