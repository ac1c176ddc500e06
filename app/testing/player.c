#include "app/testing/player.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "app/loop/app.h"
#include "app/testing/control.h"
#include "app/testing/recording.h"
#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"
#include "base/text_file.h"

enum {
    WATCH_PATIENCE_MS = 1000,
    NAP_MS = 2
};

struct sl_player {
    char *text;
    sl_recording recording;
    bool has_frames; /* If not, it was written by hand, and frames come as they are asked for. */
    bool frame_given;
    sl_time clock;
    sl_time real_minus_recorded;
};

/* Leaves the header in `header`: what the lines before the first event say. */
static sl_status check_text(sl_app *app, const char *path, sl_recording *header, sl_error *error) {
    sl_recording recording = {.cursor = app->player->text};
    sl_event event = {0};
    for (bool first = true; event.type != SL_EVENT_QUIT; first = false) {
        sl_status status = sl_recording_next(&recording, &event, error);
        if (status) {
            sl_error_prefix(error, "%s:%d", path, SL_MAX(recording.line, 1));
            return status;
        }
        if (first)
            *header = recording;
        app->player->has_frames |= event.type == SL_EVENT_FRAME;
    }
    if (recording.is_cut)
        sl_log(app->context, SL_LOG_WARNING,
               "%s:%d: the line has no end, so it may be cut and is left out; if it is whole, add "
               "a newline",
               path, recording.line + 1);
    return SL_OK;
}

static void ask_for_recorded_canvas(const sl_recording *header, sl_display_options *display) {
    const char *name = display->name ? display->name : secure_getenv("SCANLIGHT_DISPLAY");
    bool in_memory = name && strncmp(name, "memory", 6) == 0;
    bool in_window = name && strncmp(name, "window", 6) == 0;
    if (header->format)
        display->format = header->format;
    if (in_memory && !display->rotation)
        display->rotation = header->rotation;
    if (!header->size.width)
        return;
    display->width = header->size.width;
    display->height = header->size.height;
    if ((in_memory || in_window) && !strchr(name, ':') && !display->mode.width) {
        display->mode = header->size;
        if (display->rotation == SL_ROTATION_90 || display->rotation == SL_ROTATION_270)
            SL_SWAP(display->mode.width, display->mode.height);
    }
}

sl_status sl_player_open(sl_app *app, const char *path, sl_display_options *display,
                         sl_error *error) {
    struct sl_player *player = app->player = SL_NEW(app->context, struct sl_player);
    if (!player)
        return sl_error_no_memory(error);
    sl_error reason;
    size_t size;
    sl_recording header = {0};
    player->text = sl_text_file_read(app->context, path, SL_MAX_RECORDING_SIZE, &size, &reason);
    if (!player->text || check_text(app, path, &header, &reason))
        return sl_error_set(error, reason.status, "%s", reason.message);
    player->recording.cursor = player->text;
    player->clock = header.start;
    ask_for_recorded_canvas(&header, display);
    return SL_OK;
}

void sl_player_start(sl_app *app) {
    sl_context_hold_time(app->context, app->player->clock);
    app->player->real_minus_recorded = sl_monotonic_now() - app->player->clock;
}

void sl_player_close(sl_app *app) {
    if (app->player)
        sl_context_free(app->context, app->player->text);
    sl_context_free(app->context, app->player);
    app->player = NULL;
}

/*
 * Keeps the display and the control socket served until it is time for an event. It naps rather
 * than polls, since the doorbell stays rung for a program with a loop of its own.
 */
static void wait_for_its_time(sl_app *app, const sl_event *event) {
    bool paced = sl_display_describe(sl_app_display(app))->kind != SL_DISPLAY_MEMORY;
    sl_time due = paced ? sl_time_after(event->time, app->player->real_minus_recorded) : 0;
    sl_context_release_time(app->context);
    for (;;) {
        sl_app_gather_devices(app);
        if (app->control)
            sl_control_serve(app);
        app->rounds_settled++;
        bool paused = app->turns_allowed == 0 &&
                      (event->type == SL_EVENT_FRAME || event->type == SL_EVENT_QUIT);
        if (app->ended || app->quit_asked || (!paused && sl_monotonic_now() >= due))
            break;
        poll(NULL, 0, NAP_MS);
    }
    app->player->clock = SL_MAX(app->player->clock, event->time);
    sl_context_hold_time(app->context, app->player->clock);
}

/* A recording does not hold the data behind a descriptor, so it has to be ready here too. */
static bool find_ready_watch(sl_app *app, sl_event *event) {
    for (size_t i = 0; i < app->watches.count; i++) {
        sl_app_watched *watch = &app->watches.items[i];
        if (watch->serial != event->watch.descriptor)
            continue;
        struct pollfd state = {.fd = watch->descriptor, .events = (short)watch->events};
        watch->silent = poll(&state, 1, watch->silent ? 0 : WATCH_PATIENCE_MS) <= 0;
        event->watch = (sl_watch_event){watch->descriptor, (unsigned)state.revents};
        return !watch->silent;
    }
    return false;
}

static void follow_size(sl_app *app) {
    sl_mode size = app->player->recording.size;
    sl_error error;
    if (size.width && sl_display_set_size(sl_app_display(app), size.width, size.height, &error))
        sl_app_fail(app, &error);
}

static void read_event(sl_app *app, sl_event *event) {
    struct sl_player *player = app->player;
    player->frame_given =
        !player->has_frames && !player->frame_given && app->outputs[0].wants_frame;
    if (player->frame_given)
        *event = (sl_event){.type = SL_EVENT_FRAME, .time = player->clock};
    else if (app->turns_left == 0 || sl_recording_next(&player->recording, event, NULL))
        *event = (sl_event){.type = SL_EVENT_QUIT};
}

bool sl_player_next(sl_app *app, sl_event *event) {
    do {
        read_event(app, event);
        wait_for_its_time(app, event);
    } while (event->type == SL_EVENT_WATCH && !find_ready_watch(app, event));

    if (event->type == SL_EVENT_QUIT && app->player->clock >= app->deadline)
        sl_app_end(app, SL_ERROR_TIMEOUT, "timed out");
    if (event->type == SL_EVENT_QUIT || app->quit_asked)
        sl_app_end(app, SL_OK, "");
    if (event->type == SL_EVENT_DISPLAY_RESIZED && event->output == 0)
        follow_size(app);
    if (event->type == SL_EVENT_FRAME && event->output == 0) {
        app->outputs[0].wants_frame = false;
        sl_app_count_turn(app);
    }
    return event->type != SL_EVENT_NONE && !app->ended;
}
