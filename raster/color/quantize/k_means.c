/*
 * K-means: move each entry to the mean of the colors nearest to it, again and again. That can only
 * lower the squared error, but it needs a good start, which comes from cutting boxes wherever a cut
 * lowers that error most. An entry that no color chooses stays where it is.
 */
#include "raster/color/quantize/quantize.h"
#include "raster/surface/row_kernels.h"

enum {
    ROUNDS = 4
};

static void plan_for_least_error(sl_color_box *box, sl_box_profile profile) {
    for (int channel = 0; channel < 3; channel++) {
        const double *pixels = profile[channel];
        double all = 0, all_sum = 0, below = 0, below_sum = 0;
        for (uint32_t level = 0; level < 256; level++) {
            all += pixels[level];
            all_sum += pixels[level] * level;
        }
        for (uint32_t level = 0; level < 255; level++) {
            below += pixels[level];
            below_sum += pixels[level] * level;
            if (pixels[level] == 0 || below == all)
                continue;
            double gap = (all_sum - below_sum) / (all - below) - below_sum / below;
            double gain = gap * gap * below * (all - below) / all;
            if (gain > box->urgency) {
                box->urgency = gain;
                box->shift = 8 * channel;
                box->level = level;
            }
        }
    }
}

void sl_quantize_by_k_means(sl_tally *tallies, size_t count, int size, sl_palette *palette) {
    const sl_row_kernels *kernels = sl_row_kernels_for(palette->context);
    sl_cut_boxes(tallies, count, size, plan_for_least_error, palette);
    for (int round = 0; round < ROUNDS; round++) {
        sl_color_sum sums[SL_MAX_PALETTE_SIZE] = {0};
        sl_palette_changed(palette);
        for (size_t i = 0; i < count; i++)
            sl_color_sum_add(
                &sums[kernels->nearest(&palette->split, palette->size, tallies[i].color)],
                tallies[i]);
        for (int i = 0; i < palette->size; i++)
            if (sums[i].pixels)
                palette->colors[i] = sl_color_sum_mean(&sums[i]);
    }
}
