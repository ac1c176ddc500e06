#include <poll.h>
#include <pthread.h>
#include <unistd.h>

#include "app/loop/hooks.h"
#include "tests/logical/desk.h"

static const char *const fruit[] = {"Apple", "Banana", "Cherry"};

static sl_logical *make_menu(int id, sl_rect area) {
    return sl_logical_create_choice(app, fruit, 3, &SL_LOGICAL_OPTIONS(.id = id, .area = area),
                                    &test_error);
}

TEST(a_request_times_out_or_is_canceled) {
    desk_open();
    sl_logical *menu = MADE(make_menu(0, (sl_rect){0}));
    sl_answer answer;
    sl_time start = sl_app_now(app);
    assert_fails(sl_logical_request(menu, 5 * SL_SECOND, &answer, &test_error), SL_ERROR_TIMEOUT,
                 "in time");
    assert_true(answer.canceled);
    assert_near((double)(sl_app_now(app) - start), 5e9, 1e8);
    static const char *const ways_out[] = {"key-down key=esc", "pointer-down at=1,1 button=right",
                                           "key-down key=btn_east"};
    for (size_t i = 0; i < SL_COUNT(ways_out); i++) {
        post(ways_out[i]);
        assert_int_equal(sl_logical_request(menu, SL_SECOND, NULL, NULL), SL_ERROR_CANCELED);
        sl_app_set_locked(app, true);
        post(ways_out[i]);
        assert_int_equal(sl_logical_request(menu, SL_SECOND, NULL, NULL), SL_ERROR_TIMEOUT);
        sl_app_set_locked(app, false);
    }
    sl_app_quit(app);
    assert_int_equal(sl_logical_request(menu, SL_FOREVER, NULL, NULL), SL_ERROR_CANCELED);
    desk_close();
}

static void *cancel_soon(void *device) {
    poll(NULL, 0, 5);
    sl_logical_cancel(device);
    return NULL;
}

TEST(another_thread_can_cancel_a_request) {
    desk_open();
    sl_logical *locator = MADE(sl_logical_create_locator(app, NULL, &test_error));
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, cancel_soon, locator), 0);
    assert_int_equal(sl_logical_request(locator, SL_FOREVER, NULL, NULL), SL_ERROR_CANCELED);
    pthread_join(thread, NULL);
    desk_close();
}

TEST(frames_timers_and_watches_wait_for_the_end_of_a_request) {
    desk_open();
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], "", 1), 1);
    assert_ok(sl_app_watch(app, ends[0], POLLIN, &test_error));
    assert_ok(sl_app_start_timer(app, 7, SL_MILLISECOND, 0, &test_error));
    sl_app_request_frame(app);
    post("key-down key=f1; key-up key=f2");
    assert_int_equal(sl_logical_request(MADE(make_menu(0, (sl_rect){0})), SL_SECOND, NULL, NULL),
                     SL_ERROR_TIMEOUT);
    drain();
    assert_true(counts[SL_EVENT_FRAME] == 1 && counts[SL_EVENT_TIMER] == 1);
    assert_true(counts[SL_EVENT_WATCH] > 0);
    assert_true(counts[SL_EVENT_KEY_DOWN] == 0 && counts[SL_EVENT_KEY_UP] == 1);
    desk_close();
    close(ends[0]);
    close(ends[1]);
}

TEST(a_request_leaves_later_input_to_the_next) {
    desk_open();
    sl_logical *menu = make_menu(0, (sl_rect){0});
    post("key-down key=enter; key-down key=enter repeat; key-down key=down; key-down key=enter");
    assert_int_equal(ask(menu).index, 0);
    assert_int_equal(ask(menu).index, 1);
    drain();
    assert_int_equal(answer_count, 0);
    in_mode(menu, SL_LOGICAL_SAMPLE);
    assert_fails(sl_logical_request(menu, 0, NULL, &test_error), SL_ERROR_STATE, "is active");
    desk_close();
}

TEST(tab_and_presses_move_the_focus) {
    desk_open();
    for (int id = 0; id < 3; id++)
        in_mode(make_menu(id, (sl_rect){200 * id, 0, 190, 200}), SL_LOGICAL_EVENT);
    post_keys("enter tab enter tab enter");
    post("key-down key=tab modifiers=shift; key-down key=enter");
    post_click(500, 180);
    post_keys("enter f1");
    drain();
    static const int expected[] = {2, 0, 1, 0, 2, 2};
    assert_int_equal(answer_count, SL_COUNT(expected));
    for (int i = 0; i < answer_count; i++)
        assert_int_equal(answers[i].id, expected[i]);
    assert_int_equal(counts[SL_EVENT_KEY_DOWN], 1);
    desk_close();
}

TEST(a_panel_keeps_its_presses_from_the_application_and_from_a_locator) {
    desk_open();
    in_mode(make_menu(1, (sl_rect){0, 0, 200, 200}), SL_LOGICAL_EVENT);
    post_click(100, 180);
    post("tap phase=end at=100,180");
    post_click(400, 400);
    post("tap phase=end at=400,400");
    drain();
    assert_true(answer_count == 1 && counts[SL_EVENT_POINTER_UP] == 1 && counts[SL_EVENT_TAP] == 1);
    in_mode(sl_logical_create_locator(app, &SL_LOGICAL_OPTIONS(.id = 2), &test_error),
            SL_LOGICAL_EVENT);
    post_click(100, 180);
    post_click(400, 400);
    drain();
    assert_true(answer_count == 2 && answers[0].id == 1 && answers[1].id == 2);
    assert_int_equal(counts[SL_EVENT_POINTER_DOWN], 0);
    desk_close();
}

