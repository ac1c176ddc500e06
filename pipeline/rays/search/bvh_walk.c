/*
 * One ray through a bounding volume hierarchy. The eight boxes of a node are tried at once, and the
 * ray goes into the nearest first, so that a hit there spares it most of the others. A ray that
 * takes any hit, as for a shadow, does not sort them.
 */
#include "pipeline/rays/search/kernels.h"
#include "pipeline/rays/search/vector_triangles.h"

#define NO_LEAF UINT32_MAX

struct waiting {
    uint32_t child;
    float near;
};

struct walk {
    const sl_bvh_node *nodes;
    vf32 near_pace[3], near_start[3], far_pace[3], far_start[3];
    size_t near_plane[3], far_plane[3]; /* Offsets into `planes`, in floats. */
    struct waiting *bottom, *top;
};

SL_ALWAYS_INLINE struct walk start(const sl_index *index, const sl_short_ray *ray,
                                   struct waiting *stack) {
    struct walk walk;
    walk.nodes = index->bvh.nodes;
    walk.bottom = stack;
    walk.top = stack + 1;
    stack[0] = (struct waiting){0, 0};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        float pace = ray->inverse[axis];
        size_t backward = signbit(ray->direction[axis]) != 0;
        walk.near_pace[axis] = vf32_splat(pace);
        walk.far_pace[axis] = walk.near_pace[axis] * SL_RAY_SLACK;
        walk.near_start[axis] = walk.near_pace[axis] * -ray->origin[axis];
        walk.far_start[axis] = walk.far_pace[axis] * -ray->origin[axis];
        walk.near_plane[axis] = SL_BVH_WIDTH * (axis + 3 * backward);
        walk.far_plane[axis] = SL_BVH_WIDTH * (axis + 3 - 3 * backward);
    }
    return walk;
}

/*
 * A bit for each child that the ray touches, and where it enters each. The padding of the boxes
 * covers the ways in which CPUs round this.
 */
SL_ALWAYS_INLINE unsigned touched(const struct walk *walk, const sl_bvh_node *node, float far,
                                  float nears[SL_BVH_WIDTH]) {
    unsigned mask = 0;
#pragma GCC unroll 2
    for (int lane = 0; lane < SL_BVH_WIDTH; lane += SL_LANES) {
        const float *planes = (const float *)node->planes + lane;
        vf32 in[3], out[3];
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            in[axis] = vf32_mul_add(vf32_load(planes + walk->near_plane[axis]),
                                    walk->near_pace[axis], walk->near_start[axis]);
            out[axis] = vf32_mul_add(vf32_load(planes + walk->far_plane[axis]),
                                     walk->far_pace[axis], walk->far_start[axis]);
        }
        vf32 near = vf32_max(vf32_max(vf32_splat(0), in[0]), vf32_max(in[1], in[2]));
        vf32 last = vf32_min(vf32_min(vf32_splat(far), out[0]), vf32_min(out[1], out[2]));
        vf32_store(nears + lane, near);
        mask |= vi32_sign_bits(near <= last) << lane;
    }
    return mask;
}

/* Returns the nearest of two or more children, and leaves the others waiting, nearest on top. */
SL_ALWAYS_INLINE uint32_t choose(struct walk *walk, const sl_bvh_node *node, unsigned mask,
                                 const float *nears, bool sorted) {
    struct waiting *first = walk->top;
    int a = __builtin_ctz(mask), b = __builtin_ctz(mask &= mask - 1);
    int swap = sorted ? (a ^ b) & -(nears[b] < nears[a]) : 0;
    a ^= swap;
    b ^= swap;
    *walk->top++ = (struct waiting){node->children[b], nears[b]};
    if (!(mask &= mask - 1))
        return node->children[a];
    *walk->top++ = (struct waiting){node->children[a], nears[a]};
    for (; mask; mask &= mask - 1) {
        int i = __builtin_ctz(mask);
        struct waiting *place = walk->top++;
        for (; sorted && place > first && place[-1].near < nears[i]; place--)
            *place = place[-1];
        *place = (struct waiting){node->children[i], nears[i]};
    }
    return (--walk->top)->child;
}

