#include "tests/input/rig.h"

static void strike(sl_source *keyboard, int code) {
    REPORT(keyboard, KEY(code, 1));
    REPORT(keyboard, KEY(code, 0));
}

TEST(devices_are_classified_by_what_they_can_send) {
    static const unsigned expected[MODEL_COUNT] = {
        [KEYBOARD] = SL_DEVICE_KEYBOARD,
        [MOUSE] = SL_DEVICE_MOUSE,
        [TABLET] = SL_DEVICE_TABLET,
        [TOUCHPAD] = SL_DEVICE_TOUCHPAD,
        [MULTI_TOUCH] = SL_DEVICE_TOUCH_SCREEN,
        [UNSLOTTED_TOUCH] = SL_DEVICE_TOUCH_SCREEN,
        [RESISTIVE] = SL_DEVICE_TOUCH_SCREEN,
        [PEN] = SL_DEVICE_PEN,
        [ENCODER] = SL_DEVICE_DIAL,
        [ABSOLUTE_ENCODER] = SL_DEVICE_DIAL,
        [GPIO_KEYS] = SL_DEVICE_BUTTONS,
        [GAMEPAD] = SL_DEVICE_GAMEPAD,
    };
    for (device_model model = 0; model < MODEL_COUNT; model++) {
        sl_capabilities can = capabilities_of(model);
        assert_int_equal(sl_capabilities_classify(&can), expected[model]);
        can.properties[INPUT_PROP_ACCELEROMETER] = true;
        assert_int_equal(sl_capabilities_classify(&can), 0);
    }
    assert_int_equal(sl_capabilities_classify(&(sl_capabilities){0}), 0);
}

TEST(keys_and_text_are_separate_events) {
    WITH_RIG (.layout = NULL) {
        sl_source *keyboard = plug(KEYBOARD);
        strike(keyboard, KEY_A);
        strike(keyboard, KEY_ENTER);
        assert_keys("key-down a; text a; key-up a; key-down enter; key-up enter");
        REPORT(keyboard, KEY(KEY_LEFTCTRL, 1), KEY(KEY_C, 1));
        sl_event chord = last_event(SL_EVENT_KEY_DOWN);
        assert_int_equal(chord.key.modifiers, SL_MODIFIER_CTRL);
        assert_int_equal(chord.key.character, 'c');
        assert_int_equal(chord.device, keyboard->id);
        strike(keyboard, KEY_V);
        assert_keys("key-down v; key-up v");
    }
}

TEST(a_modifier_lasts_while_any_keyboard_holds_it) {
    WITH_RIG (.layout = NULL) {
        sl_source *one = plug(KEYBOARD), *two = plug(KEYBOARD);
        REPORT(one, KEY(KEY_LEFTSHIFT, 1));
        REPORT(two, KEY(KEY_LEFTSHIFT, 1));
        REPORT(one, KEY(KEY_LEFTSHIFT, 0));
        strike(one, KEY_1);
        assert_string_equal(last_event(SL_EVENT_TEXT).text.utf8, "!");
        sl_decoder_release(&decoder, two);
        strike(one, KEY_1);
        assert_keys("key-up leftshift; key-down 1; text 1; key-up 1");
    }
}

TEST(a_key_that_was_down_before_the_start_is_not_reported) {
    WITH_RIG (.layout = NULL) {
        sl_source *keyboard = plug(KEYBOARD);
        REPORT(keyboard, KEY(KEY_ENTER, 2));
        REPORT(keyboard, KEY(KEY_ENTER, 0));
        assert_heard("");
    }
}

TEST(a_held_key_repeats_but_never_in_a_burst) {
    WITH_RIG (.repeat_delay = 300 * SL_MILLISECOND, .repeat_interval = 50 * SL_MILLISECOND) {
        sl_source *keyboard = plug(KEYBOARD);
        REPORT(keyboard, KEY(KEY_X, 1));
        pass(299);
        assert_keys("key-down x; text x");
        pass(1);
        REPORT(keyboard, KEY(KEY_X, 2));
        assert_keys("key-down x repeat; text x");
        pass(5000);
        assert_keys("key-down x repeat; text x");
        assert_int_equal(sl_decoder_deadline(&decoder), decoder.now + 50 * SL_MILLISECOND);
        REPORT(keyboard, KEY(KEY_X, 0));
        assert_true(sl_decoder_deadline(&decoder) == SL_FOREVER);
    }
}

TEST(modifiers_and_gamepad_buttons_do_not_repeat) {
    WITH_RIG (.layout = NULL) {
        REPORT(plug(KEYBOARD), KEY(KEY_LEFTSHIFT, 1));
        REPORT(plug(GAMEPAD), KEY(BTN_SOUTH, 1));
        pass(2000);
        assert_keys("key-down leftshift; key-down btn_south");
    }
}

#if SL_HAVE_XKBCOMMON
TEST(backspace_after_a_dead_key_takes_back_only_the_accent) {
    WITH_RIG (.layout = "de") {
        sl_source *keyboard = plug(KEYBOARD);
        strike(keyboard, KEY_EQUAL);
        pass(1000);
        strike(keyboard, KEY_BACKSPACE);
        strike(keyboard, KEY_E);
        assert_keys("key-down equal; key-up equal; key-down e; text e; key-up e");
    }
}
#endif

TEST(encoders_give_steps) {
    WITH_RIG (.layout = NULL) {
        sl_source *relative = plug(ENCODER), *absolute = plug(ABSOLUTE_ENCODER);
        REPORT(relative, EV_REL, REL_X, -2);
        REPORT(absolute, EV_ABS, ABS_X, 1);
        REPORT(absolute, EV_ABS, ABS_X, 23); /* Back over the top. */
        REPORT(absolute, EV_ABS, ABS_X, 0);
        assert_heard("dial -2; dial 1; dial -2; dial 1");
    }
}

TEST(gamepad_axes_have_a_dead_zone_and_return_to_rest) {
    WITH_RIG (.layout = NULL) {
        sl_source *pad = plug(GAMEPAD);
        REPORT(pad, AT(140, 128));
        assert_heard("");
        REPORT(pad, AT(255, 0), EV_ABS, ABS_HAT0X, -1);
        assert_heard("axis 0 1.00; axis 1 -1.00; axis 16 -1.00");
        sl_decoder_release(&decoder, pad);
        assert_heard("axis 0 0.00; axis 1 0.00; axis 16 0.00");
    }
}
