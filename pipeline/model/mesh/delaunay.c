/*
 * Lawson's flips toward the Delaunay triangulation: an edge whose two opposite angles add up to
 * more than a half turn is replaced by the other diagonal. This removes the slivers between points
 * that are nearly in line, which rounding to floats would turn over.
 */
#include "pipeline/model/mesh/delaunay.h"

#include <stdlib.h>

#include "base/memory.h"

/* Points on one circle must not flip back and forth. */
#define MARGIN 1e-9

typedef struct keyed_side {
    uint64_t ends;
    int side;
} keyed_side;

static int by_ends(const void *left, const void *right) {
    const keyed_side *a = left, *b = right;
    return (a->ends > b->ends) - (a->ends < b->ends);
}

int *sl_triangles_find_twins(sl_context *context, const uint32_t *indices, size_t count) {
    keyed_side *sides = SL_NEW_ARRAY(context, keyed_side, 3 * count);
    int *twins = sides ? SL_NEW_ARRAY(context, int, 3 * count) : NULL;
    for (int i = 0; twins && (size_t)i < 3 * count; i++) {
        uint64_t from = indices[i], to = indices[sl_next_side(i)];
        sides[i] = (keyed_side){from < to ? from << 32 | to : to << 32 | from, i};
        twins[i] = -1;
    }
    if (twins)
        qsort(sides, 3 * count, sizeof *sides, by_ends);
    for (size_t i = 1; twins && i < 3 * count; i++)
        if (sides[i - 1].ends == sides[i].ends) {
            twins[sides[i - 1].side] = sides[i].side;
            twins[sides[i].side] = sides[i - 1].side;
            i++;
        }
    sl_context_free(context, sides);
    return twins;
}

/* The edge ab has c on its left and d on its right. */
static bool should_flip(sl_vec2 a, sl_vec2 b, sl_vec2 c, sl_vec2 d) {
    sl_vec2 ca = sl_vec2_sub(a, c), cb = sl_vec2_sub(b, c), db = sl_vec2_sub(b, d),
            da = sl_vec2_sub(a, d);
    double cosine_c = sl_vec2_dot(ca, cb), cosine_d = sl_vec2_dot(db, da);
    double sine_of_sum = sl_vec2_cross(ca, cb) * cosine_d + cosine_c * sl_vec2_cross(db, da);
    double scale = sqrt(sl_vec2_dot(ca, ca) * sl_vec2_dot(cb, cb)) *
                   sqrt(sl_vec2_dot(db, db) * sl_vec2_dot(da, da));
    return sine_of_sum < -MARGIN * scale && sl_orient2d(c, a, d) > 0 && sl_orient2d(d, b, c) > 0;
}

static void join(int *twins, int side, int twin) {
    twins[side] = twin;
    if (twin >= 0)
        twins[twin] = side;
}

bool sl_delaunay_flip(sl_context *context, const sl_vec2 *points, uint32_t *indices, size_t count) {
    int *twins = sl_triangles_find_twins(context, indices, count);
    SL_ARRAY(int) doubtful = {0};
    bool ok = twins != NULL;
    for (int side = 0; ok && (size_t)side < 3 * count; side++)
        ok = twins[side] < side || SL_ARRAY_PUSH(context, &doubtful, side);
    while (ok && doubtful.count > 0) {
        int ab = doubtful.items[--doubtful.count], ba = twins[ab];
        if (ba < 0)
            continue;
        int bc = sl_next_side(ab), ca = sl_next_side(bc), ad = sl_next_side(ba),
            db = sl_next_side(ad);
        if (!should_flip(points[indices[ab]], points[indices[ba]], points[indices[ca]],
                         points[indices[db]]))
            continue;
        indices[ab] = indices[db]; /* Triangle abc becomes dbc, and bad becomes cad. */
        indices[ba] = indices[ca];
        join(twins, ab, twins[db]);
        join(twins, ba, twins[ca]);
        join(twins, ca, db);
        ok = SL_ARRAY_PUSH(context, &doubtful, ab) && SL_ARRAY_PUSH(context, &doubtful, bc) &&
             SL_ARRAY_PUSH(context, &doubtful, ba) && SL_ARRAY_PUSH(context, &doubtful, ad);
    }
    SL_ARRAY_FINISH(context, &doubtful);
    sl_context_free(context, twins);
    return ok;
}
