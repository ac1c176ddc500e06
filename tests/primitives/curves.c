#include <stdlib.h>

#include <scanlight/conic.h>

#include "tests/primitives/sheet.h"

enum {
    MIDDLE = SIDE / 2
};

static struct sheet sheet, other;

static void check_quadrant(const sl_point *pixels, size_t count) {
    int total = 0;
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(strikes(&sheet, MIDDLE + pixels[i].x, MIDDLE + pixels[i].y), 1);
        total += (pixels[i].x ? 2 : 1) * (pixels[i].y ? 2 : 1);
    }
    assert_int_equal(total_strikes(&sheet), total);
}

TEST(worked_circle_and_ellipses_light_the_listed_pixels) {
    static const sl_point octant[] = {{0, 10}, {1, 10}, {2, 10}, {3, 10},
                                      {4, 9},  {5, 9},  {6, 8},  {7, 7}};
    static const sl_point wide[] = {{0, 6}, {1, 6}, {2, 6}, {3, 6}, {4, 5}, {5, 5},
                                    {6, 4}, {7, 3}, {8, 2}, {8, 1}, {8, 0}};
    static const sl_point tall[] = {{0, 7}, {1, 7}, {2, 6}, {2, 5}, {2, 4},
                                    {3, 3}, {3, 2}, {3, 1}, {3, 0}};
    sheet_open(&sheet);
    for (int method = 0; method < SL_CIRCLE_POLAR; method++) {
        sl_canvas_draw_circle(sheet_blank(&sheet), MIDDLE, MIDDLE, 10, method);
        for (size_t i = 0; i < SL_COUNT(octant); i++)
            assert_int_equal(strikes(&sheet, MIDDLE + octant[i].x, MIDDLE + octant[i].y), 1);
        assert_int_equal(total_strikes(&sheet), 56);
    }
    for (int method = 0; method < SL_ELLIPSE_POLAR; method++) {
        sl_canvas_draw_ellipse(sheet_blank(&sheet), MIDDLE, MIDDLE, 8, 6, method);
        check_quadrant(wide, SL_COUNT(wide));
        sl_canvas_draw_ellipse(sheet_blank(&sheet), MIDDLE, MIDDLE, 3, 7, method);
        check_quadrant(tall, SL_COUNT(tall));
    }
    sheet_close(&sheet);
}

/* The circle passes between the points half a pixel inward and outward, along the nearer axis. */
static bool is_on_circle(int64_t x, int64_t y, int64_t radius) {
    int64_t low = SL_MIN(llabs(x), llabs(y)), high = SL_MAX(llabs(x), llabs(y));
    int64_t excess = low * low + high * high - radius * radius;
    return radius == 0 ? high == 0 : excess - high < 0 && excess + high >= 0;
}

/* The center of an oval that passes through the middle of the sheet. */
static sl_point center_for(sl_random *random, int a, int b) {
    double angle = sl_random_int(random, 0, 2) ? sl_random_real(random, 0, 7)
                                               : sl_random_int(random, 0, 7) * SL_PI / 4;
    return a < MIDDLE && b < MIDDLE
               ? (sl_point){MIDDLE, MIDDLE}
               : (sl_point){MIDDLE + (int)(a * cos(angle)), MIDDLE + (int)(b * sin(angle))};
}

TEST(circles_match_the_definition_up_to_a_radius_of_two_billion) {
    sl_random random = {3};
    sheet_open(&sheet);
    for (int trial = 0; trial < 200; trial++) {
        int radius =
            trial < 100 ? trial : sl_random_int(&random, 100, trial % 2 ? 2000000000 : 9000);
        sl_point center = center_for(&random, radius, radius);
        for (int method = 0; method < SL_CIRCLE_POLAR; method++) {
            sl_canvas_draw_circle(sheet_blank(&sheet), center.x, center.y, radius, method);
            FOR_EACH_PIXEL (x, y)
                if (strikes(&sheet, x, y) != is_on_circle(x - center.x, y - center.y, radius))
                    fail_msg("radius %d, method %d, at (%d, %d)", radius, method, x, y);
        }
    }
    sheet_close(&sheet);
}

static void put_mirrored(sl_point center, int64_t x, int64_t y) {
    for (int i = 0; i < 4; i++) {
        int64_t column = center.x + (i & 1 ? x : -x), row = center.y + (i & 2 ? y : -y);
        if (column >= 0 && column < SIDE && row >= 0 && row < SIDE)
            other.pixels[row][column] = 0xff0001;
    }
}

