/*
 * Scan-line visibility (Bouknight, Watkins). A table sorted by y feeds the list of facets that the
 * current row meets. Their edges cross the row at places that are sorted by x, and between two
 * crossings the same facets are "in", so the nearest is found once for the whole span.
 *
 * Faces that pierce change places within a span. Depth is linear along it, so it is simple if both
 * of its ends show the same; otherwise it is halved. No depth is stored, and only a few rows of
 * color: memory goes by the faces and the width of the picture, not by its area.
 */
#include "base/error.h"
#include "pipeline/math/sort.h"
#include "pipeline/visibility/surfaces/methods.h"
#include "pipeline/visibility/surfaces/scanline_shadows.h"

enum {
    ROWS_AT_ONCE = 4 /* So that several threads can shade. */
};

/* Where a facet starts or ends: in the table at a row, and on a row at a column. */
struct crossing {
    int at, facet;
    bool enters;
};

struct state {
    sl_context *context;
    sl_facets facets;
    sl_sheet sheet;
    sl_span_shadows shadows;
    SL_ARRAY(struct crossing) table, crossings;
    size_t entered; /* How much of the table. */
    SL_ARRAY(int) active, in, layers;
    SL_ARRAY(int) places; /* For each facet that is in, where it is in that list. */
};

static bool comes_first(const void *a, const void *b, const void *data) {
    (void)data;
    return ((const struct crossing *)a)->at < ((const struct crossing *)b)->at;
}

/* There is room for twice as many. */
static void sort_crossings(struct crossing *crossings, size_t count) {
    sl_merge_sort(crossings, crossings + count, count, sizeof *crossings, comes_first, NULL);
}

static bool make_table(struct state *state) {
    size_t count = state->facets.list.count;
    if (!SL_ARRAY_RESERVE(state->context, &state->table, 2 * count + 1) ||
        !SL_ARRAY_RESERVE(state->context, &state->places, count))
        return false;
    for (size_t i = 0; i < count; i++)
        state->table.items[i] =
            (struct crossing){sl_first_row(state->facets.list.items[i].box.min.y), (int)i, true};
    sort_crossings(state->table.items, count);
    state->table.count = count;
    state->entered = state->active.count = 0;
    return true;
}

static bool update_active(struct state *state, int y) {
    for (; state->entered < state->table.count && state->table.items[state->entered].at <= y;
         state->entered++)
        if (!SL_ARRAY_PUSH(state->context, &state->active,
                           state->table.items[state->entered].facet))
            return false;
    size_t kept = 0;
    for (size_t i = 0; i < state->active.count; i++)
        if (state->facets.list.items[state->active.items[i]].box.max.y > sl_sample_point(0, y).y)
            state->active.items[kept++] = state->active.items[i];
    state->active.count = kept;
    return SL_ARRAY_RESERVE(state->context, &state->crossings, 4 * kept + 1) &&
           SL_ARRAY_RESERVE(state->context, &state->in, kept) &&
           SL_ARRAY_RESERVE(state->context, &state->layers, 2 * kept);
}

static size_t find_crossings(struct state *state, int y) {
    struct crossing *crossings = state->crossings.items;
    sl_rect band = state->sheet.band;
    size_t count = 0;
    for (size_t i = 0; i < state->active.count; i++) {
        sl_stretch stretch = {state->active.items[i], y, band.x, band.x + band.width, 0};
        const sl_facet *facet = &state->facets.list.items[stretch.facet];
        if (sl_stretch_narrow(&stretch, &state->facets.corners.items[facet->first], facet->count)) {
            crossings[count++] = (struct crossing){stretch.left, stretch.facet, true};
            crossings[count++] = (struct crossing){stretch.right, stretch.facet, false};
        }
    }
    sort_crossings(crossings, count);
    return count;
}

/* What a pixel shows, from back to front: the nearest opaque facet, and those in front of it. */
static size_t find_layers(const struct state *state, sl_vec2 at, int *layers) {
    const sl_facets *facets = &state->facets;
    size_t count = 0;
    int nearest = -1;
    for (size_t i = 0; i < state->in.count; i++) {
        int id = state->in.items[i];
        if (!facets->list.items[id].hides)
            layers[count++] = id;
        else if (nearest < 0 || sl_facet_is_in_front(facets, id, nearest, at))
            nearest = id;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (nearest < 0 || sl_facet_is_in_front(facets, layers[i], nearest, at))
            layers[kept++] = layers[i];
    if (nearest >= 0)
        layers[kept++] = nearest;
    sl_facets_sort_at(facets, layers, kept, at);
    return kept;
}

static void resolve_span(struct state *state, int y, int left, int right) {
    int *at_left = state->layers.items, *at_right = at_left + state->in.count;
    for (int end; left < right; left = end) {
        size_t count = find_layers(state, sl_sample_point(left, y), at_left);
        for (end = right; end - left > 1; end = left + (end - left) / 2)
            if (find_layers(state, sl_sample_point(end - 1, y), at_right) == count &&
                memcmp(at_left, at_right, count * sizeof *at_left) == 0)
                break;
        for (size_t i = 0; i < count; i++)
            sl_sheet_paint(&state->sheet, (sl_stretch){at_left[i], y, left, end, 0});
    }
}

static void scan_row(struct state *state, int y) {
    size_t count = find_crossings(state, y);
    int *in = state->in.items, *places = state->places.items;
    state->in.count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct crossing *crossing = &state->crossings.items[i];
        if (state->in.count > 0)
            resolve_span(state, y, crossing[-1].at, crossing->at);
        if (crossing->enters) {
            places[crossing->facet] = (int)state->in.count;
            in[state->in.count++] = crossing->facet;
        } else {
            int last = in[--state->in.count];
            places[last] = places[crossing->facet];
            in[places[last]] = last;
        }
    }
}

static sl_status draw(void *data, sl_render_job *job, sl_error *error) {
    struct state *state = data;
    sl_sheet *sheet = &state->sheet;
    bool shadows = job->options->shadows > SL_SHADOWS_NONE;
    state->context = job->context;
    if (!sl_facets_build(&state->facets, job->view) || !make_table(state) ||
        (shadows && !sl_span_shadows_prepare(&state->shadows, &state->facets)))
        return sl_error_no_memory(error);
    sheet->cast = shadows ? sl_span_shadows_cast : NULL;
    sheet->cast_data = &state->shadows;
    sl_sheet_start(sheet, job, &state->facets, ROWS_AT_ONCE);
    while (sl_sheet_next(sheet)) {
        for (int y = sheet->band.y; y < sheet->band.y + sheet->band.height; y++) {
            if (!update_active(state, y))
                return sl_error_no_memory(error);
            scan_row(state, y);
        }
    }
    return sl_sheet_status(sheet, error);
}

static void finish(void *data, sl_context *context) {
    struct state *state = data;
    sl_facets_finish(&state->facets, context);
    sl_sheet_finish(&state->sheet, context);
    sl_span_shadows_finish(&state->shadows, context);
    SL_ARRAY_FINISH(context, &state->table);
    SL_ARRAY_FINISH(context, &state->crossings);
    SL_ARRAY_FINISH(context, &state->active);
    SL_ARRAY_FINISH(context, &state->in);
    SL_ARRAY_FINISH(context, &state->layers);
    SL_ARRAY_FINISH(context, &state->places);
}

const sl_method sl_method_scanline = {
    .state_size = sizeof(struct state), .draw = draw, .finish = finish};
