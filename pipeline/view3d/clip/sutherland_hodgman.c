/*
 * Sutherland-Hodgman in homogeneous space: one side at a time, keep the corners inside and add one
 * where an edge crosses. A crossing is always measured from the inner end, so two polygons that
 * share an edge get the very same point and no crack opens between them.
 */
#include <string.h>

#include "pipeline/view3d/clip/clip.h"

size_t sl_sutherland_hodgman_cut(const double *corners, const double *distances, size_t count,
                                 size_t width, double *kept) {
    size_t kept_count = 0;
    /* Only a polygon that rounding has made concave can reach the limit. */
    for (size_t i = 0; i < count && kept_count <= count; i++) {
        size_t next = i + 1 < count ? i + 1 : 0;
        if (distances[i] >= 0)
            memcpy(&kept[width * kept_count++], &corners[width * i], width * sizeof *kept);
        size_t inner = distances[i] > 0 ? i : next, outer = i + next - inner;
        if (!(distances[inner] > 0 && distances[outer] < 0) || kept_count > count)
            continue;
        double t = distances[inner] / (distances[inner] - distances[outer]);
        const double *from = &corners[width * inner], *to = &corners[width * outer];
        double *crossing = &kept[width * kept_count++];
        for (size_t k = 0; k < width; k++)
            crossing[k] = from[k] + t * (to[k] - from[k]);
    }
    return kept_count;
}

size_t sl_sutherland_hodgman_3d(const sl_sides *sides, double *corners, size_t count, size_t width,
                                double *spare) {
    for (int side = 0; side < sides->count && count >= 3; side++) {
        double distances[SL_MAX_CLIP_CORNERS + SL_MAX_SIDES];
        bool crossed = false;
        for (size_t i = 0; i < count; i++) {
            const double *at = &corners[width * i];
            distances[i] = sl_vec4_dot(sides->sides[side], (sl_vec4){at[0], at[1], at[2], at[3]});
            crossed |= !(distances[i] >= 0);
        }
        if (crossed) {
            count = sl_sutherland_hodgman_cut(corners, distances, count, width, spare);
            memcpy(corners, spare, count * width * sizeof *corners);
        }
    }
    return count >= 3 ? count : 0;
}
