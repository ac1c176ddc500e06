/*
 * Warnock's area subdivision. A facet is disjoint from a square of the picture, surrounds it, or
 * covers part of it. All that lies behind an opaque surrounder is dropped. If no more than one
 * partial facet is left, and the planes do not cross within the square, it is simple and is
 * painted. Otherwise its four quarters inherit the list.
 *
 * A square is measured between the sample points of its corner pixels. One pixel is thus a point,
 * which every facet either surrounds or misses, so subdivision ends there: after at most 14 levels,
 * since no picture is larger than SL_MAX_SURFACE_SIZE.
 */
#include "base/error.h"
#include "pipeline/visibility/surfaces/methods.h"
#include "pipeline/visibility/surfaces/parts/sheet.h"

struct state {
    sl_context *context;
    sl_facets facets;
    sl_sheet sheet;
    SL_ARRAY(int) lists; /* The list of each square, after that of the square around it. */
};

struct square {
    sl_rect rect;
    sl_vec2 corners[4]; /* The first and the last are opposite. */
    size_t first;       /* Where its list starts. The surrounders come first. */
    size_t surrounders, count;
};

enum relation {
    DISJOINT,
    PARTIAL,
    SURROUNDS
};

static enum relation relate(const sl_facets *facets, int id, sl_vec2 low, sl_vec2 high) {
    const sl_facet *facet = &facets->list.items[id];
    const sl_box3 *box = &facet->box;
    if (box->max.x < low.x || box->min.x > high.x || box->max.y < low.y || box->min.y > high.y)
        return DISJOINT;
    const sl_vec2 *at = &facets->corners.items[facet->first];
    sl_vec2 middle = sl_vec2_lerp(low, high, 0.5), half = sl_vec2_sub(high, middle);
    enum relation relation = SURROUNDS;
    for (size_t i = 0, before = facet->count - 1; i < facet->count; before = i++) {
        sl_vec2 edge = sl_vec2_sub(at[i], at[before]);
        double inside = sl_vec2_cross(edge, sl_vec2_sub(middle, at[before]));
        double reach = fabs(edge.x) * (half.y + SL_HAIR) + fabs(edge.y) * (half.x + SL_HAIR);
        if (inside < -reach)
            return DISJOINT;
        if (inside < reach)
            relation = PARTIAL;
    }
    if (relation != PARTIAL || low.x != high.x || low.y != high.y)
        return relation;
    /* One pixel, within a hair of an edge: the rule that both neighbors share decides. */
    int x = (int)floor(low.x);
    sl_stretch pixel = {id, (int)floor(low.y), x, x + 1, 0};
    return sl_stretch_narrow(&pixel, at, facet->count) ? SURROUNDS : DISJOINT;
}

/* What surrounds a square surrounds its quarters, and needs no test. */
static void inherit(struct state *state, const struct square *parent, struct square *square) {
    const int *from = &state->lists.items[parent->first];
    int *list = &state->lists.items[square->first];
    for (size_t i = 0; i < parent->count; i++) {
        enum relation relation =
            i < parent->surrounders
                ? SURROUNDS
                : relate(&state->facets, from[i], square->corners[0], square->corners[3]);
        if (relation != DISJOINT)
            list[square->count++] = from[i];
        if (relation == SURROUNDS) {
            SL_SWAP(list[square->surrounders], list[square->count - 1]);
            square->surrounders++;
        }
    }
}

static bool is_in_front_throughout(const sl_facets *facets, int a, int b,
                                   const struct square *square) {
    for (int i = 0; i < 4; i++)
        if (!sl_facet_is_in_front(facets, a, b, square->corners[i]))
            return false;
    return true;
}

