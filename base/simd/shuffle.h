/* Operations that move values between lanes, and arithmetic on their signed halves. */
#ifndef SL_BASE_SIMD_SHUFFLE_H
#define SL_BASE_SIMD_SHUFFLE_H

#include "base/simd/simd.h"

/* In each 32-bit lane, the sum of the products of its two signed halves. */
SL_ALWAYS_INLINE vi32 vi16_dot_pairs(vi16 a, vi16 b) {
#if defined(SL_X86)
    return (vi32)SL_X86(madd_epi16)((sl_x86_int)a, (sl_x86_int)b);
#elif defined(SL_TARGET_NEON)
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    int32x4_t high = vmull_s16(vget_high_s16((int16x8_t)a), vget_high_s16((int16x8_t)b));
    int32x4x2_t halves = vuzpq_s32(low, high);
    return (vi32)vaddq_s32(halves.val[0], halves.val[1]);
#else
    return (vi32){a[0] * b[0] + a[1] * b[1]};
#endif
}

/* (a * b + 2^14) >> 15, for lanes that are not both -32768. */
SL_ALWAYS_INLINE vi16 vi16_mul_fraction(vi16 a, vi16 b) {
#if defined(SL_TARGET_AVX2)
    return (vi16)_mm256_mulhrs_epi16((__m256i)a, (__m256i)b);
#elif defined(SL_TARGET_SSE2)
    __m128i high = _mm_mulhi_epi16((__m128i)a, (__m128i)b);
    __m128i carry = _mm_avg_epu16((__m128i)((vu16)a * (vu16)b >> 14), _mm_setzero_si128());
    return (vi16)_mm_add_epi16(_mm_add_epi16(high, high), carry);
#elif defined(SL_TARGET_NEON)
    return (vi16)vqrdmulhq_s16((int16x8_t)a, (int16x8_t)b);
#else
    return (vi16){(int16_t)((a[0] * b[0] + 0x4000) >> 15), (int16_t)((a[1] * b[1] + 0x4000) >> 15)};
#endif
}

/* `value`, from 0 up to `most`, which is not negative. */
SL_ALWAYS_INLINE vi16 vi16_limit(vi16 value, vi16 most) {
#if defined(SL_X86)
    return (vi16)SL_X86(min_epi16)(SL_X86(max_epi16)((sl_x86_int)value, (sl_x86_int){0}),
                                   (sl_x86_int)most);
#elif defined(SL_TARGET_NEON)
    return (vi16)vminq_s16(vmaxq_s16((int16x8_t)value, vdupq_n_s16(0)), (int16x8_t)most);
#else
    return (vi16){(int16_t)SL_CLAMP(value[0], 0, most[0]), (int16_t)SL_CLAMP(value[1], 0, most[1])};
#endif
}

/* table[indices[i]] in lane i. */
SL_ALWAYS_INLINE vu32 vu32_look_up(const uint32_t *table, const uint8_t *indices) {
#if defined(SL_TARGET_AVX2)
    /* Broadcasting loads and blends use no shuffle unit, and beat the gather instruction. */
    __m256i pairs[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        uint16_t both;
        memcpy(&both, indices + 2 * i, sizeof both);
        pairs[i] = _mm256_blend_epi32(_mm256_set1_epi32((int)table[both & 0xff]),
                                      _mm256_set1_epi32((int)table[both >> 8]), 0xaa);
    }
    return (vu32)_mm256_blend_epi32(_mm256_blend_epi32(pairs[0], pairs[1], 0xcc),
                                    _mm256_blend_epi32(pairs[2], pairs[3], 0xcc), 0xf0);
#elif SL_LANES == 4
    return (vu32){table[indices[0]], table[indices[1]], table[indices[2]], table[indices[3]]};
#else
    return (vu32){table[*indices]};
#endif
}

