/** @file
 * Overlays and the cursor: pictures that lie over a display's canvas and leave it intact.
 *
 * A change appears with the next present or, between frames, from sl_display_dispatch(), so the
 * application never redraws for one. Positions are canvas pixels. Use them on the display's thread.
 */
#ifndef SCANLIGHT_OVERLAY_H
#define SCANLIGHT_OVERLAY_H

#include <scanlight/display.h>

SL_BEGIN_DECLS

/** An ARGB8888 picture with a position. Newer ones lie over older ones, the cursor over all. */
typedef struct sl_overlay sl_overlay;

/** The longest side of a cursor image, in pixels. */
#define SL_MAX_CURSOR_SIZE 256

/** Makes an overlay: transparent, visible, and at (0, 0). Closing the display destroys it. */
SL_API sl_overlay *sl_overlay_create(sl_display *display, int width, int height, sl_error *error);

/** Takes the overlay off the screen and frees it. */
SL_API void sl_overlay_destroy(sl_overlay *overlay);

/** The overlay's canvas, always the same. Call sl_overlay_present() after drawing on it. */
SL_API sl_canvas *sl_overlay_canvas(sl_overlay *overlay);

/** Has what was drawn on the overlay shown. Never waits. */
SL_API void sl_overlay_present(sl_overlay *overlay);

/** Moves the overlay's top left corner, which may leave the screen. */
SL_API void sl_overlay_set_position(sl_overlay *overlay, int x, int y);

/** Shows or hides the overlay. */
SL_API void sl_overlay_set_visible(sl_overlay *overlay, bool visible);

/** The overlay's position and size. */
SL_API sl_rect sl_overlay_bounds(const sl_overlay *overlay);

/**
 * Sets the cursor to a copy of `image`, whose pixel `hotspot` is the one that points. NULL gives
 * the default arrow. It goes on a hardware plane if there is one that it fits.
 */
SL_API sl_status sl_display_set_cursor_image(sl_display *display, const sl_surface *image,
                                             sl_point hotspot, sl_error *error);

/** Puts the cursor's hotspot at a pixel. */
SL_API void sl_display_set_cursor_position(sl_display *display, int x, int y);

/** Shows or hides the cursor, which starts hidden. */
SL_API void sl_display_set_cursor_visible(sl_display *display, bool visible);

SL_END_DECLS

#endif