static void drop_hidden(struct state *state, struct square *square) {
    const sl_facets *facets = &state->facets;
    int *list = &state->lists.items[square->first], cover = -1;
    for (size_t i = 0; i < square->surrounders; i++)
        if (facets->list.items[list[i]].hides &&
            (cover < 0 || sl_facet_is_in_front(facets, list[i], cover, square->corners[0])))
            cover = list[i];
    if (cover < 0)
        return;
    size_t kept = 0, surrounders = 0;
    for (size_t i = 0; i < square->count; i++) {
        if (list[i] != cover && is_in_front_throughout(facets, cover, list[i], square))
            continue;
        surrounders += i < square->surrounders;
        list[kept++] = list[i];
    }
    square->count = kept;
    square->surrounders = surrounders;
}

static bool paint_if_simple(struct state *state, const struct square *square) {
    const sl_facets *facets = &state->facets;
    const int *list = &state->lists.items[square->first];
    sl_rect rect = square->rect;
    bool point = rect.width == 1 && rect.height == 1;
    if (square->count > square->surrounders + 1)
        return false;
    int partial = square->count > square->surrounders ? list[square->surrounders] : -1;
    int *order = &state->lists.items[square->first + square->count];
    for (size_t i = 0; i < square->count; i++)
        order[i] = list[i];
    sl_facets_sort_at(facets, order, square->count, square->corners[0]);
    for (size_t i = 1; i < square->count && !point; i++)
        if (!is_in_front_throughout(facets, order[i], order[i - 1], square))
            return false;
    for (size_t i = 0; i < square->count; i++) {
        const sl_facet *facet = &facets->list.items[order[i]];
        if (order[i] == partial)
            sl_sheet_paint_polygon(&state->sheet, partial, 0, &facets->corners.items[facet->first],
                                   facet->count, rect);
        for (int y = rect.y; order[i] != partial && y < rect.y + rect.height; y++)
            sl_sheet_paint(&state->sheet,
                           (sl_stretch){order[i], y, rect.x, rect.x + rect.width, 0});
    }
    return true;
}

/* Only the part of the square within the sheet's band counts. False when memory runs out. */
static bool subdivide(struct state *state, const struct square *parent, int x, int y, int side) {
    struct square square = {.rect =
                                sl_rect_intersect((sl_rect){x, y, side, side}, state->sheet.band),
                            .first = parent->first + parent->count};
    sl_rect rect = square.rect;
    if (sl_rect_is_empty(rect))
        return true;
    if (!SL_ARRAY_RESERVE(state->context, &state->lists, square.first + 2 * parent->count))
        return false;
    for (int i = 0; i < 4; i++)
        square.corners[i] =
            sl_sample_point(rect.x + i % 2 * (rect.width - 1), rect.y + i / 2 * (rect.height - 1));
    inherit(state, parent, &square);
    drop_hidden(state, &square);
    if (paint_if_simple(state, &square))
        return true;
    side /= 2;
    for (int i = 0; i < 4; i++)
        if (!subdivide(state, &square, x + i % 2 * side, y + i / 2 * side, side))
            return false;
    return true;
}

static sl_status draw(void *data, sl_render_job *job, sl_error *error) {
    struct state *state = data;
    state->context = job->context;
    if (!sl_facets_build(&state->facets, job->view) ||
        !SL_ARRAY_RESERVE(job->context, &state->lists, state->facets.list.count + 1))
        return sl_error_no_memory(error);
    struct square everything = {.count = state->facets.list.count};
    for (size_t i = 0; i < everything.count; i++)
        state->lists.items[i] = (int)i;
    int side = 1;
    while (side < SL_MAX(job->visible.width, job->visible.height))
        side *= 2;
    sl_sheet_start(&state->sheet, job, &state->facets, SL_SHEET_ROWS);
    while (sl_sheet_next(&state->sheet))
        if (!subdivide(state, &everything, job->visible.x, job->visible.y, side))
            return sl_error_no_memory(error);
    return sl_sheet_status(&state->sheet, error);
}

static void finish(void *data, sl_context *context) {
    struct state *state = data;
    sl_facets_finish(&state->facets, context);
    sl_sheet_finish(&state->sheet, context);
    SL_ARRAY_FINISH(context, &state->lists);
}

const sl_method sl_method_warnock = {
    .state_size = sizeof(struct state), .draw = draw, .finish = finish};