/* The next leaf that the ray touches before `far`, or NO_LEAF. */
SL_ALWAYS_INLINE uint32_t next_leaf(struct walk *walk, float far, bool sorted) {
    far *= SL_RAY_SLACK;
    while (walk->top > walk->bottom) {
        struct waiting next = *--walk->top;
        if (sorted && next.near > far)
            continue;
        for (uint32_t child = next.child;;) {
            if (child & SL_BVH_LEAF)
                return child & ~SL_BVH_LEAF;
            const sl_bvh_node *node = &walk->nodes[child];
            float nears[SL_BVH_WIDTH];
            __builtin_prefetch(node->children);
            unsigned mask = touched(walk, node, far, nears);
            if (!mask)
                break;
            child = mask & (mask - 1) ? choose(walk, node, mask, nears, sorted)
                                      : node->children[__builtin_ctz(mask)];
        }
    }
    return NO_LEAF;
}

/* A ray that starts far off by now passes the index by. One that is NaN would take every box. */
SL_ALWAYS_INLINE bool is_sound(const sl_short_ray *ray) {
    return fabsf(ray->origin[0] + ray->direction[0]) + fabsf(ray->origin[1] + ray->direction[1]) +
               fabsf(ray->origin[2] + ray->direction[2]) <
           1e3f;
}

static void walk_items(const sl_index *index, const sl_short_ray *ray, sl_item_visitor *visit,
                       void *data) {
    struct waiting stack[SL_BVH_STACK_SIZE];
    struct walk walk = start(index, ray, stack);
    if (!is_sound(ray))
        return;
    for (uint32_t leaf; (leaf = next_leaf(&walk, ray->far, true)) != NO_LEAF;) {
        sl_item_range range = index->bvh.leaves.items[leaf];
        for (uint32_t i = 0; i < range.count; i++)
            if (visit(data, index->items.items[range.first + i].id))
                return;
    }
}

/* A bit for each triangle that the line of the ray may pass through, not wholly behind its start.
 */
SL_ALWAYS_INLINE unsigned candidates(const sl_triangle_block *block, const sl_short_ray *ray,
                                     int across, int up) {
    int along = ray->axis;
    unsigned mask = 0;
    for (int lane = 0; lane < SL_BVH_WIDTH; lane += SL_LANES) {
        vf32 x[3], y[3], z[3], shares[3];
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            z[i] = (vf32_load(&block->corners[i][along][lane]) - ray->origin[along]) *
                   ray->direction[along];
            x[i] = vf32_load(&block->corners[i][across][lane]) - ray->origin[across] -
                   ray->direction[across] * z[i];
            y[i] = vf32_load(&block->corners[i][up][lane]) - ray->origin[up] -
                   ray->direction[up] * z[i];
        }
        vi32 within = sl_triangles_surround(x, y, shares);
        mask |= vi32_sign_bits(within & (vf32_max(vf32_max(z[0], z[1]), z[2]) > 0)) << lane;
    }
    return mask;
}

SL_ALWAYS_INLINE void search_mesh(const sl_mesh_index *mesh, sl_triangle_search *search, bool any) {
    const sl_short_ray *ray = &search->ray;
    struct waiting stack[SL_BVH_STACK_SIZE];
    struct walk walk = start(&mesh->index, ray, stack);
    int across = (ray->axis + 1) % 3, up = (ray->axis + 2) % 3;
    if (!is_sound(ray))
        return;
    for (uint32_t leaf; (leaf = next_leaf(&walk, ray->far, !any)) != NO_LEAF;)
        for (unsigned mask = candidates(&mesh->blocks[leaf], ray, across, up); mask;
             mask &= mask - 1)
            if (sl_triangle_try(mesh->blocks, leaf * SL_BVH_WIDTH + __builtin_ctz(mask), search) &&
                any)
                return;
}

static void nearest_hit(const sl_mesh_index *mesh, sl_triangle_search *search) {
    search_mesh(mesh, search, false);
}

static void any_hit(const sl_mesh_index *mesh, sl_triangle_search *search) {
    search_mesh(mesh, search, true);
}

const struct sl_bvh_walker SL_KERNELS(sl_bvh_walker) = {walk_items, nearest_hit, any_hit};
