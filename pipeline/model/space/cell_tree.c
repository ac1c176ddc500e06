/* Queries, booleans and quarter turns of linear trees. */
#include "pipeline/model/space/cell_tree.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/model/solid/solid.h"

void sl_cell_tree_destroy(sl_cell_tree *tree) {
    if (!tree)
        return;
    SL_ARRAY_FINISH(tree->context, &tree->leaves);
    sl_context_free(tree->context, tree);
}

static uint64_t encode(const sl_cell_tree *tree, const int at[3]) {
    uint64_t code = 0;
    for (int level = 0, bit = 0; level < tree->depth; level++)
        for (int axis = 0; axis < tree->dimensions; axis++)
            code |= (uint64_t)((unsigned)at[axis] >> level & 1) << bit++;
    return code;
}

sl_tree_cell sl_cell_tree_node(const sl_cell_tree *tree, uint64_t first, int bits, bool full) {
    int at[3] = {0}, size[3] = {1, 1, 1};
    for (int level = 0, bit = 0; level < tree->depth; level++)
        for (int axis = 0; axis < (tree->dimensions == 2 ? 2 : 3); axis++, bit++) {
            at[axis] |= (int)(first >> bit & 1) << level;
            size[axis] <<= bit < bits;
        }
    return (sl_tree_cell){at[0], at[1], at[2], size[0], size[1], size[2], full};
}

bool sl_code_ranges_append(sl_context *context, sl_code_ranges *ranges, sl_code_range range) {
    if (ranges->count == 0 || ranges->items[ranges->count - 1].end < range.first)
        return SL_ARRAY_PUSH(context, ranges, range);
    sl_code_range *last = &ranges->items[ranges->count - 1];
    last->end = SL_MAX(last->end, range.end);
    return true;
}

/* Covers a range with the largest nodes that fit, which is what merging full siblings gives. */
static sl_status add_leaves(const sl_cell_tree *tree, sl_code_ranges *leaves, sl_code_range range,
                            sl_error *error) {
    while (range.first < range.end) {
        uint64_t size = 1;
        for (uint64_t parent;
             parent = size << tree->digit_bits,
             (range.first & (parent - 1)) == 0 && parent <= range.end - range.first;)
            size = parent;
        if (leaves->count == SL_MAX_CELL_TREE_NODES)
            return sl_error_set(error, SL_ERROR_LIMIT,
                                "the tree needs more than %d leaves; make it less deep",
                                SL_MAX_CELL_TREE_NODES);
        if (!SL_ARRAY_PUSH(tree->context, leaves, (sl_code_range){range.first, range.first + size}))
            return sl_error_no_memory(error);
        range.first += size;
    }
    return SL_OK;
}

