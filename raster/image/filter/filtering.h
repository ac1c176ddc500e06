/*
 * What scaling and convolution have in common: every pixel of the target is a weighted sum of a
 * block of the source. There are two ways to add it up: in 16-bit integers where those are exact
 * to a level, and otherwise in floats.
 */
#ifndef SL_RASTER_IMAGE_FILTER_FILTERING_H
#define SL_RASTER_IMAGE_FILTER_FILTERING_H

#include <scanlight/filter.h>

#include "base/memory.h"
#include "raster/surface/surface.h"

/* Along one axis, target pixel i takes `taps` source pixels from starts[i] on, which never falls.
 */
typedef struct sl_axis {
    int count, taps;
    int *starts;    /* May lie outside the source. */
    float *weights; /* Those of pixel i are at i * `step`. */
    int step;       /* 0 in a convolution, whose `starts` rise by one. */
} sl_axis;

typedef struct sl_filtering {
    const sl_surface *source;
    sl_surface *target;
    sl_filter_options options;
    sl_axis across, down;
    bool separable; /* If not, `across.weights` has a row for every tap of `down`. */
    sl_arena arena; /* Holds the axes, and all working memory. */
} sl_filtering;

/* Checks the options. Finish the job whatever the result is. */
sl_status sl_filtering_init(sl_filtering *job, const sl_surface *source,
                            const sl_filter_options *options, sl_error *error);
sl_status sl_filtering_create_target(sl_filtering *job, int width, int height, sl_error *error);
bool sl_axis_allocate(sl_filtering *job, sl_axis *axis, size_t weights);
sl_status sl_filtering_run(sl_filtering *job, sl_error *error);
/* For a job that created its target: returns that if `status` is SL_OK. */
sl_surface *sl_filtering_finish(sl_filtering *job, sl_status status);

bool sl_filtering_fits_integers(const sl_filtering *job);
/* Of a job that fits integers. */
bool sl_filtering_is_bilinear_reduction(const sl_filtering *job);
/* False when memory runs out. */
bool sl_reduce_bilinear(sl_filtering *job);
bool sl_filter_in_integers(sl_filtering *job);
bool sl_filter_in_floats(sl_filtering *job);

/* The pixel that stands at `index` along a side of `size`; -1 for transparency. */
int sl_extend_index(sl_extend extend, int index, int size);

/* Between premultiplied sRGB and premultiplied light, in place: four floats a pixel, alpha last. */
void sl_floats_to_light(float *channels, int count);
void sl_floats_from_light(float *channels, int count);

#endif
