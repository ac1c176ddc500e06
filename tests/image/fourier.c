#include <math.h>

#include <scanlight/fourier.h>

#include "tests/surface/pictures.h"

static void assert_complex(sl_complex value, double real, double imaginary) {
    assert_vec2_near(sl_vec2_make(value.real, value.imaginary), real, imaginary, 1e-9);
}

TEST(worked_example_of_the_transform) {
    sl_complex values[] = {{1}, {2}, {0}, {-1}};
    assert_ok(sl_fourier_forward(test_context(), values, 4, 1, &test_error));
    assert_complex(values[0], 2, 0);
    assert_complex(values[1], 1, -3);
    assert_complex(values[2], 0, 0);
    assert_complex(values[3], 1, 3);
    assert_near(sl_complex_amplitude(values[1]), sqrt(10), 1e-12);
    assert_near(sl_complex_phase(values[3]), atan(3), 1e-12);
}

TEST(any_size_matches_the_defining_sum_and_inverts) {
    static const int sizes[][2] = {{1, 1}, {64, 1}, {61, 1}, {1, 12}, {8, 4}, {7, 6}};
    sl_random random = {1};
    for (size_t n = 0; n < SL_COUNT(sizes); n++) {
        int width = sizes[n][0], height = sizes[n][1], count = width * height;
        sl_complex given[64], values[64];
        for (int i = 0; i < count; i++)
            values[i] = given[i] =
                (sl_complex){sl_random_real(&random, -1, 1), sl_random_real(&random, -1, 1)};
        assert_ok(sl_fourier_forward(test_context(), values, width, height, &test_error));
        for (int k = 0; k < count; k++) {
            double real = 0, imaginary = 0;
            for (int i = 0; i < count; i++) {
                int across = k % width * (i % width), down = k / width * (i / width);
                double angle = -2 * M_PI * ((double)across / width + (double)down / height);
                real += given[i].real * cos(angle) - given[i].imaginary * sin(angle);
                imaginary += given[i].real * sin(angle) + given[i].imaginary * cos(angle);
            }
            assert_complex(values[k], real, imaginary);
        }
        assert_ok(sl_fourier_inverse(test_context(), values, width, height, &test_error));
        for (int i = 0; i < count; i++)
            assert_complex(values[i], given[i].real, given[i].imaginary);
    }
}

/* Gray, with a slow wave down and a fast one across. */
static sl_surface *waves(double slow, double fast) {
    sl_surface *picture = flat_picture(12, 10, SL_FORMAT_GRAY_FLOAT, BLACK);
    for (int y = 0; y < 10; y++)
        for (int x = 0; x < 12; x++)
            ((float *)sl_surface_row(picture, y))[x] =
                (float)(0.5 + slow * cos(M_PI * y / 5) + fast * sin(M_PI * x / 2));
    return picture;
}

TEST(a_wave_is_two_points_of_the_spectrum) {
    scoped_surface *picture = waves(0, 0.2);
    scoped_surface *amplitude =
        MADE(sl_surface_spectrum(picture, SL_SPECTRUM_AMPLITUDE, &test_error));
    scoped_surface *phase = MADE(sl_surface_spectrum(picture, SL_SPECTRUM_PHASE, &test_error));
    scoped_surface *logarithm = MADE(sl_surface_spectrum(picture, SL_SPECTRUM_LOG, &test_error));
    for (int i = 0; i < 120; i++)
        assert_near(((float *)sl_surface_row(amplitude, i / 12))[i % 12],
                    i == 66              ? 0.5
                    : i == 63 || i == 69 ? 0.1
                                         : 0,
                    1e-6);
    assert_near(((float *)sl_surface_row(phase, 5))[9], 0.25, 1e-6);
    assert_near(((float *)sl_surface_row(logarithm, 5))[9], log(1 + 255 * 12) / log(1 + 255 * 60),
                1e-6);
}

TEST(low_pass_filters_scale_each_wave_by_their_gain) {
    const double gains[][2] = {[SL_LOW_PASS_IDEAL] = {1, 0},
                               [SL_LOW_PASS_BUTTERWORTH] = {0.5, 1 / (1 + pow(2.5, 4))},
                               [SL_LOW_PASS_GAUSSIAN] = {exp(-0.5), exp(-3.125)}};
    scoped_surface *picture = waves(0.3, 0.2);
    for (sl_low_pass shape = 0; shape < SL_COUNT(gains); shape++) {
        scoped_surface *filtered = MADE(sl_surface_low_pass(picture, 0.1, shape, &test_error));
        scoped_surface *expected = waves(0.3 * gains[shape][0], 0.2 * gains[shape][1]);
        for (int i = 0; i < 120; i++)
            assert_near(((float *)filtered->pixels)[i], ((float *)expected->pixels)[i], 1e-6);
    }
    scoped_surface *colors = random_picture(test_context(), 9, 7, SL_FORMAT_ARGB8888, 1);
    scoped_surface *passed =
        MADE(sl_surface_low_pass(colors, INFINITY, SL_LOW_PASS_IDEAL, &test_error));
    assert_same_bytes(passed, colors);
}

TEST(bad_requests_are_refused) {
    uint8_t row[4097] = {0};
    sl_surface large = {test_context(), row, 4097, 4096, 0, SL_FORMAT_GRAY8};
    assert_refused(sl_surface_spectrum(&large, 0, &test_error), SL_ERROR_LIMIT, "16777216");
    assert_refused(sl_surface_low_pass(&large, NAN, 0, &test_error), SL_ERROR_ARGUMENT, "cutoff");
    assert_fails(sl_fourier_forward(test_context(), NULL, SL_MAX_FOURIER_SIZE + 1, 1, &test_error),
                 SL_ERROR_LIMIT, "16777216");
    assert_fails(sl_fourier_inverse(test_context(), NULL, 0, 1, &test_error), SL_ERROR_ARGUMENT,
                 "0 by 1");
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_surface small = {context, row, 3, 2, 3, SL_FORMAT_GRAY8};
        scoped_surface *filtered = sl_surface_low_pass(&small, 0.2, 0, &test_error);
        scoped_surface *spectrum = filtered ? sl_surface_spectrum(filtered, 0, &test_error) : NULL;
        assert_made_unless_starved(spectrum);
    }
}
