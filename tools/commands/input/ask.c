#include <stdio.h>

#include "tools/commands/input/prompt.h"

static sl_status run(struct invocation *call, sl_error *error) {
    static const char *const keyboards[] = {"auto", "never", "always", "digits", NULL};
    int keyboard = SL_SCREEN_KEYBOARD_AUTO, longest = 0;
    if (option_choice(call, "keyboard", keyboards, &keyboard, error) ||
        option_int(call, "max-length", 1, SL_MAX_LINE_LENGTH, &longest, error))
        return SL_ERROR_ARGUMENT;
    sl_logical_options options =
        SL_LOGICAL_OPTIONS(.title = call->arguments[0], .hidden = option_text(call, "hidden"),
                           .keyboard = (sl_screen_keyboard)keyboard, .max_length = (size_t)longest);
    sl_app *app = prompt_open(call, &options, error);
    sl_logical *line = app ? sl_logical_create_string(app, &options, error) : NULL;
    if (line && option_text(call, "default"))
        sl_logical_set_text(line, option_text(call, "default"));
    sl_status status = prompt_request(line, NULL, error);
    if (status == SL_OK)
        puts(sl_logical_text(line));
    prompt_close(line, &options);
    return status;
}

const struct command command_ask = {
    .name = "ask",
    .usage = "[PROMPT]",
    .summary = "Print a typed line",
    .options =
        (const struct command_option[]){
            {"hidden", NULL, "Show dots, and keep the input out of recordings"},
            {"default", "TEXT", "Start with this text"},
            {"max-length", "N", "Take at most N characters"},
            {"keyboard", "KIND", "The on-screen keyboard: auto, never, always or digits"},
            PROMPT_OPTIONS,
            {0},
        },
    .most_arguments = 1,
    .uses_screen = true,
    .run = run,
};
