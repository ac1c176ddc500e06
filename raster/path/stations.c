/*
 * From contours to stations (see stroke.h). A curve gets even steps that keep its chords close, and
 * a step is halved while the ends of the pen would still cut a corner. At a cusp no halving helps,
 * and the pen turns on the spot.
 */
#include "raster/path/path.h"
#include "raster/path/stroke.h"

enum {
    MOST_STEPS = 64, /* Of a curve that is not halved. */
    MOST_HALVINGS = 40,
};

/* Of the tolerance to the pen's reach. Less would take more than sixty steps for each degree. */
#define LEAST_SLACK 1e-8

static void fail_as_too_large(sl_stroker *stroker) {
    sl_path_fail(stroker->outline, SL_ERROR_LIMIT,
                 "a curve and its pen are too large to stroke exactly; scale them down");
}

void sl_stations_add(sl_stroker *stroker, sl_stations *stations, sl_station station) {
    if (stations->count >= SL_MAX_PATH_POINTS)
        sl_path_fail(stroker->outline, SL_ERROR_LIMIT,
                     "a stroke has too much detail; split its path, or make it smaller");
    else if (!SL_ARRAY_PUSH(stroker->context, stations, station))
        sl_path_fail_no_memory(stroker->outline);
}

static void turn(sl_stroker *stroker, sl_vec2 point, sl_vec2 direction, sl_arrival arrival) {
    sl_stations *contour = &stroker->contour;
    if (contour->count) {
        /* A turn that moves the ends of the pen by next to nothing is no corner. */
        sl_vec2 change = sl_vec2_sub(direction, contour->items[contour->count - 1].direction);
        double swing = fabs(change.x) + fabs(change.y);
        if (swing < 1e-3 && swing * stroker->pen->width < 0.01 * stroker->tolerance)
            return;
    }
    sl_stations_add(stroker, contour, (sl_station){point, direction, 0, arrival});
}

static double length_of(sl_vec2 v) {
    double square = sl_vec2_dot(v, v);
    return square > 1e-280 && square < 1e280 ? sqrt(square) : hypot(v.x, v.y);
}

static void add_line(sl_stroker *stroker, sl_vec2 from, sl_vec2 to, sl_arrival arrival) {
    sl_vec2 step = sl_vec2_sub(to, from);
    double length = length_of(step);
    /* What rounding leaves between two points that were meant as one has no direction. */
    if (length <= 1e-7 * stroker->tolerance)
        return;
    sl_vec2 direction = {step.x / length, step.y / length};
    turn(stroker, from, direction, arrival);
    sl_stations_add(stroker, &stroker->contour, (sl_station){to, direction, length});
}

/* The direction in which a curve leaves `p[0]`, with control points at every `stride`. */
static sl_vec2 leaving(const sl_vec2 *p, int stride, double least) {
    for (int i = 1; i < 4; i++) {
        sl_vec2 step = sl_vec2_sub(p[i * stride], p[0]);
        double length = length_of(step);
        if (length > least)
            return (sl_vec2){step.x / length, step.y / length};
    }
    return (sl_vec2){0};
}

typedef struct piece {
    sl_bezier curve;
    sl_vec2 c[3];
    sl_vec2 last_direction;
    double least_cosine; /* Of the angle between a step's chord and its ends. */
} piece;

static sl_vec2 velocity(const sl_vec2 c[3], double t) {
    return (sl_vec2){c[0].x + t * (2 * c[1].x + 3 * t * c[2].x),
                     c[0].y + t * (2 * c[1].y + 3 * t * c[2].y)};
}

SL_ALWAYS_INLINE sl_station station_at(const piece *part, double t) {
    const sl_vec2 *c = part->c, start = part->curve.p[0];
    if (t >= 1)
        return (sl_station){part->curve.p[3], part->last_direction};
    return (sl_station){{start.x + t * (c[0].x + t * (c[1].x + t * c[2].x)),
                         start.y + t * (c[0].y + t * (c[1].y + t * c[2].y))},
                        sl_vec2_normalize(velocity(c, t))};
}

