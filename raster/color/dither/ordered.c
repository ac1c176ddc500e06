/*
 * Ordered dithering: a channel that lies a fraction of the way from one level to the next takes the
 * upper one at that fraction of the pixels, which a pattern of thresholds picks. With more than two
 * levels this is a multi-level halftone. The fraction is measured in values, or in light.
 */
#include "raster/color/dither/ordered.h"

#include <string.h>

#include "raster/color/light.h"
#include "raster/surface/row_kernels.h"
#include "raster/surface/transfer.h"

bool sl_dither_helps(const sl_surface *target) {
    if (sl_format_is_indexed(target->format))
        return !(target->palette->gray_ramp && target->palette->size == 256);
    for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_ALPHA; channel++) {
        int bits = sl_format_channel_bits(target->format, channel);
        if (bits > 0 && bits < 8)
            return true;
    }
    return false;
}

bool sl_dither_levels(const sl_surface *target, sl_packing *packing, uint32_t tops[3]) {
    if (!sl_format_is_indexed(target->format)) {
        *packing = sl_packing_of(target->format);
        for (sl_channel channel = SL_CHANNEL_RED; channel <= SL_CHANNEL_BLUE; channel++)
            tops[channel] = sl_format_channel_top(target->format, channel);
        return true;
    }
    const sl_palette *palette = target->palette;
    if (!palette->gray_ramp && !(palette->cube_levels[0] && palette->opaque))
        return false;
    *packing = (sl_packing){.gray = palette->gray_ramp};
    uint32_t weight = 1;
    for (int channel = 2; channel >= 0; channel--) {
        int levels = palette->cube_levels[channel];
        if (palette->gray_ramp)
            levels = channel == 0 ? palette->size : 1;
        tops[channel] = (uint32_t)levels - 1;
        packing->scale[channel] = sl_packing_scale(tops[channel]);
        packing->weight[channel] = weight;
        weight *= (uint32_t)levels;
    }
    return true;
}

/* Where each value lies among the levels, going by light. */
static void fill_light_curve(uint32_t top, uint32_t curve[256]) {
    if (top == 0 || top >= 255) {
        for (uint32_t value = 0; value < 256; value++)
            curve[value] = value * sl_packing_scale(top);
        return;
    }
    for (uint32_t level = 0; level < top; level++) {
        uint32_t low = sl_even_level((int)level, (int)top + 1);
        uint32_t high = sl_even_level((int)level + 1, (int)top + 1);
        uint32_t base = sl_light_of_value[low], span = sl_light_of_value[high] - base;
        for (uint32_t value = low; value <= high; value++)
            curve[value] = (level << 16) + ((sl_light_of_value[value] - base) << 16) / span;
    }
}

void sl_ordered_dither_init(sl_ordered_dither *dither, const sl_surface *target,
                            const sl_dither_options *options) {
    uint32_t tops[3];
    sl_pattern_init(&dither->pattern, target->context, options);
    dither->linear_light = options->linear_light;
    dither->by_levels = sl_dither_levels(target, &dither->packing, tops);
    if (dither->by_levels && dither->linear_light) {
        for (int channel = 0; channel < 3; channel++)
            fill_light_curve(tops[channel], dither->curves[channel]);
        dither->packing.curves = (const uint32_t(*)[256])dither->curves;
    }
}

void sl_ordered_dither_row(const sl_ordered_dither *dither, sl_surface *target, int x, int y,
                           int count, const uint32_t *premultiplied) {
    const sl_row_kernels *kernels = sl_row_kernels_for(target->context);
    const sl_pattern *pattern = &dither->pattern;
    bool screened = pattern->method == SL_DITHER_DOT_SCREEN;
    int patterns = screened && dither->by_levels && !dither->packing.gray ? 3 : 1;
    bool straight = sl_format_is_straight(target->format);
    uint16_t thresholds[3][SL_ROW_CHUNK];
    const uint16_t *const rows[] = {thresholds[0], thresholds[1 % patterns],
                                    thresholds[2 % patterns]};

    for (int end = x + count, step, filled_at = -1; x < end; x += step, premultiplied += step) {
        uint32_t values[SL_ROW_CHUNK];
        step = SL_MIN(end - x, SL_ROW_CHUNK - x % 8);
        /* Most patterns repeat within a chunk, and serve the rest of the row as they are. */
        if (filled_at < 0 || screened || (x - filled_at) % pattern->width) {
            int padded = SL_MIN((end - x + SL_MAX_LANES - 1) & -SL_MAX_LANES, SL_ROW_CHUNK);
            for (int channel = 0; channel < patterns; channel++)
                sl_pattern_row(pattern, channel, x, y, padded, thresholds[channel]);
            filled_at = x;
        }
        if (straight)
            kernels->unpremultiply(premultiplied, step, values);
        if (dither->by_levels)
            kernels->pack(&dither->packing, straight ? values : premultiplied, rows, step, values);
        else
            sl_pattern_dither_row(target->palette, dither->linear_light, premultiplied, rows[0],
                                  step, values);
        sl_row_store_raw(target, x, y, step, values);
    }
}

void sl_row_store_dithered(sl_surface *surface, int x, int y, int count,
                           const uint32_t *premultiplied, sl_dither method) {
    if (method == SL_DITHER_NONE || !sl_dither_helps(surface)) {
        sl_row_store(surface, x, y, count, premultiplied);
        return;
    }
    sl_ordered_dither dither;
    sl_ordered_dither_init(&dither, surface, &SL_DITHER_OPTIONS(.method = method));
    sl_ordered_dither_row(&dither, surface, x, y, count, premultiplied);
}
