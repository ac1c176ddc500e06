/* The present pass, against moving one pixel at a time. */
#include "raster/surface/transfer.h"
#include "tests/surface/pictures.h"

static sl_format random_format(sl_random *random) {
    static const sl_format common[] = {SL_FORMAT_XRGB8888, SL_FORMAT_INDEXED8, SL_FORMAT_RGB565,
                                       SL_FORMAT_GRAY1};
    int pick = sl_random_int(random, 0, 79);
    sl_format format = sl_format_named((size_t)pick);
    return format ? format : common[pick % 4];
}

/* The source pixel under (x, y) of the target. */
static sl_point trace_back(const sl_transfer *how, const sl_surface *source, int x, int y) {
    x = (x - how->offset.x) / how->scale;
    y = (y - how->offset.y) / how->scale;
    int right = source->width - 1, bottom = source->height - 1;
    return how->rotation == SL_ROTATION_90    ? (sl_point){y, bottom - x}
           : how->rotation == SL_ROTATION_180 ? (sl_point){right - x, bottom - y}
           : how->rotation == SL_ROTATION_270 ? (sl_point){right - y, x}
                                              : (sl_point){x, y};
}

static void transfer_slowly(const sl_transfer *how, const sl_surface *source, sl_rect area,
                            sl_surface *target) {
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            sl_point from = trace_back(how, source, x, y);
            uint32_t color;
            assert_true(sl_rect_contains(sl_surface_bounds(source), from.x, from.y));
            sl_row_load(source, from.x, from.y, 1, &color);
            if (how->gamma)
                color ^= 0xff0000;
            if (source->format == target->format && !how->gamma)
                sl_row_store(target, x, y, 1, &color);
            else
                sl_row_store_dithered(target, x, y, 1, &color, how->dither);
        }
    }
}

TEST(any_transfer_matches_one_pixel_at_a_time) {
    sl_gamma_table invert_red;
    for (int i = 0; i < 256; i++) {
        invert_red.red[i] = (uint16_t)((255 - i) * 257);
        invert_red.green[i] = invert_red.blue[i] = (uint16_t)(i * 257);
    }
    sl_random random = {11};
    FOR_EACH_SIMD (simd) {
        for (int round = 0; round < 120; round++) {
            sl_context *context = test_context_with(simd, 1);
            bool wide = round % 2;
            int long_side = sl_random_int(&random, 1, 150),
                short_side = sl_random_int(&random, 1, 20);
            sl_format from = random_format(&random), to = round % 7 ? random_format(&random) : from;
            scoped_surface *source = random_picture(context, wide ? long_side : short_side,
                                                    wide ? short_side : long_side, from, 1);
            sl_transfer how = {.rotation = (sl_rotation)sl_random_int(&random, 1, 4),
                               .scale = round % 3 ? 1 : sl_random_int(&random, 2, 3),
                               .dither = round % 5 < 2 ? SL_DITHER_BAYER : SL_DITHER_NONE};
            how.offset.x = sl_random_int(&random, -3, 9);
            how.offset.y = sl_random_int(&random, -3, 9);
            if (round % 4 == 0 && sl_surface_is_opaque(source))
                how.gamma = &invert_red;
            sl_rect whole = sl_transfer_map(&how, source, sl_surface_bounds(source));
            scoped_surface *target =
                random_picture(context, whole.width + 5, whole.height + 5, to, 2);
            scoped_surface *expected = random_picture(test_context_with(SL_SIMD_SCALAR, 1),
                                                      target->width, target->height, to, 2);

            sl_rect rect = sl_rect_make(round % 5 - 2, round % 4 - 1, 140, 140);
            long allocations = test_allocation_count();
            sl_rect written = sl_transfer_run(&how, source, rect, target);
            assert_int_equal(test_allocation_count(), allocations);
            sl_rect asked =
                sl_rect_intersect(sl_transfer_map(&how, source, rect), sl_surface_bounds(target));
            sl_rect covered = sl_rect_intersect(asked, written);
            assert_memory_equal(&asked, &covered, sizeof asked);
            assert_true(written.width <= asked.width + (sl_format_bits(to) < 8 ? 14 : 0));
            transfer_slowly(&how, source, written, expected);
            assert_int_equal(picture_distance(target, expected), 0);
        }
    }
}

