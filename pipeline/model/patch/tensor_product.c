/*
 * Bicubic, Bezier, B-spline and NURBS patches. Each is a curve of curves, and all are kept as the
 * most general of them: a Bezier patch is a B-spline with no inner knots, and any other cubic basis
 * converts to Bezier's.
 */
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "pipeline/model/check.h"
#include "pipeline/model/patch/patch.h"

/* The quotient rule, for a homogeneous point and its derivative. */
static sl_vec3 slope_of(sl_vec4 point, sl_vec4 slope) {
    sl_vec4 change = sl_vec4_sub(slope, sl_vec4_scale(point, slope.w / point.w));
    return sl_vec3_scale(sl_vec3_make(change.x, change.y, change.z), 1 / point.w);
}

static sl_patch_point evaluate_spline(const sl_patch *patch, double s, double t) {
    double values[2][SL_MAX_CURVE_DEGREE + 1], slopes[2][SL_MAX_CURVE_DEGREE + 1];
    size_t first[2];
    for (int k = 0; k < 2; k++)
        first[k] = sl_bspline_basis(patch->knots[k], patch->counts[k], patch->degrees[k], k ? t : s,
                                    values[k], slopes[k]);
    sl_vec4 point = {0}, ds = {0}, dt = {0};
    for (int i = 0; i <= patch->degrees[0]; i++) {
        const sl_vec4 *row = patch->control + (first[0] + (size_t)i) * patch->counts[1] + first[1];
        sl_vec4 along = {0}, slope = {0};
        for (int j = 0; j <= patch->degrees[1]; j++) {
            along = sl_vec4_add(along, sl_vec4_scale(row[j], values[1][j]));
            slope = sl_vec4_add(slope, sl_vec4_scale(row[j], slopes[1][j]));
        }
        point = sl_vec4_add(point, sl_vec4_scale(along, values[0][i]));
        ds = sl_vec4_add(ds, sl_vec4_scale(along, slopes[0][i]));
        dt = sl_vec4_add(dt, sl_vec4_scale(slope, values[0][i]));
    }
    return (sl_patch_point){
        .position = sl_vec4_to_point(point), .ds = slope_of(point, ds), .dt = slope_of(point, dt)};
}

static bool check_surface(const sl_bspline_surface *surface, sl_error *error) {
    for (int k = 0; k < 2; k++) {
        int degree = surface->degrees[k];
        if (!sl_check_count(degree, 1, SL_MAX_CURVE_DEGREE, k ? "degree along t" : "degree along s",
                            error) ||
            !sl_check_count((int64_t)SL_MIN(surface->counts[k], INT_MAX), degree + 1,
                            SL_MAX_PATCH_CONTROLS,
                            k ? "number of controls along t" : "number of controls along s", error))
            return false;
        if (surface->knots[k] &&
            sl_knots_check(surface->knots[k], surface->counts[k], degree, error) != SL_OK) {
            sl_error_prefix(error, "along %c", k ? 't' : 's');
            return false;
        }
    }
    size_t count = surface->counts[0] * surface->counts[1];
    for (size_t i = 0; surface->weights && i < count; i++)
        if (!sl_check_length(surface->weights[i], "weight", error)) {
            sl_error_prefix(error, "control %zu", i);
            return false;
        }
    return sl_check_points(surface->control, count, "control", error);
}

static bool copy_knots(sl_patch *patch, const sl_bspline_surface *surface, int k) {
    size_t count = patch->counts[k] = surface->counts[k],
           degree = (size_t)(patch->degrees[k] = surface->degrees[k]);
    const double *given = surface->knots[k];
    patch->pieces[k] = (count - degree) * ((degree + 2) / 3);
    patch->knots[k] = SL_NEW_ARRAY(patch->context, double, count + degree + 1);
    if (patch->knots[k] && !given)
        sl_knots_clamped(patch->knots[k], count, (int)degree);
    for (size_t i = 0; patch->knots[k] && given && i <= count + degree; i++)
        patch->knots[k][i] = (given[i] - given[degree]) / (given[count] - given[degree]);
    return patch->knots[k] != NULL;
}

