/*
 * Finds the facets that may hide part of a polygon. The boxes of long thin facets that lie aslant,
 * as on a cylinder, all overlap each other, and so do the depths of a slanted stack. So each node
 * of the tree of boxes also has a strip around it, turned the way that its facets run, and a plane
 * in front of it, tilted as they are.
 */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_NEARBY_H
#define SL_PIPELINE_VISIBILITY_SURFACES_NEARBY_H

#include "pipeline/visibility/facets.h"

typedef struct sl_strip {
    sl_vec2 across; /* The dot product of a point with this is from `low` to `high`. */
    double low, high;
    sl_vec3 front; /* As the plane of a facet. Nothing is nearer. */
    int turn;      /* The latest of its facets' turns; 0 while none is admitted. */
} sl_strip;

/* Start one as all zero. */
typedef struct sl_nearby {
    const sl_facets *facets;
    SL_ARRAY(sl_strip) of_nodes, of_items;
    SL_ARRAY(int) items; /* For each facet, its place in the tree. */
    float thickest;
} sl_nearby;

/* How far a search has come. Start one as all zero but for `after`. */
typedef struct sl_nearby_search {
    int after; /* Only facets with a later turn are found. */
    int node, item, end;
} sl_nearby_search;

/* Indexes the facets, and admits none. False when memory runs out. */
bool sl_nearby_build(sl_nearby *nearby, sl_facets *facets);
void sl_nearby_finish(sl_nearby *nearby, sl_context *context);

/* Lets searches find a facet. Turns start at 1. */
void sl_nearby_admit(sl_nearby *nearby, int facet, int turn);

/* Hides a facet from searches again. */
void sl_nearby_dismiss(sl_nearby *nearby, int facet);

/*
 * The next facet that may be in front of a part of `own`, or in its plane; or -1. The part may
 * shrink between calls.
 */
int sl_nearby_next(const sl_nearby *nearby, sl_nearby_search *search, const sl_facet *own,
                   sl_box2 box, const sl_vec2 *corners, size_t count);

#endif
