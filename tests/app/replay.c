#include <linux/input-event-codes.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "tests/app/fixture.h"

#define HEADER "scanlight-recording 1\n"

struct trace {
    int count;
    sl_event_type types[200];
    sl_time clocks[200];
};

/* A program that mixes timers, its own events, frames, and waits that find nothing. */
static struct trace run_program(sl_app *app) {
    struct trace trace = {0};
    assert_ok(sl_app_start_timer(app, 7, 40 * SL_MILLISECOND, 90 * SL_MILLISECOND, &test_error));
    for (sl_event event;
         trace.count < 60 && sl_app_wait_until(app, sl_app_now(app) + 30 * SL_MILLISECOND, &event);
         trace.count++) {
        if (event.type == SL_EVENT_TIMER)
            assert_ok(sl_app_post_event(app, &(sl_event){.type = SL_EVENT_DIAL, .dial.steps = 2},
                                        &test_error));
        if (event.type == SL_EVENT_DIAL)
            sl_app_request_frame(app);
        if (event.type == SL_EVENT_FRAME)
            paint(app, SL_RGB(trace.count, 0, 1));
        trace.types[trace.count] = event.type;
        trace.clocks[trace.count] = sl_app_now(app);
    }
    sl_app_close(app);
    return trace;
}

static char *read_text(const char *path) {
    size_t size;
    return MADE(sl_file_read(test_context(), path, 1 << 20, &size, &test_error));
}

static const char *write_text(const char *text) {
    return test_write_file("written", text, strlen(text));
}

TEST(replay_gives_the_same_events_at_the_same_times) {
    struct trace recorded = run_program(OPEN_APP(.record = test_path("run")));
    struct trace replayed = run_program(OPEN_APP(.replay = test_path("run")));
    assert_int_equal(replayed.count, 60);
    assert_memory_equal(recorded.types, replayed.types, sizeof recorded.types);
    assert_memory_equal(recorded.clocks, replayed.clocks, sizeof recorded.clocks);
}

TEST(recording_is_usable_up_to_any_cut) {
    struct trace recorded = run_program(OPEN_APP(.record = test_path("run")));
    char *text = read_text(test_path("run"));
    size_t first_event = (size_t)(strstr(text, " frame\n") - text) + 7;
    int lines = 1;
    for (size_t cut = first_event; cut < first_event + 120; lines += text[cut++] == '\n') {
        struct trace replayed = run_program(OPEN_APP(.replay = test_write_file("cut", text, cut)));
        assert_int_equal(replayed.count, lines);
        assert_memory_equal(recorded.clocks, replayed.clocks, (size_t)lines * sizeof(sl_time));
    }
    sl_context_free(test_context(), text);
}

TEST(recording_is_private_even_over_an_old_file) {
    const char *path = write_text("old");
    assert_int_equal(chmod(path, 0666), 0);
    sl_app_close(OPEN_APP(.record = path));
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0600);
}

static void take(sl_app *app, sl_event event) {
    assert_ok(sl_app_post_event(app, &event, &test_error));
    expect_event(app, event.type);
}

TEST(hidden_input_is_left_out_with_a_release_that_comes_late) {
    sl_app *app = OPEN_APP(.record = test_path("run"));
    sl_app_begin_secret(app);
    take(app, (sl_event){.type = SL_EVENT_KEY_DOWN, .key.code = KEY_Q});
    take(app, (sl_event){.type = SL_EVENT_TEXT, .text.utf8 = "q"});
    take(app, (sl_event){.type = SL_EVENT_POINTER_DOWN, .pointer.position = {3, 4}});
    sl_app_end_secret(app, true);
    take(app, (sl_event){.type = SL_EVENT_KEY_UP, .key.code = KEY_Q});
    take(app, (sl_event){.type = SL_EVENT_KEY_DOWN, .key.code = KEY_W});
    sl_app_close(app);

    char *text = read_text(test_path("run"));
    assert_null(strchr(text, 'q'));
    assert_null(strstr(text, "pointer"));
    assert_non_null(strstr(text, "key-down key=enter"));
    assert_non_null(strstr(text, "key-down key=w"));
    sl_context_free(test_context(), text);
}

TEST(replay_takes_size_format_and_rotation_from_the_file) {
    const char *path = write_text(HEADER "size 30x50\nformat rgb565\nrotate 90\nlayout de\nstart "
                                         "5.5\n6 frame\nsize 40x70\n7 display-resized\n");
    sl_app *app = MADE(sl_app_open(&SL_APP_OPTIONS(.context = test_context(),
                                                   .display = &SL_DISPLAY_OPTIONS(.name = "memory"),
                                                   .replay = path),
                                   &test_error));
    const sl_display_info *info = sl_display_describe(sl_app_display(app));
    assert_true(info->width == 30 && info->height == 50 && info->mode.width == 50);
    assert_true(info->format == SL_FORMAT_RGB565 && info->rotation == SL_ROTATION_90);
    assert_int_equal(sl_app_now(app), 5500 * SL_MILLISECOND);
    expect_event(app, SL_EVENT_FRAME);
    expect_event(app, SL_EVENT_DISPLAY_RESIZED);
    assert_true(info->width == 40 && info->height == 70);
    expect_event(app, SL_EVENT_QUIT);
    sl_app_close(app);
}

TEST(file_written_by_hand_gets_frames_as_they_are_asked_for) {
    sl_app *app =
        OPEN_APP(.replay = write_text("\xef\xbb\xbf# Mine\r\n" HEADER "\r\n  dial steps=3  \r\n"));
    expect_event(app, SL_EVENT_FRAME);
    assert_int_equal(expect_event(app, SL_EVENT_DIAL).dial.steps, 3);
    sl_app_request_frame(app);
    expect_event(app, SL_EVENT_FRAME);
    expect_event(app, SL_EVENT_QUIT);
    sl_app_close(app);
}

TEST(bad_recordings_are_refused_by_line) {
    assert_refused(TRY_APP(.replay = write_text("")), SL_ERROR_DATA,
                   "written:1: this is no recording");
    assert_refused(TRY_APP(.replay = write_text("scanlight-recording 2\n")), SL_ERROR_UNSUPPORTED,
                   "version 2");
    assert_refused(TRY_APP(.replay = write_text(HEADER "1 frame\n2 jump\n")), SL_ERROR_DATA,
                   "written:3");
    assert_refused(TRY_APP(.replay = write_text(HEADER "size big\n")), SL_ERROR_DATA, "written:2");
    assert_refused(TRY_APP(.replay = test_path("absent")), SL_ERROR_NOT_FOUND, "absent");
    assert_refused(TRY_APP(.record = test_path("absent/run")), SL_ERROR_NOT_FOUND, "cannot record");
    assert_refused(TRY_APP(.record = "a", .replay = "a"), SL_ERROR_ARGUMENT, "at once");
}
