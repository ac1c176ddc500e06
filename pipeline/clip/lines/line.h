/*
 * The line clippers behind sl_clip_line(). Whether a line shows is settled first, exactly, so each
 * is given a line that meets its window, and finds where.
 */
#ifndef SL_PIPELINE_CLIP_LINES_LINE_H
#define SL_PIPELINE_CLIP_LINES_LINE_H

#include <scanlight/clip.h>

#include "base/numeric.h"

/* A range of the parameter that runs from 0 at `from` to 1 at `to`. */
typedef struct sl_interval {
    double enter, leave;
} sl_interval;

sl_interval sl_clip_by_edges(sl_box2 window, sl_vec2 from, sl_vec2 to);
sl_interval sl_cohen_sutherland(sl_box2 window, sl_vec2 from, sl_vec2 to);
sl_interval sl_midpoint_subdivision(sl_box2 window, sl_vec2 from, sl_vec2 to, double tolerance);
sl_interval sl_liang_barsky(sl_box2 window, sl_vec2 from, sl_vec2 to);
/* `orientation` is that of the window. */
sl_interval sl_cyrus_beck(const sl_vec2 *window, size_t count, int orientation, sl_vec2 from,
                          sl_vec2 to);

/* Unlike sl_vec2_lerp(), this keeps a coordinate that does not change. */
static inline sl_vec2 sl_line_at(sl_vec2 from, sl_vec2 to, double t) {
    return t == 1 ? to : sl_vec2_add(from, sl_vec2_scale(sl_vec2_sub(to, from), t));
}

static inline sl_vec2 sl_clamp_to_box(sl_vec2 point, sl_box2 box) {
    return sl_vec2_make(SL_CLAMP(point.x, box.min.x, box.max.x),
                        SL_CLAMP(point.y, box.min.y, box.max.y));
}

/* The parameter at which a line reaches the side that one outcode bit names. */
static inline double sl_side_parameter(sl_box2 window, unsigned side, sl_vec2 from, sl_vec2 to) {
    if (side & (SL_OUTCODE_LEFT | SL_OUTCODE_RIGHT))
        return ((side & SL_OUTCODE_LEFT ? window.min.x : window.max.x) - from.x) / (to.x - from.x);
    return ((side & SL_OUTCODE_BELOW ? window.min.y : window.max.y) - from.y) / (to.y - from.y);
}

#endif
