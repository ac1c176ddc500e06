/* Screens come and go: with the console, with monitors, with whole devices. The picture stays. */
#include <stdio.h>
#include <string.h>

#include "kernel_io/display/display.h"

#define FIRST_RETRY (50 * SL_MILLISECOND)
#define SLOWEST_RETRY SL_SECOND
#define RETRIES_FOR_AN_ABSENT_SCREEN 4

sl_screen *sl_display_screen(const sl_display *display) {
    return display->outputs[0].link.screen;
}

static sl_screen_request make_request(sl_display *display, const sl_output *output) {
    const sl_display_options *options = &display->options;
    sl_screen_request request = {
        .mode = options->mode,
        .preferred_format = options->format,
        .forced_format = options->device_format,
        .direct = options->buffering == SL_BUFFERING_DIRECT,
        .reopening = display->picture || !*output->wanted,
        .is_extra = !*output->wanted,
        .console = display->session ? &display->session->console : NULL,
    };
    if (options->software_palette && sl_format_is_indexed(options->format))
        request.preferred_format = SL_FORMAT_XRGB8888;

    /* A mirror looks best in the mode of the first screen. */
    const sl_link *first = &display->outputs[0].link;
    if (output != display->outputs && sl_link_is_live(first) && !request.mode.width) {
        request.mode = (sl_mode){first->screen->mode.width, first->screen->mode.height, 0};
        request.reopening = true;
    }
    return request;
}

/* The old screen, if any, closes only once the new one is open: it keeps the device ours. */
sl_status sl_output_open(sl_display *display, sl_output *output, const char *name,
                         sl_error *error) {
    sl_error reason;
    sl_screen *screen =
        sl_screen_open(display->context, name, make_request(display, output), &reason);
    if (!screen)
        return sl_error_set(error, reason.status, "%s", reason.message);
    sl_surface *page = sl_surface_create(display->context, 1, 1, screen->format, &reason);
    if (!page) {
        screen->backend->close(screen);
        return sl_error_set(error, reason.status, "%s", reason.message);
    }
    page->width = screen->mode.width;
    page->height = screen->mode.height;
    page->stride = screen->stride;
    page->pixels = screen->pages[screen->visible_page];
    sl_output_close(display, output);
    output->link = (sl_link){.screen = screen, .page = page};

    /* A frame buffer that "auto" found is a stopgap, which a DRM driver may replace. */
    if (!*output->home && (screen->backend->kind != SL_DISPLAY_FBDEV || strcmp(name, "auto") != 0))
        memcpy(output->home, screen->name, sizeof output->home);
    if (display->picture)
        sl_link_place(display, &output->link);
    sl_log(display->context, SL_LOG_INFO, "using %s (%s) at %dx%d",
           *screen->label ? screen->label : screen->name, screen->driver, screen->mode.width,
           screen->mode.height);
    return SL_OK;
}

void sl_output_close(sl_display *display, sl_output *output) {
    sl_link *link = &output->link;
    if (!link->screen)
        return;
    sl_display_leave_direct(display);
    sl_display_unwatch(display);
    link->screen->backend->close(link->screen);
    sl_surface_destroy(link->page);
    sl_context_free(display->context, link->plane_pixels);
    *link = (sl_link){0};
    sl_display_watch(display);
}

static void forget_lost_mirrors(sl_display *display) {
    for (int i = display->output_count - 1; i > 0; i--) {
        sl_output *output = &display->outputs[i];
        if (!*output->wanted && !sl_link_is_live(&output->link)) {
            sl_output_close(display, output);
            *output = display->outputs[--display->output_count];
        }
    }
}

void sl_display_close_outputs(sl_display *display) {
    for (int i = display->output_count - 1; i >= 0; i--)
        sl_output_close(display, &display->outputs[i]);
    forget_lost_mirrors(display);
}

void sl_display_add_mirrors(sl_display *display) {
    const sl_link *first = sl_display_first_link(display);
    if (!display->options.mirror || !first || first->screen->backend->kind != SL_DISPLAY_DRM)
        return;
    while (display->output_count < SL_MAX_MIRRORS) {
        sl_output *output = &display->outputs[display->output_count];
        *output = (sl_output){0};
        if (sl_output_open(display, output, "drm", NULL))
            return;
        display->output_count++;
    }
}

