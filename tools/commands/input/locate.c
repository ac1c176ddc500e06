#include <stdio.h>

#include "tools/commands/input/prompt.h"

static sl_status run(struct invocation *call, sl_error *error) {
    static const char *const echoes[] = {"cursor", "none", "crosshair", "line", "rect", NULL};
    int echo = SL_ECHO_DEFAULT;
    sl_logical_options options = SL_LOGICAL_OPTIONS(.id = 0);
    if (option_choice(call, "echo", echoes, &echo, error) ||
        option_real(call, "grid", 1, SL_MAX_SURFACE_SIZE, &options.step, error))
        return SL_ERROR_ARGUMENT;
    options.echo = (sl_echo)echo;
    sl_app *app = prompt_open(call, &options, error);
    sl_logical *locator = app ? sl_logical_create_locator(app, &options, error) : NULL;
    sl_answer answer = {0};
    sl_status status = prompt_request(locator, &answer, error);
    if (status == SL_OK) {
        size_t count;
        const sl_vec2 *band = sl_logical_points(locator, &count);
        if (count > 0)
            printf("%d %d ", (int)band->x, (int)band->y);
        printf("%d %d\n", (int)answer.position.x, (int)answer.position.y);
    }
    prompt_close(locator, &options);
    return status;
}

const struct command command_locate = {
    .name = "locate",
    .usage = "",
    .summary = "Print X Y of the next click or tap",
    .options =
        (const struct command_option[]){
            {"echo", "KIND", "cursor, crosshair or none; line or rect print both ends of a drag"},
            {"grid", "PIXELS", "Snap to a grid"},
            {"area", "X,Y,W,H", "Take only positions in this rectangle"},
            {"accent", "COLOR", "The color of the echo"},
            {"no-cancel", NULL, "Offer no way to back out"},
            {0},
        },
    .uses_screen = true,
    .run = run,
};
