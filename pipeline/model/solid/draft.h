/*
 * Loose polygons on their way to becoming a solid: add them, pair their edges, merge and tidy if
 * wanted, and convert. Once edges are paired every step keeps the surface closed, whatever rounding
 * does to the geometry; vertices are found last, one for each fan of faces around a point.
 */
#ifndef SL_MODEL_DRAFT_H
#define SL_MODEL_DRAFT_H

#include "pipeline/model/solid/solid.h"

typedef struct sl_draft_half {
    int point; /* Where it starts. */
    int next, previous, twin;
    int face; /* SL_SOLID_NONE once it is removed. */
} sl_draft_half;

typedef struct sl_draft_face {
    int half;            /* One that starts at a point of it; -1 if it was skipped. */
    sl_vec3 normal;      /* Its own, to order faces around an edge. */
    sl_vec3 face_normal; /* Of the larger face that it is part of, which is known better. */
} sl_draft_face;

/* Start one as `{.context = context}`. */
typedef struct sl_draft {
    sl_context *context;
    SL_ARRAY(sl_vec3) points;
    SL_ARRAY(sl_draft_half) halves;
    SL_ARRAY(sl_draft_face) faces;
} sl_draft;

/*
 * Skips repeats of a point, and a polygon that is then less than a triangle, though it still takes
 * a face's number. False when memory runs out.
 */
bool sl_draft_add_polygon(sl_draft *draft, const int *points, size_t count, sl_vec3 normal,
                          sl_vec3 face_normal);

/* The same, with the normal that its points give. */
bool sl_draft_add_face(sl_draft *draft, const int *points, size_t count);

/* Fails, and says where, unless the polygons close up. */
sl_status sl_draft_pair_edges(sl_draft *draft, bool allow_touching, sl_error *error);

/* Fails if separate fans of faces meet at a point. */
sl_status sl_draft_check_vertices(const sl_draft *draft, sl_error *error);

/* Joins faces in one plane, then removes the vertices, edges and faces too small to matter. */
sl_status sl_draft_simplify(sl_draft *draft, double tolerance, sl_error *error);

sl_solid *sl_draft_to_solid(const sl_draft *draft, sl_error *error);
void sl_draft_finish(sl_draft *draft);

static inline sl_vec3 sl_draft_start(const sl_draft *draft, int half) {
    return draft->points.items[draft->halves.items[half].point];
}

static inline sl_vec3 sl_draft_end(const sl_draft *draft, int half) {
    return sl_draft_start(draft, draft->halves.items[half].next);
}

/* Newell's normal of the loop that holds `first`, whose length is twice its area. */
sl_vec3 sl_draft_loop_area(const sl_draft *draft, int first);

#endif
