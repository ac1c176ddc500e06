#include <scanlight/paint.h>

#include "tests/primitives/sheet.h"

static struct sheet sheet, other;

TEST(worked_polygons_fill_the_listed_spans) {
    static const sl_point concave[] = {{2, 3}, {7, 1}, {13, 5}, {13, 11}, {7, 7}, {2, 9}};
    static const int spans[][3] = {{2, 5, 8},  {3, 2, 9},   {4, 2, 11},  {5, 2, 12},
                                   {6, 2, 12}, {7, 2, 6},   {7, 7, 12},  {8, 2, 4},
                                   {8, 9, 12}, {9, 10, 12}, {10, 12, 12}};
    static const sl_point stepped[] = {{2, 4}, {9, 4}, {9, 7}, {8, 7},
                                       {8, 9}, {4, 9}, {4, 7}, {2, 7}};
    sheet_open(&sheet);
    sl_canvas_fill_polygon(sheet.canvas, concave, SL_COUNT(concave), SL_FILL_EVEN_ODD);
    for (size_t i = 0; i < SL_COUNT(spans); i++)
        for (int x = spans[i][1]; x <= spans[i][2]; x++)
            assert_int_equal(strikes(&sheet, x, spans[i][0]), 1);
    assert_int_equal(total_strikes(&sheet), 66);
    sl_canvas_fill_polygon(sheet_blank(&sheet), stepped, SL_COUNT(stepped), SL_FILL_EVEN_ODD);
    assert_int_equal(total_strikes(&sheet), 29);
    sheet_close(&sheet);
}

TEST(worked_edge_table_predicts_the_fill) {
    static const sl_point points[] = {{10, 10}, {10, 16}, {16, 20}, {28, 10}, {28, 16}, {22, 10}};
    /* First row, row after the last, x in the first row, and ten times its step. */
    static const int table[][4] = {
        {10, 16, 10, 0}, {10, 16, 22, 10}, {10, 16, 28, 0}, {10, 20, 28, -12}, {16, 20, 10, 15}};
    sheet_open(&sheet);
    sl_canvas_fill_polygon(sheet.canvas, points, SL_COUNT(points), SL_FILL_EVEN_ODD);
    FOR_EACH_PIXEL (x, y) {
        int crossings = 0;
        for (size_t i = 0; i < SL_COUNT(table); i++)
            crossings += y >= table[i][0] && y < table[i][1] &&
                         10 * table[i][2] + (y - table[i][0]) * table[i][3] <= 10 * x;
        assert_int_equal(strikes(&sheet, x, y), crossings % 2);
    }
    sheet_close(&sheet);
}

TEST(middle_of_a_pentagram_is_wound_twice) {
    static const sl_point star[] = {{0, 10}, {6, -8}, {-10, 3}, {10, 3}, {-6, -8}};
    assert_int_equal(sl_winding_number(star, 5, (sl_point){0, 0}), -2);
    assert_true(sl_is_inside(star, 5, SL_FILL_NONZERO, (sl_point){0, 0}));
    assert_false(sl_is_inside(star, 5, SL_FILL_EVEN_ODD, (sl_point){0, 0}));
}

static int winding_by_cross_products(const sl_point *points, int count, int x, int y) {
    int winding = 0;
    for (int i = 0; i < count; i++) {
        sl_point a = points[i], b = points[(i + 1) % count];
        int64_t side = (int64_t)(b.x - a.x) * (y - a.y) - (int64_t)(b.y - a.y) * (x - a.x);
        winding += (a.y <= y && b.y > y && side > 0) - (b.y <= y && a.y > y && side < 0);
    }
    return winding;
}

