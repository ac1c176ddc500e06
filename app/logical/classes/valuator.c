/* The valuator: a number in a range, from a slider, the arrows, a wheel or a dial. */
#include "app/logical/classes/classes.h"
#include "base/numeric.h"

/* With no step of its own, a key moves by this share of the range. */
#define DEFAULT_STEPS 100

double sl_valuator_fraction(const sl_valuator *valuator) {
    return (valuator->base.value.value - valuator->low) / (valuator->high - valuator->low);
}

static void set_value(sl_valuator *valuator, double value) {
    double step = valuator->base.options.step, low = valuator->low, high = valuator->high;
    double steps = step > 0 ? round((value - low) / step) : NAN;
    if (isfinite(steps) && value < high)
        value = low + steps * step;
    valuator->base.value.value = SL_CLAMP(value, low, high);
}

static void lay_out(sl_logical *device, sl_rect screen) {
    sl_valuator *valuator = (sl_valuator *)device;
    const sl_echo_state *echo = &device->echo;
    device->box =
        sl_logical_place(device, screen, 20 * echo->size, echo->header + echo->row + 2 * echo->gap);
    sl_rect room = sl_logical_cut_header(device, SL_MIN(echo->header, device->box.height / 2));
    int button = device->mode == SL_LOGICAL_REQUEST ? SL_MIN(2 * echo->row, room.width / 3) : 0;
    int margin = (int)echo->size;
    valuator->ok_button = (sl_rect){room.x + room.width - button, room.y, button, room.height};
    valuator->track = (sl_rect){room.x + margin, room.y,
                                SL_MAX(room.width - button - 2 * margin, 1), room.height};
}

static void begin(sl_logical *device) {
    sl_valuator *valuator = (sl_valuator *)device;
    valuator->sliding = valuator->ok_pressed = false;
}

/* Where the signal takes the value, or NaN if it is not about that. */
static double value_after(const sl_valuator *valuator, const sl_signal *signal) {
    double range = valuator->high - valuator->low, value = valuator->base.value.value;
    double step = valuator->base.options.step;
    step = step > 0 ? step : range / DEFAULT_STEPS;
    switch (signal->type) {
    case SL_SIGNAL_PRESS:
    case SL_SIGNAL_DRAG: {
        double along = (signal->position.x - valuator->track.x) / valuator->track.width;
        if (!valuator->sliding)
            return value;
        return along >= 1 ? valuator->high : valuator->low + range * fmax(along, 0);
    }
    case SL_SIGNAL_ARROW:
    case SL_SIGNAL_WHEEL:
        return value + step * (signal->dx - signal->dy);
    case SL_SIGNAL_TURN:
        return value + step * signal->dy;
    case SL_SIGNAL_PAGE:
        return value - fmax(step, range / 10) * signal->dy;
    case SL_SIGNAL_END:
        return signal->dy < 0 ? valuator->low : valuator->high;
    default:
        return NAN;
    }
}

static sl_outcome handle(sl_logical *device, const sl_signal *signal) {
    sl_valuator *valuator = (sl_valuator *)device;
    bool on_button = sl_rect_holds(valuator->ok_button, signal->position);
    if (signal->type == SL_SIGNAL_ACCEPT)
        return SL_OUTCOME_TRIGGERED;
    if (signal->type == SL_SIGNAL_RELEASE || signal->type == SL_SIGNAL_SLIP) {
        bool confirmed = valuator->ok_pressed && on_button && signal->type == SL_SIGNAL_RELEASE;
        begin(device);
        return confirmed ? SL_OUTCOME_TRIGGERED : SL_OUTCOME_USED;
    }
    if (signal->type == SL_SIGNAL_PRESS) {
        valuator->ok_pressed = on_button;
        valuator->sliding = !on_button && signal->position.y >= valuator->track.y;
    }
    double before = device->value.value, after = value_after(valuator, signal);
    if (isnan(after))
        return SL_OUTCOME_IGNORED;
    set_value(valuator, after);
    bool reports = device->value.value != before && device->mode == SL_LOGICAL_EVENT;
    return reports ? SL_OUTCOME_TRIGGERED : SL_OUTCOME_USED;
}

static const sl_logical_class valuator_class = {
    .name = "valuator",
    .size = sizeof(sl_valuator),
    .is_panel = true,
    .lay_out = lay_out,
    .begin = begin,
    .handle = handle,
    .draw = sl_echo_valuator,
};

sl_logical *sl_logical_create_valuator(sl_app *app, double low, double high,
                                       const sl_logical_options *options, sl_error *error) {
    if (!(low < high && isfinite(high - low))) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "a valuator from %g to %g; give finite ends, the lower one first", low, high);
        return NULL;
    }
    sl_valuator *valuator = sl_logical_new(app, &valuator_class, options, error);
    if (valuator) {
        valuator->low = valuator->base.value.value = low;
        valuator->high = high;
    }
    return (sl_logical *)valuator;
}

void sl_logical_set_value(sl_logical *device, double value) {
    sl_valuator *valuator = sl_logical_as(device, &valuator_class);
    if (valuator && !isnan(value)) {
        set_value(valuator, value);
        sl_logical_changed(device);
    }
}
