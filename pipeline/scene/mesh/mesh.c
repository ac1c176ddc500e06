/* Making a mesh from the caller's arrays, and reading it. */
#include "pipeline/scene/mesh/mesh.h"

#include <string.h>

#include "base/context.h"
#include "base/error.h"
#include "base/memory.h"

static void free_arrays(sl_context *context, sl_mesh_arrays *arrays) {
    if (arrays->corners != arrays->triangles)
        sl_context_free(context, arrays->corners);
    sl_context_free(context, arrays->triangles);
    sl_context_free(context, arrays->face_starts);
    sl_context_free(context, arrays->triangle_faces);
    sl_context_free(context, arrays->positions);
    sl_context_free(context, arrays->normals);
    sl_context_free(context, arrays->uvs);
    sl_context_free(context, arrays->colors);
}

float *sl_mesh_allocate_floats(sl_context *context, size_t vertex_count, size_t width) {
    return SL_NEW_ARRAY(context, float, (vertex_count * width) + SL_MESH_PADDING);
}

/* Counts the faces and triangles, and checks that the indices fit them and the vertices. */
static sl_status measure(const sl_mesh_data *data, sl_mesh_arrays *arrays, sl_error *error) {
    size_t corners = data->indices ? data->index_count : data->vertex_count;
    size_t faces = data->face_sizes ? data->face_count : corners / 3;
    if (data->vertex_count > SL_MAX_MESH_SIZE || faces > SL_MAX_MESH_SIZE ||
        corners > 2 * faces + SL_MAX_MESH_SIZE)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "a mesh has at most %d vertices and as many triangles; split it",
                            SL_MAX_MESH_SIZE);
    if (data->vertex_count && !data->positions && !data->points)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the mesh has no positions; set `positions` or `points`");
    uint64_t used = data->face_sizes ? 0 : 3 * faces;
    for (size_t face = 0; data->face_sizes && face < faces; face++) {
        if (data->face_sizes[face] < 3)
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "face %zu has %u corners; give it 3 or more", face,
                                data->face_sizes[face]);
        used += data->face_sizes[face];
    }
    if (used != corners)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%zu corners do not make whole faces; give 3 for each triangle, or "
                            "face sizes that add up to them",
                            corners);
    for (size_t i = 0; data->indices && i < corners; i++)
        if (data->indices[i] >= data->vertex_count)
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "index %zu is %u, out of range for %zu vertices; count from 0", i,
                                data->indices[i], data->vertex_count);
    *arrays = (sl_mesh_arrays){.vertex_count = data->vertex_count,
                               .face_count = faces,
                               .corner_count = corners,
                               .triangle_count = corners - 2 * faces};
    return SL_OK;
}

static sl_status check_finite(const float *values, size_t count, size_t width, const char *what,
                              sl_error *error) {
    for (size_t i = 0; values && i < count * width; i++)
        if (!isfinite(values[i]))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "the %s of vertex %zu is NaN or infinite; give finite numbers",
                                what, i / width);
    return SL_OK;
}

static sl_status copy_vertices(sl_context *context, const sl_mesh_data *data,
                               sl_mesh_arrays *arrays, sl_error *error) {
    size_t count = data->vertex_count;
    if (!(arrays->positions = sl_mesh_allocate_floats(context, count, 3)) ||
        (data->normals && !(arrays->normals = sl_mesh_allocate_floats(context, count, 3))) ||
        (data->uvs && !(arrays->uvs = sl_mesh_allocate_floats(context, count, 2))) ||
        (data->colors && !(arrays->colors = SL_NEW_ARRAY(context, sl_color, count))))
        return sl_error_no_memory(error);
    for (size_t i = 0; i < count; i++) {
        sl_vec3 position =
            data->positions ? sl_vec3_from_floats(&data->positions[3 * i]) : data->points[i];
        sl_vec3_to_floats(position, &arrays->positions[3 * i]);
        if (data->normals)
            sl_vec3_to_floats(sl_vec3_normalize(sl_vec3_from_floats(&data->normals[3 * i])),
                              &arrays->normals[3 * i]);
    }
    if (data->uvs)
        memcpy(arrays->uvs, data->uvs, count * 2 * sizeof(float));
    for (size_t i = 0; data->colors && i < count; i++) {
        arrays->colors[i] = data->colors[i];
        arrays->translucent |= data->colors[i] >> 24 != 255;
    }
    sl_status status = check_finite(arrays->positions, count, 3, "position", error);
    if (!status)
        status = check_finite(arrays->normals, count, 3, "normal", error);
    return status ? status : check_finite(arrays->uvs, count, 2, "texture coordinate", error);
}

static sl_status copy_faces(sl_context *context, const sl_mesh_data *data, sl_mesh_arrays *arrays,
                            sl_error *error) {
    if (!(arrays->corners = SL_NEW_ARRAY(context, uint32_t, arrays->corner_count)))
        return sl_error_no_memory(error);
    for (size_t i = 0; i < arrays->corner_count; i++)
        arrays->corners[i] = data->indices ? data->indices[i] : (uint32_t)i;
    if (arrays->triangle_count == arrays->face_count) {
        arrays->triangles = arrays->corners;
        return SL_OK;
    }
    arrays->triangles = SL_NEW_ARRAY(context, uint32_t, 3 * arrays->triangle_count);
    arrays->triangle_faces = SL_NEW_ARRAY(context, uint32_t, arrays->triangle_count);
    arrays->face_starts = SL_NEW_ARRAY(context, uint32_t, arrays->face_count + 1);
    if (!arrays->triangles || !arrays->triangle_faces || !arrays->face_starts)
        return sl_error_no_memory(error);
    sl_status status = SL_OK;
    for (size_t face = 0, triangle = 0; face < arrays->face_count && !status; face++) {
        uint32_t start = arrays->face_starts[face], size = data->face_sizes[face];
        arrays->face_starts[face + 1] = start + size;
        status = sl_polygon_cover(context, arrays->positions, &arrays->corners[start], size,
                                  &arrays->triangles[3 * triangle], error);
        for (uint32_t i = 2; i < size; i++)
            arrays->triangle_faces[triangle++] = (uint32_t)face;
    }
    return status;
}

