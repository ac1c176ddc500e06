/* Flattening a scene for a renderer. */
#include "pipeline/scene/view.h"

#include "base/error.h"
#include "pipeline/view3d/view3d.h"

static sl_status add_instance(sl_scene_view *view, const sl_scene_walk *walk, sl_shading shading,
                              sl_error *error) {
    const sl_node *node = walk->node;
    if (!SL_ARRAY_RESERVE(view->context, &view->instances, view->instances.count + 1))
        return sl_error_no_memory(error);
    sl_instance *instance = &view->instances.items[view->instances.count++];
    instance->node = (sl_node *)node;
    instance->mesh = node->mesh;
    instance->shape = node->shape;
    instance->world = walk->worlds[node->depth];
    instance->normal_matrix = sl_mat4_normal_matrix(instance->world);
    instance->mirrored = sl_mat4_is_mirroring(instance->world);
    instance->moving = walk->moving[node->depth];
    instance->bounds = sl_mat4_apply_box(instance->world, sl_node_local_bounds(node));
    sl_material_prepare(&instance->material, &node->material, view->lighting.linear, shading,
                        view->environment);
    view->bounds = sl_box3_union(view->bounds, instance->bounds);
    view->revision += node->mesh ? node->mesh->revision : 0;
    return SL_OK;
}

static sl_status add_nodes(sl_scene_view *view, const sl_view_request *request, sl_mat4 from_eye,
                           sl_error *error) {
    sl_status status = SL_OK;
    sl_scene_walk walk;
    walk.scene = request->scene;
    walk.time = request->time;
    walk.node = NULL;
    while (!status && sl_scene_walk_next(&walk)) {
        const sl_node *node = walk.node;
        if (node->mesh || node->shape)
            status = add_instance(view, &walk, request->shading, error);
        if (node->shines && !status)
            status = sl_lighting_add(
                &view->lighting, &node->light,
                node->light.follows_camera ? from_eye : walk.worlds[node->depth], error);
    }
    return status;
}

sl_status sl_scene_view_build(sl_scene_view *view, const sl_view_request *request,
                              sl_error *error) {
    const sl_scene *scene = request->scene;
    const sl_scene_options *options = &scene->options;
    view->scene = scene;
    view->instances.count = 0;
    view->bounds = sl_box3_empty();
    view->lighting =
        (sl_lighting){.linear = options->linear_light || request->linear, .fog = options->fog};
    view->background = options->background;
    view->environment = options->environment;
    view->show_environment = options->show_environment && options->environment;
    view->revision = scene->revision * UINT64_C(0x9e3779b97f4a7c15);
    view->viewport = request->viewport;

    sl_camera *camera = &view->camera;
    sl_mat4 from_eye;
    sl_status status =
        sl_camera_resolve(request->camera ? request->camera : &scene->camera, camera, error);
    if (status)
        return status;
    if (camera->aspect == 0)
        camera->aspect = (double)request->viewport.width / request->viewport.height;
    if ((status = sl_mat4_look_at(camera->eye, camera->target, camera->up, &view->to_eye, error)) ||
        (status = sl_mat4_invert(view->to_eye, &from_eye, error)) ||
        (status = add_nodes(view, request, from_eye, error)) ||
        (status = sl_camera_matrices(camera, 0, view->bounds, &view->to_eye, &view->projection,
                                     error)) ||
        (status = sl_mat4_invert(view->projection, &view->from_clip, error)))
        return status;
    view->to_clip = sl_mat4_multiply(view->projection, view->to_eye);
    view->from_clip = sl_mat4_multiply(from_eye, view->from_clip);
    sl_vec3 back = sl_vec3_normalize(
        sl_mat4_apply_direction(from_eye, sl_vec3_make(camera->oblique.x, camera->oblique.y, 1)));
    view->center = camera->projection == SL_PROJECTION_PERSPECTIVE
                       ? sl_vec4_from_point(camera->eye)
                       : sl_vec4_make(back.x, back.y, back.z, 0);
    return SL_OK;
}

void sl_scene_view_finish(sl_scene_view *view) {
    SL_ARRAY_FINISH(view->context, &view->instances);
}

sl_vec3 sl_view_to_eye(const sl_scene_view *view, sl_vec3 position) {
    sl_vec4 center = view->center;
    return sl_vec3_normalize(
        sl_vec3_sub(sl_vec3_make(center.x, center.y, center.z), sl_vec3_scale(position, center.w)));
}

double sl_view_depth(const sl_scene_view *view, sl_vec3 position) {
    const double *row = view->to_eye.m[2];
    return -(row[0] * position.x + row[1] * position.y + row[2] * position.z + row[3]);
}

void sl_view_ray(const sl_scene_view *view, sl_vec2 pixel, sl_vec3 *on_near, sl_vec3 *on_far) {
    double x = 2 * (pixel.x - view->viewport.x) / view->viewport.width - 1;
    double y = 1 - 2 * (pixel.y - view->viewport.y) / view->viewport.height;
    /* A far plane at infinity has no points, so stop just short of it. */
    double last = isinf(view->camera.far_distance) ? 1 - 1e-9 : 1;
    *on_near = sl_mat4_apply_point(view->from_clip, sl_vec3_make(x, y, 0));
    *on_far = sl_mat4_apply_point(view->from_clip, sl_vec3_make(x, y, last));
}
