/*
 * The octree: a cell with too many items is cut in eight, and an item is listed in every leaf that
 * its box touches. A ray visits a cell's children in the order of its own direction, in which none
 * can hide one that came before. Cutting stops where it only multiplies the listings.
 */
#include "pipeline/rays/search/index.h"

enum {
    LEAF_SIZE = 8,
    MOST_DEPTH = 16,
    MOST_LISTINGS = 48, /* For each item on average, over all levels. */
};

static bool touches(const sl_item *item, const sl_octree_cell *cell) {
    for (int axis = 0; axis < 3; axis++)
        if (item->low[axis] > cell->high[axis] || -item->minus_high[axis] < cell->low[axis])
            return false;
    return true;
}

/* Appends one child of a cell, with its share of the cell's items. There is room for both. */
static void add_child(sl_index *index, const sl_octree_cell *parent, int octant) {
    sl_octree *octree = &index->octree;
    sl_octree_cell child = *parent;
    for (int axis = 0; axis < 3; axis++)
        (octant >> axis & 1 ? child.low : child.high)[axis] =
            (parent->low[axis] + parent->high[axis]) / 2;
    child.depth++;
    child.ids.first = (uint32_t)octree->ids.count;
    for (uint32_t i = 0; i < parent->ids.count; i++) {
        uint32_t id = octree->ids.items[parent->ids.first + i];
        if (touches(&index->items.items[id], &child))
            octree->ids.items[octree->ids.count++] = id;
    }
    child.ids.count = (uint32_t)octree->ids.count - child.ids.first;
    octree->cells.items[octree->cells.count++] = child;
}

static bool cut(sl_index *index, size_t number) {
    sl_octree *octree = &index->octree;
    sl_octree_cell cell = octree->cells.items[number];
    size_t cells = octree->cells.count, ids = octree->ids.count, count = cell.ids.count;
    if (!SL_ARRAY_RESERVE(index->context, &octree->cells, cells + 8) ||
        !SL_ARRAY_RESERVE(index->context, &octree->ids, ids + 8 * count))
        return false;
    for (int octant = 0; octant < 8; octant++)
        add_child(index, &cell, octant);
    if (octree->ids.count - ids < 5 * count) {
        octree->cells.items[number].children = (uint32_t)cells;
    } else {
        octree->cells.count = cells;
        octree->ids.count = ids;
    }
    return true;
}

bool sl_octree_build(sl_index *index) {
    sl_octree *octree = &index->octree;
    size_t count = index->items.count;
    sl_octree_cell root = {.ids = {0, (uint32_t)count}};
    sl_index_bounds(index, root.low, root.high);
    /* A cube, or else a flat mesh would be cut along its own plane at every level. */
    float side = 0;
    for (int axis = 0; axis < 3; axis++)
        side = fmaxf(side, root.high[axis] - root.low[axis]);
    for (int axis = 0; axis < 3; axis++)
        root.high[axis] = fmaxf(root.high[axis], root.low[axis] + side);
    octree->cells.count = 0;
    if (!SL_ARRAY_PUSH(index->context, &octree->cells, root) ||
        !SL_ARRAY_RESERVE(index->context, &octree->ids, count))
        return false;
    for (octree->ids.count = 0; octree->ids.count < count; octree->ids.count++)
        octree->ids.items[octree->ids.count] = (uint32_t)octree->ids.count;
    /* Level by level, so that the limit on listings is felt evenly. */
    for (size_t i = 0; i < octree->cells.count && octree->ids.count / MOST_LISTINGS < count; i++) {
        const sl_octree_cell *cell = &octree->cells.items[i];
        if (cell->ids.count > LEAF_SIZE && cell->depth < MOST_DEPTH && !cut(index, i))
            return false;
    }
    return true;
}

void sl_octree_walk(const sl_octree *octree, const sl_short_ray *ray, sl_item_visitor *visit,
                    void *data) {
    uint32_t stack[7 * MOST_DEPTH + 1] = {0}, nearest = 0;
    for (int axis = 0; axis < 3; axis++)
        nearest |= (uint32_t)(ray->direction[axis] < 0) << axis;
    sl_mailbox mailbox = {{0}};
    for (int count = 1; count > 0;) {
        const sl_octree_cell *cell = &octree->cells.items[stack[--count]];
        if (cell->ids.count == 0 ||
            !sl_short_ray_clip(ray, cell->low, cell->high, (double[2]){0, ray->far * SL_RAY_SLACK}))
            continue;
        if (!cell->children && sl_mailbox_visit(&mailbox, octree->ids.items + cell->ids.first,
                                                cell->ids.count, visit, data))
            return;
        for (uint32_t order = 8; cell->children && order-- > 0;)
            stack[count++] = cell->children + (order ^ nearest);
    }
}
