/* Drawings on their way out: to a canvas, a display file and SVG. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <scanlight/pipeline.h>

#include "tests/visibility/lines/oracle.h"

/* A square from (120, 80) to (200, 160), which hides one from (140, 100) to (180, 140). */
static sl_scene *two_boxes(sl_context *context) {
    sl_scene_options options = SL_SCENE_OPTIONS(.background = SL_RGB(0, 0, 0));
    sl_scene *scene = MADE(sl_scene_create(context, &options, &test_error));
    sl_camera camera = SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {-0.01, 0.01, 10},
                                 .target = {-0.01, 0.01, 0}, .height = 6);
    assert_ok(sl_scene_set_camera(scene, &camera, &test_error));
    for (int i = 0; i < 2; i++)
        add_shape(scene, sl_mesh_create_box(context, 2 - i, 2 - i, 1, &test_error), SL_MATERIAL(),
                  sl_mat4_translation(0, 0, -2 * i));
    return scene;
}

static int green_at(const sl_surface *picture, int x, int y) {
    return (int)(sl_surface_get_color(picture, x, y) >> 8 & 255);
}

TEST(hidden_lines_are_dropped_dimmed_or_dashed) {
    sl_scene *scene = two_boxes(test_context());
    for (int i = 0; i < 6; i++) {
        sl_hidden_lines style = (sl_hidden_lines)(i % 3);
        sl_surface *picture = picture_of(
            scene, SL_RENDER_OPTIONS(.method = i < 3 ? SL_RENDER_APPEL : SL_RENDER_WIREFRAME,
                                     .depth_fill = i >= 3, .hidden_lines = style));
        int lit = 0;
        for (int x = 143; x < 178; x++) {
            assert_int_equal(green_at(picture, x, 80), 255);
            assert_true(green_at(picture, x, 100) < 200);
            lit += green_at(picture, x, 100) > 0;
        }
        /* Dashes are four pixels in seven. */
        assert_int_equal(lit, style == SL_HIDDEN_LINES_DROPPED  ? 0
                              : style == SL_HIDDEN_LINES_DIMMED ? 35
                                                                : 20);
        sl_surface_destroy(picture);
    }
    sl_scene_destroy(scene);
}

TEST(fog_dims_the_farther_lines) {
    sl_scene *scene = two_boxes(test_context());
    sl_scene_options options =
        SL_SCENE_OPTIONS(.fog = {.kind = SL_FOG_LINEAR, .start = 9.5, .end = 13.5});
    assert_ok(sl_scene_set_options(scene, &options, &test_error));
    sl_surface *picture = picture_of(scene, SL_RENDER_OPTIONS(.method = SL_RENDER_WIREFRAME));
    assert_int_equal(green_at(picture, 160, 80), 255);
    assert_near(green_at(picture, 160, 100), 127.5, 1);
    sl_surface_destroy(picture);
    sl_scene_destroy(scene);
}

TEST(wide_lines_stay_in_the_viewport) {
    sl_scene *scene = two_boxes(test_context());
    sl_camera near = SL_CAMERA(.eye = {1, 1, 1.5}, .target = {1, 1, 0});
    sl_rect area = {100, 60, 50, 40};
    sl_surface *picture =
        picture_of(scene, SL_RENDER_OPTIONS(.method = SL_RENDER_HALOED, .viewport = area,
                                            .camera = &near, .line_width = 9, .antialias = true));
    int inside = 0;
    for (int i = 0; i < PAGE.width * PAGE.height; i++) {
        int x = i % PAGE.width, y = i / PAGE.width, lit = green_at(picture, x, y) > 0;
        assert_true(!lit || (x >= 100 && x < 150 && y >= 60 && y < 100));
        inside += lit;
    }
    assert_true(inside > 300);
    sl_surface_destroy(picture);
    sl_scene_destroy(scene);
}

TEST(each_square_is_one_stroke_of_the_pen) {
    sl_scene *scene = two_boxes(test_context());
    for (size_t dashed = 0; dashed < 2; dashed++) {
        sl_line_drawing *drawing = drawing_of(
            scene, SL_RENDER_OPTIONS(.hidden_lines = dashed ? SL_HIDDEN_LINES_DASHED : 0));
        assert_int_equal(sl_line_drawing_count(drawing), 8);
        for (size_t i = 0; i < 8; i++) {
            assert_int_equal(sl_line_drawing_segment(drawing, i)->continues, i % 4 != 0);
            assert_int_equal(sl_line_drawing_segment(drawing, i)->invisibility, i < 4);
        }
        sl_display_file *file = MADE(sl_display_file_create(test_context(), &test_error));
        sl_display_file_line_drawing(file, drawing);
        assert_ok(sl_display_file_status(file, &test_error));
        assert_int_equal(sl_display_file_primitive_count(file), 1 + dashed);
        sl_display_file_destroy(file);
        sl_line_drawing_destroy(drawing);
    }
    sl_scene_destroy(scene);
}

TEST(svg_holds_solid_and_dashed_lines) {
    sl_scene *scene = two_boxes(test_context());
    sl_line_drawing *drawing =
        drawing_of(scene, SL_RENDER_OPTIONS(.hidden_lines = SL_HIDDEN_LINES_DASHED,
                                            .line_color = SL_RGB(0x12, 0x34, 0x56)));
    const char *path = test_path("boxes.svg");
    assert_ok(sl_line_drawing_export_svg(drawing, path, &test_error));
    char text[4096] = "";
    FILE *file = MADE(fopen(path, "r"));
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    static const char *const words[] = {"width=\"320\"", "#123456", "stroke-dasharray"};
    for (size_t i = 0; i < SL_COUNT(words); i++)
        assert_non_null(strstr(text, words[i]));
    const char *start = MADE(strstr(text, "d=\"M"));
    assert_near(fabs(strtod(start + 4, NULL) - 160.4), 20,
                1e-3); /* A corner of the hidden square. */
    sl_line_drawing_destroy(drawing);
    sl_scene_destroy(scene);
}

