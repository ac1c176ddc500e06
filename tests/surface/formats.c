/* Formats, surfaces, and rows in every format. */
#include <math.h>

#include "tests/surface/pictures.h"

TEST(names_parse_back_to_their_formats) {
    FOR_EACH_FORMAT (format) {
        sl_format parsed = 0;
        assert_true(sl_format_is_valid(format));
        assert_ok(sl_format_parse(sl_format_name(format), &parsed, &test_error));
        assert_true(parsed == format);
    }
    sl_format format;
    assert_ok(sl_format_parse("RGB565", &format, &test_error));
    assert_true(format == sl_format_from_masks(16, 0xf800, 0x7e0, 0x1f, 0));
    assert_fails(
        sl_format_parse("a-name-that-is-much-too-long-to-quote-in-full", &format, &test_error),
        SL_ERROR_NOT_FOUND, "rgba-float");
}

TEST(impossible_layouts_are_refused) {
    assert_false(sl_format_from_masks(16, 0xf800, 0xfe0, 0x1f, 0));
    assert_false(sl_format_from_masks(16, 0x1f0000, 0x7e0, 0x1f, 0));
    assert_false(sl_format_from_masks(32, 0x505, 0, 0, 0));
    assert_false(sl_format_from_masks(32, 0xffffffff, 0, 0, 0));
    assert_false(sl_format_from_masks(12, 0xf00, 0xf0, 0xf, 0));
    assert_false(sl_format_is_valid(SL_FORMAT_INDEXED(16)));
    assert_refused(sl_surface_create(test_context(), 1, 1, 0, &test_error), SL_ERROR_ARGUMENT,
                   "not a pixel format");
}

TEST(sizes_stop_at_the_limit) {
    sl_context *context = test_context();
    scoped_surface *widest =
        MADE(sl_surface_create(context, SL_MAX_SURFACE_SIZE, 1, SL_FORMAT_GRAY1, &test_error));
    assert_refused(
        sl_surface_create(context, 1, SL_MAX_SURFACE_SIZE + 1, SL_FORMAT_GRAY1, &test_error),
        SL_ERROR_LIMIT, "16384");
    assert_refused(sl_surface_create(context, 0, 1, SL_FORMAT_GRAY1, &test_error),
                   SL_ERROR_ARGUMENT, "empty");
    assert_refused(
        sl_surface_wrap(context, widest->pixels, 4, 4, 15, SL_FORMAT_XRGB8888, &test_error),
        SL_ERROR_ARGUMENT, "16 bytes apart");
}

TEST(bytes_lie_as_the_names_say) {
    static const struct {
        sl_format format;
        uint8_t bytes[4];
    } cases[] = {
        {SL_FORMAT_XRGB8888, {0x00, 0x84, 0xff, 0xff}},
        {SL_FORMAT_XBGR8888, {0xff, 0x84, 0x00, 0xff}},
        {SL_FORMAT_BGRX8888, {0xff, 0xff, 0x84, 0x00}},
        {SL_FORMAT_RGB888, {0x00, 0x84, 0xff}},
        {SL_FORMAT_BGR888, {0xff, 0x84, 0x00}},
        {SL_FORMAT_RGB565, {0x20, 0xfc}},
        {SL_FORMAT_RGB565 | SL_FORMAT_BIG_ENDIAN, {0xfc, 0x20}},
        {SL_FORMAT_XRGB1555, {0x00, 0x7e}},
        {SL_FORMAT_XRGB2101010, {0x00, 0x48, 0xf8, 0xff}},
        {SL_FORMAT_RGB332, {0xf0}},
        {SL_FORMAT_GRAY8, {154}},
        {SL_FORMAT_GRAY4, {0x90}},
        {SL_FORMAT_GRAY2 | SL_FORMAT_INVERTED, {0x40}},
        {SL_FORMAT_GRAY1, {0x80}},
        {SL_FORMAT_GRAY1 | SL_FORMAT_LSB_FIRST, {0x01}},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        uint8_t bytes[4] = {0};
        scoped_surface *pixel =
            MADE(sl_surface_wrap(test_context(), bytes, 1, 1, 4, cases[i].format, &test_error));
        sl_surface_set_color(pixel, 0, 0, SL_RGB(255, 132, 0));
        assert_memory_equal(bytes, cases[i].bytes, 4);
    }
}

TEST(channels_of_every_width_round_to_the_nearest_level) {
    for (int bits = 1; bits <= 16; bits++) {
        scoped_surface *pixel = flat_picture(1, 1, SL_FORMAT_RGB(32, 3, bits, 0, 0, 0, 0, 0, 0), 0);
        double top = (1 << bits) - 1;
        for (uint32_t value = 0; value < 256; value++) {
            uint32_t stored = sl_pixel_pack(pixel, SL_RGB(value, 0, 0));
            uint32_t level = (stored & sl_format_used_bits(pixel->format)) >> 3;
            assert_int_equal(level, lround(value * top / 255));
            assert_near(channel_of(sl_pixel_unpack(pixel, stored), 2), level * 255 / top, 0.999);
        }
    }
}

