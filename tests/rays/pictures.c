/* Whole pictures: beside the z-buffer's, at any scale, sampled in each way, and refined in steps.
 */
#include "base/context.h"
#include "tests/rays/scenes.h"

#define RAYS(...) SL_RENDER_OPTIONS(.method = SL_RENDER_RAYTRACE, __VA_ARGS__)

static int differences(struct rig *rig, sl_render_options first, sl_render_options second,
                       int levels) {
    rig_render(rig, first);
    sl_surface *before = rig_snapshot(rig);
    sl_canvas_clear(rig->canvas, BLACK);
    rig_render(rig, second);
    int count = pictures_differ(before, rig->surface, levels);
    sl_surface_destroy(before);
    return count;
}

/* The ray tracers light every pixel, whatever a material asks for. */
static void light_per_pixel(struct rig *rig) {
    for (sl_node *node = sl_node_first_child(sl_scene_root(rig->scene)); node;
         node = sl_node_next_sibling(node)) {
        sl_material material = SL_MATERIAL();
        sl_node_get_material(node, &material);
        if (material.shading != SL_SHADING_UNLIT)
            material.shading = SL_SHADING_PHONG;
        assert_ok(sl_node_set_material(node, &material, &test_error));
    }
}

TEST(without_shadows_and_bounces_the_picture_is_that_of_the_zbuffer) {
    for (uint64_t seed = 0; seed < 24; seed++) {
        struct rig rig = rig_plain(80, 60);
        rig_random_scene(&rig, seed, false);
        light_per_pixel(&rig);
        /* The z-buffer snaps corners to 1/256 of a pixel, which moves an edge past a few centers.
         */
        int count = differences(&rig, SL_RENDER_OPTIONS(),
                                RAYS(.shadows = SL_SHADOWS_NONE, .bounces = -1, .samples = 1), 2);
        assert_in_range(count, 0, 24);
        rig_close(&rig);
    }
}

TEST(every_search_draws_the_same_picture) {
    struct rig rig = rig_plain(32, 24);
    rig_blurred_scene(&rig);
    FOR_EACH_SEARCH(search)
    assert_int_equal(differences(&rig, RAYS(.samples = 2), RAYS(.samples = 2, .search = search), 0),
                     0);
    rig_close(&rig);
}

TEST(exact_sphere_wears_a_texture_as_its_mesh_does) {
    struct rig rig = rig_plain(48, 48);
    sl_surface *picture = smooth_picture(rig.context, 64, false);
    sl_texture *texture = MADE(sl_texture_create(rig.context, picture, NULL, &test_error));
    sl_shape *shape = MADE(sl_shape_create_sphere(rig.context, 1.8, &test_error));
    sl_node_set_shape(rig_add(&rig, sl_mesh_create_sphere(rig.context, 1.8, 96, &test_error),
                              SL_MATERIAL(.texture = texture), sl_mat4_rotation_y(-1)),
                      shape);
    rig_light(&rig, SL_LIGHT(.direction = {1, -1, -3}));
    assert_in_range(differences(&rig, SL_RENDER_OPTIONS(), RAYS(.samples = 1), 6), 0, 40);
    sl_shape_destroy(shape);
    sl_texture_destroy(texture);
    sl_surface_destroy(picture);
    rig_close(&rig);
}

