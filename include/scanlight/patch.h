/** @file
 * Parametric surfaces, and their tessellation. Every patch maps s and t, each from 0 to 1, to
 * space, and its front is where ds x dt points. It keeps copies of the arrays and curves that it is
 * given.
 *
 * Several threads may read a patch that none changes.
 */
#ifndef SCANLIGHT_PATCH_H
#define SCANLIGHT_PATCH_H

#include <scanlight/curve.h>
#include <scanlight/mesh.h>
#include <scanlight/polygon.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_patch sl_patch;

/** The most controls along s or along t, and the most curves in a loft. */
#define SL_MAX_PATCH_CONTROLS 1024

/**
 * A bicubic patch in any basis, such as Hermite, Bezier or B-spline. `geometry[4 * i + j]` is
 * control i along s and j along t.
 */
SL_API sl_patch *sl_patch_create_bicubic(sl_context *context, const sl_cubic_basis *basis,
                                         const sl_vec3 geometry[16], sl_error *error);

/** A Bezier patch of any degrees. `control[t_count * i + j]` is control i along s and j along t. */
SL_API sl_patch *sl_patch_create_bezier(sl_context *context, const sl_vec3 *control, size_t s_count,
                                        size_t t_count, sl_error *error);

/** A B-spline surface, or with weights a NURBS. Each pair is for s, then t. */
typedef struct sl_bspline_surface {
    int degrees[2];         /**< From 1 to SL_MAX_CURVE_DEGREE. */
    size_t counts[2];       /**< Of the controls; more than the degree. */
    const sl_vec3 *control; /**< Laid out as for a Bezier patch. */
    const double *weights;  /**< A positive one for each control, or NULL for all 1. */
    const double *knots[2]; /**< As for a curve, over any range; NULL for clamped, even ones. */
} sl_bspline_surface;

/** A patch of a whole B-spline surface. */
SL_API sl_patch *sl_patch_create_bspline(sl_context *context, const sl_bspline_surface *surface,
                                         sl_error *error);

/** A side of a patch. It runs the way that the other parameter grows. */
typedef enum sl_patch_side {
    SL_PATCH_S0, /**< Where s is 0. */
    SL_PATCH_S1, /**< Where s is 1. */
    SL_PATCH_T0, /**< Where t is 0. */
    SL_PATCH_T1, /**< Where t is 1. */
} sl_patch_side;

/** The Coons patch within four curves, in the order of sl_patch_side. Their ends must meet. */
SL_API sl_patch *sl_patch_create_coons(sl_context *context, const sl_curve *const sides[4],
                                       sl_error *error);

/** The straight lines from one curve, at t = 0, to another. s runs along both. */
SL_API sl_patch *sl_patch_create_ruled(sl_context *context, const sl_curve *from,
                                       const sl_curve *to, sl_error *error);

/** A smooth skin through two or more curves, at even steps of t. */
SL_API sl_patch *sl_patch_create_lofted(sl_context *context, const sl_curve *const *sections,
                                        size_t count, sl_error *error);

/** The point of a surface at s and t, which are always from 0 to 1. */
typedef sl_vec3 sl_patch_function(void *data, double s, double t);

/** A patch of a function, whose derivatives are estimated. `data` must last as long as the patch.
 */
SL_API sl_patch *sl_patch_create_from_function(sl_context *context, sl_patch_function *function,
                                               void *data, sl_error *error);

/** Frees the patch. */
SL_API void sl_patch_destroy(sl_patch *patch);

/** Limits its mesh to the (s, t) that `region` encloses; NULL for all. */
SL_API sl_status sl_patch_set_trim(sl_patch *patch, const sl_polygon *region, sl_error *error);

/** A place on a patch. */
typedef struct sl_patch_point {
    sl_vec3 position; /**< In space. */
    sl_vec3 ds, dt;   /**< The derivatives. */
    sl_vec3 normal; /**< Of length 1. Where a side shrinks to a point, that of the surface near. */
} sl_patch_point;

/** Evaluates it at s and t, which are clamped. */
SL_API sl_patch_point sl_patch_evaluate(const sl_patch *patch, double s, double t);

/** A parameter of a patch. */
typedef enum sl_patch_direction {
    SL_PATCH_ALONG_S, /**< s grows, and t is fixed. */
    SL_PATCH_ALONG_T, /**< t grows, and s is fixed. */
} sl_patch_direction;

/**
 * Fills `count` points, 2 or more, at even steps along the curve where the other parameter is
 * `fixed`. Pieces that are cubics or less are stepped by forward differences.
 */
SL_API void sl_patch_trace(const sl_patch *patch, sl_patch_direction direction, double fixed,
                           sl_vec3 *points, size_t count);

/**
 * The bits SL_CONTINUITY_C0, _G1 and _C1 that hold within `tolerance` at samples all along a side
 * of each of two patches. The sides may run either way.
 */
SL_API unsigned sl_patch_continuity(const sl_patch *a, sl_patch_side a_side, const sl_patch *b,
                                    sl_patch_side b_side, double tolerance);

/**
 * Moves the two rows of the bicubic Bezier net `next` that are across from `side`, so that it goes
 * on smoothly from that side of `net`. A `ratio` of 1 gives C1, and any other positive one G1.
 */
SL_API void sl_bezier_net_join(const sl_vec3 net[16], sl_patch_side side, double ratio,
                               sl_vec3 next[16]);

/** How often a patch is halved each way, at most. The mesh stays that fine if it is not enough. */
#define SL_MAX_TESSELLATION_DEPTH 14
/** The most cells, of two or more triangles each, in one tessellation. */
#define SL_MAX_TESSELLATION_CELLS (1 << 19)

/** Options of sl_mesh_create_from_patches(). Lengths are in pixels if there is a `view`. */
typedef struct sl_tessellation_options {
    size_t struct_size; /**< Set by SL_TESSELLATION_OPTIONS(). */
    /** How far the mesh may stray. Default: a thousandth of the size of all, or half a pixel. */
    double tolerance;
    double cell_size;    /**< The longest side of a cell. Default: any. */
    const sl_mat4 *view; /**< From the patches to clip space. What it cannot see stays coarse. */
    int width, height;   /**< Of the viewport, with a `view`. */
} sl_tessellation_options;

/** Initializes an sl_tessellation_options. */
#define SL_TESSELLATION_OPTIONS(...) SL_OPTIONS(sl_tessellation_options, __VA_ARGS__)

/**
 * Makes one mesh of triangles, small where the patches bend, with their normals and (s, t) as its
 * texture coordinates. There are no cracks: not within a patch, and not between whole sides that
 * are the same curve at the same pace, whichever way they run.
 */
SL_API sl_mesh *sl_mesh_create_from_patches(sl_context *context, const sl_patch *const *patches,
                                            size_t count, const sl_tessellation_options *options,
                                            sl_error *error);

SL_END_DECLS

#endif
