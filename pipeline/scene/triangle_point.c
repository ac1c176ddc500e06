/* From a place on a triangle of an instance to a point that can be shaded, and to its color. */
#include "pipeline/scene/view.h"
#include "pipeline/view3d/view3d.h"

void sl_instance_corners(const sl_instance *instance, size_t triangle, sl_vec3 corners[3]) {
    for (size_t i = 0; i < 3; i++) {
        uint32_t vertex = instance->mesh->arrays.triangles[3 * triangle + i];
        corners[i] = sl_mat4_apply_point(instance->world, sl_mesh_position(instance->mesh, vertex));
    }
}

bool sl_instance_faces_viewer(const sl_scene_view *view, const sl_instance *instance,
                              const sl_vec3 corners[3]) {
    sl_vec3 normal =
        sl_vec3_cross(sl_vec3_sub(corners[1], corners[0]), sl_vec3_sub(corners[2], corners[0]));
    double facing = sl_vec3_dot(normal, sl_view_to_eye(view, corners[0]));
    return instance->mirrored ? facing < 0 : facing > 0;
}

void sl_instance_point(const sl_instance *instance, size_t triangle, sl_vec2 at, sl_vec3 to_eye,
                       bool linear, sl_surface_point *point) {
    const sl_mesh *mesh = instance->mesh;
    const sl_mesh_arrays *arrays = &mesh->arrays;
    const double weights[3] = {1 - at.x - at.y, at.x, at.y};
    bool smooth = arrays->normals && instance->material.fields.shading != SL_SHADING_FLAT;
    sl_vec3 corners[3], normal = {0, 0, 0};
    sl_vec2 uvs[3] = {{0, 0}};
    *point = (sl_surface_point){.to_eye = to_eye};
    for (size_t i = 0; i < 3; i++) {
        size_t vertex = arrays->triangles[3 * triangle + i];
        corners[i] = sl_vec3_from_floats(&arrays->positions[3 * vertex]);
        point->local = sl_vec3_add(point->local, sl_vec3_scale(corners[i], weights[i]));
        if (smooth)
            normal =
                sl_vec3_add(normal, sl_vec3_scale(sl_vec3_from_floats(&arrays->normals[3 * vertex]),
                                                  weights[i]));
        if (arrays->uvs)
            uvs[i] = sl_vec2_make(arrays->uvs[2 * vertex], arrays->uvs[2 * vertex + 1]);
        point->uv = sl_vec2_add(point->uv, sl_vec2_scale(uvs[i], weights[i]));
        sl_vec4 color = arrays->colors ? sl_working_color(arrays->colors[vertex], linear)
                                       : sl_vec4_make(1, 1, 1, 1);
        point->color = sl_vec4_add(point->color, sl_vec4_scale(color, weights[i]));
    }
    for (int i = 0; i < 2; i++) {
        point->local_steps[i] = sl_vec3_sub(corners[i + 1], corners[0]);
        point->steps[i] = sl_mat4_apply_direction(instance->world, point->local_steps[i]);
        point->uv_steps[i] = sl_vec2_sub(uvs[i + 1], uvs[0]);
    }
    if (!smooth)
        normal = sl_mesh_face_normal(mesh, sl_mesh_triangle_face(mesh, triangle));
    bool back = (sl_vec3_dot(sl_vec3_cross(point->steps[0], point->steps[1]), to_eye) < 0) !=
                instance->mirrored;
    normal = sl_vec3_normalize(sl_mat4_apply_direction(instance->normal_matrix, normal));
    point->normal = sl_vec3_scale(normal, back ? -1 : 1);
    point->position = sl_mat4_apply_point(instance->world, point->local);
}