/* The whole walk, with the equation evaluated afresh at every midpoint. */
static void textbook_ellipse(sl_point center, int64_t a, int64_t b) {
    int64_t x = 0, y = b, aa = a * a, bb = b * b;
    memset(other.pixels, 0, sizeof other.pixels);
    for (; aa * (2 * y - 1) > 2 * bb * (x + 1); x++) {
        put_mirrored(center, x, y);
        y -= 4 * bb * (x + 1) * (x + 1) + aa * (2 * y - 1) * (2 * y - 1) >= 4 * aa * bb;
    }
    for (; y > 0; y--) {
        put_mirrored(center, x, y);
        x += bb * (2 * x + 1) * (2 * x + 1) + 4 * aa * (y - 1) * (y - 1) < 4 * aa * bb;
    }
    for (; x <= a; x++)
        put_mirrored(center, x, 0);
}

TEST(ellipses_match_the_textbook_walk_wherever_the_screen_cuts_in) {
    sl_random random = {4};
    sheet_open(&sheet);
    for (int trial = 0; trial < MIDDLE * MIDDLE + 400; trial++) {
        bool is_small = trial < MIDDLE * MIDDLE;
        int a = is_small ? trial % MIDDLE : sl_random_int(&random, 0, trial % 3 ? 20000 : 60);
        int b = is_small ? trial / MIDDLE : sl_random_int(&random, 0, trial % 2 ? 20000 : 60);
        sl_point center = center_for(&random, a, b);
        textbook_ellipse(center, a, b);
        for (int method = SL_ELLIPSE_MIDPOINT; method <= SL_ELLIPSE_POLYNOMIAL; method++) {
            sl_canvas_draw_ellipse(sheet_blank(&sheet), center.x, center.y, a, b, method);
            assert_same_sheets(&sheet, &other);
        }
    }
    sheet_close(&sheet);
}

TEST(huge_ellipses_stay_on_the_curve_without_gaps) {
    sl_random random = {5};
    sheet_open(&sheet);
    for (int trial = 0; trial < 90; trial++) {
        int a = sl_random_int(&random, 1000000, 2000000000),
            b = sl_random_int(&random, 1000000, 2000000000);
        sl_point center = center_for(&random, a, b);
        sl_canvas_draw_ellipse(sheet_blank(&sheet), center.x, center.y, a, b, 1 + trial % 3);
        assert_int_equal(count_pieces(&sheet), 1);
        assert_true(total_strikes(&sheet) >= SIDE - 4);
        FOR_EACH_PIXEL (x, y) {
            double u = (x - (double)center.x) / a, v = (y - (double)center.y) / b;
            if (strikes(&sheet, x, y))
                assert_near((u * u + v * v - 1) / (2 * hypot(u / a, v / b)), 0, 0.71);
        }
    }
    sheet_close(&sheet);
}

TEST(every_ellipse_reaches_its_tips_and_holds_water) {
    sheet_open(&sheet);
    for (int trial = 0; trial < 22 * 22; trial++) {
        int a = trial % 22, b = trial / 22;
        for (int method = SL_ELLIPSE_DEFAULT; method <= SL_ELLIPSE_POLAR;
             method += SL_ELLIPSE_POLAR) {
            sl_canvas_draw_ellipse(sheet_blank(&sheet), MIDDLE, MIDDLE, a, b, method);
            assert_int_equal(strikes(&sheet, MIDDLE + a, MIDDLE), 1);
            assert_int_equal(strikes(&sheet, MIDDLE, MIDDLE - b), 1);
            assert_int_equal(strikes(&sheet, MIDDLE + a + 1, MIDDLE), 0);
            assert_int_equal(count_pieces(&sheet), 1);
            assert_false(leaks_from(&sheet, MIDDLE, MIDDLE));
        }
    }
    sheet_close(&sheet);
}

/* `other` holds each row of `sheet` filled from its first struck pixel to its last. */
static void assert_other_is_filled_outline(void) {
    for (int y = 0; y < SIDE; y++) {
        int first = 0, last = SIDE - 1;
        while (first < SIDE && !strikes(&sheet, first, y))
            first++;
        while (last >= 0 && !strikes(&sheet, last, y))
            last--;
        for (int x = 0; x < SIDE; x++) {
            assert_int_equal(strikes(&other, x, y), x >= first && x <= last);
            assert_true(strikes(&sheet, x, y) <= 1);
        }
    }
}

