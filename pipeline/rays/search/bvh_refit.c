/*
 * Refitting: when things have moved, the hierarchy keeps its shape and only its boxes change, from
 * the leaves up. It is always right, but grows slow once neighbors have drifted apart.
 */
#include "pipeline/rays/search/index.h"

/* The least of a child's low planes, or for `plane` 3 to 5 the most of its high ones. */
static float extreme_of(const sl_index *index, uint32_t child, int plane) {
    float least = INFINITY, sign = plane < 3 ? 1 : -1;
    if (child & SL_BVH_LEAF) {
        sl_item_range range = index->bvh.leaves.items[child & ~SL_BVH_LEAF];
        for (uint32_t i = 0; i < range.count; i++) {
            const sl_item *item = &index->items.items[range.first + i];
            float value = plane < 3 ? item->low[plane] : item->minus_high[plane - 3];
            least = SL_MIN(least, value);
        }
    } else {
        for (int i = 0; i < SL_BVH_WIDTH; i++)
            least = SL_MIN(least, sign * index->bvh.nodes[child].planes[plane][i]);
    }
    return sign * least;
}

double sl_bvh_refit(sl_index *index) {
    double cost = 0;
    for (size_t number = index->bvh.storage.count; number-- > 0;) {
        sl_bvh_node *node = &index->bvh.nodes[number];
        for (uint32_t i = 0; i < node->count; i++) {
            float side[3];
            for (int axis = 0; axis < 3; axis++) {
                node->planes[axis][i] = extreme_of(index, node->children[i], axis);
                node->planes[3 + axis][i] = extreme_of(index, node->children[i], 3 + axis);
                side[axis] = node->planes[3 + axis][i] - node->planes[axis][i];
            }
            cost += side[0] * (side[1] + side[2]) + side[1] * side[2];
        }
    }
    return cost;
}
