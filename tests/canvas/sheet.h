/* A surface with a canvas and a path, and the checks that the canvas tests share. */
#ifndef TESTS_CANVAS_SHEET_H
#define TESTS_CANVAS_SHEET_H

#include <scanlight/paint.h>
#include <scanlight/palette.h>

#include "tests/support/support.h"

#define BLACK SL_RGB(0, 0, 0)
#define WHITE SL_RGB(255, 255, 255)
#define RED SL_RGB(255, 0, 0)
#define GREEN SL_RGB(0, 255, 0)
#define BLUE SL_RGB(0, 0, 255)

typedef struct sheet {
    sl_surface *surface;
    sl_canvas *canvas;
    sl_path *path;
    int width, height;
} sheet;

sheet sheet_open(int width, int height, sl_format format);
/* The sheet takes the surface over. */
sheet sheet_on(sl_surface *surface);
/* Fails if the canvas has a failure that no check took. */
void sheet_close(sheet *s);

/* Clears the sheet to transparent, then fills or strokes SVG path data. */
void sheet_fill(sheet *s, const char *data, sl_fill_rule rule);
void sheet_stroke(sheet *s, const char *data, const sl_stroke_options *pen);

/* Gives every pixel a random color and alpha. */
void sheet_scramble(sheet *s, sl_random *random);

sl_color color_at(const sheet *s, int x, int y);
int alpha_at(const sheet *s, int x, int y);

/* The sum of all alpha, in pixels. */
double painted_area(const sheet *s);

/* The greatest difference in any channel. */
int color_distance(uint32_t a, uint32_t b);

/* Checks the top left of the alpha: '#' is 255, '.' is 0, and a digit is that many quarters. */
#define assert_picture(s, ...) check_picture(s, (const char *[]){__VA_ARGS__, NULL})
void check_picture(const sheet *s, const char *const *rows);

/* Checks the canvas's failure, and clears it. */
#define assert_canvas_fails(s, status, words)                                                      \
    (assert_fails(sl_canvas_status((s)->canvas, &test_error), status, words),                      \
     sl_canvas_clear_status((s)->canvas))

sl_vec2 random_point(sl_random *random, double low, double high);

#endif
