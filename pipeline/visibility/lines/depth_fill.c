/*
 * Hidden lines by depth fill. The faces go into a z-buffer and leave no color; the lines are then
 * drawn with a depth test. A line's pixel is up to half its width from the line itself, where a
 * steep face may be much nearer, so each face is pushed back by its slope over that distance.
 */
#include <scanlight/pipeline.h>

#include "pipeline/render3d/scene/passes.h"
#include "pipeline/visibility/lines/drawing.h"

/* In the z-buffer's steps: more than it loses in rounding. */
#define PUSH_BACK 64

static void fill_faces(const sl_line_drawing *drawing, sl_pipeline *pipeline) {
    const sl_scene_view *view = drawing->view;
    for (size_t i = 0; i < view->instances.count; i++) {
        const sl_instance *instance = &view->instances.items[i];
        if (!instance->mesh || sl_instance_is_see_through(instance))
            continue;
        sl_cull cull = instance->material.fields.two_sided ? SL_CULL_NONE : SL_CULL_BACK;
        sl_pipeline_set_state(
            pipeline,
            &SL_DRAW_STATE(.cull = cull, .blend = SL_BLEND_KEEP, .depth_offset = PUSH_BACK,
                           .depth_slope_offset = 1 + drawing->options.line_width / 2));
        sl_pipeline_set_matrix(pipeline, SL_MATRIX_MODEL, instance->world);
        sl_pipeline_draw_mesh(pipeline, instance->mesh);
    }
}

static void draw_lines(const sl_line_drawing *drawing, sl_pipeline *pipeline) {
    /* The pipeline keeps floats, which are finest near their origin. */
    sl_vec3 origin = drawing->view->camera.target;
    sl_pipeline_set_matrix(pipeline, SL_MATRIX_MODEL,
                           sl_mat4_translation(origin.x, origin.y, origin.z));
    sl_pipeline_set_state(pipeline,
                          &SL_DRAW_STATE(.depth_test = SL_TEST_LESS_EQUAL, .depth_read_only = true,
                                         .line_width = drawing->options.line_width));
    sl_pipeline_begin_vertices(pipeline, SL_PRIMITIVE_LINES);
    for (size_t i = 0; i < drawing->segments.count; i++) {
        const sl_line_segment *segment = &drawing->segments.items[i];
        sl_pipeline_set_color(pipeline, segment->color);
        for (int end = 0; end < 2 && segment->invisibility == 0; end++)
            sl_pipeline_add_vertex(pipeline, sl_vec3_sub(segment->world[end], origin));
    }
    sl_pipeline_end_vertices(pipeline);
}

sl_status sl_lines_depth_fill(const sl_line_drawing *drawing, sl_pipeline *pipeline,
                              sl_canvas *canvas, sl_error *error) {
    const sl_scene_view *view = drawing->view;
    sl_pipeline_begin(
        pipeline, canvas,
        &SL_PASS_OPTIONS(.viewport = view->viewport, .antialias = drawing->options.antialias));
    sl_pipeline_set_matrix(pipeline, SL_MATRIX_VIEW, view->to_eye);
    sl_pipeline_set_matrix(pipeline, SL_MATRIX_PROJECTION, view->projection);
    sl_pipeline_set_fog(pipeline, &view->lighting.fog);
    fill_faces(drawing, pipeline);
    draw_lines(drawing, pipeline);
    return sl_pipeline_end(pipeline, error);
}
