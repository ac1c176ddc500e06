#include <stdlib.h>

#include "tests/primitives/sheet.h"

static struct sheet sheet, other;

static void check_line(const sl_point *pixels, size_t count) {
    sl_point from = pixels[0], to = pixels[count - 1];
    for (int method = 0; method <= SL_LINE_BRESENHAM; method++) {
        sl_line_options options = SL_LINE_OPTIONS(.method = method);
        sl_canvas_draw_line(sheet_blank(&sheet), from.x + 4, from.y + 4, to.x + 4, to.y + 4,
                            &options);
        assert_pixels(&sheet, (sl_point){4, 4}, pixels, count);
        sl_canvas_draw_line(sheet_blank(&sheet), to.x + 4, to.y + 4, from.x + 4, from.y + 4,
                            &options);
        assert_pixels(&sheet, (sl_point){4, 4}, pixels, count);
    }
}

#define CHECK_LINE(...) check_line((sl_point[]){__VA_ARGS__}, SL_COUNT(((sl_point[]){__VA_ARGS__})))

TEST(worked_lines_light_the_listed_pixels) {
    sheet_open(&sheet);
    CHECK_LINE({1, 1}, {2, 2}, {3, 2}, {4, 3}, {5, 3}, {6, 4}, {7, 4}, {8, 5});
    CHECK_LINE({0, 0}, {1, 1}, {2, 1}, {3, 2}, {4, 2});
    CHECK_LINE({0, 0}, {1, -1}, {2, -1}, {3, -2}, {4, -2});
    CHECK_LINE({0, 0}, {1, 1}, {1, 2}, {2, 3}, {2, 4});
    CHECK_LINE({0, 0}, {0, 1}, {1, 2}, {1, 3}, {1, 4}, {2, 5}, {2, 6}, {2, 7}, {3, 8}, {3, 9},
               {3, 10}, {4, 11}, {4, 12}, {4, 13}, {5, 14}, {5, 15}, {5, 16}, {6, 17}, {6, 18});
    CHECK_LINE({10, 10}, {11, 11}, {12, 12}, {13, 12}, {14, 13}, {15, 14}, {16, 15}, {17, 16},
               {18, 16}, {19, 17}, {20, 18});
    CHECK_LINE({3, 3});
    sheet_close(&sheet);
}

TEST(real_line_lights_the_row_under_each_column_center) {
    static const sl_point pixels[] = {{1, 2}, {2, 2}, {3, 2}, {4, 3},
                                      {5, 3}, {6, 4}, {7, 4}, {8, 4}};
    sheet_open(&sheet);
    sl_canvas_draw_real_line(sheet.canvas, sl_vec2_make(1.2, 2.1), sl_vec2_make(8.7, 4.8));
    assert_pixels(&sheet, (sl_point){0, 0}, pixels, SL_COUNT(pixels));
    sl_canvas_draw_real_line(sheet_blank(&sheet), sl_vec2_make(5.5, 2e9), sl_vec2_make(5.5, -2e9));
    assert_int_equal(total_strikes(&sheet), SIDE);
    sl_canvas_draw_real_line(sheet.canvas, sl_vec2_make(NAN, 0), sl_vec2_make(1, 1));
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "range of int");
    sheet_close(&sheet);
}

/* Within half a pixel of the line on the minor axis, a tie going away from the start. */
static bool is_on_line(sl_point from, sl_point to, sl_point pixel) {
    if (abs(to.y - from.y) > abs(to.x - from.x))
        return is_on_line((sl_point){from.y, from.x}, (sl_point){to.y, to.x},
                          (sl_point){pixel.y, pixel.x});
    if (from.x > to.x)
        SL_SWAP(from, to);
    int64_t run = SL_MAX(to.x - from.x, 1), rise = abs(to.y - from.y);
    int64_t height = to.y < from.y ? from.y - pixel.y : pixel.y - from.y;
    int64_t twice_error = 2 * (height * run - (pixel.x - from.x) * rise);
    return pixel.x >= from.x && pixel.x <= to.x && twice_error > -run && twice_error <= run;
}

