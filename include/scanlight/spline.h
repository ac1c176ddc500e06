/** @file
 * The mathematics of splines, over the caller's arrays: cubic bases, Bezier curves and B-splines.
 * Points have three coordinates; leave z at 0 in the plane. Safe on any thread.
 * For whole curves to evaluate and draw, see curve.h.
 */
#ifndef SCANLIGHT_SPLINE_H
#define SCANLIGHT_SPLINE_H

#include <scanlight/vector.h>

SL_BEGIN_DECLS

/** The highest degree of a curve. A Bezier curve has one more control point than its degree. */
#define SL_MAX_CURVE_DEGREE 64

/** A family of cubics: the point at t is [t^3 t^2 t 1] m [c0 c1 c2 c3], for four controls. */
typedef struct sl_cubic_basis {
    double m[4][4]; /**< By power, from the third down, then by control. */
} sl_cubic_basis;

/** The controls are the coefficients of t^3, t^2, t and 1. */
SL_API sl_cubic_basis sl_cubic_basis_power(void);

/** The curve passes through the controls, at t = 0, 1/3, 2/3 and 1. */
SL_API sl_cubic_basis sl_cubic_basis_lagrange(void);

/** The controls are the start, the end, the tangent at the start and the tangent at the end. */
SL_API sl_cubic_basis sl_cubic_basis_hermite(void);

/** The curve runs from the first control to the last, drawn toward the two between. */
SL_API sl_cubic_basis sl_cubic_basis_bezier(void);

/** The uniform B-spline: near the controls, with continuous curvature. */
SL_API sl_cubic_basis sl_cubic_basis_bspline(void);

/** The curve runs from the second control to the third, parallel at each to its neighbors. */
SL_API sl_cubic_basis sl_cubic_basis_catmull_rom(void);

/**
 * Catmull-Rom, reshaped by three values that are usually from -1 to 1: `tension` tightens the
 * bends, `bias` overshoots or anticipates each control, and `continuity` makes corners.
 */
SL_API sl_cubic_basis sl_cubic_basis_kochanek_bartels(double tension, double bias,
                                                      double continuity);

/** The uniform beta-spline. `bias` is positive; 1 with a `tension` of 0 is the B-spline. */
SL_API sl_cubic_basis sl_cubic_basis_beta(double bias, double tension);

/** The weight of each control in the point at `t`, or in its derivative of that `order`. */
SL_API void sl_cubic_weights(const sl_cubic_basis *basis, double t, int order, double weights[4]);

/** The point at `t` for an `order` of 0, else its derivative of that order. */
SL_API sl_vec3 sl_cubic_evaluate(const sl_cubic_basis *basis, const sl_vec3 control[4], double t,
                                 int order);

/** The controls that give the same cubic in another basis. `result` may be `control`. */
SL_API sl_status sl_cubic_convert(const sl_cubic_basis *from, const sl_cubic_basis *to,
                                  const sl_vec3 control[4], sl_vec3 result[4], sl_error *error);

/** Forward differences: a cubic that advances by three additions. */
typedef struct sl_cubic_stepper {
    sl_vec3 point;                /**< Where it is. */
    sl_vec3 first, second, third; /**< The differences. */
} sl_cubic_stepper;

/** A stepper at t = 0 that moves on by `step`. */
SL_API sl_cubic_stepper sl_cubic_stepper_make(const sl_cubic_basis *basis, const sl_vec3 control[4],
                                              double step);

/** Takes one step, and returns the new point. */
SL_API sl_vec3 sl_cubic_stepper_next(sl_cubic_stepper *stepper);

/** The `degree` + 1 Bernstein polynomials at `t`: the weights of a Bezier curve's controls. */
SL_API void sl_bezier_basis(size_t degree, double t, double *weights);

/**
 * The point at `t` for an `order` of 0, else its derivative of that order. Here and in the other
 * calls that return a value, a `count` of 0 or above SL_MAX_CURVE_DEGREE + 1 gives NaN.
 */
