/* The whole of sl_input over a fake kernel: hotplug, permissions, patterns, lights and grabs. */
#include <poll.h>
#include <string.h>
#include <sys/stat.h>

#include "base/context.h"
#include "input/device/reader.h"
#include "tests/input/fake_kernel.h"

static sl_context *context;
static sl_input *input;

static void open_input(sl_input_options options) {
    options.layout = "built-in";
    options.calibration = test_path("calibration");
    options.directory = test_path("input");
    options.repeat_delay = options.repeat_delay ? options.repeat_delay : SL_FOREVER;
    context = guarded_context(&fake_opener);
    input = MADE(sl_input_open(context, &options, &test_error));
    assert_ok(sl_input_set_output(input, 0, 1000, 1000, sl_affine_identity(), &test_error));
}

static void close_input(void) {
    sl_input_close(input);
    sl_context_destroy(context);
}

static bool wakes_within(int milliseconds) {
    return poll(&(struct pollfd){sl_input_descriptor(input), POLLIN, 0}, 1, milliseconds) == 1;
}

/* Waits on the descriptor as a program would, so a missing wake-up fails too. */
static void assert_arrives(const char *expected) {
    char text[1024] = "";
    while (strlen(text) < strlen(expected) && wakes_within(10000)) {
        assert_ok(sl_input_dispatch(input, &test_error));
        for (sl_event event; sl_input_next(input, &event);)
            summarize(&event, text, sizeof text);
    }
    assert_string_equal(text, expected);
}

TEST(a_replugged_keyboard_releases_its_keys_and_is_seen_again) {
    fake_start();
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    assert_int_equal(sl_input_kinds(input), 0);
    fake_node *keyboard = fake_plug(0, KEYBOARD, "Keys");
    assert_arrives("device-added 1 Keys");
    fake_send(keyboard, EV_KEY, KEY_LEFTSHIFT, 1);
    fake_unplug(keyboard);
    keyboard = fake_plug(0, KEYBOARD, "Keys");
    assert_arrives("key-down leftshift; key-up leftshift; device-removed 1 Keys; "
                   "device-added 2 Keys");
    assert_null(sl_input_find_device(input, 1));
    fake_send(keyboard, EV_KEY, KEY_A, 1);
    assert_arrives("key-down a; text a");
    assert_string_equal(warnings, "");
    close_input();
}

TEST(an_unreadable_device_is_named_and_the_others_work) {
    fake_start();
    fake_plug(0, KEYBOARD, "Keys")->denied = true;
    fake_plug(1, MOUSE, "Mouse");
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    assert_non_null(strstr(warnings, "/event0"));
    assert_non_null(strstr(warnings, "add your user to the \"input\" group"));
    assert_non_null(sl_input_device_at(input, 0)->problem);
    assert_int_equal(sl_input_kinds(input), SL_DEVICE_MOUSE);
    assert_arrives("device-added 2 Mouse");
    close_input();
}

TEST(a_new_node_is_tried_again_when_udev_has_set_its_group) {
    fake_start();
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    fake_node *keyboard = fake_plug(3, KEYBOARD, "Keys");
    keyboard->denied = true;
    assert_ok(sl_input_dispatch(input, &test_error));
    assert_int_equal(sl_input_device_count(input), 1);
    keyboard->denied = false;
    chmod(keyboard->path, 0660);
    assert_arrives("device-added 1 Keys");
    assert_string_equal(warnings, "");
    close_input();
}

TEST(a_silent_twin_does_not_displace_the_real_screen) {
    fake_start();
    fake_plug(0, RESISTIVE, "Touch");
    fake_node *real = fake_plug(1, RESISTIVE, "Touch");
    fake_plug(2, RESISTIVE, "Touch");
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    assert_arrives("device-added 1 Touch; device-added 2 Touch; device-added 3 Touch");
    fake_send(real, EV_KEY, BTN_TOUCH, 1);
    assert_arrives("touch-down 1 0,0; pointer-move 0,0; pointer-down left 0,0");
    close_input();
}

TEST(patterns_choose_and_exclude_devices) {
    const char *const cases[][3] = {
        {"mouse, dial", NULL, "device-added 2 USB Mouse; device-added 3 Knob"},
        {"USB*", "keyboard", "device-added 2 USB Mouse"},
        {"0ABC:0002", NULL, "device-added 3 Knob"},
        {NULL, test_path("input/../input/event1"), "device-added 1 USB Keys; device-added 3 Knob"},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        fake_start();
        fake_plug(0, KEYBOARD, "USB Keys");
        fake_plug(1, MOUSE, "USB Mouse");
        fake_plug(2, ENCODER, "Knob");
        open_input(SL_INPUT_OPTIONS(.devices = cases[i][0], .exclude = cases[i][1]));
        assert_arrives(cases[i][2]);
        close_input();
    }
}

