/*
 * Building a bounding volume hierarchy by the surface area heuristic: a ray meets a box in
 * proportion to its area, so the best split has the least sum of area times items. The items are
 * sorted into a few bins along each axis, and only the walls between bins are tried. A node keeps
 * splitting its largest child until it has eight.
 */
#include "base/simd/simd.h"
#include "pipeline/rays/search/kernels.h"

enum {
    MOST_BINS = 16,
    BATCH = 64,
    BOX_VECTORS = 8 / SL_LANES,
    CACHE_LINE = 64
};

/* Laid out as an sl_item. */
typedef union box {
    vf32 vectors[BOX_VECTORS];
    float lanes[8];
} box;

struct group {
    box bounds;
    sl_item_range range;
};

struct split {
    float cost;
    int axis, bin; /* The first bin of the second half. */
    uint32_t left; /* How many items the first half has. */
    box halves[2];
};

struct bins {
    int count;
    float low[3], scale[3];
    box bounds[3][MOST_BINS];
    uint32_t sizes[3][MOST_BINS];
};

SL_ALWAYS_INLINE box empty_box(void) {
    box empty;
    for (int i = 0; i < BOX_VECTORS; i++)
        empty.vectors[i] = vf32_splat(INFINITY);
    return empty;
}

SL_ALWAYS_INLINE void grow(box *bounds, const void *other) {
#pragma GCC unroll 8
    for (int i = 0; i < BOX_VECTORS; i++)
        bounds->vectors[i] =
            vf32_min(bounds->vectors[i], vf32_load((const float *)other + i * SL_LANES));
}

SL_ALWAYS_INLINE float half_area(const box *bounds) {
    const float *lanes = bounds->lanes;
    float x = lanes[0] + lanes[4], y = lanes[1] + lanes[5], z = lanes[2] + lanes[6];
    return x * (y + z) + y * z;
}

/* Twice its center. */
SL_ALWAYS_INLINE float place_of(const sl_item *item, int axis) {
    return item->low[axis] - item->minus_high[axis];
}

SL_ALWAYS_INLINE int bin_of(const sl_item *item, int axis, float low, float scale) {
    return (int)((place_of(item, axis) - low) * scale);
}

static box bounds_of(const sl_item *items, uint32_t count) {
    box bounds = empty_box();
    for (uint32_t i = 0; i < count; i++)
        grow(&bounds, &items[i]);
    return bounds;
}

static void fill_bins(struct bins *bins, const sl_item *items, uint32_t count) {
    float low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    float scale[3];
    for (uint32_t i = 0; i < count; i++) {
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            float place = place_of(&items[i], axis);
            low[axis] = SL_MIN(low[axis], place);
            high[axis] = SL_MAX(high[axis], place);
        }
    }
    bins->count = (int)SL_MIN(4 + count / 8, MOST_BINS);
    for (int axis = 0; axis < 3; axis++) {
        float extent = high[axis] - low[axis];
        bins->low[axis] = low[axis];
        bins->scale[axis] = scale[axis] = extent > 1e-30f ? 0.999f * bins->count / extent : 0;
        for (int bin = 0; bin < bins->count; bin++)
            bins->bounds[axis][bin] = empty_box();
    }
    memset(bins->sizes, 0, sizeof bins->sizes);
    for (uint32_t i = 0; i < count; i++) {
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            int bin = bin_of(&items[i], axis, low[axis], scale[axis]);
            grow(&bins->bounds[axis][bin], &items[i]);
            bins->sizes[axis][bin]++;
        }
    }
}

/* A leaf costs the same however full it is, so items count in whole leaves. */
static void try_walls(const struct bins *bins, int axis, uint32_t count, int leaf_shift,
                      struct split *best) {
    box after[MOST_BINS], before = empty_box();
    int bin_count = bins->count;
    for (int bin = bin_count - 1; bin > 0; bin--) {
        grow(&before, &bins->bounds[axis][bin]);
        after[bin] = before;
    }
    before = empty_box();
    uint32_t left = 0;
    for (int bin = 1; bin < bin_count; bin++) {
        grow(&before, &bins->bounds[axis][bin - 1]);
        left += bins->sizes[axis][bin - 1];
        float cost = half_area(&before) * (float)(((left - 1) >> leaf_shift) + 1) +
                     half_area(&after[bin]) * (float)(((count - left - 1) >> leaf_shift) + 1);
        if (cost < best->cost && left > 0 && left < count)
            *best = (struct split){cost, axis, bin, left, {before, after[bin]}};
    }
}

/* A stretch of items, and the places of the last few that were found to belong in the other. */
struct strays {
    uint32_t next, end, count, places[BATCH];
};

/* Notes every place and keeps some, since a branch would be wrong half the time. */
SL_ALWAYS_INLINE bool find_strays(struct strays *strays, const sl_item *items,
                                  const struct bins *bins, const struct split *split,
                                  bool in_first_half) {
    int axis = split->axis, bin = split->bin;
    float low = bins->low[axis], scale = bins->scale[axis];
    uint32_t count = strays->count, next = strays->next;
    while (count == 0 && next < strays->end) {
        for (uint32_t end = SL_MIN(next + BATCH, strays->end); next < end; next++) {
            strays->places[count] = next;
            count += (bin_of(&items[next], axis, low, scale) < bin) != in_first_half;
        }
    }
    strays->next = next;
    strays->count = count;
    return count > 0;
}

