/* Winged-edge solids: their life, their adjacency queries, and moves that keep their structure. */
#include "pipeline/model/solid/solid.h"

#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/model/check.h"

sl_solid *sl_solid_create(sl_context *context, sl_error *error) {
    sl_solid *solid = SL_NEW(context, sl_solid);
    if (solid)
        solid->context = context;
    else
        sl_error_no_memory(error);
    return solid;
}

void sl_solid_destroy(sl_solid *solid) {
    if (!solid)
        return;
    SL_ARRAY_FINISH(solid->context, &solid->vertices);
    SL_ARRAY_FINISH(solid->context, &solid->halves);
    SL_ARRAY_FINISH(solid->context, &solid->loops);
    SL_ARRAY_FINISH(solid->context, &solid->faces);
    sl_context_free(solid->context, solid);
}

#define COPY_ARRAY(context, to, from)                                                              \
    ((from)->count == 0 ||                                                                         \
     (SL_ARRAY_RESERVE(context, to, (from)->count) &&                                              \
      (memcpy((to)->items, (from)->items, (from)->count * sizeof *(to)->items),                    \
       (to)->count = (from)->count)))

sl_solid *sl_solid_copy(const sl_solid *solid, sl_error *error) {
    sl_context *context = solid->context;
    sl_solid *copy = SL_NEW(context, sl_solid);
    if (copy) {
        copy->context = context;
        if (COPY_ARRAY(context, &copy->vertices, &solid->vertices) &&
            COPY_ARRAY(context, &copy->halves, &solid->halves) &&
            COPY_ARRAY(context, &copy->loops, &solid->loops) &&
            COPY_ARRAY(context, &copy->faces, &solid->faces))
            return copy;
    }
    sl_solid_destroy(copy);
    sl_error_no_memory(error);
    return NULL;
}

sl_status sl_boolean_check(sl_boolean operation, sl_error *error) {
    if ((unsigned)operation <= SL_BOOLEAN_DIFFERENCE)
        return SL_OK;
    return sl_error_set(error, SL_ERROR_ARGUMENT,
                        "there is no operation %d; use an SL_BOOLEAN_ value", operation);
}

sl_status sl_solid_check_part(const sl_solid *solid, sl_solid_part kind, int index,
                              sl_error *error) {
    static const char *const names[] = {"vertex", "edge", "face"};
    if ((size_t)kind >= SL_COUNT(names))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "there is no kind of part %d; use an sl_solid_part", kind);
    size_t counts[] = {solid->vertices.count, solid->halves.count / 2, solid->faces.count};
    if (index >= 0 && (size_t)index < counts[kind])
        return SL_OK;
    return sl_error_set(error, SL_ERROR_ARGUMENT, "the solid has no %s %d; give a number below %zu",
                        names[kind], index, counts[kind]);
}

static bool exists(const sl_solid *solid, sl_solid_part kind, int index) {
    return sl_solid_check_part(solid, kind, index, NULL) == SL_OK;
}

sl_winged_edge sl_solid_edge(const sl_solid *solid, int edge) {
    sl_winged_edge result = {{-1, -1}, {-1, -1}, {-1, -1}, {-1, -1}};
    for (int side = 0; side < 2 && exists(solid, SL_SOLID_EDGES, edge); side++) {
        const sl_half_record *half = &solid->halves.items[2 * edge + side];
        result.vertices[side] = half->vertex;
        result.faces[side] = solid->loops.items[half->loop].face;
        result.previous[side] = half->previous / 2;
        result.next[side] = half->next / 2;
    }
    return result;
}

sl_vec3 sl_solid_vertex(const sl_solid *solid, int vertex) {
    return exists(solid, SL_SOLID_VERTICES, vertex) ? solid->vertices.items[vertex].position
                                                    : (sl_vec3){0};
}

sl_plane sl_solid_face_plane(const sl_solid *solid, int face) {
    if (!exists(solid, SL_SOLID_FACES, face))
        return (sl_plane){{0, 0, 0}, 0};
    return sl_plane_make(solid->faces.items[face].normal, sl_solid_face_anchor(solid, face));
}

static int part_of_half(const sl_solid *solid, int half, sl_solid_part kind, bool far_end) {
    if (kind == SL_SOLID_VERTICES)
        return solid->halves.items[half ^ far_end].vertex;
    return kind == SL_SOLID_EDGES ? half / 2 : sl_solid_half_face(solid, half ^ !far_end);
}

size_t sl_solid_around_vertex(const sl_solid *solid, int vertex, sl_solid_part kind, int *parts,
                              size_t capacity) {
    if (!exists(solid, SL_SOLID_VERTICES, vertex))
        return 0;
    size_t count = 0;
    SL_FOR_EACH_SPOKE (half, solid, vertex) {
        if (count < capacity)
            parts[count] = part_of_half(solid, half, kind, true);
        count++;
    }
    return count;
}

