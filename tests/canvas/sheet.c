#include "tests/canvas/sheet.h"

#include <stdlib.h>

#include "raster/surface/surface.h"

sheet sheet_on(sl_surface *surface) {
    return (sheet){MADE(surface), MADE(sl_canvas_create(surface, &test_error)),
                   MADE(sl_path_create(surface->context, &test_error)), surface->width,
                   surface->height};
}

sheet sheet_open(int width, int height, sl_format format) {
    return sheet_on(MADE(sl_surface_create(test_context(), width, height, format, &test_error)));
}

void sheet_close(sheet *s) {
    assert_ok(sl_canvas_status(s->canvas, &test_error));
    sl_path_destroy(s->path);
    sl_canvas_destroy(s->canvas);
    sl_surface_destroy(s->surface);
}

static void start_over(sheet *s, const char *data) {
    sl_canvas_clear(s->canvas, 0);
    sl_path_clear(s->path);
    assert_ok(sl_path_add_svg(s->path, data, &test_error));
}

void sheet_fill(sheet *s, const char *data, sl_fill_rule rule) {
    start_over(s, data);
    sl_canvas_fill_path(s->canvas, s->path, rule);
}

void sheet_stroke(sheet *s, const char *data, const sl_stroke_options *pen) {
    start_over(s, data);
    sl_canvas_set_stroke(s->canvas, pen);
    sl_canvas_draw_path(s->canvas, s->path);
}

void sheet_scramble(sheet *s, sl_random *random) {
    for (int y = 0; y < s->height; y++) {
        for (int x = 0; x < s->width; x++) {
            sl_color color = sl_random_bits(random);
            sl_row_store_straight(s->surface, x, y, 1, &color);
        }
    }
}

sl_color color_at(const sheet *s, int x, int y) {
    return sl_surface_get_color(s->surface, x, y);
}

int alpha_at(const sheet *s, int x, int y) {
    if (s->surface->format == SL_FORMAT_A8)
        return sl_surface_row(s->surface, y)[x];
    return (int)(color_at(s, x, y) >> 24);
}

double painted_area(const sheet *s) {
    double sum = 0;
    for (int y = 0; y < s->height; y++)
        for (int x = 0; x < s->width; x++)
            sum += alpha_at(s, x, y);
    return sum / 255;
}

int color_distance(uint32_t a, uint32_t b) {
    int distance = 0;
    for (int shift = 0; shift < 32; shift += 8)
        distance = SL_MAX(distance, abs((int)(a >> shift & 255) - (int)(b >> shift & 255)));
    return distance;
}

void check_picture(const sheet *s, const char *const *rows) {
    for (int y = 0; rows[y]; y++) {
        for (int x = 0; rows[y][x]; x++) {
            char mark = rows[y][x];
            int expected = mark == '#' ? 255 : mark == '.' ? 0 : (mark - '0') * 64;
            if (abs(alpha_at(s, x, y) - expected) > (expected % 255 ? 1 : 0))
                fail_msg("(%d, %d) has the alpha %d, not %d", x, y, alpha_at(s, x, y), expected);
        }
    }
}

sl_vec2 random_point(sl_random *random, double low, double high) {
    double x = sl_random_real(random, low, high);
    return sl_vec2_make(x, sl_random_real(random, low, high));
}
