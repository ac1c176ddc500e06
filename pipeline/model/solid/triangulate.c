/*
 * Covers the faces of a solid with triangles that close up as the faces do. Where an outline
 * touches itself, or rounding has made it cross itself, the triangles of the area that it encloses
 * do not end at its own edges. The difference is a few cycles with next to no area, which slivers
 * fill.
 */
#include <stdlib.h>
#include <string.h>

#include <scanlight/polygon.h>

#include "base/numeric.h"
#include "pipeline/model/mesh/delaunay.h"
#include "pipeline/model/solid/solid.h"

/* An edge between two corners of the face, counted `weight` times. */
typedef struct chain_edge {
    int from, to, weight;
} chain_edge;

typedef struct coverer {
    const sl_solid *solid;
    sl_context *context;
    int face;
    sl_solid_triangles *triangles;
    sl_triangulation *triangulation;
    SL_ARRAY(sl_vec2) points;
    SL_ARRAY(int) halves; /* For each point. */
    SL_ARRAY(size_t) loop_sizes;
    SL_ARRAY(uint32_t) indices;
    SL_ARRAY(int) cycle;
    SL_ARRAY(chain_edge) gap; /* The outline, less the edges of the triangles so far. */
    size_t outline_length;    /* How much of that is the outline. */
} coverer;

bool sl_solid_face_is_convex(const sl_solid *solid, int face) {
    const sl_face_record *record = &solid->faces.items[face];
    if (solid->loops.items[record->loop].next >= 0 || record->area == 0)
        return false;
    int lowest_corners = 0;
    SL_FOR_EACH_HALF (half, solid, record->loop) {
        sl_vec2 a = sl_project_along(sl_solid_half_start(solid, solid->halves.items[half].previous),
                                     record->normal);
        sl_vec2 b = sl_project_along(sl_solid_half_start(solid, half), record->normal);
        sl_vec2 c = sl_project_along(sl_solid_half_start(solid, half ^ 1), record->normal);
        sl_vec2 in = sl_vec2_sub(b, a), out = sl_vec2_sub(c, b);
        if (sl_vec2_cross(in, out) <= SL_SOLID_TOLERANCE * sl_vec2_length(in) * sl_vec2_length(out))
            return false;
        lowest_corners += in.y < 0 && out.y >= 0;
    }
    return lowest_corners == 1;
}

static bool cover_convex(coverer *self) {
    const sl_half_record *halves = self->solid->halves.items;
    int first = self->solid->loops.items[self->solid->faces.items[self->face].loop].half;
    for (int half = halves[first].next; halves[half].next != first; half = halves[half].next)
        if (!SL_ARRAY_PUSH(self->context, self->triangles,
                           (sl_solid_triangle){{first, half, halves[half].next}, self->face}))
            return false;
    return true;
}

static bool add_to_gap(coverer *self, int from, int to) {
    return from == to || (SL_ARRAY_PUSH(self->context, &self->gap, (chain_edge){from, to, 1}) &&
                          SL_ARRAY_PUSH(self->context, &self->gap, (chain_edge){to, from, -1}));
}

static bool coincide(const coverer *self, int a, int b) {
    return sl_vec3_distance(sl_solid_half_start(self->solid, self->halves.items[a]),
                            sl_solid_half_start(self->solid, self->halves.items[b])) == 0;
}

static bool add_triangle(coverer *self, int a, int b, int c) {
    const int *halves = self->halves.items;
    return coincide(self, a, b) || coincide(self, b, c) || coincide(self, c, a) ||
           SL_ARRAY_PUSH(self->context, self->triangles,
                         (sl_solid_triangle){{halves[a], halves[b], halves[c]}, self->face});
}

static bool list_outlines(coverer *self) {
    const sl_solid *solid = self->solid;
    self->points.count = self->halves.count = self->loop_sizes.count = self->gap.count = 0;
    SL_FOR_EACH_LOOP (loop, solid, self->face) {
        int first = (int)self->points.count;
        SL_FOR_EACH_HALF (half, solid, loop) {
            int index = (int)self->points.count;
            sl_vec2 point = sl_project_along(sl_solid_half_start(solid, half),
                                             solid->faces.items[self->face].normal);
            if (!SL_ARRAY_PUSH(self->context, &self->points, point) ||
                !SL_ARRAY_PUSH(self->context, &self->halves, half) ||
                !add_to_gap(self, index,
                            sl_solid_next_in_loop(solid, loop, half) < 0 ? first : index + 1))
                return false;
        }
        if (!SL_ARRAY_PUSH(self->context, &self->loop_sizes, self->points.count - (size_t)first))
            return false;
    }
    return true;
}

/* A crossing has no vertex in the solid, so the nearest end of the edges there stands for it. */
static int corner_for(const coverer *self, const sl_vec2 *points, uint32_t index) {
    if (index < self->points.count)
        return (int)index;
    int best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < self->outline_length; i++) {
        chain_edge edge = self->gap.items[i];
        double cost = sl_edge2_distance(points[edge.from], points[edge.to], points[index]) +
                      SL_SOLID_TOLERANCE * sl_vec2_distance(points[edge.from], points[index]);
        if (cost < least) {
            least = cost;
            best = edge.from;
        }
    }
    return best;
}

