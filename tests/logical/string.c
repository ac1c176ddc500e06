#include <stdlib.h>
#include <string.h>

#include "app/logical/classes/classes.h"
#include "base/file.h"
#include "tests/logical/desk.h"

static sl_logical *make_line(sl_logical_options options) {
    return MADE(sl_logical_create_string(app, &options, &test_error));
}

static const char *entered(sl_logical *line) {
    ask(line);
    return sl_logical_text(line);
}

static const sl_key_board *board_of(sl_logical *line) {
    return &((sl_line_editor *)line)->board;
}

/* False if the present layer has no such key. */
static bool tap_key(sl_logical *line, uint32_t character) {
    for (int i = 0; i < board_of(line)->count; i++) {
        sl_screen_key key = board_of(line)->keys[i];
        if (key.character == character) {
            post_click(key.rect.x + key.rect.width / 2.0, key.rect.y + key.rect.height / 2.0);
            drain();
            return true;
        }
    }
    return false;
}

TEST(a_line_is_edited_by_whole_characters) {
    static const char *const cases[][2] = {
        {"text text=aé€; key-down key=backspace", "aé"},
        {"text text=é€; key-down key=left; key-down key=left; key-down key=left; text text=x",
         "xé€"},
        {"text text=é€; key-down key=home; key-down key=delete; key-down key=end; text text=!",
         "€!"},
        {"text text=\"one two \"; key-down key=w modifiers=ctrl character=119", "one "},
        {"text text=\"a b\"; key-down key=left modifiers=ctrl; "
         "key-down key=u modifiers=ctrl character=117",
         "b"},
        {"key-down key=backspace; text text=\"a\\x1b\\x0ab\"", "ab"},
        {"", ""},
    };
    desk_open();
    sl_logical *line = make_line(SL_LOGICAL_OPTIONS(.title = "Name"));
    for (size_t i = 0; i < SL_COUNT(cases); i++) {
        post(cases[i][0]);
        post_keys("enter");
        assert_string_equal(entered(line), cases[i][1]);
    }
    desk_close();
}

TEST(a_line_keeps_to_its_limits) {
    desk_open();
    sl_logical *pin =
        make_line(SL_LOGICAL_OPTIONS(.max_length = 3, .keyboard = SL_SCREEN_KEYBOARD_DIGITS));
    post("text text=1a234; key-down key=enter");
    assert_string_equal(entered(pin), "123");

    sl_logical *line = make_line(SL_LOGICAL_OPTIONS(.id = 0));
    char *text = calloc(SL_MAX_LINE_LENGTH, 1);
    sl_logical_set_text(line, memset(text, 'x', SL_MAX_LINE_LENGTH - 1));
    free(text);
    post("text text=éyz; key-down key=enter");
    assert_string_equal(entered(line) + SL_MAX_LINE_LENGTH - 2, "xy");
    desk_close();
}

TEST(in_event_mode_each_line_is_read_before_the_next_begins) {
    desk_open();
    sl_logical *line = in_mode(make_line(SL_LOGICAL_OPTIONS(.id = 0)), SL_LOGICAL_EVENT);
    post("text text=0; key-down key=enter; text text=1; key-down key=enter");
    int lines = 0;
    for (sl_event event; sl_app_dispatch(app, &event);)
        if (event.type == SL_EVENT_ANSWER)
            assert_string_equal(sl_logical_text(line), lines++ ? "1" : "0");
    assert_int_equal(lines, 2);
    desk_close();
}

TEST(a_touch_screen_brings_up_a_keyboard_with_all_of_ascii) {
    desk_open();
    sl_logical *line = in_mode(make_line(SL_LOGICAL_OPTIONS(.text_size = 8)), SL_LOGICAL_EVENT);
    post("device-added kinds=keyboard name=Keys");
    drain();
    assert_int_equal(board_of(line)->count, 0);
    post("device-added kinds=touch-screen name=Touch");
    drain();
    char wanted[96] = "";
    for (int i = 0; i < 95; i++) {
        wanted[i] = (char)(' ' + i);
        for (int tries = 0; tries < 4 && !tap_key(line, (uint32_t)wanted[i]); tries++)
            tap_key(line, tries % 2 ? SL_KEY_LAYER : SL_KEY_SHIFT);
    }
    assert_true(tap_key(line, '.') && tap_key(line, SL_KEY_ERASE) && tap_key(line, SL_KEY_DONE));
    assert_int_equal(answer_count, 1);
    assert_string_equal(sl_logical_text(line), wanted);
    desk_close();
}

TEST(a_dial_or_arrows_alone_can_type) {
    desk_open();
    sl_logical *line = make_line(SL_LOGICAL_OPTIONS(.id = 0));
    post("dial steps=1; dial steps=2; key-down key=enter"); /* From Q to E. */
    post_keys("down enter");                                /* The key under it. */
    post_keys("up up enter");                               /* Back on the line. */
    assert_string_equal(entered(line), "ed");
    desk_close();
}

TEST(a_click_places_the_caret) {
    desk_open();
    sl_logical *line = in_mode(make_line(SL_LOGICAL_OPTIONS(.id = 0)), SL_LOGICAL_SAMPLE);
    sl_rect field = ((sl_line_editor *)line)->field;
    sl_logical_set_text(line, "bc");
    post_click(field.x + 2, field.y + 5);
    post("text text=a");
    post_click(field.x + field.width - 2, field.y + 5);
    post("text text=d");
    drain();
    assert_string_equal(sl_logical_text(line), "abcd");
    desk_close();
}

TEST(hidden_text_stays_out_of_a_recording) {
    const char *path = test_path("recording");
    sl_app_options options =
        SL_APP_OPTIONS(.context = test_context(), .record = path,
                       .display = &SL_DISPLAY_OPTIONS(.name = "memory:320x240"));
    app = MADE(sl_app_open(&options, &test_error));
    post("text text=visible; key-down key=enter");
    post("key-down key=q; text text=hunter; key-down key=enter; key-up key=q");
    assert_string_equal(entered(make_line(SL_LOGICAL_OPTIONS(.id = 0))), "visible");
    assert_string_equal(entered(make_line(SL_LOGICAL_OPTIONS(.hidden = true))), "hunter");
    drain();
    desk_close();
    size_t size;
    char *text = MADE(sl_file_read(test_context(), path, 1 << 20, &size, &test_error));
    assert_true(strstr(text, "visible") && !strstr(text, "hunter") && !strstr(text, "key=q"));
    sl_context_free(test_context(), text);

    SL_SWAP(options.record, options.replay);
    app = MADE(sl_app_open(&options, &test_error));
    assert_string_equal(entered(make_line(SL_LOGICAL_OPTIONS(.id = 0))), "visible");
    assert_string_equal(entered(make_line(SL_LOGICAL_OPTIONS(.hidden = true))), "");
    desk_close();
}
