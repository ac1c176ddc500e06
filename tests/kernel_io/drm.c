/* The DRM back end on a fake card, for the drivers and failures that the emulator cannot show. */
#include <drm_fourcc.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "kernel_io/display/display.h"
#include "kernel_io/drm/address.h"
#include "tests/kernel_io/fake.h"
#include "tests/support/support.h"

#define RED SL_RGB(255, 0, 0)
#define TEAL SL_RGB(0, 128, 130)
#define BLACK SL_RGB(0, 0, 0)
#define OPEN(...)                                                                                  \
    sl_display_open(test_context(), &SL_DISPLAY_OPTIONS(.seat = SL_SEAT_NEVER, __VA_ARGS__),       \
                    &test_error)

static const sl_rect first = {1, 2, 3, 4}, second = {30, 10, 8, 10};

static void start(void) {
    fake_reset();
    fake_add_card();
}

static void assert_shows_both(void) {
    for (int y = 0; y < FAKE_HEIGHT; y++)
        for (int x = 0; x < FAKE_WIDTH; x++)
            assert_int_equal(fake_card_color(x, y), sl_rect_contains(first, x, y)    ? RED
                                                    : sl_rect_contains(second, x, y) ? TEAL
                                                                                     : BLACK);
}

static void show_both(sl_display *display) {
    show_rect(display, first, RED);
    show_rect(display, second, TEAL);
    assert_shows_both();
}

static void assert_event(sl_display *display, sl_event_type type) {
    sl_event event = {0};
    sl_display_next_event(display, &event);
    assert_int_equal(event.type, type);
}

/* What a uevent leads to. */
static void announce_change(sl_display *display) {
    sl_display_probe(display);
    assert_ok(sl_display_dispatch(display, &test_error));
    settle(display);
}

TEST(frames_flip_between_two_pages_and_the_console_gets_its_picture_back) {
    for (int way = 0; way < 6; way++) {
        start();
        fake_card.atomic = way % 3 != 1;
        fake_card.refuses_commits = way % 3 == 2;
        sl_display *display =
            MADE(OPEN(.name = "auto", .buffering = SL_BUFFERING_SHADOW + way / 3));
        assert_int_equal(fake_card.shown, FAKE_CONSOLE_BUFFER);
        show_both(display);
        uint32_t page = fake_card.shown;
        show_rect(display, first, RED);
        assert_int_not_equal(fake_card.shown, page);
        assert_shows_both();
        assert_int_equal(fake_card.mode_sets, 1);
        assert_int_equal(way % 3 ? fake_card.legacy_flips : fake_card.atomic_flips, 2);

        const sl_display_info *info = sl_display_describe(display);
        assert_true(info->tear_free);
        assert_string_equal(info->name, "drm:card0:DSI-1");
        assert_int_equal(sl_display_console_access(display), SL_CONSOLE_NONE);
        sl_display_close(display);
        assert_int_equal(fake_card.shown, FAKE_CONSOLE_BUFFER);
    }
}

TEST(a_card_without_outputs_is_passed_over) {
    start();
    fake_card.number = 3;
    fake_card.headless_card0 = true;
    assert_refused(OPEN(.name = "drm:0"), SL_ERROR_UNSUPPORTED, "drives no display");
    sl_display *display = MADE(OPEN(.name = "auto"));
    assert_string_equal(sl_display_describe(display)->name, "drm:card3:DSI-1");
    sl_display_close(display);
}

TEST(addresses_split_into_card_and_connector) {
    static const char *const cases[][3] = {
        {"", "", ""},
        {"1", "/dev/dri/card1", ""},
        {"card1:eDP-1", "/dev/dri/card1", "eDP-1"},
        {":HDMI-A-2", "", "HDMI-A-2"},
        {"vc4:HDMI-A-2", "", "HDMI-A-2"},
        {"0000:00:02.0", "", ""},
        {"platform-soc:gpu-card", "/dev/dri/by-path/platform-soc:gpu-card", ""},
        {"pci-0000:00:02.0-card:DP-3", "/dev/dri/by-path/pci-0000:00:02.0-card", "DP-3"},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        sl_drm_address address;
        sl_drm_address_parse(cases[i][0], &address);
        assert_string_equal(address.path, cases[i][1]);
        assert_string_equal(address.connector, cases[i][2]);
    }
}

