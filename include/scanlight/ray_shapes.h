/** @file
 * Exact shapes, which rays meet with no facets. Put one in a scene with sl_node_add_shape(), or
 * with sl_node_set_shape() beside a mesh that the other methods draw.
 *
 * A shape never changes, so any thread may use it. Scenes keep their shapes alive, so the caller
 * may give up its own with sl_shape_destroy() at once.
 */
#ifndef SCANLIGHT_RAY_SHAPES_H
#define SCANLIGHT_RAY_SHAPES_H

#include <scanlight/csg.h>
#include <scanlight/scene.h>

SL_BEGIN_DECLS

/** The most steps that a ray takes across an implicit shape. */
#define SL_MAX_IMPLICIT_STEPS 65536

/** Adds a node that shows `shape`, to the ray tracers alone. Any number of nodes may share one. */
SL_API sl_node *sl_node_add_shape(sl_node *parent, const sl_shape *shape,
                                  const sl_material *material, sl_error *error);

/** A sphere about the origin, with the texture coordinates of sl_mesh_create_sphere(). */
SL_API sl_shape *sl_shape_create_sphere(sl_context *context, double radius, sl_error *error);

/** A plane without end. Its texture coordinates are distances along it. */
SL_API sl_shape *sl_shape_create_plane(sl_context *context, sl_plane plane, sl_error *error);

/** The part of a quadric within `bounds`, left open where it is cut. They may be infinite. */
SL_API sl_shape *sl_shape_create_quadric(sl_context *context, const sl_quadric *quadric,
                                         sl_box3 bounds, sl_error *error);

/**
 * A copy of a CSG tree; one of a single leaf gives a box, cylinder, cone or torus. A leaf with tag
 * i is made of `materials[i]` if there is one, and otherwise of the node's material.
 */
SL_API sl_shape *sl_shape_create_from_csg(const sl_csg *csg, const sl_material *materials,
                                          size_t material_count, sl_error *error);

/** The surface on which the fields of copies of the balls sum to `threshold`, which is positive. */
SL_API sl_shape *sl_shape_create_metaballs(sl_context *context, const sl_metaball *balls,
                                           size_t count, double threshold, sl_error *error);

/** How a ray searches for the zeros of a function. */
typedef struct sl_implicit_shape_options {
    size_t struct_size; /**< Set by SL_IMPLICIT_SHAPE_OPTIONS(). */
    int steps; /**< Along the diagonal of the bounds; thinner parts may be lost. Default: 256. */
    /** The most that the function changes in a unit of distance, if known: it lets rays leap. */
    double steepest;
} sl_implicit_shape_options;

/** Initializes an sl_implicit_shape_options. */
#define SL_IMPLICIT_SHAPE_OPTIONS(...) SL_OPTIONS(sl_implicit_shape_options, __VA_ARGS__)

/**
 * The part within finite `bounds` of the surface where `function` is zero. It is called from
 * several threads at once, for as long as the shape lasts.
 */
SL_API sl_shape *sl_shape_create_implicit(sl_context *context, sl_implicit_function *function,
                                          void *data, sl_box3 bounds,
                                          const sl_implicit_shape_options *options,
                                          sl_error *error);

SL_END_DECLS

#endif
