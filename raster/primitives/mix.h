/* Colors between those at the ends of a line or the corners of a triangle. */
#ifndef SL_RASTER_PRIMITIVES_MIX_H
#define SL_RASTER_PRIMITIVES_MIX_H

#include "base/numeric.h"

/* A weighted sum of premultiplied colors, whose weights add up to 1. */
static inline uint32_t sl_mix_colors(const uint32_t *colors, const double *weights, int count) {
    uint32_t mixed = 0, most = 255;
    for (int shift = 24; shift >= 0; shift -= 8) {
        double sum = 0.5;
        for (int i = 0; i < count; i++)
            sum += weights[i] * (colors[i] >> shift & 255);
        uint32_t level = (uint32_t)SL_CLAMP(sum, 0, (double)most);
        most = shift == 24 ? level : most;
        mixed |= level << shift;
    }
    return mixed;
}

#endif
