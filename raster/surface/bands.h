/* Sharing the rows of a picture among threads. */
#ifndef SL_RASTER_SURFACE_BANDS_H
#define SL_RASTER_SURFACE_BANDS_H

#include "base/context.h"
#include "base/numeric.h"

/* How many bands to cut `height` rows into, when the whole job is `work` simple steps. */
static inline int sl_band_count(const sl_context *context, int height, double work) {
    const double worth_a_thread = 1 << 17;
    int threads = sl_context_threads(context);
    double most = SL_MIN(work / worth_a_thread, height / 16.0);
    return threads == 1 ? 1 : (int)SL_CLAMP(most, 1, 2 * threads);
}

/* The first row of a band, which is also the end of the one before. */
static inline int sl_band_start(int height, int bands, size_t band) {
    return height * (int)band / bands;
}

#endif
