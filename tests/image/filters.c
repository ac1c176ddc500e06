/* Scaling, blurring and convolution. */
#include <math.h>

#include <scanlight/filter.h>

#include "tests/surface/pictures.h"

#define SCALE(source, width, height, ...)                                                          \
    MADE(sl_surface_scale(source, width, height, &SL_FILTER_OPTIONS(__VA_ARGS__), &test_error))

static sl_surface *floats(float *values, int width, int height) {
    return MADE(sl_surface_wrap(test_context(), values, width, height, 4 * width,
                                SL_FORMAT_GRAY_FLOAT, &test_error));
}

static float float_at(const sl_surface *picture, int x, int y) {
    return ((float *)sl_surface_row(picture, y))[x];
}

TEST(worked_example_of_a_low_pass_kernel) {
    float image[5][7] = {{0}, {0, 0, 0, 0, 0, 1}, {0, 0, 0, 1, 1}, {0, 1, 1}};
    static const double kernel[] = {0, 0.125, 0, 0.125, 0.5, 0.125, 0, 0.125, 0};
    static const int eighths[5][7] = {{0, 0, 0, 0, 0, 1, 0},
                                      {0, 0, 0, 1, 2, 4, 1},
                                      {0, 1, 2, 5, 5, 2, 0},
                                      {1, 5, 5, 2, 1, 0, 0},
                                      {0, 1, 1, 0, 0, 0, 0}};
    scoped_surface *source = floats((float *)image, 7, 5);
    scoped_surface *result = MADE(sl_surface_convolve(
        source, kernel, 3, 3, &SL_FILTER_OPTIONS(.extend = SL_EXTEND_NONE), &test_error));
    for (int y = 0; y < 5; y++)
        for (int x = 0; x < 7; x++)
            assert_near(float_at(result, x, y), eighths[y][x] / 8.0, 1e-6);
}

TEST(worked_example_of_three_kernels_at_an_edge) {
    static const double triangle[] = {1, 2, 3, 4, 3, 2, 1};
    static const double gauss[] = {1,  4,  8,  10, 8,  4,  1,  4,  12, 25, 29, 25, 12,
                                   4,  8,  25, 49, 58, 49, 25, 8,  10, 29, 58, 67, 58,
                                   29, 10, 8,  25, 49, 58, 49, 25, 8,  4,  12, 25, 29,
                                   25, 12, 4,  1,  4,  8,  10, 8,  4,  1};
    static const double by_bartlett[] = {0.0625, 0.1875, 0.375, 0.625, 0.8125, 0.9375, 1};
    static const double by_gauss[] = {0.03603604, 0.14714715, 0.36936937, 0.63063063,
                                      0.85285285, 0.96396396, 1};
    scoped_surface *edge = floats((float[]){0, 0, 0, 1, 1, 1, 1}, 7, 1);
    sl_filter_options normalized = SL_FILTER_OPTIONS(.normalize = true, .filter = SL_FILTER_BOX);
    scoped_surface *box = MADE(sl_surface_blur(edge, 3.5, &normalized, &test_error));
    scoped_surface *bartlett = MADE(
        sl_surface_convolve_separable(edge, triangle, 7, triangle, 7, &normalized, &test_error));
    scoped_surface *tent = MADE(
        sl_surface_blur(edge, 4, &SL_FILTER_OPTIONS(.filter = SL_FILTER_TRIANGLE), &test_error));
    scoped_surface *gaussian =
        MADE(sl_surface_convolve(edge, gauss, 7, 7, &normalized, &test_error));
    for (int x = 0; x < 7; x++) {
        assert_near(float_at(box, x, 0), (x + 1) / 7.0, 1e-6);
        assert_near(float_at(bartlett, x, 0), by_bartlett[x], 1e-6);
        assert_near(float_at(tent, x, 0), by_bartlett[x], 1e-6);
        assert_near(float_at(gaussian, x, 0), by_gauss[x], 1e-6);
    }
    scoped_surface *bartlett_sum =
        MADE(sl_surface_convolve_separable(edge, triangle, 7, triangle, 7, NULL, &test_error));
    scoped_surface *gauss_sum = MADE(sl_surface_convolve(edge, gauss, 7, 7, NULL, &test_error));
    assert_true(float_at(bartlett_sum, 6, 0) == 256 && float_at(gauss_sum, 6, 0) == 999);
}

