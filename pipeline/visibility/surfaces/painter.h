/* The depth sort of the painter's algorithm, which also orders see-through pieces for others. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_PAINTER_H
#define SL_PIPELINE_VISIBILITY_SURFACES_PAINTER_H

#include "pipeline/visibility/surfaces/parts/coverage.h"
#include "pipeline/visibility/surfaces/parts/pieces.h"

/* Start one as all zero. */
typedef struct sl_depth_sort {
    sl_pieces *pieces;
    sl_coverage *coverage;
    SL_ARRAY(struct sl_depth_trial) trials; /* For each piece. */
    SL_ARRAY(int) waiting;                  /* Each waits for the next to be placed. */
} sl_depth_sort;

/*
 * Settles all open pieces, cutting as needed, so that none hides a later one. With a `coverage`
 * that holds only at its pixels, and pieces that have none to show are dropped.
 */
bool sl_depth_sort_run(sl_depth_sort *sort, sl_pieces *pieces, sl_coverage *coverage);
void sl_depth_sort_finish(sl_depth_sort *sort, sl_context *context);

#endif
