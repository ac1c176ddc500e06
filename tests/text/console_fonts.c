#include <glob.h>

#include "base/text.h"
#include "tests/text/page.h"

#if SL_HAVE_ZLIB
#include <zlib.h>
#endif

static struct page page;

/* PSF 2 with two glyphs of 3x4 pixels: "H" or "Н"; and "é", which is also a sequence. */
static const uint8_t tiny_font[] = {
    0x72, 0xb5, 0x4a, 0x86, 0,    0,    0,    0,    32,   0,    0,    0,    1,
    0,    0,    0,    2,    0,    0,    0,    4,    0,    0,    0,    4,    0,
    0,    0,    3,    0,    0,    0,    0xa0, 0xe0, 0xa0, 0x00, 0x40, 0x00, 0x80,
    0x20, 'H',  0xd0, 0x9d, 0xff, 0xc3, 0xa9, 0xfe, 'e',  0xcc, 0x81, 0xff,
};

static void assert_rows(int scale, const char *rows) {
    int x = 0, y = 0, lit = 0;
    for (; *rows; rows++) {
        if (*rows == '/') {
            x = 0;
            y++;
            continue;
        }
        assert_int_equal(page.pixels[y * scale][x++ * scale], *rows == '#' ? 255 : 0);
        lit += *rows == '#';
    }
    assert_near(page_ink(&page), lit * scale * scale, 0);
}

TEST(glyphs_are_found_by_the_unicode_table_and_drawn_bit_for_bit) {
    sl_font *font =
        MADE(sl_font_decode(test_context(), tiny_font, sizeof tiny_font, NULL, &test_error));
    assert_true(sl_font_has_character(font, 0x41d));
    assert_false(sl_font_has_character(font, 'e') || sl_font_has_character(font, 0xf002));
    page_open(&page);
    sl_canvas_draw_text(page.canvas, 0.3, 3, "Нé\uf000", &SL_TEXT_OPTIONS(.font = font));
    assert_rows(1, "#.#.#.#.#/###...###/#.##..#.#/.....#");
    sl_canvas_draw_text(page_blank(&page), 0, 9, "é",
                        &SL_TEXT_OPTIONS(.font = font, .size = 13, .bold = true));
    assert_rows(3, ".##//##/..##");
    sl_canvas_draw_text(page_blank(&page), 1, 3, "é",
                        &SL_TEXT_OPTIONS(.font = font, .italic = true));
    assert_rows(1, "..#//.#/..#");
    sl_canvas_set_transform(page.canvas, (sl_affine){0, 2, 0, 2, 0, 0});
    sl_canvas_draw_text(page_blank(&page), 0, 3, "é", &SL_TEXT_OPTIONS(.font = font));
    assert_rows(2, "..#/#/...#");
    page_close(&page);
    sl_font_destroy(font);
}

TEST(cut_and_oversized_fonts_are_refused) {
    static uint8_t bytes[32 + 32 * 256];
    for (size_t size = 4; size < sizeof tiny_font; size++)
        assert_refused(sl_font_decode(test_context(), tiny_font, size, NULL, &test_error),
                       SL_ERROR_DATA, "cut short");
    memcpy(bytes, tiny_font, 12);
    bytes[16] = bytes[25] = bytes[29] = 1;
    bytes[21] = 32;
    sl_font_destroy(MADE(sl_font_decode(test_context(), bytes, sizeof bytes, NULL, &test_error)));
    bytes[28] = 1;
    assert_refused(sl_font_decode(test_context(), bytes, sizeof bytes, NULL, &test_error),
                   SL_ERROR_LIMIT, "257x256");
    assert_refused(
        sl_font_decode(test_context(), bytes, SL_MAX_FONT_FILE_SIZE + 1, NULL, &test_error),
        SL_ERROR_LIMIT, "bytes");
    assert_refused(sl_font_load(test_context(), test_path("none.psf"), NULL, &test_error),
                   SL_ERROR_NOT_FOUND, "none.psf");
    assert_refused(sl_font_decode(test_context(), "\x1f\x8b junk", 7, NULL, &test_error),
                   SL_HAVE_ZLIB ? SL_ERROR_DATA : SL_ERROR_UNSUPPORTED, "gzip");
    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_font *font = sl_font_decode(context, tiny_font, sizeof tiny_font, NULL, NULL);
        assert_int_equal(font == NULL, test_allocation_failed());
        sl_font_destroy(font);
    }
}

