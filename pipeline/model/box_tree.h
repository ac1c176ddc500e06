/* A balanced tree of boxes, to find the few items near a box or a segment among many. */
#ifndef SL_MODEL_BOX_TREE_H
#define SL_MODEL_BOX_TREE_H

#include <scanlight/context.h>
#include <scanlight/transform3d.h>

#include "base/numeric.h"

typedef struct sl_box_tree_item {
    sl_box3 box;
    int id;
} sl_box_tree_item;

/* In depth-first order, so a search needs no stack. */
typedef struct sl_box_tree_node {
    sl_box3 box;
    int first, count; /* The items of a leaf. An inner node has a count of 0. */
    int after;        /* The next node that is not below this one. */
} sl_box_tree_node;

typedef struct sl_box_tree {
    sl_context *context;
    sl_box_tree_item *items;
    sl_box_tree_node *nodes;
    int item_count, node_count;
} sl_box_tree;

/* Makes room for `count` items. The caller fills them in, then builds. False: out of memory. */
bool sl_box_tree_init(sl_box_tree *tree, sl_context *context, size_t count);
void sl_box_tree_build(sl_box_tree *tree);
void sl_box_tree_finish(sl_box_tree *tree);

typedef struct sl_box_search {
    const sl_box_tree *tree;
    sl_box3 box;
    bool along_segment;
    sl_vec3 middle, half; /* Of the segment. */
    double margin;
    int node, item, end;
} sl_box_search;

sl_box_search sl_box_search_box(const sl_box_tree *tree, sl_box3 box);
sl_box_search sl_box_search_segment(const sl_box_tree *tree, sl_vec3 a, sl_vec3 b, double margin);

/* The id of the next item whose box is touched, or -1. */
int sl_box_search_next(sl_box_search *search);

/* Gives each point the index of the first one within `reach`. False when memory runs out. */
bool sl_weld_points(sl_context *context, const sl_vec3 *points, size_t count, double reach,
                    int *leaders);

static inline double sl_vec3_component(sl_vec3 v, int axis) {
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

/* As sl_box3_union(), for inner loops. */
static inline sl_box3 sl_bounds_join(sl_box3 a, sl_box3 b) {
    return (sl_box3){
        {SL_MIN(a.min.x, b.min.x), SL_MIN(a.min.y, b.min.y), SL_MIN(a.min.z, b.min.z)},
        {SL_MAX(a.max.x, b.max.x), SL_MAX(a.max.y, b.max.y), SL_MAX(a.max.z, b.max.z)}};
}

static inline sl_box3 sl_bounds_add(sl_box3 box, sl_vec3 point) {
    return sl_bounds_join(box, (sl_box3){point, point});
}

static inline sl_box3 sl_bounds_grow(sl_box3 box, double margin) {
    sl_vec3 step = {margin, margin, margin};
    return (sl_box3){sl_vec3_sub(box.min, step), sl_vec3_add(box.max, step)};
}

static inline sl_box3 sl_bounds_overlap(sl_box3 a, sl_box3 b) {
    sl_box3 swapped = sl_bounds_join((sl_box3){a.max, a.min}, (sl_box3){b.max, b.min});
    sl_box3 shared = {swapped.max, swapped.min};
    return sl_box3_is_empty(shared) ? sl_box3_empty() : shared;
}

static inline bool sl_bounds_touch(const sl_box3 *a, const sl_box3 *b) {
    return a->min.x <= b->max.x && b->min.x <= a->max.x && a->min.y <= b->max.y &&
           b->min.y <= a->max.y && a->min.z <= b->max.z && b->min.z <= a->max.z;
}

/* The longest side; 0 for an empty box. */
static inline double sl_bounds_size(sl_box3 box) {
    sl_vec3 side = sl_vec3_sub(box.max, box.min);
    return fmax(fmax(side.x, side.y), fmax(side.z, 0));
}

#endif