TEST(filled_shapes_are_their_outlines_and_all_inside) {
    sheet_open(&sheet);
    sheet_open(&other);
    for (int trial = 0; trial < 22 * 22; trial++) {
        int a = trial % 22, b = trial / 22;
        sl_canvas_draw_ellipse(sheet_blank(&sheet), MIDDLE, MIDDLE, a, b, SL_ELLIPSE_DEFAULT);
        sl_canvas_fill_ellipse(sheet_blank(&other), MIDDLE, MIDDLE, a, b);
        assert_other_is_filled_outline();
        sl_canvas_draw_arc(sheet_blank(&other), (sl_arc){MIDDLE, MIDDLE, a, b, 1, 9},
                           SL_ARC_SECTOR);
        assert_same_sheets(&sheet, &other);

        sl_canvas_draw_rotated_ellipse(sheet_blank(&sheet), MIDDLE, MIDDLE, a, b, trial * 0.37);
        sl_canvas_fill_rotated_ellipse(sheet_blank(&other), MIDDLE, MIDDLE, a, b, trial * 0.37);
        assert_other_is_filled_outline();
        assert_int_equal(count_pieces(&sheet), 1);
        assert_false(leaks_from(&sheet, MIDDLE, MIDDLE));

        sl_rect rect = {3, 3, 2 * a + trial % 2, 2 * b + 1};
        sl_canvas_draw_rounded_rect(sheet_blank(&sheet), rect, trial % 13);
        sl_canvas_fill_rounded_rect(sheet_blank(&other), rect, trial % 13);
        assert_other_is_filled_outline();
    }
    sheet_close(&sheet);
    sheet_close(&other);
}

TEST(rectangles_lose_only_their_corners_to_rounding) {
    sheet_open(&sheet);
    sheet_open(&other);
    sl_canvas_draw_rect(sheet.canvas, (sl_rect){2, 3, 10, 6});
    assert_int_equal(total_strikes(&sheet), 28);
    assert_true(strikes(&sheet, 2, 3) && strikes(&sheet, 11, 8));
    sl_canvas_draw_rounded_rect(sheet_blank(&sheet), (sl_rect){2, 3, 30, 25}, 10);
    assert_int_equal(total_strikes(&sheet), 56 + 2 * 9 + 2 * 4);
    sl_canvas_fill_rounded_rect(sheet_blank(&sheet), (sl_rect){4, 4, 21, 21}, INT_MAX);
    sl_canvas_fill_circle(other.canvas, 14, 14, 10);
    assert_same_sheets(&sheet, &other);
    sl_canvas_draw_rect(sheet_blank(&sheet), (sl_rect){5, 5, INT_MAX, INT_MAX});
    assert_int_equal(total_strikes(&sheet), 2 * (SIDE - 5) - 1);
    sl_canvas_fill_circle(sheet_blank(&sheet), 5, 5, INT_MAX);
    sl_canvas_fill_circle(sheet.canvas, 5, 5, -1);
    sl_canvas_fill_ellipse(sheet.canvas, INT_MAX, INT_MIN, INT_MAX, INT_MAX - 1);
    assert_int_equal(total_strikes(&sheet), SIDE * SIDE);
    sheet_close(&sheet);
    sheet_close(&other);
}

TEST(rotated_ellipse_lies_on_the_true_curve_and_reaches_its_tips) {
    sheet_open(&sheet);
    for (int trial = 1; trial < 40; trial++) {
        double angle = trial * 0.21, a = 20, b = trial % 12;
        sl_canvas_draw_rotated_ellipse(sheet_blank(&sheet), MIDDLE, MIDDLE, (int)a, (int)b, angle);
        double nearest[SIDE][SIDE];
        FOR_EACH_PIXEL (x, y)
            nearest[y][x] = INFINITY;
        for (int step = 0; step < 1000; step++) {
            double u = a * cos(step * SL_PI / 500), v = b * sin(step * SL_PI / 500),
                   least = INFINITY;
            sl_vec2 point = {MIDDLE + u * cos(angle) - v * sin(angle),
                             MIDDLE + u * sin(angle) + v * cos(angle)};
            for (int i = 0; i < 9; i++) {
                int x = (int)round(point.x) + i % 3 - 1, y = (int)round(point.y) + i / 3 - 1;
                double distance = sl_vec2_distance(point, sl_vec2_make(x, y));
                nearest[y][x] = fmin(nearest[y][x], distance);
                least = strikes(&sheet, x, y) ? fmin(least, distance) : least;
            }
            assert_true(least < 1.42);
        }
        FOR_EACH_PIXEL (x, y)
            assert_true(!strikes(&sheet, x, y) || nearest[y][x] < 0.75);
    }
    sheet_close(&sheet);
}

