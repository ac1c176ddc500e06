#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <unistd.h>

#include "tests/app/fixture.h"

static bool is_readable(const sl_app *app, int wait_ms) {
    return poll(&(struct pollfd){.fd = sl_app_descriptor(app), .events = POLLIN}, 1, wait_ms) == 1;
}

static int drain(sl_app *app) {
    int count = 0;
    for (sl_event event; sl_app_dispatch(app, &event);)
        count++;
    return count;
}

TEST(requests_merge_into_one_frame_that_follows_the_waiting_events) {
    sl_app *app = open_quiet_app();
    sl_app_request_frame(app);
    sl_app_request_frame(app);
    assert_ok(sl_app_post_event(app, &(sl_event){.type = SL_EVENT_DIAL}, &test_error));
    expect_event(app, SL_EVENT_DIAL);
    expect_event(app, SL_EVENT_FRAME);
    assert_int_equal(drain(app) + drain(app), 0);
    sl_app_close(app);
}

TEST(descriptor_is_readable_only_while_there_is_work) {
    sl_app *app = OPEN_APP(.locked = false);
    assert_true(is_readable(app, 0));
    assert_int_equal(drain(app), 1);
    assert_false(is_readable(app, 20));
    sl_app_request_frame(app);
    assert_true(is_readable(app, 0));
    assert_int_equal(drain(app), 1);
    assert_false(is_readable(app, 0));
    sl_app_close(app);
}

TEST(animation_lets_a_loop_of_its_own_come_round) {
    sl_app *app = OPEN_APP(.locked = false);
    for (int round = 0; round < 5; round++) {
        sl_event event;
        assert_true(is_readable(app, 5000));
        assert_true(sl_app_dispatch(app, &event));
        paint(app, SL_RGB(round, 0, 1));
        sl_app_request_frame(app);
        assert_false(sl_app_dispatch(app, &event));
    }
    sl_app_close(app);
}

TEST(timers_fire_in_order_at_their_exact_virtual_times) {
    sl_app *app = open_quiet_app();
    sl_time start = sl_app_now(app);
    assert_ok(sl_app_start_timer(app, 1, 250 * SL_SECOND, 0, &test_error));
    assert_ok(sl_app_start_timer(app, 2, 100 * SL_SECOND, 100 * SL_SECOND, &test_error));
    const int ids[] = {2, 2, 1, 2}, seconds[] = {100, 200, 250, 300};
    for (int i = 0; i < 4; i++) {
        assert_int_equal(expect_event(app, SL_EVENT_TIMER).timer.id, ids[i]);
        assert_int_equal(sl_app_now(app) - start, seconds[i] * SL_SECOND);
    }
    sl_app_close(app);
}

TEST(missed_ticks_are_dropped_and_the_beat_is_kept) {
    sl_app *app = open_quiet_app();
    sl_time start = sl_app_now(app);
    assert_ok(sl_app_start_timer(app, 1, 5 * SL_MILLISECOND, 5 * SL_MILLISECOND, &test_error));
    paint(app, SL_RGB(1, 2, 3)); /* 16.7 ms pass. */
    expect_event(app, SL_EVENT_TIMER);
    assert_int_equal(expect_event(app, SL_EVENT_TIMER).time - start, 20 * SL_MILLISECOND);
    sl_app_close(app);
}

TEST(stopped_timer_is_silent_even_if_it_was_due) {
    sl_app *app = open_quiet_app();
    assert_ok(sl_app_start_timer(app, 1, 0, 0, &test_error));
    assert_ok(sl_app_start_timer(app, 2, 0, 0, &test_error));
    assert_int_equal(expect_event(app, SL_EVENT_TIMER).timer.id, 1);
    sl_app_stop_timer(app, 2);
    assert_int_equal(drain(app) + drain(app), 0);
    assert_fails(sl_app_start_timer(app, 1, 0, -1, &test_error), SL_ERROR_ARGUMENT, "negative");
    sl_app_close(app);
}

