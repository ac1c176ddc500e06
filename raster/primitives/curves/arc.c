/*
 * Arcs, sectors and chords: the rows of the default ellipse, cut where the two rays cross them.
 * A pixel belongs to the angles from `start` up to but not `end`, and the center to angle 0, so the
 * slices of a pie fit exactly. Angles are held as whole fractions of a turn, so that t and t + 2 pi
 * cut at the same place.
 */
#include <stdlib.h>

#include "raster/primitives/curves/oval.h"
#include "raster/primitives/lines/line.h"

#define TURN (INT64_C(1) << 40)
#define FAR (INT64_C(1) << 40)
#define ROUNDING 1e-6

struct ray {
    int64_t angle;
    double columns_per_row;
};

struct slice {
    sl_arc arc;
    sl_oval oval;
    double start, sweep;
    /* One wedge; or two, if it passes angle 0. */
    struct ray wedges[2][2];
    int wedge_count;
};

static struct ray ray_at(const sl_arc *arc, int64_t angle) {
    double radians = (double)(angle % (TURN / 2)) * (2 * SL_PI / TURN);
    double stretch = fmax(arc->a, 0.5) / fmax(arc->b, 0.5);
    return (struct ray){angle, radians > 0 ? stretch / tan(radians) : 0};
}

static int64_t whole_angle(double radians) {
    double turns = radians / (2 * SL_PI);
    return llround((turns - floor(turns)) * TURN) % TURN;
}

static struct slice slice_of(sl_arc arc) {
    double low = fmin(arc.start, arc.end), high = fmax(arc.start, arc.end);
    struct slice slice = {arc, sl_oval_make(arc.a, arc.b), low, fmin(high - low, 2 * SL_PI)};
    int64_t start = whole_angle(low), end = whole_angle(high);
    if (slice.sweep == 2 * SL_PI || (start == end && slice.sweep > SL_PI)) {
        slice.sweep = 2 * SL_PI;
        start = 0;
        end = TURN;
    }
    slice.wedge_count = start <= end ? 1 : 2;
    slice.wedges[0][0] = ray_at(&arc, start);
    slice.wedges[0][1] = ray_at(&arc, start <= end ? end : TURN);
    slice.wedges[1][0] = ray_at(&arc, 0);
    slice.wedges[1][1] = ray_at(&arc, end);
    return slice;
}

/* In a row below the center, the last column at or past a ray; `half` is the row's first angle. */
static int64_t cut(struct ray ray, int64_t half, int64_t y) {
    if (ray.angle <= half)
        return FAR;
    if (ray.angle >= half + TURN / 2)
        return -FAR;
    return sl_far_int(floor((double)y * ray.columns_per_row + ROUNDING));
}

static sl_range wedge_row(const struct ray rays[2], int64_t y) {
    if (y > 0)
        return (sl_range){cut(rays[1], 0, y) + 1, cut(rays[0], 0, y)};
    if (y < 0)
        return (sl_range){-cut(rays[0], TURN / 2, -y), -cut(rays[1], TURN / 2, -y) - 1};
    bool has_left = rays[0].angle <= TURN / 2 && rays[1].angle > TURN / 2;
    bool has_right = rays[0].angle == 0 && rays[1].angle > 0;
    return (sl_range){has_left ? -FAR : 0, has_right ? FAR : -1};
}

/* The columns on the arc's side of its chord. */
static sl_range chord_row(const struct slice *slice, int64_t y) {
    double middle = slice->start + slice->sweep / 2;
    double a = fmax(slice->arc.a, 0.5), b = fmax(slice->arc.b, 0.5), slope = cos(middle) / a;
    double needed = cos(slice->sweep / 2) - (double)y * sin(middle) / b - ROUNDING / fmax(a, b);
    return slope > 0 ? (sl_range){sl_far_int(ceil(needed / slope)), FAR}
                     : (sl_range){-FAR, sl_far_int(floor(needed / slope))};
}

static void plot_run(sl_plotter *plotter, const sl_arc *arc, sl_range columns, int64_t y) {
    sl_plotter_run(plotter, (sl_range){arc->x + columns.first, arc->x + columns.last}, arc->y + y);
}

static void plot_in_wedges(sl_plotter *plotter, const struct slice *slice, sl_range columns,
                           int64_t y) {
    for (int i = 0; i < slice->wedge_count; i++)
        plot_run(plotter, &slice->arc, sl_range_intersect(columns, wedge_row(slice->wedges[i], y)),
                 y);
}

static bool is_on_arc(const struct slice *slice, int64_t x, int64_t y) {
    int64_t height = SL_MAX(y, -y);
    if (height > slice->arc.b || !sl_range_holds(sl_oval_row(&slice->oval, height), SL_MAX(x, -x)))
        return false;
    return sl_range_holds(wedge_row(slice->wedges[0], y), x) ||
           (slice->wedge_count == 2 && sl_range_holds(wedge_row(slice->wedges[1], y), x));
}

