/* Integer operations that have no operator. Included by simd.h. */
#ifndef SL_BASE_SIMD_INTEGER_H
#define SL_BASE_SIMD_INTEGER_H

SL_ALWAYS_INLINE vi32 vi32_min(vi32 a, vi32 b) {
#if defined(SL_TARGET_AVX2)
    return (vi32)_mm256_min_epi32((__m256i)a, (__m256i)b);
#elif defined(SL_TARGET_NEON)
    return (vi32)vminq_s32((int32x4_t)a, (int32x4_t)b);
#else
    return vi32_select(a < b, a, b);
#endif
}

SL_ALWAYS_INLINE vi32 vi32_max(vi32 a, vi32 b) {
#if defined(SL_TARGET_AVX2)
    return (vi32)_mm256_max_epi32((__m256i)a, (__m256i)b);
#elif defined(SL_TARGET_NEON)
    return (vi32)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
#else
    return vi32_select(a > b, a, b);
#endif
}

SL_ALWAYS_INLINE vi32 vi32_clamp(vi32 value, int32_t low, int32_t high) {
    return vi32_min(vi32_max(value, vi32_splat(low)), vi32_splat(high));
}

SL_ALWAYS_INLINE vi32 vi32_abs(vi32 value) {
#if defined(SL_TARGET_AVX2)
    return (vi32)_mm256_abs_epi32((__m256i)value);
#elif defined(SL_TARGET_NEON)
    return (vi32)vabsq_s32((int32x4_t)value);
#else
    vu32 sign = (vu32)(value >> 31);
    return (vi32)(((vu32)value ^ sign) - sign);
#endif
}

/* The upper half of each 32-bit product. */
SL_ALWAYS_INLINE vu16 vu16_mul_high(vu16 a, vu16 b) {
#if defined(SL_X86)
    return (vu16)SL_X86(mulhi_epu16)((sl_x86_int)a, (sl_x86_int)b);
#elif defined(SL_TARGET_NEON)
    uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    uint32x4_t high = vmull_u16(vget_high_u16((uint16x8_t)a), vget_high_u16((uint16x8_t)b));
    return (vu16)vcombine_u16(vshrn_n_u32(low, 16), vshrn_n_u32(high, 16));
#else
    return (vu16){(uint32_t)a[0] * b[0] >> 16, (uint32_t)a[1] * b[1] >> 16};
#endif
}

/* sl_div255() in every lane. */
SL_ALWAYS_INLINE vu16 vu16_div255(vu16 product) {
#if defined(SL_TARGET_NEON)
    return (vu16)vrshrq_n_u16(vrsraq_n_u16((uint16x8_t)product, (uint16x8_t)product, 8), 8);
#else
    return vu16_mul_high(product + 128, vu16_splat(257));
#endif
}

/* Sums that stop at 255. */
SL_ALWAYS_INLINE vu8 vu8_add_saturate(vu8 a, vu8 b) {
#if defined(SL_X86)
    return (vu8)SL_X86(adds_epu8)((sl_x86_int)a, (sl_x86_int)b);
#elif defined(SL_TARGET_NEON)
    return (vu8)vqaddq_u8((uint8x16_t)a, (uint8x16_t)b);
#else
    vu8 sum = a + b;
    return sum | (vu8)(sum < a);
#endif
}

#endif
