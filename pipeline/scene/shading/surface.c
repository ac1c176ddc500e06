/* The rest of shading a point: textures, bumps, and what it mirrors. */
#include <scanlight/gamma.h>

#include "pipeline/scene/shading/shading.h"
#include "pipeline/scene/texture/texture.h"

static sl_vec4 to_working(sl_vec4 texel, bool linear) {
    return linear ? sl_vec4_make(sl_srgb_to_linear(texel.x), sl_srgb_to_linear(texel.y),
                                 sl_srgb_to_linear(texel.z), texel.w)
                  : texel;
}

static sl_vec2 repeated(const sl_material *material, sl_vec2 uv) {
    return sl_vec2_make(uv.x * material->texture_repeat.x, uv.y * material->texture_repeat.y);
}

static sl_vec4 read_at(sl_texture_reader *reader, const sl_material *material,
                       const sl_texture *texture, const sl_surface_point *point) {
    sl_vec2 uv = repeated(material, point->uv);
    const sl_vec2 footprint[2] = {repeated(material, point->footprint[0]),
                                  repeated(material, point->footprint[1])};
    sl_vec3 at = texture->kind == SL_TEXTURE_SOLID ? point->local : sl_vec3_make(uv.x, uv.y, 0);
    return sl_texture_read(reader, texture, at, footprint);
}

static double combine_channel(const sl_material *material, double color, double texel,
                              double texel_alpha) {
    switch (material->combine) {
    case SL_COMBINE_MODULATE:
        break;
    case SL_COMBINE_REPLACE:
        return texel;
    case SL_COMBINE_DECAL:
        return color + texel_alpha * (texel - color);
    case SL_COMBINE_BLEND:
        return color + material->texture_blend * (texel - color);
    case SL_COMBINE_ADD:
        return fmin(color + texel, 1);
    case SL_COMBINE_AND:
        return (double)(lround(255 * color) & lround(255 * texel)) / 255;
    }
    return color * texel;
}

sl_vec4 sl_shade_base(const sl_ready_material *material, const sl_surface_point *point,
                      bool linear) {
    const sl_material *m = &material->fields;
    sl_vec4 color = {material->color.x * point->color.x, material->color.y * point->color.y,
                     material->color.z * point->color.z, material->color.w * point->color.w};
    if (!m->texture)
        return color;
    sl_vec4 texel =
        to_working(read_at(sl_texture_kernels_scalar.sample, m, m->texture, point), linear);
    return sl_vec4_make(combine_channel(m, color.x, texel.x, texel.w),
                        combine_channel(m, color.y, texel.y, texel.w),
                        combine_channel(m, color.z, texel.z, texel.w),
                        m->combine <= SL_COMBINE_REPLACE ? combine_channel(m, color.w, texel.w, 1)
                                                         : color.w);
}

/* Blinn's bump mapping: the normal leans against the slope of the height along the surface. */
sl_vec3 sl_shade_normal(const sl_ready_material *material, const sl_surface_point *point) {
    const sl_material *m = &material->fields;
    if (!m->bump)
        return point->normal;
    sl_vec3 slope = sl_rgb_of(read_at(sl_texture_kernels_scalar.slope, m, m->bump, point));
    sl_vec3 across[2] = {sl_vec3_cross(point->steps[1], point->normal),
                         sl_vec3_cross(point->normal, point->steps[0])};
    double area = sl_vec3_dot(point->steps[0], across[0]);
    sl_vec3 normal = point->normal;
    for (int i = 0; i < 2; i++) {
        sl_vec2 uv = repeated(m, point->uv_steps[i]);
        double rise =
            sl_vec3_dot(slope, m->bump->kind == SL_TEXTURE_SOLID ? point->local_steps[i]
                                                                 : sl_vec3_make(uv.x, uv.y, 0));
        normal = sl_vec3_sub(normal, sl_vec3_scale(across[i], rise * m->bump_height / area));
    }
    return sl_vec3_is_finite(normal) ? sl_vec3_normalize(normal) : point->normal;
}

sl_vec3 sl_environment_color(const sl_texture *environment, sl_vec3 direction, bool linear) {
    return sl_rgb_of(to_working(
        sl_texture_read(sl_texture_kernels_scalar.sample, environment, direction, NULL), linear));
}

sl_vec4 sl_shade_direct(const sl_lighting *lighting, const sl_ready_material *material,
                        const sl_surface_point *point, const sl_vec3 *shadows) {
    sl_surface_point bumped;
    if (material->fields.bump) {
        bumped = *point;
        bumped.normal = sl_shade_normal(material, point);
        point = &bumped;
    }
    sl_vec4 base = sl_shade_base(material, point, lighting->linear);
    sl_illumination light = sl_illuminate(lighting, material, point, shadows);
    sl_vec3 color = sl_vec3_add(sl_rgb_multiply(sl_rgb_of(base), light.diffuse), light.added);
    return sl_vec4_make(color.x, color.y, color.z, base.w);
}

sl_vec4 sl_shade_finish(const sl_lighting *lighting, const sl_ready_material *material,
                        const sl_surface_point *point, sl_vec4 direct, double depth) {
    const sl_material *m = &material->fields;
    sl_vec3 color = sl_rgb_of(direct);
    if (m->reflection > 0 && m->environment) {
        sl_vec3 normal = sl_shade_normal(material, point);
        sl_vec3 mirrored = sl_vec3_sub(
            sl_vec3_scale(normal, 2 * sl_vec3_dot(normal, point->to_eye)), point->to_eye);
        sl_vec3 seen = sl_environment_color(m->environment, mirrored, lighting->linear);
        color = sl_vec3_lerp(color, sl_rgb_multiply(seen, material->mirror), m->reflection);
    }
    color = sl_fog_apply(lighting, color, depth);
    double alpha = m->alpha_cutoff > 0 ? direct.w >= m->alpha_cutoff : direct.w;
    return sl_vec4_make(color.x, color.y, color.z, alpha * (1 - m->transmission));
}