TEST(modes_are_chosen_by_size_and_nearest_refresh) {
    start();
    sl_display *display = MADE(OPEN(.name = "drm", .mode = {32, 16, 50.9}));
    assert_near(sl_display_describe(display)->mode.refresh, 50, 1e-9);
    assert_int_equal(sl_display_timing(display)->period, 20 * SL_MILLISECOND);
    sl_display_close(display);
    assert_refused(OPEN(.name = "drm", .mode = {32, 16, 51.1}), SL_ERROR_NOT_FOUND,
                   "32x16@500, 32x16@50");
    assert_refused(OPEN(.name = "auto", .mode = {33, 16, 0}), SL_ERROR_NOT_FOUND, "38x20, 32x16");
    assert_refused(OPEN(.name = "drm", .device_format = SL_FORMAT_GRAY8), SL_ERROR_NOT_FOUND,
                   "gray8");
}

TEST(a_card_in_use_is_not_replaced_by_its_frame_buffer) {
    start();
    fake_add_fbdev(FB_VISUAL_MONO10, 1, (uint32_t[8]){0});
    fake_card.has_other_master = true;
    assert_refused(OPEN(.name = "auto", .wait = SL_MILLISECOND), SL_ERROR_IN_USE, "boot splash");
}

static void show_index(sl_display *display, sl_color color) {
    sl_canvas *canvas = sl_display_begin(display);
    sl_palette_set(sl_surface_palette(sl_canvas_surface(canvas)), 9, color);
    sl_canvas_set_index(canvas, 9);
    sl_canvas_fill_rect(canvas, first);
    assert_ok(sl_display_present(display, &test_error));
    settle(display);
}

static void start_with_palette(void) {
    start();
    fake_card.formats[1] = DRM_FORMAT_C8;
    fake_card.gamma_size = 256;
}

TEST(a_hardware_palette_changes_with_no_pixel_written) {
    for (int way = 0; way < 4; way++) {
        start_with_palette();
        fake_card.atomic = way % 2;
        sl_display *display = MADE(OPEN(.name = "drm", .format = SL_FORMAT_INDEXED8,
                                        .buffering = SL_BUFFERING_SHADOW + way / 2));
        assert_true(sl_display_describe(display)->hardware_palette);
        show_index(display, RED);
        assert_int_equal(fake_card_color(1, 2), RED);

        /* A mark that any rewriting would wipe out. */
        uint32_t page = fake_card.shown;
        assert_int_equal(pwrite(fake_card.buffers[page - 1].memory, "\11", 1, 0), 1);
        sl_palette_set(sl_surface_palette(sl_canvas_surface(display->canvas)), 9, TEAL);
        assert_ok(sl_display_present(display, &test_error));
        settle(display);
        assert_int_equal(fake_card_color(0, 0), TEAL);
        assert_int_equal(fake_card_color(1, 2), TEAL);
        assert_int_equal(fake_card.palette_commits, fake_card.atomic ? 2 : 0);
        sl_display_close(display);
        assert_int_equal(fake_card.gamma[1][9], 9 * 257);
    }
}

TEST(the_software_palette_can_be_forced) {
    start_with_palette();
    sl_display *display =
        MADE(OPEN(.name = "drm", .format = SL_FORMAT_INDEXED8, .software_palette = true));
    show_index(display, TEAL);
    assert_int_equal(fake_card_stored(fake_card.shown, 1, 2), TEAL);
    assert_false(sl_display_describe(display)->hardware_palette);
    sl_display_close(display);
}

TEST(a_change_of_format_takes_the_hardware_palette_and_gives_it_back) {
    start_with_palette();
    sl_display *display = MADE(OPEN(.name = "drm"));
    assert_ok(sl_display_set_format(display, SL_FORMAT_INDEXED8, &test_error));
    show_index(display, TEAL);
    assert_int_equal(fake_card_stored(fake_card.shown, 1, 2), 9);
    assert_ok(sl_display_set_format(display, 0, &test_error));
    show_both(display);
    assert_event(display, SL_EVENT_NONE);
    sl_display_close(display);
}

