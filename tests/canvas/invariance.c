/* Random scenes, drawn in ways that must give the same pixels. */
#include <stdlib.h>
#include <string.h>

#include "raster/surface/surface.h"
#include "tests/canvas/sheet.h"

enum {
    WIDTH = 147,
    HEIGHT = 75
};

static sl_vec2 somewhere(sl_random *random) {
    sl_vec2 point = random_point(random, -0.15, 1.15);
    return (sl_vec2){point.x * WIDTH, point.y * HEIGHT};
}

static void random_path(sl_path *path, sl_random *random) {
    sl_path_clear(path);
    sl_vec2 center = somewhere(random);
    double size = sl_random_real(random, 0.05, 1);
    for (int i = sl_random_int(random, 3, 6); i > 0; i--) {
        sl_vec2 a = sl_vec2_lerp(center, somewhere(random), size);
        sl_vec2 b = sl_vec2_lerp(center, somewhere(random), size);
        if (i % 2)
            sl_path_line_to(path, a.x, a.y);
        else
            sl_path_cubic_to(path, a.x, a.y, center.x, center.y, b.x, b.y);
    }
}

static void random_paint(sl_canvas *canvas, const sl_surface *image, sl_random *random) {
    sl_gradient_stop stops[3];
    sl_color opaque = sl_random_bits(random) & 1 ? BLACK : 0;
    for (int i = 0; i < 3; i++)
        stops[i] = (sl_gradient_stop){i / 2.0, sl_random_bits(random) | opaque};
    sl_vec2 a = somewhere(random), b = somewhere(random);
    sl_extend extend = (sl_extend)sl_random_int(random, 0, 3);
    size_t count = (size_t)sl_random_int(random, 2, 3);
    switch (sl_random_int(random, 0, 9)) {
    case 0:
        sl_canvas_set_linear_gradient(canvas, a, b, stops, count, extend);
        break;
    case 1:
        sl_canvas_set_focal_gradient(canvas, a, 30, (sl_vec2){a.x + 9, a.y}, stops, count, extend);
        break;
    case 2:
        sl_canvas_set_conic_gradient(canvas, a, b.x, stops, count);
        break;
    case 3:
        sl_canvas_set_image(canvas, image, (sl_affine){1.3, 0.4, a.x, -0.7, 2, a.y}, count % 2,
                            extend);
        break;
    case 4:
        sl_canvas_set_tile(canvas, image, (int)a.x, (int)a.y);
        break;
    case 5:
        sl_canvas_set_hatch(canvas, SL_HATCH_DIAGONAL_CROSS, 5, stops[0].color, stops[1].color);
        break;
    default:
        sl_canvas_set_color(canvas, stops[0].color);
    }
}

static void random_shape(sheet *s, const sl_surface *image, sl_random *random) {
    sl_vec2 at = somewhere(random), size = random_point(random, 1, 70);
    random_path(s->path, random);
    int kind = sl_random_int(random, 0, 8);
    sl_canvas_set_stroke(s->canvas, &SL_STROKE_OPTIONS(.width = size.x / 6, .cap = kind % 3,
                                                       .dashes = &size.y, .dash_count = kind % 2));
    if (kind < 2)
        sl_canvas_draw_path(s->canvas, s->path);
    else if (kind < 5)
        sl_canvas_fill_path(s->canvas, s->path, kind % 2);
    else if (kind == 5)
        sl_canvas_fill_rect(s->canvas, (sl_rect){(int)at.x, (int)at.y, (int)size.x, (int)size.y});
    else if (kind == 6)
        sl_canvas_draw_surface(s->canvas, image, (int)at.x, (int)at.y);
    else if (kind == 7)
        sl_canvas_fill_mask(s->canvas, image, (int)at.x, (int)at.y);
    else
        sl_canvas_draw_image(s->canvas, image, (sl_box2){at, sl_vec2_add(at, size)}, 0);
}

