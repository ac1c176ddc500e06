/* Signed integers of many 32-bit words, long enough for every product that exact.c forms. */
#ifndef SL_MODEL_WIDE_H
#define SL_MODEL_WIDE_H

#include <stdint.h>

/* The longest is the side of a centroid: a distance of 9 words times two weights of 6. */
enum {
    SL_WIDE_WORDS = 24
};

typedef struct sl_wide {
    int sign;   /* -1, 0 or 1. */
    int length; /* Words in use, least significant first; the last is not 0. */
    uint32_t words[SL_WIDE_WORDS];
} sl_wide;

void sl_wide_set(sl_wide *result, int64_t value);

/* `result` must not be an operand. */
void sl_wide_multiply(sl_wide *result, const sl_wide *a, const sl_wide *b);

/* sum += a b, for `sign` 1, or sum -= a b, for -1. */
void sl_wide_add_product(sl_wide *sum, int sign, const sl_wide *a, const sl_wide *b);

/* Within two roundings of the value. */
double sl_wide_to_double(const sl_wide *value);

#endif
