/* A gray canvas for text, and ways to look at its ink. */
#ifndef TESTS_TEXT_PAGE_H
#define TESTS_TEXT_PAGE_H

#include <string.h>

#include <scanlight/text.h>

#include "tests/support/support.h"

#define DEJAVU "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

enum {
    PAGE_WIDTH = 320,
    PAGE_HEIGHT = 128
};

struct page {
    sl_surface *surface;
    sl_canvas *canvas;
    uint8_t pixels[PAGE_HEIGHT][PAGE_WIDTH];
};

void page_open(struct page *page);
/* Checks that no drawing failed. */
void page_close(struct page *page);
/* Blanks it, and returns its canvas. */
sl_canvas *page_blank(struct page *page);

/* In whole pixels' worth. */
double page_ink(const struct page *page);
sl_rect page_ink_box(const struct page *page);
bool pages_are_equal(const struct page *a, const struct page *b);

/* The ink that is on one page and not on the other, as a part of all their ink. */
double page_difference(const struct page *a, const struct page *b);

sl_text_metrics measured(const char *text, double width, const sl_text_options *options);

#endif
