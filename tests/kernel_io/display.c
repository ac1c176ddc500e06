/* The display's core, on the memory back end. */
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include <scanlight/canvas.h>
#include <scanlight/console.h>
#include <scanlight/overlay.h>
#include <scanlight/palette.h>

#include "base/context.h"
#include "kernel_io/backend.h"
#include "tests/support/support.h"

#define OPEN(...) sl_display_open(test_context(), &SL_DISPLAY_OPTIONS(__VA_ARGS__), &test_error)
#define RED SL_RGB(255, 0, 0)
#define BLACK SL_RGB(0, 0, 0)
#define WHITE SL_RGB(255, 255, 255)

static void fill(sl_canvas *canvas, sl_rect rect, sl_color color) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_fill_rect(canvas, rect);
}

static void show(sl_display *display, sl_rect rect, sl_color color) {
    fill(sl_display_begin(display), rect, color);
    assert_ok(sl_display_present(display, &test_error));
}

static sl_color look(sl_display *display, sl_frame_view view, int x, int y) {
    sl_surface *frame = MADE(sl_display_copy_frame(display, view, &test_error));
    sl_color color = sl_surface_get_color(frame, x, y);
    sl_surface_destroy(frame);
    return color;
}

static bool has_work(const sl_display *display, int milliseconds) {
    return poll(&(struct pollfd){.fd = sl_display_descriptor(display), .events = POLLIN}, 1,
                milliseconds) == 1;
}

static void dispatch(sl_display *display) {
    assert_true(has_work(display, 60000));
    assert_ok(sl_display_dispatch(display, &test_error));
    assert_false(has_work(display, 0));
}

TEST(plain_memory_is_800_by_480_and_each_present_takes_one_refresh) {
    sl_display *display = MADE(OPEN(.name = "memory"));
    assert_string_equal(sl_display_describe(display)->name, "memory:800x480");
    assert_int_equal(sl_display_console_access(display), SL_CONSOLE_NONE);
    sl_display_close(display);
    display = MADE(OPEN(.name = "memory", .mode = {30, 20, 50}));
    assert_int_equal(sl_display_width(display), 30);
    show(display, sl_rect_make(0, 0, 1, 1), RED);
    assert_ok(sl_display_present(display, &test_error));
    assert_int_equal(sl_context_now(test_context()), 40 * SL_MILLISECOND);
    const sl_frame_timing *timing = sl_display_timing(display);
    assert_true(timing->presented == 1 && timing->shown == 1);
    assert_int_equal(timing->shown_at, 20 * SL_MILLISECOND);
    assert_false(has_work(display, 0));
    sl_display_close(display);
}

/* The canvas pixel that a panel pixel shows, or one outside the canvas. */
static sl_point source_of(const sl_display_info *info, int x, int y) {
    bool sideways = info->rotation == SL_ROTATION_90 || info->rotation == SL_ROTATION_270;
    int width = sideways ? info->height : info->width,
        height = sideways ? info->width : info->height;
    x = (int)sl_floor_div(x - (info->mode.width - width * info->scale) / 2, info->scale);
    y = (int)sl_floor_div(y - (info->mode.height - height * info->scale) / 2, info->scale);
    const sl_point turned[] = {
        {x, y}, {y, width - 1 - x}, {width - 1 - x, height - 1 - y}, {height - 1 - y, x}};
    return turned[info->rotation - SL_ROTATION_0];
}

static void assert_panel_shows_the_composed_frame(sl_display *display) {
    const sl_display_info *info = sl_display_describe(display);
    sl_surface *panel = MADE(sl_display_copy_frame(display, SL_FRAME_PANEL, &test_error));
    sl_surface *composed = MADE(sl_display_copy_frame(display, SL_FRAME_COMPOSED, &test_error));
    sl_affine touch = sl_display_panel_to_canvas(display);
    for (int y = 0; y < info->mode.height; y++) {
        for (int x = 0; x < info->mode.width; x++) {
            sl_point from = source_of(info, x, y);
            assert_int_equal(sl_surface_get_color(panel, x, y),
                             sl_surface_get_color(composed, from.x, from.y) | BLACK);
            sl_vec2 touched = sl_affine_apply(
                touch, sl_vec2_make((x + 0.5) / info->mode.width, (y + 0.5) / info->mode.height));
            assert_vec2_near(touched, from.x + 0.5, from.y + 0.5, 0.499);
        }
    }
    sl_surface_destroy(panel);
    sl_surface_destroy(composed);
}

