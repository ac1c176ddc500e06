/* Floating-point operations that have no operator. Included by simd.h. */
#ifndef SL_BASE_SIMD_REAL_H
#define SL_BASE_SIMD_REAL_H

SL_ALWAYS_INLINE vf32 vf32_from_int(vi32 value) {
    return __builtin_convertvector(value, vf32);
}

/* Toward zero. CPUs disagree outside the range of int32_t, so clamp first. */
SL_ALWAYS_INLINE vi32 vf32_truncate(vf32 value) {
#if defined(SL_X86)
    return (vi32)SL_X86(cvttps_epi32)(value);
#else
    return __builtin_convertvector(value, vi32);
#endif
}

/* `b` where either is NaN, as x86 has it. */
SL_ALWAYS_INLINE vf32 vf32_min(vf32 a, vf32 b) {
#if defined(SL_X86)
    return SL_X86(min_ps)(a, b);
#else
    return vf32_select(a < b, a, b);
#endif
}

/* `b` where either is NaN. */
SL_ALWAYS_INLINE vf32 vf32_max(vf32 a, vf32 b) {
#if defined(SL_X86)
    return SL_X86(max_ps)(a, b);
#else
    return vf32_select(a > b, a, b);
#endif
}

/* NaN becomes `low`. */
SL_ALWAYS_INLINE vf32 vf32_clamp(vf32 value, float low, float high) {
    return vf32_min(vf32_max(value, vf32_splat(low)), vf32_splat(high));
}

SL_ALWAYS_INLINE vf32 vf32_abs(vf32 value) {
    return (vf32)((vi32)value & INT32_MAX);
}

/* To the nearest integer, ties to even; the range is that of vf32_truncate(). */
SL_ALWAYS_INLINE vi32 vf32_round(vf32 value) {
#if defined(SL_X86)
    return (vi32)SL_X86(cvtps_epi32)(value);
#elif defined(SL_TARGET_NEON64)
    return (vi32)vcvtnq_s32_f32((float32x4_t)value);
#else
    /* Adding 2^23 pushes the fraction out of a float; a larger value has none. */
    vf32 shift = (vf32)(((vi32)value & INT32_MIN) | (vi32)vf32_splat(0x1p23f));
    return vf32_truncate(vf32_select(vf32_abs(value) < 0x1p23f, value + shift - shift, value));
#endif
}

/* Toward minus infinity; the range is that of vf32_truncate(). */
SL_ALWAYS_INLINE vi32 vf32_floor(vf32 value) {
#if defined(SL_TARGET_AVX2)
    return vf32_truncate(_mm256_floor_ps(value));
#elif defined(SL_TARGET_NEON64)
    return (vi32)vcvtmq_s32_f32((float32x4_t)value);
#else
    vi32 truncated = vf32_truncate(value);
    return truncated + (vf32_from_int(truncated) > value);
#endif
}

SL_ALWAYS_INLINE vf32 vf32_sqrt(vf32 value) {
#if defined(SL_X86)
    return SL_X86(sqrt_ps)(value);
#elif defined(SL_TARGET_NEON64)
    return (vf32)vsqrtq_f32((float32x4_t)value);
#else
    for (int i = 0; i < SL_LANES; i++)
        value[i] = __builtin_sqrtf(value[i]);
    return value;
#endif
}

/* a * b + c, with one rounding or two. Shading only. */
SL_ALWAYS_INLINE vf32 vf32_mul_add(vf32 a, vf32 b, vf32 c) {
#if defined(SL_TARGET_AVX2)
    return _mm256_fmadd_ps(a, b, c);
#elif defined(SL_TARGET_NEON64)
    return (vf32)vfmaq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b);
#elif defined(SL_TARGET_NEON)
    return (vf32)vmlaq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b);
#else
    return a * b + c;
#endif
}

#endif
