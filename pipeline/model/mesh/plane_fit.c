/*
 * Newell's method: each component of a polygon's normal is the area of its shadow across that axis.
 * Every corner counts, so it works where three of them are in line or the polygon is concave or
 * warped.
 */
#include <scanlight/mesh_tools.h>

#include "pipeline/model/check.h"

sl_status sl_plane_fit(const sl_vec3 *corners, size_t count, sl_plane *plane, sl_error *error) {
    if (!sl_check_points(corners, count, "corner", error))
        return SL_ERROR_ARGUMENT;
    sl_vec3 normal = {0}, sum = {0};
    for (size_t i = 1; i < count; i++) {
        sl_vec3 offset = sl_vec3_sub(corners[i], corners[0]);
        normal =
            sl_vec3_add(normal, sl_vec3_cross(sl_vec3_sub(corners[i - 1], corners[0]), offset));
        sum = sl_vec3_add(sum, offset);
    }
    if (sl_vec3_length(normal) == 0)
        return sl_error_set(
            error, SL_ERROR_GEOMETRY,
            "the polygon has no area, and so no plane; give corners that are not all in line");
    *plane = sl_plane_make(sl_vec3_normalize(normal),
                           sl_vec3_add(corners[0], sl_vec3_scale(sum, 1 / (double)count)));
    return SL_OK;
}
