#include <math.h>

#include <scanlight/filter.h>

#include "tests/surface/pictures.h"

TEST(patterns_keep_their_promises) {
    sl_vec2 regular[256], jittered[256], disks[256];
    for (int grid = 1; grid <= SL_MAX_SAMPLE_GRID; grid += 5) {
        assert_ok(sl_sample_points(SL_SAMPLES_REGULAR, grid, 1, regular, &test_error));
        assert_ok(sl_sample_points(SL_SAMPLES_JITTERED, grid, 1, jittered, &test_error));
        assert_ok(sl_sample_points(SL_SAMPLES_POISSON_DISK, grid, 1, disks, &test_error));
        for (int i = 0; i < grid * grid; i++) {
            int column = i % grid, row = i / grid;
            assert_vec2_near(regular[i], (column + 0.5) / grid, (row + 0.5) / grid, 1e-12);
            assert_true((int)(jittered[i].x * grid) == column &&
                        (int)(jittered[i].y * grid) == row && jittered[i].x != regular[i].x);
            assert_true(floor(disks[i].x) == 0 && floor(disks[i].y) == 0);
            for (int other = 0; other < i; other++)
                assert_true(sl_vec2_distance(disks[i], disks[other]) >= 0.6 / grid);
        }
    }
    assert_fails(sl_sample_points(0, SL_MAX_SAMPLE_GRID + 1, 1, disks, &test_error), SL_ERROR_LIMIT,
                 "16");
}

/* Red left of `*data`, and olive to its right. */
static void edge(void *data, const sl_vec2 *points, size_t count, sl_color *colors) {
    for (size_t i = 0; i < count; i++)
        colors[i] = points[i].x < *(double *)data ? 0xffff0000 : 0xff808000;
}

static void seven_of_nine(void *data, const sl_vec2 *points, size_t count, sl_color *colors) {
    (void)data;
    for (size_t i = 0; i < count; i++)
        colors[i] = points[i].y > 1.0 / 3 || points[i].x < 1.0 / 3 ? 0xffff0000 : 0xff808000;
}

TEST(worked_example_of_coverage) {
    scoped_surface *pixel = flat_picture(1, 1, SL_FORMAT_RGBA_FLOAT, 0);
    assert_ok(sl_surface_supersample(
        pixel, seven_of_nine, NULL,
        &SL_SUPERSAMPLE_OPTIONS(.pattern = SL_SAMPLES_REGULAR, .grid = 3, .filter = SL_FILTER_BOX),
        &test_error));
    const float *channels = sl_surface_pixels(pixel);
    assert_vec3_near(sl_vec3_make(channels[0], channels[1], channels[2]), 0.888888889, 0.111111111,
                     0, 0.0005);
}

TEST(an_edge_comes_out_as_the_integral_of_the_filter) {
    scoped_surface *picture = flat_picture(4, 24, SL_FORMAT_XRGB8888, 0);
    for (sl_sample_pattern pattern = 0; pattern <= SL_SAMPLES_POISSON_DISK; pattern++) {
        assert_ok(sl_surface_supersample(
            picture, edge, &(double){2},
            &SL_SUPERSAMPLE_OPTIONS(.pattern = pattern, .grid = 8, .filter = SL_FILTER_TRIANGLE),
            &test_error));
        /* An eighth of a triangle lies beyond half a pixel. */
        static const double olive[] = {0, 0.125, 0.875, 1};
        for (int x = 0; x < 4; x++) {
            double sum = 0;
            for (int y = 0; y < 24; y++)
                sum += channel_of(sl_surface_get_color(picture, x, y), 1) / 128.0;
            assert_near(sum / 24, olive[x], x % 3 ? 0.008 : 0);
        }
    }
}

TEST(failures_are_reported) {
    uint32_t pixel;
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_surface target = {context, (uint8_t *)&pixel, 1, 1, 4, SL_FORMAT_XRGB8888};
        assert_fails(sl_surface_supersample(&target, NULL, NULL, NULL, &test_error),
                     SL_ERROR_ARGUMENT, "function");
        sl_status status = sl_surface_supersample(&target, seven_of_nine, NULL, NULL, &test_error);
        assert_int_equal(status, test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
    }
}
