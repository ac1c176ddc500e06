/* What all kinds of patch share, and patches of a function. */
#include "pipeline/model/patch/patch.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"

#define DERIVATIVE_STEP 1e-5
#define DEGENERATE 1e-9
enum {
    FUNCTION_PIECES = 4,
    SAMPLES_A_PIECE = 8
};

sl_patch *sl_patch_allocate(sl_context *context, sl_patch_evaluator *evaluate, sl_error *error) {
    sl_patch *patch = SL_NEW(context, sl_patch);
    if (patch)
        *patch = (sl_patch){context, evaluate, .pieces = {1, 1}};
    else
        sl_error_no_memory(error);
    return patch;
}

void sl_patch_destroy(sl_patch *patch) {
    if (!patch)
        return;
    for (size_t i = 0; i < patch->curve_count; i++)
        sl_curve_destroy(patch->curves[i]);
    sl_polygon_destroy(patch->trim);
    sl_context_free(patch->context, patch->curves);
    sl_context_free(patch->context, patch->control);
    sl_context_free(patch->context, patch->knots[0]);
    sl_context_free(patch->context, patch->knots[1]);
    sl_context_free(patch->context, patch);
}

static sl_vec3 slope_between(const sl_patch *patch, sl_vec2 from, sl_vec2 to) {
    sl_vec3 change = sl_vec3_sub(patch->function(patch->data, to.x, to.y),
                                 patch->function(patch->data, from.x, from.y));
    return sl_vec3_scale(change, 1 / sl_vec2_distance(from, to));
}

static sl_patch_point evaluate_function(const sl_patch *patch, double s, double t) {
    double h = DERIVATIVE_STEP;
    return (sl_patch_point){.position = patch->function(patch->data, s, t),
                            .ds = slope_between(patch, sl_vec2_make(fmax(s - h, 0), t),
                                                sl_vec2_make(fmin(s + h, 1), t)),
                            .dt = slope_between(patch, sl_vec2_make(s, fmax(t - h, 0)),
                                                sl_vec2_make(s, fmin(t + h, 1)))};
}

sl_patch *sl_patch_create_from_function(sl_context *context, sl_patch_function *function,
                                        void *data, sl_error *error) {
    sl_patch *patch = sl_patch_allocate(context, evaluate_function, error);
    if (patch) {
        patch->function = function;
        patch->data = data;
        patch->pieces[0] = patch->pieces[1] = FUNCTION_PIECES;
    }
    return patch;
}

sl_status sl_patch_set_trim(sl_patch *patch, const sl_polygon *region, sl_error *error) {
    sl_polygon *trim = region ? sl_polygon_create(patch->context, error) : NULL;
    sl_status status = !region ? SL_OK
                       : trim  ? sl_polygon_assign(trim, region, error)
                               : SL_ERROR_MEMORY;
    if (status == SL_OK)
        SL_SWAP(patch->trim, trim);
    sl_polygon_destroy(trim);
    return status;
}

sl_patch_point sl_patch_evaluate(const sl_patch *patch, double s, double t) {
    s = SL_CLAMP(s, 0, 1);
    t = SL_CLAMP(t, 0, 1);
    sl_patch_point point = patch->evaluate(patch, s, t);
    sl_vec3 normal = sl_vec3_cross(point.ds, point.dt);
    if (sl_vec3_length(normal) <=
        DEGENERATE * (sl_vec3_dot(point.ds, point.ds) + sl_vec3_dot(point.dt, point.dt))) {
        sl_patch_point near = patch->evaluate(patch, s + copysign(DERIVATIVE_STEP, 0.5 - s),
                                              t + copysign(DERIVATIVE_STEP, 0.5 - t));
        normal = sl_vec3_cross(near.ds, near.dt);
    }
    point.normal = sl_vec3_normalize(normal);
    return point;
}

/* A point on a side. `ds` is the derivative that points out of the patch. */
static sl_patch_point evaluate_side(const sl_patch *patch, sl_patch_side side, double along) {
    sl_vec2 at = sl_patch_side_point((int)side, along);
    sl_patch_point point = sl_patch_evaluate(patch, at.x, at.y);
    point.ds = sl_vec3_scale(side < SL_PATCH_T0 ? point.ds : point.dt, side % 2 ? 1 : -1);
    return point;
}

unsigned sl_patch_continuity(const sl_patch *a, sl_patch_side a_side, const sl_patch *b,
                             sl_patch_side b_side, double tolerance) {
    if ((unsigned)a_side > SL_PATCH_T1 || (unsigned)b_side > SL_PATCH_T1)
        return 0;
    size_t steps =
        SAMPLES_A_PIECE * (a->pieces[a_side < SL_PATCH_T0] + b->pieces[b_side < SL_PATCH_T0]);
    unsigned best = 0;
    for (int reversed = 0; reversed < 2; reversed++) {
        unsigned holds = SL_CONTINUITY_C0 | SL_CONTINUITY_G1 | SL_CONTINUITY_C1;
        for (size_t i = 0; holds && i <= steps; i++) {
            double along = (double)i / (double)steps;
            sl_patch_point p = evaluate_side(a, a_side, along),
                           q = evaluate_side(b, b_side, reversed ? 1 - along : along);
            if (!(sl_vec3_distance(p.position, q.position) <= tolerance))
                holds = 0;
            if (sl_vec3_length(sl_vec3_cross(p.normal, q.normal)) > tolerance ||
                sl_vec3_dot(p.ds, q.ds) > 0)
                holds &= ~(unsigned)SL_CONTINUITY_G1;
            if (sl_vec3_length(sl_vec3_add(p.ds, q.ds)) > tolerance)
                holds &= ~(unsigned)SL_CONTINUITY_C1;
        }
        best = SL_MAX(best, holds);
    }
    return best;
}
