#include "app/logical/desk.h"

#include "base/error.h"
#include "base/memory.h"

static bool listens(const sl_logical *device) {
    return device->active && (!device->desk->modal || device->desk->modal == device);
}

static bool holds_cursor(const sl_logical *device) {
    return !device->class->is_panel && device->options.echo != SL_ECHO_NONE;
}

static void set_focus(sl_desk *desk, sl_logical *focus) {
    int active = 0;
    for (sl_logical *device = desk->devices; device; device = device->next)
        active += device->active;
    desk->focus = focus;
    for (sl_logical *device = desk->devices; device; device = device->next) {
        device->stale |=
            device->focused != (device == focus) || device->shares_keys != (active > 1);
        device->focused = device == focus;
        device->shares_keys = active > 1;
    }
}

/* Forward is the order of activation, which runs against the list. */
static void pass_focus(sl_desk *desk, bool forward) {
    sl_logical *first = NULL, *last = NULL, *before = NULL, *after = NULL;
    for (sl_logical *device = desk->devices; device; device = device->next) {
        if (!listens(device))
            continue;
        before = device == desk->focus ? last : before;
        after = last == desk->focus ? device : after;
        first = first ? first : device;
        last = device;
    }
    set_focus(desk, forward ? (before ? before : last) : (after ? after : first));
}

static void lay_out(sl_logical *device) {
    sl_app *app = device->desk->app;
    sl_rect screen = {0, 0, sl_app_width(app), sl_app_height(app)};
    device->cancelable =
        !device->options.no_cancel && !sl_app_is_locked(app) && device->mode != SL_LOGICAL_SAMPLE;
    device->device_kinds = sl_app_device_kinds(app);
    sl_echo_choose_look(&device->echo, &device->options, screen);
    device->class->lay_out(device, screen);
    device->stale = true;
}

static sl_status draw(sl_logical *device, sl_error *error) {
    if (!device->active || !device->stale || device->options.echo == SL_ECHO_NONE)
        return SL_OK;
    device->stale = false;
    device->class->draw(device);
    return sl_echo_present(&device->echo, error);
}

/* Once for a whole burst of events, or a barcode would redraw its line a thousand times. */
static void settle(void *data) {
    sl_desk *desk = data;
    sl_error error;
    for (sl_logical *device = desk->devices; device; device = device->next)
        if (draw(device, &error))
            sl_app_fail(desk->app, &error);
}

static void report(sl_logical *device, sl_outcome outcome) {
    sl_desk *desk = device->desk;
    desk->answered = device->mode != SL_LOGICAL_SAMPLE;
    desk->answer = device->value;
    desk->answer.canceled = outcome == SL_OUTCOME_CANCELED;
    device->result = outcome;
    if (device->options.hidden && !desk->modal) { /* A replay needs a stand-in for each answer. */
        sl_app_end_secret(desk->app, !desk->answer.canceled);
        sl_app_begin_secret(desk->app);
    }
}

static bool deliver(sl_logical *device, const sl_signal *signal) {
    bool cancels = signal->type == SL_SIGNAL_CANCEL ||
                   (signal->type == SL_SIGNAL_RELEASE &&
                    sl_rect_holds(device->close_button, signal->position) &&
                    sl_rect_holds(device->close_button, device->desk->pressed_at));
    if (cancels && !device->cancelable)
        return false;
    sl_vec2 before = device->value.position;
    sl_outcome outcome = cancels ? SL_OUTCOME_CANCELED : device->class->handle(device, signal);
    if (cancels && device->class->begin)
        device->class->begin(device);
    device->stale |= outcome != SL_OUTCOME_IGNORED;
    if (signal->type > SL_SIGNAL_WHEEL && sl_vec2_distance(before, device->value.position) > 0)
        sl_app_set_pointer(device->desk->app, device->value.position);
    if (outcome == SL_OUTCOME_TRIGGERED || outcome == SL_OUTCOME_CANCELED)
        report(device, outcome);
    return outcome != SL_OUTCOME_IGNORED;
}

/* Panels lie over the areas of the devices that follow the pointer. */
static sl_logical *device_at(const sl_desk *desk, sl_vec2 position) {
    sl_logical *found = NULL;
    for (sl_logical *device = desk->devices; device; device = device->next) {
        bool unseen = device->class->is_panel && device->options.echo == SL_ECHO_NONE;
        if (!listens(device) || unseen || !sl_rect_holds(device->box, position))
            continue;
        if (device->class->is_panel)
            return device;
        found = found ? found : device;
    }
    return found;
}

/* A locator or pick that is only sampled watches the pointer, and takes nothing away. */
static bool takes_presses(const sl_logical *device) {
    return device && (device->class->is_panel || device->mode != SL_LOGICAL_SAMPLE);
}

