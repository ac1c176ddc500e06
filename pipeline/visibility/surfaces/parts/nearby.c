#include "pipeline/visibility/surfaces/parts/nearby.h"

static void widen(sl_strip *strip, const sl_vec2 *corners, size_t count) {
    for (size_t i = 0; i < count; i++) {
        double at = sl_vec2_dot(strip->across, corners[i]);
        strip->low = SL_MIN(strip->low, at);
        strip->high = SL_MAX(strip->high, at);
    }
}

static sl_vec2 across_longest_edge(const sl_vec2 *corners, size_t count) {
    sl_vec2 longest = {0, 0};
    for (size_t i = 0, before = count - 1; i < count; before = i++) {
        sl_vec2 edge = sl_vec2_sub(corners[i], corners[before]);
        if (sl_vec2_dot(edge, edge) > sl_vec2_dot(longest, longest))
            longest = edge;
    }
    return sl_vec2_make(-longest.y, longest.x);
}

/* Around the tree's items from `first` up to `end`, along the middle one. */
static sl_strip strip_around(const sl_facets *facets, int first, int end) {
    const sl_box_tree_item *items = facets->index.items;
    const sl_facet *facet = &facets->list.items[items[first + (end - first) / 2].id];
    sl_strip strip = {across_longest_edge(&facets->corners.items[facet->first], facet->count),
                      INFINITY, -INFINITY};
    for (int i = first; i < end; i++) {
        facet = &facets->list.items[items[i].id];
        widen(&strip, &facets->corners.items[facet->first], facet->count);
    }
    return strip;
}

bool sl_nearby_build(sl_nearby *nearby, sl_facets *facets) {
    sl_context *context = facets->view->context;
    const sl_box_tree *tree = nearby->tree = &facets->index;
    if (!sl_facets_index(facets) ||
        !SL_ARRAY_RESERVE(context, &nearby->of_nodes, tree->node_count) ||
        !SL_ARRAY_RESERVE(context, &nearby->of_items, tree->item_count))
        return false;
    for (int i = 0; i < tree->item_count; i++)
        nearby->of_items.items[i] = strip_around(facets, i, i + 1);
    for (int i = 0; i < tree->node_count; i++) {
        int after = tree->nodes[i].after;
        nearby->of_nodes.items[i] =
            strip_around(facets, tree->nodes[i].first,
                         after < tree->node_count ? tree->nodes[after].first : tree->item_count);
    }
    return true;
}

void sl_nearby_finish(sl_nearby *nearby, sl_context *context) {
    SL_ARRAY_FINISH(context, &nearby->of_nodes);
    SL_ARRAY_FINISH(context, &nearby->of_items);
}

static bool boxes_cross(const sl_box3 *a, sl_box2 b) {
    return a->min.x < b.max.x && b.min.x < a->max.x && a->min.y < b.max.y && b.min.y < a->max.y;
}

static bool enters(const sl_strip *strip, const sl_vec2 *corners, size_t count) {
    sl_strip own = {strip->across, INFINITY, -INFINITY};
    widen(&own, corners, count);
    return own.low < strip->high && strip->low < own.high;
}

int sl_nearby_next(const sl_nearby *nearby, sl_nearby_search *search, sl_box2 box,
                   const sl_vec2 *corners, size_t count) {
    const sl_box_tree *tree = nearby->tree;
    for (;;) {
        while (search->item < search->end) {
            int item = search->item++;
            if (boxes_cross(&tree->items[item].box, box) &&
                enters(&nearby->of_items.items[item], corners, count))
                return tree->items[item].id;
        }
        if (search->node == tree->node_count)
            return -1;
        const sl_box_tree_node *node = &tree->nodes[search->node];
        if (boxes_cross(&node->box, box) &&
            enters(&nearby->of_nodes.items[search->node], corners, count))
            *search = (sl_nearby_search){search->node + 1, node->first, node->first + node->count};
        else
            search->node = node->after;
    }
}
