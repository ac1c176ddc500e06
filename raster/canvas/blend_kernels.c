/*
 * Solid colors and SL_OPERATOR_OVER, in place. A run that is not a whole number of vectors ends
 * with one that overlaps its neighbor. That last vector is worked out first, from pixels that are
 * still untouched, so the overlap gets the same result twice.
 */
#include "raster/canvas/pixel_lanes.h"
#include "raster/surface/rgb565.h"

enum {
    VECTOR_BYTES = 4 * SL_LANES,
    CACHE_LINE = 64,
    ROWS_AHEAD = 4,
    WIDE_ROW = 384, /* Bytes. */
    BYTES_AHEAD = 8192
};

/* Rows lie too far apart for the CPU to foresee. */
SL_ALWAYS_INLINE void prefetch_row(const uint8_t *row, int bytes) {
    for (int i = 0; i < bytes; i += CACHE_LINE)
        __builtin_prefetch(row + i, 1);
    __builtin_prefetch(row + bytes - 1, 1);
}

SL_ALWAYS_INLINE vu32 paint_packed(sl_pixel_layout layout, bool opaque, const uint8_t *pixels,
                                   vu32 value, vu16 weight) {
    return opaque ? value : mix_packed(layout, vu32_load(pixels), value, weight);
}

/* Long rows are worth aligning, and memory keeps up best when asked for a line at a time. */
SL_ALWAYS_INLINE void paint_wide_row(sl_pixel_layout layout, bool opaque, uint8_t *row, int bytes,
                                     vu32 value, vu16 weight, ptrdiff_t ahead) {
    uint8_t *last = row + bytes - VECTOR_BYTES;
    vu32 head = paint_packed(layout, opaque, row, value, weight);
    vu32 tail = paint_packed(layout, opaque, last, value, weight);
    uint8_t *at =
        row + (-(uintptr_t)row % VECTOR_BYTES & -(uintptr_t)sl_pixel_layout_bytes(layout));
    prefetch(row, ahead);
    for (; at + CACHE_LINE <= last; at += CACHE_LINE) {
        prefetch(at, ahead + CACHE_LINE);
#pragma GCC unroll 4
        for (int i = 0; i < CACHE_LINE; i += VECTOR_BYTES)
            vu32_store(at + i, paint_packed(layout, opaque, at + i, value, weight));
    }
    prefetch(row + bytes - 1, ahead);
    for (; at < last; at += VECTOR_BYTES)
        vu32_store(at, paint_packed(layout, opaque, at, value, weight));
    vu32_store(row, head);
    vu32_store(last, tail);
}

SL_ALWAYS_INLINE void paint_block(sl_pixel_layout layout, bool opaque, const sl_block *block,
                                  uint32_t stored, uint32_t alpha) {
    const int size = sl_pixel_layout_bytes(layout), bytes = block->width * size;
    const ptrdiff_t stride = block->stride;
    const vu32 value = repeat_pixel(layout, stored);
    const vu16 weight = covered_weight(vu32_splat(255), alpha_factor(alpha));
    uint8_t *const pixels = block->pixels;
    const int height = block->height;
    if (bytes < VECTOR_BYTES) {
        for (int y = 0; y < height; y++) {
            for (uint8_t *at = pixels + y * stride, *end = at + bytes; at < end; at += size)
                store_pixel(layout, at,
                            opaque ? value
                                   : mix_packed(layout, load_pixel(layout, at), value, weight));
        }
        return;
    }
    if (bytes >= WIDE_ROW) {
        const int lead = SL_CLAMP(BYTES_AHEAD / bytes, 1, 2 * ROWS_AHEAD);
        for (int y = 0; y < height; y++)
            paint_wide_row(layout, opaque, pixels + y * stride, bytes, value, weight,
                           y + lead < height ? lead * stride : 0);
        return;
    }
    for (int y = 0; y < height; y++) {
        uint8_t *row = pixels + y * stride, *last = row + bytes - VECTOR_BYTES;
        if (y + ROWS_AHEAD < height && (!opaque || bytes > CACHE_LINE))
            prefetch_row(row + ROWS_AHEAD * stride, bytes);
        vu32 tail = paint_packed(layout, opaque, last, value, weight);
        for (; row < last; row += VECTOR_BYTES)
            vu32_store(row, paint_packed(layout, opaque, row, value, weight));
        vu32_store(last, tail);
    }
}

SL_ALWAYS_INLINE void mix_masked(sl_pixel_layout layout, const sl_block *block, uint32_t stored,
                                 uint32_t alpha, const uint8_t *mask, ptrdiff_t mask_stride) {
    const sl_block to = *block;
    const int size = sl_pixel_layout_bytes(layout), last = to.width - SL_LANES;
    const vu32 value = repeat_pixel(layout, stored);
    const vu16 weight = alpha_factor(alpha);
    for (int y = 0; y < to.height; y++) {
        uint8_t *row = to.pixels + y * to.stride;
        const uint8_t *coverage = mask + y * mask_stride;
        if (last < 0) {
            for (int x = 0; x < to.width; x++)
                store_pixel(layout, row + x * size,
                            mix_covered(layout, load_pixel(layout, row + x * size), value, weight,
                                        (vu32){coverage[x]}));
            continue;
        }
        vu32 tail = mix_covered(layout, load_pixels(layout, row + last * size), value, weight,
                                vu32_load_u8(coverage + last));
        for (int x = 0; x < last; x += SL_LANES)
            store_pixels(layout, row + x * size,
                         mix_covered(layout, load_pixels(layout, row + x * size), value, weight,
                                     vu32_load_u8(coverage + x)));
        store_pixels(layout, row + last * size, tail);
    }
}

