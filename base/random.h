/* SplitMix64: a seeded generator whose sequence is the same on every machine. */
#ifndef SL_BASE_RANDOM_H
#define SL_BASE_RANDOM_H

#include <stdint.h>

/* Any value is a good seed: `sl_random random = {42};`. */
typedef struct sl_random {
    uint64_t state;
} sl_random;

static inline uint32_t sl_random_bits(sl_random *random) {
    uint64_t mixed = random->state += UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)((mixed ^ mixed >> 31) >> 32);
}

/* From `low` to `high`, both included. */
static inline int sl_random_int(sl_random *random, int low, int high) {
    uint64_t range = (uint64_t)((int64_t)high - low) + 1;
    return (int)(low + (int64_t)(sl_random_bits(random) * range >> 32));
}

/* From `low` up to, but not, `high`. */
static inline double sl_random_real(sl_random *random, double low, double high) {
    return low + (high - low) * (sl_random_bits(random) * 0x1p-32);
}

#endif
