/* Keeping the two levels up with a scene. A mesh's index lasts for as long as a node shows it. */
#include "pipeline/rays/world.h"

#include <string.h>

#include "base/error.h"
#include "pipeline/model/box_tree.h"

static void drop_objects(sl_world *world) {
    for (size_t i = 0; i < world->objects.count; i++)
        sl_shape_destroy((sl_shape *)world->objects.items[i].shape);
    world->objects.count = 0;
    world->bounds = sl_box3_empty();
    world->moves = world->is_rough = world->filters_light = false;
    sl_arena_reset(&world->arena);
}

static void drop_meshes(sl_world *world, bool used_too) {
    size_t kept = 0;
    for (size_t i = 0; i < world->meshes.count; i++) {
        sl_mesh_index *mesh = world->meshes.items[i];
        if (mesh->used && !used_too)
            world->meshes.items[kept++] = mesh;
        else
            sl_mesh_index_destroy(mesh);
    }
    world->meshes.count = kept;
}

void sl_world_finish(sl_world *world) {
    sl_context *context = world->arena.context = world->index.context = world->context;
    drop_objects(world);
    drop_meshes(world, true);
    SL_ARRAY_FINISH(context, &world->objects);
    SL_ARRAY_FINISH(context, &world->meshes);
    SL_ARRAY_FINISH(context, &world->table);
    sl_arena_finish(&world->arena);
    sl_index_finish(&world->index);
}

static sl_mesh_index **table_entry(const sl_world *world, const sl_mesh *mesh) {
    size_t at = (size_t)((uintptr_t)mesh * UINT64_C(0x9e3779b97f4a7c15) >> 32);
    for (;; at++) {
        sl_mesh_index **entry = &world->table.items[at % world->table.count];
        if (!*entry || (*entry)->mesh == mesh)
            return entry;
    }
}

/* Makes room for `more` meshes, and marks those that it has as unused. */
static bool start_table(sl_world *world, size_t more) {
    size_t most = world->meshes.count + more, size = 2 * SL_MAX(most, 2 * more) + 1;
    if (!SL_ARRAY_RESERVE(world->context, &world->table, size))
        return false;
    world->table.count = size;
    memset(world->table.items, 0, size * sizeof *world->table.items);
    for (size_t i = 0; i < world->meshes.count; i++) {
        sl_mesh_index *mesh = world->meshes.items[i];
        mesh->used = false;
        *table_entry(world, mesh->mesh) = mesh;
    }
    return true;
}

static const sl_mesh_index *index_of(sl_world *world, const sl_mesh *mesh) {
    sl_mesh_index **entry = table_entry(world, mesh);
    if (!*entry) {
        if (!SL_ARRAY_RESERVE(world->context, &world->meshes, world->meshes.count + 1) ||
            !(*entry = sl_mesh_index_create(world->context, mesh, world->search)))
            return NULL;
        world->meshes.items[world->meshes.count++] = *entry;
    }
    (*entry)->used = true;
    return sl_mesh_index_update(*entry) ? *entry : NULL;
}

/* The affine case of sl_mat4_invert(), quick enough for every ray that meets a moving object. */
static bool invert(sl_placement *placement) {
    double(*m)[4] = placement->to_world.m;
    sl_vec3 axes[3], shift = {m[0][3], m[1][3], m[2][3]};
    for (int i = 0; i < 3; i++)
        axes[i] = sl_vec3_make(m[0][i], m[1][i], m[2][i]);
    double inverse = 1 / sl_vec3_dot(axes[0], sl_vec3_cross(axes[1], axes[2])), sum = 0;
    for (int i = 0; i < 3; i++) {
        sl_vec3 row = sl_vec3_scale(sl_vec3_cross(axes[(i + 1) % 3], axes[(i + 2) % 3]), inverse);
        const double entries[4] = {row.x, row.y, row.z, -sl_vec3_dot(row, shift)};
        memcpy(placement->to_local.m[i], entries, sizeof entries);
        sum += entries[0] + entries[1] + entries[2] + entries[3];
    }
    memcpy(placement->to_local.m[3], m[3], sizeof m[3]);
    return isfinite(sum) && inverse != 0;
}

const sl_placement *sl_object_placement(const sl_object *object, double time, sl_placement *room) {
    if (!object->motion)
        return &object->placement;
    double steps = SL_CLAMP(time, 0, 1) * SL_MOTION_STEPS;
    int step = SL_MIN((int)steps, SL_MOTION_STEPS - 1);
    const sl_mat4 *from = &object->motion[step], *to = from + 1;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            room->to_world.m[row][column] =
                from->m[row][column] + (steps - step) * (to->m[row][column] - from->m[row][column]);
    return invert(room) ? room : NULL;
}

static bool is_bounded(sl_box3 box) {
    return sl_vec3_is_finite(sl_vec3_sub(box.max, box.min));
}

