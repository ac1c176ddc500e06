/* sl_view_shade() starts afresh at every point. Without textures, a stretch can share its work. */
#include "pipeline/visibility/surfaces/parts/shade.h"

static const sl_vec3 *shares_of(const sl_scene_view *view, uint32_t shadows,
                                sl_vec3 shares[SL_MAX_LIGHTS]) {
    for (int i = 0; shadows && i < view->lighting.count; i++) {
        double share = !(shadows >> i & 1);
        shares[i] = sl_vec3_make(share, share, share);
    }
    return shadows ? shares : NULL;
}

sl_vec4 sl_facet_shade(const sl_facets *facets, const sl_facet *facet,
                       const sl_facet_triangle *triangle, sl_vec2 at, uint32_t shadows) {
    sl_vec3 shares[SL_MAX_LIGHTS];
    return sl_view_shade(facets->view, sl_facet_instance(facets, facet), facet->triangle,
                         sl_facet_weights(triangle, at), shares_of(facets->view, shadows, shares));
}

/* A stretch of two pixels or more, as a segment on its triangle. */
struct segment {
    int steps;
    sl_vec2 weights[2];
    double w[2];
};

static struct segment segment_of(const sl_stretch *stretch, const sl_facet_triangle *triangle) {
    struct segment segment = {.steps = stretch->right - stretch->left - 1};
    const sl_vec3 *screen = triangle->screen;
    for (int i = 0; i < 2; i++) {
        sl_vec2 at = segment.weights[i] = sl_facet_weights(
            triangle, sl_sample_point(stretch->left + i * segment.steps, stretch->y));
        segment.w[i] = (1 - at.x - at.y) * screen[0].z + at.x * screen[1].z + at.y * screen[2].z;
    }
    return segment;
}

/* How far along the segment, in the world, a pixel is. */
static double part_at(const struct segment *segment, int step) {
    return step * segment->w[0] / (step * segment->w[0] + (segment->steps - step) * segment->w[1]);
}

static sl_vec3 unscaled_normal(const sl_instance *instance, size_t triangle, sl_vec2 at) {
    const sl_mesh_arrays *mesh = &instance->mesh->arrays;
    const double weights[] = {1 - at.x - at.y, at.x, at.y};
    sl_vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < 3; i++) {
        size_t vertex = mesh->triangles[3 * triangle + i];
        sum = sl_vec3_add(
            sum, sl_vec3_scale(sl_vec3_from_floats(&mesh->normals[3 * vertex]), weights[i]));
    }
    return sl_mat4_apply_direction(instance->normal_matrix, sum);
}

static void light_each_pixel(const sl_facets *facets, const sl_stretch *stretch,
                             const sl_facet_triangle *triangle, sl_vec4 *colors) {
    const sl_scene_view *view = facets->view;
    const sl_facet *facet = &facets->list.items[stretch->facet];
    const sl_instance *instance = sl_facet_instance(facets, facet);
    struct segment segment = segment_of(stretch, triangle);
    sl_surface_point ends[2];
    for (int i = 0; i < 2; i++) {
        sl_instance_point(instance, facet->triangle, segment.weights[i],
                          sl_view_to_eye(view, triangle->world[0]), view->lighting.linear,
                          &ends[i]);
        if (instance->mesh->arrays.normals)
            ends[i].normal =
                sl_vec3_scale(unscaled_normal(instance, facet->triangle, segment.weights[i]),
                              facet->back ? -1 : 1);
    }
    sl_vec3 room[SL_MAX_LIGHTS];
    const sl_vec3 *shares = shares_of(view, stretch->shadows, room);
    sl_surface_point point = ends[0];
    for (int i = 0; i <= segment.steps; i++) {
        double part = part_at(&segment, i);
        point.position = sl_vec3_lerp(ends[0].position, ends[1].position, part);
        point.normal = sl_vec3_normalize(sl_vec3_lerp(ends[0].normal, ends[1].normal, part));
        point.color = sl_vec4_lerp(ends[0].color, ends[1].color, part);
        point.to_eye = sl_view_to_eye(view, point.position);
        sl_vec4 direct = sl_shade_direct(&view->lighting, &instance->material, &point, shares);
        colors[i] = sl_shade_finish(&view->lighting, &instance->material, &point, direct,
                                    sl_view_depth(view, point.position));
    }
}

void sl_stretch_shade(const sl_facets *facets, const sl_stretch *stretch,
                      const sl_facet_triangle *triangle, sl_vec4 *colors) {
    const sl_facet *facet = &facets->list.items[stretch->facet];
    const sl_material *material = &sl_facet_instance(facets, facet)->material.fields;
    int last = stretch->right - stretch->left - 1;
    bool plain = last >= 2 && !material->texture && !material->bump;
    if (plain && material->shading == SL_SHADING_PHONG) {
        light_each_pixel(facets, stretch, triangle, colors);
        return;
    }
    bool interpolates = plain && facets->view->lighting.fog.kind == SL_FOG_NONE &&
                        material->reflection == 0 && material->alpha_cutoff == 0;
    for (int i = 0; i <= last; i += interpolates ? last : 1)
        colors[i] =
            sl_facet_shade(facets, facet, triangle, sl_sample_point(stretch->left + i, stretch->y),
                           stretch->shadows);
    if (!interpolates)
        return;
    struct segment segment = segment_of(stretch, triangle);
    for (int i = 1; i < last; i++)
        colors[i] = sl_vec4_lerp(colors[0], colors[last], part_at(&segment, i));
}