/* Goes from the last station, which is at `t`, to `end`. */
static void add_step(sl_stroker *stroker, const piece *part, double t, double end) {
    double waiting[MOST_HALVINGS];
    for (int depth = 0; stroker->outline->status == SL_OK;) {
        sl_station from = stroker->contour.items[stroker->contour.count - 1];
        sl_station to = station_at(part, end);
        sl_vec2 chord = sl_vec2_sub(to.point, from.point);
        double length = sl_vec2_length(chord);
        double along = SL_MIN(sl_vec2_dot(chord, from.direction), sl_vec2_dot(chord, to.direction));
        if (along > part->least_cosine * length) {
            /* The arc is longer than its chord by a twenty-fourth of its angle squared. */
            to.distance =
                length * (1 + (1 - sl_vec2_dot(from.direction, to.direction)) * (1.0 / 12));
            sl_stations_add(stroker, &stroker->contour, to);
        } else if (length > stroker->tolerance * 0.25 && depth < MOST_HALVINGS) {
            waiting[depth++] = end;
            end = (t + end) / 2;
            continue;
        } else {
            add_line(stroker, from.point, to.point, SL_ARRIVE_TURNING);
            if (to.direction.x != 0 || to.direction.y != 0)
                turn(stroker, to.point, to.direction, SL_ARRIVE_TURNING);
        }
        if (!depth)
            return;
        t = end;
        end = waiting[--depth];
    }
}

/* How far along the pen anything visible can lie, from anywhere in `hull`. */
static double useful_reach(const sl_stroker *stroker, sl_box2 hull) {
    sl_box_include(&hull, stroker->visible.min);
    sl_box_include(&hull, stroker->visible.max);
    return SL_MIN(stroker->pen->width / 2, 2 * (hull.max.x - hull.min.x + hull.max.y - hull.min.y));
}

static void add_piece(sl_stroker *stroker, piece *part, int steps) {
    double slack = stroker->tolerance / useful_reach(stroker, sl_bezier_hull(&part->curve));
    if (!(slack >= LEAST_SLACK))
        fail_as_too_large(stroker);
    part->least_cosine = 1 - SL_MIN(slack, 0.08);
    double step = 1.0 / steps;
    for (int i = 1; i <= steps; i++)
        add_step(stroker, part, (i - 1) * step, i == steps ? 1 : i * step);
}

/* Nothing of it shows, so its chord will do; but dashes further on depend on its true length. */
static void add_hidden_piece(sl_stroker *stroker, const piece *part) {
    enum {
        PANELS = 32
    };
    sl_stations *contour = &stroker->contour;
    size_t before = contour->count;
    add_line(stroker, part->curve.p[0], part->curve.p[3], SL_ARRIVE_TURNING);
    if (stroker->pen->dash_count && contour->count > before) {
        /* Two-point Gauss quadrature. */
        double sum = 0, offset = 0.5 / sqrt(3);
        for (int i = 0; i < 2 * PANELS; i++)
            sum += length_of(
                velocity(part->c, ((i >> 1) + 0.5 + (i % 2 ? offset : -offset)) / PANELS));
        contour->items[contour->count - 1].distance = sum / (2 * PANELS);
    }
    turn(stroker, part->curve.p[3], part->last_direction, SL_ARRIVE_TURNING);
}

static sl_box2 grown(sl_box2 box, double margin) {
    return (sl_box2){{box.min.x - margin, box.min.y - margin},
                     {box.max.x + margin, box.max.y + margin}};
}

