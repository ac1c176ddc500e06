/* Coverage: the faults that rasterizers are known for. */
#include "tests/render3d/rig.h"

static const sl_stencil counting = {.on_pass = SL_STENCIL_INCREMENT};

static void count_coverage(struct rig *rig, sl_cull cull) {
    rig_set_state(rig,
                  SL_DRAW_STATE(.depth_test = SL_TEST_ALWAYS, .stencil = counting, .cull = cull));
}

static int stencil_at(const struct rig *rig, int x, int y) {
    return sl_pipeline_read_stencil(rig->pipeline, x, y);
}

/* The top-left rule in exact arithmetic, on coordinates that are multiples of 1/256. */
static bool covers(const sl_vec3 corners[3], int x, int y) {
    double area = 0;
    for (int i = 0; i < 3; i++)
        area += corners[i].x * corners[(i + 1) % 3].y - corners[i].y * corners[(i + 1) % 3].x;
    for (int i = 0; i < 3; i++) {
        sl_vec3 edge =
            sl_vec3_scale(sl_vec3_sub(corners[(i + 1) % 3], corners[i]), area > 0 ? 1 : -1);
        double side = edge.x * (y + 0.5 - corners[i].y) - edge.y * (x + 0.5 - corners[i].x);
        if (side < 0 || (side == 0 && !(edge.y < 0 || (edge.y == 0 && edge.x > 0))))
            return false;
    }
    return area != 0;
}

TEST(triangles_of_every_size_follow_the_top_left_rule) {
    FOR_EACH_SIMD (simd) {
        struct rig rig = rig_open(test_context_with(simd, 1), 128, 128, SL_FORMAT_XRGB8888);
        sl_random random = {1};
        for (int round = 0; round < 12; round++) {
            const int reach = 2 << round % 6 * 2,
                      steps = round < 6 ? 2 : 256; /* Halves make many ties. */
            sl_vec3 corners[24][3];
            for (size_t i = 0; i < SL_COUNT(corners); i++) {
                int x = sl_random_int(&random, 0, 128), y = sl_random_int(&random, 0, 128);
                for (int k = 0; k < 3; k++) {
                    corners[i][k].x =
                        x + (double)sl_random_int(&random, -reach * steps, reach * steps) / steps;
                    corners[i][k].y =
                        y + (double)sl_random_int(&random, -reach * steps, reach * steps) / steps;
                    corners[i][k].z = 0.5;
                }
            }
            rig_begin_flat(&rig);
            count_coverage(&rig, SL_CULL_NONE);
            for (size_t i = 0; i < SL_COUNT(corners); i++)
                rig_draw(&rig, SL_PRIMITIVE_TRIANGLES, corners[i], 3);
            rig_end(&rig);
            for (int pixel = 0; pixel < 128 * 128; pixel++) {
                int x = pixel % 128, y = pixel / 128, expected = 0;
                for (size_t i = 0; i < SL_COUNT(corners); i++)
                    expected += covers(corners[i], x, y);
                assert_int_equal(stencil_at(&rig, x, y), expected);
                assert_int_equal(rig_pixel(&rig, x, y), expected ? WHITE : BLACK);
            }
        }
        rig_close(&rig);
    }
}

TEST(a_closed_mesh_around_the_eye_covers_every_pixel_exactly_once) {
    struct rig rig = rig_plain(150, 110);
    sl_random random = {2};
    for (int round = 0; round < 40; round++) {
        sl_mesh *mesh =
            MADE(sl_mesh_create_sphere(rig.context, 1, round % 4 ? 4 + round : 200, &test_error));
        sl_camera camera = SL_CAMERA(.near_distance = round % 2 ? 1e-2 : 1e-5, .far_distance = 9,
                                     .field_of_view = round % 3 ? 2 : 0.002);
        camera.eye = random_point(&random, 0.25);
        camera.target = random_point(&random, 1);
        sl_pipeline_begin(rig.pipeline, rig.canvas, &SL_PASS_OPTIONS(.keep_depth = true));
        sl_pipeline_set_camera(rig.pipeline, &camera, sl_box3_empty());
        count_coverage(&rig, SL_CULL_NONE);
        sl_pipeline_draw_mesh(rig.pipeline, mesh);
        sl_mesh_destroy(mesh);
        rig_end(&rig);
        for (int pixel = 0; pixel < 150 * 110; pixel++)
            assert_int_equal(stencil_at(&rig, pixel % 150, pixel / 150), 1);
    }
    rig_close(&rig);
}

