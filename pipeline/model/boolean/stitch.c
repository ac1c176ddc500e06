/*
 * Joins the kept pieces. Corners at the same exact place become one point, and every edge is
 * divided at each point that lies on it, so that neighbors have the same edges.
 */
#include <stdlib.h>

#include "pipeline/model/boolean/arrangement.h"

typedef struct stitcher {
    const sl_arrangement3 *arrangement;
    const sl_piece_corner *corners;
    size_t *order;    /* Sorted corners; then one corner for each point. */
    int *point_of;    /* For each corner. Points are numbered in sl_exact_compare() order. */
    sl_box_tree tree; /* Of the points. */
    SL_ARRAY(int) outline;
} stitcher;

static int by_place(const void *left, const void *right, void *data) {
    const stitcher *self = data;
    return sl_exact_compare(self->arrangement->planes.items,
                            &self->corners[*(const size_t *)left].point,
                            &self->corners[*(const size_t *)right].point);
}

static const sl_exact_point *exact_point(const stitcher *self, int point) {
    return &self->corners[self->order[point]].point;
}

static sl_vec3 lattice_position(const stitcher *self, int point) {
    const double *at = exact_point(self, point)->at;
    return sl_vec3_make(at[0], at[1], at[2]);
}

static bool number_points(stitcher *self, size_t corner_count, sl_draft *draft) {
    for (size_t i = 0; i < corner_count; i++)
        self->order[i] = i;
    qsort_r(self->order, corner_count, sizeof *self->order, by_place, self);
    int count = 0;
    for (size_t i = 0; i < corner_count; i++) {
        size_t corner = self->order[i];
        if (count == 0 || by_place(&self->order[count - 1], &corner, self) != 0)
            self->order[count++] = corner;
        self->point_of[corner] = count - 1;
    }

    if (!sl_box_tree_init(&self->tree, draft->context, (size_t)count))
        return false;
    for (int i = 0; i < count; i++) {
        sl_vec3 at = lattice_position(self, i);
        self->tree.items[i] = (sl_box_tree_item){{at, at}, i};
        if (!SL_ARRAY_PUSH(
                draft->context, &draft->points,
                sl_arrangement3_world_point(self->arrangement, exact_point(self, i)->at)))
            return false;
    }
    sl_box_tree_build(&self->tree);
    return true;
}

/* Adds `from` to the outline, and then the points between it and `to`, in order. */
static bool add_edge(stitcher *self, int from, int to, int support, int edge_plane) {
    sl_context *context = self->arrangement->context;
    const sl_exact_plane *planes = self->arrangement->planes.items;
    if (!SL_ARRAY_PUSH(context, &self->outline, from))
        return false;
    sl_box_search search = sl_box_search_segment(&self->tree, lattice_position(self, from),
                                                 lattice_position(self, to), 0x1p-10);
    for (int point; (point = sl_box_search_next(&search)) >= 0;) {
        if (point <= SL_MIN(from, to) || point >= SL_MAX(from, to) ||
            sl_exact_side(planes, exact_point(self, point), edge_plane) != 0 ||
            sl_exact_side(planes, exact_point(self, point), support) != 0)
            continue;
        if (!SL_ARRAY_PUSH(context, &self->outline, point))
            return false;
        for (int *at = &self->outline.items[self->outline.count - 1];
             abs(at[-1] - from) > abs(at[0] - from); at--)
            SL_SWAP(at[-1], at[0]);
    }
    return true;
}

static bool add_piece(stitcher *self, const sl_piece *piece, sl_draft *draft) {
    const int *points = self->point_of + piece->first;
    self->outline.count = 0;
    for (size_t i = 0; i < piece->count; i++)
        if (!add_edge(self, points[i], points[(i + 1) % piece->count],
                      sl_support_plane(piece->triangle),
                      self->corners[piece->first + i].edge_plane))
            return false;

    sl_vec3 normal = sl_arrangement3_world_normal(self->arrangement, piece->triangle);
    if (piece->flipped) {
        normal = sl_vec3_scale(normal, -1);
        for (size_t i = 0; i < self->outline.count / 2; i++)
            SL_SWAP(self->outline.items[i], self->outline.items[self->outline.count - 1 - i]);
    }
    sl_vec3 face_normal = self->arrangement->triangles.items[piece->triangle].face_normal;
    double agreement = sl_vec3_dot(face_normal, normal);
    face_normal = agreement == 0 ? normal : sl_vec3_scale(face_normal, agreement > 0 ? 1 : -1);
    return sl_draft_add_polygon(draft, self->outline.items, self->outline.count, normal,
                                face_normal);
}

bool sl_arrangement3_stitch(const sl_arrangement3 *arrangement, const sl_pieces *kept,
                            sl_draft *draft) {
    sl_context *context = arrangement->context;
    stitcher self = {.arrangement = arrangement,
                     .corners = kept->corners.items,
                     .order = SL_NEW_ARRAY(context, size_t, kept->corners.count),
                     .point_of = SL_NEW_ARRAY(context, int, kept->corners.count)};
    bool ok = self.order && self.point_of && number_points(&self, kept->corners.count, draft);
    for (size_t i = 0; ok && i < kept->pieces.count; i++)
        ok = add_piece(&self, &kept->pieces.items[i], draft);
    sl_context_free(context, self.order);
    sl_context_free(context, self.point_of);
    sl_box_tree_finish(&self.tree);
    SL_ARRAY_FINISH(context, &self.outline);
    return ok;
}