TEST(gamma_goes_to_a_table_of_any_length_or_else_to_software) {
    sl_gamma_table negative;
    for (int i = 0; i < 256; i++)
        negative.red[i] = negative.green[i] = negative.blue[i] = (255 - i) * 257;
    static const int sizes[] = {256, 1024, 0, 256};
    for (size_t i = 0; i < SL_COUNT(sizes); i++) {
        start();
        fake_card.gamma_size = sizes[i];
        fake_card.refuses_gamma = i == 3;
        sl_display *display = MADE(OPEN(.name = "drm"));
        show_both(display);
        assert_ok(sl_display_set_gamma(display, &negative, &test_error));
        settle(display);
        assert_int_equal(fake_card_color(30, 10), SL_RGB(255, 127, 125));
        assert_int_equal(fake_card_stored(fake_card.shown, 30, 10) == TEAL, i < 2);
        assert_int_equal(sl_display_describe(display)->hardware_gamma, i < 2);
        sl_display_close(display);
        assert_int_equal(fake_card.gamma[0][0], 0);
    }
}

TEST(a_small_panel_is_told_only_the_damage) {
    for (int way = 0; way < 3; way++) {
        start();
        fake_card.has_vblank = false;
        fake_card.has_dirty = true;
        fake_card.has_damage_clips = way == 0;
        fake_card.atomic = way < 2;
        fake_card.formats[0] = DRM_FORMAT_RGB565;
        fake_card.orientation = 3; /* Right side up: the picture's top goes to the right. */
        sl_display *display = MADE(OPEN(.name = "drm"));
        const sl_display_info *info = sl_display_describe(display);
        assert_int_equal(info->width, FAKE_HEIGHT);
        assert_int_equal(info->width_mm, 40);
        assert_false(info->tear_free);
        show_rect(display, first, TEAL);
        show_rect(display, first, RED);
        assert_memory_equal(&fake_card.damage, (&(sl_rect){32, 1, 4, 3}), sizeof(sl_rect));
        assert_int_equal(fake_card_stored(fake_card.shown, 32, 1), 0xf800);
        sl_display_close(display);
    }
}

TEST(a_one_bit_panel_has_its_leftmost_pixel_in_the_highest_bit) {
    start();
    fake_card.formats[0] = fourcc_code('R', '1', ' ', ' ');
    sl_display *display = MADE(OPEN(.name = "drm"));
    show_rect(display, first, SL_RGB(255, 255, 255));
    assert_int_equal(fake_card_stored(fake_card.shown, 0, 2), 0x70);
    sl_display_close(display);
}

TEST(the_cursor_plane_turns_with_the_picture_and_costs_no_frame) {
    start();
    fake_card.has_cursor = true;
    sl_display *display = MADE(OPEN(.name = "drm", .rotation = SL_ROTATION_90));
    sl_surface *image =
        MADE(sl_surface_create(test_context(), 3, 2, SL_FORMAT_ARGB8888, &test_error));
    sl_surface_set_color(image, 0, 0, RED);
    assert_ok(sl_display_set_cursor_image(display, image, (sl_point){0, 0}, &test_error));
    sl_surface_destroy(image);
    sl_display_set_cursor_visible(display, true);
    show_rect(display, first, TEAL);
    sl_display_set_cursor_position(display, 5, 7);
    settle(display);

    /* Canvas pixel (5, 7) is panel pixel (30, 5). */
    assert_int_equal(fake_card.cursor_corner.x + fake_card.cursor_hotspot.x, 30);
    assert_int_equal(fake_card.cursor_corner.y + fake_card.cursor_hotspot.y, 5);
    assert_int_equal(fake_card_stored(fake_card.cursor, 1, 0), RED);
    assert_int_equal(fake_card_stored(fake_card.cursor, 0, 0), 0);
    assert_int_equal(fake_card.atomic_flips, 0);
    sl_display_close(display);
    assert_int_equal(fake_card.cursor, 0);
}

TEST(a_refused_cursor_plane_falls_back_to_software) {
    start();
    fake_card.atomic = false;
    sl_display *display = MADE(OPEN(.name = "drm"));
    sl_display_set_cursor_visible(display, true);
    show_rect(display, sl_rect_make(0, 0, 99, 99), TEAL);
    assert_int_equal(fake_card_color(1, 2), SL_RGB(255, 255, 255));
    assert_false(sl_display_describe(display)->hardware_cursor);
    sl_display_close(display);
}