static sl_logical *make_one(int kind, sl_logical_options options) {
    options.echo = kind < 3 ? SL_ECHO_CROSSHAIR + kind : SL_ECHO_DEFAULT;
    options.accent = ACCENT;
    options.keyboard = SL_SCREEN_KEYBOARD_ALWAYS;
    return kind < 3    ? sl_logical_create_locator(app, &options, &test_error)
           : kind == 3 ? sl_logical_create_stroke(app, &options, &test_error)
           : kind == 4 ? sl_logical_create_valuator(app, 0, 1, &options, &test_error)
           : kind == 5 ? sl_logical_create_choice(app, fruit, 3, &options, &test_error)
                       : sl_logical_create_string(app, &options, &test_error);
}
#define KINDS 7

TEST(every_echo_shows_and_leaves_the_picture_intact) {
    desk_open();
    for (int kind = 0; kind < KINDS; kind++) {
        sl_logical *device =
            in_mode(make_one(kind, SL_LOGICAL_OPTIONS(.text_size = 24)), SL_LOGICAL_SAMPLE);
        post("pointer-down at=20,20 button=left source=touch-screen; "
             "pointer-move at=90,70 source=touch-screen");
        drain();
        assert_true(count_shown(ACCENT, SCREEN) > 20);
        post("pointer-up at=90,70 button=left source=touch-screen");
        drain();
        sl_logical_destroy(device);
        assert_int_equal(count_shown(PICTURE_COLOR, SCREEN), 640 * 480);
    }
    desk_close();
}

static void post_noise(sl_random *random) {
    static const char *const lines[] = {"key-down key=left",
                                        "key-down key=down",
                                        "key-down key=up",
                                        "key-down key=enter",
                                        "key-down key=tab",
                                        "key-down key=backspace",
                                        "key-down key=end",
                                        "key-down key=pageup",
                                        "key-down key=esc",
                                        "text text=\"é b\"",
                                        "dial steps=-2147483648",
                                        "dial steps=3",
                                        "axis code=1 value=1",
                                        "scroll at=5,5 delta=0,1e300",
                                        "pointer-move at=-1e300,1e300",
                                        "pointer-up at=0,0 button=left canceled",
                                        "device-added kinds=touch-screen name=a"};
    sl_event event = {SL_EVENT_POINTER_MOVE + sl_random_int(random, 0, 2)};
    event.pointer.button = SL_BUTTON_LEFT;
    event.pointer.position =
        sl_vec2_make(sl_random_real(random, 0, 200), sl_random_real(random, 0, 150));
    if (sl_random_int(random, 0, 1))
        post(lines[sl_random_int(random, 0, SL_COUNT(lines) - 1)]);
    else
        assert_ok(sl_app_post_event(app, &event, &test_error));
}

TEST(any_events_in_any_area_are_safe) {
    sl_random random = {11};
    desk_open();
    for (int round = 0; round < 40; round++) {
        sl_logical *devices[2];
        for (int i = 0; i < 2; i++) {
            int side = round % 4 ? 150 : 4;
            sl_rect area = {sl_random_int(&random, -2, 50), sl_random_int(&random, -2, 50),
                            sl_random_int(&random, 3, side), sl_random_int(&random, 3, side)};
            devices[i] = in_mode(make_one(sl_random_int(&random, 0, KINDS - 1),
                                          SL_LOGICAL_OPTIONS(.area = area, .columns = round % 3)),
                                 SL_LOGICAL_EVENT - i);
        }
        for (int step = 0; step < 200; step++) {
            post_noise(&random);
            if (step % 50 == 49)
                drain();
        }
        for (int i = 0; i < 2; i++) {
            sl_answer value = sl_logical_sample(devices[i]);
            assert_true(value.index < 3 && value.value >= 0 && value.value <= 1);
            assert_true(value.position.x >= 0 && value.position.x < 200);
            sl_logical_destroy(devices[i]);
        }
    }
    desk_close();
}

TEST(lack_of_memory_is_reported) {
    for (int kind = 3; kind < KINDS; kind++) {
        FOR_EACH_ALLOCATION_FAILURE (context) {
            app =
                sl_app_open(&SL_APP_OPTIONS(.context = context,
                                            .display = &SL_DISPLAY_OPTIONS(.name = "memory:64x48")),
                            &test_error);
            sl_logical *device = app ? make_one(kind, SL_LOGICAL_OPTIONS(.no_cancel = true)) : NULL;
            if (!device || sl_logical_set_mode(device, SL_LOGICAL_EVENT, &test_error))
                assert_true(test_allocation_failed() && test_error.status == SL_ERROR_MEMORY);
            sl_app_close(app);
        }
    }
}

TEST(options_that_make_no_sense_are_refused) {
    desk_open();
    assert_refused(
        sl_logical_create_stroke(app, &SL_LOGICAL_OPTIONS(.echo = SL_ECHO_CROSSHAIR), &test_error),
        SL_ERROR_ARGUMENT, "a stroke device has no echo");
    assert_refused(sl_logical_create_locator(app, &SL_LOGICAL_OPTIONS(.step = NAN), &test_error),
                   SL_ERROR_ARGUMENT, "out of range");
    assert_refused(sl_logical_create_valuator(app, 1, 1, NULL, &test_error), SL_ERROR_ARGUMENT,
                   "lower one first");
    assert_refused(sl_logical_create_choice(app, fruit, 0, NULL, &test_error), SL_ERROR_ARGUMENT,
                   "0 items");
    desk_close();
}
