#include "tests/support/support.h"

#include <scanlight/clip.h>

#define V2 sl_vec2_make

typedef struct example {
    sl_box2 window;
    sl_vec2 from, to;
    bool visible;
    sl_vec2 clipped_from, clipped_to;
} example;

TEST(every_clipper_gives_the_worked_examples) {
    sl_box2 a = {{-3, 1}, {2, 6}}, b = {{0, 0}, {10, 8}}, c = {{4, 3}, {12, 9}};
    example examples[] = {
        {a, {-4, 2}, {-1, 7}, true, {-3, 11.0 / 3}, {-1.6, 6}},
        {a, {-1, 5}, {3, 8}, true, {-1, 5}, {1.0 / 3, 6}},
        {a, {-2, 3}, {1, 2}, true, {-2, 3}, {1, 2}},
        {a, {1, -2}, {3, 3}},
        {a, {-4, 7}, {-2, 10}},
        {b, {1, 1}, {9, 7}, true, {1, 1}, {9, 7}},
        {b, {-5, -1}, {15, 9}, true, {0, 1.5}, {10, 6.5}},
        {b, {-2, 9}, {-1, 3}},
        {b, {8, -3}, {13, 1}},
        {b, {4, 12}, {4, -4}, true, {4, 8}, {4, 0}},
        {b, {5, 4}, {-3, 12}, true, {5, 4}, {1, 8}},
        {c, {0, 0}, {20, 10}, true, {6, 3}, {12, 6}},
    };
    for (sl_line_clipper method = 0; method <= SL_LINE_CLIPPER_CYRUS_BECK; method++) {
        sl_clipped_line line;
        for (const example *e = examples; e < examples + SL_COUNT(examples); e++) {
            assert_ok(sl_clip_line(e->window, e->from, e->to, method, &line, &test_error));
            assert_int_equal(line.visible, e->visible);
            assert_vec2_near(line.from, e->clipped_from.x, e->clipped_from.y, 1e-12);
            assert_vec2_near(line.to, e->clipped_to.x, e->clipped_to.y, 1e-12);
        }
        assert_vec2_near(V2(line.t0, line.t1), 0.3, 0.6, 1e-12);
    }
}

TEST(outcodes_name_the_nine_regions) {
    static const unsigned codes[] = {9, 8, 10, 1, 0, 2, 5, 4, 6};
    sl_box2 window = {{0, 0}, {10, 10}};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            assert_int_equal(sl_clip_outcode(window, V2(column * 10 - 5, 15 - row * 10)),
                             codes[row * 3 + column]);
    assert_int_equal(sl_clip_outcode(window, V2(10, 0)), 0);
    assert_int_equal(sl_clip_outcode(window, V2(NAN, 0)), 3);
    sl_vec2 points[] = {{-4, 2}, {-1, 7}, {-1, 5}, {3, 8}, {1, -2}, {3, 3}, {-4, 7}};
    static const unsigned expected[] = {1, 8, 0, 10, 4, 2, 9};
    for (size_t i = 0; i < SL_COUNT(points); i++)
        assert_int_equal(sl_clip_outcode(sl_box2_make(-3, 1, 2, 6), points[i]), expected[i]);
}

TEST(midpoint_subdivision_stops_at_its_tolerance) {
    sl_clipped_line line;
    /* The line is 5 long, so this allows the four halvings of the worked example. */
    assert_ok(sl_clip_line_by_midpoints(sl_box2_make(-3, 1, 2, 6), V2(-1, 5), V2(3, 8), 0.4, &line,
                                        &test_error));
    assert_vec2_near(line.to, 0.25, 5.9375, 0);
    assert_ok(sl_clip_line_by_midpoints(sl_box2_make(0, 0, 100, 1), V2(0, 0.999), V2(100, 1.001),
                                        0.4, &line, &test_error));
    assert_near(line.to.x, 50, 0.4);
}

