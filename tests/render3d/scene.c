/* Scenes on canvases: the tree, viewports, sampling, stereo and picking. */
#include <scanlight/accumulator.h>

#include "tests/render3d/rig.h"

#define UNLIT(hue) SL_MATERIAL(.color = (hue), .shading = SL_SHADING_UNLIT)

/* A camera for which a unit at z = 0 is a pixel. */
static sl_camera pixel_camera(const struct rig *rig) {
    return SL_CAMERA(.eye = {0, 0, 40}, .height = rig->height);
}

static void use_camera(struct rig *rig, sl_camera camera) {
    assert_ok(sl_scene_set_camera(rig->scene, &camera, &test_error));
}

static int gray_at(const struct rig *rig, int x, int y) {
    return (int)(rig_pixel(rig, x, y) & 0xff);
}

TEST(nodes_inherit_their_place_and_visibility) {
    struct rig rig = rig_plain(32, 32);
    use_camera(&rig, pixel_camera(&rig));
    sl_node *arm = rig_add_square(&rig, (sl_vec3){8, 0, 0}, 4, UNLIT(RED));
    sl_node *hand = MADE(sl_node_add_mesh(arm, sl_node_mesh(arm), &UNLIT(GREEN), &test_error));
    sl_node_set_transform(hand, sl_mat4_translation(4, 0, 0));
    sl_node_set_transform(sl_scene_root(rig.scene), sl_mat4_rotation_z(SL_PI / 2));
    rig_render(&rig, SL_RENDER_OPTIONS());
    assert_int_equal(rig_pixel(&rig, 16, 8), RED);
    assert_int_equal(rig_pixel(&rig, 16, 4), GREEN);
    assert_vec3_near(sl_scene_bounds(rig.scene).max, 2, 14, 0, 1e-9);
    assert_vec3_near(sl_mat4_apply_point(sl_node_world_transform(hand), (sl_vec3){0}), 0, 12, 0,
                     1e-9);
    sl_node_set_transform(hand, sl_mat4_translation(NAN, 0, 0));
    rig_render(&rig, SL_RENDER_OPTIONS());
    assert_int_equal(rig_count(&rig, BLACK), 32 * 32 - 16);
    sl_node_set_visible(arm, false);
    assert_true(sl_box3_is_empty(sl_scene_bounds(rig.scene)));
    sl_node_remove(arm);
    assert_null(sl_node_first_child(sl_scene_root(rig.scene)));
    sl_node *deepest = sl_scene_root(rig.scene);
    for (int i = 0; i < SL_MAX_NODE_DEPTH; i++)
        deepest = MADE(sl_node_add(deepest, &test_error));
    assert_refused(sl_node_add(deepest, &test_error), SL_ERROR_LIMIT, "deep");
    rig_render(&rig, SL_RENDER_OPTIONS());
    assert_int_equal(rig_count(&rig, BLACK), 32 * 32);
    rig_close(&rig);
}

TEST(a_scene_looks_the_same_a_million_times_larger_smaller_or_farther) {
    struct rig rigs[4];
    for (int i = 0; i < 4; i++) {
        double scale = i == 1 ? 1e6 : i == 2 ? 1e-6 : 1, away = i == 3 ? 1e6 : 0;
        rigs[i] = rig_plain(64, 64);
        rig_add(&rigs[i], sl_mesh_create_torus(test_context(), scale, 0.4 * scale, 24, &test_error),
                SL_MATERIAL(.specular = 1), sl_mat4_translation(away, 0, 0));
        MADE(sl_scene_add_studio_lights(rigs[i].scene, &test_error));
        sl_camera camera = SL_CAMERA(.eye = {1, 1, 1});
        sl_camera_frame(&camera, sl_scene_bounds(rigs[i].scene), 1);
        rig_render(&rigs[i], SL_RENDER_OPTIONS(.camera = &camera, .shadows = SL_SHADOWS_MAPS,
                                               .shadow_map_size = 128));
        assert_true(rig_count(&rigs[i], BLACK) < 3400);
        assert_in_range(pictures_differ(rigs[0].surface, rigs[i].surface, 2), 0, 4);
    }
    for (int i = 0; i < 4; i++)
        rig_close(&rigs[i]);
}

