/* The door to each kind of index, and what they share. */
#include "pipeline/rays/search/index.h"

#include "pipeline/model/box_tree.h"
#include "pipeline/rays/search/kernels.h"

/* A refitted hierarchy is built anew once its boxes have grown this many times as large. */
static const double worst_refit = 1.5;

/* Only what lies far off the origin is moved, and that subtraction is all but exact. */
static double center_of(double low, double high, double size) {
    return low > size ? low : high < -size ? high : 0;
}

bool sl_index_begin(sl_index *index, sl_box3 bounds, size_t count) {
    double size = sl_bounds_size(bounds);
    index->center = sl_vec3_make(0, 0, 0);
    index->scale = 1;
    if (size > 0) {
        sl_vec3 center = {center_of(bounds.min.x, bounds.max.x, size),
                          center_of(bounds.min.y, bounds.max.y, size),
                          center_of(bounds.min.z, bounds.max.z, size)};
        int exponent;
        frexp(fmax(sl_vec3_largest(sl_vec3_sub(bounds.min, center)),
                   sl_vec3_largest(sl_vec3_sub(bounds.max, center))),
              &exponent);
        index->center = center;
        index->scale = ldexp(1, -SL_MAX(exponent, -1000));
    } else if (count > 0) {
        index->center = bounds.min;
    }
    if (count == index->items.count)
        return true;
    index->bvh.nodes = NULL;
    index->items.count = 0;
    if (!SL_ARRAY_RESERVE(index->context, &index->items, count))
        return false;
    for (; index->items.count < count; index->items.count++)
        index->items.items[index->items.count] = (sl_item){.id = (uint32_t)index->items.count};
    return true;
}

static bool build_hierarchy(sl_index *index) {
    if (index->bvh.nodes && sl_bvh_refit(index) <= worst_refit * index->bvh.built_cost)
        return true;
    return SL_PICK_KERNELS(index->context, sl_bvh_builder)->build(index);
}

bool sl_index_build(sl_index *index) {
    bool built = index->items.count == 0 || index->search == SL_RAY_SEARCH_BRUTE_FORCE ||
                 (index->search == SL_RAY_SEARCH_GRID     ? sl_grid_build(index)
                  : index->search == SL_RAY_SEARCH_OCTREE ? sl_octree_build(index)
                                                          : build_hierarchy(index));
    if (!built)
        index->items.count = 0;
    return built;
}

void sl_index_finish(sl_index *index) {
    sl_context *context = index->context;
    SL_ARRAY_FINISH(context, &index->items);
    SL_ARRAY_FINISH(context, &index->bvh.storage);
    SL_ARRAY_FINISH(context, &index->bvh.leaves);
    SL_ARRAY_FINISH(context, &index->grid.starts);
    SL_ARRAY_FINISH(context, &index->grid.ids);
    SL_ARRAY_FINISH(context, &index->octree.cells);
    SL_ARRAY_FINISH(context, &index->octree.ids);
    index->bvh.nodes = NULL;
}

sl_mat4 sl_index_space(const sl_index *index) {
    return sl_mat4_multiply(
        sl_mat4_scaling(index->scale, index->scale, index->scale),
        sl_mat4_translation(-index->center.x, -index->center.y, -index->center.z));
}

void sl_index_bounds(const sl_index *index, float low[3], float high[3]) {
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = INFINITY;
        high[axis] = -INFINITY;
        for (size_t i = 0; i < index->items.count; i++) {
            low[axis] = SL_MIN(low[axis], index->items.items[i].low[axis]);
            high[axis] = SL_MAX(high[axis], -index->items.items[i].minus_high[axis]);
        }
    }
}

void sl_index_walk(const sl_index *index, const sl_short_ray *ray, sl_item_visitor *visit,
                   void *data) {
    if (index->items.count == 0)
        return;
    if (index->search == SL_RAY_SEARCH_HIERARCHY)
        SL_PICK_KERNELS(index->context, sl_bvh_walker)->walk(index, ray, visit, data);
    else if (index->search == SL_RAY_SEARCH_GRID)
        sl_grid_walk(&index->grid, ray, visit, data);
    else if (index->search == SL_RAY_SEARCH_OCTREE)
        sl_octree_walk(&index->octree, ray, visit, data);
    else
        for (uint32_t id = 0; id < index->items.count && !visit(data, id);)
            id++;
}

bool sl_short_ray_clip(const sl_short_ray *ray, const float low[3], const float high[3],
                       double range[2]) {
    for (int axis = 0; axis < 3; axis++) {
        double origin = ray->origin[axis], direction = ray->direction[axis];
        if (direction == 0) {
            if (!(origin >= low[axis] && origin <= high[axis]))
                return false;
            continue;
        }
        double in = ((direction > 0 ? low : high)[axis] - origin) / direction;
        double out = ((direction > 0 ? high : low)[axis] - origin) / direction * SL_RAY_SLACK;
        range[0] = SL_MAX(range[0], in);
        range[1] = SL_MIN(range[1], out);
        if (!(range[0] <= range[1]))
            return false;
    }
    return true;
}

bool sl_mailbox_visit(sl_mailbox *mailbox, const uint32_t *ids, size_t count,
                      sl_item_visitor *visit, void *data) {
    for (size_t i = 0; i < count; i++) {
        uint32_t *slot = &mailbox->tried[ids[i] % SL_COUNT(mailbox->tried)];
        if (*slot != ids[i] + 1 && visit(data, ids[i]))
            return true;
        *slot = ids[i] + 1;
    }
    return false;
}
