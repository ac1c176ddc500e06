/* Polygons in space: their normals, and triangles that cover them. */
#include "pipeline/scene/mesh/mesh.h"

static sl_vec3 corner_position(const float *positions, uint32_t vertex) {
    return sl_vec3_from_floats(&positions[3 * (size_t)vertex]);
}

sl_vec3 sl_polygon_area_vector(const float *positions, const uint32_t *corners, size_t count) {
    sl_vec3 sum = {0, 0, 0};
    for (size_t i = 2; i < count; i++) {
        sl_vec3 first = corner_position(positions, corners[0]);
        sl_vec3 a = sl_vec3_sub(corner_position(positions, corners[i - 1]), first);
        sl_vec3 b = sl_vec3_sub(corner_position(positions, corners[i]), first);
        sum = sl_vec3_add(sum, sl_vec3_cross(a, b));
    }
    return sum;
}

sl_status sl_polygon_cover(sl_context *context, const float *positions, const uint32_t *corners,
                           size_t count, uint32_t *triangles, sl_error *error) {
    (void)context, (void)positions, (void)error;
    for (size_t i = 2; i < count; i++) {
        *triangles++ = corners[0];
        *triangles++ = corners[i - 1];
        *triangles++ = corners[i];
    }
    return SL_OK;
}
