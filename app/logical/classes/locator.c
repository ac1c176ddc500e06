/*
 * The locator, and the position that it shares with stroke and pick. It triggers as the press ends,
 * so a finger can correct its aim, and the release cannot spill into the next question.
 */
#include <scanlight/viewport.h>

#include "app/logical/classes/classes.h"
#include "app/logical/desk.h"
#include "base/numeric.h"

#define ARROW_STEP 8
#define LONGEST_ARROW_STEP 32

static double snap(double value, double step, int first, int size) {
    double last = (double)first + size - 1.0 / 256;
    value = SL_CLAMP(value, first, last);
    if (step < 1)
        return value;
    value = round((value - first) / step) * step + first;
    return value > last ? value - step : value;
}

void sl_tracker_move(sl_tracker *tracker, sl_vec2 position) {
    const sl_logical_options *options = &tracker->base.options;
    sl_answer *value = &tracker->base.value;
    sl_rect box = tracker->base.box;
    if (!sl_rect_is_empty(box))
        position = sl_vec2_make(snap(position.x, options->step, box.x, box.width),
                                snap(position.y, options->step, box.y, box.height));
    value->position = value->world = position;
    value->viewport = sl_viewport_find(options->viewports, options->viewport_count, position);
    if (value->viewport >= 0 &&
        sl_viewport_to_world(&options->viewports[value->viewport], position, &value->world, NULL))
        value->viewport = -1;
}

void sl_tracker_lay_out(sl_logical *device, sl_rect screen) {
    sl_rect area = sl_rect_intersect(device->options.area, screen);
    device->box = sl_rect_is_empty(area) ? screen : area;
    sl_tracker_move((sl_tracker *)device, device->value.position);
}

bool sl_tracker_follow(sl_tracker *tracker, const sl_signal *signal) {
    if (signal->type >= SL_SIGNAL_HOVER && signal->type <= SL_SIGNAL_RELEASE) {
        sl_tracker_move(tracker, signal->position);
        return true;
    }
    if (signal->type != SL_SIGNAL_ARROW)
        return false;
    tracker->repeats = signal->key.repeat ? SL_MIN(tracker->repeats + 1, LONGEST_ARROW_STEP) : 0;
    double step = SL_MIN(ARROW_STEP + tracker->repeats, LONGEST_ARROW_STEP);
    step = fmax(signal->key.modifiers & SL_MODIFIER_SHIFT ? 1 : step, tracker->base.options.step);
    sl_vec2 motion = {signal->dx * step, signal->dy * step};
    sl_tracker_move(tracker, sl_vec2_add(tracker->base.value.position, motion));
    return true;
}

static bool has_band(const sl_logical *device) {
    return device->options.echo >= SL_ECHO_RUBBER_LINE;
}

static void begin(sl_logical *device) {
    sl_tracker *locator = (sl_tracker *)device;
    locator->tracing = locator->fixed_anchor;
    locator->band[1] = locator->tracing ? device->value.position : locator->band[1];
    locator->anchor_is_new = false;
}

static sl_outcome handle(sl_logical *device, const sl_signal *signal) {
    sl_tracker *locator = (sl_tracker *)device;
    bool followed = sl_tracker_follow(locator, signal);
    bool ends = signal->type == SL_SIGNAL_RELEASE || signal->type == SL_SIGNAL_ACCEPT;
    bool starts = signal->type == SL_SIGNAL_PRESS || signal->type == SL_SIGNAL_ACCEPT;
    if (signal->type == SL_SIGNAL_SLIP) {
        begin(device);
        return SL_OUTCOME_USED;
    }
    if (starts && has_band(device) && !locator->tracing) {
        locator->band[0] = locator->band[1] = device->value.position;
        locator->count = 2;
        locator->tracing = true;
        locator->anchor_is_new = signal->type == SL_SIGNAL_PRESS;
        return SL_OUTCOME_USED;
    }
    if (locator->tracing)
        locator->band[1] = device->value.position;
    if (!ends)
        return followed ? SL_OUTCOME_USED : SL_OUTCOME_IGNORED;
    /* A click that went nowhere has set the anchor, and the next one ends the band. */
    bool only_anchored = locator->anchor_is_new &&
                         sl_vec2_distance(locator->band[0], locator->band[1]) < device->echo.gap;
    locator->anchor_is_new = false;
    if (only_anchored)
        return SL_OUTCOME_USED;
    locator->tracing = locator->fixed_anchor;
    return SL_OUTCOME_TRIGGERED;
}

static const sl_logical_class locator_class = {
    .name = "locator",
    .size = sizeof(sl_tracker),
    .echoes = 1U << SL_ECHO_CROSSHAIR | 1U << SL_ECHO_RUBBER_LINE | 1U << SL_ECHO_RUBBER_RECT,
    .lay_out = sl_tracker_lay_out,
    .begin = begin,
    .handle = handle,
    .draw = sl_echo_locator,
};

sl_logical *sl_logical_create_locator(sl_app *app, const sl_logical_options *options,
                                      sl_error *error) {
    sl_tracker *locator = sl_logical_new(app, &locator_class, options, error);
    if (locator)
        locator->points = locator->band;
    return (sl_logical *)locator;
}

void sl_logical_set_position(sl_logical *device, sl_vec2 position) {
    if (device->class->is_panel || !sl_vec2_is_finite(position))
        return;
    device->class->handle(device, &(sl_signal){SL_SIGNAL_HOVER, position});
    device->positioned = !device->active;
    if (device->active)
        sl_app_set_pointer(device->desk->app, device->value.position);
    sl_logical_changed(device);
}

void sl_logical_set_anchor(sl_logical *device, const sl_vec2 *anchor) {
    sl_tracker *locator = sl_logical_as(device, &locator_class);
    if (!locator)
        return;
    locator->fixed_anchor = anchor && sl_vec2_is_finite(*anchor);
    locator->count = locator->fixed_anchor ? 2 : 0;
    if (locator->fixed_anchor)
        locator->band[0] = *anchor;
    begin(device);
    sl_logical_changed(device);
}

const sl_vec2 *sl_logical_points(const sl_logical *device, size_t *count) {
    const sl_tracker *tracker = device->class->is_panel ? NULL : (const sl_tracker *)device;
    *count = tracker ? tracker->count : 0;
    return tracker ? tracker->points : NULL;
}
