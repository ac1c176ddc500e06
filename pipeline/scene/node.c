/* The nodes of a scene, and what they hold. */
#include "base/error.h"
#include "base/memory.h"
#include "pipeline/scene/mesh/mesh.h"
#include "pipeline/scene/scene.h"
#include "pipeline/scene/shading/shading.h"

sl_node *sl_node_add(sl_node *parent, sl_error *error) {
    if (parent->depth == SL_MAX_NODE_DEPTH) {
        sl_error_set(error, SL_ERROR_LIMIT,
                     "nodes nest at most %d deep; multiply some of their transforms into one",
                     SL_MAX_NODE_DEPTH);
        return NULL;
    }
    sl_node *node = SL_NEW(parent->scene->context, sl_node);
    if (!node) {
        sl_error_no_memory(error);
        return NULL;
    }
    *node = (sl_node){.scene = parent->scene,
                      .parent = parent,
                      .previous = parent->last_child,
                      .depth = parent->depth + 1,
                      .transform = sl_mat4_identity()};
    *(node->previous ? &node->previous->next : &parent->first_child) = node;
    parent->last_child = node;
    node->scene->revision++;
    return node;
}

sl_node *sl_node_add_mesh(sl_node *parent, const sl_mesh *mesh, const sl_material *material,
                          sl_error *error) {
    sl_node *node = sl_node_add(parent, error);
    if (!node || sl_node_set_material(node, material, error)) {
        sl_node_remove(node);
        return NULL;
    }
    sl_node_set_mesh(node, mesh);
    return node;
}

sl_node *sl_node_add_light(sl_node *parent, const sl_light *light, sl_error *error) {
    sl_node *node = sl_node_add(parent, error);
    if (node && sl_node_set_light(node, light, error)) {
        sl_node_remove(node);
        return NULL;
    }
    return node;
}

static void remove_leaf(sl_node *node) {
    sl_node_set_mesh(node, NULL);
    sl_node_set_shape(node, NULL);
    sl_node_set_material(node, NULL, NULL);
    node->shines = false;
    if (!node->parent)
        return;
    *(node->previous ? &node->previous->next : &node->parent->first_child) = node->next;
    *(node->next ? &node->next->previous : &node->parent->last_child) = node->previous;
    sl_context_free(node->scene->context, node);
}

void sl_node_remove(sl_node *top) {
    for (sl_node *node = top; node;) {
        while (node->first_child)
            node = node->first_child;
        sl_node *parent = node == top ? NULL : node->parent;
        remove_leaf(node);
        node = parent;
    }
}

void sl_node_set_transform(sl_node *node, sl_mat4 transform) {
    node->transform = transform;
    node->scene->revision++;
}

sl_mat4 sl_node_transform(const sl_node *node) {
    return node->transform;
}

sl_mat4 sl_node_world_transform(const sl_node *node) {
    return sl_node_world_at(node, 0);
}

void sl_node_set_motion(sl_node *node, const sl_mat4 *end_transform) {
    node->moving =
        end_transform && sl_mat4_is_finite(*end_transform) && sl_mat4_is_affine(*end_transform);
    if (node->moving)
        node->end_transform = *end_transform;
    node->scene->revision++;
}

void sl_node_set_visible(sl_node *node, bool visible) {
    node->hidden = !visible;
    node->scene->revision++;
}

void sl_node_set_mesh(sl_node *node, const sl_mesh *mesh) {
    sl_mesh *old = node->mesh;
    node->mesh = sl_mesh_hold(mesh);
    sl_mesh_destroy(old);
    node->scene->revision++;
}

const sl_mesh *sl_node_mesh(const sl_node *node) {
    return node->mesh;
}

sl_shape *sl_shape_hold(const sl_shape *shape) {
    sl_shape *held = (sl_shape *)shape;
    if (held)
        atomic_fetch_add(&held->holders, 1);
    return held;
}

void sl_shape_destroy(sl_shape *shape) {
    if (shape && atomic_fetch_sub(&shape->holders, 1) == 1)
        shape->destroy(shape);
}

void sl_node_set_shape(sl_node *node, const sl_shape *shape) {
    sl_shape *old = node->shape;
    node->shape = sl_shape_hold(shape);
    sl_shape_destroy(old);
    node->scene->revision++;
}

sl_status sl_node_set_material(sl_node *node, const sl_material *given, sl_error *error) {
    sl_material material;
    sl_status status = sl_material_read(&material, given, error);
    if (status)
        return status;
    sl_material_hold(&material);
    sl_material_release(&node->material);
    node->material = material;
    node->scene->revision++;
    return SL_OK;
}

void sl_node_get_material(const sl_node *node, sl_material *material) {
    sl_options_write(material, &node->material, sizeof *material);
}

sl_status sl_node_set_light(sl_node *node, const sl_light *given, sl_error *error) {
    sl_light light;
    sl_status status = sl_light_read(&light, given, error);
    if (status)
        return status;
    node->light = light;
    node->shines = true;
    node->scene->revision++;
    return SL_OK;
}

void sl_node_set_data(sl_node *node, void *data) {
    node->data = data;
}

void *sl_node_data(const sl_node *node) {
    return node->data;
}

sl_node *sl_node_parent(const sl_node *node) {
    return node->parent;
}

sl_node *sl_node_first_child(const sl_node *node) {
    return node->first_child;
}

sl_node *sl_node_next_sibling(const sl_node *node) {
    return node->next;
}
