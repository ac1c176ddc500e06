#include "tests/input/rig.h"

static void tap(sl_source *screen, int x, int y) {
    REPORT(screen, FINGER_DOWN(0, 1, x, y));
    pass(40);
    REPORT(screen, FINGER_UP(0));
}

TEST(two_quick_near_taps_make_a_double_tap) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        tap(screen, 100, 100);
        tap(screen, 110, 100);
        tap(screen, 110, 100);
        assert_gestures("tap 100,100; tap 110,100; double-tap 110,100; tap 110,100");
        tap(screen, 300, 100);
        pass(351);
        tap(screen, 300, 100);
        assert_gestures("tap 300,100; tap 300,100");
    }
}

TEST(a_long_press_is_no_tap) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        REPORT(screen, FINGER_DOWN(0, 1, 100, 100));
        REPORT(screen, FINGER_AT(108, 100));
        pass(499);
        assert_gestures("");
        pass(1);
        REPORT(screen, FINGER_UP(0));
        assert_gestures("long-press 100,100");
    }
}

TEST(a_drag_starts_beyond_the_slop_and_loses_no_distance) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        REPORT(screen, FINGER_DOWN(0, 1, 100, 100));
        REPORT(screen, FINGER_AT(110, 100));
        REPORT(screen, FINGER_AT(120, 100));
        sl_gesture_event begin = last_event(SL_EVENT_DRAG).gesture;
        assert_int_equal(begin.phase, SL_GESTURE_BEGIN);
        assert_vec2_near(begin.delta, 20, 0, 1e-9);
        REPORT(screen, FINGER_AT(101, 100));
        pass(1000);
        REPORT(screen, FINGER_UP(0));
        assert_gestures("drag 101,100 update; drag 101,100");
    }
}

TEST(a_second_finger_turns_a_drag_into_a_pinch) {
    WITH_RIG (.layout = NULL) {
        sl_source *screen = plug(MULTI_TOUCH);
        REPORT(screen, FINGER_DOWN(0, 1, 50, 100));
        REPORT(screen, FINGER_AT(100, 100));
        REPORT(screen, FINGER_DOWN(1, 2, 200, 100));
        assert_gestures("drag 100,100 begin; drag 100,100 cancel; pinch 150,100 begin");
        REPORT(screen, FINGER_AT(100, 300));
        sl_gesture_event turn = last_event(SL_EVENT_PINCH).gesture;
        assert_near(turn.scale, 2, 1e-9);
        assert_near(turn.angle, M_PI / 2, 1e-9);
        assert_vec2_near(turn.delta, -50, 100, 1e-9);
        REPORT(screen, FINGER_UP(1));
        REPORT(screen, FINGER_UP(0));
        assert_gestures("pinch 100,200");
    }
}
