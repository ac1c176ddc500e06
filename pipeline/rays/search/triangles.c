/* The lower level: an index of one mesh, which all nodes that show the mesh share. */
#include "pipeline/rays/search/triangles.h"

#include <string.h>

#include "pipeline/scene/mesh/mesh.h"

sl_mesh_index *sl_mesh_index_create(sl_context *context, const sl_mesh *mesh,
                                    sl_ray_search search) {
    sl_mesh_index *self = SL_NEW(context, sl_mesh_index);
    if (self)
        *self = (sl_mesh_index){
            .mesh = sl_mesh_hold(mesh),
            .index = {.context = context, .search = search, .leaf_size = SL_BVH_WIDTH},
            .arena = {.context = context}};
    return self;
}

void sl_mesh_index_destroy(sl_mesh_index *self) {
    sl_mesh_destroy(self->mesh);
    sl_index_finish(&self->index);
    sl_arena_finish(&self->arena);
    sl_context_free(self->index.context, self);
}

SL_ALWAYS_INLINE void read_corners(const sl_mesh_index *self, uint32_t id, float corners[3][3]) {
    const sl_mesh_arrays *arrays = &self->mesh->arrays;
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        size_t vertex = arrays->triangles[3 * (size_t)id + i];
        sl_vec3 point = sl_vec3_from_floats(&arrays->positions[3 * vertex]);
        sl_vec3_to_floats(sl_vec3_scale(sl_vec3_sub(point, self->index.center), self->index.scale),
                          corners[i]);
    }
}

static void set_box(const sl_mesh_index *self, sl_item *item) {
    float corners[3][3];
    read_corners(self, item->id, corners);
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        float a = corners[0][axis], b = corners[1][axis], c = corners[2][axis];
        float low = SL_MIN(a, b), high = SL_MAX(b, a);
        item->low[axis] = SL_MIN(low, c) - SL_BOX_PADDING;
        item->minus_high[axis] = -SL_MAX(c, high) - SL_BOX_PADDING;
    }
}

static void fill_block(const sl_mesh_index *self, sl_item_range range, sl_triangle_block *block) {
    /* All ones is NaN, and SL_NO_TRIANGLE. */
    memset(block, 0xff, sizeof *block);
    for (uint32_t lane = 0; lane < range.count; lane++) {
        float corners[3][3];
        block->ids[lane] = self->index.items.items[range.first + lane].id;
        read_corners(self, block->ids[lane], corners);
#pragma GCC unroll 9
        for (int i = 0; i < 9; i++)
            block->corners[i / 3][i % 3][lane] = corners[i / 3][i % 3];
    }
}

static bool fill_blocks(sl_mesh_index *self) {
    const sl_index *index = &self->index;
    bool by_leaf = index->search == SL_RAY_SEARCH_HIERARCHY && index->items.count > 0;
    size_t count =
        by_leaf ? index->bvh.leaves.count : (index->items.count + SL_BVH_WIDTH - 1) / SL_BVH_WIDTH;
    sl_arena_reset(&self->arena);
    if (!(self->blocks = sl_arena_allocate(&self->arena, count, sizeof *self->blocks)))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t first = i * SL_BVH_WIDTH, left = (uint32_t)index->items.count - first;
        fill_block(self,
                   by_leaf ? index->bvh.leaves.items[i]
                           : (sl_item_range){first, SL_MIN(left, SL_BVH_WIDTH)},
                   &self->blocks[i]);
    }
    return true;
}

bool sl_mesh_index_update(sl_mesh_index *self) {
    const sl_mesh_arrays *arrays = &self->mesh->arrays;
    if (self->current && self->revision == self->mesh->revision)
        return true;
    self->current = false;
    self->revision = self->mesh->revision;
    if (!sl_index_begin(&self->index, arrays->bounds, arrays->triangle_count))
        return false;
    for (size_t i = 0; i < arrays->triangle_count; i++)
        set_box(self, &self->index.items.items[i]);
    self->current = sl_index_build(&self->index) && fill_blocks(self);
    return self->current;
}

struct visit {
    const sl_triangle_block *blocks;
    sl_triangle_search *search;
};

static bool try_triangle(void *data, uint32_t id) {
    struct visit *visit = data;
    return sl_triangle_try(visit->blocks, id, visit->search) && visit->search->any;
}

void sl_mesh_index_search(const sl_mesh_index *self, sl_triangle_search *search) {
    sl_index_walk(&self->index, &search->ray, try_triangle, &(struct visit){self->blocks, search});
}
