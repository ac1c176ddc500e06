/*
 * The painter's algorithm (Newell, Newell and Sancha). Polygons are sorted by depth and painted
 * from far to near. A polygon P takes its place in that order once ever dearer tests have shown
 * that no unplaced Q obscures it. If they all fail, Q is moved ahead of P, marked, and tried in its
 * turn.
 *
 * Meeting a marked polygon again means a cycle, and one of its members is cut in two. Of two that
 * pierce each other, one is cut along the line where they meet. In one plane, the first in the
 * scene is painted last. An index offers only the Q that may be in front of P.
 *
 * The order is built from its near end. One bit a pixel then tells which conflicts lie behind what
 * is placed already, and those need no cut; among tangled faces that is most of them.
 */
#include "pipeline/visibility/surfaces/painter.h"

#include "base/error.h"
#include "pipeline/visibility/surfaces/methods.h"
#include "pipeline/visibility/surfaces/parts/sheet.h"

/* How far a piece's tests have come. One that is passed stays passed, also for its parts. */
typedef struct sl_depth_trial {
    int facet; /* Whose pieces it is being tested against, or -1. */
    sl_nearby_search search;
} trial;

enum {
    FEW_ROWS = 16
};

enum verdict {
    CLEAR,
    OBSCURED,
    PIERCES
};

enum outcome {
    UNCUT,
    CUT,
    FAILED
};

static const sl_facet *facet_of(const sl_pieces *pieces, const sl_piece *piece) {
    return &pieces->facets.list.items[piece->facet];
}

static enum verdict test(const sl_depth_sort *sort, const sl_piece *p, const sl_piece *q) {
    const sl_facets *facets = &sort->pieces->facets;
    const sl_facet *of_p = facet_of(sort->pieces, p), *of_q = facet_of(sort->pieces, q);
    /* Their extents in x, or in y, are apart. Q is behind P's plane. P is in front of Q's. */
    if (!sl_boxes_cross(&p->box, &q->box) ||
        sl_facet_is_behind(facets, of_q, of_p, q->at, q->count) ||
        sl_facet_is_behind(facets, of_q, of_p, p->at, p->count))
        return CLEAR;
    /* Their projections do not overlap. */
    sl_convex outline, rest;
    sl_convex_parts parts;
    sl_convex *shared = &parts.inside;
    sl_piece_outline(q, &outline);
    if (!sl_convex_divide(p->at, p->count, &outline, &parts))
        return CLEAR;
    /* Where they do overlap, depth tells the truth, which spares most of the classic cuts. */
    int sides = sl_convex_depth_sides(shared, facets, of_q, of_p);
    if (sides == SL_BOTH_SIDES)
        sides = sl_convex_cut(shared, sl_facets_crossing(of_q, of_p, shared->at[0]), shared, &rest);
    else if (sides == 0 && q->facet < p->facet)
        sides = SL_INSIDE;
    if (!(sides & SL_INSIDE))
        return CLEAR;
    /* Asking whether a large conflict shows costs more than moving Q ahead, but less than a cut. */
    sl_box2 box = sl_convex_box(shared);
    if (sides == SL_INSIDE && !q->marked && box.max.y - box.min.y > FEW_ROWS)
        return OBSCURED;
    if (!sl_coverage_is_open(sort->coverage, shared))
        return CLEAR;
    return sides == SL_BOTH_SIDES && sl_coverage_is_open(sort->coverage, &rest) ? PIERCES
                                                                                : OBSCURED;
}

/* The next piece that keeps the tried one from being placed, or SL_NO_PIECE. */
static int find_obstacle(const sl_depth_sort *sort, int id, enum verdict *verdict) {
    trial *tried = &sort->trials.items[id];
    const sl_pieces *pieces = sort->pieces;
    const sl_piece *all = pieces->all.items, *p = &all[id];
    for (; tried->facet >= 0 || (tried->facet = sl_pieces_search(pieces, id, &tried->search)) >= 0;
         tried->facet = -1) {
        /* The index has made the first test, whether their extents in depth are apart. */
        int q = tried->facet == p->facet ? SL_NO_PIECE : pieces->first.items[tried->facet];
        for (; q != SL_NO_PIECE; q = all[q].next)
            if ((*verdict = test(sort, p, &all[q])) != CLEAR)
                return q;
    }
    return SL_NO_PIECE;
}

