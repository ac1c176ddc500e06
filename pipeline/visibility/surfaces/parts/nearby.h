/*
 * Finds the facets that may overlap a polygon. The boxes of long thin facets that lie aslant, as on
 * a cylinder, all overlap each other. So each node of the tree of boxes also has a strip around it,
 * turned the way that its facets run.
 */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_NEARBY_H
#define SL_PIPELINE_VISIBILITY_SURFACES_NEARBY_H

#include "pipeline/visibility/facets.h"

/* The points whose dot product with `across` is from `low` to `high`. */
typedef struct sl_strip {
    sl_vec2 across;
    double low, high;
} sl_strip;

/* Start one as all zero. */
typedef struct sl_nearby {
    const sl_box_tree *tree;
    SL_ARRAY(sl_strip) of_nodes, of_items;
} sl_nearby;

/* How far a search has come; all zero at first. */
typedef struct sl_nearby_search {
    int node, item, end;
} sl_nearby_search;

/* Indexes the facets. False when memory runs out. */
bool sl_nearby_build(sl_nearby *nearby, sl_facets *facets);
void sl_nearby_finish(sl_nearby *nearby, sl_context *context);

/* The next facet near a polygon, which has that box; or -1. */
int sl_nearby_next(const sl_nearby *nearby, sl_nearby_search *search, sl_box2 box,
                   const sl_vec2 *corners, size_t count);

#endif
