#include "pipeline/model/mesh/builder.h"

#include "base/error.h"

uint32_t sl_mesh_builder_add_vertex(sl_mesh_builder *builder, sl_vec3 point, const sl_vec3 *normal,
                                    const sl_vec2 *uv) {
    sl_context *context = builder->context;
    uint32_t index = (uint32_t)builder->points.count;
    bool ok = !builder->failed && SL_ARRAY_PUSH(context, &builder->points, point);
    if (ok && normal)
        ok = SL_ARRAY_PUSH(context, &builder->normals, (float)normal->x) &&
             SL_ARRAY_PUSH(context, &builder->normals, (float)normal->y) &&
             SL_ARRAY_PUSH(context, &builder->normals, (float)normal->z);
    if (ok && uv)
        ok = SL_ARRAY_PUSH(context, &builder->uvs, (float)uv->x) &&
             SL_ARRAY_PUSH(context, &builder->uvs, (float)uv->y);
    builder->failed = !ok;
    return index;
}

void sl_mesh_builder_add_face(sl_mesh_builder *builder, const uint32_t *corners, size_t count) {
    bool ok = !builder->failed && SL_ARRAY_PUSH(builder->context, &builder->sizes, (uint32_t)count);
    for (size_t i = 0; ok && i < count; i++)
        ok = SL_ARRAY_PUSH(builder->context, &builder->indices, corners[i]);
    builder->failed = !ok;
}

void sl_mesh_builder_finish(sl_mesh_builder *builder) {
    SL_ARRAY_FINISH(builder->context, &builder->points);
    SL_ARRAY_FINISH(builder->context, &builder->normals);
    SL_ARRAY_FINISH(builder->context, &builder->uvs);
    SL_ARRAY_FINISH(builder->context, &builder->indices);
    SL_ARRAY_FINISH(builder->context, &builder->sizes);
}

sl_mesh *sl_mesh_builder_build(sl_mesh_builder *builder, sl_error *error) {
    sl_mesh_data data =
        SL_MESH_DATA(.vertex_count = builder->points.count, .points = builder->points.items,
                     .normals = builder->normals.items, .uvs = builder->uvs.items,
                     .index_count = builder->indices.count, .indices = builder->indices.items,
                     .face_count = builder->sizes.count, .face_sizes = builder->sizes.items);
    sl_mesh *mesh = NULL;
    if (builder->failed)
        sl_error_no_memory(error);
    else
        mesh = sl_mesh_create(builder->context, data.face_count > 0 ? &data : NULL, error);
    sl_mesh_builder_finish(builder);
    return mesh;
}
