/* Whole pictures: shading, transparency, shadows, models, and the use of memory. */
#include <stdio.h>

#include <scanlight/model_file.h>

#include "tests/visibility/surfaces/pictures.h"

enum {
    WIDTH = 80,
    HEIGHT = 64
};

static void check_against_zbuffer(const sl_scene *scene, sl_render_options options, int most,
                                  const char *name) {
    sl_surface *expected = picture_of(scene, WIDTH, HEIGHT, options);
    sl_surface *blank =
        MADE(sl_surface_create(test_context(), WIDTH, HEIGHT, SL_FORMAT_ARGB8888, NULL));
    assert_true(count_differences(expected, blank, 0) > 5 * most);
    FOR_EACH_SURFACE_METHOD(method) {
        char what[200];
        snprintf(what, sizeof what, "%s by %s", name, sl_render_method_name(method));
        options.method = method;
        sl_surface *picture = picture_of(scene, WIDTH, HEIGHT, options);
        assert_same_but_for_edges(picture, expected, most, what);
        sl_surface_destroy(picture);
    }
    sl_surface_destroy(blank);
    sl_surface_destroy(expected);
}

static sl_scene *still_life(void) {
    sl_context *context = test_context();
    sl_scene *scene = empty_scene(SL_CAMERA(.eye = {1, 2.5, 5}));
    add_shape(scene, sl_mesh_create_grid(context, 40, 40, 1, &test_error), SL_MATERIAL(),
              sl_mat4_translation(0, -1, 0));
    add_shape(scene, sl_mesh_create_torus(context, 1.2, 0.4, 12, &test_error),
              SL_MATERIAL(.color = BLUE, .specular = 0.5), sl_mat4_rotation_x(0.7));
    add_shape(scene, sl_mesh_create_sphere(context, 1, 10, &test_error), SL_MATERIAL(.color = RED),
              sl_mat4_translation(1, 0, 0));
    MADE(sl_scene_add_studio_lights(scene, &test_error));
    return scene;
}

TEST(every_shading_and_fog_match_the_zbuffer_in_a_viewport) {
    sl_scene *scene = still_life();
    for (sl_shading shading = SL_SHADING_FLAT; shading <= SL_SHADING_PHONG; shading++) {
        sl_scene_options options =
            SL_SCENE_OPTIONS(.background = SL_RGB(9, 40, 80), .linear_light = shading % 2,
                             .fog = {SL_FOG_EXPONENTIAL, GREEN, .density = 0.03});
        assert_ok(sl_scene_set_options(scene, &options, &test_error));
        check_against_zbuffer(scene,
                              SL_RENDER_OPTIONS(.shading = shading, .viewport = {-9, 5, 80, 70}),
                              30, "a still life");
    }
    sl_scene_destroy(scene);
}

/* The z-buffer sorts whole triangles, which is wrong for these. */
TEST(see_through_faces_that_pierce_are_blended_in_order_on_each_side) {
    sl_scene *scene =
        empty_scene(SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 5}, .height = 1));
    for (int i = 0; i < 2; i++)
        sl_node_set_transform(
            add_square(scene, (sl_vec3){0, 0, 0}, 2, UNLIT(i ? 0x8000ff00 : 0x80ff0000)),
            sl_mat4_rotation_y(i ? 0.5 : -0.5));
    add_square(scene, (sl_vec3){0, 0, -3}, 2, UNLIT(BLUE));
    add_square(scene, (sl_vec3){0, 0, -4}, 2, UNLIT(0x80ffffff));
    FOR_EACH_SURFACE_METHOD(method) {
        sl_surface *picture = picture_of(scene, 10, 10, SL_RENDER_OPTIONS(.method = method));
        for (int i = 0; i < 100; i++)
            assert_true(color_distance(sl_surface_get_color(picture, i % 10, i / 10),
                                       i % 10 < 5 ? SL_RGB(64, 128, 63) : SL_RGB(128, 64, 63)) <=
                        1);
        sl_surface_destroy(picture);
    }
    sl_scene_destroy(scene);
}

