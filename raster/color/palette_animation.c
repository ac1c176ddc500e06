/* Changing a picture by changing only its lookup table: ramps, negatives, cycling and fades. */
#include "base/numeric.h"
#include "raster/surface/palette.h"

static sl_color mix(sl_color from, sl_color to, double amount) {
    amount = SL_CLAMP(amount, 0, 1);
    sl_color mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        double start = from >> shift & 0xff, end = to >> shift & 0xff;
        mixed |= (sl_color)(start + (end - start) * amount + 0.5) << shift;
    }
    return mixed;
}

static int range_end(const sl_palette *palette, int first, int count) {
    return (int)SL_CLAMP((int64_t)first + count, 0, palette->size);
}

void sl_palette_set_ramp(sl_palette *palette, int first, int count, const sl_color *stops,
                         size_t stop_count) {
    if (!stop_count)
        return;
    for (int i = SL_MAX(first, 0); i < range_end(palette, first, count); i++) {
        double position = ((double)i - first) * (double)(stop_count - 1) / SL_MAX(count - 1, 1);
        size_t before = (size_t)position, after = SL_MIN(before + 1, stop_count - 1);
        palette->colors[i] = mix(stops[before], stops[after], position - (double)before);
    }
    sl_palette_changed(palette);
}

void sl_palette_complement(sl_palette *palette) {
    for (int i = 0; i < palette->size; i++)
        palette->colors[i] ^= 0xffffff;
    sl_palette_changed(palette);
}

void sl_palette_cycle(sl_palette *palette, int first, int count, int steps) {
    int end = range_end(palette, first, count);
    first = SL_MAX(first, 0);
    if (first >= end)
        return;
    count = end - first;
    sl_color moved[SL_MAX_PALETTE_SIZE];
    for (int i = 0; i < count; i++)
        moved[(i + steps % count + count) % count] = palette->colors[first + i];
    sl_palette_set_range(palette, first, count, moved);
}

/* A step of a fade that changes nothing leaves the version alone, so nothing is presented. */
static void take_colors(sl_palette *palette, const sl_color *colors, int count) {
    count = SL_MIN(count, palette->capacity);
    if (count != palette->size)
        sl_palette_resize(palette, count, NULL);
    sl_palette_set_range(palette, 0, count, colors);
}

void sl_palette_fade(sl_palette *palette, const sl_palette *from, sl_color color, double amount) {
    sl_color mixed[SL_MAX_PALETTE_SIZE];
    for (int i = 0; i < from->size; i++)
        mixed[i] = mix(from->colors[i], color, amount);
    take_colors(palette, mixed, from->size);
}

void sl_palette_cross_fade(sl_palette *palette, const sl_palette *from, const sl_palette *to,
                           double amount) {
    sl_color mixed[SL_MAX_PALETTE_SIZE];
    int count = SL_MAX(from->size, to->size);
    for (int i = 0; i < count; i++)
        mixed[i] = mix(from->colors[i], to->colors[i], amount);
    take_colors(palette, mixed, count);
}
