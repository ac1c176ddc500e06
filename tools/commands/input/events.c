/* Prints input events, and shows them on the screen too, since that hides the console. */
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

#include <scanlight/input.h>
#include <scanlight/primitives.h>
#include <scanlight/text.h>

#include "base/context.h"
#include "base/numeric.h"
#include "tools/command.h"

#define SHOWN_LINES 24
#define BACKDROP SL_RGB(16, 20, 28)

struct monitor {
    int remaining; /* Until --count is reached; negative without one. */
    sl_event recent[SHOWN_LINES];
    size_t seen;
    sl_touch_event fingers[SL_MAX_TOUCHES];
    int finger_count;
};

/* False once there is no point in printing more. */
static bool print_event(struct monitor *monitor, const sl_event *event) {
    char line[SL_EVENT_LINE_SIZE];
    puts(sl_event_format(event, line));
    monitor->remaining -= monitor->remaining > 0 && event->type < SL_EVENT_DEVICE_ADDED;
    return fflush(stdout) == 0 && monitor->remaining != 0;
}

static void remember(struct monitor *monitor, const sl_event *event) {
    monitor->recent[monitor->seen++ % SHOWN_LINES] = *event;
    if (event->type < SL_EVENT_TOUCH_DOWN || event->type > SL_EVENT_TOUCH_UP)
        return;
    for (int i = 0; i < monitor->finger_count; i++)
        if (monitor->fingers[i].id == event->touch.id)
            monitor->fingers[i] = monitor->fingers[--monitor->finger_count];
    if (event->type != SL_EVENT_TOUCH_UP && monitor->finger_count < SL_MAX_TOUCHES)
        monitor->fingers[monitor->finger_count++] = event->touch;
}

static void draw(const struct monitor *monitor, sl_canvas *canvas) {
    double pitch = fmax(sl_canvas_height(canvas) / (SHOWN_LINES + 3.0), 12);
    sl_text_options style = SL_TEXT_OPTIONS(.size = round(pitch * 0.7), .monospace = true);
    size_t room = (size_t)fmax(sl_canvas_height(canvas) / pitch - 2.5, 0);
    size_t count = SL_MIN(monitor->seen, SL_MIN(room, SHOWN_LINES));
    sl_canvas_reset(canvas);
    sl_canvas_clear(canvas, BACKDROP);
    sl_canvas_set_color(canvas, SL_RGB(86, 168, 255));
    sl_canvas_draw_text(canvas, pitch, 1.3 * pitch, "Input events. Ctrl+C ends.", &style);
    for (int i = 0; i < monitor->finger_count; i++)
        sl_canvas_fill_circle(canvas, sl_saturate_int(monitor->fingers[i].position.x),
                              sl_saturate_int(monitor->fingers[i].position.y), (int)(1.5 * pitch));
    for (size_t row = 0; row < count; row++) {
        char line[SL_EVENT_LINE_SIZE];
        sl_event_format(&monitor->recent[(monitor->seen - count + row) % SHOWN_LINES], line);
        sl_canvas_set_color(canvas,
                            row + 1 == count ? SL_RGB(232, 237, 245) : SL_RGB(143, 155, 176));
        sl_canvas_draw_text(canvas, pitch, ((double)row + 2.7) * pitch, strchr(line, ' ') + 1,
                            &style);
    }
}

static sl_status watch_with_display(struct invocation *call, struct monitor *monitor,
                                    sl_error *error) {
    sl_app *app = invocation_open_app(call, 0, error);
    if (!app)
        return error->status;
    invocation_accept_signal(call);
    for (sl_event event; sl_app_wait(app, &event);) {
        if (event.type == SL_EVENT_FRAME) {
            draw(monitor, sl_app_begin_full_frame(app));
            sl_app_present(app);
        } else if (event.type >= SL_EVENT_KEY_DOWN) {
            if (!print_event(monitor, &event))
                break;
            remember(monitor, &event);
            sl_app_request_frame(app);
        }
    }
    return SL_OK;
}

static sl_status print_until(sl_input *input, struct monitor *monitor, sl_time deadline,
                             sl_error *error) {
    while (sl_input_dispatch(input, error) == SL_OK) {
        for (sl_event event; sl_input_next(input, &event);)
            if (!print_event(monitor, &event))
                return SL_OK;
        sl_time left = deadline - sl_monotonic_now();
        if (left <= 0)
            return sl_error_set(error, SL_ERROR_TIMEOUT, "timed out");
        poll(&(struct pollfd){sl_input_descriptor(input), POLLIN, 0}, 1,
             (int)SL_MIN(left / SL_MILLISECOND + 1, INT_MAX));
    }
    return error->status;
}

static sl_status watch_without_display(struct invocation *call, struct monitor *monitor,
                                       sl_error *error) {
    sl_time timeout = SL_FOREVER;
    if (call->borrowed)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "--no-display would stall the kiosk's screen; leave it out");
    option_seconds(call, "timeout", &timeout, NULL);
    sl_input *input = sl_input_open(
        call->context, &SL_INPUT_OPTIONS(.layout = option_text(call, "layout")), error);
    if (!input)
        return error->status;
    sl_input_set_output(input, 0, 1000, 1000, sl_affine_identity(), NULL);
    sl_status status =
        print_until(input, monitor, sl_time_after(sl_monotonic_now(), timeout), error);
    sl_input_close(input);
    return status;
}

static sl_status run(struct invocation *call, sl_error *error) {
    struct monitor monitor = {.remaining = -1};
    if (option_int(call, "count", 1, INT_MAX, &monitor.remaining, error))
        return SL_ERROR_ARGUMENT;
    return option_text(call, "no-display") ? watch_without_display(call, &monitor, error)
                                           : watch_with_display(call, &monitor, error);
}

const struct command command_events = {
    .name = "events",
    .usage = "",
    .summary = "Print input events as they arrive",
    .options =
        (const struct command_option[]){
            {"count", "N", "Stop after N events, not counting devices that come and go"},
            {"no-display", NULL, "Leave the screen and console alone; positions run up to 1000"},
            {0},
        },
    .uses_screen = true,
    .run = run,
};
