/* What must hold for every primitive, and for text, alike. */
#include <scanlight/conic.h>
#include <scanlight/plot.h>
#include <scanlight/text.h>

#include "tests/primitives/sheet.h"

enum {
    SHAPES = 20
};

static double wave(void *data, double x) {
    return sin(x * *(double *)data);
}

static double ripples(void *data, double x, double y) {
    return wave(data, x * x + y);
}

static void draw_shape(sl_canvas *canvas, int trial, int reach) {
    sl_random random = {(uint64_t)trial};
    sl_point p[5];
    for (int i = 0; i < 5; i++) {
        p[i] = random_point(&random, sl_random_int(&random, 0, 1) ? reach : 0);
        p[i].y = reach > 1000 && sl_random_int(&random, 0, 5) == 0 ? INT_MIN : p[i].y;
    }
    int a = sl_random_int(&random, 0, 30 + reach), b = sl_random_int(&random, 0, 30 + reach),
        pick = trial / SHAPES;
    double angle = sl_random_real(&random, -7, 7);
    static const sl_color colors[5] = {0xffff0000, 0x8000ff00, 0xff0000ff, 0xffffffff, 0xff804020};
    sl_line_options line =
        SL_LINE_OPTIONS(.method = pick % 7, .width = pick % 3 ? 1 : a / 4,
                        .dashes = (double[]){5, 2.5}, .dash_count = (size_t)pick % 4 / 2 * 2,
                        .colors = pick % 5 ? NULL : colors);
    sl_arc arc = {p[0].x, p[0].y, a, b, angle, sl_random_real(&random, -7, 7)};
    sl_plot_options plot = SL_PLOT_OPTIONS(.smooth = pick % 2, .width = pick % 3);
    sl_vec2 real = {p[0].x + 0.3, p[0].y + 0.6};
    switch (trial % SHAPES) {
    case 0:
        sl_canvas_draw_line(canvas, p[0].x, p[0].y, p[1].x, p[1].y, &line);
        break;
    case 1:
        sl_canvas_draw_polygon(canvas, p, 5, &line);
        break;
    case 2:
        sl_canvas_draw_real_line(canvas, real, sl_vec2_make(p[1].x, p[1].y));
        break;
    case 3:
        sl_canvas_draw_markers(canvas, p, 5, pick % 8, a % 20);
        break;
    case 4:
        sl_canvas_draw_circle(canvas, p[0].x, p[0].y, a, pick % 5);
        break;
    case 5:
        sl_canvas_draw_ellipse(canvas, p[0].x, p[0].y, a, b, pick % 4);
        break;
    case 6:
        sl_canvas_fill_ellipse(canvas, p[0].x, p[0].y, a, b);
        break;
    case 7:
        sl_canvas_draw_rotated_ellipse(canvas, p[0].x, p[0].y, a, b, angle);
        break;
    case 8:
        sl_canvas_fill_rotated_ellipse(canvas, p[0].x, p[0].y, a, b, angle);
        break;
    case 9:
        sl_canvas_draw_arc(canvas, arc, pick % 3);
        break;
    case 10:
        sl_canvas_fill_arc(canvas, arc, pick % 3);
        break;
    case 11:
        sl_canvas_draw_rounded_rect(canvas, (sl_rect){p[0].x, p[0].y, a, b}, pick);
        break;
    case 12:
        sl_canvas_fill_polygon(canvas, p, 5, pick % 2);
        break;
    case 13:
        sl_canvas_fill_triangle(canvas, p, line.colors);
        break;
    case 14:
        sl_canvas_flood_fill(canvas, p[0].x, p[0].y, pick % 2);
        break;
    case 15:
        sl_canvas_draw_conic(canvas, sl_conic_hyperbola(real, a / 3.0, b, angle));
        break;
    case 16:
        sl_canvas_draw_explicit_plot(canvas, wave, &angle, &plot);
        break;
    case 17:
        sl_canvas_draw_implicit_plot(canvas, ripples, &angle, &plot);
        break;
    case 18:
        sl_canvas_draw_text(canvas, real.x, real.y, "Ág\nW", &SL_TEXT_OPTIONS(.size = 8 + a % 40));
        break;
    default:
        sl_canvas_draw_text(canvas, real.x, real.y, "mmm",
                            &SL_TEXT_OPTIONS(.size = 20, .letter_spacing = -9));
    }
}

static struct sheet sheet, other;

