/*
 * Trims triangles in the plane of s and t. First each corner of the outline becomes a vertex, and
 * then each of its edges splits the sides that it crosses, after which no triangle lies on both
 * sides of it. Whether and where a side splits depends only on that side, so two neighbors always
 * agree.
 */
#include "base/numeric.h"
#include "pipeline/model/patch/tessellation.h"

#define NEAR SL_TRIM_TOLERANCE

/* A corner of the outline, from `from` to itself, or an edge. */
typedef struct feature {
    sl_vec2 from, to;
} feature;

/* Where a feature splits the side ab, as a part of the way; 0 or 1 or beyond if it does not. */
static double split_at(feature part, sl_vec2 a, sl_vec2 b) {
    sl_vec2 side = sl_vec2_sub(b, a), edge = sl_vec2_sub(part.to, part.from);
    if (edge.x == 0 && edge.y == 0) {
        bool inner = fabs(sl_line2_distance(a, b, part.from)) <= NEAR &&
                     sl_vec2_distance(a, part.from) > 2 * NEAR &&
                     sl_vec2_distance(b, part.from) > 2 * NEAR;
        return inner ? sl_vec2_dot(sl_vec2_sub(part.from, a), side) / sl_vec2_dot(side, side) : 0;
    }
    double start = sl_line2_distance(part.from, part.to, a),
           end = sl_line2_distance(part.from, part.to, b);
    if (fmin(start, end) >= -NEAR || fmax(start, end) <= NEAR)
        return 0;
    double t = start / (start - end);
    double along =
        sl_vec2_dot(sl_vec2_sub(sl_vec2_add(a, sl_vec2_scale(side, t)), part.from), edge);
    return along > 0 && along < sl_vec2_dot(edge, edge) ? t : 0;
}

static bool splits_side(feature part, sl_vec2 a, sl_vec2 b, sl_vec2 *point) {
    if (a.x > b.x || (a.x == b.x && a.y > b.y))
        SL_SWAP(a, b);
    double t = split_at(part, a, b);
    *point = sl_vec2_add(a, sl_vec2_scale(sl_vec2_sub(b, a), t));
    return t > 0 && t < 1;
}

/* Replaces a triangle with one from `point` to each of its sides but `skipped`. */
static bool split_triangle(sl_context *context, sl_parameter_triangles *triangles, size_t index,
                           sl_vec2 point, int skipped) {
    sl_parameter_triangle whole = triangles->items[index];
    for (int i = 0, made = 0; i < 3; i++) {
        sl_parameter_triangle part = {{whole.at[i], whole.at[(i + 1) % 3], point}};
        if (i == skipped)
            continue;
        if (made++ == 0)
            triangles->items[index] = part;
        else if (!SL_ARRAY_PUSH(context, triangles, part))
            return false;
    }
    return true;
}

static bool apply(sl_context *context, sl_parameter_triangles *triangles, feature part) {
    bool is_corner = sl_vec2_distance(part.from, part.to) == 0;
    for (size_t index = 0; index < triangles->count;) {
        const sl_vec2 *at = triangles->items[index].at;
        sl_vec2 point;
        int side = 0;
        bool inside = is_corner;
        for (; side < 3 && !splits_side(part, at[side], at[(side + 1) % 3], &point); side++)
            inside = inside && sl_line2_distance(at[side], at[(side + 1) % 3], part.from) > NEAR;
        if (side == 3 && !inside)
            index++;
        else if (!split_triangle(context, triangles, index, side < 3 ? point : part.from, side))
            return false;
    }
    return true;
}

bool sl_trim_triangles(sl_context *context, const sl_polygon *trim, sl_box2 cell,
                       sl_parameter_triangles *triangles) {
    cell = sl_box2_grow(cell, 4 * NEAR);
    for (size_t edges = 0; edges < 2; edges++)
        for (size_t c = 0; c < sl_polygon_contour_count(trim); c++) {
            sl_contour contour = sl_polygon_contour(trim, c);
            for (size_t i = 0; i < contour.count; i++) {
                sl_vec2 ends[] = {contour.points[i], contour.points[(i + edges) % contour.count]};
                if (sl_box2_overlaps(cell, sl_box2_around(ends, 2)) &&
                    !apply(context, triangles, (feature){ends[0], ends[1]}))
                    return false;
            }
        }
    size_t kept = 0;
    for (size_t i = 0; i < triangles->count; i++) {
        const sl_vec2 *at = triangles->items[i].at;
        if (sl_polygon_contains(
                trim, sl_vec2_scale(sl_vec2_add(at[0], sl_vec2_add(at[1], at[2])), 1.0 / 3)))
            triangles->items[kept++] = triangles->items[i];
    }
    triangles->count = kept;
    return true;
}