/* Nothing here can shadow anything, so every shadow is a fault. */
static void add_convex_things(struct rig *rig, double scale, double offset, int kind) {
    sl_context *context = rig->context;
    sl_mat4 place = sl_mat4_multiply(sl_mat4_translation(offset, offset, offset),
                                     sl_mat4_rotation(sl_vec3_make(3, 1, 1), 0.7));
    sl_metaball ball = {.radius = 3 * scale, .weight = 1};
    if (kind == 0)
        rig_add(rig, sl_mesh_create_sphere(context, 1.5 * scale, 24, &test_error), SL_MATERIAL(),
                place);
    else if (kind == 1)
        rig_add(rig, sl_mesh_create_grid(context, 300, 300, 7, &test_error), SL_MATERIAL(),
                sl_mat4_multiply(place, sl_mat4_scaling(scale, scale, scale)));
    else
        rig_add_shape(rig,
                      kind == 2 ? sl_shape_create_sphere(context, 1.5 * scale, &test_error)
                      : kind == 3
                          ? sl_shape_create_plane(context, (sl_plane){{0, 1, 0}, 0}, &test_error)
                          : sl_shape_create_metaballs(context, &ball, 1, 0.4, &test_error),
                      SL_MATERIAL(), place);
    rig_look(rig, SL_CAMERA(.eye = {offset, offset, offset + 5 * scale},
                            .target = {offset, offset, offset}));
    rig_light(rig, SL_LIGHT(.direction = {1, -0.5, -0.6}));
}

TEST(nothing_shadows_itself_at_any_scale_or_place) {
    const double cases[][2] = {{1, 0}, {1e6, 0}, {1e-6, 0}, {1, 1e6}, {1e20, 0}, {1e-15, 0}};
    for (int kind = 0; kind < 5; kind++) {
        sl_surface *usual = NULL;
        for (size_t i = 0; i < SL_COUNT(cases); i++) {
            struct rig rig = rig_plain(40, 40);
            add_convex_things(&rig, cases[i][0], cases[i][1], kind);
            /* A smoothed mesh may be lit a hair beyond where its facets turn away. */
            assert_int_equal(differences(&rig, RAYS(.shadows = SL_SHADOWS_NONE), RAYS(.samples = 1),
                                         kind ? 0 : 12),
                             0);
            assert_true(rig_count(&rig, BLACK) < 1300);
            usual = usual ? usual : rig_snapshot(&rig);
            assert_int_equal(pictures_differ(usual, rig.surface, 1), 0);
            rig_close(&rig);
        }
        sl_surface_destroy(usual);
    }
}

TEST(empty_scene_shows_its_background_or_the_canvas) {
    for (sl_render_method method = SL_RENDER_RAYTRACE; method <= SL_RENDER_PATHTRACE; method++) {
        struct rig rig = rig_plain(11, 9);
        sl_render_options options =
            SL_RENDER_OPTIONS(.method = method, .samples = 2, .viewport = {3, -2, 20, 7});
        sl_canvas_clear(rig.canvas, RED);
        rig_set_background(&rig, 0);
        rig_render(&rig, options);
        assert_int_equal(rig_count(&rig, RED), 99);
        rig_set_background(&rig, SL_RGB(10, 100, 200));
        rig_render(&rig, options);
        assert_int_equal(rig_count(&rig, SL_RGB(10, 100, 200)), 8 * 5);
        rig_close(&rig);
    }
}

static void count_call(void *data, int count, const float *x, const float *y, const float *z,
                       sl_color *colors) {
    (void)x, (void)y, (void)z;
    for (int i = 0; i < count; i++)
        colors[i] = WHITE;
    ++*(int *)data;
}

TEST(each_supersampling_finds_the_area_under_an_edge) {
    int rays[SL_SUPERSAMPLING_ADAPTIVE + 1] = {0};
    for (sl_supersampling kind = SL_SUPERSAMPLING_STOCHASTIC; kind <= SL_SUPERSAMPLING_ADAPTIVE;
         kind++) {
        struct rig rig = rig_open(test_context_with(SL_SIMD_SCALAR, 1), 16, 4, SL_FORMAT_XRGB8888);
        sl_texture *counter = MADE(sl_texture_create_solid(
            rig.context, &SL_SOLID_TEXTURE_OPTIONS(.function = count_call, .data = &rays[kind]),
            &test_error));
        rig_look(&rig,
                 SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 5}, .height = 4));
        rig_add_square(&rig, sl_vec3_make(-20 + 6.3, 0, 0), 40,
                       SL_MATERIAL(.shading = SL_SHADING_UNLIT, .texture = counter));
        rig_render(&rig, RAYS(.samples = 256, .supersampling = kind));
        assert_color_near(rig_pixel(&rig, 14, 2), SL_RGB(77, 77, 77), 6);
        assert_int_equal(rig_count(&rig, WHITE), 14 * 4);
        sl_texture_destroy(counter);
        rig_close(&rig);
    }
    assert_true(rays[SL_SUPERSAMPLING_ADAPTIVE] < rays[SL_SUPERSAMPLING_REGULAR] / 20);
}

