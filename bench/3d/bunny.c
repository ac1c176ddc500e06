/* Reads the bunny without Assimp, which would reorder it. The file has only `v` and `f` lines. */
#include "bench/3d/bunny.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "bench/harness.h"

sl_mesh *bunny_load(sl_context *context) {
    size_t size, coordinate_count = 0, index_count = 0;
    char *text = bench_need(
        sl_file_read(context, "/usr/share/glmark2/models/bunny.obj", 1 << 24, &size, &bench_error));
    float *positions = bench_need(SL_NEW_ARRAY(context, float, size));
    uint32_t *indices = bench_need(SL_NEW_ARRAY(context, uint32_t, size));
    for (char *line = text; line; line = strchr(line, '\n'), line += line != NULL) {
        bool vertex = strncmp(line, "v ", 2) == 0, face = strncmp(line, "f ", 2) == 0;
        for (int i = 0; i < 3 && vertex; i++)
            positions[coordinate_count++] = strtof(line + 1, &line);
        for (int i = 0; i < 3 && face; i++)
            indices[index_count++] = (uint32_t)strtoul(line + 1, &line, 10) - 1;
    }
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = coordinate_count / 3, .positions = positions,
                                     .index_count = index_count, .indices = indices);
    sl_mesh *mesh = bench_need(sl_mesh_create(context, &data, &bench_error));
    sl_context_free(context, text);
    sl_context_free(context, positions);
    sl_context_free(context, indices);
    return bench_need(sl_mesh_compute_normals(mesh, SL_PI, &bench_error) ? NULL : mesh);
}
