/*
 * Cutting edges where they meet.
 *
 * A crossing has to be rounded, which bends both edges a little, and that can make new crossings.
 * So the work is repeated until exact tests find none. To let it settle, vertices closer than a
 * tolerance are merged, and an edge that passes that close to a vertex is routed through it. One
 * pass of cuts is usual; the tolerance doubles with every further pass.
 */
#include "pipeline/clip/arrangement.h"

#include <float.h>

#include "base/error.h"
#include "pipeline/math/coordinates.h"
#include "pipeline/math/sort.h"

#define RELATIVE_TOLERANCE 0x1p-41
#define MAX_PASSES 40
/* A vertex on many overlapping edges cuts each of them, so cuts can outnumber points. */
#define MAX_CUTS (8 * (size_t)SL_MAX_POLYGON_POINTS)

sl_status sl_error_too_many_points(sl_error *error) {
    return sl_error_set(error, SL_ERROR_LIMIT,
                        "a polygon may have %d vertices, crossings included; simplify or divide it",
                        SL_MAX_POLYGON_POINTS);
}

bool sl_arrangement_start(sl_arrangement **arrangement, sl_context *context) {
    if (!*arrangement)
        *arrangement = SL_NEW(context, sl_arrangement);
    sl_arrangement *self = *arrangement;
    if (!self)
        return false;
    self->context = self->scratch.context = context;
    self->points.count = self->edges.count = 0;
    return true;
}

void sl_arrangement_destroy(sl_arrangement *arrangement) {
    if (!arrangement)
        return;
    sl_context *context = arrangement->context;
    SL_ARRAY_FINISH(context, &arrangement->points);
    SL_ARRAY_FINISH(context, &arrangement->edges);
    SL_ARRAY_FINISH(context, &arrangement->order);
    SL_ARRAY_FINISH(context, &arrangement->active);
    SL_ARRAY_FINISH(context, &arrangement->cuts);
    sl_arena_finish(&arrangement->scratch);
    sl_context_free(context, arrangement);
}

sl_status sl_arrangement_add(sl_arrangement *arrangement, int polygon, sl_contour contour,
                             sl_error *error) {
    size_t first = arrangement->points.count;
    if (contour.count > SL_MAX_POLYGON_POINTS - first)
        return sl_error_too_many_points(error);
    if (!SL_ARRAY_RESERVE(arrangement->context, &arrangement->points, first + contour.count) ||
        !SL_ARRAY_RESERVE(arrangement->context, &arrangement->edges, first + contour.count))
        return sl_error_no_memory(error);
    for (size_t i = 0; i < contour.count; i++) {
        arrangement->points.items[arrangement->points.count++] = contour.points[i];
        arrangement->edges.items[arrangement->edges.count++] = (sl_arranged_edge){
            .from = (uint32_t)(first + i),
            .to = (uint32_t)(first + (i + 1 < contour.count ? i + 1 : 0)),
            .weight = {polygon == 0, polygon == 1},
            .drawn = polygon == 0 && !(contour.cut && contour.cut[i]),
        };
    }
    return SL_OK;
}

sl_status sl_arrangement_add_polygon(sl_arrangement *arrangement, int polygon,
                                     const sl_polygon *contours, sl_error *error) {
    sl_status status = SL_OK;
    for (size_t i = 0; i < sl_polygon_contour_count(contours) && status == SL_OK; i++)
        status = sl_arrangement_add(arrangement, polygon, sl_polygon_contour(contours, i), error);
    return status;
}

static bool vertex_precedes(const void *a, const void *b, const void *data) {
    const sl_vec2 *points = data;
    return sl_vec2_precedes(points[*(const uint32_t *)a], points[*(const uint32_t *)b]);
}

