/* Light sources: how much of each reaches a point, and from where. */
#include "base/error.h"
#include "pipeline/scene/shading/shading.h"

sl_status sl_light_read(sl_light *light, const sl_light *given, sl_error *error) {
    sl_status status = SL_OPTIONS_READ(light, given, error);
    if (status)
        return status;
    const double amounts[] = {light->intensity,      light->attenuation[0], light->attenuation[1],
                              light->attenuation[2], light->spot_angle,     light->spot_exponent,
                              light->radius};
    bool valid = (unsigned)light->kind <= SL_LIGHT_AMBIENT && sl_vec3_is_finite(light->position) &&
                 sl_vec3_is_finite(light->direction);
    for (size_t i = 0; i < sizeof amounts / sizeof *amounts; i++)
        valid &= amounts[i] >= 0 && isfinite(amounts[i]);
    if (!valid)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the light has an unknown kind, a negative amount, or a number that is "
                            "not finite; correct it");
    return SL_OK;
}

sl_status sl_lighting_add(sl_lighting *lighting, const sl_light *light, sl_mat4 to_world,
                          sl_error *error) {
    sl_vec4 hue = sl_working_color(light->color ? light->color : 0xffffffff, lighting->linear);
    sl_vec3 color = sl_vec3_scale(sl_rgb_of(hue), light->intensity > 0 ? light->intensity : 1);
    if (light->kind == SL_LIGHT_AMBIENT) {
        lighting->ambient = sl_vec3_add(lighting->ambient, color);
        return SL_OK;
    }
    if (lighting->count == SL_MAX_LIGHTS)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "more than %d lights shine at once; hide or remove some",
                            SL_MAX_LIGHTS);
    sl_vec3 direction =
        sl_vec3_length(light->direction) > 0 ? light->direction : (sl_vec3){0, 0, -1};
    lighting->lights[lighting->count++] = (sl_ready_light){
        .kind = light->kind,
        .color = color,
        .position = sl_mat4_apply_point(to_world, light->position),
        .direction = sl_vec3_normalize(sl_mat4_apply_direction(to_world, direction)),
        .attenuation = {light->attenuation[0], light->attenuation[1], light->attenuation[2]},
        .spot_cosine = light->spot_angle > 0 ? cos(fmin(light->spot_angle, SL_PI)) : 0,
        .spot_exponent = light->spot_exponent,
        .radius = light->radius,
        .casts_shadow = !light->casts_no_shadow,
    };
    return SL_OK;
}

sl_vec3 sl_light_arriving(const sl_ready_light *light, sl_vec3 position, sl_vec3 *to_light,
                          double *distance) {
    if (light->kind == SL_LIGHT_DIRECTIONAL) {
        *to_light = sl_vec3_scale(light->direction, -1);
        *distance = INFINITY;
        return light->color;
    }
    double d = *distance = sl_vec3_distance(light->position, position);
    *to_light = sl_vec3_normalize(sl_vec3_sub(light->position, position));
    const double *terms = light->attenuation;
    double share = 1 / fmax(terms[0] + d * (terms[1] + d * terms[2]), 1);
    if (light->kind == SL_LIGHT_SPOT) {
        double cosine = -sl_vec3_dot(*to_light, light->direction);
        share *= cosine >= light->spot_cosine ? pow(fmax(cosine, 0), light->spot_exponent) : 0;
    }
    return sl_vec3_scale(light->color, share);
}
