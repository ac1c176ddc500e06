/* From a command line to a subcommand, and from its result to a message and an exit status. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/numeric.h"
#include "tools/options.h"
#include "tools/screen.h"

#define ADDRESS_OF_COMMAND(name) &command_##name,
static const struct command *const commands[] = {EACH_COMMAND(ADDRESS_OF_COMMAND)};

static void print_overview(FILE *stream) {
    fputs("usage: scanlight COMMAND [OPTION...] [ARGUMENT...]\n\n"
          "Graphics and input on the Linux console.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < SL_COUNT(commands); i++)
        fprintf(stream, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    fputs("\n\"scanlight COMMAND --help\" lists the options of one.\n"
          "Exit status: 0 done, 1 canceled or different, 2 error, 3 timed out.\n",
          stream);
}

static const struct command *find_command(const char *name, sl_error *error) {
    for (size_t i = 0; i < SL_COUNT(commands); i++)
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
    if (name[0] == '-')
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "\"%s\" comes before the command; put options after it, as in \"scanlight "
                     "demo --display drm\"",
                     name);
    else
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "there is no command \"%s\"; \"scanlight --help\" lists them", name);
    return NULL;
}

static void print_log(void *verbose, sl_log_level level, const char *message) {
    if (level == SL_LOG_WARNING || verbose)
        fprintf(stderr, "scanlight: %s%s\n", level == SL_LOG_WARNING ? "warning: " : "", message);
}

static int report(sl_status status, sl_error *error) {
    if ((fflush(stdout) != 0 || ferror(stdout)) && (status == SL_OK || status == SL_ERROR_CANCELED))
        status = sl_error_from_errno(error, errno, "cannot write the result");
    clearerr(stdout);
    if (status && error->message[0])
        fprintf(stderr, "scanlight: %s\n", error->message);
    switch (status) {
    case SL_OK:
        return EXIT_DONE;
    case SL_ERROR_CANCELED:
        return EXIT_CANCELED;
    case SL_ERROR_TIMEOUT:
        return EXIT_TIMED_OUT;
    default:
        return EXIT_ERROR;
    }
}

static int run_parsed(struct invocation *call, int count, char **words, sl_error *error) {
    if (option_text(call, "help")) {
        print_command_help(call->command);
        return report(SL_OK, error);
    }
    int exit_status;
    if (call->command->uses_screen && !call->borrowed &&
        kiosk_forward(call, count, words, &exit_status))
        return exit_status;
    sl_status status = screen_check_options(call, error);
    if (!status)
        status = screen_finish(call, call->command->run(call, error), error);
    exit_status = report(status, error);
    return exit_status == EXIT_DONE ? call->exit_status : exit_status;
}

static int run_command(const struct command *command, int count, char **words, sl_app *shared) {
    sl_error error = {0};
    struct invocation call = {.command = command, .shared = shared, .borrowed = shared};
    call.context =
        shared ? sl_app_context(shared)
               : sl_context_create(
                     &SL_CONTEXT_OPTIONS(.log = print_log, .log_data = getenv("SCANLIGHT_VERBOSE")),
                     &error);
    if (!call.context)
        return report(error.status, &error);
    sl_status status = options_parse(&call, count - 1, words + 1, &error);
    int exit_status = status ? report(status, &error) : run_parsed(&call, count, words, &error);
    options_finish(&call);
    if (!shared)
        sl_context_destroy(call.context);
    return exit_status;
}

int command_run_line(int count, char **words, sl_app *shared) {
    sl_error error = {0};
    if (count < 1) {
        print_overview(stderr);
        return EXIT_ERROR;
    }
    bool wants_help =
        !strcmp(words[0], "--help") || !strcmp(words[0], "-h") || !strcmp(words[0], "help");
    if (wants_help && count == 1) {
        print_overview(stdout);
        return report(SL_OK, &error);
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("scanlight %s\n", sl_version());
        return report(SL_OK, &error);
    }
    const struct command *command = find_command(words[wants_help], &error);
    if (command && !wants_help)
        return run_command(command, count, words, shared);
    if (command)
        print_command_help(command);
    return report(error.status, &error);
}
