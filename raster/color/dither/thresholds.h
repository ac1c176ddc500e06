/*
 * The patterns of ordered dithering. A threshold is a fraction of 65536 that is added to a level
 * before rounding down, so the pixel with the highest lights first. They are evenly spread, which
 * keeps the average.
 */
#ifndef SL_RASTER_COLOR_DITHER_THRESHOLDS_H
#define SL_RASTER_COLOR_DITHER_THRESHOLDS_H

#include <scanlight/dither.h>

enum {
    SL_BLUE_NOISE_SIZE = 64
};

typedef struct sl_pattern {
    sl_dither method;
    int width, height;     /* Of the matrix that repeats. */
    const uint16_t *ranks; /* The order in which its pixels light; NULL if computed or in `cell`. */
    uint16_t cell[256];    /* The ranks of a clustered cell, or a dot screen's spot by distance. */
    uint32_t steps[3][2];  /* A dot screen's cosine and sine by channel, in 2^-32 cells a pixel. */
} sl_pattern;

/* `options` have been checked, and name an ordered method other than "none". */
void sl_pattern_init(sl_pattern *pattern, sl_context *context, const sl_dither_options *options);

/* Only a dot screen differs by `channel`. */
void sl_pattern_row(const sl_pattern *pattern, int channel, int x, int y, int count,
                    uint16_t *thresholds);

int sl_bayer_rank(int size, int x, int y);
void sl_clustered_ranks(int size, uint16_t *ranks);
/* SL_BLUE_NOISE_SIZE squared, made once for the context; NULL when memory runs out. */
const uint16_t *sl_blue_noise_ranks(sl_context *context);
void sl_dot_screen_init(sl_pattern *pattern, double period, double angle);
void sl_dot_screen_row(const sl_pattern *pattern, int channel, int x, int y, int count,
                       uint16_t *thresholds);

/* The margins absorb the rounding of sl_packing_scale(), so black and white stay solid. */
#define SL_LEAST_THRESHOLD 128
#define SL_GREATEST_THRESHOLD 65408

#endif
