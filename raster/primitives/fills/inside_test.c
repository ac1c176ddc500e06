/*
 * The winding number: count the edges that cross a ray to the right of the point, by direction.
 * The edges are those of the scan-line fill, so the two agree on every pixel of the boundary.
 */
#include "raster/primitives/fills/edge.h"

int sl_winding_number(const sl_point *points, size_t count, sl_point pixel) {
    int winding = 0;
    for (size_t i = 0; i < count; i++) {
        sl_point from = points[i], to = points[i + 1 < count ? i + 1 : 0];
        if ((from.y <= pixel.y) == (to.y <= pixel.y))
            continue;
        sl_fill_edge edge = sl_fill_edge_at(from, to, pixel.y);
        if (edge.x > pixel.x)
            winding += edge.direction;
    }
    return winding;
}

bool sl_is_inside(const sl_point *points, size_t count, sl_fill_rule rule, sl_point pixel) {
    return sl_winding_is_inside(sl_winding_number(points, count, pixel), rule);
}
