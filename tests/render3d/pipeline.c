/* The direct level: primitives, stacks, lists, tests, blending and shaders. */
#include "tests/render3d/rig.h"

static const sl_rect all = {0, 0, 16, 16};

TEST(each_primitive_joins_its_vertices_and_faces_front) {
    const sl_vec3 ring[] = {{2, 2}, {2, 10}, {6, 10}, {12, 10}, {12, 2}, {6, 2}},
                  zigzag[] = {{2, 2}, {2, 10}, {6, 2}, {6, 10}, {12, 2}, {12, 10}, {15, 15}};
    const struct {
        sl_primitive primitive;
        int pixels;
        const sl_vec3 *points;
        size_t count;
    } cases[] = {
        {SL_PRIMITIVE_TRIANGLES, 16, zigzag, 5},
        {SL_PRIMITIVE_TRIANGLE_STRIP, 80, zigzag, 6},
        {SL_PRIMITIVE_QUAD_STRIP, 80, zigzag, 7},
        {SL_PRIMITIVE_TRIANGLE_FAN, 80, ring, 6},
        {SL_PRIMITIVE_POLYGON, 80, ring, 6},
        {SL_PRIMITIVE_QUADS, 40, ring, 6},
        {SL_PRIMITIVE_LINES, 8 + 6 + 6, ring, 6},
        {SL_PRIMITIVE_LINE_STRIP, 8 + 10 + 8 + 6, ring, 6},
        {SL_PRIMITIVE_LINE_LOOP, 36, ring, 6},
        {SL_PRIMITIVE_POINTS, 6, ring, 6},
        {SL_PRIMITIVE_POLYGON, 0, ring, 2},
    };
    struct rig rig = rig_plain(16, 16);
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        rig_begin_flat(&rig);
        rig_set_state(&rig, SL_DRAW_STATE(.cull = SL_CULL_BACK, .depth_test = SL_TEST_ALWAYS,
                                          .stencil.on_pass = SL_STENCIL_INCREMENT));
        rig_draw(&rig, cases[i].primitive, cases[i].points, cases[i].count);
        rig_end(&rig);
        int drawn = 0;
        for (int pixel = 0; pixel < 256; pixel++)
            drawn += sl_pipeline_read_stencil(rig.pipeline, pixel % 16, pixel / 16);
        assert_int_equal(drawn, cases[i].pixels);
    }
    rig_close(&rig);
}

TEST(lines_have_their_width_in_every_column_and_are_clipped_in_depth) {
    struct rig rig = rig_plain(16, 16);
    rig_begin_flat(&rig);
    rig_set_state(&rig, SL_DRAW_STATE(.line_width = 3, .point_size = 4));
    rig_draw(&rig, SL_PRIMITIVE_LINES, (sl_vec3[]){{0, 2, -0.5}, {16, 7.3, 1.5}}, 2);
    rig_draw(&rig, SL_PRIMITIVE_POINTS, (sl_vec3[]){{16, 14, 0.5}, {5, 13, 1.1}}, 2);
    rig_end(&rig);
    for (int x = 0; x < 16; x++) {
        int count = 0;
        for (int y = 0; y < 16; y++)
            count += rig_pixel(&rig, x, y) == WHITE;
        assert_int_equal(count, x >= 14 ? 4 : x >= 4 && x < 12 ? 3 : 0);
    }
    rig_close(&rig);
}

TEST(faces_are_culled_by_their_side_even_under_a_mirror) {
    struct rig rig = rig_plain(16, 16);
    for (int i = 0; i < 8; i++) {
        sl_cull cull = (sl_cull)(i % 4);
        rig_begin_flat(&rig);
        sl_pipeline_set_state(rig.pipeline, &SL_DRAW_STATE(.cull = cull));
        sl_pipeline_set_matrix(rig.pipeline, SL_MATRIX_MODEL,
                               i < 4 ? sl_mat4_identity()
                                     : sl_mat4_reflection((sl_vec3){0, 8, 0}, (sl_vec3){0, 1, 0}));
        rig_fill(&rig, sl_rect_make(0, 0, 8, 16), 0.5, RED);
        rig_fill(&rig, sl_rect_make(16, 0, -8, 16), 0.5, BLUE);
        rig_end(&rig);
        assert_int_equal(rig_count(&rig, RED), cull == SL_CULL_FRONT ? 0 : 128);
        assert_int_equal(rig_count(&rig, BLUE), cull >= SL_CULL_FRONT ? 128 : 0);
    }
    rig_close(&rig);
}

