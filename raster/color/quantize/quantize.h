/* What the quantizers share: a picture's colors, grouped into the cells of a grid. */
#ifndef SL_RASTER_COLOR_QUANTIZE_QUANTIZE_H
#define SL_RASTER_COLOR_QUANTIZE_QUANTIZE_H

#include "raster/surface/palette.h"

/* A cell that has pixels. No two have the same color. */
typedef struct sl_tally {
    sl_color color; /* Their mean. */
    uint32_t pixels;
} sl_tally;

/*
 * Each takes at least one tally, may reorder them, and sets the size and colors of `palette` to at
 * most `size` entries.
 */
void sl_quantize_by_popularity(sl_tally *tallies, size_t count, int size, sl_palette *palette);
void sl_quantize_by_median_cut(sl_tally *tallies, size_t count, int size, sl_palette *palette);
void sl_quantize_by_k_means(sl_tally *tallies, size_t count, int size, sl_palette *palette);

/* Moves entries until mixes of them reach the colors that lie outside them all. */
void sl_palette_enclose(const sl_tally *tallies, size_t count, sl_palette *palette);

/* A run of tallies, and where to cut it: `level` and below, against the rest. */
typedef struct sl_color_box {
    sl_tally *tallies;
    size_t count;
    int shift; /* Of the channel to cut. */
    uint32_t level;
    double urgency; /* 0 if it cannot be cut. */
} sl_color_box;

/* Pixels of a box by the level of each channel, blue first. */
typedef double sl_box_profile[3][256];

/* Cuts the most urgent box until there are `size`, and makes the mean of each an entry. */
typedef void sl_cut_planner(sl_color_box *box, sl_box_profile profile);
void sl_cut_boxes(sl_tally *tallies, size_t count, int size, sl_cut_planner *plan,
                  sl_palette *palette);

/* Running totals of blue, green, red and pixels. */
typedef struct sl_color_sum {
    uint64_t channels[3], pixels;
} sl_color_sum;

static inline void sl_color_sum_add(sl_color_sum *sum, sl_tally tally) {
    for (int channel = 0; channel < 3; channel++)
        sum->channels[channel] += (uint64_t)(tally.color >> 8 * channel & 0xff) * tally.pixels;
    sum->pixels += tally.pixels;
}

static inline sl_color sl_color_sum_mean(const sl_color_sum *sum) {
    sl_color mean = SL_RGB(0, 0, 0);
    for (int channel = 0; channel < 3 && sum->pixels; channel++)
        mean |= (sl_color)((sum->channels[channel] + sum->pixels / 2) / sum->pixels) << 8 * channel;
    return mean;
}

#endif
