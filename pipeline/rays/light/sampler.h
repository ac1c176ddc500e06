/*
 * The random numbers of one sample of one pixel. They depend on nothing else, so neither the number
 * of threads nor the pauses between frames change a picture.
 *
 * Each pair is a point of Sobol's sequence, whose first 4, 16 or 64 points fall one in each cell of
 * a grid. For every pixel and every use the points are shuffled and their digits scrambled, in ways
 * that keep this property, so that no pattern shows.
 */
#ifndef SL_PIPELINE_RAYS_SAMPLER_H
#define SL_PIPELINE_RAYS_SAMPLER_H

#include <scanlight/vector.h>

#include "base/random.h"

typedef struct sl_sampler {
    sl_random keys;
    uint32_t reversed_index;
} sl_sampler;

static inline uint32_t sl_reverse_bits(uint32_t bits) {
    bits = (bits & 0x55555555) << 1 | (bits >> 1 & 0x55555555);
    bits = (bits & 0x33333333) << 2 | (bits >> 2 & 0x33333333);
    return __builtin_bswap32((bits & 0x0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f));
}

/* Flips each bit or not, by the key and the bits below it alone. */
static inline uint32_t sl_scramble_bits(uint32_t bits, uint32_t key) {
    bits = (bits ^ bits * 0x9e3779b6u) + key;
    bits *= key >> 15 | 1;
    bits ^= bits * 0x85ebca6au;
    return bits ^ bits * 0xc2b2ae36u;
}

static inline sl_sampler sl_sampler_start(uint64_t seed, int x, int y, int index) {
    sl_random mixer = {seed * UINT64_C(0xd1342543de82ef95) + ((uint64_t)y << 32 | (uint32_t)x)};
    uint64_t high = sl_random_bits(&mixer);
    return (sl_sampler){{high << 32 | sl_random_bits(&mixer)}, sl_reverse_bits((uint32_t)index)};
}

/* A point of the unit square, never on its border. */
static inline sl_vec2 sl_sampler_square(sl_sampler *sampler) {
    uint32_t x =
        sl_reverse_bits(sl_scramble_bits(sampler->reversed_index, sl_random_bits(&sampler->keys)));
    /* The second coordinate's digits are the first's, times Pascal's triangle modulo 2. */
    uint32_t y = x ^ (x & 0xaaaaaaaa) >> 1;
    y ^= (y & 0xcccccccc) >> 2;
    y ^= (y & 0xf0f0f0f0) >> 4;
    y ^= (y & 0xff00ff00) >> 8;
    y ^= y >> 16;
    x = sl_reverse_bits(sl_scramble_bits(x, sl_random_bits(&sampler->keys)));
    y = sl_reverse_bits(sl_scramble_bits(y, sl_random_bits(&sampler->keys)));
    return sl_vec2_make((x + 0.5) * 0x1p-32, (y + 0.5) * 0x1p-32);
}

/* A point within the unit circle. */
static inline sl_vec2 sl_sampler_disk(sl_sampler *sampler) {
    sl_vec2 square = sl_sampler_square(sampler);
    double radius = sqrt(square.x) * (1 - 0x1p-22);
    float angle = (float)(SL_PI * (2 * square.y - 1));
    return sl_vec2_make(radius * cosf(angle), radius * sinf(angle));
}

#endif
