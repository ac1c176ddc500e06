/* Reading the text of a recording; docs/testing.md describes the format. */
#ifndef SL_APP_TESTING_RECORDING_H
#define SL_APP_TESTING_RECORDING_H

#include <scanlight/display.h>

/* A place in the text, and what the lines so far have said. Start as `{.cursor = text}`. */
typedef struct sl_recording {
    const char *cursor;
    int line;
    bool has_magic;
    bool is_cut; /* The last line has no end, and was left out. */
    sl_mode size;
    sl_format format;
    sl_rotation rotation;
    sl_time start;
} sl_recording;

/* Reads up to the next event, and gives SL_EVENT_QUIT at the end. An error is about `line`. */
sl_status sl_recording_next(sl_recording *recording, sl_event *event, sl_error *error);

#endif