static void dismiss_if_done(sl_pieces *pieces, int facet) {
    if (pieces->first.items[facet] == SL_NO_PIECE)
        sl_nearby_dismiss(&pieces->nearby, facet);
}

static bool move_ahead(sl_depth_sort *sort, int id) {
    sl_piece *piece = &sort->pieces->all.items[id];
    sl_convex outline;
    sl_piece_outline(piece, &outline);
    if (!sl_coverage_is_open(sort->coverage, &outline)) {
        sl_pieces_remove(sort->pieces, id);
        dismiss_if_done(sort->pieces, piece->facet);
        return true;
    }
    piece->marked = true;
    return SL_ARRAY_PUSH(sort->pieces->context, &sort->waiting, id);
}

/* Cutting a marked piece also suspends the trials that were begun for its sake. */
static enum outcome cut(sl_depth_sort *sort, int id, sl_blade blade) {
    sl_pieces *pieces = sort->pieces;
    sl_piece piece = pieces->all.items[id];
    sl_convex inside, outside;
    sl_piece_outline(&piece, &inside);
    if (sl_convex_cut(&inside, blade, &inside, &outside) != SL_BOTH_SIDES)
        return UNCUT;
    while (pieces->all.items[id].marked)
        pieces->all.items[sort->waiting.items[--sort->waiting.count]].marked = false;
    sl_pieces_remove(pieces, id);
    trial so_far = sort->trials.items[id];
    int others = pieces->first.items[piece.facet];
    if (!sl_pieces_add(pieces, piece.facet, piece.shadows, &inside) ||
        !sl_pieces_add(pieces, piece.facet, piece.shadows, &outside) ||
        !SL_ARRAY_RESERVE(pieces->context, &sort->trials, pieces->all.count))
        return FAILED;
    for (int part = pieces->first.items[piece.facet]; part != others;
         part = pieces->all.items[part].next)
        sort->trials.items[part] = so_far;
    sort->trials.count = pieces->all.count;
    return CUT;
}

static enum outcome cut_by_plane(sl_depth_sort *sort, int id, int other) {
    const sl_pieces *pieces = sort->pieces;
    const sl_piece *piece = &pieces->all.items[id];
    const sl_facet *own = facet_of(pieces, piece);
    const sl_facet *cutter = facet_of(pieces, &pieces->all.items[other]);
    sl_convex outline;
    sl_piece_outline(piece, &outline);
    if (sl_convex_depth_sides(&outline, &pieces->facets, own, cutter) != SL_BOTH_SIDES)
        return UNCUT;
    return cut(sort, id, sl_facets_crossing(own, cutter, outline.at[0]));
}

/* By a plane through the eye, for cycles that the polygons' own planes do not break. */
static enum outcome cut_by_edge(sl_depth_sort *sort, int id, int other) {
    sl_convex outline;
    sl_piece_outline(&sort->pieces->all.items[other], &outline);
    enum outcome outcome = UNCUT;
    for (size_t i = 0; outcome == UNCUT && i < outline.count; i++)
        outcome = cut(sort, id, sl_convex_edge(&outline, i));
    return outcome;
}

static double size_of(const sl_piece *piece) {
    return piece->box.max.x - piece->box.min.x + piece->box.max.y - piece->box.min.y;
}

/* Cuts the smaller of the two if it can, so that a floor is not shredded by all that stands in it.
 */
static enum outcome cut_either(sl_depth_sort *sort, int p, int q,
                               enum outcome (*cut_by)(sl_depth_sort *sort, int id, int other)) {
    if (size_of(&sort->pieces->all.items[q]) < size_of(&sort->pieces->all.items[p]))
        SL_SWAP(p, q);
    enum outcome outcome = cut_by(sort, p, q);
    return outcome == UNCUT ? cut_by(sort, q, p) : outcome;
}

/* The cycle runs from `first` through the later trials, and back to it. */
static enum outcome break_cycle(sl_depth_sort *sort, int first) {
    for (int by_edge = 0; by_edge < 2; by_edge++) {
        int q = first;
        size_t at = sort->waiting.count;
        do {
            int p = sort->waiting.items[--at];
            enum outcome outcome = cut_either(sort, p, q, by_edge ? cut_by_edge : cut_by_plane);
            if (outcome != UNCUT)
                return outcome;
            q = p;
        } while (q != first);
    }
    return UNCUT;
}

