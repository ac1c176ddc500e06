/* In the fixed-width font at size 20, a character is 12 wide and a line 25 high. */
#include <scanlight/cells.h>

#include "base/context.h"
#include "tests/text/page.h"

#define FIXED(...) SL_TEXT_OPTIONS(.size = 20, .monospace = true, __VA_ARGS__)

static struct page page, other;

TEST(measures_follow_the_text_and_its_spacing) {
    sl_text_metrics metrics = measured("abc\nabcde\n", 0, &FIXED(.bold = true));
    assert_int_equal(metrics.lines, 3);
    assert_near(metrics.width, 60, 1e-4);
    assert_near(metrics.height, 75, 1e-9);
    metrics = measured("abc\nd", 0, &FIXED(.letter_spacing = 2, .line_spacing = 2));
    assert_near(metrics.width, 40, 1e-4);
    assert_near(metrics.height, 75, 1e-9);
    assert_near(measured("", 0, NULL).width, 0, 0);
    assert_true(sl_text_width(test_context(), "To", NULL) <
                sl_text_width(test_context(), "oT", NULL));
    assert_near(sl_points_to_pixels(12, 0), 16, 0);
    assert_near(sl_points_to_pixels(9, 144), 18, 0);
    assert_fails(sl_text_measure(test_context(), "a", -1, NULL, &metrics, &test_error),
                 SL_ERROR_ARGUMENT, "width");
}

static void check_box(const char *text, int columns, int rows, sl_text_options options,
                      const char *expected) {
    sl_canvas_draw_text_box(page_blank(&page), (sl_rect){0, 0, 12 * columns, 25 * rows}, text,
                            &options);
    sl_canvas_draw_text(page_blank(&other), 0, 0, expected, &FIXED(.anchor = SL_ANCHOR_TOP));
    if (!pages_are_equal(&page, &other))
        fail_msg("\"%s\" in %dx%d is not \"%s\"", text, columns, rows, expected);
}

TEST(lines_break_between_words_and_inside_those_too_long) {
    page_open(&page);
    page_open(&other);
    check_box("one two three four", 7, 9, FIXED(.wrap = true), "one two\nthree\nfour");
    check_box("one    two", 4, 9, FIXED(.wrap = true), "one\ntwo");
    check_box("a abcdefghij k", 4, 9, FIXED(.wrap = true), "a\nabcd\nefgh\nij k");
    check_box("well-known x -12", 7, 9, FIXED(.wrap = true), "well-\nknown x\n-12");
    check_box("a 10\u00a0km", 5, 9, FIXED(.wrap = true), "a\n10 km");
    check_box("ab\n\ncd ef", 3, 9, FIXED(.wrap = true), "ab\n\ncd\nef");
    check_box("abc", 0, 9, FIXED(.wrap = true), "a\nb\nc");
    check_box("one two", 3, 1, FIXED(.wrap = false), "one two");
    assert_int_equal(measured("aa bb cc", 60, &FIXED(.wrap = true)).lines, 2);
    assert_near(measured("aa bb cc", 70, &FIXED(.wrap = true)).width, 60, 1e-4);
    page_close(&page);
    page_close(&other);
}

TEST(what_does_not_fit_gives_way_to_an_ellipsis) {
    page_open(&page);
    page_open(&other);
    check_box("abcdef", 6, 1, FIXED(.ellipsize = true), "abcdef");
    check_box("abcdefg", 6, 1, FIXED(.ellipsize = true), "abcde…");
    check_box("abcd efg", 6, 1, FIXED(.ellipsize = true), "abcd…");
    check_box("abcdefg\nhi", 6, 2, FIXED(.ellipsize = true), "abcde…\nhi");
    check_box("ab\ncd\nef", 6, 2, FIXED(.ellipsize = true), "ab\ncd…");
    check_box("ab\n", 6, 1, FIXED(.ellipsize = true), "ab");
    check_box("one two three four", 7, 2, FIXED(.ellipsize = true, .wrap = true),
              "one two\nthree…");
    check_box("abc", 1, 0, FIXED(.ellipsize = true), "…");
    check_box("abc", 0, 1, FIXED(.ellipsize = true), "");
    page_close(&page);
    page_close(&other);
}

TEST(wrapped_and_ellipsized_text_never_passes_its_width) {
    static const char text[] = "Water, AVATAR. To-day fifty iii WWW jumps; over the lazy dog";
    for (int width = 20; width < 400; width += 3) {
        assert_true(measured(text, width, &SL_TEXT_OPTIONS(.wrap = true)).width <= width + 1.01);
        double cut = measured(text, width, &SL_TEXT_OPTIONS(.ellipsize = true)).width;
        assert_true(cut <= width + 0.01 && cut > width - 22);
    }
}

