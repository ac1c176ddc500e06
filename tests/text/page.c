#include "tests/text/page.h"

#include <stdlib.h>

void page_open(struct page *page) {
    page->surface = MADE(sl_surface_wrap(test_context(), page->pixels, PAGE_WIDTH, PAGE_HEIGHT,
                                         PAGE_WIDTH, SL_FORMAT_A8, &test_error));
    page->canvas = MADE(sl_canvas_create(page->surface, &test_error));
    page_blank(page);
}

void page_close(struct page *page) {
    assert_ok(sl_canvas_status(page->canvas, &test_error));
    sl_canvas_destroy(page->canvas);
    sl_surface_destroy(page->surface);
}

sl_canvas *page_blank(struct page *page) {
    memset(page->pixels, 0, sizeof page->pixels);
    return page->canvas;
}

double page_ink(const struct page *page) {
    int ink = 0;
    for (int y = 0; y < PAGE_HEIGHT; y++)
        for (int x = 0; x < PAGE_WIDTH; x++)
            ink += page->pixels[y][x];
    return ink / 255.0;
}

sl_rect page_ink_box(const struct page *page) {
    sl_rect box = {0};
    for (int y = 0; y < PAGE_HEIGHT; y++)
        for (int x = 0; x < PAGE_WIDTH; x++)
            if (page->pixels[y][x] >= 64)
                box = sl_rect_union(box, (sl_rect){x, y, 1, 1});
    return box;
}

bool pages_are_equal(const struct page *a, const struct page *b) {
    return memcmp(a->pixels, b->pixels, sizeof a->pixels) == 0;
}

double page_difference(const struct page *a, const struct page *b) {
    int difference = 0;
    for (int y = 0; y < PAGE_HEIGHT; y++)
        for (int x = 0; x < PAGE_WIDTH; x++)
            difference += abs(a->pixels[y][x] - b->pixels[y][x]);
    return difference / 255.0 / (page_ink(a) + page_ink(b));
}

sl_text_metrics measured(const char *text, double width, const sl_text_options *options) {
    sl_text_metrics metrics = SL_TEXT_METRICS();
    assert_ok(sl_text_measure(test_context(), text, width, options, &metrics, &test_error));
    return metrics;
}
