/*
 * Weiler-Atherton visibility: area subdivision along the polygons' own edges. They are sorted by
 * their nearest points. Each in turn is cut into its parts outside and inside the clip polygons,
 * which are those before it that still show, and what is inside and behind is discarded. What is
 * inside and in front shows that the sort was wrong. It stays, and clips the earlier polygon in a
 * second pass, which does the work of the original's recursion and needs no special case for
 * cycles.
 *
 * A point never loses its last polygon, whatever rounding says: in the first pass nothing clips the
 * earliest, and in the second only what is left of a polygon clips others. Where two pierce, the
 * clip polygon ends at the line where they meet. Remainders are kept as convex pieces, which cut
 * quickly and safely; visible_polygons.c joins them into outlines with holes.
 */
#include "pipeline/visibility/surfaces/weiler_atherton.h"

#include "base/error.h"
#include "pipeline/visibility/surfaces/methods.h"
#include "pipeline/visibility/surfaces/parts/sheet.h"

/* A piece that is being clipped, and how far that has come. Its remainders go on from there. */
typedef struct sl_subject {
    int piece;
    int clip; /* In the second pass, the next piece of the facet that was found last. */
    sl_nearby_search search;
} subject;

/* Whether `window`, a part of facet `front`, hides some of a piece. If so, `parts` says what. */
static bool hides(const sl_pieces *pieces, int front, sl_convex *window, const sl_piece *piece,
                  bool for_camera, sl_convex_parts *parts) {
    const sl_facet *facets = pieces->facets.list.items;
    if (!sl_convex_divide(piece->at, piece->count, window, parts))
        return false;
    int sides = sl_convex_depth_sides(&parts->inside, &pieces->facets, &facets[front],
                                      &facets[piece->facet]);
    if (sides != SL_BOTH_SIDES)
        return sides == SL_INSIDE || (sides == 0 && for_camera && front < piece->facet);
    sl_convex rest;
    sl_blade crossing =
        sl_facets_crossing(&facets[front], &facets[piece->facet], parts->inside.at[0]);
    return (sl_convex_cut(window, crossing, window, &rest) & SL_INSIDE) &&
           sl_convex_divide(piece->at, piece->count, window, parts);
}

/* Divides the subject by the next clip polygon that hides some of it. False if there is none. */
static bool divide_by_next(const sl_pieces *pieces, subject *at, bool for_camera,
                           sl_convex_parts *parts) {
    sl_convex window;
    const sl_piece *all = pieces->all.items, *piece = &all[at->piece];
    for (;;) {
        while (at->clip != SL_NO_PIECE) {
            const sl_piece *clip = &all[at->clip];
            at->clip = clip->next;
            if (!sl_boxes_cross(&clip->box, &piece->box))
                continue;
            sl_piece_outline(clip, &window);
            if (hides(pieces, clip->facet, &window, piece, for_camera, parts))
                return true;
        }
        int front = sl_pieces_search(pieces, at->piece, &at->search);
        if (front < 0)
            return false;
        int first = pieces->first.items[front];
        bool second_pass = at->search.after > 0;
        if (second_pass && (first == SL_NO_PIECE || all[first].next == SL_NO_PIECE)) {
            at->clip = first;
            continue;
        }
        sl_facet_outline(&pieces->facets, front, &window);
        if (!hides(pieces, front, &window, piece, for_camera, parts))
            continue;
        if (!second_pass)
            return true;
        at->clip = first;
    }
}

/* Makes subjects, as far on as `like`, of the pieces of a list from `first` up to `end`. */
static bool add_subjects(sl_weiler_atherton *work, const sl_pieces *pieces, subject like, int first,
                         int end) {
    for (like.piece = first; like.piece != end; like.piece = pieces->all.items[like.piece].next)
        if (!SL_ARRAY_PUSH(pieces->context, &work->subjects, like))
            return false;
    return true;
}

