#include "pipeline/visibility/surfaces/parts/nearby.h"

static void widen(sl_strip *strip, const sl_facets *facets, const sl_facet *facet) {
    sl_vec2 tilt = {strip->front.x, strip->front.y};
    for (size_t i = 0; i < facet->count; i++) {
        sl_vec2 corner = facets->corners.items[facet->first + i];
        double at = sl_vec2_dot(strip->across, corner), rise = sl_vec2_dot(tilt, corner);
        double offset = sl_facet_depth(facet, corner) - rise - 1e-14 * fabs(rise);
        strip->low = SL_MIN(strip->low, at);
        strip->high = SL_MAX(strip->high, at);
        strip->front.z = SL_MIN(strip->front.z, offset);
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
                      INFINITY,
                      -INFINITY,
                      {facet->plane.x, facet->plane.y, INFINITY},
                      0};
    for (int i = first; i < end; i++)
        widen(&strip, facets, &facets->list.items[items[i].id]);
    return strip;
}

bool sl_nearby_build(sl_nearby *nearby, sl_facets *facets) {
    sl_context *context = facets->view->context;
    const sl_box_tree *tree = &facets->index;
    nearby->facets = facets;
    nearby->thickest = 0;
    if (!sl_facets_index(facets) || !SL_ARRAY_RESERVE(context, &nearby->items, tree->item_count) ||
        !SL_ARRAY_RESERVE(context, &nearby->of_nodes, tree->node_count) ||
        !SL_ARRAY_RESERVE(context, &nearby->of_items, tree->item_count))
        return false;
    for (int i = 0; i < tree->item_count; i++) {
        int facet = tree->items[i].id;
        nearby->of_items.items[i] = strip_around(facets, i, i + 1);
        nearby->items.items[facet] = i;
        nearby->thickest = SL_MAX(nearby->thickest, facets->list.items[facet].thickness);
    }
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
    SL_ARRAY_FINISH(context, &nearby->items);
}

void sl_nearby_admit(sl_nearby *nearby, int facet, int turn) {
    const sl_box_tree_node *nodes = nearby->facets->index.nodes;
    sl_strip *of_nodes = nearby->of_nodes.items, *of_items = nearby->of_items.items;
    int item = nearby->items.items[facet], at = 0, path[32], depth = 0;
    while (nodes[at].count == 0) {
        int second = nodes[at + 1].after;
        path[depth++] = at;
        at = item < nodes[second].first ? at + 1 : second;
    }
    of_items[item].turn = of_nodes[at].turn = turn;
    for (int i = nodes[at].first; i < nodes[at].first + nodes[at].count; i++)
        of_nodes[at].turn = SL_MAX(of_nodes[at].turn, of_items[i].turn);
    while (depth > 0) {
        at = path[--depth];
        of_nodes[at].turn = SL_MAX(of_nodes[at + 1].turn, of_nodes[nodes[at + 1].after].turn);
    }
}

void sl_nearby_dismiss(sl_nearby *nearby, int facet) {
    sl_nearby_admit(nearby, facet, 0);
}

struct sought {
    sl_box2 box;
    const sl_vec2 *corners;
    size_t count;
    sl_vec3 plane; /* Moved back by all the slack that a comparison can have. */
    double farthest;
    int after;
};

/* Whether the polygon is behind the strip's front anywhere within the strip. */
static bool goes_behind(const struct sought *sought, const sl_strip *strip) {
    sl_vec3 gap = sl_vec3_sub(sought->plane, strip->front);
    sl_vec2 tilt = {gap.x, gap.y}, last = sought->corners[sought->count - 1];
    double at = sl_vec2_dot(strip->across, last), behind = sl_vec2_dot(tilt, last) + gap.z;
    double low = INFINITY, high = -INFINITY; /* Of the part that is behind, which is convex. */
    for (size_t i = 0; i < sought->count; i++) {
        double was_at = at, was_behind = behind;
        at = sl_vec2_dot(strip->across, sought->corners[i]);
        behind = sl_vec2_dot(tilt, sought->corners[i]) + gap.z;
        if (behind >= 0) {
            low = SL_MIN(low, at);
            high = SL_MAX(high, at);
        }
        if ((behind >= 0) != (was_behind >= 0)) {
            double level = at + (was_at - at) * behind / (behind - was_behind);
            low = SL_MIN(low, level);
            high = SL_MAX(high, level);
        }
    }
    return high > strip->low && low < strip->high;
}

static inline bool may_hide(const struct sought *sought, const sl_box3 *box,
                            const sl_strip *strip) {
    return strip->turn > sought->after && box->min.x < sought->box.max.x &&
           sought->box.min.x < box->max.x && box->min.y < sought->box.max.y &&
           sought->box.min.y < box->max.y && box->min.z <= sought->farthest &&
           goes_behind(sought, strip);
}

int sl_nearby_next(const sl_nearby *nearby, sl_nearby_search *search, const sl_facet *own,
                   sl_box2 box, const sl_vec2 *corners, size_t count) {
    const sl_facets *facets = nearby->facets;
    const sl_box_tree *tree = &facets->index;
    const sl_facet worst = {.thickness = nearby->thickest, .steepness = own->steepness};
    double near_slack = sl_facets_slack(facets, own, &worst, own->box.min.z);
    double far_slack = sl_facets_slack(facets, own, &worst, own->box.max.z);
    struct sought sought = {box, corners, count, own->plane, -INFINITY, search->after};
    double slack = 2 * SL_MAX(near_slack, far_slack);
    sought.plane.z += slack;
    for (size_t i = 0; i < count; i++)
        sought.farthest = SL_MAX(sought.farthest, sl_facet_depth(own, corners[i]) + slack);
    for (;;) {
        while (search->item < search->end) {
            int item = search->item++;
            if (may_hide(&sought, &tree->items[item].box, &nearby->of_items.items[item]))
                return tree->items[item].id;
        }
        if (search->node == tree->node_count)
            return -1;
        const sl_box_tree_node *node = &tree->nodes[search->node];
        if (may_hide(&sought, &node->box, &nearby->of_nodes.items[search->node])) {
            search->node++;
            search->item = node->first;
            search->end = node->first + node->count;
        } else {
            search->node = node->after;
        }
    }
}
