/*
 * From a path to edges on the surface. What lies above or below is dropped, and what lies to a side
 * is pressed onto that border, where it still counts toward the winding. A curve too large to be
 * flattened whole is halved, and halves that miss the surface become their chords.
 */
#include <string.h>

#include "base/error.h"
#include "raster/path/path.h"
#include "raster/path/rasterizer.h"

enum {
    MOST_STEPS = 32,         /* Of a curve that is not halved. */
    MOST_INSIDE_STEPS = 600, /* Enough for any curve on the largest surface. */
    MOST_HALVINGS = 32,
    EDGES_PER_LINE = 3,
};

/* A point's two coordinates, worked on together. */
typedef double pair __attribute__((vector_size(16)));
typedef int32_t int_pair __attribute__((vector_size(8)));

SL_ALWAYS_INLINE pair pair_of(sl_vec2 point) {
    return (pair){point.x, point.y};
}

/* Forward differences along a cubic. */
typedef struct stepper {
    pair at, first, second, third;
} stepper;

/*
 * For the curve p + t (a + t (b + t c)). A chord lies inside its arc, on average by a twelfth of
 * the second derivative times the step squared. The inner vertices move out by that much, and by a
 * share for the two ends, which cannot. That keeps the area.
 */
SL_ALWAYS_INLINE stepper start_stepping(pair p, pair a, pair b, pair c, int steps) {
    double step = 1.0 / steps, push = (double)steps / SL_MAX(steps - 1, 1);
    b *= step * step;
    c *= step * step * step;
    return (stepper){p - b * (push * (1.0 / 6)), a * step + b + c * (1 - push * 0.5), 2 * b + 6 * c,
                     6 * c};
}

/* Chords then straddle a long curve, so it needs fewer; but a short one needs an inner vertex. */
SL_ALWAYS_INLINE int steps_when_pushed(double plain_steps) {
    return (int)(plain_steps * 0.85 + 1.6);
}

SL_ALWAYS_INLINE pair take_step(stepper *walk) {
    walk->at += walk->first;
    walk->first += walk->second;
    walk->second += walk->third;
    return walk->at;
}

typedef struct flattener {
    sl_rasterizer *rasterizer;
    sl_box2 surface;
    sl_vec2 pen;
    bool pen_inside;
    sl_point snapped; /* The pen as the last edge has it. */
    sl_path_edge *next, *end;
    sl_status status;
} flattener;

static bool grow(flattener *f, size_t more) {
    sl_rasterizer *rasterizer = f->rasterizer;
    size_t used = rasterizer->edges.items ? (size_t)(f->next - rasterizer->edges.items) : 0;
    if (used > 4 * (size_t)SL_MAX_PATH_POINTS)
        f->status = SL_ERROR_LIMIT;
    else if (!SL_ARRAY_RESERVE(rasterizer->context, &rasterizer->edges, used + more))
        f->status = SL_ERROR_MEMORY;
    if (f->status != SL_OK)
        return false;
    f->next = rasterizer->edges.items + used;
    f->end = rasterizer->edges.items + rasterizer->edges.capacity;
    return true;
}

SL_ALWAYS_INLINE bool reserve_lines(flattener *f, int lines) {
    return f->end - f->next >= lines * EDGES_PER_LINE || grow(f, (size_t)lines * EDGES_PER_LINE);
}

SL_ALWAYS_INLINE bool is_inside(const flattener *f, sl_vec2 p) {
    return p.x >= 0 && p.y >= 0 && p.x <= f->surface.max.x && p.y <= f->surface.max.y;
}

SL_ALWAYS_INLINE sl_point snap(sl_vec2 inside) {
    return (sl_point){(int)(inside.x * SL_SUBPIXELS + 0.5), (int)(inside.y * SL_SUBPIXELS + 0.5)};
}

static sl_point snap_to_surface(const flattener *f, sl_vec2 p) {
    return snap((sl_vec2){SL_CLAMP(p.x, 0, f->surface.max.x), SL_CLAMP(p.y, 0, f->surface.max.y)});
}

