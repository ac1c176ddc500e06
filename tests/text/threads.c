#include <pthread.h>

#include "tests/text/page.h"

enum {
    THREADS = 3
};

static struct page pages[THREADS + 1];
static sl_font *font;

static void *write_page(void *data) {
    struct page *page = data;
    for (int i = 0; i < 60; i++)
        sl_canvas_draw_text(page->canvas, i * 3.3, 10 + i * 2, "Shared fonts",
                            &SL_TEXT_OPTIONS(.font = i % 2 ? font : NULL, .size = 9 + i % 20));
    return NULL;
}

TEST(threads_that_share_fonts_draw_what_one_would) {
    font = sl_font_load(test_context(), DEJAVU, NULL, NULL);
    pthread_t threads[THREADS];
    for (int i = 0; i <= THREADS; i++)
        page_open(&pages[i]);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, write_page, &pages[i]), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    write_page(&pages[THREADS]);
    for (int i = 0; i <= THREADS; i++) {
        assert_true(page_ink(&pages[i]) > 1000 && pages_are_equal(&pages[i], &pages[THREADS]));
        page_close(&pages[i]);
    }
    sl_font_destroy(font);
}