TEST(a_lone_pixel_turns_into_the_kernel) {
    static const double kernel[] = {0.2, 0.4, 0, 0.1, 0.2, 0, 0, 0, 0};
    scoped_surface *dot = flat_picture(3, 3, SL_FORMAT_GRAY8, BLACK);
    sl_surface_set_value(dot, 1, 1, 250);
    scoped_surface *whole = MADE(sl_surface_convolve(dot, kernel, 3, 3, NULL, &test_error));
    scoped_surface *separated = MADE(
        sl_surface_convolve_separable(dot, kernel, 3, (double[]){1, 0.5, 0}, 3, NULL, &test_error));
    for (int i = 0; i < 9; i++)
        assert_near(sl_surface_get_value(whole, i % 3, i / 3), 250 * kernel[i], 1e-9);
    assert_same_bytes(whole, separated);
    scoped_surface *biased = MADE(sl_surface_convolve(
        dot, (double[]){-0.2}, 1, 1, &SL_FILTER_OPTIONS(.bias = 0.4), &test_error));
    assert_memory_equal(sl_surface_row(biased, 1), ((uint8_t[]){102, 52, 102}), 3);
}

TEST(each_way_to_extend_gives_its_own_pixels) {
    static const uint8_t expected[][3] = {[SL_EXTEND_PAD] = {10, 10, 10},
                                          [SL_EXTEND_REPEAT] = {20, 30, 10},
                                          [SL_EXTEND_REFLECT] = {20, 10, 10},
                                          [SL_EXTEND_NONE] = {0, 0, 10}};
    static const double shift[] = {0, 0, 0, 0, 1};
    scoped_surface *row = MADE(sl_surface_wrap(test_context(), (uint8_t[]){10, 20, 30}, 3, 1, 3,
                                               SL_FORMAT_GRAY8, &test_error));
    for (sl_extend extend = SL_EXTEND_PAD; extend <= SL_EXTEND_NONE; extend++) {
        sl_filter_options options = SL_FILTER_OPTIONS(.extend = extend);
        scoped_surface *in_floats =
            MADE(sl_surface_convolve(row, shift, 5, 1, &options, &test_error));
        scoped_surface *in_integers =
            MADE(sl_surface_convolve_separable(row, shift, 5, shift + 4, 1, &options, &test_error));
        assert_memory_equal(in_floats->pixels, expected[extend], 3);
        assert_memory_equal(in_integers->pixels, expected[extend], 3);
    }
}

TEST(filters_have_their_textbook_shapes_and_unit_area) {
    assert_near(sl_filter_weight(SL_FILTER_B_SPLINE, 0), 2.0 / 3, 1e-12);
    assert_near(sl_filter_weight(SL_FILTER_B_SPLINE, 1.5), 1.0 / 48, 1e-12);
    assert_near(sl_filter_weight(SL_FILTER_MITCHELL, 1), 1.0 / 18, 1e-12);
    assert_near(sl_filter_weight(SL_FILTER_CATMULL_ROM, -0.5), 9.0 / 16, 1e-12);
    assert_near(sl_filter_weight(SL_FILTER_CATMULL_ROM, 1.5), -1.0 / 16, 1e-12);
    assert_near(sl_filter_weight(SL_FILTER_LANCZOS, 1.5), -0.135095, 1e-6);
    for (sl_filter filter = SL_FILTER_DEFAULT; sl_filter_name(filter); filter++) {
        double area = 0;
        for (int i = -400; i < 400; i++)
            area += sl_filter_weight(filter, (i + 0.5) / 100) / 100;
        assert_near(area, 1, 0.004);
    }
}