/* How many of the sorted vertices come before `point`. */
static size_t count_before(const sl_vec2 *points, const uint32_t *sorted, size_t count,
                           sl_vec2 point) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (sl_vec2_precedes(points[sorted[middle]], point))
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* A kept vertex within `tolerance` of `point`, which comes after all of them; or NULL. */
static const uint32_t *find_twin(const sl_vec2 *points, const uint32_t *kept, size_t count,
                                 sl_vec2 point, double tolerance) {
    /* One column of equal x at a time, since an upright line can hold many vertices. */
    while (count > 0 && point.x - points[kept[count - 1]].x <= tolerance) {
        double x = points[kept[count - 1]].x;
        size_t near = count_before(points, kept, count, sl_vec2_make(x, point.y - tolerance));
        if (near < count && points[kept[near]].y <= point.y + tolerance)
            return &kept[near];
        count = count_before(points, kept, near, sl_vec2_make(x, -INFINITY));
    }
    return NULL;
}

/* Leaves the distinct vertices in `order`, and makes the edges use only those. */
static bool merge_vertices(sl_arrangement *self, double tolerance) {
    size_t count = self->order.count, kept = 0;
    uint32_t *order = self->order.items;
    uint32_t *stand_in = sl_arena_allocate(&self->scratch, self->points.count, sizeof *stand_in);
    if (!stand_in)
        return false;
    sl_merge_sort(order, stand_in, count, sizeof *order, vertex_precedes, self->points.items);
    for (size_t i = 0; i < count; i++) {
        uint32_t vertex = order[i];
        const uint32_t *twin =
            find_twin(self->points.items, order, kept, self->points.items[vertex], tolerance);
        stand_in[vertex] = twin ? *twin : vertex;
        if (!twin)
            order[kept++] = vertex;
    }
    self->order.count = kept;
    for (size_t i = 0; i < self->edges.count; i++) {
        self->edges.items[i].from = stand_in[self->edges.items[i].from];
        self->edges.items[i].to = stand_in[self->edges.items[i].to];
    }
    return true;
}

static bool edge_precedes(const void *first, const void *second, const void *data) {
    const sl_arranged_edge *a = first, *b = second;
    const sl_vec2 *points = data;
    if (a->from != b->from)
        return sl_vec2_precedes(points[a->from], points[b->from]);
    int turn = a->to == b->to ? 0 : sl_orient2d(points[a->from], points[a->to], points[b->to]);
    return turn != 0 ? turn > 0 : sl_vec2_precedes(points[a->to], points[b->to]);
}

/* Points every edge along the sweep, sorts them, and makes one of those that coincide. */
static bool merge_edges(sl_arrangement *self) {
    sl_arranged_edge *edges = self->edges.items;
    size_t count = 0, kept = 0;
    for (size_t i = 0; i < self->edges.count; i++) {
        sl_arranged_edge edge = edges[i];
        if (sl_vec2_precedes(self->points.items[edge.to], self->points.items[edge.from])) {
            SL_SWAP(edge.from, edge.to);
            edge.weight[0] = -edge.weight[0];
            edge.weight[1] = -edge.weight[1];
        }
        if (edge.from != edge.to)
            edges[count++] = edge;
    }
    void *spare = sl_arena_allocate(&self->scratch, count, sizeof *edges);
    if (!spare)
        return false;
    sl_merge_sort(edges, spare, count, sizeof *edges, edge_precedes, self->points.items);
    for (size_t i = 0; i < count; i++) {
        sl_arranged_edge *last = kept > 0 ? &edges[kept - 1] : NULL;
        if (last && last->from == edges[i].from && last->to == edges[i].to) {
            last->weight[0] += edges[i].weight[0];
            last->weight[1] += edges[i].weight[1];
            last->drawn |= edges[i].drawn;
        } else {
            edges[kept++] = edges[i];
        }
    }
    self->edges.count = kept;
    return true;
}

/* One search for cuts. */
typedef struct search {
    sl_arrangement *self;
    double tolerance;
    double zoom; /* A power of two that brings coordinates near 1, where products cannot vanish. */
    sl_status status;
} search;

/* sl_orient2d() is exact only while coordinates are not absurdly far apart in magnitude. */
static sl_vec2 without_dust(sl_vec2 point, double zoom) {
    return sl_vec2_make(fabs(point.x) * zoom < 0x1p-250 ? 0 : point.x,
                        fabs(point.y) * zoom < 0x1p-250 ? 0 : point.y);
}

static sl_vec2 arrow(const search *pass, sl_vec2 from, sl_vec2 to) {
    return sl_vec2_scale(sl_vec2_sub(to, from), pass->zoom);
}