/* The arc's own pixel nearest to an end, so that a closing line leaves no gap there. */
static sl_point end_pixel(const struct slice *slice, double angle) {
    sl_vec2 end = {slice->arc.a * cos(angle), slice->arc.b * sin(angle)};
    sl_point rounded = {(int)round(end.x), (int)round(end.y)}, best = rounded;
    double least = INFINITY;
    for (int64_t y = rounded.y - INT64_C(2); y <= rounded.y + INT64_C(2); y++) {
        for (int64_t x = rounded.x - INT64_C(2); x <= rounded.x + INT64_C(2); x++) {
            double distance = sl_vec2_distance(end, sl_vec2_make((double)x, (double)y));
            if (distance < least && is_on_arc(slice, x, y)) {
                least = distance;
                best = (sl_point){(int)x, (int)y};
            }
        }
    }
    /* One that touches the true end leaves no gap either, and keeps a level or upright line so. */
    bool touches =
        llabs((int64_t)best.x - rounded.x) <= 1 && llabs((int64_t)best.y - rounded.y) <= 1;
    return touches ? rounded : best;
}

static void plot_closure(sl_plotter *plotter, const struct slice *slice, sl_arc_closure closure) {
    int64_t x = slice->arc.x, y = slice->arc.y;
    sl_point first = end_pixel(slice, slice->start),
             last = end_pixel(slice, slice->start + slice->sweep);
    if (closure == SL_ARC_CHORD) {
        sl_plot_line(plotter, x + first.x, y + first.y, x + last.x, y + last.y, SL_LINE_DEFAULT);
    } else {
        sl_plot_line(plotter, x, y, x + first.x, y + first.y, SL_LINE_DEFAULT);
        sl_plot_line(plotter, x, y, x + last.x, y + last.y, SL_LINE_DEFAULT);
    }
}

static bool begin(sl_plotter *plotter, sl_canvas *canvas, sl_arc arc, sl_arc_closure closure,
                  sl_plotter_mode mode) {
    if (!isfinite(arc.start) || !isfinite(arc.end)) {
        sl_canvas_fail(canvas, SL_ERROR_ARGUMENT, "an arc runs from %g to %g; give finite angles",
                       arc.start, arc.end);
        return false;
    }
    return sl_check_choice(canvas, closure, SL_ARC_SECTOR, "sl_arc_closure") && arc.a >= 0 &&
           arc.b >= 0 &&
           sl_plotter_begin(plotter, canvas, sl_range_around(arc.x, arc.a),
                            sl_range_around(arc.y, arc.b), mode);
}

void sl_canvas_draw_arc(sl_canvas *canvas, sl_arc arc, sl_arc_closure closure) {
    sl_plotter plotter;
    if (!begin(&plotter, canvas, arc, closure,
               closure == SL_ARC_OPEN ? SL_PLOT_DIRECTLY : SL_PLOT_GATHERED))
        return;
    struct slice slice = slice_of(arc);
    for (int64_t y = plotter.rows.first - arc.y; y <= plotter.rows.last - arc.y; y++) {
        sl_range row = sl_oval_row(&slice.oval, SL_MAX(y, -y));
        plot_in_wedges(&plotter, &slice, row, y);
        plot_in_wedges(&plotter, &slice, (sl_range){-row.last, -SL_MAX(row.first, 1)}, y);
    }
    if (closure != SL_ARC_OPEN && slice.sweep < 2 * SL_PI)
        plot_closure(&plotter, &slice, closure);
    sl_plotter_end(&plotter);
}

void sl_canvas_fill_arc(sl_canvas *canvas, sl_arc arc, sl_arc_closure closure) {
    sl_plotter plotter;
    if (!begin(&plotter, canvas, arc, closure, SL_PLOT_DIRECTLY))
        return;
    struct slice slice = slice_of(arc);
    bool has_chord = closure != SL_ARC_SECTOR && slice.sweep < 2 * SL_PI;
    for (int64_t y = plotter.rows.first - arc.y; y <= plotter.rows.last - arc.y; y++) {
        sl_range row = sl_range_around(0, sl_oval_row(&slice.oval, SL_MAX(y, -y)).last);
        if (has_chord)
            row = sl_range_intersect(row, chord_row(&slice, y));
        /* Outline pixels bulge past a short chord, so it is kept to its wedge as well. */
        if (has_chord && slice.sweep > SL_PI / 2)
            plot_run(&plotter, &arc, row, y);
        else
            plot_in_wedges(&plotter, &slice, row, y);
    }
}
