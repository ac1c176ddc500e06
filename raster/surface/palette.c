/* Lookup tables: their entries, and the search for the entry nearest to a color. */
#include "raster/surface/palette.h"

#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "raster/surface/row_kernels.h"
#include "raster/surface/surface.h"

#define BLACK SL_RGB(0, 0, 0)

static sl_color uniform_entry(const int levels[3], int index) {
    return SL_RGB(sl_even_level(index / (levels[1] * levels[2]), levels[0]),
                  sl_even_level(index / levels[2] % levels[1], levels[1]),
                  sl_even_level(index % levels[2], levels[2]));
}

/* Pure blue, cyan and white each end a round of their channel, which tells the levels. */
static bool starts_uniform(const sl_palette *palette, int levels[3]) {
    static const sl_color ends[] = {SL_RGB(255, 255, 255), SL_RGB(0, 255, 255), SL_RGB(0, 0, 255)};
    int count = 1;
    for (int channel = 2; channel >= 0; channel--) {
        int rounds = 2;
        while (rounds * count <= palette->size &&
               palette->colors[rounds * count - 1] != ends[channel])
            rounds++;
        levels[channel] = rounds;
        count *= rounds;
        if (count > palette->size)
            return false;
    }
    for (int i = 0; i < count; i++)
        if (palette->colors[i] != uniform_entry(levels, i))
            return false;
    return true;
}

static bool is_gray_ramp(const sl_palette *palette) {
    for (int i = 0; i < palette->size; i++)
        if (palette->colors[i] != (BLACK | sl_even_level(i, palette->size) * 0x010101))
            return false;
    return palette->size > 1;
}

void sl_palette_changed(sl_palette *palette) {
    palette->version++;
    palette->opaque = true;
    for (int i = 0; i < SL_MAX_PALETTE_SIZE; i++) {
        if (i >= palette->size)
            palette->colors[i] = BLACK;
        palette->premultiplied[i] = sl_premultiply(palette->colors[i]);
        palette->opaque &= palette->colors[i] >> 24 == 255;
        uint32_t searched = palette->premultiplied[i < palette->size ? i : 0];
        palette->split.red_blue[i] = searched & 0xff00ff;
        palette->split.alpha_green[i] = searched >> 8 & 0xff00ff;
    }
    palette->gray_ramp = is_gray_ramp(palette);
    if (!starts_uniform(palette, palette->cube_levels))
        memset(palette->cube_levels, 0, sizeof palette->cube_levels);
    if (atomic_exchange_explicit(&palette->memo_used, false, memory_order_relaxed))
        for (size_t i = 0; i < SL_COUNT(palette->memo); i++)
            atomic_store_explicit(&palette->memo[i], 0, memory_order_relaxed);
}

static sl_status check_size(int size, int capacity, sl_error *error) {
    if (size < 1 || size > capacity)
        return sl_error_set(error, size < 1 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                            "this palette cannot have %d entries; use 1 to %d", size, capacity);
    return SL_OK;
}

sl_palette *sl_palette_create(sl_context *context, int size, sl_error *error) {
    if (check_size(size, SL_MAX_PALETTE_SIZE, error))
        return NULL;
    sl_palette *palette = SL_NEW(context, sl_palette);
    if (!palette) {
        sl_error_no_memory(error);
        return NULL;
    }
    palette->context = context;
    palette->size = size;
    palette->capacity = SL_MAX_PALETTE_SIZE;
    for (int i = 0; i < size; i++)
        palette->colors[i] = BLACK;
    sl_palette_changed(palette);
    return palette;
}

sl_palette *sl_palette_create_default(sl_context *context, int bits, sl_error *error) {
    sl_palette *palette = sl_palette_create(context, 1, error);
    if (palette) {
        palette->capacity = 1 << bits;
        sl_palette_set_preset(palette,
                              bits == 8   ? SL_PALETTE_DEFAULT
                              : bits == 4 ? SL_PALETTE_CGA
                                          : SL_PALETTE_GRAY,
                              NULL);
    }
    return palette;
}