TEST(any_format_viewport_and_clip_gets_the_picture_that_a_blit_would_give) {
    const sl_format formats[] = {SL_FORMAT_XRGB8888, SL_FORMAT_ARGB8888, SL_FORMAT_RGB565,
                                 SL_FORMAT_RGB888,   SL_FORMAT_GRAY(1),  SL_FORMAT_INDEXED8};
    for (int i = 0; i < 36; i++) {
        struct rig whole = rig_open(test_context(), 100, 90, SL_FORMAT_ARGB8888);
        rig_random_scene(&whole, (uint64_t)i, true);
        sl_scene_options options = SL_SCENE_OPTIONS();
        sl_scene_get_options(whole.scene, &options);
        options.background = i / 6 % 2 ? 0 : options.background;
        assert_ok(sl_scene_set_options(whole.scene, &options, &test_error));
        rig_render(&whole, SL_RENDER_OPTIONS(.antialias = i % 5 == 0));
        struct rig rigs[2];
        for (int k = 0; k < 2; k++) {
            rigs[k] = rig_open(test_context(), 90, 80, formats[i % 6]);
            sl_canvas_clear(rigs[k].canvas, SL_RGB(255, 0, 255));
            sl_canvas_clear_damage(rigs[k].canvas);
            sl_canvas_clip_rect(rigs[k].canvas,
                                i / 12 ? sl_rect_make(55, 9, 30, 70) : sl_rect_make(0, 0, 99, 99));
            sl_canvas_set_opacity(rigs[k].canvas, i / 12 == 2 ? 0.5 : 1);
        }
        assert_ok(sl_renderer_draw(
            whole.renderer, rigs[0].canvas, whole.scene,
            &SL_RENDER_OPTIONS(.viewport = {-13, 5, 100, 90}, .antialias = i % 5 == 0),
            &test_error));
        sl_canvas_draw_surface(rigs[1].canvas, whole.surface, -13, 5);
        assert_int_equal(pictures_differ(rigs[0].surface, rigs[1].surface, 0), 0);
        const sl_rect damage[2] = {sl_region_bounds(sl_canvas_damage(rigs[0].canvas)),
                                   sl_region_bounds(sl_canvas_damage(rigs[1].canvas))};
        assert_memory_equal(&damage[0], &damage[1], sizeof *damage);
        rig_close(&rigs[0]);
        rig_close(&rigs[1]);
        rig_close(&whole);
    }
}

TEST(antialiasing_gives_an_edge_pixel_its_coverage) {
    struct rig rig = rig_plain(16, 16);
    use_camera(&rig, pixel_camera(&rig));
    rig_add_square(&rig, (sl_vec3){0.5, 0.25, 0}, 8, UNLIT(WHITE));
    rig_render(&rig, SL_RENDER_OPTIONS(.antialias = true));
    assert_int_equal(gray_at(&rig, 4, 8), 128);
    rig_render(&rig, SL_RENDER_OPTIONS(.samples = 16));
    assert_in_range(gray_at(&rig, 4, 8), 127, 128);
    assert_int_equal(gray_at(&rig, 8, 3), 64);
    assert_int_equal(gray_at(&rig, 8, 8), 255);
    assert_ok(sl_scene_set_options(
        rig.scene, &SL_SCENE_OPTIONS(.background = BLACK, .linear_light = true), &test_error));
    for (int i = 0; i < 2; i++) {
        rig_render(&rig, SL_RENDER_OPTIONS(.antialias = i, .samples = i ? 0 : 16));
        assert_in_range(gray_at(&rig, 4, 8), 187, 188);
    }
    rig_close(&rig);
}

TEST(only_what_is_out_of_focus_or_moving_is_blurred) {
    for (sl_projection projection = 0; projection <= SL_PROJECTION_PARALLEL; projection++) {
        struct rig rig = rig_plain(32, 32);
        sl_camera camera = SL_CAMERA(.projection = projection, .eye = {0, 0, 40},
                                     .target = {0, 0, 20}, .focus_distance = 40, .aperture = 4);
        camera.height = projection == SL_PROJECTION_PARALLEL ? 32 : 16;
        use_camera(&rig, camera);
        sl_node *square = rig_add_square(&rig, (sl_vec3){0, 0, 0}, 16, UNLIT(WHITE));
        rig_render(&rig, SL_RENDER_OPTIONS(.samples = 32));
        assert_int_equal(rig_count(&rig, WHITE), 256);
        assert_int_equal(rig_count(&rig, BLACK), 768);
        sl_mat4 start = sl_node_transform(square),
                end = sl_mat4_multiply(sl_mat4_translation(8, 0, 0), start);
        sl_node_set_motion(square, &end);
        rig_render(&rig, SL_RENDER_OPTIONS(.samples = 64));
        for (int x = 0; x < 8; x++)
            assert_near(gray_at(&rig, 8 + x, 16), 255 * (x + 0.5) / 8, 10);
        sl_node_set_motion(square, NULL);
        sl_node_set_transform(square, sl_mat4_multiply(sl_mat4_translation(0, 0, -40), start));
        rig_render(&rig, SL_RENDER_OPTIONS(.samples = 32));
        assert_true(rig_count(&rig, WHITE) + rig_count(&rig, BLACK) < 1024 - 90);
        rig_close(&rig);
    }
}

