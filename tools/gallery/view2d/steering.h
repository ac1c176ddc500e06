/* The input that the demos of 2D viewing share. */
#ifndef TOOLS_GALLERY_VIEW2D_STEERING_H
#define TOOLS_GALLERY_VIEW2D_STEERING_H

#include <scanlight/event.h>
#include <scanlight/viewport.h>

/* Pans and zooms by the wheel, a pinch, the arrows, + and -. False for any other event. */
bool steer_viewport(sl_viewport *viewport, const sl_event *event);

/* The code of a key that went down, or 0. */
static inline int pressed_key(const sl_event *event) {
    return event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0;
}

/* One step in the direction of an arrow key, with y down; zero for any other event. */
sl_vec2 arrow_step(const sl_event *event);

/* The place in the world at a position; the origin if there is none. */
sl_vec2 world_at(const sl_viewport *viewport, sl_vec2 position);

sl_vec2 middle_of(sl_rect rect);

#endif
