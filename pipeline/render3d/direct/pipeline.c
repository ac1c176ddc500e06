/* The state of the direct level: passes, matrix stacks, material, lights and tests. */
#include "pipeline/render3d/direct/pipeline.h"

#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "pipeline/render3d/sampling.h"
#include "pipeline/view3d/view3d.h"

sl_pipeline *sl_pipeline_create(sl_context *context, sl_error *error) {
    sl_pipeline *pipeline = SL_NEW(context, sl_pipeline);
    if (!pipeline) {
        sl_error_no_memory(error);
        return NULL;
    }
    sl_frame_init(&pipeline->frame, context);
    for (int stack = 0; stack < SL_STACK_COUNT; stack++)
        pipeline->matrices[stack] = sl_mat4_identity();
    return pipeline;
}

void sl_pipeline_destroy(sl_pipeline *pipeline) {
    if (!pipeline)
        return;
    sl_context *context = pipeline->frame.context;
    for (int stack = 0; stack < SL_STACK_COUNT; stack++)
        SL_ARRAY_FINISH(context, &pipeline->pushed[stack]);
    SL_ARRAY_FINISH(context, &pipeline->lights);
    SL_ARRAY_FINISH(context, &pipeline->stream.positions);
    SL_ARRAY_FINISH(context, &pipeline->stream.normals);
    SL_ARRAY_FINISH(context, &pipeline->stream.uvs);
    SL_ARRAY_FINISH(context, &pipeline->stream.colors);
    sl_draw_list_destroy(pipeline->list);
    sl_material_release(&pipeline->material);
    sl_frame_finish(&pipeline->frame);
    sl_context_free(context, pipeline);
}

static sl_error *error_of(sl_pipeline *pipeline) {
    return sl_frame_error(&pipeline->frame);
}

void sl_pipeline_begin(sl_pipeline *pipeline, sl_canvas *canvas, const sl_pass_options *given) {
    sl_pass_options options;
    if (pipeline->frame.drawing) {
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_STATE,
                         "a pass is already open; call sl_pipeline_end() first");
        return;
    }
    if (SL_OPTIONS_READ(&options, given, error_of(pipeline)) ||
        sl_resolve_viewport(canvas, &options.viewport, error_of(pipeline)))
        options = SL_PASS_OPTIONS(); /* An empty viewport, in which nothing is drawn. */
    sl_frame_begin(&pipeline->frame, canvas, &options);
    pipeline->lighting = NULL;
}

static bool check_in_pass(sl_pipeline *pipeline) {
    if (!pipeline->frame.drawing)
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_STATE,
                         "no pass is open; call sl_pipeline_begin() first");
    return pipeline->frame.drawing;
}

bool sl_pipeline_can_draw(sl_pipeline *pipeline) {
    return pipeline->recording ? pipeline->list != NULL : check_in_pass(pipeline);
}

sl_status sl_pipeline_end(sl_pipeline *pipeline, sl_error *error) {
    check_in_pass(pipeline);
    if (pipeline->stream.open)
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_STATE,
                         "vertices were left unfinished; call sl_pipeline_end_vertices()");
    pipeline->stream.open = false;
    return sl_frame_end(&pipeline->frame, error);
}

static const uint32_t *kept_sample(const sl_frame *frame, enum sl_layer layer, int x, int y) {
    if (frame->drawing || !(frame->kept_layers >> layer & 1) ||
        !sl_rect_contains(frame->visible, x, y))
        return NULL;
    sl_rect viewport = frame->options.viewport;
    return &frame->kept[layer].items[sl_frame_kept_index(frame, (x - viewport.x) * frame->scale,
                                                         (y - viewport.y) * frame->scale)];
}

double sl_pipeline_read_depth(const sl_pipeline *pipeline, int x, int y) {
    const uint32_t *bits = kept_sample(&pipeline->frame, SL_LAYER_DEPTH, x, y);
    float depth = 1;
    if (bits)
        memcpy(&depth, bits, sizeof depth);
    return depth;
}

int sl_pipeline_read_stencil(const sl_pipeline *pipeline, int x, int y) {
    const uint32_t *value = kept_sample(&pipeline->frame, SL_LAYER_STENCIL, x, y);
    return value ? (int)*value : 0;
}

void sl_pipeline_clear_depth(sl_pipeline *pipeline, double depth) {
    if (check_in_pass(pipeline))
        sl_frame_clear(&pipeline->frame, SL_DRAW_STATE(), SL_CLAMP(depth, 0, 1));
}

