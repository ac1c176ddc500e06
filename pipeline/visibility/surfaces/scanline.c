/*
 * Scan-line visibility (Bouknight, Watkins). A table sorted by y feeds the list of facets that the
 * current row meets. Their edges cross the row at places that are sorted by x, and between two
 * crossings the same facets are "in", so the nearest is found once for the whole span.
 * Where many are in, those that stay behind the nearest are set aside until it ends.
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
    ROWS_AT_ONCE = 4, /* So that several threads can shade. */
    FEW = 4           /* Facets in at once, which are not worth setting aside. */
};

/* The row where a facet starts. */
struct entry {
    int y, facet;
};

/* A facet on the current row, and the column where it ends. */
struct segment {
    int facet, right;
};

struct column {
    int first;    /* The segments that start here are a list through `next`. */
    bool crossed; /* A segment starts or ends here. */
};

struct state {
    sl_context *context;
    sl_facets facets;
    sl_sheet sheet;
    sl_span_shadows shadows;
    SL_ARRAY(struct entry) table;
    size_t entered; /* How much of the table. */
    SL_ARRAY(int) active, next, layers;
    SL_ARRAY(struct column) columns;
    SL_ARRAY(struct segment) segments, in, aside;
    struct segment cover; /* What enters behind it, and stays so, is set aside. */
    int recall;           /* The column where they are looked at again. */
    size_t crowd;         /* How many may be in before a new cover is chosen. */
};

static bool comes_first(const void *a, const void *b, const void *data) {
    (void)data;
    return ((const struct entry *)a)->y < ((const struct entry *)b)->y;
}

static bool make_table(struct state *state, int width) {
    size_t count = state->facets.list.count;
    if (!SL_ARRAY_RESERVE(state->context, &state->table, 2 * count + 1) ||
        !SL_ARRAY_RESERVE(state->context, &state->columns, (size_t)width + 1))
        return false;
    struct entry *table = state->table.items;
    for (size_t i = 0; i < count; i++)
        table[i] = (struct entry){sl_first_row(state->facets.list.items[i].box.min.y), (int)i};
    sl_merge_sort(table, table + count, count, sizeof *table, comes_first, NULL);
    state->table.count = count;
    state->entered = state->active.count = 0;
    return true;
}

static bool update_active(struct state *state, int y) {
    for (; state->entered < state->table.count && state->table.items[state->entered].y <= y;
         state->entered++)
        if (!SL_ARRAY_PUSH(state->context, &state->active,
                           state->table.items[state->entered].facet))
            return false;
    size_t kept = 0;
    for (size_t i = 0; i < state->active.count; i++)
        if (state->facets.list.items[state->active.items[i]].box.max.y > sl_sample_point(0, y).y)
            state->active.items[kept++] = state->active.items[i];
    state->active.count = kept;
    return SL_ARRAY_RESERVE(state->context, &state->segments, kept) &&
           SL_ARRAY_RESERVE(state->context, &state->next, kept) &&
           SL_ARRAY_RESERVE(state->context, &state->aside, kept) &&
           SL_ARRAY_RESERVE(state->context, &state->in, kept) &&
           SL_ARRAY_RESERVE(state->context, &state->layers, 2 * kept);
}

/* A bucket sort by x. */
static void find_crossings(struct state *state, int y) {
    struct column *columns = state->columns.items;
    sl_rect band = state->sheet.band;
    for (int x = 0; x <= band.width; x++)
        columns[x] = (struct column){-1, false};
    for (size_t i = 0; i < state->active.count; i++) {
        sl_stretch stretch = {state->active.items[i], y, band.x, band.x + band.width, 0};
        const sl_facet *facet = &state->facets.list.items[stretch.facet];
        if (!sl_stretch_narrow(&stretch, &state->facets.corners.items[facet->first], facet->count))
            continue;
        state->segments.items[i] = (struct segment){stretch.facet, stretch.right};
        state->next.items[i] = columns[stretch.left - band.x].first;
        columns[stretch.left - band.x] = (struct column){(int)i, true};
        columns[stretch.right - band.x].crossed = true;
    }
}

