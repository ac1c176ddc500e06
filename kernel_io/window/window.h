/* A display in a window on a desktop, with its input. */
#ifndef SL_KERNEL_IO_WINDOW_H
#define SL_KERNEL_IO_WINDOW_H

#include "kernel_io/backend.h"

extern const sl_backend sl_window_backend;

/*
 * Takes the oldest key, text or pointer event of a display that is a window, after its dispatch.
 * The close button gives SL_EVENT_QUIT. False on any other display.
 */
bool sl_window_next_event(sl_display *display, sl_event *event);

#endif
