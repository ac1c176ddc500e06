/*
 * Triangulation in one sweep.
 *
 * Between two neighboring edges that enclose area, what lies behind the sweep line is already in
 * triangles, up to a front: a chain of vertices from the start of the lower edge to the start of
 * the upper one. Each new vertex joins the fronts that it touches and cuts off every corner of them
 * that is convex. A vertex that appears inside a region parts its front at the newest vertex, which
 * it can always see; where two regions meet, their fronts are joined. Holes need nothing more.
 */
#include <string.h>

#include "base/error.h"
#include "pipeline/clip/polygon.h"
#include "pipeline/math/coordinates.h"

struct sl_triangulation {
    sl_context *context;
    SL_ARRAY(sl_vec2) points;
    SL_ARRAY(uint32_t) indices;
    sl_arrangement *arrangement;
};

enum side {
    LOWER,
    UPPER
};

typedef struct front_link {
    uint32_t vertex;
    struct front_link *toward[2]; /* The neighbors toward each end. */
} front_link;

typedef struct front {
    front_link *end[2], *newest;
} front;

typedef struct sweep {
    sl_triangulation *result;
    const sl_arrangement *arrangement;
    sl_fill_rule rule;
    front *above;      /* For each edge, the front of the region above it. */
    front_link *fresh; /* The next unused link. */
} sweep;

static bool is_filled_above(const sweep *self, uint32_t edge) {
    return edge != SL_NO_EDGE &&
           sl_winding_is_inside(self->arrangement->edges.items[edge].above[0], self->rule);
}

static front start_front(sweep *self, uint32_t vertex) {
    front_link *link = self->fresh++;
    *link = (front_link){.vertex = vertex};
    return (front){{link, link}, link};
}

/* Makes `vertex` one end of the front, and cuts off the triangles that it completes. */
static void extend_front(sweep *self, front *chain, enum side side, uint32_t vertex) {
    const sl_vec2 *points = self->arrangement->points.items;
    front_link *near = chain->end[side];
    for (front_link *far; (far = near->toward[!side]); near = far) {
        uint32_t upper = side == UPPER ? near->vertex : far->vertex;
        uint32_t lower = side == UPPER ? far->vertex : near->vertex;
        if (sl_orient2d(points[vertex], points[upper], points[lower]) <= 0)
            break;
        uint32_t triangle[] = {vertex, upper, lower};
        memcpy(self->result->indices.items + self->result->indices.count, triangle,
               sizeof triangle);
        self->result->indices.count += 3;
    }
    front_link *link = start_front(self, vertex).newest;
    link->toward[!side] = near;
    near->toward[side] = link;
    chain->end[side] = chain->newest = link;
}

/* Leaves the part of the front up to its newest vertex, and returns the part from there on. */
static front part_front(sweep *self, front *lower) {
    front upper = start_front(self, lower->newest->vertex);
    front_link *rest = lower->newest->toward[UPPER];
    if (rest) {
        upper.newest->toward[UPPER] = rest;
        rest->toward[LOWER] = upper.newest;
        upper.end[UPPER] = lower->end[UPPER];
    }
    lower->newest->toward[UPPER] = NULL;
    lower->end[UPPER] = lower->newest;
    return upper;
}

/* The two fronts have just been extended by the same vertex. */
static void join_fronts(front *lower, const front *upper) {
    front_link *rest = upper->end[LOWER]->toward[UPPER];
    lower->newest->toward[UPPER] = rest;
    rest->toward[LOWER] = lower->newest;
    lower->end[UPPER] = upper->end[UPPER];
}

static void visit_vertex(void *data, const sl_sweep_stop *stop) {
    sweep *self = data;
    bool filled_below = is_filled_above(self, stop->below);
    front *lower = &self->above[filled_below ? stop->below : 0];
    front upper = {0};
    if (stop->ending_count == 0 && filled_below)
        upper = part_front(self, lower);
    for (size_t i = 0; i < stop->ending_count; i++) {
        if (!is_filled_above(self, stop->ending[i]))
            continue;
        if (i + 1 < stop->ending_count) /* A region between two ending edges closes. */
            extend_front(self, &self->above[stop->ending[i]], LOWER, stop->vertex);
        else
            upper = self->above[stop->ending[i]];
    }
    if (filled_below)
        extend_front(self, lower, UPPER, stop->vertex);
    if (upper.newest)
        extend_front(self, &upper, LOWER, stop->vertex);

    if (stop->starting_count == 0 && filled_below && upper.newest)
        join_fronts(lower, &upper);
    for (uint32_t i = 0; i < stop->starting_count; i++)
        self->above[stop->first_starting + i] =
            i + 1 < stop->starting_count ? start_front(self, stop->vertex) : upper;
}

