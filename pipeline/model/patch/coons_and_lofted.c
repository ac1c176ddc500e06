/*
 * Surfaces between curves. A ruled surface blends two of them linearly, and a loft passes a
 * Catmull-Rom spline through many. A Coons patch is the sum of the surfaces ruled between each pair
 * of opposite sides, less the one between its corners, which both of those contain.
 */
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/curves/curve.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/model/patch/patch.h"

#define CORNER_TOLERANCE 1e-6

/* A curve's point, from 0 to 1 along it, as `position` and `ds`. */
static sl_patch_point on_curve(const sl_curve *curve, double along) {
    double start = sl_curve_start(curve), end = sl_curve_end(curve);
    sl_patch_point point = {0};
    point.position = sl_curve_evaluate(curve, start * (1 - along) + end * along, &point.ds);
    point.ds = sl_vec3_scale(point.ds, end - start);
    return point;
}

static sl_patch_point ruled_between(sl_patch_point from, sl_patch_point to, double t) {
    return (sl_patch_point){.position = sl_vec3_lerp(from.position, to.position, t),
                            .ds = sl_vec3_lerp(from.ds, to.ds, t),
                            .dt = sl_vec3_sub(to.position, from.position)};
}

/* How far a curve bulges from the line between its ends. */
static sl_patch_point bulge(const sl_curve *curve, double along) {
    sl_patch_point point = on_curve(curve, along);
    sl_vec3 start = on_curve(curve, 0).position, end = on_curve(curve, 1).position;
    point.position = sl_vec3_sub(point.position, sl_vec3_lerp(start, end, along));
    point.ds = sl_vec3_sub(point.ds, sl_vec3_sub(end, start));
    return point;
}

static sl_patch_point evaluate_coons(const sl_patch *patch, double s, double t) {
    sl_curve *const *sides = patch->curves;
    sl_patch_point a =
        ruled_between(on_curve(sides[SL_PATCH_T0], s), on_curve(sides[SL_PATCH_T1], s), t);
    sl_patch_point b = ruled_between(bulge(sides[SL_PATCH_S0], t), bulge(sides[SL_PATCH_S1], t), s);
    return (sl_patch_point){.position = sl_vec3_add(a.position, b.position),
                            .ds = sl_vec3_add(a.ds, b.dt),
                            .dt = sl_vec3_add(a.dt, b.ds)};
}

static sl_patch_point evaluate_lofted(const sl_patch *patch, double s, double t) {
    int spans = (int)patch->curve_count - 1, span = SL_MIN((int)(t * spans), spans - 1);
    sl_patch_point sections[4] = {[1] = on_curve(patch->curves[span], s),
                                  on_curve(patch->curves[span + 1], s)};
    /* Past an end, the sections go straight on. */
    sections[0] = span > 0 ? on_curve(patch->curves[span - 1], s)
                           : ruled_between(sections[1], sections[2], -1);
    sections[3] = span + 1 < spans ? on_curve(patch->curves[span + 2], s)
                                   : ruled_between(sections[1], sections[2], 2);
    sl_vec3 positions[4], slopes[4];
    for (int i = 0; i < 4; i++) {
        positions[i] = sections[i].position;
        slopes[i] = sections[i].ds;
    }
    sl_cubic_basis basis = sl_cubic_basis_catmull_rom();
    t = t * spans - span;
    return (sl_patch_point){.position = sl_cubic_evaluate(&basis, positions, t, 0),
                            .ds = sl_cubic_evaluate(&basis, slopes, t, 0),
                            .dt = sl_vec3_scale(sl_cubic_evaluate(&basis, positions, t, 1), spans)};
}

static bool add_curve(sl_patch *patch, const sl_curve *curve, int direction, sl_error *error) {
    const sl_bezier_chain *chain = &curve->chain;
    size_t pieces = sl_curve_piece_count(curve);
    if (pieces == 0) {
        sl_error_set(error, SL_ERROR_ARGUMENT, "curve %zu is empty; set it first",
                     patch->curve_count);
        return false;
    }
    patch->pieces[direction] = SL_MAX(patch->pieces[direction], pieces * ((chain->order + 1) / 3));
    sl_curve *copy = patch->curves[patch->curve_count++] = sl_curve_create(patch->context, error);
    if (!copy ||
        sl_curve_begin(copy, (int)chain->order - 1, pieces, sl_curve_start(curve), error) != SL_OK)
        return false;
    for (size_t i = 0; i < pieces; i++) {
        sl_curve_piece piece = sl_curve_piece_at(curve, i);
        memcpy(sl_curve_add_piece(copy, piece.end), piece.control,
               piece.count * sizeof *piece.control);
    }
    return sl_curve_commit(copy, error) == SL_OK;
}

/* The first `across` curves run along t, and the rest along s. */
static sl_patch *create_between(sl_context *context, sl_patch_evaluator *evaluate,
                                const sl_curve *const *curves, size_t count, size_t across,
                                sl_error *error) {
    sl_patch *patch = sl_patch_allocate(context, evaluate, error);
    if (!patch)
        return NULL;
    patch->curves = SL_NEW_ARRAY(context, sl_curve *, count);
    bool ok = patch->curves != NULL;
    if (!ok)
        sl_error_no_memory(error);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_curve(patch, curves[i], i < across, error);
    if (ok)
        return patch;
    sl_patch_destroy(patch);
    return NULL;
}

static bool check_corners(const sl_patch *patch, sl_error *error) {
    sl_box3 bounds = sl_box3_empty();
    for (int i = 0; i < 4 * 5; i++)
        bounds = sl_bounds_add(bounds, on_curve(patch->curves[i % 4], i % 5 / 4.0).position);
    for (int corner = 0; corner < 4; corner++) {
        int s = corner % 2, t = corner / 2;
        sl_vec3 a = on_curve(patch->curves[SL_PATCH_S0 + s], t).position,
                b = on_curve(patch->curves[SL_PATCH_T0 + t], s).position;
        if (sl_vec3_distance(a, b) > CORNER_TOLERANCE * sl_bounds_size(bounds)) {
            sl_error_set(error, SL_ERROR_GEOMETRY,
                         "the sides at s = %d and t = %d do not meet: they end at (%g, %g, %g) and "
                         "(%g, %g, %g); check their order and direction",
                         s, t, a.x, a.y, a.z, b.x, b.y, b.z);
            return false;
        }
    }
    return true;
}

sl_patch *sl_patch_create_coons(sl_context *context, const sl_curve *const sides[4],
                                sl_error *error) {
    sl_patch *patch = create_between(context, evaluate_coons, sides, 4, 2, error);
    if (!patch || check_corners(patch, error))
        return patch;
    sl_patch_destroy(patch);
    return NULL;
}

sl_patch *sl_patch_create_lofted(sl_context *context, const sl_curve *const *sections, size_t count,
                                 sl_error *error) {
    if (!sl_check_count((int64_t)SL_MIN(count, INT_MAX), 2, SL_MAX_PATCH_CONTROLS,
                        "number of curves", error))
        return NULL;
    sl_patch *patch = create_between(context, evaluate_lofted, sections, count, 0, error);
    if (patch)
        patch->pieces[1] = count - 1;
    return patch;
}

static sl_patch_point evaluate_ruled(const sl_patch *patch, double s, double t) {
    return ruled_between(on_curve(patch->curves[0], s), on_curve(patch->curves[1], s), t);
}

sl_patch *sl_patch_create_ruled(sl_context *context, const sl_curve *from, const sl_curve *to,
                                sl_error *error) {
    return create_between(context, evaluate_ruled, (const sl_curve *[]){from, to}, 2, 0, error);
}
