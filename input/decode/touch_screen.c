/*
 * Fingers. Values gather in slots and are published at the end of a report, so a program never sees
 * half a position. A tracking number only tells one finger from the next: it is never an index. On
 * a multi-touch device ABS_X and ABS_Y merely echo one of the fingers, and are ignored.
 */
#include <string.h>

#include "base/numeric.h"
#include "input/decode/decoder.h"

static bool has_slots(const sl_source *source) {
    return sl_capabilities_are_multi_touch(&source->can) && source->can.axes[ABS_MT_SLOT].present;
}

void sl_contacts_feed(sl_source *source, unsigned code, int value) {
    int slot = has_slots(source) ? source->can.axes[ABS_MT_SLOT].value : 0;
    /* The old protocol lists nameless fingers anew in each report. We follow the first. */
    if (slot < 0 || slot >= SL_TOUCH_SLOTS || (!has_slots(source) && source->report.finger_listed))
        return;
    sl_contact *contact = &source->contacts[slot];
    if (code == ABS_MT_POSITION_X) {
        contact->raw.x = value;
    } else if (code == ABS_MT_POSITION_Y) {
        contact->raw.y = value;
    } else if (code == ABS_MT_PRESSURE) {
        contact->raw.pressure = value;
    } else if (code == ABS_MT_TRACKING_ID && has_slots(source)) {
        contact->replaced |= value >= 0 && value != contact->tracking;
        contact->tracking = value;
    }
}

int sl_contacts_settle(sl_source *source) {
    const sl_capabilities *can = &source->can;
    sl_contact *only = &source->contacts[0];
    if (sl_capabilities_are_multi_touch(can)) {
        if (!has_slots(source))
            only->tracking = source->report.finger_listed ? 0 : -1;
        return ABS_MT_POSITION_X;
    }
    only->raw = (sl_touch_sample){can->axes[ABS_X].value, can->axes[ABS_Y].value,
                                  can->axes[ABS_PRESSURE].value};
    bool down = can->keys[BTN_TOUCH]  ? source->switches[BTN_TOUCH]
                : can->keys[BTN_LEFT] ? source->switches[BTN_LEFT]
                                      : only->raw.pressure > can->axes[ABS_PRESSURE].minimum;
    only->tracking = down ? 0 : -1;
    return ABS_X;
}

static int median_of(int *values, int count) {
    for (int i = 1; i < count; i++)
        for (int at = i; at > 0 && values[at] < values[at - 1]; at--)
            SL_SWAP(values[at], values[at - 1]);
    return values[count / 2];
}

/* NULL if the device measures none. */
static const sl_axis_range *pressure_axis(const sl_source *source, int x_axis) {
    const sl_axis_range *axis = &source->can.axes[x_axis == ABS_X ? ABS_PRESSURE : ABS_MT_PRESSURE];
    return axis->present ? axis : NULL;
}

static void emit(sl_decoder *decoder, sl_source *source, sl_event_type type, sl_touch_event touch) {
    sl_decoder_emit(decoder, source, (sl_event){type, .touch = touch});
    if (touch.id != source->pointer_touch)
        return;
    sl_pointer_event state = {touch.position, .source = SL_DEVICE_TOUCH_SCREEN,
                              .pressure = touch.pressure, .canceled = touch.canceled};
    sl_pointer_update(decoder, source, state, type == SL_EVENT_TOUCH_UP ? 0 : SL_BUTTON_LEFT);
}

/* Shows the finger at the median of its history. */
static void publish(sl_decoder *decoder, sl_source *source, sl_contact *contact, int x_axis) {
    int xs[SL_MAX_TOUCH_MEDIAN] = {0}, ys[SL_MAX_TOUCH_MEDIAN] = {0};
    for (int i = 0; i < contact->samples; i++) {
        xs[i] = contact->history[i].x;
        ys[i] = contact->history[i].y;
    }
    const sl_axis_range *sensor = pressure_axis(source, x_axis);
    sl_touch_event before = contact->shown, *shown = &contact->shown;
    shown->position = sl_pointer_place(decoder, source, x_axis, median_of(xs, contact->samples),
                                       median_of(ys, contact->samples));
    shown->pressure = sensor ? sl_axis_fraction(sensor, contact->history[0].pressure) : 1;
    if (shown->id) {
        if (sl_vec2_distance(before.position, shown->position) > 0 ||
            before.pressure != shown->pressure)
            emit(decoder, source, SL_EVENT_TOUCH_MOVE, *shown);
        return;
    }
    int others = 0;
    for (int slot = 0; slot < SL_TOUCH_SLOTS; slot++)
        others += source->contacts[slot].shown.id != 0;
    if (others == SL_MAX_TOUCHES)
        return;
    shown->id = decoder->last_touch_id = decoder->last_touch_id % INT_MAX + 1;
    if (others == 0)
        source->pointer_touch = shown->id;
    emit(decoder, source, SL_EVENT_TOUCH_DOWN, *shown);
}

/* The finger leaves where it was last seen: resistive screens report nonsense as it lifts. */
static void lift(sl_decoder *decoder, sl_source *source, sl_contact *contact, bool canceled) {
    sl_touch_event last = {contact->shown.id, canceled, contact->shown.position, 0};
    contact->shown.id = contact->samples = 0;
    if (last.id)
        emit(decoder, source, SL_EVENT_TOUCH_UP, last);
}

static void sample(sl_decoder *decoder, sl_source *source, sl_contact *contact, int x_axis) {
    const sl_axis_range *sensor = pressure_axis(source, x_axis);
    int wanted = decoder->options.touch_median;
    if (sensor && sl_axis_fraction(sensor, contact->raw.pressure) < decoder->options.touch_pressure)
        return;
    memmove(contact->history + 1, contact->history, sizeof contact->history - sizeof contact->raw);
    contact->history[0] = contact->raw;
    contact->samples = SL_MIN(contact->samples + 1, wanted);
    if (contact->samples == wanted)
        publish(decoder, source, contact, x_axis);
}

void sl_touch_screen_report(sl_decoder *decoder, sl_source *source) {
    int x_axis = sl_contacts_settle(source);
    for (int slot = 0; slot < SL_TOUCH_SLOTS; slot++) {
        sl_contact *contact = &source->contacts[slot];
        if (contact->samples > 0 && (contact->tracking < 0 || contact->replaced)) {
            if (contact->samples < decoder->options.touch_median)
                publish(decoder, source, contact, x_axis); /* A tap too quick to fill the filter. */
            lift(decoder, source, contact, false);
        }
        contact->replaced = false;
    }
    for (int slot = 0; slot < SL_TOUCH_SLOTS; slot++)
        if (source->contacts[slot].tracking >= 0)
            sample(decoder, source, &source->contacts[slot], x_axis);
}

void sl_touch_screen_release(sl_decoder *decoder, sl_source *source) {
    for (int slot = 0; slot < SL_TOUCH_SLOTS; slot++) {
        lift(decoder, source, &source->contacts[slot], true);
        source->contacts[slot].tracking = -1;
    }
}