#define SOLID_KERNELS(layout)                                                                      \
    static void store_solid_##layout(const sl_block *block, uint32_t value) {                      \
        paint_block(SL_PIXELS_##layout, true, block, value, 255);                                  \
    }                                                                                              \
    static void mix_solid_##layout(const sl_block *block, uint32_t value, uint32_t alpha) {        \
        paint_block(SL_PIXELS_##layout, false, block, value, alpha);                               \
    }                                                                                              \
    static void mix_masked_##layout(const sl_block *block, uint32_t value, uint32_t alpha,         \
                                    const uint8_t *coverage, ptrdiff_t stride) {                   \
        mix_masked(SL_PIXELS_##layout, block, value, alpha, coverage, stride);                     \
    }
SOLID_KERNELS(8888)
SOLID_KERNELS(565)
SOLID_KERNELS(8)

SL_ALWAYS_INLINE vu32 over(sl_pixel_layout layout, vu32 pixels, vu32 colors) {
    vu32 below = layout == SL_PIXELS_565 ? from_rgb565(pixels, NULL) : pixels;
    vu32 sum =
        (vu32)vu8_add_saturate((vu8)colors, (vu8)scale_bytes(below, byte_weight(~colors, 3)));
    return layout == SL_PIXELS_565 ? to_rgb565(sum, NULL) : sum;
}

SL_ALWAYS_INLINE vu32 over_at(sl_pixel_layout layout, bool masked, const uint8_t *row,
                              const uint8_t *colors, const uint8_t *coverage, int x) {
    vu32 source = vu32_load(colors + 4 * x);
    if (masked)
        source = scale_bytes(source, byte_weight(vu32_load_u8(coverage + x), 0));
    return over(layout, load_pixels(layout, row + x * sl_pixel_layout_bytes(layout)), source);
}

SL_ALWAYS_INLINE void over_row(sl_pixel_layout layout, bool masked, uint8_t *row, int count,
                               const uint8_t *colors, const uint8_t *coverage, ptrdiff_t ahead) {
    const int size = sl_pixel_layout_bytes(layout), last = count - SL_LANES;
    if (last < 0) {
        for (int x = 0; x < count; x++) {
            vu32 source = load_pixel(SL_PIXELS_8888, colors + 4 * x);
            if (masked)
                source = scale_bytes(source, byte_weight((vu32){coverage[x]}, 0));
            store_pixel(layout, row + x * size,
                        over(layout, load_pixel(layout, row + x * size), source));
        }
        return;
    }
    vu32 tail = over_at(layout, masked, row, colors, coverage, last);
    for (int x = 0; x < last; x += SL_LANES) {
        if (!masked)
            prefetch(row + x * size, ahead);
        store_pixels(layout, row + x * size, over_at(layout, masked, row, colors, coverage, x));
    }
    if (!masked)
        prefetch(row + count * size - 1, ahead);
    store_pixels(layout, row + last * size, tail);
}

SL_ALWAYS_INLINE void over_block(sl_pixel_layout layout, const sl_block *block,
                                 const uint8_t *colors, ptrdiff_t color_stride) {
    const sl_block to = *block;
    for (int y = 0; y < to.height; y++)
        over_row(layout, false, to.pixels + y * to.stride, to.width, colors + y * color_stride,
                 NULL, y + ROWS_AHEAD < to.height ? ROWS_AHEAD * to.stride : 0);
}

#define COLOR_KERNELS(layout)                                                                      \
    static void over_##layout(const sl_block *block, const void *colors, ptrdiff_t stride) {       \
        over_block(SL_PIXELS_##layout, block, colors, stride);                                     \
    }                                                                                              \
    static void over_masked_##layout(void *pixels, int count, const uint32_t *colors,              \
                                     const uint8_t *coverage) {                                    \
        over_row(SL_PIXELS_##layout, true, pixels, count, (const uint8_t *)colors, coverage, 0);   \
    }
COLOR_KERNELS(8888)
COLOR_KERNELS(565)

static void multiply(uint8_t *product, const uint8_t *a, const uint8_t *b, int count) {
    int i = 0;
    for (; i + VECTOR_BYTES <= count; i += VECTOR_BYTES) {
        vu32 left = vu32_load(a + i), right = vu32_load(b + i);
        vu32_store(product + i, join_bytes(vu16_div255(even_bytes(left) * even_bytes(right)),
                                           vu16_div255(odd_bytes(left) * odd_bytes(right))));
    }
    for (; i < count; i++)
        product[i] = (uint8_t)sl_div255((uint32_t)a[i] * b[i]);
}

const sl_blend_kernels SL_KERNELS(sl_blend_kernels) = {
    .solid = {[SL_PIXELS_8888] = {store_solid_8888, mix_solid_8888, mix_masked_8888},
              [SL_PIXELS_565] = {store_solid_565, mix_solid_565, mix_masked_565},
              [SL_PIXELS_8] = {store_solid_8, mix_solid_8, mix_masked_8}},
    .argb8888 = {over_8888, over_masked_8888},
    .rgb565 = {over_565, over_masked_565},
    .multiply = multiply,
};
