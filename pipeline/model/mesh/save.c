/* Writes meshes as binary STL and as Wavefront OBJ. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <scanlight/mesh_tools.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "pipeline/scene/mesh/mesh.h"

typedef struct saver {
    const sl_mesh *mesh;
    uint32_t *twins;
} saver;

static void put_word(uint32_t word, FILE *stream) {
    uint8_t bytes[] = {word & 255, word >> 8 & 255, word >> 16 & 255, word >> 24};
    fwrite(bytes, 1, sizeof bytes, stream);
}

/* Readers join triangles by comparing bits, so minus zero is written as zero. */
static void put_vector(sl_vec3 vector, FILE *stream) {
    float values[] = {(float)vector.x + 0.0f, (float)vector.y + 0.0f, (float)vector.z + 0.0f};
    uint32_t words[3];
    memcpy(words, values, sizeof words);
    for (int i = 0; i < 3; i++)
        put_word(words[i], stream);
}

/* Slicers count such a triangle as a fault, and its neighbors close up without it. */
static bool is_collapsed(const saver *self, const uint32_t *corners) {
    uint32_t a = self->twins[corners[0]], b = self->twins[corners[1]], c = self->twins[corners[2]];
    return a == b || b == c || c == a;
}

static sl_status write_stl(void *data, FILE *stream, sl_error *error) {
    (void)error;
    const saver *self = data;
    const uint32_t *first = sl_mesh_triangles(self->mesh);
    size_t total = sl_mesh_triangle_count(self->mesh);
    uint32_t count = 0;
    for (size_t t = 0; t < total; t++)
        count += !is_collapsed(self, first + 3 * t);
    static const char header[80] = "Binary STL from scanlight";
    fwrite(header, 1, sizeof header, stream);
    put_word(count, stream);
    for (size_t t = 0; t < total; t++) {
        const uint32_t *corners = first + 3 * t;
        if (is_collapsed(self, corners))
            continue;
        sl_vec3 area = sl_polygon_area_vector(sl_mesh_positions(self->mesh), corners, 3);
        put_vector(sl_vec3_normalize(area), stream);
        for (int i = 0; i < 3; i++)
            put_vector(sl_mesh_position(self->mesh, corners[i]), stream);
        fwrite("\0", 1, 2, stream);
    }
    return SL_OK;
}

/* The double with the fewest digits, from six up, that rounds to `value`. */
static double shorten(float value) {
    char text[SL_NUMBER_SIZE];
    for (int digits = 6; digits <= 9; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        double shorter = strtod(text, NULL);
        if ((float)shorter == value)
            return shorter + 0.0;
    }
    return value;
}

static void put_line(const char *keyword, const float *values, size_t count, FILE *stream) {
    char text[SL_NUMBER_SIZE];
    fputs(keyword, stream);
    for (size_t i = 0; i < count; i++)
        fprintf(stream, " %s", sl_number_format(shorten(values[i]), text));
    fputc('\n', stream);
}

/* Each position is written once, so that a reader finds the surface joined across seams. */
static sl_status write_obj(void *data, FILE *stream, sl_error *error) {
    (void)error;
    const saver *self = data;
    const float *normals = sl_mesh_normals(self->mesh), *uvs = sl_mesh_uvs(self->mesh);
    uint32_t *numbers = self->twins, written = 0;
    for (size_t i = 0; i < sl_mesh_vertex_count(self->mesh); i++) {
        bool is_new = self->twins[i] == i;
        numbers[i] = is_new ? ++written : numbers[self->twins[i]];
        if (is_new)
            put_line("v", sl_mesh_positions(self->mesh) + 3 * i, 3, stream);
        if (uvs)
            put_line("vt", uvs + 2 * i, 2, stream);
        if (normals)
            put_line("vn", normals + 3 * i, 3, stream);
    }
    for (size_t face = 0, count; face < sl_mesh_face_count(self->mesh); face++) {
        const uint32_t *corners = sl_mesh_face(self->mesh, face, &count);
        fputc('f', stream);
        for (size_t i = 0; i < count; i++) {
            fprintf(stream, " %u", numbers[corners[i]]);
            if (uvs)
                fprintf(stream, "/%u", corners[i] + 1);
            if (normals)
                fprintf(stream, "%s%u", uvs ? "/" : "//", corners[i] + 1);
        }
        fputc('\n', stream);
    }
    return SL_OK;
}

sl_status sl_mesh_save(const sl_mesh *mesh, const char *path, sl_error *error) {
    const char *ending = strrchr(path, '.');
    bool stl = ending && strcasecmp(ending, ".stl") == 0;
    if (!stl && !(ending && strcasecmp(ending, ".obj") == 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot tell what to write to %s; end the name in .stl or .obj", path);
    saver self = {mesh, sl_mesh_find_twins(mesh)};
    if (!self.twins)
        return sl_error_no_memory(error);
    sl_status status = sl_file_replace(path, stl ? write_stl : write_obj, &self, error);
    sl_context_free(mesh->context, self.twins);
    return status;
}