void sl_pipeline_clear_stencil(sl_pipeline *pipeline, uint8_t value) {
    if (check_in_pass(pipeline))
        sl_frame_clear_stencil(&pipeline->frame, value);
}

static bool check_stack(sl_pipeline *pipeline, sl_matrix_stack stack) {
    if ((unsigned)stack < SL_STACK_COUNT)
        return true;
    SL_PIPELINE_FAIL(pipeline, SL_ERROR_ARGUMENT,
                     "unknown matrix stack %d; use an SL_MATRIX_ value", (int)stack);
    return false;
}

void sl_pipeline_set_matrix(sl_pipeline *pipeline, sl_matrix_stack stack, sl_mat4 matrix) {
    if (!check_stack(pipeline, stack))
        return;
    pipeline->matrices[stack] = matrix;
    if (stack == SL_MATRIX_VIEW)
        pipeline->lighting = NULL;
}

sl_mat4 sl_pipeline_matrix(const sl_pipeline *pipeline, sl_matrix_stack stack) {
    return (unsigned)stack < SL_STACK_COUNT ? pipeline->matrices[stack] : sl_mat4_identity();
}

void sl_pipeline_concat(sl_pipeline *pipeline, sl_matrix_stack stack, sl_mat4 matrix) {
    sl_pipeline_set_matrix(pipeline, stack,
                           sl_mat4_multiply(sl_pipeline_matrix(pipeline, stack), matrix));
}

void sl_pipeline_push(sl_pipeline *pipeline, sl_matrix_stack stack) {
    if (!check_stack(pipeline, stack))
        return;
    if (pipeline->pushed[stack].count == SL_MAX_MATRIX_DEPTH)
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_LIMIT,
                         "more than %d matrices are pushed; match each push with a pop",
                         SL_MAX_MATRIX_DEPTH);
    else if (!SL_ARRAY_PUSH(pipeline->frame.context, &pipeline->pushed[stack],
                            pipeline->matrices[stack]))
        sl_error_no_memory(error_of(pipeline));
}

void sl_pipeline_pop(sl_pipeline *pipeline, sl_matrix_stack stack) {
    if (!check_stack(pipeline, stack))
        return;
    if (pipeline->pushed[stack].count)
        sl_pipeline_set_matrix(pipeline, stack,
                               pipeline->pushed[stack].items[--pipeline->pushed[stack].count]);
    else
        SL_PIPELINE_FAIL(pipeline, SL_ERROR_STATE,
                         "there is no matrix to pop; call sl_pipeline_push() first");
}

void sl_pipeline_set_camera(sl_pipeline *pipeline, const sl_camera *camera, sl_box3 bounds) {
    sl_rect viewport = pipeline->frame.options.viewport;
    double aspect = sl_rect_is_empty(viewport) ? 1 : (double)viewport.width / viewport.height;
    sl_mat4 view, projection;
    if (!check_in_pass(pipeline) ||
        sl_camera_matrices(camera, aspect, bounds, &view, &projection, error_of(pipeline)))
        return;
    sl_pipeline_set_matrix(pipeline, SL_MATRIX_VIEW, view);
    sl_pipeline_set_matrix(pipeline, SL_MATRIX_PROJECTION, projection);
}

void sl_pipeline_set_material(sl_pipeline *pipeline, const sl_material *given) {
    sl_material material;
    if (sl_material_read(&material, given, error_of(pipeline)))
        return;
    sl_material_hold(&material);
    sl_material_release(&pipeline->material);
    pipeline->material = material;
}

void sl_pipeline_set_lights(sl_pipeline *pipeline, const sl_light *lights, size_t count) {
    sl_lighting trial = {0};
    for (size_t i = 0; i < count; i++) {
        sl_light light;
        if (sl_light_read(&light, sl_light_at(lights, i), error_of(pipeline)) ||
            sl_lighting_add(&trial, &light, sl_mat4_identity(), error_of(pipeline)))
            return;
    }
    if (!SL_ARRAY_RESERVE(pipeline->frame.context, &pipeline->lights, count)) {
        sl_error_no_memory(error_of(pipeline));
        return;
    }
    for (size_t i = 0; i < count; i++)
        sl_light_read(&pipeline->lights.items[i], sl_light_at(lights, i), NULL);
    pipeline->lights.count = count;
    pipeline->lighting = NULL;
}

void sl_pipeline_set_fog(sl_pipeline *pipeline, const sl_fog *fog) {
    if (fog && sl_fog_check(fog, error_of(pipeline)))
        return;
    pipeline->fog = fog ? *fog : (sl_fog){0};
    pipeline->lighting = NULL;
}

