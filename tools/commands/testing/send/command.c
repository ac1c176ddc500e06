/* scanlight send: from its arguments to a plan. */
#include <errno.h>
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/error.h"
#include "base/numeric.h"
#include "base/text.h"
#include "tools/commands/testing/send/plan.h"

enum {
    MOVES_PER_LEG = 8
};

void sleep_for(sl_time duration) {
    struct timespec left = {(time_t)(duration / SL_SECOND), (long)(duration % SL_SECOND)};
    while (nanosleep(&left, &left) < 0 && errno == EINTR) {
    }
}

sl_status plan_check_points(const struct plan *plan, int width, int height, sl_error *error) {
    for (size_t i = plan->steps.count; i-- > 0;) {
        sl_point at = plan->steps.items[i].at;
        if (at.x >= width || at.y >= height)
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "%d %d is off the screen; give a pixel within %dx%d", at.x, at.y,
                                width, height);
    }
    return SL_OK;
}

static bool add(struct plan *plan, enum step_kind kind, int code, sl_point at) {
    return SL_ARRAY_PUSH(plan->call->context, &plan->steps, (struct step){kind, code, at});
}

static bool add_chord(struct plan *plan, const sl_chord *chord) {
    bool added = true;
    for (int i = 0; i < chord->count; i++)
        added &= add(plan, STEP_PRESS, chord->codes[i], (sl_point){0});
    added &= add(plan, STEP_HOLD, 0, (sl_point){0});
    for (int i = chord->count - 1; i >= 0; i--)
        added &= add(plan, STEP_RELEASE, chord->codes[i], (sl_point){0});
    return added;
}

/* A terminal gets its characters from the kernel's keymap, and other programs from XKB. */
static sl_status open_keymap(struct plan *plan, sl_error *error) {
    const char *layout = option_text(plan->call, "layout");
    plan->device = SL_DEVICE_KEYBOARD;
    if (!layout && !getenv("SCANLIGHT_LAYOUT") && !remote_path(plan->call) &&
        !somebody_reads_devices())
        plan->keymap = sl_keymap_open(plan->call->context, "console", NULL);
    if (!plan->keymap)
        plan->keymap = sl_keymap_open(plan->call->context, layout, error);
    return plan->keymap ? SL_OK : error->status;
}

static sl_status plan_keys(struct plan *plan, char **words, sl_error *error) {
    sl_status status = open_keymap(plan, error);
    for (; !status && *words; words++) {
        sl_chord chord;
        status = sl_keymap_parse_chord(plan->keymap, *words, &chord, error);
        if (!status && !add_chord(plan, &chord))
            status = sl_error_no_memory(error);
    }
    return status;
}

static sl_status plan_character(struct plan *plan, uint32_t character, sl_error *error) {
    sl_chord chords[2];
    int count = sl_keymap_find_character(plan->keymap, character, chords);
    if (!count && (character < ' ' || !remote_path(plan->call)))
        return sl_error_set(
            error, SL_ERROR_NOT_FOUND,
            "no key of the layout \"%s\" types U+%04X; name the program's layout with --layout",
            sl_keymap_name(plan->keymap), (unsigned)character);
    bool added = count || add(plan, STEP_CHARACTER, (int)character, (sl_point){0});
    for (int i = 0; i < count; i++)
        added &= add_chord(plan, &chords[i]);
    return added ? SL_OK : sl_error_no_memory(error);
}

static sl_status plan_text(struct plan *plan, char **words, sl_error *error) {
    const char *text = words[0], *end = text + strlen(text);
    if (!sl_utf8_is_valid(text, strlen(text)))
        return sl_error_set(error, SL_ERROR_DATA, "the text is not UTF-8; convert it with iconv");
    sl_status status = open_keymap(plan, error);
    while (!status && text < end)
        status = plan_character(plan, sl_utf8_next(&text, end), error);
    return status;
}

static sl_status read_point(char **words, sl_point *point, sl_error *error) {
    if (!words[1])
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "X is %s and Y is missing; give points in pairs", words[0]);
    if (parse_int(words[0], "X", 0, SL_MAX_SURFACE_SIZE - 1, &point->x, error))
        return SL_ERROR_ARGUMENT;
    return parse_int(words[1], "Y", 0, SL_MAX_SURFACE_SIZE - 1, &point->y, error);
}

static sl_status plan_move(struct plan *plan, char **words, sl_error *error) {
    sl_point at = {0};
    plan->device = SL_DEVICE_TABLET;
    sl_status status = read_point(words, &at, error);
    return status || add(plan, STEP_MOVE, 0, at) ? status : sl_error_no_memory(error);
}

static sl_status plan_scroll(struct plan *plan, char **words, sl_error *error) {
    int notches = 0;
    if (plan_move(plan, words, error) ||
        parse_int(words[2], "NOTCHES", -1000, 1000, &notches, error))
        return error->status;
    sl_point at = plan->steps.items[0].at;
    return add(plan, STEP_SCROLL, notches, at) ? SL_OK : sl_error_no_memory(error);
}

/* Goes down at the first point, through the others, and up at the last. */
static sl_status plan_stroke(struct plan *plan, int button, char **words, sl_error *error) {
    sl_point at = {0}, next = {0};
    if (read_point(words, &at, error))
        return SL_ERROR_ARGUMENT;
    bool added = (button == BTN_TOUCH || add(plan, STEP_MOVE, 0, at)) &&
                 add(plan, STEP_PRESS, button, at) && add(plan, STEP_HOLD, 0, at);
    for (words += 2; *words; words += 2, at = next) {
        if (read_point(words, &next, error))
            return SL_ERROR_ARGUMENT;
        for (int i = 1; i <= MOVES_PER_LEG; i++)
            added &= add(plan, STEP_MOVE, 0,
                         (sl_point){at.x + (next.x - at.x) * i / MOVES_PER_LEG,
                                    at.y + (next.y - at.y) * i / MOVES_PER_LEG});
    }
    return added && add(plan, STEP_RELEASE, button, at) ? SL_OK : sl_error_no_memory(error);
}

