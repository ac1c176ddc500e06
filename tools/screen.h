/* The life of a command's screen, from the common options to the saved last frame. */
#ifndef TOOLS_SCREEN_H
#define TOOLS_SCREEN_H

#include "tools/command.h"

/* Before the command runs, so that a mistake shows at once and touches nothing. */
sl_status screen_check_options(struct invocation *call, sl_error *error);

/* Saves the last frame and closes the app, if there is one. Returns the command's final status. */
sl_status screen_finish(struct invocation *call, sl_status status, sl_error *error);

#endif
