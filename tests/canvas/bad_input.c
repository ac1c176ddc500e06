#include <float.h>

#include "tests/canvas/sheet.h"

TEST(a_failed_path_draws_nothing_until_it_is_cleared) {
    sheet s = sheet_open(2, 1, SL_FORMAT_A8);
    sl_path_add_rect(s.path, 0, 0, 2, 1);
    sl_path_line_to(s.path, NAN, 0);
    sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "NaN");
    sl_canvas_draw_path(s.canvas, s.path);
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "NaN");
    assert_picture(&s, "..");
    sl_path_clear(s.path);
    sl_canvas_draw_path(s.canvas, s.path);
    sl_canvas_clip_path(s.canvas, s.path, SL_FILL_NONZERO);
    assert_true(sl_rect_is_empty(sl_canvas_clip_bounds(s.canvas)));
    sl_path_add_circle(s.path, 0, 0, -1);
    assert_fails(sl_path_status(s.path, &test_error), SL_ERROR_ARGUMENT, "radius");
    sheet_close(&s);
}

TEST(a_circle_with_a_radius_of_a_billion_has_its_edge_in_the_right_place) {
    sheet s = sheet_open(16, 16, SL_FORMAT_A8);
    for (int i = 0; i < 20; i++) {
        sl_vec2 out = {cos(i), sin(i)};
        sl_canvas_clear(s.canvas, 0);
        sl_path_clear(s.path);
        sl_path_add_circle(s.path, 8 - 1e9 * out.x, 8 - 1e9 * out.y, 1e9);
        sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
        assert_near(painted_area(&s), 128, 2);
        assert_int_equal(alpha_at(&s, (int)(8 - 2 * out.x), (int)(8 - 2 * out.y)), 255);
        sl_canvas_clear(s.canvas, 0);
        sl_canvas_draw_path(s.canvas, s.path);
        assert_near(painted_area(&s), 16 / fmax(fabs(out.x), fabs(out.y)), 1);
    }
    sheet_close(&s);
}

TEST(a_pen_a_billion_wide_draws_the_right_pixels) {
    sheet s = sheet_open(6, 2, SL_FORMAT_A8);
    sheet_stroke(&s, "M1 1H4.5", &SL_STROKE_OPTIONS(.width = 1e9));
    assert_picture(&s, ".###2.", ".###2.");
    sheet_stroke(&s, "M1 1C9 9-9 9 3 0z", &SL_STROKE_OPTIONS(.width = 1e9, .join = SL_JOIN_ROUND));
    assert_picture(&s, "######", "######");
    sheet_stroke(&s, "M-499999997 1z", &SL_STROKE_OPTIONS(.width = 1e9, .cap = SL_CAP_ROUND));
    assert_near(painted_area(&s), 6, 0.2);
    assert_ok(sl_canvas_status(s.canvas, &test_error));
    sheet_stroke(&s, "M0 0Q1e9 0 1e9 1e9", &SL_STROKE_OPTIONS(.width = 1e9));
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "too large");
    sheet_close(&s);
}

TEST(dashes_too_fine_or_too_many_are_refused) {
    sheet s = sheet_open(64, 2, SL_FORMAT_A8);
    double lengths[SL_MAX_DASH_LENGTHS + 1] = {1e-9};
    sheet_stroke(&s, "M0 1H64", &SL_STROKE_OPTIONS(.dashes = lengths, .dash_count = 1));
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "dashes");
    assert_near(painted_area(&s), 0, 0);
    sl_canvas_set_stroke(s.canvas, &SL_STROKE_OPTIONS(.dashes = lengths, .dash_count = 16));
    assert_ok(sl_canvas_status(s.canvas, &test_error));
    sl_canvas_set_stroke(s.canvas, &SL_STROKE_OPTIONS(.dashes = lengths, .dash_count = 17));
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "at most 16");
    sl_canvas_set_stroke(s.canvas, &SL_STROKE_OPTIONS(.dashes = lengths + 1, .dash_count = 2));
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "not all zero");

    lengths[0] = 32.0 / SL_MAX_DASHES;
    sheet_stroke(&s, "M0 1H64", &SL_STROKE_OPTIONS(.dashes = lengths, .dash_count = 1));
    assert_ok(sl_canvas_status(s.canvas, &test_error));
    sheet_stroke(&s, "M0 1H64.0001", &SL_STROKE_OPTIONS(.dashes = lengths, .dash_count = 1));
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "dashes");
    sheet_close(&s);
}