static int by_first(const void *left, const void *right) {
    const sl_code_range *a = left, *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

sl_status sl_cell_tree_take_ranges(sl_cell_tree *tree, sl_code_ranges *ranges, sl_error *error) {
    for (size_t i = 1; i < ranges->count; i++)
        if (ranges->items[i].first < ranges->items[i - 1].first)
            qsort(ranges->items, ranges->count, sizeof *ranges->items, by_first);
    sl_code_ranges leaves = {0};
    sl_status status = SL_OK;
    for (size_t i = 0; status == SL_OK && i < ranges->count;) {
        sl_code_range run = ranges->items[i++];
        for (; i < ranges->count && ranges->items[i].first <= run.end; i++)
            run.end = SL_MAX(run.end, ranges->items[i].end);
        status = add_leaves(tree, &leaves, run, error);
    }
    if (status == SL_OK)
        SL_SWAP(tree->leaves, leaves);
    SL_ARRAY_FINISH(tree->context, &leaves);
    SL_ARRAY_FINISH(tree->context, ranges);
    return status;
}

sl_box3 sl_cell_tree_bounds(const sl_cell_tree *tree) {
    return tree->bounds;
}

uint64_t sl_cell_tree_volume(const sl_cell_tree *tree) {
    uint64_t volume = 0;
    for (size_t i = 0; i < tree->leaves.count; i++)
        volume += tree->leaves.items[i].end - tree->leaves.items[i].first;
    return volume;
}

size_t sl_cell_tree_leaf_count(const sl_cell_tree *tree) {
    return tree->leaves.count;
}

sl_tree_cell sl_cell_tree_leaf(const sl_cell_tree *tree, size_t index) {
    if (index >= tree->leaves.count)
        return (sl_tree_cell){0};
    sl_code_range leaf = tree->leaves.items[index];
    return sl_cell_tree_node(tree, leaf.first, __builtin_ctzll(leaf.end - leaf.first), true);
}

static sl_containment classify_node(const sl_cell_tree *tree, uint64_t first, int bits) {
    const sl_code_range *leaves = tree->leaves.items;
    uint64_t end = first + (UINT64_C(1) << bits);
    size_t low = 0;
    for (size_t high = tree->leaves.count;
         low < high;) { /* The first leaf that ends after `first`. */
        size_t middle = low + (high - low) / 2;
        if (leaves[middle].end <= first)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == tree->leaves.count || leaves[low].first >= end)
        return SL_CONTAINMENT_OUTSIDE;
    return leaves[low].first <= first && leaves[low].end >= end ? SL_CONTAINMENT_INSIDE
                                                                : SL_CONTAINMENT_BOUNDARY;
}

typedef struct leaf_search {
    const sl_cell_tree *tree;
    int64_t low[3], high[3]; /* The block of finest cells to look in; `high` is beyond it. */
    sl_tree_cell *found;
    size_t count, capacity;
} leaf_search;

/* No deeper than a code is long. */
static void search_node(leaf_search *search, uint64_t first, int bits) {
    const sl_cell_tree *tree = search->tree;
    sl_tree_cell cell = sl_cell_tree_node(tree, first, bits, false);
    const int at[] = {cell.x, cell.y, cell.z}, size[] = {cell.width, cell.height, cell.depth};
    for (int axis = 0; axis < 3; axis++)
        if (at[axis] >= search->high[axis] || at[axis] + size[axis] <= search->low[axis])
            return;
    sl_containment state = classify_node(tree, first, bits);
    if (state == SL_CONTAINMENT_BOUNDARY) {
        bits -= tree->digit_bits;
        for (uint64_t digit = 0; digit >> tree->digit_bits == 0; digit++)
            search_node(search, first | digit << bits, bits);
        return;
    }
    cell.full = state == SL_CONTAINMENT_INSIDE;
    if (search->count < search->capacity)
        search->found[search->count] = cell;
    search->count++;
}

sl_tree_cell sl_cell_tree_find(const sl_cell_tree *tree, int x, int y, int z) {
    sl_tree_cell cell = {0};
    leaf_search search = {tree,  {x, y, z}, {x + INT64_C(1), y + INT64_C(1), z + INT64_C(1)},
                          &cell, 0,         1};
    search_node(&search, 0, sl_cell_tree_code_bits(tree));
    return cell;
}

bool sl_cell_tree_contains(const sl_cell_tree *tree, sl_vec3 point) {
    int at[3];
    return sl_grid_locate(tree->bounds, tree->size, point, at) &&
           classify_node(tree, encode(tree, at), 0) == SL_CONTAINMENT_INSIDE;
}

size_t sl_cell_tree_neighbors(const sl_cell_tree *tree, sl_tree_cell cell, sl_axis axis,
                              int direction, sl_tree_cell *neighbors, size_t capacity) {
    if (sl_axis_check(axis, NULL) != SL_OK || cell.width <= 0 || cell.height <= 0 ||
        cell.depth <= 0)
        return 0;
    leaf_search search = {
        tree,
        {cell.x, cell.y, cell.z},
        {(int64_t)cell.x + cell.width, (int64_t)cell.y + cell.height, (int64_t)cell.z + cell.depth},
        neighbors,
        0,
        capacity};
    search.low[axis] = direction > 0 ? search.high[axis] : search.low[axis] - 1;
    search.high[axis] = search.low[axis] + 1;
    search_node(&search, 0, sl_cell_tree_code_bits(tree));
    return search.count;
}

const char *sl_cell_tree_code(const sl_cell_tree *tree, sl_tree_cell cell,
                              char code[SL_CELL_CODE_SIZE]) {
    uint64_t first = encode(tree, (int[]){cell.x, cell.y, cell.z});
    uint64_t size = (uint64_t)cell.width * (uint64_t)cell.height * (uint64_t)cell.depth;
    char *next = code;
    for (int bit = sl_cell_tree_code_bits(tree) - tree->digit_bits; bit >= 0;
         bit -= tree->digit_bits)
        *next++ =
            size >> bit > 1 ? 'X' : (char)('0' + (first >> bit & ((1u << tree->digit_bits) - 1)));
    *next = '\0';
    return code;
}

/* Whether a tree holds `code`, and in `change`, the next code at which that may differ. */
static bool advance(const sl_cell_tree *tree, size_t *leaf, uint64_t code, uint64_t *change) {
    while (*leaf < tree->leaves.count && tree->leaves.items[*leaf].end <= code)
        ++*leaf;
    if (*leaf == tree->leaves.count)
        return false;
    sl_code_range range = tree->leaves.items[*leaf];
    *change = SL_MIN(*change, range.first <= code ? range.end : range.first);
    return range.first <= code;
}

sl_status sl_cell_tree_combine(sl_cell_tree *tree, sl_boolean operation, const sl_cell_tree *other,
                               sl_error *error) {
    if (tree->kind != other->kind || tree->depth != other->depth)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the trees differ in kind or depth; give two alike");
    if (sl_boolean_check(operation, error) != SL_OK)
        return SL_ERROR_ARGUMENT;
    sl_code_ranges ranges = {0};
    size_t ours = 0, theirs = 0;
    for (uint64_t code = 0, change; code != UINT64_MAX; code = change) {
        change = UINT64_MAX;
        bool a = advance(tree, &ours, code, &change), b = advance(other, &theirs, code, &change);
        if (sl_boolean_apply(operation, a, b) &&
            !sl_code_ranges_append(tree->context, &ranges, (sl_code_range){code, change})) {
            SL_ARRAY_FINISH(tree->context, &ranges);
            return sl_error_no_memory(error);
        }
    }
    return sl_cell_tree_take_ranges(tree, &ranges, error);
}

/* A bintree's leaf may be a half or a quarter of a cube, which turns into no node; so cubes turn.
 */
static bool add_turned_leaf(const sl_cell_tree *tree, sl_code_range leaf, sl_axis axis,
                            int quarters, sl_code_ranges *ranges) {
    int bits = __builtin_ctzll(leaf.end - leaf.first) / tree->dimensions * tree->dimensions;
    for (uint64_t first = leaf.first, length = UINT64_C(1) << bits; first < leaf.end;
         first += length) {
        sl_tree_cell cube = sl_cell_tree_node(tree, first, bits, true);
        int at[] = {cube.x, cube.y, cube.z};
        sl_grid_turn((int[]){tree->size[0], tree->size[1], tree->size[2]}, at,
                     (int[]){cube.width, cube.height, cube.depth}, axis, quarters);
        uint64_t turned = encode(tree, at);
        if (!SL_ARRAY_PUSH(tree->context, ranges, (sl_code_range){turned, turned + length}))
            return false;
    }
    return true;
}

sl_status sl_cell_tree_turn(sl_cell_tree *tree, sl_axis axis, int quarters, sl_error *error) {
    if (sl_axis_check(axis, error) != SL_OK)
        return SL_ERROR_ARGUMENT;
    if (tree->dimensions == 2 && axis != SL_AXIS_Z)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a flat tree cannot leave its plane; turn it about SL_AXIS_Z");
    sl_code_ranges ranges = {0};
    for (size_t i = 0; i < tree->leaves.count; i++)
        if (!add_turned_leaf(tree, tree->leaves.items[i], axis, quarters, &ranges)) {
            SL_ARRAY_FINISH(tree->context, &ranges);
            return sl_error_no_memory(error);
        }
    return sl_cell_tree_take_ranges(tree, &ranges, error);
}
