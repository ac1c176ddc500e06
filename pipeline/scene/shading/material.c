/* Checking materials, and working out what shading needs of them. */
#include <scanlight/gamma.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/scene/shading/shading.h"
#include "pipeline/scene/texture/texture.h"

sl_vec4 sl_working_color(sl_color color, bool linear) {
    double rgb[3];
    for (int i = 0; i < 3; i++) {
        rgb[i] = (color >> (16 - 8 * i) & 0xff) / 255.0;
        rgb[i] = linear ? sl_srgb_to_linear(rgb[i]) : rgb[i];
    }
    return sl_vec4_make(rgb[0], rgb[1], rgb[2], (color >> 24) / 255.0);
}

uint32_t sl_working_to_pixel(sl_vec4 color, bool linear) {
    const double rgb[3] = {color.x, color.y, color.z}, alpha = 255 * SL_CLAMP(color.w, 0, 1);
    uint32_t pixel = (uint32_t)(alpha + 0.5);
    for (int i = 0; i < 3; i++) {
        double value = SL_CLAMP(rgb[i], 0, 1);
        pixel =
            pixel << 8 | (uint32_t)((linear ? sl_srgb_from_linear(value) : value) * alpha + 0.5);
    }
    return pixel;
}

static const char *fault_of(const sl_material *m) {
    if ((unsigned)m->shading > SL_SHADING_UNLIT || (unsigned)m->combine > SL_COMBINE_AND ||
        (unsigned)m->highlight > SL_HIGHLIGHT_REFLECTION)
        return "an unknown shading, highlight or combine mode; use the named values";
    const double shares[] = {m->texture_blend, m->alpha_cutoff, m->reflection, m->transmission,
                             m->roughness};
    for (size_t i = 0; i < SL_COUNT(shares); i++)
        if (!(shares[i] >= 0 && shares[i] <= 1))
            return "a blend, cutoff, reflection, transmission or roughness outside 0 to 1; keep "
                   "each within";
    const double amounts[] = {m->specular,
                              m->shininess,
                              m->emission_strength,
                              m->refractive_index,
                              m->absorption_distance,
                              m->thickness,
                              fabs(m->diffuse),
                              fabs(m->ambient),
                              fabs(m->bump_height),
                              fabs(m->texture_repeat.x),
                              fabs(m->texture_repeat.y)};
    for (size_t i = 0; i < SL_COUNT(amounts); i++)
        if (!(amounts[i] >= 0) || isinf(amounts[i]))
            return "a number that is negative, NaN or infinite; give finite amounts";
    if (m->ramp_first < 0 || m->ramp_count < 0 || m->ramp_count > 256 - m->ramp_first)
        return "a ramp that leaves the palette; keep it within entries 0 to 255";
    if ((m->texture && sl_texture_is_environment(m->texture)) ||
        (m->bump && sl_texture_is_environment(m->bump)))
        return "surroundings as its texture or bumps; give them as `environment`";
    if (m->environment && !sl_texture_is_environment(m->environment))
        return "an environment that does not go all around; give a panorama or a cube";
    return NULL;
}

sl_status sl_material_read(sl_material *material, const sl_material *given, sl_error *error) {
    sl_status status = SL_OPTIONS_READ(material, given, error);
    const char *fault = status ? NULL : fault_of(material);
    return fault ? sl_error_set(error, SL_ERROR_ARGUMENT, "the material has %s", fault) : status;
}

void sl_material_hold(const sl_material *material) {
    sl_texture_hold(material->texture);
    sl_texture_hold(material->bump);
    sl_texture_hold(material->environment);
}

void sl_material_release(const sl_material *material) {
    sl_texture_release(material->texture);
    sl_texture_release(material->bump);
    sl_texture_release(material->environment);
}

static double or_default(double value, double fallback) {
    return value != 0 ? value : fallback;
}

static sl_color or_white(sl_color color) {
    return color ? color : SL_RGB(255, 255, 255);
}

static void fill_defaults(sl_material *m) {
    m->color = or_white(m->color);
    m->specular_color = or_white(m->specular_color);
    m->absorption = or_white(m->absorption);
    m->diffuse = fmax(or_default(m->diffuse, 1), 0);
    m->ambient = fmax(or_default(m->ambient, m->diffuse), 0);
    m->shininess = or_default(m->shininess, 32);
    m->emission_strength = or_default(m->emission_strength, 1);
    m->texture_blend = or_default(m->texture_blend, 0.5);
    m->texture_repeat.x = or_default(m->texture_repeat.x, 1);
    m->texture_repeat.y = or_default(m->texture_repeat.y, 1);
    m->bump_height = or_default(m->bump_height, 0.01);
    m->refractive_index = or_default(m->refractive_index, 1.5);
    m->absorption_distance = or_default(m->absorption_distance, 1);
    m->thickness = or_default(m->thickness, m->absorption_distance / 2);
}

void sl_material_prepare(sl_ready_material *ready, const sl_material *material, bool linear,
                         sl_shading shading, const sl_texture *environment) {
    *ready = (sl_ready_material){.fields = *material, .sheet_tint = {1, 1, 1}};
    sl_material *m = &ready->fields;
    fill_defaults(m);
    if (!m->shading)
        m->shading = shading ? shading : SL_SHADING_PHONG;
    if (!m->environment)
        m->environment = environment;
    ready->color = sl_working_color(m->color, linear);
    ready->mirror = sl_rgb_of(sl_working_color(m->specular_color, linear));
    ready->specular = sl_vec3_scale(ready->mirror, m->specular);
    ready->emission =
        sl_vec3_scale(sl_rgb_of(sl_working_color(m->emission, linear)), m->emission_strength);
    if (material->absorption) {
        const double darkest = 1e-4;
        sl_vec4 left = sl_working_color(m->absorption, linear);
        ready->absorbance =
            sl_vec3_scale((sl_vec3){log(fmax(left.x, darkest)), log(fmax(left.y, darkest)),
                                    log(fmax(left.z, darkest))},
                          -1 / m->absorption_distance);
        sl_vec3 depth = sl_vec3_scale(ready->absorbance, -m->thickness);
        ready->sheet_tint = sl_vec3_make(exp(depth.x), exp(depth.y), exp(depth.z));
    }
    bool alpha_from_texture =
        m->texture && m->texture->translucent && m->combine <= SL_COMBINE_REPLACE;
    ready->see_through =
        m->transmission > 0 || (m->alpha_cutoff == 0 && (ready->color.w < 1 || alpha_from_texture));
}