sl_patch *sl_patch_create_bspline(sl_context *context, const sl_bspline_surface *surface,
                                  sl_error *error) {
    sl_patch *patch =
        check_surface(surface, error) ? sl_patch_allocate(context, evaluate_spline, error) : NULL;
    if (!patch)
        return NULL;
    size_t count = surface->counts[0] * surface->counts[1];
    patch->control = SL_NEW_ARRAY(context, sl_vec4, count);
    if (!patch->control || !copy_knots(patch, surface, 0) || !copy_knots(patch, surface, 1)) {
        sl_patch_destroy(patch);
        sl_error_no_memory(error);
        return NULL;
    }
    patch->rational = surface->weights != NULL;
    for (size_t i = 0; i < count; i++) {
        sl_vec3 point = surface->control[i];
        patch->control[i] = sl_vec4_scale(sl_vec4_make(point.x, point.y, point.z, 1),
                                          patch->rational ? surface->weights[i] : 1);
    }
    return patch;
}

sl_patch *sl_patch_create_bezier(sl_context *context, const sl_vec3 *control, size_t s_count,
                                 size_t t_count, sl_error *error) {
    sl_bspline_surface surface = {
        {(int)SL_MIN(s_count, INT_MAX) - 1, (int)SL_MIN(t_count, INT_MAX) - 1},
        {s_count, t_count},
        .control = control};
    return sl_patch_create_bspline(context, &surface, error);
}

sl_patch *sl_patch_create_bicubic(sl_context *context, const sl_cubic_basis *basis,
                                  const sl_vec3 geometry[16], sl_error *error) {
    if (!sl_check_points(geometry, 16, "control", error))
        return NULL;
    sl_cubic_basis bezier = sl_cubic_basis_bezier();
    sl_vec3 nets[2][16];
    for (int pass = 0; pass < 2; pass++) /* Each converts the rows, and stores them as columns. */
        for (size_t i = 0; i < 4; i++) {
            sl_vec3 row[4];
            if (sl_cubic_convert(basis, &bezier, (pass ? nets[0] : geometry) + 4 * i, row, error) !=
                SL_OK)
                return NULL;
            for (size_t j = 0; j < 4; j++)
                nets[pass][4 * j + i] = row[j];
        }
    return sl_patch_create_bezier(context, nets[1], 4, 4, error);
}

void sl_bezier_net_join(const sl_vec3 net[16], sl_patch_side side, double ratio, sl_vec3 next[16]) {
    int across = side < SL_PATCH_T0 ? 4 : 1, along = 5 - across,
        outward = side % 2 ? across : -across;
    for (int i = 0; i < 4; i++) {
        int edge = i * along + (side % 2 ? 3 * across : 0), opposite = edge - 3 * outward;
        sl_vec3 point = net[edge], inner = net[edge - outward];
        next[opposite] = point;
        next[opposite + outward] =
            sl_vec3_add(point, sl_vec3_scale(sl_vec3_sub(point, inner), ratio));
    }
}

/* The last of the steps that is in the same polynomial piece as step `first`. */
static size_t end_of_piece(const sl_patch *patch, int k, size_t first, size_t steps) {
    if (!patch->control || patch->rational || patch->degrees[k] > 3)
        return first;
    const double *knot = patch->knots[k];
    while (*knot < 1 && *knot <= (double)first / (double)steps)
        knot++;
    return *knot >= 1 ? steps : SL_MAX(first, (size_t)(ceil(*knot * (double)steps) - 1));
}

void sl_patch_trace(const sl_patch *patch, sl_patch_direction direction, double fixed,
                    sl_vec3 *points, size_t count) {
    int k = direction == SL_PATCH_ALONG_T;
    sl_cubic_basis lagrange = sl_cubic_basis_lagrange();
    fixed = SL_CLAMP(fixed, 0, 1);
    for (size_t first = 0, steps = SL_MAX(count, 2) - 1; first < count;) {
        size_t length = SL_MIN(end_of_piece(patch, k, first, steps), count - 1) - first;
        length = length > 3 ? length : 0;
        sl_vec3 samples[4];
        for (int i = 0; i < (length ? 4 : 1); i++) {
            double along = ((double)first + (double)length * i / 3) / (double)steps;
            samples[i] = sl_patch_position(patch, k ? sl_vec2_make(fixed, along)
                                                    : sl_vec2_make(along, fixed));
        }
        points[first++] = samples[0];
        if (length == 0)
            continue;
        sl_cubic_stepper stepper = sl_cubic_stepper_make(&lagrange, samples, 1 / (double)length);
        while (--length > 0)
            points[first++] = sl_cubic_stepper_next(&stepper);
        points[first++] = samples[3];
    }
}