static void partition(sl_item *items, uint32_t count, const struct bins *bins,
                      const struct split *split) {
    struct strays first, second;
    first.next = first.count = second.count = 0;
    first.end = second.next = split->left;
    second.end = count;
    while (find_strays(&first, items, bins, split, true) &&
           find_strays(&second, items, bins, split, false)) {
        while (first.count > 0 && second.count > 0) {
            uint32_t a = first.places[--first.count], b = second.places[--second.count];
            SL_SWAP(items[a], items[b]);
        }
    }
}

/* Leaves the first half in `group`. Items that no wall parts are halved as they lie. */
static struct group divide(sl_index *index, struct group *group, int depth) {
    sl_item_range range = group->range;
    sl_item *items = index->items.items + range.first;
    struct split best = {.cost = INFINITY};
    struct bins bins;
    uint32_t left = range.count / 2;
    if (depth < SL_BVH_FREE_DEPTH) {
        fill_bins(&bins, items, range.count);
        for (int axis = 0; axis < 3; axis++)
            try_walls(&bins, axis, range.count, __builtin_ctz((unsigned)index->leaf_size), &best);
    }
    if (best.bin > 0) {
        partition(items, range.count, &bins, &best);
        left = best.left;
    } else {
        best.halves[0] = bounds_of(items, left);
        best.halves[1] = bounds_of(items + left, range.count - left);
    }
    *group = (struct group){best.halves[0], {range.first, left}};
    return (struct group){best.halves[1], {range.first + left, range.count - left}};
}

static int spread(sl_index *index, struct group groups[SL_BVH_WIDTH], int depth) {
    int count = 1;
    for (; count < SL_BVH_WIDTH; count++) {
        int largest = -1;
        float most = -1;
        for (int i = 0; i < count; i++) {
            uint32_t size = groups[i].range.count;
            float worth = depth < SL_BVH_FREE_DEPTH ? half_area(&groups[i].bounds) : (float)size;
            if (size > (uint32_t)index->leaf_size && worth > most) {
                most = worth;
                largest = i;
            }
        }
        if (largest < 0)
            break;
        groups[count] = divide(index, &groups[largest], depth);
    }
    return count;
}

/* A group that is to become a node, and the child that is to point at it. */
struct task {
    struct group group;
    uint32_t parent;
    int child, depth;
};

static bool add_node(sl_index *index, const struct task *task, struct task **top) {
    sl_bvh *bvh = &index->bvh;
    struct group groups[SL_BVH_WIDTH] = {task->group};
    uint32_t number = (uint32_t)bvh->storage.count;
    sl_bvh_node node = {.count = (uint32_t)spread(index, groups, task->depth)};
    for (int i = 0; i < SL_BVH_WIDTH; i++) {
        bool present = i < (int)node.count;
        for (int axis = 0; axis < 3; axis++) {
            node.planes[axis][i] = present ? groups[i].bounds.lanes[axis] : INFINITY;
            node.planes[3 + axis][i] = present ? -groups[i].bounds.lanes[4 + axis] : -INFINITY;
        }
        if (!present)
            continue;
        bvh->built_cost += half_area(&groups[i].bounds);
        node.children[i] = SL_BVH_LEAF | (uint32_t)bvh->leaves.count;
        if (groups[i].range.count > (uint32_t)index->leaf_size)
            *(*top)++ = (struct task){groups[i], number, i, task->depth + 1};
        else if (!SL_ARRAY_PUSH(index->context, &bvh->leaves, groups[i].range))
            return false;
    }
    if (number > 0)
        bvh->storage.items[task->parent].children[task->child] = number;
    return SL_ARRAY_PUSH(index->context, &bvh->storage, node);
}

static bool build(sl_index *index) {
    sl_bvh *bvh = &index->bvh;
    uint32_t count = (uint32_t)index->items.count;
    struct task stack[SL_BVH_STACK_SIZE], *top = stack;
    bvh->nodes = NULL;
    bvh->storage.count = bvh->leaves.count = 0;
    bvh->built_cost = 0;
    *top++ = (struct task){.group = {bounds_of(index->items.items, count), {0, count}}};
    while (top > stack) {
        struct task task = *--top;
        if (!add_node(index, &task, &top))
            return false;
    }
    if (!SL_ARRAY_RESERVE(index->context, &bvh->storage, bvh->storage.count + 1))
        return false;
    char *start = (char *)bvh->storage.items;
    bvh->nodes = memmove(start + -(uintptr_t)start % CACHE_LINE, start,
                         bvh->storage.count * sizeof *bvh->nodes);
    return true;
}

const struct sl_bvh_builder SL_KERNELS(sl_bvh_builder) = {build};
