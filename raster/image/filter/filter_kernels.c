/*
 * In integers a channel has 7 bits of fraction, then 6 after the first pass and 5 after the second,
 * which leaves room for overshoot. Rows are transposed for the pass across, so that a vector holds
 * one column of several rows, and both passes are the same sum of whole vectors.
 */
#include "raster/image/filter/filter_kernels.h"

#include "base/simd/shuffle.h"

enum {
    VECTOR = 4 * SL_LANES,
    PIECE = 96 /* Results at a time, so that their columns stay in the first-level cache. */
};

typedef struct channels {
    vi16 red_blue, alpha_green;
} channels;

SL_ALWAYS_INLINE channels add_tap(channels sum, const uint8_t *from, uint32_t both_halves) {
    vi16 weight = (vi16)vu32_splat(both_halves);
    return (channels){sum.red_blue + vi16_mul_fraction((vi16)vu32_load(from), weight),
                      sum.alpha_green + vi16_mul_fraction((vi16)vu32_load(from + VECTOR), weight)};
}

SL_ALWAYS_INLINE void spread_square(const uint8_t *const *rows, ptrdiff_t offset, uint32_t set,
                                    uint8_t *to) {
    vu32 square[SL_LANES];
    vu32_load_columns(rows, offset, square);
#pragma GCC unroll 8
    for (int i = 0; i < SL_LANES; i++, to += 2 * VECTOR) {
        vu32_store(to, (square[i] & 0xff00ff) << 7);
        vu32_store(to + VECTOR, ((square[i] | set) & 0xff00ff00) >> 1);
    }
}

/* Reads nothing at or after `limit`. */
static void spread_columns(const uint8_t *const *shared_rows, int x, int end, int limit,
                           uint32_t set, uint8_t *to) {
    const uint8_t *rows[SL_LANES];
    memcpy(rows, shared_rows, sizeof rows);
    /* The next group is likely to follow in memory. */
    ptrdiff_t next_group = SL_FILTER_GROUP * (rows[1 % SL_LANES] - rows[0]);
    for (; x < end && x + SL_LANES <= limit; x += SL_LANES, to += 2 * VECTOR * SL_LANES) {
        if (x % 16 < SL_LANES)
#pragma GCC unroll 8
            for (int i = 0; i < SL_LANES; i++)
                __builtin_prefetch(rows[i] + 4 * x + next_group, 0, 2);
        set ? spread_square(rows, 4 * x, set, to) : spread_square(rows, 4 * x, 0, to);
    }
    if (x < end) {
        uint8_t rest[SL_LANES][VECTOR] = {{0}};
        for (int i = 0; i < SL_LANES; i++)
            rows[i] = memcpy(rest[i], rows[i] + 4 * x, 4 * (size_t)((limit - x) % SL_LANES));
        spread_square(rows, 0, set, to);
    }
}

SL_ALWAYS_INLINE void store_square(vu32 square[SL_LANES], uint8_t *const *rows, int offset) {
    vu32_transpose(square);
#pragma GCC unroll 8
    for (int i = 0; i < SL_LANES; i++)
        vu32_store(rows[i] + offset, square[i]);
}

SL_ALWAYS_INLINE void sum_columns(const uint8_t *columns, sl_integer_axis axis, int taps,
                                  uint8_t *const *results) {
    int first = axis.starts[0];
    for (int x = 0; x < axis.count; x += SL_LANES) {
        vu32 red_blue[SL_LANES], alpha_green[SL_LANES];
#pragma GCC unroll 8
        for (int i = 0; i < SL_LANES; i++, axis.weights += axis.step) {
            const uint8_t *from = columns + (ptrdiff_t)(axis.starts[x + i] - first) * 2 * VECTOR;
            channels sum = {0};
#pragma GCC unroll 2
            for (ptrdiff_t tap = 0; tap < taps; tap++)
                sum = add_tap(sum, from + tap * 2 * VECTOR, axis.weights[tap]);
            red_blue[i] = (vu32)sum.red_blue;
            alpha_green[i] = (vu32)sum.alpha_green;
        }
        store_square(red_blue, results, 8 * x);
        store_square(alpha_green, results, 8 * x + VECTOR);
    }
}

static void filter_across(const uint8_t *const rows[SL_FILTER_GROUP], int columns, uint32_t set,
                          const sl_integer_axis *axis, void *scratch,
                          uint8_t *const results[SL_FILTER_GROUP]) {
    for (int row = 0; row < SL_FILTER_GROUP; row += SL_LANES) {
        for (int x = 0; x < axis->count; x += PIECE) {
            sl_integer_axis piece = {SL_MIN(axis->count - x, PIECE), axis->taps, axis->step,
                                     axis->starts + x, axis->weights + x * axis->step};
            uint8_t *to[SL_LANES];
            for (int i = 0; i < SL_LANES; i++)
                to[i] = results[row + i] + 8 * x;
            spread_columns(rows + row, piece.starts[0] - axis->starts[0],
                           piece.starts[piece.count - 1] + piece.taps - axis->starts[0], columns,
                           set, scratch);
            if (piece.taps == 2)
                sum_columns(scratch, piece, 2, to);
            else
                sum_columns(scratch, piece, piece.taps, to);
        }
    }
}

