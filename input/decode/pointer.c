/*
 * The pointer that all devices share, and those that drive it directly: mice, tablets and pens. A
 * button is down while any device holds it.
 */
#include "base/numeric.h"
#include "input/decode/decoder.h"

/* Below the first speed, in counts a millisecond, the gain is 1; from the second on, the most. */
#define SLOW_SPEED 0.4
#define FAST_SPEED 3.0
#define MOST_GAIN 3.0
#define PAUSE (100 * SL_MILLISECOND)

sl_vec2 sl_pointer_clamp(const sl_decoder_output *output, sl_vec2 position) {
    const double inside = 1.0 / 256;
    return sl_vec2_make(SL_CLAMP(position.x, 0, output->size.x - inside),
                        SL_CLAMP(position.y, 0, output->size.y - inside));
}

/* tslib's numbers give pixels of the panel, whose size the file may or may not state. */
static sl_vec2 pixels_to_panel(const sl_calibration *calibration, const sl_decoder_output *output,
                               sl_vec2 pixel) {
    const sl_affine *turn = &output->transform;
    sl_vec2 size = {calibration->width, calibration->height};
    if (size.x == 0 || size.y == 0)
        size = sl_vec2_make(hypot(turn->xx * output->size.x, turn->yx * output->size.y),
                            hypot(turn->xy * output->size.x, turn->yy * output->size.y));
    return sl_vec2_make(pixel.x / size.x, pixel.y / size.y);
}

sl_vec2 sl_pointer_place(const sl_decoder *decoder, const sl_source *source, int x_axis, int x,
                         int y) {
    const sl_decoder_output *output = &decoder->outputs[source->output];
    const sl_calibration *calibration = &source->calibration;
    sl_vec2 across = sl_axis_to_unit(&source->can.axes[x_axis]);
    sl_vec2 down = sl_axis_to_unit(&source->can.axes[x_axis + 1]);
    sl_vec2 point = {x * across.x + across.y, y * down.x + down.y};
    if (source->calibrated && calibration->raw)
        point = pixels_to_panel(calibration, output,
                                sl_affine_apply(calibration->matrix, sl_vec2_make(x, y)));
    else if (source->calibrated)
        point = sl_affine_apply(calibration->matrix, point);
    point = sl_affine_apply(output->transform, point);
    return sl_pointer_clamp(output,
                            sl_vec2_make(point.x * output->size.x, point.y * output->size.y));
}

static void emit(sl_decoder *decoder, const sl_source *source, sl_event_type type,
                 sl_pointer_event state) {
    state.buttons = decoder->buttons;
    state.modifiers = sl_keymap_modifiers(decoder->keymap);
    if (!(state.source & (SL_DEVICE_PEN | SL_DEVICE_TOUCH_SCREEN)))
        state.pressure = state.buttons & SL_BUTTON_LEFT ? 1 : 0;
    sl_decoder_emit(decoder, source, (sl_event){type, .pointer = state});
}

void sl_pointer_update(sl_decoder *decoder, sl_source *source, sl_pointer_event state,
                       unsigned buttons) {
    sl_vec2 *pointer = &decoder->outputs[source->output].pointer;
    state.delta = sl_vec2_sub(state.position, *pointer);
    *pointer = state.position;
    if (state.delta.x != 0 || state.delta.y != 0)
        emit(decoder, source, SL_EVENT_POINTER_MOVE, state);
    state.delta = sl_vec2_make(0, 0);
    for (int bit = 0; bit < SL_POINTER_BUTTONS; bit++) {
        bool down = buttons >> bit & 1;
        if (down == (source->buttons >> bit & 1))
            continue;
        decoder->button_holders[bit] += down ? 1 : -1;
        if (decoder->button_holders[bit] != down)
            continue;
        decoder->buttons ^= 1U << bit;
        state.button = 1 << bit;
        emit(decoder, source, down ? SL_EVENT_POINTER_DOWN : SL_EVENT_POINTER_UP, state);
    }
    source->buttons = buttons;
}

sl_vec2 sl_pointer_push(sl_decoder *decoder, sl_source *source, sl_vec2 motion) {
    const sl_decoder_output *output = &decoder->outputs[source->output];
    if (motion.x == 0 && motion.y == 0)
        return output->pointer;
    double gain = decoder->options.pointer_speed;
    sl_time elapsed = decoder->now - source->moved_at;
    source->moved_at = decoder->now;
    if (!decoder->options.no_acceleration && elapsed < PAUSE) {
        double speed = sl_vec2_length(motion) / fmax((double)elapsed / SL_MILLISECOND, 0.125);
        double ramp = (speed - SLOW_SPEED) / (FAST_SPEED - SLOW_SPEED);
        gain *= 1 + (MOST_GAIN - 1) * SL_CLAMP(ramp, 0, 1);
    }
    return sl_pointer_clamp(output, sl_vec2_add(output->pointer, sl_vec2_scale(motion, gain)));
}

