/*
 * A binary tree of bounding boxes that is kept up as items come, go and move. Unlike a grid it
 * needs no bounds for the world, and minds neither clusters nor items of very different sizes.
 *
 * A new leaf goes down the side whose box it enlarges least. On the way back up, a child trades
 * places with a grandchild wherever that makes a box smaller, which undoes early bad choices, or
 * where the tree has become lopsided, which keeps it shallow whatever order the items arrive in.
 */
#include "pipeline/view2d/picture/spatial_index.h"

/* How much taller than its sibling a subtree may be. Strict balance would make looser boxes. */
#define MAX_LEAN 4

bool sl_spatial_index_reserve(sl_spatial_index *index, sl_context *context, size_t items) {
    return SL_ARRAY_RESERVE(context, &index->nodes, 2 * items + 1);
}

static uint32_t take_node(sl_spatial_index *index) {
    uint32_t node = index->first_free;
    if (!node) {
        index->nodes.count = SL_MAX(index->nodes.count, 1);
        return (uint32_t)index->nodes.count++;
    }
    index->first_free = index->nodes.items[node].parent;
    return node;
}

static void free_node(sl_spatial_index *index, uint32_t node) {
    index->nodes.items[node].parent = index->first_free;
    index->first_free = node;
}

/* Half the perimeter: unlike the area, it tells lines apart. */
static double girth(sl_box2 box) {
    return (box.max.x - box.min.x) + (box.max.y - box.min.y);
}

static void refit(sl_index_node *nodes, uint32_t at) {
    const sl_index_node *a = &nodes[nodes[at].children[0]], *b = &nodes[nodes[at].children[1]];
    nodes[at].extent = sl_extent_union(a->extent, b->extent);
    nodes[at].height = 1 + SL_MAX(a->height, b->height);
}

static int lean(uint32_t height, uint32_t other) {
    return height > other ? (int)(height - other) : (int)(other - height);
}

static void rotate(sl_index_node *nodes, uint32_t at) {
    uint32_t *children = nodes[at].children;
    bool lopsided = lean(nodes[children[0]].height, nodes[children[1]].height) > MAX_LEAN;
    double best_gain = lopsided ? -INFINITY : 0;
    int best = -1;
    for (int choice = 0; choice < 4; choice++) {
        const sl_index_node *host = &nodes[children[choice / 2]];
        const sl_index_node *sinking = &nodes[children[1 - choice / 2]];
        if (host->height == 0)
            continue;
        const sl_index_node *rising = &nodes[host->children[choice % 2]];
        const sl_index_node *staying = &nodes[host->children[1 - choice % 2]];
        bool allowed = lopsided
                           ? rising->height > sinking->height && rising->height >= staying->height
                           : lean(sinking->height, staying->height) <= MAX_LEAN &&
                                 lean(1 + SL_MAX(sinking->height, staying->height),
                                      rising->height) <= MAX_LEAN;
        double gain = girth(host->extent.box) -
                      girth(sl_box2_union(sinking->extent.box, staying->extent.box));
        if (allowed && gain > best_gain) {
            best_gain = gain;
            best = choice;
        }
    }
    if (best < 0)
        return;
    uint32_t host = children[best / 2];
    SL_SWAP(children[1 - best / 2], nodes[host].children[best % 2]);
    nodes[children[1 - best / 2]].parent = at;
    nodes[nodes[host].children[best % 2]].parent = host;
    refit(nodes, host);
}

/* Puts `node` in the place of `old` under `parent`, and brings everything above up to date. */
static void replace_child(sl_spatial_index *index, uint32_t parent, uint32_t old, uint32_t node) {
    sl_index_node *nodes = index->nodes.items;
    nodes[node].parent = parent;
    *(parent ? &nodes[parent].children[nodes[parent].children[1] == old] : &index->root) = node;
    for (uint32_t at = parent; at; at = nodes[at].parent) {
        rotate(nodes, at);
        refit(nodes, at);
    }
}

static uint32_t choose_child(const sl_index_node *nodes, uint32_t at, sl_box2 box) {
    double growth[2], size[2];
    for (int i = 0; i < 2; i++) {
        const sl_index_node *child = &nodes[nodes[at].children[i]];
        size[i] = girth(sl_box2_union(child->extent.box, box));
        growth[i] = size[i] - girth(child->extent.box);
    }
    return nodes[at].children[growth[0] != growth[1] ? growth[1] < growth[0] : size[1] < size[0]];
}

uint32_t sl_spatial_index_insert(sl_spatial_index *index, uint32_t item, sl_extent extent) {
    sl_index_node *nodes = index->nodes.items;
    uint32_t leaf = take_node(index), sibling = index->root;
    nodes[leaf] = (sl_index_node){extent, 0, {0, item}, 0};
    if (!sibling)
        return index->root = leaf;
    while (nodes[sibling].height > 0)
        sibling = choose_child(nodes, sibling, extent.box);
    uint32_t pair = take_node(index), above = nodes[sibling].parent;
    nodes[pair].children[0] = sibling;
    nodes[pair].children[1] = leaf;
    nodes[sibling].parent = nodes[leaf].parent = pair;
    refit(nodes, pair);
    replace_child(index, above, sibling, pair);
    return leaf;
}

void sl_spatial_index_remove(sl_spatial_index *index, uint32_t leaf) {
    sl_index_node *nodes = index->nodes.items;
    uint32_t pair = nodes[leaf].parent;
    if (pair) {
        replace_child(index, nodes[pair].parent, pair,
                      nodes[pair].children[nodes[pair].children[0] == leaf]);
        free_node(index, pair);
    } else {
        index->root = 0;
    }
    free_node(index, leaf);
}

/* The node after all of those under `at`. Going by parents needs no stack. */
static uint32_t skip(const sl_index_node *nodes, uint32_t at) {
    uint32_t parent = nodes[at].parent;
    for (; parent && nodes[parent].children[1] == at; parent = nodes[at].parent)
        at = parent;
    return parent ? nodes[parent].children[1] : 0;
}

uint32_t sl_spatial_index_next(const sl_spatial_index *index, const sl_index_query *query,
                               uint32_t leaf) {
    const sl_index_node *nodes = index->nodes.items;
    uint32_t at = leaf ? skip(nodes, leaf) : index->root;
    while (at) {
        sl_box2 box = sl_extent_map(&nodes[at].extent, &query->map, query->pixel);
        if (!sl_box2_overlaps(box, query->area))
            at = skip(nodes, at);
        else if (nodes[at].height > 0)
            at = nodes[at].children[0];
        else
            break;
    }
    return at;
}
