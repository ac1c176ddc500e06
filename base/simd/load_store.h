/* Vectors to and from memory, at any alignment. Included by simd.h. */
#ifndef SL_BASE_SIMD_LOAD_STORE_H
#define SL_BASE_SIMD_LOAD_STORE_H

SL_ALWAYS_INLINE vu32 vu32_load(const void *from) {
    vu32 lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

SL_ALWAYS_INLINE void vu32_store(void *to, vu32 lanes) {
    memcpy(to, &lanes, sizeof lanes);
}

SL_ALWAYS_INLINE vi32 vi32_load(const void *from) {
    return (vi32)vu32_load(from);
}

SL_ALWAYS_INLINE void vi32_store(void *to, vi32 lanes) {
    vu32_store(to, (vu32)lanes);
}

SL_ALWAYS_INLINE vf32 vf32_load(const void *from) {
    return (vf32)vu32_load(from);
}

SL_ALWAYS_INLINE void vf32_store(void *to, vf32 lanes) {
    vu32_store(to, (vu32)lanes);
}

/* The first `count` lanes, at most SL_LANES, and zeros after them. Touches no other memory. */
SL_ALWAYS_INLINE vu32 vu32_load_partial(const void *from, int count) {
#if defined(SL_TARGET_AVX2)
    return (vu32)_mm256_maskload_epi32(from, (__m256i)(vi32_lane_numbers() < count));
#else
    uint32_t values[SL_LANES] = {0};
    for (int i = 0; i < SL_LANES; i++)
        if (i < count)
            memcpy(&values[i], (const char *)from + 4 * i, 4);
    return vu32_load(values);
#endif
}

SL_ALWAYS_INLINE void vu32_store_partial(void *to, vu32 lanes, int count) {
#if defined(SL_TARGET_AVX2)
    _mm256_maskstore_epi32(to, (__m256i)(vi32_lane_numbers() < count), (__m256i)lanes);
#else
    for (int i = 0; i < SL_LANES; i++)
        if (i < count)
            memcpy((char *)to + 4 * i, &(uint32_t){lanes[i]}, 4);
#endif
}

/* SL_LANES bytes, one to a lane. */
SL_ALWAYS_INLINE vu32 vu32_load_u8(const void *from) {
#if defined(SL_TARGET_AVX2)
    return (vu32)_mm256_cvtepu8_epi32(_mm_loadl_epi64(from));
#elif defined(SL_TARGET_SSE2)
    __m128i zero = _mm_setzero_si128();
    return (vu32)_mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_loadu_si32(from), zero), zero);
#elif defined(SL_TARGET_NEON)
    uint32_t bytes;
    memcpy(&bytes, from, sizeof bytes);
    return (vu32)vmovl_u16(vget_low_u16(vmovl_u8(vreinterpret_u8_u32(vdup_n_u32(bytes)))));
#else
    return (vu32){*(const uint8_t *)from};
#endif
}

/* SL_LANES 16-bit values, one to a lane. */
SL_ALWAYS_INLINE vu32 vu32_load_u16(const void *from) {
#if defined(SL_TARGET_AVX2)
    return (vu32)_mm256_cvtepu16_epi32(_mm_loadu_si128(from));
#elif defined(SL_TARGET_SSE2)
    return (vu32)_mm_unpacklo_epi16(_mm_loadl_epi64(from), _mm_setzero_si128());
#elif defined(SL_TARGET_NEON)
    return (vu32)vmovl_u16(vreinterpret_u16_u8(vld1_u8(from)));
#else
    uint16_t value;
    memcpy(&value, from, sizeof value);
    return (vu32){value};
#endif
}

/* Each lane, which is at most 255, as a byte. */
SL_ALWAYS_INLINE void vu32_store_u8(void *to, vu32 lanes) {
#if defined(SL_TARGET_AVX2)
    __m128i halves = _mm_packs_epi32(_mm256_castsi256_si128((__m256i)lanes),
                                     _mm256_extracti128_si256((__m256i)lanes, 1));
    _mm_storel_epi64(to, _mm_packus_epi16(halves, halves));
#elif defined(SL_TARGET_SSE2)
    __m128i halves = _mm_packs_epi32((__m128i)lanes, (__m128i)lanes);
    _mm_storeu_si32(to, _mm_packus_epi16(halves, halves));
#elif defined(SL_TARGET_NEON)
    uint16x4_t halves = vmovn_u32((uint32x4_t)lanes);
    uint8x8_t bytes = vmovn_u16(vcombine_u16(halves, halves));
    memcpy(to, &bytes, SL_LANES);
#else
    *(uint8_t *)to = (uint8_t)lanes[0];
#endif
}

/* Each lane, which is at most 65535, as 16 bits. */
SL_ALWAYS_INLINE void vu32_store_u16(void *to, vu32 lanes) {
#if defined(SL_TARGET_AVX2)
    _mm_storeu_si128(to, _mm_packus_epi32(_mm256_castsi256_si128((__m256i)lanes),
                                          _mm256_extracti128_si256((__m256i)lanes, 1)));
#elif defined(SL_TARGET_SSE2)
    /* SSE2 packs only signed values, so spread the sign first. */
    __m128i extended = (__m128i)((vi32)(lanes << 16) >> 16);
    _mm_storel_epi64(to, _mm_packs_epi32(extended, extended));
#elif defined(SL_TARGET_NEON)
    vst1_u8(to, vreinterpret_u8_u16(vmovn_u32((uint32x4_t)lanes)));
#else
    memcpy(to, &(uint16_t){(uint16_t)lanes[0]}, 2);
#endif
}

/* Element `index` of an array of 32-bit values, for each lane. */
SL_ALWAYS_INLINE vu32 vu32_gather(const void *array, vi32 index) {
    vu32 lanes = {0};
#pragma GCC unroll 8
    for (int i = 0; i < SL_LANES; i++) {
        uint32_t value;
        memcpy(&value, (const char *)array + (ptrdiff_t)index[i] * 4, sizeof value);
        lanes[i] = value;
    }
    return lanes;
}

#endif
