#include "base/file.h"
#include "raster/text/engine.h"
#include "tests/text/page.h"

#if defined(HAVE_CAIRO) && SL_HAVE_FONTCONFIG
#include <cairo.h>
#include <fontconfig/fontconfig.h>
#endif

#if SL_HAVE_FREETYPE
static struct page page, other;

static sl_font *load(const char *path, sl_hinting hinting) {
    test_require_file(path);
    return MADE(
        sl_font_load(test_context(), path, &SL_FONT_OPTIONS(.hinting = hinting), &test_error));
}

/* In DejaVu Sans, of 2048 units to the em, "A" and "V" are 1401 wide and kern by -131. */
TEST(advances_and_kerning_are_those_of_the_font) {
    sl_font *font = load(DEJAVU, SL_HINTING_LIGHT);
    sl_text_metrics metrics = measured("AV", 0, &SL_TEXT_OPTIONS(.font = font, .size = 2048));
    assert_near(metrics.width, 2 * 1401 - 131, 0.01);
    assert_near(metrics.ascent, 1901, 0.01);
    assert_near(metrics.cap_height, 1493, 0.01);
    sl_font_destroy(font);
}

TEST(hinting_and_styles_change_the_picture_as_they_say) {
    page_open(&page);
    for (int hinting = 0; hinting <= SL_HINTING_MONO; hinting++) {
        sl_font *font = load(DEJAVU, hinting);
        sl_text_options options = SL_TEXT_OPTIONS(.font = font, .size = 17);
        sl_canvas_draw_text(page_blank(&page), 5, 40, "Top", &options);
        sl_rect box = page_ink_box(&page);
        double ink = page_ink(&page), width = measured("Top", 0, &options).width;
        assert_int_equal(page.pixels[box.y][box.x + 2] > 240, hinting != SL_HINTING_NONE);
        assert_int_equal(width == floor(width), hinting >= SL_HINTING_FULL);
        assert_int_equal(ink == floor(ink), hinting == SL_HINTING_MONO);
        options.bold = true;
        sl_canvas_draw_text(page_blank(&page), 5, 40, "Top", &options);
        assert_true(page_ink(&page) > 1.1 * ink);
        sl_canvas_draw_text(page_blank(&page), 5, 110, "I",
                            &SL_TEXT_OPTIONS(.font = font, .size = 100, .italic = true));
        assert_near(page_ink_box(&page).width, 10 + 73 * 0.2, 1.5);
        sl_font_destroy(font);
    }
    page_close(&page);
}

#if defined(HAVE_CAIRO) && SL_HAVE_FONTCONFIG
TEST(upright_and_turned_glyphs_agree_with_cairo) {
    sl_font *font = load(DEJAVU, SL_HINTING_NONE);
    page_open(&page);
    page_open(&other);
    for (int trial = 0; trial < 4; trial++) {
        sl_affine map = {1, 0.3 * trial, 20, 0.05 * trial, 1 - 0.1 * trial, 70};
        sl_canvas_set_transform(page.canvas, map);
        sl_canvas_draw_text(page_blank(&page), 0, 0, "Henge 58",
                            &SL_TEXT_OPTIONS(.font = font, .size = 50));
        page_blank(&other);
        cairo_surface_t *surface = cairo_image_surface_create_for_data(
            other.pixels[0], CAIRO_FORMAT_A8, PAGE_WIDTH, PAGE_HEIGHT, PAGE_WIDTH);
        cairo_t *cairo = cairo_create(surface);
        /* Outlines taken at a huge size, where cairo's hinting moves nothing. */
        cairo_set_matrix(
            cairo, &(cairo_matrix_t){map.xx * 40, map.yx * 40, map.xy * 40, map.yy * 40, 0, 0});
        cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                               CAIRO_FONT_WEIGHT_NORMAL);
        cairo_set_font_size(cairo, 50);
        cairo_text_path(cairo, "Henge 58");
        cairo_path_t *outlines = cairo_copy_path(cairo);
        cairo_new_path(cairo);
        cairo_set_matrix(cairo, &(cairo_matrix_t){map.xx, map.yx, map.xy, map.yy, map.tx, map.ty});
        cairo_append_path(cairo, outlines);
        cairo_fill(cairo);
        cairo_path_destroy(outlines);
        cairo_destroy(cairo);
        cairo_surface_destroy(surface);
        assert_near(page_difference(&page, &other), 0, 0.02);
    }
    cairo_debug_reset_static_data();
    FcFini();
    page_close(&page);
    page_close(&other);
    sl_font_destroy(font);
}
#endif

