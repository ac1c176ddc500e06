/* Asking a scene what it shows: the face under a point, and all of its polygons on the screen. */
#include <string.h>

#include "pipeline/scene/view.h"
#include "pipeline/view3d/clip/clip.h"
#include "pipeline/view3d/view3d.h"

static sl_status build_view(sl_scene_view *view, const sl_scene *scene, sl_rect viewport,
                            sl_error *error) {
    *view = (sl_scene_view){.context = scene->context};
    if (sl_rect_is_empty(viewport))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the viewport is empty; give the one that the scene is drawn in");
    return sl_scene_view_build(view, &(sl_view_request){.scene = scene, .viewport = viewport},
                               error);
}

static void clip_corners(const sl_instance *instance, sl_mat4 to_clip, size_t triangle,
                         sl_vec4 corners[3]) {
    for (size_t i = 0; i < 3; i++) {
        uint32_t vertex = instance->mesh->arrays.triangles[3 * triangle + i];
        corners[i] =
            sl_mat4_apply(to_clip, sl_vec4_from_point(sl_mesh_position(instance->mesh, vertex)));
    }
}

/* Holds for corners behind the eye too, which the area on the screen would not. */
static bool shows_back(const sl_instance *instance, const sl_vec4 corners[3]) {
    sl_vec3 rays[3];
    for (int i = 0; i < 3; i++)
        rays[i] = sl_vec3_make(corners[i].x, corners[i].y, corners[i].w);
    return (sl_vec3_dot(rays[0], sl_vec3_cross(rays[1], rays[2])) < 0) != instance->mirrored;
}

/*
 * With the point moved to x = y = 0, a corner's weight is the cross product of the other two. Two
 * triangles get exactly opposite values for the edge they share, so no point slips between them.
 */
static void pick_triangle(const sl_scene_view *view, const sl_instance *instance, sl_mat4 to_clip,
                          size_t triangle, sl_scene_hit *hit) {
    sl_vec4 corners[3], at = {0, 0, 0, 0};
    clip_corners(instance, to_clip, triangle, corners);
    double weights[3], sum = 0;
    for (int i = 0; i < 3; i++) {
        sl_vec4 a = corners[(i + 1) % 3], b = corners[(i + 2) % 3];
        sum += weights[i] = a.x * b.y - a.y * b.x;
    }
    for (int i = 0; i < 3; i++) {
        if (!((weights[i] /= sum) >= 0))
            return;
        at = sl_vec4_add(at, sl_vec4_scale(corners[i], weights[i]));
    }
    double depth = at.z / at.w;
    const sl_material *material = &instance->material.fields;
    if (!(at.w > 0 && depth >= 0 && depth <= 1) || (hit->node && depth >= hit->depth) ||
        (!material->two_sided && shows_back(instance, corners)))
        return;
    sl_vec3 world[3];
    sl_surface_point point;
    sl_instance_corners(instance, triangle, world);
    sl_vec3 to_eye = sl_view_to_eye(view, world[0]);
    sl_instance_point(instance, triangle, (sl_vec2){weights[1], weights[2]}, to_eye, false, &point);
    if (sl_shade_base(&instance->material, &point, false).w < material->alpha_cutoff)
        return;
    sl_vec3 normal = sl_vec3_normalize(sl_vec3_cross(point.steps[0], point.steps[1]));
    *hit = (sl_scene_hit){.node = instance->node,
                          .face = sl_mesh_triangle_face(instance->mesh, triangle),
                          .triangle = triangle,
                          .position = point.position,
                          .normal = sl_vec3_scale(normal, sl_vec3_dot(normal, to_eye) < 0 ? -1 : 1),
                          .uv = point.uv,
                          .depth = depth};
}

sl_status sl_scene_pick(const sl_scene *scene, sl_rect viewport, sl_vec2 point, sl_scene_hit *hit,
                        sl_error *error) {
    sl_scene_view view;
    *hit = (sl_scene_hit){0};
    sl_status status = build_view(&view, scene, viewport, error);
    double x = 2 * (point.x - viewport.x) / viewport.width - 1;
    double y = 1 - 2 * (point.y - viewport.y) / viewport.height;
    /* A view of one pixel around the point, so that boxes dismiss nearly every instance. */
    sl_mat4 narrow =
        sl_mat4_multiply(sl_mat4_scaling(viewport.width, viewport.height, 1),
                         sl_mat4_multiply(sl_mat4_translation(-x, -y, 0), view.to_clip));
    for (size_t i = 0; !status && fabs(x) <= 1 && fabs(y) <= 1 && i < view.instances.count; i++) {
        const sl_instance *instance = &view.instances.items[i];
        if (!instance->mesh || sl_box3_is_out_of_view(instance->bounds, narrow, true))
            continue;
        sl_mat4 to_clip = sl_mat4_multiply(narrow, instance->world);
        for (size_t triangle = 0; triangle < instance->mesh->arrays.triangle_count; triangle++)
            pick_triangle(&view, instance, to_clip, triangle, hit);
    }
    sl_scene_view_finish(&view);
    return status;
}

static bool feed_back_instance(const sl_scene_view *view, const sl_instance *instance,
                               bool (*visit)(void *data, const sl_scene_polygon *polygon),
                               void *data) {
    sl_sides sides = sl_sides_of_clip_space();
    sl_mat4 to_clip = sl_mat4_multiply(view->to_clip, instance->world);
    for (size_t triangle = 0; triangle < instance->mesh->arrays.triangle_count; triangle++) {
        sl_vec4 corners[3];
        sl_vec3 pixels[3 + SL_MAX_SIDES];
        double work[4 * (3 + SL_MAX_SIDES)], spare[4 * (3 + SL_MAX_SIDES)];
        clip_corners(instance, to_clip, triangle, corners);
        sl_scene_polygon polygon = {.node = instance->node,
                                    .face = sl_mesh_triangle_face(instance->mesh, triangle),
                                    .back = shows_back(instance, corners),
                                    .corners = pixels};
        if (polygon.back && !instance->material.fields.two_sided)
            continue;
        memcpy(work, corners, sizeof corners);
        polygon.corner_count = sl_sutherland_hodgman_3d(&sides, work, 3, 4, spare);
        for (size_t i = 0; i < polygon.corner_count; i++) {
            const double *at = &work[4 * i];
            pixels[i] = sl_clip_to_pixels((sl_vec4){at[0], at[1], at[2], at[3]}, view->viewport);
        }
        if (polygon.corner_count && !visit(data, &polygon))
            return false;
    }
    return true;
}

sl_status sl_scene_feed_back(const sl_scene *scene, sl_rect viewport,
                             bool (*visit)(void *data, const sl_scene_polygon *polygon), void *data,
                             sl_error *error) {
    sl_scene_view view;
    sl_status status = build_view(&view, scene, viewport, error);
    for (size_t i = 0; !status && i < view.instances.count; i++) {
        const sl_instance *instance = &view.instances.items[i];
        if (instance->mesh && !sl_box3_is_out_of_view(instance->bounds, view.to_clip, true) &&
            !feed_back_instance(&view, instance, visit, data))
            break;
    }
    sl_scene_view_finish(&view);
    return status;
}