TEST(sharp_methods_match_the_definition_from_a_billion_pixels_away) {
    static const int reaches[] = {0, 60, 5000, 1000000000};
    sl_random random = {1};
    sheet_open(&sheet);
    int lit = 0;
    for (int trial = 0; trial < 400; trial++) {
        sl_point from = random_point(&random, reaches[trial % 4]),
                 through = random_point(&random, 0);
        if (trial % 3 == 0)
            from.y = through.y + (from.y - through.y) / 16;
        sl_point to = {2 * through.x - from.x + trial / 4 % 2,
                       2 * through.y - from.y + trial / 8 % 2};
        for (int method = 0; method <= SL_LINE_BRESENHAM; method++) {
            sl_canvas_draw_line(sheet_blank(&sheet), from.x, from.y, to.x, to.y,
                                &SL_LINE_OPTIONS(.method = method));
            FOR_EACH_PIXEL (x, y)
                if (strikes(&sheet, x, y) != is_on_line(from, to, (sl_point){x, y}))
                    fail_msg("trial %d, method %d, at (%d, %d)", trial, method, x, y);
            lit += total_strikes(&sheet);
        }
    }
    assert_true(lit > 40000);
    sheet_close(&sheet);
}

TEST(opaque_lines_are_stored_in_the_same_pixels_at_every_depth) {
    const sl_format formats[] = {SL_FORMAT_XRGB8888, SL_FORMAT_RGB565, SL_FORMAT_GRAY8};
    sl_random random = {13};
    for (size_t i = 0; i < SL_COUNT(formats); i++) {
        sl_surface *surface =
            MADE(sl_surface_create(test_context(), SIDE, SIDE, formats[i], &test_error));
        sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
        for (int trial = 0; trial < 40; trial++) {
            sl_point from = random_point(&random, trial % 2 ? 20 : 1000000000),
                     to = random_point(&random, 20);
            sl_canvas_clear(canvas, SL_RGB(0, 0, 0));
            sl_canvas_draw_line(canvas, from.x, from.y, to.x, to.y, NULL);
            FOR_EACH_PIXEL (x, y)
                assert_int_equal(sl_surface_get_color(surface, x, y) == SL_RGB(255, 255, 255),
                                 is_on_line(from, to, (sl_point){x, y}));
        }
        sl_canvas_destroy(canvas);
        sl_surface_destroy(surface);
    }
}

TEST(lines_between_the_limits_of_int_are_exact) {
    sheet_open(&sheet);
    for (int method = 0; method <= SL_LINE_BRESENHAM; method++) {
        sl_line_options options = SL_LINE_OPTIONS(.method = method);
        sl_canvas_draw_line(sheet_blank(&sheet), INT_MIN, INT_MIN, INT_MAX, INT_MAX, &options);
        FOR_EACH_PIXEL (x, y)
            assert_int_equal(strikes(&sheet, x, y), x == y);
        /* Its middle is at x = -1/2, so all that shows is past the step. */
        sl_canvas_draw_line(sheet_blank(&sheet), INT_MIN, 7, INT_MAX, 8, &options);
        FOR_EACH_PIXEL (x, y)
            assert_int_equal(strikes(&sheet, x, y), y == 8);
    }
    sheet_close(&sheet);
}

TEST(smooth_lines_put_the_right_ink_in_each_column) {
    sheet_open(&sheet);
    for (int rise = 0; rise <= 40; rise += 5) {
        for (int method = SL_LINE_WU; method <= SL_LINE_AREA_SAMPLED; method++) {
            sl_canvas_draw_line(sheet_blank(&sheet), 2, 4, 42, 4 + rise,
                                &SL_LINE_OPTIONS(.method = method));
            for (int x = 2; x <= 42; x++) {
                double ink = 0, moment = 0;
                for (int y = 0; y < SIDE; y++) {
                    ink += coverage(&sheet, x, y) / 255.0;
                    moment += y * coverage(&sheet, x, y) / 255.0;
                }
                assert_near(ink, method == SL_LINE_WU ? 1 : hypot(1, rise / 40.0), 0.03);
                assert_near(moment / ink, 4 + (x - 2) * rise / 40.0, 0.07);
            }
        }
    }
    sheet_close(&sheet);
}

