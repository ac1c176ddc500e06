/* Integers of 128 bits in two's complement: an ellipse's equation needs four times those of int. */
#ifndef SL_RASTER_PRIMITIVES_CURVES_WIDE_INT_H
#define SL_RASTER_PRIMITIVES_CURVES_WIDE_INT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct sl_wide {
    uint64_t high, low;
} sl_wide;

static inline sl_wide sl_wide_add(sl_wide a, sl_wide b) {
    uint64_t low = a.low + b.low;
    return (sl_wide){a.high + b.high + (low < a.low), low};
}

static inline sl_wide sl_wide_sub(sl_wide a, sl_wide b) {
    return (sl_wide){a.high - b.high - (a.low < b.low), a.low - b.low};
}

static inline sl_wide sl_wide_product(uint64_t a, uint64_t b) {
    uint64_t a_low = (uint32_t)a, a_high = a >> 32, b_low = (uint32_t)b, b_high = b >> 32;
    uint64_t one = a_low * b_high, other = a_high * b_low;
    sl_wide sum =
        sl_wide_add((sl_wide){a_high * b_high, a_low * b_low}, (sl_wide){one >> 32, one << 32});
    return sl_wide_add(sum, (sl_wide){other >> 32, other << 32});
}

static inline bool sl_wide_is_negative(sl_wide value) {
    return value.high >> 63;
}

#endif
