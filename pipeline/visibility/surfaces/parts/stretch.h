/* Which pixels a convex polygon covers. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_STRETCH_H
#define SL_PIPELINE_VISIBILITY_SURFACES_STRETCH_H

#include "pipeline/visibility/facets.h"

/* Pixels `left <= x < right` of a row, which show one facet. */
typedef struct sl_stretch {
    int facet, y, left, right;
    uint32_t shadows;
} sl_stretch;

/*
 * The point that decides what a pixel shows. It is a trace right of the center and less below it.
 * That is the z-buffer's rule for a center on an edge, and it keeps the points off the edges of
 * tidy models, where pieces that were cut apart differ by rounding and might both miss them.
 */
static inline sl_vec2 sl_sample_point(int x, int y) {
    return sl_vec2_make(x + 0.500618034, y + 0.500041421);
}

/* The first row, and the first column, whose sample point is not before a coordinate. */
static inline int sl_first_row(double y) {
    return (int)ceil(y - sl_sample_point(0, 0).y);
}

static inline int sl_first_column(double x) {
    return (int)ceil(x - sl_sample_point(0, 0).x);
}

/* Narrows a stretch to the pixels that a convex polygon covers. False if there are none. */
bool sl_stretch_narrow(sl_stretch *stretch, const sl_vec2 *corners, size_t count);

/* The rows of `area` that a box reaches. The height may be negative if there are none. */
static inline sl_rect sl_rows_of(sl_box2 box, sl_rect area) {
    int top = sl_first_row(SL_MAX(box.min.y, area.y));
    int bottom = sl_first_row(SL_MIN(box.max.y, area.y + area.height));
    return sl_rect_make(area.x, top, area.width, bottom - top);
}

#endif
