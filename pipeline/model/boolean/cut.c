/*
 * Cuts a triangle wherever another meets it. Each meeting is a segment; a coplanar triangle gives
 * its three edges. The segments drive a binary space partition of the triangle, so every piece is
 * convex and has no segment through it.
 */
#include <string.h>

#include "base/random.h"
#include "pipeline/model/boolean/arrangement.h"

/* A segment in the triangle, on the line where `plane` crosses it. */
typedef struct cut {
    sl_exact_point ends[2];
    int plane;
} cut;

/* A polygon still to be divided. Its corners and cuts are the topmost on their stacks. */
typedef struct region {
    size_t corner_count, cut_count;
} region;

typedef SL_ARRAY(sl_piece_corner) corner_list;
typedef SL_ARRAY(cut) cut_list;

typedef struct cutter {
    const sl_arrangement3 *arrangement;
    sl_context *context;
    const sl_exact_plane *planes;
    int triangle;
    SL_ARRAY(region) regions;
    corner_list corners, front_corners, back_corners;
    cut_list cuts, front_cuts;
    int *windings;
} cutter;

static sl_exact_point meet(const cutter *self, int a, int b) {
    return sl_exact_meet(self->planes, sl_support_plane(self->triangle), a, b);
}

/* Keeps what is strictly inside the triangle, if anything. */
static bool add_cut(cutter *self, cut segment) {
    for (int edge = 0; edge < 3; edge++) {
        int plane = sl_edge_plane(self->triangle, edge);
        int start = sl_exact_side(self->planes, &segment.ends[0], plane);
        int end = sl_exact_side(self->planes, &segment.ends[1], plane);
        if (start >= 0 && end >= 0)
            return true;
        if (start > 0 || end > 0)
            segment.ends[end > 0] = meet(self, segment.plane, plane);
    }
    return SL_ARRAY_PUSH(self->context, &self->cuts, segment);
}

typedef struct corner_sides {
    int sides[3];
    int in_front, behind;
} corner_sides;

static corner_sides sides_of(const cutter *self, int triangle, int plane) {
    corner_sides result = {0};
    for (int i = 0; i < 3; i++) {
        result.sides[i] = sl_exact_vertex_side(
            self->arrangement->triangles.items[triangle].corners[i], &self->planes[plane]);
        result.in_front += result.sides[i] > 0;
        result.behind += result.sides[i] < 0;
    }
    return result;
}

static bool is_beyond_an_edge(const cutter *self, int other) {
    for (int edge = 0; edge < 3; edge++)
        if (sides_of(self, other, sl_edge_plane(self->triangle, edge)).behind == 0)
            return true;
    return false;
}

static bool add_cuts_from(cutter *self, int other) {
    corner_sides ours = sides_of(self, self->triangle, sl_support_plane(other));
    bool coplanar = ours.in_front == 0 && ours.behind == 0;
    if ((!coplanar && (ours.in_front == 0 || ours.behind == 0)) || is_beyond_an_edge(self, other))
        return true;

    const sl_lattice_triangle *triangle = &self->arrangement->triangles.items[other];
    if (coplanar) {
        for (int i = 0; i < 3; i++)
            if (!add_cut(self, (cut){{sl_exact_vertex(triangle->corners[i]),
                                      sl_exact_vertex(triangle->corners[(i + 1) % 3])},
                                     sl_edge_plane(other, i)}))
                return false;
        return true;
    }

    corner_sides theirs = sides_of(self, other, sl_support_plane(self->triangle));
    cut segment = {.plane = sl_support_plane(other)};
    int found = 0;
    for (int i = 0; i < 3 && found < 2; i++)
        if (theirs.sides[i] == 0)
            segment.ends[found++] = sl_exact_vertex(triangle->corners[i]);
        else if (theirs.sides[i] == -theirs.sides[(i + 1) % 3])
            segment.ends[found++] = meet(self, segment.plane, sl_edge_plane(other, i));
    return found < 2 || add_cut(self, segment);
}

static bool push_whole_triangle(cutter *self) {
    const sl_lattice_triangle *triangle = &self->arrangement->triangles.items[self->triangle];
    sl_box3 box = sl_box3_empty();
    for (int i = 0; i < 3; i++) {
        const int32_t *at = triangle->corners[i];
        box = sl_bounds_add(box, sl_vec3_make(at[0], at[1], at[2]));
        sl_piece_corner corner = {sl_exact_vertex(at), sl_edge_plane(self->triangle, i)};
        if (!SL_ARRAY_PUSH(self->context, &self->corners, corner))
            return false;
    }
    sl_box_search search = sl_box_search_box(&self->arrangement->tree, box);
    for (int other; (other = sl_box_search_next(&search)) >= 0;)
        if (other != self->triangle && !add_cuts_from(self, other))
            return false;
    return SL_ARRAY_PUSH(self->context, &self->regions, (region){3, self->cuts.count});
}

