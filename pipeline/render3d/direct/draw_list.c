/* Recorded lists: assembled geometry, each piece with the state that it was given. */
#include <string.h>

#include "base/error.h"
#include "pipeline/render3d/direct/pipeline.h"

void *sl_pipeline_allocate(sl_pipeline *pipeline, size_t count, size_t size) {
    if (!pipeline->recording)
        return sl_frame_allocate(&pipeline->frame, count, size);
    void *block = sl_arena_allocate(&pipeline->list->arena, count, size);
    if (!block)
        sl_error_no_memory(sl_frame_error(&pipeline->frame));
    return block;
}

/* Leaves `*whole` as it is unless memory runs out. */
static void *copy_array(sl_pipeline *pipeline, const void *array, size_t count, size_t size,
                        bool *whole) {
    if (!array || !*whole)
        return NULL;
    void *copy = sl_pipeline_allocate(pipeline, count, size);
    *whole = copy;
    return copy ? memcpy(copy, array, count * size) : NULL;
}

bool sl_pipeline_copy_vertices(sl_pipeline *pipeline, sl_geometry *geometry) {
    sl_mesh_arrays *arrays = &geometry->arrays;
    size_t count = arrays->vertex_count;
    bool whole = true;
    arrays->positions = copy_array(pipeline, arrays->positions, count, sizeof(float[3]), &whole);
    arrays->normals = copy_array(pipeline, arrays->normals, count, sizeof(float[3]), &whole);
    arrays->uvs = copy_array(pipeline, arrays->uvs, count, sizeof(float[2]), &whole);
    arrays->colors = copy_array(pipeline, arrays->colors, count, sizeof(sl_color), &whole);
    geometry->attributes =
        copy_array(pipeline, geometry->attributes, count, sizeof(float[4]), &whole);
    return whole;
}

static bool copy_faces(sl_pipeline *pipeline, sl_geometry *geometry) {
    sl_mesh_arrays *arrays = &geometry->arrays;
    const size_t size = sizeof(uint32_t);
    bool whole = true, shared = arrays->triangles == arrays->corners;
    arrays->corners = copy_array(pipeline, arrays->corners, arrays->corner_count, size, &whole);
    arrays->triangles =
        shared ? arrays->corners
               : copy_array(pipeline, arrays->triangles, arrays->triangle_count, 3 * size, &whole);
    arrays->triangle_faces =
        copy_array(pipeline, arrays->triangle_faces, arrays->triangle_count, size, &whole);
    arrays->face_starts =
        copy_array(pipeline, arrays->face_starts, arrays->face_count + 1, size, &whole);
    return whole;
}

void sl_pipeline_begin_list(sl_pipeline *pipeline) {
    sl_frame *frame = &pipeline->frame;
    if (pipeline->recording) {
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_STATE,
                         "a list is already being recorded; call sl_pipeline_end_list() first");
        return;
    }
    pipeline->recording = true;
    pipeline->error_before_list = frame->error;
    frame->error.status = SL_OK;
    pipeline->model_before_list = pipeline->matrices[SL_MATRIX_MODEL];
    pipeline->matrices[SL_MATRIX_MODEL] = sl_mat4_identity();
    if ((pipeline->list = SL_NEW(frame->context, sl_draw_list)))
        pipeline->list->arena.context = frame->context;
    else
        sl_error_no_memory(&frame->error);
}

sl_draw_list *sl_pipeline_end_list(sl_pipeline *pipeline, sl_error *error) {
    sl_draw_list *list = pipeline->list;
    if (!pipeline->recording) {
        sl_error_set(error, SL_ERROR_STATE,
                     "no list is being recorded; call sl_pipeline_begin_list() first");
        return NULL;
    }
    if (pipeline->frame.error.status) {
        if (error)
            *error = pipeline->frame.error;
        sl_draw_list_destroy(list);
        list = NULL;
    }
    pipeline->recording = false;
    pipeline->list = NULL;
    pipeline->frame.error = pipeline->error_before_list;
    pipeline->matrices[SL_MATRIX_MODEL] = pipeline->model_before_list;
    return list;
}

void sl_pipeline_draw_list(sl_pipeline *pipeline, const sl_draw_list *list) {
    for (size_t i = 0; i < list->items.count && sl_pipeline_can_draw(pipeline); i++) {
        const sl_list_item *item = &list->items.items[i];
        sl_geometry geometry =
            item->geometry.mesh ? sl_geometry_of_mesh(item->geometry.mesh) : item->geometry;
        if (geometry.mesh ||
            (sl_pipeline_copy_vertices(pipeline, &geometry) && copy_faces(pipeline, &geometry)))
            sl_pipeline_submit(pipeline, &geometry,
                               sl_mat4_multiply(pipeline->matrices[SL_MATRIX_MODEL], item->model),
                               &item->material, &item->state);
    }
}

void sl_draw_list_destroy(sl_draw_list *list) {
    if (!list)
        return;
    sl_context *context = list->arena.context;
    for (size_t i = 0; i < list->items.count; i++) {
        sl_material_release(&list->items.items[i].material);
        sl_mesh_destroy((sl_mesh *)list->items.items[i].geometry.mesh);
    }
    SL_ARRAY_FINISH(context, &list->items);
    sl_arena_finish(&list->arena);
    sl_context_free(context, list);
}
