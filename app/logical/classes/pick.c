/* The pick device: a locator whose value is the segment under it. */
#include <scanlight/picture.h>

#include "app/logical/classes/classes.h"

/* How far from a thin line a hit still counts, in pixels. */
#define MOUSE_RADIUS 4
#define FINGER_RADIUS 12

static void find_segment(sl_tracker *tracker) {
    sl_answer *value = &tracker->base.value;
    double radius = tracker->base.options.radius;
    if (radius == 0)
        radius = tracker->by_finger ? FINGER_RADIUS : MOUSE_RADIUS;
    sl_pick pick;
    if (sl_picture_pick(tracker->picture, value->position, radius, &pick, NULL))
        pick = (sl_pick){.view = -1, .segment = -1, .primitive = -1};
    value->viewport = pick.view;
    value->world = pick.view >= 0 ? pick.world : value->position;
    value->segment = pick.segment;
    value->index = pick.primitive;
}

static void lay_out(sl_logical *device, sl_rect screen) {
    sl_tracker_lay_out(device, screen);
    find_segment((sl_tracker *)device);
}

static sl_outcome handle(sl_logical *device, const sl_signal *signal) {
    sl_tracker *tracker = (sl_tracker *)device;
    bool ends = signal->type == SL_SIGNAL_RELEASE || signal->type == SL_SIGNAL_ACCEPT;
    if (!sl_tracker_follow(tracker, signal) && !ends)
        return SL_OUTCOME_IGNORED;
    tracker->by_finger = signal->by_finger;
    find_segment(tracker);
    /* In event mode a miss is news too: it clears a selection. */
    bool counts = device->value.segment >= 0 || device->mode == SL_LOGICAL_EVENT;
    return ends && counts ? SL_OUTCOME_TRIGGERED : SL_OUTCOME_USED;
}

/* Outlines what a click would pick. */
static void draw(sl_logical *device) {
    const sl_picture *picture = ((sl_tracker *)device)->picture;
    const sl_viewport *viewport = sl_picture_viewport(picture, device->value.viewport);
    sl_segment_info segment = SL_SEGMENT_INFO();
    sl_affine to_canvas;
    bool found = viewport && !sl_picture_describe(picture, device->value.segment, &segment, NULL) &&
                 !sl_viewport_transform(viewport, &to_canvas, NULL);
    sl_box2 bounds = found ? sl_affine_apply_box(to_canvas, segment.bounds) : segment.bounds;
    sl_echo_pick(device, found ? &bounds : NULL);
}

static const sl_logical_class pick_class = {
    .name = "pick",
    .size = sizeof(sl_tracker),
    .echoes = 1U << SL_ECHO_CROSSHAIR,
    .lay_out = lay_out,
    .handle = handle,
    .draw = draw,
};

sl_logical *sl_logical_create_pick(sl_app *app, sl_picture *picture,
                                   const sl_logical_options *options, sl_error *error) {
    if (!picture) {
        sl_error_set(error, SL_ERROR_ARGUMENT, "a pick device needs a picture; give it one");
        return NULL;
    }
    sl_tracker *tracker = sl_logical_new(app, &pick_class, options, error);
    if (tracker)
        tracker->picture = picture;
    return (sl_logical *)tracker;
}