static bool is_stencil(const sl_stencil *stencil) {
    return (unsigned)stencil->test <= SL_TEST_ALWAYS &&
           (unsigned)(stencil->on_fail | stencil->on_depth_fail | stencil->on_pass) <=
               SL_STENCIL_INVERT;
}

static bool is_size(double pixels) {
    return pixels >= 0 && pixels <= SL_MAX_LINE_WIDTH;
}

void sl_pipeline_set_state(sl_pipeline *pipeline, const sl_draw_state *given) {
    sl_draw_state state;
    if (SL_OPTIONS_READ(&state, given, error_of(pipeline)))
        return;
    if (state.clip_plane_count < 0 || state.clip_plane_count > SL_MAX_CLIP_PLANES ||
        !is_size(state.point_size) || !is_size(state.line_width)) {
        SL_PIPELINE_FAIL(
            pipeline, SL_ERROR_LIMIT,
            "the state is beyond a limit; give up to %d clipping planes, and points and "
            "lines of up to %d pixels",
            SL_MAX_CLIP_PLANES, SL_MAX_LINE_WIDTH);
        return;
    }
    bool valid = (unsigned)state.cull <= SL_CULL_NONE && (unsigned)state.blend <= SL_BLEND_KEEP &&
                 (unsigned)state.depth_test <= SL_TEST_ALWAYS && is_stencil(&state.stencil) &&
                 is_stencil(&state.back_stencil) &&
                 isfinite(state.depth_offset + state.depth_slope_offset);
    for (int i = 0; i < state.clip_plane_count; i++)
        valid &=
            sl_vec3_is_finite(state.clip_planes[i].normal) && isfinite(state.clip_planes[i].offset);
    if (valid)
        pipeline->state = state;
    else
        SL_PIPELINE_FAIL(
            pipeline, SL_ERROR_ARGUMENT,
            "the state has an unknown mode or a number that is not finite; use the named values");
}

static const sl_eye_lighting *current_lighting(sl_pipeline *pipeline) {
    if (pipeline->lighting)
        return pipeline->lighting;
    sl_lighting lighting = {.linear = pipeline->frame.options.linear_light, .fog = pipeline->fog};
    sl_mat4 view = pipeline->matrices[SL_MATRIX_VIEW], from_eye = sl_mat4_identity();
    sl_mat4_invert(view, &from_eye, NULL);
    for (size_t i = 0; i < pipeline->lights.count; i++) {
        const sl_light *light = &pipeline->lights.items[i];
        sl_lighting_add(&lighting, light, light->follows_camera ? from_eye : sl_mat4_identity(),
                        NULL);
    }
    return pipeline->lighting = sl_frame_lighting(&pipeline->frame, &lighting, view);
}

void sl_pipeline_submit(sl_pipeline *pipeline, const sl_geometry *geometry, sl_mat4 model,
                        const sl_material *material, const sl_draw_state *state) {
    if (pipeline->recording) {
        if (!SL_ARRAY_PUSH(pipeline->frame.context, &pipeline->list->items,
                           (sl_list_item){*geometry, model, *material, *state})) {
            sl_error_no_memory(error_of(pipeline));
            return;
        }
        sl_material_hold(material);
        sl_mesh_hold(geometry->mesh);
        return;
    }
    sl_ready_material ready;
    sl_draw_setup setup = {.model = model,
                           .view = pipeline->matrices[SL_MATRIX_VIEW],
                           .projection = pipeline->matrices[SL_MATRIX_PROJECTION],
                           .material = &ready,
                           .state = state,
                           .unlit = !pipeline->lights.count};
    sl_mat4 to_clip = sl_mat4_multiply(setup.projection, sl_mat4_multiply(setup.view, model));
    if (geometry->mesh &&
        sl_box3_is_out_of_view(geometry->arrays.bounds, to_clip, !state->no_far_clip))
        return;
    sl_material_prepare(&ready, material, pipeline->frame.options.linear_light, SL_SHADING_DEFAULT,
                        NULL);
    setup.lighting = current_lighting(pipeline);
    sl_frame_draw(&pipeline->frame, geometry, &setup);
}

void sl_pipeline_draw_mesh(sl_pipeline *pipeline, const sl_mesh *mesh) {
    sl_geometry geometry = sl_geometry_of_mesh(mesh);
    if (sl_pipeline_can_draw(pipeline))
        sl_pipeline_submit(pipeline, &geometry, pipeline->matrices[SL_MATRIX_MODEL],
                           &pipeline->material, &pipeline->state);
}