/* The lanes from last to first. */
SL_ALWAYS_INLINE vu32 vu32_reverse(vu32 lanes) {
#if SL_LANES == 8
    return (vu32){lanes[7], lanes[6], lanes[5], lanes[4], lanes[3], lanes[2], lanes[1], lanes[0]};
#elif SL_LANES == 4
    return (vu32){lanes[3], lanes[2], lanes[1], lanes[0]};
#else
    return lanes;
#endif
}

/* The least of the lanes. */
SL_ALWAYS_INLINE int32_t vi32_least(vi32 lanes) {
#if SL_LANES == 8
    lanes = vi32_min(lanes, (vi32)_mm256_permute4x64_epi64((__m256i)lanes, 0x4e));
#endif
#if defined(SL_X86)
    lanes = vi32_min(lanes, (vi32)SL_X86(shuffle_epi32)((sl_x86_int)lanes, 0x4e));
    lanes = vi32_min(lanes, (vi32)SL_X86(shuffle_epi32)((sl_x86_int)lanes, 0xb1));
    return lanes[0];
#elif defined(SL_TARGET_NEON)
    int32x2_t pair = vmin_s32(vget_low_s32((int32x4_t)lanes), vget_high_s32((int32x4_t)lanes));
    return vget_lane_s32(vpmin_s32(pair, pair), 0);
#else
    return lanes[0];
#endif
}

#if defined(SL_X86)
/* Transposes each square of 4 by 4, which x86 does without crossing the halves of a vector. */
SL_ALWAYS_INLINE void vu32_transpose_quarters(vu32 rows[SL_LANES]) {
#pragma GCC unroll 2
    for (int i = 0; i < SL_LANES; i += 4) {
        sl_x86_int a = SL_X86(unpacklo_epi32)((sl_x86_int)rows[i], (sl_x86_int)rows[i + 1]);
        sl_x86_int b = SL_X86(unpackhi_epi32)((sl_x86_int)rows[i], (sl_x86_int)rows[i + 1]);
        sl_x86_int c = SL_X86(unpacklo_epi32)((sl_x86_int)rows[i + 2], (sl_x86_int)rows[i + 3]);
        sl_x86_int d = SL_X86(unpackhi_epi32)((sl_x86_int)rows[i + 2], (sl_x86_int)rows[i + 3]);
        rows[i] = (vu32)SL_X86(unpacklo_epi64)(a, c);
        rows[i + 1] = (vu32)SL_X86(unpackhi_epi64)(a, c);
        rows[i + 2] = (vu32)SL_X86(unpacklo_epi64)(b, d);
        rows[i + 3] = (vu32)SL_X86(unpackhi_epi64)(b, d);
    }
}
#endif

/* Swaps the rows and columns of a square of SL_LANES vectors. */
SL_ALWAYS_INLINE void vu32_transpose(vu32 rows[SL_LANES]) {
#if defined(SL_X86)
    vu32_transpose_quarters(rows);
#if SL_LANES == 8
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        __m256i upper = (__m256i)rows[i], lower = (__m256i)rows[i + 4];
        rows[i] = (vu32)_mm256_permute2x128_si256(upper, lower, 0x20);
        rows[i + 4] = (vu32)_mm256_permute2x128_si256(upper, lower, 0x31);
    }
#endif
#elif defined(SL_TARGET_NEON)
    uint32x4x2_t even = vzipq_u32((uint32x4_t)rows[0], (uint32x4_t)rows[2]);
    uint32x4x2_t odd = vzipq_u32((uint32x4_t)rows[1], (uint32x4_t)rows[3]);
    uint32x4x2_t left = vzipq_u32(even.val[0], odd.val[0]);
    uint32x4x2_t right = vzipq_u32(even.val[1], odd.val[1]);
    rows[0] = (vu32)left.val[0];
    rows[1] = (vu32)left.val[1];
    rows[2] = (vu32)right.val[0];
    rows[3] = (vu32)right.val[1];
#else
    (void)rows;