TEST(missing_characters_come_from_the_fallback_and_then_the_built_in_font) {
    uint8_t blocks[4 + 256 * 4] = {0x36, 0x04, 0, 4};
    memset(blocks + 4 + 'x' * 4, 0xff, 4);
    sl_font *plain = MADE(sl_font_decode(test_context(), blocks, sizeof blocks, NULL, &test_error));
    sl_font *font = MADE(sl_font_decode(
        test_context(), tiny_font, sizeof tiny_font,
        &SL_FONT_OPTIONS(.fallback = plain, .no_system_fallback = true), &test_error));
    page_open(&page);
    sl_canvas_draw_text(page.canvas, 0, 3, "Hx", &SL_TEXT_OPTIONS(.font = font));
    assert_rows(1, "#.#########/###########/#.#########/...########");
    assert_near(measured("ß", 0, &SL_TEXT_OPTIONS(.font = font, .size = 16)).width,
                measured("ß", 0, NULL).width, 0);
    page_close(&page);
    sl_font_destroy(font);
    sl_font_destroy(plain);
}

#if SL_HAVE_ZLIB
static void check_glyph(sl_font *font, uint32_t character, const uint8_t *bits, int width,
                        int height) {
    char text[5] = "";
    sl_utf8_encode(character, text);
    for (int y = 0; y < height; y++)
        memset(page.pixels[y], 0, (size_t)width);
    sl_canvas_draw_text(page.canvas, 0, 0, text,
                        &SL_TEXT_OPTIONS(.font = font, .anchor = SL_ANCHOR_TOP));
    for (int y = 0; y < height; y++, bits += (width + 7) / 8)
        for (int x = 0; x < width; x++)
            if (page.pixels[y][x] != (bits[x / 8] >> (7 - x % 8) & 1) * 255)
                fail_msg("U+%04X at (%d, %d)", character, x, y);
}

/* Reads the file apart from the library, and draws the first character listed for each glyph. */
static void check_font(const char *path) {
    static uint8_t file[1 << 17];
    gzFile stream = gzopen(path, "rb");
    const uint8_t *end = file + gzread(stream, file, sizeof file);
    gzclose(stream);
    bool is_old = file[0] == 0x36;
    int width = is_old ? 8 : file[28], height = is_old ? file[3] : file[24],
        size = (width + 7) / 8 * height;
    int count = is_old ? 256 << (file[2] & 1) : file[16] | file[17] << 8;
    const uint8_t *glyphs = file + (is_old ? 4 : 32), *table = glyphs + count * size;

    sl_font *font = MADE(sl_font_load(test_context(), path, NULL, &test_error));
    for (int glyph = 0; glyph < count; glyph++) {
        const char *cursor = (const char *)table;
        uint32_t character = is_old           ? table[0] | (uint32_t)table[1] << 8
                             : *table == 0xff ? 0xffff
                                              : sl_utf8_next(&cursor, (const char *)end);
        bool is_visible = character > ' ' && character != 0xad && character != 0xffff &&
                          !(character >= 0x7f && character < 0xa0) &&
                          !(character >= 0x200b && character <= 0x200f) && character != 0xfeff;
        if (is_visible)
            check_glyph(font, character, glyphs + glyph * size, width, height);
        while (table[0] != 0xff || (is_old && table[1] != 0xff))
            table += 1 + is_old;
        table += 1 + is_old;
    }
    sl_font_destroy(font);
}

TEST(every_installed_console_font_draws_the_right_glyphs) {
    test_require_file("/usr/share/consolefonts/Lat15-Terminus16.psf.gz");
    glob_t found;
    assert_int_equal(glob("/usr/share/consolefonts/*.psf.gz", 0, NULL, &found), 0);
    assert_true(found.gl_pathc > 400);
    page_open(&page);
    for (size_t i = 0; i < found.gl_pathc; i++)
        check_font(found.gl_pathv[i]);
    page_close(&page);
    globfree(&found);

    FOR_EACH_ALLOCATION_FAILURE (context) {
        sl_font *font = sl_font_load(context, "Lat15-Terminus16", NULL, NULL);
        assert_int_equal(font == NULL, test_allocation_failed());
        sl_font_destroy(font);
    }
}
#endif
