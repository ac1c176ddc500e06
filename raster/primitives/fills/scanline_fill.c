/*
 * The scan-line polygon fill. An edge table holds the edges by the row in which they start; the
 * active list holds those that cross the present row, from left to right. An edge counts in its
 * top row and not its bottom one, so level edges drop out and a vertex is crossed once.
 */
#include "raster/primitives/fills/edge.h"

struct table_entry {
    sl_fill_edge edge;
    struct table_entry *next;
};

struct scan {
    sl_plotter plotter;
    struct table_entry *entries, **table;
    sl_fill_edge **active;
    size_t entry_count, active_count;
};

static void add_edge(struct scan *scan, sl_point from, sl_point to) {
    sl_range rows = {SL_MIN(from.y, to.y), (int64_t)SL_MAX(from.y, to.y) - 1};
    rows = sl_range_intersect(rows, scan->plotter.rows);
    if (rows.first > rows.last)
        return;
    struct table_entry **bucket = &scan->table[rows.first - scan->plotter.rows.first];
    struct table_entry *entry = &scan->entries[scan->entry_count++];
    *entry = (struct table_entry){sl_fill_edge_at(from, to, rows.first), *bucket};
    *bucket = entry;
}

/* An insertion sort of every `gap`th edge. False if it gave up after `patience` moves. */
static bool sort_with_gap(sl_fill_edge **edges, size_t count, size_t gap, size_t patience) {
    for (size_t i = gap; i < count; i++) {
        sl_fill_edge *edge = edges[i];
        size_t at = i;
        for (; at >= gap && edges[at - gap]->x > edge->x && patience; at -= gap, patience--)
            edges[at] = edges[at - gap];
        edges[at] = edge;
    }
    return patience > 0;
}

/* The order seldom changes from one row to the next. When it changes a lot, Shell's sort steps in.
 */
static void sort_edges(sl_fill_edge **edges, size_t count) {
    if (sort_with_gap(edges, count, 1, 8 * count + 1))
        return;
    for (size_t gap = count; gap > 1;) {
        gap = gap < 5 ? 1 : (gap / 9 * 4) | 1;
        sort_with_gap(edges, count, gap, SIZE_MAX);
    }
}

static void fill_row(struct scan *scan, int64_t y, sl_fill_rule rule) {
    for (struct table_entry *entry = scan->table[y - scan->plotter.rows.first]; entry;
         entry = entry->next)
        scan->active[scan->active_count++] = &entry->edge;
    sort_edges(scan->active, scan->active_count);

    int64_t winding = 0, left = 0;
    size_t kept = 0;
    for (size_t i = 0; i < scan->active_count; i++) {
        sl_fill_edge *edge = scan->active[i];
        bool was_inside = sl_winding_is_inside(winding, rule);
        winding += edge->direction;
        if (!was_inside)
            left = edge->x;
        else if (!sl_winding_is_inside(winding, rule))
            sl_plotter_run(&scan->plotter, (sl_range){left, edge->x - 1}, y);
        sl_fill_edge_step(edge);
        if (edge->end > y + 1)
            scan->active[kept++] = edge;
    }
    scan->active_count = kept;
}

void sl_canvas_fill_contours(sl_canvas *canvas, const sl_point *points, const size_t *counts,
                             size_t contour_count, sl_fill_rule rule) {
    size_t total = 0;
    for (size_t i = 0; i < contour_count; i++)
        total += counts[i];
    struct scan scan = {0};
    if (!sl_check_choice(canvas, rule, SL_FILL_EVEN_ODD, "sl_fill_rule") ||
        !sl_plotter_begin_around(&scan.plotter, canvas, points, total, 0, SL_PLOT_DIRECTLY))
        return;
    sl_range rows = scan.plotter.rows;
    size_t row_count = (size_t)(rows.last - rows.first + 1);
    sl_arena *scratch = sl_canvas_scratch(canvas);
    scan.entries = sl_arena_allocate(scratch, total, sizeof *scan.entries);
    scan.active = sl_arena_allocate(scratch, total, sizeof *scan.active);
    scan.table = sl_arena_allocate(scratch, row_count, sizeof *scan.table);
    if (!scan.entries || !scan.active || !scan.table) {
        sl_canvas_fail_no_memory(canvas);
        return;
    }
    memset(scan.table, 0, row_count * sizeof *scan.table);

    for (size_t contour = 0; contour < contour_count; points += counts[contour++])
        for (size_t i = 0; i < counts[contour]; i++)
            add_edge(&scan, points[i], points[i + 1 < counts[contour] ? i + 1 : 0]);
    for (int64_t y = rows.first; y <= rows.last; y++)
        fill_row(&scan, y, rule);
}

void sl_canvas_fill_polygon(sl_canvas *canvas, const sl_point *points, size_t count,
                            sl_fill_rule rule) {
    sl_canvas_fill_contours(canvas, points, &count, 1, rule);
}
