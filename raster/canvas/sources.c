#include "raster/canvas/sources.h"

#include <string.h>

#include <scanlight/palette.h>

#include "base/numeric.h"

int sl_surface_index_count(const sl_surface *surface) {
    return surface->palette ? sl_palette_size(surface->palette) : 0;
}

bool sl_surfaces_share_values(const sl_surface *a, const sl_surface *b) {
    return a->format == b->format &&
           (a->palette == b->palette || sl_palette_equal(a->palette, b->palette));
}

static uintptr_t lowest_byte(const sl_surface *surface) {
    return (uintptr_t)sl_surface_row(surface, surface->stride < 0 ? surface->height - 1 : 0);
}

static uintptr_t highest_byte(const sl_surface *surface) {
    return (uintptr_t)sl_surface_row(surface, surface->stride < 0 ? 0 : surface->height - 1) +
           (uintptr_t)(surface->width * sl_format_bits(surface->format) - 1) / 8;
}

bool sl_surfaces_overlap(const sl_surface *a, const sl_surface *b) {
    return lowest_byte(a) <= highest_byte(b) && lowest_byte(b) <= highest_byte(a);
}

void sl_row_load_alpha(const sl_surface *surface, int x, int y, int count, uint8_t *alpha) {
    if (surface->format == SL_FORMAT_A8) {
        memcpy(alpha, sl_surface_row(surface, y) + x, (size_t)count);
        return;
    }
    uint32_t colors[SL_RUN_LENGTH];
    for (int start = 0; start < count; start += SL_RUN_LENGTH) {
        int length = SL_MIN(SL_RUN_LENGTH, count - start);
        sl_row_load(surface, x + start, y, length, colors);
        for (int i = 0; i < length; i++)
            alpha[start + i] = (uint8_t)(colors[i] >> 24);
    }
}
