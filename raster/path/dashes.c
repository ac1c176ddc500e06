/*
 * Dashes, measured along the path and carried around its corners. Stretches that cannot show are
 * passed in one jump, so a line costs only its visible dashes. On a closed contour, a dash that
 * reaches the end goes on into the one that began at the start.
 */
#include "raster/path/path.h"
#include "raster/path/rasterizer.h"
#include "raster/path/stroke.h"

typedef struct dasher {
    sl_stroker *stroker;
    int index;   /* Into the pattern; even is on. */
    double left; /* Of that length. */
    bool muted;  /* The present dash is the first of a closed contour, and is drawn last. */
} dasher;

static bool is_on(const dasher *d) {
    return d->index % 2 == 0;
}

static void add(dasher *d, sl_station station) {
    if (is_on(d) && !d->muted)
        sl_stations_add(d->stroker, &d->stroker->dash, station);
}

static void end_dash(dasher *d) {
    sl_stroker *stroker = d->stroker;
    if (stroker->dash.count && ++stroker->dashes_made > SL_MAX_DASHES)
        sl_path_fail(stroker->outline, SL_ERROR_LIMIT,
                     "a stroke would have more than 262144 dashes; make them longer");
    else if (stroker->dash.count)
        sl_stroke_stations(stroker, &stroker->dash, false);
    stroker->dash.count = 0;
    d->muted = false;
}

static void next_length(dasher *d) {
    const sl_pen *pen = d->stroker->pen;
    d->index = (d->index + 1) % pen->dash_count;
    d->left = pen->dashes[d->index];
}

/* Moves through the pattern without drawing. */
static void skip(dasher *d, double distance) {
    distance = fmod(distance, d->stroker->pen->dash_period);
    while (distance > 0 && distance >= d->left) {
        distance -= d->left;
        next_length(d);
    }
    d->left -= distance;
}

static sl_station between(const sl_station *from, const sl_station *to, double at,
                          double distance) {
    double t = at / to->distance;
    return (sl_station){sl_vec2_lerp(from->point, to->point, t),
                        sl_vec2_normalize(sl_vec2_lerp(from->direction, to->direction, t)),
                        distance};
}

/* Narrows `range`, as fractions of the way from `a` to `b`, to where that is within the limits. */
static void narrow(double a, double b, double low, double high, double range[2]) {
    if (SL_MAX(a, b) < low || SL_MIN(a, b) > high) {
        range[0] = range[1] = 1;
    } else if (a != b) {
        double at_low = (low - a) / (b - a), at_high = (high - a) / (b - a);
        range[0] = SL_CLAMP(SL_MIN(at_low, at_high), range[0], range[1]);
        range[1] = SL_CLAMP(SL_MAX(at_low, at_high), range[0], range[1]);
    }
}

/* Ends any dash at `at`, and picks the pattern up again at `end`. */
static void jump(dasher *d, const sl_station *from, const sl_station *to, double at, double end) {
    if (end <= at)
        return;
    end_dash(d);
    skip(d, end - at);
    add(d, between(from, to, end, 0));
}

/* With `once`, it stops where the present dash does. Returns false if it did. */
static bool travel(dasher *d, const sl_station *from, const sl_station *to, bool once) {
    sl_stroker *stroker = d->stroker;
    double range[] = {0, 1};
    narrow(from->point.x, to->point.x, stroker->near.min.x, stroker->near.max.x, range);
    narrow(from->point.y, to->point.y, stroker->near.min.y, stroker->near.max.y, range);
    double at = range[0] * to->distance, end = range[1] * to->distance;
    if (once && at > 0)
        return false;
    if (to->distance * SL_CURVE_TOLERANCE > 4 * SL_MAX_PATH_COORDINATE * stroker->tolerance)
        sl_path_fail(stroker->outline, SL_ERROR_LIMIT,
                     "a line is too long to place its dashes exactly; clip it first");
    /* Too many for sure: let the first of them fail. */
    if ((end - at) / stroker->pen->dash_period > SL_MAX_DASHES + 1)
        stroker->dashes_made = SL_MAX_DASHES;
    jump(d, from, to, 0, at);
    double start = at, span = end - at, done = 0;
    while (d->left < span - done && stroker->outline->status == SL_OK) {
        done += d->left;
        if (d->left > 0)
            add(d, between(from, to, start + done, d->left));
        end_dash(d);
        if (once)
            return false;
        next_length(d);
        add(d, between(from, to, start + done, 0));
    }
    d->left -= span - done;
    add(d, between(from, to, end, span - done));
    if (once && end < to->distance)
        return false;
    jump(d, from, to, end, to->distance);
    return true;
}

static void lap(dasher *d, bool once) {
    const sl_stations *contour = &d->stroker->contour;
    for (size_t i = 1; i < contour->count && d->stroker->outline->status == SL_OK; i++) {
        const sl_station *to = &contour->items[i];
        if (to->arrival == SL_ARRIVE_MOVING) {
            if (!travel(d, to - 1, to, once))
                return;
        } else if (d->left > 0 || i + 1 == contour->count || !is_on(d)) {
            add(d, *to);
        } else {
            /* A dash that ends right at a corner gets a cap, and no join. */
            end_dash(d);
            if (once)
                return;
            next_length(d);
        }
    }
}

void sl_stroke_dashes(sl_stroker *stroker, bool closed) {
    dasher first = {stroker, 0, stroker->pen->dashes[0]};
    skip(&first, stroker->pen->dash_offset);
    dasher d = first;
    bool joins = d.muted = closed && is_on(&d) && d.left > 0;
    stroker->dash.count = 0;
    add(&d, stroker->contour.items[0]);
    lap(&d, false);
    if (d.muted) {
        sl_stroke_stations(stroker, &stroker->contour, true);
        return;
    }
    if (joins) {
        if (!stroker->dash.count)
            add(&first, stroker->contour.items[0]);
        lap(&first, true);
    }
    end_dash(&d);
}
