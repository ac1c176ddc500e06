/* What each request on the control socket does. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/loop/app.h"
#include "app/testing/control.h"
#include "base/numeric.h"
#include "raster/surface/surface.h"

/* Makes the reply a line and room for `extra` bytes. Returns that room, or NULL. */
__attribute__((format(printf, 4, 5))) static char *reply(sl_app *app, sl_control_client *client,
                                                         size_t extra, const char *format, ...) {
    char line[SL_CONTROL_LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    size_t length = strlen(line);
    client->reply_size = length + 1 + extra;
    client->reply_sent = 0;
    client->reply = sl_reallocate(app->context, NULL, client->reply_size, 1);
    if (!client->reply)
        return NULL;
    memcpy(client->reply, line, length);
    client->reply[length] = '\n';
    return client->reply + length + 1;
}

static bool reply_ok(sl_app *app, sl_control_client *client) {
    return reply(app, client, 0, "ok");
}

static bool refuse(sl_app *app, sl_control_client *client, const char *message) {
    return reply(app, client, 0, "error %s", message);
}

static bool inject_event(sl_app *app, sl_control_client *client, const char *text) {
    sl_event event;
    sl_error error;
    if (sl_event_parse(text, &event, &error))
        return refuse(app, client, error.message);
    if (event.type < SL_EVENT_KEY_DOWN || event.type > SL_EVENT_DEVICE_REMOVED)
        return refuse(app, client,
                      "that event comes from the program itself; send one of an input device");
    if (app->player)
        return refuse(app, client,
                      "the program is replaying a recording; run it without one to send it input");
    event.time = sl_app_now(app);
    sl_app_take_raw_input(app, &event);
    return reply_ok(app, client);
}

static bool await_settling(sl_app *app, sl_control_client *client, const char *unused) {
    (void)unused;
    client->wait = SL_CONTROL_AWAITS_SETTLING;
    client->settled_before = app->rounds_settled;
    return true;
}

static bool pause_loop(sl_app *app, sl_control_client *client, const char *unused) {
    (void)unused;
    app->turns_allowed = 0;
    return reply_ok(app, client);
}

static bool resume_loop(sl_app *app, sl_control_client *client, const char *unused) {
    (void)unused;
    app->turns_allowed = -1;
    return reply_ok(app, client);
}

static bool step_loop(sl_app *app, sl_control_client *client, const char *text) {
    char *end;
    long turns = strtol(*text ? text : "1", &end, 10);
    if (*end || turns < 1 || turns > 1000000)
        return refuse(app, client,
                      "the count of a step is wrong; use a whole number from 1 to 1000000");
    sl_app_allow_turns(app, turns);
    client->wait = SL_CONTROL_AWAITS_STEPS;
    return true;
}

static bool send_frame(sl_app *app, sl_control_client *client, const char *unused) {
    (void)unused;
    sl_error error;
    sl_surface *frame = sl_display_copy_frame(sl_app_display(app), SL_FRAME_COMPOSED, &error);
    if (!frame)
        return refuse(app, client, error.message);
    size_t size = (size_t)frame->width * (size_t)frame->height * 3;
    char *bytes = reply(app, client, size, "ok %d %d", frame->width, frame->height);
    for (int y = 0; bytes && y < frame->height; y++) {
        const uint8_t *pixel = sl_surface_row(frame, y);
        for (int x = 0; x < frame->width; x++, pixel += 4, bytes += 3)
            memcpy(bytes, (uint8_t[]){pixel[2], pixel[1], pixel[0]}, 3);
    }
    sl_surface_destroy(frame);
    return bytes;
}

static bool send_statistics(sl_app *app, sl_control_client *client, const char *unused) {
    (void)unused;
    const sl_frame_timing *timing = sl_display_timing(sl_app_display(app));
    const sl_display_info *info = sl_display_describe(sl_app_display(app));
    return reply(app, client, 0,
                 "ok {\"width\": %d, \"height\": %d, \"presented\": %" PRIu64
                 ", \"shown\": %" PRIu64 ", \"missed\": %" PRIu64 ", \"shown_at_ns\": %" PRId64
                 ", \"period_ns\": %" PRId64 ", \"now_ns\": %" PRId64
                 ", \"tear_free\": %s, \"paused\": %s}",
                 info->width, info->height, timing->presented, timing->shown, timing->missed,
                 timing->shown_at, timing->period, sl_app_now(app),
                 info->tear_free ? "true" : "false", app->turns_allowed >= 0 ? "true" : "false");
}

static bool quit_loop(sl_app *app, sl_control_client *client, const char *unused) {
    (void)unused;
    sl_app_end(app, SL_OK, "");
    return reply_ok(app, client);
}

static const struct {
    const char *name;
    bool takes_argument;
    bool (*run)(sl_app *app, sl_control_client *client, const char *argument);
} requests[] = {
    {"event", true, inject_event},     {"sync", false, await_settling},
    {"pause", false, pause_loop},      {"step", true, step_loop},
    {"resume", false, resume_loop},    {"frame", false, send_frame},
    {"stats", false, send_statistics}, {"quit", false, quit_loop},
};

bool sl_control_run_request(sl_app *app, sl_control_client *client, const char *line) {
    size_t length = strcspn(line, " \t");
    const char *argument = line + length + strspn(line + length, " \t");
    for (size_t i = 0; i < SL_COUNT(requests); i++)
        if (strlen(requests[i].name) == length && strncmp(line, requests[i].name, length) == 0 &&
            (requests[i].takes_argument || !*argument))
            return requests[i].run(app, client, argument);
    return refuse(
        app, client,
        "unknown request; use event EVENT, sync, pause, step [N], resume, frame, stats or quit");
}

bool sl_control_wait_is_over(const sl_app *app, const sl_control_client *client) {
    if (client->wait == SL_CONTROL_AWAITS_STEPS)
        return app->turns_allowed <= 0;
    return client->wait == SL_CONTROL_AWAITS_SETTLING &&
           app->rounds_settled > client->settled_before;
}

bool sl_control_end_wait(sl_app *app, sl_control_client *client) {
    client->wait = SL_CONTROL_READY;
    return reply_ok(app, client);
}
