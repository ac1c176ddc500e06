/* The stroke device: the points of one drag. From a keyboard, Enter lowers and lifts the pen. */
#include "app/logical/classes/classes.h"
#include "base/error.h"

static void begin(sl_logical *device) {
    ((sl_tracker *)device)->tracing = false;
}

static void add_point(sl_tracker *stroke) {
    sl_vec2 point = stroke->base.value.position;
    if (stroke->count > 0 && sl_vec2_distance(point, stroke->points[stroke->count - 1]) == 0)
        return;
    stroke->count += stroke->count < SL_MAX_STROKE_POINTS;
    stroke->points[stroke->count - 1] = point;
}

static sl_outcome handle(sl_logical *device, const sl_signal *signal) {
    sl_tracker *stroke = (sl_tracker *)device;
    bool followed = sl_tracker_follow(stroke, signal), accept = signal->type == SL_SIGNAL_ACCEPT;
    if (signal->type == SL_SIGNAL_PRESS || (accept && !stroke->tracing)) {
        stroke->count = stroke->inked = 0;
        stroke->tracing = true;
        add_point(stroke);
        return SL_OUTCOME_USED;
    }
    if (signal->type == SL_SIGNAL_SLIP) {
        stroke->tracing = false;
        return SL_OUTCOME_USED;
    }
    if (followed && stroke->tracing)
        add_point(stroke);
    if (stroke->tracing && (accept || signal->type == SL_SIGNAL_RELEASE)) {
        stroke->tracing = false;
        return SL_OUTCOME_TRIGGERED;
    }
    return followed ? SL_OUTCOME_USED : SL_OUTCOME_IGNORED;
}

static void finish(sl_logical *device) {
    sl_context_free(device->context, ((sl_tracker *)device)->points);
}

static const sl_logical_class stroke_class = {
    .name = "stroke",
    .size = sizeof(sl_tracker),
    .lay_out = sl_tracker_lay_out,
    .begin = begin,
    .handle = handle,
    .draw = sl_echo_stroke,
    .finish = finish,
};

sl_logical *sl_logical_create_stroke(sl_app *app, const sl_logical_options *options,
                                     sl_error *error) {
    sl_tracker *stroke = sl_logical_new(app, &stroke_class, options, error);
    if (!stroke)
        return NULL;
    stroke->points =
        sl_reallocate(stroke->base.context, NULL, SL_MAX_STROKE_POINTS, sizeof *stroke->points);
    if (stroke->points)
        return &stroke->base;
    sl_logical_destroy(&stroke->base);
    sl_error_no_memory(error);
    return NULL;
}