TEST(bad_options_are_refused_and_leave_no_drawing) {
    const double over = SL_MAX_LINE_WIDTH + 0.5;
    const struct {
        sl_render_options options;
        sl_status status;
        const char *words;
    } cases[] = {
        {SL_RENDER_OPTIONS(.line_width = 1), SL_ERROR_ARGUMENT, "viewport"},
        {SL_RENDER_OPTIONS(.method = SL_RENDER_WARNOCK), SL_ERROR_ARGUMENT, "no lines"},
        {SL_RENDER_OPTIONS(.depth_fill = true), SL_ERROR_ARGUMENT, "depth fill"},
        {SL_RENDER_OPTIONS(.viewport = PAGE, .crease_angle = NAN), SL_ERROR_ARGUMENT, "crease"},
        {SL_RENDER_OPTIONS(.viewport = PAGE, .hidden_lines = 3), SL_ERROR_ARGUMENT, "style"},
        {SL_RENDER_OPTIONS(.viewport = PAGE, .line_width = over), SL_ERROR_LIMIT, "a line"},
        {SL_RENDER_OPTIONS(.viewport = PAGE, .halo_width = over), SL_ERROR_LIMIT, "a halo"},
    };
    sl_scene *scene = two_boxes(test_context());
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        sl_line_drawing *drawing =
            drawing_of(scene, SL_RENDER_OPTIONS(.line_width = SL_MAX_LINE_WIDTH,
                                                .halo_width = SL_MAX_LINE_WIDTH));
        assert_fails(sl_line_drawing_compute(drawing, scene, &cases[i].options, &test_error),
                     cases[i].status, cases[i].words);
        assert_null(sl_line_drawing_segment(drawing, 0));
        assert_fails(sl_line_drawing_export_svg(drawing, test_path("none.svg"), &test_error),
                     SL_ERROR_ARGUMENT, "no view");
        sl_line_drawing_destroy(drawing);
    }
    sl_scene_destroy(scene);
}

TEST(empty_flattened_and_huge_shapes_are_safe) {
    const double scales[] = {0, 1e-30, 1e30, 1e200};
    sl_camera camera = SL_CAMERA(.eye = {1, 2, 5}, .near_distance = 1, .far_distance = 10);
    for (size_t i = 0; i < 4 * SL_COUNT(scales); i++) {
        sl_scene *scene = MADE(sl_scene_create(test_context(), NULL, &test_error));
        add_shape(scene, sl_mesh_create(test_context(), NULL, &test_error), SL_MATERIAL(),
                  sl_mat4_identity());
        add_shape(scene, sl_mesh_create_box(test_context(), 1, 1, 1, &test_error), SL_MATERIAL(),
                  sl_mat4_scaling(scales[i / 4], 1, 1));
        sl_line_drawing *drawing = drawing_of(
            scene, SL_RENDER_OPTIONS(.method = (sl_render_method)(SL_RENDER_WIREFRAME + i % 4),
                                     .camera = &camera, .junctions = true));
        const sl_line_segment *segment;
        for (size_t k = 0; (segment = sl_line_drawing_segment(drawing, k / 2)); k++) {
            assert_near(segment->ends[k % 2].x, 160, 160.001);
            assert_near(segment->ends[k % 2].y, 120, 120.001);
        }
        sl_line_drawing_destroy(drawing);
        sl_scene_destroy(scene);
    }
}

static sl_status draw_all(sl_renderer *renderer, sl_canvas *canvas, const sl_scene *scene) {
    sl_status status = SL_OK;
    for (int method = SL_RENDER_WIREFRAME; method <= SL_RENDER_HALOED && !status; method++) {
        sl_render_options options =
            SL_RENDER_OPTIONS(.method = (sl_render_method)method, .junctions = true,
                              .hidden_lines = SL_HIDDEN_LINES_DASHED,
                              .depth_fill = method == SL_RENDER_WIREFRAME);
        status = sl_renderer_draw(renderer, canvas, scene, &options, &test_error);
    }
    return status;
}

TEST(memory_may_run_out_anywhere_and_a_steady_frame_needs_none) {
    sl_scene *scene = hard_scene(test_context(), HARD_BOXES, 0);
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_surface *surface = sl_surface_create(context, 48, 32, SL_FORMAT_RGB565, &test_error);
        sl_canvas *canvas = surface ? sl_canvas_create(surface, &test_error) : NULL;
        sl_renderer *renderer = canvas ? sl_renderer_create(context, &test_error) : NULL;
        sl_status status = renderer ? draw_all(renderer, canvas, scene) : SL_ERROR_MEMORY;
        if (status)
            assert_fails(status, SL_ERROR_MEMORY, "memory");
        assert_true(!status || test_allocation_failed());
        sl_renderer_destroy(renderer);
        sl_canvas_destroy(canvas);
        sl_surface_destroy(surface);
    }
    sl_surface *surface =
        MADE(sl_surface_create(test_context(), 64, 48, SL_FORMAT_RGB565, &test_error));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_renderer *renderer = MADE(sl_renderer_create(test_context(), &test_error));
    for (int frame = 0; frame < 3; frame++) {
        long before = test_allocation_count();
        assert_ok(draw_all(renderer, canvas, scene));
        assert_true(frame < 2 || test_allocation_count() == before);
    }
    sl_renderer_destroy(renderer);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
    sl_scene_destroy(scene);
}
