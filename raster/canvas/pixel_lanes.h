/*
 * Pixels in vectors, one to a lane, for kernel files. Channels are worked on in pairs, each in 16
 * bits. A "weight" is a fraction of 2^15 in both halves of a lane; 32767 acts as 1 on any byte.
 */
#ifndef SL_RASTER_CANVAS_PIXEL_LANES_H
#define SL_RASTER_CANVAS_PIXEL_LANES_H

#include "base/simd/simd.h"
#include "raster/canvas/blend_kernels.h"

enum {
    WEIGHT_BITS = 15,
    FULL_WEIGHT = (1 << WEIGHT_BITS) - 1
};

/* Rounded products. A channel is a byte or the difference of two. */
SL_ALWAYS_INLINE vu16 weigh(vu16 channels, vu16 weight) {
#if defined(SL_TARGET_AVX2)
    return (vu16)_mm256_mulhrs_epi16((__m256i)channels, (__m256i)weight);
#elif defined(SL_TARGET_SSE2)
    return (vu16)(((vi16)_mm_mulhi_epi16((__m128i)(channels << 2), (__m128i)weight) + 1) >> 1);
#elif defined(SL_TARGET_NEON)
    return (vu16)vqrdmulhq_s16((int16x8_t)channels, (int16x8_t)weight);
#else
    vi16 signs = (vi16)channels;
    return (vu16){(uint16_t)((signs[0] * weight[0] + 0x4000) >> WEIGHT_BITS),
                  (uint16_t)((signs[1] * weight[1] + 0x4000) >> WEIGHT_BITS)};
#endif
}

/* Bytes `low` and `high` of each lane, in both of its halves. */
SL_ALWAYS_INLINE vu16 pick_bytes(vu32 lanes, int low, int high) {
#if defined(SL_TARGET_AVX2)
    const vu32 firsts = {0, 4, 8, 12, 0, 4, 8, 12};
    vu32 order = firsts * 0x01010101 + (uint32_t)(low | high << 8) * 0x10001;
    return (vu16)_mm256_shuffle_epi8((__m256i)lanes, (__m256i)order);
#else
    vu32 half = high == low + 1 ? lanes >> 8 * low & 0xffff
                                : (lanes >> 8 * low & 255) | (lanes >> 8 * high & 255) << 8;
    return (vu16)(half | half << 16);
#endif
}

/* The weight that a lane holds as a number. */
SL_ALWAYS_INLINE vu16 weight_of(vi32 fraction) {
    return pick_bytes((vu32)fraction, 0, 1);
}

/* The weight of one byte of each lane, where 255 is 1. */
SL_ALWAYS_INLINE vu16 byte_weight(vu32 lanes, int byte) {
    return pick_bytes(lanes, byte, byte) >> 1;
}

/* An alpha of 0 to 255, as the factor that covered_weight() takes. */
SL_ALWAYS_INLINE vu16 alpha_factor(uint32_t alpha) {
    return vu16_splat((uint16_t)((alpha * 257 + 1) >> 1));
}

SL_ALWAYS_INLINE vu16 covered_weight(vu32 coverage, vu16 alpha) {
    return vu16_mul_high(pick_bytes(coverage, 0, 0), alpha);
}

SL_ALWAYS_INLINE vu16 even_bytes(vu32 pixels) {
    return (vu16)pixels & 255;
}

SL_ALWAYS_INLINE vu16 odd_bytes(vu32 pixels) {
    return (vu16)pixels >> 8;
}

SL_ALWAYS_INLINE vu32 join_bytes(vu16 even, vu16 odd) {
    return (vu32)(even | odd << 8);
}

SL_ALWAYS_INLINE vu16 mix_channels(vu16 from, vu16 to, vu16 weight) {
    return from + weigh(to - from, weight);
}

