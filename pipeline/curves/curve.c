/* A curve as a chain of Bezier pieces, and the families that turn into one piece by piece. */
#include "pipeline/curves/curve.h"

#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/math/coordinates.h"

sl_curve *sl_curve_create(sl_context *context, sl_error *error) {
    sl_curve *curve = SL_NEW(context, sl_curve);
    if (!curve) {
        sl_error_no_memory(error);
        return NULL;
    }
    curve->context = curve->scratch.context = context;
    return curve;
}

void sl_curve_destroy(sl_curve *curve) {
    if (!curve)
        return;
    SL_ARRAY_FINISH(curve->context, &curve->chain.control);
    SL_ARRAY_FINISH(curve->context, &curve->chain.breaks);
    SL_ARRAY_FINISH(curve->context, &curve->draft.control);
    SL_ARRAY_FINISH(curve->context, &curve->draft.breaks);
    sl_arena_finish(&curve->scratch);
    sl_context_free(curve->context, curve);
}

sl_status sl_curve_prepare(sl_curve *curve, const sl_vec3 *points, const double *parameters,
                           size_t count, size_t least, sl_error *error) {
    if (count < least || count > SL_MAX_CURVE_POINTS)
        return sl_error_set(error, count < least ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                            "the curve has %zu points; give from %zu to %d", count, least,
                            SL_MAX_CURVE_POINTS);
    sl_arena_reset(&curve->scratch);
    sl_status status = sl_check_points3(points, count, "point", error);
    if (status != SL_OK || !parameters)
        return status;
    status = sl_check_numbers(parameters, count, "parameter", error);
    for (size_t i = 1; i < count && status == SL_OK; i++)
        if (parameters[i] <= parameters[i - 1])
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "parameter %zu is %g, after %g; each must be above the one before",
                                i, parameters[i], parameters[i - 1]);
    return status;
}

void *sl_curve_scratch(sl_curve *curve, size_t doubles, sl_error *error) {
    void *block = sl_arena_allocate(&curve->scratch, doubles, sizeof(double));
    if (!block) {
        sl_error_no_memory(error);
        return NULL;
    }
    return memset(block, 0, doubles * sizeof(double));
}

sl_status sl_curve_begin(sl_curve *curve, int degree, size_t pieces, double start,
                         sl_error *error) {
    sl_bezier_chain *draft = &curve->draft;
    draft->order = (size_t)degree + 1;
    if (!SL_ARRAY_RESERVE(curve->context, &draft->control, pieces * draft->order) ||
        !SL_ARRAY_RESERVE(curve->context, &draft->breaks, pieces + 1))
        return sl_error_no_memory(error);
    draft->control.count = 0;
    draft->breaks.count = 1;
    draft->breaks.items[0] = start;
    return SL_OK;
}

sl_vec4 *sl_curve_add_piece(sl_curve *curve, double end) {
    sl_bezier_chain *draft = &curve->draft;
    draft->breaks.items[draft->breaks.count++] = end;
    draft->control.count += draft->order;
    return draft->control.items + draft->control.count - draft->order;
}

sl_status sl_curve_commit(sl_curve *curve, sl_error *error) {
    for (size_t i = 0; i < curve->draft.control.count; i++) {
        sl_vec3 point = sl_vec4_to_point(curve->draft.control.items[i]);
        /* Twice the limit leaves room for the rounding of controls that are just within it. */
        if (sl_check_points3(&(sl_vec3){point.x / 2, point.y / 2, point.z / 2}, 1, "", NULL))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "the curve is not finite or swings beyond 1e100; check its basis, "
                                "and for parameters that nearly repeat");
    }
    SL_SWAP(curve->chain, curve->draft);
    return SL_OK;
}

sl_status sl_curve_set_bezier(sl_curve *curve, const sl_vec3 *control, const double *weights,
                              size_t count, sl_error *error) {
    sl_status status = sl_curve_prepare(curve, control, NULL, count, 2, error);
    if (status == SL_OK)
        status = sl_check_degree((int)count - 1, count, error);
    if (status == SL_OK)
        status = sl_check_controls(control, weights, count, error);
    if (status == SL_OK)
        status = sl_curve_begin(curve, (int)count - 1, 1, 0, error);
    if (status != SL_OK)
        return status;
    sl_vec4 *piece = sl_curve_add_piece(curve, 1);
    for (size_t i = 0; i < count; i++)
        piece[i] = sl_weighted_point(control[i], weights ? weights[i] : 1);
    return sl_curve_commit(curve, error);
}

/* A Bezier cubic's inner controls lie a third of the way along its end tangents. */
static void add_hermite_piece(sl_curve *curve, const sl_vec3 ends[2], const sl_vec3 tangents[2],
                              double start, double end) {
    double third = (end - start) / 3;
    sl_vec4 *piece = sl_curve_add_piece(curve, end);
    piece[0] = sl_weighted_point(ends[0], 1);
    piece[1] = sl_weighted_point(sl_vec3_add(ends[0], sl_vec3_scale(tangents[0], third)), 1);
    piece[2] = sl_weighted_point(sl_vec3_sub(ends[1], sl_vec3_scale(tangents[1], third)), 1);
    piece[3] = sl_weighted_point(ends[1], 1);
}

sl_status sl_curve_convert_hermite(sl_curve *curve, const sl_vec3 *points, const sl_vec3 *tangents,
                                   const double *parameters, size_t count, sl_error *error) {
    sl_status status = sl_curve_begin(curve, 3, count - 1, sl_parameter_at(parameters, 0), error);
    if (status != SL_OK)
        return status;
    for (size_t i = 0; i + 1 < count; i++)
        add_hermite_piece(curve, points + i, tangents + i, sl_parameter_at(parameters, i),
                          sl_parameter_at(parameters, i + 1));
    return sl_curve_commit(curve, error);
}

