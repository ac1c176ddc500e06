/*
 * The edge list of a mesh. Every side of every face is looked up by its two ends in a hash table,
 * so an edge that faces share is listed once, and knows them.
 */
#include <scanlight/mesh_tools.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/numeric.h"
#include "pipeline/scene/mesh/mesh.h"

typedef struct edge_table {
    uint32_t *slots; /* An edge's index + 1. */
    size_t mask;
    sl_mesh_edge *edges;
    size_t count;
} edge_table;

static void add_side(edge_table *table, uint32_t from, uint32_t to, uint32_t face) {
    uint64_t key = (uint64_t)SL_MIN(from, to) << 32 | SL_MAX(from, to);
    size_t slot = (size_t)((key ^ key >> 29) * UINT64_C(0x9e3779b97f4a7c15) >> 32) & table->mask;
    for (; table->slots[slot]; slot = (slot + 1) & table->mask) {
        sl_mesh_edge *edge = &table->edges[table->slots[slot] - 1];
        if ((edge->vertices[0] == from && edge->vertices[1] == to) ||
            (edge->vertices[0] == to && edge->vertices[1] == from)) {
            if (edge->face_count++ == 1)
                edge->faces[1] = face;
            return;
        }
    }
    table->edges[table->count++] = (sl_mesh_edge){{from, to}, {face, SL_NO_FACE}, 1, SL_PI};
    table->slots[slot] = (uint32_t)table->count;
}

static void fill_table(edge_table *table, const sl_mesh *mesh, const uint32_t *twins,
                       sl_vec3 *normals) {
    for (size_t face = 0; face < sl_mesh_face_count(mesh); face++) {
        size_t count;
        const uint32_t *corners = sl_mesh_face(mesh, face, &count);
        normals[face] = sl_mesh_face_normal(mesh, face);
        for (size_t i = 0; i < count; i++) {
            uint32_t from = twins[corners[i]], to = twins[corners[(i + 1) % count]];
            if (from != to)
                add_side(table, from, to, (uint32_t)face);
        }
    }
    for (sl_mesh_edge *edge = table->edges; edge < table->edges + table->count; edge++)
        if (edge->face_count == 2) {
            sl_vec3 a = normals[edge->faces[0]], b = normals[edge->faces[1]];
            edge->angle = atan2(sl_vec3_length(sl_vec3_cross(a, b)), sl_vec3_dot(a, b) + 0.0);
        }
}

sl_mesh_edge *sl_mesh_list_edges(const sl_mesh *mesh, size_t *count, sl_error *error) {
    sl_context *context = mesh->context;
    size_t sides = mesh->arrays.corner_count, slots = 4;
    while (slots < 2 * sides)
        slots *= 2;
    edge_table table = {SL_NEW_ARRAY(context, uint32_t, slots), slots - 1,
                        SL_NEW_ARRAY(context, sl_mesh_edge, sides), 0};
    sl_vec3 *normals = SL_NEW_ARRAY(context, sl_vec3, sl_mesh_face_count(mesh));
    uint32_t *twins = sl_mesh_find_twins(mesh);
    sl_mesh_edge *edges = NULL;
    if (table.slots && table.edges && normals && twins) {
        fill_table(&table, mesh, twins, normals);
        edges = sl_reallocate(context, table.edges, table.count + 1, sizeof *edges);
    }
    *count = edges ? table.count : 0;
    if (!edges) {
        sl_context_free(context, table.edges);
        sl_error_no_memory(error);
    }
    sl_context_free(context, table.slots);
    sl_context_free(context, normals);
    sl_context_free(context, twins);
    return edges;
}

uint32_t *sl_mesh_list_wireframe(const sl_mesh *mesh, double crease_angle, size_t *index_count,
                                 sl_error *error) {
    size_t count;
    *index_count = 0;
    sl_mesh_edge *edges = sl_mesh_list_edges(mesh, &count, error);
    if (!edges)
        return NULL;
    uint32_t *indices = SL_NEW_ARRAY(mesh->context, uint32_t, 2 * count);
    if (!indices)
        sl_error_no_memory(error);
    for (size_t i = 0; indices && i < count; i++)
        if (!(edges[i].angle < crease_angle)) {
            indices[(*index_count)++] = edges[i].vertices[0];
            indices[(*index_count)++] = edges[i].vertices[1];
        }
    sl_context_free(mesh->context, edges);
    return indices;
}