SL_ALWAYS_INLINE vu32 mix_bytes(vu32 from, vu32 to, vu16 weight) {
    return join_bytes(mix_channels(even_bytes(from), even_bytes(to), weight),
                      mix_channels(odd_bytes(from), odd_bytes(to), weight));
}

SL_ALWAYS_INLINE vu32 scale_bytes(vu32 pixels, vu16 weight) {
    return join_bytes(weigh(even_bytes(pixels), weight), weigh(odd_bytes(pixels), weight));
}

/* Each half of a lane is a pixel with a weight of its own. */
SL_ALWAYS_INLINE vu32 mix_565(vu32 from, vu32 to, vu16 weight) {
    vu16 a = (vu16)from, b = (vu16)to;
    return (vu32)(mix_channels(a >> 11, b >> 11, weight) << 11 |
                  mix_channels(a >> 5 & 63, b >> 5 & 63, weight) << 5 |
                  mix_channels(a & 31, b & 31, weight));
}

/* A hint that the byte at `offset`, which may lie anywhere, will soon be written. */
SL_ALWAYS_INLINE void prefetch(const void *base, ptrdiff_t offset) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its array. */
    __builtin_prefetch((const void *)((uintptr_t)base + (uintptr_t)offset), 1);
}

/* A vector full of one stored value. */
SL_ALWAYS_INLINE vu32 repeat_pixel(sl_pixel_layout layout, uint32_t value) {
    return vu32_splat(layout == SL_PIXELS_8888  ? value
                      : layout == SL_PIXELS_565 ? value * 0x10001u
                                                : value * 0x1010101u);
}

/* Mixes vectors that are full of pixels, however many that is, by one weight. */
SL_ALWAYS_INLINE vu32 mix_packed(sl_pixel_layout layout, vu32 from, vu32 to, vu16 weight) {
    return layout == SL_PIXELS_565 ? mix_565(from, to, weight) : mix_bytes(from, to, weight);
}

SL_ALWAYS_INLINE vu32 load_pixels(sl_pixel_layout layout, const void *from) {
    return layout == SL_PIXELS_8888  ? vu32_load(from)
           : layout == SL_PIXELS_565 ? vu32_load_u16(from)
                                     : vu32_load_u8(from);
}

SL_ALWAYS_INLINE void store_pixels(sl_pixel_layout layout, void *to, vu32 pixels) {
    if (layout == SL_PIXELS_8888)
        vu32_store(to, pixels);
    else if (layout == SL_PIXELS_565)
        vu32_store_u16(to, pixels);
    else
        vu32_store_u8(to, pixels);
}

/* One pixel in the first lane. */
SL_ALWAYS_INLINE vu32 load_pixel(sl_pixel_layout layout, const void *from) {
    uint32_t value = 0;
    memcpy(&value, from, (size_t)sl_pixel_layout_bytes(layout));
    return (vu32){value};
}

SL_ALWAYS_INLINE void store_pixel(sl_pixel_layout layout, void *to, vu32 pixels) {
    uint32_t value = pixels[0];
    memcpy(to, &value, (size_t)sl_pixel_layout_bytes(layout));
}

/* Moves pixels, one to a lane, toward those of repeat_pixel(). */
SL_ALWAYS_INLINE vu32 mix_pixels(sl_pixel_layout layout, vu32 pixels, vu32 value, vu16 weight) {
    if (layout == SL_PIXELS_8888)
        return mix_bytes(pixels, value, weight);
    if (layout == SL_PIXELS_565)
        return mix_565(pixels, value & 0xffff, weight);
    return (vu32)mix_channels((vu16)pixels, (vu16)(value & 255), weight);
}

/* The same by `alpha`, from alpha_factor(), times each pixel's coverage. */
SL_ALWAYS_INLINE vu32 mix_covered(sl_pixel_layout layout, vu32 pixels, vu32 value, vu16 alpha,
                                  vu32 coverage) {
    return mix_pixels(layout, pixels, value, covered_weight(coverage, alpha));
}

#endif