TEST(clips_and_strides_change_no_pixel) {
    static uint32_t padded[SIDE][SIDE + 3];
    sl_surface *upside_down =
        MADE(sl_surface_wrap(test_context(), padded[SIDE - 1], SIDE, SIDE,
                             -(ptrdiff_t)sizeof padded[0], SL_FORMAT_XRGB8888, &test_error));
    sl_random random = {11};
    sheet_open(&sheet);
    sheet_open(&other);
    sl_canvas_set_surface(other.canvas, upside_down);
    for (int trial = 0; trial < 40 * SHAPES; trial++) {
        int reach = trial / SHAPES % 4 == 3 ? INT_MAX - SIDE : 10;
        sl_point corner = random_point(&random, 0), size = random_point(&random, 0);
        sl_rect clip = {corner.x - 9, corner.y - 9, size.x, size.y};
        draw_shape(sheet_blank(&sheet), trial, reach);
        memset(padded, 0, sizeof padded);
        sl_canvas_reset_clip(other.canvas);
        sl_canvas_clip_rect(other.canvas, clip);
        draw_shape(other.canvas, trial, reach);
        FOR_EACH_PIXEL (x, y)
            if ((padded[SIDE - 1 - y][x] ^
                 (sl_rect_contains(clip, x, y) ? sheet.pixels[y][x] : 0)) &
                0xffffff)
                fail_msg("trial %d, at (%d, %d)", trial, x, y);
    }
    sheet_close(&sheet);
    sheet_close(&other);
    sl_surface_destroy(upside_down);
}

TEST(no_pixel_is_struck_twice_and_all_are_in_the_damage) {
    sheet_open(&sheet);
    for (int trial = 0; trial < 30 * SHAPES; trial++) {
        sl_canvas_clear_damage(sheet.canvas);
        draw_shape(sheet_blank(&sheet), trial, 10);
        bool has_own_colors = trial / SHAPES % 5 == 0;
        FOR_EACH_PIXEL (x, y) {
            if (!has_own_colors && strikes(&sheet, x, y) > 1)
                fail_msg("trial %d, at (%d, %d)", trial, x, y);
            assert_true(!sheet.pixels[y][x] || sl_region_intersects(sl_canvas_damage(sheet.canvas),
                                                                    (sl_rect){x, y, 1, 1}));
        }
    }
    sheet_close(&sheet);
}

TEST(every_format_gets_the_same_pixels) {
    const sl_format formats[] = {SL_FORMAT_GRAY(1), SL_FORMAT_INDEXED(4), SL_FORMAT_RGB565,
                                 SL_FORMAT_RGB888};
    sheet_open(&sheet);
    sl_canvas_reset(sheet.canvas);
    sl_canvas_set_raster_op(sheet.canvas, SL_RASTER_XOR);
    for (size_t i = 0; i < SL_COUNT(formats); i++) {
        sl_surface *surface =
            MADE(sl_surface_create(test_context(), SIDE, SIDE, formats[i], &test_error));
        sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
        sl_canvas_set_raster_op(canvas, SL_RASTER_XOR);
        sheet_blank(&sheet);
        for (int trial = SHAPES; trial < 5 * SHAPES; trial++) {
            draw_shape(sheet.canvas, trial, 10);
            draw_shape(canvas, trial, 10);
        }
        FOR_EACH_PIXEL (x, y)
            assert_int_equal(sl_surface_get_color(surface, x, y),
                             sl_surface_get_color(sheet.surface, x, y));
        sl_canvas_destroy(canvas);
        sl_surface_destroy(surface);
    }
    sheet_close(&sheet);
}

TEST(a_steady_frame_allocates_nothing) {
    sheet_open(&sheet);
    long count = 0;
    for (int frame = 0; frame < 3; frame++) {
        count = test_allocation_count();
        for (int trial = 0; trial < 3 * SHAPES; trial++)
            draw_shape(sheet.canvas, trial, 10);
    }
    assert_int_equal(test_allocation_count(), count);
    sheet_close(&sheet);
}

TEST(running_out_of_memory_is_reported) {
    for (int trial = 0; trial < SHAPES; trial++) {
        FOR_EACH_ALLOCATION_FAILURE (context) {
            sl_surface *surface = sl_surface_create(context, SIDE, SIDE, SL_FORMAT_RGB565, NULL);
            sl_canvas *canvas = surface ? sl_canvas_create(surface, NULL) : NULL;
            if (canvas) {
                draw_shape(canvas, trial, 0);
                assert_int_equal(sl_canvas_status(canvas, NULL),
                                 test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
            }
            sl_canvas_destroy(canvas);
            sl_surface_destroy(surface);
        }
    }
}