int sl_solid_loop_count(const sl_solid *solid, int face) {
    if (!exists(solid, SL_SOLID_FACES, face))
        return 0;
    int count = 0;
    SL_FOR_EACH_LOOP (loop, solid, face) {
        count++;
    }
    return count;
}

size_t sl_solid_around_face(const sl_solid *solid, int face, int loop, sl_solid_part kind,
                            int *parts, size_t capacity) {
    if (loop < 0 || loop >= sl_solid_loop_count(solid, face))
        return 0;
    int wanted = solid->faces.items[face].loop;
    while (loop-- > 0)
        wanted = solid->loops.items[wanted].next;
    if (solid->loops.items[wanted].half < 0 && kind == SL_SOLID_VERTICES) {
        if (capacity > 0)
            parts[0] = solid->loops.items[wanted].vertex;
        return 1;
    }
    size_t count = 0;
    SL_FOR_EACH_HALF (half, solid, wanted) {
        if (count < capacity)
            parts[count] = part_of_half(solid, half, kind, false);
        count++;
    }
    return count;
}

void sl_solid_reverse(sl_solid *solid) {
    sl_half_record *halves = solid->halves.items;
    for (size_t i = 0; i < solid->halves.count; i += 2)
        SL_SWAP(halves[i].vertex, halves[i + 1].vertex);
    for (size_t i = 0; i < solid->halves.count; i++) {
        SL_SWAP(halves[i].next, halves[i].previous);
        solid->vertices.items[halves[i].vertex].half = (int)i;
    }
    for (size_t face = 0; face < solid->faces.count; face++)
        sl_solid_refresh_face(solid, (int)face);
}

static sl_status fail_too_far(sl_error *error) {
    return sl_error_set(
        error, SL_ERROR_ARGUMENT,
        "that moves the solid out of range; keep its coordinates finite and at most %g",
        SL_MAX_MODEL_COORDINATE);
}

sl_status sl_solid_transform(sl_solid *solid, sl_mat4 map, sl_error *error) {
    sl_error ignored;
    error = error ? error : &ignored;
    if (!sl_check_placement(map, error))
        return error->status;
    sl_vertex_record *vertices = solid->vertices.items;
    for (size_t i = 0; i < solid->vertices.count; i++)
        if (!sl_is_model_point(sl_mat4_apply_point(map, vertices[i].position)))
            return fail_too_far(error);
    for (size_t i = 0; i < solid->vertices.count; i++)
        vertices[i].position = sl_mat4_apply_point(map, vertices[i].position);
    if (sl_mat4_is_mirroring(map))
        sl_solid_reverse(solid);
    else
        for (size_t face = 0; face < solid->faces.count; face++)
            sl_solid_refresh_face(solid, (int)face);
    return SL_OK;
}

static void mark_vertices(const sl_solid *solid, sl_solid_part kind, int index, bool *marks) {
    if (kind == SL_SOLID_VERTICES) {
        marks[index] = true;
    } else if (kind == SL_SOLID_EDGES) {
        marks[solid->halves.items[2 * index].vertex] = true;
        marks[solid->halves.items[2 * index + 1].vertex] = true;
    } else {
        SL_FOR_EACH_LOOP (loop, solid, index) {
            marks[sl_solid_loop_vertex(solid, loop)] = true;
            SL_FOR_EACH_HALF (half, solid, loop) {
                marks[solid->halves.items[half].vertex] = true;
            }
        }
    }
}

sl_status sl_solid_move(sl_solid *solid, sl_solid_part kind, int index, sl_vec3 offset,
                        sl_error *error) {
    sl_status status = sl_solid_check_part(solid, kind, index, error);
    if (status != SL_OK)
        return status;
    bool *moves = SL_NEW_ARRAY(solid->context, bool, solid->vertices.count);
    if (!moves)
        return sl_error_no_memory(error);
    mark_vertices(solid, kind, index, moves);
    sl_vertex_record *vertices = solid->vertices.items;
    for (size_t i = 0; i < solid->vertices.count; i++)
        if (moves[i] && !sl_is_model_point(sl_vec3_add(vertices[i].position, offset)))
            status = fail_too_far(error);
    for (size_t i = 0; status == SL_OK && i < solid->vertices.count; i++)
        if (moves[i])
            vertices[i].position = sl_vec3_add(vertices[i].position, offset);
    for (size_t face = 0; face < solid->faces.count; face++)
        sl_solid_refresh_face(solid, (int)face);
    sl_context_free(solid->context, moves);
    return status;
}
