#include <linux/input-event-codes.h>
#include <string.h>

#include <scanlight/event.h>

#include "tests/support/support.h"

TEST(lines_read_back_as_they_were_written) {
    static const char *const lines[] = {
        "2.500000000 key-down device=3 key=a modifiers=shift+caps-lock character=97 repeat",
        "0.000000001 key-up key=0x2ff",
        "-1.250000000 text text=\"\\\"é\\\\ \\x1b\"",
        "9223372036.854775807 pointer-down output=1 at=0.1,1e+300 button=left buttons=left+0x8000",
        "0.000000000 pointer-up at=0,0 source=pen pressure=0.5 tilt=-0.25,0 eraser canceled",
        "0.000000000 scroll at=1,2 delta=0,-1",
        "0.000000000 touch-move id=7 at=1.5,2.5 pressure=1",
        "0.000000000 dial steps=-2147483648",
        "0.000000000 axis code=16 value=-1",
        "0.000000000 pinch phase=update at=5,6 start=1,2 delta=3,4 scale=1.5 angle=0.25",
        "0.000000000 device-added device=2 kinds=keyboard+mouse name=\"A B\"",
        "0.000000000 answer id=1 viewport=-1 index=2 segment=-1 value=0.5",
    };
    for (size_t i = 0; i < SL_COUNT(lines); i++) {
        sl_event event;
        char line[SL_EVENT_LINE_SIZE];
        assert_ok(sl_event_parse(lines[i], &event, &test_error));
        assert_string_equal(sl_event_format(&event, line), lines[i]);
    }
}

TEST(fields_land_in_their_members_and_may_be_left_out) {
    sl_event event;
    assert_ok(sl_event_parse(" 1.5  key-down key=Return modifiers=ctrl\r\n", &event, &test_error));
    assert_true(event.type == SL_EVENT_KEY_DOWN && event.time == 1500 * SL_MILLISECOND);
    assert_true(event.key.code == KEY_ENTER && event.key.modifiers == SL_MODIFIER_CTRL);
    assert_ok(sl_event_parse("pointer-move at=3,4", &event, &test_error));
    assert_vec2_near(event.pointer.position, 3, 4, 0);
    assert_true(event.time == 0 && event.device == 0);
}

TEST(random_numbers_keep_every_bit) {
    sl_random random = {5};
    for (int i = 0; i < 500; i++) {
        sl_event event = {SL_EVENT_TOUCH_MOVE, .time = (sl_time)sl_random_bits(&random) * 1234567};
        sl_event copy;
        char line[SL_EVENT_LINE_SIZE];
        event.touch.position.x = ldexp(sl_random_real(&random, -1, 1) / 3, i - 250);
        assert_ok(sl_event_parse(sl_event_format(&event, line), &copy, &test_error));
        assert_true(copy.time == event.time && copy.touch.position.x == event.touch.position.x);
    }
}

TEST(bad_lines_say_what_is_wrong) {
    static const char *const cases[][2] = {
        {"", "unknown event type"},
        {"1.0 jump", "\"jump\""},
        {"1.0000000001 wake", "bad time"},
        {"9223372037 wake", "bad time"},
        {"key-down at=1,2", "no field \"at\""},
        {"key-down key=hyper", "a key name"},
        {"pointer-move at=nan,1", "finite"},
        {"dial steps=2147483648", "whole number"},
        {"text text=\"\\xff\"", "UTF-8"},
        {"text text=\"open", "closing quote"},
        {"text text=abcdefghijklmnopqrstuvwxyz012345", "short enough"},
    };
    for (size_t i = 0; i < SL_COUNT(cases); i++)
        assert_fails(sl_event_parse(cases[i][0], &(sl_event){0}, &test_error), SL_ERROR_DATA,
                     cases[i][1]);
}
