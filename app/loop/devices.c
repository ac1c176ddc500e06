/* Joins displays, the console and input devices, which know nothing of one another. */
#include <scanlight/console.h>

#include "app/loop/app.h"
#include "base/context.h"
#include "base/error.h"
#include "input/stall.h"
#include "kernel_io/window/window.h"

sl_display *sl_app_display(const sl_app *app) {
    return app->outputs[0].display;
}

sl_input *sl_app_input(const sl_app *app) {
    return app->input;
}

int sl_app_width(const sl_app *app) {
    return sl_display_width(sl_app_display(app));
}

int sl_app_height(const sl_app *app) {
    return sl_display_height(sl_app_display(app));
}

static void map_input(sl_app *app, int output) {
    if (!app->input)
        return;
    const sl_display *display = app->outputs[output].display;
    int width = sl_display_width(display), height = sl_display_height(display);
    sl_affine to_unit_square = sl_affine_scaling(1.0 / width, 1.0 / height);
    sl_error error;
    if (sl_input_set_output(app->input, output, width, height,
                            sl_affine_multiply(to_unit_square, sl_display_panel_to_canvas(display)),
                            &error))
        sl_log(app->context, SL_LOG_WARNING, "%s", error.message);
}

/*
 * Muting takes Ctrl+C and the VT chords from the kernel, so it waits until we can read a keyboard
 * ourselves. It then outlasts that keyboard, so that a replugged one leaks no key.
 */
void sl_app_guard_console(sl_app *app) {
    sl_display *display = sl_app_display(app);
    if (!app->keyboard_seen && app->input && sl_input_kinds(app->input) & SL_DEVICE_KEYBOARD) {
        app->keyboard_seen = true;
        if (!sl_display_mute_console(display, true) &&
            sl_display_console_access(display) != SL_CONSOLE_NONE)
            sl_input_set_grab(app->input, true);
    }
    sl_display_lock_console(display, app->locked && !app->keyboard_seen);
    if (app->input)
        sl_input_interrupt_when_stalled(app->input, !app->locked && !app->claims_interrupt);
}

bool sl_app_is_locked(const sl_app *app) {
    return app->locked;
}

void sl_app_set_locked(sl_app *app, bool locked) {
    app->locked = locked;
    sl_app_guard_console(app);
}

sl_display *sl_app_add_display(sl_app *app, const sl_display_options *options, sl_error *error) {
    sl_display_options chosen;
    if (SL_OPTIONS_READ(&chosen, options, error))
        return NULL;
    if (app->output_count == SL_MAX_INPUT_OUTPUTS) {
        sl_error_set(error, SL_ERROR_LIMIT,
                     "an app has at most %d displays; mirror some, or open another app",
                     SL_MAX_INPUT_OUTPUTS);
        return NULL;
    }
    chosen.output = app->output_count;
    sl_display *display = sl_display_open(app->context, &chosen, error);
    if (!display || sl_app_listen(app, sl_display_descriptor(display), error)) {
        sl_display_close(display);
        return NULL;
    }
    app->outputs[app->output_count++] = (sl_app_output){.display = display};
    map_input(app, chosen.output);
    sl_app_request_frame_on(app, chosen.output);
    return display;
}

sl_status sl_app_open_devices(sl_app *app, const sl_display_options *display,
                              const sl_input_options *input, sl_error *error) {
    sl_error reason;
    if (!sl_app_add_display(app, display, &reason))
        return sl_error_set(error, reason.status, "%s", reason.message);
    const sl_display_info *info = sl_display_describe(sl_app_display(app));
    if (info->kind == SL_DISPLAY_MEMORY || info->kind == SL_DISPLAY_WINDOW)
        return SL_OK;

    app->input = sl_input_open(app->context, input, &reason);
    if (!app->input && reason.status != SL_ERROR_UNSUPPORTED)
        return sl_error_set(error, reason.status, "%s", reason.message);
    if (!app->input)
        sl_log(app->context, SL_LOG_WARNING, "%s", reason.message);
    else if (info->hidden)
        sl_input_suspend(app->input);
    map_input(app, 0);
    sl_app_guard_console(app);
    return app->input ? sl_app_listen(app, sl_input_descriptor(app->input), error) : SL_OK;
}

void sl_app_close_devices(sl_app *app) {
    /* Input goes first: its descriptors may belong to the display's seat. */
    sl_input_close(app->input);
    app->input = NULL;
    while (app->output_count)
        sl_display_close(app->outputs[--app->output_count].display);
}

static void follow_display(sl_app *app, const sl_event *event) {
    if (event->type == SL_EVENT_DISPLAY_RESIZED)
        sl_app_request_frame_on(app, event->output);
    if (event->type == SL_EVENT_DISPLAY_RESIZED || event->type == SL_EVENT_DISPLAY_CONNECTED)
        map_input(app, event->output);
    if (event->type == SL_EVENT_DISPLAY_HIDDEN && event->output == 0 && app->input)
        sl_input_suspend(app->input);
    if (event->type == SL_EVENT_DISPLAY_SHOWN && event->output == 0 && app->input) {
        sl_input_resume(app->input);
        sl_app_guard_console(app);
    }
}

static void gather_display(sl_app *app, sl_display *display) {
    sl_error error;
    sl_event event;
    if (sl_display_dispatch(display, &error))
        sl_app_fail(app, &error);
    while (sl_display_next_event(display, &event)) {
        follow_display(app, &event);
        if (!app->player)
            sl_app_enqueue(app, &event);
    }
    while (sl_window_next_event(display, &event)) {
        if (event.type == SL_EVENT_QUIT)
            sl_app_end(app, SL_ERROR_CANCELED, "");
        else if (!app->player)
            sl_app_take_raw_input(app, &event);
    }
}

void sl_app_gather_devices(sl_app *app) {
    for (int i = 0; i < app->output_count; i++)
        gather_display(app, app->outputs[i].display);
    if (!app->input)
        return;
    sl_error error;
    if (sl_input_dispatch(app->input, &error))
        sl_app_fail(app, &error);
    for (sl_event event; sl_input_next(app->input, &event);) {
        if (event.type == SL_EVENT_DEVICE_ADDED)
            sl_app_guard_console(app);
        sl_app_take_input(app, &event);
    }
}
