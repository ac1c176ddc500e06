#include "input/decode/capabilities.h"

#include "base/numeric.h"

static int count_keys(const sl_capabilities *can, int first, int last) {
    int count = 0;
    for (int code = first; code <= last; code++)
        count += can->keys[code];
    return count;
}

bool sl_capabilities_are_multi_touch(const sl_capabilities *can) {
    /* A device with very many plain axes spills over into the multi-touch codes. */
    return can->axes[ABS_MT_POSITION_X].present && can->axes[ABS_MT_POSITION_Y].present &&
           !can->axes[ABS_MT_SLOT - 1].present;
}

static unsigned classify_positions(const sl_capabilities *can) {
    bool single = can->axes[ABS_X].present && can->axes[ABS_Y].present;
    bool multi = sl_capabilities_are_multi_touch(can);
    bool direct = can->properties[INPUT_PROP_DIRECT];
    if (!single && !multi)
        return 0;
    if (single && (can->keys[BTN_TOOL_PEN] || can->keys[BTN_STYLUS]))
        return SL_DEVICE_PEN | (multi && direct ? SL_DEVICE_TOUCH_SCREEN : 0);
    if (can->keys[BTN_TOOL_FINGER] && !direct)
        return SL_DEVICE_TOUCHPAD;
    if (multi || direct)
        return SL_DEVICE_TOUCH_SCREEN;
    if (can->keys[BTN_LEFT])
        return SL_DEVICE_TABLET;
    return can->keys[BTN_TOUCH] || can->axes[ABS_PRESSURE].present ? SL_DEVICE_TOUCH_SCREEN : 0;
}

/* An encoder has one axis, relative or absolute, and its code is whatever the board chose. */
static bool is_encoder(const sl_capabilities *can) {
    int axes = 0;
    for (int code = 0; code < REL_WHEEL_HI_RES; code++)
        axes += can->relative[code];
    for (int code = 0; code < ABS_CNT; code++)
        axes += can->axes[code].present;
    /* The media keys of many keyboards claim one of these and never use it. */
    return axes == 1 && !can->relative[REL_HWHEEL] && !can->axes[ABS_VOLUME].present &&
           !can->axes[ABS_MISC].present;
}

unsigned sl_capabilities_classify(const sl_capabilities *can) {
    if (can->properties[INPUT_PROP_ACCELEROMETER])
        return 0;
    unsigned kinds = classify_positions(can);
    if (!kinds && count_keys(can, BTN_JOYSTICK, BTN_THUMBR) > 0)
        kinds = SL_DEVICE_GAMEPAD;
    if (can->relative[REL_X] && can->relative[REL_Y])
        kinds |= SL_DEVICE_MOUSE;
    if (can->relative[REL_DIAL] || (!kinds && is_encoder(can)))
        kinds |= SL_DEVICE_DIAL;
    if (count_keys(can, KEY_Q, KEY_P) == KEY_P - KEY_Q + 1 && can->keys[KEY_ENTER])
        kinds |= SL_DEVICE_KEYBOARD;
    else if (count_keys(can, KEY_ESC, BTN_9) > 0 ||
             (!(kinds & SL_DEVICE_GAMEPAD) && count_keys(can, KEY_OK, KEY_MAX) > 0))
        kinds |= SL_DEVICE_BUTTONS;
    return kinds;
}

/* A driver that declares no range is most likely a 12-bit converter. Calibration mends the rest. */
static double span_of(const sl_axis_range *axis) {
    return axis->maximum == axis->minimum ? 4095 : (double)axis->maximum - axis->minimum;
}

sl_vec2 sl_axis_to_unit(const sl_axis_range *axis) {
    /* Each value stands for the middle of its step, so that a turned picture is hit as evenly. */
    double step = copysign(1, span_of(axis)), scale = 1 / (span_of(axis) + step);
    return sl_vec2_make(scale, (step / 2 - axis->minimum) * scale);
}

double sl_axis_fraction(const sl_axis_range *axis, int value) {
    double fraction = ((double)value - axis->minimum) / span_of(axis);
    return SL_CLAMP(fraction, 0, 1);
}