TEST(small_scalings_worked_by_hand) {
    scoped_surface *row = MADE(sl_surface_wrap(test_context(), (uint8_t[]){0, 120, 240}, 3, 1, 3,
                                               SL_FORMAT_GRAY8, &test_error));
    scoped_surface *nearest = SCALE(row, 6, 1, .filter = SL_FILTER_NEAREST);
    scoped_surface *bilinear = SCALE(row, 6, 1, .filter = SL_FILTER_BILINEAR);
    scoped_surface *area = SCALE(row, 2, 1, .filter = SL_FILTER_BOX);
    assert_memory_equal(nearest->pixels, ((uint8_t[]){0, 0, 120, 120, 240, 240}), 6);
    assert_memory_equal(bilinear->pixels, ((uint8_t[]){0, 30, 90, 150, 210, 240}), 6);
    assert_memory_equal(area->pixels, ((uint8_t[]){40, 200}), 2);

    scoped_surface *stripes = MADE(sl_surface_wrap(test_context(), (uint8_t[]){0, 255}, 2, 1, 2,
                                                   SL_FORMAT_GRAY8, &test_error));
    scoped_surface *by_light = SCALE(stripes, 1, 1, .linear_light = true);
    assert_int_equal(*by_light->pixels, 188);
}

TEST(the_same_size_changes_nothing_and_flat_stays_flat) {
    scoped_surface *picture = random_picture(test_context(), 37, 21, SL_FORMAT_ARGB8888, 1);
    scoped_surface *same = SCALE(picture, 37, 0, .filter = SL_FILTER_DEFAULT);
    assert_same_bytes(same, picture);
    sl_random random = {2};
    for (int round = 0; round < 60; round++) {
        sl_color color = sl_random_bits(&random) | (round % 2 ? BLACK : 0);
        sl_surface_fill(picture, color);
        int width = sl_random_int(&random, 1, 60), height = sl_random_int(&random, 1, 30);
        scoped_surface *scaled = SCALE(picture, width, height, .filter = (sl_filter)(round % 10));
        scoped_surface *expected = flat_picture(width, height, SL_FORMAT_ARGB8888, color);
        assert_same_bytes(scaled, expected);
        scoped_surface *blurred = MADE(
            sl_surface_blur(picture, round / 4.0,
                            &SL_FILTER_OPTIONS(.filter = (sl_filter)(round % 7)), &test_error));
        assert_same_bytes(blurred, picture);
    }
}

/* One channel of one target pixel, straight from the definition, with the source repeating. */
static double resample_slowly(const sl_surface *source, sl_box2 part, const sl_surface *target,
                              sl_filter filter, sl_point at, int channel) {
    double step_x = (part.max.x - part.min.x) / target->width,
           step_y = (part.max.y - part.min.y) / target->height;
    double center_x = part.min.x + (at.x + 0.5) * step_x,
           center_y = part.min.y + (at.y + 0.5) * step_y;
    double wide = fmax(step_x, 1), high = fmax(step_y, 1), sum = 0, total = 0;
    for (int y = (int)(center_y - 3 * high) - 2; y < center_y + 3 * high + 1; y++) {
        double down = sl_filter_weight(filter, (y + 0.5 - center_y) / high);
        for (int x = (int)(center_x - 3 * wide) - 2; down != 0 && x < center_x + 3 * wide + 1;
             x++) {
            double weight = down * sl_filter_weight(filter, (x + 0.5 - center_x) / wide);
            uint32_t color;
            sl_row_load(source, (x + 99 * source->width) % source->width,
                        (y + 99 * source->height) % source->height, 1, &color);
            sum += weight * channel_of(color, channel);
            total += weight;
        }
    }
    return SL_CLAMP(sum / total, 0, 255);
}

static double bilinear_at(const sl_surface *source, double x, double y, int shift) {
    x = SL_CLAMP(x - 0.5, 0, source->width - 1);
    y = SL_CLAMP(y - 0.5, 0, source->height - 1);
    double sum = 0;
    for (int row = (int)y; row <= (int)ceil(y); row++) {
        for (int column = (int)x; column <= (int)ceil(x); column++) {
            uint32_t color;
            sl_row_load(source, column, row, 1, &color);
            sum += (1 - fabs(x - column)) * (1 - fabs(y - row)) * (color >> shift & 0xff);
        }
    }
    return sum;
}

