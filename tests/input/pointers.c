#include "tests/input/rig.h"

#define PUSH(x, y) EV_REL, REL_X, x, EV_REL, REL_Y, y

TEST(a_mouse_starts_in_the_middle_and_stops_at_the_edges) {
    WITH_RIG (.no_acceleration = true) {
        sl_source *mouse = plug(MOUSE);
        REPORT(mouse, PUSH(10, -20));
        REPORT(mouse, PUSH(5000, -5000));
        REPORT(mouse, PUSH(1, -1));
        assert_pointer("pointer-move 510,480; pointer-move 999,0");
    }
}

TEST(fast_motion_goes_farther_than_slow) {
    WITH_RIG (.pointer_speed = 2) {
        sl_source *mouse = plug(MOUSE);
        REPORT(mouse, PUSH(30, 0));
        pass(80);
        REPORT(mouse, PUSH(30, 0));
        pass(8);
        REPORT(mouse, PUSH(30, 0));
        assert_pointer("pointer-move 560,500; pointer-move 620,500; pointer-move 800,500");
    }
}

TEST(a_click_is_where_its_report_ends) {
    WITH_RIG (.layout = NULL) {
        sl_source *tablet = plug(TABLET);
        REPORT(tablet, KEY(BTN_SIDE, 1), AT(100, 200));
        assert_pointer("pointer-move 100,200; pointer-down side 100,200");
        REPORT(tablet, KEY(BTN_LEFT, 1), KEY(BTN_LEFT, 0));
        assert_pointer("pointer-down left 100,200; pointer-up left 100,200");
    }
}

TEST(a_button_is_down_while_any_device_holds_it) {
    WITH_RIG (.layout = NULL) {
        sl_source *one = plug(MOUSE), *two = plug(MOUSE);
        REPORT(one, KEY(BTN_RIGHT, 1));
        REPORT(two, KEY(BTN_RIGHT, 1));
        REPORT(one, KEY(BTN_RIGHT, 0));
        sl_decoder_release(&decoder, two);
        assert_pointer("pointer-down right 500,500; pointer-up right 500,500 canceled");
    }
}

TEST(a_fine_wheel_replaces_the_coarse_one_once_it_speaks) {
    WITH_RIG (.layout = NULL) {
        sl_source *mouse = plug(MOUSE);
        REPORT(mouse, EV_REL, REL_WHEEL, 1, EV_REL, REL_HWHEEL, 2);
        REPORT(mouse, EV_REL, REL_WHEEL_HI_RES, -60);
        REPORT(mouse, EV_REL, REL_WHEEL, -1, EV_REL, REL_WHEEL_HI_RES, -60);
        assert_pointer("scroll 2,-1; scroll 0,0.5; scroll 0,0.5");
    }
}

TEST(a_pen_hovers_presses_tilts_and_erases) {
    WITH_RIG (.layout = NULL) {
        sl_source *pen = plug(PEN);
        REPORT(pen, KEY(BTN_TOOL_RUBBER, 1), AT(10, 20));
        assert_pointer("pointer-move 10,20");
        REPORT(pen, KEY(BTN_TOUCH, 1), EV_ABS, ABS_PRESSURE, 25, EV_ABS, ABS_TILT_X, 45);
        sl_pointer_event down = last_event(SL_EVENT_POINTER_DOWN).pointer;
        assert_true(down.eraser && down.source == SL_DEVICE_PEN);
        assert_near(down.pressure, 0.25, 1e-12);
        assert_vec2_near(down.tilt, M_PI / 4, 0, 1e-9);
        REPORT(pen, EV_ABS, ABS_PRESSURE, 80);
        assert_near(last_event(SL_EVENT_POINTER_MOVE).pointer.pressure, 0.8, 1e-12);
        REPORT(pen, AT(0, 0), KEY(BTN_TOOL_RUBBER, 0));
        assert_pointer("pointer-up left 10,20");
    }
}

/* The pad is taken to be 100 mm wide, so ten steps are a millimeter, and that is six pixels. */
TEST(a_touchpad_pushes_the_pointer_and_never_jumps) {
    WITH_RIG (.no_acceleration = true) {
        sl_source *pad = plug(TOUCHPAD);
        REPORT(pad, FINGER_DOWN(0, 1, 100, 100));
        REPORT(pad, FINGER_AT(201, 100));
        REPORT(pad, FINGER_UP(0), FINGER_DOWN(1, 2, 900, 900));
        REPORT(pad, FINGER_AT(900, 849));
        REPORT(pad, FINGER_UP(1));
        assert_pointer("pointer-move 560,500; pointer-move 560,469");
    }
}

TEST(a_touchpad_clicks_on_a_tap_and_scrolls_under_two_fingers) {
    WITH_RIG (.layout = NULL) {
        sl_source *pad = plug(TOUCHPAD);
        REPORT(pad, FINGER_DOWN(0, 1, 100, 100));
        pass(50);
        REPORT(pad, FINGER_UP(0));
        assert_pointer("pointer-down left 500,500; pointer-up left 500,500");
        REPORT(pad, FINGER_DOWN(0, 2, 100, 100));
        pass(400);
        REPORT(pad, FINGER_UP(0));
        assert_pointer("");

        REPORT(pad, FINGER_DOWN(0, 3, 100, 100), FINGER_DOWN(1, 4, 300, 100));
        REPORT(pad, SLOT(0), FINGER_AT(100, 180), SLOT(1), FINGER_AT(300, 180));
        assert_pointer("scroll 0,2");
        REPORT(pad, KEY(BTN_LEFT, 1));
        REPORT(pad, FINGER_UP(1));
        REPORT(pad, KEY(BTN_LEFT, 0), FINGER_UP(0));
        assert_pointer("pointer-down right 500,500; pointer-up right 500,500");
    }
}