static bool place(sl_depth_sort *sort) {
    int id = sort->waiting.items[--sort->waiting.count];
    const sl_piece *piece = &sort->pieces->all.items[id];
    if (sort->coverage && facet_of(sort->pieces, piece)->hides) {
        sl_convex outline;
        sl_piece_outline(piece, &outline);
        sl_coverage_add(sort->coverage, &outline);
    }
    bool ok = sl_pieces_settle(sort->pieces, id);
    dismiss_if_done(sort->pieces, piece->facet);
    return ok;
}

static bool step(sl_depth_sort *sort) {
    sl_pieces *pieces = sort->pieces;
    enum verdict verdict = CLEAR;
    int p = sort->waiting.items[sort->waiting.count - 1], q = find_obstacle(sort, p, &verdict);
    if (q == SL_NO_PIECE)
        return place(sort);
    enum outcome outcome = verdict == PIERCES ? cut_either(sort, p, q, cut_by_plane) : UNCUT;
    if (outcome == UNCUT && !pieces->all.items[q].marked)
        return move_ahead(sort, q);
    if (outcome == UNCUT)
        outcome = break_cycle(sort, q);
    /* What cannot be cut has one outline and nearly one plane, so any order will do. */
    if (outcome == UNCUT)
        sort->trials.items[p].facet = -1;
    return outcome != FAILED;
}

bool sl_depth_sort_run(sl_depth_sort *sort, sl_pieces *pieces, sl_coverage *coverage) {
    size_t first = pieces->settled.count;
    sort->pieces = pieces;
    sort->coverage = coverage;
    sort->waiting.count = 0;
    bool ok = sl_pieces_sort_facets(pieces) &&
              SL_ARRAY_RESERVE(pieces->context, &sort->trials, pieces->all.count);
    for (sort->trials.count = 0; ok && sort->trials.count < pieces->all.count;)
        sort->trials.items[sort->trials.count++] = (trial){.facet = -1};
    for (int i = 0; i < (int)pieces->facets.list.count; i++) {
        sl_nearby_admit(&pieces->nearby, i, 1);
        dismiss_if_done(pieces, i);
    }
    for (size_t i = 0; ok && i < pieces->sorted.count; i++) {
        const int *nearest = &pieces->first.items[pieces->sorted.items[i]];
        while (ok && (sort->waiting.count > 0 || *nearest != SL_NO_PIECE))
            ok = sort->waiting.count > 0 ? step(sort) : move_ahead(sort, *nearest);
    }
    for (size_t last = pieces->settled.count; first + 1 < last; first++, last--)
        SL_SWAP(pieces->settled.items[first], pieces->settled.items[last - 1]);
    return ok;
}

void sl_depth_sort_finish(sl_depth_sort *sort, sl_context *context) {
    SL_ARRAY_FINISH(context, &sort->waiting);
    SL_ARRAY_FINISH(context, &sort->trials);
}

struct state {
    sl_pieces pieces;
    sl_depth_sort sort;
    sl_coverage coverage;
    sl_sheet sheet;
};

static sl_status draw(void *data, sl_render_job *job, sl_error *error) {
    struct state *state = data;
    if (!sl_facets_build(&state->pieces.facets, job->view) ||
        !sl_coverage_start(&state->coverage, job->context, job->visible))
        return sl_error_no_memory(error);
    if (!sl_pieces_start(&state->pieces) ||
        !sl_depth_sort_run(&state->sort, &state->pieces, &state->coverage))
        return sl_pieces_failure(&state->pieces, error);
    return sl_sheet_paint_pieces(&state->sheet, job, &state->pieces, error);
}

static void finish(void *data, sl_context *context) {
    struct state *state = data;
    sl_pieces_finish(&state->pieces, context);
    sl_depth_sort_finish(&state->sort, context);
    SL_ARRAY_FINISH(context, &state->coverage.covered);
    sl_sheet_finish(&state->sheet, context);
}

const sl_method sl_method_painter = {
    .state_size = sizeof(struct state), .draw = draw, .finish = finish};