static void add_cut(search *pass, uint32_t edge, uint32_t vertex) {
    sl_arrangement *self = pass->self;
    const sl_vec2 *points = self->points.items;
    sl_vec2 from = points[self->edges.items[edge].from], to = points[self->edges.items[edge].to];
    double along = sl_vec2_dot(arrow(pass, from, points[vertex]), arrow(pass, from, to));
    if (self->cuts.count >= MAX_CUTS)
        pass->status = SL_ERROR_LIMIT;
    else if (!SL_ARRAY_PUSH(self->context, &self->cuts, (sl_edge_cut){edge, vertex, along}))
        pass->status = SL_ERROR_MEMORY;
}

/* Cuts `edge` at `vertex` if that is on it or near it. Otherwise gives the side that it is on. */
static int cut_if_touching(search *pass, uint32_t edge, uint32_t vertex) {
    const sl_vec2 *points = pass->self->points.items;
    const sl_arranged_edge *line = &pass->self->edges.items[edge];
    if (vertex == line->from || vertex == line->to)
        return 0;
    sl_vec2 from = points[line->from], to = points[line->to], point = points[vertex];
    sl_vec2 along = arrow(pass, from, to), offset = arrow(pass, from, point);
    int side = sl_orient2d(from, to, point);
    bool on = side == 0 && sl_vec2_precedes(from, point) && sl_vec2_precedes(point, to);
    /* Half the tolerance, so that two edges cannot each be routed through the other's end. */
    double reach = pass->tolerance * pass->zoom / 2 * SL_MAX(fabs(along.x), fabs(along.y));
    bool near = fabs(sl_vec2_cross(along, offset)) < reach && sl_vec2_dot(offset, along) > 0 &&
                sl_vec2_dot(arrow(pass, to, point), along) < 0;
    if (!on && !near)
        return side;
    add_cut(pass, edge, vertex);
    return 0;
}

static sl_vec2 crossing_of(const search *pass, sl_vec2 a, sl_vec2 b, sl_vec2 c, sl_vec2 d) {
    sl_vec2 cd = arrow(pass, c, d);
    double before = fabs(sl_vec2_cross(cd, arrow(pass, c, a)));
    double after = fabs(sl_vec2_cross(cd, arrow(pass, c, b)));
    double t = before + after > 0 ? before / (before + after) : 0.5;
    sl_vec2 point = sl_vec2_add(a, sl_vec2_scale(sl_vec2_sub(b, a), t));
    /* Staying in both boxes keeps level and upright edges exactly so. */
    sl_box2 boxes[] = {sl_box2_around((sl_vec2[]){a, b}, 2), sl_box2_around((sl_vec2[]){c, d}, 2)};
    for (int i = 0; i < 2; i++)
        point = sl_vec2_make(SL_CLAMP(point.x, boxes[i].min.x, boxes[i].max.x),
                             SL_CLAMP(point.y, boxes[i].min.y, boxes[i].max.y));
    return without_dust(point, pass->zoom);
}

static void cut_pair(search *pass, uint32_t first, uint32_t second) {
    sl_arrangement *self = pass->self;
    sl_arranged_edge a = self->edges.items[first], b = self->edges.items[second];
    int b_sides = cut_if_touching(pass, first, b.from) * cut_if_touching(pass, first, b.to);
    int a_sides = cut_if_touching(pass, second, a.from) * cut_if_touching(pass, second, a.to);
    if (a_sides >= 0 || b_sides >= 0)
        return;
    const sl_vec2 *points = self->points.items;
    sl_vec2 crossing =
        crossing_of(pass, points[a.from], points[a.to], points[b.from], points[b.to]);
    uint32_t vertex = (uint32_t)self->points.count;
    if (vertex >= SL_MAX_POLYGON_POINTS) {
        pass->status = SL_ERROR_LIMIT;
    } else if (!SL_ARRAY_PUSH(self->context, &self->points, crossing) ||
               !SL_ARRAY_PUSH(self->context, &self->order, vertex)) {
        pass->status = SL_ERROR_MEMORY;
    } else {
        add_cut(pass, first, vertex);
        add_cut(pass, second, vertex);
    }
}

