/*
 * Sutherland-Hodgman: clip the contour to one side of the convex window at a time. Each vertex
 * inside is kept, and a new one is made wherever an edge crosses the side.
 *
 * A vertex on the side counts as inside and makes no crossing, so nothing is doubled. The edge from
 * where the contour leaves to where it returns runs along the window, perhaps as a bridge between
 * two pieces; it is marked as cut so that outlines can leave it out.
 */
#include "pipeline/clip/lines/line.h"
#include "pipeline/clip/polygon.h"

/* Always from the inner end, so two polygons that share the edge get the same point. */
static sl_vec2 crossing(sl_vec2 a, sl_vec2 b, sl_vec2 inner, sl_vec2 outer) {
    sl_vec2 side = sl_vec2_sub(b, a);
    double before = fabs(sl_vec2_cross(side, sl_vec2_sub(inner, a)));
    double after = fabs(sl_vec2_cross(side, sl_vec2_sub(outer, a)));
    sl_vec2 point = sl_line_at(inner, outer, before > 0 ? before / (before + after) : 0);
    return sl_vec2_make(side.x == 0 ? a.x : point.x, side.y == 0 ? a.y : point.y);
}

/* Keeps what is on the left of the line from `a` to `b`. */
static void clip_to_side(const sl_clip_vertices *in, sl_vec2 a, sl_vec2 b, sl_clip_vertices *out) {
    out->count = 0;
    int side = sl_orient2d(a, b, in->items[0].point);
    for (size_t i = 0; i < in->count; i++) {
        sl_clip_vertex vertex = in->items[i];
        sl_vec2 next = in->items[i + 1 < in->count ? i + 1 : 0].point;
        int next_side = sl_orient2d(a, b, next);
        if (side >= 0)
            out->items[out->count++] =
                (sl_clip_vertex){vertex.point, vertex.cut || (side == 0 && next_side < 0)};
        if (side > 0 && next_side < 0)
            out->items[out->count++] = (sl_clip_vertex){crossing(a, b, vertex.point, next), true};
        if (side < 0 && next_side > 0)
            out->items[out->count++] =
                (sl_clip_vertex){crossing(a, b, next, vertex.point), vertex.cut};
        side = next_side;
    }
}

bool sl_sutherland_hodgman(sl_context *context, sl_clip_vertices stages[2], sl_contour window) {
    bool clockwise = sl_contour_orientation(window.points, window.count) < 0;
    for (size_t i = 0; i < window.count && stages[0].count > 0; i++) {
        sl_vec2 a = window.points[i], b = window.points[(i + 1) % window.count];
        if (!SL_ARRAY_RESERVE(context, &stages[1], 2 * stages[0].count))
            return false;
        clip_to_side(&stages[0], clockwise ? b : a, clockwise ? a : b, &stages[1]);
        SL_SWAP(stages[0], stages[1]);
    }
    return true;
}
