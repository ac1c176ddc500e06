/*
 * Primitive assembly: strips, fans, loops and polygons become plain lists of triangles, lines or
 * points. Every other triangle of a strip is reversed, so that all of them face the same way.
 */
#include "base/error.h"
#include "pipeline/render3d/direct/pipeline.h"

/* Each face has `size` corners, and starts `step` vertices after the one before. */
struct pattern {
    size_t size, step, count;
};

static struct pattern pattern_of(sl_primitive primitive, size_t vertices) {
    static const uint8_t patterns[][2] = {
        [SL_PRIMITIVE_TRIANGLES] = {3, 3},    [SL_PRIMITIVE_TRIANGLE_STRIP] = {3, 1},
        [SL_PRIMITIVE_TRIANGLE_FAN] = {3, 1}, [SL_PRIMITIVE_QUADS] = {4, 4},
        [SL_PRIMITIVE_QUAD_STRIP] = {4, 2},   [SL_PRIMITIVE_POLYGON] = {3, 1},
        [SL_PRIMITIVE_LINES] = {2, 2},        [SL_PRIMITIVE_LINE_STRIP] = {2, 1},
        [SL_PRIMITIVE_LINE_LOOP] = {2, 1},    [SL_PRIMITIVE_POINTS] = {1, 1},
    };
    struct pattern pattern = {patterns[primitive][0], patterns[primitive][1], 0};
    if (vertices < pattern.size)
        return pattern;
    if (primitive == SL_PRIMITIVE_POLYGON)
        pattern.size = vertices;
    pattern.count = (vertices - pattern.size) / pattern.step + 1 +
                    (primitive == SL_PRIMITIVE_LINE_LOOP && vertices > 2);
    return pattern;
}

static size_t corner_of(sl_primitive primitive, size_t start, size_t corner, size_t vertices) {
    if (primitive == SL_PRIMITIVE_TRIANGLE_FAN && corner == 0)
        return 0;
    if ((primitive == SL_PRIMITIVE_TRIANGLE_STRIP && start % 2 && corner < 2) ||
        (primitive == SL_PRIMITIVE_QUAD_STRIP && corner >= 2))
        corner ^= 1;
    return start + corner == vertices ? 0 : start + corner;
}

/* Cuts faces of more than three corners into fans. */
static bool cut_faces(sl_pipeline *pipeline, struct pattern pattern, sl_mesh_arrays *arrays) {
    arrays->triangle_count = pattern.count * (pattern.size - 2);
    if (!(arrays->triangles =
              sl_pipeline_allocate(pipeline, arrays->triangle_count, sizeof(uint32_t[3]))) ||
        !(arrays->triangle_faces =
              sl_pipeline_allocate(pipeline, arrays->triangle_count, sizeof(uint32_t))) ||
        !(arrays->face_starts =
              sl_pipeline_allocate(pipeline, pattern.count + 1, sizeof(uint32_t))))
        return false;
    for (size_t face = 0; face <= pattern.count; face++)
        arrays->face_starts[face] = (uint32_t)(face * pattern.size);
    for (size_t i = 0; i < arrays->triangle_count; i++) {
        size_t face = i / (pattern.size - 2), within = i % (pattern.size - 2);
        const uint32_t *corners = &arrays->corners[face * pattern.size];
        arrays->triangle_faces[i] = (uint32_t)face;
        arrays->triangles[3 * i] = corners[0];
        arrays->triangles[3 * i + 1] = corners[within + 1];
        arrays->triangles[3 * i + 2] = corners[within + 2];
    }
    return true;
}

static bool assemble(sl_pipeline *pipeline, sl_primitive primitive, const sl_vertex_arrays *given,
                     sl_geometry *geometry) {
    sl_mesh_arrays *arrays = &geometry->arrays;
    size_t length = given->indices ? given->index_count : given->vertex_count;
    struct pattern pattern = pattern_of(primitive, length);
    geometry->corners = pattern.size < 3 ? (int)pattern.size : 3;
    arrays->face_count = arrays->triangle_count = pattern.count;
    arrays->corner_count = pattern.count * pattern.size;
    arrays->triangles = arrays->corners =
        sl_pipeline_allocate(pipeline, arrays->corner_count, sizeof(uint32_t));
    if (!arrays->corners)
        return false;
    for (size_t face = 0, at = 0; face < pattern.count; face++) {
        for (size_t corner = 0; corner < pattern.size; corner++) {
            size_t place = corner_of(primitive, face * pattern.step, corner, length);
            uint32_t index = arrays->corners[at++] =
                given->indices ? given->indices[place] : (uint32_t)place;
            if (index >= given->vertex_count) {
                SL_PIPELINE_FAIL(pipeline, SL_ERROR_ARGUMENT,
                                 "index %zu is %u, out of range for %zu vertices; count from 0",
                                 place, index, given->vertex_count);
                return false;
            }
        }
    }
    return pattern.size <= 3 || cut_faces(pipeline, pattern, arrays);
}

