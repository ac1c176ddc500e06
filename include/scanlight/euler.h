/** @file
 * Euler operators: the smallest edits of a solid that keep Euler's formula true. They change how
 * parts connect, and leave it to the caller that the result makes sense in space.
 *
 * A new vertex, edge or face gets the next free number. When one is removed, the last of its kind
 * takes its number. A call that fails changes nothing, and `made` may be NULL. One thread at a time
 * may edit a solid.
 */
#ifndef SCANLIGHT_EULER_H
#define SCANLIGHT_EULER_H

#include <scanlight/solid.h>

SL_BEGIN_DECLS

/** A place on the outline of a face. */
typedef struct sl_solid_corner {
    int face;   /**< The face. */
    int vertex; /**< The vertex there. */
    int toward; /**< The next vertex, where the outline passes twice; else SL_SOLID_NONE. */
} sl_solid_corner;

/** The corner of `face` at a vertex that its outline passes once. */
static inline sl_solid_corner sl_solid_corner_make(int face, int vertex) {
    return SL_LITERAL(sl_solid_corner){face, vertex, SL_SOLID_NONE};
}

/** Starts a shell of one vertex and one face around it (MVFS). `made` is the new corner. */
SL_API sl_status sl_solid_make_vertex_face(sl_solid *solid, sl_vec3 position, sl_solid_corner *made,
                                           sl_error *error);

/** Removes a shell that is just `face` and one vertex (KVFS). */
SL_API sl_status sl_solid_kill_vertex_face(sl_solid *solid, int face, sl_error *error);

/** Runs an edge from a corner to a new vertex in its face (MEV). `made` is the vertex. */
SL_API sl_status sl_solid_make_edge_vertex(sl_solid *solid, sl_solid_corner from, sl_vec3 position,
                                           int *made, sl_error *error);

/** Divides an edge at a new vertex, which `made` is. The old edge keeps its first vertex. */
SL_API sl_status sl_solid_split_edge(sl_solid *solid, int edge, sl_vec3 position, int *made,
                                     sl_error *error);

/** Removes an edge and its end `vertex`, whose other edges go to the other end (KEV). */
SL_API sl_status sl_solid_kill_edge_vertex(sl_solid *solid, int edge, int vertex, sl_error *error);

/**
 * Divides a face by an edge between two corners of one loop (MEF). The new face, which `made` is,
 * takes the outline that runs from `from` to `to`, and the rings that lie in it.
 */
SL_API sl_status sl_solid_make_edge_face(sl_solid *solid, sl_solid_corner from, sl_solid_corner to,
                                         int *made, sl_error *error);

/** Removes an edge between two faces, of which the one with the lower number remains (KEF). */
SL_API sl_status sl_solid_kill_edge_face(sl_solid *solid, int edge, sl_error *error);

/** Removes an edge with one face on both sides; the loop at its second end is a ring (KEMR). */
SL_API sl_status sl_solid_kill_edge_make_ring(sl_solid *solid, int edge, sl_error *error);

/** Joins two loops of a face by an edge, which `made` is (MEKR). */
SL_API sl_status sl_solid_make_edge_kill_ring(sl_solid *solid, sl_solid_corner from,
                                              sl_solid_corner to, int *made, sl_error *error);

/** Makes the only loop of `face` a ring of `host`: opens a hole, or joins shells (KFMRH). */
SL_API sl_status sl_solid_kill_face_make_ring(sl_solid *solid, int face, int host, sl_error *error);

/** Makes ring `loop` (1 or more) of a face into a face of its own, which `made` is (MFKRH). */
SL_API sl_status sl_solid_make_face_kill_ring(sl_solid *solid, int face, int loop, int *made,
                                              sl_error *error);

SL_END_DECLS

#endif
