/*
 * Weiler-Atherton clipping: cut both outlines where they meet, then walk along one, switching to
 * the other at each meeting, until the walk closes.
 *
 * The textbook form marks each crossing as entering or leaving, and fails where outlines touch or
 * run together without crossing. Here every edge of the arrangement knows whether each polygon
 * lies above and below it. An edge bounds a result if the result is on just one of its sides, and
 * is walked with that side on the left. At a vertex the walk takes the sharpest left turn, which
 * is the switch of the textbook at a plain crossing, and keeps apart pieces that only touch.
 */
#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/clip/polygon.h"

typedef struct step {
    int direction;  /* 1: along the sweep, with the result above; -1: against; 0: no boundary. */
    uint32_t next;  /* The edge that the walk takes after this one. */
    uint32_t piece; /* The first edge of the piece's outer contour, once known. */
    uint32_t next_contour; /* On the first edge of a contour: that of another hole in its piece. */
} step;

typedef struct walk {
    sl_arrangement *arrangement;
    step *steps; /* One for each edge. */
    sl_fill_rule rules[2];
    bool in_window; /* Which of the two results it traces. */
} walk;

static bool is_in_result(const walk *self, int subject_winding, int window_winding) {
    return sl_winding_is_inside(subject_winding, self->rules[0]) &&
           sl_winding_is_inside(window_winding, self->rules[1]) == self->in_window;
}

static void find_boundary(walk *self) {
    for (size_t i = 0; i < self->arrangement->edges.count; i++) {
        const sl_arranged_edge *edge = &self->arrangement->edges.items[i];
        int above = is_in_result(self, edge->above[0], edge->above[1]);
        int below =
            is_in_result(self, edge->above[0] - edge->weight[0], edge->above[1] - edge->weight[1]);
        self->steps[i] = (step){above - below, SL_NO_EDGE, SL_NO_EDGE, SL_NO_EDGE};
    }
}

/* Clockwise around a vertex, arrivals and departures alternate: link each arrival to the next. */
static void link_turns(void *data, const sl_sweep_stop *stop) {
    step *steps = data;
    size_t count = stop->ending_count + stop->starting_count;
    uint32_t arrival = SL_NO_EDGE, first_departure = SL_NO_EDGE;
    for (size_t i = 0; i < count; i++) {
        bool ends_here = i < stop->ending_count;
        uint32_t edge = ends_here ? stop->ending[i] : stop->first_starting + (count - 1 - i);
        if (steps[edge].direction == 0)
            continue;
        if (ends_here == (steps[edge].direction > 0)) {
            arrival = edge;
        } else if (arrival == SL_NO_EDGE) {
            first_departure = edge;
        } else {
            steps[arrival].next = edge;
            arrival = SL_NO_EDGE;
        }
    }
    if (arrival != SL_NO_EDGE)
        steps[arrival].next = first_departure;
}

/*
 * The first edge of a contour in sweep order is its lowest at its leftmost vertex. If the result
 * is above it, the contour is the outside of a piece. If not, it is a hole in the piece of the
 * nearest boundary below.
 */
static void group_contours(walk *self) {
    step *steps = self->steps;
    for (uint32_t first = 0; first < self->arrangement->edges.count; first++) {
        if (steps[first].piece != SL_NO_EDGE)
            continue;
        uint32_t below = self->arrangement->edges.items[first].below;
        uint32_t around = below == SL_NO_EDGE ? SL_NO_EDGE : steps[below].piece;
        if (steps[first].direction == 0) {
            steps[first].piece = around;
            continue;
        }
        uint32_t piece = steps[first].direction > 0 ? first : around;
        if (piece != first) {
            steps[first].next_contour = steps[piece].next_contour;
            steps[piece].next_contour = first;
        }
        for (uint32_t edge = first; steps[edge].piece == SL_NO_EDGE; edge = steps[edge].next)
            steps[edge].piece = piece;
    }
}

static sl_clip_vertex start_of(const walk *self, uint32_t index) {
    const sl_arranged_edge *edge = &self->arrangement->edges.items[index];
    uint32_t vertex = self->steps[index].direction > 0 ? edge->from : edge->to;
    return (sl_clip_vertex){self->arrangement->points.items[vertex], !edge->drawn};
}

/* Leaves out the vertices in the middle of straight runs, where some other edge touched. */
static void write_contour(const walk *self, uint32_t first, sl_polygon *result) {
    sl_polygon_begin_contour(result, self->steps[first].direction < 0);
    uint32_t edge = first;
    do {
        uint32_t next = self->steps[edge].next;
        sl_clip_vertex before = start_of(self, edge), corner = start_of(self, next);
        sl_vec2 after = start_of(self, self->steps[next].next).point;
        if (before.cut != corner.cut || sl_orient2d(before.point, corner.point, after) != 0)
            sl_polygon_push(result, corner.point, corner.cut);
        edge = next;
    } while (edge != first);
}

static void trace(walk *self, bool in_window, sl_polygon *result) {
    self->in_window = in_window;
    find_boundary(self);
    sl_arrangement_sweep(self->arrangement, link_turns, self->steps);
    group_contours(self);
    sl_polygon_clear(result);
    result->rule = SL_FILL_NONZERO;
    for (uint32_t piece = 0; piece < self->arrangement->edges.count; piece++)
        if (self->steps[piece].piece == piece)
            for (uint32_t at = piece; at != SL_NO_EDGE; at = self->steps[at].next_contour)
                write_contour(self, at, result);
}

sl_status sl_polygon_split(const sl_polygon *subject, const sl_polygon *window, sl_polygon *inside,
                           sl_polygon *outside, sl_error *error) {
    if (inside == outside)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the inside and the outside need a polygon each, or one of them NULL");
    sl_polygon *host = inside ? inside : outside;
    if (!sl_arrangement_start(&host->arrangement, host->context))
        return sl_error_no_memory(error);
    sl_arrangement *arrangement = host->arrangement;
    sl_status status = sl_arrangement_add_polygon(arrangement, 0, subject, error);
    if (status == SL_OK)
        status = sl_arrangement_add_polygon(arrangement, 1, window, error);
    if (status == SL_OK)
        status = sl_arrangement_build(arrangement, true, error);
    if (status != SL_OK)
        return status;

    size_t edges = arrangement->edges.count;
    if (edges > SL_MAX_POLYGON_POINTS)
        return sl_error_too_many_points(error);
    walk self = {arrangement,
                 sl_arena_allocate(&arrangement->scratch, edges, sizeof(step)),
                 {subject->rule, window->rule}};
    if (!self.steps || (inside && !sl_polygon_reserve(inside, edges, edges / 3)) ||
        (outside && !sl_polygon_reserve(outside, edges, edges / 3)))
        return sl_error_no_memory(error);
    if (inside)
        trace(&self, true, inside);
    if (outside)
        trace(&self, false, outside);
    return SL_OK;
}