static void change_something(sl_display *display, sl_overlay *overlay, sl_random *random) {
    sl_rect rect = {sl_random_int(random, -8, 40), sl_random_int(random, -8, 40),
                    sl_random_int(random, 1, 20), sl_random_int(random, 1, 20)};
    sl_color color = sl_random_int(random, 0, 1) ? WHITE : BLACK;
    switch (sl_random_int(random, 0, 6)) {
    case 0:
        sl_overlay_set_position(overlay, rect.x, rect.y);
        break;
    case 1:
        sl_overlay_set_visible(overlay, color == WHITE);
        break;
    case 2:
        fill(sl_overlay_canvas(overlay), sl_rect_make(rect.x / 4, rect.y / 4, 5, 7), color);
        sl_overlay_present(overlay);
        break;
    case 3:
        sl_display_set_cursor_position(display, rect.x, rect.y);
        sl_display_set_cursor_visible(display, color == WHITE);
        break;
    default:
        show(display, rect, color);
    }
    if (has_work(display, 0))
        assert_ok(sl_display_dispatch(display, &test_error));
}

TEST(the_panel_follows_any_run_of_changes) {
    static const sl_format canvases[] = {SL_FORMAT_XRGB8888, SL_FORMAT_INDEXED8, SL_FORMAT_GRAY1,
                                         SL_FORMAT_RGB565};
    static const sl_format panels[] = {0, SL_FORMAT_GRAY1, SL_FORMAT_RGB888, SL_FORMAT_INDEXED4};
    for (int seed = 0; seed < 80; seed++) {
        sl_random random = {seed};
        bool direct = seed >= 64, small = !direct && sl_random_int(&random, 0, 1);
        sl_display *display = MADE(OPEN(.name = "memory:43x37", .format = canvases[seed % 4],
                                        .device_format = direct ? 0 : panels[seed / 4 % 4],
                                        .rotation = SL_ROTATION_0 + seed / 16 % 4,
                                        .buffering = direct ? SL_BUFFERING_DIRECT : 0,
                                        .width = small ? 17 : 0, .height = small ? 12 : 0));
        sl_overlay *overlay = MADE(sl_overlay_create(display, 13, 21, &test_error));
        assert_ok(sl_display_present(display, &test_error));
        for (int step = 0; step < 20; step++) {
            change_something(display, overlay, &random);
            assert_ok(sl_display_dispatch(display, &test_error));
            assert_panel_shows_the_composed_frame(display);
        }
        sl_display_close(display);
    }
}

TEST(overlays_blend_in_order_and_leave_the_canvas_alone) {
    sl_display *display = MADE(OPEN(.name = "memory:8x8"));
    show(display, sl_rect_make(0, 0, 8, 8), RED);
    sl_overlay *lower = MADE(sl_overlay_create(display, 4, 4, &test_error));
    sl_overlay *upper = MADE(sl_overlay_create(display, 1, 1, &test_error));
    sl_canvas_clear(sl_overlay_canvas(lower), SL_RGBA(0, 0, 255, 51));
    sl_canvas_clear(sl_overlay_canvas(upper), SL_RGB(0, 255, 0));
    sl_overlay_present(lower);
    dispatch(display);
    assert_int_equal(look(display, SL_FRAME_PANEL, 3, 3), SL_RGB(204, 0, 51));
    assert_int_equal(look(display, SL_FRAME_PANEL, 0, 0), SL_RGB(0, 255, 0));
    assert_int_equal(look(display, SL_FRAME_CANVAS, 3, 3), RED);

    sl_overlay_set_position(upper, INT_MAX, INT_MIN);
    sl_display_set_cursor_position(display, INT_MIN, INT_MAX);
    sl_display_set_cursor_visible(display, true);
    sl_overlay_destroy(lower);
    dispatch(display);
    assert_int_equal(look(display, SL_FRAME_PANEL, 0, 0), RED);
    assert_int_equal(sl_display_timing(display)->presented, 1);
    sl_display_close(display);
}

