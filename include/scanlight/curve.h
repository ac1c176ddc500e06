/** @file
 * Curves of every family, in the plane or in space. A curve is set from control points, and is kept
 * as a chain of Bezier pieces, so all families are evaluated and drawn alike.
 *
 * A call that fails leaves the curve as it was. Several threads may read a curve that none changes.
 */
#ifndef SCANLIGHT_CURVE_H
#define SCANLIGHT_CURVE_H

#include <scanlight/path.h>
#include <scanlight/spline.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_curve sl_curve;

/** The most points that a curve is set from. */
#define SL_MAX_CURVE_POINTS (1 << 16)
/** The most points of a Lagrange polynomial. More would swing too wildly to compute. */
#define SL_MAX_LAGRANGE_POINTS 24
/** The most lines of even steps that a tolerance may call for. */
#define SL_MAX_CURVE_STEPS (1 << 20)

/** Makes a curve with no pieces. It keeps its memory from one shape to the next. */
SL_API sl_curve *sl_curve_create(sl_context *context, sl_error *error);

/** Frees the curve. */
SL_API void sl_curve_destroy(sl_curve *curve);

/** One Bezier curve of degree `count` - 1, from 0 to 1. `weights` is NULL, or all positive. */
SL_API sl_status sl_curve_set_bezier(sl_curve *curve, const sl_vec3 *control, const double *weights,
                                     size_t count, sl_error *error);

/** The one polynomial through the points, at increasing `parameters` (NULL: 0, 1, 2, ...). */
SL_API sl_status sl_curve_set_lagrange(sl_curve *curve, const sl_vec3 *points,
                                       const double *parameters, size_t count, sl_error *error);

/** Cubics through the points with the given derivatives, at `parameters` (NULL: 0, 1, 2, ...). */
SL_API sl_status sl_curve_set_hermite(sl_curve *curve, const sl_vec3 *points,
                                      const sl_vec3 *tangents, const double *parameters,
                                      size_t count, sl_error *error);

/** How a chain of cubics treats the ends of its controls. */
typedef enum sl_chain_ends {
    SL_CHAIN_PINNED, /**< Repeats the end controls until the curve reaches them. */
    SL_CHAIN_OPEN,   /**< Uses them as given: `count` - 3 pieces. */
    SL_CHAIN_CLOSED, /**< Goes on from the last to the first. */
} sl_chain_ends;

/**
 * One cubic for every four neighboring controls, each 1 long in the parameter: a Catmull-Rom,
 * Kochanek-Bartels, beta- or B-spline, or one of your own basis.
 */
SL_API sl_status sl_curve_set_cubics(sl_curve *curve, const sl_cubic_basis *basis,
                                     const sl_vec3 *control, size_t count, sl_chain_ends ends,
                                     sl_error *error);

/** A B-spline or NURBS. Its knots may be NULL, for those of sl_knots_clamped(). */
SL_API sl_status sl_curve_set_bspline(sl_curve *curve, const sl_bspline *spline, sl_error *error);

/** A smooth loop from 0 to 1, with uniform knots. The spline's own knots must be NULL. */
SL_API sl_status sl_curve_set_closed_bspline(sl_curve *curve, const sl_bspline *spline,
                                             sl_error *error);

/** What settles the ends of an interpolating spline. */
typedef enum sl_spline_ends {
    SL_SPLINE_NATURAL,    /**< No curvature there. */
    SL_SPLINE_CLAMPED,    /**< Given derivatives. */
    SL_SPLINE_CYCLIC,     /**< Equal derivatives. For a loop, repeat the first point at the end. */
    SL_SPLINE_ANTICYCLIC, /**< Opposite derivatives, as for the outline of a racket. */
} sl_spline_ends;

/** Options of sl_curve_set_spline(). */
typedef struct sl_spline_options {
    size_t struct_size;       /**< Set by SL_SPLINE_OPTIONS(). */
    sl_spline_ends ends;      /**< Default: natural. */
    const double *parameters; /**< An increasing one for each point. Default: 0, 1, 2, ... */
    sl_vec3 start_tangent;    /**< For clamped ends. */
    sl_vec3 end_tangent;      /**< For clamped ends. */
} sl_spline_options;

/** Initializes an sl_spline_options. */
#define SL_SPLINE_OPTIONS(...) SL_OPTIONS(sl_spline_options, __VA_ARGS__)

/** The cubic spline through the points, with two continuous derivatives. */
SL_API sl_status sl_curve_set_spline(sl_curve *curve, const sl_vec3 *points, size_t count,
                                     const sl_spline_options *options, sl_error *error);

/**
 * The B-spline of `degree` on `knots` that passes through the points at increasing `parameters`
 * (NULL: 0, 1, 2, ...). NULL knots are those of sl_knots_averaged(), which always work.
 */
SL_API sl_status sl_curve_set_interpolating_bspline(sl_curve *curve, const sl_vec3 *points,
                                                    const double *parameters, size_t count,
                                                    int degree, const double *knots,
                                                    sl_error *error);

/** The parameter at which the curve starts. */
SL_API double sl_curve_start(const sl_curve *curve);

/** The parameter at which it ends. */
SL_API double sl_curve_end(const sl_curve *curve);

/** The point at `t`, which is clamped to the curve, and its `tangent` unless that is NULL. */
SL_API sl_vec3 sl_curve_evaluate(const sl_curve *curve, double t, sl_vec3 *tangent);

/** The parameter of the curve's nearest point to `point`. */
SL_API double sl_curve_nearest(const sl_curve *curve, sl_vec3 point);

/** A piece of a curve in Bezier form. The pointer is valid until the curve changes. */
typedef struct sl_curve_piece {
    const sl_vec4 *control; /**< Homogeneous: each point times its weight, and the weight. */
    size_t count;           /**< The degree plus 1. */
    double start, end;      /**< The parameters of the curve that it covers. */
} sl_curve_piece;

/** How many pieces the curve has. */
SL_API size_t sl_curve_piece_count(const sl_curve *curve);

/** A piece, counted from 0; one with no controls past the last. */
SL_API sl_curve_piece sl_curve_piece_at(const sl_curve *curve, size_t index);

/** How a curve becomes lines. Every method stays within the tolerance. */
typedef enum sl_curve_method {
    SL_CURVE_DEFAULT,              /**< Subdivision; in a path, cubics stay cubics. */
    SL_CURVE_HORNER,               /**< Even steps, each evaluated by nested multiplication. */
    SL_CURVE_FORWARD_DIFFERENCES,  /**< Even steps, by additions alone. */
    SL_CURVE_ADAPTIVE_DIFFERENCES, /**< The same, halving and doubling the step as it bends. */
    SL_CURVE_SUBDIVISION,          /**< Halves each piece until it is flat. */
} sl_curve_method;

/** Receives a point of a curve, and its parameter. */
typedef void sl_curve_visitor(void *data, sl_vec3 point, double t);

/**
 * Visits points from the start of the curve to its end, so close that the lines between them stray
 * at most `tolerance` from it. Where knots break the curve, two points have the same parameter.
 * A call that fails visits none.
 */
SL_API sl_status sl_curve_flatten(const sl_curve *curve, sl_curve_method method, double tolerance,
                                  sl_curve_visitor *visit, void *data, sl_error *error);

/** Adds the curve to a path as a new contour, dropping z. */
SL_API sl_status sl_path_add_curve(sl_path *path, const sl_curve *curve, sl_curve_method method,
                                   double tolerance, sl_error *error);

SL_END_DECLS

#endif