TEST(bilinear_reduction_rounds_the_exact_mix_in_every_instruction_set) {
    static const sl_point sizes[] = {{1, 1}, {7, 2}, {16, 6}, {267, 5}, {301, 9}, {333, 4}};
    for (size_t i = 0; i < 2 * SL_COUNT(sizes); i++) {
        int width = sizes[i / 2].x, height = sizes[i / 2].y;
        sl_format format = i % 2 ? SL_FORMAT_ARGB8888 : SL_FORMAT_XRGB8888;
        FOR_EACH_SIMD (simd) {
            scoped_surface *plain =
                random_picture(test_context_with(SL_SIMD_SCALAR, 1), 301, 9, format, 1);
            sl_surface source = *plain;
            source.context = test_context_with(simd, 1);
            scoped_surface *expected = SCALE(plain, width, height, .filter = SL_FILTER_BILINEAR,
                                             .format = SL_FORMAT_ARGB8888);
            scoped_surface *result = SCALE(&source, width, height, .filter = SL_FILTER_BILINEAR,
                                           .format = SL_FORMAT_ARGB8888);
            scoped_surface *swapped = SCALE(&source, width, height, .filter = SL_FILTER_BILINEAR,
                                            .format = SL_FORMAT_ABGR8888);
            assert_same_bytes(result, expected);
            assert_int_equal(picture_distance(swapped, expected), 0);
            for (int at = 0; simd == SL_SIMD_SCALAR && at < 4 * width * height; at++) {
                int x = at / 4 % width, y = at / 4 / width;
                assert_near(
                    sl_surface_row(result, y)[4 * x + at % 4],
                    bilinear_at(plain, (x + 0.5) * 301 / width, (y + 0.5) * 9 / height, at % 4 * 8),
                    0.52);
            }
        }
    }
}

TEST(resampling_matches_its_definition_and_every_instruction_set_agrees) {
    static const sl_format formats[] = {SL_FORMAT_XRGB8888, SL_FORMAT_ARGB8888, SL_FORMAT_RGB565,
                                        SL_FORMAT_INDEXED8, SL_FORMAT_RGBA_FLOAT};
    sl_random random = {6};
    for (int round = 0; round < 30; round++) {
        int long_side = round % 3 ? 40 : 640,
            width = sl_random_int(&random, long_side / 8, long_side);
        int height = sl_random_int(&random, 3, 24);
        sl_box2 part = {{sl_random_real(&random, -5, 9), -2.5},
                        {long_side * 0.8, sl_random_real(&random, 5, 30)}};
        sl_filter_options options =
            SL_FILTER_OPTIONS(.filter = (sl_filter)(SL_FILTER_TRIANGLE + round % 6),
                              .extend = SL_EXTEND_REPEAT);
        scoped_surface *reference = NULL;
        FOR_EACH_SIMD (simd) {
            scoped_surface *source =
                random_picture(test_context_with(simd, 1), long_side, 26, formats[round % 5], 1);
            scoped_surface *target = flat_picture(width, height, SL_FORMAT_ARGB8888, 0);
            assert_ok(sl_surface_resample(source, part, target, &options, &test_error));
            for (int probe = 0; !reference && probe < 12; probe++) {
                sl_point at = {probe < 2 ? probe * (width - 1)
                                         : sl_random_int(&random, 0, width - 1),
                               probe * (height - 1) / 11};
                double expected =
                    fmin(resample_slowly(source, part, target, options.filter, at, probe % 4),
                         resample_slowly(source, part, target, options.filter, at, 3));
                assert_near(channel_of(sl_surface_get_value(target, at.x, at.y), probe % 4),
                            expected, 0.75);
            }
            if (reference)
                assert_same_bytes(target, reference);
            else
                SL_SWAP(target, reference);
        }
    }
}