TEST(a_half_drawn_frame_is_never_shown) {
    sl_display *display = MADE(OPEN(.name = "memory:8x8"));
    assert_ok(sl_display_present(display, &test_error));
    fill(sl_display_begin(display), sl_rect_make(0, 0, 8, 8), RED);
    sl_display_set_cursor_visible(display, true);
    dispatch(display);
    assert_int_equal(((uint32_t *)sl_display_screen(display)->pages[0])[5], BLACK);
    assert_refused(sl_display_copy_frame(display, SL_FRAME_PANEL, &test_error), SL_ERROR_STATE,
                   "present");
    assert_fails(sl_display_set_size(display, 4, 4, &test_error), SL_ERROR_STATE, "present");
    sl_display_close(display);
}

TEST(direct_buffering_draws_in_the_page_itself) {
    sl_display *display = MADE(OPEN(.name = "memory:8x8", .buffering = SL_BUFFERING_DIRECT,
                                    .device_format = SL_FORMAT_RGB565));
    sl_surface *surface = sl_canvas_surface(sl_display_begin_redraw(display));
    assert_ptr_equal(sl_surface_pixels(surface), sl_display_screen(display)->pages[0]);
    assert_true(sl_surface_format(surface) == SL_FORMAT_RGB565);
    assert_fails(sl_display_set_gamma(display, &(sl_gamma_table){0}, &test_error),
                 SL_ERROR_UNSUPPORTED, "shadow");
    sl_display_close(display);
    assert_refused(
        OPEN(.name = "memory:8x8", .buffering = SL_BUFFERING_DIRECT, .width = 4, .height = 4),
        SL_ERROR_UNSUPPORTED, "cannot scale");
    assert_refused(OPEN(.name = "memory:8x8+memory:8x8", .buffering = SL_BUFFERING_DIRECT),
                   SL_ERROR_UNSUPPORTED, "cannot mirror");
}

TEST(a_palette_change_alone_is_a_frame) {
    for (int expanded = 0; expanded < 2; expanded++) {
        sl_display *display = MADE(
            OPEN(.name = "memory:8x8", .format = SL_FORMAT_INDEXED8, .software_palette = expanded));
        sl_palette *palette = sl_surface_palette(sl_canvas_surface(sl_display_begin(display)));
        assert_ok(sl_display_present(display, &test_error));
        sl_palette_set(palette, 0, SL_RGB(1, 2, 3));
        assert_ok(sl_display_present(display, &test_error));
        assert_int_equal(look(display, SL_FRAME_PANEL, 7, 7), SL_RGB(1, 2, 3));
        assert_int_equal(sl_display_timing(display)->presented, 2);
        sl_display_close(display);
    }
}

TEST(format_and_size_change_under_the_same_canvas) {
    sl_display *display = MADE(OPEN(.name = "memory:8x6", .rotation = SL_ROTATION_90));
    sl_canvas *canvas = sl_display_begin(display);
    show(display, sl_rect_make(0, 0, 8, 8), RED);
    assert_ok(sl_display_set_format(display, SL_FORMAT_INDEXED8, &test_error));
    assert_ok(sl_display_set_size(display, 20, 10, &test_error));
    assert_ptr_equal(sl_display_begin(display), canvas);
    assert_non_null(sl_surface_palette(sl_canvas_surface(canvas)));
    show(display, sl_rect_make(19, 0, 1, 1), RED);
    assert_int_equal(look(display, SL_FRAME_PANEL, 9, 19), RED);
    assert_int_equal(look(display, SL_FRAME_PANEL, 0, 0), BLACK);
    assert_ok(sl_display_set_format(display, 0, &test_error));
    assert_true(sl_display_describe(display)->format == SL_FORMAT_XRGB8888);
    assert_fails(sl_display_set_format(display, 7, &test_error), SL_ERROR_ARGUMENT, "format");
    sl_display_close(display);
}

