/* A seat from seatd or logind. While it is open, cards and input devices are opened through it. */
#ifndef SL_KERNEL_IO_CONSOLE_SEAT_H
#define SL_KERNEL_IO_CONSOLE_SEAT_H

#include "kernel_io/console/console.h"

typedef struct sl_seat sl_seat;

/* Whether there is a manager to ask. */
bool sl_seat_is_offered(void);

/* Waits until the seat is ours, and sets the console's `seat` and `descriptor`. */
sl_status sl_seat_open(sl_console *console, sl_error *error);
void sl_seat_close(sl_console *console);

sl_status sl_seat_dispatch(sl_console *console, sl_error *error);
sl_status sl_seat_switch(sl_console *console, int number, sl_error *error);

#endif
