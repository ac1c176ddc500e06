/*
 * One descriptor for all that can happen to a display. Its timer is armed only for something that
 * is really due, so a still picture causes no wake-ups.
 */
#include <errno.h>
#include <poll.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "base/error.h"
#include "kernel_io/display/display.h"

static bool add_watch(const sl_display *display, int descriptor, uint32_t events) {
    struct epoll_event interest = {.events = events, .data.fd = descriptor};
    return descriptor < 0 || !epoll_ctl(display->epoll, EPOLL_CTL_ADD, descriptor, &interest) ||
           errno == EEXIST; /* Screens on one card share a descriptor. */
}

sl_status sl_display_open_descriptor(sl_display *display, sl_error *error) {
    display->epoll = epoll_create1(EPOLL_CLOEXEC);
    if (display->epoll >= 0)
        display->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    if (display->timer >= 0 && display->session) {
        sl_hotplug_init(&display->hotplug);
        if (display->hotplug.uevents < 0)
            sl_log(display->context, SL_LOG_WARNING,
                   "cannot listen for hotplug events; allow the service to use AF_NETLINK");
    }
    if (display->timer < 0 || !add_watch(display, display->timer, EPOLLIN) ||
        !add_watch(display, display->hotplug.uevents, EPOLLIN) ||
        !add_watch(display, display->hotplug.resumes, EPOLLIN))
        return sl_error_from_errno(error, errno, "cannot make the display's descriptor");
    return SL_OK;
}

void sl_display_close_descriptor(sl_display *display) {
    sl_hotplug_finish(&display->hotplug);
    if (display->timer >= 0)
        close(display->timer);
    if (display->epoll >= 0)
        close(display->epoll);
}

int sl_display_descriptor(const sl_display *display) {
    return display->epoll;
}

/* Closing would not end a watch while a seat manager or a child shares the file. */
void sl_display_unwatch(sl_display *display) {
    while (display->watched_count)
        epoll_ctl(display->epoll, EPOLL_CTL_DEL, display->watched[--display->watched_count], NULL);
}

static bool watch(sl_display *display, int descriptor, uint32_t events) {
    if (descriptor >= 0)
        display->watched[display->watched_count++] = descriptor;
    return add_watch(display, descriptor, events);
}

bool sl_display_watch(sl_display *display) {
    bool watching = true;
    sl_display_unwatch(display);
    for (int i = 0; i < display->output_count; i++) {
        const sl_screen *screen = display->outputs[i].link.screen;
        if (screen && screen->descriptor > 0)
            watching &= watch(display, screen->descriptor, EPOLLIN);
    }
    if (display->session)
        watching &=
            watch(display, display->session->console.descriptor, display->session->console.events);
    return watching;
}

static void set_timer(sl_display *display, sl_time time) {
    if (time == display->timer_at)
        return;
    display->timer_at = time;
    struct itimerspec setting = {0};
    if (time != SL_FOREVER) {
        time = SL_CLAMP(time, 1, INT32_MAX * SL_SECOND); /* Zero would disarm it. */
        setting.it_value = (struct timespec){time / SL_SECOND, time % SL_SECOND};
    }
    timerfd_settime(display->timer, TFD_TIMER_ABSTIME, &setting, NULL);
}

void sl_display_sleep_until(sl_display *display, sl_time time) {
    set_timer(display, time);
    poll(&(struct pollfd){.fd = display->epoll, .events = POLLIN}, 1, -1);
}

/* When what is unshown may go out between the application's frames. */
static sl_time flush_time(sl_display *display) {
    sl_time time = SL_FOREVER;
    SL_FOR_EACH_LINK (link, display)
        if (!display->in_frame && !link->awaiting_flip && sl_link_has_work(display, link))
            time =
                SL_MIN(time, SL_MAX(link->next_attempt, SL_MAX(display->due, display->turn_ends)));
    return time;
}

