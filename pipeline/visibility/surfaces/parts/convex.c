/*
 * A tolerance decides only whether to cut, never where. The parts of a polygon therefore always add
 * up to it, and a corner that rounding has put a hair across a line makes no sliver.
 */
#include "pipeline/visibility/surfaces/parts/convex.h"

#include <string.h>

/* What rounding may have done to a coordinate, in pixels. */
#define ROUNDING 1e-12

sl_blade sl_convex_edge(const sl_convex *polygon, size_t index) {
    sl_vec2 from = polygon->at[index];
    sl_vec2 step = sl_vec2_sub(polygon->at[index + 1 < polygon->count ? index + 1 : 0], from);
    double inverse = 1 / sqrt(sl_vec2_dot(step, step));
    return (sl_blade){from, sl_vec2_scale(step, inverse), ROUNDING * inverse};
}

sl_blade sl_facets_crossing(const sl_facet *a, const sl_facet *b, sl_vec2 nearby) {
    sl_vec2 slope = {b->plane.x - a->plane.x, b->plane.y - a->plane.y};
    double length = sl_vec2_length(slope);
    double distance = (sl_facet_depth(b, nearby) - sl_facet_depth(a, nearby)) / length;
    sl_vec2 inward = sl_vec2_scale(slope, 1 / length);
    return (sl_blade){
        sl_vec2_sub(nearby, sl_vec2_scale(inward, distance)), {inward.y, -inward.x}, 0};
}

static double steps_between(sl_vec2 a, sl_vec2 b) {
    return fabs(a.x - b.x) + fabs(a.y - b.y);
}

static void add_corner(sl_convex *polygon, sl_vec2 corner) {
    size_t count = polygon->count;
    if (count == 0 || (count < SL_CONVEX_CORNERS &&
                       steps_between(corner, polygon->at[count - 1]) >= SL_SAME_CORNER &&
                       steps_between(corner, polygon->at[0]) >= SL_SAME_CORNER))
        polygon->at[polygon->count++] = corner;
}

static void copy(sl_convex *to, const sl_convex *from) {
    to->count = from->count;
    memcpy(to->at, from->at, from->count * sizeof *from->at);
}

int sl_convex_cut(const sl_convex *polygon, sl_blade blade, sl_convex *inside, sl_convex *outside) {
    double distances[SL_CONVEX_CORNERS];
    int sides = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        double distance = sl_vec2_cross(blade.direction, sl_vec2_sub(polygon->at[i], blade.from));
        double hair = SL_HAIR + blade.doubt * steps_between(polygon->at[i], blade.from);
        sides |= (distance > hair ? SL_INSIDE : 0) | (distance < -hair ? SL_OUTSIDE : 0);
        distances[i] = fabs(distance) > ROUNDING ? distance : 0;
    }
    if (sides != SL_BOTH_SIDES)
        return sides;
    sl_convex kept;
    kept.count = outside->count = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        size_t next = i + 1 < polygon->count ? i + 1 : 0;
        if (distances[i] >= 0)
            add_corner(&kept, polygon->at[i]);
        if (distances[i] <= 0)
            add_corner(outside, polygon->at[i]);
        if (distances[i] * distances[next] < 0) {
            sl_vec2 crossing = sl_vec2_lerp(polygon->at[i], polygon->at[next],
                                            distances[i] / (distances[i] - distances[next]));
            add_corner(&kept, crossing);
            add_corner(outside, crossing);
        }
    }
    if (kept.count < 3 || outside->count < 3) /* Only the tip of a needle was across. */
        return kept.count < 3 ? SL_OUTSIDE : SL_INSIDE;
    copy(inside, &kept);
    return sides;
}

bool sl_convex_overlap(const sl_convex *a, const sl_convex *b, sl_convex *shared) {
    sl_convex rest;
    copy(shared, a);
    for (size_t i = 0; i < b->count; i++)
        if (!(sl_convex_cut(shared, sl_convex_edge(b, i), shared, &rest) & SL_INSIDE))
            return false;
    return true;
}

int sl_convex_depth_sides(const sl_convex *polygon, const sl_facets *facets, const sl_facet *a,
                          const sl_facet *b) {
    int sides = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        int order = sl_facets_compare(facets, a, b, polygon->at[i]);
        sides |= order < 0 ? SL_INSIDE : order > 0 ? SL_OUTSIDE : 0;
    }
    return sides;
}

bool sl_convex_project(const sl_facets *facets, const sl_vec3 triangle[3], sl_convex *polygon) {
    sl_vec3 corners[SL_FACET_CORNERS];
    bool clockwise;
    polygon->count = sl_facets_project(facets, triangle, corners, &clockwise);
    for (size_t i = 0; i < polygon->count; i++)
        polygon->at[i] = sl_vec2_make(corners[i].x, corners[i].y);
    return polygon->count > 0;
}
