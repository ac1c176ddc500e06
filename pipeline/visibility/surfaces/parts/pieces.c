#include "pipeline/visibility/surfaces/parts/pieces.h"

#include <scanlight/visible_polygons.h>

#include "base/error.h"
#include "pipeline/math/sort.h"

static size_t limit_of(const sl_pieces *pieces) {
    return pieces->limit ? pieces->limit : SL_MAX_VISIBLE_PIECES;
}

sl_status sl_pieces_failure(const sl_pieces *pieces, sl_error *error) {
    if (!pieces->too_many)
        return sl_error_no_memory(error);
    return sl_error_set(error, SL_ERROR_LIMIT,
                        "the faces fall into more than %zu pieces; use fewer faces, fewer that "
                        "cross, or the z-buffer",
                        limit_of(pieces));
}

bool sl_pieces_clear(sl_pieces *pieces) {
    size_t count = pieces->facets.list.count;
    pieces->context = pieces->facets.view->context;
    pieces->all.count = pieces->settled.count = 0;
    pieces->unused = SL_NO_PIECE;
    pieces->too_many = false;
    if (!SL_ARRAY_RESERVE(pieces->context, &pieces->first, count))
        return false;
    for (size_t i = 0; i < count; i++)
        pieces->first.items[i] = SL_NO_PIECE;
    return true;
}

bool sl_pieces_start(sl_pieces *pieces) {
    sl_facets *facets = &pieces->facets;
    bool ok = sl_pieces_clear(pieces) && sl_nearby_build(&pieces->nearby, facets);
    for (size_t i = 0; ok && i < facets->list.count; i++) {
        sl_convex whole;
        sl_facet_outline(facets, (int)i, &whole);
        ok = sl_pieces_add(pieces, (int)i, 0, &whole);
    }
    return ok;
}

void sl_pieces_finish(sl_pieces *pieces, sl_context *context) {
    sl_facets_finish(&pieces->facets, context);
    sl_nearby_finish(&pieces->nearby, context);
    SL_ARRAY_FINISH(context, &pieces->all);
    SL_ARRAY_FINISH(context, &pieces->first);
    SL_ARRAY_FINISH(context, &pieces->settled);
    SL_ARRAY_FINISH(context, &pieces->sorted);
}

void sl_piece_outline(const sl_piece *piece, sl_convex *polygon) {
    polygon->count = piece->count;
    memcpy(polygon->at, piece->at, sizeof piece->at);
}

static int take_place(sl_pieces *pieces) {
    int place = pieces->unused;
    if (place != SL_NO_PIECE) {
        pieces->unused = pieces->all.items[place].next;
        return place;
    }
    pieces->too_many = pieces->all.count >= limit_of(pieces);
    if (pieces->too_many || !SL_ARRAY_RESERVE(pieces->context, &pieces->all, pieces->all.count + 1))
        return SL_NO_PIECE;
    return (int)pieces->all.count++;
}

static void put_on_list(sl_pieces *pieces, int place) {
    sl_piece *piece = &pieces->all.items[place];
    piece->next = pieces->first.items[piece->facet];
    piece->previous = SL_NO_PIECE;
    if (piece->next != SL_NO_PIECE)
        pieces->all.items[piece->next].previous = place;
    pieces->first.items[piece->facet] = place;
}

bool sl_pieces_add(sl_pieces *pieces, int facet, uint32_t shadows, const sl_convex *polygon) {
    /* A fan about the first corner. */
    for (size_t start = 1; start + 1 < polygon->count; start += SL_PIECE_CORNERS - 2) {
        int place = take_place(pieces);
        if (place == SL_NO_PIECE)
            return false;
        size_t others = SL_MIN(polygon->count - start, (size_t)SL_PIECE_CORNERS - 1);
        sl_piece *piece = &pieces->all.items[place];
        piece->facet = facet;
        piece->shadows = shadows;
        piece->count = (uint8_t)(others + 1);
        piece->marked = false;
        piece->at[0] = polygon->at[0];
        memcpy(&piece->at[1], &polygon->at[start], others * sizeof *piece->at);
        piece->box = sl_corners_box(piece->at, piece->count);
        put_on_list(pieces, place);
    }
    return true;
}

static void take_off_list(sl_pieces *pieces, int place) {
    sl_piece *all = pieces->all.items, *piece = &all[place];
    if (piece->next != SL_NO_PIECE)
        all[piece->next].previous = piece->previous;
    if (piece->previous != SL_NO_PIECE)
        all[piece->previous].next = piece->next;
    else
        pieces->first.items[piece->facet] = piece->next;
}

void sl_pieces_remove(sl_pieces *pieces, int piece) {
    take_off_list(pieces, piece);
    pieces->all.items[piece].next = pieces->unused;
    pieces->unused = piece;
}

bool sl_pieces_settle(sl_pieces *pieces, int piece) {
    take_off_list(pieces, piece);
    return SL_ARRAY_PUSH(pieces->context, &pieces->settled, piece);
}

bool sl_pieces_settle_facet(sl_pieces *pieces, int facet) {
    while (pieces->first.items[facet] != SL_NO_PIECE)
        if (!sl_pieces_settle(pieces, pieces->first.items[facet]))
            return false;
    return true;
}

void sl_pieces_reopen(sl_pieces *pieces) {
    while (pieces->settled.count > 0)
        put_on_list(pieces, pieces->settled.items[--pieces->settled.count]);
}

bool sl_pieces_carve(sl_pieces *pieces, int piece, const sl_convex_parts *parts) {
    int facet = pieces->all.items[piece].facet;
    uint32_t shadows = pieces->all.items[piece].shadows;
    sl_pieces_remove(pieces, piece);
    for (size_t i = 0; i < parts->outside_count; i++)
        if (!sl_pieces_add(pieces, facet, shadows, &parts->outside[i]))
            return false;
    return true;
}

static bool starts_nearer(const void *a, const void *b, const void *data) {
    const sl_facet *facets = data;
    return facets[*(const int *)a].box.min.z < facets[*(const int *)b].box.min.z;
}

bool sl_pieces_sort_facets(sl_pieces *pieces) {
    size_t count = pieces->facets.list.count;
    if (!SL_ARRAY_RESERVE(pieces->context, &pieces->sorted, 2 * count + 1))
        return false;
    int *ids = pieces->sorted.items;
    for (size_t i = 0; i < count; i++)
        ids[i] = (int)i;
    pieces->sorted.count = count;
    sl_merge_sort(ids, ids + count, count, sizeof *ids, starts_nearer, pieces->facets.list.items);
    return true;
}

int sl_pieces_search(const sl_pieces *pieces, int piece, sl_nearby_search *search) {
    const sl_piece *own = &pieces->all.items[piece];
    return sl_nearby_next(&pieces->nearby, search, &pieces->facets.list.items[own->facet], own->box,
                          own->at, own->count);
}
