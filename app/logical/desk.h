/* The logical devices of one app: who gets which event, and whose echo is up. */
#ifndef SL_APP_LOGICAL_DESK_H
#define SL_APP_LOGICAL_DESK_H

#include "app/logical/device.h"
#include "app/loop/hooks.h"

typedef struct sl_desk {
    sl_app *app;
    sl_event_filter filter;
    sl_logical *devices; /* The one activated last comes first, as its echo lies on top. */
    sl_logical *focus;   /* Gets the keys. */
    sl_logical *holder;  /* Got the press that is going on. */
    sl_logical *modal;   /* Is being requested, and alone gets anything. */
    sl_vec2 pressed_at;
    bool press_taken; /* So its gestures are not the application's either. */
    bool answered;    /* By the event at hand. */
    sl_answer answer;
    sl_signal_state signals;
} sl_desk;

/* Adds the device to the app's desk, which is made for the first and lasts with the app. */
sl_status sl_desk_join(sl_app *app, sl_logical *device, sl_error *error);
void sl_desk_leave(sl_logical *device);

sl_status sl_desk_activate(sl_logical *device, sl_error *error);

/* `accepted` is for a recording, which learns no more than that of hidden input. */
void sl_desk_deactivate(sl_logical *device, bool accepted);

#endif