TEST(fills_and_inside_tests_match_brute_force) {
    sl_random random = {8};
    sheet_open(&sheet);
    for (int trial = 0; trial < 160; trial++) {
        sl_point points[120];
        int count = trial % 40 == 39 ? 120 : 3 + trial % 7;
        for (int i = 0; i < count; i++) {
            points[i] = random_point(&random, trial % 3 == 2 ? 1000000000 : 10);
            if (trial % 3 == 2 && i % 2)
                points[i] = (sl_point){SIDE - points[i - 1].x + i, SIDE - points[i - 1].y};
        }
        sl_fill_rule rule = trial % 2 ? SL_FILL_EVEN_ODD : SL_FILL_NONZERO;
        sl_canvas_fill_polygon(sheet_blank(&sheet), points, count, rule);
        FOR_EACH_PIXEL (x, y) {
            int winding = winding_by_cross_products(points, count, x, y);
            assert_int_equal(strikes(&sheet, x, y),
                             rule == SL_FILL_EVEN_ODD ? winding & 1 : winding != 0);
            if ((x + y) % 5 == 0)
                assert_int_equal(sl_winding_number(points, count, (sl_point){x, y}), winding);
        }
    }
    sheet_close(&sheet);
}

TEST(shared_edges_are_drawn_exactly_once) {
    static const int reaches[] = {1, 1000, INT_MAX - SIDE};
    sl_random random = {9};
    sheet_open(&sheet);
    for (int trial = 0; trial < 90; trial++) {
        int low = -reaches[trial % 3], high = SIDE + reaches[trial % 3];
        sl_point hub = random_point(&random, 0), cut = random_point(&random, reaches[trial % 3]);
        sl_point rim[] = {{low, low},    {cut.x, low}, {high, low},
                          {high, cut.y}, {high, high}, {low, high}};
        sheet_blank(&sheet);
        for (int i = 0; i < 6; i++) {
            sl_point corners[] = {rim[i], hub, rim[(i + 1) % 6]};
            if (sl_random_int(&random, 0, 1))
                sl_canvas_fill_triangle(sheet.canvas, corners, NULL);
            else
                sl_canvas_fill_polygon(sheet.canvas, corners, 3, SL_FILL_NONZERO);
        }
        FOR_EACH_PIXEL (x, y)
            assert_int_equal(strikes(&sheet, x, y), 1);
    }
    sheet_close(&sheet);
}

TEST(contours_make_holes_by_the_rule) {
    static const sl_point points[] = {{0, 0}, {20, 0}, {20, 20}, {0, 20},
                                      {5, 5}, {10, 5}, {10, 10}, {5, 10}};
    sheet_open(&sheet);
    sl_canvas_fill_contours(sheet.canvas, points, (size_t[]){4, 0, 4}, 3, SL_FILL_EVEN_ODD);
    assert_int_equal(total_strikes(&sheet), 375);
    sl_canvas_fill_contours(sheet_blank(&sheet), points, (size_t[]){4, 4}, 2, SL_FILL_NONZERO);
    sl_canvas_fill_polygon(sheet.canvas, NULL, 0, SL_FILL_NONZERO);
    assert_int_equal(total_strikes(&sheet), 400);
    sheet_close(&sheet);
}

TEST(triangle_colors_are_linear) {
    sheet_open(&sheet);
    sl_canvas_fill_triangle(sheet.canvas, (sl_point[]){{0, 40}, {0, 0}, {40, 0}},
                            (sl_color[]){SL_RGB(0, 120, 1), SL_RGB(0, 0, 1), SL_RGB(200, 0, 1)});
    FOR_EACH_PIXEL (x, y)
        assert_int_equal(sheet.pixels[y][x] & 0xffffff,
                         x + y < 40 ? 5 * x << 16 | 3 * y << 8 | 1 : 0);
    sheet_close(&sheet);
}

TEST(eight_connected_fill_leaks_through_a_diagonal_outline) {
    for (int trial = 0; trial < 4; trial++) {
        uint8_t grid[25] = {[2] = 255,  [6] = 255,  [8] = 255,  [10] = 255,
                            [14] = 255, [16] = 255, [18] = 255, [22] = 255};
        sl_surface *surface =
            MADE(sl_surface_wrap(test_context(), grid, 5, 5, 5, SL_FORMAT_GRAY8, &test_error));
        sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
        sl_canvas_set_color(canvas, SL_RGB(9, 9, 9));
        if (trial < 2)
            sl_canvas_flood_fill(canvas, 2, 2, trial % 2);
        else
            sl_canvas_boundary_fill(canvas, 2, 2, SL_RGB(255, 255, 255), trial % 2);
        int filled = 0;
        for (int i = 0; i < 25; i++)
            filled += grid[i] == 9;
        assert_int_equal(filled, trial % 2 ? 17 : 5);
        sl_canvas_destroy(canvas);
        sl_surface_destroy(surface);
    }
}