/* Finds how far each step moves on the screen, and inverts that. */
void sl_view_set_footprint(const sl_scene_view *view, sl_surface_point *point) {
    sl_vec4 here = sl_mat4_apply(view->to_clip, sl_vec4_from_point(point->position));
    sl_vec2 moves[2];
    for (int i = 0; i < 2; i++) {
        sl_vec3 step = point->steps[i];
        sl_vec4 change = sl_mat4_apply(view->to_clip, sl_vec4_make(step.x, step.y, step.z, 0));
        moves[i].x = (change.x - change.w * here.x / here.w) / here.w * view->viewport.width / 2;
        moves[i].y = (change.w * here.y / here.w - change.y) / here.w * view->viewport.height / 2;
    }
    double inverse = 1 / sl_vec2_cross(moves[0], moves[1]);
    const sl_vec2 *uv = point->uv_steps;
    point->footprint[0] = sl_vec2_scale(
        sl_vec2_sub(sl_vec2_scale(uv[0], moves[1].y), sl_vec2_scale(uv[1], moves[0].y)), inverse);
    point->footprint[1] = sl_vec2_scale(
        sl_vec2_sub(sl_vec2_scale(uv[1], moves[0].x), sl_vec2_scale(uv[0], moves[1].x)), inverse);
}

/* Lights the three corners, or for flat shading the middle of the face, and interpolates. */
static sl_vec4 shade_from_corners(const sl_scene_view *view, const sl_instance *instance,
                                  size_t triangle, sl_vec2 at, const sl_surface_point *point,
                                  const sl_vec3 *shadows) {
    const sl_ready_material *material = &instance->material;
    const double weights[3] = {1 - at.x - at.y, at.x, at.y};
    bool linear = view->lighting.linear;
    sl_vec4 base = sl_shade_base(material, point, linear);
    sl_vec3 sum = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        sl_surface_point corner;
        sl_instance_point(instance, triangle, (sl_vec2){i == 1, i == 2}, point->to_eye, linear,
                          &corner);
        if (material->fields.shading == SL_SHADING_FLAT) {
            size_t count, face = sl_mesh_triangle_face(instance->mesh, triangle);
            const uint32_t *corners = sl_mesh_face(instance->mesh, face, &count);
            corner.position = sl_mat4_apply_point(
                instance->world,
                sl_polygon_middle(instance->mesh->arrays.positions, corners, count));
        }
        corner.to_eye = sl_view_to_eye(view, corner.position);
        sl_illumination light = sl_illuminate(&view->lighting, material, &corner, shadows);
        bool textured = material->fields.texture;
        sl_vec4 own = textured ? base : sl_shade_base(material, &corner, linear);
        sl_vec3 color = sl_vec3_add(sl_rgb_multiply(sl_rgb_of(own), light.diffuse), light.added);
        if (!textured)
            color = sl_vec3_make(fmin(color.x, 1), fmin(color.y, 1), fmin(color.z, 1));
        sum = sl_vec3_add(sum, sl_vec3_scale(color, weights[i]));
    }
    return sl_vec4_make(sum.x, sum.y, sum.z, base.w);
}

sl_vec4 sl_view_shade(const sl_scene_view *view, const sl_instance *instance, size_t triangle,
                      sl_vec2 at, const sl_vec3 *shadows) {
    const sl_ready_material *material = &instance->material;
    const sl_material *m = &material->fields;
    uint32_t first = instance->mesh->arrays.triangles[3 * triangle];
    sl_vec3 corner = sl_mat4_apply_point(instance->world, sl_mesh_position(instance->mesh, first));
    sl_surface_point point;
    /* Every point of a plane is seen from the same side, so any corner tells which. */
    sl_instance_point(instance, triangle, at, sl_view_to_eye(view, corner), view->lighting.linear,
                      &point);
    point.to_eye = sl_view_to_eye(view, point.position);
    if (m->texture || m->bump)
        sl_view_set_footprint(view, &point);
    sl_vec4 direct = m->shading <= SL_SHADING_GOURAUD && !m->bump
                         ? shade_from_corners(view, instance, triangle, at, &point, shadows)
                         : sl_shade_direct(&view->lighting, material, &point, shadows);
    return sl_shade_finish(&view->lighting, material, &point, direct,
                           sl_view_depth(view, point.position));
}
