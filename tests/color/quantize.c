#include <scanlight/dither.h>
#include <scanlight/filter.h>

#include "tests/surface/pictures.h"

static sl_palette *quantized(const sl_surface *picture, int size, sl_quantizer method) {
    return MADE(sl_palette_create_for(picture, size, method, &test_error));
}

static bool has_entry(const sl_palette *palette, sl_color color) {
    return sl_palette_get(palette, sl_palette_nearest(palette, color)) == color;
}

/* One row with `counts[i]` pixels of each color. */
static sl_surface *strip_of(const sl_color *colors, const int *counts, int kinds) {
    int width = 0;
    for (int i = 0; i < kinds; i++)
        width += counts[i];
    sl_surface *strip = flat_picture(width, 1, SL_FORMAT_ARGB8888_STRAIGHT, 0);
    for (int i = 0, x = 0; i < kinds; i++)
        for (int n = 0; n < counts[i]; n++)
            sl_surface_set_color(strip, x++, 0, colors[i]);
    return strip;
}

TEST(each_method_makes_its_own_choice) {
    scoped_surface *strip = strip_of((sl_color[]){0xff000000, 0xff100000, 0xff200000, 0xfff00000},
                                     (int[]){4, 1, 3, 2}, 4);
    scoped_palette *popular = quantized(strip, 2, SL_QUANTIZER_POPULARITY);
    assert_memory_equal(sl_palette_colors(popular), ((sl_color[]){0xff000000, 0xff200000}), 8);
    /* Five pixels on each side: 16 / 5, and (3 * 32 + 2 * 240) / 5. */
    scoped_palette *median = quantized(strip, 2, SL_QUANTIZER_MEDIAN_CUT);
    assert_memory_equal(sl_palette_colors(median),
                        ((sl_color[]){SL_RGB(3, 0, 0), SL_RGB(115, 0, 0)}), 8);
    scoped_palette *means = quantized(strip, 2, SL_QUANTIZER_K_MEANS);
    assert_memory_equal(sl_palette_colors(means), ((sl_color[]){SL_RGB(14, 0, 0), 0xfff00000}), 8);
    scoped_palette *uniform = quantized(strip, 256, SL_QUANTIZER_UNIFORM);
    assert_int_equal(sl_palette_size(uniform), 6 * 7 * 6);
    assert_true(has_entry(uniform, SL_RGB(51, 85, 255)));
}

TEST(few_colors_are_kept_exactly) {
    const sl_color colors[] = {0xff010203, 0xff010204, 0x80ffffff, 0};
    scoped_surface *strip = strip_of(colors, (int[]){1, 9, 2, 3}, 4);
    for (sl_quantizer method = SL_QUANTIZER_POPULARITY; method <= SL_QUANTIZER_ENCLOSING;
         method++) {
        scoped_palette *palette = quantized(strip, 4, method);
        assert_memory_equal(sl_palette_colors(palette), colors, sizeof colors);
    }
}

static double squared_error(const sl_surface *picture, sl_quantizer method) {
    scoped_palette *palette = quantized(picture, 32, method);
    assert_in_range(sl_palette_size(palette), 27, 32);
    double sum = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        sl_color color = sl_surface_get_color(picture, i % picture->width, i / picture->width);
        sl_color entry = sl_palette_get(palette, sl_palette_nearest(palette, color));
        for (int channel = 0; channel < 3; channel++) {
            int gap = channel_of(color, channel) - channel_of(entry, channel);
            sum += gap * gap;
        }
    }
    return sum;
}

TEST(adaptive_methods_fit_a_picture_better) {
    scoped_surface *picture = smooth_picture(test_context(), 96, 64);
    /* Crowd the colors toward black: on an even spread, any grid of boxes is as good. */
    for (int i = 0; i < 96 * 64 * 4; i++)
        picture->pixels[i] = (uint8_t)(picture->pixels[i] * picture->pixels[i] / 255);
    double median = squared_error(picture, SL_QUANTIZER_MEDIAN_CUT);
    assert_true(squared_error(picture, SL_QUANTIZER_K_MEANS) < median);
    assert_true(median < squared_error(picture, SL_QUANTIZER_UNIFORM) / 2);
}

/* The worst error in the mean of any block of 8 by 8 pixels, once the picture is dithered. */
static int dithered_error(const sl_surface *picture, int size, sl_quantizer method) {
    scoped_palette *palette = quantized(picture, size, method);
    scoped_surface *dithered =
        MADE(sl_surface_dither(picture, SL_FORMAT_INDEXED8, palette, NULL, &test_error));
    sl_filter_options box = SL_FILTER_OPTIONS(.filter = SL_FILTER_BOX);
    scoped_surface *wanted =
        MADE(sl_surface_scale(picture, picture->width / 8, 0, &box, &test_error));
    scoped_surface *shown =
        MADE(sl_surface_scale(dithered, picture->width / 8, 0, &box, &test_error));
    return picture_distance(wanted, shown);
}

TEST(a_dither_reaches_the_outer_colors_of_an_enclosing_palette) {
    scoped_surface *picture = smooth_picture(test_context(), 256, 128);
    for (int size = 8; size <= 32; size *= 2)
        assert_in_range(dithered_error(picture, size, SL_QUANTIZER_DEFAULT), 0,
                        dithered_error(picture, size, SL_QUANTIZER_K_MEANS) / 2);
}

TEST(transparency_keeps_one_entry_and_sizes_are_obeyed) {
    scoped_surface *picture = random_picture(test_context(), 40, 40, SL_FORMAT_ARGB8888, 6);
    static const int sizes[] = {1, 2, 7, 256};
    for (sl_quantizer method = SL_QUANTIZER_UNIFORM; method <= SL_QUANTIZER_ENCLOSING; method++) {
        for (size_t i = 0; i < SL_COUNT(sizes); i++) {
            scoped_palette *palette = quantized(picture, sizes[i], method);
            assert_in_range(sl_palette_size(palette), sizes[i] - sizes[i] / 32, sizes[i]);
            assert_int_equal(has_entry(palette, 0), method != SL_QUANTIZER_UNIFORM && i > 0);
        }
    }
    assert_refused(sl_palette_create_for(picture, 0, 0, &test_error), SL_ERROR_ARGUMENT,
                   "1 to 256");
    assert_refused(sl_palette_create_for(picture, 2, 9, &test_error), SL_ERROR_ARGUMENT,
                   "quantizer");
}

TEST(allocation_failure_is_reported) {
    uint8_t grays[] = {0, 100, 200};
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_surface source = {context, grays, 3, 1, 3, SL_FORMAT_GRAY8};
        scoped_palette *palette = sl_palette_create_for(&source, 2, 0, &test_error);
        assert_made_unless_starved(palette);
    }
}
