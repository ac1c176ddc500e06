/*
 * Pattern dithering: an ordered dither for palettes that have no "next level". For each color it
 * picks 16 entries whose average is that color, each making up for the error of those before, and
 * sorts them by luma. The pixel's threshold then chooses one.
 */
#include "raster/color/dither/ordered.h"
#include "raster/color/light.h"
#include "raster/surface/palette.h"

enum {
    MIX = 16
};

static int32_t measure(uint32_t color, int channel, bool linear_light) {
    uint32_t value = color >> 8 * channel & 0xff;
    return linear_light && channel < 3 ? sl_light_of_value[value] : (int32_t)value;
}

/* Each entry of the result holds a luma above an index. */
static void plan_mix(const sl_palette *palette, bool linear_light, uint32_t color,
                     uint32_t mix[MIX]) {
    int32_t error[4] = {0};
    uint32_t wanted = color;
    for (int count = 0; count < MIX; count++) {
        uint32_t index = (uint32_t)sl_palette_nearest_premultiplied(palette, wanted);
        uint32_t got = palette->premultiplied[index];
        wanted = 0;
        for (int channel = 0; channel < 4; channel++) {
            int32_t goal = measure(color, channel, linear_light);
            error[channel] += goal - measure(got, channel, linear_light);
            goal += error[channel];
            wanted |= (linear_light && channel < 3 ? sl_value_of_light(goal)
                                                   : (uint32_t)SL_CLAMP(goal, 0, 255))
                      << 8 * channel;
        }

        uint32_t entry = SL_LUMA(got >> 16 & 0xff, got >> 8 & 0xff, got & 0xff) << 8 | index;
        int place = count;
        for (; place > 0 && mix[place - 1] > entry; place--)
            mix[place] = mix[place - 1];
        mix[place] = entry;
    }
}

void sl_pattern_dither_row(const sl_palette *palette, bool linear_light, const uint32_t *colors,
                           const uint16_t *thresholds, int count, uint32_t *indices) {
    uint32_t mix[MIX];
    for (int i = 0; i < count; i++) {
        if (i == 0 || colors[i] != colors[i - 1])
            plan_mix(palette, linear_light, colors[i], mix);
        indices[i] = mix[thresholds[i] * MIX >> 16] & 0xff;
    }
}
