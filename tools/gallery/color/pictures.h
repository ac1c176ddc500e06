/* Computed pictures for the color demos. */
#ifndef TOOLS_GALLERY_COLOR_PICTURES_H
#define TOOLS_GALLERY_COLOR_PICTURES_H

#include <scanlight/canvas.h>

#include "tools/gallery/demo.h"

/* A lake at sunset, with the smooth tones and fine edges that a photograph has. */
sl_surface *landscape_create(sl_context *context, int width, int height, sl_error *error);

/* The height of a mountain ridge, from 0 to 1, at `x`; each `seed` is another ridge. */
double landscape_ridge(double x, int seed);

/* Draws the color that `shade` gives each pixel of `box`, whose corners are (0, 0) and (1, 1). */
typedef sl_color area_shader(const void *data, double x, double y);
void draw_shaded_area(sl_canvas *canvas, sl_rect box, area_shader *shade, const void *data);

/* Where a press or a drag that began in `box` now is, kept within (0, 0) and (1, 1). */
bool follow_pointer_in(const sl_event *event, sl_rect box, bool *held, sl_vec2 *position);

/* A ring that shows on any color. */
void draw_handle(const struct stage *stage, sl_canvas *canvas, sl_vec2 center, sl_color color);

#endif
