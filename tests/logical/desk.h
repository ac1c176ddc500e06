/* An app on a memory display of 640 by 480, and a user made of posted events. */
#ifndef TESTS_LOGICAL_DESK_H
#define TESTS_LOGICAL_DESK_H

#include <scanlight/canvas.h>
#include <scanlight/display.h>
#include <scanlight/logical.h>

#include "tests/support/support.h"

#define PICTURE_COLOR SL_RGB(40, 90, 60)
#define ACCENT SL_RGB(255, 0, 255)

extern sl_app *app;

/* Opens it with PICTURE_COLOR all over. Closing it destroys the test's devices. */
void desk_open(void);
void desk_close(void);

/* Posts events in their text form, with ";" between. */
void post(const char *lines);
void post_keys(const char *names); /* Presses, with spaces between. */
void post_click(double x, double y);

/* Puts a new device into a mode, and returns it. */
sl_logical *in_mode(sl_logical *device, sl_logical_mode mode);

/* Requests it, which must succeed within a minute of the virtual clock. */
sl_answer ask(sl_logical *device);

/* Runs the loop until it is idle, and keeps what the application got. */
void drain(void);
extern sl_answer answers[64];
extern int answer_count, counts[SL_EVENT_ANSWER];

/* How many pixels of the screen, echoes included, have this color inside `rect`. */
int count_shown(sl_color color, sl_rect rect);
#define SCREEN ((sl_rect){0, 0, 640, 480})

#endif
