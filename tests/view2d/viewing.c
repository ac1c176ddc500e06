#include "tests/support/support.h"

#include <scanlight/transform2d.h>
#include <scanlight/viewport.h>

#define V2 sl_vec2_make
#define BOX sl_box2_make
#define DEGREE (SL_PI / 180)
#define assert_maps(map, x, y, to_x, to_y)                                                         \
    assert_vec2_near(sl_affine_apply(map, V2(x, y)), to_x, to_y, 1e-7)

static void assert_same_map(sl_affine map, sl_affine expected) {
    assert_vec3_near(sl_vec3_make(map.xx, map.xy, map.tx), expected.xx, expected.xy, expected.tx,
                     1e-7);
    assert_vec3_near(sl_vec3_make(map.yx, map.yy, map.ty), expected.yx, expected.yy, expected.ty,
                     1e-7);
}

TEST(transforms_match_the_worked_examples) {
    assert_maps(sl_affine_rotation(30 * DEGREE), 2, -4, 3.732050808, -2.464101615);
    sl_affine turn = sl_affine_rotation(45 * DEGREE), step = sl_affine_translation(1, 0);
    assert_maps(turn, 5, 2, 2.121320344, 4.949747468);
    assert_maps(sl_affine_about(turn, V2(-1, -1)), 0, 0, -1, 0.414213562);
    assert_maps(sl_affine_about(turn, V2(-1, -1)), 5, 2, 1.121320344, 5.363961031);
    assert_maps(sl_affine_shear(2, 0), 1, 1, 3, 1);
    assert_maps(sl_affine_shear(0, 3), 1, 1, 1, 4);
    assert_maps(sl_affine_shear(2, 3), 1, 1, 3, 4);
    assert_maps(sl_affine_multiply(step, turn), 0, 1, 0.292893219, 0.707106781);
    assert_maps(sl_affine_multiply(turn, step), 1, 1, 0.707106781, 2.121320344);
    assert_same_map(sl_affine_multiply(sl_affine_scaling(3, 3), sl_affine_scaling(3, 3)),
                    (sl_affine){9, 0, 0, 0, 9, 0});
    assert_maps(sl_affine_translation(320, 240), -10, 7, 310, 247);
    sl_affine about = sl_affine_about(
        sl_affine_compose((sl_affine_parts){.scale = {2, 0.5}, .angle = 30 * DEGREE}), V2(2, 3));
    sl_affine whole = sl_affine_multiply(sl_affine_translation(3, -2), about);
    assert_same_map(whole, (sl_affine){1.73205081, -0.25, 2.28589838, 1, 0.4330127, -2.29903811});
    assert_maps(whole, 4, 7, 7.46410162, 4.73205081);
}

TEST(reflection_mirrors_in_any_line) {
    assert_maps(sl_affine_reflection(V2(0, 2), V2(1, 3)), 3, 0, -2, 5);
    assert_maps(sl_affine_reflection(V2(1, 1), V2(1, 1)), 3, 0, -1, 2);
    assert_near(sl_affine_stretch((sl_affine){3, 0, 9, 4, 5, 9}), sqrt(45), 1e-14);
}

TEST(decomposition_gives_back_the_parts_and_refuses_singular_maps) {
    sl_affine_parts given = {{2, -3}, 0.5, 1.25, {7, 8}}, found;
    assert_ok(sl_affine_decompose(sl_affine_compose(given), &found, &test_error));
    assert_vec2_near(found.scale, 2, -3, 1e-14);
    assert_vec2_near(V2(found.shear, found.angle), 0.5, 1.25, 1e-14);
    assert_vec2_near(found.translation, 7, 8, 0);
    assert_fails(sl_affine_decompose(sl_affine_scaling(1, 0), &found, &test_error),
                 SL_ERROR_GEOMETRY, "singular");
}

