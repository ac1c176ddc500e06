#include <stdio.h>

#include "base/text.h"
#include "tests/text/page.h"

static struct page page, other;

static uint64_t fingerprint(const struct page *inked) {
    uint64_t hash = 0;
    for (int y = 0; y < 48; y++)
        for (int x = 0; x < 64; x++)
            hash = hash * 1099511628211u + inked->pixels[y][x];
    return hash;
}

TEST(every_latin_1_character_has_its_own_picture) {
    static uint64_t seen[256];
    page_open(&page);
    for (int style = 0; style < 3; style++) {
        sl_canvas_set_antialias(page.canvas, style == 2 ? SL_ANTIALIAS_NONE : SL_ANTIALIAS_AREA);
        for (uint32_t character = '!'; character < 256; character++) {
            if ((character >= 127 && character <= 160) || character == 0xad)
                continue;
            char text[5] = "";
            sl_utf8_encode(character, text);
            assert_true(sl_font_has_character(NULL, character));
            sl_canvas_draw_text(
                page_blank(&page), 8, 32, text,
                &SL_TEXT_OPTIONS(.size = style == 2 ? 13 : 24, .monospace = style == 1));
            seen[character] = fingerprint(&page);
            for (uint32_t earlier = ' '; earlier < character; earlier++)
                if (seen[character] == seen[earlier])
                    fail_msg("U+%04X looks like U+%04X in style %d", character, earlier, style);
        }
    }
    assert_false(sl_font_has_character(NULL, 0x4e2d));
    page_close(&page);
}

TEST(capitals_stand_on_the_baseline_with_sharp_bars_at_every_size) {
    page_open(&page);
    for (int size = 10; size <= 100; size++) {
        sl_text_options options = SL_TEXT_OPTIONS(.size = size);
        sl_canvas_draw_text(page_blank(&page), 10, 100, "E", &options);
        sl_rect box = page_ink_box(&page);
        assert_int_equal(box.y + box.height, 100);
        assert_near(box.height, measured("E", 0, &options).cap_height, 0.7);
        assert_true(page.pixels[box.y][box.x + box.width / 2] > 250);
        assert_true(page.pixels[99][box.x + box.width / 2] > 250);
        assert_true(box.x >= 10 && box.x + box.width <= 11 + measured("E", 0, &options).width);
    }
    page_close(&page);
}

static int count_inked_stretches(bool along_x) {
    int stretches = 0;
    bool was_inked = false;
    for (int i = 0; i < (along_x ? PAGE_WIDTH : PAGE_HEIGHT); i++) {
        bool is_inked = false;
        for (int j = 0; j < (along_x ? PAGE_HEIGHT : PAGE_WIDTH); j++) {
            int level = along_x ? page.pixels[j][i] : page.pixels[i][j];
            assert_true(level == 0 || level == 255);
            is_inked |= level;
        }
        stretches += is_inked && !was_inked;
        was_inked = is_inked;
    }
    return stretches;
}

TEST(crisp_letters_touch_neither_each_other_nor_their_accents) {
    page_open(&page);
    sl_canvas_set_antialias(page.canvas, SL_ANTIALIAS_NONE);
    for (int size = 10; size <= 28; size++) {
        sl_canvas_draw_text(page_blank(&page), 2, 60, "minimum HOUSE 108",
                            &SL_TEXT_OPTIONS(.size = size));
        assert_int_equal(count_inked_stretches(true), 15);
        double regular_ink = page_ink(&page);
        sl_canvas_draw_text(page_blank(&page), 2, 60, "minimum HOUSE 108",
                            &SL_TEXT_OPTIONS(.size = size, .bold = true));
        assert_true(page_ink(&page) > 1.2 * regular_ink);
        for (int i = 0; i < 4; i++) {
            sl_canvas_draw_text(page_blank(&page), 2, 60, (const char *[]){"i", "é", "ü", "Ô"}[i],
                                &SL_TEXT_OPTIONS(.size = size));
            assert_int_equal(count_inked_stretches(false), 2);
        }
    }
    page_close(&page);
}

TEST(turned_text_has_the_shapes_of_upright_text) {
    page_open(&page);
    page_open(&other);
    sl_canvas_draw_text(page.canvas, 20, 90, "Rag.5", &SL_TEXT_OPTIONS(.size = 100));
    sl_canvas_translate(other.canvas, PAGE_WIDTH, PAGE_HEIGHT);
    sl_canvas_scale(other.canvas, -50, -50);
    sl_canvas_draw_text(other.canvas, 0.4, 1.8, "Rag.5", &SL_TEXT_OPTIONS(.size = 2));
    for (int y = 0; y < PAGE_HEIGHT / 2; y++)
        for (int x = 0; x < PAGE_WIDTH; x++)
            SL_SWAP(other.pixels[y][x], other.pixels[PAGE_HEIGHT - 1 - y][PAGE_WIDTH - 1 - x]);
    assert_true(page_difference(&page, &other) < 0.03);

    sl_canvas_reset(other.canvas);
    sl_canvas_scale(other.canvas, 4, 4);
    sl_canvas_draw_text(page_blank(&other), 5, 22.5, "Rag.5", &SL_TEXT_OPTIONS(.size = 25));
    assert_true(pages_are_equal(&page, &other));
    page_close(&page);
    page_close(&other);
}

