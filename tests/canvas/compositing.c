#include "raster/surface/surface.h"
#include "tests/canvas/sheet.h"

static sl_color composite(sl_color below, sl_operator op, sl_color source, double opacity) {
    sheet s = sheet_open(1, 1, SL_FORMAT_ARGB8888);
    sl_canvas_clear(s.canvas, below);
    sl_canvas_set_color(s.canvas, source);
    sl_canvas_set_operator(s.canvas, op);
    sl_canvas_set_opacity(s.canvas, opacity);
    sl_canvas_draw_pixel(s.canvas, 0, 0);
    uint32_t premultiplied;
    sl_row_load(s.surface, 0, 0, 1, &premultiplied);
    sheet_close(&s);
    return premultiplied;
}

TEST(porter_duff_operators_keep_the_right_parts) {
    /* Red of 3/5 on blue of 1/3: alone they show 2/5 and 2/15, and they share 1/5. */
    const uint32_t red_alone = 0x66660000, blue_alone = 0x22000022;
    const uint32_t red_shared = 0x33330000, blue_shared = 0x33000033;
    const uint32_t expected[] = {
        [SL_OPERATOR_OVER] = red_alone + red_shared + blue_alone,
        [SL_OPERATOR_SOURCE] = red_alone + red_shared,
        [SL_OPERATOR_CLEAR] = 0,
        [SL_OPERATOR_IN] = red_shared,
        [SL_OPERATOR_OUT] = red_alone,
        [SL_OPERATOR_ATOP] = red_shared + blue_alone,
        [SL_OPERATOR_DESTINATION] = blue_alone + blue_shared,
        [SL_OPERATOR_DESTINATION_OVER] = red_alone + blue_shared + blue_alone,
        [SL_OPERATOR_DESTINATION_IN] = blue_shared,
        [SL_OPERATOR_DESTINATION_OUT] = blue_alone,
        [SL_OPERATOR_DESTINATION_ATOP] = red_alone + blue_shared,
        [SL_OPERATOR_XOR] = red_alone + blue_alone,
        [SL_OPERATOR_ADD] = red_alone + red_shared + blue_shared + blue_alone,
    };
    for (size_t op = 0; op < SL_COUNT(expected); op++) {
        assert_int_equal(composite(0x550000ff, (sl_operator)op, 0x99ff0000, 1), expected[op]);
        assert_int_equal(composite(0x550000ff, (sl_operator)op, 0x99ff0000, 0), 0x55000055);
    }
}

TEST(partial_coverage_mixes_the_result_with_the_destination) {
    assert_int_equal(composite(BLUE, SL_OPERATOR_CLEAR, RED, 0.2), 0xcc0000cc);
    assert_int_equal(composite(WHITE, SL_OPERATOR_MULTIPLY, RED, 0.2), 0xffffcccc);
}

TEST(over_is_within_a_level_of_exact_for_colors_and_for_images) {
    sl_random random = {3};
    sheet s = sheet_open(256, 2, SL_FORMAT_XRGB8888),
          image = sheet_open(256, 1, SL_FORMAT_ARGB8888);
    for (int alpha = 0; alpha < 256; alpha++) {
        int level = sl_random_int(&random, 0, 255);
        sl_color color = SL_RGBA(level, 0, 0, alpha);
        for (int x = 0; x < 256; x++)
            sl_canvas_write_pixels(s.canvas, sl_rect_make(x, 0, 1, 2),
                                   (sl_color[]){SL_RGB(x, 0, 0), SL_RGB(x, 0, 0)});
        sl_canvas_set_color(s.canvas, color);
        sl_canvas_fill_rect(s.canvas, sl_rect_make(0, 0, 256, 1));
        sl_canvas_clear(image.canvas, color);
        sl_canvas_draw_surface(s.canvas, image.surface, 0, 1);
        for (int x = alpha % 5; x < 256; x += 5) {
            double exact = x + (level - x) * alpha / 255.0, slack = alpha % 255 ? 1 : 0;
            assert_near(color_at(&s, x, 0) >> 16 & 255, exact, slack * 0.51);
            assert_near(color_at(&s, x, 1) >> 16 & 255, exact, slack);
        }
    }
    sheet_close(&s);
    sheet_close(&image);
}

TEST(a_dithered_fill_keeps_the_average_of_a_color_that_the_format_lacks) {
    sheet s = sheet_open(16, 16, SL_FORMAT_GRAY1);
    sl_canvas_set_dither(s.canvas, SL_DITHER_BAYER);
    sl_canvas_set_color(s.canvas, SL_RGB(64, 64, 64));
    sl_canvas_fill_rect(s.canvas, sl_rect_make(0, 0, 16, 16));
    int lit = 0;
    for (int i = 0; i < 256; i++)
        lit += color_at(&s, i % 16, i / 16) == WHITE;
    assert_in_range(lit, 62, 66);
    sl_canvas_set_dither(s.canvas, SL_DITHER_JARVIS);
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "ordered");
    sheet_close(&s);
}