TEST(three_shears_make_any_turn_but_a_half) {
    double s[3];
    assert_ok(sl_affine_three_shears(sl_affine_rotation(30 * DEGREE), s, &test_error));
    assert_vec3_near(sl_vec3_make(s[0], s[1], s[2]), -0.267949192, 0.5, -0.267949192, 1e-9);
    sl_affine maps[] = {sl_affine_identity(),     sl_affine_shear(3, 0),
                        sl_affine_rotation(1e-9), sl_affine_rotation(SL_PI / 2),
                        sl_affine_rotation(3),    {2, 3, 0, 1, 2, 0}};
    for (size_t i = 0; i < SL_COUNT(maps); i++) {
        assert_ok(sl_affine_three_shears(maps[i], s, &test_error));
        sl_affine two = sl_affine_multiply(sl_affine_shear(0, s[1]), sl_affine_shear(s[0], 0));
        assert_same_map(sl_affine_multiply(sl_affine_shear(s[2], 0), two), maps[i]);
    }
    assert_fails(sl_affine_three_shears(sl_affine_rotation(SL_PI), s, &test_error),
                 SL_ERROR_GEOMETRY, "half turn");
    assert_fails(sl_affine_three_shears(sl_affine_scaling(2, 2), s, &test_error), SL_ERROR_GEOMETRY,
                 "areas");
}

TEST(stack_nests_instances_up_to_its_limit) {
    sl_transform_stack *stack = MADE(sl_transform_stack_create(test_context(), &test_error));
    assert_fails(sl_transform_stack_pop(stack, &test_error), SL_ERROR_STATE, "push");
    assert_ok(sl_transform_stack_push(stack, sl_affine_scaling(2, 2), &test_error));
    assert_fails(sl_transform_stack_push(stack, sl_affine_scaling(0, 2), &test_error),
                 SL_ERROR_GEOMETRY, "singular");
    while (sl_transform_stack_depth(stack) < SL_MAX_TRANSFORM_DEPTH)
        assert_ok(sl_transform_stack_push(stack, sl_affine_translation(1, 0), &test_error));
    assert_fails(sl_transform_stack_push(stack, sl_affine_identity(), &test_error), SL_ERROR_LIMIT,
                 "256");
    assert_ok(sl_transform_stack_pop(stack, &test_error));
    assert_maps(sl_transform_stack_top(stack), 0, 1, 2 * 254, 2);
    sl_transform_stack_destroy(stack);
}

static sl_affine mapping(sl_box2 window, sl_box2 viewport) {
    sl_affine map;
    assert_ok(sl_window_to_viewport(window, viewport, &map, &test_error));
    return map;
}

TEST(window_to_viewport_matches_the_worked_examples) {
    assert_maps(mapping(BOX(1, 1, 3, 5), BOX(0, 0, 1, 1)), 2, 2, 0.5, 0.25);
    assert_maps(mapping(BOX(1, 1, 3, 5), BOX(0, 0, 0.5, 0.5)), 2, 2, 0.25, 0.125);
    assert_same_map(mapping(BOX(-2, 1, 6, 5), BOX(100, 50, 500, 350)),
                    (sl_affine){50, 0, 200, 0, 75, -25});
    sl_affine chain = sl_affine_multiply(mapping(BOX(0.25, 0.25, 0.5, 0.5), BOX(1, 1, 10, 10)),
                                         mapping(BOX(1, 1, 10, 10), BOX(0.25, 0, 0.75, 0.5)));
    assert_maps(chain, 1, 5.5, 1, 1);
    assert_maps(chain, 3, 7, 5, 4);
    sl_box2 fitted = sl_window_fit(BOX(0, 0, 4, 3), BOX(0, 0, 1, 1), V2(0, 0));
    assert_vec2_near(fitted.max, 1, 0.75, 0);
    assert_maps(mapping(BOX(0, 0, 4, 3), fitted), 2, 1, 0.5, 0.25);
    assert_maps(sl_normalized_to_device(199, 639), 0, 0, 0, 639);
    assert_maps(sl_normalized_to_device(199, 639), 0.5, 0.25, 99.5, 479.25);

    sl_viewport screen = {BOX(0, 0, 1, 1), {0, 0, 200, 100}, .aspect = SL_ASPECT_STRETCH};
    sl_vec2 normalized;
    assert_ok(sl_viewport_to_world(&screen, V2(50, 50), &normalized, &test_error));
    assert_vec2_near(normalized, 0.25, 0.5, 1e-15);
    sl_rect rect = sl_normalized_to_rect(BOX(1.0 / 3, 0, 2.0 / 3, 0.25), 100, 40);
    assert_memory_equal(&rect, (&(sl_rect){33, 30, 34, 10}), sizeof rect);
}

static sl_affine map_of(sl_viewport viewport) {
    sl_affine map;
    assert_ok(sl_viewport_transform(&viewport, &map, &test_error));
    return map;
}