void sl_pointer_scroll(sl_decoder *decoder, sl_source *source, unsigned kind, sl_vec2 notches) {
    sl_pointer_event state = {decoder->outputs[source->output].pointer, notches, .source = kind};
    if (notches.x != 0 || notches.y != 0)
        emit(decoder, source, SL_EVENT_SCROLL, state);
}

unsigned sl_pointer_switches(const sl_source *source) {
    unsigned buttons = 0;
    for (int bit = 0; bit < SL_POINTER_BUTTONS; bit++)
        buttons |= (unsigned)source->switches[BTN_MOUSE + bit] << bit;
    return buttons;
}

static bool has_new_position(const sl_source *source) {
    return source->report.axes & (1U << ABS_X | 1U << ABS_Y);
}

static sl_vec2 absolute_position(const sl_decoder *decoder, const sl_source *source) {
    return sl_pointer_place(decoder, source, ABS_X, source->can.axes[ABS_X].value,
                            source->can.axes[ABS_Y].value);
}

void sl_mouse_report(sl_decoder *decoder, sl_source *source) {
    const struct sl_report *report = &source->report;
    bool pushed = report->motion.x != 0 || report->motion.y != 0;
    bool tablet = source->kinds & SL_DEVICE_TABLET && !pushed;
    sl_pointer_event state = {sl_pointer_push(decoder, source, report->motion),
                              .source = tablet ? SL_DEVICE_TABLET : SL_DEVICE_MOUSE};
    if (tablet && (has_new_position(source) || (report->toggled && !source->moved_at)))
        state.position = absolute_position(decoder, source);
    if (pushed || tablet || report->toggled)
        sl_pointer_update(decoder, source, state, sl_pointer_switches(source));
    sl_pointer_scroll(decoder, source, state.source,
                      source->has_fine_wheel ? report->fine_wheel : report->wheel);
}

/* The resolution is in steps a radian. Without one, the range is the usual 64 degrees each way. */
static double tilt_of(const sl_axis_range *axis) {
    if (!axis->present)
        return 0;
    if (axis->resolution > 0)
        return (double)axis->value / axis->resolution;
    return (2 * sl_axis_fraction(axis, axis->value) - 1) * 64 * M_PI / 180;
}

void sl_pen_report(sl_decoder *decoder, sl_source *source) {
    const sl_axis_range *axes = source->can.axes;
    const sl_decoder_output *output = &decoder->outputs[source->output];
    const sl_affine *turn = &output->transform;
    bool tip = source->can.keys[BTN_TOUCH] ? source->switches[BTN_TOUCH]
                                           : axes[ABS_PRESSURE].value > axes[ABS_PRESSURE].minimum;
    unsigned buttons = (tip ? SL_BUTTON_LEFT : 0) |
                       (source->switches[BTN_STYLUS] ? SL_BUTTON_RIGHT : 0) |
                       (source->switches[BTN_STYLUS2] ? SL_BUTTON_MIDDLE : 0);
    sl_pointer_event state = {output->pointer, .source = SL_DEVICE_PEN,
                              .eraser = source->switches[BTN_TOOL_RUBBER]};
    if (source->report.pen_left) { /* Many tablets zero their axes in that same report. */
        sl_pointer_update(decoder, source, state, 0);
        return;
    }
    if (has_new_position(source) || buttons & ~source->buttons)
        state.position = absolute_position(decoder, source);
    state.pressure = tip && axes[ABS_PRESSURE].present
                         ? sl_axis_fraction(&axes[ABS_PRESSURE], axes[ABS_PRESSURE].value)
                         : tip;
    sl_vec2 right = sl_vec2_normalize(sl_vec2_make(turn->xx, turn->yx));
    sl_vec2 down = sl_vec2_normalize(sl_vec2_make(turn->xy, turn->yy));
    state.tilt = sl_vec2_add(sl_vec2_scale(right, tilt_of(&axes[ABS_TILT_X])),
                             sl_vec2_scale(down, tilt_of(&axes[ABS_TILT_Y])));

    bool still = sl_vec2_distance(state.position, output->pointer) == 0;
    if (still && tip && buttons == source->buttons && source->report.axes)
        emit(decoder, source, SL_EVENT_POINTER_MOVE, state); /* Only pressure or tilt changed. */
    sl_pointer_update(decoder, source, state, buttons);
}
