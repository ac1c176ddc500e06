/* Neighbors among triangles in the plane. Side i of a list of indices runs from index i onward. */
#ifndef SL_MODEL_DELAUNAY_H
#define SL_MODEL_DELAUNAY_H

#include <scanlight/context.h>
#include <scanlight/linear.h>

static inline int sl_next_side(int side) {
    return side % 3 == 2 ? side - 2 : side + 1;
}

/* For each side, the one that runs the other way, or -1. NULL when memory runs out. */
int *sl_triangles_find_twins(sl_context *context, const uint32_t *indices, size_t count);

/* Makes counterclockwise triangles as plump as their outline allows. False: out of memory. */
bool sl_delaunay_flip(sl_context *context, const sl_vec2 *points, uint32_t *indices, size_t count);

#endif