/* With `any_operator` false, results stay comparable between formats. */
static void draw_scene(sheet *s, uint64_t seed, int shapes, bool any_operator) {
    sl_random random = {seed};
    sheet image = sheet_open(19, 11, SL_FORMAT_ARGB8888);
    sheet_scramble(&image, &random);
    sl_canvas_clear(s->canvas, SL_RGB(0, 0, 255));
    for (int i = 0; i < shapes; i++) {
        sl_canvas_save(s->canvas);
        int twist = sl_random_int(&random, 0, 15);
        if (twist == 0) {
            random_path(s->path, &random);
            sl_canvas_clip_path(s->canvas, s->path, SL_FILL_EVEN_ODD);
        }
        sl_canvas_set_opacity(s->canvas, twist == 1 ? 0.6 : 1);
        sl_canvas_set_antialias(s->canvas, twist == 2 || twist == 3 ? twist - 1 : 0);
        sl_canvas_rotate(s->canvas, twist == 4 ? 0.3 : 0);
        if (any_operator && twist > 11)
            sl_canvas_set_operator(s->canvas, sl_random_int(&random, 0, SL_OPERATOR_LUMINOSITY));
        if (any_operator && twist == 5 && s->surface->format != SL_FORMAT_RGBA_FLOAT)
            sl_canvas_set_raster_op(s->canvas, sl_random_int(&random, 0, SL_RASTER_EQUIVALENT));
        if (any_operator && twist == 6)
            sl_canvas_set_dither(s->canvas, SL_DITHER_BAYER);
        random_paint(s->canvas, image.surface, &random);
        random_shape(s, image.surface, &random);
        sl_canvas_restore(s->canvas);
    }
    sheet_close(&image);
}

static void assert_same_pixels(const sheet *a, const sheet *b, int tolerance, uint64_t seed) {
    for (int y = 0; y < HEIGHT; y++) {
        uint32_t rows[2][WIDTH];
        sl_row_load(a->surface, 0, y, WIDTH, rows[0]);
        sl_row_load(b->surface, 0, y, WIDTH, rows[1]);
        for (int x = 0; x < WIDTH; x++)
            if (rows[0][x] != rows[1][x] && color_distance(rows[0][x], rows[1][x]) > tolerance)
                fail_msg("scene %d, (%d, %d): %08x and %08x", (int)seed, x, y, rows[0][x],
                         rows[1][x]);
    }
}

static const sl_format formats[] = {
    SL_FORMAT_ARGB8888, SL_FORMAT_XRGB8888, SL_FORMAT_RGB565,   SL_FORMAT_A8,
    SL_FORMAT_BGRA8888, SL_FORMAT_RGB888,   SL_FORMAT_INDEXED4, SL_FORMAT_GRAY1,
};

TEST(vector_kernels_give_the_pixels_of_the_scalar_ones) {
    for (uint64_t seed = 0; seed < 48; seed++) {
        sheet reference = {0};
        FOR_EACH_SIMD (simd) {
            sheet s = sheet_on(sl_surface_create(test_context_with(simd, 1), WIDTH, HEIGHT,
                                                 formats[seed % 5], &test_error));
            draw_scene(&s, seed, 25, true);
            if (simd == SL_SIMD_SCALAR) {
                reference = s;
                continue;
            }
            assert_same_pixels(&reference, &s, 0, seed);
            sheet_close(&s);
        }
        sheet_close(&reference);
    }
}

TEST(drawing_in_clipped_pieces_gives_the_pixels_of_drawing_whole) {
    for (uint64_t seed = 0; seed < 48; seed++) {
        sl_format format = formats[seed % SL_COUNT(formats)];
        sheet whole = sheet_open(WIDTH, HEIGHT, format), pieces = sheet_open(WIDTH, HEIGHT, format);
        draw_scene(&whole, seed, 25, true);
        sl_random random = {seed};
        int x = sl_random_int(&random, 1, WIDTH - 4), y = sl_random_int(&random, 1, HEIGHT - 2);
        const sl_rect clips[] = {{0, 0, WIDTH, y},
                                 {0, y, WIDTH, 1},
                                 {0, y + 1, x, HEIGHT},
                                 {x, y + 1, 3, 99},
                                 {x + 3, y + 1, 999, 99}};
        for (size_t i = 0; i < SL_COUNT(clips); i++) {
            sl_canvas_reset_clip(pieces.canvas);
            sl_canvas_clip_rect(pieces.canvas, clips[i]);
            draw_scene(&pieces, seed, 25, true);
        }
        assert_same_pixels(&whole, &pieces, 0, seed);
        sheet_close(&whole);
        sheet_close(&pieces);
    }
}

