/*
 * Request mode: a small loop of our own inside the application's. What is not input is set aside,
 * and handed out once the request is over.
 */
#include "app/logical/desk.h"
#include "app/loop/app.h"
#include "base/context.h"
#include "base/error.h"

typedef struct set_aside {
    SL_ARRAY(sl_event) events;
    SL_ARRAY(sl_app_watched) watches;
} set_aside;

/* Releases pass too, so that a key that was down before the request does not stick. */
static bool is_worth_keeping(const set_aside *aside, const sl_event *event) {
    for (size_t i = 0; i < aside->events.count; i++) {
        const sl_event *kept = &aside->events.items[i];
        if (kept->type == event->type &&
            (event->type == SL_EVENT_WAKE ||
             (event->type == SL_EVENT_TIMER && kept->timer.id == event->timer.id) ||
             (event->type == SL_EVENT_KEY_UP && kept->key.code == event->key.code)))
            return false;
    }
    bool release = event->type == SL_EVENT_KEY_UP || event->type == SL_EVENT_POINTER_UP ||
                   event->type == SL_EVENT_TOUCH_UP;
    return event->type != SL_EVENT_NONE && (release || !sl_event_is_input(event));
}

static bool put_aside(sl_app *app, set_aside *aside, const sl_event *event) {
    if (event->type != SL_EVENT_WATCH)
        return !is_worth_keeping(aside, event) ||
               SL_ARRAY_PUSH(app->context, &aside->events, *event);
    /* A ready descriptor would wake us without end. */
    const sl_app_watched *watch = sl_app_find_watch(app, event->watch.descriptor);
    if (watch && !SL_ARRAY_PUSH(app->context, &aside->watches, *watch))
        return false;
    sl_app_unwatch(app, event->watch.descriptor);
    return true;
}

static void hand_back(sl_app *app, set_aside *aside) {
    sl_error error;
    for (size_t i = 0; i < aside->watches.count; i++)
        if (sl_app_watch(app, aside->watches.items[i].descriptor, aside->watches.items[i].events,
                         &error))
            sl_app_fail(app, &error);
    for (size_t i = 0; i < aside->events.count; i++) {
        const sl_event *event = &aside->events.items[i];
        if (event->type == SL_EVENT_FRAME)
            sl_app_request_frame_on(app, event->output);
        else if (sl_app_post_derived(app, event, &error))
            sl_app_fail(app, &error);
    }
    SL_ARRAY_FINISH(app->context, &aside->events);
    SL_ARRAY_FINISH(app->context, &aside->watches);
}

static sl_status wait_for_trigger(sl_logical *device, sl_time deadline, set_aside *aside,
                                  sl_error *error) {
    sl_app *app = device->desk->app;
    while (!atomic_exchange(&device->cancel_asked, false)) {
        sl_event event;
        if (!sl_app_wait_until(app, deadline, &event)) {
            sl_status failure = sl_app_status(app, error);
            return failure ? failure : sl_error_set(error, SL_ERROR_CANCELED, "the loop has ended");
        }
        if (device->result)
            break;
        if (event.type == SL_EVENT_POINTER_UP)
            event.pointer.canceled = true;
        if (!put_aside(app, aside, &event))
            return sl_error_no_memory(error);
        if (event.type == SL_EVENT_NONE && event.time >= deadline)
            return sl_error_set(error, SL_ERROR_TIMEOUT, "nobody answered in time");
    }
    if (device->result == SL_OUTCOME_TRIGGERED)
        return SL_OK;
    return sl_error_set(error, SL_ERROR_CANCELED, "the request was canceled");
}

sl_status sl_logical_request(sl_logical *device, sl_time timeout, sl_answer *answer,
                             sl_error *error) {
    sl_desk *desk = device->desk;
    if (device->active || desk->modal)
        return sl_error_set(error, SL_ERROR_STATE,
                            "the %s device is active, or another is being requested; set its mode "
                            "to SL_LOGICAL_REQUEST, and make one request at a time",
                            device->class->name);
    /* A screen stays as it was until its first frame, echoes or not. */
    if (sl_display_timing(sl_app_display(desk->app))->presented == 0) {
        sl_app_begin_frame(desk->app);
        sl_app_present(desk->app);
    }
    set_aside aside = {0};
    sl_time deadline = sl_time_after(sl_app_now(desk->app), timeout > 0 ? timeout : 0);
    if (desk->holder)
        desk->holder->class->handle(desk->holder, &(sl_signal){SL_SIGNAL_SLIP});
    desk->holder = NULL;
    desk->modal = device;
    device->result = SL_OUTCOME_IGNORED;
    sl_status status = sl_desk_activate(device, error);
    if (status == SL_OK)
        status = wait_for_trigger(device, deadline, &aside, error);
    desk->modal = NULL;
    sl_desk_deactivate(device, status == SL_OK);
    hand_back(desk->app, &aside);
    if (answer) {
        *answer = device->value;
        answer->canceled = status != SL_OK;
    }
    return status;
}

void sl_logical_cancel(sl_logical *device) {
    sl_app *app = device->desk->app; /* The device may be gone once the flag is seen. */
    device->cancel_asked = true;
    sl_app_wake(app);
}
