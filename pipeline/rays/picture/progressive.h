/* A picture that is refined a block at a time, and can be shown at any moment. */
#ifndef SL_PIPELINE_RAYS_PROGRESSIVE_H
#define SL_PIPELINE_RAYS_PROGRESSIVE_H

#include "pipeline/rays/picture/samples.h"

/* The mean of the samples of each pixel, and how many there are and were when last shown. */
typedef struct sl_block_means {
    float colors[SL_BEAM_RAYS][4];
    int count, shown;
} sl_block_means;

/* Start one as `{.context = context}`. */
typedef struct sl_progressive {
    sl_context *context;
    sl_rect area;
    SL_ARRAY(sl_block_means) blocks;
    SL_ARRAY(uint32_t) pixels; /* Premultiplied, row after row. */
    int first_cell, cell;      /* Pixels along the side of a ray's cell; above 1 in a preview. */
    int pass;
    size_t next; /* The first block of this pass that has not been traced. */
} sl_progressive;

/* Forgets the picture. False when memory runs out. */
bool sl_progressive_restart(sl_progressive *picture, sl_rect area, bool previews);

/* Works until `budget` is spent, or with 0 to the end. Every pixel has some color afterward. */
void sl_progressive_refine(sl_progressive *picture, const sl_sample_plan *plan, sl_time budget);

double sl_progressive_share_done(const sl_progressive *picture, const sl_sample_plan *plan);
void sl_progressive_draw(const sl_progressive *picture, sl_canvas *canvas);
void sl_progressive_finish(sl_progressive *picture);

#endif
