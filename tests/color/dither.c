#include <math.h>

#include <scanlight/dither.h>
#include <scanlight/gamma.h>

#include "raster/color/dither/thresholds.h"
#include "tests/surface/pictures.h"

#define DITHER(source, format, palette, ...)                                                       \
    MADE(sl_surface_dither(source, format, palette, &SL_DITHER_OPTIONS(__VA_ARGS__), &test_error))

/* `digits` are the stored values, row after row with a space between. */
static void assert_values(const sl_surface *picture, const char *digits) {
    char found[200] = "", *next = found;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++)
            *next++ = (char)('0' + sl_surface_get_value(picture, x, y));
        *next++ = y + 1 < picture->height ? ' ' : '\0';
    }
    assert_string_equal(found, digits);
}

static void assert_cell(sl_dither_options options, int tone, sl_format format, const char *digits) {
    int tones = (int)sl_halftone_tones(options.size, 1 << sl_format_bits(format));
    scoped_surface *pixel = flat_picture(1, 1, SL_FORMAT_GRAY8, GRAY(tone * 255 / (tones - 1)));
    scoped_surface *cell = MADE(sl_surface_halftone(pixel, format, NULL, &options, &test_error));
    assert_values(cell, digits);
}

TEST(worked_examples_of_dither_matrices) {
    static const uint16_t four[] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    static const uint16_t eight[] = {
        0,  32, 8,  40, 2,  34, 10, 42, 48, 16, 56, 24, 50, 18, 58, 26, 12, 44, 4,  36, 14, 46,
        6,  38, 60, 28, 52, 20, 62, 30, 54, 22, 3,  35, 11, 43, 1,  33, 9,  41, 51, 19, 59, 27,
        49, 17, 57, 25, 15, 47, 7,  39, 13, 45, 5,  37, 63, 31, 55, 23, 61, 29, 53, 21};
    uint16_t ranks[64];
    assert_ok(sl_dither_matrix(SL_DITHER_BAYER, 4, ranks, &test_error));
    assert_memory_equal(ranks, four, sizeof four);
    assert_ok(sl_dither_matrix(SL_DITHER_BAYER, 8, ranks, &test_error));
    assert_memory_equal(ranks, eight, sizeof eight);
    assert_cell(SL_DITHER_OPTIONS(.method = SL_DITHER_BAYER, .size = 4), 5, SL_FORMAT_GRAY1,
                "1010 0100 1010 0000");
    assert_cell(SL_DITHER_OPTIONS(.size = 3, .matrix = (uint16_t[]){6, 8, 4, 1, 0, 3, 5, 2, 7}), 4,
                SL_FORMAT_GRAY1, "000 111 010");

    sl_dither_options spiral =
        SL_DITHER_OPTIONS(.size = 3, .matrix = (uint16_t[]){5, 2, 7, 1, 0, 3, 6, 8, 4});
    assert_cell(spiral, 5, SL_FORMAT_GRAY1, "010 111 001");
    scoped_surface *flat = flat_picture(3, 20, SL_FORMAT_GRAY8, GRAY(5 * 255 / 9));
    scoped_surface *dithered =
        MADE(sl_surface_dither(flat, SL_FORMAT_GRAY1, NULL, &spiral, &test_error));
    assert_int_equal(sl_surface_get_value(dithered, 2, 19), 1);
}

TEST(worked_example_of_halftone_levels) {
    assert_true(sl_halftone_tones(2, 2) == 5 && sl_halftone_tones(2, 4) == 13 &&
                sl_halftone_tones(3, 2) == 10 && sl_halftone_tones(3, 3) == 19);
    static const char *const cells[] = {"00 00", "10 00", "10 01", "11 01", "11 11"};
    sl_dither_options options = SL_DITHER_OPTIONS(.method = SL_DITHER_BAYER, .size = 2);
    for (int tone = 0; tone < 5; tone++)
        assert_cell(options, tone, SL_FORMAT_GRAY1, cells[tone]);
    assert_cell(options, 6, SL_FORMAT_GRAY2, "21 12");
    assert_cell(options, 11, SL_FORMAT_GRAY2, "33 23");
    assert_cell(SL_DITHER_OPTIONS(.size = 4), 4, SL_FORMAT_GRAY1, "0000 0110 0110 0000");
}

