#include <scanlight/canvas.h>
#include <scanlight/testing.h>

#include "tests/support/support.h"

static sl_surface *picture(int width, sl_format format, sl_color color, sl_rect spot,
                           sl_color spot_color) {
    sl_surface *surface = MADE(sl_surface_create(test_context(), width, 10, format, &test_error));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_canvas_clear(canvas, color);
    sl_canvas_clip_rect(canvas, spot);
    sl_canvas_clear(canvas, spot_color);
    sl_canvas_destroy(canvas);
    return surface;
}

static sl_comparison compare(const sl_surface *a, const sl_surface *b,
                             const sl_compare_options *options) {
    sl_comparison result;
    assert_ok(sl_surface_compare(a, b, options, &result, &test_error));
    return result;
}

TEST(difference_is_counted_bounded_and_forgiven_as_asked) {
    const sl_rect spot = {254, 2, 4, 3}, most = {0, 0, 257, 10};
    sl_surface *a = picture(300, SL_FORMAT_XRGB8888, SL_RGB(9, 9, 9), spot, SL_RGB(9, 14, 9));
    sl_surface *b = picture(300, SL_FORMAT_GRAY8, SL_RGB(9, 9, 9), spot, SL_RGB(9, 9, 9));
    sl_comparison result = compare(a, b, NULL);
    assert_true(!result.matches && result.same_size && result.largest_difference == 5);
    assert_int_equal(result.different_pixels, 12);
    assert_memory_equal(&result.bounds, &spot, sizeof spot);

    assert_false(compare(a, b, &SL_COMPARE_OPTIONS(.tolerance = 4)).matches);
    assert_true(compare(a, b, &SL_COMPARE_OPTIONS(.tolerance = 5)).matches);
    assert_false(compare(a, b, &SL_COMPARE_OPTIONS(.allowed_pixels = 11)).matches);
    assert_true(compare(a, b, &SL_COMPARE_OPTIONS(.allowed_pixels = 12)).matches);
    assert_int_equal(
        compare(a, b, &SL_COMPARE_OPTIONS(.ignored = &most, .ignored_count = 1)).different_pixels,
        3);
    assert_fails(
        sl_surface_compare(a, b, &SL_COMPARE_OPTIONS(.tolerance = 256), &result, &test_error),
        SL_ERROR_ARGUMENT, "tolerance");

    sl_surface *difference = MADE(sl_surface_create_difference(a, b, NULL, &test_error));
    assert_int_equal(sl_surface_get_color(difference, 257, 4), SL_RGB(255, 0, 0));
    assert_int_not_equal(sl_surface_get_color(difference, 258, 4), SL_RGB(255, 0, 0));
    sl_surface_destroy(difference);
    sl_surface_destroy(a);
    sl_surface_destroy(b);
}

TEST(other_sizes_never_match) {
    sl_surface *a = picture(20, SL_FORMAT_RGB565, SL_RGB(0, 0, 0), (sl_rect){0}, 0);
    sl_surface *b = picture(21, SL_FORMAT_RGB565, SL_RGB(0, 0, 0), (sl_rect){0}, 0);
    sl_comparison result =
        compare(a, b, &SL_COMPARE_OPTIONS(.tolerance = 255, .allowed_pixels = 99));
    assert_true(!result.matches && !result.same_size && result.different_pixels == 10);
    sl_surface_destroy(a);
    sl_surface_destroy(b);
}

TEST(alpha_counts_but_the_color_of_a_transparent_pixel_does_not) {
    const sl_rect spot = {0, 0, 1, 1};
    sl_format straight = SL_FORMAT_ARGB8888 | SL_FORMAT_STRAIGHT_ALPHA;
    sl_surface *a = picture(5, straight, 0, spot, SL_RGBA(0, 0, 0, 200));
    sl_surface *b = picture(5, straight, 0, spot, SL_RGBA(0, 0, 0, 100));
    ((uint32_t *)sl_surface_pixels(b))[3] = SL_RGBA(255, 255, 255, 0);
    assert_int_equal(compare(a, b, NULL).different_pixels, 1);
    sl_surface_destroy(a);
    sl_surface_destroy(b);
}