TEST(a_closed_mesh_shows_as_many_backs_as_fronts_at_every_pixel) {
    struct rig rig = rig_plain(100, 100);
    sl_random random = {3};
    for (int round = 0; round < 12; round++) {
        sl_mesh *mesh =
            MADE(sl_mesh_create_torus(rig.context, 1, 0.45, 5 + 12 * round, &test_error));
        sl_camera camera =
            SL_CAMERA(.eye = sl_vec3_scale(sl_vec3_normalize(random_point(&random, 1)), 3));
        sl_pipeline_begin(rig.pipeline, rig.canvas,
                          &SL_PASS_OPTIONS(.keep_depth = true, .background = BLACK));
        sl_pipeline_set_camera(rig.pipeline, &camera, sl_mesh_bounds(mesh));
        rig_set_state(&rig, SL_DRAW_STATE(.depth_test = SL_TEST_ALWAYS, .separate_stencil = true,
                                          .stencil.on_pass = SL_STENCIL_INCREMENT_WRAP,
                                          .back_stencil.on_pass = SL_STENCIL_DECREMENT_WRAP));
        sl_pipeline_draw_mesh(rig.pipeline, mesh);
        sl_mesh_destroy(mesh);
        rig_end(&rig);
        assert_true(rig_count(&rig, WHITE) > 2000);
        for (int pixel = 0; pixel < 100 * 100; pixel++)
            assert_int_equal(stencil_at(&rig, pixel % 100, pixel / 100), 0);
    }
    rig_close(&rig);
}

TEST(nothing_overflows_in_the_widest_viewport) {
    struct rig rig = rig_plain(SL_MAX_SURFACE_SIZE, 2);
    const sl_vec3 corners[] = {{0, -0.25, 0.5}, {SL_MAX_SURFACE_SIZE, 2.5, 0.5}, {1, 2000, 0.5}};
    rig_begin_flat(&rig);
    rig_draw(&rig, SL_PRIMITIVE_TRIANGLES, corners, 3);
    rig_end(&rig);
    for (int pixel = 0; pixel < 2 * SL_MAX_SURFACE_SIZE; pixel++)
        assert_int_equal(rig_pixel(&rig, pixel / 2, pixel % 2) == WHITE,
                         covers(corners, pixel / 2, pixel % 2));
    rig_close(&rig);
}

TEST(a_window_into_a_huge_viewport_is_exact) {
    struct rig rig = rig_plain(64, 64);
    const int size = SL_MAX_SURFACE_SIZE;
    const sl_vec3 diagonal[] = {{-1, 1, 0.5}, {-1, -1, 0.5}, {1, -1, 0.5}};
    sl_pipeline_begin(
        rig.pipeline, rig.canvas,
        &SL_PASS_OPTIONS(.viewport = {-12000, -12000, size, size}, .background = BLACK));
    rig_draw(&rig, SL_PRIMITIVE_TRIANGLES, diagonal, 3);
    rig_end(&rig);
    assert_int_equal(rig_count(&rig, WHITE), 63 * 64 / 2);
    sl_pipeline_begin(rig.pipeline, rig.canvas, &SL_PASS_OPTIONS(.viewport = {0, 0, size + 1, 9}));
    assert_fails(sl_pipeline_end(rig.pipeline, &test_error), SL_ERROR_LIMIT, "viewport");
    for (int over = 0; over < 2; over++) {
        sl_pipeline_begin(
            rig.pipeline, rig.canvas,
            &SL_PASS_OPTIONS(.viewport = {0, 0, size / 2 + over, 9}, .antialias = true));
        assert_int_equal(sl_pipeline_end(rig.pipeline, NULL), over ? SL_ERROR_LIMIT : SL_OK);
    }
    sl_pipeline_begin(rig.pipeline, rig.canvas,
                      &SL_PASS_OPTIONS(.viewport = {INT32_MAX - 3, INT32_MIN, 99, 99}));
    rig_draw(&rig, SL_PRIMITIVE_TRIANGLES, diagonal, 3);
    rig_end(&rig);
    rig_close(&rig);
}

