/* The ways of turning one Bezier piece into lines. */
#ifndef SL_PIPELINE_CURVES_FLATTEN_H
#define SL_PIPELINE_CURVES_FLATTEN_H

#include "pipeline/curves/curve.h"

/* A piece, moved so that it starts at the origin, where its rounding errors are least. */
typedef struct sl_flattening {
    sl_vec4 control[SL_MAX_BEZIER_POINTS];
    size_t count;
    sl_vec3 origin;
    double start, end;
    double radius, least_weight; /* Over the controls, and so bounds for the curve. */
    double tolerance;
    sl_curve_visitor *visit;
    void *data;
} sl_flattening;

/* How far a point of the piece can move when its homogeneous coordinates are off by `change`. */
static inline double sl_flattening_shift(const sl_flattening *piece, sl_vec4 change) {
    return (sl_vec3_length(sl_vec4_xyz(change)) + piece->radius * fabs(change.w)) /
           piece->least_weight;
}

/* How many even steps keep the piece within its tolerance. */
double sl_flattening_steps(const sl_flattening *piece);

/* Visits a point of the piece, at its own parameter `t`. */
void sl_flattening_visit(const sl_flattening *piece, sl_vec4 point, double t);

/* Each visits the points strictly between the ends of the piece. */
void sl_flatten_by_differences(const sl_flattening *piece);
void sl_flatten_by_adaptive_differences(const sl_flattening *piece);

#endif