TEST(damaged_fonts_are_refused_or_drawn_safely) {
    test_require_file(DEJAVU);
    size_t size;
    uint8_t *bytes =
        MADE(sl_file_read(test_context(), DEJAVU, SL_MAX_FONT_FILE_SIZE, &size, &test_error));
    assert_refused(sl_font_decode(test_context(), bytes, 100, NULL, &test_error), SL_ERROR_DATA,
                   "not a font");
    assert_refused(sl_font_decode(test_context(), NULL, 0, NULL, &test_error), SL_ERROR_DATA,
                   "not a font");
    assert_refused(sl_font_load(test_context(), DEJAVU, &SL_FONT_OPTIONS(.index = 3), &test_error),
                   SL_ERROR_DATA, "number 3");
    sl_random random = {12};
    page_open(&page);
    for (int trial = 0; trial < 12; trial++) {
        for (int i = 0; i < 400; i++)
            bytes[sl_random_int(&random, 400, 90000)] = (uint8_t)sl_random_bits(&random);
        sl_font *font = sl_font_decode(
            test_context(), bytes, size,
            &SL_FONT_OPTIONS(.hinting = trial % 4, .no_system_fallback = true), NULL);
        sl_canvas_draw_text(page.canvas, 0, 90, "Quick fjords 123 é",
                            &SL_TEXT_OPTIONS(.font = font, .size = 12 + trial * 20));
        sl_font_destroy(font);
    }
    assert_true(page_ink(&page) > 0);
    page_close(&page);
    sl_context_free(test_context(), bytes);
}

TEST(running_out_of_memory_is_reported) {
    test_require_file(DEJAVU);
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_surface *surface = sl_surface_create(context, 40, 20, SL_FORMAT_A8, NULL);
        sl_canvas *canvas = surface ? sl_canvas_create(surface, NULL) : NULL;
        sl_font *font =
            canvas ? sl_font_load(context, DEJAVU, &SL_FONT_OPTIONS(.hinting = SL_HINTING_NONE),
                                  &test_error)
                   : NULL;
        if (font) {
            sl_canvas_draw_text_box(canvas, (sl_rect){0, 0, 40, 20}, "a אב word",
                                    &SL_TEXT_OPTIONS(.font = font, .wrap = true));
            assert_int_equal(sl_canvas_status(canvas, NULL),
                             test_allocation_failed() ? SL_ERROR_MEMORY : SL_OK);
        } else if (canvas) {
            assert_int_equal(test_error.status, SL_ERROR_MEMORY);
        }
        sl_font_destroy(font);
        sl_canvas_destroy(canvas);
        sl_surface_destroy(surface);
    }
}

#if SL_HAVE_HARFBUZZ && SL_HAVE_FRIBIDI
/* The glyphs from left to right are those that the font has for `expected`; "?" is any. */
static void check_glyphs(const char *path, const char *text, const uint_least32_t *expected) {
    sl_font *font = load(path, SL_HINTING_LIGHT);
    sl_layout_request request;
    sl_layout layout;
    assert_ok(sl_layout_request_init(&request, test_context(), text, &SL_TEXT_OPTIONS(.font = font),
                                     &test_error));
    sl_text_engine *engine = MADE(sl_text_engine_lock(test_context()));
    assert_true(sl_layout_get(engine, &request, &layout));
    sl_text_engine_unlock(engine);
    size_t count = 0;
    for (; expected[count] && count < layout.lines[0].count; count++)
        if (expected[count] != '?')
            assert_int_equal(layout.glyphs[count].glyph,
                             font->kind->find_glyph(font, expected[count]));
    assert_true(!expected[count] && count == layout.lines[0].count);
    sl_font_destroy(font);
}

TEST(latin_letters_form_ligatures) {
    check_glyphs(DEJAVU, "fin", U"\ufb01n");
    check_glyphs(DEJAVU, "f\u200cin\x01", U"fin");
}

