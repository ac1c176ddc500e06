#include "tests/canvas/sheet.h"

enum {
    MOST_VERTICES = 64
};

/* Keeps the part of a polygon where `side` times (x or y, less `limit`) is not positive. */
static int cut_polygon(sl_vec2 *points, int count, bool vertical, double limit, double side) {
    sl_vec2 kept[MOST_VERTICES];
    int length = 0;
    for (int i = 0; i < count; i++) {
        sl_vec2 a = points[i], b = points[(i + 1) % count];
        double from = side * ((vertical ? a.y : a.x) - limit);
        double to = side * ((vertical ? b.y : b.x) - limit);
        if (from <= 0)
            kept[length++] = a;
        if ((from <= 0) != (to <= 0))
            kept[length++] = sl_vec2_lerp(a, b, from / (from - to));
    }
    for (int i = 0; i < length; i++)
        points[i] = kept[i];
    return length;
}

static double true_coverage(const sl_vec2 *polygon, int count, int x, int y) {
    sl_vec2 part[MOST_VERTICES];
    for (int i = 0; i < count; i++)
        part[i] = sl_vec2_sub(polygon[i], (sl_vec2){x, y});
    for (int side = 0; side < 4; side++)
        count = cut_polygon(part, count, side / 2, side % 2, side % 2 ? 1 : -1);
    double area = 0;
    for (int i = 0; i < count; i++)
        area += sl_vec2_cross(part[i], part[(i + 1) % count]) / 2;
    return fabs(area);
}

/* Vertices in order around a point make a polygon that does not cross itself. */
static void random_star(sl_random *random, sl_vec2 center, double reach, sl_vec2 *points,
                        int count) {
    double direction = sl_random_bits(random) & 1 ? 1 : -1;
    for (int i = 0; i < count; i++) {
        double angle = direction * 2 * SL_PI * (i + sl_random_real(random, 0, 0.9)) / count;
        double radius = i % 2 ? sl_random_real(random, 0, 20) : sl_random_real(random, 0, reach);
        points[i] = (sl_vec2){center.x + radius * cos(angle), center.y + radius * sin(angle)};
    }
}

static void assert_true_area(sheet *s, const sl_vec2 *points, int count, sl_fill_rule rule) {
    sl_canvas_clear(s->canvas, 0);
    sl_path_clear(s->path);
    sl_path_add_polygon(s->path, points, (size_t)count);
    sl_canvas_fill_path(s->canvas, s->path, rule);
    for (int y = 0; y < s->height; y++)
        for (int x = 0; x < s->width; x++)
            assert_near(alpha_at(s, x, y), 255 * true_coverage(points, count, x, y), 1.5);
}

TEST(coverage_of_simple_polygons_is_their_true_area) {
    const double reaches[] = {2, 15, 15, 60, 1e4, 1e9};
    sl_random random = {4};
    sheet s = sheet_open(45, 40, SL_FORMAT_A8);
    for (int round = 0; round < 240; round++) {
        sl_vec2 points[12];
        int count = sl_random_int(&random, 4, 12);
        random_star(&random, random_point(&random, 10, 30), reaches[round % 6], points, count);
        for (int i = 0; round % 5 == 0 && i < count; i++)
            points[i] = (sl_vec2){floor(points[i].x * 64) / 64, floor(points[i].y * 64) / 64};
        assert_true_area(&s, points, count, round / 6 % 2 ? SL_FILL_EVEN_ODD : SL_FILL_NONZERO);
    }
    sheet_close(&s);
}

TEST(coverage_stays_true_across_the_largest_surface) {
    const double far = SL_MAX_SURFACE_SIZE;
    sheet wide = sheet_open(SL_MAX_SURFACE_SIZE, 3, SL_FORMAT_A8);
    sheet tall = sheet_open(3, SL_MAX_SURFACE_SIZE, SL_FORMAT_A8);
    assert_true_area(&wide, (sl_vec2[]){{0, 0.1}, {far, 1.7}, {far - 0.3, 3}}, 3, SL_FILL_NONZERO);
    assert_true_area(&tall, (sl_vec2[]){{0.1, 0}, {1.7, far}, {3, far - 0.3}}, 3, SL_FILL_NONZERO);
    sheet_close(&wide);
    sheet_close(&tall);
}

TEST(circles_have_their_true_area_and_outline) {
    sheet s = sheet_open(220, 220, SL_FORMAT_A8);
    for (int size = 0; size < 5; size++) {
        double radius = 1.2 * pow(3, size);
        sl_canvas_clear(s.canvas, 0);
        sl_path_clear(s.path);
        sl_path_add_circle(s.path, 110.3, 109.6, radius);
        sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
        assert_near(painted_area(&s) / (2 * SL_PI * radius), radius / 2, 0.005);
        for (int i = 0; i < 220 * 220; i++) {
            int x = i % 220, y = i / 220;
            double outside = hypot(x + 0.5 - 110.3, y + 0.5 - 109.6) - radius;
            if (fabs(outside) > 0.8)
                assert_int_equal(alpha_at(&s, x, y), outside < 0 ? 255 : 0);
        }
    }
    sheet_close(&s);
}

