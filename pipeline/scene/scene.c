/* The scene itself: its surroundings, its camera, and walking its tree. */
#include "pipeline/scene/scene.h"

#include <string.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "pipeline/scene/shading/shading.h"
#include "pipeline/scene/texture/texture.h"

void sl_options_write(void *theirs, const void *ours, size_t size) {
    size_t their_size;
    memcpy(&their_size, theirs, sizeof their_size);
    memcpy(theirs, ours, SL_MIN(size, their_size));
    memcpy(theirs, &their_size, sizeof their_size);
}

sl_scene *sl_scene_create(sl_context *context, const sl_scene_options *options, sl_error *error) {
    sl_scene *scene = SL_NEW(context, sl_scene);
    if (!scene) {
        sl_error_no_memory(error);
        return NULL;
    }
    scene->context = context;
    scene->camera = SL_CAMERA();
    /* A scene made later at the same address must not pass for this one. */
    scene->revision = (uint64_t)sl_monotonic_now();
    scene->root = (sl_node){.scene = scene, .transform = sl_mat4_identity()};
    if (sl_scene_set_options(scene, options, error)) {
        sl_scene_destroy(scene);
        return NULL;
    }
    return scene;
}

void sl_scene_destroy(sl_scene *scene) {
    if (!scene)
        return;
    sl_node_remove(&scene->root);
    sl_texture_release(scene->options.environment);
    sl_context_free(scene->context, scene);
}

sl_status sl_scene_set_options(sl_scene *scene, const sl_scene_options *given, sl_error *error) {
    sl_scene_options options;
    sl_status status = SL_OPTIONS_READ(&options, given, error);
    if (status || (status = sl_fog_check(&options.fog, error)))
        return status;
    if (options.environment && !sl_texture_is_environment(options.environment))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the environment does not go all around; give a panorama or a cube");
    sl_texture_hold(options.environment);
    sl_texture_release(scene->options.environment);
    scene->options = options;
    scene->revision++;
    return SL_OK;
}

void sl_scene_get_options(const sl_scene *scene, sl_scene_options *options) {
    sl_options_write(options, &scene->options, sizeof *options);
}

sl_status sl_scene_set_camera(sl_scene *scene, const sl_camera *camera, sl_error *error) {
    sl_mat4 view, projection;
    sl_status status = sl_camera_matrices(camera, 1, sl_box3_empty(), &view, &projection, error);
    return status ? status : SL_OPTIONS_READ(&scene->camera, camera, error);
}

void sl_scene_get_camera(const sl_scene *scene, sl_camera *camera) {
    sl_options_write(camera, &scene->camera, sizeof *camera);
}

sl_node *sl_scene_root(const sl_scene *scene) {
    return (sl_node *)&scene->root;
}

sl_node *sl_scene_add_studio_lights(sl_scene *scene, sl_error *error) {
    const sl_light lights[] = {
        SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.22),
        SL_LIGHT(.direction = {0.45, -0.6, -0.66}, .color = SL_RGB(255, 248, 236),
                 .intensity = 0.78, .follows_camera = true),
        SL_LIGHT(.direction = {-0.8, 0.15, -0.45}, .color = SL_RGB(206, 222, 255),
                 .intensity = 0.26, .follows_camera = true, .casts_no_shadow = true),
    };
    sl_node *group = sl_node_add(&scene->root, error);
    for (size_t i = 0; group && i < SL_COUNT(lights); i++) {
        if (!sl_node_add_light(group, &lights[i], error)) {
            sl_node_remove(group);
            return NULL;
        }
    }
    return group;
}

static sl_mat4 transform_at(const sl_node *node, double time) {
    return node->moving ? sl_mat4_blend(node->transform, node->end_transform, time)
                        : node->transform;
}

sl_mat4 sl_node_world_at(const sl_node *node, double time) {
    sl_mat4 world = transform_at(node, time);
    while ((node = node->parent))
        world = sl_mat4_multiply(transform_at(node, time), world);
    return world;
}

static const sl_node *after_subtree(const sl_node *node) {
    while (node && !node->next)
        node = node->parent;
    return node ? node->next : NULL;
}

bool sl_scene_walk_next(sl_scene_walk *walk) {
    const sl_node *node = !walk->node               ? &walk->scene->root
                          : walk->node->first_child ? walk->node->first_child
                                                    : after_subtree(walk->node);
    for (; node; node = after_subtree(node)) {
        if (node->hidden)
            continue;
        sl_mat4 world = transform_at(node, walk->time);
        if (node->parent)
            world = sl_mat4_multiply(walk->worlds[node->depth - 1], world);
        if (sl_mat4_is_finite(world) && sl_mat4_is_affine(world)) {
            walk->worlds[node->depth] = world;
            walk->moving[node->depth] =
                node->moving || (node->parent && walk->moving[node->depth - 1]);
            walk->node = node;
            return true;
        }
    }
    return false;
}

sl_box3 sl_node_local_bounds(const sl_node *node) {
    sl_box3 box = node->mesh ? sl_mesh_bounds(node->mesh) : sl_box3_empty();
    const sl_shape *shape = node->shape;
    bool finite = shape && sl_vec3_is_finite(sl_vec3_sub(shape->bounds.max, shape->bounds.min));
    return finite ? sl_box3_union(box, shape->bounds) : box;
}

sl_box3 sl_scene_bounds(const sl_scene *scene) {
    sl_box3 bounds = sl_box3_empty();
    for (sl_scene_walk walk = {.scene = scene}; sl_scene_walk_next(&walk);)
        bounds = sl_box3_union(bounds, sl_mat4_apply_box(walk.worlds[walk.node->depth],
                                                         sl_node_local_bounds(walk.node)));
    return bounds;
}