static bool cover_area(coverer *self) {
    self->outline_length = self->gap.count;
    if (!self->triangulation)
        self->triangulation = sl_triangulation_create(self->context, NULL);
    if (!self->triangulation ||
        sl_triangulation_compute(self->triangulation, self->points.items, self->loop_sizes.items,
                                 self->loop_sizes.count, SL_FILL_NONZERO, NULL) != SL_OK)
        return false;
    size_t point_count, count;
    const sl_vec2 *points = sl_triangulation_points(self->triangulation, &point_count);
    const uint32_t *found = sl_triangulation_indices(self->triangulation, &count);
    if (!SL_ARRAY_RESERVE(self->context, &self->indices, 3 * count))
        return false;
    uint32_t *indices = self->indices.items;
    for (size_t i = 0; i < 3 * count; i++)
        indices[i] = found[i];
    if (!sl_delaunay_flip(self->context, points, indices, count))
        return false;
    for (size_t t = 0; t < count; t++) {
        int a = corner_for(self, points, indices[3 * t]),
            b = corner_for(self, points, indices[3 * t + 1]),
            c = corner_for(self, points, indices[3 * t + 2]);
        if (!add_triangle(self, a, b, c) || !add_to_gap(self, b, a) || !add_to_gap(self, c, b) ||
            !add_to_gap(self, a, c))
            return false;
    }
    return true;
}

static int by_ends(const void *left, const void *right) {
    const chain_edge *a = left, *b = right;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

/* Leaves each edge of the gap once, in the direction in which it counts. */
static void cancel_opposites(coverer *self) {
    chain_edge *edges = self->gap.items;
    qsort(edges, self->gap.count, sizeof *edges, by_ends);
    size_t kept = 0;
    for (size_t i = 0; i < self->gap.count;) {
        chain_edge sum = edges[i++];
        for (; i < self->gap.count && by_ends(&sum, &edges[i]) == 0; i++)
            sum.weight += edges[i].weight;
        if (sum.weight > 0)
            edges[kept++] = sum;
    }
    self->gap.count = kept;
}

/* Cuts off the smallest corner each time. */
static bool fill_cycle(coverer *self) {
    int *cycle = self->cycle.items;
    const sl_vec2 *points = self->points.items;
    for (size_t count = self->cycle.count; count >= 3; count--) {
        size_t best = 0;
        double least = INFINITY;
        for (size_t i = 0; i < count && least > 0; i++) {
            sl_vec2 at = points[cycle[i]];
            double area =
                fabs(sl_vec2_cross(sl_vec2_sub(points[cycle[(i + count - 1) % count]], at),
                                   sl_vec2_sub(points[cycle[(i + 1) % count]], at)));
            if (area < least) {
                least = area;
                best = i;
            }
        }
        if (!add_triangle(self, cycle[(best + count - 1) % count], cycle[best],
                          cycle[(best + 1) % count]))
            return false;
        memmove(cycle + best, cycle + best + 1, (count - best - 1) * sizeof *cycle);
    }
    return true;
}

static bool fill_gap(coverer *self) {
    cancel_opposites(self);
    chain_edge *end = self->gap.items + self->gap.count;
    for (chain_edge *first = self->gap.items; first < end; first++)
        while (first->weight > 0) {
            int reached = first->from;
            self->cycle.count = 0;
            do {
                /* As many edges leave each corner as reach it, so there is one. */
                chain_edge *edge = first;
                while (edge->from != reached || edge->weight == 0)
                    edge++;
                if (!SL_ARRAY_PUSH(self->context, &self->cycle, reached))
                    return false;
                edge->weight--;
                reached = edge->to;
            } while (reached != first->from);
            if (!fill_cycle(self))
                return false;
        }
    return true;
}

bool sl_solid_triangulate(const sl_solid *solid, sl_solid_triangles *triangles) {
    coverer self = {.solid = solid, .context = solid->context, .triangles = triangles};
    bool ok = true;
    for (; ok && (size_t)self.face < solid->faces.count; self.face++)
        if (sl_solid_face_is_convex(solid, self.face))
            ok = cover_convex(&self);
        else
            ok = list_outlines(&self) &&
                 (self.points.count < 3 || (cover_area(&self) && fill_gap(&self)));
    sl_triangulation_destroy(self.triangulation);
    SL_ARRAY_FINISH(self.context, &self.points);
    SL_ARRAY_FINISH(self.context, &self.halves);
    SL_ARRAY_FINISH(self.context, &self.loop_sizes);
    SL_ARRAY_FINISH(self.context, &self.indices);
    SL_ARRAY_FINISH(self.context, &self.cycle);
    SL_ARRAY_FINISH(self.context, &self.gap);
    return ok;
}
