#include "tests/input/rig.h"

#define PRESS(x, y, pressure) KEY(BTN_TOUCH, 1), AT(x, y), EV_ABS, ABS_PRESSURE, pressure

static sl_vec2 tap_at(sl_source *screen, int x, int y) {
    REPORT(screen, PRESS(x, y, 50));
    REPORT(screen, KEY(BTN_TOUCH, 0));
    return last_event(SL_EVENT_TOUCH_DOWN).touch.position;
}

TEST(the_first_finger_is_also_the_pointer) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        REPORT(screen, FINGER_DOWN(0, 0, 10, 20));
        REPORT(screen, FINGER_UP(0));
        assert_heard("touch-down 1 10,20; pointer-move 10,20; pointer-down left 10,20; "
                     "touch-up 1 10,20; pointer-up left 10,20; tap 10,20");
    }
}

TEST(lifting_one_of_two_fingers_leaves_the_other_alone) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        REPORT(screen, FINGER_DOWN(0, 7, 10, 10), FINGER_DOWN(1, 8, 90, 90), AT(10, 10));
        assert_touches("touch-down 1 10,10; touch-down 2 90,90");
        REPORT(screen, FINGER_UP(0), AT(90, 90)); /* The kernel's echo jumps to the other. */
        assert_string_equal(heard(SL_EVENT_POINTER_MOVE, SL_EVENT_TOUCH_UP),
                            "touch-up 1 10,10; pointer-up left 10,10");
        REPORT(screen, SLOT(1), EV_ABS, ABS_MT_POSITION_X, 95);
        assert_heard("touch-move 2 95,90");
    }
}

TEST(any_tracking_number_is_a_finger) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        REPORT(screen, FINGER_DOWN(31, INT_MAX, 1, 2));
        REPORT(screen, FINGER_DOWN(31, 0, 3, 4)); /* Replaced with no lift between. */
        REPORT(screen, FINGER_DOWN(SL_TOUCH_SLOTS, 5, 6, 7), FINGER_DOWN(-1, 6, 6, 7));
        assert_touches("touch-down 1 1,2; touch-up 1 1,2; touch-down 2 3,4");
    }
}

TEST(a_finger_that_lands_where_the_last_left_sends_no_position) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        sl_capabilities can = capabilities_of(MULTI_TOUCH);
        can.slots[0] = (sl_touch_sample){40, 50};
        sl_source_init(screen, 1, &can);
        REPORT(screen, EV_ABS, ABS_MT_TRACKING_ID, 3);
        assert_touches("touch-down 1 40,50");
    }
}

TEST(fingers_beyond_the_limit_are_ignored) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        for (int slot = 0; slot < SL_MAX_TOUCHES; slot++)
            REPORT(screen, FINGER_DOWN(slot, slot, slot, slot));
        assert_int_equal(last_event(SL_EVENT_TOUCH_DOWN).touch.id, SL_MAX_TOUCHES);
        REPORT(screen, FINGER_DOWN(SL_MAX_TOUCHES, 99, 1, 1));
        REPORT(screen, FINGER_UP(SL_MAX_TOUCHES));
        assert_heard("");
    }
}

TEST(a_screen_without_slots_follows_its_first_finger) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(UNSLOTTED_TOUCH);
        REPORT(screen, FINGER_AT(1, 2), EV_SYN, SYN_MT_REPORT, 0, FINGER_AT(70, 80), EV_SYN,
               SYN_MT_REPORT, 0);
        REPORT(screen, EV_SYN, SYN_MT_REPORT, 0);
        assert_touches("touch-down 1 1,2; touch-up 1 1,2");
    }
}

TEST(light_samples_are_ignored_and_the_release_is_at_the_last_good_point) {
    WITH_RIG (.touch_pressure = 0.2) {
        sl_source *screen = plug(RESISTIVE);
        REPORT(screen, PRESS(900, 900, 5));
        REPORT(screen, PRESS(100, 100, 60));
        REPORT(screen, PRESS(0, 700, 19));
        REPORT(screen, KEY(BTN_TOUCH, 0), AT(0, 0));
        assert_touches("touch-down 1 100,100; touch-up 1 100,100");
    }
}

