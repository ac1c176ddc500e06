/*
 * A press of the left button or first finger starts still. Time turns it into a long press, motion
 * into a drag, and a release into a tap. A second finger ends all that and starts a pinch.
 */
#include "input/decode/gestures.h"

#include "base/context.h"

static sl_event gesture_from(const sl_event *cause, sl_event_type type, sl_gesture_event gesture) {
    sl_event made = {type, cause->device, cause->output, cause->time};
    made.gesture = gesture;
    return made;
}

static sl_event press_gesture(sl_gestures *gestures, const sl_event *cause, sl_event_type type,
                              sl_gesture_phase phase, sl_vec2 position) {
    sl_gesture_event gesture = {phase, position, gestures->down.pointer.position,
                                sl_vec2_sub(position, gestures->last)};
    gestures->last = position;
    return gesture_from(cause, type, gesture);
}

static double slop_of(const sl_event *down) {
    bool shaky = down->pointer.source & (SL_DEVICE_TOUCH_SCREEN | SL_DEVICE_PEN);
    return shaky ? SL_TAP_SLOP_FINGER : SL_TAP_SLOP_MOUSE;
}

static int move_press(sl_gestures *gestures, const sl_event *event, sl_event *made) {
    sl_vec2 position = event->pointer.position;
    bool begins = gestures->press != SL_PRESS_DRAGGING;
    if (gestures->press == SL_PRESS_NONE || event->output != gestures->down.output ||
        (begins &&
         sl_vec2_distance(position, gestures->down.pointer.position) <= slop_of(&gestures->down)))
        return 0;
    gestures->press = SL_PRESS_DRAGGING;
    *made = press_gesture(gestures, event, SL_EVENT_DRAG,
                          begins ? SL_GESTURE_BEGIN : SL_GESTURE_UPDATE, position);
    return 1;
}

static int tap(sl_gestures *gestures, const sl_event *event, sl_event *made) {
    const sl_event *before = &gestures->last_tap;
    made[0] = press_gesture(gestures, event, SL_EVENT_TAP, SL_GESTURE_END, event->pointer.position);
    bool doubles = before->type && before->output == event->output &&
                   gestures->down.time <= sl_time_after(before->time, SL_DOUBLE_TAP_TIME) &&
                   sl_vec2_distance(before->gesture.position, event->pointer.position) <=
                       3 * slop_of(&gestures->down);
    gestures->last_tap = doubles ? (sl_event){SL_EVENT_NONE} : made[0];
    made[1] = gesture_from(event, SL_EVENT_DOUBLE_TAP, made[0].gesture);
    return 1 + doubles;
}

static int end_press(sl_gestures *gestures, const sl_event *event, bool canceled, sl_event *made) {
    bool dragging = gestures->press == SL_PRESS_DRAGGING, still = gestures->press == SL_PRESS_STILL;
    gestures->press = SL_PRESS_NONE;
    if (still && !canceled)
        return tap(gestures, event, made);
    gestures->last_tap.type = SL_EVENT_NONE;
    if (dragging)
        *made = press_gesture(gestures, event, SL_EVENT_DRAG,
                              canceled ? SL_GESTURE_CANCEL : SL_GESTURE_END,
                              canceled ? gestures->last : event->pointer.position);
    return dragging;
}

/* Moves one of two fingers to where `event` has it. */
static sl_event pinch(sl_gestures *gestures, int finger, const sl_event *event,
                      sl_gesture_phase phase) {
    sl_vec2 other = gestures->fingers[!finger].touch.position;
    sl_vec2 before = sl_vec2_sub(gestures->fingers[finger].touch.position, other);
    sl_vec2 after = sl_vec2_sub(event->touch.position, other);
    bool apart = sl_vec2_length(before) >= 1 && sl_vec2_length(after) >= 1;
    sl_vec2 middle = sl_vec2_lerp(other, event->touch.position, 0.5);
    if (phase == SL_GESTURE_BEGIN)
        gestures->pinch_start = middle;
    gestures->fingers[finger] = *event;
    return gesture_from(
        event, SL_EVENT_PINCH,
        (sl_gesture_event){
            phase, middle, gestures->pinch_start, sl_vec2_scale(sl_vec2_sub(after, before), 0.5),
            .scale = apart ? sl_vec2_length(after) / sl_vec2_length(before) : 1,
            .angle = apart ? atan2(sl_vec2_cross(before, after), sl_vec2_dot(before, after)) : 0});
}

static int add_finger(sl_gestures *gestures, const sl_event *event, sl_event *made) {
    if (gestures->finger_count == 2 ||
        (gestures->finger_count == 1 && gestures->fingers[0].device != event->device))
        return 0;
    gestures->fingers[gestures->finger_count++] = *event;
    if (gestures->finger_count == 1)
        return 0;
    int count = end_press(gestures, event, true, made);
    made[count] = pinch(gestures, 1, event, SL_GESTURE_BEGIN);
    return count + 1;
}

static int follow_finger(sl_gestures *gestures, const sl_event *event, sl_event *made) {
    for (int finger = 0; finger < gestures->finger_count; finger++) {
        if (gestures->fingers[finger].touch.id != event->touch.id)
            continue;
        bool pinching = gestures->finger_count == 2, lifts = event->type == SL_EVENT_TOUCH_UP;
        sl_gesture_phase last = event->touch.canceled ? SL_GESTURE_CANCEL : SL_GESTURE_END;
        if (pinching)
            *made = pinch(gestures, finger, event, lifts ? last : SL_GESTURE_UPDATE);
        gestures->fingers[finger] = *event;
        if (lifts)
            gestures->fingers[finger] = gestures->fingers[--gestures->finger_count];
        return pinching;
    }
    return 0;
}

int sl_gestures_see(sl_gestures *gestures, const sl_event *event,
                    sl_event made[SL_MAX_GESTURES_AT_ONCE]) {
    switch (event->type) {
    case SL_EVENT_POINTER_DOWN:
        if (event->pointer.button == SL_BUTTON_LEFT && gestures->finger_count < 2 &&
            gestures->press == SL_PRESS_NONE) {
            gestures->press = SL_PRESS_STILL;
            gestures->down = *event;
            gestures->last = event->pointer.position;
        }
        return 0;
    case SL_EVENT_POINTER_MOVE:
        return move_press(gestures, event, made);
    case SL_EVENT_POINTER_UP:
        if (event->pointer.button != SL_BUTTON_LEFT)
            return 0;
        return end_press(gestures, event, event->pointer.canceled, made);
    case SL_EVENT_TOUCH_DOWN:
        return add_finger(gestures, event, made);
    case SL_EVENT_TOUCH_MOVE:
    case SL_EVENT_TOUCH_UP:
        return follow_finger(gestures, event, made);
    default:
        return 0;
    }
}

sl_time sl_gestures_deadline(const sl_gestures *gestures) {
    bool waits = gestures->press == SL_PRESS_STILL;
    return waits ? sl_time_after(gestures->down.time, SL_LONG_PRESS_TIME) : SL_FOREVER;
}

bool sl_gestures_advance(sl_gestures *gestures, sl_time now, sl_event *made) {
    sl_time due = sl_gestures_deadline(gestures);
    if (due == SL_FOREVER || now < due)
        return false;
    gestures->press = SL_PRESS_HELD;
    *made = press_gesture(gestures, &gestures->down, SL_EVENT_LONG_PRESS, SL_GESTURE_END,
                          gestures->last);
    made->time = due;
    return true;
}