TEST(a_panel_of_few_colors_is_dithered_unless_told_not_to_be) {
    for (sl_dither method = SL_DITHER_DEFAULT; method <= SL_DITHER_NONE; method++) {
        sl_display *display =
            MADE(OPEN(.name = "memory:16x16", .device_format = SL_FORMAT_GRAY1, .dither = method));
        show(display, sl_rect_make(0, 0, 16, 16), SL_RGB(64, 64, 64));
        int lit = 0;
        for (int i = 0; i < 256; i++)
            lit += look(display, SL_FRAME_PANEL, i % 16, i / 16) == WHITE;
        assert_near(lit, method == SL_DITHER_NONE ? 0 : 64, 1);
        sl_display_close(display);
    }
    assert_refused(OPEN(.name = "memory", .dither = SL_DITHER_ATKINSON), SL_ERROR_ARGUMENT,
                   "ordered");
}

TEST(idle_time_blanks_and_the_waking_input_is_to_be_ignored) {
    sl_display *display = MADE(OPEN(.name = "memory:8x8", .blank_after = SL_SECOND, .output = 3));
    show(display, sl_rect_make(0, 0, 8, 8), RED);
    assert_false(sl_display_note_activity(display));
    sl_context_set_virtual_time(test_context(), 2 * SL_SECOND);
    assert_ok(sl_display_dispatch(display, &test_error));
    sl_event event;
    assert_true(sl_display_next_event(display, &event));
    assert_true(event.type == SL_EVENT_DISPLAY_BLANKED && event.output == 3);
    assert_false(sl_display_is_ready(display));
    assert_int_equal(look(display, SL_FRAME_PANEL, 0, 0), BLACK);
    assert_true(sl_display_note_activity(display));
    assert_int_equal(look(display, SL_FRAME_PANEL, 0, 0), RED);

    sl_display_set_blanked(display, true); /* The program's own blanking outlasts input. */
    assert_false(sl_display_note_activity(display));
    assert_true(sl_display_describe(display)->blanked);
    sl_display_close(display);
}

TEST(the_backlight_is_scaled_to_its_steps_and_only_zero_is_dark) {
    sl_display *display = MADE(OPEN(.name = "memory:8x8"));
    double level = 0;
    assert_fails(sl_display_backlight(display, &level, &test_error), SL_ERROR_NOT_FOUND,
                 "SCANLIGHT_BACKLIGHT");
    test_write_file("max_brightness", "8\n", 2);
    test_write_file("brightness", "6\n", 2);
    setenv("SCANLIGHT_BACKLIGHT", test_path("."), 1);
    assert_ok(sl_display_backlight(display, &level, &test_error));
    assert_near(level, 0.75, 0);
    assert_ok(sl_display_set_backlight(display, 0.001, &test_error));
    assert_ok(sl_display_backlight(display, &level, &test_error));
    assert_near(level, 0.125, 0);
    assert_fails(sl_display_set_backlight(display, 1.01, &test_error), SL_ERROR_ARGUMENT, "0 to 1");
    unsetenv("SCANLIGHT_BACKLIGHT");
    sl_display_close(display);
}

TEST(code_wins_over_the_environment_and_a_bad_variable_is_named) {
    setenv("SCANLIGHT_DISPLAY", "memory:9x5", 1);
    setenv("SCANLIGHT_ROTATE", "90", 1);
    sl_display *display = MADE(sl_display_open(test_context(), NULL, &test_error));
    assert_int_equal(sl_display_width(display), 5);
    sl_display_close(display);
    setenv("SCANLIGHT_ROTATE", "45", 1);
    assert_refused(OPEN(), SL_ERROR_ARGUMENT, "SCANLIGHT_ROTATE: \"45\"");
    sl_display_close(MADE(OPEN(.rotation = SL_ROTATION_0)));
    unsetenv("SCANLIGHT_ROTATE");
    unsetenv("SCANLIGHT_DISPLAY");
}

