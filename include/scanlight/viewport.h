/** @file
 * Viewing in 2D: from a window on the world to a rectangle of pixels, and back for input.
 * Plain values, safe on any thread. A call that fails changes nothing.
 */
#ifndef SCANLIGHT_VIEWPORT_H
#define SCANLIGHT_VIEWPORT_H

#include <scanlight/canvas.h>
#include <scanlight/linear.h>

SL_BEGIN_DECLS

/** The map that takes `window.min` to `viewport.min` and `window.max` to `viewport.max`. */
SL_API sl_status sl_window_to_viewport(sl_box2 window, sl_box2 viewport, sl_affine *map,
                                       sl_error *error);

/**
 * The largest part of `room` that has the shape of `window`. `anchor` places it: (0, 0) at
 * `room.min`, (0.5, 0.5) in the middle. An empty window gives `room`.
 */
SL_API sl_box2 sl_window_fit(sl_box2 window, sl_box2 room, sl_vec2 anchor);

/** The map from normalized coordinates, the unit square with y up, to a device with y down. */
SL_API sl_affine sl_normalized_to_device(double width, double height);

/** The pixels that a box in normalized coordinates covers. Boxes side by side leave no gap. */
SL_API sl_rect sl_normalized_to_rect(sl_box2 box, int width, int height);

/** What happens when a window and its rectangle differ in shape. */
typedef enum sl_aspect {
    SL_ASPECT_FIT,     /**< All of the window shows, undistorted, with more world on two sides. */
    SL_ASPECT_FILL,    /**< The window fills the rectangle, undistorted, and loses two sides. */
    SL_ASPECT_STRETCH, /**< The window fills the rectangle exactly. */
} sl_aspect;

/** A window on the world, and the pixels that show it. Only the first two fields are needed. */
typedef struct sl_viewport {
    sl_box2 window;   /**< In world coordinates; it must have an area. */
    sl_rect rect;     /**< On the canvas; not empty. */
    double angle;     /**< Turns the window about its center, from the x axis toward the y axis. */
    sl_aspect aspect; /**< Default: fit. */
    bool y_down;      /**< The world's y runs down the screen, not up. */
} sl_viewport;

/** The map from world coordinates to the canvas. SL_ERROR_ARGUMENT if either side is empty. */
SL_API sl_status sl_viewport_transform(const sl_viewport *viewport, sl_affine *map,
                                       sl_error *error);

/** The place in the world that a position on the canvas shows, inside the rectangle or not. */
SL_API sl_status sl_viewport_to_world(const sl_viewport *viewport, sl_vec2 position, sl_vec2 *world,
                                      sl_error *error);

/** The last of the viewports whose rectangle holds `position`, as later ones lie on top; or -1. */
SL_API int sl_viewport_find(const sl_viewport *viewports, size_t count, sl_vec2 position);

/** Moves the window so that the picture slides by `pixels`, as under a dragging finger. */
SL_API sl_status sl_viewport_pan(sl_viewport *viewport, sl_vec2 pixels, sl_error *error);

/** Enlarges the picture by `factor`. What is at `position` on the canvas stays there. */
SL_API sl_status sl_viewport_zoom(sl_viewport *viewport, double factor, sl_vec2 position,
                                  sl_error *error);

/** Turns the picture clockwise on the screen. What is at `position` stays there. */
SL_API sl_status sl_viewport_rotate(sl_viewport *viewport, double angle, sl_vec2 position,
                                    sl_error *error);

/** Narrows the clip to the viewport, and replaces the transform so that paths are in the world. */
SL_API void sl_canvas_set_viewport(sl_canvas *canvas, const sl_viewport *viewport);

SL_END_DECLS

#endif
