#include "tests/canvas/sheet.h"

static const sl_gradient_stop fade_in[] = {{0, 0x00ffffff}, {1, WHITE}};

static void paint_all(sheet *s) {
    sl_canvas_clear(s->canvas, 0);
    sl_canvas_fill_rect(s->canvas, sl_rect_make(0, 0, s->width, s->height));
}

TEST(a_linear_gradient_extends_in_each_way) {
    const char *const expected[] = {"...123####", "23.123.123", "21.123#321", "...123#..."};
    sheet s = sheet_open(10, 1, SL_FORMAT_A8);
    for (sl_extend extend = SL_EXTEND_PAD; extend <= SL_EXTEND_NONE; extend++) {
        sl_canvas_set_linear_gradient(s.canvas, (sl_vec2){2.5, 0}, (sl_vec2){6.5, 0}, fade_in, 2,
                                      extend);
        paint_all(&s);
        assert_picture(&s, expected[extend]);
    }
    sheet_close(&s);
}

TEST(equal_offsets_make_a_hard_edge_even_at_the_ends) {
    const sl_gradient_stop stops[] = {{0, RED},    {0, GREEN}, {0.5, GREEN},
                                      {0.5, BLUE}, {1, BLUE},  {1, WHITE}};
    sheet s = sheet_open(4000, 1, SL_FORMAT_XRGB8888);
    sl_canvas_set_linear_gradient(s.canvas, (sl_vec2){1, 0}, (sl_vec2){3999, 0}, stops, 6,
                                  SL_EXTEND_PAD);
    paint_all(&s);
    for (int x = 0; x < 4000; x++)
        assert_int_equal(color_at(&s, x, 0), x < 1      ? RED
                                             : x < 2000 ? GREEN
                                             : x < 3999 ? BLUE
                                                        : WHITE);
    sheet_close(&s);
}

TEST(radial_and_conic_gradients_follow_distance_and_angle) {
    sheet radial = sheet_open(41, 41, SL_FORMAT_A8), conic = sheet_open(41, 41, SL_FORMAT_A8);
    sl_vec2 center = {20.2, 19.3};
    sl_canvas_set_radial_gradient(radial.canvas, center, 18, fade_in, 2, SL_EXTEND_PAD);
    sl_canvas_set_conic_gradient(conic.canvas, center, 1, fade_in, 2);
    paint_all(&radial);
    paint_all(&conic);
    for (int y = 0; y < 41; y++) {
        for (int x = 0; x < 41; x++) {
            double dx = x + 0.5 - center.x, dy = y + 0.5 - center.y;
            assert_near(alpha_at(&radial, x, y), 255 * fmin(hypot(dx, dy) / 18, 1), 1);
            assert_near(alpha_at(&conic, x, y),
                        255 * fmod((atan2(dy, dx) - 1) / (2 * SL_PI) + 1, 1), 1);
        }
    }
    sheet_close(&radial);
    sheet_close(&conic);
}

TEST(a_repeating_gradient_is_exact_a_billion_pixels_from_its_origin) {
    sheet s = sheet_open(5, 1, SL_FORMAT_A8);
    sl_canvas_set_linear_gradient(s.canvas, (sl_vec2){0.5 - 1e9, 0}, (sl_vec2){4.5 - 1e9, 0},
                                  fade_in, 2, SL_EXTEND_REFLECT);
    paint_all(&s);
    assert_picture(&s, ".123#");
    sheet_close(&s);
}

TEST(bad_gradients_are_refused_and_leave_the_paint) {
    sheet s = sheet_open(1, 1, SL_FORMAT_ARGB8888);
    sl_gradient_stop stops[SL_MAX_GRADIENT_STOPS + 1];
    for (size_t i = 0; i < SL_COUNT(stops); i++)
        stops[i] = (sl_gradient_stop){(double)i / 40, GREEN};
    sl_vec2 a = {0, 0}, b = {1, 0};
    sl_canvas_set_linear_gradient(s.canvas, a, b, stops, SL_MAX_GRADIENT_STOPS, SL_EXTEND_PAD);
    assert_ok(sl_canvas_status(s.canvas, &test_error));
    sl_canvas_set_linear_gradient(s.canvas, a, b, stops, SL_COUNT(stops), SL_EXTEND_PAD);
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "33 stops");
    sl_canvas_set_conic_gradient(s.canvas, a, INFINITY, fade_in, 2);
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "finite");
    sl_canvas_set_conic_gradient(s.canvas, a, 0, (sl_gradient_stop[]){{1, RED}, {0, RED}}, 2);
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "must rise");
    sl_canvas_set_focal_gradient(s.canvas, a, 1, b, fade_in, 2, SL_EXTEND_PAD);
    assert_canvas_fails(&s, SL_ERROR_GEOMETRY, "focus");
    sl_canvas_set_image(s.canvas, s.surface, sl_affine_identity(), 0, 0);
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "own surface");
    paint_all(&s);
    assert_int_equal(color_at(&s, 0, 0), GREEN);

    sl_canvas_set_radial_gradient(s.canvas, a, 0, fade_in, 2, SL_EXTEND_PAD);
    paint_all(&s);
    assert_int_equal(color_at(&s, 0, 0), WHITE);
    sheet_close(&s);
}