TEST(all_methods_blend_many_crossing_layers_alike) {
    for (int seed = 0; seed < 12; seed++) {
        sl_scene *scene = hard_scene(test_context(), seed % HARD_CASES, seed + seed / HARD_CASES);
        sl_node *node = sl_node_first_child(sl_scene_root(scene));
        for (int i = 0; node; node = sl_node_next_sibling(node), i++) {
            sl_material material = SL_MATERIAL();
            sl_node_get_material(node, &material);
            material.color &= i % 3 ? 0x7fffffff : 0xffffffff;
            assert_ok(sl_node_set_material(node, &material, &test_error));
        }
        sl_surface *expected =
            picture_of(scene, WIDTH, HEIGHT, SL_RENDER_OPTIONS(.method = SL_RENDER_SCANLINE));
        FOR_EACH_SURFACE_METHOD(method) {
            sl_surface *picture =
                picture_of(scene, WIDTH, HEIGHT, SL_RENDER_OPTIONS(.method = method));
            assert_int_equal(count_differences(picture, expected, 0), 0);
            sl_surface_destroy(picture);
        }
        sl_surface_destroy(expected);
        sl_scene_destroy(scene);
    }
}

TEST(glass_and_cut_out_holes_match_the_zbuffer) {
    static const sl_vec3 corners[] = {{-2, -1, 2}, {2, -1, 2}, {0, 2, 2}};
    static const sl_color colors[] = {0x00ffffff, 0xffffffff, 0xffffffff};
    sl_scene *scene = still_life();
    sl_mesh_data data = SL_MESH_DATA(.vertex_count = 3, .points = corners, .colors = colors);
    add_shape(scene, sl_mesh_create(test_context(), &data, &test_error),
              SL_MATERIAL(.color = GREEN, .alpha_cutoff = 0.7), sl_mat4_identity());
    add_square(scene, (sl_vec3){0, 1.3, 3}, 0.5,
               SL_MATERIAL(.transmission = 0.7, .absorption = SL_RGB(255, 200, 40)));
    check_against_zbuffer(scene, SL_RENDER_OPTIONS(), 30, "glass");
    sl_scene_destroy(scene);
}

TEST(the_environment_shows_behind_and_in_mirrors) {
    sl_surface *image = MADE(sl_surface_create(test_context(), 32, 32, SL_FORMAT_XRGB8888, NULL));
    for (int i = 0; i < 32 * 32; i++)
        sl_surface_set_color(image, i % 32, i / 32, SL_RGB(i % 32 * 8, i / 32 * 8, 90));
    const sl_surface *const faces[] = {image, image, image, image, image, image};
    sl_texture *sky = MADE(sl_texture_create_cube(test_context(), faces, &test_error));
    sl_scene *scene = empty_scene(SL_CAMERA(.eye = {0, 0, 5}));
    assert_ok(sl_scene_set_options(
        scene, &SL_SCENE_OPTIONS(.environment = sky, .show_environment = true), &test_error));
    add_square(scene, (sl_vec3){0, 0, 0}, 1, SL_MATERIAL(.reflection = 0.8));
    check_against_zbuffer(scene, SL_RENDER_OPTIONS(), 10, "the sky");
    sl_scene_destroy(scene);
    sl_texture_destroy(sky);
    sl_surface_destroy(image);
}

TEST(brightness_picks_an_entry_of_a_ramp_and_other_indices_stay) {
    sl_scene *scene = empty_scene(SL_CAMERA(.eye = {0, 0, 5}));
    add_square(scene, (sl_vec3){0, 0, 0}, 1, SL_MATERIAL(.ramp_first = 100, .ramp_count = 41));
    MADE(sl_node_add_light(sl_scene_root(scene), &SL_LIGHT(.direction = {0.8, 0, -0.6}), NULL));
    sl_surface *surface = MADE(sl_surface_create(test_context(), 9, 9, SL_FORMAT_INDEXED8, NULL));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_renderer *renderer = MADE(sl_renderer_create(test_context(), &test_error));
    FOR_EACH_SURFACE_METHOD(method) {
        for (int i = 0; i < 9; i++)
            sl_surface_set_value(surface, i, i, 200);
        assert_ok(sl_renderer_draw(renderer, canvas, scene, &SL_RENDER_OPTIONS(.method = method),
                                   &test_error));
        assert_int_equal(sl_surface_get_value(surface, 4, 4), 100 + 40 * 6 / 10);
        assert_int_equal(sl_surface_get_value(surface, 0, 0), 200);
    }
    sl_renderer_destroy(renderer);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
    sl_scene_destroy(scene);
}

