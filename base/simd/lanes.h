/* Filling, choosing and testing lanes. Included by simd.h. */
#ifndef SL_BASE_SIMD_LANES_H
#define SL_BASE_SIMD_LANES_H

/* Subtracting zero spreads a scalar over the lanes, and keeps even the sign of a zero. */
SL_ALWAYS_INLINE vf32 vf32_splat(float value) {
    return value - (vf32){0};
}

SL_ALWAYS_INLINE vi32 vi32_splat(int32_t value) {
    return value - (vi32){0};
}

SL_ALWAYS_INLINE vu32 vu32_splat(uint32_t value) {
    return value - (vu32){0};
}

SL_ALWAYS_INLINE vu16 vu16_splat(uint16_t value) {
    return (vu16)vu32_splat(value * 0x10001u);
}

/* 0, 1, 2, ... */
SL_ALWAYS_INLINE vi32 vi32_lane_numbers(void) {
    static const int32_t numbers[SL_MAX_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    vi32 lanes;
    memcpy(&lanes, numbers, sizeof lanes);
    return lanes;
}

/* `yes` where the mask is -1, `no` where it is 0. */
SL_ALWAYS_INLINE vi32 vi32_select(vi32 mask, vi32 yes, vi32 no) {
#if defined(SL_TARGET_AVX2)
    return (vi32)_mm256_blendv_epi8((__m256i)no, (__m256i)yes, (__m256i)mask);
#else
    return (yes & mask) | (no & ~mask);
#endif
}

SL_ALWAYS_INLINE vu32 vu32_select(vi32 mask, vu32 yes, vu32 no) {
    return (vu32)vi32_select(mask, (vi32)yes, (vi32)no);
}

SL_ALWAYS_INLINE vf32 vf32_select(vi32 mask, vf32 yes, vf32 no) {
    return (vf32)vi32_select(mask, (vi32)yes, (vi32)no);
}

/* Bit i is the sign of lane i. */
SL_ALWAYS_INLINE unsigned vi32_sign_bits(vi32 lanes) {
#if defined(SL_X86)
    return (unsigned)SL_X86(movemask_ps)((vf32)lanes);
#elif defined(SL_TARGET_NEON)
    uint32x4_t bits = (uint32x4_t)((lanes >> 31) & (vi32){1, 2, 4, 8});
    uint32x2_t pairs = vorr_u32(vget_low_u32(bits), vget_high_u32(bits));
    return vget_lane_u32(vpadd_u32(pairs, pairs), 0);
#else
    return lanes[0] < 0;
#endif
}

SL_ALWAYS_INLINE bool vi32_any(vi32 mask) {
    return vi32_sign_bits(mask) != 0;
}

SL_ALWAYS_INLINE bool vi32_all(vi32 mask) {
    return vi32_sign_bits(mask) == (1u << SL_LANES) - 1;
}

#endif
