/* The inside of a curve, and the steps by which each family sets one. */
#ifndef SL_PIPELINE_CURVES_CURVE_H
#define SL_PIPELINE_CURVES_CURVE_H

#include <scanlight/curve.h>

#include "base/memory.h"
#include "pipeline/curves/bezier.h"

typedef struct sl_bezier_chain {
    size_t order;              /* Controls in each piece. */
    SL_ARRAY(sl_vec4) control; /* Piece after piece; neighbors share none. */
    SL_ARRAY(double) breaks;   /* One more parameter than there are pieces. */
} sl_bezier_chain;

struct sl_curve {
    sl_context *context;
    sl_bezier_chain chain;
    sl_bezier_chain draft; /* Takes the chain's place once it is complete. */
    sl_arena scratch;
};

/* The first step of every setter: checks at least `least` points and their parameters, which may
 * be NULL, and empties the scratch memory. */
sl_status sl_curve_prepare(sl_curve *curve, const sl_vec3 *points, const double *parameters,
                           size_t count, size_t least, sl_error *error);

/* Zeroed working memory for that many doubles, or for a third as many points. */
void *sl_curve_scratch(sl_curve *curve, size_t doubles, sl_error *error);

/* Starts a draft with room for `pieces`. Each added piece's controls are the caller's to fill. */
sl_status sl_curve_begin(sl_curve *curve, int degree, size_t pieces, double start, sl_error *error);
sl_vec4 *sl_curve_add_piece(sl_curve *curve, double end);
sl_status sl_curve_commit(sl_curve *curve, sl_error *error);

/* The last steps of setters, for arguments that may lie in the scratch memory. */
sl_status sl_curve_convert_hermite(sl_curve *curve, const sl_vec3 *points, const sl_vec3 *tangents,
                                   const double *parameters, size_t count, sl_error *error);
sl_status sl_curve_convert_bspline(sl_curve *curve, const sl_bspline *spline, sl_error *error);

/* Whether a piece starts away from the end of the one before, by more than rounding explains. */
bool sl_curve_breaks_before(const sl_curve *curve, size_t piece);

sl_status sl_check_degree(int degree, size_t count, sl_error *error);
sl_status sl_check_controls(const sl_vec3 *control, const double *weights, size_t count,
                            sl_error *error);

static inline double sl_parameter_at(const double *parameters, size_t index) {
    return parameters ? parameters[index] : (double)index;
}

#endif
