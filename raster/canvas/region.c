/*
 * A new rectangle swallows those that it overlaps or continues. When the list is full, it swallows
 * the one whose union with it wastes the fewest pixels.
 */
#include <scanlight/region.h>

#include "base/numeric.h"

enum {
    REACH = 1000000000
};

static int64_t area(sl_rect rect) {
    return (int64_t)rect.width * rect.height;
}

/* These take rectangles within reach, so no sum overflows. */
static bool holds(sl_rect outer, sl_rect inner) {
    return (inner.x >= outer.x) & (inner.y >= outer.y) &
           (inner.x + inner.width <= outer.x + outer.width) &
           (inner.y + inner.height <= outer.y + outer.height);
}

static bool overlap(sl_rect a, sl_rect b) {
    return (a.x < b.x + b.width) & (b.x < a.x + a.width) & (a.y < b.y + b.height) &
           (b.y < a.y + a.height);
}

static sl_rect around(sl_rect a, sl_rect b) {
    int x = SL_MIN(a.x, b.x), y = SL_MIN(a.y, b.y);
    return (sl_rect){x, y, SL_MAX(a.x + a.width, b.x + b.width) - x,
                     SL_MAX(a.y + a.height, b.y + b.height) - y};
}

/* The rectangle that `rect` must swallow next, or `count` for none. */
static size_t next_to_swallow(const sl_region *region, sl_rect rect) {
    for (size_t i = 0; i < region->count; i++)
        if (overlap(region->rects[i], rect))
            return i;
    size_t best = region->count;
    int64_t least = region->count == SL_MAX_REGION_RECTS ? INT64_MAX : 1;
    for (size_t i = 0; i < region->count; i++) {
        int64_t waste = area(around(region->rects[i], rect)) - area(region->rects[i]) - area(rect);
        best = waste < least ? i : best;
        least = SL_MIN(waste, least);
    }
    return best;
}

void sl_region_add(sl_region *region, sl_rect rect) {
    rect = sl_rect_intersect(rect, (sl_rect){-REACH, -REACH, 2 * REACH, 2 * REACH});
    if (sl_rect_is_empty(rect))
        return;
    for (size_t i = 0; i < region->count; i++) {
        if (holds(region->rects[i], rect)) {
            /* The next one is likely to fall here too. */
            SL_SWAP(region->rects[i], region->rects[0]);
            return;
        }
    }
    for (size_t i; (i = next_to_swallow(region, rect)) < region->count;) {
        rect = around(rect, region->rects[i]);
        region->rects[i] = region->rects[--region->count];
    }
    region->rects[region->count++] = rect;
}

void sl_region_add_region(sl_region *region, const sl_region *other) {
    if (region == other)
        return;
    for (size_t i = 0; i < other->count; i++)
        sl_region_add(region, other->rects[i]);
}

sl_rect sl_region_bounds(const sl_region *region) {
    sl_rect bounds = {0};
    for (size_t i = 0; i < region->count; i++)
        bounds = sl_rect_union(bounds, region->rects[i]);
    return bounds;
}

bool sl_region_intersects(const sl_region *region, sl_rect rect) {
    for (size_t i = 0; i < region->count; i++)
        if (!sl_rect_is_empty(sl_rect_intersect(region->rects[i], rect)))
            return true;
    return false;
}
