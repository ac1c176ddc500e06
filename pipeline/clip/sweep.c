/*
 * A line sweeps an arrangement from left to right, keeping the edges that it crosses in order. It
 * leans ever so slightly, meeting the lower of two vertices first, so upright edges are no special
 * case. Edges never cross, so their order changes only at vertices.
 */
#include <string.h>

#include "pipeline/clip/arrangement.h"

/* How many active edges pass under the vertex. */
static size_t count_below(const sl_arrangement *self, uint32_t vertex) {
    const sl_vec2 *points = self->points.items;
    size_t low = 0, high = self->active.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const sl_arranged_edge *edge = &self->edges.items[self->active.items[middle]];
        if (edge->to != vertex &&
            sl_orient2d(points[edge->from], points[edge->to], points[vertex]) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void sl_arrangement_sweep(sl_arrangement *arrangement, sl_sweep_visitor *visit, void *data) {
    if (arrangement->edges.count == 0)
        return;
    const sl_arranged_edge *edges = arrangement->edges.items;
    uint32_t *active = arrangement->active.items, next_edge = 0;
    arrangement->active.count = 0;
    for (size_t i = 0; i < arrangement->order.count; i++) {
        uint32_t vertex = arrangement->order.items[i];
        size_t place = count_below(arrangement, vertex), after = place;
        while (after < arrangement->active.count && edges[active[after]].to == vertex)
            after++;
        sl_sweep_stop stop = {vertex, place > 0 ? active[place - 1] : SL_NO_EDGE, active + place,
                              after - place, next_edge};
        while (next_edge < arrangement->edges.count && edges[next_edge].from == vertex)
            next_edge++;
        stop.starting_count = next_edge - stop.first_starting;
        if (stop.ending_count + stop.starting_count > 0)
            visit(data, &stop);

        if (stop.ending_count != stop.starting_count)
            memmove(active + place + stop.starting_count, active + after,
                    (arrangement->active.count - after) * sizeof *active);
        for (uint32_t j = 0; j < stop.starting_count; j++)
            active[place + j] = stop.first_starting + j;
        arrangement->active.count += stop.starting_count;
        arrangement->active.count -= stop.ending_count;
    }
}

static void label_starting_edges(void *data, const sl_sweep_stop *stop) {
    sl_arranged_edge *edges = data;
    uint32_t below = stop->below;
    for (uint32_t i = 0; i < stop->starting_count; i++) {
        sl_arranged_edge *edge = &edges[stop->first_starting + i];
        for (int polygon = 0; polygon < 2; polygon++)
            edge->above[polygon] =
                edge->weight[polygon] + (below == SL_NO_EDGE ? 0 : edges[below].above[polygon]);
        edge->below = below;
        below = stop->first_starting + i;
    }
}

void sl_arrangement_label(sl_arrangement *arrangement) {
    sl_arrangement_sweep(arrangement, label_starting_edges, arrangement->edges.items);
}