TEST(text_is_aligned_in_its_box) {
    static const double lefts[] = {10, 86, 162, 10}, baselines[] = {39.6, 39.6, 67.2, 94.6};
    page_open(&page);
    page_open(&other);
    for (int i = 0; i < 16; i++) {
        sl_canvas_draw_text_box(page_blank(&page), (sl_rect){10, 20, 200, 80}, "Text",
                                &FIXED(.align = i % 4, .anchor = i / 4));
        sl_canvas_draw_text(page_blank(&other), lefts[i % 4], baselines[i / 4], "Text",
                            &FIXED(.bold = false));
        assert_true(pages_are_equal(&page, &other));
    }
    page_close(&page);
    page_close(&other);
}

static sl_rect redraw(sl_canvas *canvas, sl_cells *cells) {
    sl_canvas_clear_damage(canvas);
    sl_canvas_draw_cells(canvas, 4, 2, cells);
    return sl_region_bounds(sl_canvas_damage(canvas));
}

static void assert_rect(sl_rect rect, sl_rect expected) {
    assert_memory_equal(&rect, &expected, sizeof rect);
}

TEST(cells_redraw_only_what_looks_different) {
    sl_context *context = test_context();
    sl_context_set_virtual_time(context, 0);
    sl_surface *surface =
        MADE(sl_surface_create(context, 140, 110, SL_FORMAT_XRGB8888, &test_error));
    sl_canvas *canvas = MADE(sl_canvas_create(surface, &test_error));
    sl_cells *cells =
        MADE(sl_cells_create(context, 10, 4, &SL_CELLS_OPTIONS(.size = 20), &test_error));
    sl_cell style = {.foreground = SL_RGB(0, 150, 0), .background = SL_RGB(0, 0, 90)};
    assert_int_equal(sl_cells_print(cells, -1, 1, "-Größe█", style), 6);
    assert_int_equal(sl_cells_get(cells, 2, 1).character, 0xf6);
    assert_rect(redraw(canvas, cells), (sl_rect){4, 2, 120, 100});
    assert_rect(redraw(canvas, cells), (sl_rect){0});
    assert_int_equal(sl_surface_get_color(surface, 4 + 60, 2 + 25), SL_RGB(0, 150, 0));

    sl_cells_print(cells, 0, 1, "Grüße", style);
    sl_cells_set(cells, 9, 3, (sl_cell){' ', SL_RGB(1, 2, 3), .flags = SL_CELL_BLINK});
    assert_rect(redraw(canvas, cells), (sl_rect){28, 27, 12, 25});

    style.flags = SL_CELL_BLINK | SL_CELL_BRIGHT;
    sl_cells_print(cells, 5, 1, "█", style);
    redraw(canvas, cells);
    assert_int_equal(sl_surface_get_color(surface, 64, 27), SL_RGB(85, 185, 85));
    sl_context_set_virtual_time(context, SL_CELL_BLINK_TIME);
    assert_rect(redraw(canvas, cells), (sl_rect){64, 27, 12, 25});
    assert_int_equal(sl_surface_get_color(surface, 64, 27), SL_RGB(0, 0, 90));

    style.flags = SL_CELL_REVERSE;
    sl_cells_fill(cells, (sl_rect){0, 3, 1, 99}, style);
    sl_canvas_clip_rect(canvas, (sl_rect){0, 0, 8, 110});
    redraw(canvas, cells);
    sl_canvas_reset_clip(canvas);
    redraw(canvas, cells);
    assert_int_equal(sl_surface_get_color(surface, 12, 90), SL_RGB(0, 150, 0));
    sl_cells_invalidate(cells);
    assert_rect(redraw(canvas, cells), (sl_rect){4, 2, 120, 100});
    assert_ok(sl_canvas_status(canvas, &test_error));
    sl_cells_destroy(cells);
    sl_canvas_destroy(canvas);
    sl_surface_destroy(surface);
}

TEST(cells_scroll_both_ways_and_keep_to_their_limits) {
    sl_cells *cells =
        MADE(sl_cells_create(test_context(), SL_MAX_CELLS_SIZE, 3, NULL, &test_error));
    sl_cells_print(cells, 0, 1, "x", (sl_cell){0});
    sl_cells_scroll(cells, 1, (sl_cell){'.'});
    assert_int_equal(sl_cells_get(cells, 0, 0).character, 'x');
    assert_int_equal(sl_cells_get(cells, 7, 2).character, '.');
    sl_cells_scroll(cells, -2, (sl_cell){','});
    assert_int_equal(sl_cells_get(cells, 0, 2).character, 'x');
    assert_int_equal(sl_cells_get(cells, 0, 1).character, ',');
    sl_cells_scroll(cells, INT_MIN, (sl_cell){'!'});
    assert_int_equal(sl_cells_get(cells, 0, 2).character, '!');
    assert_int_equal(sl_cells_get(cells, 0, 3).character, 0);
    sl_cells_destroy(cells);
    assert_refused(sl_cells_create(test_context(), 1, SL_MAX_CELLS_SIZE + 1, NULL, &test_error),
                   SL_ERROR_LIMIT, "2048");
    FOR_EACH_ALLOCATION_FAILURE (context) {
        cells = sl_cells_create(context, 4, 4, NULL, NULL);
        assert_int_equal(cells == NULL, test_allocation_failed());
        sl_cells_destroy(cells);
    }
}