void sl_pipeline_draw_arrays(sl_pipeline *pipeline, sl_primitive primitive,
                             const sl_vertex_arrays *given) {
    sl_vertex_arrays arrays;
    if (!sl_pipeline_can_draw(pipeline) ||
        SL_OPTIONS_READ(&arrays, given, sl_frame_error(&pipeline->frame)))
        return;
    if ((unsigned)primitive > SL_PRIMITIVE_POINTS || (arrays.vertex_count && !arrays.positions)) {
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_ARGUMENT,
                         "cannot draw the arrays; give an SL_PRIMITIVE_ value, and positions");
        return;
    }
    size_t most_indices = SL_MAX_MESH_SIZE * (size_t)(primitive == SL_PRIMITIVE_TRIANGLES ? 3 : 1);
    if (arrays.vertex_count > SL_MAX_MESH_SIZE || arrays.index_count > most_indices) {
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_LIMIT,
                         "a call draws at most %d vertices and as many primitives; split it",
                         SL_MAX_MESH_SIZE);
        return;
    }
    sl_geometry geometry = {.attributes = arrays.attributes,
                            .arrays = {.vertex_count = arrays.vertex_count,
                                       .positions = (float *)arrays.positions,
                                       .normals = (float *)arrays.normals,
                                       .uvs = (float *)arrays.uvs,
                                       .colors = (sl_color *)arrays.colors}};
    for (size_t i = 0; arrays.colors && i < arrays.vertex_count; i++)
        geometry.arrays.translucent |= arrays.colors[i] >> 24 != 255;
    if (assemble(pipeline, primitive, &arrays, &geometry) &&
        sl_pipeline_copy_vertices(pipeline, &geometry))
        sl_pipeline_submit(pipeline, &geometry, pipeline->matrices[SL_MATRIX_MODEL],
                           &pipeline->material, &pipeline->state);
}

void sl_pipeline_begin_vertices(sl_pipeline *pipeline, sl_primitive primitive) {
    sl_vertex_stream *stream = &pipeline->stream;
    if (stream->open)
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_STATE,
                         "vertices were left unfinished; call sl_pipeline_end_vertices()");
    stream->open = true;
    stream->has_normals = stream->has_uvs = stream->has_colors = stream->failed = false;
    stream->primitive = primitive;
    stream->normal = sl_vec3_make(0, 0, 1);
    stream->uv = sl_vec2_make(0, 0);
    stream->color = SL_RGB(255, 255, 255);
    stream->colors.count = 0;
}

static sl_vertex_stream *open_stream(sl_pipeline *pipeline) {
    if (!pipeline->stream.open) {
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_STATE,
                         "no vertices were begun; call sl_pipeline_begin_vertices() first");
        pipeline->stream.failed = true;
    }
    return &pipeline->stream;
}

void sl_pipeline_set_normal(sl_pipeline *pipeline, sl_vec3 normal) {
    open_stream(pipeline)->normal = normal;
    pipeline->stream.has_normals = true;
}

void sl_pipeline_set_uv(sl_pipeline *pipeline, sl_vec2 uv) {
    open_stream(pipeline)->uv = uv;
    pipeline->stream.has_uvs = true;
}

void sl_pipeline_set_color(sl_pipeline *pipeline, sl_color color) {
    open_stream(pipeline)->color = color;
    pipeline->stream.has_colors = true;
}

void sl_pipeline_add_vertex(sl_pipeline *pipeline, sl_vec3 position) {
    sl_vertex_stream *stream = open_stream(pipeline);
    sl_context *context = pipeline->frame.context;
    size_t at = stream->colors.count;
    if (stream->failed)
        return;
    if (!SL_ARRAY_RESERVE(context, &stream->positions, 3 * at + 3) ||
        !SL_ARRAY_RESERVE(context, &stream->normals, 3 * at + 3) ||
        !SL_ARRAY_RESERVE(context, &stream->uvs, 2 * at + 2) ||
        !SL_ARRAY_PUSH(context, &stream->colors, stream->color)) {
        sl_error_no_memory(sl_frame_error(&pipeline->frame));
        stream->failed = true;
        return;
    }
    sl_vec3_to_floats(position, &stream->positions.items[3 * at]);
    sl_vec3_to_floats(stream->normal, &stream->normals.items[3 * at]);
    stream->uvs.items[2 * at] = (float)stream->uv.x;
    stream->uvs.items[2 * at + 1] = (float)stream->uv.y;
}

void sl_pipeline_end_vertices(sl_pipeline *pipeline) {
    sl_vertex_stream *stream = open_stream(pipeline);
    stream->open = false;
    if (!stream->failed)
        sl_pipeline_draw_arrays(
            pipeline, stream->primitive,
            &SL_VERTEX_ARRAYS(.vertex_count = stream->colors.count,
                              .positions = stream->positions.items,
                              .normals = stream->has_normals ? stream->normals.items : NULL,
                              .uvs = stream->has_uvs ? stream->uvs.items : NULL,
                              .colors = stream->has_colors ? stream->colors.items : NULL));
}
