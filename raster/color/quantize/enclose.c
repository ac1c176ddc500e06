/*
 * A dither can show only mixes of a palette's entries. Entries that are means lie inside the
 * picture's colors, so the darkest, lightest and most vivid of those are out of reach, and the
 * picture looks faded. This dithers each color for a few steps, sees by how much the mix falls
 * short, and pushes the entries that it used that way. Colors within reach push nothing.
 */
#include <math.h>

#include "base/numeric.h"
#include "raster/color/quantize/quantize.h"
#include "raster/surface/row_kernels.h"

enum {
    ROUNDS = 3,
    STEPS = 8,
    MOST_SAMPLES = 3000
};

struct push {
    double channels[3], weight;
};

static void add_pushes(const sl_palette *palette, sl_tally tally, struct push *pushes) {
    const sl_row_kernels *kernels = sl_row_kernels_for(palette->context);
    int owed[3] = {0}, used[STEPS];
    for (int step = 0; step < STEPS; step++) {
        sl_color wanted = SL_RGB(0, 0, 0);
        for (int channel = 0; channel < 3; channel++) {
            owed[channel] += (int)(tally.color >> 8 * channel & 0xff);
            wanted |= (sl_color)SL_CLAMP(owed[channel], 0, 255) << 8 * channel;
        }
        used[step] = kernels->nearest(&palette->split, palette->size, wanted);
        for (int channel = 0; channel < 3; channel++)
            owed[channel] -= (int)(palette->colors[used[step]] >> 8 * channel & 0xff);
    }
    /* Great shortfalls count for more, but so do frequent colors. */
    double weight =
        (double)tally.pixels * (owed[0] * owed[0] + owed[1] * owed[1] + owed[2] * owed[2]);
    for (int step = 0; step < STEPS; step++) {
        for (int channel = 0; channel < 3; channel++)
            pushes[used[step]].channels[channel] += weight * owed[channel] / STEPS;
        pushes[used[step]].weight += weight;
    }
}

void sl_palette_enclose(const sl_tally *tallies, size_t count, sl_palette *palette) {
    size_t stride = count / MOST_SAMPLES + 1;
    for (size_t round = 0; round < ROUNDS; round++) {
        struct push pushes[SL_MAX_PALETTE_SIZE] = {0};
        sl_palette_changed(palette);
        for (size_t i = round % stride; i < count; i += stride)
            add_pushes(palette, tallies[i], pushes);
        for (int i = 0; i < palette->size; i++) {
            sl_color moved = SL_RGB(0, 0, 0);
            for (int channel = 0; channel < 3; channel++) {
                double level = (palette->colors[i] >> 8 * channel & 0xff) + 0.5 +
                               pushes[i].channels[channel] / fmax(pushes[i].weight, 1);
                moved |= (sl_color)SL_CLAMP(level, 0, 255) << 8 * channel;
            }
            palette->colors[i] = moved;
        }
    }
}
