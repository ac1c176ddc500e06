/* The colors of a block of 8 by 8 cells of a picture, premultiplied, row after row. */
#ifndef SL_PIPELINE_RAYS_SAMPLES_H
#define SL_PIPELINE_RAYS_SAMPLES_H

#include "pipeline/rays/light/tracing.h"

enum {
    SL_MOST_ADAPTIVE_GRID = 16
};

typedef struct sl_sample_plan {
    sl_tracing tracing;
    sl_integrator *integrator;
    sl_supersampling pattern; /* Never the default. */
    int grid;                 /* Samples along a pixel's side, unless they are stochastic. */
    int passes;               /* Each gives every pixel one more color to average. */
    uint64_t seed;
} sl_sample_plan;

/* `area` is in the pixels of the canvas, and may be short of a whole block. */

/* One ray for each cell of `cell` pixels a side. */
void sl_sample_block(const sl_sample_plan *plan, sl_rect area, int cell, int pass,
                     sl_vec4 colors[SL_BEAM_RAYS]);

void sl_sample_block_adaptively(const sl_sample_plan *plan, sl_rect area,
                                sl_vec4 colors[SL_BEAM_RAYS]);

/* One bad sample must not spoil a pixel. */
static inline sl_vec4 sl_sample_or_black(sl_vec4 color) {
    return fabs(color.x + color.y + color.z + color.w) < 1e30 ? color : sl_vec4_make(0, 0, 0, 1);
}

#endif