static bool route_pointer(sl_desk *desk, sl_signal signal) {
    sl_logical *holder = desk->holder;
    switch (signal.type) {
    case SL_SIGNAL_PRESS:
        desk->holder = device_at(desk, signal.position);
        desk->pressed_at = signal.position;
        desk->press_taken = takes_presses(desk->holder);
        if (desk->holder) {
            set_focus(desk, desk->holder);
            deliver(desk->holder, &signal);
        }
        return desk->press_taken;
    case SL_SIGNAL_RELEASE:
    case SL_SIGNAL_SLIP:
        desk->holder = NULL;
        if (holder)
            deliver(holder, &signal);
        return holder && desk->press_taken;
    case SL_SIGNAL_WHEEL:
        holder = desk->modal ? desk->modal : device_at(desk, signal.position);
        return holder && deliver(holder, &signal);
    default:
        signal.type = holder ? SL_SIGNAL_DRAG : SL_SIGNAL_HOVER;
        for (sl_logical *device = desk->devices; device; device = device->next)
            if (holder ? device == holder : listens(device))
                deliver(device, &signal);
        return holder && desk->press_taken;
    }
}

static bool route_key(sl_desk *desk, const sl_signal *signal) {
    if (!desk->focus || signal->type == SL_SIGNAL_NONE)
        return false;
    if (signal->type == SL_SIGNAL_TAB && desk->focus->shares_keys) {
        pass_focus(desk, signal->dy > 0);
        return true;
    }
    return deliver(desk->focus, signal);
}

static bool see(void *data, sl_event *event) {
    sl_desk *desk = data;
    if (event->type == SL_EVENT_DISPLAY_RESIZED || event->type == SL_EVENT_DEVICE_ADDED ||
        event->type == SL_EVENT_DEVICE_REMOVED)
        for (sl_logical *device = desk->devices; device; device = device->next)
            if (device->active)
                lay_out(device);
    if (event->type >= SL_EVENT_TAP && event->type <= SL_EVENT_DRAG)
        return desk->press_taken;
    sl_signal signal = sl_signal_from_event(&desk->signals, event);
    bool pointing = signal.type != SL_SIGNAL_NONE && signal.type <= SL_SIGNAL_WHEEL;
    desk->answered = false;
    bool taken = pointing ? route_pointer(desk, signal) : route_key(desk, &signal);
    /* The answer takes the place of its cause, so that no later input can come between. */
    if (desk->answered)
        *event = (sl_event){SL_EVENT_ANSWER, event->device, 0, event->time, .answer = desk->answer};
    return taken && !desk->answered;
}

static void orphan(void *data) {
    sl_desk *desk = data;
    while (desk->devices)
        sl_logical_destroy(desk->devices);
    sl_context_free(sl_app_context(desk->app), desk);
}

sl_status sl_desk_join(sl_app *app, sl_logical *device, sl_error *error) {
    sl_event_filter *filter = sl_app_find_filter(app, see);
    sl_desk *desk = filter ? filter->data : SL_NEW(device->context, sl_desk);
    if (!desk)
        return sl_error_no_memory(error);
    if (!filter) {
        desk->app = app;
        desk->filter =
            (sl_event_filter){.see = see, .settle = settle, .orphan = orphan, .data = desk};
        sl_app_add_filter(app, &desk->filter);
    }
    device->desk = desk;
    device->next = desk->devices;
    desk->devices = device;
    return SL_OK;
}

static void unlink_device(sl_logical *device) {
    sl_logical **link = &device->desk->devices;
    while (*link != device)
        link = &(*link)->next;
    *link = device->next;
}

void sl_desk_leave(sl_logical *device) {
    sl_desk_deactivate(device, false);
    unlink_device(device);
}

sl_status sl_desk_activate(sl_logical *device, sl_error *error) {
    sl_desk *desk = device->desk;
    unlink_device(device);
    device->next = desk->devices;
    desk->devices = device;
    device->active = true;
    device->echo.display = sl_app_display(desk->app);
    if (!device->class->is_panel && !device->positioned)
        device->value.position = sl_app_pointer(desk->app);
    lay_out(device);
    if (device->class->begin)
        device->class->begin(device);
    if (device->positioned)
        sl_app_set_pointer(desk->app, device->value.position);
    device->positioned = false;
    if (holds_cursor(device))
        sl_app_hold_cursor(desk->app, true);
    if (device->options.hidden)
        sl_app_begin_secret(desk->app);
    bool takes_focus = device->class->is_panel || !desk->focus || desk->modal;
    set_focus(desk, takes_focus ? device : desk->focus);
    sl_status status = draw(device, error);
    if (status)
        sl_desk_deactivate(device, false);
    return status;
}

void sl_desk_deactivate(sl_logical *device, bool accepted) {
    sl_desk *desk = device->desk;
    if (!device->active)
        return;
    device->active = false;
    sl_echo_finish(&device->echo);
    if (holds_cursor(device))
        sl_app_hold_cursor(desk->app, false);
    if (device->options.hidden)
        sl_app_end_secret(desk->app, accepted);
    if (desk->holder == device)
        desk->holder = NULL;
    sl_logical *focus = desk->focus == device ? desk->devices : desk->focus;
    while (focus && !focus->active)
        focus = focus->next;
    set_focus(desk, focus);
}
