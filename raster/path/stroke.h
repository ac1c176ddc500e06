/*
 * Stroking. A contour becomes a row of stations, each a point and the direction of travel there.
 * Dashing cuts that row into pieces. The pen, a bar across the direction, is then carried along
 * each piece, and the outline of what it sweeps is filled by the nonzero rule.
 */
#ifndef SL_RASTER_PATH_STROKE_H
#define SL_RASTER_PATH_STROKE_H

#include <scanlight/path.h>

#include "base/memory.h"

/* Stroke options that are checked, with defaults filled in and dashes of their own. */
typedef struct sl_pen {
    double width, miter_limit;
    sl_line_cap cap;
    sl_line_join join;
    int dash_count; /* Even; 0 for a solid line. */
    double dash_period;
    double dash_offset; /* From 0 up to the period. */
    double dashes[2 * SL_MAX_DASH_LENGTHS];
} sl_pen;

sl_status sl_pen_init(sl_pen *pen, const sl_stroke_options *options, sl_error *error);
sl_status sl_pen_check_width(double width, sl_error *error);

/* The farthest that a stroke gets from its path, by a miter or the corner of a square cap. */
double sl_pen_reach(const sl_pen *pen);

/* How the pen gets to a station from the one before. */
typedef enum sl_arrival {
    SL_ARRIVE_MOVING,  /* Along a line, or a nearly straight bit of a curve. */
    SL_ARRIVE_CORNER,  /* Turning on the spot, with the pen's join. */
    SL_ARRIVE_TURNING, /* Turning on the spot inside a curve, which is always round. */
} sl_arrival;

typedef struct sl_station {
    sl_vec2 point, direction;
    double distance; /* From the station before, along the path. */
    sl_arrival arrival;
} sl_station;

typedef SL_ARRAY(sl_station) sl_stations;

/* Memory that is kept between strokes, and the terms of the present one. */
typedef struct sl_stroker {
    sl_context *context;
    sl_stations contour, dash;
    sl_path *outline;
    const sl_pen *pen;
    double tolerance;
    sl_box2 visible;
    sl_box2 near; /* From outside this, the pen cannot reach what is visible. */
    size_t dashes_made;
} sl_stroker;

void sl_stroker_finish(sl_stroker *stroker);

/* Adds to `outline`, which gets any failure. The result is right only inside `visible`. */
void sl_stroke(sl_stroker *stroker, sl_path *outline, const sl_path *path, const sl_pen *pen,
               double tolerance, sl_box2 visible);

void sl_stations_add(sl_stroker *stroker, sl_stations *stations, sl_station station);

/* Outlines a row of stations. A closed one ends with the point and direction of its first. */
void sl_stroke_stations(sl_stroker *stroker, const sl_stations *stations, bool closed);

/* Outlines the dashes of the stroker's contour. */
void sl_stroke_dashes(sl_stroker *stroker, bool closed);

#endif