TEST(viewports_keep_aspect_and_turn_their_windows) {
    sl_viewport viewport = {BOX(0, 0, 10, 10), {10, 20, 200, 100}};
    assert_maps(map_of(viewport), 0, 0, 60, 120);
    viewport.aspect = SL_ASPECT_FILL;
    assert_maps(map_of(viewport), 0, 0, 10, 170);
    viewport.y_down = true;
    assert_maps(map_of(viewport), 0, 0, 10, -30);
    /* Turned a quarter, the window's own x axis is the world's y axis. */
    assert_maps(map_of((sl_viewport){BOX(-2, -1, 2, 1), {0, 0, 40, 20}, SL_PI / 2}), 0, 2, 40, 10);

    sl_viewport two[] = {viewport, {.rect = {0, 0, 50, 50}}};
    assert_int_equal(sl_viewport_find(two, 2, V2(49.9, 30)), 1);
    assert_int_equal(sl_viewport_find(two, 2, V2(50, 30)), 0);
    assert_int_equal(sl_viewport_find(two, 2, V2(-0.5, 30)), -1);
}

TEST(pan_zoom_and_turn_follow_the_finger) {
    for (int y_down = 0; y_down < 2; y_down++) {
        sl_viewport viewport = {BOX(3, 4, 9, 6), {5, 5, 300, 200}, 0.4, .y_down = y_down};
        sl_vec2 held;
        assert_ok(sl_viewport_to_world(&viewport, V2(70, 50), &held, &test_error));
        assert_ok(sl_viewport_pan(&viewport, V2(10, -20), &test_error));
        assert_maps(map_of(viewport), held.x, held.y, 80, 30);
        assert_ok(sl_viewport_zoom(&viewport, 3, V2(70, 30), &test_error));
        assert_maps(map_of(viewport), held.x, held.y, 100, 30);
        assert_ok(sl_viewport_rotate(&viewport, SL_PI / 2, V2(70, 30), &test_error));
        assert_maps(map_of(viewport), held.x, held.y, 70, 60);
    }
}

TEST(empty_windows_and_endless_zooms_are_named_and_change_nothing) {
    sl_affine map;
    sl_viewport viewport = {BOX(1, 1, 2, 2), {0, 0, 0, 10}};
    assert_fails(sl_window_to_viewport(BOX(1, 1, 1, 2), BOX(0, 0, 1, 1), &map, &test_error),
                 SL_ERROR_ARGUMENT, "window");
    assert_fails(sl_window_to_viewport(BOX(0, 0, 1, 1), BOX(1, 1, 1, 2), &map, &test_error),
                 SL_ERROR_ARGUMENT, "viewport");
    assert_fails(sl_viewport_transform(&viewport, &map, &test_error), SL_ERROR_ARGUMENT, "empty");
    viewport.rect.width = 10;
    assert_fails(sl_viewport_zoom(&viewport, 0, V2(5, 5), &test_error), SL_ERROR_ARGUMENT,
                 "factor");
    assert_fails(sl_viewport_zoom(&viewport, 1e13, V2(5, 5), &test_error), SL_ERROR_LIMIT,
                 "precision");
    assert_fails(sl_viewport_zoom(&viewport, 1e-101, V2(5, 5), &test_error), SL_ERROR_LIMIT,
                 "1e100");
    assert_fails(sl_viewport_pan(&viewport, V2(NAN, 0), &test_error), SL_ERROR_ARGUMENT, "finite");
    assert_maps(map_of(viewport), 1, 1, 0, 10);
    assert_ok(sl_viewport_zoom(&viewport, 1e12, V2(5, 5), &test_error));
}

TEST(canvas_draws_world_coordinates_inside_a_viewport) {
    sl_surface *surface = MADE(sl_surface_create(test_context(), 8, 8, SL_FORMAT_ARGB8888, NULL));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_canvas_set_viewport(canvas, &(sl_viewport){BOX(0, 0, 1, 1), {2, 2, 4, 4}});
    assert_maps(sl_canvas_transform(canvas), 1, 1, 6, 2);
    assert_int_equal(sl_canvas_clip_bounds(canvas).width, 4);
    sl_canvas_set_viewport(canvas, &(sl_viewport){0});
    assert_fails(sl_canvas_status(canvas, &test_error), SL_ERROR_ARGUMENT, "empty");
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
}