TEST(depth_and_stencil_compare_in_every_way) {
    static const char *const passing[] = {
        [SL_TEST_NEVER] = "---",         [SL_TEST_LESS] = "<--",    [SL_TEST_EQUAL] = "-=-",
        [SL_TEST_LESS_EQUAL] = "<=-",    [SL_TEST_GREATER] = "-->", [SL_TEST_NOT_EQUAL] = "<->",
        [SL_TEST_GREATER_EQUAL] = "-=>", [SL_TEST_ALWAYS] = "<=>"};
    struct rig rig = rig_plain(16, 16);
    for (sl_test test = SL_TEST_NEVER; test <= SL_TEST_ALWAYS; test++) {
        rig_begin_flat(&rig);
        sl_pipeline_clear_depth(rig.pipeline, 0.5);
        sl_pipeline_clear_stencil(rig.pipeline, 0x85);
        for (int i = 0; i < 3; i++) {
            rig_set_state(&rig, SL_DRAW_STATE(.depth_test = test));
            rig_fill(&rig, sl_rect_make(i, 0, 1, 1), 0.25 * (i + 1), WHITE);
            rig_set_state(
                &rig, SL_DRAW_STATE(.stencil = {test, (uint8_t)(0x44 + i), .ignored_bits = 0xf0}));
            rig_fill(&rig, sl_rect_make(i, 1, 1, 1), 0, WHITE);
        }
        rig_end(&rig);
        for (int i = 0; i < 3; i++) {
            bool passes = passing[test][i] != '-';
            assert_int_equal(rig_pixel(&rig, i, 0) == WHITE, passes);
            assert_int_equal(rig_pixel(&rig, i, 1) == WHITE, passes);
            assert_near(sl_pipeline_read_depth(rig.pipeline, i, 0), passes ? 0.25 * (i + 1) : 0.5,
                        0);
        }
    }
    rig_close(&rig);
}

TEST(each_stencil_operation_runs_on_its_own_outcome) {
    static const int starts[] = {0, 7, 255};
    static const int results[][3] = {{0, 7, 255}, {0, 0, 0}, {9, 9, 9},     {1, 8, 255},
                                     {0, 6, 254}, {1, 8, 0}, {255, 6, 254}, {255, 248, 0}};
    struct rig rig = rig_plain(16, 16);
    for (int i = 0; i < 24; i++) {
        sl_stencil_op op = (sl_stencil_op)(i / 3);
        const sl_stencil stencils[] = {{SL_TEST_NEVER, 9, .on_fail = op},
                                       {0, 9, .on_depth_fail = op},
                                       {0, 9, .on_pass = op},
                                       {0, 9, .protected_bits = 0x0f, .on_pass = op}};
        rig_begin_flat(&rig);
        sl_pipeline_clear_stencil(rig.pipeline, (uint8_t)starts[i % 3]);
        for (int x = 0; x < 4; x++) {
            rig_set_state(&rig, SL_DRAW_STATE(.stencil = stencils[x],
                                              .depth_test = x == 1 ? SL_TEST_NEVER : SL_TEST_LESS));
            rig_fill(&rig, sl_rect_make(x, 0, 1, 1), 0.5, WHITE);
        }
        rig_end(&rig);
        for (int x = 0; x < 3; x++)
            assert_int_equal(sl_pipeline_read_stencil(rig.pipeline, x, 0), results[op][i % 3]);
        assert_int_equal(sl_pipeline_read_stencil(rig.pipeline, 3, 0),
                         (results[op][i % 3] & 0xf0) | (starts[i % 3] & 0x0f));
    }
    rig_close(&rig);
}

