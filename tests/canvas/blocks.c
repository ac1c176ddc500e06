#include "raster/canvas/span.h"
#include "tests/canvas/sheet.h"

static uint32_t value_at(const sheet *s, int x, int y) {
    return sl_surface_get_value(s->surface, x, y) & sl_format_used_bits(s->surface->format);
}

TEST(overlapping_copies_read_every_pixel_before_writing_it) {
    const sl_format formats[] = {SL_FORMAT_XRGB8888,    SL_FORMAT_RGB888,
                                 SL_FORMAT_XRGB2101010, SL_FORMAT_GRAY1,
                                 SL_FORMAT_INDEXED4,    SL_FORMAT_ARGB8888_STRAIGHT};
    sl_random random = {2};
    for (size_t i = 0; i < SL_COUNT(formats) * 9; i++) {
        sheet s = sheet_open(300, 4, formats[i / 9]), before = sheet_open(300, 4, formats[i / 9]);
        sl_random same = random;
        sheet_scramble(&s, &random);
        sheet_scramble(&before, &same);
        int dx = ((int)i % 3 - 1) * sl_random_int(&random, 1, 11), dy = (int)i / 3 % 3 - 1;
        sl_rect area = {3, 0, 290, 4};
        sl_canvas_set_opacity(s.canvas, 0.5);
        sl_canvas_scroll(s.canvas, area, dx, dy);
        for (int y = 0; y < 4; y++) {
            for (int x = 0; x < 300; x++) {
                bool moved = sl_rect_contains(area, x, y) && sl_rect_contains(area, x - dx, y - dy);
                assert_int_equal(value_at(&s, x, y),
                                 value_at(&before, x - moved * dx, y - moved * dy));
            }
        }
        sheet_close(&s);
        sheet_close(&before);
    }
}

TEST(copies_overlap_safely_with_a_negative_stride) {
    uint8_t pixels[] = {4, 3, 2, 1};
    sheet s = sheet_on(sl_surface_wrap(test_context(), pixels + 3, 1, 4, -1, SL_FORMAT_A8, NULL));
    sl_canvas_copy_rect(s.canvas, sl_rect_make(0, 0, 1, 3), 0, 1);
    assert_memory_equal(pixels, ((uint8_t[]){3, 2, 1, 1}), 4);
    sheet_close(&s);
}

TEST(rectangles_of_every_width_and_alignment_blend_each_pixel_once) {
    const sl_format formats[] = {SL_FORMAT_XRGB8888, SL_FORMAT_RGB565, SL_FORMAT_GRAY8};
    static uint8_t memory[3 * 2000];
    FOR_EACH_SIMD (simd) {
        for (int width = 1; width < 480; width += width < 40 ? 1 : 13) {
            for (size_t i = 0; i < 2 * SL_COUNT(formats); i++) {
                sheet s = sheet_on(sl_surface_wrap(test_context_with(simd, 1), memory, 490, 2, 1999,
                                                   formats[i / 2], &test_error));
                sl_rect rect = {1 + width % 8, 0, width, 2};
                sl_canvas_clear(s.canvas, BLACK);
                sl_canvas_set_color(s.canvas, i % 2 ? WHITE : 0x80ffffff);
                sl_canvas_draw_pixel(s.canvas, 0, 0);
                sl_canvas_fill_rect(s.canvas, rect);
                sl_color row[490], painted = color_at(&s, 0, 0);
                for (int y = 0; y < 2; y++) {
                    sl_canvas_read_pixels(s.canvas, sl_rect_make(0, y, 490, 1), row);
                    for (int x = 1; x < 490; x++)
                        assert_true(row[x] == (sl_rect_contains(rect, x, y) ? painted : BLACK));
                }
                sheet_close(&s);
            }
        }
    }
}

TEST(written_blocks_read_back_and_pixels_off_the_surface_are_zero) {
    sheet s = sheet_open(2, 2, SL_FORMAT_ARGB8888_STRAIGHT);
    const sl_color block[] = {RED, GREEN, BLUE, 0x01abcdef};
    sl_color back[4];
    sl_canvas_write_pixels(s.canvas, sl_rect_make(-1, 0, 2, 2), block);
    sl_canvas_read_pixels(s.canvas, sl_rect_make(-1, 0, 2, 2), back);
    assert_memory_equal(back, ((sl_color[]){0, GREEN, 0, 0x01abcdef}), sizeof back);
    sheet_close(&s);
}

