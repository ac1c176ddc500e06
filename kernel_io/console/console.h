/*
 * The console that all displays of a context share: a VT that we control, a seat that a manager
 * controls for us, or a VT that we can only watch.
 */
#ifndef SL_KERNEL_IO_CONSOLE_CONSOLE_H
#define SL_KERNEL_IO_CONSOLE_CONSOLE_H

#include <scanlight/console.h>

#include "kernel_io/console/guardian.h"

typedef struct sl_console {
    sl_context *context;
    bool guarded;
    void (*leave)(void *data);  /* Must close every screen: another session is about to draw. */
    void (*notice)(void *data); /* Asks for sl_console_dispatch() soon. */
    void *data;

    bool taken;
    sl_console_access access;
    int descriptor; /* Has `events` when sl_console_dispatch() has work; -1 for none. */
    uint32_t events;
    bool away;
    bool locked, muted;
    int came_from; /* The VT that was active before we switched to ours, or 0. */
    sl_vt vt;
    sl_guardian guardian;
    struct sl_seat *seat;
} sl_console;

/* Fills in what the caller's initializer leaves out. Nothing is touched yet. */
void sl_console_init(sl_console *console);

/* Joins a seat if `use` says so. This comes before any device is opened. */
sl_status sl_console_join_seat(sl_console *console, sl_seat_use use, sl_error *error);

/* If the process belongs to a VT that is not the active one, switches to it and returns true. */
bool sl_console_come_forward(sl_console *console);

/* Stops the VT from drawing and starts to follow switches. A second call does nothing. */
sl_status sl_console_take(sl_console *console, sl_error *error);

/* Gives everything back. The screens must be closed. */
void sl_console_finish(sl_console *console);

/* Answers switches and updates `away`. It may replace `descriptor`. */
sl_status sl_console_dispatch(sl_console *console, sl_error *error);

bool sl_console_mute(sl_console *console, bool muted);
sl_status sl_console_switch(sl_console *console, int number, sl_error *error);

#endif
