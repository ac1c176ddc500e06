/*
 * The vector layer, for kernel files only (see kernels.h).
 *
 * A vector is SL_LANES values of 32 bits; the scalar reference has one lane. The types are the
 * compiler's, so + - * / & | ^ << >> work on them, also with a scalar on one side, `v[i]` is a
 * lane, a cast keeps the bits, and a comparison gives a vi32 mask of -1 and 0. What has no operator
 * is here. Each function gives the same bits in every form, except those marked "shading only".
 */
#ifndef SL_BASE_SIMD_SIMD_H
#define SL_BASE_SIMD_SIMD_H

#include <string.h>

#include "base/numeric.h"
#include "base/simd/kernels.h"

#if defined(SL_TARGET_AVX2)
#include <immintrin.h>
#define SL_LANES 8
#define SL_KERNELS(name) name##_avx2
#define SL_X86(operation) _mm256_##operation
typedef __m256i sl_x86_int;
#elif defined(SL_TARGET_SSE2)
#include <emmintrin.h>
#define SL_LANES 4
#define SL_KERNELS(name) name##_sse2
#define SL_X86(operation) _mm_##operation
typedef __m128i sl_x86_int;
#elif defined(SL_TARGET_NEON)
#include <arm_neon.h>
#define SL_LANES 4
#define SL_KERNELS(name) name##_neon
#else
#define SL_LANES 1
#define SL_KERNELS(name) name##_scalar
#endif

#if defined(SL_TARGET_NEON) && defined(__aarch64__)
#define SL_TARGET_NEON64
#endif

typedef float vf32 __attribute__((vector_size(4 * SL_LANES)));
typedef int32_t vi32 __attribute__((vector_size(4 * SL_LANES)));
typedef uint32_t vu32 __attribute__((vector_size(4 * SL_LANES)));
/* The same bits as twice or four times as many narrower lanes. */
typedef int16_t vi16 __attribute__((vector_size(4 * SL_LANES)));
typedef uint16_t vu16 __attribute__((vector_size(4 * SL_LANES)));
typedef uint8_t vu8 __attribute__((vector_size(4 * SL_LANES)));

#include "base/simd/lanes.h"

#include "base/simd/integer.h"
#include "base/simd/load_store.h"
#include "base/simd/real.h"

#endif
