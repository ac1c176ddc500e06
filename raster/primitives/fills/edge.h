/* An edge of a polygon, stepped from row to row in whole numbers, so that it never drifts. */
#ifndef SL_RASTER_PRIMITIVES_FILLS_EDGE_H
#define SL_RASTER_PRIMITIVES_FILLS_EDGE_H

#include "raster/primitives/plotter.h"

typedef struct sl_fill_edge {
    int64_t x;     /* The first pixel at or right of the edge, */
    int64_t slack; /* which is this many parts in `height` beyond it. */
    int64_t height, whole_step, part_step;
    int end;       /* The row after its last. */
    int direction; /* 1 toward larger y, else -1. */
} sl_fill_edge;

/* The edge at row `y`, which it must cross: from the smaller y of its ends up to the larger. */
static inline sl_fill_edge sl_fill_edge_at(sl_point from, sl_point to, int64_t y) {
    int direction = from.y < to.y ? 1 : -1;
    if (direction < 0)
        SL_SWAP(from, to);
    int64_t width = (int64_t)to.x - from.x, height = (int64_t)to.y - from.y;
    int64_t whole_step = sl_floor_div(width, height), part_step = width - whole_step * height;
    uint64_t parts = (uint64_t)part_step * (uint64_t)(y - from.y);
    int64_t over = (int64_t)(parts % (uint64_t)height);
    int64_t x =
        from.x + whole_step * (y - from.y) + (int64_t)(parts / (uint64_t)height) + (over > 0);
    return (sl_fill_edge){x,        over ? height - over : 0, height, whole_step, part_step, to.y,
                          direction};
}

static inline void sl_fill_edge_step(sl_fill_edge *edge) {
    edge->x += edge->whole_step;
    edge->slack -= edge->part_step;
    if (edge->slack < 0) {
        edge->slack += edge->height;
        edge->x++;
    }
}

static inline bool sl_winding_is_inside(int64_t winding, sl_fill_rule rule) {
    return rule == SL_FILL_EVEN_ODD ? winding & 1 : winding != 0;
}

#endif
