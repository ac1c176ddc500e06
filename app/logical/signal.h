/* What an event means to a logical device, whichever physical device it came from. */
#ifndef SL_APP_LOGICAL_SIGNAL_H
#define SL_APP_LOGICAL_SIGNAL_H

#include <linux/input-event-codes.h>

#include <scanlight/event.h>

typedef enum sl_signal_type {
    SL_SIGNAL_NONE,
    SL_SIGNAL_HOVER, /* The pointer's signals, up to SL_SIGNAL_WHEEL, have a `position`. */
    SL_SIGNAL_PRESS,
    SL_SIGNAL_DRAG,
    SL_SIGNAL_RELEASE,
    SL_SIGNAL_SLIP, /* The press ends without a release. */
    SL_SIGNAL_WHEEL,
    SL_SIGNAL_ARROW, /* From keys, a hat or a stick. */
    SL_SIGNAL_PAGE,
    SL_SIGNAL_END, /* Home, or End. */
    SL_SIGNAL_TURN,
    SL_SIGNAL_TEXT,
    SL_SIGNAL_KEY, /* Any other key. */
    SL_SIGNAL_ACCEPT,
    SL_SIGNAL_CANCEL,
    SL_SIGNAL_TAB,
} sl_signal_type;

typedef struct sl_signal {
    sl_signal_type type;
    sl_vec2 position;
    bool by_finger;
    int dx, dy;       /* Right and down; a wheel, page, end, turn or tab has only `dy`. */
    sl_key_event key; /* If a key made it. */
    const char *text;
} sl_signal;

/* What it takes to make steps out of sticks and fine wheels. All zero is the start. */
typedef struct sl_signal_state {
    int leaning[ABS_HAT0Y + 1];
    double wheel;
} sl_signal_state;

/* A move is always SL_SIGNAL_HOVER here. `text` points into the event. */
sl_signal sl_signal_from_event(sl_signal_state *state, const sl_event *event);

#endif
