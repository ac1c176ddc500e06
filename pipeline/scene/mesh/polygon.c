/* Polygons in space: their normals, and triangles that cover them. */
#include <scanlight/polygon.h>

#include "base/error.h"
#include "base/memory.h"
#include "pipeline/scene/mesh/mesh.h"

static sl_vec3 corner_position(const float *positions, uint32_t vertex) {
    return sl_vec3_from_floats(&positions[3 * (size_t)vertex]);
}

/* Twice the area of the triangle from corner `apex`, 0 or 1, to the two that end at `apex + i`. */
static sl_vec3 fan_area(const float *positions, const uint32_t *corners, size_t count, size_t apex,
                        size_t i) {
    sl_vec3 first = corner_position(positions, corners[apex]);
    sl_vec3 a = corner_position(positions, corners[apex + i - 1]);
    sl_vec3 b = corner_position(positions, corners[apex + i < count ? apex + i : 0]);
    return sl_vec3_cross(sl_vec3_sub(a, first), sl_vec3_sub(b, first));
}

sl_vec3 sl_polygon_area_vector(const float *positions, const uint32_t *corners, size_t count) {
    sl_vec3 sum = {0, 0, 0};
    for (size_t i = 2; i < count; i++)
        sum = sl_vec3_add(sum, fan_area(positions, corners, count, 0, i));
    return sum;
}

sl_vec3 sl_polygon_middle(const float *positions, const uint32_t *corners, size_t count) {
    sl_vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++)
        sum = sl_vec3_add(sum, corner_position(positions, corners[i]));
    return sl_vec3_scale(sum, 1 / (double)count);
}

/* Writes a fan, and says whether all of its triangles have an area and turn the right way. */
static bool cover_by_fan(const float *positions, const uint32_t *corners, size_t count, size_t apex,
                         sl_vec3 normal, uint32_t *triangles) {
    bool proper = true;
    for (size_t i = 2; i < count; i++) {
        *triangles++ = corners[apex];
        *triangles++ = corners[(apex + i - 1) % count];
        *triangles++ = corners[(apex + i) % count];
        proper &= sl_vec3_dot(fan_area(positions, corners, count, apex, i), normal) > 0;
    }
    return proper;
}

/* Leaves `triangles` as they are if the outline crosses itself, which needs new vertices. */
static sl_status cover_concave(sl_triangulation *triangulation, const sl_vec2 *flat,
                               const uint32_t *corners, size_t count, uint32_t *triangles,
                               sl_error *error) {
    sl_status status =
        sl_triangulation_compute(triangulation, flat, &count, 1, SL_FILL_NONZERO, error);
    size_t point_count, triangle_count;
    sl_triangulation_points(triangulation, &point_count);
    const uint32_t *indices = sl_triangulation_indices(triangulation, &triangle_count);
    if (status || point_count != count || triangle_count > count - 2)
        return status;
    for (size_t i = 0; i < 3 * (count - 2); i++)
        triangles[i] = corners[i < 3 * triangle_count ? indices[i] : 0];
    return SL_OK;
}

sl_status sl_polygon_cover(sl_context *context, const float *positions, const uint32_t *corners,
                           size_t count, uint32_t *triangles, sl_error *error) {
    sl_vec3 normal = sl_polygon_area_vector(positions, corners, count);
    if (cover_by_fan(positions, corners, count, 0, normal, triangles) || count == 3 ||
        sl_vec3_length(normal) == 0)
        return SL_OK;
    if (cover_by_fan(positions, corners, count, 1, normal, triangles) || count == 4)
        return SL_OK;

    /* Dropping the normal's largest axis is exact, so corners in a line stay in a line. */
    const double along[3] = {normal.x, normal.y, normal.z};
    size_t axis = fabs(along[0]) > fabs(along[1]) ? 0 : 1;
    axis = fabs(along[2]) > fabs(along[axis]) ? 2 : axis;
    sl_vec2 *flat = SL_NEW_ARRAY(context, sl_vec2, count);
    sl_triangulation *triangulation = flat ? sl_triangulation_create(context, NULL) : NULL;
    for (size_t i = 0; flat && i < count; i++) {
        const float *at = &positions[3 * (size_t)corners[i]];
        flat[i] =
            sl_vec2_make(at[(axis + 1) % 3] * (along[axis] < 0 ? -1.0 : 1.0), at[(axis + 2) % 3]);
    }
    sl_status status = triangulation
                           ? cover_concave(triangulation, flat, corners, count, triangles, error)
                           : sl_error_no_memory(error);
    sl_triangulation_destroy(triangulation);
    sl_context_free(context, flat);
    return status;
}