TEST(budgeted_picture_starts_coarse_restarts_on_change_and_ends_as_the_whole_one) {
    sl_context *context = MADE(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &test_error));
    sl_context_set_virtual_time(context, 0);
    struct rig rig = rig_open(context, 50, 30, SL_FORMAT_XRGB8888);
    rig_blurred_scene(&rig);
    rig_set_background(&rig, BLUE);
    sl_render_options options = RAYS(.samples = 2, .time_budget = SL_MILLISECOND / 4);
    sl_canvas_clear(rig.canvas, GREEN);
    rig_render(&rig, options);
    assert_int_equal(rig_count(&rig, GREEN), 0);
    double first = sl_renderer_progress(rig.renderer);
    for (int change = 0; change < 2; change++) {
        while (sl_renderer_progress(rig.renderer) < 1) {
            double last = sl_renderer_progress(rig.renderer);
            rig_render(&rig, options);
            assert_true(sl_renderer_progress(rig.renderer) > last);
        }
        if (change)
            break;
        rig_look(&rig, SL_CAMERA(.eye = {1, 2, 5}));
        rig_render(&rig, options);
        assert_near(sl_renderer_progress(rig.renderer), first, 0);
        assert_true(first < 0.2);
    }
    sl_surface *stepwise = rig_snapshot(&rig);
    rig_set_background(&rig, RED);
    rig_render(&rig, options);
    assert_near(sl_renderer_progress(rig.renderer), first, 0);
    rig_set_background(&rig, BLUE);
    rig_render(&rig, RAYS(.samples = 2));
    assert_int_equal(pictures_differ(stepwise, rig.surface, 0), 0);
    sl_surface_destroy(stepwise);
    rig_close(&rig);
    sl_context_destroy(context);
}

TEST(steady_frame_allocates_nothing_even_as_things_move) {
    struct rig rig = rig_plain(16, 16);
    rig_blurred_scene(&rig);
    sl_node *node = sl_node_first_child(sl_scene_root(rig.scene));
    long before = 0;
    for (int frame = 0; frame < 6; frame++) {
        before = frame == 2 ? test_allocation_count() : before;
        sl_node_set_transform(node, sl_mat4_translation(0, -frame, 0));
        rig_render(&rig, RAYS(.samples = 2));
    }
    assert_int_equal(test_allocation_count(), before);
    rig_close(&rig);
}

TEST(bad_options_and_lack_of_memory_are_errors) {
    struct rig rig = rig_plain(8, 8);
    rig_blurred_scene(&rig);
    const sl_render_options bad[] = {RAYS(.time_budget = -1), RAYS(.search = 7),
                                     RAYS(.supersampling = 7),
                                     SL_RENDER_OPTIONS(.method = SL_RENDER_PATHTRACE,
                                                       .supersampling = SL_SUPERSAMPLING_ADAPTIVE)};
    for (size_t i = 0; i < SL_COUNT(bad); i++)
        assert_fails(sl_renderer_draw(rig.renderer, rig.canvas, rig.scene, &bad[i], &test_error),
                     SL_ERROR_ARGUMENT, "supersampling");
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_renderer *renderer = sl_renderer_create(context, NULL);
        if (!renderer)
            continue;
        sl_status status =
            sl_renderer_draw(renderer, rig.canvas, rig.scene, &RAYS(.samples = 1), NULL);
        assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
        sl_renderer_destroy(renderer);
    }
    rig_close(&rig);
}
