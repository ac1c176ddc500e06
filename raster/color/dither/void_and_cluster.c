/*
 * Blue noise by void and cluster. Every dot warms the pixels around it on a torus. Moving dots from
 * the warmest place to the coldest evens out a random start; taking them away warmest first, and
 * adding more coldest first, then ranks every pixel so that each tone is evenly spread.
 */
#include <math.h>

#include "base/context.h"
#include "base/memory.h"
#include "base/random.h"
#include "raster/color/dither/thresholds.h"

enum {
    SIZE = SL_BLUE_NOISE_SIZE,
    PIXELS = SIZE * SIZE,
    REACH = 8,
    FIRST_DOTS = PIXELS / 10,
    /* Added to the heat of a dot's own pixel: dots are then the warmest, and voids the coldest. */
    DOT = 1 << 29
};

struct field {
    int32_t heat[PIXELS];
    int32_t falloff[2 * REACH + 1];
};

static void add_dot(struct field *field, int pixel, int sign) {
    for (int dy = -REACH; dy <= REACH; dy++)
        for (int dx = -REACH; dx <= REACH; dx++)
            field->heat[((pixel / SIZE + dy) & (SIZE - 1)) * SIZE + ((pixel + dx) & (SIZE - 1))] +=
                sign * field->falloff[dy + REACH] * field->falloff[dx + REACH];
    field->heat[pixel] += sign * DOT;
}

/* Takes away the warmest dot for a `sign` of -1, or fills the coldest void for 1. */
static int step(struct field *field, int sign) {
    int best = 0;
    int32_t least = INT32_MAX;
    for (int pixel = 0; pixel < PIXELS; pixel++) {
        if (sign * field->heat[pixel] < least) {
            least = sign * field->heat[pixel];
            best = pixel;
        }
    }
    add_dot(field, best, sign);
    return best;
}

static void rank_pixels(struct field *field, struct field *spare, uint16_t *ranks) {
    const double sigma = 1.7;
    for (int i = -REACH; i <= REACH; i++)
        field->falloff[i + REACH] = (int32_t)ceil(4096 * exp(-i * i / (2 * sigma * sigma)) - 0.01);

    sl_random random = {1};
    for (int dots = 0; dots < FIRST_DOTS;) {
        int pixel = sl_random_int(&random, 0, PIXELS - 1);
        if (field->heat[pixel] < DOT) {
            add_dot(field, pixel, 1);
            dots++;
        }
    }
    for (int moves = 0; moves < PIXELS; moves++) {
        int cluster = step(field, -1);
        if (step(field, 1) == cluster)
            break;
    }

    *spare = *field;
    for (int rank = FIRST_DOTS - 1; rank >= 0; rank--)
        ranks[step(spare, -1)] = (uint16_t)rank;
    for (int rank = FIRST_DOTS; rank < PIXELS; rank++)
        ranks[step(field, 1)] = (uint16_t)rank;
}

static void *create_ranks(sl_context *context) {
    struct field *fields = SL_NEW_ARRAY(context, struct field, 2);
    uint16_t *ranks = fields ? SL_NEW_ARRAY(context, uint16_t, PIXELS) : NULL;
    if (ranks)
        rank_pixels(&fields[0], &fields[1], ranks);
    sl_context_free(context, fields);
    return ranks;
}

const uint16_t *sl_blue_noise_ranks(sl_context *context) {
    static const sl_cache_kind kind = {create_ranks, sl_context_free};
    return sl_context_cache(context, &kind);
}