static sl_surface *diffused(uint8_t *grays, int width, int height, int stride, sl_dither method) {
    scoped_surface *source = MADE(sl_surface_wrap(test_context(), grays, width, height, stride,
                                                  SL_FORMAT_GRAY8, &test_error));
    return DITHER(source, SL_FORMAT_GRAY1, NULL, .method = method);
}

TEST(worked_example_of_floyd_steinberg) {
    uint8_t grays[20];
    for (int i = 0; i < 20; i++)
        grays[i] = (uint8_t)(85 + i % 5 * 10);
    scoped_surface *raster = diffused(grays, 5, 4, 5, SL_DITHER_FLOYD_STEINBERG);
    scoped_surface *serpentine = diffused(grays, 5, 4, 5, SL_DITHER_SERPENTINE);
    assert_values(raster, "01010 00101 10010 01010");
    assert_values(serpentine, "01010 10001 01010 00101");
}

/* A neighbor of a 96 lights once its own gray and what reaches it make 128. */
TEST(worked_example_of_the_shares_of_an_error) {
    static const struct {
        int x, y;
        double received;
    } shares[] = {
        {2, 0, 42},
        {0, 1, 18},
        {1, 1, 30 + 42 * 3 / 16.0 + 18 * 7 / 16.0},
        {2, 1, 6 + 42 * 5 / 16.0 + 45.75 * 7 / 16.0},
    };
    for (size_t i = 0; i < SL_COUNT(shares); i++) {
        for (uint32_t lit = 0; lit < 2; lit++) {
            uint8_t grays[2][3] = {{0, 96, 0}};
            grays[shares[i].y][shares[i].x] = (uint8_t)(floor(127.5 - shares[i].received) + lit);
            scoped_surface *result = diffused(grays[0], 3, 2, 3, SL_DITHER_FLOYD_STEINBERG);
            assert_int_equal(sl_surface_get_value(result, 1, 0), 0);
            assert_int_equal(sl_surface_get_value(result, shares[i].x, shares[i].y), lit);
        }
    }
}

static double mean_of(const sl_surface *picture, int channel, bool linear_light) {
    int counts[256] = {0};
    uint32_t colors[SL_ROW_CHUNK];
    for (int y = 0; y < picture->height; y++) {
        sl_row_load(picture, 0, y, picture->width, colors);
        for (int x = 0; x < picture->width; x++)
            counts[channel_of(colors[x], channel)]++;
    }
    double sum = 0;
    for (int i = 0; i < 256; i++)
        if (counts[i])
            sum += counts[i] * (linear_light ? sl_srgb_to_linear(i / 255.0) : i / 255.0);
    return sum / (picture->width * picture->height);
}

TEST(every_dither_keeps_the_average_that_was_asked_for) {
    static const struct {
        sl_format format;
        sl_color color;
        double tolerance;
    } targets[] = {
        {SL_FORMAT_GRAY1, GRAY(90), 0.018},      {SL_FORMAT_GRAY4, GRAY(25), 0.002},
        {SL_FORMAT_RGB565, 0xff3c85d2, 0.003},   {SL_FORMAT_RGB332, 0xff3c85d2, 0.009},
        {SL_FORMAT_INDEXED8, 0xff4a85b9, 0.004}, {SL_FORMAT_INDEXED4, 0xff4a85b9, 0.025},
    };
    for (size_t i = 0; i < SL_COUNT(targets); i++) {
        scoped_surface *flat = flat_picture(96, 48, SL_FORMAT_XRGB8888, targets[i].color);
        for (sl_dither method = SL_DITHER_BAYER; method <= SL_DITHER_JARVIS; method++) {
            for (int linear = 0; linear < 2; linear++) {
                scoped_surface *result =
                    DITHER(flat, targets[i].format, NULL, .method = method, .linear_light = linear);
                for (int channel = 0; channel < 3; channel++)
                    assert_near(mean_of(result, channel, linear), mean_of(flat, channel, linear),
                                targets[i].tolerance);
            }
        }
    }
}