TEST(a_color_key_matches_as_the_source_stores_it) {
    sheet s = sheet_open(3, 1, SL_FORMAT_ARGB8888), sprite = sheet_open(3, 1, SL_FORMAT_RGB565);
    const sl_color key = SL_RGB(250, 3, 249);
    sl_canvas_write_pixels(sprite.canvas, sl_rect_make(0, 0, 3, 1), (sl_color[]){RED, key, BLUE});
    sl_canvas_draw_surface_keyed(s.canvas, sprite.surface, sl_rect_make(0, 0, 3, 1), 0, 0, key);
    assert_picture(&s, "#.#");
    assert_int_equal(color_at(&s, 2, 0), BLUE);
    sheet_close(&s);
    sheet_close(&sprite);
}

TEST(indices_survive_fills_blits_and_tiles_though_their_colors_are_equal) {
    sheet s = sheet_open(4, 1, SL_FORMAT_INDEXED4), sprite = sheet_open(1, 1, SL_FORMAT_INDEXED4);
    for (int index = 3; index <= 9; index += 6) {
        sl_palette_set(sl_surface_palette(s.surface), index, RED);
        sl_palette_set(sl_surface_palette(sprite.surface), index, RED);
    }
    sl_canvas_set_index(sprite.canvas, 9);
    sl_canvas_draw_pixel(sprite.canvas, 0, 0);
    sl_canvas_set_index(s.canvas, 9);
    sheet_fill(&s, "M0 0h1v1h-1z", SL_FILL_NONZERO);
    sl_canvas_draw_surface(s.canvas, sprite.surface, 1, 0);
    sl_canvas_set_tile(s.canvas, sprite.surface, 0, 0);
    sl_canvas_draw_pixel(s.canvas, 2, 0);
    sl_canvas_set_color(s.canvas, 0x01ff0000);
    sl_canvas_fill_rect(s.canvas, sl_rect_make(0, 0, 3, 1));
    for (int x = 0; x < 3; x++)
        assert_int_equal(value_at(&s, x, 0), 9);
    sl_canvas_set_index(s.canvas, 16);
    assert_canvas_fails(&s, SL_ERROR_ARGUMENT, "0 to 15");
    sheet_close(&s);
    sheet_close(&sprite);
}

TEST(blending_on_an_indexed_surface_takes_the_nearest_entry_of_the_present_palette) {
    sheet s = sheet_open(2, 1, SL_FORMAT_INDEXED2);
    sl_palette *palette = sl_surface_palette(s.surface);
    sl_palette_set_range(palette, 0, 4, (sl_color[]){BLACK, RED, SL_RGB(120, 9, 0), BLUE});
    sl_canvas_set_color(s.canvas, RED);
    sheet_fill(&s, "M0.5 0H2v1H0.5z", SL_FILL_NONZERO);
    assert_int_equal(value_at(&s, 0, 0), 2);
    assert_int_equal(value_at(&s, 1, 0), 1);
    sl_palette_set_range(palette, 0, 4, (sl_color[]){BLACK, BLUE, BLUE, RED});
    sl_canvas_draw_pixel(s.canvas, 0, 0);
    assert_int_equal(value_at(&s, 0, 0), 3);
    sheet_close(&s);
}

TEST(every_raster_operation_has_its_truth_table) {
    const unsigned s = 0x0c, d = 0x0a;
    const unsigned expected[] = {s,  s ^ d,  ~d,     s & d,  s | d,  0,        ~0u,      d,
                                 ~s, s & ~d, ~s & d, s | ~d, ~s | d, ~(s & d), ~(s | d), ~(s ^ d)};
    sheet gray = sheet_open(1, 1, SL_FORMAT_GRAY8);
    for (size_t op = 0; op < SL_COUNT(expected); op++) {
        sl_canvas_clear(gray.canvas, SL_RGB(d, d, d));
        sl_canvas_set_color(gray.canvas, SL_RGB(s, s, s));
        sl_canvas_set_raster_op(gray.canvas, (sl_raster_op)op);
        sl_canvas_draw_pixel(gray.canvas, 0, 0);
        assert_int_equal(value_at(&gray, 0, 0), expected[op] & 255);
    }
    sheet_close(&gray);
}

