/*
 * Items are sorted by both ends of their longest sides, so those that end up together lie side by
 * side, like the faces of a cylinder. A node is bounded along the axes, or along its first
 * item if that is much tighter.
 */
#include "pipeline/visibility/lines/slab_tree.h"

/* As a share of the largest coordinate: more than rounding can move a dot product. */
#define ROUNDING 1e-13

enum {
    LEAF_SIZE = 6,
    DEEPEST_SORTED = 48 /* Below this, items are halved as they come, in 31 levels at most. */
};

bool sl_slab_tree_start(sl_slab_tree *tree, sl_context *context, size_t most) {
    tree->items.count = tree->nodes.count = 0;
    return most <= INT32_MAX && SL_ARRAY_RESERVE(context, &tree->items, most);
}

void sl_slab_tree_finish(sl_slab_tree *tree, sl_context *context) {
    SL_ARRAY_FINISH(context, &tree->items);
    SL_ARRAY_FINISH(context, &tree->nodes);
}

static void add_item(sl_slab_tree *tree, sl_vec3 a, sl_vec3 b, sl_vec3 c, size_t id) {
    /* Parallel items must point the same way, so it is a way that few are square to. */
    if (sl_vec3_dot(sl_vec3_sub(b, a), sl_vec3_make(1, 0.618, 0.318)) < 0)
        SL_SWAP(a, b);
    tree->items.items[tree->items.count++] = (sl_slab_item){
        {a, b, c}, sl_bounds_add(sl_bounds_add((sl_box3){a, a}, b), c), (uint32_t)id};
}

void sl_slab_tree_add_triangle(sl_slab_tree *tree, const sl_vec3 corners[3], size_t id) {
    double squares[3];
    int longest = 0;
    for (int i = 0; i < 3; i++) {
        sl_vec3 side = sl_vec3_sub(corners[(i + 1) % 3], corners[i]);
        squares[i] = sl_vec3_dot(side, side);
        if (squares[i] > squares[longest])
            longest = i;
    }
    add_item(tree, corners[longest], corners[(longest + 1) % 3], corners[(longest + 2) % 3], id);
}

void sl_slab_tree_add_segment(sl_slab_tree *tree, sl_vec3 a, sl_vec3 b, size_t id) {
    add_item(tree, a, b, a, id);
}

static double magnitude_of(sl_vec3 point) {
    return fabs(point.x) + fabs(point.y) + fabs(point.z);
}

