/*
 * The triangles of a mesh as rays meet them, and the watertight test.
 *
 * Space is sheared so that the ray is an axis, and the triangle is hit if the origin is on the same
 * side of all three edges. A corner gets the same sheared place in every triangle that has it, and
 * the sides are found exactly, so no ray can slip between neighbors.
 */
#ifndef SL_PIPELINE_RAYS_TRIANGLES_H
#define SL_PIPELINE_RAYS_TRIANGLES_H

#include <scanlight/mesh.h>

#include "pipeline/rays/search/index.h"

#define SL_NO_TRIANGLE UINT32_MAX

/* A slot is 8 times the number of a block, plus the lane. Spare lanes have NaN for corners. */
typedef struct sl_triangle_block {
    float corners[3][3][SL_BVH_WIDTH]; /* By corner and axis, in the index's space. */
    uint32_t ids[SL_BVH_WIDTH];
} sl_triangle_block;

typedef struct sl_mesh_index {
    sl_mesh *mesh; /* Held. */
    uint64_t revision;
    bool current, used;
    sl_index index;
    sl_triangle_block *blocks; /* One for each leaf of a hierarchy; otherwise slot is id. */
    sl_arena arena;
} sl_mesh_index;

/* A ray on its way through a mesh, and the nearest triangle so far, which is at `ray.far`. */
typedef struct sl_triangle_search {
    sl_short_ray ray;
    bool any; /* The first hit will do. */
    bool skips_backs;
    uint32_t id, slot;
    float u, v;
    bool back;
} sl_triangle_search;

sl_mesh_index *sl_mesh_index_create(sl_context *context, const sl_mesh *mesh, sl_ray_search search);
void sl_mesh_index_destroy(sl_mesh_index *self);

/* Catches up with the mesh. False when memory runs out. */
bool sl_mesh_index_update(sl_mesh_index *self);

/* For any index, one triangle at a time. A hierarchy has a faster way in kernels.h. */
void sl_mesh_index_search(const sl_mesh_index *self, sl_triangle_search *search);

/* Keeps the triangle if it is the best so far. Of two at the same distance, the first wins. */
SL_ALWAYS_INLINE bool sl_triangle_try(const sl_triangle_block *blocks, uint32_t slot,
                                      sl_triangle_search *search) {
    const sl_triangle_block *block = &blocks[slot / SL_BVH_WIDTH];
    const sl_short_ray *ray = &search->ray;
    int lane = slot % SL_BVH_WIDTH, along = ray->axis, across = (along + 1) % 3,
        up = (along + 2) % 3;
    double x[3], y[3], z[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        float depth = (block->corners[i][along][lane] - ray->origin[along]) * ray->direction[along];
        x[i] =
            block->corners[i][across][lane] - ray->origin[across] - ray->direction[across] * depth;
        y[i] = block->corners[i][up][lane] - ray->origin[up] - ray->direction[up] * depth;
        z[i] = depth;
    }
    /* Products of floats are exact in doubles, and so these signs are. */
    double u = x[1] * y[2] - y[1] * x[2], v = x[2] * y[0] - y[2] * x[0],
           w = x[0] * y[1] - y[0] * x[1];
    double area = u + v + w, inverse = 1 / area, facing = area * ray->direction[along];
    float t = (float)((u * z[0] + v * z[1] + w * z[2]) * inverse);
    bool outside = (u * area < 0) | (v * area < 0) | (w * area < 0);
    if (outside || !(t > 0 && t <= ray->far) || isinf(t) || (search->skips_backs && facing > 0) ||
        (t == ray->far && block->ids[lane] >= search->id))
        return false;
    search->ray.far = t;
    search->id = block->ids[lane];
    search->slot = slot;
    search->u = (float)(v * inverse);
    search->v = (float)(w * inverse);
    search->back = facing > 0;
    return true;
}

#endif