TEST(slices_of_a_pie_cover_it_exactly_once) {
    sl_random random = {6};
    sheet_open(&sheet);
    sheet_open(&other);
    for (int trial = 0; trial < 200; trial++) {
        sl_arc arc = {MIDDLE, MIDDLE, sl_random_int(&random, 0, 22), sl_random_int(&random, 0, 22)};
        bool filled = trial % 2, eighths = trial % 4 < 2;
        double first =
            eighths ? sl_random_int(&random, -20, 20) * SL_PI / 4 : sl_random_real(&random, -9, 9);
        sheet_blank(&sheet);
        arc.end = first;
        while (arc.end < first + 2 * SL_PI) {
            arc.start = arc.end;
            double sweep =
                eighths ? sl_random_int(&random, 0, 5) * SL_PI / 4 : sl_random_real(&random, 0, 4);
            arc.end = fmin(arc.start + sweep, first + 2 * SL_PI);
            if (filled)
                sl_canvas_fill_arc(sheet.canvas, arc, SL_ARC_SECTOR);
            else
                sl_canvas_draw_arc(sheet.canvas, arc, SL_ARC_OPEN);
        }
        if (filled)
            sl_canvas_fill_ellipse(sheet_blank(&other), MIDDLE, MIDDLE, arc.a, arc.b);
        else
            sl_canvas_draw_ellipse(sheet_blank(&other), MIDDLE, MIDDLE, arc.a, arc.b,
                                   SL_ELLIPSE_DEFAULT);
        assert_same_sheets(&sheet, &other);
    }
    sheet_close(&sheet);
    sheet_close(&other);
}

TEST(sectors_and_chords_hold_the_right_pixels_and_their_outlines_are_closed) {
    sl_random random = {7};
    sheet_open(&sheet);
    sheet_open(&other);
    sl_canvas_fill_ellipse(other.canvas, MIDDLE, MIDDLE, 21, 15);
    for (int trial = 0; trial < 200; trial++) {
        double start = sl_random_real(&random, -7, 7), sweep = sl_random_real(&random, 1.6, 6),
               middle = start + sweep / 2;
        sl_arc arc = {MIDDLE, MIDDLE, 21, 15, start + sweep, start};
        sl_arc_closure closure = trial % 2 ? SL_ARC_CHORD : SL_ARC_SECTOR;
        sl_canvas_fill_arc(sheet_blank(&sheet), arc, closure);
        FOR_EACH_PIXEL (x, y) {
            double u = (x - MIDDLE) / 21.0, v = (y - MIDDLE) / 15.0;
            bool inside = closure == SL_ARC_CHORD
                              ? u * cos(middle) + v * sin(middle) >= cos(sweep / 2)
                              : fabs(remainder(atan2(v, u) - middle, 2 * SL_PI)) < sweep / 2;
            assert_int_equal(strikes(&sheet, x, y), inside && strikes(&other, x, y));
        }
        sl_canvas_draw_arc(sheet_blank(&sheet), arc, closure);
        assert_false(leaks_from(&sheet, MIDDLE + (int)round(18 * cos(middle)),
                                MIDDLE + (int)round(13 * sin(middle))));
    }
    sl_canvas_draw_arc(sheet.canvas, (sl_arc){1, 1, 5, 5, 0, NAN}, SL_ARC_OPEN);
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "finite angles");
    sheet_close(&sheet);
    sheet_close(&other);
}