/* Edges are sorted by their left ends, so each is tried only against those that share its x. */
static sl_status find_cuts(sl_arrangement *self, double tolerance, double zoom) {
    search pass = {self, tolerance, zoom, SL_OK};
    size_t count = self->edges.count;
    sl_box2 *boxes = sl_arena_allocate(&self->scratch, count, sizeof *boxes);
    if (!boxes)
        return SL_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        sl_vec2 from = self->points.items[self->edges.items[i].from];
        sl_vec2 to = self->points.items[self->edges.items[i].to];
        boxes[i] = sl_box2_make(from.x, SL_MIN(from.y, to.y), to.x, SL_MAX(from.y, to.y));
    }
    self->cuts.count = 0;
    for (uint32_t i = 0; i < count && pass.status == SL_OK; i++) {
        sl_box2 box = sl_box2_grow(boxes[i], tolerance);
        for (uint32_t j = i + 1; j < count && boxes[j].min.x <= box.max.x; j++)
            if (sl_box2_overlaps(box, boxes[j]) && pass.status == SL_OK)
                cut_pair(&pass, i, j);
    }
    return pass.status;
}

static bool cut_precedes(const void *first, const void *second, const void *data) {
    const sl_edge_cut *a = first, *b = second;
    if (a->edge != b->edge)
        return a->edge < b->edge;
    return a->along != b->along ? a->along < b->along
                                : vertex_precedes(&a->vertex, &b->vertex, data);
}

static bool apply_cuts(sl_arrangement *self) {
    sl_edge_cut *cuts = self->cuts.items;
    size_t count = self->cuts.count;
    void *spare = sl_arena_allocate(&self->scratch, count, sizeof *cuts);
    if (!spare || !SL_ARRAY_RESERVE(self->context, &self->edges, self->edges.count + count))
        return false;
    sl_merge_sort(cuts, spare, count, sizeof *cuts, cut_precedes, self->points.items);
    for (size_t i = 0; i < count; i++) {
        sl_arranged_edge *rest = &self->edges.items[cuts[i].edge], head = *rest;
        head.to = rest->from = cuts[i].vertex;
        self->edges.items[self->edges.count++] = head;
    }
    return true;
}

sl_status sl_arrangement_build(sl_arrangement *arrangement, bool merge_near, sl_error *error) {
    size_t given = arrangement->points.count;
    if (!SL_ARRAY_RESERVE(arrangement->context, &arrangement->order, given))
        return sl_error_no_memory(error);
    double largest = 0;
    for (uint32_t i = 0; i < given; i++) {
        sl_vec2 point = arrangement->points.items[i];
        largest = SL_MAX(largest, SL_MAX(fabs(point.x), fabs(point.y)));
        arrangement->order.items[i] = i;
    }
    arrangement->order.count = given;
    double zoom = ldexp(1, -ilogb(SL_MAX(largest, DBL_MIN)));
    for (size_t i = 0; i < given; i++)
        arrangement->points.items[i] = without_dust(arrangement->points.items[i], zoom);

    for (int pass = 0; pass < MAX_PASSES; pass++) {
        bool rounded = merge_near || arrangement->points.count > given;
        double tolerance = rounded ? ldexp(largest * RELATIVE_TOLERANCE, pass) : 0;
        sl_arena_reset(&arrangement->scratch);
        if (!merge_vertices(arrangement, tolerance) || !merge_edges(arrangement))
            return sl_error_no_memory(error);
        sl_status status = find_cuts(arrangement, tolerance, zoom);
        if (status == SL_ERROR_LIMIT)
            return sl_error_too_many_points(error);
        if (status != SL_OK || !apply_cuts(arrangement) ||
            !SL_ARRAY_RESERVE(arrangement->context, &arrangement->active, arrangement->edges.count))
            return sl_error_no_memory(error);
        if (arrangement->cuts.count == 0) {
            sl_arrangement_label(arrangement);
            sl_arena_reset(&arrangement->scratch);
            return SL_OK;
        }
    }
    return sl_error_set(error, SL_ERROR_GEOMETRY,
                        "edges cross too finely to tell apart; scale the polygon nearer to 1");
}
