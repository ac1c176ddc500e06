/* Changing a mesh: moving it, turning it inside out, joining it to another, splitting vertices. */
#include <float.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "pipeline/scene/mesh/mesh.h"

/* Arrays on their way to sl_mesh_set_data(). */
struct draft {
    sl_arena arena;
    float *positions, *normals, *uvs;
    sl_color *colors;
    uint32_t *corners, *face_sizes;
    size_t vertex_count, corner_count, face_count;
};

/* `room` gives the counts, and by its pointers which kinds of vertex data are wanted. */
static bool draft_start(struct draft *draft, sl_context *context, const sl_mesh_data *room) {
    *draft = (struct draft){.arena = {.context = context}};
    sl_arena *arena = &draft->arena;
    size_t count = room->vertex_count;
    return (draft->positions = sl_arena_allocate(arena, count, 3 * sizeof(float))) &&
           (draft->corners = sl_arena_allocate(arena, room->index_count, sizeof(uint32_t))) &&
           (draft->face_sizes = sl_arena_allocate(arena, room->face_count, sizeof(uint32_t))) &&
           (!room->normals ||
            (draft->normals = sl_arena_allocate(arena, count, 3 * sizeof(float)))) &&
           (!room->uvs || (draft->uvs = sl_arena_allocate(arena, count, 2 * sizeof(float)))) &&
           (!room->colors || (draft->colors = sl_arena_allocate(arena, count, sizeof(sl_color))));
}

static void draft_add_vertex(struct draft *draft, const sl_mesh_arrays *from, size_t vertex) {
    static const float zeros[3];
    size_t at = draft->vertex_count++;
    memcpy(&draft->positions[3 * at], &from->positions[3 * vertex], 3 * sizeof(float));
    if (draft->normals)
        memcpy(&draft->normals[3 * at], from->normals ? &from->normals[3 * vertex] : zeros,
               3 * sizeof(float));
    if (draft->uvs)
        memcpy(&draft->uvs[2 * at], from->uvs ? &from->uvs[2 * vertex] : zeros, 2 * sizeof(float));
    if (draft->colors)
        draft->colors[at] = from->colors ? from->colors[vertex] : SL_RGB(255, 255, 255);
}

static void draft_add_face_sizes(struct draft *draft, const sl_mesh_arrays *from) {
    for (size_t face = 0; face < from->face_count; face++)
        draft->face_sizes[draft->face_count++] =
            (uint32_t)(sl_mesh_face_start(from, face + 1) - sl_mesh_face_start(from, face));
}

static void draft_add_mesh(struct draft *draft, const sl_mesh *mesh) {
    const sl_mesh_arrays *from = &mesh->arrays;
    size_t base = draft->vertex_count;
    for (size_t i = 0; i < from->vertex_count; i++)
        draft_add_vertex(draft, from, i);
    for (size_t i = 0; i < from->corner_count; i++)
        draft->corners[draft->corner_count++] = (uint32_t)(base + from->corners[i]);
    draft_add_face_sizes(draft, from);
    for (size_t face = 0; draft->normals && !from->normals && face < from->face_count; face++) {
        size_t count;
        const uint32_t *corners = sl_mesh_face(mesh, face, &count);
        sl_vec3 normal = sl_mesh_face_normal(mesh, face);
        for (size_t i = 0; i < count; i++) {
            float *sum = &draft->normals[3 * (base + corners[i])];
            sl_vec3_to_floats(sl_vec3_add(sl_vec3_from_floats(sum), normal), sum);
        }
    }
}

/* Puts the draft into `mesh` if it is `whole`, and frees it either way. */
static sl_status draft_finish(struct draft *draft, bool whole, sl_mesh *mesh, sl_error *error) {
    sl_mesh_data data =
        SL_MESH_DATA(.vertex_count = draft->vertex_count, .positions = draft->positions,
                     .normals = draft->normals, .uvs = draft->uvs, .colors = draft->colors,
                     .index_count = draft->corner_count, .indices = draft->corners,
                     .face_count = draft->face_count, .face_sizes = draft->face_sizes);
    sl_status status = whole ? sl_mesh_set_data(mesh, &data, error) : sl_error_no_memory(error);
    sl_arena_finish(&draft->arena);
    return status;
}

sl_status sl_mesh_append(sl_mesh *mesh, const sl_mesh *other, sl_error *error) {
    const sl_mesh_arrays *a = &mesh->arrays, *b = &other->arrays;
    sl_mesh_data room = {.vertex_count = a->vertex_count + b->vertex_count,
                         .index_count = a->corner_count + b->corner_count,
                         .face_count = a->face_count + b->face_count,
                         .normals = a->normals ? a->normals : b->normals,
                         .uvs = a->uvs ? a->uvs : b->uvs,
                         .colors = a->colors ? a->colors : b->colors};
    struct draft draft;
    bool whole = draft_start(&draft, mesh->context, &room);
    if (whole) {
        draft_add_mesh(&draft, mesh);
        draft_add_mesh(&draft, other);
    }
    return draft_finish(&draft, whole, mesh, error);
}

