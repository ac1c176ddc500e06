/* Arithmetic for shading kernels: vectors in space, powers and angles, a lane to a pixel. */
#ifndef SL_PIPELINE_SCENE_VECTOR_MATH_H
#define SL_PIPELINE_SCENE_VECTOR_MATH_H

#include "base/simd/simd.h"

/* Runs the next statement for each vector of an array whose length is rounded up to whole ones. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared. */
#define FOR_LANES(i, count) for (int i = 0; (i) < (count); (i) += SL_LANES)

typedef struct vvec3 {
    vf32 x, y, z;
} vvec3;

SL_ALWAYS_INLINE vvec3 vvec3_splat(const float xyz[3]) {
    return (vvec3){vf32_splat(xyz[0]), vf32_splat(xyz[1]), vf32_splat(xyz[2])};
}

SL_ALWAYS_INLINE vvec3 vvec3_add(vvec3 a, vvec3 b) {
    return (vvec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

SL_ALWAYS_INLINE vvec3 vvec3_sub(vvec3 a, vvec3 b) {
    return (vvec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

SL_ALWAYS_INLINE vvec3 vvec3_scale(vvec3 v, vf32 factor) {
    return (vvec3){v.x * factor, v.y * factor, v.z * factor};
}

/* v * factor + sum. */
SL_ALWAYS_INLINE vvec3 vvec3_scale_add(vvec3 v, vf32 factor, vvec3 sum) {
    return (vvec3){vf32_mul_add(v.x, factor, sum.x), vf32_mul_add(v.y, factor, sum.y),
                   vf32_mul_add(v.z, factor, sum.z)};
}

SL_ALWAYS_INLINE vf32 vvec3_dot(vvec3 a, vvec3 b) {
    return vf32_mul_add(a.x, b.x, vf32_mul_add(a.y, b.y, a.z * b.z));
}

SL_ALWAYS_INLINE vvec3 vvec3_cross(vvec3 a, vvec3 b) {
    return (vvec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Large but finite for the zero vector, which therefore normalizes to zero. */
SL_ALWAYS_INLINE vf32 vvec3_inverse_length(vvec3 v) {
    return 1.0f / vf32_sqrt(vf32_max(vvec3_dot(v, v), vf32_splat(1e-37f)));
}

SL_ALWAYS_INLINE vvec3 vvec3_normalize(vvec3 v) {
    return vvec3_scale(v, vvec3_inverse_length(v));
}

SL_ALWAYS_INLINE vf32 vf32_lerp(vf32 a, vf32 b, vf32 t) {
    return vf32_mul_add(b - a, t, a);
}

/* `value` where the mask is set, and 0 elsewhere. */
SL_ALWAYS_INLINE vf32 vf32_where(vi32 mask, vf32 value) {
    return (vf32)((vi32)value & mask);
}

/* `yes` where `signs` is negative, and `no` elsewhere. */
SL_ALWAYS_INLINE vi32 vi32_select_by_sign(vi32 signs, vi32 yes, vi32 no) {
#if defined(SL_TARGET_AVX2)
    return (vi32)_mm256_blendv_ps((vf32)no, (vf32)yes, (vf32)signs);
#else
    return vi32_select(signs >> 31, yes, no);
#endif
}

/* From 0 to 1 for any input: NaN gives 0. */
SL_ALWAYS_INLINE vf32 vf32_fraction(vf32 value) {
    value = vf32_clamp(value, -0x1p23f, 0x1p23f);
    return value - vf32_from_int(vf32_floor(value));
}

/* Of a positive value. The exponent is in the bits, and the rest is a series of atanh. */
SL_ALWAYS_INLINE vf32 vf32_log2(vf32 value) {
    const uint32_t root_of_half = 0x3f3504f3;
    vi32 exponent = (vi32)((vu32)value - root_of_half) >> 23;
    vf32 mantissa = (vf32)((vu32)value - ((vu32)exponent << 23));
    vf32 s = (mantissa - 1.0f) / (mantissa + 1.0f), square = s * s;
    vf32 series = vf32_mul_add(square, vf32_splat(0.5989786f), vf32_splat(0.9614706f));
    series = vf32_mul_add(square, series, vf32_splat(2.8853913f));
    return vf32_mul_add(s, series, vf32_from_int(exponent));
}

/* Stops far above the denormal numbers, which are slow on many CPUs. */
SL_ALWAYS_INLINE vf32 vf32_exp2(vf32 value) {
    value = vf32_clamp(value, -40, 40);
    vi32 whole = vf32_round(value);
    vf32 rest = value - vf32_from_int(whole);
    vf32 series = vf32_mul_add(rest, vf32_splat(0.0096763f), vf32_splat(0.0559220f));
    series = vf32_mul_add(rest, series, vf32_splat(0.2402211f));
    series = vf32_mul_add(rest, series, vf32_splat(0.6931210f));
    series = vf32_mul_add(rest, series, vf32_splat(1));
    return (vf32)((vu32)series + ((vu32)whole << 23));
}

/* 0 where `base` is not positive. */
SL_ALWAYS_INLINE vf32 vf32_pow(vf32 base, float exponent) {
    return vf32_where(base > 0.0f, vf32_exp2(vf32_log2(vf32_abs(base)) * exponent));
}

/* atan2(y, x) in turns, from -0.5 to 0.5. */
SL_ALWAYS_INLINE vf32 vf32_turns(vf32 y, vf32 x) {
    vf32 across = vf32_abs(x), up = vf32_abs(y);
    vf32 t = vf32_min(across, up) / vf32_max(vf32_max(across, up), vf32_splat(1e-30f)), s = t * t;
    vf32 angle =
        t * (0.999866f + s * (-0.3302995f + s * (0.180141f + s * (-0.085133f + s * 0.0208351f))));
    vf32 turns = angle * 0.15915494f;
    turns = vf32_select(up > across, 0.25f - turns, turns);
    turns = vf32_select(x < 0.0f, 0.5f - turns, turns);
    return vf32_select(y < 0.0f, -turns, turns);
}

SL_ALWAYS_INLINE vf32 vf32_decode_srgb(vf32 encoded) {
    return vf32_select(encoded > 0.04045f, vf32_pow((encoded + 0.055f) * (1 / 1.055f), 2.4f),
                       encoded * (1 / 12.92f));
}

SL_ALWAYS_INLINE vf32 vf32_encode_srgb(vf32 light) {
    return vf32_select(light > 0.0031308f, vf32_pow(light, 1 / 2.4f) * 1.055f - 0.055f,
                       light * 12.92f);
}

/* Channel 0, 1, 2 or 3 (red, green, blue, alpha) of 0xAARRGGBB, from 0 to 1. */
SL_ALWAYS_INLINE vf32 vf32_from_channel(vu32 colors, int channel) {
    int shift = channel == 3 ? 24 : 16 - 8 * channel;
    return vf32_from_int((vi32)(colors >> shift & 0xff)) * (1 / 255.0f);
}

/*
 * Four floats that belong to one vertex or pixel. Records of them are quick to reach one at a
 * time, and the two functions below turn them into a lane each, and back.
 */
typedef float vquad __attribute__((vector_size(16)));

SL_ALWAYS_INLINE vquad vquad_load(const void *from) {
    vquad quad;
    memcpy(&quad, from, sizeof quad);
    return quad;
}

SL_ALWAYS_INLINE void vquad_store(void *to, vquad quad) {
    memcpy(to, &quad, sizeof quad);
}

/* Transposes each 4x4 block. With one lane there is nothing to do. */
SL_ALWAYS_INLINE void vf32_transpose(vf32 rows[4]) {
#if defined(SL_X86)
    vf32 low01 = SL_X86(unpacklo_ps)(rows[0], rows[1]),
         low23 = SL_X86(unpacklo_ps)(rows[2], rows[3]);
    vf32 top01 = SL_X86(unpackhi_ps)(rows[0], rows[1]),
         top23 = SL_X86(unpackhi_ps)(rows[2], rows[3]);
    rows[0] = SL_X86(shuffle_ps)(low01, low23, 0x44);
    rows[1] = SL_X86(shuffle_ps)(low01, low23, 0xee);
    rows[2] = SL_X86(shuffle_ps)(top01, top23, 0x44);
    rows[3] = SL_X86(shuffle_ps)(top01, top23, 0xee);
#elif defined(SL_TARGET_NEON)
    float32x4x2_t even = vzipq_f32((float32x4_t)rows[0], (float32x4_t)rows[2]);
    float32x4x2_t odd = vzipq_f32((float32x4_t)rows[1], (float32x4_t)rows[3]);
    float32x4x2_t low = vzipq_f32(even.val[0], odd.val[0]),
                  top = vzipq_f32(even.val[1], odd.val[1]);
    rows[0] = (vf32)low.val[0];
    rows[1] = (vf32)low.val[1];
    rows[2] = (vf32)top.val[0];
    rows[3] = (vf32)top.val[1];
#else
    (void)rows;
#endif
}

/* Row `i` of what vf32_gather_quads() transposes: the quads of lanes i and i + 4. */
SL_ALWAYS_INLINE vf32 vf32_load_quads(const float *const records[SL_LANES], size_t offset, int i) {
#if defined(SL_TARGET_AVX2)
    return _mm256_loadu2_m128(records[i + 4] + offset, records[i] + offset);
#elif SL_LANES == 4
    return vf32_load(records[i] + offset);
#else
    return vf32_load(records[0] + offset + i);
#endif
}

/* Lane i of `columns[k]` becomes float number `offset + k` of `records[i]`. Bits are kept. */
SL_ALWAYS_INLINE void vf32_gather_quads(const float *const records[SL_LANES], size_t offset,
                                        vf32 columns[4]) {
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        columns[i] = vf32_load_quads(records, offset, i);
    vf32_transpose(columns);
}

/* The reverse, for SL_LANES records that are `stride` floats apart. Spoils `columns`. */
SL_ALWAYS_INLINE void vf32_scatter_quads(float *records, size_t stride, vf32 columns[4]) {
    vf32_transpose(columns);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
#if defined(SL_TARGET_AVX2)
        _mm256_storeu2_m128(records + (i + 4) * stride, records + i * stride, columns[i]);
#else
        vf32_store(records + i * (SL_LANES == 4 ? stride : 1), columns[i]);
#endif
    }
}

/* The two 32-bit values at `base + places[i] * scale` bytes, for each lane i. */
SL_ALWAYS_INLINE void vu32_gather_pairs(const void *base, const uint32_t *places, size_t place_step,
                                        size_t scale, vu32 *first, vu32 *second) {
#define PAIR(i) ((const void *)((const char *)base + places[(i)*place_step] * scale))
#if defined(SL_X86)
#define TWO_PAIRS(i) _mm_loadh_pi((__m128)_mm_loadl_epi64(PAIR(i)), PAIR((i) + 1))
#if defined(SL_TARGET_AVX2)
    vf32 low = _mm256_set_m128(TWO_PAIRS(4), TWO_PAIRS(0));
    vf32 high = _mm256_set_m128(TWO_PAIRS(6), TWO_PAIRS(2));
#else
    vf32 low = TWO_PAIRS(0), high = TWO_PAIRS(2);
#endif
#undef TWO_PAIRS
    *first = (vu32)SL_X86(shuffle_ps)(low, high, 0x88);
    *second = (vu32)SL_X86(shuffle_ps)(low, high, 0xdd);
#elif defined(SL_TARGET_NEON)
    uint32x4x2_t split = vuzpq_u32(vcombine_u32(vld1_u32(PAIR(0)), vld1_u32(PAIR(1))),
                                   vcombine_u32(vld1_u32(PAIR(2)), vld1_u32(PAIR(3))));
    *first = (vu32)split.val[0];
    *second = (vu32)split.val[1];
#else
    *first = vu32_load(PAIR(0));
    *second = vu32_load((const char *)PAIR(0) + 4);
#endif
#undef PAIR
}

#endif
