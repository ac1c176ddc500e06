/* The inside of the direct level. */
#ifndef SL_PIPELINE_RENDER3D_DIRECT_PIPELINE_H
#define SL_PIPELINE_RENDER3D_DIRECT_PIPELINE_H

#include "pipeline/render3d/zbuffer/frame.h"

enum {
    SL_STACK_COUNT = SL_MATRIX_PROJECTION + 1
};

/* Vertices that are given one by one. */
typedef struct sl_vertex_stream {
    bool open, has_normals, has_uvs, has_colors, failed;
    sl_primitive primitive;
    sl_vec3 normal;
    sl_vec2 uv;
    sl_color color;
    SL_ARRAY(float) positions, normals, uvs;
    SL_ARRAY(sl_color) colors;
} sl_vertex_stream;

struct sl_pipeline {
    sl_frame frame;
    sl_mat4 matrices[SL_STACK_COUNT];
    SL_ARRAY(sl_mat4) pushed[SL_STACK_COUNT];
    sl_material material;
    sl_draw_state state;
    SL_ARRAY(sl_light) lights;
    sl_fog fog;
    const sl_eye_lighting *lighting; /* NULL when it has to be worked out again. */
    sl_vertex_stream stream;

    bool recording;
    sl_draw_list *list; /* NULL while recording if memory ran out. */
    sl_mat4 model_before_list;
    sl_error error_before_list; /* The frame's own is meanwhile used for the list. */
};

/* Keeps a failure for the end of the pass or list. */
#define SL_PIPELINE_FAIL(pipeline, ...)                                                            \
    sl_error_set(sl_frame_error(&(pipeline)->frame), __VA_ARGS__)

/* Whether a pass or a list is open. If not, that is a failure. */
bool sl_pipeline_can_draw(sl_pipeline *pipeline);

/* Memory that lasts as long as what is being drawn or recorded; NULL is a failure. */
void *sl_pipeline_allocate(sl_pipeline *pipeline, size_t count, size_t size);

/* Draws or records geometry that is in such memory, or is a mesh's. */
void sl_pipeline_submit(sl_pipeline *pipeline, const sl_geometry *geometry, sl_mat4 model,
                        const sl_material *material, const sl_draw_state *state);

/* Replaces the arrays of geometry that is not a mesh's with copies in such memory. */
bool sl_pipeline_copy_vertices(sl_pipeline *pipeline, sl_geometry *geometry);

typedef struct sl_list_item {
    sl_geometry geometry; /* Of a mesh, only the pointer counts: it may change until it is drawn. */
    sl_mat4 model;
    sl_material material;
    sl_draw_state state;
} sl_list_item;

struct sl_draw_list {
    sl_arena arena;
    SL_ARRAY(sl_list_item) items;
};

#endif