static bool place(sl_world *world, sl_object *object, const sl_instance *instance, sl_box3 box) {
    sl_mat4 from_index = sl_mat4_identity(), *motion = NULL;
    if (object->mesh)
        sl_mat4_invert(sl_index_space(&object->mesh->index), &from_index, NULL);
    object->placement.to_world = sl_mat4_multiply(instance->world, from_index);
    object->bounds = is_bounded(box) ? sl_mat4_apply_box(instance->world, box) : box;
    if (!instance->moving)
        return true;
    if (!(motion = sl_arena_allocate(&world->arena, SL_MOTION_STEPS + 1, sizeof *motion)))
        return false;
    for (int step = 0; step <= SL_MOTION_STEPS; step++) {
        sl_mat4 then = sl_node_world_at(instance->node, (double)step / SL_MOTION_STEPS);
        motion[step] = sl_mat4_multiply(then, from_index);
        if (is_bounded(box))
            object->bounds = sl_box3_union(object->bounds, sl_mat4_apply_box(then, box));
    }
    object->motion = motion;
    world->moves = true;
    return true;
}

static unsigned note_material(sl_world *world, const sl_ready_material *material, bool tinted) {
    const sl_material *m = &material->fields;
    bool filters = material->see_through || m->alpha_cutoff > 0 || tinted;
    world->is_rough |= m->roughness > 0 && m->reflection + m->transmission > 0;
    return m->casts_no_shadow ? SL_PASSES_LIGHT : filters ? SL_FILTERS_LIGHT : SL_BLOCKS_LIGHT;
}

static bool dress(sl_world *world, sl_object *object, const sl_scene_view *view,
                  sl_shading shading) {
    const sl_instance *instance = &view->instances.items[object->instance];
    size_t count = object->shape ? object->shape->material_count : 0;
    object->one_sided = !instance->material.fields.two_sided;
    object->kind = note_material(world, &instance->material,
                                 object->mesh && instance->mesh->arrays.translucent);
    sl_ready_material *materials =
        count ? sl_arena_allocate(&world->arena, count, sizeof *materials) : NULL;
    for (size_t i = 0; materials && i < count; i++) {
        sl_material_prepare(&materials[i], &object->shape->materials[i], view->lighting.linear,
                            shading, view->environment);
        if (note_material(world, &materials[i], false) != object->kind)
            object->kind = SL_FILTERS_LIGHT;
    }
    object->materials = materials;
    world->filters_light |= object->kind == SL_FILTERS_LIGHT;
    return materials || count == 0;
}

static bool add_object(sl_world *world, const sl_scene_view *view, size_t number,
                       sl_shading shading) {
    const sl_instance *instance = &view->instances.items[number];
    sl_object object = {.shape = (const sl_traced_shape *)instance->shape,
                        .node = instance->node,
                        .instance = number};
    sl_box3 box = instance->shape ? instance->shape->bounds : instance->mesh->arrays.bounds;
    if (sl_box3_is_empty(box) || (!object.shape && instance->mesh->arrays.triangle_count == 0))
        return true;
    if ((!object.shape && !(object.mesh = index_of(world, instance->mesh))) ||
        !place(world, &object, instance, box) || !dress(world, &object, view, shading))
        return false;
    if (!invert(&object.placement) && !object.motion)
        return true;
    if (!SL_ARRAY_PUSH(world->context, &world->objects, object))
        return false;
    sl_shape_hold(instance->shape);
    return true;
}

static void set_box(sl_item *item, sl_box3 box) {
    for (int axis = 0; axis < 3; axis++) {
        item->low[axis] = (float)sl_vec3_component(box.min, axis) - 2 * SL_BOX_PADDING;
        item->minus_high[axis] = -(float)sl_vec3_component(box.max, axis) - 2 * SL_BOX_PADDING;
    }
}

static bool index_objects(sl_world *world) {
    sl_object *objects = world->objects.items;
    size_t count = 0;
    for (size_t i = 0; i < world->objects.count; i++) {
        if (!(sl_vec3_largest(objects[i].bounds.min) + sl_vec3_largest(objects[i].bounds.max) <
              1e150) ||
            !is_bounded(objects[i].bounds))
            continue;
        world->bounds = sl_box3_union(world->bounds, objects[i].bounds);
        SL_SWAP(objects[i], objects[count]);
        count++;
    }
    sl_index *index = &world->index;
    if (!sl_index_begin(index, world->bounds, count))
        return false;
    world->to_index = sl_index_space(index);
    for (size_t i = 0; i < count; i++) {
        sl_box3 box = objects[index->items.items[i].id].bounds;
        set_box(&index->items.items[i],
                (sl_box3){sl_vec3_scale(sl_vec3_sub(box.min, index->center), index->scale),
                          sl_vec3_scale(sl_vec3_sub(box.max, index->center), index->scale)});
    }
    return sl_index_build(index);
}

sl_status sl_world_update(sl_world *world, const sl_scene_view *view, sl_ray_search search,
                          sl_shading shading, sl_error *error) {
    search = search ? search : SL_RAY_SEARCH_HIERARCHY;
    if (world->search && search != world->search)
        sl_world_finish(world);
    world->search = world->index.search = search;
    world->index.leaf_size = 1;
    world->arena.context = world->index.context = world->context;
    world->walker = SL_PICK_KERNELS(world->context, sl_bvh_walker);
    world->packets = SL_PICK_KERNELS(world->context, sl_bvh_packets);
    drop_objects(world);
    bool whole = start_table(world, view->instances.count);
    for (size_t i = 0; whole && i < view->instances.count; i++)
        whole = add_object(world, view, i, shading);
    if (!whole || !index_objects(world)) {
        sl_world_finish(world);
        return sl_error_no_memory(error);
    }
    drop_meshes(world, false);
    return SL_OK;
}
