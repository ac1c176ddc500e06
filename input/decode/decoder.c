/* Sorts a device's values by what they are for, and handles encoders and gamepads itself. */
#include "input/decode/decoder.h"

#include <string.h>

#include "base/numeric.h"

#define WHEELED (SL_DEVICE_MOUSE | SL_DEVICE_TABLET)
#define FINE_STEPS_PER_NOTCH 120.0

void sl_decoder_init(sl_decoder *decoder, sl_context *context, const sl_input_options *options,
                     sl_keymap *keymap) {
    *decoder = (sl_decoder){.options = *options, .keymap = keymap, .fifo.context = context};
    sl_input_options *ours = &decoder->options;
    ours->repeat_delay = ours->repeat_delay ? ours->repeat_delay : 400 * SL_MILLISECOND;
    ours->repeat_interval = ours->repeat_interval ? ours->repeat_interval : 33 * SL_MILLISECOND;
    ours->pointer_speed = ours->pointer_speed > 0 ? ours->pointer_speed : 1;
    ours->touch_median = SL_CLAMP(ours->touch_median, 1, SL_MAX_TOUCH_MEDIAN);
    for (int i = 0; i < SL_MAX_INPUT_OUTPUTS; i++)
        decoder->outputs[i] = (sl_decoder_output){{1, 1}, {0.5, 0.5}, sl_affine_identity()};
}

void sl_decoder_finish(sl_decoder *decoder) {
    sl_event_fifo_finish(&decoder->fifo);
}

void sl_decoder_set_output(sl_decoder *decoder, int index, sl_vec2 size, sl_affine transform) {
    sl_decoder_output *output = &decoder->outputs[index];
    sl_vec2 pointer = {output->pointer.x * (size.x / output->size.x),
                       output->pointer.y * (size.y / output->size.y)};
    output->size = size;
    output->transform = transform;
    output->pointer = sl_pointer_clamp(output, pointer);
}

void sl_source_init(sl_source *source, int id, const sl_capabilities *can) {
    memset(source, 0, sizeof *source);
    source->id = id;
    source->can = *can;
    source->kinds = sl_capabilities_classify(can);
    for (int slot = 0; slot < SL_TOUCH_SLOTS; slot++)
        source->contacts[slot] = (sl_contact){.tracking = -1, .raw = can->slots[slot]};
}

void sl_decoder_emit(sl_decoder *decoder, const sl_source *source, sl_event event) {
    event.device = source->id;
    event.output = source->output;
    event.time = decoder->now;
    sl_event_fifo_push(&decoder->fifo, &event);
    sl_event gestures[SL_MAX_GESTURES_AT_ONCE];
    int count = sl_gestures_see(&decoder->gestures, &event, gestures);
    for (int i = 0; i < count; i++)
        sl_event_fifo_push(&decoder->fifo, &gestures[i]);
}

sl_time sl_decoder_deadline(const sl_decoder *decoder) {
    sl_time long_press = sl_gestures_deadline(&decoder->gestures);
    return decoder->repeat.source ? SL_MIN(decoder->repeat.due, long_press) : long_press;
}

void sl_decoder_advance(sl_decoder *decoder, sl_time now) {
    sl_event long_press;
    if (sl_gestures_advance(&decoder->gestures, now, &long_press))
        sl_event_fifo_push(&decoder->fifo, &long_press);
    decoder->now = SL_MAX(decoder->now, now);
    if (decoder->repeat.source && decoder->repeat.due <= decoder->now)
        sl_keyboard_repeat(decoder);
}

static void set_axis(sl_decoder *decoder, sl_source *source, int code, double value) {
    if (source->axes[code] != value)
        sl_decoder_emit(decoder, source, (sl_event){SL_EVENT_AXIS, .axis = {code, value}});
    source->axes[code] = value;
}

static void report_gamepad(sl_decoder *decoder, sl_source *source) {
    for (int code = 0; code < ABS_MT_SLOT; code++) {
        const sl_axis_range *axis = &source->can.axes[code];
        if (!(source->report.axes >> code & 1))
            continue;
        double value = 2 * sl_axis_fraction(axis, axis->value) - 1;
        double span = fmax(fabs((double)axis->maximum - axis->minimum), 1);
        /* A range with an even number of steps has no exact middle. */
        double dead = fmin(fmax(2.0 * axis->flat, span > 2 ? 1.01 : 0) / span, 0.5);
        double beyond = fmax(fabs(value) - dead, 0) / (1 - dead);
        set_axis(decoder, source, code, beyond > 0 ? copysign(beyond, value) : 0);
    }
}