TEST(every_rgb565_value_survives_and_its_fast_path_matches_the_general_one) {
    scoped_surface *fast = flat_picture(256, 1, SL_FORMAT_RGB565, 0);
    scoped_surface *general = flat_picture(256, 1, SL_FORMAT_RGB565 | SL_FORMAT_BIG_ENDIAN, 0);
    for (uint32_t high = 0; high < 256; high++) {
        uint32_t values[256], colors[256], other[256];
        for (uint32_t i = 0; i < 256; i++)
            values[i] = high << 8 | i;
        sl_row_store_raw(fast, 0, 0, 256, values);
        sl_row_store_raw(general, 0, 0, 256, values);
        sl_row_load(fast, 0, 0, 256, colors);
        sl_row_load(general, 0, 0, 256, other);
        assert_memory_equal(colors, other, sizeof colors);
        sl_row_store(fast, 0, 0, 256, colors);
        sl_row_load_raw(fast, 0, 0, 256, other);
        assert_memory_equal(values, other, sizeof values);

        for (uint32_t i = 0; i < 256; i++)
            colors[i] = SL_RGB(i, high, 255 - i);
        sl_row_store(fast, 0, 0, 256, colors);
        sl_row_store(general, 0, 0, 256, colors);
        assert_int_equal(picture_distance(fast, general), 0);
    }
}

TEST(alpha_multiplies_in_and_out_with_exact_rounding) {
    FOR_EACH_SIMD (simd) {
        scoped_surface *straight =
            random_picture(test_context_with(simd, 1), 256, 1, SL_FORMAT_ARGB8888_STRAIGHT, 1);
        for (uint32_t alpha = 0; alpha < 256; alpha++) {
            uint32_t colors[256], back[256], *pixels = sl_surface_pixels(straight);
            for (uint32_t i = 0; i < 256; i++)
                pixels[i] = SL_RGBA(i, 255 - i, i, alpha);
            sl_row_load(straight, 0, 0, 256, colors);
            for (uint32_t i = 0; i < 256; i++)
                assert_true(colors[i] == sl_premultiply(pixels[i]) &&
                            (colors[i] & 0xff) == (2 * i * alpha + 255) / 510);
            sl_row_store(straight, 0, 0, 256, colors);
            for (uint32_t i = 0; i < 256; i++)
                assert_true(pixels[i] == sl_unpremultiply(colors[i]));
            sl_row_load(straight, 0, 0, 256, back);
            assert_memory_equal(colors, back, sizeof colors);
        }
    }
}

TEST(vector_rows_match_scalar_pixels_and_touch_nothing_else) {
    enum {
        WIDTH = 300
    };
    sl_random random = {7};
    FOR_EACH_FORMAT (format) {
        FOR_EACH_SIMD (simd) {
            scoped_surface *ours = random_picture(test_context_with(simd, 1), WIDTH, 1, format, 3);
            scoped_surface *reference =
                random_picture(test_context_with(SL_SIMD_SCALAR, 1), WIDTH, 1, format, 3);
            for (int round = 0; round < 6; round++) {
                int count = sl_random_int(&random, 0, round ? 40 : WIDTH);
                int x = sl_random_int(&random, 0, WIDTH - count);
                uint32_t colors[WIDTH + 1], expected;
                for (int i = 0; i < count; i++) {
                    colors[i] = sl_premultiply(sl_random_bits(&random));
                    sl_row_store(reference, x + i, 0, 1, &colors[i]);
                }
                sl_row_store(ours, x, 0, count, colors);
                assert_same_bytes(ours, reference);

                colors[count] = 0x12345678;
                sl_row_load(ours, x, 0, count, colors);
                assert_int_equal(colors[count], 0x12345678);
                for (int i = 0; i < count; i++) {
                    sl_row_load(reference, x + i, 0, 1, &expected);
                    assert_int_equal(colors[i], expected);
                    for (int channel = 0; channel < 3; channel++)
                        assert_true(channel_of(expected, channel) <= channel_of(expected, 3));
                }
            }
        }
    }
}

TEST(every_format_survives_a_trip_through_floats) {
    FOR_EACH_FORMAT (format) {
        scoped_surface *picture = random_picture(test_context(), 67, 3, format, 5);
        scoped_surface *floats =
            MADE(sl_surface_convert(picture, SL_FORMAT_RGBA_FLOAT, &test_error));
        scoped_surface *back = MADE(sl_surface_convert(floats, format, &test_error));
        assert_int_equal(picture_distance(picture, back), 0);
    }
    scoped_surface *deep = flat_picture(1, 1, SL_FORMAT_GRAY16, 0);
    sl_surface_set_value(deep, 0, 0, 0x8030);
    scoped_surface *ten = MADE(sl_surface_convert(deep, SL_FORMAT_XRGB2101010, &test_error));
    assert_int_equal(sl_surface_get_value(ten, 0, 0) & 0x3ff, 512);
}