TEST(images_extend_in_each_way_from_any_format) {
    const sl_format formats[] = {SL_FORMAT_ARGB8888, SL_FORMAT_A1, SL_FORMAT_RGBA_FLOAT};
    const char *const nearest[] = {"####......", "..##..##..", "####....##", "..##......"};
    const char *const smooth[] = {"###31.....", "1133113311", "3##31..13#", ".1331....."};
    for (size_t i = 0; i < SL_COUNT(formats) * 4; i++) {
        sheet s = sheet_open(10, 1, SL_FORMAT_A8), image = sheet_open(2, 1, formats[i / 4]);
        sl_canvas_draw_pixel(image.canvas, 0, 0);
        sl_affine twice_as_wide = {2, 0, 2, 0, 1, 0};
        sl_canvas_set_image(s.canvas, image.surface, twice_as_wide, SL_SAMPLING_NEAREST, i % 4);
        paint_all(&s);
        assert_picture(&s, nearest[i % 4]);
        sl_canvas_set_image(s.canvas, image.surface, twice_as_wide, SL_SAMPLING_BILINEAR, i % 4);
        paint_all(&s);
        assert_picture(&s, smooth[i % 4]);
        sheet_close(&s);
        sheet_close(&image);
    }
}

TEST(an_rgb565_image_paints_as_its_widened_copy_does) {
    sl_random random = {15};
    sheet image = sheet_open(7, 5, SL_FORMAT_RGB565), drawn[2];
    sheet_scramble(&image, &random);
    sl_surface *wide = MADE(sl_surface_convert(image.surface, SL_FORMAT_XRGB8888, &test_error));
    for (int i = 0; i < 2; i++) {
        drawn[i] = sheet_open(20, 20, SL_FORMAT_XRGB8888);
        sl_canvas_set_image(drawn[i].canvas, i ? wide : image.surface, sl_affine_rotation(1),
                            SL_SAMPLING_BILINEAR, SL_EXTEND_REPEAT);
        paint_all(&drawn[i]);
    }
    for (int i = 0; i < 400; i++)
        assert_int_equal(color_at(&drawn[0], i % 20, i / 20), color_at(&drawn[1], i % 20, i / 20));
    sl_surface_destroy(wide);
    sheet_close(&image);
    sheet_close(&drawn[0]);
    sheet_close(&drawn[1]);
}

TEST(a_drawn_image_fills_its_box_to_the_edge_and_leaves_the_paint) {
    sheet s = sheet_open(6, 1, SL_FORMAT_ARGB8888), image = sheet_open(2, 2, SL_FORMAT_XRGB8888);
    sl_canvas_clear(image.canvas, BLUE);
    sl_canvas_draw_image(s.canvas, image.surface, (sl_box2){{0.5, 0}, {4, 1}},
                         SL_SAMPLING_BILINEAR);
    sl_canvas_draw_pixel(s.canvas, 5, 0);
    assert_picture(&s, "2###.#");
    assert_int_equal(color_at(&s, 3, 0), BLUE);
    assert_int_equal(color_at(&s, 5, 0), WHITE);
    sheet_close(&s);
    sheet_close(&image);
}

TEST(tile_is_not_confused_by_the_paint_before_it) {
    sheet s = sheet_open(2, 1, SL_FORMAT_XRGB8888), tile = sheet_open(1, 1, SL_FORMAT_RGB565);
    sl_stipple ones = {SL_MAX_STIPPLE_SIZE, SL_MAX_STIPPLE_SIZE};
    for (int row = 0; row < SL_MAX_STIPPLE_SIZE; row++)
        ones.rows[row] = 0x01010101;
    sl_canvas_set_stipple(s.canvas, &ones, WHITE, 0);
    sl_canvas_clear(tile.canvas, SL_RGB(255, 0, 0));
    sl_canvas_set_tile(s.canvas, tile.surface, 0, 0);
    paint_all(&s);
    assert_int_equal(sl_surface_get_color(s.surface, 1, 0), SL_RGB(255, 0, 0));
    sheet_close(&s);
    sheet_close(&tile);
}

TEST(stipples_hatches_and_tiles_are_fixed_to_the_grid) {
    sheet s = sheet_open(7, 3, SL_FORMAT_A8), tile = sheet_open(3, 2, SL_FORMAT_ARGB8888);
    sl_canvas_translate(s.canvas, 1, 1);
    sl_canvas_set_stipple(s.canvas, &(sl_stipple){3, 2, {6, 1}}, WHITE, 0x40000000);
    paint_all(&s);
    assert_picture(&s, "##1##1#", "11#11#1", "##1##1#");
    sl_canvas_set_hatch(s.canvas, SL_HATCH_RISING, 3, WHITE, 0);
    paint_all(&s);
    assert_picture(&s, "#..#..#", "..#..#.", ".#..#..");
    sl_canvas_draw_pixel(tile.canvas, 0, 0);
    sl_canvas_set_tile(s.canvas, tile.surface, INT_MIN, 1);
    paint_all(&s);
    assert_picture(&s, ".......", ".#..#..", ".......");

    sl_canvas_set_hatch(s.canvas, SL_HATCH_CROSS, SL_MAX_STIPPLE_SIZE, WHITE, 0);
    paint_all(&s);
    assert_picture(&s, "#######", "#......");
    sl_canvas_set_stipple(s.canvas, &(sl_stipple){SL_MAX_STIPPLE_SIZE + 1, 1}, WHITE, 0);
    assert_canvas_fails(&s, SL_ERROR_LIMIT, "1 to 32");
    sheet_close(&s);
    sheet_close(&tile);
}
