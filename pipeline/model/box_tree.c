#include "pipeline/model/box_tree.h"

#include "base/memory.h"

enum {
    LEAF_SIZE = 6
};

bool sl_box_tree_init(sl_box_tree *tree, sl_context *context, size_t count) {
    *tree = (sl_box_tree){.context = context};
    if (count > INT_MAX)
        return false;
    tree->items = SL_NEW_ARRAY(context, sl_box_tree_item, count);
    tree->nodes = SL_NEW_ARRAY(context, sl_box_tree_node, count / (LEAF_SIZE / 2) * 2 + 1);
    tree->item_count = (int)count;
    return tree->items && tree->nodes;
}

void sl_box_tree_finish(sl_box_tree *tree) {
    if (!tree->context)
        return;
    sl_context_free(tree->context, tree->items);
    sl_context_free(tree->context, tree->nodes);
    *tree = (sl_box_tree){0};
}

static double center_on(const sl_box_tree_item *item, int axis) {
    return sl_vec3_component(item->box.min, axis) + sl_vec3_component(item->box.max, axis);
}

/* Hoare's selection: the lesser half of the items ends up before the greater. */
static void split_at_median(sl_box_tree_item *items, int count, int axis) {
    int low = 0, high = count - 1, median = count / 2;
    while (low < high) {
        double pivot = center_on(&items[median], axis);
        int i = low, j = high;
        while (i <= j) {
            while (center_on(&items[i], axis) < pivot)
                i++;
            while (center_on(&items[j], axis) > pivot)
                j--;
            if (i <= j) {
                SL_SWAP(items[i], items[j]);
                i++, j--;
            }
        }
        if (j < median)
            low = i;
        if (median < i)
            high = j;
    }
}

/* Each level halves the count, so this is never 32 calls deep. */
static void build_node(sl_box_tree *tree, int first, int count) {
    sl_box_tree_node *node = &tree->nodes[tree->node_count++];
    sl_box3 box = sl_box3_empty(), centers = box;
    for (int i = first; i < first + count; i++) {
        box = sl_bounds_join(box, tree->items[i].box);
        centers =
            sl_bounds_add(centers, sl_vec3_add(tree->items[i].box.min, tree->items[i].box.max));
    }
    *node = (sl_box_tree_node){box, first, count <= LEAF_SIZE ? count : 0, 0};
    if (count > LEAF_SIZE) {
        sl_vec3 side = sl_vec3_sub(centers.max, centers.min);
        int axis = side.x >= side.y && side.x >= side.z ? 0 : side.y >= side.z ? 1 : 2;
        split_at_median(tree->items + first, count, axis);
        build_node(tree, first, count / 2);
        build_node(tree, first + count / 2, count - count / 2);
    }
    node->after = tree->node_count;
}

void sl_box_tree_build(sl_box_tree *tree) {
    tree->node_count = 0;
    if (tree->item_count > 0)
        build_node(tree, 0, tree->item_count);
}

sl_box_search sl_box_search_box(const sl_box_tree *tree, sl_box3 box) {
    return (sl_box_search){.tree = tree, .box = box};
}

sl_box_search sl_box_search_segment(const sl_box_tree *tree, sl_vec3 a, sl_vec3 b, double margin) {
    return (sl_box_search){.tree = tree,
                           .box = sl_bounds_grow(sl_bounds_add((sl_box3){a, a}, b), margin),
                           .along_segment = true,
                           .middle = sl_vec3_lerp(a, b, 0.5),
                           .half = sl_vec3_scale(sl_vec3_sub(b, a), 0.5),
                           .margin = margin};
}

/* Looks for a gap along the three axes that cross the segment with a side of the box. */
static bool segment_touches(const sl_box_search *search, const sl_box3 *box) {
    sl_vec3 center = sl_vec3_scale(sl_vec3_add(box->min, box->max), 0.5);
    sl_vec3 reach = sl_vec3_sub(sl_bounds_grow(*box, search->margin).max, center);
    sl_vec3 gap = sl_vec3_cross(sl_vec3_sub(search->middle, center), search->half);
    sl_vec3 half = {fabs(search->half.x), fabs(search->half.y), fabs(search->half.z)};
    return fabs(gap.x) <= reach.y * half.z + reach.z * half.y &&
           fabs(gap.y) <= reach.z * half.x + reach.x * half.z &&
           fabs(gap.z) <= reach.x * half.y + reach.y * half.x;
}

static inline bool touches(const sl_box_search *search, const sl_box3 *box) {
    return sl_bounds_touch(&search->box, box) &&
           (!search->along_segment || segment_touches(search, box));
}

int sl_box_search_next(sl_box_search *search) {
    const sl_box_tree *tree = search->tree;
    for (;;) {
        while (search->item < search->end) {
            const sl_box_tree_item *item = &tree->items[search->item++];
            if (touches(search, &item->box))
                return item->id;
        }
        if (search->node >= tree->node_count)
            return -1;
        const sl_box_tree_node *node = &tree->nodes[search->node++];
        if (touches(search, &node->box)) {
            search->item = node->first;
            search->end = node->first + node->count;
        } else {
            search->node = node->after;
        }
    }
}

bool sl_weld_points(sl_context *context, const sl_vec3 *points, size_t count, double reach,
                    int *leaders) {
    sl_box_tree tree;
    bool ok = sl_box_tree_init(&tree, context, count);
    for (int i = 0; ok && i < tree.item_count; i++) {
        tree.items[i] = (sl_box_tree_item){{points[i], points[i]}, i};
        leaders[i] = i;
    }
    if (ok)
        sl_box_tree_build(&tree);
    for (int i = 0; ok && i < tree.item_count; i++) {
        if (leaders[i] != i)
            continue;
        sl_box_search search =
            sl_box_search_box(&tree, sl_bounds_grow((sl_box3){points[i], points[i]}, reach));
        for (int other; (other = sl_box_search_next(&search)) >= 0;)
            if (other > i && leaders[other] == other)
                leaders[other] = i;
    }
    sl_box_tree_finish(&tree);
    return ok;
}
