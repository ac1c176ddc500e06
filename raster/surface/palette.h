/* The inside of a palette. */
#ifndef SL_RASTER_SURFACE_PALETTE_H
#define SL_RASTER_SURFACE_PALETTE_H

#include <stdatomic.h>

#include <scanlight/palette.h>

enum {
    SL_PALETTE_MEMO_BITS = 12
};

/* Colors split for a vector search: two channels in each value, 16 bits apiece. */
typedef struct sl_split_colors {
    uint32_t red_blue[SL_MAX_PALETTE_SIZE], alpha_green[SL_MAX_PALETTE_SIZE];
} sl_split_colors;

struct sl_palette {
    sl_context *context;
    int size, capacity;
    uint32_t version;
    sl_color colors[SL_MAX_PALETTE_SIZE]; /* Opaque black past `size`. */

    /* What sl_palette_changed() derives from the colors. */
    uint32_t premultiplied[SL_MAX_PALETTE_SIZE];
    sl_split_colors split; /* Copies of entry 0 past `size`, which lose every tie. */
    bool opaque;
    bool gray_ramp;     /* All of it runs evenly from black to white. */
    int cube_levels[3]; /* Of red, green and blue if it starts as a uniform palette; else 0. */

    /* Recent answers of the nearest-entry search, which readers on any thread share. */
    atomic_bool memo_used;
    _Atomic uint32_t memo[1 << SL_PALETTE_MEMO_BITS];
};

/* The palette that a new surface of `bits` bits gets. */
sl_palette *sl_palette_create_default(sl_context *context, int bits, sl_error *error);

/* Call after writing `size` or `colors`. */
void sl_palette_changed(sl_palette *palette);

int sl_palette_nearest_premultiplied(const sl_palette *palette, uint32_t premultiplied);

/* Level `index` of `count` that run evenly from 0 to 255. */
static inline uint32_t sl_even_level(int index, int count) {
    return count > 1 ? (uint32_t)((index * 510 + count - 1) / (2 * count - 2)) : 0;
}

#endif
