/* A display's beginning and end. */
#include <poll.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "kernel_io/display/display.h"

#define RETRY_MILLISECONDS 100

static sl_status split_name(sl_display *display, const char *name, sl_error *error) {
    for (const char *part = name;; part++) {
        size_t length = strcspn(part, "+");
        if (display->output_count == SL_MAX_MIRRORS)
            return sl_error_set(error, SL_ERROR_LIMIT,
                                "too many screens in one display; join at most %d with \"+\"",
                                SL_MAX_MIRRORS);
        if (length >= SL_SCREEN_NAME_SIZE)
            return sl_error_set(error, SL_ERROR_LIMIT,
                                "the display's name is too long; use at most %d characters",
                                SL_SCREEN_NAME_SIZE - 1);
        memcpy(display->outputs[display->output_count++].wanted, part, length);
        part += length;
        if (!*part)
            return SL_OK;
    }
}

static bool is_on_console(const sl_display *display) {
    for (int i = 0; i < display->output_count; i++)
        if (sl_screen_name_is_on_console(display->outputs[i].wanted))
            return true;
    return false;
}

/* With `patient`, a screen that is not there is left for later. */
static sl_status open_outputs(sl_display *display, bool patient, sl_error *error) {
    sl_status status = SL_OK;
    if (display->session)
        status = sl_console_join_seat(&display->session->console, display->options.seat, error);
    for (int i = 0; i < display->output_count && !status; i++) {
        sl_output *output = &display->outputs[i];
        if (!output->link.screen)
            status = sl_output_open(display, output, output->wanted, error);
        if (status == SL_ERROR_NOT_FOUND && patient &&
            sl_screen_name_is_on_console(output->wanted)) {
            sl_log(display->context, SL_LOG_WARNING, "waiting for a monitor: %s", error->message);
            display->reconnect_at = 0;
            status = SL_OK;
        }
    }
    return status;
}

static sl_status wait_for_outputs(sl_display *display, sl_error *error) {
    sl_time deadline = sl_time_after(sl_monotonic_now(), display->options.wait);
    for (;;) {
        bool last = !display->session || sl_monotonic_now() >= deadline;
        sl_status status =
            open_outputs(display, last && display->options.start_disconnected, error);

        /* Whoever draws on the active VT lets go when ours comes forward. */
        if (status == SL_ERROR_IN_USE && display->session &&
            sl_console_come_forward(&display->session->console))
            continue;

        /* A new node is unreadable for a moment, until udev sets its group. */
        if (last || (status != SL_ERROR_NOT_FOUND && status != SL_ERROR_IN_USE &&
                     status != SL_ERROR_PERMISSION))
            return status;
        poll(NULL, 0, RETRY_MILLISECONDS);
    }
}

static sl_status make_picture(sl_display *display, sl_error *error) {
    const sl_display_options *options = &display->options;
    const sl_link *link = sl_display_first_link(display);
    bool direct = options->buffering == SL_BUFFERING_DIRECT;
    sl_format usual = direct && link ? link->screen->format : SL_FORMAT_XRGB8888;
    display->opened_format = options->format;
    sl_status status =
        sl_display_fit_picture(display, options->format ? options->format : usual, error);
    if (status || !link)
        return status;
    if (options->width && (link->transfer.offset.x < 0 || link->transfer.offset.y < 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "a canvas of %dx%d does not fit on the %dx%d screen; make it smaller, "
                            "or choose a larger mode",
                            options->width, options->height, link->screen->mode.width,
                            link->screen->mode.height);
    const char *obstacle = direct ? sl_display_direct_obstacle(display) : NULL;
    if (obstacle)
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "direct buffering cannot %s; use shadow buffering", obstacle);
    return SL_OK;
}

static sl_status start(sl_display *display, sl_error *error) {
    sl_status status = split_name(display, display->options.name, error);
    display->options.name = NULL;
    if (!status && is_on_console(display))
        status = sl_session_join(display, error);
    status = status ? status : sl_display_open_descriptor(display, error);
    status = status ? status : wait_for_outputs(display, error);
    if (status)
        return status;
    sl_display_add_mirrors(display);
    if ((status = make_picture(display, error)))
        return status;
    if (display->session && (status = sl_console_take(&display->session->console, error)))
        return status;
    if (!sl_display_watch(display))
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "cannot watch the display's devices; raise fs.epoll.max_user_watches");

    sl_display_refresh_info(display);
    display->event_count = 0;
    if (display->info.kind == SL_DISPLAY_MEMORY && !sl_context_clock_is_virtual(display->context))
        sl_context_set_virtual_time(display->context, 0);
    display->last_active = sl_context_now(display->context);
    display->urgent = display->session != NULL;
    sl_display_schedule(display);
    return SL_OK;
}

sl_display *sl_display_open(sl_context *context, const sl_display_options *options,
                            sl_error *error) {
    sl_display_options chosen;
    if (sl_display_read_options(&chosen, options, error))
        return NULL;
    sl_display *display = SL_NEW(context, sl_display);
    if (!display) {
        sl_error_no_memory(error);
        return NULL;
    }
    display->context = context;
    display->options = chosen;
    display->epoll = display->timer = -1;
    display->hotplug = (sl_hotplug){-1, -1};
    display->timer_at = display->reconnect_at = SL_FOREVER;
    sl_cursor_init(display);

    sl_error reason;
    sl_status status = start(display, &reason);
    if (!status)
        return display;
    sl_display_close(display);
    sl_error_set(error, status == SL_ERROR_MISMATCH ? SL_ERROR_NOT_FOUND : status, "%s",
                 reason.message);
    return NULL;
}

void sl_display_close(sl_display *display) {
    if (!display)
        return;
    while (display->overlays)
        sl_overlay_destroy(display->overlays);
    display->direct = false; /* Nobody needs the picture saved. */
    sl_display_close_outputs(display);
    sl_session_leave(display);
    sl_display_close_descriptor(display);
    sl_canvas_destroy(display->canvas);
    sl_surface_destroy(display->picture);
    sl_surface_destroy(display->shadow);
    sl_surface_destroy(display->band);
    sl_surface_destroy(display->cursor.custom);
    sl_context_free(display->context, display);
}