static void add_curve(sl_stroker *stroker, sl_bezier curve) {
    sl_bezier waiting[MOST_HALVINGS];
    sl_arrival arrival = SL_ARRIVE_CORNER;
    for (int depth = 0; stroker->outline->status == SL_OK;) {
        piece part = {curve};
        sl_bezier_coefficients(&curve, part.c);
        double steps = sl_bezier_steps(part.c, stroker->tolerance);
        bool seen = sl_boxes_meet(sl_bezier_hull(&curve),
                                  grown(stroker->visible, 0.75 * stroker->pen->width));
        if (seen && !(steps < MOST_STEPS)) {
            if (depth == MOST_HALVINGS || !isfinite(steps))
                fail_as_too_large(stroker);
            else
                waiting[depth++] = sl_bezier_cut(&curve, 0.5);
            continue;
        }
        sl_vec2 direction = leaving(curve.p, 1, 1e-7 * stroker->tolerance);
        if (direction.x != 0 || direction.y != 0) {
            turn(stroker, curve.p[0], direction, arrival);
            arrival = SL_ARRIVE_TURNING;
            sl_vec2 backward = leaving(curve.p + 3, -1, 1e-7 * stroker->tolerance);
            part.last_direction =
                backward.x != 0 || backward.y != 0 ? sl_vec2_scale(backward, -1) : direction;
            if (seen)
                add_piece(stroker, &part, (int)steps + 1);
            else
                add_hidden_piece(stroker, &part);
        }
        if (!depth)
            return;
        curve = waiting[--depth];
    }
}

static void finish_contour(sl_stroker *stroker, sl_vec2 start, bool closed) {
    sl_stations *contour = &stroker->contour;
    if (!contour->count) {
        /* A contour of no length is just its caps. */
        turn(stroker, start, (sl_vec2){1, 0}, SL_ARRIVE_CORNER);
        closed = false;
    } else if (closed) {
        turn(stroker, start, contour->items->direction, SL_ARRIVE_CORNER);
    }
    if (stroker->outline->status == SL_OK && stroker->pen->dash_count)
        sl_stroke_dashes(stroker, closed);
    else if (stroker->outline->status == SL_OK)
        sl_stroke_stations(stroker, contour, closed);
    contour->count = 0;
}

void sl_stroke(sl_stroker *stroker, sl_path *outline, const sl_path *path, const sl_pen *pen,
               double tolerance, sl_box2 visible) {

    stroker->outline = outline;
    stroker->pen = pen;
    stroker->tolerance = tolerance;
    stroker->visible = visible;
    stroker->near = grown(visible, sl_pen_reach(pen));
    stroker->dashes_made = stroker->contour.count = 0;

    /* By index, because the outline may be the path, which then grows and moves. */
    size_t count = path->verbs.count, next = 0;
    sl_vec2 start = {0};
    for (size_t i = 0; i < count && outline->status == SL_OK; i++) {
        sl_path_verb verb = path->verbs.items[i];
        const sl_vec2 *points = path->points.items + next;
        next += (size_t)sl_path_verb_points(verb);
        if (verb == SL_PATH_MOVE) {
            start = *points;
            continue;
        }
        if (verb == SL_PATH_QUAD || verb == SL_PATH_CUBIC)
            add_curve(stroker, sl_bezier_of_verb(verb, points - 1));
        else
            add_line(stroker, points[-1], verb == SL_PATH_LINE ? *points : start, SL_ARRIVE_CORNER);
        if (i + 1 == count || path->verbs.items[i + 1] == SL_PATH_MOVE)
            finish_contour(stroker, start, verb == SL_PATH_CLOSE);
    }
}

void sl_stroker_finish(sl_stroker *stroker) {
    SL_ARRAY_FINISH(stroker->context, &stroker->contour);
    SL_ARRAY_FINISH(stroker->context, &stroker->dash);
}

void sl_path_add_stroke(sl_path *path, const sl_path *other, double tolerance,
                        const sl_stroke_options *options) {
    sl_pen pen;
    sl_status status = sl_pen_init(&pen, options, NULL);
    if (other->status != SL_OK) {
        sl_path_fail(path, other->status, other->problem);
    } else if (status != SL_OK || !(tolerance >= 0)) {
        sl_path_fail(path, status == SL_OK ? SL_ERROR_ARGUMENT : status,
                     "a stroke's tolerance or options are out of range; see sl_stroke_options");
    } else {
        sl_stroker stroker = {path->context};
        sl_stroke(&stroker, path, other, &pen, tolerance > 0 ? tolerance : 0.05,
                  (sl_box2){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}});
        sl_stroker_finish(&stroker);
    }
}