void sl_mesh_changed(sl_mesh *mesh) {
    sl_box3 bounds = sl_box3_empty();
    for (size_t i = 0; i < mesh->arrays.vertex_count; i++)
        bounds = sl_box3_extend(bounds, sl_mesh_position(mesh, i));
    mesh->arrays.bounds = bounds;
    mesh->revision++;
}

sl_status sl_mesh_set_data(sl_mesh *mesh, const sl_mesh_data *given, sl_error *error) {
    sl_mesh_data data;
    sl_mesh_arrays arrays = {0};
    sl_status status = SL_OPTIONS_READ(&data, given, error);
    if (!status)
        status = measure(&data, &arrays, error);
    if (!status)
        status = copy_vertices(mesh->context, &data, &arrays, error);
    if (!status)
        status = copy_faces(mesh->context, &data, &arrays, error);
    if (status) {
        free_arrays(mesh->context, &arrays);
        return status;
    }
    free_arrays(mesh->context, &mesh->arrays);
    mesh->arrays = arrays;
    sl_mesh_changed(mesh);
    return SL_OK;
}

sl_mesh *sl_mesh_create(sl_context *context, const sl_mesh_data *data, sl_error *error) {
    sl_mesh *mesh = SL_NEW(context, sl_mesh);
    if (!mesh) {
        sl_error_no_memory(error);
        return NULL;
    }
    mesh->context = context;
    atomic_init(&mesh->holders, 1);
    /* A mesh made later at the same address must not pass for this one. */
    mesh->revision = (uint64_t)sl_monotonic_now();
    if (sl_mesh_set_data(mesh, data, error)) {
        sl_mesh_destroy(mesh);
        return NULL;
    }
    return mesh;
}

sl_mesh *sl_mesh_hold(const sl_mesh *mesh) {
    sl_mesh *held = (sl_mesh *)mesh;
    if (held)
        atomic_fetch_add(&held->holders, 1);
    return held;
}

void sl_mesh_destroy(sl_mesh *mesh) {
    if (!mesh || atomic_fetch_sub(&mesh->holders, 1) > 1)
        return;
    free_arrays(mesh->context, &mesh->arrays);
    sl_context_free(mesh->context, mesh);
}

sl_context *sl_mesh_context(const sl_mesh *mesh) {
    return mesh->context;
}

size_t sl_mesh_vertex_count(const sl_mesh *mesh) {
    return mesh->arrays.vertex_count;
}

sl_vec3 sl_mesh_position(const sl_mesh *mesh, size_t index) {
    return index < mesh->arrays.vertex_count
               ? sl_vec3_from_floats(&mesh->arrays.positions[3 * index])
               : sl_vec3_make(0, 0, 0);
}

const float *sl_mesh_positions(const sl_mesh *mesh) {
    return mesh->arrays.positions;
}

const float *sl_mesh_normals(const sl_mesh *mesh) {
    return mesh->arrays.normals;
}

const float *sl_mesh_uvs(const sl_mesh *mesh) {
    return mesh->arrays.uvs;
}

const sl_color *sl_mesh_colors(const sl_mesh *mesh) {
    return mesh->arrays.colors;
}

size_t sl_mesh_face_count(const sl_mesh *mesh) {
    return mesh->arrays.face_count;
}

const uint32_t *sl_mesh_face(const sl_mesh *mesh, size_t face, size_t *corner_count) {
    *corner_count = 0;
    if (face >= mesh->arrays.face_count)
        return NULL;
    size_t start = sl_mesh_face_start(&mesh->arrays, face);
    *corner_count = sl_mesh_face_start(&mesh->arrays, face + 1) - start;
    return &mesh->arrays.corners[start];
}

sl_vec3 sl_mesh_face_normal(const sl_mesh *mesh, size_t face) {
    size_t count;
    const uint32_t *corners = sl_mesh_face(mesh, face, &count);
    return sl_vec3_normalize(sl_polygon_area_vector(mesh->arrays.positions, corners, count));
}

size_t sl_mesh_triangle_count(const sl_mesh *mesh) {
    return mesh->arrays.triangle_count;
}

const uint32_t *sl_mesh_triangles(const sl_mesh *mesh) {
    return mesh->arrays.triangles;
}

size_t sl_mesh_triangle_face(const sl_mesh *mesh, size_t triangle) {
    const sl_mesh_arrays *arrays = &mesh->arrays;
    return arrays->triangle_faces && triangle < arrays->triangle_count
               ? arrays->triangle_faces[triangle]
               : triangle;
}

sl_box3 sl_mesh_bounds(const sl_mesh *mesh) {
    return mesh->arrays.bounds;
}