static sl_status plan_click(struct plan *plan, char **words, sl_error *error) {
    int button = 0;
    plan->device = SL_DEVICE_TABLET;
    sl_status status =
        option_choice(plan->call, "button", (const char *const[]){"left", "right", "middle", NULL},
                      &button, error);
    return status ? status : plan_stroke(plan, BTN_LEFT + button, words, error);
}

static sl_status plan_touch(struct plan *plan, char **words, sl_error *error) {
    plan->device = SL_DEVICE_TOUCH_SCREEN;
    return plan_stroke(plan, BTN_TOUCH, words, error);
}

/* One with no `plan` is a request of the control socket, and goes to it as it is. */
static const struct action {
    const char *name, *usage;
    int least, most;
    sl_status (*plan)(struct plan *plan, char **words, sl_error *error);
} actions[] = {
    {"key", "CHORD...", 1, INT_MAX, plan_keys},
    {"text", "\"TEXT\"", 1, 1, plan_text},
    {"click", "X Y", 2, 2, plan_click},
    {"drag", "X Y X Y...", 4, INT_MAX, plan_click},
    {"touch", "X Y [X Y...]", 2, INT_MAX, plan_touch},
    {"move", "X Y", 2, 2, plan_move},
    {"scroll", "X Y NOTCHES", 3, 3, plan_scroll},
    {"event", "\"EVENT\"", 1, 1, NULL},
    {"step", "[N]", 0, 1, NULL},
    {"pause", "", 0, 0, NULL},
    {"resume", "", 0, 0, NULL},
    {"sync", "", 0, 0, NULL},
    {"stats", "", 0, 0, NULL},
    {"quit", "", 0, 0, NULL},
};

static const struct action *find_action(const struct invocation *call, sl_error *error) {
    for (const struct action *action = actions; action < actions + SL_COUNT(actions); action++) {
        if (strcmp(action->name, call->arguments[0]) != 0)
            continue;
        if (call->argument_count - 1 < action->least || call->argument_count - 1 > action->most)
            sl_error_set(error, SL_ERROR_ARGUMENT,
                         "wrong number of arguments; usage: scanlight send %s %s", action->name,
                         action->usage);
        else if (!action->plan && !remote_path(call))
            sl_error_set(error, SL_ERROR_ARGUMENT,
                         "\"%s\" is for a program's control socket; name one with --control",
                         action->name);
        else
            return action;
        return NULL;
    }
    sl_error_set(error, SL_ERROR_ARGUMENT,
                 "cannot send \"%s\"; use key, text, click, drag, touch, move or scroll, or with "
                 "--control also event, pause, step, resume, sync, stats or quit",
                 call->arguments[0]);
    return NULL;
}

static sl_status pass_request(const struct invocation *call, struct remote *remote,
                              sl_error *error) {
    char request[2 * SL_CONTROL_LINE_SIZE];
    snprintf(request, sizeof request, "%s %s", call->arguments[0],
             call->arguments[1] ? call->arguments[1] : "");
    sl_status status = remote_ask(remote, request, error);
    if (!status && remote->answer[0])
        puts(remote->answer);
    return status;
}

static sl_status carry_out(const struct plan *plan, const struct action *action, sl_error *error) {
    const char *path = remote_path(plan->call);
    if (!path)
        return send_to_kernel(plan, error);
    struct remote remote;
    sl_status status = remote_open(&remote, path, plan->timeout, error);
    if (!status)
        status = action->plan ? send_to_socket(plan, &remote, error)
                              : pass_request(plan->call, &remote, error);
    remote_close(&remote);
    return status;
}

static sl_status run(struct invocation *call, sl_error *error) {
    struct plan plan = {.call = call, .timeout = DEFAULT_PATIENCE};
    const struct action *action = find_action(call, error);
    if (!action || option_seconds(call, "hold", &plan.hold, error) ||
        option_seconds(call, "timeout", &plan.timeout, error))
        return SL_ERROR_ARGUMENT;
    sl_status status = action->plan ? action->plan(&plan, call->arguments + 1, error) : SL_OK;
    if (!status)
        status = carry_out(&plan, action, error);
    sl_keymap_close(plan.keymap);
    SL_ARRAY_FINISH(call->context, &plan.steps);
    return status;
}

const struct command command_send = {
    .name = "send",
    .usage = "key CHORD... | text TEXT | click X Y | drag X Y X Y... | touch X Y... | move X Y | "
             "scroll X Y NOTCHES",
    .summary = "Inject input that any program receives",
    .options =
        (const struct command_option[]){
            {"button", "NAME", "left, right or middle"},
            {"hold", "SECONDS", "Keep the key, button or finger down this long"},
            {"layout", "NAME", "The receiver's keyboard layout"},
            {"display", "NAME", "The screen whose pixels X and Y count"},
            {"mode", "WxH", "The size of that screen, if it cannot be asked"},
            {"device", "PATH", "Speak as this device, for a program that opens no new ones"},
            REMOTE_OPTION,
            {"timeout", "SECONDS", "Give up on the control socket after this long; default 10"},
            {0}},
    .least_arguments = 1,
    .most_arguments = -1,
    .run = run,
};
