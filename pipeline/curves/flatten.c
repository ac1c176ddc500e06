/*
 * Curves into lines, within a tolerance that is proved rather than guessed.
 *
 * For even steps: over a step h, a curve strays from its chord by at most h^2 / 8 times its second
 * derivative, which the second differences of the controls bound. For subdivision: a curve lies in
 * the hull of its controls, so it is as near to its chord as they are. The distance is to the chord
 * itself, not to its line, or a curve that doubles back along that line would be cut short.
 */
#include "pipeline/curves/flatten.h"

#include "base/numeric.h"

/* A tolerance within SL_MAX_CURVE_STEPS is met in 20 halvings, unless it is lost in rounding. */
#define MAX_SUBDIVISIONS 21

double sl_flattening_steps(const sl_flattening *piece) {
    double bend = 0, degree = (double)piece->count - 1;
    for (size_t i = 2; i < piece->count; i++) {
        const sl_vec4 *c = piece->control + i;
        double shift = sl_flattening_shift(
            piece, sl_vec4_sub(sl_vec4_sub(c[0], c[-1]), sl_vec4_sub(c[-1], c[-2])));
        bend = SL_MAX(bend, shift);
    }
    double steps = ceil(sqrt(degree * (degree - 1) * bend / (8 * piece->tolerance)));
    return SL_MAX(steps, 1);
}

void sl_flattening_visit(const sl_flattening *piece, sl_vec4 point, double t) {
    piece->visit(piece->data, sl_vec3_add(piece->origin, sl_vec4_to_point(point)),
                 piece->start + (piece->end - piece->start) * t);
}

/* Horner's rule on the Bernstein form, which unlike the power form is stable at any degree. */
static sl_vec4 evaluate_by_horner(const sl_flattening *piece, double t) {
    sl_vec4 sum = piece->control[0];
    double weight = 1;
    for (size_t i = 1; i < piece->count; i++) {
        weight *= t * (double)(piece->count - i) / (double)i;
        sum = sl_vec4_add(sl_vec4_scale(sum, 1 - t), sl_vec4_scale(piece->control[i], weight));
    }
    return sum;
}

static void flatten_by_horner(const sl_flattening *piece) {
    int steps = (int)sl_flattening_steps(piece);
    for (int i = 1; i < steps; i++)
        sl_flattening_visit(piece, evaluate_by_horner(piece, (double)i / steps), (double)i / steps);
}

static void subdivide(const sl_flattening *piece, const sl_vec4 *part, double start, int depth) {
    if (depth == MAX_SUBDIVISIONS || sl_bezier4_bulge(part, piece->count) <= piece->tolerance)
        return;
    sl_vec4 before[SL_MAX_BEZIER_POINTS], after[SL_MAX_BEZIER_POINTS];
    double middle = start + ldexp(0.5, -depth);
    sl_bezier4_split(part, piece->count, 0.5, before, after);
    subdivide(piece, before, start, depth + 1);
    sl_flattening_visit(piece, after[0], middle);
    subdivide(piece, after, middle, depth + 1);
}

static void load_piece(sl_flattening *piece, sl_curve_piece source) {
    piece->count = source.count;
    piece->start = source.start;
    piece->end = source.end;
    piece->origin = sl_vec4_to_point(source.control[0]);
    piece->radius = 0;
    piece->least_weight = INFINITY;
    for (size_t i = 0; i < source.count; i++) {
        sl_vec3 offset = sl_vec3_sub(sl_vec4_to_point(source.control[i]), piece->origin);
        piece->control[i] = sl_weighted_point(offset, source.control[i].w);
        piece->radius = fmax(piece->radius, sl_vec3_length(offset));
        piece->least_weight = SL_MIN(piece->least_weight, source.control[i].w);
    }
}

static sl_status check_work(const sl_curve *curve, sl_flattening *piece, sl_error *error) {
    if (!(piece->tolerance > 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT, "the tolerance is %g; give a positive one",
                            piece->tolerance);
    double steps = 0;
    for (size_t i = 0; i < sl_curve_piece_count(curve); i++) {
        load_piece(piece, sl_curve_piece_at(curve, i));
        steps += sl_flattening_steps(piece);
    }
    if (!(steps <= SL_MAX_CURVE_STEPS))
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a tolerance of %g would take more than %d lines; give a larger one",
                            piece->tolerance, SL_MAX_CURVE_STEPS);
    return SL_OK;
}

sl_status sl_curve_flatten(const sl_curve *curve, sl_curve_method method, double tolerance,
                           sl_curve_visitor *visit, void *data, sl_error *error) {
    if ((unsigned)method > SL_CURVE_SUBDIVISION)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%d is no way to draw a curve; use an SL_CURVE_ value", (int)method);
    sl_flattening piece = {.tolerance = tolerance, .visit = visit, .data = data};
    sl_status status = check_work(curve, &piece, error);
    for (size_t i = 0; i < sl_curve_piece_count(curve) && status == SL_OK; i++) {
        sl_curve_piece source = sl_curve_piece_at(curve, i);
        load_piece(&piece, source);
        if (i == 0 || sl_curve_breaks_before(curve, i))
            visit(data, piece.origin, piece.start);
        if (method == SL_CURVE_HORNER)
            flatten_by_horner(&piece);
        else if (method == SL_CURVE_FORWARD_DIFFERENCES)
            sl_flatten_by_differences(&piece);
        else if (method == SL_CURVE_ADAPTIVE_DIFFERENCES)
            sl_flatten_by_adaptive_differences(&piece);
        else
            subdivide(&piece, piece.control, 0, 0);
        visit(data, sl_vec4_to_point(source.control[source.count - 1]), piece.end);
    }
    return status;
}
