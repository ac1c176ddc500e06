/*
 * General conics. The signs of two determinants tell their kind. To draw one, its equation is
 * solved in every row and every column, and the nearest pixels are lit: between two such crossings
 * a curve stays in one square of the grid, so there is no gap, even at the tip of a thin one.
 */
#include <scanlight/conic.h>

#include "raster/primitives/plotter.h"

#define TOLERANCE 1e-14

/* From u² `along` + v² `across` + u `linear` + `constant`, with u and v turned and moved. */
static sl_conic place(double along, double across, double linear, double constant, sl_vec2 origin,
                      double angle) {
    double cosine = cos(angle), sine = sin(angle);
    double u = -(origin.x * cosine + origin.y * sine), v = origin.x * sine - origin.y * cosine;
    double by_u = 2 * along * u + linear, by_v = 2 * across * v;
    return (sl_conic){
        along * cosine * cosine + across * sine * sine,
        2 * (along - across) * sine * cosine,
        along * sine * sine + across * cosine * cosine,
        by_u * cosine - by_v * sine,
        by_u * sine + by_v * cosine,
        along * u * u + across * v * v + linear * u + constant,
    };
}

sl_conic sl_conic_ellipse(sl_vec2 center, double a, double b, double angle) {
    if (a == 0 && b == 0)
        return place(1, 1, 0, 0, center, 0);
    return place(b * b, a * a, 0, -a * a * b * b, center, angle);
}

sl_conic sl_conic_parabola(sl_vec2 vertex, double focal_length, double angle) {
    return place(0, 1, -4 * focal_length, 0, vertex, angle);
}

sl_conic sl_conic_hyperbola(sl_vec2 center, double a, double b, double angle) {
    return place(b * b, -a * a, 0, -a * a * b * b, center, angle);
}

static bool is_finite(sl_conic conic) {
    return isfinite(conic.a) && isfinite(conic.b) && isfinite(conic.c) && isfinite(conic.d) &&
           isfinite(conic.e) && isfinite(conic.f);
}

/* Scaled by a power of two, so that products neither overflow nor round differently. */
static sl_conic normalized(sl_conic conic) {
    double *terms[] = {&conic.a, &conic.b, &conic.c, &conic.d, &conic.e, &conic.f}, largest = 0;
    for (size_t i = 0; i < SL_COUNT(terms); i++)
        largest = fmax(largest, fabs(*terms[i]));
    for (size_t i = 0; largest > 0 && i < SL_COUNT(terms); i++)
        *terms[i] = scalbn(*terms[i], -ilogb(largest));
    return conic;
}

/* The sign of a sum; 0 if it is no more than the rounding errors of its terms. */
static int sign_of_sum(const double *terms, int count) {
    double sum = 0, size = 0;
    for (int i = 0; i < count; i++) {
        sum += terms[i];
        size += fabs(terms[i]);
    }
    return fabs(sum) <= TOLERANCE * size ? 0 : sum < 0 ? -1 : 1;
}

sl_conic_kind sl_conic_classify(sl_conic conic) {
    if (!is_finite(conic))
        return SL_CONIC_EMPTY;
    conic = normalized(conic);
    double a = conic.a, b = conic.b, c = conic.c, d = conic.d, e = conic.e, f = conic.f;
    if (a == 0 && b == 0 && c == 0)
        return d != 0 || e != 0 ? SL_CONIC_LINE : f != 0 ? SL_CONIC_EMPTY : SL_CONIC_PLANE;

    int closed = sign_of_sum((double[]){4 * a * c, -b * b}, 2);
    int whole = sign_of_sum((double[]){closed ? 4 * a * c * f : 0, closed ? -b * b * f : 0,
                                       b * d * e, -a * e * e, -c * d * d},
                            5);
    if (closed < 0)
        return whole ? SL_CONIC_HYPERBOLA : SL_CONIC_CROSSING_LINES;
    if (closed > 0) {
        if (!whole || (whole > 0) == (a > 0))
            return whole ? SL_CONIC_EMPTY : SL_CONIC_POINT;
        return hypot(a - c, b) <= TOLERANCE * fabs(a) ? SL_CONIC_CIRCLE : SL_CONIC_ELLIPSE;
    }
    if (whole)
        return SL_CONIC_PARABOLA;
    int apart = sign_of_sum((double[]){d * d, e * e, -4 * a * f, -4 * c * f}, 4);
    return apart > 0 ? SL_CONIC_PARALLEL_LINES : apart == 0 ? SL_CONIC_LINE : SL_CONIC_EMPTY;
}

static sl_conic transposed(sl_conic conic) {
    return (sl_conic){conic.c, conic.b, conic.a, conic.e, conic.d, conic.f};
}

