/* What `scanlight info` found, for its two ways of printing it. */
#ifndef TOOLS_COMMANDS_DISPLAY_INFO_H
#define TOOLS_COMMANDS_DISPLAY_INFO_H

#include <scanlight/display.h>
#include <scanlight/input.h>

struct findings {
    sl_context *context;
    sl_display_list *displays;
    sl_input *input; /* NULL, with the reason below, if no device can be listed. */
    sl_error input_problem;
};

enum {
    FORMAT_TEXT_SIZE = 64
};

/* A format's name or, for one that has none, its layout. */
const char *format_text(sl_format format, char text[FORMAT_TEXT_SIZE]);

static inline int rotation_degrees(sl_rotation rotation) {
    return 90 * ((int)rotation - SL_ROTATION_0);
}

void print_findings_as_json(const struct findings *found);

#endif
