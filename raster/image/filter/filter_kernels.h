/* The inner loops of filtering. Buffers are padded to whole vectors unless a comment says not. */
#ifndef SL_RASTER_IMAGE_FILTER_FILTER_KERNELS_H
#define SL_RASTER_IMAGE_FILTER_FILTER_KERNELS_H

#include "base/simd/kernels.h"

enum {
    SL_FILTER_GROUP = SL_MAX_LANES, /* Rows that are filtered across at once. */
    SL_WEIGHT_ONE = 1 << 14,
    SL_BYTE_ROWS = 4 /* Rows that add_bytes() takes. */
};

/* A strip of an axis. Each weight is in both halves of its word. */
typedef struct sl_integer_axis {
    int count, taps, step;
    const int *starts;
    const uint32_t *weights;
} sl_integer_axis;

/* Two source rows to mix. A share is in 65535ths, in both halves of its word. */
typedef struct sl_row_pair {
    const uint8_t *upper, *lower;
    uint32_t lower_share;
    uint32_t set; /* Or-ed into each result. */
} sl_row_pair;

typedef struct sl_filter_kernels {
    /*
     * Filters rows that hold `columns` source pixels from the axis's first start on, unpadded, with
     * `set` or-ed into each. `scratch` has 64 bytes a column, and a result has 8 bytes a pixel.
     */
    void (*filter_across)(const uint8_t *const rows[SL_FILTER_GROUP], int columns, uint32_t set,
                          const sl_integer_axis *axis, void *scratch,
                          uint8_t *const results[SL_FILTER_GROUP]);
    /* Sums such results into `count` pixels, which need no padding. */
    void (*filter_down)(const uint8_t *const *rows, const uint32_t *weights, int taps, bool opaque,
                        int count, uint8_t *pixels);
    /* Pixel i, of `count` with no padding, takes shares[i] from the column after lefts[i]. */
    void (*interpolate)(sl_row_pair rows, const int *lefts, const uint32_t *shares, int count,
                        uint8_t *pixels);

    /* sums[i] += weights[t] * values[i + 4 t], for every tap t. */
    void (*add_floats)(const float *values, const float *weights, int taps, int count, float *sums);
    /* sums[i] += weights[r] * rows[r][i], for every row r, with no padding. */
    void (*add_bytes)(const uint8_t *const rows[SL_BYTE_ROWS], const float weights[SL_BYTE_ROWS],
                      int count, float *sums);
    /* Fractions to bytes. */
    void (*round_floats)(const float *values, int count, uint8_t *bytes);
} sl_filter_kernels;

SL_DECLARE_KERNELS(sl_filter_kernels, sl_filter_kernel_table);

#endif