TEST(an_offset_lifts_a_decal_and_a_mask_keeps_depth) {
    struct rig rig = rig_plain(16, 16);
    rig_begin_flat(&rig);
    rig_draw(&rig, SL_PRIMITIVE_QUADS,
             (sl_vec3[]){{0, 0, 0.1}, {0, 16, 0.1}, {16, 16, 0.9}, {16, 0, 0.9}}, 4);
    rig_set_state(
        &rig, SL_DRAW_STATE(.depth_offset = -2, .depth_slope_offset = -1, .depth_read_only = true));
    sl_pipeline_set_material(rig.pipeline, &SL_MATERIAL(.color = RED));
    rig_draw(&rig, SL_PRIMITIVE_QUADS,
             (sl_vec3[]){{4, 4, 0.3}, {4, 12, 0.3}, {12, 12, 0.7}, {12, 4, 0.7}}, 4);
    rig_end(&rig);
    assert_int_equal(rig_count(&rig, RED), 64);
    assert_near(sl_pipeline_read_depth(rig.pipeline, 8, 8), 0.525, 1e-6);
    rig_close(&rig);
}

TEST(hidden_tiles_are_skipped_only_while_that_is_right) {
    struct rig rig = rig_plain(200, 200);
    const sl_rect huge = {-900, -300, 2000, 2000};
    rig_begin_flat(&rig);
    rig_fill(&rig, huge, 0.25, RED);
    rig_fill(&rig, huge, 0.5, GREEN);
    sl_pipeline_clear_depth(rig.pipeline, 1);
    rig_fill(&rig, sl_rect_make(0, 0, 100, 200), 0.75, BLUE);
    rig_end(&rig);
    assert_int_equal(rig_count(&rig, RED), 20000);
    assert_int_equal(rig_count(&rig, BLUE), 20000);
    rig_close(&rig);
}

TEST(a_triangle_that_fills_only_its_box_in_a_tile_hides_nothing_beside_it) {
    struct rig rig = rig_plain(64, 64);
    rig_begin_flat(&rig);
    rig_draw(&rig, SL_PRIMITIVE_TRIANGLES,
             (sl_vec3[]){{40, 24, 0.25}, {900, 24, 0.25}, {40, 900, 0.25}}, 3);
    rig_fill(&rig, sl_rect_make(0, 0, 64, 64), 0.5, RED);
    rig_end(&rig);
    assert_int_equal(rig_count(&rig, RED), 64 * 64 - 24 * 40);
    rig_close(&rig);
}

TEST(a_mesh_out_of_sight_is_not_even_queued) {
    struct rig rig = rig_plain(16, 16);
    sl_mesh *mesh = MADE(sl_mesh_create_box(rig.context, 2, 2, 2, &test_error));
    for (int x = 16; x <= 18; x += 2) {
        rig_begin_flat(&rig);
        sl_pipeline_set_matrix(rig.pipeline, SL_MATRIX_MODEL, sl_mat4_translation(x, 8, 0));
        sl_pipeline_draw_mesh(rig.pipeline, mesh);
        sl_mesh_reverse(mesh); /* An error only for a mesh in the queue. */
        assert_int_equal(sl_pipeline_end(rig.pipeline, NULL), x == 16 ? SL_ERROR_STATE : SL_OK);
    }
    sl_mesh_destroy(mesh);
    rig_close(&rig);
}

