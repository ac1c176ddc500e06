/* scanlight pattern */
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <string.h>

#include "base/numeric.h"
#include "tools/command.h"
#include "tools/commands/testing/pattern/pattern.h"

static const struct pattern {
    const char *name;
    void (*draw)(struct sheet *sheet);
    sl_color color;
} patterns[] = {
    {"card", draw_card},
    {"bars", draw_bars},
    {"ramps", draw_ramps},
    {"grid", draw_grid},
    {"checker", draw_checker},
    {"white", draw_plain, WHITE},
    {"gray", draw_plain, SL_RGB(128, 128, 128)},
    {"black", draw_plain, BLACK},
    {"red", draw_plain, SL_RGB(255, 0, 0)},
    {"green", draw_plain, SL_RGB(0, 255, 0)},
    {"blue", draw_plain, SL_RGB(0, 0, 255)},
    {"tearing", draw_tearing},
    {"touch", draw_touch},
};
enum {
    PATTERN_COUNT = SL_COUNT(patterns)
};

static void draw(sl_app *app, const struct pattern *pattern, struct sheet *sheet) {
    sheet->canvas = sl_app_begin_full_frame(app);
    sheet->color = pattern->color;
    sl_canvas_reset(sheet->canvas);
    sl_canvas_clear(sheet->canvas, BLACK);
    pattern->draw(sheet);
    sl_app_present(app);
    sheet->frame++;
    if (pattern->draw == draw_tearing)
        sl_app_request_frame(app);
}

/* Taps belong to the touch test, so a long press leaves that one. */
static int turn_of(const sl_event *event, const struct pattern *pattern) {
    int key = event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0;
    if (key == KEY_LEFT || key == KEY_BACKSPACE)
        return PATTERN_COUNT - 1;
    return key == KEY_RIGHT || key == KEY_SPACE || key == KEY_ENTER ||
           event->type == (pattern->draw == draw_touch ? SL_EVENT_LONG_PRESS : SL_EVENT_TAP);
}

static void show(sl_app *app, int index) {
    struct sheet sheet = {0};
    for (sl_event event; sl_app_wait(app, &event);) {
        const struct pattern *pattern = &patterns[index];
        sheet.width = sl_app_width(app);
        sheet.height = sl_app_height(app);
        if (event.type == SL_EVENT_KEY_DOWN && event.key.code == KEY_ESC)
            return;
        if (event.type == SL_EVENT_FRAME)
            draw(app, pattern, &sheet);
        else if (pattern->draw == draw_touch && follow_touch(&sheet, &event))
            sl_app_request_frame(app);
        if (turn_of(&event, pattern)) {
            index = (index + turn_of(&event, pattern)) % PATTERN_COUNT;
            sheet = (struct sheet){0};
            sl_app_request_frame(app);
        }
    }
}

static sl_status run(struct invocation *call, sl_error *error) {
    if (option_text(call, "list")) {
        for (int i = 0; i < PATTERN_COUNT; i++)
            puts(patterns[i].name);
        return SL_OK;
    }
    int index = 0;
    while (call->argument_count && strcmp(patterns[index].name, call->arguments[0]) != 0)
        if (++index == PATTERN_COUNT)
            return sl_error_set(
                error, SL_ERROR_NOT_FOUND,
                "there is no pattern \"%s\"; \"scanlight pattern --list\" names them",
                call->arguments[0]);
    sl_app *app = invocation_open_app(call, 0, error);
    if (!app)
        return error->status;
    invocation_accept_signal(call);
    show(app, index);
    return SL_OK;
}

const struct command command_pattern = {
    .name = "pattern",
    .usage = "[NAME]",
    .summary = "Show test patterns for a panel; Space or a tap goes to the next",
    .options =
        (const struct command_option[]){{"list", NULL, "Print the names of the patterns"}, {0}},
    .most_arguments = 1,
    .uses_screen = true,
    .run = run,
};