TEST(corners_on_and_beyond_the_edges_write_nothing_outside_the_viewport) {
    sl_random random = {4};
    for (int round = 0; round < 60; round++) {
        struct rig rig =
            rig_open(test_context(), 90, 80, round % 3 ? SL_FORMAT_XRGB8888 : SL_FORMAT_RGB565);
        sl_rect viewport = {sl_random_int(&random, -9, 9), 3, 0, 0};
        viewport.width = sl_random_int(&random, 1, 90);
        viewport.height = sl_random_int(&random, 1, 80);
        double reach = round % 4 ? 1 : pow(10, round / 2.0);
        const sl_vec3 corners[] = {
            {-reach, -reach, 0}, {reach, -reach, 0}, {reach, reach, 0}, {-reach, reach, 0}};
        sl_pipeline_begin(rig.pipeline, rig.canvas,
                          &SL_PASS_OPTIONS(.viewport = viewport, .antialias = round % 5 == 0,
                                           .background = round % 2 ? RED : 0));
        rig_draw(&rig, SL_PRIMITIVE_QUADS, corners, 4);
        rig_end(&rig);
        for (int pixel = 0; pixel < 90 * 80; pixel++)
            if (reach < 1e12 || !sl_rect_contains(viewport, pixel % 90, pixel / 90))
                assert_int_equal(rig_pixel(&rig, pixel % 90, pixel / 90),
                                 sl_rect_contains(viewport, pixel % 90, pixel / 90) ? WHITE
                                                                                    : BLACK);
        rig_close(&rig);
    }
}

TEST(a_large_triangle_that_passes_behind_the_camera_stays) {
    for (int power = 2; power <= 5; power++) {
        struct rig rig = rig_plain(64, 64);
        double far = pow(10, power);
        const sl_vec3 floor[] = {{0, -1, far}, {4 * far, -1, -far}, {-4 * far, -1, -far}};
        sl_pipeline_begin(rig.pipeline, rig.canvas, &SL_PASS_OPTIONS(.background = BLACK));
        sl_pipeline_set_camera(
            rig.pipeline,
            &SL_CAMERA(.field_of_view = SL_PI / 2, .near_distance = 0.1, .far_distance = 80),
            sl_box3_empty());
        rig_draw(&rig, SL_PRIMITIVE_TRIANGLES, floor, 3);
        rig_end(&rig);
        assert_int_equal(rig_count(&rig, WHITE), 64 * 32);
        rig_close(&rig);
    }
}

TEST(colors_do_not_shift_when_corners_are_clipped) {
    const float positions[] = {-900, -1, -9, 2, -1.5f, 3, 3, 4, -9}, uvs[] = {-60, 0, 1, 0, 0, 1},
                normals[] = {1, 0, 1, 0, 1, 1, 0, 0, 1};
    const sl_color colors[] = {RED, GREEN, BLUE};
    for (sl_shading shading = SL_SHADING_FLAT; shading <= SL_SHADING_UNLIT; shading++) {
        struct rig rigs[2] = {rig_plain(64, 64), rig_plain(64, 64)};
        sl_surface *picture = smooth_picture(test_context(), 16, false);
        sl_texture *texture = MADE(sl_texture_create(test_context(), picture, NULL, &test_error));
        for (int clipped = 0; clipped < 2; clipped++) {
            sl_pipeline *pipeline = rigs[clipped].pipeline;
            sl_pipeline_begin(pipeline, rigs[clipped].canvas,
                              &SL_PASS_OPTIONS(.background = BLACK));
            sl_pipeline_set_camera(pipeline,
                                   &SL_CAMERA(.eye = {0, 0, 5}, .near_distance = clipped ? 6 : 1,
                                              .far_distance = clipped ? 13 : 20),
                                   sl_box3_empty());
            sl_pipeline_set_lights(pipeline,
                                   &SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {0, 90, 200}), 1);
            sl_pipeline_set_material(pipeline, &SL_MATERIAL(.shading = shading, .texture = texture,
                                                            .emission = SL_RGB(9, 9, 9)));
            sl_pipeline_set_state(pipeline, &SL_DRAW_STATE(.clip_plane_count = clipped,
                                                           .clip_planes = {{{-1, 0, 0}, 1}}));
            sl_pipeline_draw_arrays(pipeline, SL_PRIMITIVE_TRIANGLES,
                                    &SL_VERTEX_ARRAYS(.vertex_count = 3, .positions = positions,
                                                      .uvs = uvs, .normals = normals,
                                                      .colors = colors));
            rig_end(&rigs[clipped]);
        }
        int kept = 64 * 64 - rig_count(&rigs[1], BLACK);
        assert_in_range(kept, 500, 64 * 64 - rig_count(&rigs[0], BLACK) - 500);
        for (int pixel = 0; pixel < 64 * 64; pixel++)
            if (rig_pixel(&rigs[1], pixel % 64, pixel / 64) != BLACK &&
                rig_pixel(&rigs[0], pixel % 64, pixel / 64) != BLACK)
                assert_color_near(rig_pixel(&rigs[1], pixel % 64, pixel / 64),
                                  rig_pixel(&rigs[0], pixel % 64, pixel / 64), 1);
        sl_texture_destroy(texture);
        sl_surface_destroy(picture);
        rig_close(&rigs[0]);
        rig_close(&rigs[1]);
    }
}

