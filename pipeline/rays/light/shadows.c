/*
 * Shadow rays. Any opaque object between a point and a light settles the matter. Only if there is
 * none are the clear ones taken one by one, each dimming the light; it is not bent.
 */
#include "pipeline/rays/light/tracing.h"

static sl_vec3 share_through(const sl_spot *spot) {
    const sl_material *m = &spot->material->fields;
    if (m->casts_no_shadow)
        return sl_vec3_make(1, 1, 1);
    double cosine = sl_vec3_dot(spot->point.normal, spot->point.to_eye);
    double glass = m->transmission * (1 - sl_fresnel_reflectance(cosine, 1, m->refractive_index));
    double gaps = 1 - spot->opacity;
    return sl_vec3_step(sl_vec3_make(gaps, gaps, gaps), spot->material->sheet_tint,
                        spot->opacity * glass);
}

static sl_vec3 share_arriving(const sl_tracing *tracing, sl_ray ray) {
    const sl_world *world = tracing->world;
    sl_vec3 share = {1, 1, 1}, none = {0, 0, 0};
    sl_hit hit;
    if (sl_world_search(world, &ray, SL_BLOCKS_LIGHT | SL_ANY_HIT, &hit))
        return none;
    for (int layers = 0;
         world->filters_light && sl_world_search(world, &ray, SL_FILTERS_LIGHT, &hit); layers++) {
        sl_spot spot;
        sl_spot_find(tracing, &ray, &hit, false, &spot);
        share = sl_rgb_multiply(share, share_through(&spot));
        if (layers == SL_MOST_LAYERS || !(sl_vec3_largest(share) > 1e-3))
            return none;
        ray.origin = sl_vec3_step(spot.at.position, spot.at.normal, -spot.at.margin);
        ray.t_max -= hit.t;
    }
    return share;
}

sl_illumination sl_spot_illuminate(const sl_tracing *tracing, const sl_spot *spot, double time,
                                   sl_sampler *sampler) {
    const sl_lighting *lighting = &tracing->lighting;
    if (!tracing->shadows || spot->material->fields.shading == SL_SHADING_UNLIT)
        return sl_illuminate(lighting, spot->material, &spot->point, NULL);
    sl_vec3 shares[SL_MAX_LIGHTS];
    for (int i = 0; i < lighting->count; i++) {
        const sl_ready_light *light = &lighting->lights[i];
        shares[i] = sl_vec3_make(1, 1, 1);
        if (!light->casts_shadow)
            continue;
        sl_ray ray = sl_ray_to_light(tracing, light, spot->lit_from, sampler);
        ray.time = time;
        bool faces = sl_vec3_dot(ray.direction, spot->point.normal) > 0;
        shares[i] = faces ? share_arriving(tracing, ray) : sl_vec3_make(0, 0, 0);
    }
    return sl_illuminate(lighting, spot->material, &spot->point, shares);
}