TEST(blends_meet_what_was_drawn_before_in_3d_and_in_2d) {
    const sl_color below = SL_RGB(200, 100, 50), above = SL_RGBA(100, 200, 0, 51);
    const sl_color expected[] = {
        [SL_BLEND_DEFAULT] = SL_RGB(180, 120, 40), [SL_BLEND_OPAQUE] = SL_RGB(100, 200, 0),
        [SL_BLEND_OVER] = SL_RGB(180, 120, 40),    [SL_BLEND_ADD] = SL_RGB(220, 140, 50),
        [SL_BLEND_MULTIPLY] = SL_RGB(176, 96, 40), [SL_BLEND_KEEP] = below};
    struct rig rig = rig_plain(16, 16);
    for (sl_blend blend = 0; blend <= SL_BLEND_KEEP; blend++) {
        rig_begin_flat(&rig);
        rig_fill(&rig, all, 0.75, below);
        rig_set_state(&rig, SL_DRAW_STATE(.blend = blend));
        rig_fill(&rig, all, 0.5, above);
        rig_end(&rig);
        assert_int_equal(rig_count(&rig, expected[blend]), 256);
        sl_canvas_clear(rig.canvas, below);
        sl_pipeline_begin(rig.pipeline, rig.canvas, NULL);
        rig_fill(&rig, all, 0.5, above);
        rig_end(&rig);
        assert_color_near(rig_pixel(&rig, 5, 5), expected[blend],
                          blend == SL_BLEND_MULTIPLY ? 12 : 1); /* There a tint is only its gray. */
    }
    rig_close(&rig);
}

static void cut_and_tint(void *data, const sl_pixel_block *block) {
    for (int i = 0; i < block->count; i++) {
        *(int *)data += block->mask[i] != 0;
        block->mask[i] = block->x[i] < 4 ? 0 : -1;
        block->color[0][i] = block->attributes[3][i];
        block->color[1][i] = block->uv[1][i];
        block->color[2][i] = block->position[0][i] / 16;
    }
}

TEST(a_shader_sees_only_visible_pixels_unless_it_discards) {
    const float positions[] = {0, 0, 0.5f, 0, 16, 0.5f, 16, 16, 0.5f, 16, 0, 0.5f},
                uvs[] = {0, 0, 0, 1, 0, 1, 0, 0};
    const float attributes[16] = {[3] = 0.2f, [7] = 0.2f, [11] = 0.2f, [15] = 0.2f};
    struct rig rig = rig_plain(16, 16);
    for (int discards = 0; discards < 2; discards++) {
        int shaded = 0;
        rig_begin_flat(&rig);
        rig_set_state(&rig, SL_DRAW_STATE(.shader = cut_and_tint, .shader_data = &shaded,
                                          .shader_discards = discards));
        sl_pipeline_draw_arrays(rig.pipeline, SL_PRIMITIVE_QUADS,
                                &SL_VERTEX_ARRAYS(.vertex_count = 4, .positions = positions,
                                                  .uvs = uvs, .attributes = attributes));
        rig_set_state(&rig, SL_DRAW_STATE());
        rig_fill(&rig, all, 0.75, GREEN);
        rig_fill(&rig, sl_rect_make(0, 8, 16, 8), 0.25, RED);
        rig_end(&rig);
        assert_int_equal(shaded, discards ? 256 : 128);
        assert_int_equal(rig_count(&rig, GREEN), discards ? 32 : 0);
        assert_color_near(rig_pixel(&rig, 9, 1), SL_RGB(51, 24, 151), 0);
    }
    rig_close(&rig);
}

TEST(holes_keep_no_depth_even_within_one_draw) {
    struct rig rig = rig_plain(16, 16);
    const double depths[] = {0.25, 0.5, 0.75};
    const sl_color colors[] = {SL_RGBA(255, 0, 0, 100), SL_RGBA(0, 255, 0, 200), BLUE};
    rig_begin_flat(&rig);
    sl_pipeline_set_material(rig.pipeline, &SL_MATERIAL(.alpha_cutoff = 0.5));
    sl_pipeline_begin_vertices(rig.pipeline, SL_PRIMITIVE_TRIANGLES);
    for (int i = 0; i < 9; i++) {
        sl_pipeline_set_color(rig.pipeline, colors[i / 3]);
        sl_pipeline_add_vertex(rig.pipeline,
                               (sl_vec3){i % 3 == 1 ? 3 : 0, i % 3 == 2 ? 3 : 0, depths[i / 3]});
    }
    sl_pipeline_end_vertices(rig.pipeline);
    rig_end(&rig);
    assert_int_equal(rig_pixel(&rig, 0, 0), GREEN);
    assert_near(sl_pipeline_read_depth(rig.pipeline, 0, 0), 0.5, 0);
    rig_close(&rig);
}

