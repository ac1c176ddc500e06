/*
 * Moves a camera as the user asks. Dragging or the arrow keys orbit; the right or middle button,
 * Shift, or two fingers pan; the wheel, a pinch, + and - zoom; Home or a double tap goes back.
 */
#ifndef TOOLS_ORBIT_H
#define TOOLS_ORBIT_H

#include <scanlight/camera.h>
#include <scanlight/event.h>

#define ORBIT_HINT "Drag to orbit, right-drag or two fingers to pan, scroll or pinch to zoom"

struct orbit {
    sl_camera camera; /* Pass it as `camera` in SL_RENDER_OPTIONS(). */
    sl_camera home;
    bool dragging, pinching;
    bool touched; /* The user has moved it, so it should stop turning by itself. */
    sl_vec2 pointer;
    double seconds;
};

void orbit_start(struct orbit *orbit, sl_camera camera);

/* Drags and wheels count when they start within `area`. True if the camera moved. */
bool orbit_handle(struct orbit *orbit, sl_rect area, const sl_event *event);

/* Turns by `speed` radians a second until it is touched. True if it is still turning. */
bool orbit_drift(struct orbit *orbit, double seconds, double speed);

#endif
