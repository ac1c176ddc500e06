/*
 * Drawing with a BSP tree (Fuchs, Kedem and Naylor). The tree has cut the faces so that, from any
 * eye, a walk gives them from back to front; piercing and cycles were settled by those cuts. It is
 * built in the world, and kept for as long as no triangle moves.
 */
#include <scanlight/bsp.h>

#include "base/error.h"
#include "pipeline/visibility/surfaces/methods.h"
#include "pipeline/visibility/surfaces/parts/sheet.h"
#include "pipeline/visibility/surfaces/parts/world_triangles.h"

struct state {
    sl_world_triangles triangles;
    sl_bsp *tree;
    sl_pieces pieces;
    sl_sheet sheet;
    bool ok;
};

static bool visit(void *data, const sl_bsp_piece *piece) {
    struct state *state = data;
    sl_pieces *pieces = &state->pieces;
    sl_triangle_source source = state->triangles.sources.items[piece->source];
    int facet = sl_facets_find(&pieces->facets, source.instance, source.triangle);
    for (size_t i = 2; state->ok && facet >= 0 && i < piece->count; i++) {
        const sl_vec3 triangle[] = {piece->points[0], piece->points[i - 1], piece->points[i]};
        sl_convex polygon;
        if (sl_convex_project(&pieces->facets, triangle, &polygon))
            state->ok =
                sl_pieces_add(pieces, facet, 0, &polygon) && sl_pieces_settle_facet(pieces, facet);
    }
    return state->ok;
}

static sl_status draw(void *data, sl_render_job *job, sl_error *error) {
    struct state *state = data;
    sl_world_triangles *triangles = &state->triangles;
    if (!sl_world_triangles_update(triangles, job->view) ||
        !sl_facets_build(&state->pieces.facets, job->view) || !sl_pieces_clear(&state->pieces))
        return sl_error_no_memory(error);
    if (triangles->changed || !state->tree) {
        sl_error why = {0};
        sl_bsp_destroy(state->tree);
        state->tree =
            sl_bsp_create(job->context, triangles->corners.items, triangles->sources.count, &why);
        if (!state->tree)
            return sl_error_set(error, why.status, "%s", why.message);
        triangles->changed = false;
    }
    state->ok = true;
    sl_bsp_walk(state->tree, job->view->center, SL_BSP_BACK_TO_FRONT, visit, state);
    return state->ok ? sl_sheet_paint_pieces(&state->sheet, job, &state->pieces, error)
                     : sl_pieces_failure(&state->pieces, error);
}

static void finish(void *data, sl_context *context) {
    struct state *state = data;
    sl_world_triangles_finish(&state->triangles, context);
    sl_bsp_destroy(state->tree);
    sl_pieces_finish(&state->pieces, context);
    sl_sheet_finish(&state->sheet, context);
}

const sl_method sl_method_bsp = {
    .state_size = sizeof(struct state), .draw = draw, .finish = finish};
