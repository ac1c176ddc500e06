/** @file
 * Ray queries: what a ray hits in a scene. They see the geometry of every visible node, from both
 * sides, whatever its material.
 *
 * A tracer answers for the scene as it was at the last update, and several threads may ask at once
 * between updates. Queries allocate nothing.
 */
#ifndef SCANLIGHT_TRACER_H
#define SCANLIGHT_TRACER_H

#include <scanlight/ray.h>
#include <scanlight/scene.h>

SL_BEGIN_DECLS

/** A scene, arranged so that rays find their way through it quickly. */
typedef struct sl_tracer sl_tracer;

/** How rays find the nodes, and the triangles of a mesh, that they may hit. All find the same. */
typedef enum sl_ray_search {
    SL_RAY_SEARCH_DEFAULT,     /**< The hierarchy. */
    SL_RAY_SEARCH_HIERARCHY,   /**< Boxes within boxes: the fastest, and refitted after a change. */
    SL_RAY_SEARCH_GRID,        /**< Equal cells; for geometry that is spread evenly. */
    SL_RAY_SEARCH_OCTREE,      /**< Cells that are halved where it is crowded. */
    SL_RAY_SEARCH_BRUTE_FORCE, /**< Tries everything. */
} sl_ray_search;

/** Options of sl_tracer_create(). */
typedef struct sl_tracer_options {
    size_t struct_size;   /**< Set by SL_TRACER_OPTIONS(). */
    sl_ray_search search; /**< Which algorithm. */
} sl_tracer_options;

/** Initializes an sl_tracer_options. */
#define SL_TRACER_OPTIONS(...) SL_OPTIONS(sl_tracer_options, __VA_ARGS__)

/** Where a ray meets a surface. */
typedef struct sl_ray_hit {
    sl_node *node;    /**< NULL if it meets none; the other fields are then zero. */
    double t;         /**< Along the ray. */
    sl_vec3 position; /**< In the world. */
    sl_vec3 normal;   /**< Of the triangle or shape, of length 1, on the ray's side. */
    /** A ray that starts this far along `normal`, or against it, is clear of the surface. */
    double margin;
    size_t triangle; /**< Of the node's mesh. */
    sl_vec2 weights; /**< The shares of that triangle's second and third corners in the point. */
    int tag;         /**< Of the leaf, if it is a CSG shape. */
    bool back;       /**< The ray came from behind, or from inside. */
} sl_ray_hit;

/** Makes a tracer in which there is nothing to hit. */
SL_API sl_tracer *sl_tracer_create(sl_context *context, const sl_tracer_options *options,
                                   sl_error *error);

/** Frees the tracer. */
SL_API void sl_tracer_destroy(sl_tracer *tracer);

/**
 * Takes in the scene as it is now. Only meshes that are new or changed cost time by their size.
 * After a failure there is nothing to hit.
 */
SL_API sl_status sl_tracer_update(sl_tracer *tracer, const sl_scene *scene, sl_error *error);

/** Finds the nearest hit in the ray's range, and says whether there is one. */
SL_API bool sl_tracer_nearest_hit(const sl_tracer *tracer, sl_ray ray, sl_ray_hit *hit);

/** Whether anything is in the ray's range. Quicker, as it stops at the first thing that it finds.
 */
SL_API bool sl_tracer_any_hit(const sl_tracer *tracer, sl_ray ray);

/**
 * Writes, row after row, the nearest hit through the center of each pixel of `area`, where the
 * camera's picture fills `viewport`. Each t is the distance in front of the eye. The rays travel in
 * packets, several times as fast as one by one, on the calling thread.
 */
SL_API sl_status sl_tracer_hit_pixels(const sl_tracer *tracer, const sl_camera *camera,
                                      sl_rect viewport, sl_rect area, sl_ray_hit *hits,
                                      sl_error *error);

SL_END_DECLS

#endif
