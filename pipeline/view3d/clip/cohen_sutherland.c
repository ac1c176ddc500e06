/*
 * Cohen-Sutherland in three dimensions. Ends with a common outcode bit are both beyond one side;
 * otherwise an end that is outside moves to a side that it is beyond, and gets a new outcode.
 * Rounding can leave a moved end just outside, so each end visits each side at most once.
 */
#include "pipeline/view3d/clip/clip.h"

bool sl_cohen_sutherland_3d(const sl_sides *sides, sl_vec4 from, sl_vec4 to, double range[2]) {
    unsigned codes[2] = {sl_sides_outcode(sides, from), sl_sides_outcode(sides, to)};
    unsigned visited[2] = {0, 0};
    range[0] = 0;
    range[1] = 1;
    while (codes[0] | codes[1]) {
        if (codes[0] & codes[1])
            return false;
        int end = codes[0] ? 0 : 1, side = __builtin_ctz(codes[end]);
        double at_from = sl_vec4_dot(sides->sides[side], from);
        double crossing = at_from / (at_from - sl_vec4_dot(sides->sides[side], to));
        range[end] = fmin(fmax(crossing, range[0]), range[1]);
        visited[end] |= 1u << side;
        codes[end] = sl_sides_outcode(sides, sl_vec4_lerp(from, to, range[end])) & ~visited[end];
    }
    return true;
}
