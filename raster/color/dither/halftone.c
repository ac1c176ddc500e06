/*
 * Halftones: dots that grow from their centers, for devices that cannot show a lone pixel well.
 * A clustered cell is a square matrix. A dot screen is a lattice of any angle and period, which
 * each pixel samples, so it needs no matrix that tiles.
 */
#include <math.h>

#include "base/numeric.h"
#include "raster/color/dither/thresholds.h"

/* Distance from a point just off the center, which breaks ties so that the dot grows in turns. */
static int remoteness(int size, int index) {
    int x = 16 * (index % size) - 8 * (size - 1) + 1, y = 16 * (index / size) - 8 * (size - 1) + 2;
    return (x * x + y * y) * 256 + index;
}

void sl_clustered_ranks(int size, uint16_t *ranks) {
    int keys[SL_MAX_HALFTONE_CELL * SL_MAX_HALFTONE_CELL];
    for (int i = 0; i < size * size; i++)
        keys[i] = remoteness(size, i);
    for (int i = 0; i < size * size; i++) {
        ranks[i] = 0;
        for (int other = 0; other < size * size; other++)
            ranks[i] += keys[other] < keys[i];
    }
}

/* The part of a unit square that a centered disk covers. */
static double covered(double radius_squared) {
    double area = M_PI * radius_squared;
    if (radius_squared <= 0.25)
        return area;
    return area - 4 * radius_squared * acos(0.5 / sqrt(radius_squared)) +
           2 * sqrt(radius_squared - 0.25);
}

void sl_dot_screen_init(sl_pattern *pattern, double period, double angle) {
    /* Screens 30 degrees apart make the finest moire. Red, which is also gray, takes 45. */
    static const double degrees[] = {45, 15, 75};
    for (int channel = 0; channel < 3; channel++) {
        double turn = angle + degrees[channel] * M_PI / 180;
        pattern->steps[channel][0] = (uint32_t)llround(cos(turn) / period * 0x1p32);
        pattern->steps[channel][1] = (uint32_t)llround(sin(turn) / period * 0x1p32);
    }
    /* A pixel lights when the tone is more than the area of the dot that just reaches it. */
    for (int i = 0; i < 256; i++) {
        double threshold = 65536 * (1 - covered((i + 0.5) / 512));
        pattern->cell[i] = (uint16_t)SL_CLAMP(threshold, SL_LEAST_THRESHOLD, SL_GREATEST_THRESHOLD);
    }
}

void sl_dot_screen_row(const sl_pattern *pattern, int channel, int x, int y, int count,
                       uint16_t *thresholds) {
    /* Whole cells overflow away, which leaves the place within the cell. */
    uint32_t cosine = pattern->steps[channel][0], sine = pattern->steps[channel][1];
    uint32_t u = (uint32_t)x * cosine + (uint32_t)y * sine;
    uint32_t v = (uint32_t)y * cosine - (uint32_t)x * sine;
    for (int i = 0; i < count; i++, u += cosine, v -= sine) {
        int32_t across = (int32_t)u >> 20, down = (int32_t)v >> 20;
        thresholds[i] = pattern->cell[SL_MIN((across * across + down * down) >> 15, 255)];
    }
}
