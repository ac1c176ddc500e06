#include "tools/orbit.h"

#include <linux/input-event-codes.h>

#include "base/numeric.h"

static const double zoom_a_notch = 1.15, most_zoom = 1000;

void orbit_start(struct orbit *orbit, sl_camera camera) {
    *orbit = (struct orbit){.camera = camera, .home = camera};
}

static void zoom(struct orbit *orbit, double factor) {
    double so_far = sl_vec3_distance(orbit->home.eye, orbit->home.target) /
                    sl_vec3_distance(orbit->camera.eye, orbit->camera.target);
    sl_camera_zoom(&orbit->camera, SL_CLAMP(so_far * factor, 1 / most_zoom, most_zoom) / so_far);
}

/* The scene follows the pointer. A drag over the area's height turns it half way round. */
static void drag(struct orbit *orbit, sl_rect area, sl_vec2 pixels, bool pans) {
    sl_vec2 move = sl_vec2_scale(pixels, 1.0 / SL_MAX(area.height, 1));
    if (pans)
        sl_camera_pan(&orbit->camera, -move.x, move.y);
    else
        sl_camera_orbit(&orbit->camera, -move.x * SL_PI, move.y * SL_PI);
}

static bool handle_key(struct orbit *orbit, sl_rect area, const sl_key_event *key) {
    sl_vec2 way = {(key->code == KEY_RIGHT) - (key->code == KEY_LEFT),
                   (key->code == KEY_DOWN) - (key->code == KEY_UP)};
    if (way.x != 0 || way.y != 0)
        drag(orbit, area, sl_vec2_scale(way, area.height / 24.0),
             key->modifiers & SL_MODIFIER_SHIFT);
    else if (key->character == '+' || key->code == KEY_EQUAL || key->code == KEY_KPPLUS)
        zoom(orbit, zoom_a_notch);
    else if (key->character == '-' || key->code == KEY_MINUS || key->code == KEY_KPMINUS)
        zoom(orbit, 1 / zoom_a_notch);
    else if (key->code == KEY_HOME)
        orbit->camera = orbit->home;
    else
        return false;
    return true;
}

static bool is_within(sl_rect area, sl_vec2 position) {
    return sl_rect_contains(area, sl_saturate_int(position.x), sl_saturate_int(position.y));
}

static bool handle(struct orbit *orbit, sl_rect area, const sl_event *event) {
    const sl_pointer_event *pointer = &event->pointer;
    const sl_gesture_event *gesture = &event->gesture;
    switch (event->type) {
    case SL_EVENT_POINTER_DOWN:
        orbit->dragging |= is_within(area, pointer->position);
        orbit->pointer = pointer->position;
        return false;
    case SL_EVENT_POINTER_UP:
        orbit->dragging &= pointer->buttons != 0;
        return false;
    case SL_EVENT_POINTER_MOVE: {
        sl_vec2 move = sl_vec2_sub(pointer->position, orbit->pointer);
        orbit->pointer = pointer->position;
        if (!orbit->dragging || orbit->pinching)
            return false;
        drag(orbit, area, move,
             pointer->buttons & (SL_BUTTON_RIGHT | SL_BUTTON_MIDDLE) ||
                 pointer->modifiers & SL_MODIFIER_SHIFT);
        return true;
    }
    case SL_EVENT_SCROLL:
        if (!is_within(area, pointer->position))
            return false;
        zoom(orbit, pow(zoom_a_notch, -pointer->delta.y));
        return true;
    case SL_EVENT_PINCH:
        orbit->pinching = gesture->phase == SL_GESTURE_BEGIN || gesture->phase == SL_GESTURE_UPDATE;
        if (!is_within(area, gesture->start))
            return false;
        drag(orbit, area, gesture->delta, true);
        zoom(orbit, gesture->scale > 0 ? gesture->scale : 1);
        return true;
    case SL_EVENT_DOUBLE_TAP:
        if (!is_within(area, gesture->position))
            return false;
        orbit->camera = orbit->home;
        return true;
    case SL_EVENT_KEY_DOWN:
        return handle_key(orbit, area, &event->key);
    default:
        return false;
    }
}

bool orbit_handle(struct orbit *orbit, sl_rect area, const sl_event *event) {
    bool moved = handle(orbit, area, event);
    orbit->touched |= moved || orbit->dragging;
    return moved;
}

bool orbit_drift(struct orbit *orbit, double seconds, double speed) {
    if (!orbit->touched)
        sl_camera_orbit(&orbit->camera, speed * (seconds - orbit->seconds), 0);
    orbit->seconds = seconds;
    return !orbit->touched;
}