TEST(xor_strikes_a_crossing_stroke_once_and_twice_restores_the_picture) {
    sheet s = sheet_open(20, 20, SL_FORMAT_ARGB8888);
    sl_canvas_clear(s.canvas, RED);
    assert_ok(sl_path_add_svg(s.path, "M2 2 18 18 18 2 2 18", &test_error));
    sl_canvas_set_line_width(s.canvas, 3);
    sl_canvas_set_raster_op(s.canvas, SL_RASTER_XOR);
    sl_canvas_draw_path(s.canvas, s.path);
    assert_int_equal(color_at(&s, 10, 10), SL_RGB(0, 255, 255));
    sl_canvas_draw_path(s.canvas, s.path);
    for (int i = 0; i < 400; i++)
        assert_int_equal(color_at(&s, i % 20, i / 20), RED);
    sheet_close(&s);
}

TEST(a_plane_mask_guards_the_other_bits) {
    sheet s = sheet_open(1, 1, SL_FORMAT_RGB565), wide = sheet_open(1, 1, SL_FORMAT_RGBA_FLOAT);
    sl_canvas_clear(s.canvas, BLUE);
    sl_canvas_set_plane_mask(s.canvas, 0xf800);
    sl_canvas_set_color(s.canvas, SL_RGB(255, 255, 0));
    sl_canvas_draw_pixel(s.canvas, 0, 0);
    assert_int_equal(value_at(&s, 0, 0), 0xf81f);
    sl_canvas_set_plane_mask(wide.canvas, 1);
    sl_canvas_draw_pixel(wide.canvas, 0, 0);
    assert_canvas_fails(&wide, SL_ERROR_UNSUPPORTED, "32 bits");
    sheet_close(&s);
    sheet_close(&wide);
}

TEST(masks_and_bits_are_cut_where_they_leave_the_clip) {
    sheet s = sheet_open(4, 2, SL_FORMAT_A8), mask = sheet_open(3, 1, SL_FORMAT_A1);
    assert_true(sl_span_begin(s.canvas, sl_rect_make(0, 0, 4, 2)));
    sl_span_bits(s.canvas, sl_rect_make(-7, -1, 10, 2), (uint8_t[]){0xff, 0xff, 0x01, 0x60}, 2);
    sl_canvas_draw_pixel(mask.canvas, 2, 0);
    sl_canvas_fill_mask(s.canvas, mask.surface, -1, 1);
    assert_picture(&s, "#.#.", ".#..");
    sheet_close(&s);
    sheet_close(&mask);
}

TEST(blocks_at_the_limits_of_int_draw_what_reaches_the_surface) {
    const int far[] = {INT_MIN, INT_MIN + 1, INT_MAX - 1, INT_MAX};
    sheet s = sheet_open(2, 1, SL_FORMAT_A8), sprite = sheet_open(2, 1, SL_FORMAT_XRGB8888);
    for (int i = 0; i < 16; i++) {
        int a = far[i % 4], b = far[i / 4];
        sl_canvas_fill_rect(s.canvas, sl_rect_make(a, b, b, a));
        sl_canvas_draw_pixel(s.canvas, a, b);
        sl_canvas_draw_surface(s.canvas, sprite.surface, a, b);
        sl_canvas_fill_mask(s.canvas, sprite.surface, a, 0);
        sl_canvas_draw_surface_part(s.canvas, sprite.surface, sl_rect_make(a, 0, b, 1), b, 0);
        sl_canvas_scroll(s.canvas, sl_rect_make(a, b, INT_MAX, INT_MAX), b, a);
    }
    assert_picture(&s, "..");
    sl_canvas_draw_surface_part(s.canvas, sprite.surface, sl_rect_make(-1000000000, 0, INT_MAX, 1),
                                -999999999, 0);
    assert_picture(&s, ".#");
    sheet_close(&s);
    sheet_close(&sprite);
}