static void plot_nearest(sl_plotter *plotter, double x, double y) {
    sl_plotter_pixel(plotter, sl_far_int(floor(x + 0.5)), sl_far_int(floor(y + 0.5)));
}

/* Solves for x in each row; or, given the transposed conic, for y in each column. */
static void plot_crossings(sl_plotter *plotter, sl_conic conic, bool is_transposed,
                           bool always_crosses) {
    sl_range rows = is_transposed ? plotter->columns : plotter->rows;
    for (int64_t row = rows.first; row <= rows.last; row++) {
        double y = (double)row, linear = conic.b * y + conic.d;
        double constant = (conic.c * y + conic.e) * y + conic.f;
        double discriminant = linear * linear - 4 * conic.a * constant;
        if (discriminant < 0 && !always_crosses &&
            discriminant < -TOLERANCE * (linear * linear + fabs(4 * conic.a * conic.f)))
            continue;
        /* In this form neither root loses digits, and one survives when `a` is 0. */
        double half = -(linear + copysign(sqrt(fmax(discriminant, 0)), linear)) / 2;
        double roots[] = {half / conic.a, discriminant > 0 ? constant / half : NAN};
        for (int i = 0; i < 2; i++)
            plot_nearest(plotter, is_transposed ? y : roots[i], is_transposed ? roots[i] : y);
    }
}

/* The center, if it is on the conic, or if an ellipse is too small to cross a row or a column. */
static void plot_center(sl_plotter *plotter, sl_conic conic, bool is_on_conic) {
    double determinant = 4 * conic.a * conic.c - conic.b * conic.b;
    double x = (conic.b * conic.e - 2 * conic.c * conic.d) / determinant;
    double y = (conic.b * conic.d - 2 * conic.a * conic.e) / determinant;
    double depth = conic.f + (conic.d * x + conic.e * y) / 2;
    double reach_squared = 4 * fabs(depth) * fmax(fabs(conic.a), fabs(conic.c)) / determinant;
    if (is_on_conic || reach_squared < 0.25)
        plot_nearest(plotter, x, y);
}

void sl_canvas_draw_conic(sl_canvas *canvas, sl_conic conic) {
    if (!is_finite(conic)) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT,
                       "a coefficient of a conic is NaN or infinite; give finite ones");
        return;
    }
    sl_conic_kind kind = sl_conic_classify(conic);
    sl_range all = {INT_MIN, INT_MAX};
    sl_plotter plotter;
    if (kind == SL_CONIC_EMPTY || kind == SL_CONIC_PLANE ||
        !sl_plotter_begin(&plotter, canvas, all, all, SL_PLOT_GATHERED))
        return;
    conic = normalized(conic);
    /* A double line only touches zero, but its steeper derivative passes through it. */
    if (kind == SL_CONIC_LINE && (conic.a != 0 || conic.c != 0))
        conic = fabs(conic.a) > fabs(conic.c) ? (sl_conic){0, 0, 0, 2 * conic.a, conic.b, conic.d}
                                              : (sl_conic){0, 0, 0, conic.b, 2 * conic.c, conic.e};
    bool holds_center = kind == SL_CONIC_POINT || kind == SL_CONIC_CROSSING_LINES;
    if (holds_center || kind == SL_CONIC_CIRCLE || kind == SL_CONIC_ELLIPSE)
        plot_center(&plotter, conic, holds_center);
    if (kind != SL_CONIC_POINT) {
        plot_crossings(&plotter, conic, false, kind == SL_CONIC_CROSSING_LINES);
        plot_crossings(&plotter, transposed(conic), true, kind == SL_CONIC_CROSSING_LINES);
    }
    sl_plotter_end(&plotter);
}

sl_status sl_circle_through_points(const sl_vec2 points[3], sl_vec2 *center, double *radius,
                                   sl_error *error) {
    sl_vec2 u = sl_vec2_sub(points[1], points[0]), v = sl_vec2_sub(points[2], points[0]);
    if (!sl_vec2_is_finite(u) || !sl_vec2_is_finite(v))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a point of a circle is NaN or infinite; give finite ones");
    double uu = sl_vec2_dot(u, u), vv = sl_vec2_dot(v, v), cross = sl_vec2_cross(u, v);
    sl_vec2 offset = {(uu * v.y - vv * u.y) / (2 * cross), (vv * u.x - uu * v.x) / (2 * cross)};
    if (!sign_of_sum((double[]){u.x * v.y, -u.y * v.x}, 2) || !sl_vec2_is_finite(offset))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the three points lie on a line, so no circle passes through them; "
                            "move one off the line");
    *center = sl_vec2_add(points[0], offset);
    *radius = sl_vec2_length(offset);
    return SL_OK;
}