sl_palette *sl_palette_copy(const sl_palette *palette, sl_error *error) {
    sl_palette *copy = sl_palette_create(palette->context, 1, error);
    if (copy)
        sl_palette_assign(copy, palette);
    return copy;
}

void sl_palette_destroy(sl_palette *palette) {
    if (palette)
        sl_context_free(palette->context, palette);
}

int sl_palette_size(const sl_palette *palette) {
    return palette->size;
}

uint32_t sl_palette_version(const sl_palette *palette) {
    return palette->version;
}

sl_status sl_palette_resize(sl_palette *palette, int size, sl_error *error) {
    sl_status status = check_size(size, palette->capacity, error);
    if (status == SL_OK) {
        palette->size = size;
        sl_palette_changed(palette);
    }
    return status;
}

sl_color sl_palette_get(const sl_palette *palette, int index) {
    return index >= 0 && index < palette->size ? palette->colors[index] : BLACK;
}

const sl_color *sl_palette_colors(const sl_palette *palette) {
    return palette->colors;
}

void sl_palette_set(sl_palette *palette, int index, sl_color color) {
    sl_palette_set_range(palette, index, 1, &color);
}

void sl_palette_set_range(sl_palette *palette, int first, int count, const sl_color *colors) {
    int64_t start = SL_MAX(first, 0), end = SL_MIN((int64_t)first + count, palette->size);
    if (start >= end)
        return;
    size_t bytes = (size_t)(end - start) * sizeof *colors;
    colors += start - first;
    if (memcmp(palette->colors + start, colors, bytes) != 0) {
        memmove(palette->colors + start, colors, bytes);
        sl_palette_changed(palette);
    }
}

void sl_palette_assign(sl_palette *palette, const sl_palette *source) {
    if (sl_palette_equal(palette, source))
        return;
    palette->size = SL_MIN(source->size, palette->capacity);
    memcpy(palette->colors, source->colors, sizeof palette->colors);
    sl_palette_changed(palette);
}

sl_status sl_palette_set_uniform(sl_palette *palette, int reds, int greens, int blues,
                                 sl_error *error) {
    const int levels[] = {reds, greens, blues};
    if (reds < 2 || greens < 2 || blues < 2 || (double)reds * greens * blues > palette->capacity)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot make a palette of %d by %d by %d levels; use at least 2 of "
                            "each, and at most %d entries in all",
                            reds, greens, blues, palette->capacity);
    palette->size = reds * greens * blues;
    for (int i = 0; i < palette->size; i++)
        palette->colors[i] = uniform_entry(levels, i);
    sl_palette_changed(palette);
    return SL_OK;
}

bool sl_palette_equal(const sl_palette *a, const sl_palette *b) {
    return a->size == b->size && memcmp(a->colors, b->colors, sizeof a->colors) == 0;
}

/*
 * An odd multiplier scrambles a color without loss. The high bits choose a slot and the rest are
 * kept in it beside the answer, so a hit is exact and a slot is one atomic word.
 */
int sl_palette_nearest_premultiplied(const sl_palette *palette, uint32_t premultiplied) {
    sl_palette *shared = (sl_palette *)palette;
    uint32_t scrambled = premultiplied * 0x9e3779b1u;
    _Atomic uint32_t *slot = &shared->memo[scrambled >> (32 - SL_PALETTE_MEMO_BITS)];
    uint32_t filled = 0x100, tag = scrambled << SL_PALETTE_MEMO_BITS | filled;
    uint32_t known = atomic_load_explicit(slot, memory_order_relaxed);
    if ((known & ~0xffu) == tag)
        return (int)(known & 0xff);

    int index = sl_row_kernels_for(palette->context)
                    ->nearest(&palette->split, palette->size, premultiplied);
    if (!known)
        atomic_store_explicit(&shared->memo_used, true, memory_order_relaxed);
    atomic_store_explicit(slot, tag | (uint32_t)index, memory_order_relaxed);
    return index;
}

int sl_palette_nearest(const sl_palette *palette, sl_color color) {
    return sl_palette_nearest_premultiplied(palette, sl_premultiply(color));
}