SL_API sl_vec3 sl_bezier_evaluate(const sl_vec3 *control, size_t count, double t, int order);

/** The `count` controls of the parts before and after `t`. Either may be `control`. */
SL_API void sl_bezier_split(const sl_vec3 *control, size_t count, double t, sl_vec3 *before,
                            sl_vec3 *after);

/** The `count` + 1 controls of the same curve. `raised` may be `control`, if that has room. */
SL_API void sl_bezier_raise_degree(const sl_vec3 *control, size_t count, sl_vec3 *raised);

/** The parameter, from 0 to 1, of the curve's nearest point to `point`. */
SL_API double sl_bezier_nearest(const sl_vec3 *control, size_t count, sl_vec3 point);

/** What two curves share where one ends and the next starts, as bits. */
typedef enum sl_continuity {
    SL_CONTINUITY_C0 = 1 << 0, /**< The point. Every other bit implies this one. */
    SL_CONTINUITY_G1 = 1 << 1, /**< The direction. */
    SL_CONTINUITY_C1 = 1 << 2, /**< The first derivative. */
    SL_CONTINUITY_G2 = 1 << 3, /**< The direction and the curvature. */
    SL_CONTINUITY_C2 = 1 << 4, /**< The first two derivatives. */
} sl_continuity;

/** The `SL_CONTINUITY_` bits of the joint from curve `a` to curve `b`, within `tolerance`. */
SL_API unsigned sl_bezier_continuity(const sl_vec3 *a, size_t a_count, const sl_vec3 *b,
                                     size_t b_count, double tolerance);

/** A B-spline, or with weights a NURBS. It runs from `knots[degree]` to `knots[count]`. */
typedef struct sl_bspline {
    int degree;             /**< From 1 to SL_MAX_CURVE_DEGREE. */
    size_t count;           /**< Of the controls; more than `degree`. */
    const sl_vec3 *control; /**< The control points. */
    const double *weights;  /**< A positive one for each control, or NULL for all 1. */
    const double *knots;    /**< `count` + `degree` + 1 values that never decrease. */
} sl_bspline;

/** Fills `count` + `degree` + 1 evenly spaced knots, for a curve that runs from 0 to 1. */
SL_API void sl_knots_uniform(double *knots, size_t count, int degree);

/** The same with the end knots repeated, so that the curve reaches its first and last control. */
SL_API void sl_knots_clamped(double *knots, size_t count, int degree);

/** Says what is wrong with a degree, a count of controls or their knots, if anything is. */
SL_API sl_status sl_knots_check(const double *knots, size_t count, int degree, sl_error *error);

/**
 * The `degree` + 1 basis functions that can be nonzero at `t`, and their `slopes` unless that is
 * NULL. Returns the index of the control that the first belongs to. The knots must pass
 * sl_knots_check(); `t` is clamped to their range.
 */
SL_API size_t sl_bspline_basis(const double *knots, size_t count, int degree, double t,
                               double *values, double *slopes);

/** Says what is wrong with a B-spline, if anything is. */
SL_API sl_status sl_bspline_check(const sl_bspline *spline, sl_error *error);

/** The point at `t` of a B-spline that passes the check, and its `tangent` unless that is NULL. */
SL_API sl_vec3 sl_bspline_evaluate(const sl_bspline *spline, double t, sl_vec3 *tangent);

/**
 * Boehm's insertion: the same curve with one more knot, at `t`, and one more control. The results
 * may be the spline's own arrays, if they have room. `weights` may be NULL if the spline's is.
 */
SL_API sl_status sl_bspline_insert_knot(const sl_bspline *spline, double t, sl_vec3 *control,
                                        double *weights, double *knots, sl_error *error);

/**
 * Knots for interpolating at `count` increasing `parameters`: the ends repeated at `start` and
 * `end`, and between them the means of `degree` neighboring parameters.
 */
SL_API void sl_knots_averaged(double *knots, size_t count, int degree, const double *parameters,
                              double start, double end);

SL_END_DECLS

#endif
