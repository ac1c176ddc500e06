/* The fbdev back end on a fake device, for the layouts that the emulator lacks. */
#include <string.h>

#include "kernel_io/display/display.h"
#include "kernel_io/fbdev/layout.h"
#include "tests/kernel_io/fake.h"
#include "tests/support/support.h"

#define OPEN(...)                                                                                  \
    sl_display_open(test_context(),                                                                \
                    &SL_DISPLAY_OPTIONS(.name = "fbdev", .seat = SL_SEAT_NEVER, __VA_ARGS__),      \
                    &test_error)
#define WHITE SL_RGB(255, 255, 255)
#define ORANGE SL_RGB(255, 132, 0)

static const uint32_t rgb565[8] = {11, 5, 5, 6, 0, 5};

static void start(int visual, int bits, const uint32_t fields[8]) {
    fake_reset();
    fake_add_fbdev(visual, bits, fields);
}

TEST(pixels_follow_the_bit_fields_and_the_stride) {
    static const struct {
        int visual, bits;
        uint32_t fields[8];
        sl_color color;
        const char *bytes; /* Of a row whose second pixel alone has the color. */
        size_t size;
    } cases[] = {
        {FB_VISUAL_TRUECOLOR,
         32,
         {0, 8, 8, 8, 16, 8, 24, 8},
         ORANGE,
         "\0\0\0\xff\xff\x84\0\xff",
         8},
        {FB_VISUAL_TRUECOLOR,
         32,
         {24, 8, 16, 8, 8, 8, 0, 8},
         ORANGE,
         "\xff\0\0\0\xff\0\x84\xff",
         8},
        {FB_VISUAL_TRUECOLOR, 24, {16, 8, 8, 8, 0, 8}, ORANGE, "\0\0\0\0\x84\xff", 6},
        {FB_VISUAL_TRUECOLOR, 24, {12, 6, 6, 6, 0, 6}, SL_RGB(255, 0, 0), "\0\0\0\0\xf0\x03", 6},
        {FB_VISUAL_TRUECOLOR, 16, {0, 5, 5, 6, 11, 5}, SL_RGB(255, 0, 0), "\0\0\x1f\0", 4},
        {FB_VISUAL_TRUECOLOR, 8, {5, 3, 2, 3, 0, 2}, SL_RGB(255, 0, 255), "\0\xe3", 2},
        {FB_VISUAL_TRUECOLOR, 8, {0, 8, 0, 8, 0, 8}, SL_RGB(77, 77, 77), "\0\x4d", 2},
        {FB_VISUAL_TRUECOLOR, 4, {0, 4, 0, 4, 0, 4}, SL_RGB(51, 51, 51), "\x30\0", 2},
        {FB_VISUAL_MONO10, 1, {0}, WHITE, "\x02\0", 2},
        {FB_VISUAL_MONO01, 1, {0}, WHITE, "\xfd\xff", 2},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        start(cases[i].visual, cases[i].bits, cases[i].fields);
        sl_display *display = MADE(OPEN());
        show_rect(display, sl_rect_make(1, FAKE_HEIGHT - 1, 1, 1), cases[i].color);
        const uint8_t *row = fake_fbdev_look(FAKE_HEIGHT - 1);
        assert_memory_equal(row, cases[i].bytes, cases[i].size);
        assert_int_equal(row[fake_fbdev.fixed.line_length - 1], 0x5a); /* Padding is left alone. */
        sl_display_close(display);
    }
}

TEST(a_device_that_was_left_panned_is_drawn_where_it_shows) {
    start(FB_VISUAL_TRUECOLOR, 16, rgb565);
    fake_fbdev.variable.yres_virtual = FAKE_HEIGHT + 9;
    fake_fbdev.variable.yoffset = 7;
    fake_fbdev.variable.xoffset = 3;
    sl_display *display = MADE(OPEN());
    int pans = fake_fbdev.pans;
    show_rect(display, sl_rect_make(0, 0, 1, 1), WHITE);
    assert_memory_equal(fake_fbdev_look(0), "\xff\xff\0\0", 4);
    assert_int_equal(fake_fbdev.variable.yoffset, 7);
    assert_int_equal(fake_fbdev.pans, pans + 1); /* Some panels update only on a pan. */
    assert_false(sl_display_describe(display)->tear_free);
    sl_display_close(display);
}

TEST(two_pages_are_panned_between_and_the_pan_is_undone) {
    for (sl_buffering way = SL_BUFFERING_SHADOW; way <= SL_BUFFERING_DIRECT; way++) {
        start(FB_VISUAL_TRUECOLOR, 16, rgb565);
        fake_fbdev.fixed.ypanstep = 8;
        fake_fbdev.variable.yres_virtual = 48;
        fake_fbdev.waits_for_vsync = true;
        sl_display *display = MADE(OPEN(.buffering = way));
        assert_true(sl_display_describe(display)->tear_free);
        for (int frame = 0; frame < 3; frame++) {
            show_rect(display, sl_rect_make(frame, 0, 1, 1), WHITE);
            assert_int_equal(fake_fbdev.variable.yoffset, frame % 2 ? 0 : 24);
        }
        assert_memory_equal(fake_fbdev_look(0), "\xff\xff\xff\xff\xff\xff\0\0", 8);
        sl_display_close(display);
        assert_int_equal(fake_fbdev.variable.yoffset, 0);
    }
}

