/* From Assimp's meshes to ours. Faces that touch a vertex that is not finite are dropped. */
#include "base/error.h"
#include "pipeline/scene/import/import.h"
#include "pipeline/scene/mesh/mesh.h"

struct builder {
    const struct aiMesh *from;
    bool linear;
    size_t vertex_count, corner_count, face_count;
    sl_vec3 *points;
    float *normals, *uvs;
    sl_color *colors;
    uint32_t *corners, *sizes;
};

static sl_vec3 vector_of(struct aiVector3D v) {
    return sl_vec3_make(v.x, v.y, v.z);
}

static float or_zero(float value) {
    return isfinite(value) ? value : 0;
}

static uint32_t add_vertex(struct builder *to, unsigned source, sl_vec3 offset) {
    const struct aiMesh *from = to->from;
    size_t at = to->vertex_count++;
    to->points[at] = sl_vec3_add(vector_of(from->mVertices[source]), offset);
    sl_vec3 normal =
        sl_vec3_length(offset) > 0 || !from->mNormals ? offset : vector_of(from->mNormals[source]);
    sl_vec3_to_floats(sl_vec3_is_finite(normal) ? sl_vec3_normalize(normal) : sl_vec3_make(0, 0, 0),
                      &to->normals[3 * at]);
    if (from->mTextureCoords[0]) {
        to->uvs[2 * at] = or_zero(from->mTextureCoords[0][source].x);
        to->uvs[2 * at + 1] = or_zero(from->mTextureCoords[0][source].y);
    }
    if (from->mColors[0]) {
        struct aiColor4D color = from->mColors[0][source];
        to->colors[at] = sl_import_color(
            (float[]){color.r, color.g, color.b, color.a > 0 ? color.a : 1}, to->linear);
    }
    return (uint32_t)at;
}

static void add_face(struct builder *to, const uint32_t *corners, uint32_t count, uint32_t base) {
    for (uint32_t i = 0; i < count; i++)
        to->corners[to->corner_count++] = base + corners[i];
    to->sizes[to->face_count++] = count;
}

static void add_point(struct builder *to, unsigned source, double radius) {
    static const sl_vec3 corners[4] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    static const uint32_t faces[4][3] = {{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}};
    uint32_t base = (uint32_t)to->vertex_count;
    for (int i = 0; i < 4; i++) {
        add_vertex(to, source, sl_vec3_scale(corners[i], radius));
        add_face(to, faces[i], 3, base);
    }
}

static void add_line(struct builder *to, const unsigned ends[2], double radius) {
    sl_vec3 along = sl_vec3_normalize(sl_vec3_sub(vector_of(to->from->mVertices[ends[1]]),
                                                  vector_of(to->from->mVertices[ends[0]])));
    sl_vec3 out = sl_vec3_scale(sl_vec3_perpendicular(along), radius);
    uint32_t base = (uint32_t)to->vertex_count;
    for (uint32_t i = 0; i < 4; i++, out = sl_vec3_cross(along, out)) {
        uint32_t next = (i + 1) % 4;
        add_vertex(to, ends[0], out);
        add_vertex(to, ends[1], out);
        add_face(to, (uint32_t[]){2 * i, 2 * next, 2 * next + 1, 2 * i + 1}, 4, base);
    }
}

static bool is_finite_vertex(const struct aiMesh *mesh, unsigned vertex) {
    return vertex < mesh->mNumVertices && sl_vec3_length(vector_of(mesh->mVertices[vertex])) < 1e30;
}

static double extent_of(const struct aiMesh *mesh) {
    sl_box3 box = sl_box3_empty();
    for (unsigned i = 0; i < mesh->mNumVertices; i++)
        if (is_finite_vertex(mesh, i))
            box = sl_box3_extend(box, vector_of(mesh->mVertices[i]));
    double extent = sl_vec3_distance(box.min, box.max);
    return extent > 0 && isfinite(extent) ? extent : 1;
}

