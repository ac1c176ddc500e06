/*
 * Shadow volumes (Crow). Each triangle, pushed away from the light, sweeps a closed volume. The
 * stencil counts the volumes' faces that lie *behind* each pixel, backs up and fronts down, so it
 * is zero outside all of them wherever the eye is, even within one.
 *
 * All triangles are turned to face the light. The sides of two neighbors then cancel unless they
 * meet at a silhouette, and open or non-manifold meshes need no special care.
 */
#include <string.h>

#include "pipeline/render3d/scene/passes.h"

struct edge {
    uint32_t low, high; /* Vertices; equal in a free slot. */
    int32_t uses;       /* From low to high, less those the other way. */
};

struct volume {
    sl_geometry geometry; /* The mesh's vertices, and then each of them pushed away. */
    uint32_t far;         /* What to add to a vertex for its pushed twin. */
    struct edge *edges;
    size_t slots;
};

static void add_triangle(struct volume *volume, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t *corners =
        &volume->geometry.arrays.triangles[3 * volume->geometry.arrays.triangle_count++];
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
}

static void count_edge(struct volume *volume, uint32_t from, uint32_t to) {
    if (from == to)
        return;
    uint32_t low = from < to ? from : to, high = from ^ to ^ low;
    size_t slot = (low * 4 + (high * 0x9e3779b1u >> 28)) & (volume->slots - 1);
    struct edge *edge = &volume->edges[slot];
    for (size_t step = (high * 0x85ebca6bu >> 8) | 1;
         edge->low != edge->high && (edge->low != low || edge->high != high);)
        edge = &volume->edges[slot = (slot + step) & (volume->slots - 1)];
    *edge = (struct edge){low, high, edge->uses + (from < to ? 1 : -1)};
}

/* `light` is in the mesh's space: a point, or with w = 0 a direction toward it. */
static void add_caps(struct volume *volume, const sl_mesh_arrays *mesh, sl_vec4 light) {
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t *corners = &mesh->triangles[3 * i];
        sl_vec3 first = sl_vec3_from_floats(&mesh->positions[3 * (size_t)corners[0]]);
        sl_vec3 to_light =
            sl_vec3_sub(sl_vec3_make(light.x, light.y, light.z), sl_vec3_scale(first, light.w));
        bool lit = sl_vec3_dot(sl_polygon_area_vector(mesh->positions, corners, 3), to_light) >= 0;
        uint32_t a = corners[0], b = corners[lit ? 1 : 2], c = corners[lit ? 2 : 1];
        add_triangle(volume, a, b, c);
        add_triangle(volume, a + volume->far, c + volume->far, b + volume->far);
        count_edge(volume, a, b);
        count_edge(volume, b, c);
        count_edge(volume, c, a);
    }
}

static void add_sides(struct volume *volume) {
    for (const struct edge *edge = volume->edges; edge < volume->edges + volume->slots; edge++) {
        uint32_t from = edge->uses > 0 ? edge->low : edge->high, to = edge->low ^ edge->high ^ from;
        for (int i = edge->uses < 0 ? -edge->uses : edge->uses; i > 0; i--) {
            add_triangle(volume, to, from, from + volume->far);
            add_triangle(volume, to, from + volume->far, to + volume->far);
        }
    }
}

static bool build(sl_passes *passes, const sl_instance *instance, const sl_ready_light *light,
                  struct volume *volume) {
    const sl_mesh_arrays *mesh = &instance->mesh->arrays;
    sl_mesh_arrays *arrays = &volume->geometry.arrays;
    sl_frame *frame = &passes->frame;
    sl_mat4 to_mesh;
    *volume =
        (struct volume){.geometry.corners = 3, .far = (uint32_t)mesh->vertex_count, .slots = 4};
    while (volume->slots <= 3 * mesh->triangle_count)
        volume->slots *= 2;
    arrays->vertex_count = 2 * mesh->vertex_count;
    if (sl_mat4_invert(instance->world, &to_mesh, NULL) ||
        !(arrays->positions = sl_frame_allocate(frame, arrays->vertex_count, sizeof(float[3]))) ||
        !(arrays->triangles =
              sl_frame_allocate(frame, 8 * mesh->triangle_count, sizeof(uint32_t[3]))) ||
        !(volume->edges = sl_frame_allocate(frame, volume->slots, sizeof(struct edge))))
        return false;
    memset(volume->edges, 0, volume->slots * sizeof(struct edge));

    /* Far enough to leave the scene. A lamp's volumes grow about it, by at most a thousand times.
     */
    double reach = 2 * sl_vec3_distance(passes->view->bounds.min, passes->view->bounds.max);
    sl_vec3 away = sl_mat4_apply_direction(to_mesh, sl_vec3_scale(light->direction, reach));
    sl_vec3 lamp = sl_mat4_apply_point(to_mesh, light->position);
    sl_box3 box = instance->bounds;
    double gap = sl_vec3_distance(light->position, sl_vec3_lerp(box.min, box.max, 0.5)) -
                 sl_vec3_distance(box.min, box.max) / 2;
    double growth = reach / fmax(gap, reach / 1000);
    bool parallel = light->kind == SL_LIGHT_DIRECTIONAL;
    memcpy(arrays->positions, mesh->positions, mesh->vertex_count * sizeof(float[3]));
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        sl_vec3 point = sl_vec3_from_floats(&mesh->positions[3 * i]);
        sl_vec3 push = parallel ? away : sl_vec3_scale(sl_vec3_sub(point, lamp), growth);
        sl_vec3_to_floats(sl_vec3_add(point, push), &arrays->positions[3 * (volume->far + i)]);
    }
    add_caps(volume, mesh,
             parallel ? sl_vec4_make(-away.x, -away.y, -away.z, 0)
                      : sl_vec4_make(lamp.x, lamp.y, lamp.z, 1));
    add_sides(volume);
    return true;
}

void sl_shadow_volumes_mark(sl_passes *passes, const sl_ready_light *light,
                            const sl_eye_lighting *unlit) {
    /* A cap that faces the light lies on its own surface, and the offset puts it just behind. */
    const sl_draw_state counting =
        SL_DRAW_STATE(.blend = SL_BLEND_KEEP, .cull = SL_CULL_NONE, .depth_read_only = true,
                      .no_far_clip = true, .depth_offset = 4, .depth_slope_offset = 0.02,
                      .separate_stencil = true,
                      .stencil = {.on_depth_fail = SL_STENCIL_DECREMENT_WRAP},
                      .back_stencil = {.on_depth_fail = SL_STENCIL_INCREMENT_WRAP});
    sl_ready_material plain;
    sl_material_prepare(&plain, &SL_MATERIAL(), false, SL_SHADING_UNLIT, NULL);
    for (size_t i = 0; i < passes->view->instances.count; i++) {
        const sl_instance *instance = &passes->view->instances.items[i];
        struct volume volume;
        if (!sl_instance_casts_shadow(instance) || !build(passes, instance, light, &volume))
            continue;
        sl_draw_setup setup = sl_passes_setup(passes, instance, unlit, &counting);
        setup.material = &plain;
        sl_frame_draw(&passes->frame, &volume.geometry, &setup);
    }
}