TEST(the_accumulator_weighs_pictures) {
    struct rig rig = rig_plain(4, 4);
    sl_accumulator *sum = MADE(sl_accumulator_create(rig.context, 4, 4, false, &test_error));
    for (int i = 0; i < 2; i++) {
        sl_canvas_clear(rig.canvas, i ? RED : BLUE);
        assert_ok(sl_accumulator_add(sum, rig.surface, i ? 4 : 1, &test_error));
    }
    sl_accumulator_draw(sum, rig.canvas, -1, 2);
    assert_int_equal(rig_count(&rig, SL_RGB(204, 0, 51)), 6);
    assert_fails(sl_accumulator_add(sum, rig.surface, NAN, &test_error), SL_ERROR_ARGUMENT,
                 "weight");
    assert_refused(
        sl_accumulator_create(rig.context, SL_MAX_SURFACE_SIZE + 1, 1, false, &test_error),
        SL_ERROR_LIMIT, "a side");
    sl_accumulator_destroy(sum);
    rig_close(&rig);
}

TEST(each_eye_sees_a_far_thing_shifted_its_own_way) {
    struct rig rig = rig_plain(64, 32);
    use_camera(&rig, pixel_camera(&rig));
    rig_add_square(&rig, (sl_vec3){0, 8, 0}, 4, UNLIT(WHITE));
    rig_add_square(&rig, (sl_vec3){0, 0, -40}, 8,
                   UNLIT(WHITE)); /* Half the separation apart on the screen. */
    rig_render(&rig, SL_RENDER_OPTIONS(.stereo = SL_STEREO_ANAGLYPH, .eye_separation = 16));
    assert_int_equal(rig_count(&rig, WHITE), 16);
    assert_int_equal(rig_pixel(&rig, 26, 16), RED);
    assert_int_equal(rig_pixel(&rig, 37, 16), SL_RGB(0, 255, 255));
    rig_render(&rig, SL_RENDER_OPTIONS(.stereo = SL_STEREO_SIDE_BY_SIDE, .eye_separation = 16));
    assert_int_equal(rig_count(&rig, WHITE), 64);
    assert_int_equal(rig_pixel(&rig, 10, 16) & rig_pixel(&rig, 53, 16) & rig_pixel(&rig, 14, 8) &
                         rig_pixel(&rig, 46, 8),
                     WHITE);
    rig_close(&rig);
}

TEST(picking_names_what_each_pixel_shows) {
    int wrong = 0, hits = 0;
    for (uint64_t seed = 0; seed < 6; seed++) {
        struct rig rig = rig_plain(48, 40);
        rig_random_scene(&rig, seed, false);
        assert_ok(
            sl_scene_set_options(rig.scene, &SL_SCENE_OPTIONS(.background = BLACK), &test_error));
        sl_color colors[16], next = 0;
        for (sl_node *node = sl_node_first_child(sl_scene_root(rig.scene)); node;
             node = sl_node_next_sibling(node), next++) {
            colors[next] = BLACK + 1 + next;
            sl_node_set_data(node, &colors[next]);
            assert_ok(sl_node_set_material(
                node, &SL_MATERIAL(.color = BLACK, .emission = colors[next], .two_sided = next % 2),
                &test_error));
        }
        rig_render(&rig, SL_RENDER_OPTIONS());
        for (int i = 0; i < 48 * 40; i += 7) {
            int x = i % 48, y = i / 48;
            sl_scene_hit hit;
            assert_ok(sl_scene_pick(rig.scene, sl_rect_make(100, 200, 48, 40),
                                    (sl_vec2){100.5 + x, 200.5 + y}, &hit, &test_error));
            hits += hit.node != NULL;
            wrong +=
                rig_pixel(&rig, x, y) != (hit.node ? *(sl_color *)sl_node_data(hit.node) : BLACK);
        }
        rig_close(&rig);
    }
    assert_true(hits > 400);
    assert_in_range(wrong, 0, 2);
}

static bool add_area(void *data, const sl_scene_polygon *polygon) {
    for (size_t i = 0; i < polygon->corner_count; i++) {
        sl_vec3 a = polygon->corners[i], b = polygon->corners[(i + 1) % polygon->corner_count];
        *(double *)data += (a.y * b.x - a.x * b.y) / 2;
    }
    return true;
}