/* The two methods share no shadow code, and the shadow volumes are a third way. */
TEST(shadows_on_spans_and_shadow_polygons_match_shadow_volumes) {
    const sl_light lights[] = {SL_LIGHT(.direction = {-1, -1, -2}),
                               SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {2, 2, 4}),
                               SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {0.4, 0.3, 1.6})};
    int darkened = 0;
    for (int seed = 0; seed < 4 * HARD_CASES; seed++) {
        enum hard_case kind = seed / 4;
        sl_scene *scene = hard_scene(test_context(), kind, seed);
        light_scene(scene, lights[seed % 3]);
        if (seed % 5 == 0)
            MADE(sl_node_add_light(sl_scene_root(scene), &SL_LIGHT(.intensity = 0.3), &test_error));
        sl_render_options options = SL_RENDER_OPTIONS(.method = SL_RENDER_SCANLINE);
        sl_surface *plain = picture_of(scene, WIDTH, HEIGHT, options);
        options.shadows = SL_SHADOWS_VOLUMES;
        sl_surface *spans = picture_of(scene, WIDTH, HEIGHT, options);
        options.method = SL_RENDER_WEILER_ATHERTON;
        sl_surface *polygons = picture_of(scene, WIDTH, HEIGHT, options);
        options.method = SL_RENDER_ZBUFFER;
        sl_surface *volumes = picture_of(scene, WIDTH, HEIGHT, options);
        char what[32];
        snprintf(what, sizeof what, "seed %d", seed);
        assert_same_but_for_edges(polygons, spans, 0, what);
        if (kind == HARD_PIERCING || kind == HARD_SOLIDS)
            assert_same_but_for_edges(spans, volumes, 60, what);
        darkened += count_differences(plain, spans, 10);
        sl_surface *pictures[] = {plain, spans, polygons, volumes};
        for (size_t i = 0; i < SL_COUNT(pictures); i++)
            sl_surface_destroy(pictures[i]);
        sl_scene_destroy(scene);
    }
    assert_true(darkened > WIDTH * HEIGHT);
}

/* On the floor, the cone is a disk of radius 3, and the shadow a square of half side 1. */
TEST(a_spot_light_reaches_what_is_in_its_cone_and_out_of_shadow) {
    static const struct {
        double x, y;
        bool in_cone, in_shadow;
    } places[] = {{0, 0, true, true},      {0.98, 0.98, true, true},  {-0.3, -0.98, true, true},
                  {1.02, 0, true, false},  {0.5, -1.02, true, false}, {-2.95, 0, true, false},
                  {-3.05, 0, false, false}};
    static const sl_render_method methods[] = {SL_RENDER_SCANLINE, SL_RENDER_WEILER_ATHERTON};
    sl_scene *scene = empty_scene(SL_CAMERA());
    add_square(scene, (sl_vec3){0, 0, 0}, 5, SL_MATERIAL());
    add_square(scene, (sl_vec3){0, 0, 2}, 0.5, SL_MATERIAL());
    add_square(scene, (sl_vec3){0, 0, 5}, 5, SL_MATERIAL()); /* Beyond the light: no shadow. */
    sl_light spot =
        SL_LIGHT(.kind = SL_LIGHT_SPOT, .position = {0, 0, 4}, .spot_angle = atan(0.75));
    MADE(sl_node_add_light(sl_scene_root(scene), &spot, &test_error));
    for (size_t i = 0; i < SL_COUNT(places); i++) {
        sl_camera camera =
            SL_CAMERA(.eye = {0.3, -2, 1.5}, .target = {places[i].x, places[i].y, 0});
        for (int k = 0; k < 4; k++) {
            bool shadows = k >= 2;
            sl_surface *picture = picture_of(
                scene, 9, 9,
                SL_RENDER_OPTIONS(.method = methods[k % 2], .camera = &camera,
                                  .shadows = shadows ? SL_SHADOWS_VOLUMES : SL_SHADOWS_NONE));
            assert_int_equal(color_distance(sl_surface_get_value(picture, 4, 4), SL_RGB(0, 0, 0)) >
                                 100,
                             places[i].in_cone && !(shadows && places[i].in_shadow));
            sl_surface_destroy(picture);
        }
    }
    sl_scene_destroy(scene);
}

TEST(long_thin_faces_that_cross_match_the_zbuffer_and_cast_the_same_shadows) {
    sl_scene *scene = empty_scene(SL_CAMERA(.eye = {1, 2.5, 5}));
    for (int i = 0; i < 3; i++)
        add_shape(scene, sl_mesh_create_cylinder(test_context(), 0.8, 5, 48, &test_error),
                  SL_MATERIAL(.color = SL_RGB(240 - 100 * i, 40 + 100 * i, 120)),
                  sl_mat4_rotation(sl_vec3_make(1 - i, 0.2, i % 2), 1.1));
    MADE(
        sl_node_add_light(sl_scene_root(scene), &SL_LIGHT(.direction = {-2, -1, -1}), &test_error));
    check_against_zbuffer(scene, SL_RENDER_OPTIONS(), 30, "cylinders");
    sl_render_options options =
        SL_RENDER_OPTIONS(.method = SL_RENDER_SCANLINE, .shadows = SL_SHADOWS_VOLUMES);
    sl_surface *spans = picture_of(scene, WIDTH, HEIGHT, options);
    options.method = SL_RENDER_WEILER_ATHERTON;
    sl_surface *polygons = picture_of(scene, WIDTH, HEIGHT, options);
    assert_same_but_for_edges(polygons, spans, 0, "shadows of cylinders");
    sl_surface_destroy(polygons);
    sl_surface_destroy(spans);
    sl_scene_destroy(scene);
}

