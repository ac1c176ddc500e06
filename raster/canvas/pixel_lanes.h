/*
 * Pixels in vectors, one to a lane, for kernel files. Channels are worked on in pairs, each in 16
 * bits, so that a product of two bytes fits. A "weight" has the same 0 to 255 in both halves.
 */
#ifndef SL_RASTER_CANVAS_PIXEL_LANES_H
#define SL_RASTER_CANVAS_PIXEL_LANES_H

#include "base/simd/simd.h"
#include "raster/canvas/blend_kernels.h"

SL_ALWAYS_INLINE vu16 weight_of(vu32 value) {
#if defined(SL_TARGET_AVX2)
    const __m128i pairs = _mm_setr_epi8(0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13);
    return (vu16)_mm256_shuffle_epi8((__m256i)value, _mm256_set_m128i(pairs, pairs));
#else
    return (vu16)(value | value << 16);
#endif
}

SL_ALWAYS_INLINE vu16 alpha_weight(vu32 colors) {
#if defined(SL_TARGET_AVX2)
    const __m128i pairs = _mm_setr_epi8(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1);
    return (vu16)_mm256_shuffle_epi8((__m256i)colors, _mm256_set_m128i(pairs, pairs));
#else
    return weight_of(colors >> 24);
#endif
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

/* `from` at weight 0 and `to` at 255. */
SL_ALWAYS_INLINE vu16 mix_channels(vu16 from, vu16 to, vu16 weight) {
    return vu16_div255(from * (weight ^ 255) + to * weight);
}

SL_ALWAYS_INLINE vu32 mix_bytes(vu32 from, vu32 to, vu16 weight) {
    return join_bytes(mix_channels(even_bytes(from), even_bytes(to), weight),
                      mix_channels(odd_bytes(from), odd_bytes(to), weight));
}

SL_ALWAYS_INLINE vu32 scale_bytes(vu32 pixels, vu16 weight) {
    return join_bytes(vu16_div255(even_bytes(pixels) * weight),
                      vu16_div255(odd_bytes(pixels) * weight));
}

/* Each half of a lane is a pixel with a weight of its own. */
SL_ALWAYS_INLINE vu32 mix_565(vu32 from, vu32 to, vu16 weight) {
    vu16 a = (vu16)from, b = (vu16)to;
    return (vu32)(mix_channels(a >> 11, b >> 11, weight) << 11 |
                  mix_channels(a >> 5 & 63, b >> 5 & 63, weight) << 5 |
                  mix_channels(a & 31, b & 31, weight));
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

/* Moves each pixel toward `value` by `alpha` times its coverage. */
SL_ALWAYS_INLINE vu32 mix_covered(sl_pixel_layout layout, vu32 pixels, vu32 value, vu16 alpha,
                                  vu32 coverage) {
    vu16 weight = vu16_div255((vu16)coverage * alpha);
    if (layout == SL_PIXELS_8888)
        return mix_bytes(pixels, value, weight_of((vu32)weight));
    /* The upper half of each lane has no weight, so it stays zero. */
    if (layout == SL_PIXELS_565)
        return mix_565(pixels, value, weight);
    return (vu32)mix_channels((vu16)pixels, even_bytes(value), weight);
}

#endif
