/*
 * Vertex normals: the average of the face normals around a point, each weighted by the face's angle
 * there, so that the result does not depend on how the surface was cut into faces. Vertices that
 * share a position count as one point, which smooths across texture seams and triangle soups. A
 * corner averages only the faces that lie within the crease angle of its own.
 */
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "pipeline/scene/mesh/mesh.h"

/* At a point with more corners than this, each looks at an even sample of the others. */
enum {
    MOST_NEIGHBORS = 256
};

static uint32_t hash_position(const float *position) {
    uint32_t hash = 0;
    for (int i = 0; i < 3; i++) {
        uint32_t bits;
        memcpy(&bits, &(float){position[i] + 0.0f}, sizeof bits); /* Minus zero becomes zero. */
        hash = (hash ^ bits ^ bits >> 15) * 0x9e3779b1u;
        hash ^= hash >> 16;
    }
    return hash;
}

uint32_t *sl_mesh_find_twins(const sl_mesh *mesh) {
    size_t count = mesh->arrays.vertex_count, slots = 4;
    while (slots < 2 * count)
        slots *= 2;
    uint32_t *table = SL_NEW_ARRAY(mesh->context, uint32_t, slots); /* Vertex + 1. */
    uint32_t *twins = table ? SL_NEW_ARRAY(mesh->context, uint32_t, count) : NULL;
    for (size_t i = 0; twins && i < count; i++) {
        const float *position = &mesh->arrays.positions[3 * i];
        size_t slot = hash_position(position) & (slots - 1);
        for (; table[slot]; slot = (slot + 1) & (slots - 1)) {
            const float *other = &mesh->arrays.positions[3 * (size_t)(table[slot] - 1)];
            if (other[0] == position[0] && other[1] == position[1] && other[2] == position[2])
                break;
        }
        if (!table[slot])
            table[slot] = (uint32_t)i + 1;
        twins[i] = table[slot] - 1;
    }
    sl_context_free(mesh->context, table);
    return twins;
}

struct corner {
    float normal[3], angle;
    uint32_t index;
};

/* Lists the corners point by point. Afterward `ends[v]` is where those of point v end. */
static void sort_corners(const sl_mesh *mesh, const uint32_t *twins, uint32_t *ends,
                         struct corner *sorted) {
    const sl_mesh_arrays *arrays = &mesh->arrays;
    for (size_t i = 0; i < arrays->corner_count; i++)
        ends[twins[arrays->corners[i]] + 1]++;
    for (size_t i = 0; i < arrays->vertex_count; i++)
        ends[i + 1] += ends[i];
    for (size_t face = 0; face < arrays->face_count; face++) {
        size_t count;
        const uint32_t *corners = sl_mesh_face(mesh, face, &count);
        sl_vec3 normal = sl_mesh_face_normal(mesh, face);
        for (size_t i = 0; i < count; i++) {
            sl_vec3 here = sl_mesh_position(mesh, corners[i]);
            sl_vec3 next = sl_vec3_sub(sl_mesh_position(mesh, corners[(i + 1) % count]), here);
            sl_vec3 last = sl_vec3_sub(sl_mesh_position(mesh, corners[(i ? i : count) - 1]), here);
            struct corner *corner = &sorted[ends[twins[corners[i]]]++];
            sl_vec3_to_floats(normal, corner->normal);
            corner->angle =
                (float)atan2(sl_vec3_length(sl_vec3_cross(next, last)), sl_vec3_dot(next, last));
            corner->index = (uint32_t)(&corners[i] - arrays->corners);
        }
    }
}

static void average_at_point(const struct corner *corners, size_t count, double least_cosine,
                             float *normals) {
    size_t step = count / MOST_NEIGHBORS + 1;
    for (size_t i = 0; i < count; i++) {
        sl_vec3 own = sl_vec3_from_floats(corners[i].normal), sum = {0, 0, 0};
        for (size_t j = 0; j < count; j += step) {
            sl_vec3 other = sl_vec3_from_floats(corners[j].normal);
            if (sl_vec3_dot(own, other) >= least_cosine)
                sum = sl_vec3_add(sum, sl_vec3_scale(other, corners[j].angle));
        }
        sl_vec3_to_floats(sl_vec3_length(sum) > 1e-9 ? sl_vec3_normalize(sum) : own,
                          &normals[3 * (size_t)corners[i].index]);
    }
}

sl_status sl_mesh_compute_normals(sl_mesh *mesh, double crease_angle, sl_error *error) {
    if (!(crease_angle >= 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the crease angle is %g; give radians from 0 to pi", crease_angle);
    sl_context *context = mesh->context;
    size_t vertex_count = mesh->arrays.vertex_count, corner_count = mesh->arrays.corner_count;
    uint32_t *twins = sl_mesh_find_twins(mesh);
    uint32_t *ends = SL_NEW_ARRAY(context, uint32_t, vertex_count + 1);
    struct corner *sorted = SL_NEW_ARRAY(context, struct corner, corner_count);
    float *normals = sl_mesh_allocate_floats(context, corner_count, 3);
    sl_status status;
    if (twins && ends && sorted && normals) {
        double least_cosine = cos(fmin(crease_angle, SL_PI)) - 1e-6;
        sort_corners(mesh, twins, ends, sorted);
        for (size_t point = 0, start = 0; point < vertex_count; start = ends[point++])
            average_at_point(&sorted[start], ends[point] - start, least_cosine, normals);
        status = sl_mesh_split_corners(mesh, normals, 3, error);
    } else {
        status = sl_error_no_memory(error);
    }
    sl_context_free(context, twins);
    sl_context_free(context, ends);
    sl_context_free(context, sorted);
    sl_context_free(context, normals);
    return status;
}