TEST(geometry_that_does_not_fit_is_refused_and_a_false_depth_can_be_overridden) {
    start(FB_VISUAL_TRUECOLOR, 32, (uint32_t[8]){16, 8, 8, 8, 0, 8});
    fake_fbdev.fixed.smem_len = fake_fbdev.fixed.line_length * FAKE_HEIGHT - 1;
    assert_refused(OPEN(), SL_ERROR_DATA, "do not fit");
    fake_fbdev.fixed.line_length = 2 * FAKE_WIDTH;
    assert_refused(OPEN(), SL_ERROR_DATA, "SCANLIGHT_DEVICE_FORMAT");
    sl_display *display = MADE(OPEN(.device_format = SL_FORMAT_BGR565));
    show_rect(display, sl_rect_make(0, 1, 1, 1), SL_RGB(255, 0, 0));
    assert_memory_equal(fake_fbdev_look(1), "\x1f\0\0\0", 4);
    sl_display_close(display);
    fake_fbdev.fixed.type = FB_TYPE_VGA_PLANES;
    assert_refused(OPEN(), SL_ERROR_UNSUPPORTED, "unknown pixel layout");
}

TEST(a_request_that_succeeds_and_changes_nothing_is_found_out) {
    start(FB_VISUAL_TRUECOLOR, 16, rgb565);
    assert_refused(OPEN(.mode = {20, 10, 0}), SL_ERROR_NOT_FOUND, "has no mode 20x10");
    sl_display *display = MADE(OPEN(.format = SL_FORMAT_INDEXED8));
    assert_true(sl_display_describe(display)->device_format == SL_FORMAT_RGB565);
    sl_display_close(display);
}

TEST(direct_color_gets_a_ramp_and_gives_its_table_back) {
    start(FB_VISUAL_DIRECTCOLOR, 16, rgb565);
    fake_fbdev.colors[0][31] = 1234;
    sl_display *display = MADE(OPEN());
    show_rect(display, sl_rect_make(0, 0, 1, 1), WHITE);
    assert_int_equal(fake_fbdev.colors[0][31], 65535);
    assert_int_equal(fake_fbdev.colors[1][63], 65535);
    assert_int_equal(fake_fbdev.colors[1][21], 85 * 257);
    sl_display_close(display);
    assert_int_equal(fake_fbdev.colors[0][31], 1234);
}

TEST(a_fixed_palette_is_read_and_matched) {
    start(FB_VISUAL_STATIC_PSEUDOCOLOR, 8, (uint32_t[8]){0});
    fake_fbdev.colors[0][77] = 65535;
    fake_fbdev.colors[1][77] = 132 * 257;
    sl_display *display = MADE(OPEN(.dither = SL_DITHER_NONE));
    show_rect(display, sl_rect_make(1, 0, 1, 1), ORANGE);
    assert_memory_equal(fake_fbdev_look(0), "\0\x4d", 2);
    sl_display_close(display);
}

TEST(a_blanked_device_is_lit_again_on_close) {
    start(FB_VISUAL_TRUECOLOR, 16, rgb565);
    sl_display *display = MADE(OPEN());
    sl_display_set_blanked(display, true);
    assert_int_equal(fake_fbdev.blank, FB_BLANK_POWERDOWN);
    sl_display_close(display);
    assert_int_equal(fake_fbdev.blank, FB_BLANK_UNBLANK);
}

TEST(a_device_that_goes_keeps_the_picture_for_its_return) {
    start(FB_VISUAL_TRUECOLOR, 16, rgb565);
    sl_display *display = MADE(OPEN(.buffering = SL_BUFFERING_DIRECT));
    fake_fbdev.present = false;
    show_rect(display, sl_rect_make(0, 0, 1, 1), WHITE);
    assert_false(sl_display_describe(display)->connected);
    start(FB_VISUAL_TRUECOLOR, 24, (uint32_t[8]){16, 8, 8, 8, 0, 8});
    sl_display_reconnect(display);
    settle(display);
    assert_memory_equal(fake_fbdev_look(0), "\xff\xff\xff\0", 4);
    assert_int_equal(sl_display_describe(display)->buffering, SL_BUFFERING_SHADOW);
    sl_display_close(display);
}

TEST(emulation_by_drm_is_known_by_its_name_even_when_that_is_cut) {
    assert_true(sl_fbdev_is_emulated(&(struct fb_fix_screeninfo){.id = "i915drmfb"}));
    assert_true(sl_fbdev_is_emulated(&(struct fb_fix_screeninfo){.id = "panel-mipi-drmf"}));
    assert_false(sl_fbdev_is_emulated(&(struct fb_fix_screeninfo){.id = "VESA VGA"}));
    assert_false(sl_fbdev_is_emulated(&(struct fb_fix_screeninfo){.id = "fb"}));
}

TEST(with_no_device_each_back_end_gives_its_reason) {
    fake_reset();
    assert_refused(sl_display_open(test_context(),
                                   &SL_DISPLAY_OPTIONS(.name = "auto", .seat = SL_SEAT_NEVER),
                                   &test_error),
                   SL_ERROR_NOT_FOUND, "fbdev: there is no /dev/fb0");
    assert_non_null(strstr(test_error.message, "DRM: "));
}