/* Clips a facet by those whose turns are later than `after`: 0 in the first pass. */
static bool clip_facet(sl_weiler_atherton *work, sl_pieces *pieces, int facet, int after) {
    bool for_camera = pieces == &work->seen;
    if (!for_camera && sl_find_seen_facet(work, &pieces->facets.list.items[facet]) < 0)
        return true;
    const int *first = &pieces->first.items[facet];
    work->subjects.count = 0;
    subject at = {.clip = SL_NO_PIECE, .search.after = after};
    bool ok = add_subjects(work, pieces, at, *first, SL_NO_PIECE);
    while (ok && work->subjects.count > 0) {
        sl_convex_parts parts;
        at = work->subjects.items[--work->subjects.count];
        if (!divide_by_next(pieces, &at, for_camera, &parts))
            continue;
        int others = *first == at.piece ? pieces->all.items[at.piece].next : *first;
        ok = sl_pieces_carve(pieces, at.piece, &parts) &&
             add_subjects(work, pieces, at, *first, others);
    }
    return ok;
}

bool sl_remove_hidden(sl_weiler_atherton *work, sl_pieces *pieces) {
    if (!sl_pieces_start(pieces) || !sl_pieces_sort_facets(pieces))
        return false;
    const int *sorted = pieces->sorted.items;
    int count = (int)pieces->sorted.count;
    for (int i = 0; i < count; i++) {
        if (!clip_facet(work, pieces, sorted[i], 0))
            return false;
        if (pieces->facets.list.items[sorted[i]].hides &&
            pieces->first.items[sorted[i]] != SL_NO_PIECE)
            sl_nearby_admit(&pieces->nearby, sorted[i], i + 1);
    }
    /* From the far end, so that what turns out to be hidden is soon out of the searches. */
    for (int i = count; i-- > 0;) {
        if (pieces->first.items[sorted[i]] == SL_NO_PIECE)
            continue;
        if (!clip_facet(work, pieces, sorted[i], i + 1))
            return false;
        if (pieces->first.items[sorted[i]] == SL_NO_PIECE)
            sl_nearby_dismiss(&pieces->nearby, sorted[i]);
    }
    return true;
}

int sl_find_seen_facet(const sl_weiler_atherton *work, const sl_facet *lit) {
    const sl_pieces *seen = &work->seen;
    int facet = sl_facets_find(&seen->facets, lit->instance, lit->triangle);
    return facet >= 0 && seen->facets.list.items[facet].back == lit->back &&
                   seen->first.items[facet] != SL_NO_PIECE
               ? facet
               : -1;
}

sl_status sl_weiler_atherton_run(sl_weiler_atherton *work, const sl_scene_view *view, bool shadows,
                                 sl_error *error) {
    sl_pieces *seen = &work->seen;
    if (!sl_facets_build(&seen->facets, view))
        return sl_error_no_memory(error);
    if (!sl_remove_hidden(work, seen))
        return sl_pieces_failure(seen, error);
    for (int i = 0; shadows && i < view->lighting.count && seen->facets.list.count > 0; i++) {
        sl_status status =
            view->lighting.lights[i].casts_shadow ? sl_cast_shadow_polygons(work, i, error) : SL_OK;
        if (status)
            return status;
    }
    for (size_t i = 0; i < seen->facets.list.count && seen->facets.list.items[i].hides; i++)
        if (!sl_pieces_settle_facet(seen, (int)i))
            return sl_pieces_failure(seen, error);
    return sl_depth_sort_run(&work->sort, seen, NULL) ? SL_OK : sl_pieces_failure(seen, error);
}

void sl_weiler_atherton_finish(sl_weiler_atherton *work, sl_context *context) {
    sl_pieces_finish(&work->seen, context);
    sl_pieces_finish(&work->lit, context);
    sl_depth_sort_finish(&work->sort, context);
    SL_ARRAY_FINISH(context, &work->subjects);
}

struct state {
    sl_weiler_atherton work;
    sl_sheet sheet;
};

static sl_status draw(void *data, sl_render_job *job, sl_error *error) {
    struct state *state = data;
    sl_status status = sl_weiler_atherton_run(&state->work, job->view,
                                              job->options->shadows > SL_SHADOWS_NONE, error);
    return status ? status : sl_sheet_paint_pieces(&state->sheet, job, &state->work.seen, error);
}

static void finish(void *data, sl_context *context) {
    struct state *state = data;
    sl_weiler_atherton_finish(&state->work, context);
    sl_sheet_finish(&state->sheet, context);
}

const sl_method sl_method_weiler_atherton = {
    .state_size = sizeof(struct state), .draw = draw, .finish = finish};
