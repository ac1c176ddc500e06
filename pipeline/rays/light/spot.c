/* From a hit to a point that can be shaded, on a mesh or an exact shape. */
#include "pipeline/rays/light/tracing.h"

#include "pipeline/scene/texture/texture.h"

/*
 * Flat triangles would shadow one another where the smooth surface that they stand for is still
 * lit, in steps along the edge of the light. So shadow rays start from that surface: the point is
 * lifted onto the tangent plane of each corner, and those are blended.
 */
static sl_vec3 lift_to_smooth_surface(const sl_instance *instance, const sl_spot *spot) {
    const sl_mesh_arrays *arrays = &instance->mesh->arrays;
    const sl_vec2 at = spot->at.weights;
    const double weights[3] = {1 - at.x - at.y, at.x, at.y};
    sl_vec3 lift = {0, 0, 0};
    for (size_t i = 0; i < 3; i++) {
        size_t vertex = arrays->triangles[3 * spot->at.triangle + i];
        sl_vec3 normal = sl_vec3_from_floats(&arrays->normals[3 * vertex]);
        sl_vec3 to_corner =
            sl_vec3_sub(sl_vec3_from_floats(&arrays->positions[3 * vertex]), spot->point.local);
        lift = sl_vec3_step(lift, normal, weights[i] * sl_vec3_dot(to_corner, normal));
    }
    lift = sl_affine_direction(&instance->world, lift);
    return sl_vec3_dot(lift, spot->at.normal) > 0 ? lift : sl_vec3_make(0, 0, 0);
}

static void describe_mesh(const sl_tracing *tracing, const sl_object *object, const sl_ray *ray,
                          sl_spot *spot) {
    const sl_instance *instance = &tracing->view->instances.items[object->instance];
    sl_instance moved;
    sl_placement room;
    if (object->motion) {
        moved = *instance;
        moved.world = sl_mat4_multiply(sl_object_placement(object, ray->time, &room)->to_world,
                                       sl_index_space(&object->mesh->index));
        moved.normal_matrix = sl_mat4_normal_matrix(moved.world);
        moved.mirrored = sl_mat4_is_mirroring(moved.world);
        instance = &moved;
    }
    sl_instance_point(instance, spot->at.triangle, spot->at.weights, spot->at.normal,
                      tracing->lighting.linear, &spot->point);
    if (tracing->shadows && instance->mesh->arrays.normals &&
        spot->material->fields.shading != SL_SHADING_FLAT)
        spot->lit_from = sl_vec3_add(spot->lit_from, lift_to_smooth_surface(instance, spot));
}

static bool is_picture(const sl_texture *texture) {
    return texture && texture->kind != SL_TEXTURE_SOLID;
}

static void describe_shape(const sl_object *object, const sl_ray *ray, const sl_hit *hit,
                           sl_spot *spot) {
    const sl_ray_hit *at = &spot->at;
    const sl_material *m = &spot->material->fields;
    sl_surface_point *point = &spot->point;
    *point =
        (sl_surface_point){.position = at->position, .normal = at->normal, .color = {1, 1, 1, 1}};
    if (!m->texture && !m->bump)
        return;
    sl_placement room;
    const sl_mat4 *to_local = &sl_object_placement(object, ray->time, &room)->to_local;
    sl_vec3 local = sl_affine_point(to_local, at->position), along[2];
    /* A face may lie just where a solid pattern changes, so the pattern is read a little inside. */
    point->local = sl_vec3_step(local, sl_affine_direction(to_local, at->normal),
                                (at->back ? 4 : -4) * at->margin);
    bool mapped = is_picture(m->texture) || is_picture(m->bump);
    if (mapped)
        point->uv = sl_traced_shape_map(object->shape, hit, local);
    sl_vec3_tangents(at->normal, along);
    for (int i = 0; i < 2; i++) {
        point->steps[i] = sl_vec3_scale(along[i], 4 * at->margin);
        point->local_steps[i] = sl_affine_direction(to_local, point->steps[i]);
        if (!mapped)
            continue;
        sl_vec2 change = sl_vec2_sub(
            sl_traced_shape_map(object->shape, hit, sl_vec3_add(local, point->local_steps[i])),
            point->uv);
        /* The step may cross the seam. */
        point->uv_steps[i] = sl_vec2_make(remainder(change.x, 1), remainder(change.y, 1));
    }
}

void sl_spot_find(const sl_tracing *tracing, const sl_ray *ray, const sl_hit *hit, bool sighted,
                  sl_spot *spot) {
    const sl_object *object = &tracing->world->objects.items[hit->object];
    sl_surface_point *point = &spot->point;
    sl_world_locate(tracing->world, ray, hit, &spot->at);
    spot->material = object->materials && (size_t)spot->at.tag < object->shape->material_count
                         ? &object->materials[spot->at.tag]
                         : &tracing->view->instances.items[object->instance].material;
    spot->lit_from = sl_vec3_step(spot->at.position, spot->at.normal, spot->at.margin);
    if (object->mesh)
        describe_mesh(tracing, object, ray, spot);
    else
        describe_shape(object, ray, hit, spot);
    point->to_eye = sl_vec3_scale(ray->direction, -1 / sl_vec3_length(ray->direction));

    const sl_material *m = &spot->material->fields;
    if (sighted && (is_picture(m->texture) || is_picture(m->bump))) {
        sl_view_set_footprint(tracing->view, point);
        for (int i = 0; i < 2; i++)
            point->footprint[i] = sl_vec2_scale(point->footprint[i], tracing->sample_size);
    }
    if (!(sl_vec3_dot(point->normal, point->normal) > 0.5))
        point->normal = spot->at.normal;
    if (m->bump)
        point->normal = sl_shade_normal(spot->material, point);
    sl_vec4 base = sl_shade_base(spot->material, point, tracing->lighting.linear);
    spot->base = sl_rgb_of(base);
    /* Blended vertex colors may fall short of opaque by a rounding. */
    spot->opacity = m->alpha_cutoff > 0 ? base.w >= m->alpha_cutoff : base.w > 0.9999 ? 1 : base.w;
}
