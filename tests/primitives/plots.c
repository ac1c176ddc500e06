#include <scanlight/plot.h>

#include "tests/primitives/sheet.h"

static struct sheet sheet;

/* One unit is one pixel, and the origin is pixel (24, 23). */
#define OPTIONS(...) SL_PLOT_OPTIONS(.window = {{-24, -24}, {23, 23}}, __VA_ARGS__)

static double identity(void *data, double x) {
    (void)data;
    return x;
}

static double reciprocal(void *data, double x) {
    (void)data;
    return 9 / (x - 0.3);
}

static double stairs(void *data, double x) {
    (void)data;
    return 5 * floor(x / 12);
}

static double dome(void *data, double x) {
    (void)data;
    return sqrt(400 - x * x);
}

static double twenty(void *data, double angle) {
    (void)data, (void)angle;
    return 20;
}

static double noise(void *data, double x) {
    (void)x;
    return sl_random_real(data, -20, 20);
}

static sl_vec2 ring(void *data, double t) {
    (void)data;
    return sl_vec2_make(20 * cos(2 * SL_PI * t), 20 * sin(2 * SL_PI * t));
}

static double ring_field(void *data, double x, double y) {
    (void)data;
    return x * x + y * y - 400;
}

static double islands(void *data, double x, double y) {
    (void)data;
    return fmin(hypot(x - 2, y - 1) - 1.4, hypot(x + 13, y - 9) - 5);
}

static double pole_field(void *data, double x, double y) {
    return y - reciprocal(data, x);
}

TEST(explicit_plot_has_y_up_and_keeps_to_its_range) {
    sheet_open(&sheet);
    sl_canvas_draw_explicit_plot(sheet.canvas, identity, NULL, &OPTIONS(.width = 1));
    FOR_EACH_PIXEL (x, y)
        assert_int_equal(strikes(&sheet, x, y), x + y == SIDE - 1);
    sl_canvas_draw_explicit_plot(sheet_blank(&sheet), identity, NULL,
                                 &OPTIONS(.from = 1e300, .to = 14));
    assert_int_equal(total_strikes(&sheet), 10);
    sheet_close(&sheet);
}

TEST(curves_break_at_poles_and_jumps_and_reach_the_ends_of_their_domain) {
    sheet_open(&sheet);
    sl_canvas_draw_explicit_plot(sheet.canvas, reciprocal, NULL, &OPTIONS(.width = 1));
    assert_int_equal(count_pieces(&sheet), 2);
    assert_true(strikes(&sheet, 25, 0) && strikes(&sheet, 24, SIDE - 1));
    sl_canvas_draw_explicit_plot(sheet_blank(&sheet), stairs, NULL, &OPTIONS(.width = 1));
    assert_int_equal(count_pieces(&sheet), 4);
    sl_canvas_draw_explicit_plot(sheet_blank(&sheet), dome, NULL, &OPTIONS(.width = 1));
    assert_int_equal(count_pieces(&sheet), 1);
    assert_true(strikes(&sheet, 4, 23) && strikes(&sheet, 44, 23));
    sl_canvas_draw_implicit_plot(sheet_blank(&sheet), pole_field, NULL, &OPTIONS(.width = 1));
    assert_false(strikes(&sheet, 24, 23) || strikes(&sheet, 25, 23));
    assert_true(strikes(&sheet, 27, 20) && strikes(&sheet, 21, 26));
    sheet_close(&sheet);
}

static void draw_ring(int kind, const sl_plot_options *options) {
    if (kind == 0)
        sl_canvas_draw_parametric_plot(sheet_blank(&sheet), ring, NULL, options);
    else if (kind == 1)
        sl_canvas_draw_polar_plot(sheet_blank(&sheet), twenty, NULL, options);
    else
        sl_canvas_draw_implicit_plot(sheet_blank(&sheet), ring_field, NULL, options);
}

TEST(three_kinds_of_plot_draw_the_same_ring) {
    sheet_open(&sheet);
    for (int kind = 0; kind < 3; kind++) {
        draw_ring(kind, &OPTIONS(.width = 1));
        assert_false(leaks_from(&sheet, 24, 23));
        FOR_EACH_PIXEL (x, y)
            assert_true(strikes(&sheet, x, y) <= (fabs(hypot(x - 24, y - 23) - 20) < 0.9));
        draw_ring(kind, &OPTIONS(.width = 3, .smooth = true));
        FOR_EACH_PIXEL (x, y) {
            double depth = 2 - fabs(hypot(x - 24, y - 23) - 20);
            assert_near(coverage(&sheet, x, y), 255 * SL_CLAMP(depth, 0, 1), 20);
        }
    }
    sl_canvas_draw_implicit_plot(sheet_blank(&sheet), islands, NULL, &OPTIONS(.width = 1));
    assert_int_equal(count_pieces(&sheet), 2);
    sheet_close(&sheet);
}

TEST(hopeless_plots_draw_nothing_and_say_why) {
    sheet_open(&sheet);
    sl_canvas_draw_explicit_plot(sheet.canvas, noise, &(sl_random){1}, &OPTIONS(.width = 1));
    assert_canvas_failed(sheet.canvas, SL_ERROR_LIMIT, "samples");
    sl_canvas_draw_polar_plot(sheet.canvas, twenty, NULL,
                              &SL_PLOT_OPTIONS(.window = {{0, 0}, {1, NAN}}));
    assert_canvas_failed(sheet.canvas, SL_ERROR_ARGUMENT, "window");
    sl_canvas_draw_polar_plot(sheet.canvas, twenty, NULL, &OPTIONS(.width = SL_MAX_PLOT_WIDTH + 1));
    assert_canvas_failed(sheet.canvas, SL_ERROR_LIMIT, "wide");
    assert_int_equal(total_strikes(&sheet), 0);
    sl_canvas_draw_polar_plot(sheet.canvas, twenty, NULL, &OPTIONS(.width = SL_MAX_PLOT_WIDTH));
    assert_int_equal(total_strikes(&sheet), SIDE * SIDE);
    sheet_close(&sheet);
}
