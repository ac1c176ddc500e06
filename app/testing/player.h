/* Replays a recording: it alone gives the program its events and its time. */
#ifndef SL_APP_TESTING_PLAYER_H
#define SL_APP_TESTING_PLAYER_H

#include <scanlight/app.h>
#include <scanlight/display.h>

/* Checks the whole file, and changes `display` to give the canvas that it was made on. */
sl_status sl_player_open(sl_app *app, const char *path, sl_display_options *display,
                         sl_error *error);
void sl_player_start(sl_app *app);
void sl_player_close(sl_app *app);

/* False where the program found no event, and at the end, which ends the loop. */
bool sl_player_next(sl_app *app, sl_event *event);

#endif
