/* Collects vertices and faces for a mesh. Running out of memory is reported once, at the end. */
#ifndef SL_MODEL_BUILDER_H
#define SL_MODEL_BUILDER_H

#include <scanlight/mesh.h>

#include "base/memory.h"

/* Start one as `{.context = context}`. */
typedef struct sl_mesh_builder {
    sl_context *context;
    bool failed;
    SL_ARRAY(sl_vec3) points;
    SL_ARRAY(float) normals, uvs;
    SL_ARRAY(uint32_t) indices, sizes;
} sl_mesh_builder;

/* Returns the vertex's index. `normal` and `uv` are NULL for every vertex or for none. */
uint32_t sl_mesh_builder_add_vertex(sl_mesh_builder *builder, sl_vec3 point, const sl_vec3 *normal,
                                    const sl_vec2 *uv);
void sl_mesh_builder_add_face(sl_mesh_builder *builder, const uint32_t *corners, size_t count);

/* Frees the builder's memory. */
void sl_mesh_builder_finish(sl_mesh_builder *builder);

/* Makes the mesh, and finishes the builder either way. */
sl_mesh *sl_mesh_builder_build(sl_mesh_builder *builder, sl_error *error);

#endif