TEST(refused_flips_keep_their_damage) {
    start();
    sl_display *display = MADE(OPEN(.name = "drm"));
    show_rect(display, first, RED);
    fake_card.flips_to_refuse = 2;
    show_rect(display, second, TEAL);
    assert_shows_both();

    fake_card.flips_to_refuse = 1000;
    sl_canvas_clear(sl_display_begin(display), RED);
    assert_fails(sl_display_present(display, &test_error), SL_ERROR_IO, "cannot show a frame");
    fake_card.flips_to_refuse = 0;
    display->outputs[0].link.next_attempt = 0; /* A second later. */
    show_rect(display, first, TEAL);
    assert_int_equal(fake_card_color(20, 10), RED);
    sl_display_close(display);
}

TEST(a_lost_flip_event_times_out) {
    start();
    fake_card.loses_events = true;
    sl_display *display = MADE(OPEN(.name = "drm"));
    show_both(display);
    assert_int_equal(sl_display_timing(display)->shown, 2);
    sl_display_close(display);
}

static void present_after(sl_display *display, int milliseconds) {
    sl_canvas_fill_rect(sl_display_begin(display), first);
    display->frame_began -= milliseconds * SL_MILLISECOND;
    display->last_shown -= milliseconds * SL_MILLISECOND;
    assert_ok(sl_display_present(display, &test_error));
}

TEST(a_slow_frame_is_drawn_while_the_flip_is_pending_and_misses_are_counted) {
    start();
    fake_card.holds_events = true;
    sl_display *display = MADE(OPEN(.name = "drm", .mode = {32, 16, 50}));
    const sl_frame_timing *timing = sl_display_timing(display);
    show_rect(display, first, RED);
    present_after(display, -60000); /* Quick, however busy this machine is. */
    assert_false(sl_display_is_ready(display));
    assert_int_equal(timing->shown, 1);
    display->last_shown = 0;
    sl_time before = sl_monotonic_now();
    fake_card_complete_flip();
    settle(display);
    assert_int_equal(timing->shown, 2);
    assert_int_equal(timing->missed, 0);
    assert_in_range(timing->shown_at, before - 1000, sl_monotonic_now());

    present_after(display, 100);
    assert_true(sl_display_is_ready(display));
    fake_card_complete_flip();
    settle(display);
    assert_true(timing->missed >= 4);
    sl_display_close(display);
}

TEST(a_still_picture_leaves_the_descriptor_quiet_and_frames_allocate_nothing) {
    start();
    sl_display *display = MADE(OPEN(.name = "drm"));
    show_both(display);
    long allocations = test_allocation_count();
    show_both(display);
    assert_int_equal(test_allocation_count(), allocations);
    long calls = seam->calls;
    sl_display_begin(display);
    assert_ok(sl_display_present(display, &test_error));
    assert_int_equal(seam->calls, calls);
    assert_int_equal(display->timer_at, SL_FOREVER);
    sl_display_close(display);
}

TEST(a_monitor_returns_with_another_mode) {
    start();
    sl_display *display = MADE(OPEN(.name = "drm", .buffering = SL_BUFFERING_DIRECT));
    sl_canvas *canvas = sl_display_begin(display);
    show_rect(display, first, RED);
    fake_card.connected = false;
    announce_change(display);
    assert_event(display, SL_EVENT_DISPLAY_DISCONNECTED);
    assert_false(sl_display_is_ready(display));
    show_rect(display, second, TEAL);
    fake_card.connected = true;
    announce_change(display);
    assert_event(display, SL_EVENT_DISPLAY_CONNECTED);
    assert_shows_both();

    fake_card.width = 50;
    announce_change(display);
    assert_event(display, SL_EVENT_DISPLAY_DISCONNECTED);
    assert_event(display, SL_EVENT_DISPLAY_CONNECTED);
    assert_event(display, SL_EVENT_DISPLAY_RESIZED);
    assert_ptr_equal(sl_display_begin(display), canvas);
    assert_int_equal(sl_canvas_width(canvas), 50);
    show_rect(display, sl_rect_make(49, 0, 1, 1), RED);
    assert_int_equal(fake_card_color(49, 0), RED);
    sl_display_close(display);
}