#endif
}

/* The columns of the square that starts `offset` bytes into each of SL_LANES rows. */
SL_ALWAYS_INLINE void vu32_load_columns(const uint8_t *const *rows, ptrdiff_t offset,
                                        vu32 columns[SL_LANES]) {
#if defined(SL_TARGET_AVX2)
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++)
        columns[i] =
            (vu32)_mm256_loadu2_m128i((const void *)(rows[i % 4 + 4] + offset + i / 4 * 16),
                                      (const void *)(rows[i % 4] + offset + i / 4 * 16));
    vu32_transpose_quarters(columns);
#else
#pragma GCC unroll 4
    for (int i = 0; i < SL_LANES; i++)
        columns[i] = vu32_load(rows[i] + offset);
    vu32_transpose(columns);
#endif
}

/* SL_LANES values of three bytes, one to a lane. */
SL_ALWAYS_INLINE vu32 vu32_load_u24(const void *from) {
    const uint8_t *bytes = from;
#if defined(SL_TARGET_AVX2)
    __m256i halves = _mm256_loadu2_m128i((const void *)(bytes + 8), from);
    return (vu32)_mm256_shuffle_epi8(halves, _mm256_setr_epi8(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1,
                                                              9, 10, 11, -1, 4, 5, 6, -1, 7, 8, 9,
                                                              -1, 10, 11, 12, -1, 13, 14, 15, -1));
#elif SL_LANES == 4
    uint32_t words[3];
    memcpy(words, bytes, sizeof words);
    return (vu32){words[0], words[0] >> 24 | words[1] << 8, words[1] >> 16 | words[2] << 16,
                  words[2] >> 8} &
           0xffffff;
#else
    return (vu32){bytes[0] | bytes[1] << 8 | bytes[2] << 16};
#endif
}

/* The low three bytes of each lane. */
SL_ALWAYS_INLINE void vu32_store_u24(void *to, vu32 lanes) {
    uint8_t *bytes = to;
#if defined(SL_TARGET_AVX2)
    __m128i order = _mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
    __m256i packed = _mm256_shuffle_epi8((__m256i)lanes, _mm256_broadcastsi128_si256(order));
    __m128i low = _mm256_castsi256_si128(packed), high = _mm256_extracti128_si256(packed, 1);
    _mm_storeu_si128(to, _mm_or_si128(low, _mm_slli_si128(high, 12)));
    _mm_storel_epi64((void *)(bytes + 16), _mm_srli_si128(high, 4));
#elif SL_LANES == 4
    typedef uint64_t pairs __attribute__((vector_size(16)));
    pairs six = ((pairs)lanes & 0xffffff) | ((pairs)lanes >> 8 & UINT64_C(0xffffff000000));
    memcpy(bytes, &(uint64_t){six[0] | six[1] << 48}, 8);
    memcpy(bytes + 8, &(uint32_t){(uint32_t)(six[1] >> 16)}, 4);
#else
    memcpy(bytes, &lanes, 3);
#endif
}

/* The lanes of `first` and then of `second`, each at most 65535, as one vector of 16-bit values. */
SL_ALWAYS_INLINE vu16 vu32_narrow(vu32 first, vu32 second) {
#if defined(SL_TARGET_AVX2)
    return (vu16)_mm256_permute4x64_epi64(_mm256_packus_epi32((__m256i)first, (__m256i)second),
                                          0xd8);
#elif defined(SL_TARGET_SSE2)
    return (vu16)_mm_packs_epi32((__m128i)((vi32)(first << 16) >> 16),
                                 (__m128i)((vi32)(second << 16) >> 16));
#elif defined(SL_TARGET_NEON)
    return (vu16)vcombine_u16(vmovn_u32((uint32x4_t)first), vmovn_u32((uint32x4_t)second));
#else
    return (vu16){(uint16_t)first[0], (uint16_t)second[0]};
#endif
}

#endif