#if SL_HAVE_ASSIMP
TEST(models_match_the_zbuffer) {
    static const char *const names[] = {"OBJ/spider.obj", "OBJ/WusonOBJ.obj", "Collada/duck.dae",
                                        "STL/sphereWithHole.stl", "3DS/fels.3ds"};
    for (size_t i = 0; i < SL_COUNT(names); i++) {
        char path[100];
        snprintf(path, sizeof path, "/usr/share/assimp/models/%s", names[i]);
        test_require_file(path);
        sl_camera camera = SL_CAMERA(.eye = {3, 2, 4});
        sl_scene *scene = empty_scene(camera);
        MADE(sl_node_add_model(sl_scene_root(scene), path, NULL, &test_error));
        MADE(sl_scene_add_studio_lights(scene, &test_error));
        sl_camera_frame(&camera, sl_scene_bounds(scene), 1);
        sl_camera_zoom(&camera, 1.6);
        check_against_zbuffer(scene, SL_RENDER_OPTIONS(.camera = &camera), 60, names[i]);
        sl_scene_destroy(scene);
    }
}
#endif

TEST(a_steady_frame_allocates_nothing_and_a_moved_shape_is_noticed) {
    sl_context *context = test_context_with(SL_SIMD_SCALAR, 3);
    sl_surface *surface = MADE(sl_surface_create(context, WIDTH, HEIGHT, SL_FORMAT_ARGB8888, NULL));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_renderer *renderer = MADE(sl_renderer_create(context, &test_error));
    FOR_EACH_SURFACE_METHOD(method) {
        sl_scene *scene = hard_scene(context, HARD_SOLIDS, 0);
        light_scene(scene, SL_LIGHT(.direction = {1, -2, -1}));
        sl_render_options options = SL_RENDER_OPTIONS(.method = method, .shadows = SL_SHADOWS_MAPS);
        assert_ok(sl_renderer_draw(renderer, canvas, scene, &options, &test_error));
        long allocations = test_allocation_count();
        assert_ok(sl_renderer_draw(renderer, canvas, scene, &options, &test_error));
        assert_int_equal(test_allocation_count(), allocations);
        sl_node_set_transform(sl_node_first_child(sl_scene_root(scene)), sl_mat4_scaling(2, 2, 2));
        assert_ok(sl_renderer_draw(renderer, canvas, scene, &options, &test_error));
        sl_surface *fresh = picture_of(scene, WIDTH, HEIGHT, options);
        assert_int_equal(count_differences(surface, fresh, 0), 0);
        sl_surface_destroy(fresh);
        sl_scene_destroy(scene);
    }
    sl_renderer_destroy(renderer);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
}

TEST(a_renderer_that_ran_out_of_memory_says_so_and_recovers) {
    sl_scene *scene = hard_scene(test_context(), HARD_CYCLES, 0);
    light_scene(scene, SL_LIGHT(.direction = {1, -2, -1}));
    add_square(scene, (sl_vec3){0, 0, 0}, 1, UNLIT(0x80ffffff));
    FOR_EACH_SURFACE_METHOD(method) {
        sl_render_options options = SL_RENDER_OPTIONS(.method = method, .shadows = SL_SHADOWS_MAPS);
        sl_surface *expected = picture_of(scene, 16, 8, options);
        sl_surface *surface = picture_of(scene, 16, 8, SL_RENDER_OPTIONS());
        sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_renderer *renderer = sl_renderer_create(context, &test_error);
            if (!renderer)
                continue;
            sl_canvas_clear(canvas, RED);
            sl_status status = sl_renderer_draw(renderer, canvas, scene, &options, &test_error);
            assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
            if (sl_renderer_draw(renderer, canvas, scene, &options, &test_error) == SL_OK)
                assert_int_equal(count_differences(surface, expected, 0), 0);
            sl_renderer_destroy(renderer);
        }
        sl_canvas_destroy(canvas);
        sl_surface_destroy(surface);
        sl_surface_destroy(expected);
    }
    sl_scene_destroy(scene);
}