TEST(the_median_removes_spikes_and_keeps_a_quick_tap) {
    WITH_RIG (.touch_median = 3) {
        sl_source *screen = plug(RESISTIVE);
        static const int xs[] = {900, 100, 100, 100, 5, 100, 100};
        for (size_t i = 0; i < SL_COUNT(xs); i++)
            REPORT(screen, PRESS(xs[i], 50, 60));
        REPORT(screen, KEY(BTN_TOUCH, 0));
        assert_touches("touch-down 1 100,50; touch-up 1 100,50");
        assert_vec2_near(tap_at(screen, 7, 8), 7.5, 8.5, 1e-9);
    }
}

TEST(corners_follow_the_picture_at_every_rotation) {
    /* Clockwise from the top left: of the panel, and of a canvas 600 by 400. */
    static const int panel[4][2] = {{0, 0}, {999, 0}, {999, 999}, {0, 999}};
    static const int canvas[4][2] = {{0, 0}, {599, 0}, {599, 399}, {0, 399}};
    for (int turns = 0; turns < 4; turns++) {
        WITH_RIG (.layout = NULL) {
            sl_source *screen = plug(RESISTIVE);
            sl_decoder_set_output(&decoder, 0, sl_vec2_make(600, 400),
                                  sl_input_rotation(SL_ROTATION_0 + turns));
            for (int corner = 0; corner < 4; corner++) {
                const int *raw = panel[(corner + turns) % 4];
                sl_vec2 hit = tap_at(screen, raw[0], raw[1]);
                assert_int_equal((int)hit.x, canvas[corner][0]);
                assert_int_equal((int)hit.y, canvas[corner][1]);
            }
        }
    }
}

TEST(an_inverted_axis_runs_backward) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(RESISTIVE);
        SL_SWAP(screen->can.axes[ABS_X].minimum, screen->can.axes[ABS_X].maximum);
        assert_vec2_near(tap_at(screen, 100, 100), 899.5, 100.5, 1e-9);
    }
}

TEST(calibration_comes_before_rotation_and_the_clamp_comes_last) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(RESISTIVE);
        screen->calibrated = true;
        assert_ok(sl_calibration_parse("-0.5 0 1 0 1 0", &screen->calibration, &test_error));
        sl_decoder_set_output(&decoder, 0, sl_vec2_make(1000, 1000),
                              sl_input_rotation(SL_ROTATION_90));
        /* Beyond the declared range: 1.2005 of it, then 0.39975 of the panel. */
        assert_vec2_near(tap_at(screen, 1200, 100), 100.5, 600.25, 1e-9);
        assert_int_equal((int)tap_at(screen, 0, 5000).x, 999);
    }
}

TEST(tslib_numbers_take_raw_values_to_panel_pixels) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(RESISTIVE);
        screen->calibrated = true;
        /* x = (2 raw_y + 20) / 4, y = (3600 - 4 raw_x) / 4 */
        assert_ok(sl_calibration_parse("0 2 20 -4 0 3600 4", &screen->calibration, &test_error));
        assert_vec2_near(tap_at(screen, 300, 100), 55, 600, 1e-9);
        sl_decoder_set_output(&decoder, 0, sl_vec2_make(800, 480),
                              sl_input_rotation(SL_ROTATION_270));
        assert_vec2_near(tap_at(screen, 300, 100), 200, 55, 1e-9);
        assert_ok(sl_calibration_parse("0 2 20 -4 0 3600 4 960 1600 0", &screen->calibration,
                                       &test_error));
        assert_vec2_near(tap_at(screen, 300, 100), 500, 27.5, 1e-9);
    }
}

TEST(a_screen_that_goes_away_cancels_its_fingers) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        REPORT(screen, FINGER_DOWN(0, 1, 10, 20));
        last_event(SL_EVENT_POINTER_DOWN);
        sl_decoder_release(&decoder, screen);
        assert_heard("touch-up 1 10,20 canceled; pointer-up left 10,20 canceled");
    }
}
