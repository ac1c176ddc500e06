/* Taking a command line apart, and describing it in the help. */
#ifndef TOOLS_OPTIONS_H
#define TOOLS_OPTIONS_H

#include "tools/command.h"

struct given_option {
    const char *name, *value;
};

/* Those of every command that uses the screen; ends with a NULL name. */
extern const struct command_option screen_options[];

/* Sorts the words after the subcommand's name into `call`, whose command and context are set. */
sl_status options_parse(struct invocation *call, int count, char **words, sl_error *error);
void options_finish(struct invocation *call);

bool command_owns_option(const struct command *command, const char *name);
void print_command_help(const struct command *command);

#endif