TEST(vertices_that_are_not_finite_and_triangles_without_area_draw_nothing) {
    const double bad[] = {NAN, INFINITY, -INFINITY, 1e300};
    FOR_EACH_SIMD (simd) {
        struct rig rig = rig_open(test_context_with(simd, 1), 16, 16, SL_FORMAT_XRGB8888);
        rig_begin_flat(&rig);
        for (size_t i = 0; i < 3 * SL_COUNT(bad); i++) {
            sl_vec3 corners[] = {{i % 3 == 0 ? bad[i / 3] : 1, i % 3 == 1 ? bad[i / 3] : 1,
                                  i % 3 == 2 ? bad[i / 3] : 0.5},
                                 {15, 1, 0.5},
                                 {1, 15, 0.5}};
            rig_draw(&rig, SL_PRIMITIVE_TRIANGLES, corners, 3);
            rig_draw(&rig, SL_PRIMITIVE_LINES, corners, 2);
            rig_draw(&rig, SL_PRIMITIVE_POINTS, corners, 1);
        }
        rig_draw(&rig, SL_PRIMITIVE_TRIANGLES,
                 (sl_vec3[]){{0.5, 0.5, 0},
                             {4.5, 4.5, 0},
                             {900.5, 900.5, 0},
                             {3.5, 3.5, 0},
                             {3.5, 3.5, 0},
                             {3.5, 3.5, 0}},
                 6);
        sl_pipeline_set_matrix(rig.pipeline, SL_MATRIX_MODEL, sl_mat4_scaling(NAN, 1, 1));
        rig_fill(&rig, sl_rect_make(0, 0, 16, 16), 0.5, WHITE);
        rig_end(&rig);
        assert_int_equal(rig_count(&rig, BLACK), 16 * 16);
        rig_close(&rig);
    }
}

TEST(wild_numbers_everywhere_are_safe) {
    const float wild[] = {0,      1,     -1,  0.3f,     1e-38f, 1e-20f, 1e20f,
                          -1e20f, 3e38f, NAN, INFINITY, 4,      -7,     0.9f};
    FOR_EACH_SIMD (simd) {
        struct rig rig = rig_open(test_context_with(simd, 1), 40, 30, SL_FORMAT_XRGB8888);
        sl_surface *picture = smooth_picture(rig.context, 5, true);
        sl_random random = {5};
        for (int round = 0; round < 40; round++) {
            float values[3][90];
            for (int i = 0; i < 3 * 90; i++)
                values[i / 90][i % 90] = i < 90 && i % 5
                                             ? (float)sl_random_real(&random, -3, 3)
                                             : wild[sl_random_int(&random, 0, SL_COUNT(wild) - 1)];
            sl_texture *texture = MADE(sl_texture_create(
                rig.context, picture, &SL_TEXTURE_OPTIONS(.filter = round % 6, .wrap_u = round % 3),
                &test_error));
            sl_pipeline_begin(
                rig.pipeline, rig.canvas,
                &SL_PASS_OPTIONS(.viewport = {4, 4, 32, 22}, .linear_light = round % 7 == 0));
            sl_pipeline_set_camera(rig.pipeline, &SL_CAMERA(.eye = {0, 0, 2}), sl_box3_empty());
            sl_pipeline_set_lights(rig.pipeline, &SL_LIGHT(.kind = round % 3), 1);
            sl_pipeline_set_material(
                rig.pipeline, &SL_MATERIAL(.texture = texture, .bump = round % 4 ? NULL : texture,
                                           .specular = 1, .two_sided = true, .shading = round % 5));
            sl_pipeline_draw_arrays(rig.pipeline, (sl_primitive)(round % 10),
                                    &SL_VERTEX_ARRAYS(.vertex_count = 30, .positions = values[0],
                                                      .normals = values[1], .uvs = values[2]));
            sl_texture_destroy(texture);
            rig_end(&rig);
        }
        assert_in_range(rig_count(&rig, BLACK), 40 * 30 - 32 * 22, 40 * 30 - 100);
        sl_surface_destroy(picture);
        rig_close(&rig);
    }
}