static sl_time next_wake(sl_display *display) {
    if (display->urgent || display->cursor.changed)
        return 0;
    sl_time time = flush_time(display);
    time = SL_MIN(time, display->reconnect_at);
    SL_FOR_EACH_LINK (link, display)
        if (link->awaiting_flip)
            time = SL_MIN(time, link->screen->flip_pending ? link->flip_deadline : 0);
    if (display->wants_ready && sl_display_turn_has_come(display, SL_FOREVER))
        time = SL_MIN(time, display->due);

    sl_time idle = sl_display_idle_deadline(display);
    if (idle != SL_FOREVER) {
        sl_time left = idle - sl_context_now(display->context);
        if (left <= 0)
            return 0;
        if (display->info.kind != SL_DISPLAY_MEMORY)
            time = SL_MIN(time, sl_time_after(sl_monotonic_now(), left));
    }
    return time;
}

void sl_display_schedule(sl_display *display) {
    if (display->picture)
        set_timer(display, next_wake(display));
}

void sl_display_wake(sl_display *display) {
    display->urgent = true;
    sl_display_schedule(display);
}

/* One read may complete the flips of other displays on the same card. */
static void dispatch_screens(sl_display *display, int descriptor) {
    for (int i = 0; i < display->output_count; i++) {
        sl_screen *screen = display->outputs[i].link.screen;
        if (screen && screen->descriptor == descriptor && screen->backend->dispatch) {
            screen->backend->dispatch(screen);
            display->urgent |= !screen->backend->on_console; /* A window has input waiting. */
            break;
        }
    }
    sl_display *other = display->session ? display->session->displays : NULL;
    for (; other; other = other->next_in_session)
        if (other != display)
            sl_display_schedule(other);
}

static void repaint_after_sleep(sl_display *display) {
    sl_display_probe(display);
    SL_FOR_EACH_LINK (link, display) {
        sl_link_damage_all(display, link);
        link->table_untold = true;
    }
}

void sl_display_pump(sl_display *display) {
    struct epoll_event ready[SL_MAX_MIRRORS + 4];
    int count = epoll_wait(display->epoll, ready, SL_COUNT(ready), 0);
    sl_session *session = display->session;
    for (int i = 0; i < count; i++) {
        int descriptor = ready[i].data.fd;
        if (descriptor == display->timer) {
            set_timer(display, SL_FOREVER);
        } else if (descriptor == display->hotplug.uevents) {
            if (sl_hotplug_read_uevents(&display->hotplug))
                sl_display_probe(display);
        } else if (descriptor == display->hotplug.resumes) {
            if (sl_hotplug_read_resumes(&display->hotplug))
                repaint_after_sleep(display);
        } else if (session && descriptor == session->console.descriptor) {
            session->has_news = true;
        } else {
            dispatch_screens(display, descriptor);
        }
    }
    if (session && session->has_news)
        sl_session_dispatch(session);
    sl_display_notice_losses(display);
    sl_display_notice_flips(display);
    if (display->reconnect_at != SL_FOREVER && sl_monotonic_now() >= display->reconnect_at)
        sl_display_reconnect(display);
}

sl_status sl_display_dispatch(sl_display *display, sl_error *error) {
    sl_display_pump(display);
    sl_display_check_idle(display);
    if (display->cursor.changed) {
        display->cursor.changed = false;
        SL_FOR_EACH_LINK (link, display)
            sl_cursor_update(display, link);
        sl_display_refresh_info(display);
    }

    /* A moving cursor must not take every turn from an application that waits for one. */
    sl_time now = sl_monotonic_now();
    if (display->wants_ready && sl_display_turn_has_come(display, now)) {
        display->wants_ready = false;
        if (display->info.kind != SL_DISPLAY_MEMORY)
            display->turn_ends = now + display->timing.period;
    }
    sl_status status = now >= flush_time(display) ? sl_display_flush(display, error) : SL_OK;
    display->urgent = display->session && display->session->has_news;
    sl_display_schedule(display);
    return status ? status : sl_display_take_failure(display, error);
}