sl_status sl_curve_set_hermite(sl_curve *curve, const sl_vec3 *points, const sl_vec3 *tangents,
                               const double *parameters, size_t count, sl_error *error) {
    sl_status status = sl_curve_prepare(curve, points, parameters, count, 2, error);
    if (status == SL_OK)
        status = sl_check_points3(tangents, count, "tangent", error);
    return status == SL_OK
               ? sl_curve_convert_hermite(curve, points, tangents, parameters, count, error)
               : status;
}

/* Whether a cubic of this basis starts at its second control and ends at its third. */
static bool interpolates(const sl_cubic_basis *basis) {
    double start[4], end[4], miss = 0;
    sl_cubic_weights(basis, 0, 0, start);
    sl_cubic_weights(basis, 1, 0, end);
    for (int i = 0; i < 4; i++)
        miss += fabs(start[i] - (i == 1)) + fabs(end[i] - (i == 2));
    return miss < 1e-12;
}

sl_status sl_curve_set_cubics(sl_curve *curve, const sl_cubic_basis *basis, const sl_vec3 *control,
                              size_t count, sl_chain_ends ends, sl_error *error) {
    if ((unsigned)ends > SL_CHAIN_CLOSED)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%d is no kind of ends; use an SL_CHAIN_ value", (int)ends);
    sl_status status =
        sl_curve_prepare(curve, control, NULL, count, ends == SL_CHAIN_OPEN ? 4 : 2, error);
    int repeats = ends == SL_CHAIN_OPEN                            ? 0
                  : ends == SL_CHAIN_CLOSED || interpolates(basis) ? 1
                                                                   : 2;
    int total = (int)SL_MIN(count, SL_MAX_CURVE_POINTS);
    int pieces = ends == SL_CHAIN_CLOSED ? total : total + 2 * repeats - 3;
    if (status == SL_OK)
        status = sl_curve_begin(curve, 3, pieces, 0, error);
    if (status != SL_OK)
        return status;
    for (int piece = 0; piece < pieces; piece++) {
        sl_vec3 four[4], points[2], tangents[2];
        for (int i = 0; i < 4; i++) {
            int at = piece + i - repeats;
            four[i] = control[ends == SL_CHAIN_CLOSED ? (at + total) % total
                                                      : SL_CLAMP(at, 0, total - 1)];
        }
        for (int t = 0; t < 2; t++) {
            points[t] = sl_cubic_evaluate(basis, four, t, 0);
            tangents[t] = sl_cubic_evaluate(basis, four, t, 1);
        }
        add_hermite_piece(curve, points, tangents, piece, piece + 1);
    }
    return sl_curve_commit(curve, error);
}

size_t sl_curve_piece_count(const sl_curve *curve) {
    return curve->chain.breaks.count > 0 ? curve->chain.breaks.count - 1 : 0;
}

sl_curve_piece sl_curve_piece_at(const sl_curve *curve, size_t index) {
    const sl_bezier_chain *chain = &curve->chain;
    if (index >= sl_curve_piece_count(curve))
        return (sl_curve_piece){0};
    return (sl_curve_piece){chain->control.items + index * chain->order, chain->order,
                            chain->breaks.items[index], chain->breaks.items[index + 1]};
}

bool sl_curve_breaks_before(const sl_curve *curve, size_t piece) {
    const sl_vec4 *first = curve->chain.control.items + piece * curve->chain.order;
    double size = 0;
    for (const sl_vec4 *c = first - curve->chain.order; c < first + curve->chain.order; c++)
        size = fmax(size, sl_vec3_length(sl_vec4_to_point(*c)));
    return sl_vec3_distance(sl_vec4_to_point(first[-1]), sl_vec4_to_point(first[0])) > 1e-12 * size;
}

double sl_curve_start(const sl_curve *curve) {
    return sl_curve_piece_at(curve, 0).start;
}

double sl_curve_end(const sl_curve *curve) {
    return sl_curve_piece_at(curve, sl_curve_piece_count(curve) - 1).end;
}

sl_vec3 sl_curve_evaluate(const sl_curve *curve, double t, sl_vec3 *tangent) {
    size_t low = 0, high = sl_curve_piece_count(curve);
    if (high == 0) {
        if (tangent)
            *tangent = (sl_vec3){0};
        return (sl_vec3){0};
    }
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (curve->chain.breaks.items[middle] <= t)
            low = middle;
        else
            high = middle;
    }
    sl_curve_piece piece = sl_curve_piece_at(curve, low);
    double length = piece.end - piece.start;
    double local = (SL_CLAMP(t, piece.start, piece.end) - piece.start) / length;
    sl_vec4 value = sl_bezier4_evaluate(piece.control, piece.count, local, 0);
    if (tangent) {
        sl_vec4 slope = sl_bezier4_evaluate(piece.control, piece.count, local, 1);
        *tangent = sl_vec3_scale(sl_rational_tangent(value, slope), 1 / length);
    }
    return sl_vec4_to_point(value);
}

double sl_curve_nearest(const sl_curve *curve, sl_vec3 point) {
    double distance = INFINITY, nearest = sl_curve_start(curve);
    for (size_t i = 0; i < sl_curve_piece_count(curve); i++) {
        sl_curve_piece piece = sl_curve_piece_at(curve, i);
        double t;
        if (sl_bezier4_approach(piece.control, piece.count, point, &distance, &t))
            nearest = piece.start * (1 - t) + piece.end * t;
    }
    return nearest;
}
