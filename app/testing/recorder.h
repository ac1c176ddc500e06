/* Writes every event that a program takes, with its time, so that player.h can hand it out again.
 */
#ifndef SL_APP_TESTING_RECORDER_H
#define SL_APP_TESTING_RECORDER_H

#include <scanlight/app.h>

#define SL_RECORDING_MAGIC "scanlight-recording"
#define SL_RECORDING_VERSION 1

/* Starts the file, and holds the app's clock. */
sl_status sl_recorder_open(sl_app *app, const char *path, sl_error *error);
void sl_recorder_close(sl_app *app);

/* Holds the clock at `time`, or where it was last held if that is later. */
void sl_recorder_hold_time(sl_app *app, sl_time time);

/* A failure ends the recording with a warning, and the program goes on. */
void sl_recorder_write(sl_app *app, const sl_event *event);

#endif