TEST(black_and_white_stay_solid_in_every_format) {
    FOR_EACH_FORMAT (format) {
        for (sl_dither method = SL_DITHER_DEFAULT; sl_dither_name(method); method++) {
            scoped_surface *flat =
                flat_picture(16, 16, SL_FORMAT_XRGB8888, number % 2 == method % 2 ? WHITE : BLACK);
            scoped_surface *plain = MADE(sl_surface_convert(flat, format, &test_error));
            scoped_surface *result =
                DITHER(flat, format, NULL, .method = method, .linear_light = number % 3 == 0);
            assert_int_equal(picture_distance(result, plain), 0);
        }
    }
}

TEST(a_picture_in_the_palettes_own_colors_is_unchanged) {
    scoped_surface *picture = random_picture(test_context(), 40, 20, SL_FORMAT_INDEXED8, 1);
    assert_ok(sl_palette_set_preset(picture->palette, SL_PALETTE_HELIX, &test_error));
    for (int transparent = 0; transparent < 2; transparent++) {
        for (sl_dither method = SL_DITHER_DEFAULT; sl_dither_name(method); method++) {
            scoped_surface *result =
                DITHER(picture, SL_FORMAT_INDEXED8, picture->palette, .method = method);
            assert_int_equal(picture_distance(result, picture), 0);
        }
        sl_palette_set(picture->palette, 9, 0);
    }
}

TEST(error_that_the_palette_cannot_pay_does_not_smear) {
    scoped_surface *picture = flat_picture(200, 8, SL_FORMAT_XRGB8888, BLACK);
    for (int i = 0; i < 800; i++)
        sl_surface_set_color(picture, i % 100, i / 100, WHITE);
    scoped_palette *dim = MADE(sl_palette_create(test_context(), 2, &test_error));
    sl_palette_set(dim, 1, GRAY(100));
    scoped_surface *result =
        DITHER(picture, SL_FORMAT_INDEXED1, dim, .method = SL_DITHER_FLOYD_STEINBERG);
    for (int x = 106; x < 200; x++)
        assert_int_equal(sl_surface_get_value(result, x, 7), 0);
}

TEST(atkinson_drops_faint_tones) {
    scoped_surface *faint = flat_picture(32, 32, SL_FORMAT_GRAY8, GRAY(28));
    scoped_surface *result = DITHER(faint, SL_FORMAT_GRAY1, NULL, .method = SL_DITHER_ATKINSON);
    assert_near(mean_of(result, 0, false), 0, 0);
    sl_surface_fill(faint, GRAY(128));
    scoped_surface *middle = DITHER(faint, SL_FORMAT_GRAY1, NULL, .method = SL_DITHER_ATKINSON);
    assert_near(mean_of(middle, 0, false), 0.5, 0.02);
}

TEST(blue_noise_ranks_every_pixel_once_and_keeps_early_dots_apart) {
    const uint16_t *ranks = sl_blue_noise_ranks(test_context());
    bool seen[4096] = {false};
    for (int i = 0; i < 4096; i++) {
        assert_false(seen[ranks[i]]);
        seen[ranks[i]] = true;
        int right = i / 64 * 64 + (i + 1) % 64, below = (i + 64) % 4096;
        assert_true(ranks[i] >= 400 || (ranks[right] >= 400 && ranks[below] >= 400));
    }
}

TEST(a_dot_screen_repeats_along_its_own_angle_in_each_channel) {
    scoped_surface *flat = flat_picture(40, 40, SL_FORMAT_GRAY8, GRAY(40));
    scoped_surface *result =
        DITHER(flat, SL_FORMAT_RGB(4, 2, 1, 1, 1, 0, 1, 0, 0), NULL, .method = SL_DITHER_DOT_SCREEN,
               .size = 10, .angle = atan2(3, 4) - M_PI / 4);
    int differing[3] = {0};
    for (int i = 0; i < 30 * 30; i++) {
        uint32_t change = sl_surface_get_value(result, i % 30, i / 30) ^
                          sl_surface_get_value(result, i % 30 + 8, i / 30 + 6);
        for (int bit = 0; bit < 3; bit++)
            differing[bit] += (int)(change >> bit & 1);
    }
    assert_true(differing[2] == 0 && differing[1] > 100 && differing[0] > 100);
}

