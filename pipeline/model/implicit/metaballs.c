/* Metaballs: soft fields that add up, so that balls close together flow into one surface. */
#include "pipeline/model/implicit/metaballs.h"

#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"

double sl_metaballs_evaluate(const sl_metaball *balls, size_t count, sl_vec3 point,
                             sl_vec3 *gradient) {
    double sum = 0;
    sl_vec3 slope = {0};
    for (size_t i = 0; i < count; i++) {
        sl_vec3 offset = sl_vec3_sub(point, balls[i].center);
        double reach = balls[i].radius * balls[i].radius, distance = sl_vec3_dot(offset, offset);
        if (!(distance < reach))
            continue;
        double nearness = 1 - distance / reach, square = balls[i].weight * nearness * nearness;
        sum += square * nearness;
        slope = sl_vec3_add(slope, sl_vec3_scale(offset, -6 * square / reach));
    }
    if (gradient)
        *gradient = slope;
    return sum;
}

typedef struct blob {
    const sl_metaball *balls;
    size_t count;
    double threshold;
} blob;

static double blob_function(void *data, sl_vec3 point) {
    const blob *self = data;
    return self->threshold - sl_metaballs_evaluate(self->balls, self->count, point, NULL);
}

bool sl_metaballs_check(const sl_metaball *balls, size_t count, double threshold, sl_box3 *bounds,
                        sl_error *error) {
    if (!sl_check_length(threshold, "threshold", error))
        return false;
    *bounds = sl_box3_empty();
    for (size_t i = 0; i < count; i++) {
        sl_metaball ball = balls[i];
        if (!sl_is_model_point(ball.center) || !isfinite(ball.weight) ||
            !sl_check_length(ball.radius, "", NULL)) {
            sl_error_set(error, SL_ERROR_ARGUMENT,
                         "metaball %zu makes no sense; give a finite center and weight, and a "
                         "radius above 0",
                         i);
            return false;
        }
        if (ball.weight > 0)
            *bounds = sl_bounds_join(
                *bounds, sl_bounds_grow((sl_box3){ball.center, ball.center}, ball.radius));
    }
    return true;
}

sl_mesh *sl_mesh_create_metaballs(sl_context *context, const sl_metaball *balls, size_t count,
                                  double threshold, const sl_isosurface_options *options,
                                  sl_error *error) {
    sl_box3 bounds;
    if (!sl_metaballs_check(balls, count, threshold, &bounds, error))
        return NULL;
    if (sl_box3_is_empty(bounds))
        return sl_mesh_create(context, NULL, error);
    return sl_mesh_create_isosurface(context, blob_function, &(blob){balls, count, threshold},
                                     bounds, options, error);
}