SL_ALWAYS_INLINE void edge_to(flattener *f, sl_point to) {
    sl_point from = f->snapped;
    *f->next = (sl_path_edge){{from.x, from.y, to.x, to.y}};
    f->next += from.y != to.y;
    f->snapped = to;
}

/* Edges pressed onto a side join up, so what lies beside the surface costs next to nothing. */
static void clipped_edge_to(flattener *f, sl_vec2 point) {
    sl_point to = snap_to_surface(f, point);
    if (f->next > f->rasterizer->edges.items && to.x == f->snapped.x && to.x % SL_SUBPIXELS == 0) {
        const sl_path_edge *last = f->next - 1;
        if (last->x0 == to.x && last->x1 == to.x && last->y1 == f->snapped.y) {
            f->snapped.y = last->y0;
            f->next--;
        }
    }
    edge_to(f, to);
}

static bool is_too_far(sl_box2 box) {
    return SL_MAX(SL_MAX(-box.min.x, box.max.x), SL_MAX(-box.min.y, box.max.y)) >
           SL_MAX_PATH_COORDINATE;
}

/* The end nearer to the cut gives the smaller rounding error. */
static double cut(double at, double a, double b, double value_a, double value_b) {
    if (value_a == value_b)
        return value_a;
    double slope = (value_b - value_a) / (b - a);
    return fabs(at - a) < fabs(at - b) ? value_a + (at - a) * slope : value_b + (at - b) * slope;
}

static void clipped_line(flattener *f, sl_vec2 from, sl_vec2 to) {
    sl_box2 box = {from, from};
    sl_box_include(&box, to);
    if (sl_boxes_meet(box, f->surface) && from.x != to.x && from.y != to.y) {
        if (is_too_far(box))
            f->status = SL_ERROR_ARGUMENT;
        /* First cut to the rows, then to the columns of what is left. */
        sl_vec2 ends[] = {from, to};
        for (int i = 0; i < 2; i++) {
            double y = SL_CLAMP(ends[i].y, 0, f->surface.max.y);
            if (y != ends[i].y)
                ends[i] = (sl_vec2){cut(y, from.y, to.y, from.x, to.x), y};
        }
        double top = SL_MIN(ends[0].y, ends[1].y), bottom = SL_MAX(ends[0].y, ends[1].y);
        for (int i = 0; i < 2; i++) {
            double x = SL_CLAMP(ends[i].x, 0, f->surface.max.x);
            double y = x == ends[i].x ? ends[i].y : cut(x, from.x, to.x, from.y, to.y);
            clipped_edge_to(f, (sl_vec2){x, SL_CLAMP(y, top, bottom)});
        }
    }
    clipped_edge_to(f, to);
}

/* Room must have been reserved. */
SL_ALWAYS_INLINE void line_to(flattener *f, sl_vec2 to) {
    bool inside = is_inside(f, to);
    if (inside && f->pen_inside)
        edge_to(f, snap(to));
    else
        clipped_line(f, f->pen, to);
    f->pen = to;
    f->pen_inside = inside;
}

static void move_to(flattener *f, sl_vec2 to) {
    f->pen = to;
    f->pen_inside = is_inside(f, to);
    f->snapped = snap_to_surface(f, to);
}

static void even_steps(flattener *f, const sl_bezier *curve, const sl_vec2 c[3], int steps) {
    if (!reserve_lines(f, steps))
        return;
    stepper walk =
        start_stepping(pair_of(curve->p[0]), pair_of(c[0]), pair_of(c[1]), pair_of(c[2]), steps);
    for (int i = 1; i < steps; i++) {
        pair at = take_step(&walk);
        line_to(f, (sl_vec2){at[0], at[1]});
    }
    line_to(f, curve->p[3]);
}