TEST(wide_lines_are_as_wide_as_asked) {
    sheet_open(&sheet);
    for (int width = 2; width < 12; width++) {
        sl_line_options options = SL_LINE_OPTIONS(.width = width);
        sl_canvas_draw_line(sheet_blank(&sheet), 10, 20, 29, 20, &options);
        assert_int_equal(total_strikes(&sheet), 20 * width);
        sl_canvas_draw_line(sheet_blank(&sheet), 20, 29, 20, 10, &options);
        assert_int_equal(total_strikes(&sheet), 20 * width);
        options.method = SL_LINE_WU;
        sl_canvas_draw_line(sheet_blank(&sheet), 10, 12, 34, 30, &options);
        double ink = 0;
        FOR_EACH_PIXEL (x, y)
            ink += coverage(&sheet, x, y) / 255.0;
        assert_near(ink, 31 * width, 1.5);
    }
    sl_canvas_draw_line(sheet_blank(&sheet), 10, 5, 19, 5, &SL_LINE_OPTIONS(.width = 1000000000));
    assert_int_equal(total_strikes(&sheet), 10 * SIDE);
    sheet_close(&sheet);
}

TEST(dashes_are_measured_along_the_line_and_go_around_corners) {
    sl_line_options dashed = SL_LINE_OPTIONS(.dashes = (double[]){4, 2}, .dash_count = 2);
    sheet_open(&sheet);
    sl_canvas_draw_polyline(sheet.canvas, (sl_point[]){{0, 0}, {8, 0}, {8, 20}}, 3, &dashed);
    for (int distance = 0; distance <= 28; distance++)
        assert_int_equal(strikes(&sheet, SL_MIN(distance, 8), SL_MAX(distance - 8, 0)),
                         distance % 6 < 4);
    sl_canvas_draw_line(sheet_blank(&sheet), 0, 0, 40, 40, &dashed);
    for (int i = 0; i <= 40; i++)
        assert_int_equal(strikes(&sheet, i, i), fmod(i * sqrt(2), 6) < 4);
    dashed.dash_count = 1;
    dashed.dash_offset = -1;
    sl_canvas_draw_line(sheet_blank(&sheet), -800000000, 3, 40, 3, &dashed);
    for (int x = 0; x <= 40; x++)
        assert_int_equal(strikes(&sheet, x, 3), (x + 7) % 8 < 4);
    sheet_close(&sheet);
}

TEST(dashes_far_smaller_than_a_pixel_blend_to_their_average) {
    sheet_open(&sheet);
    sl_canvas_draw_line(
        sheet.canvas, -1000000000, 3, 1000000000, 3,
        &SL_LINE_OPTIONS(.method = SL_LINE_WU, .dashes = (double[]){1e-9, 3e-9}, .dash_count = 2));
    for (int x = 0; x < SIDE; x++)
        assert_near(coverage(&sheet, x, 3), 64, 1);
    sheet_close(&sheet);
}

TEST(colors_blend_between_the_ends) {
    sheet_open(&sheet);
    sl_canvas_draw_line(
        sheet.canvas, 0, 3, 40, 3,
        &SL_LINE_OPTIONS(.colors = (sl_color[]){SL_RGB(200, 0, 0), SL_RGB(0, 0, 80)}));
    for (int x = 0; x <= 40; x++)
        assert_int_equal(sl_surface_get_color(sheet.surface, x, 3), SL_RGB(200 - 5 * x, 0, 2 * x));
    sheet_close(&sheet);
}