TEST(partial_updates_leave_no_seam_in_any_ordered_dither) {
    static const sl_format formats[] = {SL_FORMAT_GRAY1, SL_FORMAT_RGB565, SL_FORMAT_INDEXED8};
    scoped_surface *source = smooth_picture(test_context(), 301, 23);
    for (sl_dither method = SL_DITHER_BAYER; sl_dither_is_ordered(method); method++) {
        for (size_t i = 0; i < SL_COUNT(formats); i++) {
            sl_transfer how = {
                .dither = method, .scale = 2, .offset = {3, 1}, .linear_light = i == 0};
            scoped_surface *whole = flat_picture(610, 50, formats[i], BLACK);
            scoped_surface *pieced = flat_picture(610, 50, formats[i], BLACK);
            sl_transfer_run(&how, source, sl_surface_bounds(source), whole);
            for (int y = 0; y < 23; y += 7) {
                for (int x = 0; x < 301; x += 37) {
                    sl_rect rect =
                        sl_transfer_widen(&how, source, sl_rect_make(x, y, 37, 7), pieced);
                    scoped_surface *piece = MADE(sl_surface_crop(source, rect, &test_error));
                    sl_transfer part = how;
                    part.origin = (sl_point){rect.x, rect.y};
                    part.width = 301;
                    part.height = 23;
                    sl_transfer_run(&part, piece, sl_rect_make(x, y, 37, 7), pieced);
                }
            }
            assert_same_bytes(whole, pieced);
        }
    }
}

TEST(small_pixels_are_written_in_whole_bytes_whatever_was_there) {
    scoped_surface *source = smooth_picture(test_context(), 64, 8);
    scoped_surface *dark = flat_picture(64, 8, SL_FORMAT_GRAY1, BLACK);
    scoped_surface *light = flat_picture(64, 8, SL_FORMAT_GRAY1, WHITE);
    sl_rect written = sl_transfer_run(&(sl_transfer){0}, source, sl_rect_make(11, 2, 7, 1), dark);
    sl_transfer_run(&(sl_transfer){0}, source, sl_rect_make(11, 2, 7, 1), light);
    assert_true(written.x == 8 && written.width == 16);
    assert_memory_equal(sl_surface_row(dark, 2) + 1, sl_surface_row(light, 2) + 1, 2);
}

TEST(indices_are_kept_on_request_and_mapped_otherwise) {
    scoped_surface *source = flat_picture(3, 1, SL_FORMAT_INDEXED8, BLACK);
    scoped_surface *target = flat_picture(3, 1, SL_FORMAT_INDEXED8, BLACK);
    sl_palette_set(source->palette, 0, WHITE);
    sl_transfer_run(&(sl_transfer){0}, source, sl_surface_bounds(source), target);
    assert_int_equal(sl_surface_get_color(target, 2, 0), WHITE);
    sl_transfer_run(&(sl_transfer){.keep_indices = true}, source, sl_surface_bounds(source),
                    target);
    assert_int_equal(sl_surface_get_value(target, 2, 0), 0);
}

TEST(the_unused_byte_of_the_source_never_shows) {
    scoped_surface *clean = smooth_picture(test_context(), 20, 9);
    scoped_surface *dirty = MADE(sl_surface_copy(clean, &test_error));
    for (int i = 0; i < 20 * 9; i++)
        sl_surface_row(dirty, i / 20)[i % 20 * 4 + 3] = (uint8_t)(i * 7);
    FOR_EACH_FORMAT (format) {
        scoped_surface *first = flat_picture(20, 9, format, 0);
        scoped_surface *second = flat_picture(20, 9, format, 0);
        sl_transfer_run(&(sl_transfer){0}, clean, sl_surface_bounds(clean), first);
        sl_transfer_run(&(sl_transfer){0}, dirty, sl_surface_bounds(clean), second);
        assert_int_equal(picture_distance(first, second), 0);
    }
}