SL_ALWAYS_INLINE vu32 join_channels(channels sum, bool opaque) {
    vi16 full = (vi16)vu16_splat(255);
    vu32 alpha_green = (vu32)vi16_limit(sum.alpha_green >> 5, full);
    if (opaque)
        return (vu32)vi16_limit(sum.red_blue >> 5, full) | alpha_green << 8 | 0xff000000u;
    /* Ringing must not leave a color above its alpha. */
    vi16 alpha = (vi16)(alpha_green >> 16 | (alpha_green & 0xffff0000u));
    return (vu32)vi16_limit(sum.red_blue >> 5, alpha) | (vu32)vi16_limit((vi16)alpha_green, alpha)
                                                            << 8;
}

SL_ALWAYS_INLINE vu32 sum_rows_at(const uint8_t *const *rows, const uint32_t *weights, int taps,
                                  bool opaque, ptrdiff_t x) {
    vi16 half = (vi16)vu16_splat(16);
    channels sum = {half, half};
#pragma GCC unroll 2
    for (int tap = 0; tap < taps; tap++)
        sum = add_tap(sum, rows[tap] + 8 * x, weights[tap]);
    return join_channels(sum, opaque);
}

SL_ALWAYS_INLINE void sum_rows(const uint8_t *const *rows, const uint32_t *weights, int taps,
                               bool opaque, int count, uint8_t *pixels) {
    int x = 0;
    for (; x + SL_LANES <= count; x += SL_LANES) {
        __builtin_prefetch(pixels + 4 * x + 1024);
        vu32_store(pixels + 4 * x, sum_rows_at(rows, weights, taps, opaque, x));
    }
    if (x < count)
        vu32_store_partial(pixels + 4 * x, sum_rows_at(rows, weights, taps, opaque, x), count - x);
}

static void filter_down(const uint8_t *const *rows, const uint32_t *weights, int taps, bool opaque,
                        int count, uint8_t *pixels) {
    /* Copies that the stores cannot alias stay in registers. */
    if (taps == 2) {
        const uint8_t *pair[] = {rows[0], rows[1]};
        const uint32_t by[] = {weights[0], weights[1]};
        opaque ? sum_rows(pair, by, 2, true, count, pixels)
               : sum_rows(pair, by, 2, false, count, pixels);
    } else {
        sum_rows(rows, weights, taps, opaque, count, pixels);
    }
}

/* The numbered lanes of `a` followed by `b`. */
#if defined(__clang__)
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (vi32){__VA_ARGS__})
#endif

typedef uint64_t pixel_pairs __attribute__((vector_size(SL_LANES > 1 ? 4 * SL_LANES : 8)));

SL_ALWAYS_INLINE uint64_t pair_at(const uint8_t *row, ptrdiff_t x) {
    uint64_t pair;
    memcpy(&pair, row + 4 * x, sizeof pair);
    return pair;
}

/* Neighbors come in one load, and are parted as floats, for which x86 has the better shuffle. */
SL_ALWAYS_INLINE void load_neighbors(const uint8_t *row, const int *x, vu32 *left, vu32 *right) {
#if SL_LANES == 8
    vf32 a = (vf32)(pixel_pairs){pair_at(row, x[0]), pair_at(row, x[1]), pair_at(row, x[4]),
                                 pair_at(row, x[5])};
    vf32 b = (vf32)(pixel_pairs){pair_at(row, x[2]), pair_at(row, x[3]), pair_at(row, x[6]),
                                 pair_at(row, x[7])};
    *left = (vu32)SHUFFLE(a, b, 0, 2, 8, 10, 4, 6, 12, 14);
    *right = (vu32)SHUFFLE(a, b, 1, 3, 9, 11, 5, 7, 13, 15);
#elif SL_LANES == 4
    vf32 a = (vf32)(pixel_pairs){pair_at(row, x[0]), pair_at(row, x[1])};
    vf32 b = (vf32)(pixel_pairs){pair_at(row, x[2]), pair_at(row, x[3])};
    *left = (vu32)SHUFFLE(a, b, 0, 2, 4, 6);
    *right = (vu32)SHUFFLE(a, b, 1, 3, 5, 7);
#else
    uint64_t pair = pair_at(row, *x);
    *left = (vu32){(uint32_t)pair};
    *right = (vu32){(uint32_t)(pair >> 32)};
#endif
}