TEST(modes_and_names_are_parsed_strictly) {
    sl_mode mode;
    assert_ok(sl_mode_parse("1920x1080@59.94", &mode, &test_error));
    assert_true(mode.width == 1920 && mode.height == 1080 && mode.refresh == 59.94);
    static const char *const wrong[] = {"",     "x",       "8x",   "0x8",   "-8x8",
                                        "8x8@", "8x8@nan", "8x8 ", "8x8@0", "8x8@1001"};
    for (size_t i = 0; i < SL_COUNT(wrong); i++)
        assert_fails(sl_mode_parse(wrong[i], &mode, &test_error), SL_ERROR_ARGUMENT, wrong[i]);
    assert_refused(OPEN(.name = "x11"), SL_ERROR_ARGUMENT, "unknown display \"x11\"");
    assert_refused(OPEN(.name = "memory+"), SL_ERROR_ARGUMENT, "unknown display");
    assert_refused(OPEN(.name = "memory", .width = 8), SL_ERROR_ARGUMENT, "");
    assert_refused(OPEN(.name = "memory", .wait = -1), SL_ERROR_ARGUMENT, "wait");
}

TEST(limits_hold_just_under_and_are_refused_just_over) {
    sl_display_close(MADE(OPEN(.name = "memory:16384x1")));
    assert_refused(OPEN(.name = "memory:16385x1"), SL_ERROR_LIMIT, "16384");
    assert_refused(OPEN(.name = "memory:99999999999999999999x1"), SL_ERROR_LIMIT, "16384");
#define FOUR "memory:1x1+memory:2x2+memory:3x3+memory:4x4"
    sl_display *display = MADE(OPEN(.name = FOUR "+" FOUR));
    assert_int_equal(sl_display_describe(display)->screens, SL_MAX_MIRRORS);
    assert_refused(OPEN(.name = FOUR "+" FOUR "+memory"), SL_ERROR_LIMIT, "at most 8");

    for (int side = SL_MAX_CURSOR_SIZE; side <= SL_MAX_CURSOR_SIZE + 1; side++) {
        sl_surface *image =
            MADE(sl_surface_create(test_context(), side, 1, SL_FORMAT_A8, &test_error));
        assert_int_equal(sl_display_set_cursor_image(display, image, (sl_point){0, 0}, NULL),
                         side > SL_MAX_CURSOR_SIZE ? SL_ERROR_LIMIT : SL_OK);
        sl_surface_destroy(image);
    }
    assert_ok(sl_display_switch_console(display, SL_MAX_CONSOLE, &test_error));
    assert_fails(sl_display_switch_console(display, SL_MAX_CONSOLE + 1, &test_error),
                 SL_ERROR_ARGUMENT, "1 to 63");
    sl_display_close(display);
}

TEST(a_present_reports_the_canvas_status_once) {
    sl_display *display = MADE(OPEN(.name = "memory:8x8"));
    sl_canvas_restore(sl_display_begin(display));
    assert_fails(sl_display_present(display, &test_error), SL_ERROR_STATE, "");
    assert_ok(sl_display_present(display, &test_error));
    sl_display_close(display);
}

TEST(every_allocation_may_fail) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_display *display =
            sl_display_open(context, &SL_DISPLAY_OPTIONS(.name = "memory:8x8+memory:4x4"), NULL);
        bool done = display && sl_overlay_create(display, 2, 2, NULL) &&
                    !sl_display_set_format(display, SL_FORMAT_INDEXED8, NULL) &&
                    !sl_display_set_size(display, 30, 30, NULL);
        assert_int_equal(done, !test_allocation_failed());
        if (display) {
            sl_canvas_clear(sl_display_begin(display), RED);
            sl_display_present(display, NULL);
        }
        sl_display_close(display);
    }
}