static sl_status triangulate(sl_triangulation *triangulation, sl_fill_rule rule, sl_error *error) {
    sl_arrangement *arrangement = triangulation->arrangement;
    sl_status status = sl_arrangement_build(arrangement, false, error);
    if (status != SL_OK)
        return status;
    size_t points = arrangement->points.count, edges = arrangement->edges.count;
    sweep self = {
        triangulation,
        arrangement,
        rule,
        sl_arena_allocate(&arrangement->scratch, edges, sizeof(front)),
        sl_arena_allocate(&arrangement->scratch, 2 * edges + 3 * points, sizeof(front_link)),
    };
    /* By Euler's formula a planar graph has fewer than two triangles for each vertex. */
    if (!self.above || !self.fresh ||
        !SL_ARRAY_RESERVE(triangulation->context, &triangulation->points, points) ||
        !SL_ARRAY_RESERVE(triangulation->context, &triangulation->indices, 6 * points))
        return sl_error_no_memory(error);
    for (size_t i = 0; i < points; i++)
        triangulation->points.items[i] = arrangement->points.items[i];
    triangulation->points.count = points;
    triangulation->indices.count = 0;
    sl_arrangement_sweep(arrangement, visit_vertex, &self);
    return SL_OK;
}

sl_status sl_triangulation_compute(sl_triangulation *triangulation, const sl_vec2 *points,
                                   const size_t *counts, size_t contour_count, sl_fill_rule rule,
                                   sl_error *error) {
    if (!sl_arrangement_start(&triangulation->arrangement, triangulation->context))
        return sl_error_no_memory(error);
    sl_arrangement *arrangement = triangulation->arrangement;
    sl_status status = SL_OK;
    for (size_t i = 0; i < contour_count && status == SL_OK; i++)
        if (counts[i] > 0)
            status = sl_arrangement_add(
                arrangement, 0, (sl_contour){points + arrangement->points.count, NULL, counts[i]},
                error);
    if (status == SL_OK)
        status = sl_check_points2(points, arrangement->points.count, "vertex", error);
    return status == SL_OK ? triangulate(triangulation, rule, error) : status;
}

sl_status sl_triangulation_compute_polygon(sl_triangulation *triangulation,
                                           const sl_polygon *polygon, sl_error *error) {
    if (!sl_arrangement_start(&triangulation->arrangement, triangulation->context))
        return sl_error_no_memory(error);
    sl_status status = sl_arrangement_add_polygon(triangulation->arrangement, 0, polygon, error);
    return status == SL_OK ? triangulate(triangulation, polygon->rule, error) : status;
}

sl_triangulation *sl_triangulation_create(sl_context *context, sl_error *error) {
    sl_triangulation *triangulation = SL_NEW(context, sl_triangulation);
    if (!triangulation) {
        sl_error_no_memory(error);
        return NULL;
    }
    triangulation->context = context;
    return triangulation;
}

void sl_triangulation_destroy(sl_triangulation *triangulation) {
    if (!triangulation)
        return;
    sl_arrangement_destroy(triangulation->arrangement);
    SL_ARRAY_FINISH(triangulation->context, &triangulation->points);
    SL_ARRAY_FINISH(triangulation->context, &triangulation->indices);
    sl_context_free(triangulation->context, triangulation);
}

const sl_vec2 *sl_triangulation_points(const sl_triangulation *triangulation, size_t *count) {
    *count = triangulation->points.count;
    return triangulation->points.items;
}

const uint32_t *sl_triangulation_indices(const sl_triangulation *triangulation,
                                         size_t *triangle_count) {
    *triangle_count = triangulation->indices.count / 3;
    return triangulation->indices.items;
}
