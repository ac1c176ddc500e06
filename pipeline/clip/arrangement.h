/*
 * An arrangement: the edges of up to two polygons, cut wherever they meet, so that any two share
 * at most an end. Triangulation and Weiler-Atherton clipping start from one, and so never see a
 * crossing, an overlap, a repeated vertex or a vertex on an edge.
 */
#ifndef SL_PIPELINE_CLIP_ARRANGEMENT_H
#define SL_PIPELINE_CLIP_ARRANGEMENT_H

#include <scanlight/polygon.h>

#include "base/memory.h"

#define SL_NO_EDGE UINT32_MAX

typedef struct sl_arranged_edge {
    uint32_t from, to; /* Vertices; `from` comes first in the sweep. */
    int weight[2];  /* For each polygon, how much its winding number grows from below to above. */
    int above[2];   /* Its winding number just above; to the left, for an upright edge. */
    uint32_t below; /* The edge under the start of this one, or SL_NO_EDGE. */
    bool drawn;     /* It lies on an edge of polygon 0 that no clipper made. */
} sl_arranged_edge;

/* An edge is to be cut at a vertex. */
typedef struct sl_edge_cut {
    uint32_t edge, vertex;
    double along;
} sl_edge_cut;

typedef struct sl_arrangement {
    sl_context *context;
    SL_ARRAY(sl_vec2) points; /* As they were added, then the crossings. Some end up unused. */
    /* Once built: by their start in sweep order, then from the bottom up. */
    SL_ARRAY(sl_arranged_edge) edges;
    SL_ARRAY(uint32_t) order; /* Once built: the vertices that are in use, in sweep order. */

    SL_ARRAY(uint32_t) active; /* The edges that the sweep line crosses, from the bottom up. */
    SL_ARRAY(sl_edge_cut) cuts;
    sl_arena scratch; /* Free for the caller once built. */
} sl_arrangement;

/* What the sweep finds at one vertex. */
typedef struct sl_sweep_stop {
    uint32_t vertex;
    uint32_t below;         /* The edge that passes under it, or SL_NO_EDGE. */
    const uint32_t *ending; /* Edges that end here, from the bottom up. */
    size_t ending_count;
    uint32_t first_starting, starting_count; /* Edges that start here are consecutive. */
} sl_sweep_stop;

typedef void sl_sweep_visitor(void *data, const sl_sweep_stop *stop);

/* Empties `*arrangement`, or makes it if it is NULL. False when memory runs out. */
bool sl_arrangement_start(sl_arrangement **arrangement, sl_context *context);
void sl_arrangement_destroy(sl_arrangement *arrangement);

/* Adds a contour of polygon 0 or 1. Its `cut` may be NULL. */
sl_status sl_arrangement_add(sl_arrangement *arrangement, int polygon, sl_contour contour,
                             sl_error *error);
sl_status sl_arrangement_add_polygon(sl_arrangement *arrangement, int polygon,
                                     const sl_polygon *contours, sl_error *error);

/* Without `merge_near`, no vertex or edge moves unless edges cross. */
sl_status sl_arrangement_build(sl_arrangement *arrangement, bool merge_near, sl_error *error);

/* Visits every vertex that has an edge, from left to right. */
void sl_arrangement_sweep(sl_arrangement *arrangement, sl_sweep_visitor *visit, void *data);

/* Fills in `above` and `below`: the last step of building. */
void sl_arrangement_label(sl_arrangement *arrangement);

sl_status sl_error_too_many_points(sl_error *error);

static inline bool sl_winding_is_inside(int winding, sl_fill_rule rule) {
    return rule == SL_FILL_EVEN_ODD ? winding % 2 != 0 : winding != 0;
}

#endif