/* `numbers` is zeroed, and holds 1 + our number for each of the file's vertices that is in use. */
static void add_faces(struct builder *to, uint32_t *numbers) {
    const struct aiMesh *from = to->from;
    double extent = extent_of(from), dot = extent * fmin(0.008, 0.3 / sqrt(from->mNumVertices));
    for (unsigned i = 0; !from->mNumFaces && i < from->mNumVertices; i++)
        if (is_finite_vertex(from, i))
            add_point(to, i, dot);
    for (unsigned i = 0; i < from->mNumFaces; i++) {
        const struct aiFace *face = &from->mFaces[i];
        bool sound = face->mNumIndices > 0;
        for (unsigned k = 0; k < face->mNumIndices; k++)
            sound &= is_finite_vertex(from, face->mIndices[k]);
        if (sound && face->mNumIndices == 1)
            add_point(to, face->mIndices[0], dot);
        if (sound && face->mNumIndices == 2)
            add_line(to, face->mIndices, extent * 0.002);
        if (!sound || face->mNumIndices < 3)
            continue;
        for (unsigned k = 0; k < face->mNumIndices; k++) {
            uint32_t *number = &numbers[face->mIndices[k]];
            if (!*number)
                *number = 1 + add_vertex(to, face->mIndices[k], sl_vec3_make(0, 0, 0));
            to->corners[to->corner_count++] = *number - 1;
        }
        to->sizes[to->face_count++] = face->mNumIndices;
    }
}

/* Files often have normals that are zero, or that point into the surface. */
static bool has_usable_normals(const sl_mesh *mesh) {
    size_t bad = 0;
    for (size_t face = 0; face < sl_mesh_face_count(mesh); face++) {
        size_t count;
        sl_vec3 normal = sl_vec3_from_floats(
            &sl_mesh_normals(mesh)[3 * (size_t)sl_mesh_face(mesh, face, &count)[0]]);
        bad +=
            sl_vec3_length(normal) == 0 || sl_vec3_dot(normal, sl_mesh_face_normal(mesh, face)) < 0;
    }
    return 4 * bad <= sl_mesh_face_count(mesh);
}

sl_mesh *sl_import_mesh(const sl_import *import, const struct aiMesh *from, sl_error *error) {
    uint64_t thin = from->mNumFaces ? 0 : from->mNumVertices, corners = 0;
    for (unsigned i = 0; i < from->mNumFaces; i++) {
        thin += from->mFaces[i].mNumIndices < 3;
        corners += from->mFaces[i].mNumIndices;
    }
    if (from->mNumVertices + 8 * thin > SL_MAX_MESH_SIZE ||
        corners > UINT64_C(3) * SL_MAX_MESH_SIZE) {
        sl_error_set(error, SL_ERROR_LIMIT,
                     "a mesh has more than %d vertices or triangles; split it", SL_MAX_MESH_SIZE);
        return NULL;
    }
    size_t vertices = (size_t)(from->mNumVertices + 8 * thin);
    sl_arena arena = {.context = import->context};
    struct builder to = {.from = from, .linear = sl_import_is_linear(import, from)};
    uint32_t *numbers = SL_NEW_ARRAY(import->context, uint32_t, from->mNumVertices);
    sl_mesh *mesh = NULL;
    if (numbers && (to.points = sl_arena_allocate(&arena, vertices, sizeof(sl_vec3))) &&
        (to.normals = sl_arena_allocate(&arena, vertices, sizeof(float[3]))) &&
        (!from->mTextureCoords[0] ||
         (to.uvs = sl_arena_allocate(&arena, vertices, sizeof(float[2])))) &&
        (!from->mColors[0] ||
         (to.colors = sl_arena_allocate(&arena, vertices, sizeof(sl_color)))) &&
        (to.corners = sl_arena_allocate(&arena, (size_t)(corners + 16 * thin), sizeof(uint32_t))) &&
        (to.sizes =
             sl_arena_allocate(&arena, (size_t)(from->mNumFaces + 4 * thin), sizeof(uint32_t)))) {
        add_faces(&to, numbers);
        mesh =
            sl_mesh_create(import->context,
                           &SL_MESH_DATA(.vertex_count = to.vertex_count, .points = to.points,
                                         .normals = to.normals, .uvs = to.uvs, .colors = to.colors,
                                         .index_count = to.corner_count, .indices = to.corners,
                                         .face_count = to.face_count, .face_sizes = to.sizes),
                           error);
    } else {
        sl_error_no_memory(error);
    }
    sl_context_free(import->context, numbers);
    sl_arena_finish(&arena);
    bool surface_without_normals = !from->mNormals && thin < from->mNumFaces;
    if (mesh && (surface_without_normals || !has_usable_normals(mesh)) &&
        sl_mesh_compute_normals(mesh, import->options.crease_angle, error)) {
        sl_mesh_destroy(mesh);
        return NULL;
    }
    return mesh;
}
