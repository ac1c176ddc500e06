#include "tools/gallery/view2d/steering.h"

#include <linux/input-event-codes.h>

sl_vec2 arrow_step(const sl_event *event) {
    int key = pressed_key(event);
    return sl_vec2_make((key == KEY_RIGHT) - (key == KEY_LEFT),
                        (key == KEY_DOWN) - (key == KEY_UP));
}

sl_vec2 world_at(const sl_viewport *viewport, sl_vec2 position) {
    sl_vec2 world = {0};
    sl_viewport_to_world(viewport, position, &world, NULL);
    return world;
}

sl_vec2 middle_of(sl_rect rect) {
    return sl_vec2_make(rect.x + rect.width / 2.0, rect.y + rect.height / 2.0);
}

/* A move that the viewport refuses leaves it as it was, which is all that a demo needs. */
bool steer_viewport(sl_viewport *viewport, const sl_event *event) {
    int key = pressed_key(event);
    int zoom = (key == KEY_EQUAL || key == KEY_KPPLUS) - (key == KEY_MINUS || key == KEY_KPMINUS);
    sl_vec2 step = arrow_step(event);
    if (event->type == SL_EVENT_SCROLL) {
        sl_viewport_zoom(viewport, pow(1.25, -event->pointer.delta.y), event->pointer.position,
                         NULL);
    } else if (event->type == SL_EVENT_PINCH) {
        sl_viewport_pan(viewport, event->gesture.delta, NULL);
        sl_viewport_zoom(viewport, event->gesture.scale, event->gesture.position, NULL);
    } else if (zoom != 0) {
        sl_viewport_zoom(viewport, pow(1.5, zoom), middle_of(viewport->rect), NULL);
    } else if (step.x != 0 || step.y != 0) {
        sl_viewport_pan(viewport, sl_vec2_scale(step, -viewport->rect.height / 8.0), NULL);
    } else {
        return false;
    }
    return true;
}
