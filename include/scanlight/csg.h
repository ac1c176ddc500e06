/** @file
 * Constructive solid geometry: trees of booleans whose leaves are exact shapes. Nothing is divided
 * into faces until a solid is asked for. Shapes stand as those of shapes.h do.
 *
 * A call that fails leaves the tree as it was. Several threads may read a tree that none changes.
 */
#ifndef SCANLIGHT_CSG_H
#define SCANLIGHT_CSG_H

#include <scanlight/implicit.h>
#include <scanlight/solid.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_csg sl_csg;

/** The most leaves in a tree. It may be of any depth. */
#define SL_MAX_CSG_LEAVES 4096

/** A tree of one box. */
SL_API sl_csg *sl_csg_create_box(sl_context *context, double width, double height, double depth,
                                 sl_error *error);

/** A tree of one sphere. */
SL_API sl_csg *sl_csg_create_sphere(sl_context *context, double radius, sl_error *error);

/** A tree of one capped cylinder. */
SL_API sl_csg *sl_csg_create_cylinder(sl_context *context, double radius, double height,
                                      sl_error *error);

/** A tree of one capped cone or frustum. */
SL_API sl_csg *sl_csg_create_cone(sl_context *context, double bottom_radius, double top_radius,
                                  double height, sl_error *error);

/** A tree of one torus. */
SL_API sl_csg *sl_csg_create_torus(sl_context *context, double radius, double tube_radius,
                                   sl_error *error);

/** A tree of all that is behind a plane. */
SL_API sl_csg *sl_csg_create_half_space(sl_context *context, sl_plane plane, sl_error *error);

/** A tree of the inside of a quadric. It counts as unbounded, whatever its kind. */
SL_API sl_csg *sl_csg_create_quadric(sl_context *context, const sl_quadric *quadric,
                                     sl_error *error);

/** A tree of a copy of a solid. */
SL_API sl_csg *sl_csg_create_from_solid(const sl_solid *solid, sl_error *error);

/** Makes a tree that can be changed without changing `csg`. */
SL_API sl_csg *sl_csg_copy(const sl_csg *csg, sl_error *error);

/** Frees the tree. */
SL_API void sl_csg_destroy(sl_csg *csg);

/** Moves the whole tree by an affine map that has an inverse. */
SL_API sl_status sl_csg_transform(sl_csg *csg, sl_mat4 map, sl_error *error);

/** Replaces `csg` with its boolean with a copy of `other`, moved by `placement`. They may be one.
 */
SL_API sl_status sl_csg_combine(sl_csg *csg, sl_boolean operation, const sl_csg *other,
                                sl_mat4 placement, sl_error *error);

/** Marks every leaf that it has now, such as with the number of a material. A new leaf has 0. */
SL_API void sl_csg_set_tag(sl_csg *csg, int tag);

/** A box around it, not always the smallest. It is infinite unless a bounded leaf limits it. */
SL_API sl_box3 sl_csg_bounds(const sl_csg *csg);

/** Regularized: where the surfaces of leaves meet and cancel, a point is not on the boundary. */
SL_API sl_containment sl_csg_classify(const sl_csg *csg, sl_vec3 point);

/** Options of sl_solid_create_from_csg(). */
typedef struct sl_csg_options {
    size_t struct_size; /**< Set by SL_CSG_OPTIONS(). */
    int segments; /**< Of a full turn of a round leaf, and cells for a quadric. Default: 32. */
    const sl_box3 *bounds; /**< Cuts the result off there. Needed if the tree is unbounded. */
} sl_csg_options;

/** Initializes an sl_csg_options. */
#define SL_CSG_OPTIONS(...) SL_OPTIONS(sl_csg_options, __VA_ARGS__)

/** Makes the solid that a tree stands for, doing all its booleans in one exact pass. */
SL_API sl_solid *sl_solid_create_from_csg(const sl_csg *csg, const sl_csg_options *options,
                                          sl_error *error);

SL_END_DECLS

#endif
