/* Convex polygons on the screen, with a positive area, and cutting them along lines. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_CONVEX_H
#define SL_PIPELINE_VISIBILITY_SURFACES_CONVEX_H

#include "pipeline/visibility/facets.h"

/* Room for a piece that every edge of a projected piece has cut. */
enum {
    SL_CONVEX_CORNERS = 24
};

typedef struct sl_convex {
    size_t count;
    sl_vec2 at[SL_CONVEX_CORNERS];
} sl_convex;

/* A directed line. Its inside is to the left, with y up: the side that a polygon has its area on.
 */
typedef struct sl_blade {
    sl_vec2 from, direction; /* The direction has length 1. */
    double doubt;            /* How far off the direction may be, in radians. */
} sl_blade;

/* Sides of a blade, as bits. */
enum {
    SL_INSIDE = 1,
    SL_OUTSIDE = 2,
    SL_BOTH_SIDES = SL_INSIDE | SL_OUTSIDE
};

/* As sl_box2_around(), for inner loops. */
static inline sl_box2 sl_corners_box(const sl_vec2 *at, size_t count) {
    sl_box2 box = {at[0], at[0]};
    for (size_t i = 1; i < count; i++)
        box = (sl_box2){{SL_MIN(box.min.x, at[i].x), SL_MIN(box.min.y, at[i].y)},
                        {SL_MAX(box.max.x, at[i].x), SL_MAX(box.max.y, at[i].y)}};
    return box;
}

static inline sl_box2 sl_convex_box(const sl_convex *polygon) {
    return sl_corners_box(polygon->at, polygon->count);
}

void sl_facet_outline(const sl_facets *facets, int facet, sl_convex *polygon);

sl_blade sl_convex_edge(const sl_convex *polygon, size_t index);

/* Where the planes of two facets meet. Inside it `a` is the nearer. They must not be parallel. */
sl_blade sl_facets_crossing(const sl_facet *a, const sl_facet *b, sl_vec2 nearby);

/*
 * The sides that the polygon reaches more than a hair into. Only for SL_BOTH_SIDES does it fill in
 * the two parts, which cover it exactly. `inside` may be the polygon itself.
 */
int sl_convex_cut(const sl_convex *polygon, sl_blade blade, sl_convex *inside, sl_convex *outside);

/* A polygon cut along the edges of a window. */
typedef struct sl_convex_parts {
    sl_convex inside, outside[SL_CONVEX_CORNERS];
    size_t outside_count;
} sl_convex_parts;

/* False if the two share no more than a hair's width, as neighbors do. */
bool sl_convex_divide(const sl_vec2 *corners, size_t count, const sl_convex *window,
                      sl_convex_parts *parts);

/* SL_INSIDE if `a` is nearer than `b` somewhere over the polygon, SL_OUTSIDE if it is farther. */
int sl_convex_depth_sides(const sl_convex *polygon, const sl_facets *facets, const sl_facet *a,
                          const sl_facet *b);

/* Whether the plane of `a` is behind that of `b` at every one of the points. */
static inline bool sl_facet_is_behind(const sl_facets *facets, const sl_facet *a, const sl_facet *b,
                                      const sl_vec2 *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (sl_facets_compare(facets, a, b, points[i]) <= 0)
            return false;
    return true;
}

/* The part of a triangle of the world that is on the screen. False if none is. */
bool sl_convex_project(const sl_facets *facets, const sl_vec3 triangle[3], sl_convex *polygon);

#endif
