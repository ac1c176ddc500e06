/* The life of an exact shape, and the one that is a bare quadric. */
#include "pipeline/rays/shapes/shape.h"

#include "base/error.h"
#include "base/memory.h"
#include "pipeline/model/box_tree.h"
#include "pipeline/model/check.h"
#include "pipeline/rays/shapes/intersections.h"
#include "pipeline/scene/shading/shading.h"

static void destroy(sl_shape *base) {
    sl_traced_shape *shape = (sl_traced_shape *)base;
    if (shape->kind->finish)
        shape->kind->finish(shape);
    for (size_t i = 0; i < shape->material_count; i++)
        sl_material_release(&shape->materials[i]);
    sl_context_free(base->context, shape->materials);
    sl_context_free(base->context, shape);
}

void *sl_traced_shape_create(sl_context *context, const sl_shape_kind *kind, size_t size,
                             sl_box3 bounds, sl_error *error) {
    sl_traced_shape *shape = sl_allocate(context, 1, size);
    if (!shape) {
        sl_error_no_memory(error);
        return NULL;
    }
    shape->base.context = context;
    atomic_init(&shape->base.holders, 1);
    shape->base.bounds = bounds;
    shape->base.destroy = destroy;
    shape->kind = kind;
    shape->size = isfinite(sl_bounds_size(bounds)) ? sl_bounds_size(bounds) : 0;
    return shape;
}

sl_node *sl_node_add_shape(sl_node *parent, const sl_shape *shape, const sl_material *material,
                           sl_error *error) {
    sl_node *node = sl_node_add_mesh(parent, NULL, material, error);
    if (node)
        sl_node_set_shape(node, shape);
    return node;
}

double sl_turn_about_y(sl_vec3 point) {
    return 0.5 + atan2(point.z, -point.x) / (2 * SL_PI);
}

sl_vec2 sl_map_around(sl_vec3 point) {
    return sl_vec2_make(sl_turn_about_y(point), atan2(hypot(point.x, point.z), -point.y) / SL_PI);
}

sl_vec2 sl_traced_shape_map(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point) {
    return shape->kind->map ? shape->kind->map(shape, hit, point) : sl_map_around(point);
}

struct quadric_shape {
    sl_traced_shape shape;
    sl_quadric quadric;
};

static bool meet_quadric(const sl_traced_shape *shape, const sl_ray *ray, sl_hit *hit) {
    const struct quadric_shape *self = (const void *)shape;
    sl_ray within = *ray;
    sl_box3 bounds = sl_bounds_grow(shape->base.bounds, 1e-9 * shape->size);
    if (!sl_ray_clip(&within, &bounds))
        return false;
    double t[2];
    bool inside;
    int count = sl_line_cross_quadric(ray, &self->quadric, t, &inside);
    for (int i = 0; i < count; i++, inside = !inside) {
        if (t[i] > within.t_min && t[i] < within.t_max) {
            *hit = (sl_hit){.t = t[i], .back = inside};
            return true;
        }
    }
    return false;
}

static sl_shape_point locate_on_quadric(const sl_traced_shape *shape, const sl_hit *hit,
                                        sl_vec3 point) {
    const struct quadric_shape *self = (const void *)shape;
    (void)hit;
    return (sl_shape_point){.normal = sl_affine_point(&self->quadric.matrix, point)};
}

sl_shape *sl_shape_create_quadric(sl_context *context, const sl_quadric *quadric, sl_box3 bounds,
                                  sl_error *error) {
    static const sl_shape_kind kind = {meet_quadric, locate_on_quadric, .precision = 1e-9};
    if (!sl_quadric_check(quadric, error))
        return NULL;
    if (sl_box3_is_empty(bounds)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the bounds hold no point; give a `min` that is at most `max` on each axis");
        return NULL;
    }
    struct quadric_shape *self =
        sl_traced_shape_create(context, &kind, sizeof *self, bounds, error);
    if (self)
        self->quadric = *quadric;
    return (sl_shape *)self;
}