TEST(fill_rules_differ_where_contours_nest) {
    sheet s = sheet_open(5, 1, SL_FORMAT_A8);
    sheet_fill(&s, "M0 0H5V1H0z M1.25 0H4V1H1.25z", SL_FILL_NONZERO);
    assert_picture(&s, "#####");
    sl_canvas_clear(s.canvas, 0);
    sl_canvas_fill_path(s.canvas, s.path, SL_FILL_EVEN_ODD);
    assert_picture(&s, "#1..#");
    sheet_fill(&s, "M0 0H5V1H0z M1.25 0V1H4V0z", SL_FILL_NONZERO);
    assert_picture(&s, "#1..#");
    sheet_close(&s);
}

TEST(thousands_of_contours_in_one_place_still_fill) {
    sheet s = sheet_open(3, 1, SL_FORMAT_A8);
    for (int i = 0; i < 4096; i++)
        sl_path_add_rect(s.path, 1, 0, 1, 1);
    sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
    assert_picture(&s, ".#.");
    sheet_close(&s);
}

TEST(triangles_that_share_edges_add_up_to_whole_pixels_in_every_mode) {
    sl_random random = {5};
    sheet s = sheet_open(40, 40, SL_FORMAT_A8);
    sl_canvas_set_operator(s.canvas, SL_OPERATOR_ADD);
    sl_canvas_set_color(s.canvas, 0x80ffffff);
    for (int round = 0; round < 30; round++) {
        const sl_vec2 corners[] = {{-3, -3}, {44, -1}, {40, 40}, {-20, 41}};
        sl_vec2 hub = round < 9 ? (sl_vec2){10.5, 10.5 + round} : random_point(&random, 0, 40);
        sl_canvas_set_antialias(s.canvas, (sl_antialias)(round % 3));
        sl_canvas_clear(s.canvas, 0);
        for (int i = 0; i < 4; i++) {
            sl_path_clear(s.path);
            sl_path_add_polygon(s.path, (sl_vec2[]){hub, corners[i], corners[(i + 1) % 4]}, 3);
            sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
        }
        for (int i = 0; i < 1600; i++)
            assert_near(alpha_at(&s, i % 40, i / 40), 128, round % 3 == SL_ANTIALIAS_NONE ? 0 : 2);
    }
    sheet_close(&s);
}

TEST(without_antialiasing_a_fill_is_the_pixels_whose_centers_it_contains) {
    sl_random random = {6};
    sheet s = sheet_open(30, 30, SL_FORMAT_A8);
    sl_canvas_set_antialias(s.canvas, SL_ANTIALIAS_NONE);
    for (int round = 0; round < 60; round++) {
        sl_fill_rule rule = round % 2;
        sl_canvas_clear(s.canvas, 0);
        sl_path_clear(s.path);
        /* On halves, so that many centers lie right on an edge. */
        for (int i = 0; i < 8; i++)
            sl_path_line_to(s.path, sl_random_int(&random, 0, 60) / 2.0,
                            sl_random_int(&random, 0, 60) / 2.0);
        sl_canvas_fill_path(s.canvas, s.path, rule);
        for (int y = 0; y < 30; y++)
            for (int x = 0; x < 30; x++)
                assert_int_equal(alpha_at(&s, x, y),
                                 255 * sl_path_contains(s.path, (sl_vec2){x + 0.5, y + 0.5}, rule));
    }
    sheet_close(&s);
}

TEST(pixel_phasing_moves_edges_in_quarters) {
    sheet s = sheet_open(8, 8, SL_FORMAT_A8);
    sl_canvas_set_antialias(s.canvas, SL_ANTIALIAS_PHASING);
    sheet_fill(&s, "M0 0H8V2L0 1z", SL_FILL_NONZERO);
    assert_picture(&s, "########", ".112233#", "........");
    sheet_fill(&s, "M0 0V8H2L1 0z", SL_FILL_NONZERO);
    assert_picture(&s, "#..", "#1.", "#1.", "#2.", "#2.", "#3.", "#3.", "##.");
    sheet_close(&s);
}

TEST(shapes_beside_the_surface_leave_no_damage) {
    sheet s = sheet_open(40, 40, SL_FORMAT_XRGB8888);
    sl_path_add_circle(s.path, -30, 20, 25);
    sl_path_add_circle(s.path, 70, 20, 25);
    sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
    assert_int_equal(sl_canvas_damage(s.canvas)->count, 0);
    sheet_close(&s);
}

TEST(damage_is_the_pixels_that_a_fill_can_touch) {
    sheet s = sheet_open(40, 40, SL_FORMAT_XRGB8888);
    sl_path_add_rect(s.path, 3.5, 4, 10, 50);
    sl_canvas_fill_path(s.canvas, s.path, SL_FILL_NONZERO);
    sl_rect damage = sl_region_bounds(sl_canvas_damage(s.canvas));
    assert_memory_equal(&damage, (&(sl_rect){3, 4, 11, 36}), sizeof damage);
    sheet_close(&s);
}
