/* The displays of a context share one console: they leave it and come back together. */
#include "base/error.h"
#include "base/memory.h"
#include "kernel_io/display/display.h"

static void *create_session(sl_context *context) {
    return SL_NEW(context, sl_session);
}

static const sl_cache_kind session_kind = {create_session, sl_context_free};

static void close_screens(void *data) {
    const sl_session *session = data;
    for (sl_display *display = session->displays; display; display = display->next_in_session) {
        sl_display_close_outputs(display);
        sl_display_unwatch(display);
        display->reconnect_at = 0; /* Counts even if the switch is called off. */
        display->reconnect_attempts = 0;
    }
}

static void notice_news(void *data) {
    sl_session *session = data;
    session->has_news = true;
    for (sl_display *display = session->displays; display; display = display->next_in_session)
        sl_display_wake(display);
}

sl_status sl_session_join(sl_display *display, sl_error *error) {
    sl_session *session = sl_context_cache(display->context, &session_kind);
    if (!session)
        return sl_error_no_memory(error);
    if (!session->displays) {
        *session = (sl_session){.console = {.context = display->context,
                                            .guarded = !display->options.no_guardian,
                                            .leave = close_screens,
                                            .notice = notice_news,
                                            .data = session}};
        sl_console_init(&session->console);
    } else if (session->console.away) {
        return sl_error_set(error, SL_ERROR_IN_USE,
                            "the console is switched away; open more displays once it is back");
    }
    display->session = session;
    display->next_in_session = session->displays;
    session->displays = display;
    return SL_OK;
}

void sl_session_leave(sl_display *display) {
    sl_session *session = display->session;
    if (!session)
        return;
    sl_display_unwatch(display);
    sl_display **place = &session->displays;
    while (*place != display)
        place = &(*place)->next_in_session;
    *place = display->next_in_session;
    if (!session->displays)
        sl_console_finish(&session->console);
}

void sl_session_dispatch(sl_session *session) {
    sl_display *display;
    for (display = session->displays; display; display = display->next_in_session)
        sl_display_unwatch(display);
    sl_error error;
    session->has_news = false;
    bool was_away = session->console.away;
    sl_status status = sl_console_dispatch(&session->console, &error);
    bool returned = was_away && !session->console.away;

    for (display = session->displays; display; display = display->next_in_session) {
        if (status)
            display->failure = error;
        if (returned || display->reconnect_at == 0)
            sl_display_reconnect(display);
    }
    for (display = session->displays; display; display = display->next_in_session) {
        sl_display_watch(display);
        sl_display_refresh_info(display);
        if (returned)
            sl_display_note_activity(display);
        display->urgent |= status != SL_OK;
        sl_display_schedule(display);
    }
}

sl_console_access sl_display_console_access(const sl_display *display) {
    return display->session ? display->session->console.access : SL_CONSOLE_NONE;
}

int sl_display_console_descriptor(const sl_display *display) {
    bool owned = sl_display_console_access(display) == SL_CONSOLE_OWNED;
    return owned ? display->session->console.vt.descriptor : -1;
}

bool sl_display_mute_console(sl_display *display, bool muted) {
    return !display->session || sl_console_mute(&display->session->console, muted);
}

void sl_display_lock_console(sl_display *display, bool locked) {
    if (display->session)
        display->session->console.locked = locked;
}

sl_status sl_display_switch_console(sl_display *display, int number, sl_error *error) {
    if (number < 1 || number > SL_MAX_CONSOLE)
        return sl_error_set(error, SL_ERROR_ARGUMENT, "there is no console %d; use 1 to %d", number,
                            SL_MAX_CONSOLE);
    return display->session ? sl_console_switch(&display->session->console, number, error) : SL_OK;
}
