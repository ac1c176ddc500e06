/* The inside of a patch. */
#ifndef SL_MODEL_PATCH_H
#define SL_MODEL_PATCH_H

#include <scanlight/patch.h>

/* Leaves the normal unset. */
typedef sl_patch_point sl_patch_evaluator(const sl_patch *patch, double s, double t);

struct sl_patch {
    sl_context *context;
    sl_patch_evaluator *evaluate;
    size_t
        pieces[2]; /* How many smooth pieces it has along s and t, which samples must not miss. */
    sl_polygon *trim;

    /* A B-spline surface, which every tensor-product patch becomes. */
    int degrees[2];
    size_t counts[2];
    sl_vec4 *control; /* Homogeneous. */
    double *knots[2]; /* From 0 to 1. */
    bool rational;

    sl_curve **curves;
    size_t curve_count;

    sl_patch_function *function;
    void *data;
};

sl_patch *sl_patch_allocate(sl_context *context, sl_patch_evaluator *evaluate, sl_error *error);

/* The (s, t) that is `along` the way on a side. */
static inline sl_vec2 sl_patch_side_point(int side, double along) {
    return side < SL_PATCH_T0 ? sl_vec2_make(side % 2, along) : sl_vec2_make(along, side % 2);
}

static inline sl_vec3 sl_patch_position(const sl_patch *patch, sl_vec2 at) {
    return patch->evaluate(patch, at.x, at.y).position;
}

#endif
