/** @file
 * Binary space partitions: built once, they put polygons or whole objects in order of depth from
 * any eye, and tell the inside of a solid from its outside. A tree never changes, so any thread may
 * use it.
 */
#ifndef SCANLIGHT_BSP_H
#define SCANLIGHT_BSP_H

#include <scanlight/solid.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_bsp sl_bsp;

/** The most pieces that building a tree may cut triangles into. */
#define SL_MAX_BSP_PIECES (1 << 22)

/** Makes a tree of `count` triangles, of three corners each. Those with no area are left out. */
SL_API sl_bsp *sl_bsp_create(sl_context *context, const sl_vec3 *corners, size_t count,
                             sl_error *error);

/** Makes a tree of the triangles of a mesh, which need not be closed. */
SL_API sl_bsp *sl_bsp_create_from_mesh(const sl_mesh *mesh, sl_error *error);

/** Makes a tree of the faces of a solid. */
SL_API sl_bsp *sl_bsp_create_from_solid(const sl_solid *solid, sl_error *error);

/**
 * Makes a tree of planes that pass between whole objects, each a mesh moved by its placement (NULL:
 * none is moved). Objects may touch. SL_ERROR_GEOMETRY names some that it finds no plane between.
 */
SL_API sl_bsp *sl_bsp_create_from_objects(sl_context *context, const sl_mesh *const *meshes,
                                          const sl_mat4 *placements, size_t count, sl_error *error);

/** Frees the tree. */
SL_API void sl_bsp_destroy(sl_bsp *bsp);

/** How many pieces a walk visits. */
SL_API size_t sl_bsp_piece_count(const sl_bsp *bsp);

/** A convex part of a triangle, or a whole object. The pointers last as long as the tree. */
typedef struct sl_bsp_piece {
    size_t source;          /**< The number of its triangle, its solid's face, or its object. */
    size_t count;           /**< Of its corners; 0 for an object. */
    const sl_vec3 *points;  /**< The corners, which turn as the triangle's do. */
    const sl_vec3 *weights; /**< For each, how much of the triangle's three corners it is. */
    bool faces_eye;         /**< The eye is in front of it. */
} sl_bsp_piece;

/** Receives a piece. False ends the walk. */
typedef bool sl_bsp_visitor(void *data, const sl_bsp_piece *piece);

/** The direction of a walk. */
typedef enum sl_bsp_order {
    SL_BSP_BACK_TO_FRONT, /**< No piece hides a later one. In one plane, lower sources are first. */
    SL_BSP_FRONT_TO_BACK, /**< The reverse. */
} sl_bsp_order;

/**
 * Visits every piece, without allocating. `eye` is a point with w = 1 or, for a parallel
 * projection, the direction toward the viewer with w = 0.
 */
SL_API void sl_bsp_walk(const sl_bsp *bsp, sl_vec4 eye, sl_bsp_order order, sl_bsp_visitor *visit,
                        void *data);

/** Where a point is, for a tree of a closed surface that does not cross itself. */
SL_API sl_containment sl_bsp_classify(const sl_bsp *bsp, sl_vec3 point);

SL_END_DECLS

#endif
