/* The rounds of the loop, and the way of each event through recorder and filters to its taker. */
#include <poll.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "app/loop/app.h"
#include "app/testing/control.h"
#include "app/testing/player.h"
#include "app/testing/recorder.h"
#include "base/context.h"
#include "base/numeric.h"

void sl_app_add_filter(sl_app *app, sl_event_filter *filter) {
    filter->next = app->filters;
    app->filters = filter;
}

void sl_app_remove_filter(sl_app *app, sl_event_filter *filter) {
    if (app->next_filter == filter)
        app->next_filter = filter->next;
    for (sl_event_filter **link = &app->filters; *link; link = &(*link)->next)
        if (*link == filter) {
            *link = filter->next;
            return;
        }
}

sl_event_filter *sl_app_find_filter(const sl_app *app, bool (*see)(void *data, sl_event *event)) {
    sl_event_filter *filter = app->filters;
    while (filter && filter->see != see)
        filter = filter->next;
    return filter;
}

void sl_app_ask_to_settle(sl_app *app) {
    sl_app_rethink(app);
}

static void settle_filters(sl_app *app) {
    for (sl_event_filter *filter = app->filters; filter; filter = filter->next)
        if (filter->settle)
            filter->settle(filter->data);
}

static bool passes_filters(sl_app *app, sl_event *event) {
    for (sl_event_filter *filter = app->filters; filter; filter = app->next_filter) {
        app->next_filter = filter->next;
        if (filter->see(filter->data, event))
            return false;
    }
    return true;
}

static void gather(sl_app *app) {
    eventfd_t rings;
    eventfd_read(app->doorbell, &rings);
    sl_app_check_alarm(app);
    sl_app_gather_gestures(app);
    sl_app_gather_devices(app);
    if (app->control)
        sl_control_serve(app);
    if (atomic_exchange(&app->wake_asked, false))
        sl_app_enqueue(app, &(sl_event){.type = SL_EVENT_WAKE, .time = sl_app_now(app)});
    sl_app_gather_timers(app);
    sl_app_gather_watches(app);
}

static sl_time next_due(sl_app *app) {
    if (app->events.taken < app->events.events.count || sl_app_watch_is_always_ready(app) ||
        (app->control && sl_control_has_work(app)))
        return sl_app_now(app);
    sl_time timer = sl_app_next_timer(app), turn = sl_app_next_turn(app);
    sl_time long_press = sl_gestures_deadline(&app->gestures);
    sl_time deadline = SL_MIN(app->deadline, app->wait_deadline);
    return SL_MIN(SL_MIN(timer, turn), SL_MIN(long_press, deadline));
}

/* The next event of this round; false at its end. */
static bool next_live_event(sl_app *app, sl_event *event) {
    if (app->phase == SL_APP_ASLEEP) {
        app->phase = SL_APP_HANDING_OUT;
        gather(app);
    }
    if (app->ended)
        return false;
    if (app->phase == SL_APP_HANDING_OUT) {
        if (sl_event_fifo_pop(&app->events, event))
            return true;
        app->phase = SL_APP_TURN_TAKEN;
        if (sl_app_take_turn(app, event))
            return true;
    }
    if (sl_app_now(app) >= app->deadline)
        sl_app_end(app, SL_ERROR_TIMEOUT, "timed out");
    app->phase = SL_APP_ASLEEP;
    sl_app_set_alarm(app, next_due(app));
    return false;
}

/* The same from whichever source, with the time held for a recording or a replay. */
static bool next_event(sl_app *app, sl_event *event) {
    if (app->player) {
        settle_filters(app); /* The player may sleep before its next event. */
        return sl_player_next(app, event);
    }
    if (!app->recorder)
        return next_live_event(app, event);
    sl_context_release_time(app->context);
    bool found = next_live_event(app, event);
    sl_recorder_hold_time(app, found ? event->time : sl_app_now(app));
    if (found)
        sl_recorder_write(app, event);
    return found;
}

static void tell_end(sl_app *app, sl_event *event) {
    const sl_event quit = {.type = SL_EVENT_QUIT, .time = sl_app_now(app)};
    *event = quit;
    if (app->end_told)
        return;
    app->end_told = true;
    if (app->recorder)
        sl_recorder_write(app, event);
    if (app->owes_interrupt)
        kill(getpid(), SIGINT);
    app->owes_interrupt = false;
    if (app->on_end)
        app->on_end(app->on_end_data);
    for (sl_event_filter *filter = app->filters; filter; filter = app->next_filter) {
        app->next_filter = filter->next;
        filter->see(filter->data, event);
        *event = quit;
    }
}

/* Gives an event, SL_EVENT_QUIT if the loop is over, or SL_EVENT_NONE at the end of a round. */
static void step(sl_app *app, sl_event *event) {
    for (;;) {
        if (app->quit_asked)
            sl_app_end(app, SL_OK, "");
        if (app->ended || !(sl_event_fifo_pop(&app->derived, event) || next_event(app, event)))
            break;
        sl_app_move_cursor(app, event);
        sl_app_count_devices(app, event);
        if (event->type == SL_EVENT_FRAME)
            settle_filters(app);
        if (passes_filters(app, event))
            return;
    }
    settle_filters(app);
    if (app->ended)
        tell_end(app, event);
    else
        *event = (sl_event){.type = SL_EVENT_NONE, .time = sl_app_now(app)};
}

/* A program may act on finding nothing, so a replay has to find nothing at the same points. */
static void record_idleness(sl_app *app, const sl_event *none) {
    if (app->recorder)
        sl_recorder_write(app, none);
}

int sl_app_descriptor(const sl_app *app) {
    return app->epoll;
}

bool sl_app_dispatch(sl_app *app, sl_event *event) {
    bool end_told = app->end_told;
    step(app, event);
    if (event->type == SL_EVENT_NONE)
        record_idleness(app, event);
    return event->type != SL_EVENT_NONE && !end_told;
}

bool sl_app_wait_until(sl_app *app, sl_time deadline, sl_event *event) {
    app->wait_deadline = deadline;
    app->is_waiting = true;
    /* A round that has begun may have missed what came since, so a whole one has to follow. */
    for (bool whole_round = app->phase == SL_APP_ASLEEP;; whole_round = true) {
        step(app, event);
        if (event->type != SL_EVENT_NONE)
            break;
        if (event->time >= deadline && (whole_round || app->player)) {
            record_idleness(app, event);
            break;
        }
        if (!app->player)
            poll(&(struct pollfd){.fd = app->epoll, .events = POLLIN}, 1, -1);
    }
    app->wait_deadline = SL_FOREVER;
    app->is_waiting = false;
    return event->type != SL_EVENT_QUIT;
}

bool sl_app_wait(sl_app *app, sl_event *event) {
    return sl_app_wait_until(app, SL_FOREVER, event);
}
