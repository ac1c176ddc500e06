/*
 * Turns the many pieces of a draft into few faces, so that results do not grow as they are fed back
 * into booleans. Each face grows from its largest piece over all neighbors that lie in that piece's
 * plane, which keeps small errors from adding up along a gentle curve. Parallel pieces join first,
 * so that a thin piece along an edge stays with its own face; only then are slivers swallowed.
 */
#include <stdlib.h>

#include "base/error.h"
#include "pipeline/model/sets.h"
#include "pipeline/model/solid/draft.h"

#define PARALLEL_COSINE (1 - 1e-9)

typedef struct piece {
    int half;     /* The first of its list, or -1. */
    int owner;    /* The seed of the face that has taken it, or -1. */
    sl_vec3 area; /* Twice its area, along its normal. */
    double perimeter;
} piece;

typedef struct merger {
    sl_draft *draft;
    double tolerance;
    bool parallel_only;
    piece *pieces;
    int *next_of_piece; /* For each half. */
    int *order, *stack;
} merger;

static int by_falling_area(const void *left, const void *right, void *data) {
    const piece *pieces = data;
    int a = *(const int *)left, b = *(const int *)right;
    double gap =
        sl_vec3_dot(pieces[b].area, pieces[b].area) - sl_vec3_dot(pieces[a].area, pieces[a].area);
    return gap != 0 ? (gap > 0) - (gap < 0) : a - b;
}

static void link(sl_draft_half *halves, int half, int next) {
    halves[half].next = next;
    halves[next].previous = half;
}

/* A sliver may face any way, since rounding decides its normal. */
static bool lies_in_plane(const merger *self, int face, sl_vec3 normal, sl_vec3 anchor) {
    const piece *candidate = &self->pieces[face];
    double cosine = sl_vec3_dot(normal, self->draft->faces.items[face].face_normal);
    bool is_sliver = sl_vec3_length(candidate->area) <= self->tolerance * candidate->perimeter;
    if (self->parallel_only ? cosine < PARALLEL_COSINE : cosine < 0.5 && !is_sliver)
        return false;
    for (int half = candidate->half; half >= 0; half = self->next_of_piece[half])
        if (fabs(sl_vec3_dot(normal, sl_vec3_sub(sl_draft_start(self->draft, half), anchor))) >
            self->tolerance)
            return false;
    return true;
}

static void grow_face(merger *self, int seed) {
    const sl_draft_half *halves = self->draft->halves.items;
    sl_vec3 normal = self->draft->faces.items[seed].face_normal;
    sl_vec3 anchor = sl_draft_start(self->draft, self->pieces[seed].half);
    size_t pending = 0;
    self->pieces[seed].owner = seed;
    if (sl_vec3_length(normal) > 0)
        self->stack[pending++] = seed;
    while (pending > 0)
        for (int half = self->pieces[self->stack[--pending]].half; half >= 0;
             half = self->next_of_piece[half]) {
            int neighbor = halves[halves[half].twin].face;
            if (self->pieces[neighbor].owner < 0 && lies_in_plane(self, neighbor, normal, anchor)) {
                self->pieces[neighbor].owner = seed;
                self->stack[pending++] = neighbor;
            }
        }
}

/* Fills `order`, largest first, and returns how many there are. */
static size_t list_pieces(merger *self) {
    const sl_draft *draft = self->draft;
    size_t count = 0;
    for (size_t face = 0; face < draft->faces.count; face++)
        self->pieces[face] = (piece){.half = -1, .owner = -1};
    for (int half = 0; (size_t)half < draft->halves.count; half++) {
        int face = draft->halves.items[half].face;
        if (face < 0)
            continue;
        piece *own = &self->pieces[face];
        if (own->half < 0)
            self->order[count++] = face;
        sl_vec3 start = sl_draft_start(draft, half),
                edge = sl_vec3_sub(sl_draft_end(draft, half), start);
        own->area = sl_vec3_add(
            own->area,
            sl_vec3_cross(sl_vec3_sub(start, sl_draft_start(draft, draft->faces.items[face].half)),
                          edge));
        own->perimeter += sl_vec3_length(edge);
        self->next_of_piece[half] = own->half;
        own->half = half;
    }
    qsort_r(self->order, count, sizeof *self->order, by_falling_area, self->pieces);
    return count;
}

static bool is_inner(const sl_draft_half *halves, int half) {
    return halves[half].face == halves[halves[half].twin].face;
}

static void remove_inner_edges(sl_draft *draft) {
    sl_draft_half *halves = draft->halves.items;
    for (int half = 0; (size_t)half < draft->halves.count; half++) {
        if (is_inner(halves, half))
            continue;
        int next = halves[half].next;
        while (is_inner(halves, next))
            next = halves[halves[next].twin].next;
        link(halves, half, next);
    }
    for (int half = 0; (size_t)half < draft->halves.count; half++)
        if (is_inner(halves, half))
            halves[half].face = halves[halves[half].twin].face = SL_SOLID_NONE;
}

