/* Finds the items whose extents reach an area, in time that grows with how many do. */
#ifndef SL_PIPELINE_VIEW2D_PICTURE_SPATIAL_INDEX_H
#define SL_PIPELINE_VIEW2D_PICTURE_SPATIAL_INDEX_H

#include "base/numeric.h"
#include "pipeline/view2d/display_file/command.h"

/* Node 0 is never used, so that 0 means none, and all zero is an empty index. */
typedef struct sl_index_node {
    sl_extent extent;
    uint32_t parent;      /* In a free node, the next free one. */
    uint32_t children[2]; /* In a leaf: 0, and the item. */
    uint32_t height;
} sl_index_node;

typedef struct sl_spatial_index {
    SL_ARRAY(sl_index_node) nodes;
    uint32_t root, first_free;
} sl_spatial_index;

/* Makes room for that many items at once, so that nothing below allocates. */
bool sl_spatial_index_reserve(sl_spatial_index *index, sl_context *context, size_t items);

/* Returns the item's leaf. */
uint32_t sl_spatial_index_insert(sl_spatial_index *index, uint32_t item, sl_extent extent);
void sl_spatial_index_remove(sl_spatial_index *index, uint32_t leaf);

/* A search for what reaches `area`, once boxes are mapped and grown by their reach times `pixel`.
 */
typedef struct sl_index_query {
    sl_affine map;
    sl_box2 area;
    double pixel;
} sl_index_query;

/* The next leaf that matches after `leaf`, or the first after 0. It gives 0 after the last. */
uint32_t sl_spatial_index_next(const sl_spatial_index *index, const sl_index_query *query,
                               uint32_t leaf);

static inline sl_extent sl_extent_union(sl_extent a, sl_extent b) {
    return (sl_extent){sl_box2_union(a.box, b.box), SL_MAX(a.reach, b.reach)};
}

static inline bool sl_extent_is_empty(sl_extent extent) {
    return extent.box.min.x > extent.box.max.x;
}

/* Term by term, so that whatever the rounding, a box inside another maps inside it. */
static inline sl_box2 sl_extent_map(const sl_extent *extent, const sl_affine *map, double pixel) {
    sl_vec2 low = extent->box.min, high = extent->box.max;
    double a = map->xx * low.x, b = map->xx * high.x, c = map->xy * low.y, d = map->xy * high.y;
    double e = map->yx * low.x, f = map->yx * high.x, g = map->yy * low.y, h = map->yy * high.y;
    return sl_box2_grow(
        sl_box2_make(SL_MIN(a, b) + SL_MIN(c, d) + map->tx, SL_MIN(e, f) + SL_MIN(g, h) + map->ty,
                     SL_MAX(a, b) + SL_MAX(c, d) + map->tx, SL_MAX(e, f) + SL_MAX(g, h) + map->ty),
        extent->reach * pixel);
}

#endif
