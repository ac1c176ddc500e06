/* What the commands that ask the user something have in common. */
#ifndef TOOLS_COMMANDS_INPUT_PROMPT_H
#define TOOLS_COMMANDS_INPUT_PROMPT_H

#include <scanlight/logical.h>

#include "tools/command.h"

/* clang-format off */
#define PROMPT_OPTIONS                                                       \
    {"area", "X,Y,W,H", "Where on the screen; by default in the middle"},    \
    {"font", "FILE-OR-NAME", "The font"},                                    \
    {"size", "PIXELS", "The size of the text, and with it of all the rest"}, \
    {"background", "COLOR", "The color of the panel"},                       \
    {"foreground", "COLOR", "The color of the text"},                        \
    {"accent", "COLOR", "The color of highlights"},                          \
    {"no-cancel", NULL, "Offer no way to back out"}
/* clang-format on */

/* Adds those options to `options`, and opens the screen. */
sl_app *prompt_open(struct invocation *call, sl_logical_options *options, sl_error *error);

/* Requests `device`. If that is NULL, `error` already says why. */
sl_status prompt_request(sl_logical *device, sl_answer *answer, sl_error *error);

void prompt_close(sl_logical *device, const sl_logical_options *options);

#endif
