#include "tests/canvas/sheet.h"

TEST(caps_add_their_areas) {
    const double extra[] = {0, SL_PI * 25, 100};
    sheet s = sheet_open(60, 60, SL_FORMAT_A8);
    for (sl_line_cap cap = SL_CAP_BUTT; cap <= SL_CAP_SQUARE; cap++) {
        sheet_stroke(&s, "M15 10l30 40", &SL_STROKE_OPTIONS(.width = 10, .cap = cap));
        assert_near(painted_area(&s), 500 + extra[cap], 1);
        sheet_stroke(&s, "M30 30z M9 9", &SL_STROKE_OPTIONS(.width = 10, .cap = cap));
        assert_near(painted_area(&s), extra[cap], 1);
    }
    sheet_close(&s);
}

TEST(joins_add_their_areas_whichever_way_the_contour_runs) {
    const double corner[] = {25, SL_PI * 25 / 4, 12.5};
    const char *const squares[] = {"M10.5 10.5h30v30h-30z", "M10.5 10.5v30h30v-30z",
                                   "M20 10.5H40.5v30h-30v-30H20z"};
    sheet s = sheet_open(60, 60, SL_FORMAT_A8);
    for (int i = 0; i < 9; i++) {
        sheet_stroke(&s, squares[i / 3], &SL_STROKE_OPTIONS(.width = 10, .join = i % 3));
        assert_near(painted_area(&s), 900 - 400 + 600 + 4 * corner[i % 3], 1);
        for (int j = 0; j < 4; j++)
            assert_near(alpha_at(&s, j % 2 ? 15 : 35, j / 2 ? 15 : 35), 191, 1);
    }
    sheet_close(&s);
}

TEST(a_miter_turns_into_a_bevel_at_its_limit) {
    sheet s = sheet_open(40, 40, SL_FORMAT_A8);
    sheet_stroke(&s, "M0 20H20V40", &SL_STROKE_OPTIONS(.width = 10, .miter_limit = 1.42));
    assert_int_equal(alpha_at(&s, 24, 15), 255);
    sheet_stroke(&s, "M0 20H20V40", &SL_STROKE_OPTIONS(.width = 10, .miter_limit = 1.41));
    assert_int_equal(alpha_at(&s, 24, 15), 0);
    sheet_close(&s);
}

TEST(a_pen_wider_than_a_closed_shape_leaves_no_hole) {
    const char *const shapes[] = {"M17 17h6v6h-6z", "M17 17v6h6v-6z", "M14 24h12l-6-10z",
                                  "M18 20a2 2 0 0 1 4 0a2 2 0 0 1-4 0z"};
    sheet s = sheet_open(40, 40, SL_FORMAT_A8);
    for (size_t i = 0; i < SL_COUNT(shapes); i++) {
        for (int width = 9; width < 30; width++) {
            sheet_stroke(&s, shapes[i], &SL_STROKE_OPTIONS(.width = width));
            for (int j = 0; j < 16; j++)
                assert_int_equal(alpha_at(&s, 18 + j % 4, 18 + j / 4), 255);
        }
    }
    sheet_close(&s);
}

enum {
    SIDE = 48,
    SAMPLES = 150
};

static sl_vec2 cubic_at(const sl_vec2 *p, double t) {
    double u = 1 - t, weights[] = {u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t};
    sl_vec2 sum = {0};
    for (int i = 0; i < 4; i++)
        sum = sl_vec2_add(sum, sl_vec2_scale(p[i], weights[i]));
    return sum;
}

static double distance_to_chain(sl_vec2 point, const sl_vec2 *chain, int count) {
    double least = INFINITY;
    for (int i = 1; i < count; i++) {
        sl_vec2 step = sl_vec2_sub(chain[i], chain[i - 1]), to = sl_vec2_sub(point, chain[i - 1]);
        double t = sl_vec2_dot(to, step) / sl_vec2_dot(step, step);
        sl_vec2 gap = sl_vec2_sub(to, sl_vec2_scale(step, SL_CLAMP(t, 0, 1)));
        least = SL_MIN(least, sl_vec2_dot(gap, gap));
    }
    return sqrt(least);
}

