#include "app/loop/app.h"
#include "base/context.h"
#include "base/error.h"
#include "base/numeric.h"

/* Keeps the order, so that timers that are due together fire in the order they were started. */
static void remove_timer(sl_app *app, size_t index) {
    for (app->timers.count--; index < app->timers.count; index++)
        app->timers.items[index] = app->timers.items[index + 1];
}

void sl_app_stop_timer(sl_app *app, int id) {
    sl_app_drop_events(app, SL_EVENT_TIMER, id);
    for (size_t i = 0; i < app->timers.count; i++)
        if (app->timers.items[i].id == id) {
            remove_timer(app, i);
            sl_app_rethink(app);
            return;
        }
}

sl_status sl_app_start_timer(sl_app *app, int id, sl_time delay, sl_time interval,
                             sl_error *error) {
    if (interval < 0)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "timer %d has a negative interval; use 0 for a timer that fires once",
                            id);
    if (!SL_ARRAY_RESERVE(app->context, &app->timers, app->timers.count + 1))
        return sl_error_no_memory(error);
    sl_app_stop_timer(app, id);
    sl_time due = sl_time_after(sl_app_now(app), SL_MAX(delay, 0));
    app->timers.items[app->timers.count++] = (sl_app_timer){id, due, interval};
    sl_app_rethink(app);
    return SL_OK;
}

int sl_app_new_timer_id(sl_app *app) {
    app->last_timer_id = app->last_timer_id == INT_MIN ? -1 : app->last_timer_id - 1;
    return app->last_timer_id;
}

static const sl_app_timer *earliest_timer(const sl_app *app) {
    const sl_app_timer *earliest = NULL;
    for (size_t i = 0; i < app->timers.count; i++)
        if (!earliest || app->timers.items[i].due < earliest->due)
            earliest = &app->timers.items[i];
    return earliest;
}

sl_time sl_app_next_timer(const sl_app *app) {
    const sl_app_timer *earliest = earliest_timer(app);
    return earliest ? earliest->due : SL_FOREVER;
}

void sl_app_gather_timers(sl_app *app) {
    sl_time now = sl_app_now(app);
    for (const sl_app_timer *found;
         (found = earliest_timer(app)) && found->due <= now && found->due != SL_FOREVER;) {
        size_t index = (size_t)(found - app->timers.items);
        sl_app_timer *timer = &app->timers.items[index];
        sl_app_enqueue(app,
                       &(sl_event){.type = SL_EVENT_TIMER, .time = now, .timer.id = timer->id});
        if (timer->interval) /* Stays on its beat. */
            timer->due = sl_time_after(now, timer->interval - (now - timer->due) % timer->interval);
        else
            remove_timer(app, index);
    }
}
