/*
 * The inside of a solid. A winged edge is stored as its two halves, 2e and 2e + 1, which run in
 * opposite directions; each knows the vertex that it leaves, the loop on its left and its two
 * wings.
 */
#ifndef SL_MODEL_SOLID_H
#define SL_MODEL_SOLID_H

#include <scanlight/solid.h>

#include "base/memory.h"

typedef struct sl_vertex_record {
    sl_vec3 position;
    int half; /* One that leaves it; SL_SOLID_NONE while it has no edge. */
} sl_vertex_record;

typedef struct sl_half_record {
    int vertex, loop, next, previous;
} sl_half_record;

typedef struct sl_loop_record {
    int face;
    int next;   /* The face's next ring. */
    int half;   /* SL_SOLID_NONE if the loop is a lone vertex... */
    int vertex; /* ...which is then this one. */
} sl_loop_record;

typedef struct sl_face_record {
    int loop; /* The outer one. */
    sl_vec3 normal;
    double area;
    double warp; /* How far its vertices stray from its plane. */
} sl_face_record;

struct sl_solid {
    sl_context *context;
    SL_ARRAY(sl_vertex_record) vertices;
    SL_ARRAY(sl_half_record) halves;
    SL_ARRAY(sl_loop_record) loops;
    SL_ARRAY(sl_face_record) faces;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is declared. */
#define SL_FOR_EACH_LOOP(each, solid, face)                                                        \
    for (int each = (solid)->faces.items[face].loop; each >= 0;                                    \
         each = (solid)->loops.items[each].next)
#define SL_FOR_EACH_HALF(each, solid, loop)                                                        \
    for (int each = (solid)->loops.items[loop].half; each >= 0;                                    \
         each = sl_solid_next_in_loop(solid, loop, each))
/* The halves that leave a vertex, counterclockwise. */
#define SL_FOR_EACH_SPOKE(each, solid, vertex)                                                     \
    for (int each = (solid)->vertices.items[vertex].half; each >= 0;                               \
         each = sl_solid_next_spoke(solid, vertex, each))
/* NOLINTEND(bugprone-macro-parentheses) */

static inline int sl_solid_next_in_loop(const sl_solid *solid, int loop, int half) {
    int next = solid->halves.items[half].next;
    return next == solid->loops.items[loop].half ? SL_SOLID_NONE : next;
}

static inline int sl_solid_next_spoke(const sl_solid *solid, int vertex, int half) {
    int next = solid->halves.items[half].previous ^ 1;
    return next == solid->vertices.items[vertex].half ? SL_SOLID_NONE : next;
}

static inline sl_vec3 sl_solid_half_start(const sl_solid *solid, int half) {
    return solid->vertices.items[solid->halves.items[half].vertex].position;
}

static inline int sl_solid_half_face(const sl_solid *solid, int half) {
    return solid->loops.items[solid->halves.items[half].loop].face;
}

static inline int sl_solid_loop_vertex(const sl_solid *solid, int loop) {
    const sl_loop_record *record = &solid->loops.items[loop];
    return record->half < 0 ? record->vertex : solid->halves.items[record->half].vertex;
}

/* The first vertex of a face, through which its plane passes. */
static inline sl_vec3 sl_solid_face_anchor(const sl_solid *solid, int face) {
    return solid->vertices.items[sl_solid_loop_vertex(solid, solid->faces.items[face].loop)]
        .position;
}

static inline bool sl_boolean_apply(sl_boolean operation, bool a, bool b) {
    return operation == SL_BOOLEAN_UNION          ? a || b
           : operation == SL_BOOLEAN_INTERSECTION ? a && b
                                                  : a && !b;
}
sl_status sl_boolean_check(sl_boolean operation, sl_error *error);

/* Says so if there is no such vertex, edge or face. */
sl_status sl_solid_check_part(const sl_solid *solid, sl_solid_part kind, int index,
                              sl_error *error);

/* Newell's normal of a loop, whose length is its area. */
sl_vec3 sl_solid_loop_area(const sl_solid *solid, int loop);

/* Brings the normal, area and warp of a face up to date. */
void sl_solid_refresh_face(sl_solid *solid, int face);

/* Turns the solid inside out. */
void sl_solid_reverse(sl_solid *solid);

/* Slides a point along `normal` onto a plane of two axes, where its face is counterclockwise. */
sl_vec2 sl_project_along(sl_vec3 point, sl_vec3 normal);

/* Whether the face's outlines wind around a point in its plane. */
bool sl_solid_face_contains(const sl_solid *solid, int face, sl_vec3 point);

/* Whether the face has no rings, and turns left at every corner. */
bool sl_solid_face_is_convex(const sl_solid *solid, int face);

typedef struct sl_solid_triangle {
    int halves[3]; /* Its corners are where these start. */
    int face;
} sl_solid_triangle;
typedef SL_ARRAY(sl_solid_triangle) sl_solid_triangles;

/* Adds triangles, face by face, that close up as the faces do. False when memory runs out. */
bool sl_solid_triangulate(const sl_solid *solid, sl_solid_triangles *triangles);

/*
 * 1 if the ray from `point` along +z leaves through the triangle, -1 if it enters, else 0. Exact; a
 * ray that meets an edge counts for just one of the triangles there.
 */
int sl_triangle_crossing(const sl_vec3 corners[3], sl_vec3 point);
bool sl_triangle_is_near(const sl_vec3 corners[3], sl_vec3 point, double radius);

#endif
