#include <stdio.h>

#include "app/logical/classes/classes.h"

/* As many decimals as the step has, or as it takes to tell a hundred values apart. */
static int decimals_of(const sl_valuator *valuator) {
    double step = valuator->base.options.step, range = valuator->high - valuator->low;
    int decimals = 0;
    for (double scale = 1; decimals < 9; decimals++) {
        bool whole = fabs(remainder(step * scale, 1)) < 1e-6 * fmin(step * scale, 1) &&
                     fabs(remainder(valuator->low * scale, 1)) < 1e-6;
        if (step > 0 ? whole || range * scale >= 1e4 : range * scale >= 100)
            break;
        scale *= 10;
    }
    return decimals;
}

void sl_echo_valuator(sl_logical *device) {
    const sl_valuator *valuator = (const sl_valuator *)device;
    sl_echo_state *echo = &device->echo;
    char number[32];
    int decimals = decimals_of(valuator);
    double value = device->value.value;
    if (fabs(value) < 1e12)
        snprintf(number, sizeof number, "%.*f", decimals,
                 fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value);
    else
        snprintf(number, sizeof number, "%.4g", value);
    sl_rect track = valuator->track;
    sl_canvas *canvas = sl_echo_panel(
        device, (sl_rect){device->header.x, track.y, device->header.width, track.height}, number);
    if (!canvas)
        return;

    sl_rect bar = sl_rect_center(track, track.width, fmax(echo->size * 0.3, 2));
    sl_vec2 knob = {bar.x + bar.width * sl_valuator_fraction(valuator), bar.y + bar.height / 2.0};
    double radius = fmin(echo->size * 0.62, track.height / 2.0);
    sl_echo_fill(echo, canvas, bar, bar.height, sl_echo_shade(echo, 0.18));
    bar.width = (int)(knob.x - bar.x);
    sl_echo_fill(echo, canvas, bar, bar.height, echo->accent);
    sl_echo_disk(echo, canvas, knob, radius, echo->accent);
    sl_echo_disk(echo, canvas, knob, radius * (valuator->sliding ? 0.45 : 0.68), echo->foreground);

    sl_rect button = sl_rect_center(valuator->ok_button, valuator->ok_button.width, echo->header);
    if (sl_rect_is_empty(valuator->ok_button))
        return;
    sl_echo_fill(echo, canvas, button, echo->gap,
                 valuator->ok_pressed ? sl_echo_shade(echo, 0.5) : echo->accent);
    sl_echo_label(echo, canvas, button, SL_ALIGN_CENTER, echo->on_accent, "OK");
}
