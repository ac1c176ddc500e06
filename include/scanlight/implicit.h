/** @file
 * Surfaces where a function of space is zero: quadrics, metaballs, and your own. The inside is
 * where it is negative. Plain values and constructors, safe on any thread.
 */
#ifndef SCANLIGHT_IMPLICIT_H
#define SCANLIGHT_IMPLICIT_H

#include <scanlight/linear.h>
#include <scanlight/mesh.h>

SL_BEGIN_DECLS

/** The most cells along a side of the grid that an implicit surface is meshed on. */
#define SL_MAX_ISOSURFACE_CELLS 256

/** A function of space. NaN counts as outside. */
typedef double sl_implicit_function(void *data, sl_vec3 point);

/** How an implicit surface is meshed. */
typedef struct sl_isosurface_options {
    size_t struct_size; /**< Set by SL_ISOSURFACE_OPTIONS(). */
    int cells;   /**< Along the longest side of the bounds; thinner parts are lost. Default: 48. */
    bool closed; /**< Caps the surface where it leaves the bounds, so that it bounds a solid. */
} sl_isosurface_options;

/** Initializes an sl_isosurface_options. */
#define SL_ISOSURFACE_OPTIONS(...) SL_OPTIONS(sl_isosurface_options, __VA_ARGS__)

/** Meshes the part of a surface within `bounds`, as a manifold with normals from the function. */
SL_API sl_mesh *sl_mesh_create_isosurface(sl_context *context, sl_implicit_function *function,
                                          void *data, sl_box3 bounds,
                                          const sl_isosurface_options *options, sl_error *error);

/** A source of the field `weight` (1 - d^2 / `radius`^2)^3, at distances d below `radius`. */
typedef struct sl_metaball {
    sl_vec3 center; /**< Where it is strongest. */
    double radius;  /**< Where it has faded to nothing. */
    double weight;  /**< Its strength at the center; a negative one dents its neighbors. */
} sl_metaball;

/** The sum of the balls' fields at a point, and its `gradient` unless that is NULL. */
SL_API double sl_metaballs_evaluate(const sl_metaball *balls, size_t count, sl_vec3 point,
                                    sl_vec3 *gradient);

/** Meshes the closed surface on which that sum equals `threshold`, which is positive. */
SL_API sl_mesh *sl_mesh_create_metaballs(sl_context *context, const sl_metaball *balls,
                                         size_t count, double threshold,
                                         const sl_isosurface_options *options, sl_error *error);

/** The points p = (x, y, z, 1) with p^T `matrix` p = 0. */
typedef struct sl_quadric {
    sl_mat4 matrix; /**< Symmetric. */
} sl_quadric;

/** The kinds of quadric, each with its standard form. Round ones stand on the y axis. */
typedef enum sl_quadric_kind {
    SL_QUADRIC_EMPTY,                 /**< No surface, or just a point or line: 1. */
    SL_QUADRIC_PLANE,                 /**< y. */
    SL_QUADRIC_ELLIPSOID,             /**< x^2 + y^2 + z^2 - 1. */
    SL_QUADRIC_ONE_SHEET_HYPERBOLOID, /**< x^2 - y^2 + z^2 - 1. */
    SL_QUADRIC_TWO_SHEET_HYPERBOLOID, /**< x^2 - y^2 + z^2 + 1. */
    SL_QUADRIC_CONE,                  /**< x^2 - y^2 + z^2. */
    SL_QUADRIC_ELLIPTIC_PARABOLOID,   /**< x^2 + z^2 - y. */
    SL_QUADRIC_HYPERBOLIC_PARABOLOID, /**< x^2 - z^2 - y. */
    SL_QUADRIC_ELLIPTIC_CYLINDER,     /**< x^2 + z^2 - 1. */
    SL_QUADRIC_HYPERBOLIC_CYLINDER,   /**< x^2 - z^2 - 1. */
    SL_QUADRIC_PARABOLIC_CYLINDER,    /**< x^2 - z. */
    SL_QUADRIC_CROSSING_PLANES,       /**< x^2 - z^2. */
    SL_QUADRIC_PARALLEL_PLANES,       /**< x^2 - 1. */
} sl_quadric_kind;

/** The standard form of a kind; transform it for any other size or place. */
SL_API sl_quadric sl_quadric_standard(sl_quadric_kind kind);

/** From the coefficients of x^2, y^2, z^2, xy, yz, zx, x, y, z and 1, in that order. */
SL_API sl_quadric sl_quadric_from_coefficients(const double coefficients[10]);

/** The quadric whose inside is behind the plane. */
SL_API sl_quadric sl_quadric_from_plane(sl_plane plane);

/** Its kind. A term below 10^-10 of those that it is compared with counts as zero. */
SL_API sl_quadric_kind sl_quadric_classify(const sl_quadric *quadric);

/** p^T Q p: negative inside. */
SL_API double sl_quadric_evaluate(const sl_quadric *quadric, sl_vec3 point);

/** The outward unit normal at a point; zero where there is none, as at a cone's tip. */
SL_API sl_vec3 sl_quadric_normal(const sl_quadric *quadric, sl_vec3 point);

/** Moves the surface by `map`, which may be projective. SL_ERROR_GEOMETRY if it has no inverse. */
SL_API sl_status sl_quadric_transform(sl_quadric *quadric, sl_mat4 map, sl_error *error);

/** Meshes the part of a quadric within `bounds`. */
SL_API sl_mesh *sl_mesh_create_from_quadric(sl_context *context, const sl_quadric *quadric,
                                            sl_box3 bounds, const sl_isosurface_options *options,
                                            sl_error *error);

SL_END_DECLS

#endif