TEST(lists_nest_and_are_drawn_within_the_model_matrix) {
    struct rig rig = rig_plain(16, 16);
    sl_pipeline *pipeline = rig.pipeline;
    sl_pipeline_begin_list(pipeline);
    rig_fill(&rig, sl_rect_make(0, 0, 2, 1), 0.5, RED);
    sl_draw_list *brick = MADE(sl_pipeline_end_list(pipeline, &test_error));
    sl_pipeline_begin_list(pipeline);
    for (int i = 0; i < 3; i++) {
        sl_pipeline_draw_list(pipeline, brick);
        sl_pipeline_concat(pipeline, SL_MATRIX_MODEL, sl_mat4_translation(2, 1, 0));
    }
    sl_draw_list_destroy(brick);
    sl_draw_list *stairs = MADE(sl_pipeline_end_list(pipeline, &test_error));
    rig_begin_flat(&rig);
    sl_pipeline_push(pipeline, SL_MATRIX_MODEL);
    sl_pipeline_concat(pipeline, SL_MATRIX_MODEL, sl_mat4_translation(0, 8, 0));
    sl_pipeline_concat(pipeline, SL_MATRIX_MODEL, sl_mat4_scaling(2, 2, 1));
    sl_pipeline_draw_list(pipeline, stairs);
    sl_pipeline_pop(pipeline, SL_MATRIX_MODEL);
    sl_pipeline_draw_list(pipeline, stairs);
    sl_draw_list_destroy(stairs);
    rig_end(&rig);
    assert_int_equal(rig_count(&rig, RED), 6 + 24);
    assert_int_equal(rig_pixel(&rig, 5, 2), RED);
    assert_int_equal(rig_pixel(&rig, 11, 13), RED);
    rig_close(&rig);
}

TEST(depth_lasts_across_2d_drawing_and_across_a_full_queue) {
    struct rig rig = rig_plain(80, 70);
    rig_begin_flat(&rig);
    for (int i = 0; i < 80 * 70; i++)
        rig_fill(&rig, sl_rect_make(i % 80, i / 80, 1, 1), i % 2 ? 0.25 : 0.75, RED);
    rig_fill(&rig, sl_rect_make(0, 0, 40, 70), 0.5, GREEN);
    rig_end(&rig);
    assert_int_equal(rig_count(&rig, GREEN), 20 * 70);
    assert_int_equal(rig_count(&rig, RED), 60 * 70);
    sl_canvas_clear(rig.canvas, WHITE);
    sl_pipeline_begin(rig.pipeline, rig.canvas, &SL_PASS_OPTIONS(.reuse_depth = true));
    rig_fill(&rig, sl_rect_make(0, 0, 80, 70), 0.6, BLUE);
    rig_end(&rig);
    assert_int_equal(rig_count(&rig, BLUE), 20 * 70);
    assert_int_equal(rig_count(&rig, WHITE), 60 * 70);
    sl_pipeline_begin(rig.pipeline, rig.canvas, &SL_PASS_OPTIONS(.reuse_depth = true));
    assert_fails(sl_pipeline_end(rig.pipeline, &test_error), SL_ERROR_STATE, "no depth to reuse");
    rig_close(&rig);
}

#define assert_pass_fails(rig, call, status, words)                                                \
    do {                                                                                           \
        rig_begin_flat(rig);                                                                       \
        call;                                                                                      \
        assert_fails(sl_pipeline_end((rig)->pipeline, &test_error), status, words);                \
    } while (0)