TEST(a_path_holds_its_limit_of_points_and_no_more) {
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    for (int i = 0; i < SL_MAX_PATH_POINTS; i++)
        sl_path_line_to(path, 0, 0);
    assert_ok(sl_path_status(path, &test_error));
    sl_path_line_to(path, 0, 0);
    assert_fails(sl_path_status(path, &test_error), SL_ERROR_LIMIT, "4194304 points");
    sl_path_destroy(path);
}

TEST(far_coordinates_draw_exactly_or_are_refused) {
    sheet s = sheet_open(3, 3, SL_FORMAT_A8);
    sheet_fill(&s, "M-1e12-1e12 1e12 1e12 -1e12 1e12z", SL_FILL_NONZERO);
    assert_picture(&s, "2..", "#2.", "##2");
    sheet_fill(&s, "M-1e308 1H1e308V1e308H-1e308z", SL_FILL_NONZERO);
    assert_picture(&s, "...", "###", "###");
    assert_ok(sl_canvas_status(s.canvas, &test_error));
    sheet_fill(&s, "M-1.1e12-1e12 1e12 1e12 -1e12 1e12z", SL_FILL_NONZERO);
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "too far");
    sheet_stroke(&s, "M-1e17 1H1e17", &SL_STROKE_OPTIONS(.dashes = (double[]){1}, .dash_count = 1));
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "too long");
    sl_canvas_scale(s.canvas, 1e200, 1e200);
    sheet_stroke(&s, "M0 0H1", NULL);
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "stretched too far");
    assert_near(painted_area(&s), 0, 0);
    sheet_close(&s);
}

static double extreme(sl_random *random) {
    static const double values[] = {0, DBL_MIN, 1e-160, 1e-9, 0.5,  1,     3,
                                    7, 16,      1e4,    1e9,  1e17, 1e160, DBL_MAX};
    return values[sl_random_int(random, 0, SL_COUNT(values) - 1)] *
           (sl_random_bits(random) & 1 ? 1 : -1);
}

TEST(extreme_numbers_never_draw_outside_the_damage_or_spoil_the_next_shape) {
    static const sl_gradient_stop stops[] = {{0, RED}, {1e-40, GREEN}, {1, 0x80ffffff}};
    sl_random random = {9};
    sheet s = sheet_open(16, 16, SL_FORMAT_ARGB8888), image = sheet_open(3, 2, SL_FORMAT_XRGB8888);
    for (int round = 0; round < 1500; round++) {
        double v[12];
        for (size_t i = 0; i < SL_COUNT(v); i++)
            v[i] = extreme(&random);
        sl_vec2 a = {v[6], v[7]}, b = {v[8], v[9]};
        sl_canvas_reset(s.canvas);
        sl_canvas_clear(s.canvas, 0);
        sl_canvas_clear_damage(s.canvas);
        sl_path_clear(s.path);
        sl_path_move_to(s.path, v[0], v[1]);
        if (round % 3)
            sl_path_cubic_to(s.path, v[2], v[3], v[4], v[5], 8, 8);
        else
            sl_path_arc_to(s.path, a, v[2], round & 4, round & 8, b);
        if (round % 7 == 0)
            sl_canvas_concat(s.canvas, (sl_affine){v[10], 1, v[3], v[11], 1, 0});
        if (round % 5 == 0)
            sl_canvas_set_linear_gradient(s.canvas, a, b, stops, 3, round / 5 % 4);
        if (round % 5 == 1)
            sl_canvas_set_radial_gradient(s.canvas, a, fabs(b.x), stops, 3, round / 5 % 4);
        if (round % 5 == 2)
            sl_canvas_set_image(s.canvas, image.surface, (sl_affine){a.x, 0, b.x, 1, a.y, b.y},
                                round / 20 % 2, round / 5 % 4);
        sl_canvas_set_antialias(s.canvas, (sl_antialias)(round / 3 % 3));
        sl_canvas_set_stroke(s.canvas, &SL_STROKE_OPTIONS(.width = fabs(v[10]), .cap = round % 3,
                                                          .dashes = (double[]){fabs(v[11]) + 2},
                                                          .dash_count = round % 11 == 0));
        sl_canvas_fill_path(s.canvas, s.path, SL_FILL_EVEN_ODD);
        sl_canvas_draw_path(s.canvas, s.path);
        sl_canvas_clear_status(s.canvas);
        sl_rect damage = sl_region_bounds(sl_canvas_damage(s.canvas));
        for (int i = 0; i < 256; i++)
            assert_true(sl_rect_contains(damage, i % 16, i / 16) || !alpha_at(&s, i % 16, i / 16));
    }
    sl_canvas_reset(s.canvas);
    sheet_fill(&s, "M0 0H16V16H0z", SL_FILL_NONZERO);
    assert_near(painted_area(&s), 256, 0);
    sheet_close(&s);
    sheet_close(&image);
}
