/* A small canvas that counts how often each pixel is struck. */
#ifndef TESTS_PRIMITIVES_SHEET_H
#define TESTS_PRIMITIVES_SHEET_H

#include <string.h>

#include <scanlight/primitives.h>

#include "tests/support/support.h"

enum {
    SIDE = 48
};

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are declared. */
#define FOR_EACH_PIXEL(x, y) for (int y = 0, x = 0; y < SIDE; x = (x + 1) % SIDE, y += !x)

struct sheet {
    sl_surface *surface;
    sl_canvas *canvas;
    uint32_t pixels[SIDE][SIDE];
};

/* Each strike adds 1 to blue, and the coverage to red. */
void sheet_open(struct sheet *sheet);
/* Checks that no drawing failed. */
void sheet_close(struct sheet *sheet);
/* Blanks it, and returns its canvas. */
sl_canvas *sheet_blank(struct sheet *sheet);

static inline int strikes(const struct sheet *sheet, int x, int y) {
    return x >= 0 && y >= 0 && x < SIDE && y < SIDE ? (int)(sheet->pixels[y][x] & 255) : 0;
}

static inline int coverage(const struct sheet *sheet, int x, int y) {
    return (int)(sheet->pixels[y][x] >> 16 & 255);
}

int total_strikes(const struct sheet *sheet);

/* How many groups the struck pixels form, counting corners as touching. */
int count_pieces(const struct sheet *sheet);

/* Whether unstruck pixels lead from (x, y) to the border through their sides. */
bool leaks_from(const struct sheet *sheet, int x, int y);

/* These pixels, moved by `origin`, and no others are struck, once each. */
void assert_pixels(const struct sheet *sheet, sl_point origin, const sl_point *pixels,
                   size_t count);
void assert_same_sheets(const struct sheet *a, const struct sheet *b);

/* The canvas failed in this way. Clears its status. */
void assert_canvas_failed(sl_canvas *canvas, sl_status status, const char *words);

sl_point random_point(sl_random *random, int reach);

#endif
