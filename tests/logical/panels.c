#include <stdlib.h>

#include "tests/logical/desk.h"

/* With text of 20, rows are 42 high, and a panel's content starts 9 pixels in. */
#define PLACED(...) (&SL_LOGICAL_OPTIONS(.text_size = 20, .no_cancel = true, __VA_ARGS__))

static const char *const towns[] = {"Oslo", "Bern", "Örebro", "bath", "Rome", "Riga", "Pisa"};

TEST(keys_a_dial_and_a_gamepad_move_through_a_menu) {
    static const struct {
        const char *events;
        int index;
    } steps[] = {
        {"", 0},
        {"key-down key=up", 6},
        {"key-down key=down repeat", 6},
        {"key-down key=down; key-down key=kp2", 1},
        {"text text=B", 3},
        {"text text=ö", 2},
        {"dial steps=3; dial steps=-1", 4},
        {"axis code=17 value=-1; axis code=17 value=-0.9; axis code=17 value=0", 3},
        {"key-down key=end", 6},
        {"key-down key=pageup", 0},
    };
    desk_open();
    sl_logical *menu = sl_logical_create_choice(app, towns, 7, NULL, &test_error);
    for (size_t i = 0; i < SL_COUNT(steps); i++) {
        post(steps[i].events);
        post_keys(i % 2 ? "enter" : "btn_south");
        assert_int_equal(ask(menu).index, steps[i].index);
    }
    desk_close();
}

TEST(a_click_chooses_only_the_item_that_it_began_and_ended_on) {
    desk_open();
    sl_logical *menu =
        sl_logical_create_choice(app, towns, 7, PLACED(.area = {0, 0, 200, 312}), &test_error);
    post("pointer-move at=50,200; key-down key=enter");
    assert_int_equal(ask(menu).index, 0);
    post_click(400, 100);
    post("pointer-down at=50,30 button=left; pointer-up at=50,72 button=left");
    post_click(50, 9 + 4.5 * 42);
    assert_int_equal(ask(menu).index, 4);
    desk_close();
}

TEST(the_close_button_cancels) {
    desk_open();
    sl_logical *menu = MADE(sl_logical_create_choice(
        app, towns, 7, &SL_LOGICAL_OPTIONS(.text_size = 20, .area = {0, 0, 200, 400}),
        &test_error));
    post_click(175, 25);
    assert_int_equal(sl_logical_request(menu, SL_SECOND, NULL, NULL), SL_ERROR_CANCELED);
    desk_close();
}

TEST(a_grid_goes_by_rows_and_columns) {
    desk_open();
    sl_logical *menu = sl_logical_create_choice(
        app, towns, 7, PLACED(.columns = 3, .area = {0, 0, 318, 144}), &test_error);
    post_keys("right down enter down enter");
    assert_int_equal(ask(menu).index, 4);
    assert_int_equal(ask(menu).index, 6);
    post_click(250, 120); /* An empty cell. */
    post_click(250, 70);
    assert_int_equal(ask(menu).index, 5);
    desk_close();
}

TEST(the_longest_menu_scrolls_by_swipe_wheel_bar_and_key) {
    const char **items = calloc(SL_MAX_CHOICE_ITEMS, sizeof *items);
    desk_open();
    sl_logical_options options = *PLACED(.area = {0, 0, 200, 228}, .accent = ACCENT);
    assert_refused(
        sl_logical_create_choice(app, items, SL_MAX_CHOICE_ITEMS + 1, &options, &test_error),
        SL_ERROR_LIMIT, "give 1 to");
    sl_logical *menu =
        sl_logical_create_choice(app, items, SL_MAX_CHOICE_ITEMS, &options, &test_error);
    free(items);
    post("pointer-down at=50,200 button=left; pointer-move at=50,74; pointer-up at=50,74 "
         "button=left");
    post_click(50, 30);
    assert_int_equal(ask(menu).index, 3);
    post("scroll at=50,30 delta=0,0.5; scroll at=50,30 delta=0,0.5");
    post_click(50, 30);
    assert_int_equal(ask(menu).index, 5);
    post_click(185, 218);
    post_click(50, 200);
    assert_int_equal(ask(menu).index, SL_MAX_CHOICE_ITEMS - 1);
    in_mode(menu, SL_LOGICAL_SAMPLE);
    sl_logical_set_index(menu, 1000);
    drain();
    assert_int_equal(count_shown(ACCENT, (sl_rect){50, 9, 1, 42}), 40);
    desk_close();
}

TEST(a_valuator_goes_by_steps_and_stays_in_range) {
    static const struct {
        const char *events;
        double value;
    } steps[] = {
        {"key-down key=left", -10},      {"key-down key=right; key-down key=up", -5},
        {"dial steps=5", 7.5},           {"scroll at=0,0 delta=0,2", 2.5},
        {"key-down key=end", 91},        {"key-down key=pagedown", 80},
        {"dial steps=-2147483648", -10},
    };
    desk_open();
    sl_logical *slider =
        sl_logical_create_valuator(app, -10, 91, &SL_LOGICAL_OPTIONS(.step = 2.5), &test_error);
    for (size_t i = 0; i < SL_COUNT(steps); i++) {
        post(steps[i].events);
        post_keys("enter");
        assert_near(ask(slider).value, steps[i].value, 0);
    }
    sl_logical_set_value(slider, 1e300);
    sl_logical_set_value(slider, NAN);
    assert_near(sl_logical_sample(slider).value, 91, 0);
    desk_close();
}

TEST(a_slider_reports_each_change_or_waits_for_its_button) {
    desk_open();
    /* In event mode its track runs from 29 to 429. */
    sl_logical *slider = in_mode(
        sl_logical_create_valuator(app, 0, 1, PLACED(.area = {0, 0, 458, 100}), &test_error),
        SL_LOGICAL_EVENT);
    post("pointer-down at=129,70 button=left; pointer-move at=129,300; pointer-move at=639,300; "
         "pointer-up at=639,300 button=left");
    drain();
    assert_true(answer_count == 2 && answers[0].value == 0.25 && answers[1].value == 1);
    in_mode(slider, SL_LOGICAL_REQUEST);
    post_click(15, 70);
    post_click(410, 70);
    assert_near(ask(slider).value, 0, 0);
    desk_close();
}