static sl_slab slab_around(const sl_slab_item *items, size_t count, sl_vec3 axis) {
    sl_slab slab = {axis, INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        for (int k = 0; k < 3; k++) {
            double height = sl_vec3_dot(axis, items[i].corners[k]);
            slab.low = SL_MIN(slab.low, height);
            slab.high = SL_MAX(slab.high, height);
        }
    return slab;
}

/* Grows the slabs by `slack`, and returns the volume that they share. */
static double grow(sl_slab slabs[3], double slack) {
    double volume = 1;
    for (int i = 0; i < 3; i++) {
        slabs[i].low -= slack;
        slabs[i].high += slack;
        volume *= slabs[i].high - slabs[i].low;
    }
    return volume;
}

/* Along an item, across it, and out of its plane. A segment's plane is level across it. */
static bool find_axes(const sl_slab_item *item, sl_vec3 axes[3]) {
    axes[0] = sl_vec3_normalize(sl_vec3_sub(item->corners[1], item->corners[0]));
    sl_vec3 normal = sl_vec3_cross(axes[0], sl_vec3_sub(item->corners[2], item->corners[0]));
    if (magnitude_of(normal) <= ROUNDING * sl_vec3_distance(item->corners[2], item->corners[0]))
        normal = sl_vec3_make(0, 0, 1);
    axes[1] = sl_vec3_normalize(sl_vec3_cross(normal, axes[0]));
    axes[2] = sl_vec3_cross(axes[0], axes[1]);
    return sl_vec3_dot(axes[2], axes[2]) > 0.5;
}

/* Returns whether the slabs are turned. */
static bool fit(sl_slab slabs[3], const sl_slab_item *items, size_t count, sl_box3 box) {
    double slack = ROUNDING * (magnitude_of(box.min) + magnitude_of(box.max));
    slabs[0] = (sl_slab){{1, 0, 0}, box.min.x, box.max.x};
    slabs[1] = (sl_slab){{0, 1, 0}, box.min.y, box.max.y};
    slabs[2] = (sl_slab){{0, 0, 1}, box.min.z, box.max.z};
    double upright_volume = grow(slabs, slack);
    sl_vec3 axes[3];
    sl_slab turned[3];
    /* An item that is small for the node says nothing about the node's shape. */
    if (4 * sl_vec3_distance(items->corners[0], items->corners[1]) < sl_bounds_size(box) ||
        !find_axes(items, axes))
        return false;
    for (int i = 0; i < 3; i++)
        turned[i] = slab_around(items, count, axes[i]);
    if (!(2 * grow(turned, slack) < upright_volume))
        return false;
    for (int i = 0; i < 3; i++)
        slabs[i] = turned[i];
    return true;
}

/* Cuts the box of one corner across its longest side. Returns how many items come first. */
static uint32_t split(sl_slab_item *items, uint32_t count, const sl_box3 corner_boxes[3]) {
    int corner = sl_bounds_size(corner_boxes[1]) > sl_bounds_size(corner_boxes[0]);
    sl_box3 box = corner_boxes[corner];
    sl_vec3 side = sl_vec3_sub(box.max, box.min);
    int axis = side.x >= side.y && side.x >= side.z ? 0 : side.y >= side.z ? 1 : 2;
    double middle = sl_vec3_component(sl_vec3_lerp(box.min, box.max, 0.5), axis);
    uint32_t before = 0;
    for (uint32_t i = 0; i < count; i++)
        if (sl_vec3_component(items[i].corners[corner], axis) < middle) {
            SL_SWAP(items[before], items[i]);
            before++;
        }
    return before > 0 && before < count ? before : count / 2;
}

static bool build_node(sl_slab_tree *tree, sl_context *context, uint32_t first, uint32_t end,
                       int depth) {
    sl_slab_item *items = &tree->items.items[first];
    uint32_t count = end - first;
    sl_box3 boxes[3];
    for (int k = 0; k < 3; k++) {
        sl_box3 box = {items->corners[k], items->corners[k]};
        for (uint32_t i = 1; i < count; i++)
            box = sl_bounds_add(box, items[i].corners[k]);
        boxes[k] = box;
    }
    sl_box3 whole = sl_bounds_join(sl_bounds_join(boxes[0], boxes[1]), boxes[2]);
    size_t index = tree->nodes.count;
    sl_slab_node node = {.box = whole, .first = first, .end = end, .leaf = count <= LEAF_SIZE};
    node.box_serves_below = fit(node.slabs, items, count, whole) ? 0 : sl_bounds_size(whole);
    if (!SL_ARRAY_PUSH(context, &tree->nodes, node))
        return false;
    if (!node.leaf) {
        uint32_t middle = first + (depth < DEEPEST_SORTED ? split(items, count, boxes) : count / 2);
        if (!build_node(tree, context, first, middle, depth + 1) ||
            !build_node(tree, context, middle, end, depth + 1))
            return false;
    }
    tree->nodes.items[index].after = (uint32_t)tree->nodes.count;
    return true;
}

bool sl_slab_tree_build(sl_slab_tree *tree, sl_context *context) {
    return tree->items.count == 0 || build_node(tree, context, 0, (uint32_t)tree->items.count, 0);
}

sl_probe sl_probe_of_segment(sl_vec3 a, sl_vec3 b, sl_vec3 sweep, double margin) {
    double slack = ROUNDING * (magnitude_of(a) + magnitude_of(b) + magnitude_of(sweep));
    sl_box3 box = sl_bounds_add((sl_box3){a, a}, b);
    box = sl_bounds_join(box, (sl_box3){sl_vec3_add(box.min, sweep), sl_vec3_add(box.max, sweep)});
    return (sl_probe){a, sl_vec3_sub(b, a), sweep, margin + slack,
                      sl_bounds_grow(box, margin + slack)};
}

/* A triangle lies within the rectangle that stands on its longest side. */
sl_probe sl_probe_of_item(const sl_slab_item *item, double margin) {
    sl_vec3 along = sl_vec3_normalize(sl_vec3_sub(item->corners[1], item->corners[0]));
    sl_vec3 side = sl_vec3_sub(item->corners[2], item->corners[0]);
    sl_vec3 height = sl_vec3_sub(side, sl_vec3_scale(along, sl_vec3_dot(side, along)));
    sl_probe probe = sl_probe_of_segment(item->corners[0], item->corners[1], height, margin);
    probe.box = sl_bounds_grow(item->box, probe.margin);
    return probe;
}

static bool next_leaf(sl_slab_search *search) {
    const sl_slab_tree *tree = search->tree;
    double length = magnitude_of(search->probe.along), range[2];
    for (uint32_t index = search->node; index < tree->nodes.count;) {
        const sl_slab_node *node = &tree->nodes.items[index++];
        if (node->end <= search->item || !sl_bounds_touch(&search->probe.box, &node->box) ||
            (length >= node->box_serves_below && !sl_probe_meets(&search->probe, node, range))) {
            index = node->after;
        } else if (node->leaf) {
            search->item = SL_MAX(search->item, node->first);
            search->end = node->end;
            search->node = index;
            return true;
        }
    }
    return false;
}

const sl_slab_item *sl_slab_search_next(sl_slab_search *search) {
    while (search->item < search->end || next_leaf(search)) {
        const sl_slab_item *item = &search->tree->items.items[search->item++];
        if (sl_bounds_touch(&search->probe.box, &item->box))
            return item;
    }
    return NULL;
}