TEST(fitting_keeps_the_shape) {
    scoped_surface *wide = flat_picture(40, 10, SL_FORMAT_GRAY8, BLACK);
    for (int i = 0; i < 100; i++)
        sl_surface_set_color(wide, 15 + i % 10, i / 10, WHITE);
    scoped_surface *contained = SCALE(wide, 80, 80, .fit = SL_FIT_CONTAIN);
    scoped_surface *shrunk = SCALE(wide, 80, 80, .fit = SL_FIT_SHRINK);
    scoped_surface *covered = SCALE(wide, 5, 5, .fit = SL_FIT_COVER, .filter = SL_FILTER_BOX);
    scoped_surface *white = flat_picture(5, 5, SL_FORMAT_GRAY8, WHITE);
    assert_true(contained->width == 80 && contained->height == 20);
    assert_same_bytes(shrunk, wide);
    assert_same_bytes(covered, white);
    sl_box2 box = sl_fit_box(40, 10, (sl_box2){{0, 0}, {20, 20}}, SL_FIT_COVER);
    assert_vec2_near(box.min, -30, 0, 1e-12);
    assert_near(sl_millimeters_to_pixels(9, 800, 160), 45, 1e-12);
    assert_near(sl_millimeters_to_pixels(25.4, 800, 0), 96, 1e-12);
}

TEST(bad_requests_are_refused) {
    static double kernel[SL_MAX_KERNEL_SIZE + 2];
    scoped_surface *source = flat_picture(2, 2, SL_FORMAT_GRAY8, WHITE);
    scoped_surface *target = flat_picture(2, 2, SL_FORMAT_GRAY8, WHITE);
    scoped_surface *longest =
        MADE(sl_surface_convolve(source, kernel, SL_MAX_KERNEL_SIZE, 1, NULL, &test_error));
    scoped_surface *farthest = MADE(sl_surface_blur(source, 1024, NULL, &test_error));
    assert_refused(
        sl_surface_convolve(source, kernel, 1, SL_MAX_KERNEL_SIZE + 2, NULL, &test_error),
        SL_ERROR_LIMIT, "2049");
    assert_refused(sl_surface_blur(source, 1024.5, NULL, &test_error), SL_ERROR_LIMIT, "1024");
    assert_refused(sl_surface_blur(source, NAN, NULL, &test_error), SL_ERROR_ARGUMENT, "radius");
    assert_refused(sl_surface_convolve(source, kernel, 2, 1, NULL, &test_error), SL_ERROR_ARGUMENT,
                   "odd");
    assert_refused(sl_surface_convolve(source, (double[]){NAN}, 1, 1, NULL, &test_error),
                   SL_ERROR_ARGUMENT, "finite");
    assert_refused(sl_surface_scale(source, 0, 0, NULL, &test_error), SL_ERROR_ARGUMENT, "empty");
    assert_refused(sl_surface_scale(source, INT_MAX, 0, NULL, &test_error), SL_ERROR_LIMIT,
                   "16384");
    assert_refused(sl_surface_scale(source, 1, 1, &SL_FILTER_OPTIONS(.filter = 50), &test_error),
                   SL_ERROR_ARGUMENT, "SL_FILTER_");
    assert_fails(
        sl_surface_resample(source, (sl_box2){{0, 0}, {NAN, 1}}, target, NULL, &test_error),
        SL_ERROR_ARGUMENT, "area");
    assert_fails(sl_surface_resample(source, (sl_box2){{0, 0}, {1, 1}}, source, NULL, &test_error),
                 SL_ERROR_ARGUMENT, "itself");
    for (sl_filter filter = SL_FILTER_DEFAULT; sl_filter_name(filter); filter++) {
        assert_ok(sl_surface_resample(source, (sl_box2){{-32768, 0}, {32768, 1e-300}}, target,
                                      &SL_FILTER_OPTIONS(.filter = filter), &test_error));
        assert_same_bytes(target, source);
    }
}

TEST(allocation_failure_is_reported) {
    uint8_t grays[300] = {0};
    for (int radius = 1; radius < 100; radius += 50) {
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_surface source = {context, grays, 300, 1, 300, SL_FORMAT_GRAY8};
            scoped_surface *scaled = sl_surface_scale(&source, 3000, 2, NULL, &test_error);
            scoped_surface *blurred =
                scaled ? sl_surface_blur(scaled, radius, NULL, &test_error) : NULL;
            assert_made_unless_starved(blurred);
        }
    }
}
