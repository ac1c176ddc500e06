/*
 * Liang-Barsky polygon clipping, in one pass over the edges.
 *
 * The sides of the window part the plane into nine regions. An endless slanted line comes from a
 * corner region, enters the window's columns and its rows, and leaves both into the opposite corner
 * region. The part between the second entry and the first exit shows. Whenever an edge passes into
 * a corner region, that corner of the window is added as a turning vertex, so that a contour which
 * goes around the window wraps it.
 *
 * A level or upright edge counts as slanted ever so slightly, toward the window if it is outside.
 */
#include "pipeline/clip/lines/line.h"
#include "pipeline/clip/polygon.h"

/* How an edge passes between the two sides of the window on one axis. */
typedef struct passage {
    double in, out;     /* The sides by which it enters and leaves. */
    sl_interval within; /* When. */
} passage;

static passage pass(double from, double to, double min, double max) {
    double rate = to - from;
    bool rising = rate > 0 || (rate == 0 && from > max);
    passage way = {rising ? min : max, rising ? max : min};
    if (rate != 0)
        way.within = (sl_interval){(way.in - from) / rate, (way.out - from) / rate};
    else
        way.within = (sl_interval){-INFINITY, from >= min && from <= max ? INFINITY : -INFINITY};
    return way;
}

static void emit(sl_clip_vertices *out, double x, double y, bool cut) {
    out->items[out->count++] = (sl_clip_vertex){{x, y}, cut};
}

/* Whether an exit at `t` happens on this edge: from the side itself, but not just up to it. */
static bool is_exit(double t) {
    return t >= 0 && t < 1;
}

static void clip_edge(sl_box2 window, sl_clip_vertex start, sl_vec2 to, sl_clip_vertices *out) {
    sl_vec2 from = start.point;
    passage x = pass(from.x, to.x, window.min.x, window.max.x);
    passage y = pass(from.y, to.y, window.min.y, window.max.y);
    double second_entry = SL_MAX(x.within.enter, y.within.enter);
    double first_exit = SL_MIN(x.within.leave, y.within.leave);
    double second_exit = SL_MAX(x.within.leave, y.within.leave);

    if (first_exit < second_entry) {
        /* It misses the window, by way of a third corner region. */
        if (is_exit(first_exit) && x.within.leave < y.within.leave)
            emit(out, x.out, y.in, true);
        else if (is_exit(first_exit))
            emit(out, x.in, y.out, true);
    } else if (first_exit >= 0 && second_entry <= 1) {
        sl_vec2 a = sl_clamp_to_box(sl_line_at(from, to, SL_MAX(second_entry, 0)), window);
        sl_vec2 b = sl_clamp_to_box(sl_line_at(from, to, SL_MIN(first_exit, 1)), window);
        emit(out, x.within.enter >= SL_MAX(second_entry, 0) ? x.in : a.x,
             y.within.enter >= SL_MAX(second_entry, 0) ? y.in : a.y, start.cut);
        if (first_exit < 1)
            emit(out, x.within.leave == first_exit ? x.out : b.x,
                 y.within.leave == first_exit ? y.out : b.y, true);
    }
    if (is_exit(second_exit))
        emit(out, x.out, y.out, true);
}

bool sl_liang_barsky_polygon(sl_context *context, sl_clip_vertices stages[2], sl_box2 window) {
    const sl_clip_vertices *in = &stages[0];
    if (!SL_ARRAY_RESERVE(context, &stages[1], 3 * in->count))
        return false;
    stages[1].count = 0;
    for (size_t i = 0; i < in->count; i++)
        clip_edge(window, in->items[i], in->items[i + 1 < in->count ? i + 1 : 0].point, &stages[1]);
    SL_SWAP(stages[0], stages[1]);
    return true;
}