TEST(misuse_is_reported_at_the_end_and_later_calls_still_work) {
    struct rig rig = rig_plain(16, 16);
    sl_pipeline *pipeline = rig.pipeline;
    sl_vertex_arrays arrays = SL_VERTEX_ARRAYS(.vertex_count = 1, .positions = (float[3]){0},
                                               .index_count = 1, .indices = (uint32_t[]){1});
    sl_mesh *mesh = MADE(sl_mesh_create_box(rig.context, 9, 9, 1, &test_error));
    assert_fails(sl_pipeline_end(pipeline, &test_error), SL_ERROR_STATE, "no pass");
    assert_refused(sl_pipeline_end_list(pipeline, &test_error), SL_ERROR_STATE, "no list");
    assert_pass_fails(&rig, sl_pipeline_begin(pipeline, rig.canvas, NULL), SL_ERROR_STATE,
                      "already open");
    assert_pass_fails(&rig, sl_pipeline_pop(pipeline, SL_MATRIX_VIEW), SL_ERROR_STATE, "no matrix");
    assert_pass_fails(&rig, sl_pipeline_add_vertex(pipeline, (sl_vec3){0}), SL_ERROR_STATE,
                      "no vertices");
    assert_pass_fails(&rig, sl_pipeline_begin_vertices(pipeline, 0), SL_ERROR_STATE, "unfinished");
    assert_pass_fails(
        &rig, sl_pipeline_set_camera(pipeline, &SL_CAMERA(.up = {0, 0, 1}), sl_box3_empty()),
        SL_ERROR_GEOMETRY, "up vector");
    assert_pass_fails(&rig, (sl_pipeline_draw_mesh(pipeline, mesh), sl_mesh_reverse(mesh)),
                      SL_ERROR_STATE, "mesh changed");
    assert_pass_fails(&rig, rig_set_state(&rig, SL_DRAW_STATE(.line_width = SL_MAX_LINE_WIDTH + 1)),
                      SL_ERROR_LIMIT, "lines");
    assert_pass_fails(&rig,
                      (sl_pipeline_draw_arrays(pipeline, SL_PRIMITIVE_POINTS, &arrays),
                       rig_fill(&rig, all, 0, RED)),
                      SL_ERROR_ARGUMENT, "out of range");
    assert_int_equal(rig_count(&rig, RED), 256);
    rig_begin_flat(&rig);
    rig_set_state(&rig, SL_DRAW_STATE(.line_width = SL_MAX_LINE_WIDTH));
    for (int i = 0; i < SL_MAX_MATRIX_DEPTH; i++)
        sl_pipeline_push(pipeline, SL_MATRIX_MODEL);
    rig_end(&rig);
    assert_pass_fails(&rig, sl_pipeline_push(pipeline, SL_MATRIX_MODEL), SL_ERROR_LIMIT, "pushed");
    sl_mesh_destroy(mesh);
    rig_close(&rig);
}

TEST(direct_drawing_survives_running_out_of_memory) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        struct rig rig = rig_plain(16, 16);
        sl_pipeline_destroy(rig.pipeline);
        bool failed = !(rig.pipeline = sl_pipeline_create(context, &test_error));
        if (!failed) {
            sl_pipeline_begin_list(rig.pipeline);
            rig_fill(&rig, sl_rect_make(-99999, 0, 200000, 16), 0.5, RED);
            sl_draw_list *list = sl_pipeline_end_list(rig.pipeline, &test_error);
            rig_begin_flat(&rig);
            sl_pipeline_push(rig.pipeline, SL_MATRIX_MODEL);
            sl_pipeline_set_lights(rig.pipeline, &SL_LIGHT(.kind = SL_LIGHT_AMBIENT), 1);
            if (list)
                sl_pipeline_draw_list(rig.pipeline, list);
            failed = sl_pipeline_end(rig.pipeline, &test_error) || !list;
            sl_draw_list_destroy(list);
        }
        assert_int_equal(failed, test_allocation_failed());
        assert_true(failed ? test_error.status == SL_ERROR_MEMORY : rig_count(&rig, RED) == 256);
        rig_close(&rig);
    }
}