TEST(conics_are_classified_and_drawn_with_their_branches) {
    static const struct {
        sl_conic conic;
        sl_conic_kind kind;
        int pieces, pixels;
    } cases[] = {
        {{1, 0, 1, -48, -48, 1052}, SL_CONIC_CIRCLE, 1, 56},
        {{1, 0, 1, -48, -48, 1152}, SL_CONIC_POINT, 1, 1},
        {{1, 0, 1, -48, -48, 1153}, SL_CONIC_EMPTY, 0, 0},
        {{0, 0, 0, 1, -1, 0}, SL_CONIC_LINE, 1, SIDE},
        {{1, -2, 1, 0, 0, 0}, SL_CONIC_LINE, 1, SIDE},
        {{1, 0, 0, -30, 0, 200}, SL_CONIC_PARALLEL_LINES, 2, 2 * SIDE},
        {{1, 0, 0, -30, 0, 300}, SL_CONIC_EMPTY, 0, 0},
        {{0, 1, 0, -20, -10, 200}, SL_CONIC_CROSSING_LINES, 1, 2 * SIDE - 1},
        {{0, 1, 0, -20, -10, 180}, SL_CONIC_HYPERBOLA, 2, -1},
        {{1, 0, 0, -48, -8, 600}, SL_CONIC_PARABOLA, 1, -1},
        {{0, 0, 0, 0, 0, 0}, SL_CONIC_PLANE, 0, 0},
        {{0, 0, 0, 0, 0, 1}, SL_CONIC_EMPTY, 0, 0},
    };
    sheet_open(&sheet);
    for (size_t i = 0; i < 3 * SL_COUNT(cases); i++) {
        double factor = (double[]){1, -0x1p600, 0.1}[i % 3];
        sl_conic c = cases[i / 3].conic;
        c = (sl_conic){c.a * factor, c.b * factor, c.c * factor,
                       c.d * factor, c.e * factor, c.f * factor};
        assert_int_equal(sl_conic_classify(c), cases[i / 3].kind);
        sl_canvas_draw_conic(sheet_blank(&sheet), c);
        assert_int_equal(count_pieces(&sheet), cases[i / 3].pieces);
        if (cases[i / 3].pixels >= 0)
            assert_int_equal(total_strikes(&sheet), cases[i / 3].pixels);
    }
    sl_canvas_draw_conic(sheet.canvas, (sl_conic){.a = NAN});
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "finite");
    sheet_close(&sheet);
}

static bool is_struck_near(sl_vec2 origin, double angle, double u, double v) {
    sl_vec2 point = {origin.x + u * cos(angle) - v * sin(angle),
                     origin.y + u * sin(angle) + v * cos(angle)};
    for (int i = 0; i < 4; i++)
        if (strikes(&sheet, (int)point.x + i % 2, (int)point.y + i / 2))
            return true;
    return false;
}

TEST(turned_conics_keep_their_kind_and_pass_through_their_points) {
    sl_vec2 origin = {23.3, 24.1};
    sheet_open(&sheet);
    for (int step = 0; step < 48; step++) {
        double angle = step * SL_PI / 24, b = 0.1 + step % 9;
        sl_conic ellipse = sl_conic_ellipse(origin, 18, b, angle);
        assert_int_equal(sl_conic_classify(ellipse), SL_CONIC_ELLIPSE);
        sl_canvas_draw_conic(sheet_blank(&sheet), ellipse);
        assert_int_equal(count_pieces(&sheet), 1);
        assert_true(is_struck_near(origin, angle, -18, 0) && is_struck_near(origin, angle, 0, b));

        sl_conic parabola = sl_conic_parabola(origin, 3, angle);
        assert_int_equal(sl_conic_classify(parabola), SL_CONIC_PARABOLA);
        sl_canvas_draw_conic(sheet_blank(&sheet), parabola);
        assert_true(is_struck_near(origin, angle, 0, 0) && is_struck_near(origin, angle, 12, -12));

        sl_conic hyperbola = sl_conic_hyperbola(origin, 6, 8, angle);
        assert_int_equal(sl_conic_classify(hyperbola), SL_CONIC_HYPERBOLA);
        sl_canvas_draw_conic(sheet_blank(&sheet), hyperbola);
        assert_true(is_struck_near(origin, angle, -6, 0) && is_struck_near(origin, angle, 7.5, 6));
        assert_int_equal(sl_conic_classify(sl_conic_parabola(origin, 0, angle)), SL_CONIC_LINE);
    }
    sheet_close(&sheet);
}

TEST(circle_through_three_points) {
    sl_vec2 center;
    double radius;
    assert_ok(sl_circle_through_points((sl_vec2[]){{1, 2}, {3, 0}, {0, -4}}, &center, &radius,
                                       &test_error));
    assert_vec2_near(center, 0.071428571, -0.928571429, 1e-8);
    assert_near(radius, 3.072259024, 1e-8);
    assert_fails(sl_circle_through_points((sl_vec2[]){{0, 0}, {0.1, 0.3}, {0.7, 2.1}}, &center,
                                          &radius, &test_error),
                 SL_ERROR_GEOMETRY, "on a line");
}
