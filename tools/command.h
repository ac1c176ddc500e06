/*
 * A subcommand of `scanlight`. Define `const struct command command_NAME` and add NAME to
 * `commands` in meson.build. Parsing, --help, the common options, --output, messages and the exit
 * status are all done for it.
 */
#ifndef TOOLS_COMMAND_H
#define TOOLS_COMMAND_H

#include <scanlight/app.h>

#include "tools/catalog.h"

enum {
    EXIT_DONE,
    EXIT_CANCELED,
    EXIT_ERROR,
    EXIT_TIMED_OUT
};

struct command_option {
    const char *name;  /* Without the dashes. */
    const char *value; /* Its placeholder in the help, such as "N"; NULL for a flag. */
    const char *help;
};

/* One run of a subcommand. */
struct invocation {
    const struct command *command;
    sl_context *context;
    char **arguments; /* What is left without the options; ends with NULL. */
    int argument_count;
    struct given_option *options;
    int option_count;
    sl_app *app;     /* Once invocation_open_app() has been called. */
    bool borrowed;   /* The app is the kiosk's. */
    int exit_status; /* For a run that succeeds, as `kiosk` passes on that of its COMMAND. */

    /* For screen.c. */
    sl_app *shared;
    sl_surface *last_frame;
    bool was_locked, accepts_signal;
};

struct command {
    const char *name;
    const char *usage;                    /* The arguments, such as "[FILE]". */
    const char *summary;                  /* One line. */
    const struct command_option *options; /* Its own, ending with a NULL name; or NULL. */
    int least_arguments, most_arguments;  /* -1 for any number. */
    bool uses_screen; /* Takes the common options, and under `kiosk` shares its screen. */

    /*
     * Results go to stdout. SL_OK exits with 0, SL_ERROR_CANCELED with 1, SL_ERROR_TIMEOUT with 3
     * and the rest with 2. A message in `error` is printed once the console is back.
     *
     * If the loop ended for a reason of its own (--timeout, Ctrl+C, a signal, a failed display),
     * that reason replaces SL_OK and SL_ERROR_CANCELED.
     */
    sl_status (*run)(struct invocation *call, sl_error *error);
};

#define DECLARE_COMMAND(name) extern const struct command command_##name;
EACH_COMMAND(DECLARE_COMMAND)

/* The last value given for an option, "" for a flag, or NULL. */
const char *option_text(const struct invocation *call, const char *name);

/* Value number `index` of an option that may be repeated, or NULL. */
const char *option_text_at(const struct invocation *call, const char *name, int index);

/* These leave `value` as it is when the option is absent. */
sl_status option_int(const struct invocation *call, const char *name, int low, int high, int *value,
                     sl_error *error);
sl_status option_real(const struct invocation *call, const char *name, double low, double high,
                      double *value, sl_error *error);
sl_status option_seconds(const struct invocation *call, const char *name, sl_time *value,
                         sl_error *error);
/* The index in `choices`, which ends with NULL. */
sl_status option_choice(const struct invocation *call, const char *name, const char *const *choices,
                        int *value, sl_error *error);

/* A number from `low` to `high`; `what` names it in the error. */
sl_status parse_real(const char *text, const char *what, double low, double high, double *value,
                     sl_error *error);
sl_status parse_int(const char *text, const char *what, int low, int high, int *value,
                    sl_error *error);

/*
 * Opens the screen as the common options say; `format` is for a command that needs one, else 0.
 * Check arguments and load files first, so that a mistake never touches the console.
 * The app is closed after `run` returns.
 */
sl_app *invocation_open_app(struct invocation *call, sl_format format, sl_error *error);

/* For a command whose normal end is a signal or Ctrl+C, as `draw --hold`: exit with 0 then. */
void invocation_accept_signal(struct invocation *call);

/* Fails if a picture could not be saved there, by its extension or its folder. "-" is stdout. */
sl_status check_picture_path(const char *path, sl_error *error);
sl_status save_picture(const sl_surface *picture, const char *path, sl_error *error);
sl_surface *load_picture(sl_context *context, const char *path, sl_error *error);

/* Prints `text` to stdout as a JSON string, quotes included. Invalid UTF-8 becomes U+FFFD. */
void print_json_string(const char *text);

/* Runs `scanlight WORDS...` and returns its exit status. `shared` is a kiosk's app, or NULL;
 * its loop may have ended afterward, so the kiosk restarts it. */
int command_run_line(int count, char **words, sl_app *shared);

/*
 * Under `kiosk`, has the holder of the screen run this line instead, and returns true with its exit
 * status. Called for every command that `uses_screen`.
 */
bool kiosk_forward(const struct invocation *call, int count, char **words, int *exit_status);

#endif
