#include "tests/canvas/sheet.h"

static sl_path *path_of(const char *data) {
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    assert_ok(sl_path_add_svg(path, data, &test_error));
    return path;
}

static void assert_same_path(const char *data, const char *plain) {
    sl_path *a = path_of(data), *b = path_of(plain);
    size_t count, expected;
    const uint8_t *verbs = sl_path_verbs(a, &count), *expected_verbs = sl_path_verbs(b, &expected);
    assert_int_equal(count, expected);
    assert_memory_equal(verbs, expected_verbs, count);
    const sl_vec2 *points = sl_path_points(a, &count), *wanted = sl_path_points(b, &expected);
    for (size_t i = 0; i < count; i++)
        assert_vec2_near(points[i], wanted[i].x, wanted[i].y, 1e-9);
    sl_path_destroy(a);
    sl_path_destroy(b);
}

static void assert_bounds(const char *data, double left, double top, double right, double bottom) {
    sl_path *path = path_of(data);
    assert_vec2_near(sl_path_bounds(path).min, left, top, 1e-3);
    assert_vec2_near(sl_path_bounds(path).max, right, bottom, 1e-3);
    sl_path_destroy(path);
}

TEST(svg_shorthands_mean_their_plain_forms) {
    assert_same_path("m1 2 3 4h5v6", "M 1 2 L 4 6 L 9 6 L 9 12");
    assert_same_path(" \r\nM.5.5-1e1,+2E-1\t", "M 0.5 0.5 L -10 0.2");
    assert_same_path("M1 1h2zl0 5zm1 1", "M 1 1 L 3 1 Z M 1 1 L 1 6 Z M 2 2");
    assert_same_path("M0 0c1 1 2 1 3 0s2-1 3 0", "M0 0 C1 1 2 1 3 0 C4 -1 5 -1 6 0");
    assert_same_path("M0 0q1 1 2 0t2 0 2 0", "M0 0 Q1 1 2 0 Q3 -1 4 0 Q5 1 6 0");
    assert_same_path("M0 0q1 1 2 0s1 1 2 0", "M0 0 Q1 1 2 0 C2 0 3 1 4 0");
    assert_same_path("M0 0a5 5 0 115 5", "M0 0 A 5 5 0 1 1 5 5");
    assert_same_path("M0 0A0 5 0 1 1 5 5A3 3 0 0 0 5 5", "M0 0L5 5");
}

TEST(svg_arcs_take_the_side_and_size_that_their_flags_ask_for) {
    assert_bounds("M10 0A10 10 0 0 1 0 10", 0, 0, 10, 10);
    assert_bounds("M10 0A10 10 0 1 0 0 10", -10, -10, 10, 10);
    assert_bounds("M10 0A10 10 0 1 1 0 10", 0, 0, 20, 20);
    assert_bounds("M0 0A1 1 0 0 1 20 0", 0, -10, 20, 0);
    assert_bounds("M0 0A20 5 90 0 0 10 0", 0, 0, 10, 20);
    sl_path *bulge = path_of("M10 0A10 10 0 0 1 0 10"), *dent = path_of("M10 0A10 10 0 0 0 0 10");
    assert_true(sl_path_contains(bulge, (sl_vec2){7, 7}, SL_FILL_NONZERO));
    assert_true(sl_path_contains(dent, (sl_vec2){3, 3}, SL_FILL_NONZERO));
    sl_path_destroy(bulge);
    sl_path_destroy(dent);
}