/* What a pixel shows, from back to front: the nearest opaque facet, and those in front of it. */
static size_t find_layers(const struct state *state, sl_vec2 at, int *layers) {
    const sl_facets *facets = &state->facets;
    size_t count = 0;
    int nearest = -1;
    for (size_t i = 0; i < state->in.count; i++) {
        int id = state->in.items[i].facet;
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

static bool stays_hidden(const struct state *state, struct segment segment, int x, int y) {
    struct segment cover = state->cover;
    return cover.right > x && cover.facet != segment.facet &&
           sl_facet_is_in_front(&state->facets, cover.facet, segment.facet,
                                sl_sample_point(x, y)) &&
           sl_facet_is_in_front(&state->facets, cover.facet, segment.facet,
                                sl_sample_point(SL_MIN(cover.right, segment.right) - 1, y));
}

static void enter(struct state *state, struct segment segment, int x, int y) {
    if (!stays_hidden(state, segment, x, y))
        state->in.items[state->in.count++] = segment;
    else if (segment.right > state->cover.right)
        state->aside.items[state->aside.count++] = segment;
}

static void choose_cover(struct state *state, int x, int y) {
    const sl_facets *facets = &state->facets;
    const struct segment *in = state->in.items, *nearest = NULL;
    size_t count = state->in.count;
    for (size_t i = 0; i < count; i++)
        if (facets->list.items[in[i].facet].hides &&
            (!nearest ||
             sl_facet_is_in_front(facets, in[i].facet, nearest->facet, sl_sample_point(x, y))))
            nearest = &in[i];
    if (nearest) {
        state->cover = *nearest;
        state->recall =
            state->aside.count > 0 ? SL_MIN(state->recall, nearest->right) : nearest->right;
        state->in.count = 0;
        for (size_t i = 0; i < count; i++)
            enter(state, in[i], x, y);
    }
    state->crowd = 2 * state->in.count + FEW;
}

/* Brings the list of those that are in up to a column. */
static void cross(struct state *state, int x, int y) {
    struct segment *in = state->in.items;
    if (x == state->recall) {
        while (state->aside.count > 0)
            in[state->in.count++] = state->aside.items[--state->aside.count];
        state->cover.right = x;
        state->crowd = FEW;
    }
    size_t kept = 0;
    for (size_t i = 0; i < state->in.count; i++)
        if (in[i].right > x)
            in[kept++] = in[i];
    state->in.count = kept;
    for (int i = state->columns.items[x - state->sheet.band.x].first; i >= 0;
         i = state->next.items[i])
        enter(state, state->segments.items[i], x, y);
    if (state->in.count > state->crowd)
        choose_cover(state, x, y);
}

static void scan_row(struct state *state, int y) {
    sl_rect band = state->sheet.band;
    find_crossings(state, y);
    state->in.count = state->aside.count = 0;
    state->recall = state->cover.right = band.x;
    for (int x = band.x, left = x; x <= band.x + band.width; x++) {
        if (!state->columns.items[x - band.x].crossed && x != state->recall)
            continue;
        if (state->in.count > 0)
            resolve_span(state, y, left, x);
        cross(state, x, y);
        left = x;
    }
}

static sl_status draw(void *data, sl_render_job *job, sl_error *error) {
    struct state *state = data;
    sl_sheet *sheet = &state->sheet;
    bool shadows = job->options->shadows > SL_SHADOWS_NONE;
    state->context = job->context;
    if (!sl_facets_build(&state->facets, job->view) || !make_table(state, job->visible.width) ||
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
    SL_ARRAY_FINISH(context, &state->segments);
    SL_ARRAY_FINISH(context, &state->columns);
    SL_ARRAY_FINISH(context, &state->aside);
    SL_ARRAY_FINISH(context, &state->active);
    SL_ARRAY_FINISH(context, &state->in);
    SL_ARRAY_FINISH(context, &state->layers);
    SL_ARRAY_FINISH(context, &state->next);
}

const sl_method sl_method_scanline = {
    .state_size = sizeof(struct state), .draw = draw, .finish = finish};
