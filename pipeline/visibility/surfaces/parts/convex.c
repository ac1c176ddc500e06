/*
 * A tolerance decides only whether to cut, never where. The parts of a polygon therefore always add
 * up to it, and a corner that rounding has put a hair across a line makes no sliver.
 */
#include "pipeline/visibility/surfaces/parts/convex.h"

#include <string.h>

/* What rounding may have done to a coordinate, in pixels. */
#define ROUNDING 1e-12

void sl_facet_outline(const sl_facets *facets, int facet, sl_convex *polygon) {
    const sl_facet *own = &facets->list.items[facet];
    polygon->count = own->count;
    memcpy(polygon->at, &facets->corners.items[own->first], own->count * sizeof *polygon->at);
}

static inline sl_blade edge_of(const sl_convex *polygon, size_t index) {
    sl_vec2 from = polygon->at[index];
    sl_vec2 step = sl_vec2_sub(polygon->at[index + 1 < polygon->count ? index + 1 : 0], from);
    double inverse = 1 / sqrt(sl_vec2_dot(step, step));
    return (sl_blade){from, sl_vec2_scale(step, inverse), ROUNDING * inverse};
}

sl_blade sl_convex_edge(const sl_convex *polygon, size_t index) {
    return edge_of(polygon, index);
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

static inline size_t add_corner(sl_vec2 *corners, size_t count, sl_vec2 corner) {
    if (count > 0 &&
        (count == SL_CONVEX_CORNERS || steps_between(corner, corners[count - 1]) < SL_SAME_CORNER ||
         steps_between(corner, corners[0]) < SL_SAME_CORNER))
        return count;
    corners[count] = corner;
    return count + 1;
}

static void fill(sl_convex *polygon, const sl_vec2 *corners, size_t count) {
    polygon->count = count;
    memcpy(polygon->at, corners, count * sizeof *corners);
}

static inline int measure(const sl_vec2 *corners, size_t count, sl_blade blade, double *distances) {
    int sides = 0;
    for (size_t i = 0; i < count; i++) {
        double distance = sl_vec2_cross(blade.direction, sl_vec2_sub(corners[i], blade.from));
        double hair = SL_HAIR + blade.doubt * steps_between(corners[i], blade.from);
        sides |= (distance > hair) * SL_INSIDE | (distance < -hair) * SL_OUTSIDE;
        distances[i] = distance;
    }
    return sides;
}

static double snapped(double distance) {
    return fabs(distance) > ROUNDING ? distance : 0;
}

/* Cuts where the distances change sign. Neither part may be the polygon itself. */
static int separate(const sl_vec2 *corners, size_t count, const double *distances,
                    sl_convex *inside, sl_convex *outside) {
    size_t in = 0, out = 0;
    for (size_t i = 0; i < count; i++) {
        size_t next = i + 1 < count ? i + 1 : 0;
        double here = snapped(distances[i]), there = snapped(distances[next]);
        if (here >= 0)
            in = add_corner(inside->at, in, corners[i]);
        if (here <= 0)
            out = add_corner(outside->at, out, corners[i]);
        if (here * there < 0) {
            sl_vec2 crossing = sl_vec2_lerp(corners[i], corners[next], here / (here - there));
            in = add_corner(inside->at, in, crossing);
            out = add_corner(outside->at, out, crossing);
        }
    }
    inside->count = in;
    outside->count = out;
    /* With fewer than three corners, only the tip of a needle was across. */
    return in < 3 ? SL_OUTSIDE : out < 3 ? SL_INSIDE : SL_BOTH_SIDES;
}

int sl_convex_cut(const sl_convex *polygon, sl_blade blade, sl_convex *inside, sl_convex *outside) {
    double distances[SL_CONVEX_CORNERS];
    sl_convex kept;
    int sides = measure(polygon->at, polygon->count, blade, distances);
    if (sides != SL_BOTH_SIDES)
        return sides;
    sides = separate(polygon->at, polygon->count, distances, &kept, outside);
    if (sides == SL_BOTH_SIDES)
        fill(inside, kept.at, kept.count);
    return sides;
}

bool sl_convex_divide(const sl_vec2 *corners, size_t count, const sl_convex *window,
                      sl_convex_parts *parts) {
    sl_convex spare, *kept = &parts->inside, *other = &spare;
    parts->outside_count = 0;
    for (size_t i = 0; i < window->count; i++) {
        double distances[SL_CONVEX_CORNERS];
        int sides = measure(corners, count, edge_of(window, i), distances);
        if (sides == SL_BOTH_SIDES)
            sides =
                separate(corners, count, distances, kept, &parts->outside[parts->outside_count]);
        if (!(sides & SL_INSIDE))
            return false;
        if (sides == SL_BOTH_SIDES) {
            parts->outside_count++;
            corners = kept->at;
            count = kept->count;
            SL_SWAP(kept, other);
        }
    }
    if (corners != parts->inside.at)
        fill(&parts->inside, corners, count);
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
