/* Measures and tests of one closed contour. */
#include "pipeline/math/coordinates.h"

double sl_contour_area(const sl_vec2 *points, size_t count) {
    double twice = 0;
    for (size_t i = 2; i < count; i++)
        twice +=
            sl_vec2_cross(sl_vec2_sub(points[i - 1], points[0]), sl_vec2_sub(points[i], points[0]));
    return twice / 2;
}

/* The first point after `index`, going by `step`, that differs from it. */
static sl_vec2 distinct_neighbor(const sl_vec2 *points, size_t count, size_t index, size_t step) {
    size_t at = (index + step) % count;
    while (at != index && sl_vec2_equal(points[at], points[index]))
        at = (at + step) % count;
    return points[at];
}

int sl_contour_orientation(const sl_vec2 *points, size_t count) {
    if (count < 3)
        return 0;
    size_t first = 0;
    for (size_t i = 1; i < count; i++)
        if (sl_vec2_precedes(points[i], points[first]))
            first = i;
    /* The leftmost corner is convex, unless it is the tip of a spike. */
    int turn = sl_orient2d(distinct_neighbor(points, count, first, count - 1), points[first],
                           distinct_neighbor(points, count, first, 1));
    if (turn != 0)
        return turn;
    double area = sl_contour_area(points, count);
    return (area > 0) - (area < 0);
}

bool sl_contour_is_convex(const sl_vec2 *points, size_t count) {
    int way = 0, reversals = 0;
    for (size_t i = 0; i < count; i++) {
        sl_vec2 before = points[(i + count - 1) % count], corner = points[i];
        if (!sl_vec2_is_finite(corner))
            return false;
        if (sl_vec2_equal(before, corner))
            continue;
        sl_vec2 after = distinct_neighbor(points, count, i, 1);
        int turn = sl_orient2d(before, corner, after);
        bool reverses = sl_vec2_precedes(before, corner) != sl_vec2_precedes(corner, after);
        if (turn == 0 ? reverses : turn == -way)
            return false;
        way = turn != 0 ? turn : way;
        reversals += reverses;
    }
    /* A star also turns only one way, but it goes left and right more than once. */
    return reversals == 2;
}

int sl_contour_winding(const sl_vec2 *points, size_t count, sl_vec2 point) {
    int winding = 0;
    for (size_t i = 0; i < count; i++) {
        sl_vec2 from = points[i], to = points[i + 1 < count ? i + 1 : 0];
        int direction = (to.y > point.y) - (from.y > point.y);
        if (direction != 0 && sl_orient2d(from, to, point) == direction)
            winding += direction;
    }
    return winding;
}
