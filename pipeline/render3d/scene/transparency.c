/*
 * Sorted alpha layers. The see-through triangles of all objects are drawn together, from the
 * farthest middle to the nearest, each over what is behind it. Triangles that cross each other have
 * no right order, and are drawn as if one were wholly in front.
 */
#include <string.h>

#include "base/numeric.h"
#include "pipeline/render3d/scene/passes.h"
#include "pipeline/view3d/view3d.h"

struct layer {
    uint32_t key, instance, triangle;
};

static bool is_drawn(const sl_scene_view *view, const sl_instance *instance) {
    return sl_instance_is_see_through(instance) &&
           !sl_box3_is_out_of_view(instance->bounds, view->to_clip, true);
}

static size_t list_layers(const sl_scene_view *view, size_t index, struct layer *layers) {
    const sl_instance *instance = &view->instances.items[index];
    const sl_mesh_arrays *mesh = &instance->mesh->arrays;
    sl_mat4 to_eye = sl_mat4_multiply(view->to_eye, instance->world);
    sl_vec3 backward = {to_eye.m[2][0], to_eye.m[2][1], to_eye.m[2][2]};
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        float z = (float)(sl_vec3_dot(backward, sl_polygon_middle(mesh->positions,
                                                                  &mesh->triangles[3 * i], 3)) +
                          to_eye.m[2][3]);
        uint32_t bits;
        memcpy(&bits, &z, sizeof bits);
        layers[i] =
            (struct layer){bits >> 31 ? ~bits : bits | 1u << 31, (uint32_t)index, (uint32_t)i};
    }
    return mesh->triangle_count;
}

/* A radix sort: stable, linear, and without the allocation that qsort may make. */
static void sort_layers(struct layer *layers, struct layer *spare, size_t count) {
    for (int shift = 0; shift < 32; shift += 8) {
        size_t starts[257] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(layers[i].key >> shift & 0xff) + 1]++;
        for (int digit = 0; digit < 256; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            spare[starts[layers[i].key >> shift & 0xff]++] = layers[i];
        SL_SWAP(layers, spare);
    }
}

/* Draws layers of one instance. `memory` has four values for each. */
static void draw_run(sl_passes *passes, const sl_eye_lighting *lighting, const struct layer *layers,
                     size_t count, uint32_t *memory) {
    const sl_instance *instance = &passes->view->instances.items[layers[0].instance];
    const sl_mesh_arrays *mesh = &instance->mesh->arrays;
    sl_geometry geometry = sl_geometry_of_mesh(instance->mesh);
    geometry.arrays.triangle_count = count;
    geometry.arrays.triangles = memory;
    geometry.arrays.triangle_faces = memory + 3 * count;
    for (size_t i = 0; i < count; i++) {
        memcpy(&memory[3 * i], &mesh->triangles[3 * (size_t)layers[i].triangle],
               sizeof(uint32_t[3]));
        geometry.arrays.triangle_faces[i] =
            (uint32_t)sl_mesh_triangle_face(instance->mesh, layers[i].triangle);
    }
    /* Light that passes through a solid leaves it again by its back. */
    sl_draw_state state =
        SL_DRAW_STATE(.depth_read_only = true, .cull = instance->material.fields.transmission > 0
                                                           ? SL_CULL_NONE
                                                           : SL_CULL_DEFAULT);
    sl_draw_setup setup = sl_passes_setup(passes, instance, lighting, &state);
    sl_frame_draw(&passes->frame, &geometry, &setup);
}

void sl_transparent_layers_draw(sl_passes *passes, const sl_eye_lighting *lighting) {
    const sl_scene_view *view = passes->view;
    uint64_t total = 0;
    for (size_t i = 0; i < view->instances.count; i++)
        if (is_drawn(view, &view->instances.items[i]))
            total += view->instances.items[i].mesh->arrays.triangle_count;
    size_t room = (size_t)SL_MIN(total, SIZE_MAX / 2), count = 0;
    struct layer *layers =
        room ? sl_frame_allocate(&passes->frame, room, 2 * sizeof *layers) : NULL;
    uint32_t *memory = layers ? sl_frame_allocate(&passes->frame, room, sizeof(uint32_t[4])) : NULL;
    if (!memory)
        return;
    for (size_t i = 0; i < view->instances.count; i++)
        if (is_drawn(view, &view->instances.items[i]))
            count += list_layers(view, i, layers + count);
    sort_layers(layers, layers + count, count);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && layers[end].instance == layers[start].instance)
            end++;
        draw_run(passes, lighting, layers + start, end - start, memory + 4 * start);
    }
}