/* On a grid of small integers, every crossing is at a multiple of 1 / 840 of the line. */
static sl_clipped_line clip_by_sampling(const sl_vec2 *window, size_t count, sl_vec2 from,
                                        sl_vec2 to) {
    sl_clipped_line line = {0};
    for (int i = 0; i <= 840; i++) {
        sl_vec2 point = sl_vec2_add(sl_vec2_scale(from, 840 - i), sl_vec2_scale(to, i));
        bool inside = true;
        for (size_t k = 0; k < count; k++)
            inside &= sl_vec2_cross(sl_vec2_sub(window[(k + 1) % count], window[k]),
                                    sl_vec2_sub(point, sl_vec2_scale(window[k], 840))) >= 0;
        if (inside)
            line = (sl_clipped_line){true, .t0 = line.visible ? line.t0 : i / 840.0, i / 840.0};
    }
    return line;
}

static void assert_same_part(sl_clipped_line line, sl_clipped_line expected) {
    assert_int_equal(line.visible, expected.visible);
    assert_vec2_near(V2(line.t0, line.t1), expected.t0, expected.t1, 1e-12);
}

TEST(all_clippers_match_sampling_for_every_line_on_a_coarse_grid) {
    sl_vec2 box[] = {{1, 1}, {3, 1}, {3, 2}, {1, 2}};
    sl_vec2 diamond[] = {{2, 0}, {3, 1}, {3, 1}, {4, 2}, {2, 4}, {0, 2}};
    sl_vec2 reversed[] = {{0, 2}, {2, 4}, {4, 2}, {2, 0}};
    for (int i = 0; i < 625; i++) {
        int digits[] = {i % 5, i / 5 % 5, i / 25 % 5, i / 125};
        sl_vec2 from = V2(digits[0], digits[1]), to = V2(digits[2], digits[3]);
        sl_clipped_line line, expected = clip_by_sampling(box, 4, from, to);
        for (sl_line_clipper method = 0; method <= SL_LINE_CLIPPER_CYRUS_BECK; method++) {
            assert_ok(sl_clip_line((sl_box2){box[0], box[2]}, from, to, method, &line, NULL));
            assert_same_part(line, expected);
        }
        expected = clip_by_sampling(diamond, 6, from, to);
        assert_ok(sl_clip_line_to_convex(diamond, 6, from, to, &line, &test_error));
        assert_same_part(line, expected);
        assert_ok(sl_clip_line_to_convex(reversed, 4, from, to, &line, &test_error));
        assert_same_part(line, expected);
    }
}

TEST(all_clippers_agree_on_lines_that_graze_a_corner) {
    sl_random random = {8};
    sl_box2 window = {{0.1, 0.2}, {0.7, 0.9}};
    for (int round = 0; round < 5000; round++) {
        sl_vec2 from = {sl_random_real(&random, -2, 2), sl_random_real(&random, -2, 2)};
        sl_vec2 to = sl_vec2_lerp(from, round % 2 ? window.min : window.max,
                                  sl_random_real(&random, 0.9, 3));
        sl_clipped_line first, line;
        assert_ok(sl_clip_line(window, from, to, 0, &first, &test_error));
        for (sl_line_clipper method = 1; method <= SL_LINE_CLIPPER_CYRUS_BECK; method++) {
            assert_ok(sl_clip_line(window, from, to, method, &line, &test_error));
            assert_int_equal(line.visible, first.visible);
            assert_vec2_near(line.from, first.from.x, first.from.y, 1e-9);
            assert_vec2_near(line.to, first.to.x, first.to.y, 1e-9);
            assert_true(!line.visible ||
                        (sl_box2_contains(window, line.from) && sl_box2_contains(window, line.to)));
        }
    }
}

