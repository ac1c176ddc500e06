/* Opening, closing and ending the loop. */
#include "app/loop/app.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "app/testing/control.h"
#include "app/testing/player.h"
#include "app/testing/recorder.h"
#include "base/context.h"
#include "base/error.h"

sl_status sl_app_listen(sl_app *app, int descriptor, sl_error *error) {
    struct epoll_event interest = {.events = EPOLLIN, .data.fd = descriptor};
    if (descriptor >= 0 &&
        (epoll_ctl(app->epoll, EPOLL_CTL_ADD, descriptor, &interest) == 0 || errno == EEXIST))
        return SL_OK;
    return sl_error_from_errno(error, errno, "cannot set up the event loop");
}

static sl_status open_descriptors(sl_app *app, sl_error *error) {
    app->epoll = epoll_create1(EPOLL_CLOEXEC);
    if (app->epoll < 0)
        return sl_error_from_errno(error, errno, "cannot set up the event loop");
    app->doorbell = eventfd(1, EFD_CLOEXEC | EFD_NONBLOCK);
    sl_status status = sl_app_listen(app, app->doorbell, error);
    if (status)
        return status;
    app->alarm.descriptor = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    return sl_app_listen(app, app->alarm.descriptor, error);
}

static const char *path_or_variable(const char *path, const char *variable) {
    if (!path)
        path = secure_getenv(variable);
    return path && *path ? path : NULL;
}

/* In an order such that a mistake in a path touches no console, and a busy display no file. */
static sl_status open_parts(sl_app *app, const sl_app_options *options, sl_error *error) {
    const char *record = path_or_variable(options->record, "SCANLIGHT_RECORD");
    const char *replay = path_or_variable(options->replay, "SCANLIGHT_REPLAY");
    const char *control = path_or_variable(options->control, "SCANLIGHT_CONTROL");
    if (record && replay)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot record and replay at once; leave out one of the two");

    sl_display_options display;
    sl_status status = SL_OPTIONS_READ(&display, options->display, error);
    if (!status)
        status = open_descriptors(app, error);
    if (!status && replay)
        status = sl_player_open(app, replay, &display, error);
    if (!status && control)
        status = sl_control_open(app, control, error);
    if (!status)
        status = sl_app_open_devices(app, &display, options->input, error);
    if (!status && record)
        status = sl_recorder_open(app, record, error);
    if (!status && replay)
        sl_player_start(app);
    return status;
}

sl_app *sl_app_open(const sl_app_options *options, sl_error *error) {
    sl_app_options chosen;
    if (SL_OPTIONS_READ(&chosen, options, error))
        return NULL;
    sl_context *context = chosen.context ? chosen.context : sl_context_create(NULL, error);
    if (!context)
        return NULL;
    sl_app *app = SL_NEW(context, sl_app);
    if (!app) {
        if (!chosen.context)
            sl_context_destroy(context);
        sl_error_no_memory(error);
        return NULL;
    }
    app->context = app->events.context = app->derived.context = context;
    app->owns_context = !chosen.context;
    app->locked = chosen.locked;
    app->claims_interrupt = chosen.claim_interrupt;
    app->epoll = app->doorbell = app->alarm.descriptor = -1;
    app->deadline = app->wait_deadline = SL_FOREVER;
    app->turns_left = app->turns_allowed = -1;
    if (open_parts(app, &chosen, error)) {
        sl_app_close(app);
        return NULL;
    }
    return app;
}

static void close_descriptor(int descriptor) {
    if (descriptor >= 0)
        close(descriptor);
}

void sl_app_close(sl_app *app) {
    if (!app)
        return;
    while (app->filters) {
        sl_event_filter *filter = app->filters;
        app->filters = filter->next;
        if (filter->orphan)
            filter->orphan(filter->data);
    }
    sl_context *context = app->context;
    if (app->recorder || app->player)
        sl_context_release_time(context);
    sl_recorder_close(app);
    sl_player_close(app);
    sl_control_close(app);
    sl_app_close_devices(app);
    close_descriptor(app->alarm.descriptor);
    close_descriptor(app->doorbell);
    close_descriptor(app->epoll);
    sl_event_fifo_finish(&app->events);
    sl_event_fifo_finish(&app->derived);
    SL_ARRAY_FINISH(context, &app->timers);
    SL_ARRAY_FINISH(context, &app->watches);
    bool owns_context = app->owns_context;
    sl_context_free(context, app);
    if (owns_context)
        sl_context_destroy(context);
}