static void curve_to(flattener *f, sl_bezier curve) {
    sl_bezier waiting[MOST_HALVINGS];
    for (int depth = 0; f->status == SL_OK;) {
        sl_vec2 c[3];
        sl_bezier_coefficients(&curve, c);
        double steps = sl_bezier_steps(c, SL_CURVE_TOLERANCE);
        if (!(steps < MOST_STEPS)) {
            sl_box2 hull = sl_bezier_hull(&curve);
            bool seen = sl_boxes_meet(hull, f->surface);
            if (seen && is_too_far(hull))
                f->status = SL_ERROR_ARGUMENT;
            if (seen && depth < MOST_HALVINGS) {
                waiting[depth++] = sl_bezier_cut(&curve, 0.5);
                continue;
            }
            steps = 0;
        }
        even_steps(f, &curve, c, steps_when_pushed(steps));
        if (!depth)
            return;
        curve = waiting[--depth];
    }
}

static void flatten_clipped(flattener *f, const sl_path *path, sl_affine transform) {
    const sl_vec2 *next = path->points.items;
    sl_vec2 start = f->pen;
    for (size_t i = 0; i < path->verbs.count && f->status == SL_OK; i++) {
        sl_path_verb verb = path->verbs.items[i];
        sl_vec2 points[4] = {f->pen};
        for (int j = 1; j <= sl_path_verb_points(verb); j++) {
            points[j] = sl_affine_apply(transform, *next++);
            if (!sl_vec2_is_finite(points[j]))
                f->status = SL_ERROR_ARGUMENT;
        }
        if (verb == SL_PATH_QUAD || verb == SL_PATH_CUBIC)
            curve_to(f, sl_bezier_of_verb(verb, points));
        else if (reserve_lines(f, 1))
            line_to(f, verb == SL_PATH_LINE ? points[1] : start);
        if (verb == SL_PATH_MOVE)
            move_to(f, start = points[1]);
    }
    if (reserve_lines(f, 1))
        line_to(f, start);
}

/* A map to subpixels, with the half that makes truncation round. */
typedef struct placement {
    pair per_x, per_y, offset;
} placement;

SL_ALWAYS_INLINE pair place(const placement *map, const sl_vec2 *point) {
    return map->per_x * point->x + map->per_y * point->y + map->offset;
}

/* Whether all control points, and so the whole path, lie a pixel or more inside the surface. */
static bool lies_inside(const flattener *f, const sl_path *path, const placement *map) {
    const pair low = {SL_SUBPIXELS, SL_SUBPIXELS}, high = pair_of(f->surface.max) * low - low;
    __typeof__(low < high) inside = low < high;
    for (size_t i = 0; i < path->points.count; i++) {
        pair at = place(map, &path->points.items[i]);
        inside &= (at >= low) & (at <= high);
    }
    return inside[0] && inside[1];
}

SL_ALWAYS_INLINE sl_path_edge *add_edge(sl_path_edge *next, int_pair *from, pair point) {
    int_pair to = __builtin_convertvector(point, int_pair);
    memcpy(next->ends, from, sizeof to);
    memcpy(next->ends + 2, &to, sizeof to);
    next += (*from)[1] != to[1];
    *from = to;
    return next;
}