TEST(bad_svg_names_the_place_and_leaves_the_path_as_it_was) {
    const char *const cases[][2] = {
        {"L1 1", "character 1; expected M"},
        {"M1 1 L2", "ends after character 7; expected a number"},
        {"M1 1 X", "character 6; expected a command"},
        {"M1 1,L2 2", "character 6; expected a number"},
        {"M0 0A1 1 0 2 0 1 1", "character 12; expected an arc flag"},
        {"M0 0x10", "character 5; expected a command"},
        {"M nan 0", "character 3"},
        {"M0 0z1 1", "character 6"},
        {"M0 0L1e999 0", "infinite"},
    };
    sl_path *path = path_of("M1 2 3 4");
    for (size_t i = 0; i < SL_COUNT(cases); i++)
        assert_fails(sl_path_add_svg(path, cases[i][0], &test_error), SL_ERROR_DATA, cases[i][1]);
    sl_path_line_to(path, 5, 6);
    size_t count;
    assert_int_equal(sl_path_verbs(path, &count)[2], SL_PATH_LINE);
    assert_int_equal(count, 3);
    assert_ok(sl_path_status(path, &test_error));
    sl_path_destroy(path);
}

TEST(bounds_hug_the_curves_and_not_their_control_points) {
    assert_bounds("", 0, 0, 0, 0);
    assert_bounds("M0 0Q5 10 10 0", 0, 0, 10, 5);
    assert_bounds("M0 0C0 8 10 8 10 0", 0, 0, 10, 6);
    assert_bounds("M0 0C1 6 2 -6 3 0", 0, -sqrt(3), 3, sqrt(3));
}

TEST(hit_tests_follow_a_circle_and_own_the_left_and_top_edges) {
    sl_random random = {8};
    sl_path *path = path_of("M200 0h10v10h-10z");
    sl_path_add_circle(path, 0, 0, 100);
    for (int i = 0; i < 400; i++) {
        double angle = i < 16 ? (i >> 1) * (SL_PI / 4) : sl_random_real(&random, 0, 7);
        double radius = i % 2 ? 99.999 : 100.001;
        sl_vec2 point = {radius * cos(angle), radius * sin(angle)};
        assert_int_equal(sl_path_contains(path, point, SL_FILL_EVEN_ODD), i % 2);
    }
    assert_true(sl_path_contains(path, (sl_vec2){200, 0}, SL_FILL_NONZERO));
    assert_false(sl_path_contains(path, (sl_vec2){210, 5}, SL_FILL_NONZERO));
    assert_false(sl_path_contains(path, (sl_vec2){205, 10}, SL_FILL_NONZERO));
    sl_path_destroy(path);
}

TEST(rounded_rectangles_limit_their_radius_and_may_be_mirrored) {
    sheet s = sheet_open(50, 30, SL_FORMAT_A8);
    sl_path_add_rounded_rect(s.path, 45, 5, -40, 20, 99);
    sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
    assert_near(painted_area(&s), 400 + 100 * SL_PI, 2);
    sheet_close(&s);
}

TEST(a_path_can_be_added_to_itself) {
    sheet s = sheet_open(8, 1, SL_FORMAT_A8);
    sl_path_add_rect(s.path, 0, 0, 1, 1);
    sl_path_add_path(s.path, s.path, sl_affine_translation(2, 0));
    sl_path_add_path(s.path, s.path, sl_affine_translation(4.5, 0));
    sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
    assert_picture(&s, "#.#.2222");
    sheet_close(&s);
}

TEST(ellipses_and_quadratics_follow_their_equations) {
    sl_path *ellipse = MADE(sl_path_create(test_context(), &test_error));
    sl_path *parabola = MADE(sl_path_create(test_context(), &test_error));
    sl_path_add_ellipse(ellipse, 3, -2, 20, 5);
    sl_path_move_to(parabola, -10, 100);
    sl_path_quad_to(parabola, 0, -100, 10, 100);
    for (int i = -9; i <= 9; i++)
        for (int side = -1; side <= 1; side += 2) {
            double scale = 1 + 0.01 * side;
            sl_vec2 near_ellipse = {3 + scale * 20 * cos(i), -2 + scale * 5 * sin(i)};
            assert_int_equal(sl_path_contains(ellipse, near_ellipse, SL_FILL_NONZERO), side < 0);
            assert_int_equal(
                sl_path_contains(parabola, sl_vec2_make(i, i * i + 0.1 * side), SL_FILL_NONZERO),
                side > 0);
        }
    sl_path_destroy(parabola);
    sl_path_destroy(ellipse);
}
