/*
 * Rays against any implicit surface: march until the function changes sign, then halve that step
 * until it is gone. Where the function's steepest slope is known, its value says how far the
 * surface is at least, and the ray leaps that far (sphere tracing).
 */
#include "base/error.h"
#include "pipeline/model/check.h"
#include "pipeline/rays/shapes/intersections.h"
#include "pipeline/rays/shapes/shape.h"

enum {
    HALVINGS = 32
};

struct implicit_shape {
    sl_traced_shape shape;
    sl_implicit_function *function;
    void *data;
    double step, steepest;
};

static double close_in(const struct implicit_shape *self, const sl_ray *ray, double before,
                       double after, bool inside) {
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (before + after) / 2;
        bool same = (self->function(self->data, sl_ray_at(*ray, middle)) < 0) == inside;
        *(same ? &before : &after) = middle;
    }
    return after;
}

static bool meet(const sl_traced_shape *shape, const sl_ray *given, sl_hit *hit) {
    const struct implicit_shape *self = (const void *)shape;
    sl_ray ray = *given;
    /* The steps do not depend on how far the ray may go, so neither does what it finds. */
    ray.t_max = INFINITY;
    if (!sl_ray_clip(&ray, &shape->base.bounds))
        return false;
    double speed = sl_vec3_length(ray.direction), t = ray.t_min;
    double value = self->function(self->data, sl_ray_at(ray, t));
    bool inside = value < 0;
    for (int i = 0; i <= SL_MAX_IMPLICIT_STEPS && t < fmin(ray.t_max, given->t_max); i++) {
        double leap = self->steepest > 0 && isfinite(value) ? fabs(value) / self->steepest : 0;
        double next = fmin(t + fmax(leap, self->step) / speed, ray.t_max);
        value = self->function(self->data, sl_ray_at(ray, next));
        if ((value < 0) != inside) {
            *hit = (sl_hit){.t = close_in(self, &ray, t, next, inside), .back = inside};
            return hit->t <= given->t_max;
        }
        t = next;
    }
    return false;
}

static sl_shape_point locate(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point) {
    const struct implicit_shape *self = (const void *)shape;
    double slope[3];
    (void)hit;
    for (int axis = 0; axis < 3; axis++) {
        sl_vec3 step = sl_vec3_scale((sl_vec3){axis == 0, axis == 1, axis == 2}, self->step / 256);
        slope[axis] = self->function(self->data, sl_vec3_add(point, step)) -
                      self->function(self->data, sl_vec3_sub(point, step));
    }
    return (sl_shape_point){.normal = {slope[0], slope[1], slope[2]}};
}

sl_shape *sl_shape_create_implicit(sl_context *context, sl_implicit_function *function, void *data,
                                   sl_box3 bounds, const sl_implicit_shape_options *given,
                                   sl_error *error) {
    static const sl_shape_kind kind = {meet, locate, .precision = 1e-6};
    sl_implicit_shape_options options;
    if (SL_OPTIONS_READ(&options, given, error))
        return NULL;
    if (!function || sl_box3_is_empty(bounds) || !sl_is_model_point(bounds.min) ||
        !sl_is_model_point(bounds.max) || !(options.steepest >= 0)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the implicit shape makes no sense; give a function, finite bounds that are "
                     "not empty, and a steepest slope of 0 or more");
        return NULL;
    }
    if (options.steps < 0 || options.steps > SL_MAX_IMPLICIT_STEPS) {
        sl_error_set(error, SL_ERROR_LIMIT, "%d steps across a shape; give from 1 to %d",
                     options.steps, SL_MAX_IMPLICIT_STEPS);
        return NULL;
    }
    struct implicit_shape *self =
        sl_traced_shape_create(context, &kind, sizeof *self, bounds, error);
    if (self) {
        self->function = function;
        self->data = data;
        self->step =
            sl_vec3_distance(bounds.min, bounds.max) / (options.steps ? options.steps : 256);
        self->steepest = options.steepest;
    }
    return (sl_shape *)self;
}
