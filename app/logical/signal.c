#include "app/logical/signal.h"

#include <string.h>

#include "base/numeric.h"

/* More steps at once than any hand makes; it keeps sums of them within an int. */
#define MOST_STEPS 10000

static sl_signal from_key(sl_key_event key) {
    static const struct {
        uint16_t code, keypad;
        sl_signal_type type;
        int dx, dy;
    } meanings[] = {
        {KEY_LEFT, KEY_KP4, SL_SIGNAL_ARROW, -1, 0},
        {KEY_RIGHT, KEY_KP6, SL_SIGNAL_ARROW, 1, 0},
        {KEY_UP, KEY_KP8, SL_SIGNAL_ARROW, 0, -1},
        {KEY_DOWN, KEY_KP2, SL_SIGNAL_ARROW, 0, 1},
        {BTN_DPAD_LEFT, 0, SL_SIGNAL_ARROW, -1, 0},
        {BTN_DPAD_RIGHT, 0, SL_SIGNAL_ARROW, 1, 0},
        {BTN_DPAD_UP, 0, SL_SIGNAL_ARROW, 0, -1},
        {BTN_DPAD_DOWN, 0, SL_SIGNAL_ARROW, 0, 1},
        {KEY_PAGEUP, KEY_KP9, SL_SIGNAL_PAGE, 0, -1},
        {KEY_PAGEDOWN, KEY_KP3, SL_SIGNAL_PAGE, 0, 1},
        {KEY_HOME, KEY_KP7, SL_SIGNAL_END, 0, -1},
        {KEY_END, KEY_KP1, SL_SIGNAL_END, 0, 1},
        {KEY_PREVIOUS, 0, SL_SIGNAL_TURN, 0, -1},
        {KEY_NEXT, 0, SL_SIGNAL_TURN, 0, 1},
        {KEY_ENTER, 0, SL_SIGNAL_ACCEPT},
        {KEY_KPENTER, 0, SL_SIGNAL_ACCEPT},
        {KEY_OK, 0, SL_SIGNAL_ACCEPT},
        {KEY_SELECT, 0, SL_SIGNAL_ACCEPT},
        {BTN_0, 0, SL_SIGNAL_ACCEPT},
        {BTN_SOUTH, 0, SL_SIGNAL_ACCEPT},
        {BTN_TRIGGER, 0, SL_SIGNAL_ACCEPT},
        {KEY_ESC, 0, SL_SIGNAL_CANCEL},
        {KEY_BACK, 0, SL_SIGNAL_CANCEL},
        {KEY_CANCEL, 0, SL_SIGNAL_CANCEL},
        {KEY_EXIT, 0, SL_SIGNAL_CANCEL},
        {BTN_EAST, 0, SL_SIGNAL_CANCEL},
        {KEY_TAB, 0, SL_SIGNAL_TAB, 0, 1},
    };
    sl_signal signal = {SL_SIGNAL_KEY, .key = key};
    bool keypad_moves = key.code && !(key.modifiers & (SL_MODIFIER_NUM_LOCK | SL_MODIFIER_SHIFT));
    for (size_t i = 0; i < SL_COUNT(meanings); i++)
        if (meanings[i].code == key.code || (keypad_moves && meanings[i].keypad == key.code))
            signal = (sl_signal){meanings[i].type, .dx = meanings[i].dx, meanings[i].dy, key};
    if (signal.type == SL_SIGNAL_TAB && key.modifiers & SL_MODIFIER_SHIFT)
        signal.dy = -1;
    /* An Enter that is held a little long must not answer the next question too. */
    if (key.repeat && (signal.type == SL_SIGNAL_ACCEPT || signal.type == SL_SIGNAL_CANCEL))
        signal.type = SL_SIGNAL_NONE;
    return signal;
}

/* One step each time a stick leans over; it must come most of the way back before the next. */
static sl_signal from_axis(sl_signal_state *state, sl_axis_event axis) {
    bool across = axis.code == ABS_X || axis.code == ABS_HAT0X;
    if (!across && axis.code != ABS_Y && axis.code != ABS_HAT0Y)
        return (sl_signal){SL_SIGNAL_NONE};
    int *leaning = &state->leaning[axis.code], side = (axis.value > 0.6) - (axis.value < -0.6);
    bool steps = side && side != *leaning;
    if (side || fabs(axis.value) < 0.3)
        *leaning = side;
    return (sl_signal){steps ? SL_SIGNAL_ARROW : SL_SIGNAL_NONE, .dx = across ? side : 0,
                       .dy = across ? 0 : side};
}

static sl_signal from_pointer(sl_signal_state *state, const sl_event *event) {
    const sl_pointer_event *pointer = &event->pointer;
    sl_signal signal = {SL_SIGNAL_NONE, pointer->position,
                        .by_finger = pointer->source == SL_DEVICE_TOUCH_SCREEN};
    bool left = pointer->button == SL_BUTTON_LEFT;
    if (event->output != 0 || !sl_vec2_is_finite(pointer->position)) {
        signal = (sl_signal){event->type == SL_EVENT_POINTER_UP ? SL_SIGNAL_SLIP : SL_SIGNAL_NONE};
    } else if (event->type == SL_EVENT_POINTER_MOVE) {
        signal.type = SL_SIGNAL_HOVER;
    } else if (event->type == SL_EVENT_SCROLL && isfinite(pointer->delta.y)) {
        state->wheel += SL_CLAMP(pointer->delta.y, -MOST_STEPS, MOST_STEPS);
        signal.type = SL_SIGNAL_WHEEL;
        signal.dy = (int)state->wheel;
        state->wheel -= signal.dy;
    } else if (event->type == SL_EVENT_POINTER_UP && left) {
        signal.type = pointer->canceled ? SL_SIGNAL_SLIP : SL_SIGNAL_RELEASE;
    } else if (event->type == SL_EVENT_POINTER_DOWN) {
        signal.type = left                                 ? SL_SIGNAL_PRESS
                      : pointer->button == SL_BUTTON_RIGHT ? SL_SIGNAL_CANCEL
                                                           : SL_SIGNAL_NONE;
    }
    return signal;
}

sl_signal sl_signal_from_event(sl_signal_state *state, const sl_event *event) {
    switch (event->type) {
    case SL_EVENT_KEY_DOWN:
        return from_key(event->key);
    case SL_EVENT_TEXT: {
        bool terminated = memchr(event->text.utf8, '\0', sizeof event->text.utf8);
        return (sl_signal){SL_SIGNAL_TEXT, .text = terminated ? event->text.utf8 : ""};
    }
    case SL_EVENT_POINTER_MOVE:
    case SL_EVENT_POINTER_DOWN:
    case SL_EVENT_POINTER_UP:
    case SL_EVENT_SCROLL:
        return from_pointer(state, event);
    case SL_EVENT_DIAL:
        return (sl_signal){SL_SIGNAL_TURN,
                           .dy = SL_CLAMP(event->dial.steps, -MOST_STEPS, MOST_STEPS)};
    case SL_EVENT_AXIS:
        return from_axis(state, event->axis);
    default:
        return (sl_signal){SL_SIGNAL_NONE};
    }
}
