#include "tests/logical/desk.h"

#include <stdio.h>
#include <string.h>

sl_app *app;
sl_answer answers[64];
int answer_count, counts[SL_EVENT_ANSWER];

void desk_open(void) {
    app =
        MADE(sl_app_open(&SL_APP_OPTIONS(.context = test_context(),
                                         .display = &SL_DISPLAY_OPTIONS(.name = "memory:640x480")),
                         &test_error));
    sl_canvas_clear(sl_app_begin_frame(app), PICTURE_COLOR);
    sl_app_present(app);
    drain();
}

void desk_close(void) {
    assert_ok(sl_app_status(app, &test_error));
    sl_app_close(app);
}

void post(const char *lines) {
    while (*lines) {
        char line[SL_EVENT_LINE_SIZE];
        sl_event event;
        size_t length = strcspn(lines, ";");
        snprintf(line, sizeof line, "%.*s", (int)length, lines);
        assert_ok(sl_event_parse(line, &event, &test_error));
        assert_ok(sl_app_post_event(app, &event, &test_error));
        lines += length + (lines[length] == ';');
    }
}

void post_keys(const char *names) {
    while (*(names += strspn(names, " "))) {
        char line[64];
        int length = (int)strcspn(names, " ");
        snprintf(line, sizeof line, "key-down key=%.*s", length, names);
        post(line);
        names += length;
    }
}

void post_click(double x, double y) {
    char lines[128];
    snprintf(lines, sizeof lines,
             "pointer-down at=%g,%g button=left; pointer-up at=%g,%g button=left", x, y, x, y);
    post(lines);
}

sl_logical *in_mode(sl_logical *device, sl_logical_mode mode) {
    assert_ok(sl_logical_set_mode(MADE(device), mode, &test_error));
    return device;
}

sl_answer ask(sl_logical *device) {
    sl_answer answer;
    assert_ok(sl_logical_request(MADE(device), 60 * SL_SECOND, &answer, &test_error));
    return answer;
}

void drain(void) {
    answer_count = 0;
    memset(counts, 0, sizeof counts);
    for (int round = 0; round < 2; round++) {
        for (sl_event event; sl_app_dispatch(app, &event);) {
            if (event.type != SL_EVENT_ANSWER)
                counts[event.type]++;
            else if (answer_count < (int)SL_COUNT(answers))
                answers[answer_count++] = event.answer;
        }
    }
}

int count_shown(sl_color color, sl_rect rect) {
    sl_display *display = sl_app_display(app);
    assert_ok(sl_display_dispatch(display, &test_error));
    sl_surface *frame = MADE(sl_display_copy_frame(display, SL_FRAME_COMPOSED, &test_error));
    int count = 0;
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        const uint32_t *row =
            (void *)((char *)sl_surface_pixels(frame) + y * sl_surface_stride(frame));
        for (int x = rect.x; x < rect.x + rect.width; x++)
            count += (row[x] | 0xff000000) == color;
    }
    sl_surface_destroy(frame);
    return count;
}
