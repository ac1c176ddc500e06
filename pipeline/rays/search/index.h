/*
 * Ways to find, among many boxes, those that a ray passes through. One index holds the triangles of
 * a mesh and another the objects of a scene, so every kind works on both levels.
 *
 * An index has a space of its own, in which all that it holds lies between -1 and 1. Floats then
 * neither overflow nor vanish, whatever the size of the scene.
 */
#ifndef SL_PIPELINE_RAYS_INDEX_H
#define SL_PIPELINE_RAYS_INDEX_H

#include <scanlight/tracer.h>

#include "base/memory.h"
#include "pipeline/rays/ray.h"

/* Boxes grow by this much, and rays by this share, so that rounding never hides a hit. */
#define SL_BOX_PADDING 0x1p-20f
#define SL_RAY_SLACK (1 + 0x1p-20f)

/* With the high corner negated, the box around two others is the least of each of eight lanes. */
typedef struct sl_item {
    float low[3];
    uint32_t id;
    float minus_high[3];
    float spare;
} sl_item;

/* A ray in an index's space. It starts at t = 0, and its direction is 1 or -1 along `axis`. */
typedef struct sl_short_ray {
    float origin[3], direction[3];
    float inverse[3]; /* Of the direction, but finite, so that no product is 0 times infinity. */
    float far;
    int axis;
} sl_short_ray;

/* Tries one item. It may lower the `far` of the ray that is walking; true ends the walk. */
typedef bool sl_item_visitor(void *data, uint32_t id);

enum {
    SL_BVH_WIDTH = 8,
    SL_BVH_FREE_DEPTH = 24, /* Below this the items are simply halved, which bounds the depth. */
    SL_BVH_STACK_SIZE = SL_BVH_WIDTH * (SL_BVH_FREE_DEPTH + 12),
};

/* Marks a child as the number of a leaf, not of a node. */
#define SL_BVH_LEAF 0x80000000u

/* Four cache lines. Children that are not there have an inverted box. */
typedef struct sl_bvh_node {
    float planes[6][SL_BVH_WIDTH]; /* Low x, y and z, then high. */
    uint32_t children[SL_BVH_WIDTH];
    uint32_t count, spare[7];
} sl_bvh_node;

typedef struct sl_item_range {
    uint32_t first, count;
} sl_item_range;

typedef struct sl_bvh {
    sl_bvh_node *nodes; /* Within `storage`, on a cache line. Parents come before children. */
    SL_ARRAY(sl_bvh_node) storage;
    SL_ARRAY(sl_item_range) leaves;
    double built_cost;
} sl_bvh;

typedef struct sl_grid {
    int cells[3];
    double low[3], cell_size[3];
    SL_ARRAY(uint32_t) starts; /* Of each cell's part of `ids`, and the end of the last. */
    SL_ARRAY(uint32_t) ids;
} sl_grid;

typedef struct sl_octree_cell {
    float low[3], high[3];
    uint32_t children; /* The first of eight, or 0. Bits 0 to 2 choose the high x, y and z. */
    int depth;
    sl_item_range ids;
} sl_octree_cell;

typedef struct sl_octree {
    SL_ARRAY(sl_octree_cell) cells;
    SL_ARRAY(uint32_t) ids;
} sl_octree;

typedef struct sl_index {
    sl_context *context;
    sl_ray_search search;
    int leaf_size;           /* Of a hierarchy. */
    SL_ARRAY(sl_item) items; /* A hierarchy reorders them; elsewhere each is at its id. */
    sl_vec3 center;          /* A point goes into its space as (point - center) times `scale`. */
    double scale;
    sl_bvh bvh;
    sl_grid grid;
    sl_octree octree;
} sl_index;

/*
 * Gives an index a space around `bounds` and `count` items. The caller then sets the box of each,
 * by its id, and calls sl_index_build(). Both are false when memory runs out.
 */
bool sl_index_begin(sl_index *index, sl_box3 bounds, size_t count);
bool sl_index_build(sl_index *index);
void sl_index_finish(sl_index *index);

/* The map into its space. */
sl_mat4 sl_index_space(const sl_index *index);

/* The box around all items. */
void sl_index_bounds(const sl_index *index, float low[3], float high[3]);

/* Visits at least every item that the ray touches, roughly from near to far, some of them twice. */
void sl_index_walk(const sl_index *index, const sl_short_ray *ray, sl_item_visitor *visit,
                   void *data);

/* A short ray's t stands for `start` + t `pace` of the ray that it was made from. */
typedef struct sl_ray_scale {
    double start, pace, speed; /* The last is the inverse of the pace. */
} sl_ray_scale;

static inline float sl_ray_scale_shorten(sl_ray_scale scale, double t) {
    return (float)((t - scale.start) * scale.speed) * SL_RAY_SLACK;
}

/* A ray from far away starts just short of the index, where floats still tell its places apart. */
SL_ALWAYS_INLINE sl_ray_scale sl_short_ray_init(sl_short_ray *out, const sl_mat4 *map,
                                                const sl_ray *ray) {
    sl_vec3 from = sl_affine_point(map, ray->origin),
            toward = sl_affine_direction(map, ray->direction);
    const double direction[3] = {toward.x, toward.y, toward.z};
    double speed = sl_vec3_largest(toward);
    sl_ray_scale scale = {ray->t_min, 1 / speed, speed};
    sl_vec3 start = sl_vec3_step(from, toward, scale.start);
    out->axis = sl_vec3_longest_axis(toward);
    if (!(sl_vec3_largest(start) <= 2)) {
        double ahead = (const double[3]){from.x, from.y, from.z}[out->axis];
        double first = (-2 - ahead * copysign(1, direction[out->axis])) * scale.pace;
        scale.start = SL_MAX(first, scale.start);
        start = sl_vec3_step(from, toward, scale.start);
    }
    const double origin[3] = {start.x, start.y, start.z};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        float inverse = (float)(speed / direction[axis]);
        out->origin[axis] = (float)origin[axis];
        out->direction[axis] = (float)(direction[axis] * scale.pace);
        out->inverse[axis] = fabsf(inverse) < 1e20f ? inverse : copysignf(1e20f, inverse);
    }
    out->far = sl_ray_scale_shorten(scale, ray->t_max);
    return scale;
}

/* Narrows `range` to where the ray is in a box. */
bool sl_short_ray_clip(const sl_short_ray *ray, const float low[3], const float high[3],
                       double range[2]);

/* Remembers the last few items that a walk has tried, since neighboring cells share many. */
typedef struct sl_mailbox {
    uint32_t tried[32]; /* Each id, plus 1. */
} sl_mailbox;

/* Visits those of the ids that are not in the mailbox. True if the visitor ended the walk. */
bool sl_mailbox_visit(sl_mailbox *mailbox, const uint32_t *ids, size_t count,
                      sl_item_visitor *visit, void *data);

/* Sets each box anew from the items, and returns the cost of the tree: the area of all its boxes.
 */
double sl_bvh_refit(sl_index *index);

bool sl_grid_build(sl_index *index);
void sl_grid_walk(const sl_grid *grid, const sl_short_ray *ray, sl_item_visitor *visit, void *data);
bool sl_octree_build(sl_index *index);
void sl_octree_walk(const sl_octree *octree, const sl_short_ray *ray, sl_item_visitor *visit,
                    void *data);

#endif
