/* Small arithmetic that C lacks. */
#ifndef SL_BASE_NUMERIC_H
#define SL_BASE_NUMERIC_H

#include <limits.h>
#include <stdint.h>

#define SL_COUNT(array) (sizeof(array) / sizeof(array)[0])

/* These evaluate their arguments twice. SL_CLAMP turns NaN into `low`. */
#define SL_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SL_MAX(a, b) ((a) > (b) ? (a) : (b))
#define SL_CLAMP(value, low, high) ((value) > (low) ? SL_MIN(value, high) : (low))
#define SL_SWAP(a, b)                                                                              \
    do {                                                                                           \
        __typeof__(a) swapped_ = (a);                                                              \
        (a) = (b);                                                                                 \
        (b) = swapped_;                                                                            \
    } while (0)

/* For a helper whose constant arguments must specialize its caller's loop. */
#define SL_ALWAYS_INLINE static inline __attribute__((always_inline))

/* Truncates, stopping at the limits of int where a cast would be undefined. */
static inline int sl_saturate_int(double value) {
    return (int)SL_CLAMP(value, (double)INT_MIN, (double)INT_MAX);
}

/* Division that rounds toward minus infinity; `divisor` is positive. */
static inline int64_t sl_floor_div(int64_t value, int64_t divisor) {
    return value / divisor - (value % divisor < 0);
}

/* value / 255, rounded to nearest, for a product of two bytes. */
static inline uint32_t sl_div255(uint32_t value) {
    return (value + 128) * 257 >> 16;
}

#endif