sl_context *sl_app_context(const sl_app *app) {
    return app->context;
}

sl_time sl_app_now(const sl_app *app) {
    return sl_context_now(app->context);
}

void sl_app_ring(sl_app *app) {
    int interrupted_errno = errno;
    eventfd_write(app->doorbell, 1);
    errno = interrupted_errno;
}

void sl_app_rethink(sl_app *app) {
    if (app->phase == SL_APP_ASLEEP) {
        app->alarm.due = SL_FOREVER;
        sl_app_ring(app);
    }
}

void sl_app_wake(sl_app *app) {
    app->wake_asked = true;
    sl_app_ring(app);
}

void sl_app_quit(sl_app *app) {
    app->quit_asked = true;
    sl_app_ring(app);
}

void sl_app_end(sl_app *app, sl_status status, const char *message) {
    if (app->ended)
        return;
    app->ended = true;
    sl_error_set(&app->failure, status, "%s", message);
    sl_app_ring(app);
}

void sl_app_fail(sl_app *app, const sl_error *error) {
    sl_app_end(app, error->status, error->message);
}

sl_status sl_app_status(const sl_app *app, sl_error *error) {
    if (app->failure.status && error)
        *error = app->failure;
    return app->failure.status;
}

void sl_app_set_deadline(sl_app *app, sl_time deadline) {
    app->deadline = deadline;
    sl_app_rethink(app);
}

void sl_app_on_end(sl_app *app, void (*callback)(void *data), void *data) {
    app->on_end = callback;
    app->on_end_data = data;
}

void sl_app_restart(sl_app *app) {
    app->quit_asked = app->ended = app->end_told = false;
    app->failure = (sl_error){0};
    app->turns_left = -1;
    sl_app_set_deadline(app, SL_FOREVER);
}

static bool push(sl_event_fifo *queue, const sl_event *event) {
    queue->overflowed = false;
    sl_event_fifo_push(queue, event);
    return !queue->overflowed;
}

void sl_app_drop_events(sl_app *app, sl_event_type type, int id_or_descriptor) {
    sl_event_fifo *queue = &app->events;
    size_t kept = queue->taken;
    for (size_t i = queue->taken; i < queue->events.count; i++) {
        const sl_event *event = &queue->events.items[i];
        int key = type == SL_EVENT_TIMER ? event->timer.id : event->watch.descriptor;
        if (event->type != type || key != id_or_descriptor)
            queue->events.items[kept++] = *event;
    }
    queue->events.count = kept;
}

void sl_app_enqueue(sl_app *app, const sl_event *event) {
    sl_error error;
    if (!push(&app->events, event)) {
        sl_error_no_memory(&error);
        sl_app_fail(app, &error);
    }
}

static sl_status post(sl_app *app, sl_event_fifo *queue, sl_event event, sl_error *error) {
    event.time = sl_app_now(app);
    if (!push(queue, &event))
        return sl_error_no_memory(error);
    sl_app_rethink(app);
    return SL_OK;
}

sl_status sl_app_post_event(sl_app *app, const sl_event *event, sl_error *error) {
    if (event->type == SL_EVENT_NONE || event->type == SL_EVENT_QUIT)
        return sl_error_set(
            error, SL_ERROR_ARGUMENT,
            "cannot post an empty or a quit event; set its type, or call sl_app_quit()");
    /* A recording holds the event already. */
    return app->player ? SL_OK : post(app, &app->events, *event, error);
}

sl_status sl_app_post_derived(sl_app *app, const sl_event *event, sl_error *error) {
    return post(app, &app->derived, *event, error);
}
