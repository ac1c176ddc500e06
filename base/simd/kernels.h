/*
 * Choosing among the forms of a kernel at run time.
 *
 * A file in meson's `kernel_sources` is compiled once per instruction set. It keeps its functions
 * static and exports one table:
 *
 *     SL_DECLARE_KERNELS(struct fill_kernels, sl_fill_kernels);          in its header
 *     const struct fill_kernels SL_KERNELS(sl_fill_kernels) = {...};     in the kernel file
 *     kernels = SL_PICK_KERNELS(context, sl_fill_kernels);               where state changes
 */
#ifndef SL_BASE_SIMD_KERNELS_H
#define SL_BASE_SIMD_KERNELS_H

#include <scanlight/context.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type. */
#define SL_DECLARE_KERNELS(type, name)                                                             \
    extern const type name##_scalar, name##_sse2, name##_avx2, name##_neon
/* NOLINTEND(bugprone-macro-parentheses) */

#if defined(__x86_64__) || defined(__i386__)
#define SL_PICK_KERNELS(context, name)                                                             \
    (sl_context_simd(context) == SL_SIMD_AVX2   ? &name##_avx2                                     \
     : sl_context_simd(context) == SL_SIMD_SSE2 ? &name##_sse2                                     \
                                                : &name##_scalar)
#elif defined(__aarch64__) || defined(__arm__)
#define SL_PICK_KERNELS(context, name)                                                             \
    (sl_context_simd(context) == SL_SIMD_NEON ? &name##_neon : &name##_scalar)
#else
#define SL_PICK_KERNELS(context, name) ((void)(context), &name##_scalar)
#endif

/* The most 32-bit lanes of any form: what a buffer needs as padding for whole-vector loops. */
#define SL_MAX_LANES 8

#endif