TEST(a_failed_link_gets_a_new_mode_set) {
    start();
    sl_display *display = MADE(OPEN(.name = "drm"));
    show_both(display);
    announce_change(display);
    assert_int_equal(fake_card.mode_sets, 1);
    fake_card.link_failed = true;
    announce_change(display);
    assert_int_equal(fake_card.mode_sets, 3); /* Off, then on. */
    assert_shows_both();
    sl_display_close(display);
}

TEST(a_card_that_vanishes_in_a_frame_returns_under_another_number) {
    start();
    sl_display *display = MADE(OPEN(.name = "auto", .buffering = SL_BUFFERING_DIRECT));
    show_rect(display, first, RED);
    fake_card.number = -1;
    show_rect(display, second, TEAL);
    assert_event(display, SL_EVENT_DISPLAY_DISCONNECTED);
    fake_card.number = 2;
    announce_change(display);
    assert_event(display, SL_EVENT_DISPLAY_CONNECTED);
    assert_shows_both();
    sl_display_close(display);
}

TEST(the_list_names_modes_formats_and_problems) {
    start_with_palette();
    fake_card.has_other_master = true;
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_display_list *list = sl_display_list_create(context, &test_error);
        assert_int_equal(!list, test_allocation_failed());
        if (!list)
            continue;
        const sl_display_entry *entry = sl_display_list_entry(list, 0);
        assert_string_equal(entry->name, "drm:card0:DSI-1");
        assert_non_null(strstr(entry->problem, "in use"));
        assert_int_equal(entry->modes[0].width, FAKE_WIDTH);
        assert_true(entry->format_count == 2 && entry->formats[1] == SL_FORMAT_INDEXED8);
        assert_null(sl_display_list_entry(list, 1));
        sl_display_list_destroy(list);
    }
}

TEST(reset_straightens_a_table_that_a_dead_program_left) {
    start_with_palette();
    fake_card.gamma[0][255] = 1;
    sl_drm_backend.reset(test_context());
    assert_int_equal(fake_card.gamma[0][255], 65535);
    assert_int_equal(fake_card.gamma[2][7], 7 * 257);
}

/* Retries are due at once: the test has no time for their pauses. */
static void recover(sl_display *display) {
    for (int turn = 0; turn < 3 && !sl_display_first_link(display); turn++)
        sl_display_reconnect(display);
    sl_display_schedule(display);
    settle(display);
}

static void live_a_short_life(sl_context *context, bool with_palette) {
    sl_display *display = sl_display_open(
        context,
        &SL_DISPLAY_OPTIONS(.name = "drm:card0", .seat = SL_SEAT_NEVER,
                            .format = with_palette ? SL_FORMAT_INDEXED8 : 0,
                            .buffering = with_palette ? SL_BUFFERING_SHADOW : SL_BUFFERING_DIRECT),
        &test_error);
    if (!display) {
        assert_true(*seam->failed && test_error.status && strlen(test_error.message) > 20);
        return;
    }
    sl_display_set_cursor_position(display, 99, 99);
    sl_display_set_cursor_visible(display, true);
    show_rect(display, first, RED);
    recover(display);
    display->session->console.leave(display->session); /* As for a console switch. */
    recover(display);
    show_rect(display, second, RED);
    recover(display);
    if (fake_card_color(1, 2) != RED || fake_card_color(30, 10) != RED ||
        fake_card_color(0, 0) != BLACK)
        fail_msg("a wrong picture after failing call %ld: %s", seam->fail_at, seam->failed);
    sl_display_close(display);
}

TEST(every_failing_call_is_a_named_error_or_is_overcome) {
    static const int errors[] = {ENOMEM, EINVAL, EACCES};
    for (size_t way = 0; way < SL_COUNT(errors); way++) {
        long call = 0;
        do {
            start_with_palette();
            fake_card.has_cursor = true;
            fake_card.atomic = way != 2;
            int descriptors = seam_open_descriptors();
            sl_context *context = MADE(seam_context());
            seam->fail_at = seam->calls + ++call;
            seam->fail_with = errors[way];
            live_a_short_life(context, way == 0);
            sl_context_destroy(context);
            assert_int_equal(seam_open_descriptors(), descriptors);
            assert_int_equal(seam->blocks, 0);
            assert_int_equal(seam->mappings, 0);
        } while (*seam->failed);
        assert_true(call > 100);
    }
}
