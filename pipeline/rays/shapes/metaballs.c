/*
 * Rays against metaballs, exactly. Along a ray each ball's field is a polynomial of degree six
 * while the ray is within its reach, so between two places where the ray enters or leaves a ball
 * the whole field is one polynomial, whose roots are the surface.
 */
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "pipeline/model/implicit/metaballs.h"
#include "pipeline/rays/shapes/intersections.h"
#include "pipeline/rays/shapes/roots.h"
#include "pipeline/rays/shapes/shape.h"

struct blob_shape {
    sl_traced_shape shape;
    double threshold;
    size_t count;
    sl_metaball balls[];
};

/* Adds `weight` times the cube of c + b s + a s^2. */
static void add_cube(double terms[7], double weight, double c, double b, double a) {
    const double cube[7] = {c * c * c,
                            3 * b * c * c,
                            3 * c * (a * c + b * b),
                            b * (b * b + 6 * a * c),
                            3 * a * (a * c + b * b),
                            3 * a * a * b,
                            a * a * a};
    for (int i = 0; i < 7; i++)
        terms[i] += weight * cube[i];
}

/*
 * The field less the threshold, from `t` on, in s = (t' - t) / `unit`. Returns the t where that
 * stops being true, and says whether any ball reaches this piece.
 */
static double piece_from(const struct blob_shape *self, const sl_ray *ray, double t, double unit,
                         double terms[7], bool *reached) {
    double end = INFINITY;
    memset(terms, 0, 7 * sizeof *terms);
    terms[0] = -self->threshold;
    *reached = false;
    for (const sl_metaball *ball = self->balls; ball < self->balls + self->count; ball++) {
        sl_ray about = {.origin = sl_vec3_sub(ray->origin, ball->center), ray->direction};
        double chord[2];
        if (!sl_line_cross_sphere(&about, ball->radius, chord) || chord[1] <= t)
            continue;
        end = fmin(end, chord[chord[0] <= t]);
        if (chord[0] > t)
            continue;
        sl_vec3 p = sl_vec3_scale(sl_ray_at(about, t), 1 / ball->radius);
        sl_vec3 d = sl_vec3_scale(ray->direction, unit / ball->radius);
        add_cube(terms, ball->weight, 1 - sl_vec3_dot(p, p), -2 * sl_vec3_dot(p, d),
                 -sl_vec3_dot(d, d));
        *reached = true;
    }
    return end;
}

static bool meet(const sl_traced_shape *shape, const sl_ray *ray, sl_hit *hit) {
    const struct blob_shape *self = (const void *)shape;
    double unit = shape->size / sl_vec3_length(ray->direction);
    for (double t = ray->t_min; t < ray->t_max;) {
        double terms[7], roots[SL_MAX_ROOTS];
        bool reached;
        double end = piece_from(self, ray, t, unit, terms, &reached);
        if (reached && sl_polynomial_roots(terms, 6, 0, (end - t) / unit, roots)) {
            *hit = (sl_hit){.t = t + roots[0] * unit, .back = terms[0] >= 0};
            return hit->t <= ray->t_max;
        }
        t = end;
    }
    return false;
}

static sl_shape_point locate(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point) {
    const struct blob_shape *self = (const void *)shape;
    sl_shape_point found = {.tag = 0};
    (void)hit;
    sl_metaballs_evaluate(self->balls, self->count, point, &found.normal);
    return found;
}

sl_shape *sl_shape_create_metaballs(sl_context *context, const sl_metaball *balls, size_t count,
                                    double threshold, sl_error *error) {
    static const sl_shape_kind kind = {meet, locate, .precision = 1e-8};
    sl_box3 bounds;
    if (!sl_metaballs_check(balls, count, threshold, &bounds, error))
        return NULL;
    struct blob_shape *self =
        sl_traced_shape_create(context, &kind, sizeof *self + count * sizeof *balls, bounds, error);
    if (!self)
        return NULL;
    self->threshold = threshold;
    for (; self->count < count; self->count++)
        self->balls[self->count] = balls[self->count];
    return (sl_shape *)self;
}
