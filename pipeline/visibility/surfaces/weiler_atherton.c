/*
 * Weiler-Atherton visibility: area subdivision along the polygons' own edges. They are sorted by
 * their nearest points. The nearest is the clip polygon; each of the others is cut into its parts
 * outside and inside it, and what is inside and behind is discarded. What is inside and in front
 * shows that the sort was wrong. It stays, and cuts the clip polygon when its own turn comes, which
 * does the work of the original's recursion and needs no special case for cycles.
 *
 * Only what is left of a polygon clips others, so a point never loses its last polygon. Where two
 * pierce, the clip polygon ends at the line where they meet. Remainders are kept as convex pieces,
 * which cut quickly and safely; visible_polygons.c joins them into outlines with holes.
 */
#include "pipeline/visibility/surfaces/weiler_atherton.h"

#include "base/error.h"
#include "pipeline/visibility/surfaces/methods.h"
#include "pipeline/visibility/surfaces/parts/sheet.h"

static bool clip_piece(sl_pieces *pieces, int clip_id, int subject_id, bool hides_in_plane) {
    const sl_piece *clip = &pieces->all.items[clip_id], *subject = &pieces->all.items[subject_id];
    const sl_facet *front = &pieces->facets.list.items[clip->facet];
    const sl_facet *back = &pieces->facets.list.items[subject->facet];
    sl_convex window, outline, inside;
    sl_piece_outline(clip, &window);
    sl_piece_outline(subject, &outline);
    if (!sl_convex_overlap(&outline, &window, &inside))
        return true;
    int sides = sl_convex_depth_sides(&inside, &pieces->facets, front, back);
    if (sides == SL_OUTSIDE || (sides == 0 && !hides_in_plane))
        return true;
    if (sides == SL_BOTH_SIDES) {
        sl_convex rest;
        sl_blade crossing = sl_facets_crossing(front, back, inside.at[0]);
        if (!(sl_convex_cut(&window, crossing, &window, &rest) & SL_INSIDE) ||
            !sl_convex_overlap(&outline, &window, &inside))
            return true;
    }
    return sl_pieces_carve(pieces, subject_id, &window, &inside);
}

static bool clip_facet(sl_pieces *pieces, int clip, int facet, bool first_in_plane_hides) {
    bool hides_in_plane = first_in_plane_hides && pieces->all.items[clip].facet < facet;
    sl_box2 box = pieces->all.items[clip].box;
    for (int subject = pieces->first.items[facet], next; subject != SL_NO_PIECE; subject = next) {
        next = pieces->all.items[subject].next;
        if (sl_boxes_cross(&box, &pieces->all.items[subject].box) &&
            !clip_piece(pieces, clip, subject, hides_in_plane))
            return false;
    }
    return true;
}

static bool is_behind(const sl_facets *facets, const sl_piece *piece, const sl_facet *facet) {
    const sl_facet *own = &facets->list.items[piece->facet];
    return sl_facet_is_behind(facets, own, facet, piece->at, piece->count) ||
           sl_facet_is_behind(facets, own, facet, &facets->corners.items[facet->first],
                              facet->count);
}

static bool clip_others(sl_pieces *pieces, int clip, bool first_in_plane_hides) {
    const sl_facets *facets = &pieces->facets;
    sl_nearby_search search = {0};
    for (int other; (other = sl_pieces_search(pieces, clip, &search)) >= 0;)
        if (other != pieces->all.items[clip].facet && pieces->first.items[other] != SL_NO_PIECE &&
            !is_behind(facets, &pieces->all.items[clip], &facets->list.items[other]) &&
            !clip_facet(pieces, clip, other, first_in_plane_hides))
            return false;
    return true;
}

bool sl_remove_hidden(sl_pieces *pieces, bool first_in_plane_hides) {
    if (!sl_pieces_start(pieces) || !sl_pieces_sort_facets(pieces))
        return false;
    for (size_t i = 0; i < pieces->sorted.count; i++) {
        int facet = pieces->sorted.items[i];
        if (!pieces->facets.list.items[facet].hides)
            continue;
        for (int clip = pieces->first.items[facet]; clip != SL_NO_PIECE;
             clip = pieces->all.items[clip].next)
            if (!clip_others(pieces, clip, first_in_plane_hides))
                return false;
    }
    return true;
}

sl_status sl_weiler_atherton_run(sl_weiler_atherton *work, const sl_scene_view *view, bool shadows,
                                 sl_error *error) {
    sl_pieces *seen = &work->seen;
    if (!sl_facets_build(&seen->facets, view))
        return sl_error_no_memory(error);
    if (!sl_remove_hidden(seen, true))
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