static bool merge_faces(sl_draft *draft, double tolerance) {
    size_t faces = draft->faces.count;
    merger self = {draft, tolerance, .pieces = SL_NEW_ARRAY(draft->context, piece, faces),
                   .order = SL_NEW_ARRAY(draft->context, int, 2 * faces + draft->halves.count)};
    bool ok = self.pieces && self.order;
    for (int pass = 0; ok && pass < 2; pass++) {
        self.parallel_only = pass == 0;
        self.stack = self.order + faces;
        self.next_of_piece = self.stack + faces;
        for (size_t i = 0, count = list_pieces(&self); i < count; i++)
            if (self.pieces[self.order[i]].owner < 0)
                grow_face(&self, self.order[i]);
        for (size_t half = 0; half < draft->halves.count; half++) {
            int *face = &draft->halves.items[half].face;
            *face = *face < 0 ? *face : self.pieces[*face].owner;
        }
        remove_inner_edges(draft);
    }
    sl_context_free(draft->context, self.pieces);
    sl_context_free(draft->context, self.order);
    return ok;
}

static void unlink_half(sl_draft_half *halves, int half) {
    link(halves, halves[half].previous, halves[half].next);
    halves[half].face = SL_SOLID_NONE;
}

/* A point moves only to one within the tolerance, so a finely divided curve does not melt. */
static bool collapse_short_edges(sl_draft *draft, double tolerance) {
    int *sets = sl_sets_create(draft->context, draft->points.count);
    if (!sets)
        return false;
    sl_draft_half *halves = draft->halves.items;
    for (size_t half = 0; half < draft->halves.count; half++) {
        if (halves[half].face < 0)
            continue;
        int a = sl_sets_find(sets, halves[half].point);
        int b = sl_sets_find(sets, halves[halves[half].twin].point);
        if (sl_vec3_distance(draft->points.items[a], draft->points.items[b]) <= tolerance)
            sets[a > b ? a : b] = a > b ? b : a;
    }
    for (size_t half = 0; half < draft->halves.count; half++)
        halves[half].point = sl_sets_find(sets, halves[half].point);
    for (int half = 0; (size_t)half < draft->halves.count; half++)
        if (halves[half].face >= 0 && halves[half].point == halves[halves[half].twin].point)
            unlink_half(halves, half);
    sl_context_free(draft->context, sets);
    return true;
}

static void make_twins(sl_draft_half *halves, int a, int b) {
    halves[a].twin = b;
    halves[b].twin = a;
}

/* Removes the corner after `half` if it adds nothing to the shape, and says whether it did. */
static bool remove_idle_corner(sl_draft *draft, int half, double tolerance) {
    sl_draft_half *halves = draft->halves.items;
    int next = halves[half].next, twin = halves[half].twin, next_twin = halves[next].twin;
    if (halves[half].point == halves[next_twin].point) {
        /* The outline goes there and back: the faces beyond can meet directly. */
        unlink_half(halves, half);
        unlink_half(halves, next);
        if (twin != next)
            make_twins(halves, twin, next_twin);
        return true;
    }
    if (halves[next_twin].next != twin ||
        sl_edge3_distance(sl_draft_start(draft, half), sl_draft_end(draft, next),
                          sl_draft_start(draft, next)) > tolerance)
        return false;
    unlink_half(halves, next);
    unlink_half(halves, twin);
    make_twins(halves, half, next_twin);
    return true;
}

/* Two flat faces that border only each other enclose nothing. */
static bool remove_flat_shells(sl_draft *draft) {
    enum {
        NO_NEIGHBOR = 0,
        MANY_NEIGHBORS = -1
    };
    int *neighbors = SL_NEW_ARRAY(draft->context, int, draft->faces.count); /* A face + 1. */
    if (!neighbors)
        return false;
    sl_draft_half *halves = draft->halves.items;
    for (size_t half = 0; half < draft->halves.count; half++)
        if (halves[half].face >= 0) {
            int *known = &neighbors[halves[half].face], seen = halves[halves[half].twin].face + 1;
            *known = *known == NO_NEIGHBOR || *known == seen ? seen : MANY_NEIGHBORS;
        }
    for (size_t half = 0; half < draft->halves.count; half++) {
        int face = halves[half].face;
        if (face >= 0 && neighbors[face] > 0 && neighbors[neighbors[face] - 1] == face + 1)
            halves[half].face = SL_SOLID_NONE;
    }
    sl_context_free(draft->context, neighbors);
    return true;
}

sl_status sl_draft_simplify(sl_draft *draft, double tolerance, sl_error *error) {
    if (!merge_faces(draft, tolerance) || !collapse_short_edges(draft, tolerance))
        return sl_error_no_memory(error);
    for (bool changed = true; changed;) {
        changed = false;
        for (int half = 0; (size_t)half < draft->halves.count; half++)
            while (draft->halves.items[half].face >= 0 &&
                   remove_idle_corner(draft, half, tolerance))
                changed = true;
    }
    return remove_flat_shells(draft) ? SL_OK : sl_error_no_memory(error);
}