TEST(vector_dithers_match_scalar_ones) {
    static const sl_format formats[] = {SL_FORMAT_GRAY1, SL_FORMAT_ARGB4444, SL_FORMAT_RGB565,
                                        SL_FORMAT_INDEXED8};
    scoped_surface *reference =
        random_picture(test_context_with(SL_SIMD_SCALAR, 1), 271, 5, SL_FORMAT_ARGB8888, 3);
    FOR_EACH_SIMD (simd) {
        scoped_surface *source =
            random_picture(test_context_with(simd, 1), 271, 5, SL_FORMAT_ARGB8888, 3);
        for (int i = 0; i < 24; i++) {
            sl_dither method =
                (sl_dither[]){SL_DITHER_BAYER, SL_DITHER_DOT_SCREEN, SL_DITHER_SERPENTINE}[i / 8];
            scoped_surface *ours =
                DITHER(source, formats[i % 4], NULL, .method = method, .linear_light = i & 4);
            scoped_surface *theirs =
                DITHER(reference, formats[i % 4], NULL, .method = method, .linear_light = i & 4);
            assert_same_bytes(ours, theirs);
        }
    }
}

static sl_status try_dither(sl_dither_options options) {
    scoped_surface *flat = flat_picture(3, 3, SL_FORMAT_GRAY8, GRAY(9));
    scoped_surface *result = sl_surface_dither(flat, SL_FORMAT_GRAY1, NULL, &options, &test_error);
    return result ? SL_OK : test_error.status;
}

TEST(bad_requests_are_refused) {
    assert_ok(
        try_dither(SL_DITHER_OPTIONS(.method = SL_DITHER_BAYER, .size = SL_MAX_DITHER_MATRIX)));
    assert_fails(try_dither(SL_DITHER_OPTIONS(.method = SL_DITHER_BAYER, .size = 512)),
                 SL_ERROR_LIMIT, "256");
    assert_fails(try_dither(SL_DITHER_OPTIONS(.method = SL_DITHER_BAYER, .size = 6)),
                 SL_ERROR_ARGUMENT, "power of two");
    assert_ok(
        try_dither(SL_DITHER_OPTIONS(.method = SL_DITHER_CLUSTERED, .size = SL_MAX_HALFTONE_CELL)));
    assert_fails(try_dither(SL_DITHER_OPTIONS(.method = SL_DITHER_CLUSTERED, .size = 17)),
                 SL_ERROR_LIMIT, "16");
    assert_fails(try_dither(SL_DITHER_OPTIONS(.size = 1, .matrix = (uint16_t[]){1})),
                 SL_ERROR_ARGUMENT, "ranks");
    assert_fails(try_dither(SL_DITHER_OPTIONS(.method = 77)), SL_ERROR_ARGUMENT, "method 77");
    scoped_surface *flat = flat_picture(3, 3, SL_FORMAT_INDEXED8, 0);
    assert_refused(sl_surface_dither(flat, SL_FORMAT_INDEXED4, flat->palette, NULL, &test_error),
                   SL_ERROR_LIMIT, "too few bits");
    sl_dither method;
    assert_ok(sl_dither_parse("Blue-Noise", &method, &test_error));
    assert_int_equal(method, SL_DITHER_BLUE_NOISE);
    assert_fails(sl_dither_parse("x", &method, &test_error), SL_ERROR_NOT_FOUND, "atkinson");
}

TEST(allocation_failure_is_reported) {
    uint32_t pixels[4] = {0};
    for (int noise = 0; noise < 2; noise++) {
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_surface source = {context, (uint8_t *)pixels, 2, 2, 8, SL_FORMAT_XRGB8888};
            scoped_surface *result = sl_surface_dither(
                &source, SL_FORMAT_INDEXED8, NULL,
                &SL_DITHER_OPTIONS(.method = noise ? SL_DITHER_BLUE_NOISE : SL_DITHER_DEFAULT),
                &test_error);
            assert_made_unless_starved(result);
        }
    }
}
