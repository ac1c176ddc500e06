/** @file
 * Meshes of simple shapes, with normals and texture coordinates. Safe on any thread.
 *
 * Each is centered on the origin, and a round one stands on the y axis with a vertex toward +x.
 * `segments` counts the steps of a full turn, from 3 to SL_MAX_DIVISIONS; 0 means 32. A length that
 * is not positive and finite is SL_ERROR_ARGUMENT.
 */
#ifndef SCANLIGHT_SHAPES_H
#define SCANLIGHT_SHAPES_H

#include <scanlight/mesh.h>

SL_BEGIN_DECLS

/** The most steps in a turn or along a sweep. */
#define SL_MAX_DIVISIONS 1024

/** No coordinate or length of a model is larger. */
#define SL_MAX_MODEL_COORDINATE 1e30

/** The five regular solids. */
typedef enum sl_polyhedron {
    SL_POLYHEDRON_TETRAHEDRON,  /**< 4 triangles. */
    SL_POLYHEDRON_CUBE,         /**< 6 squares. */
    SL_POLYHEDRON_OCTAHEDRON,   /**< 8 triangles. */
    SL_POLYHEDRON_DODECAHEDRON, /**< 12 pentagons. */
    SL_POLYHEDRON_ICOSAHEDRON,  /**< 20 triangles. */
} sl_polyhedron;

/** A box of six quadrilaterals, each with the whole texture. */
SL_API sl_mesh *sl_mesh_create_box(sl_context *context, double width, double height, double depth,
                                   sl_error *error);

/** A rectangle in y = 0 that faces up, of `cells` by `cells` quadrilaterals; 0 means 1. */
SL_API sl_mesh *sl_mesh_create_grid(sl_context *context, double width, double depth, int cells,
                                    sl_error *error);

/** A sphere. u runs around it, counterclockwise from above, and v from bottom to top. */
SL_API sl_mesh *sl_mesh_create_sphere(sl_context *context, double radius, int segments,
                                      sl_error *error);

/** A cylinder with both caps. */
SL_API sl_mesh *sl_mesh_create_cylinder(sl_context *context, double radius, double height,
                                        int segments, sl_error *error);

/** A capped cone or frustum. One of the radii may be 0. */
SL_API sl_mesh *sl_mesh_create_cone(sl_context *context, double bottom_radius, double top_radius,
                                    double height, int segments, sl_error *error);

/** A tube around a circle of `radius`, which is larger than `tube_radius`. */
SL_API sl_mesh *sl_mesh_create_torus(sl_context *context, double radius, double tube_radius,
                                     int segments, sl_error *error);

/** A regular solid with its corners at `radius`. Faces share vertices, and have no normals. */
SL_API sl_mesh *sl_mesh_create_polyhedron(sl_context *context, sl_polyhedron kind, double radius,
                                          sl_error *error);

SL_END_DECLS

#endif
