/* Facets cut into convex pieces, for the methods that split polygons. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_PIECES_H
#define SL_PIPELINE_VISIBILITY_SURFACES_PIECES_H

#include "pipeline/visibility/surfaces/parts/convex.h"
#include "pipeline/visibility/surfaces/parts/nearby.h"

enum {
    SL_PIECE_CORNERS = 7,
    SL_NO_PIECE = -1
};

typedef struct sl_piece {
    sl_box2 box;
    int next, previous; /* Among the open pieces of its facet. */
    int facet;
    uint32_t shadows; /* A bit for each light that does not reach it. */
    uint8_t count;
    bool marked; /* For the method's own use; false at first. */
    sl_vec2 at[SL_PIECE_CORNERS];
} sl_piece;

/*
 * A piece is open, and on the list of its facet, until it is removed or settled. Start a set as all
 * zero. Adding may move `all`, so pieces are known by their places in it.
 */
typedef struct sl_pieces {
    sl_facets facets;
    sl_nearby nearby;
    sl_context *context;
    SL_ARRAY(sl_piece) all;
    SL_ARRAY(int) first;   /* For each facet. */
    SL_ARRAY(int) settled; /* In the order to paint them in. */
    SL_ARRAY(int) sorted;  /* See sl_pieces_sort_facets(). */
    int unused;            /* A list of places in `all`. */
    size_t limit;          /* 0 means SL_MAX_VISIBLE_PIECES. */
    bool too_many;
} sl_pieces;

/* Every call that gives a bool has failed if that is false. This tells why. */
sl_status sl_pieces_failure(const sl_pieces *pieces, sl_error *error);

/* After the facets are built: no pieces; or each facet whole, with the index ready. */
bool sl_pieces_clear(sl_pieces *pieces);
bool sl_pieces_start(sl_pieces *pieces);
void sl_pieces_finish(sl_pieces *pieces, sl_context *context);

/* Puts a polygon at the start of its facet's list; one with many corners as several pieces. */
bool sl_pieces_add(sl_pieces *pieces, int facet, uint32_t shadows, const sl_convex *polygon);
void sl_pieces_remove(sl_pieces *pieces, int piece);
bool sl_pieces_settle(sl_pieces *pieces, int piece);
bool sl_pieces_settle_facet(sl_pieces *pieces, int facet);
void sl_pieces_reopen(sl_pieces *pieces); /* All that are settled. */

/* Replaces a piece with its parts outside a window. */
bool sl_pieces_carve(sl_pieces *pieces, int piece, const sl_convex_parts *parts);

/* Fills `sorted` with the facets, by their nearest points. */
bool sl_pieces_sort_facets(sl_pieces *pieces);

/* The next facet that has been admitted to `nearby` and may hide some of a piece, or -1. */
int sl_pieces_search(const sl_pieces *pieces, int piece, sl_nearby_search *search);

void sl_piece_outline(const sl_piece *piece, sl_convex *polygon);

/* Whether two boxes share more than a side. */
static inline bool sl_boxes_cross(const sl_box2 *a, const sl_box2 *b) {
    return a->min.x < b->max.x && b->min.x < a->max.x && a->min.y < b->max.y && b->min.y < a->max.y;
}

#endif
