/* Counting a picture's colors for the quantizers, and the cases that need none. */
#include "raster/color/quantize/quantize.h"

#include <scanlight/dither.h>

#include "base/error.h"
#include "base/memory.h"
#include "raster/surface/surface.h"

/* The eye tells greens apart best and blues worst, so spare levels go to green, then red. */
static void make_uniform(sl_palette *palette, int size) {
    if (size < 8) {
        palette->size = size;
        for (int i = 0; i < size; i++)
            palette->colors[i] = 0xff000000u | sl_even_level(i, size) * 0x010101;
        return;
    }
    int blues = 2;
    while ((blues + 1) * (blues + 1) * (blues + 1) <= size)
        blues++;
    int reds = blues * (blues + 1) * (blues + 1) <= size ? blues + 1 : blues;
    sl_palette_set_uniform(palette, reds, size / (reds * blues), blues, NULL);
}

/* False as soon as there are more than `size`. */
static bool take_own_colors(const sl_surface *source, int size, sl_palette *palette) {
    enum {
        SLOT_BITS = 10
    };
    uint16_t slots[1 << SLOT_BITS] = {0}; /* One more than an entry's index. */
    palette->size = 0;
    for (int y = 0; y < source->height; y++) {
        for (int x = 0; x < source->width; x += SL_ROW_CHUNK) {
            sl_color colors[SL_ROW_CHUNK];
            int count = SL_MIN(source->width - x, SL_ROW_CHUNK);
            sl_row_load_straight(source, x, y, count, colors);
            for (int i = 0; i < count; i++) {
                sl_color color = colors[i] >> 24 ? colors[i] : 0;
                uint32_t slot = color * 0x9e3779b1u >> (32 - SLOT_BITS);
                while (slots[slot] && palette->colors[slots[slot] - 1] != color)
                    slot = (slot + 1) % SL_COUNT(slots);
                if (slots[slot])
                    continue;
                if (palette->size == size)
                    return false;
                palette->colors[palette->size++] = color;
                slots[slot] = (uint16_t)palette->size;
            }
        }
    }
    return true;
}

/* Sums of the bits below the grid's fit, even for the largest picture. */
struct cell {
    uint32_t pixels, remainders[3];
};

/* Returns whether any pixel is mostly transparent; those are not counted. */
SL_ALWAYS_INLINE bool count_pixels(const sl_surface *source, int bits, struct cell *cells) {
    int shift = 8 - bits;
    bool transparent = false;
    for (int y = 0; y < source->height; y++) {
        for (int x = 0; x < source->width; x += SL_ROW_CHUNK) {
            sl_color colors[SL_ROW_CHUNK];
            int count = SL_MIN(source->width - x, SL_ROW_CHUNK);
            sl_row_load_straight(source, x, y, count, colors);
            for (int i = 0; i < count; i++) {
                uint32_t red = colors[i] >> 16 & 0xff, green = colors[i] >> 8 & 0xff;
                uint32_t blue = colors[i] & 0xff, low = (1u << shift) - 1;
                if (colors[i] >> 24 < 128) {
                    transparent = true;
                    continue;
                }
                struct cell *cell =
                    &cells[(red >> shift) << 2 * bits | (green >> shift) << bits | blue >> shift];
                cell->pixels++;
                cell->remainders[0] += blue & low;
                cell->remainders[1] += green & low;
                cell->remainders[2] += red & low;
            }
        }
    }
    return transparent;
}

/* `tallies` may be NULL, to count them. */
static size_t list_cells(const struct cell *cells, int bits, sl_tally *tallies) {
    size_t count = 0;
    for (uint32_t i = 0; i < 1u << 3 * bits; i++) {
        uint32_t pixels = cells[i].pixels;
        if (pixels && tallies) {
            sl_color color = SL_RGB(0, 0, 0);
            for (int channel = 0; channel < 3; channel++)
                color |= (((i >> bits * channel) << (8 - bits) & 0xff) +
                          (cells[i].remainders[channel] + pixels / 2) / pixels)
                         << 8 * channel;
            tallies[count] = (sl_tally){color, pixels};
        }
        count += pixels > 0;
    }
    return count;
}

struct census {
    sl_tally *tallies; /* NULL when memory runs out. */
    size_t count;
    bool transparent;
};

SL_ALWAYS_INLINE struct census take_census(const sl_surface *source, int bits) {
    struct census census = {0};
    struct cell *cells = SL_NEW_ARRAY(source->context, struct cell, (size_t)1 << 3 * bits);
    if (!cells)
        return census;
    census.transparent = count_pixels(source, bits, cells);
    census.count = list_cells(cells, bits, NULL);
    census.tallies = SL_NEW_ARRAY(source->context, sl_tally, census.count);
    if (census.tallies)
        list_cells(cells, bits, census.tallies);
    sl_context_free(source->context, cells);
    return census;
}

static bool quantize(const sl_surface *source, int size, sl_quantizer method, sl_palette *palette) {
    /* A coarse grid is quick, and enough unless the colors crowd into a few cells for each entry.
     */
    struct census census = take_census(source, 5);
    if (census.tallies && census.count < 16 * (size_t)size && method != SL_QUANTIZER_POPULARITY) {
        sl_context_free(source->context, census.tallies);
        census = take_census(source, 6);
    }
    if (!census.tallies)
        return false;

    int opaque_size = SL_MAX(size - census.transparent, 1);
    if (census.count == 0)
        palette->size = 0;
    else if (method == SL_QUANTIZER_POPULARITY)
        sl_quantize_by_popularity(census.tallies, census.count, opaque_size, palette);
    else if (method == SL_QUANTIZER_MEDIAN_CUT)
        sl_quantize_by_median_cut(census.tallies, census.count, opaque_size, palette);
    else
        sl_quantize_by_k_means(census.tallies, census.count, opaque_size, palette);
    if (census.count && (method == SL_QUANTIZER_DEFAULT || method == SL_QUANTIZER_ENCLOSING))
        sl_palette_enclose(census.tallies, census.count, palette);
    if (census.transparent && palette->size < size)
        palette->colors[palette->size++] = 0;
    sl_context_free(source->context, census.tallies);
    return true;
}

sl_palette *sl_palette_create_for(const sl_surface *source, int size, sl_quantizer method,
                                  sl_error *error) {
    if ((unsigned)method > SL_QUANTIZER_ENCLOSING) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "there is no quantizer %d; use an SL_QUANTIZER_ constant", method);
        return NULL;
    }
    sl_palette *palette = sl_palette_create(source->context, size, error);
    if (!palette)
        return NULL;
    if (method == SL_QUANTIZER_UNIFORM) {
        make_uniform(palette, size);
    } else if (!take_own_colors(source, size, palette) &&
               !quantize(source, size, method, palette)) {
        sl_palette_destroy(palette);
        sl_error_no_memory(error);
        return NULL;
    }
    sl_palette_changed(palette);
    return palette;
}
