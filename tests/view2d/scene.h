/* What the tests of pictures share: a picture with a canvas, and random drawings. */
#ifndef TESTS_VIEW2D_SCENE_H
#define TESTS_VIEW2D_SCENE_H

#include "tests/support/support.h"

#include <scanlight/picture.h>

#define V2 sl_vec2_make
#define BOX sl_box2_make
#define RED SL_RGB(255, 0, 0)
#define GREEN SL_RGB(0, 255, 0)
#define BLUE SL_RGB(0, 0, 255)
#define BLACK SL_RGB(0, 0, 0)

/* View 0 shows the world from (0, 0) to (200, 200) at one pixel to the unit, with y down. */
#define SCENE_SIZE 200

typedef struct scene {
    sl_picture *picture;
    sl_display_file *file;
    sl_surface *surface;
    sl_canvas *canvas;
    sl_picture_view view;
} scene;

/* `picture` becomes the scene's; NULL makes an empty one. */
scene scene_open(sl_context *context, sl_picture *picture);
void scene_close(scene *self);

/* Adds the file as a segment, and clears it. */
void scene_add(scene *self, int name);

/* Adds a segment that is a box with no outline, in the segment's color. */
void scene_add_box(scene *self, int name, sl_box2 box, sl_color color);

/* The color of a pixel after a redraw. */
sl_color scene_color(scene *self, int x, int y);

bool same_pixels(const sl_surface *a, const sl_surface *b);

/* Three by two pixels, some of them translucent. */
sl_surface *small_image(sl_context *context);

sl_affine random_placement(sl_random *random);

/* Replaces the file with a few attributes and primitives of any kind, calls excepted. */
void random_drawing(sl_context *context, sl_display_file *file, sl_random *random);

#endif
