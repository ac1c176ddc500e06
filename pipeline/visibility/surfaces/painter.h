/* The depth sort of the painter's algorithm, which also orders see-through pieces for others. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_PAINTER_H
#define SL_PIPELINE_VISIBILITY_SURFACES_PAINTER_H

#include "pipeline/visibility/surfaces/parts/pieces.h"

/* Start one as all zero. */
typedef struct sl_depth_sort {
    sl_pieces *pieces;
    SL_ARRAY(struct sl_depth_trial) waiting; /* Each waits for the next to be painted. */
} sl_depth_sort;

/* Settles all open pieces, cutting as needed, so that none hides a later one. */
bool sl_depth_sort_run(sl_depth_sort *sort, sl_pieces *pieces);
void sl_depth_sort_finish(sl_depth_sort *sort, sl_context *context);

#endif
