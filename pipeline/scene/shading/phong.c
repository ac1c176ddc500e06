/*
 * Phong's illumination model: light from everywhere, light scattered evenly by the cosine of its
 * angle, and a highlight near the mirror direction. A light behind the surface gives no highlight.
 */
#include "pipeline/scene/shading/shading.h"

sl_illumination sl_illuminate(const sl_lighting *lighting, const sl_ready_material *material,
                              const sl_surface_point *point, const sl_vec3 *shadows) {
    const sl_material *m = &material->fields;
    if (m->shading == SL_SHADING_UNLIT)
        return (sl_illumination){{1, 1, 1}, material->emission};
    sl_illumination sum = {sl_vec3_scale(lighting->ambient, m->ambient), material->emission};
    for (int i = 0; i < lighting->count; i++) {
        sl_vec3 to_light;
        double distance;
        sl_vec3 light =
            sl_light_arriving(&lighting->lights[i], point->position, &to_light, &distance);
        double facing = sl_vec3_dot(point->normal, to_light);
        if (!(facing > 0))
            continue;
        if (shadows)
            light = sl_rgb_multiply(light, shadows[i]);
        sum.diffuse = sl_vec3_add(sum.diffuse, sl_vec3_scale(light, m->diffuse * facing));
        if (m->specular == 0)
            continue;
        sl_vec3 mirrored = sl_vec3_sub(sl_vec3_scale(point->normal, 2 * facing), to_light);
        double closeness =
            m->highlight == SL_HIGHLIGHT_REFLECTION
                ? sl_vec3_dot(mirrored, point->to_eye)
                : sl_vec3_dot(point->normal,
                              sl_vec3_normalize(sl_vec3_add(to_light, point->to_eye)));
        if (closeness > 0)
            sum.added =
                sl_vec3_add(sum.added, sl_vec3_scale(sl_rgb_multiply(light, material->specular),
                                                     pow(closeness, m->shininess)));
    }
    return sum;
}

sl_status sl_material_shade(const sl_material *given, const sl_light *lights, size_t light_count,
                            sl_vec3 position, sl_vec3 normal, sl_vec3 eye, sl_vec3 *rgb,
                            sl_error *error) {
    sl_material material;
    sl_lighting lighting = {0};
    sl_status status = sl_material_read(&material, given, error);
    for (size_t i = 0; i < light_count && !status; i++) {
        sl_light light;
        if (!(status = sl_light_read(&light, sl_light_at(lights, i), error)))
            status = sl_lighting_add(&lighting, &light, sl_mat4_identity(), error);
    }
    if (status)
        return status;
    sl_ready_material ready;
    sl_material_prepare(&ready, &material, false, SL_SHADING_PHONG, NULL);
    sl_surface_point point = {.position = position,
                              .normal = sl_vec3_normalize(normal),
                              .to_eye = sl_vec3_normalize(sl_vec3_sub(eye, position))};
    sl_illumination light = sl_illuminate(&lighting, &ready, &point, NULL);
    *rgb = sl_vec3_add(sl_rgb_multiply(sl_rgb_of(ready.color), light.diffuse), light.added);
    return SL_OK;
}
