/** @file
 * Regions: a few rectangles that cover what has changed. Plain values, safe on any thread.
 */
#ifndef SCANLIGHT_REGION_H
#define SCANLIGHT_REGION_H

#include <scanlight/geometry.h>

SL_BEGIN_DECLS

/** The most rectangles in a region. Beyond that, neighbors merge. */
#define SL_MAX_REGION_RECTS 16

/**
 * Covers at least every pixel that was added, in bounded space: it may cover more, but nothing
 * outside their bounding rectangle. All zero is the empty region.
 */
typedef struct sl_region {
    size_t count;                       /**< How many of `rects` are in use. */
    sl_rect rects[SL_MAX_REGION_RECTS]; /**< None is empty, and no two share a pixel. */
} sl_region;

/** Adds the pixels of `rect` that lie within a billion of the origin. */
SL_API void sl_region_add(sl_region *region, sl_rect rect);

/** Adds every rectangle of `other`. */
SL_API void sl_region_add_region(sl_region *region, const sl_region *other);

/** The smallest rectangle around the region; all zero when it is empty. */
SL_API sl_rect sl_region_bounds(const sl_region *region);

/** Whether the region covers any pixel of `rect`. */
SL_API bool sl_region_intersects(const sl_region *region, sl_rect rect);

SL_END_DECLS

#endif