TEST(a_pick_gives_the_face_and_feedback_the_clipped_polygons) {
    struct rig rig = rig_plain(32, 32);
    sl_rect viewport = {0, 0, 32, 32};
    use_camera(&rig, pixel_camera(&rig));
    sl_node *box = rig_add(&rig, sl_mesh_create_box(rig.context, 20, 8, 2, &test_error),
                           SL_MATERIAL(), sl_mat4_translation(10, 0, -1));
    sl_scene_hit hit;
    assert_ok(sl_scene_pick(rig.scene, viewport, (sl_vec2){21, 14}, &hit, &test_error));
    assert_ptr_equal(hit.node, box);
    assert_vec3_near(sl_mesh_face_normal(sl_node_mesh(box), hit.face), 0, 0, 1, 1e-9);
    assert_vec3_near(hit.position, 5, 2, 0, 1e-9);
    assert_vec2_near(hit.uv, 0.25, 0.75, 1e-9);
    double area = 0;
    assert_ok(sl_scene_feed_back(rig.scene, viewport, add_area, &area, &test_error));
    assert_near(area, 16 * 8, 1e-9);
    rig_close(&rig);
}

TEST(a_steady_frame_allocates_nothing) {
    struct rig rig = rig_plain(70, 70);
    rig_random_scene(&rig, 3, true);
    for (sl_shadows shadows = SL_SHADOWS_NONE; shadows <= SL_SHADOWS_PLANAR; shadows++) {
        sl_render_options options = SL_RENDER_OPTIONS(.shadows = shadows, .shadow_map_size = 64,
                                                      .samples = 2, .stereo = SL_STEREO_ANAGLYPH);
        rig_render(&rig, options);
        long before = test_allocation_count();
        rig_render(&rig, options);
        assert_int_equal(test_allocation_count(), before);
    }
    rig_close(&rig);
}

TEST(rendering_survives_running_out_of_memory) {
    struct rig rig = rig_plain(20, 20);
    rig_random_scene(&rig, 3, true);
    for (sl_shadows shadows = SL_SHADOWS_MAPS; shadows <= SL_SHADOWS_VOLUMES; shadows++) {
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_render_options options =
                SL_RENDER_OPTIONS(.shadows = shadows, .shadow_map_size = 16, .samples = 2,
                                  .stereo = SL_STEREO_ANAGLYPH);
            sl_renderer *renderer = sl_renderer_create(context, &test_error);
            sl_status status =
                renderer ? sl_renderer_draw(renderer, rig.canvas, rig.scene, &options, &test_error)
                         : SL_ERROR_MEMORY;
            assert_true(status == SL_OK || (status == SL_ERROR_MEMORY && test_allocation_failed()));
            if (renderer && status)
                assert_ok(sl_renderer_draw(renderer, rig.canvas, rig.scene, &options, &test_error));
            sl_renderer_destroy(renderer);
        }
    }
    rig_close(&rig);
}

TEST(options_are_checked_and_methods_have_names) {
    struct rig rig = rig_plain(1, 1);
    sl_render_method method;
    assert_ok(sl_render_method_parse("weiler-atherton", &method, &test_error));
    assert_int_equal(method, SL_RENDER_WEILER_ATHERTON);
    assert_fails(sl_render_method_parse("magic", &method, &test_error), SL_ERROR_NOT_FOUND,
                 "zbuffer, painter");
    const sl_render_options refused[] = {
        SL_RENDER_OPTIONS(.samples = SL_MAX_SAMPLES + 1),
        SL_RENDER_OPTIONS(.shadow_map_size = SL_MAX_SHADOW_MAP_SIZE + 1),
        SL_RENDER_OPTIONS(.viewport = {0, 0, 1, SL_MAX_SURFACE_SIZE + 1})};
    for (size_t i = 0; i < SL_COUNT(refused); i++)
        assert_fails(
            sl_renderer_draw(rig.renderer, rig.canvas, rig.scene, &refused[i], &test_error),
            SL_ERROR_LIMIT, ";");
    rig_render(&rig, SL_RENDER_OPTIONS(.samples = SL_MAX_SAMPLES,
                                       .shadow_map_size = SL_MAX_SHADOW_MAP_SIZE,
                                       .viewport = {5, 5, 1, SL_MAX_SURFACE_SIZE}));
    assert_fails(sl_renderer_draw(rig.renderer, rig.canvas, rig.scene,
                                  &SL_RENDER_OPTIONS(.method = 99), &test_error),
                 SL_ERROR_ARGUMENT, "unknown method");
    rig_close(&rig);
}