TEST(an_odd_or_negative_stride_changes_no_pixel_and_padding_is_untouched) {
    for (uint64_t seed = 0; seed < 2 * SL_COUNT(formats); seed++) {
        sl_format format = formats[seed / 2];
        size_t used = sl_format_row_bytes(format, WIDTH), stride = used + 5;
        uint8_t *memory = MADE(malloc(stride * HEIGHT));
        memset(memory, 0xa5, stride * HEIGHT);
        sheet plain = sheet_open(WIDTH, HEIGHT, format);
        sheet odd = sheet_on(sl_surface_wrap(
            test_context(), memory + (seed % 2 ? stride * (HEIGHT - 1) : 0), WIDTH, HEIGHT,
            seed % 2 ? -(ptrdiff_t)stride : (ptrdiff_t)stride, format, &test_error));
        draw_scene(&plain, seed, 25, true);
        draw_scene(&odd, seed, 25, true);
        assert_same_pixels(&plain, &odd, 0, seed);
        for (size_t y = 0; y < HEIGHT; y++)
            assert_memory_equal(memory + y * stride + used, "\xa5\xa5\xa5\xa5\xa5", 5);
        sheet_close(&plain);
        sheet_close(&odd);
        free(memory);
    }
}

TEST(every_format_shows_a_shape_as_nearly_as_it_can) {
    const struct {
        sl_format format;
        int step; /* The widest gap between two of its levels. */
    } cases[] = {
        {SL_FORMAT_XBGR8888, 1},
        {SL_FORMAT_RGBX8888, 1},
        {SL_FORMAT_BGRA8888, 1},
        {SL_FORMAT_ARGB8888_STRAIGHT, 1},
        {SL_FORMAT_BGR888, 1},
        {SL_FORMAT_XRGB8888 | SL_FORMAT_BIG_ENDIAN, 1},
        {SL_FORMAT_XRGB2101010, 1},
        {SL_FORMAT_RGBA_FLOAT, 1},
        {SL_FORMAT_RGB565, 9},
        {SL_FORMAT_RGB565 | SL_FORMAT_BIG_ENDIAN, 9},
        {SL_FORMAT_BGR565, 9},
        {SL_FORMAT_ARGB1555, 9},
        {SL_FORMAT_ARGB4444, 17},
        {SL_FORMAT_RGB332, 85},
        {SL_FORMAT_GRAY8, 2},
        {SL_FORMAT_GRAY16, 2},
        {SL_FORMAT_GRAY_FLOAT, 2},
        {SL_FORMAT_GRAY4 | SL_FORMAT_INVERTED, 17},
        {SL_FORMAT_GRAY2 | SL_FORMAT_LSB_FIRST, 85},
    };
    for (uint64_t seed = 0; seed < 10 * SL_COUNT(cases); seed++) {
        sl_format format = cases[seed / 10].format;
        sheet s = sheet_open(WIDTH, HEIGHT, format), wanted = sheet_open(WIDTH, HEIGHT, format);
        sheet full = sheet_open(WIDTH, HEIGHT, SL_FORMAT_ARGB8888);
        draw_scene(&s, seed, 1, false);
        draw_scene(&full, seed, 1, false);
        for (int y = 0; y < HEIGHT; y++)
            sl_row_store(wanted.surface, 0, y, WIDTH, (void *)sl_surface_row(full.surface, y));
        assert_same_pixels(&s, &wanted, cases[seed / 10].step, seed);
        sheet_close(&s);
        sheet_close(&wanted);
        sheet_close(&full);
    }
}