/* Fills `front_corners` and `back_corners`, which have room. */
static void split_polygon(cutter *self, const sl_piece_corner *corners, size_t count, int plane) {
    corner_list *halves[2] = {&self->back_corners, &self->front_corners};
    halves[0]->count = halves[1]->count = 0;
    int side = sl_exact_side(self->planes, &corners[0].point, plane);
    for (size_t i = 0; i < count; i++) {
        sl_piece_corner corner = corners[i];
        int next = sl_exact_side(self->planes, &corners[(i + 1) % count].point, plane);
        if (side != 0)
            halves[side > 0]->items[halves[side > 0]->count++] = corner;
        if (side == -next)
            corner.point = meet(self, corner.edge_plane, plane);
        if (side == 0 || side == -next) {
            /* One half goes on along the old edge from here, and the other along the cut. */
            corner_list *entered = halves[next > 0], *left = halves[next <= 0];
            entered->items[entered->count++] = corner;
            left->items[left->count++] = (sl_piece_corner){corner.point, plane};
        }
        side = next;
    }
}

/* Moves cuts in front to `front_cuts`, packs those behind, and returns how many those are. */
static size_t split_cuts(cutter *self, cut *cuts, size_t count, int plane) {
    size_t behind = 0;
    self->front_cuts.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (cuts[i].plane == plane)
            continue;
        cut front = cuts[i], back = cuts[i];
        int start = sl_exact_side(self->planes, &front.ends[0], plane);
        int end = sl_exact_side(self->planes, &front.ends[1], plane);
        if (start * end < 0)
            front.ends[start > 0] = back.ends[end > 0] = meet(self, front.plane, plane);
        if (start > 0 || end > 0)
            self->front_cuts.items[self->front_cuts.count++] = front;
        if (start < 0 || end < 0)
            cuts[behind++] = back;
    }
    return behind;
}

/* Replaces `top`, which has been popped, with its two halves. */
static bool divide(cutter *self, region top, sl_random *random) {
    sl_context *context = self->context;
    if (!SL_ARRAY_RESERVE(context, &self->front_corners, top.corner_count + 1) ||
        !SL_ARRAY_RESERVE(context, &self->back_corners, top.corner_count + 1) ||
        !SL_ARRAY_RESERVE(context, &self->corners, self->corners.count + top.corner_count + 4) ||
        !SL_ARRAY_RESERVE(context, &self->front_cuts, top.cut_count) ||
        !SL_ARRAY_RESERVE(context, &self->cuts, self->cuts.count + 2 * top.cut_count) ||
        !SL_ARRAY_RESERVE(context, &self->regions, self->regions.count + 2))
        return false;

    /* A random order keeps the expected number of pieces near n log n. */
    cut *cuts = self->cuts.items + self->cuts.count;
    int plane = cuts[sl_random_bits(random) % top.cut_count].plane;
    split_polygon(self, self->corners.items + self->corners.count, top.corner_count, plane);
    size_t behind = split_cuts(self, cuts, top.cut_count, plane);
    memcpy(cuts + behind, self->front_cuts.items, self->front_cuts.count * sizeof *cuts);
    self->cuts.count += behind + self->front_cuts.count;

    for (int front = 0; front < 2; front++) {
        const corner_list *half = front ? &self->front_corners : &self->back_corners;
        memcpy(self->corners.items + self->corners.count, half->items,
               half->count * sizeof *half->items);
        self->corners.count += half->count;
        self->regions.items[self->regions.count++] =
            (region){half->count, front ? self->front_cuts.count : behind};
    }
    return true;
}

static bool keep_if_on_boundary(cutter *self, size_t count, sl_pieces *kept) {
    const sl_piece_corner *corners = self->corners.items + self->corners.count;
    int facing =
        sl_arrangement3_classify(self->arrangement, self->triangle, corners, count, self->windings);
    if (facing == 0)
        return true;
    sl_piece piece = {self->triangle, kept->corners.count, count, facing < 0};
    if (!SL_ARRAY_RESERVE(self->context, &kept->corners, piece.first + count))
        return false;
    memcpy(kept->corners.items + piece.first, corners, count * sizeof *corners);
    kept->corners.count += count;
    return SL_ARRAY_PUSH(self->context, &kept->pieces, piece);
}

bool sl_arrangement3_cut(const sl_arrangement3 *arrangement, int first, int end, sl_pieces *kept) {
    sl_context *context = arrangement->context;
    cutter self = {.arrangement = arrangement,
                   .context = context,
                   .planes = arrangement->planes.items,
                   .windings = SL_NEW_ARRAY(context, int, 2 * arrangement->operand_count)};
    bool ok = self.windings != NULL;
    for (self.triangle = first; ok && self.triangle < end; self.triangle++) {
        sl_random random = {(uint64_t)self.triangle};
        ok = push_whole_triangle(&self);
        while (ok && self.regions.count > 0) {
            region top = self.regions.items[--self.regions.count];
            self.corners.count -= top.corner_count;
            self.cuts.count -= top.cut_count;
            ok = top.cut_count > 0 ? divide(&self, top, &random)
                                   : keep_if_on_boundary(&self, top.corner_count, kept);
        }
    }
    SL_ARRAY_FINISH(context, &self.regions);
    SL_ARRAY_FINISH(context, &self.corners);
    SL_ARRAY_FINISH(context, &self.front_corners);
    SL_ARRAY_FINISH(context, &self.back_corners);
    SL_ARRAY_FINISH(context, &self.cuts);
    SL_ARRAY_FINISH(context, &self.front_cuts);
    sl_context_free(context, self.windings);
    return ok;
}
