/*
 * A tree of triangles or segments whose boxes turn to fit them. An upright box around a long,
 * slanted item is nearly all air, and a search among thousands of those meets most of them.
 * A tree starts as all zero and keeps its memory between frames.
 */
#ifndef SL_PIPELINE_VISIBILITY_LINES_SLAB_TREE_H
#define SL_PIPELINE_VISIBILITY_LINES_SLAB_TREE_H

#include "base/memory.h"
#include "pipeline/model/box_tree.h"

/* Where the dot product with `axis` is from `low` to `high`. */
typedef struct sl_slab {
    sl_vec3 axis;
    double low, high;
} sl_slab;

typedef struct sl_slab_item {
    sl_vec3 corners[3]; /* The first two are the ends of the longest side. */
    sl_box3 box;
    uint32_t id;
} sl_slab_item;

/* In depth-first order, so a search needs no stack. */
typedef struct sl_slab_node {
    sl_box3 box;
    double box_serves_below; /* For a shorter probe than this, the slabs seldom say more. */
    uint32_t first, end;     /* The items below it. */
    uint32_t after;          /* The next node that is not below it. */
    bool leaf;
    sl_slab slabs[3];
} sl_slab_node;

typedef struct sl_slab_tree {
    SL_ARRAY(sl_slab_item) items;
    SL_ARRAY(sl_slab_node) nodes;
} sl_slab_tree;

/* Empties it, and makes room for `most`. This and sl_slab_tree_build() fail for want of memory. */
bool sl_slab_tree_start(sl_slab_tree *tree, sl_context *context, size_t most);
void sl_slab_tree_add_triangle(sl_slab_tree *tree, const sl_vec3 corners[3], size_t id);
void sl_slab_tree_add_segment(sl_slab_tree *tree, sl_vec3 a, sl_vec3 b, size_t id);
bool sl_slab_tree_build(sl_slab_tree *tree, sl_context *context);
void sl_slab_tree_finish(sl_slab_tree *tree, sl_context *context);

/* What is looked for: all within `margin` of start + t * along + s * sweep, for t and s in [0, 1].
 */
typedef struct sl_probe {
    sl_vec3 start, along, sweep;
    double margin;
    sl_box3 box; /* Around all that. */
} sl_probe;

sl_probe sl_probe_of_segment(sl_vec3 a, sl_vec3 b, sl_vec3 sweep, double margin);
sl_probe sl_probe_of_item(const sl_slab_item *item, double margin);

/* False if the probe misses the node. Otherwise it meets it only with a t within `range`. */
static inline bool sl_probe_meets(const sl_probe *probe, const sl_slab_node *node,
                                  double range[2]) {
    double from = 0, to = 1;
    for (int i = 0; i < 3; i++) {
        const sl_slab *slab = &node->slabs[i];
        double start = sl_vec3_dot(slab->axis, probe->start);
        double sweep = sl_vec3_dot(slab->axis, probe->sweep);
        /* A level probe gets a slope too slight to matter, so that no 0 meets an infinity. */
        double pace = 1 / (sl_vec3_dot(slab->axis, probe->along) + 0x1p-500);
        double low = (slab->low - start - probe->margin - (sweep + fabs(sweep)) / 2) * pace;
        double high = (slab->high - start + probe->margin - (sweep - fabs(sweep)) / 2) * pace;
        double enters = low < high ? low : high, leaves = low > high ? low : high;
        from = enters > from ? enters : from;
        to = leaves < to ? leaves : to;
    }
    range[0] = from;
    range[1] = to;
    return from <= to;
}

/* Start one with its tree and probe. Items before `item` in the tree's order are passed over. */
typedef struct sl_slab_search {
    const sl_slab_tree *tree;
    sl_probe probe;
    uint32_t item, end, node;
} sl_slab_search;

/* The next item that may touch the probe, or NULL. */
const sl_slab_item *sl_slab_search_next(sl_slab_search *search);

#endif