enum {
    FIELD = 300,
    FILLED = 200
};

static void fill_by_queue(uint8_t *field, bool is_boundary, bool corners) {
    static int queue[FIELD * FIELD];
    int count = 0;
    field[queue[count++] = FIELD * FIELD / 2 + FIELD / 2] = FILLED;
    for (int head = 0; head < count; head++) {
        for (int i = corners ? 0 : 1; i < 9; i += corners ? 1 : 2) {
            int x = queue[head] % FIELD + i % 3 - 1, y = queue[head] / FIELD + i / 3 - 1;
            if (x >= 0 && y >= 0 && x < FIELD && y < FIELD && field[y * FIELD + x] <= is_boundary)
                field[queue[count++] = y * FIELD + x] = FILLED;
        }
    }
}

/* Noise this large has far more spans waiting than the stack holds. */
TEST(seed_fills_match_a_queue_on_noise) {
    static uint8_t field[FIELD * FIELD], expected[FIELD * FIELD];
    sl_random random = {10};
    sl_surface *surface = MADE(
        sl_surface_wrap(test_context(), field, FIELD, FIELD, FIELD, SL_FORMAT_GRAY8, &test_error));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_canvas_set_color(canvas, SL_RGB(FILLED, FILLED, FILLED));
    for (int trial = 0; trial < 8; trial++) {
        for (int i = 0; i < FIELD * FIELD; i++) {
            int roll = sl_random_int(&random, 0, 99);
            field[i] = roll < 12 + 4 * trial ? 255 : roll > 95;
        }
        memset(field + FIELD * FIELD / 2 + FIELD / 2, 0, 20);
        memcpy(expected, field, sizeof field);
        fill_by_queue(expected, trial & 2, trial & 1);
        if (trial & 2)
            sl_canvas_boundary_fill(canvas, FIELD / 2, FIELD / 2, SL_RGB(255, 255, 255), trial & 1);
        else
            sl_canvas_flood_fill(canvas, FIELD / 2, FIELD / 2, trial & 1);
        assert_true(memcmp(field, expected, sizeof field) == 0);
    }
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
}

TEST(flood_with_the_old_color_or_a_pattern_that_holds_it_ends) {
    sheet_open(&sheet);
    sheet_open(&other);
    sl_canvas_reset(sheet.canvas);
    sl_canvas_reset(other.canvas);
    sl_canvas_set_color(sheet.canvas, SL_RGB(0, 0, 0));
    sl_canvas_flood_fill(sheet.canvas, 3, 3, SL_CONNECT_8);
    sl_canvas_flood_fill(sheet.canvas, -1, INT_MAX, SL_CONNECT_8);
    assert_same_sheets(&sheet, &other);

    /* The unused byte of a pixel is no part of its color. */
    sheet.pixels[9][9] = 0x12000000;
    sl_canvas_set_hatch(sheet.canvas, SL_HATCH_CROSS, 3, SL_RGB(0, 0, 1), SL_RGB(0, 0, 0));
    sl_canvas_set_hatch(other.canvas, SL_HATCH_CROSS, 3, SL_RGB(0, 0, 1), SL_RGB(0, 0, 0));
    sl_canvas_flood_fill(sheet.canvas, 9, 9, SL_CONNECT_4);
    sl_canvas_fill_rect(other.canvas, (sl_rect){0, 0, SIDE, SIDE});
    assert_same_sheets(&sheet, &other);
    assert_int_equal(total_strikes(&sheet), SIDE * SIDE * 5 / 9);
    sheet_close(&sheet);
    sheet_close(&other);
}
