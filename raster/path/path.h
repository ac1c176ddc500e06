/* The inside of a path, and the arithmetic of its curves. */
#ifndef SL_RASTER_PATH_PATH_H
#define SL_RASTER_PATH_PATH_H

#include <scanlight/path.h>

#include "base/memory.h"
#include "base/numeric.h"

struct sl_path {
    sl_context *context;
    SL_ARRAY(uint8_t) verbs;
    SL_ARRAY(sl_vec2) points;
    size_t contour; /* The first point of the last contour. */
    bool open;      /* There is such a contour, and it is not closed. */
    sl_status status;
    const char *problem; /* Static text. */
};

/* Marks the path as failed, unless it is already. */
void sl_path_fail(sl_path *path, sl_status status, const char *problem);
void sl_path_fail_no_memory(sl_path *path);

/* Where the next line would start; the origin in an empty path. */
sl_vec2 sl_path_current_point(const sl_path *path);

/*
 * Continues the contour with the arc that `axes` makes of the unit circle, from the unit vector
 * `from` through `sweep`. It ends exactly at `end`.
 */
void sl_path_continue_arc(sl_path *path, sl_affine axes, sl_vec2 from, double sweep, sl_vec2 end);

typedef struct sl_bezier {
    sl_vec2 p[4];
} sl_bezier;

/* The curve of a quadratic or cubic verb that starts at `points[0]`, as a cubic. */
static inline sl_bezier sl_bezier_of_verb(sl_path_verb verb, const sl_vec2 *points) {
    if (verb == SL_PATH_CUBIC)
        return (sl_bezier){{points[0], points[1], points[2], points[3]}};
    return (sl_bezier){{points[0], sl_vec2_lerp(points[0], points[1], 2.0 / 3),
                        sl_vec2_lerp(points[2], points[1], 2.0 / 3), points[2]}};
}

/* De Casteljau's construction. `curve` keeps the part before `t`, and the rest is returned. */
static inline sl_bezier sl_bezier_cut(sl_bezier *curve, double t) {
    sl_vec2 *p = curve->p, middle = sl_vec2_lerp(p[1], p[2], t);
    sl_bezier rest = {{[2] = sl_vec2_lerp(p[2], p[3], t), [3] = p[3]}};
    rest.p[1] = sl_vec2_lerp(middle, rest.p[2], t);
    p[1] = sl_vec2_lerp(p[0], p[1], t);
    p[2] = sl_vec2_lerp(p[1], middle, t);
    p[3] = rest.p[0] = sl_vec2_lerp(p[2], rest.p[1], t);
    return rest;
}

/* The curve as p[0] + t (c[0] + t (c[1] + t c[2])). */
static inline void sl_bezier_coefficients(const sl_bezier *curve, sl_vec2 c[3]) {
    const sl_vec2 *p = curve->p;
    sl_vec2 first = sl_vec2_sub(p[1], p[0]), second = sl_vec2_sub(p[2], p[1]);
    sl_vec2 bend = sl_vec2_sub(second, first);
    c[0] = sl_vec2_scale(first, 3);
    c[1] = sl_vec2_scale(bend, 3);
    c[2] = sl_vec2_sub(sl_vec2_sub(sl_vec2_sub(p[3], p[2]), second), bend);
}

/* How many even steps keep chords within `tolerance`: Wang's bound. It may be infinite. */
static inline double sl_bezier_steps(const sl_vec2 c[3], double tolerance) {
    sl_vec2 at_end = sl_vec2_add(c[1], sl_vec2_scale(c[2], 3));
    double bend = SL_MAX(sl_vec2_dot(c[1], c[1]), sl_vec2_dot(at_end, at_end));
    return sqrt(sqrt(bend) * (0.25 / tolerance));
}

static inline void sl_box_include(sl_box2 *box, sl_vec2 point) {
    box->min = sl_vec2_make(SL_MIN(box->min.x, point.x), SL_MIN(box->min.y, point.y));
    box->max = sl_vec2_make(SL_MAX(box->max.x, point.x), SL_MAX(box->max.y, point.y));
}

/* A box around the control points, and so around the curve. */
static inline sl_box2 sl_bezier_hull(const sl_bezier *curve) {
    sl_box2 box = {curve->p[0], curve->p[0]};
    for (int i = 1; i < 4; i++)
        sl_box_include(&box, curve->p[i]);
    return box;
}

static inline bool sl_boxes_meet(sl_box2 a, sl_box2 b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

#endif