sl_mesh *sl_mesh_copy(const sl_mesh *mesh, sl_error *error) {
    sl_mesh *copy = sl_mesh_create(mesh->context, NULL, error);
    if (copy && sl_mesh_append(copy, mesh, error)) {
        sl_mesh_destroy(copy);
        return NULL;
    }
    return copy;
}

sl_status sl_mesh_split_corners(sl_mesh *mesh, const float *values, size_t width, sl_error *error) {
    const sl_mesh_arrays *from = &mesh->arrays;
    size_t most = from->vertex_count + from->corner_count, bytes = width * sizeof(float);
    sl_mesh_data room = {.vertex_count = most,
                         .index_count = from->corner_count,
                         .face_count = from->face_count,
                         .normals = width == 3 ? values : from->normals,
                         .uvs = width == 2 ? values : from->uvs,
                         .colors = from->colors};
    /* Old vertices keep their numbers. Their copies hang from them in chains, newest first. */
    const uint32_t unused = UINT32_MAX, end = UINT32_MAX - 1;
    struct draft draft;
    uint32_t *next = NULL;
    if (!draft_start(&draft, mesh->context, &room) ||
        !(next = sl_arena_allocate(&draft.arena, most, sizeof *next)))
        return draft_finish(&draft, false, mesh, error);
    for (size_t i = 0; i < from->vertex_count; i++) {
        draft_add_vertex(&draft, from, i);
        next[i] = unused;
    }
    float *kept = width == 3 ? draft.normals : draft.uvs;
    for (size_t corner = 0; corner < from->corner_count; corner++) {
        const float *value = &values[corner * width];
        uint32_t old = from->corners[corner], vertex = old;
        if (next[old] == unused) {
            next[old] = end;
        } else {
            /* Giving up on a long chain costs a spare vertex, and keeps the tip of a cone quick. */
            for (int tries = 16; vertex != end && memcmp(&kept[vertex * width], value, bytes) != 0;)
                vertex = --tries ? next[vertex] : end;
            if (vertex == end) {
                vertex = (uint32_t)draft.vertex_count;
                draft_add_vertex(&draft, from, old);
                next[vertex] = next[old];
                next[old] = vertex;
            }
        }
        memcpy(&kept[vertex * width], value, bytes);
        draft.corners[draft.corner_count++] = vertex;
    }
    draft_add_face_sizes(&draft, from);
    return draft_finish(&draft, true, mesh, error);
}

static void reverse_faces(sl_mesh_arrays *arrays) {
    for (size_t i = 0; i < arrays->triangle_count; i++)
        SL_SWAP(arrays->triangles[3 * i + 1], arrays->triangles[3 * i + 2]);
    for (size_t face = 0; arrays->face_starts && face < arrays->face_count; face++)
        for (size_t a = arrays->face_starts[face] + 1, b = arrays->face_starts[face + 1] - 1; a < b;
             a++, b--)
            SL_SWAP(arrays->corners[a], arrays->corners[b]);
}

void sl_mesh_reverse(sl_mesh *mesh) {
    reverse_faces(&mesh->arrays);
    for (size_t i = 0; mesh->arrays.normals && i < 3 * mesh->arrays.vertex_count; i++)
        mesh->arrays.normals[i] = -mesh->arrays.normals[i];
    sl_mesh_changed(mesh);
}

sl_status sl_mesh_transform(sl_mesh *mesh, sl_mat4 map, sl_error *error) {
    sl_mesh_arrays *arrays = &mesh->arrays;
    sl_box3 image = sl_mat4_apply_box(map, arrays->bounds);
    if (!sl_mat4_is_finite(map) || !sl_mat4_is_affine(map) ||
        (arrays->vertex_count &&
         !(sl_vec3_length(image.min) < FLT_MAX && sl_vec3_length(image.max) < FLT_MAX)))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot transform the mesh; use an affine map that keeps it finite");
    sl_mat4 normal_map = sl_mat4_normal_matrix(map);
    for (size_t i = 0; i < arrays->vertex_count; i++) {
        sl_vec3_to_floats(sl_mat4_apply_point(map, sl_mesh_position(mesh, i)),
                          &arrays->positions[3 * i]);
        if (arrays->normals) {
            float *normal = &arrays->normals[3 * i];
            sl_vec3 turned = sl_mat4_apply_direction(normal_map, sl_vec3_from_floats(normal));
            sl_vec3_to_floats(sl_vec3_normalize(turned), normal);
        }
    }
    if (sl_mat4_is_mirroring(map))
        reverse_faces(arrays);
    sl_mesh_changed(mesh);
    return SL_OK;
}
