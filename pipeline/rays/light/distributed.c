/*
 * Distributed ray tracing: what is blurred is an integral, and each sample of a pixel takes another
 * point of it. A point on the lamp softens shadows, and a tilt of the normal gives gloss and
 * translucency. The lens and the moment are chosen with the camera's ray, in picture/samples.c.
 */
#include "pipeline/rays/light/tracing.h"

static sl_vec3 step_across(sl_vec3 from, sl_vec3 axis, sl_vec2 offset) {
    sl_vec3 across[2];
    sl_vec3_tangents(axis, across);
    return sl_vec3_step(sl_vec3_step(from, across[0], offset.x), across[1], offset.y);
}

/* A round lamp looks like a disk from everywhere. */
sl_ray sl_ray_to_light(const sl_tracing *tracing, const sl_ready_light *light, sl_vec3 from,
                       sl_sampler *sampler) {
    bool distant = light->kind == SL_LIGHT_DIRECTIONAL;
    sl_vec3 toward =
        distant ? sl_vec3_scale(light->direction, -1) : sl_vec3_sub(light->position, from);
    if (tracing->distributes && light->radius > 0) {
        double radius = distant ? tanf((float)SL_MIN(light->radius, 1.5)) : light->radius;
        toward = step_across(toward, sl_vec3_normalize(toward),
                             sl_vec2_scale(sl_sampler_disk(sampler), radius));
    }
    /* It stops just short, so that a lamp set into a ceiling is not hidden by it. */
    return (sl_ray){from, toward, .t_max = distant ? INFINITY : 1 - 1e-4};
}

/* The normal of one facet of the surface, by the distribution of Trowbridge and Reitz. */
sl_vec3 sl_rough_normal(const sl_tracing *tracing, const sl_spot *spot, sl_sampler *sampler) {
    const sl_surface_point *point = &spot->point;
    double roughness = spot->material->fields.roughness;
    /* Near the outline of a smoothed mesh, the normal may face away. */
    sl_vec3 normal =
        sl_vec3_dot(point->normal, point->to_eye) > 0 ? point->normal : spot->at.normal;
    if (!tracing->distributes || roughness == 0)
        return normal;
    sl_vec2 disk = sl_sampler_disk(sampler);
    double slope = roughness * roughness / sqrt(1 - sl_vec2_dot(disk, disk));
    sl_vec3 facet = sl_vec3_normalize(step_across(normal, normal, sl_vec2_scale(disk, slope)));
    return sl_vec3_dot(facet, point->to_eye) > 0 ? facet : normal;
}