TEST(a_bound_screen_gets_its_output_and_its_stored_calibration) {
    static const char file[] =
        "scanlight-calibration 1\nname=Side numbers=\"1 0 0.5 0 1 0\"\nbad\n";
    test_write_file("calibration", file, strlen(file));
    fake_start();
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    assert_non_null(strstr(warnings, "calibration: line 3"));
    const int last = SL_MAX_INPUT_OUTPUTS - 1;
    assert_ok(sl_input_set_output(input, last, 200, 100, sl_affine_identity(), &test_error));
    assert_ok(sl_input_bind(input, "Side", last, &test_error));
    assert_fails(sl_input_bind(input, "Side", last + 1, &test_error), SL_ERROR_LIMIT, "no output");
    fake_node *screen = fake_plug(0, TABLET, "Side");
    assert_arrives("device-added 1 Side");
    assert_int_equal(sl_input_find_device(input, 1)->output, last);
    fake_send(screen, EV_ABS, ABS_X, 100);
    assert_arrives("pointer-move 120,0");
    assert_ok(sl_input_set_calibration(input, 1, NULL, &test_error));
    fake_send(screen, EV_ABS, ABS_X, 101);
    assert_arrives("pointer-move 20,0");
    close_input();
}

TEST(a_burst_is_kept_while_the_program_is_busy) {
    fake_start();
    fake_node *scanner = fake_plug(0, KEYBOARD, "Scanner");
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    /* Far more than the socket holds, so this would wait forever if nothing read meanwhile. */
    const int count = SL_READER_CAPACITY / 4 + 10;
    for (int i = 0; i < 2 * count; i++)
        fake_send(scanner, EV_KEY, KEY_1 + i / 2 % 9, i % 2 == 0);
    int typed = 0;
    while (typed < count && wakes_within(10000)) {
        assert_ok(sl_input_dispatch(input, &test_error));
        for (sl_event event; sl_input_next(input, &event);)
            if (event.type == SL_EVENT_TEXT)
                assert_int_equal(event.text.utf8[0], '1' + typed++ % 9);
    }
    assert_int_equal(typed, count);
    close_input();
}

TEST(keys_are_put_right_after_dropped_events) {
    fake_start();
    fake_node *keyboard = fake_plug(0, KEYBOARD, "Keys");
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    fake_send(keyboard, EV_KEY, KEY_LEFT, 1);
    assert_arrives("device-added 1 Keys; key-down left");
    keyboard->keys[KEY_LEFT] = false;
    keyboard->keys[KEY_RIGHT] = true;
    fake_send(keyboard, EV_SYN, SYN_DROPPED, 0);
    assert_arrives("key-up left; key-down right");
    close_input();
}

TEST(a_held_key_wakes_the_program_and_then_it_sleeps) {
    fake_start();
    fake_node *buttons = fake_plug(0, GPIO_KEYS, "GPIO");
    open_input(SL_INPUT_OPTIONS(.repeat_delay = SL_MILLISECOND, .repeat_interval = SL_FOREVER));
    fake_send(buttons, EV_KEY, KEY_ENTER, 1);
    assert_arrives("device-added 1 GPIO; key-down enter; key-down enter repeat");
    int wakes = 0;
    for (; wakes < 10 && wakes_within(20); wakes++)
        assert_ok(sl_input_dispatch(input, &test_error));
    assert_true(wakes < 10);
    close_input();
}

TEST(lights_follow_the_locks_and_a_grab_waits_for_the_keys) {
    fake_start();
    fake_node *keyboard = fake_plug(0, KEYBOARD, "One"), *other = fake_plug(1, KEYBOARD, "Two");
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    fake_send(keyboard, EV_KEY, KEY_CAPSLOCK, 1);
    assert_arrives("device-added 1 One; device-added 2 Two; key-down capslock");
    assert_string_equal(fake_lights(other), "+1");
    sl_input_set_grab(input, true);
    assert_true(other->grabbed && !keyboard->grabbed);
    fake_send(keyboard, EV_KEY, KEY_CAPSLOCK, 0);
    assert_arrives("key-up capslock");
    assert_true(keyboard->grabbed);
    close_input();
    assert_string_equal(fake_lights(other), "-1");
    assert_false(other->grabbed);
}

TEST(suspension_releases_keys_and_keeps_ids) {
    fake_start();
    fake_node *keyboard = fake_plug(0, KEYBOARD, "Keys");
    open_input(SL_INPUT_OPTIONS(.layout = NULL));
    fake_send(keyboard, EV_KEY, KEY_LEFTCTRL, 1);
    assert_arrives("device-added 1 Keys; key-down leftctrl");
    fake_send(keyboard, EV_KEY, KEY_B, 1);
    sl_input_suspend(input);
    fake_plug(1, MOUSE, "Mouse");
    assert_arrives("key-up leftctrl");
    assert_int_equal(keyboard->theirs, -1);
    sl_input_resume(input);
    fake_send(keyboard, EV_KEY, KEY_A, 1);
    assert_arrives("device-added 2 Mouse; key-down a; text a");
    close_input();
}

TEST(bad_options_and_lack_of_memory_are_reported) {
    sl_input_options options = SL_INPUT_OPTIONS(.layout = "built-in", .directory = fake_start(),
                                                .calibration = test_path("calibration"),
                                                .touch_median = SL_MAX_TOUCH_MEDIAN + 1);
    assert_refused(sl_input_open(test_context(), &options, &test_error), SL_ERROR_LIMIT, "median");
    options.touch_median--;
    fake_plug(0, KEYBOARD, "Keys");
    FOR_EACH_ALLOCATION_FAILURE (failing) {
        sl_context_swap_opener(failing, fake_opener);
        input = sl_input_open(failing, &options, &test_error);
        assert_true(input ? test_allocation_failed() || sl_input_kinds(input)
                          : test_error.status == SL_ERROR_MEMORY);
        sl_input_close(input);
    }
}
