/* The inside of a polygon, and the clippers behind sl_polygon_clip(). */
#ifndef SL_PIPELINE_CLIP_POLYGON_H
#define SL_PIPELINE_CLIP_POLYGON_H

#include <scanlight/clip.h>

#include "pipeline/clip/arrangement.h"

typedef struct sl_contour_range {
    size_t first, count;
    bool hole;
} sl_contour_range;

/* A vertex on its way through a clipper. */
typedef struct sl_clip_vertex {
    sl_vec2 point;
    bool cut; /* Of the edge that leaves it. */
} sl_clip_vertex;

typedef SL_ARRAY(sl_clip_vertex) sl_clip_vertices;

struct sl_polygon {
    sl_context *context;
    sl_fill_rule rule;
    SL_ARRAY(sl_vec2) points;
    SL_ARRAY(bool) cut;
    SL_ARRAY(sl_contour_range) contours;

    /* Working memory for the clippers that have this polygon as their result. */
    sl_arrangement *arrangement;
    sl_polygon *draft;
    sl_clip_vertices stages[2];
};

/* Makes room for that many in all. After it, the two calls below cannot fail. */
bool sl_polygon_reserve(sl_polygon *polygon, size_t points, size_t contours);
void sl_polygon_begin_contour(sl_polygon *polygon, bool hole);
void sl_polygon_push(sl_polygon *polygon, sl_vec2 point, bool cut);

/*
 * Each replaces `stages[0]`, one contour, with its part in the window, and may use `stages[1]`.
 * False when memory runs out.
 */
bool sl_sutherland_hodgman(sl_context *context, sl_clip_vertices stages[2], sl_contour window);
bool sl_liang_barsky_polygon(sl_context *context, sl_clip_vertices stages[2], sl_box2 window);

#endif
