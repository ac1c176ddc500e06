/* Carries out a plan as finished events on a control socket. */
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "tools/commands/testing/send/plan.h"

struct sending {
    const struct plan *plan;
    struct remote *remote;
    unsigned buttons;
    sl_vec2 position;
    sl_error *error;
};

static sl_status send_event(const struct sending *sending, sl_event event) {
    char line[SL_EVENT_LINE_SIZE], request[SL_EVENT_LINE_SIZE + 8];
    snprintf(request, sizeof request, "event %s", sl_event_format(&event, line));
    return remote_ask(sending->remote, request, sending->error);
}

static sl_status send_key(const struct sending *sending, int code, bool down) {
    sl_keymap *keymap = sending->plan->keymap;
    sl_text_event text = down ? sl_keymap_type(keymap, code) : (sl_text_event){0};
    sl_keymap_set_key(keymap, code, down);
    sl_key_event key = {.code = code,
                        .modifiers = sl_keymap_modifiers(keymap),
                        .character = sl_keymap_character(keymap, code)};
    sl_status status = send_event(
        sending, (sl_event){.type = down ? SL_EVENT_KEY_DOWN : SL_EVENT_KEY_UP, .key = key});
    return status || !text.utf8[0]
               ? status
               : send_event(sending, (sl_event){.type = SL_EVENT_TEXT, .text = text});
}

static sl_status send_character(const struct sending *sending, uint32_t character) {
    sl_event event = {.type = SL_EVENT_TEXT};
    sl_utf8_encode(character, event.text.utf8);
    return send_event(sending, event);
}

static sl_status send_pointer(struct sending *sending, const struct step *step) {
    static const sl_event_type pointer_types[] = {SL_EVENT_POINTER_DOWN, SL_EVENT_POINTER_UP,
                                                  SL_EVENT_POINTER_MOVE, SL_EVENT_SCROLL};
    static const sl_event_type touch_types[] = {SL_EVENT_TOUCH_DOWN, SL_EVENT_TOUCH_UP,
                                                SL_EVENT_TOUCH_MOVE};
    sl_pointer_event pointer = {.position = {step->at.x + 0.5, step->at.y + 0.5},
                                .source = sending->plan->device};
    if (step->kind == STEP_PRESS || step->kind == STEP_RELEASE)
        pointer.button = step->code == BTN_TOUCH ? SL_BUTTON_LEFT : 1 << (step->code - BTN_LEFT);
    else if (step->kind == STEP_SCROLL)
        pointer.delta.y = step->code;
    else if (sending->buttons)
        pointer.delta = sl_vec2_make(pointer.position.x - sending->position.x,
                                     pointer.position.y - sending->position.y);
    pointer.buttons = sending->buttons ^= (unsigned)pointer.button;
    pointer.pressure = pointer.buttons ? 1 : 0;
    sending->position = pointer.position;

    sl_status status = SL_OK;
    if (sending->plan->device == SL_DEVICE_TOUCH_SCREEN && step->kind <= STEP_MOVE)
        status = send_event(sending, (sl_event){.type = touch_types[step->kind],
                                                .touch = {.position = pointer.position,
                                                          .pressure = pointer.pressure}});
    return status ? status
                  : send_event(sending,
                               (sl_event){.type = pointer_types[step->kind], .pointer = pointer});
}

static sl_status send_step(struct sending *sending, const struct step *step) {
    if (step->kind == STEP_HOLD) {
        sleep_for(sending->plan->hold);
        return SL_OK;
    }
    if (step->kind == STEP_CHARACTER)
        return send_character(sending, (uint32_t)step->code);
    if (sending->plan->device == SL_DEVICE_KEYBOARD)
        return send_key(sending, step->code, step->kind == STEP_PRESS);
    return send_pointer(sending, step);
}

static int statistic(const struct remote *remote, const char *key) {
    const char *found = strstr(remote->answer, key);
    return found ? (int)strtol(found + strlen(key), NULL, 10) : 0;
}

static bool only_releases_follow(const struct plan *plan, size_t first) {
    for (size_t i = first; i < plan->steps.count; i++)
        if (plan->steps.items[i].kind != STEP_RELEASE && plan->steps.items[i].kind != STEP_HOLD)
            return false;
    return true;
}

sl_status send_to_socket(const struct plan *plan, struct remote *remote, sl_error *error) {
    /* The first sync lets a program that has just started finish its first frame. */
    if (remote_ask(remote, "sync", error) || remote_ask(remote, "stats", error) ||
        plan_check_points(plan, statistic(remote, "\"width\":"), statistic(remote, "\"height\":"),
                          error))
        return error->status;
    struct sending sending = {.plan = plan, .remote = remote, .error = error};
    size_t sent = 0;
    sl_status status = SL_OK;
    while (sent < plan->steps.count && !(status = send_step(&sending, &plan->steps.items[sent])))
        sent++;
    if (!status)
        status = remote_ask(remote, "sync", error);
    /* A program that ends on the last press has had all that it wanted. */
    return status == SL_ERROR_IO && only_releases_follow(plan, sent) ? SL_OK : status;
}