TEST(wait_until_returns_at_its_deadline_with_no_event) {
    sl_app *app = open_quiet_app();
    sl_time deadline = sl_app_now(app) + 60 * SL_SECOND;
    sl_event event;
    assert_true(sl_app_wait_until(app, deadline, &event));
    assert_int_equal(event.type, SL_EVENT_NONE);
    assert_int_equal(sl_app_now(app), deadline);
    sl_app_close(app);
}

TEST(watch_reports_data_and_the_hang_up_until_it_is_removed) {
    sl_app *app = open_quiet_app();
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_ok(sl_app_watch(app, ends[0], POLLIN, &test_error));
    assert_int_equal(drain(app) + drain(app), 0);
    char byte = 'x';
    assert_int_equal(write(ends[1], &byte, 1), 1);
    sl_watch_event ready = expect_event(app, SL_EVENT_WATCH).watch;
    assert_int_equal(ready.descriptor, ends[0]);
    assert_int_equal(ready.ready, POLLIN);
    assert_int_equal(read(ends[0], &byte, 1), 1);
    close(ends[1]);
    assert_int_equal(expect_event(app, SL_EVENT_WATCH).watch.ready, POLLHUP);
    sl_app_unwatch(app, ends[0]);
    assert_int_equal(drain(app) + drain(app), 0);
    close(ends[0]);
    assert_int_not_equal(sl_app_watch(app, ends[0], POLLIN, NULL), SL_OK);
    sl_app_close(app);
}

TEST(regular_file_is_always_ready_and_starves_no_frame) {
    sl_app *app = open_quiet_app();
    int file = open(test_write_file("file", "x", 1), O_RDONLY);
    assert_ok(sl_app_watch(app, file, POLLIN, &test_error));
    sl_app_request_frame(app);
    expect_event(app, SL_EVENT_WATCH);
    expect_event(app, SL_EVENT_FRAME);
    expect_event(app, SL_EVENT_WATCH);
    sl_app_close(app);
    close(file);
}

static void *wake(void *app) {
    sl_app_wake(app);
    return NULL;
}

static void *quit(void *app) {
    sl_app_quit(app);
    return NULL;
}

TEST(another_thread_wakes_and_ends_a_sleeping_loop) {
    sl_app *app = open_quiet_app();
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, wake, app), 0);
    expect_event(app, SL_EVENT_WAKE);
    pthread_join(thread, NULL);
    assert_int_equal(pthread_create(&thread, NULL, quit, app), 0);
    expect_event(app, SL_EVENT_QUIT);
    pthread_join(thread, NULL);
    assert_ok(sl_app_status(app, &test_error));
    sl_app_close(app);
}

TEST(dispatch_tells_the_end_once) {
    sl_app *app = open_quiet_app();
    sl_app_quit(app);
    assert_int_equal(drain(app), 1);
    assert_int_equal(drain(app), 0);
    expect_event(app, SL_EVENT_QUIT);
    sl_app_close(app);
}

TEST(turn_limit_counts_frames_and_empty_refreshes_alike) {
    for (int animated = 0; animated <= 1; animated++) {
        sl_app *app = OPEN_APP(.locked = false);
        sl_app_quit_after(app, 7);
        int frames = 0;
        for (sl_event event; sl_app_wait(app, &event);) {
            paint(app, SL_RGB(++frames, 0, 0));
            if (animated)
                sl_app_request_frame(app);
        }
        assert_int_equal(frames, animated ? 7 : 1);
        sl_app_close(app);
    }
}

TEST(deadline_ends_the_loop_as_a_timeout) {
    sl_app *app = open_quiet_app();
    sl_app_set_deadline(app, sl_app_now(app) + 3600 * SL_SECOND);
    expect_event(app, SL_EVENT_QUIT);
    assert_fails(sl_app_status(app, &test_error), SL_ERROR_TIMEOUT, "timed out");
    sl_app_restart(app);
    sl_app_request_frame(app);
    expect_event(app, SL_EVENT_FRAME);
    sl_app_close(app);
}