TEST(a_round_pen_covers_exactly_what_is_within_its_radius) {
    sl_random random = {7};
    sheet s = sheet_open(SIDE, SIDE, SL_FORMAT_A8);
    for (int round = 0; round < 240; round++) {
        sl_vec2 chain[SAMPLES + 1], p[6];
        /* A coarse grid makes cusps, reversals and repeated points common. */
        for (int i = 0; i < 6; i++)
            p[i] = round % 4 < 2 ? random_point(&random, 4, 44)
                                 : (sl_vec2){sl_random_int(&random, 1, 3) * 12,
                                             sl_random_int(&random, 1, 3) * 12};
        int count = round % 2 ? SAMPLES + 1 : 6;
        for (int i = 0; i < count; i++)
            chain[i] = round % 2 ? cubic_at(p, (double)i / SAMPLES) : p[i];
        sl_path_clear(s.path);
        sl_path_add_polyline(s.path, p, round % 2 ? 1 : 6);
        if (round % 2)
            sl_path_cubic_to(s.path, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
        if (round % 8 == 0) {
            sl_path_close(s.path);
            chain[count++] = p[0];
        }
        double radius = sl_random_real(&random, 0.5, 14);
        sl_canvas_set_stroke(s.canvas, &SL_STROKE_OPTIONS(.width = 2 * radius, .cap = SL_CAP_ROUND,
                                                          .join = SL_JOIN_ROUND));
        sl_canvas_clear(s.canvas, 0);
        sl_canvas_draw_path(s.canvas, s.path);
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                double outside =
                    distance_to_chain((sl_vec2){x + 0.5, y + 0.5}, chain, count) - radius;
                if (fabs(outside) > 0.9 && alpha_at(&s, x, y) != (outside < 0 ? 255 : 0))
                    fail_msg("round %d: %d at (%d, %d)", round, alpha_at(&s, x, y), x, y);
            }
        }
    }
    sheet_close(&s);
}

#define DASHED(offset, ...)                                                                        \
    &SL_STROKE_OPTIONS(.dashes = (double[]){__VA_ARGS__}, .dash_offset = (offset),                 \
                       .dash_count = sizeof(double[]){__VA_ARGS__} / sizeof(double))

TEST(dashes_follow_their_pattern_and_offset) {
    sheet s = sheet_open(12, 2, SL_FORMAT_A8);
    sheet_stroke(&s, "M0 .5H12 M1 1.5H12", DASHED(0, 3, 1.5));
    assert_picture(&s, "###.2##2.###", ".###.2##2.##");
    sheet_stroke(&s, "M0 .5H12", DASHED(-1, 2));
    assert_picture(&s, ".##..##..##.");
    sheet_stroke(&s, "M-1000000000 .5H1e9", DASHED(0, 3, 2));
    assert_picture(&s, "###..###..##");
    sheet_close(&s);
}

TEST(dashes_turn_corners_and_join_across_the_start_of_a_closed_contour) {
    sheet s = sheet_open(5, 5, SL_FORMAT_A8);
    sheet_stroke(&s, "M.5 .5h4v4h-4z", DASHED(1.5, 3, 1));
    assert_picture(&s, "##.##", "#...#", ".....", "#...#", "##.##");
    sheet_stroke(&s, "M.5 .5h4v4h-4z", DASHED(0, 100, 1));
    assert_picture(&s, "#####", "#...#", "#...#", "#...#", "#####");
    sheet_close(&s);
}

TEST(dashes_of_no_length_are_dots) {
    sheet s = sheet_open(9, 1, SL_FORMAT_A8);
    sheet_stroke(
        &s, "M.5 .5H8",
        &SL_STROKE_OPTIONS(.cap = SL_CAP_SQUARE, .dashes = (double[]){0, 3}, .dash_count = 2));
    assert_picture(&s, "#..#..#..");
    sheet_close(&s);
}

TEST(dashes_keep_their_phase_around_a_curve_that_is_mostly_off_the_surface) {
    sheet s = sheet_open(8, 1, SL_FORMAT_A8);
    /* Three quarters of this circle are 40000 long, and end at the origin heading right. */
    double radius = 40000 / (1.5 * SL_PI);
    sl_path_arc(s.path, 0, radius + 0.5, radius, 0, 1.6 * SL_PI);
    sl_canvas_set_stroke(s.canvas, DASHED(0, 2.5, 1.5));
    sl_canvas_draw_path(s.canvas, s.path);
    for (int x = 0; x < 8; x++)
        assert_near(alpha_at(&s, x, 0), x % 4 < 2 ? 255 : x % 4 == 2 ? 128 : 0, 30);
    sheet_close(&s);
}

TEST(the_transform_stretches_the_pen) {
    sheet s = sheet_open(8, 4, SL_FORMAT_A8);
    sl_canvas_scale(s.canvas, 2, 1);
    sheet_stroke(&s, "M.5 4V.5H3", NULL);
    assert_picture(&s, "######..", "##......");
    sheet_close(&s);
}

TEST(a_stroke_as_a_path_can_be_hit_even_when_added_to_its_source) {
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    assert_ok(sl_path_add_svg(path, "M0 0H100", &test_error));
    sl_path_add_stroke(path, path, 0, &SL_STROKE_OPTIONS(.width = 8, .cap = SL_CAP_ROUND));
    assert_true(sl_path_contains(path, (sl_vec2){102.8, 2.8}, SL_FILL_NONZERO));
    assert_false(sl_path_contains(path, (sl_vec2){102.9, 2.9}, SL_FILL_NONZERO));
    sl_path_destroy(path);
}
