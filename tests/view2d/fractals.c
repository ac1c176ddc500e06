#include "tests/support/support.h"

#include <scanlight/fractal.h>
#include <scanlight/polygon.h>

#define V2 sl_vec2_make

TEST(curves_have_the_known_vertices) {
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    size_t count;
    assert_ok(sl_path_add_fractal(path, SL_FRACTAL_C_CURVE, V2(0, 0), V2(4, 0), 2, &test_error));
    const sl_vec2 *points = sl_path_points(path, &count);
    assert_int_equal(count, 5);
    assert_memory_equal(points, ((sl_vec2[]){{0, 0}, {0, 2}, {2, 2}, {4, 2}, {4, 0}}), 80);

    /* Each order of the snowflake adds a third of 4/9 as much as the last to the triangle. */
    sl_vec2 corners[] = {{0, 0}, {0.5, sqrt(0.75)}, {1, 0}};
    sl_path_clear(path);
    for (int i = 0; i < 3; i++)
        assert_ok(
            sl_path_add_fractal(path, SL_FRACTAL_KOCH, corners[i], corners[(i + 1) % 3], 4, NULL));
    points = sl_path_points(path, &count);
    assert_int_equal(count, 3 * 256 + 1);
    assert_near(-sl_contour_area(points, count), sqrt(3) / 20 * (8 - 3 * pow(4.0 / 9, 4)), 1e-12);

    sl_path_clear(path);
    assert_ok(sl_path_add_fractal(path, SL_FRACTAL_SIERPINSKI, corners[0], corners[2], 5, NULL));
    points = sl_path_points(path, &count);
    assert_int_equal(count, 243 + 1);
    sl_path *gasket = MADE(sl_path_create(test_context(), &test_error));
    assert_ok(sl_path_add_gasket(gasket, corners, 5, &test_error));
    assert_false(sl_path_contains(gasket, V2(0.5, 0.3), SL_FILL_NONZERO));
    /* The arrowhead runs along the gasket's triangles. */
    for (size_t i = 1; i < count; i++) {
        sl_vec2 middle = sl_vec2_lerp(points[i - 1], points[i], 0.5);
        assert_true(sl_path_contains(gasket, V2(middle.x, middle.y + 1e-4), SL_FILL_NONZERO) ||
                    sl_path_contains(gasket, V2(middle.x, middle.y - 1e-4), SL_FILL_NONZERO));
    }
    sl_path_destroy(gasket);
    sl_path_destroy(path);
}

TEST(orders_are_limited) {
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    static const int highest[] = {20, 10, 12};
    for (sl_fractal_curve kind = 0; kind < 3; kind++) {
        assert_fails(
            sl_path_add_fractal(path, kind, V2(0, 0), V2(1, 0), highest[kind] + 1, &test_error),
            SL_ERROR_LIMIT, "order");
        size_t count;
        sl_path_points(path, &count);
        assert_int_equal(count, 0);
        assert_ok(sl_path_add_fractal(path, kind, V2(0, 0), V2(1, 0), highest[kind], &test_error));
        sl_path_clear(path);
    }
    assert_fails(sl_path_add_gasket(path, (sl_vec2[3]){{0}}, 13, &test_error), SL_ERROR_LIMIT,
                 "12");
    sl_path_destroy(path);
}

TEST(escape_counts_and_indices_match_the_worked_example) {
    static const sl_vec2 c[] = {{0, 0},     {-1, 0},       {-2, 0},    {1, 0},
                                {0.5, 0.5}, {-0.75, 0.25}, {0.5, 1.25}};
    static const int counts[] = {64, 64, 64, 3, 5, 13, 2}, indices[] = {0, 0, 0, 12, 20, 52, 8};
    sl_surface *pixel = MADE(sl_surface_create(test_context(), 1, 1, SL_FORMAT_INDEXED8, NULL));
    for (size_t i = 0; i < SL_COUNT(c); i++) {
        assert_int_equal(sl_escape_count(V2(0, 0), c[i], 64), counts[i]);
        sl_viewport viewport = {sl_box2_grow((sl_box2){c[i], c[i]}, 0.5), {0, 0, 1, 1}};
        assert_ok(sl_fractal_render(pixel, &viewport, &SL_FRACTAL_OPTIONS(.iterations = 64), NULL));
        assert_int_equal(sl_surface_get_value(pixel, 0, 0), indices[i]);
    }
    sl_viewport viewport = {{{1, 1}, {2, 2}}, {0, 0, 1, 1}};
    sl_fractal_options options = SL_FRACTAL_OPTIONS(.iterations = SL_MAX_FRACTAL_ITERATIONS);
    assert_ok(sl_fractal_render(pixel, &viewport, &options, &test_error));
    options.iterations++;
    assert_fails(sl_fractal_render(pixel, &viewport, &options, &test_error), SL_ERROR_LIMIT,
                 "iterations");
    sl_surface_destroy(pixel);
    pixel = MADE(sl_surface_create(test_context(), 1, 1, SL_FORMAT_RGB565, NULL));
    assert_fails(sl_fractal_render(pixel, &viewport, NULL, &test_error), SL_ERROR_ARGUMENT,
                 "palette");
    sl_surface_destroy(pixel);
}

TEST(every_instruction_set_on_threads_gives_the_plain_counts) {
    /* A pixel is 1/64, so the test can name each one's point exactly. */
    sl_viewport viewport = {{{-2.5, -0.25}, {1.5, 0.75}}, {0, 0, 256, 64}};
    FOR_EACH_SIMD (simd)
        for (int julia = 0; julia < 2; julia++) {
            int bits = julia ? 4 : 8, last = (1 << bits) - 1;
            sl_surface *surface = MADE(sl_surface_create(test_context_with(simd, 3), 253, 70,
                                                         SL_FORMAT_INDEXED(bits), NULL));
            sl_fractal_options options =
                SL_FRACTAL_OPTIONS(.iterations = 90, .julia = julia, .cyclic = true,
                                   .constant = {-0.8, 0.156}, .part = {1, 2, 999, 999});
            assert_ok(sl_fractal_render(surface, &viewport, &options, &test_error));
            for (int y = 0; y < 70; y++)
                for (int x = 0; x < 253; x++) {
                    sl_vec2 point = {-2.5 + (x + 0.5) / 64, 0.75 - (y + 0.5) / 64};
                    int count = julia ? sl_escape_count(point, options.constant, 90)
                                      : sl_escape_count(V2(0, 0), point, 90);
                    bool written = x >= 1 && y >= 2 && y < 64;
                    assert_int_equal(sl_surface_get_value(surface, x, y),
                                     written && count < 90 ? 1 + count % last : 0);
                }
            sl_surface_destroy(surface);
        }
}