TEST(circle_keeps_chords_tangents_and_points) {
    sl_vec2 center = {1, 1};
    sl_clipped_line line;
    assert_ok(sl_clip_line_to_circle(center, 5, V2(-9, 4), V2(11, 4), &line, &test_error));
    assert_vec2_near(line.from, -3, 4, 1e-12);
    assert_vec2_near(line.to, 5, 4, 1e-12);
    assert_ok(sl_clip_line_to_circle(center, 5, V2(1, 1), V2(7, 9), &line, &test_error));
    assert_vec2_near(line.from, 1, 1, 0);
    assert_vec2_near(line.to, 4, 5, 1e-12);
    assert_ok(sl_clip_line_to_circle(center, 5, V2(5, 6), V2(6, 5), &line, &test_error));
    assert_false(line.visible);
    assert_ok(sl_clip_line_to_circle(center, 5, V2(-3, 6), V2(5, 6), &line, &test_error));
    assert_same_part(line, (sl_clipped_line){true, .t0 = 0.5, 0.5});
    assert_ok(sl_clip_line_to_circle(center, 5, V2(4, 5), V2(4, 5), &line, &test_error));
    assert_same_part(line, (sl_clipped_line){true, .t0 = 0, 1});
    assert_ok(sl_clip_line_to_circle(center, 5, V2(9, 5), V2(9, 5), &line, &test_error));
    assert_false(line.visible);
}

TEST(convexity_rejects_dents_spikes_stars_and_lines) {
    sl_vec2 square[] = {{0, 0}, {0, 0}, {0, 1}, {0, 2}, {2, 2}, {2, 0}, {0, 0}};
    assert_true(sl_contour_is_convex(square, 7));
    assert_int_equal(sl_contour_orientation(square, 7), -1);
    assert_false(sl_contour_is_convex((sl_vec2[]){{0, 0}, {4, 0}, {1, 1}, {0, 4}}, 4));
    assert_false(sl_contour_is_convex((sl_vec2[]){{0, 0}, {4, 0}, {2, 0}, {0, 4}}, 4));
    assert_false(sl_contour_is_convex((sl_vec2[]){{0, 3}, {6, 3}, {1, 0}, {3, 5}, {5, 0}}, 5));
    assert_false(sl_contour_is_convex(square, 4));
    assert_int_equal(sl_contour_orientation(square, 4), 0);
}

TEST(bad_windows_and_lines_are_named_and_change_nothing) {
    sl_clipped_line line = {.t0 = 7};
    sl_box2 unit = {{0, 0}, {1, 1}};
    sl_vec2 o = {0}, dented[] = {{0, 0}, {4, 0}, {1, 1}, {0, 4}};
    assert_fails(sl_clip_line(sl_box2_make(0, 0, 0, 1), o, o, 0, &line, &test_error),
                 SL_ERROR_ARGUMENT, "empty");
    assert_fails(sl_clip_line(unit, o, V2(NAN, 0), 0, &line, &test_error), SL_ERROR_ARGUMENT,
                 "not finite");
    assert_fails(sl_clip_line(unit, o, V2(1.01e100, 0), 0, &line, &test_error), SL_ERROR_LIMIT,
                 "1e100");
    assert_fails(sl_clip_line(unit, o, o, 99, &line, &test_error), SL_ERROR_ARGUMENT, "clipper");
    assert_fails(sl_clip_line_by_midpoints(unit, o, o, NAN, &line, &test_error), SL_ERROR_ARGUMENT,
                 "tolerance");
    assert_fails(sl_clip_line_to_convex(dented, 4, o, o, &line, &test_error), SL_ERROR_GEOMETRY,
                 "concave");
    assert_fails(sl_clip_line_to_circle(o, -1, o, o, &line, &test_error), SL_ERROR_ARGUMENT,
                 "empty");
    assert_near(line.t0, 7, 0);
    assert_ok(sl_clip_line(unit, V2(-SL_MAX_COORDINATE, 0.5), V2(SL_MAX_COORDINATE, 0.5), 0, &line,
                           &test_error));
    assert_vec2_near(line.from, 0, 0.5, 0);
    assert_vec2_near(line.to, 1, 0.5, 0);
}
