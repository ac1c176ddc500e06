/* What the logical devices and the scanlight command need of the loop, beyond its public calls. */
#ifndef SL_APP_LOOP_HOOKS_H
#define SL_APP_LOOP_HOOKS_H

#include <scanlight/app.h>

/*
 * Sees every event before the application does, newest filter first. Its owner keeps the struct
 * alive until it is removed, which `see` itself may do.
 */
typedef struct sl_event_filter {
    bool (*see)(void *data, sl_event *event); /* True swallows the event. May change it. */
    void (*orphan)(void *data); /* The app closes with the filter in place. Optional. */
    void *data;
    void (*settle)(void *data); /* A burst of events is over, so draw now. Optional. */
    struct sl_event_filter *next;
} sl_event_filter;

void sl_app_add_filter(sl_app *app, sl_event_filter *filter);
void sl_app_remove_filter(sl_app *app, sl_event_filter *filter);
sl_event_filter *sl_app_find_filter(const sl_app *app, bool (*see)(void *data, sl_event *event));

/* Makes sure that `settle` is called soon, even if no event comes. */
void sl_app_ask_to_settle(sl_app *app);

/* These two follow the events handed out, and not the devices, so that a replay agrees. */
unsigned sl_app_device_kinds(const sl_app *app);
sl_vec2 sl_app_pointer(const sl_app *app);

/* Moves the pointer and its cursor to a place on the first display, with no event. */
void sl_app_set_pointer(sl_app *app, sl_vec2 position);

/*
 * Queues an event that the library derived from others, such as one that was set aside. It comes
 * before any further input and is not recorded, since a replay derives it again. Filters see it.
 */
sl_status sl_app_post_derived(sl_app *app, const sl_event *event, sl_error *error);

/* An id for sl_app_start_timer() that no other timer has. */
int sl_app_new_timer_id(sl_app *app);

/* The cursor shows while any holder wants it, as an active locator does, or once a mouse moves. */
void sl_app_hold_cursor(sl_app *app, bool hold);

/*
 * Between these, no input reaches a recording: taps on an on-screen keyboard tell as much as keys.
 * The recording gets an Enter or, if not `accepted`, an Escape instead.
 */
void sl_app_begin_secret(sl_app *app);
void sl_app_end_secret(sl_app *app, bool accepted);

/* Ends the loop with SL_ERROR_TIMEOUT at this time on the app's clock. */
void sl_app_set_deadline(sl_app *app, sl_time deadline);

/* Ends the loop with this failure, unless it has ended already. */
void sl_app_fail(sl_app *app, const sl_error *error);

/* Calls back as the loop ends, before any filter hears of it and takes its echo down. */
void sl_app_on_end(sl_app *app, void (*callback)(void *data), void *data);

/* Lets a loop that has ended run again, with no turn limit or deadline, as `kiosk` needs. */
void sl_app_restart(sl_app *app);

bool sl_app_is_locked(const sl_app *app);
void sl_app_set_locked(sl_app *app, bool locked);

#endif
