/*
 * Linear quadtrees, octrees and bintrees. A finest cell's code interleaves the bits of its
 * coordinates, so every node of any of these trees is an aligned range of codes, and the kinds
 * differ only in how many bits make a digit. A tree is its full leaves, sorted.
 */
#ifndef SL_MODEL_CELL_TREE_H
#define SL_MODEL_CELL_TREE_H

#include "base/memory.h"
#include "pipeline/model/space/voxels.h"

/* The codes from `first` up to, but not, `end`. */
typedef struct sl_code_range {
    uint64_t first, end;
} sl_code_range;
typedef SL_ARRAY(sl_code_range) sl_code_ranges;

struct sl_cell_tree {
    sl_context *context;
    sl_cell_tree_kind kind;
    int depth, dimensions, digit_bits;
    int size[3];
    sl_box3 bounds;
    sl_code_ranges leaves;
};

static inline int sl_cell_tree_code_bits(const sl_cell_tree *tree) {
    return tree->depth * tree->dimensions;
}

/* The node whose 2^bits codes start at `first`. */
sl_tree_cell sl_cell_tree_node(const sl_cell_tree *tree, uint64_t first, int bits, bool full);

/* Adds a range that starts no earlier than those before it. False when memory runs out. */
bool sl_code_ranges_append(sl_context *context, sl_code_ranges *ranges, sl_code_range range);

/* Makes the tree hold the ranges, in any order, and frees them either way. */
sl_status sl_cell_tree_take_ranges(sl_cell_tree *tree, sl_code_ranges *ranges, sl_error *error);

#endif
