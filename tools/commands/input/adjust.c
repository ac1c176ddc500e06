#include <stdio.h>

#include "tools/commands/input/prompt.h"

#define LARGEST 1e12

static sl_status run(struct invocation *call, sl_error *error) {
    sl_logical_options options = SL_LOGICAL_OPTIONS(.title = option_text(call, "title"), .step = 1);
    double low, high;
    if (parse_real(call->arguments[0], "LOW", -LARGEST, LARGEST, &low, error) ||
        parse_real(call->arguments[1], "HIGH", -LARGEST, LARGEST, &high, error))
        return SL_ERROR_ARGUMENT;
    if (high <= low)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%g is not above %g; give the lower end first", high, low);
    double start = low;
    if (option_real(call, "step", 0, high - low, &options.step, error) ||
        option_real(call, "default", low, high, &start, error))
        return SL_ERROR_ARGUMENT;
    sl_app *app = prompt_open(call, &options, error);
    sl_logical *slider = app ? sl_logical_create_valuator(app, low, high, &options, error) : NULL;
    if (slider)
        sl_logical_set_value(slider, start);
    sl_answer answer = {0};
    sl_status status = prompt_request(slider, &answer, error);
    if (status == SL_OK) /* Steps of a tenth leave dust in the last digits. */
        printf("%.13g\n", fabs(answer.value) < (high - low) * 1e-13 ? 0 : answer.value);
    prompt_close(slider, &options);
    return status;
}

const struct command command_adjust = {
    .name = "adjust",
    .usage = "LOW HIGH",
    .summary = "Print a number set on a slider",
    .options =
        (const struct command_option[]){
            {"title", "TEXT", "A line above the slider"},
            {"step", "N", "Go by steps of N, by default 1; 0 for none"},
            {"default", "N", "Start at this value"},
            PROMPT_OPTIONS,
            {0},
        },
    .least_arguments = 2,
    .most_arguments = 2,
    .uses_screen = true,
    .run = run,
};
