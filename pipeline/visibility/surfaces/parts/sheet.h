/*
 * Where the surface methods paint. It holds a band of rows and knows no depth: what is painted
 * later covers what was there. It notes which facet each pixel shows and shades when the band is
 * done, so paint that is covered again costs next to nothing.
 */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_SHEET_H
#define SL_PIPELINE_VISIBILITY_SURFACES_SHEET_H

#include "pipeline/render3d/method.h"
#include "pipeline/visibility/surfaces/parts/pieces.h"
#include "pipeline/visibility/surfaces/parts/stretch.h"

enum {
    SL_SHEET_ROWS = 32
};

/* Sets the bit of each light that a pixel of the stretch lacks. `shadows[0]` is its left end's. */
typedef void sl_shadow_caster(const void *data, const sl_stretch *stretch,
                              const sl_facet_triangle *triangle, uint32_t *shadows);

/* Start one as all zero. */
typedef struct sl_sheet {
    const sl_render_job *job;
    const sl_facets *facets;
    sl_shadow_caster *cast; /* Optional. It is called on any thread. */
    const void *cast_data;
    sl_rect band;
    int rows;
    bool failed;
    SL_ARRAY(struct sl_sheet_cell) cells;
    SL_ARRAY(uint32_t) pixels;
    SL_ARRAY(sl_stretch) veils[SL_SHEET_ROWS]; /* What is see-through, for each row. */
    SL_ARRAY(sl_vec4) colors;                  /* Two rows for each thread. */
    SL_ARRAY(uint32_t) shadows;                /* One. */
} sl_sheet;

/* Use as `start; while (next) paint the band; return status`. `rows` is at most SL_SHEET_ROWS. */
void sl_sheet_start(sl_sheet *sheet, const sl_render_job *job, const sl_facets *facets, int rows);
bool sl_sheet_next(sl_sheet *sheet);
sl_status sl_sheet_status(const sl_sheet *sheet, sl_error *error);
void sl_sheet_finish(sl_sheet *sheet, sl_context *context);

/* The stretch lies within the band. */
void sl_sheet_paint(sl_sheet *sheet, sl_stretch stretch);

/* Paints a convex polygon within `clip`, which is part of the band. */
void sl_sheet_paint_polygon(sl_sheet *sheet, int facet, uint32_t shadows, const sl_vec2 *corners,
                            size_t count, sl_rect clip);

/* Makes the whole picture from the settled pieces. */
sl_status sl_sheet_paint_pieces(sl_sheet *sheet, const sl_render_job *job, const sl_pieces *pieces,
                                sl_error *error);

/* Whether facet `a` shows rather than `b` at a point that both cover. */
static inline bool sl_facet_is_in_front(const sl_facets *facets, int a, int b, sl_vec2 at) {
    int order = sl_facets_compare(facets, &facets->list.items[a], &facets->list.items[b], at);
    return order < 0 || (order == 0 && a < b);
}

/* Sorts a few facets from back to front, as their planes lie at a point. */
static inline void sl_facets_sort_at(const sl_facets *facets, int *ids, size_t count, sl_vec2 at) {
    for (size_t i = 1; i < count; i++)
        for (size_t k = i; k > 0 && sl_facet_is_in_front(facets, ids[k - 1], ids[k], at); k--)
            SL_SWAP(ids[k - 1], ids[k]);
}

#endif