static void end_report(sl_decoder *decoder, sl_source *source) {
    unsigned kinds = source->kinds;
    bool pen_is_near = source->switches[BTN_TOOL_PEN] || source->switches[BTN_TOOL_RUBBER] ||
                       source->report.pen_left;
    if (kinds & SL_DEVICE_PEN && (pen_is_near || !(kinds & SL_DEVICE_TOUCH_SCREEN)))
        sl_pen_report(decoder, source);
    else if (kinds & SL_DEVICE_TOUCH_SCREEN)
        sl_touch_screen_report(decoder, source);
    else if (kinds & SL_DEVICE_TOUCHPAD)
        sl_touchpad_report(decoder, source);
    if (kinds & WHEELED)
        sl_mouse_report(decoder, source);
    if (kinds & SL_DEVICE_GAMEPAD)
        report_gamepad(decoder, source);
    if (source->report.steps != 0)
        sl_decoder_emit(decoder, source,
                        (sl_event){SL_EVENT_DIAL, .dial = {sl_saturate_int(source->report.steps)}});
    source->report = (struct sl_report){0};
}

static void feed_key(sl_decoder *decoder, sl_source *source, int code, bool down) {
    bool button = code >= BTN_MOUSE && code < BTN_MOUSE + SL_POINTER_BUTTONS;
    if (!button && (code < BTN_DIGI || code > BTN_GEAR_UP)) {
        sl_keyboard_key(decoder, source, code, down);
        return;
    }
    /* Buttons wait for the report's position, unless that would swallow a click. */
    if (button && source->switches[code] != down) {
        if (source->report.toggled & 1U << (code - BTN_MOUSE))
            end_report(decoder, source);
        source->report.toggled |= 1U << (code - BTN_MOUSE);
    }
    if (code == BTN_TOOL_PEN || code == BTN_TOOL_RUBBER)
        source->report.pen_left = !down;
    source->switches[code] = down;
}

static void feed_relative(sl_source *source, unsigned code, int value) {
    struct sl_report *report = &source->report;
    if (code == REL_DIAL || !(source->kinds & WHEELED)) {
        if (source->kinds & SL_DEVICE_DIAL && code < REL_WHEEL_HI_RES)
            report->steps += value;
        return;
    }
    report->motion.x += code == REL_X ? value : 0;
    report->motion.y += code == REL_Y ? value : 0;
    report->wheel.x += code == REL_HWHEEL ? value : 0;
    report->wheel.y -= code == REL_WHEEL ? value : 0;
    report->fine_wheel.x += code == REL_HWHEEL_HI_RES ? value / FINE_STEPS_PER_NOTCH : 0;
    report->fine_wheel.y -= code == REL_WHEEL_HI_RES ? value / FINE_STEPS_PER_NOTCH : 0;
    /* Some mice claim a fine wheel and never use it, so only its use counts. */
    source->has_fine_wheel |= code == REL_WHEEL_HI_RES || code == REL_HWHEEL_HI_RES;
}

static void feed_absolute(sl_source *source, unsigned code, int value) {
    sl_axis_range *axis = &source->can.axes[code];
    if (!axis->present)
        return;
    if ((source->kinds & ~(unsigned)(SL_DEVICE_BUTTONS | SL_DEVICE_KEYBOARD)) == SL_DEVICE_DIAL) {
        /* An absolute encoder may roll over, so take the shorter way round. */
        double turn = fabs((double)axis->maximum - axis->minimum) + 1;
        source->report.steps += remainder((double)value - axis->value, turn);
    }
    axis->value = value;
    source->report.axes |= UINT64_C(1) << code;
    sl_contacts_feed(source, code, value);
}

void sl_decoder_feed(sl_decoder *decoder, sl_source *source, sl_time time, unsigned type,
                     unsigned code, int value) {
    const int kernel_repeat = 2;
    sl_decoder_advance(decoder, time);
    if (type == EV_KEY && code < KEY_CNT && value != kernel_repeat)
        feed_key(decoder, source, (int)code, value != 0);
    else if (type == EV_REL)
        feed_relative(source, code, value);
    else if (type == EV_ABS && code < ABS_CNT)
        feed_absolute(source, code, value);
    else if (type == EV_SYN && code == SYN_MT_REPORT)
        source->report.finger_listed = source->report.axes >> ABS_MT_POSITION_X & 1;
    else if (type == EV_SYN && code == SYN_REPORT)
        end_report(decoder, source);
}

void sl_decoder_release(sl_decoder *decoder, sl_source *source) {
    sl_touch_screen_release(decoder, source);
    sl_pointer_event state = {decoder->outputs[source->output].pointer, .canceled = true};
    state.source = source->kinds & (WHEELED | SL_DEVICE_TOUCHPAD | SL_DEVICE_PEN);
    state.source &= -state.source;
    sl_pointer_update(decoder, source, state, 0);
    for (int code = 0; code < KEY_CNT; code++)
        sl_keyboard_key(decoder, source, code, false);
    for (int code = 0; code < ABS_CNT; code++)
        set_axis(decoder, source, code, 0);
    memset(source->switches, 0, sizeof source->switches);
    source->report = (struct sl_report){0};
    source->pad = (struct sl_pad){0};
}