TEST(floats_out_of_range_load_as_valid_colors) {
    float channels[] = {NAN, INFINITY, -1, 0.5f};
    scoped_surface *pixel = MADE(
        sl_surface_wrap(test_context(), channels, 1, 1, 16, SL_FORMAT_RGBA_FLOAT, &test_error));
    assert_int_equal(sl_surface_get_color(pixel, 0, 0), SL_RGBA(0, 255, 0, 128));
}

TEST(fill_covers_the_pixels_and_spares_the_padding) {
    FOR_EACH_FORMAT (format) {
        scoped_surface *whole = random_picture(test_context(), 531, 3, format, 9);
        scoped_surface *expected = MADE(sl_surface_copy(whole, &test_error));
        sl_surface part = sl_surface_upside_down(whole);
        part.width = 523;
        part.height = 2;
        sl_surface_fill(&part, 0xc0ffee11);
        for (int i = 0; i < 2 * 523; i++)
            sl_surface_set_color(expected, i % 523, 1 + i / 523, 0xc0ffee11);
        assert_same_bytes(whole, expected);
    }
}

TEST(pixels_outside_are_ignored) {
    scoped_surface *picture = flat_picture(2, 2, SL_FORMAT_RGB888, WHITE);
    sl_surface_set_color(picture, 2, 0, BLACK);
    sl_surface_set_value(picture, INT_MIN, INT_MAX, 0);
    assert_int_equal(sl_surface_get_color(picture, -1, 0), 0);
    assert_int_equal(sl_surface_get_value(picture, 0, 2), 0);
    assert_int_equal(sl_surface_get_color(picture, 0, 1), WHITE);
}

TEST(turns_flips_and_crops_move_pixels_unchanged) {
    FOR_EACH_FORMAT (format) {
        scoped_surface *picture = random_picture(test_context(), 19, 11, format, 2);
        scoped_surface *turned = MADE(sl_surface_rotate(picture, SL_ROTATION_90, &test_error));
        scoped_surface *mirrored = MADE(sl_surface_flip(picture, true, false, &test_error));
        scoped_surface *flipped = MADE(sl_surface_flip(picture, false, true, &test_error));
        scoped_surface *cropped =
            MADE(sl_surface_crop(picture, sl_rect_make(3, 2, 99, 99), &test_error));
        assert_true(turned->width == 11 && cropped->width == 16 && cropped->height == 9);
        for (int i = 0; i < 19 * 11; i++) {
            int x = i % 19, y = i / 19;
            sl_color color = sl_surface_get_color(picture, x, y);
            assert_int_equal(sl_surface_get_color(turned, 10 - y, x), color);
            assert_int_equal(sl_surface_get_color(mirrored, 18 - x, y), color);
            assert_int_equal(sl_surface_get_color(flipped, x, 10 - y), color);
            assert_int_equal(sl_surface_get_color(cropped, x - 3, y - 2),
                             x >= 3 && y >= 2 ? color : 0);
        }
    }
    scoped_surface *picture = flat_picture(2, 2, SL_FORMAT_GRAY8, 0);
    assert_refused(sl_surface_rotate(picture, 90, &test_error), SL_ERROR_ARGUMENT, "not degrees");
    assert_refused(sl_surface_crop(picture, sl_rect_make(2, 0, 1, 1), &test_error),
                   SL_ERROR_ARGUMENT, "no pixel");
}

TEST(bit_planes_come_apart_and_go_back_together) {
    uint8_t packed[] = {0x01, 0x23, 0x45, 0x6f}, planes[4];
    scoped_surface *picture =
        MADE(sl_surface_wrap(test_context(), packed, 8, 1, 4, SL_FORMAT_INDEXED4, &test_error));
    scoped_surface *rebuilt = random_picture(test_context(), 8, 1, SL_FORMAT_INDEXED4, 1);
    for (int bit = 0; bit < 4; bit++) {
        scoped_surface *plane = MADE(
            sl_surface_wrap(test_context(), planes + bit, 8, 1, 4, SL_FORMAT_GRAY1, &test_error));
        assert_ok(sl_surface_read_plane(picture, bit, plane, &test_error));
        assert_ok(sl_surface_write_plane(rebuilt, bit, plane, &test_error));
        assert_fails(sl_surface_read_plane(picture, 4, plane, &test_error), SL_ERROR_ARGUMENT,
                     "no bit plane");
    }
    assert_memory_equal(planes, "\x55\x33\x0f\x01", 4);
    assert_same_bytes(picture, rebuilt);
    assert_fails(sl_surface_read_plane(picture, 0, rebuilt, &test_error), SL_ERROR_ARGUMENT,
                 "one bit");
}

TEST(allocation_failure_is_reported) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        scoped_surface *picture = sl_surface_create(context, 5, 5, SL_FORMAT_INDEXED4, &test_error);
        scoped_surface *wider =
            picture ? sl_surface_convert(picture, SL_FORMAT_INDEXED8, &test_error) : NULL;
        assert_made_unless_starved(wider);
    }
}