TEST(looking_for_events_does_not_jump_to_a_far_deadline) {
    sl_app *app = open_quiet_app();
    sl_app_set_deadline(app, sl_app_now(app) + 60 * SL_SECOND);
    for (int i = 0; i < 100; i++)
        assert_int_equal(drain(app), 0);
    assert_ok(sl_app_start_timer(app, 1, SL_SECOND, 0, &test_error));
    int looks = 0;
    while (!drain(app))
        looks++;
    assert_in_range(looks, 59, 62);
    sl_app_close(app);
}

TEST(failed_drawing_ends_the_loop_with_its_reason) {
    sl_app *app = open_quiet_app();
    sl_canvas_restore(sl_app_begin_frame(app));
    sl_app_present(app);
    expect_event(app, SL_EVENT_QUIT);
    assert_int_equal(sl_app_status(app, NULL), SL_ERROR_STATE);
    sl_app_close(app);
}

TEST(second_display_gets_frames_of_its_own) {
    sl_app *app = open_quiet_app();
    sl_display *second =
        MADE(sl_app_add_display(app, &SL_DISPLAY_OPTIONS(.name = "memory:10x20"), &test_error));
    assert_int_equal(sl_display_height(second), 20);
    assert_int_equal(expect_event(app, SL_EVENT_FRAME).output, 1);
    int frames[2] = {0};
    for (int i = 0; i < 10; i++) {
        sl_app_request_frame_on(app, 0);
        sl_app_request_frame_on(app, 1);
        frames[expect_event(app, SL_EVENT_FRAME).output]++;
    }
    assert_int_equal(frames[0], 5);
    sl_app_close(app);
}

static bool swallow_dials(void *count, sl_event *event) {
    *(int *)count += event->type == SL_EVENT_DIAL;
    return event->type == SL_EVENT_DIAL;
}

TEST(newest_filter_sees_an_event_first) {
    sl_app *app = open_quiet_app();
    int older_count = 0, newer_count = 0;
    sl_event_filter older = {.see = swallow_dials, .data = &older_count};
    sl_event_filter newer = {.see = swallow_dials, .data = &newer_count};
    sl_app_add_filter(app, &older);
    sl_app_add_filter(app, &newer);
    assert_ok(sl_app_post_event(app, &(sl_event){.type = SL_EVENT_DIAL}, &test_error));
    assert_int_equal(drain(app) + drain(app), 0);
    assert_int_equal(newer_count, 1);
    assert_int_equal(older_count, 0);
    sl_app_close(app);
}

TEST(steady_animation_allocates_nothing) {
    sl_app *app = open_quiet_app();
    assert_ok(sl_app_start_timer(app, 1, 0, SL_MILLISECOND, &test_error));
    long before = 0;
    for (int frame = 0; frame < 50; frame++) {
        if (frame == 5)
            before = test_allocation_count();
        sl_app_request_frame(app);
        expect_event(app, SL_EVENT_TIMER);
        expect_event(app, SL_EVENT_FRAME);
        paint(app, SL_RGB(frame, 0, 1));
    }
    assert_int_equal(test_allocation_count(), before);
    sl_app_close(app);
}

TEST(any_allocation_may_fail) {
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_app *app = sl_app_open(&SL_APP_OPTIONS(.context = context, .display = SMALL_DISPLAY,
                                                  .record = test_path("recording"),
                                                  .control = test_path("socket")),
                                  &test_error);
        if (!app) {
            assert_int_equal(test_error.status, SL_ERROR_MEMORY);
            continue;
        }
        sl_app_start_timer(app, 1, 0, SL_MILLISECOND, NULL);
        sl_app_quit_after(app, 3);
        for (sl_event event; sl_app_wait(app, &event);)
            paint(app, SL_RGB(1, 2, 3));
        sl_status status = sl_app_status(app, NULL);
        assert_true(status == SL_OK || (status == SL_ERROR_MEMORY && test_allocation_failed()));
        sl_app_close(app);
    }
}