TEST(polygon_is_its_lines_with_no_pixel_struck_twice) {
    sl_random random = {2};
    sheet_open(&sheet);
    sheet_open(&other);
    for (int trial = 0; trial < 100; trial++) {
        sl_point points[7];
        for (int i = 0; i < 7; i++)
            points[i] = random_point(&random, 10);
        sl_canvas_draw_polygon(sheet_blank(&sheet), points, 7, NULL);
        sheet_blank(&other);
        for (int i = 0; i < 7; i++)
            sl_canvas_draw_line(other.canvas, points[i].x, points[i].y, points[(i + 1) % 7].x,
                                points[(i + 1) % 7].y, NULL);
        FOR_EACH_PIXEL (x, y)
            assert_int_equal(strikes(&sheet, x, y), strikes(&other, x, y) > 0);
    }
    sheet_close(&sheet);
    sheet_close(&other);
}

TEST(markers_have_their_shapes) {
    static const int sizes[] = {
        [SL_MARKER_DOT] = 37,      [SL_MARKER_PLUS] = 13,    [SL_MARKER_CROSS] = 13,
        [SL_MARKER_ASTERISK] = 21, [SL_MARKER_CIRCLE] = 16,  [SL_MARKER_SQUARE] = 24,
        [SL_MARKER_DIAMOND] = 12,  [SL_MARKER_TRIANGLE] = 18};
    sheet_open(&sheet);
    for (int marker = 0; marker <= SL_MARKER_TRIANGLE; marker++) {
        sl_canvas_draw_markers(sheet_blank(&sheet),
                               (sl_point[]){{9, 9}, {9, 9}, {30, 30}, {INT_MAX, INT_MIN}}, 4,
                               marker, 3);
        assert_int_equal(total_strikes(&sheet), 2 * sizes[marker]);
    }
    sl_canvas_draw_markers(sheet_blank(&sheet), &(sl_point){9, 9}, 1, SL_MARKER_DOT,
                           SL_MAX_MARKER_RADIUS);
    assert_int_equal(total_strikes(&sheet), SIDE * SIDE);
    sl_canvas_draw_markers(sheet.canvas, &(sl_point){9, 9}, 1, SL_MARKER_DOT,
                           SL_MAX_MARKER_RADIUS + 1);
    assert_canvas_failed(sheet.canvas, SL_ERROR_LIMIT, "radius");
    sheet_close(&sheet);
}

TEST(bad_styles_draw_nothing_and_say_why) {
    double dashes[SL_MAX_LINE_DASHES + 1] = {0};
    sheet_open(&sheet);
    sl_canvas_draw_line(sheet.canvas, 0, 0, 9, 9, &SL_LINE_OPTIONS(.width = -1));
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "wide");
    sl_canvas_draw_line(sheet.canvas, 0, 0, 9, 9, &SL_LINE_OPTIONS(.method = 99));
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "sl_line_method");
    sl_canvas_draw_line(sheet.canvas, 0, 0, 9, 9,
                        &SL_LINE_OPTIONS(.dashes = dashes, .dash_count = 2));
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "all zero");
    sl_canvas_draw_line(sheet.canvas, 0, 0, 9, 9,
                        &SL_LINE_OPTIONS(.dashes = (double[]){3, NAN}, .dash_count = 2));
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "not finite");
    dashes[0] = 1;
    sl_canvas_draw_line(sheet.canvas, 0, 0, 9, 9,
                        &SL_LINE_OPTIONS(.dashes = dashes, .dash_count = SL_COUNT(dashes)));
    assert_canvas_failed(sheet.canvas, SL_ERROR_LIMIT, "at most 64");
    assert_int_equal(total_strikes(&sheet), 0);
    sl_canvas_draw_line(sheet.canvas, 0, 0, 9, 9,
                        &SL_LINE_OPTIONS(.dashes = dashes, .dash_count = SL_MAX_LINE_DASHES));
    assert_int_equal(total_strikes(&sheet), 10);
    sheet_close(&sheet);
}