TEST(arabic_letters_join_from_right_to_left) {
    /* Seen, lam, alef, meem: the meem alone, lam-alef joined to what is before it, seen initial. */
    check_glyphs(DEJAVU, "\u0633\u0644\u0627\u0645", U"\u0645\ufefc\ufeb3");
}

TEST(digits_and_latin_keep_their_order_inside_hebrew) {
    check_glyphs(DEJAVU, "\u05d0\u05d1 123 (\u05d2) xy", U"xy (\u05d2) 123 \u05d1\u05d0");
    check_glyphs(DEJAVU, "xy \u05d0\u05d1 12!", U"xy 12 \u05d1\u05d0!");
}

TEST(devanagari_vowels_move_and_consonants_fuse) {
    static const char path[] = "/usr/share/fonts/truetype/noto/NotoSansDevanagari-Regular.ttf";
    check_glyphs(path, "\u0915\u093f", U"?\u0915");
    check_glyphs(path, "\u0915\u094d\u0937", U"?");
}

TEST(right_to_left_paragraphs_start_and_wrap_from_the_right) {
    sl_font *font = load(DEJAVU, SL_HINTING_LIGHT);
    page_open(&page);
    page_open(&other);
    sl_canvas_draw_text_box(page.canvas, (sl_rect){100, 0, 50, 99},
                            "\u05d0\u05d1\u05d2 \u05d3\u05d4\u05d5\u05d7",
                            &SL_TEXT_OPTIONS(.font = font, .wrap = true, .align = SL_ALIGN_START));
    sl_canvas_draw_text(
        other.canvas, 150, 0, "\u05d0\u05d1\u05d2\n\u05d3\u05d4\u05d5\u05d7",
        &SL_TEXT_OPTIONS(.font = font, .align = SL_ALIGN_RIGHT, .anchor = SL_ANCHOR_TOP));
    assert_true(pages_are_equal(&page, &other));
    page_close(&page);
    page_close(&other);
    sl_font_destroy(font);
}
#endif

#if SL_HAVE_FONTCONFIG
TEST(fonts_are_found_by_name_and_a_wrong_name_is_an_error) {
    test_require_file(DEJAVU);
    sl_font *bold = MADE(sl_font_load(test_context(), "dejavu sans:bold", NULL, &test_error));
    assert_near(measured("A", 0, &SL_TEXT_OPTIONS(.font = bold, .size = 2048)).width, 1585, 0.01);
    sl_font *fixed = MADE(sl_font_load(test_context(), "monospace", NULL, &test_error));
    assert_near(measured("i", 0, &SL_TEXT_OPTIONS(.font = fixed)).width,
                measured("W", 0, &SL_TEXT_OPTIONS(.font = fixed)).width, 0);
    assert_refused(sl_font_load(test_context(), "No Such Family", NULL, &test_error),
                   SL_ERROR_NOT_FOUND, "fc-list");
    assert_refused(sl_font_load(test_context(), "-Lat15", NULL, &test_error), SL_ERROR_NOT_FOUND,
                   "-Lat15");
    sl_font_destroy(bold);
    sl_font_destroy(fixed);
}

TEST(chinese_comes_from_an_installed_font_and_breaks_between_characters) {
    test_require_file("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc");
    page_open(&page);
    page_open(&other);
    assert_near(measured("中文字", 0, &SL_TEXT_OPTIONS(.size = 20)).width, 60, 0.01);
    sl_canvas_draw_text_box(page.canvas, (sl_rect){0, 0, 60, 99}, "中文字。你好",
                            &SL_TEXT_OPTIONS(.size = 20, .wrap = true));
    sl_canvas_draw_text(other.canvas, 0, 0, "中文\n字。你\n好",
                        &SL_TEXT_OPTIONS(.size = 20, .anchor = SL_ANCHOR_TOP));
    assert_true(page_ink(&page) > 200 && pages_are_equal(&page, &other));
    page_close(&page);
    page_close(&other);
}
#endif

#else
TEST(outline_fonts_name_the_missing_feature) {
    assert_refused(sl_font_decode(test_context(), "OTTO", 4, NULL, &test_error),
                   SL_ERROR_UNSUPPORTED, "freetype");
}
#endif
