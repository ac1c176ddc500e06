/*
 * A touchpad as a pointer: one finger pushes it, two scroll, and a short still touch clicks. When
 * the number of fingers changes, motion starts afresh, so that the pointer never jumps.
 */
#include "base/numeric.h"
#include "input/decode/decoder.h"

#define PIXELS_PER_MM 6.0
#define MM_PER_NOTCH 4.0
#define TAP_TIME (200 * SL_MILLISECOND)
#define TAP_TRAVEL_MM 2.0
#define USUAL_WIDTH_MM 100.0

static sl_vec2 in_millimeters(const sl_source *source, int x_axis, sl_touch_sample raw) {
    const sl_axis_range *x = &source->can.axes[x_axis], *y = x + 1;
    if (x->resolution > 0 && y->resolution > 0)
        return sl_vec2_make((double)raw.x / x->resolution, (double)raw.y / y->resolution);
    return sl_vec2_scale(sl_vec2_make(raw.x, raw.y), USUAL_WIDTH_MM * fabs(sl_axis_to_unit(x).x));
}

/* Many pads count more fingers than they can follow. `first` gets a slot that holds one. */
static int count_fingers(const sl_source *source, int *first) {
    int count = 0;
    for (int slot = SL_TOUCH_SLOTS - 1; slot >= 0; slot--) {
        if (source->contacts[slot].tracking >= 0) {
            count++;
            *first = slot;
        }
    }
    int claimed = source->switches[BTN_TOOL_TRIPLETAP]   ? 3
                  : source->switches[BTN_TOOL_DOUBLETAP] ? 2
                                                         : 0;
    return count ? SL_MAX(count, claimed) : 0;
}

static unsigned button_for(int fingers) {
    return fingers <= 1 ? SL_BUTTON_LEFT : fingers == 2 ? SL_BUTTON_RIGHT : SL_BUTTON_MIDDLE;
}

/* A pad that is itself the button tells which by the fingers on it at the press. */
static unsigned pressed_buttons(sl_source *source, int fingers) {
    unsigned buttons = sl_pointer_switches(source);
    if (!source->can.properties[INPUT_PROP_BUTTONPAD])
        return buttons;
    if (!(buttons & SL_BUTTON_LEFT))
        source->pad.click = 0;
    else if (!source->pad.click)
        source->pad.click = button_for(fingers);
    return (buttons & ~(unsigned)SL_BUTTON_LEFT) | source->pad.click;
}

/* The mean of the fingers that are followed. */
static sl_vec2 center_of(sl_source *source, int x_axis, bool *replaced) {
    sl_vec2 sum = {0, 0};
    int count = 0;
    for (int slot = 0; slot < SL_TOUCH_SLOTS; slot++) {
        sl_contact *contact = &source->contacts[slot];
        *replaced |= contact->replaced;
        contact->replaced = false;
        if (contact->tracking >= 0) {
            sum = sl_vec2_add(sum, in_millimeters(source, x_axis, contact->raw));
            count++;
        }
    }
    return sl_vec2_scale(sum, 1.0 / SL_MAX(count, 1));
}

void sl_touchpad_report(sl_decoder *decoder, sl_source *source) {
    struct sl_pad *pad = &source->pad;
    int x_axis = sl_contacts_settle(source), slot = 0;
    int fingers = count_fingers(source, &slot);
    bool changed = fingers != pad->fingers || slot != pad->slot;
    sl_vec2 center = center_of(source, x_axis, &changed);
    sl_vec2 motion = changed ? sl_vec2_make(0, 0) : sl_vec2_sub(center, pad->last);
    unsigned buttons = pressed_buttons(source, fingers);
    if (fingers > 0 && pad->fingers == 0) {
        pad->touched_at = decoder->now;
        pad->travel = pad->most_fingers = 0;
    }
    pad->travel += buttons ? INFINITY : sl_vec2_length(motion);
    pad->most_fingers = SL_MAX(pad->most_fingers, fingers);
    bool tapped = fingers == 0 && pad->fingers > 0 && pad->travel < TAP_TRAVEL_MM &&
                  decoder->now - pad->touched_at < TAP_TIME;
    pad->fingers = fingers;
    pad->slot = slot;
    pad->last = center;

    /* While a thumb holds the button, the other finger drags, and moves their mean half as far. */
    double scale = fingers == 1 || buttons ? PIXELS_PER_MM * fingers : 0;
    sl_pointer_event state = {sl_pointer_push(decoder, source, sl_vec2_scale(motion, scale)),
                              .source = SL_DEVICE_TOUCHPAD};
    if (tapped)
        sl_pointer_update(decoder, source, state, button_for(pad->most_fingers));
    sl_pointer_update(decoder, source, state, buttons);
    if (fingers == 2 && !buttons)
        sl_pointer_scroll(decoder, source, SL_DEVICE_TOUCHPAD,
                          sl_vec2_scale(motion, 1 / MM_PER_NOTCH));
}
