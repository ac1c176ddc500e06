/* Pictures from nearby viewpoints, and what is made of them. */
#ifndef SL_PIPELINE_RENDER3D_SAMPLING_H
#define SL_PIPELINE_RENDER3D_SAMPLING_H

#include <scanlight/camera.h>
#include <scanlight/canvas.h>

/* Makes an all-zero viewport the whole canvas, and refuses one that is too large. */
sl_status sl_resolve_viewport(const sl_canvas *canvas, sl_rect *viewport, sl_error *error);

/* Moves a resolved camera's eye right and up, keeping what is in focus where it is on the screen.
 */
void sl_camera_displace(sl_camera *camera, sl_vec2 offset);

/* Moves it within the pixel and the lens for one of `count` samples, and returns its time. */
double sl_camera_take_sample(sl_camera *camera, sl_rect viewport, int index, int count);

/* Draws two premultiplied ARGB pictures of the size of `area` as one. Spoils `left`. */
void sl_draw_anaglyph(sl_canvas *canvas, sl_rect area, sl_surface *left, const sl_surface *right);

#endif
