/*
 * The outline of a row of stations: out along one side, around the cap, and back along the other.
 *
 * It winds the same way around everything that the pen sweeps, so overlaps never cancel. That takes
 * care in two places. The inner side of a corner goes by way of the corner itself, unless both legs
 * are long enough to hide what a shortcut leaves out. And where a curve is tighter than the pen is
 * wide, the pen's inner end moves backward, and what it sweeps there is circled the other way.
 */
#include "raster/path/stroke.h"

#include "raster/path/path.h"

/* One side of a stroke, walked forward or backward. */
typedef struct side {
    sl_path *outline;
    const sl_pen *pen;
    const sl_station *stations;
    ptrdiff_t last;
    int step;      /* 1 or -1. */
    double radius; /* Half the width. */
    double tolerance;
    double taken; /* How much of the present leg the last shortcut needed. */
    bool started;
} side;

static sl_vec2 heading(const side *walk, ptrdiff_t i) {
    return sl_vec2_scale(walk->stations[i].direction, walk->step);
}

static sl_vec2 left_of(sl_vec2 direction) {
    return (sl_vec2){direction.y, -direction.x};
}

static sl_vec2 pen_end(const side *walk, ptrdiff_t i) {
    return sl_vec2_add(walk->stations[i].point,
                       sl_vec2_scale(left_of(heading(walk, i)), walk->radius));
}

/* The station that describes the way from station i to the next one walked, if there is one. */
static const sl_station *way_on(const side *walk, ptrdiff_t i) {
    i += walk->step > 0;
    return i >= 1 && i <= walk->last ? &walk->stations[i] : NULL;
}

static void go_to(side *walk, sl_vec2 point) {
    (walk->started ? sl_path_line_to : sl_path_move_to)(walk->outline, point.x, point.y);
    walk->started = true;
}

static void go_around(side *walk, sl_vec2 center, sl_vec2 direction, double angle, sl_vec2 end) {
    sl_path_continue_arc(walk->outline,
                         (sl_affine){walk->radius, 0, center.x, 0, walk->radius, center.y},
                         left_of(direction), angle, end);
}

/* What a step along the path needs between the pen's end at station i and at the next. */
static void move_on(side *walk, ptrdiff_t i) {
    ptrdiff_t next = i + walk->step;
    sl_vec2 start = walk->stations[i].point, from = heading(walk, i), to = heading(walk, next);
    sl_vec2 chord = sl_vec2_sub(walk->stations[next].point, start);
    double turn = sl_vec2_cross(from, to), ahead = sl_vec2_dot(chord, to);
    if (-turn * walk->radius <= ahead || !(turn < 0))
        return;
    sl_vec2 crossing = sl_vec2_add(start, sl_vec2_scale(left_of(from), ahead / -turn));
    go_to(walk, crossing);
    go_to(walk, pen_end(walk, next));
    go_to(walk, pen_end(walk, i));
    go_to(walk, crossing);
}

static double length_of_leg(const sl_station *leg) {
    return leg && leg->arrival == SL_ARRIVE_MOVING ? leg->distance : 0;
}

/*
 * Gets from the leg before the turn at station i to the leg after it, of which `room_before` and
 * `room_after` are free. Returns whether it took a shortcut, which stands for both pen ends.
 */
static bool turn_on(side *walk, ptrdiff_t i, double room_before, double room_after) {
    const sl_pen *pen = walk->pen;
    sl_vec2 corner = walk->stations[i].point;
    sl_vec2 from = heading(walk, i), to = heading(walk, i + walk->step);
    double sine = sl_vec2_cross(from, to), cosine = sl_vec2_dot(from, to);
    sl_vec2 miter = sl_vec2_add(
        corner, sl_vec2_scale(left_of(sl_vec2_add(from, to)), walk->radius / (1 + cosine)));
    double need = walk->radius * -sine / SL_MIN(1 + cosine, 1);
    bool inner = sine < 0;
    /* On the outside of a slight turn, every join looks like a miter. */
    if (inner ? cosine > -0.999 && need <= room_before && need <= room_after
              : cosine > 0.9 && (1 - cosine) * walk->radius < walk->tolerance) {
        walk->taken = inner ? need : 0;
        go_to(walk, miter);
        return true;
    }
    walk->taken = 0;
    go_to(walk, pen_end(walk, i));
    bool in_curve = way_on(walk, i)->arrival == SL_ARRIVE_TURNING;
    if (inner && in_curve) {
        /* Inside a curve the pen really turns, and its inner end sweeps a sector too. */
        go_to(walk, corner);
        go_to(walk, pen_end(walk, i + walk->step));
        go_around(walk, corner, to, atan2(-sine, cosine), pen_end(walk, i));
    }
    if (inner)
        go_to(walk, corner);
    else if (in_curve || pen->join == SL_JOIN_ROUND)
        go_around(walk, corner, from, atan2(fabs(sine), cosine), pen_end(walk, i + walk->step));
    else if (pen->join == SL_JOIN_MITER && cosine > -1 + 1e-12 &&
             (1 + cosine) * pen->miter_limit * pen->miter_limit >= 2)
        go_to(walk, miter);
    return false;
}