static void reconnect_soon(sl_display *display) {
    display->reconnect_at = 0;
    display->reconnect_attempts = 0;
}

void sl_display_probe(sl_display *display) {
    for (int i = 0; i < display->output_count; i++) {
        sl_screen *screen = display->outputs[i].link.screen;
        if (screen && screen->backend->probe)
            screen->backend->probe(screen);
    }
    sl_display_notice_losses(display);
    sl_display_refresh_info(display); /* A monitor that was swapped is first reported gone. */
    reconnect_soon(display);
}

void sl_display_notice_losses(sl_display *display) {
    for (int i = 0; i < display->output_count; i++) {
        sl_link *link = &display->outputs[i].link;
        if (link->screen && link->screen->outdated) {
            sl_output_close(display, &display->outputs[i]);
            reconnect_soon(display);
        } else if (link->screen && link->screen->needs_frame) {
            link->screen->needs_frame = false;
            sl_link_place(display, link);
            link->all_untold = link->table_untold = true;
        }
    }
}

/* An absent screen announces its return. One that is busy or unreadable does not. */
static void note_failure(sl_display *display, const sl_error *reason, bool *worth_retrying) {
    bool absent = reason->status == SL_ERROR_NOT_FOUND || reason->status == SL_ERROR_MISMATCH;
    if (!absent || display->hotplug.uevents < 0 ||
        display->reconnect_attempts < RETRIES_FOR_AN_ABSENT_SCREEN)
        *worth_retrying = true;
    if (display->reconnect_attempts == 0)
        sl_log(display->context, SL_LOG_INFO, "waiting for the screen: %s", reason->message);
}

/* Gives every output the screen that it first had, if that is there. */
static void return_home(sl_display *display, bool *worth_retrying) {
    for (int i = 0; i < display->output_count; i++) {
        sl_output *output = &display->outputs[i];
        bool live = sl_link_is_live(&output->link);
        sl_error reason;
        if (!*output->wanted || !*output->home ||
            (live && (!output->link.screen->backend->on_console ||
                      !strcmp(output->link.screen->name, output->home))))
            continue;
        if (sl_output_open(display, output, output->home, &reason) && !live)
            note_failure(display, &reason, worth_retrying);
    }
}

static void adapt_picture(sl_display *display, bool *worth_retrying) {
    int width = display->picture->width, height = display->picture->height;
    if (sl_display_fit_picture(display, display->picture->format, NULL) ||
        !sl_display_watch(display))
        *worth_retrying = true;
    sl_display_refresh_info(display);
    if (width != display->picture->width || height != display->picture->height)
        sl_display_post(display, SL_EVENT_DISPLAY_RESIZED);
}

void sl_display_reconnect(sl_display *display) {
    display->reconnect_at = SL_FOREVER;
    if (display->session && display->session->console.away)
        return;
    forget_lost_mirrors(display);

    /* All go home first, so that a loose name like "drm" cannot take another display's monitor. */
    bool worth_retrying = false, ignored;
    sl_display *other = display->session ? display->session->displays : NULL;
    for (; other; other = other->next_in_session) {
        if (other != display && other->picture) {
            return_home(other, &ignored);
            adapt_picture(other, &ignored);
            sl_display_schedule(other);
        }
    }
    return_home(display, &worth_retrying);
    for (int i = 0; i < display->output_count; i++) {
        sl_output *output = &display->outputs[i];
        sl_error reason;
        if (!sl_link_is_live(&output->link) &&
            sl_output_open(display, output, output->wanted, &reason))
            note_failure(display, &reason, &worth_retrying);
    }
    sl_display_add_mirrors(display);
    adapt_picture(display, &worth_retrying);

    if (worth_retrying) {
        sl_time pause = FIRST_RETRY << display->reconnect_attempts;
        display->reconnect_attempts += pause < SLOWEST_RETRY;
        display->reconnect_at = sl_monotonic_now() + SL_MIN(pause, SLOWEST_RETRY);
    }
}
