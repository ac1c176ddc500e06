#include "tests/primitives/sheet.h"

void sheet_open(struct sheet *sheet) {
    sheet->surface =
        MADE(sl_surface_wrap(test_context(), sheet->pixels, SIDE, SIDE, sizeof sheet->pixels[0],
                             SL_FORMAT_XRGB8888, &test_error));
    sheet->canvas = MADE(sl_canvas_create(sheet->surface, &test_error));
    sl_canvas_set_color(sheet->canvas, SL_RGB(255, 0, 1));
    sl_canvas_set_operator(sheet->canvas, SL_OPERATOR_ADD);
    sheet_blank(sheet);
}

void sheet_close(struct sheet *sheet) {
    assert_ok(sl_canvas_status(sheet->canvas, &test_error));
    sl_canvas_destroy(sheet->canvas);
    sl_surface_destroy(sheet->surface);
}

sl_canvas *sheet_blank(struct sheet *sheet) {
    memset(sheet->pixels, 0, sizeof sheet->pixels);
    return sheet->canvas;
}

int total_strikes(const struct sheet *sheet) {
    int total = 0;
    FOR_EACH_PIXEL (x, y)
        total += strikes(sheet, x, y);
    return total;
}

/* Marks all that can be reached from a pixel through pixels that are struck, or that are not. */
static void mark(const struct sheet *sheet, bool seen[SIDE][SIDE], int x, int y, bool struck) {
    if (x < 0 || y < 0 || x >= SIDE || y >= SIDE || seen[y][x] ||
        (strikes(sheet, x, y) > 0) != struck)
        return;
    seen[y][x] = true;
    for (int i = 0; i < 9; i++)
        if (struck || i % 2)
            mark(sheet, seen, x + i % 3 - 1, y + i / 3 - 1, struck);
}

int count_pieces(const struct sheet *sheet) {
    bool seen[SIDE][SIDE] = {0};
    int pieces = 0;
    FOR_EACH_PIXEL (x, y) {
        if (strikes(sheet, x, y) && !seen[y][x]) {
            pieces++;
            mark(sheet, seen, x, y, true);
        }
    }
    return pieces;
}

bool leaks_from(const struct sheet *sheet, int x, int y) {
    bool seen[SIDE][SIDE] = {0};
    mark(sheet, seen, x, y, false);
    for (int i = 0; i < SIDE; i++)
        if (seen[0][i] || seen[SIDE - 1][i] || seen[i][0] || seen[i][SIDE - 1])
            return true;
    return false;
}

void assert_pixels(const struct sheet *sheet, sl_point origin, const sl_point *pixels,
                   size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_int_equal(strikes(sheet, origin.x + pixels[i].x, origin.y + pixels[i].y), 1);
    assert_int_equal(total_strikes(sheet), count);
}

void assert_same_sheets(const struct sheet *a, const struct sheet *b) {
    FOR_EACH_PIXEL (x, y)
        if ((a->pixels[y][x] ^ b->pixels[y][x]) & 0xffffff)
            fail_msg("(%d, %d) is %06x and %06x", x, y, a->pixels[y][x], b->pixels[y][x]);
}

void assert_canvas_failed(sl_canvas *canvas, sl_status status, const char *words) {
    assert_fails(sl_canvas_status(canvas, &test_error), status, words);
    sl_canvas_clear_status(canvas);
}

sl_point random_point(sl_random *random, int reach) {
    int x = sl_random_int(random, -reach, SIDE + reach);
    return (sl_point){x, sl_random_int(random, -reach, SIDE + reach)};
}