/*
 * Walks from station i up to `end`, leaving `reserved` of the last leg free. `done` and the result
 * say whether a shortcut already stands for the pen's end at the first station and at `end`.
 */
static bool walk_side(side *walk, ptrdiff_t i, ptrdiff_t end, bool done, double reserved) {
    double room = 0;
    for (; i != end; i += walk->step) {
        const sl_station *way = way_on(walk, i);
        if (way->arrival != SL_ARRIVE_MOVING) {
            double after = length_of_leg(way_on(walk, i + walk->step));
            done = turn_on(walk, i, room, after - (i + 2 * walk->step == end ? reserved : 0));
            room = 0;
            continue;
        }
        if (!done)
            go_to(walk, pen_end(walk, i));
        move_on(walk, i);
        room = way->distance - walk->taken;
        walk->taken = 0;
        done = false;
    }
    return done;
}

static void add_cap(side *walk, ptrdiff_t i) {
    sl_vec2 point = walk->stations[i].point, ahead = sl_vec2_scale(heading(walk, i), walk->radius);
    sl_vec2 opposite = sl_vec2_sub(point, left_of(ahead));
    if (walk->pen->cap == SL_CAP_ROUND) {
        go_around(walk, point, heading(walk, i), SL_PI, opposite);
    } else if (walk->pen->cap == SL_CAP_SQUARE) {
        go_to(walk, sl_vec2_add(pen_end(walk, i), ahead));
        go_to(walk, sl_vec2_add(opposite, ahead));
    }
}

/*
 * The turn that closes the contour joins its last leg to its first. Walking starts with that turn,
 * and lets it have half of the leg before, so that the other end of that leg can have the rest.
 */
static void walk_loop(side *walk) {
    ptrdiff_t last = walk->last;
    bool forward = walk->step > 0;
    if (walk->stations[last].arrival == SL_ARRIVE_MOVING) {
        walk_side(walk, forward ? 0 : last, forward ? last : 0, false, 0);
        go_to(walk, pen_end(walk, forward ? last : 0));
        return;
    }
    double first_leg = length_of_leg(&walk->stations[1]);
    double last_leg = length_of_leg(&walk->stations[last - 1]);
    double before = (forward ? last_leg : first_leg) / 2;
    bool done = turn_on(walk, forward ? last - 1 : last, before, forward ? first_leg : last_leg);
    walk_side(walk, forward ? 0 : last - 1, forward ? last - 1 : 0, done, before);
}

void sl_stroke_stations(sl_stroker *stroker, const sl_stations *stations, bool closed) {
    side walk = {stroker->outline,
                 stroker->pen,
                 stations->items,
                 (ptrdiff_t)stations->count - 1,
                 .radius = stroker->pen->width / 2,
                 .tolerance = stroker->tolerance};
    if (walk.last < 1 && walk.pen->cap == SL_CAP_BUTT)
        return;
    for (walk.step = 1; walk.step >= -1; walk.step -= 2) {
        walk.taken = 0;
        if (closed && walk.last > 1) {
            walk_loop(&walk);
            sl_path_close(walk.outline);
            walk.started = false;
            continue;
        }
        ptrdiff_t end = walk.step > 0 ? walk.last : 0;
        if (!walk_side(&walk, walk.last - end, end, false, 0))
            go_to(&walk, pen_end(&walk, end));
        add_cap(&walk, end);
    }
    sl_path_close(walk.outline);
}