TEST(odd_characters_show_as_their_plain_twins) {
    static const char *const twins[][2] = {
        {"a\xff\xc0z", "a\ufffd\ufffdz"},
        {"e\u0301", "é"},
        {"a\r\nb", "a\nb"},
        {"a\tb", "a    b"},
        {"\ufeffa\u200b\x01\u00adb", "ab"},
        {"x\xe2\x82", "x\ufffd\ufffd"},
    };
    page_open(&page);
    page_open(&other);
    for (size_t i = 0; i < SL_COUNT(twins); i++) {
        sl_canvas_draw_text(page_blank(&page), 5, 30, twins[i][0], NULL);
        sl_canvas_draw_text(page_blank(&other), 5, 30, twins[i][1], NULL);
        assert_true(page_ink(&page) > 10 && pages_are_equal(&page, &other));
    }
    page_close(&page);
    page_close(&other);
}

TEST(full_caches_change_no_pixel_and_take_no_more_memory) {
    page_open(&page);
    page_open(&other);
    sl_canvas_draw_text(other.canvas, 0, 100, "WMQ@", &SL_TEXT_OPTIONS(.size = 150));
    sl_canvas_draw_text(page_blank(&page), 5, 50, "Same as ever", NULL);
    long allocations = test_allocation_count();
    sl_canvas_clip_rect(other.canvas, (sl_rect){0, 0, 100, 40});
    for (int i = 0; i < 3000; i++) {
        char text[40];
        snprintf(text, sizeof text, "Count %d of many", i);
        sl_canvas_draw_text(other.canvas, 0, 20, text, NULL);
        if (i % 12 == 0)
            sl_canvas_draw_text(other.canvas, 0, 100, "W",
                                &SL_TEXT_OPTIONS(.size = 140 + i / 200.0));
    }
    assert_int_equal(test_allocation_count(), allocations);
    sl_canvas_reset_clip(other.canvas);
    sl_canvas_draw_text(page_blank(&other), 5, 50, "Same as ever", NULL);
    assert_true(pages_are_equal(&page, &other));
    page_close(&page);
    page_close(&other);
}

static void assert_drawing_fails(double x, const char *text, sl_text_options options,
                                 sl_status status, const char *words) {
    sl_canvas_draw_text(page.canvas, x, 20, text, &options);
    assert_fails(sl_canvas_status(page.canvas, &test_error), status, words);
    sl_canvas_clear_status(page.canvas);
}

TEST(extreme_text_is_drawn_or_refused) {
    static char long_text[SL_MAX_TEXT_LENGTH + 2];
    memset(long_text, '\n', SL_MAX_TEXT_LENGTH + 1);
    page_open(&page);
    assert_drawing_fails(NAN, "a", SL_TEXT_OPTIONS(.size = 9), SL_ERROR_ARGUMENT, "finite");
    assert_drawing_fails(0, "a", SL_TEXT_OPTIONS(.size = NAN), SL_ERROR_ARGUMENT, "size");
    assert_drawing_fails(0, "a", SL_TEXT_OPTIONS(.size = SL_MAX_TEXT_SIZE + 1), SL_ERROR_LIMIT,
                         "size");
    assert_drawing_fails(0, "a", SL_TEXT_OPTIONS(.letter_spacing = INFINITY), SL_ERROR_ARGUMENT,
                         "spacing");
    assert_drawing_fails(0, "a", SL_TEXT_OPTIONS(.align = 9), SL_ERROR_ARGUMENT, "alignment");
    assert_drawing_fails(0, long_text, SL_TEXT_OPTIONS(.size = 9), SL_ERROR_LIMIT, "longer");
    sl_canvas_draw_text(page.canvas, 1e300, -1e300, "far", NULL);
    sl_canvas_draw_text(page.canvas, 9, 9, "", NULL);
    sl_canvas_draw_text(page.canvas, 9, 9, "tiny", &SL_TEXT_OPTIONS(.size = 1e-300));
    sl_canvas_draw_text_box(page.canvas, (sl_rect){INT_MAX, INT_MIN, INT_MAX, -1}, "off",
                            &SL_TEXT_OPTIONS(.wrap = true, .ellipsize = true));
    assert_near(page_ink(&page), 0, 0);
    assert_int_equal(measured(long_text + 1, 0, NULL).lines, SL_MAX_TEXT_LENGTH + 1);

    /* The page lies inside the stem of the letter. */
    sl_canvas_draw_text(page.canvas, -2000, 5000, "I", &SL_TEXT_OPTIONS(.size = SL_MAX_TEXT_SIZE));
    assert_near(page_ink(&page), PAGE_WIDTH * PAGE_HEIGHT, 0);
    page_close(&page);
}