/* Channels with 8 bits of fraction. */
typedef struct fine_channels {
    vu16 red_blue, alpha_green;
} fine_channels;

SL_ALWAYS_INLINE fine_channels split_channels(vu32 pixels) {
    return (fine_channels){(vu16)pixels << 8, (vu16)pixels & 0xff00};
}

/* More in never gives less out, so a color that was within its alpha stays there. */
SL_ALWAYS_INLINE fine_channels mix(fine_channels from, fine_channels to, vu16 share) {
    return (fine_channels){vu16_mul_high(from.red_blue, ~share) + vu16_mul_high(to.red_blue, share),
                           vu16_mul_high(from.alpha_green, ~share) +
                               vu16_mul_high(to.alpha_green, share)};
}

SL_ALWAYS_INLINE fine_channels mix_across(const uint8_t *row, const int *lefts, vu16 shares) {
    vu32 left, right;
    load_neighbors(row, lefts, &left, &right);
    return mix(split_channels(left), split_channels(right), shares);
}

SL_ALWAYS_INLINE vu32 interpolate_at(sl_row_pair rows, const int *lefts, const uint32_t *shares) {
    const uint16_t half = 128 + 3; /* With what the products drop on average. */
    vu16 across = (vu16)vu32_load(shares);
    fine_channels sum =
        mix(mix_across(rows.upper, lefts, across), mix_across(rows.lower, lefts, across),
            (vu16)vu32_splat(rows.lower_share));
    return (vu32)((sum.red_blue + half) >> 8 | ((sum.alpha_green + half) & 0xff00)) | rows.set;
}

static void interpolate(sl_row_pair rows, const int *lefts, const uint32_t *shares, int count,
                        uint8_t *pixels) {
    int x = 0;
    for (; x + SL_LANES <= count; x += SL_LANES) {
        __builtin_prefetch(rows.upper + 4 * lefts[x] + 1024);
        __builtin_prefetch(rows.lower + 4 * lefts[x] + 1024);
        __builtin_prefetch(pixels + 4 * x + 1024);
        vu32_store(pixels + 4 * x, interpolate_at(rows, lefts + x, shares + x));
    }
    if (x < count)
        vu32_store_partial(pixels + 4 * x, interpolate_at(rows, lefts + x, shares + x), count - x);
}

/* Four sums at a time hide the latency of adding. */
static void add_floats(const float *values, const float *weights, int taps, int count,
                       float *sums) {
    int i = 0;
    for (; i + 4 * SL_LANES <= count; i += 4 * SL_LANES) {
        vf32 sum[4];
#pragma GCC unroll 4
        for (int part = 0; part < 4; part++)
            sum[part] = vf32_load(sums + i + part * SL_LANES);
        for (ptrdiff_t tap = 0; tap < taps; tap++) {
#pragma GCC unroll 4
            for (int part = 0; part < 4; part++)
                sum[part] += vf32_load(values + i + part * SL_LANES + 4 * tap) * weights[tap];
        }
#pragma GCC unroll 4
        for (int part = 0; part < 4; part++)
            vf32_store(sums + i + part * SL_LANES, sum[part]);
    }
    for (; i < count; i++)
        for (int tap = 0; tap < taps; tap++)
            sums[i] += values[i + 4 * tap] * weights[tap];
}

static void add_bytes(const uint8_t *const rows[SL_BYTE_ROWS], const float weights[SL_BYTE_ROWS],
                      int count, float *sums) {
    const uint8_t *from[SL_BYTE_ROWS];
    float by[SL_BYTE_ROWS];
    memcpy(from, rows, sizeof from);
    memcpy(by, weights, sizeof by);
    int i = 0;
    for (; i + SL_LANES <= count; i += SL_LANES) {
        vf32 sum = vf32_load(sums + i);
#pragma GCC unroll 4
        for (int row = 0; row < SL_BYTE_ROWS; row++)
            sum += vf32_from_int((vi32)vu32_load_u8(from[row] + i)) * by[row];
        vf32_store(sums + i, sum);
    }
    for (; i < count; i++)
        for (int row = 0; row < SL_BYTE_ROWS; row++)
            sums[i] += (float)from[row][i] * by[row];
}

static void round_floats(const float *values, int count, uint8_t *bytes) {
    for (int i = 0; i < count; i += SL_LANES)
        vu32_store_u8(bytes + i,
                      (vu32)vf32_truncate(vf32_clamp(vf32_load(values + i), 0, 1) * 255 + 0.5f));
}

const sl_filter_kernels SL_KERNELS(sl_filter_kernel_table) = {
    .filter_across = filter_across,
    .filter_down = filter_down,
    .interpolate = interpolate,
    .add_floats = add_floats,
    .add_bytes = add_bytes,
    .round_floats = round_floats,
};
