/*
 * Median cut: shrink a box around the colors, cut it across its longest side where half the pixels
 * lie on each side, and go on with the box that has the most pixels. Each entry then stands for
 * about as many pixels as any other. A color that holds over half of a box is never split.
 */
#include "base/numeric.h"
#include "raster/color/quantize/quantize.h"

static void plan_box(sl_color_box *box, sl_cut_planner *plan) {
    sl_box_profile profile = {{0}};
    for (size_t i = 0; i < box->count; i++)
        for (int channel = 0; channel < 3; channel++)
            profile[channel][box->tallies[i].color >> 8 * channel & 0xff] += box->tallies[i].pixels;
    box->urgency = 0;
    plan(box, profile);
}

/* Leaves the lower part in `box`, and returns the upper. */
static sl_color_box cut(sl_color_box *box) {
    size_t lower = 0;
    for (size_t i = 0; i < box->count; i++) {
        if ((box->tallies[i].color >> box->shift & 0xff) <= box->level) {
            SL_SWAP(box->tallies[i], box->tallies[lower]);
            lower++;
        }
    }
    sl_color_box upper = {box->tallies + lower, box->count - lower};
    box->count = lower;
    return upper;
}

void sl_cut_boxes(sl_tally *tallies, size_t count, int size, sl_cut_planner *plan,
                  sl_palette *palette) {
    sl_color_box boxes[SL_MAX_PALETTE_SIZE] = {{tallies, count}};
    plan_box(&boxes[0], plan);
    for (palette->size = 1; palette->size < size; palette->size++) {
        sl_color_box *urgent = &boxes[0];
        for (int i = 1; i < palette->size; i++)
            if (boxes[i].urgency > urgent->urgency)
                urgent = &boxes[i];
        if (urgent->urgency == 0)
            break;
        boxes[palette->size] = cut(urgent);
        plan_box(urgent, plan);
        plan_box(&boxes[palette->size], plan);
    }
    for (int i = 0; i < palette->size; i++) {
        sl_color_sum sum = {0};
        for (size_t j = 0; j < boxes[i].count; j++)
            sl_color_sum_add(&sum, boxes[i].tallies[j]);
        palette->colors[i] = sl_color_sum_mean(&sum);
    }
}

static void plan_at_median(sl_color_box *box, sl_box_profile profile) {
    uint32_t longest = 0;
    for (int channel = 0; channel < 3; channel++) {
        const double *pixels = profile[channel];
        uint32_t low = 0, high = 255;
        while (low < high && pixels[low] == 0)
            low++;
        while (low < high && pixels[high] == 0)
            high--;
        if (high - low <= longest)
            continue;
        longest = high - low;
        box->shift = 8 * channel;
        box->urgency = 0;
        for (uint32_t level = low; level <= high; level++)
            box->urgency += pixels[level];
        double below = pixels[low];
        for (box->level = low; box->level + 1 < high && 2 * below < box->urgency;)
            below += pixels[++box->level];
    }
}

void sl_quantize_by_median_cut(sl_tally *tallies, size_t count, int size, sl_palette *palette) {
    sl_cut_boxes(tallies, count, size, plan_at_median, palette);
}
