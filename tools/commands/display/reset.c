/* scanlight reset: mends a console that a program left unusable. */
#include <scanlight/console.h>

#include "tools/command.h"

static sl_status run(struct invocation *call, sl_error *error) {
    int number = 0;
    sl_status status = call->argument_count ? parse_int(call->arguments[0], "the console's number",
                                                        1, SL_MAX_CONSOLE, &number, error)
                                            : SL_OK;
    return status ? status : sl_console_reset(call->context, number, error);
}

const struct command command_reset = {
    .name = "reset",
    .usage = "[CONSOLE]",
    .summary = "Restore a console that a program left unusable",
    .most_arguments = 1,
    .run = run,
};