/* The same as flatten_clipped() for a path that needs no clipping, which most do not. */
static void flatten_inside(flattener *f, const sl_path *path, const placement *map) {
    const sl_vec2 *points = path->points.items;
    pair pen = place(map, points), start = pen;
    int_pair snapped = __builtin_convertvector(pen, int_pair);
    sl_path_edge *next = f->next;
    for (const uint8_t *verb = path->verbs.items, *end = verb + path->verbs.count; verb < end;
         verb++) {
        if (f->end - next <= MOST_INSIDE_STEPS + 1) {
            f->next = next;
            if (!grow(f, MOST_INSIDE_STEPS + 2))
                return;
            next = f->next;
        }
        if (*verb == SL_PATH_LINE) {
            next = add_edge(next, &snapped, pen = place(map, points++));
        } else if (*verb == SL_PATH_MOVE) {
            next = add_edge(next, &snapped, start);
            pen = start = place(map, points++);
            snapped = __builtin_convertvector(pen, int_pair);
        } else if (*verb != SL_PATH_CLOSE) {
            pair p1 = place(map, points++), p2 = place(map, points++), a, b, c = {0, 0};
            if (*verb == SL_PATH_CUBIC) {
                pair p3 = place(map, points++);
                a = 3 * (p1 - pen);
                b = 3 * (p2 - p1) - a;
                c = p3 - pen - a - b;
                p2 = p3;
            } else {
                a = 2 * (p1 - pen);
                b = p2 - pen - a;
            }
            const sl_vec2 terms[] = {{a[0], a[1]}, {b[0], b[1]}, {c[0], c[1]}};
            int steps =
                steps_when_pushed(sl_bezier_steps(terms, SL_CURVE_TOLERANCE * SL_SUBPIXELS));
            stepper walk = start_stepping(pen, a, b, c, steps);
            for (int i = 1; i < steps; i++)
                next = add_edge(next, &snapped, take_step(&walk));
            next = add_edge(next, &snapped, pen = p2);
        }
    }
    f->next = add_edge(next, &snapped, start);
}

static void flatten(flattener *f, const sl_path *path, const sl_affine *m) {
    const placement map = {(pair){m->xx, m->yx} * SL_SUBPIXELS, (pair){m->xy, m->yy} * SL_SUBPIXELS,
                           (pair){m->tx, m->ty} * SL_SUBPIXELS + 0.5};
    if (path->points.count && lies_inside(f, path, &map))
        flatten_inside(f, path, &map);
    else
        flatten_clipped(f, path, *m);
}

/* Drops the edges that miss the rows of `clip`, and measures the rest. */
static void keep_visible(sl_rasterizer *rasterizer, const sl_path_edge *end, sl_rect clip) {
    int top = clip.y * SL_SUBPIXELS, bottom = (clip.y + clip.height) * SL_SUBPIXELS;
    sl_point min = {INT_MAX, INT_MAX}, max = {0, 0};
    sl_path_edge *kept = rasterizer->edges.items;
    for (const sl_path_edge *edge = kept; edge < end; edge++) {
        int upper = SL_MIN(edge->y0, edge->y1), lower = SL_MAX(edge->y0, edge->y1);
        int left = SL_MIN(edge->x0, edge->x1), right = SL_MAX(edge->x0, edge->x1);
        if (lower <= top || upper >= bottom)
            continue;
        min = (sl_point){SL_MIN(min.x, left), SL_MIN(min.y, upper)};
        max = (sl_point){SL_MAX(max.x, right), SL_MAX(max.y, lower)};
        *kept++ = *edge;
    }
    rasterizer->edges.count = (size_t)(kept - rasterizer->edges.items);
    int x = min.x >> SL_SUBPIXEL_BITS, y = min.y >> SL_SUBPIXEL_BITS, up = SL_SUBPIXELS - 1;
    rasterizer->bounds = (sl_rect){x, y, ((max.x + up) >> SL_SUBPIXEL_BITS) - x,
                                   ((max.y + up) >> SL_SUBPIXEL_BITS) - y};
}

sl_status sl_rasterizer_flatten(sl_rasterizer *rasterizer, const sl_path *path,
                                const sl_affine *transform, sl_point size, sl_rect clip,
                                sl_error *error) {
    if (path->status != SL_OK)
        return sl_path_status(path, error);
    flattener f = {
        rasterizer, {.max = {size.x, size.y}}, .pen_inside = true, .next = rasterizer->edges.items};
    if (grow(&f, EDGES_PER_LINE))
        flatten(&f, path, transform);
    if (f.status == SL_ERROR_MEMORY)
        return sl_error_no_memory(error);
    if (f.status == SL_ERROR_LIMIT)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a path has too many curves to draw at once; split it into several");
    if (f.status != SL_OK)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a path reaches more than %g pixels away, too far to place exactly; "
                            "clip it first or scale it down",
                            SL_MAX_PATH_COORDINATE);
    keep_visible(rasterizer, f.next, clip);
    return SL_OK;
}
