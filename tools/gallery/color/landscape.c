#include <math.h>

#include <scanlight/paint.h>

#include "base/numeric.h"
#include "base/random.h"
#include "tools/gallery/color/pictures.h"

#define HORIZON 0.66

static double knot(int index, int seed) {
    return sl_random_real(&(sl_random){(uint64_t)(index + 100000 * seed)}, 0, 1);
}

double landscape_ridge(double x, int seed) {
    double height = 0;
    for (int octave = 0; octave < 6; octave++) {
        double position = x * (4 << octave), along = position - floor(position);
        int index = (int)floor(position) + 1000 * octave;
        height += (knot(index, seed) * (1 - along) + knot(index + 1, seed) * along) / (2 << octave);
    }
    return height;
}

static void fill_gradient(sl_canvas *canvas, sl_path *path, double top, double bottom,
                          const sl_gradient_stop *stops, size_t count) {
    sl_canvas_set_linear_gradient(canvas, sl_vec2_make(0, top), sl_vec2_make(0, bottom), stops,
                                  count, SL_EXTEND_PAD);
    sl_canvas_fill_path(canvas, path, SL_FILL_NONZERO);
    sl_path_clear(path);
}

/* The picture is 1 high and `aspect` wide. */
static void draw_sky_and_hills(sl_canvas *canvas, sl_path *path, double aspect) {
    static const sl_gradient_stop sky[] = {{0, 0xff16265c},
                                           {0.35, 0xff4f63ad},
                                           {0.65, 0xffe58a9b},
                                           {0.85, 0xffffbf7a},
                                           {1, 0xffffe2a0}};
    static const sl_gradient_stop sun[] = {
        {0, 0xfffffff5}, {0.2, 0xfffffbe0}, {0.22, 0xb0ffe9b0}, {1, 0x00ffb070}};
    static const sl_color hills[][2] = {
        {0xff8a6aa6, 0xfff0a98f}, {0xff434a87, 0xffa57a9c}, {0xff0d2f3a, 0xff1f5c55}};
    sl_path_add_rect(path, 0, 0, aspect, 1);
    fill_gradient(canvas, path, 0, HORIZON, sky, SL_COUNT(sky));
    sl_path_add_rect(path, 0, 0, aspect, 1);
    sl_canvas_set_radial_gradient(canvas, sl_vec2_make(0.62 * aspect, 0.36), 0.36, sun,
                                  SL_COUNT(sun), SL_EXTEND_PAD);
    sl_canvas_fill_path(canvas, path, SL_FILL_NONZERO);
    sl_path_clear(path);
    for (int layer = 0; layer < 3; layer++) {
        double tallest = 0.4 - 0.13 * layer;
        sl_path_move_to(path, 0, 1);
        for (int i = 0; i <= 200; i++)
            sl_path_line_to(path, aspect * i / 200,
                            HORIZON - tallest * landscape_ridge(i / 200.0, layer + 3));
        sl_path_line_to(path, aspect, 1);
        fill_gradient(canvas, path, HORIZON - 0.7 * tallest, HORIZON,
                      (sl_gradient_stop[]){{0, hills[layer][0]}, {1, hills[layer][1]}}, 2);
    }
}

/* Each row of the lake is a row from above, pushed aside by a ripple and tinted by the water. */
static void draw_lake(sl_canvas *canvas) {
    int width = sl_canvas_width(canvas), height = sl_canvas_height(canvas);
    int shore = (int)ceil(HORIZON * height);
    sl_canvas_reset(canvas);
    for (int y = shore; y < height; y++) {
        double depth = (y - shore + 0.5) / (height - shore);
        int from = SL_MAX(shore - 1 - (int)((y - shore) * 1.5), 0);
        int shift = (int)lround(sin(60 * sqrt(depth)) * depth * height / 40);
        sl_canvas_copy_rect(canvas, sl_rect_make(0, from, width, 1), 0, y);
        sl_canvas_scroll(canvas, sl_rect_make(0, y, width, 1), shift, 0);
        sl_canvas_set_color(canvas, SL_RGBA(10, 60, 90, 40 + (int)(90 * depth)));
        sl_canvas_fill_rect(canvas, sl_rect_make(0, y, width, 1));
    }
}

static void draw_balloon(sl_canvas *canvas, sl_path *path, sl_vec2 center, double radius) {
    static const sl_gradient_stop light[] = {
        {0, 0x90ffffff}, {0.4, 0x00ffffff}, {0.41, 0}, {1, 0xa0100020}};
    static const sl_color gores[] = {0xffe8303a, 0xffffd23c, 0xff27b36a, 0xfff5f5f0};
    static const char outline[] = "M-.22 1.3C-.4 .9-1 .6-1 0A1 1 0 0 1 1 0C1 .6 .4 .9 .22 1.3Z";
    sl_canvas_translate(canvas, center.x, center.y);
    sl_canvas_scale(canvas, radius, radius);
    sl_path_add_svg(path, "M-.2 1.3H-.16L-.1 1.55H.1L.16 1.3H.2L.14 1.55V1.75H-.14V1.55Z", NULL);
    sl_canvas_set_color(canvas, 0xff2a1a14);
    sl_canvas_fill_path(canvas, path, SL_FILL_NONZERO);
    sl_path_clear(path);
    sl_path_add_svg(path, outline, NULL);
    for (int gore = 0; gore < 4; gore++) {
        sl_canvas_save(canvas);
        sl_canvas_scale(canvas, 1 - gore * (0.15 + 0.04 * gore), 1);
        sl_canvas_set_color(canvas, gores[gore]);
        sl_canvas_fill_path(canvas, path, SL_FILL_NONZERO);
        sl_canvas_restore(canvas);
    }
    sl_canvas_set_radial_gradient(canvas, sl_vec2_make(0.4, -0.3), 1.6, light, SL_COUNT(light),
                                  SL_EXTEND_PAD);
    sl_canvas_fill_path(canvas, path, SL_FILL_NONZERO);
}

sl_surface *landscape_create(sl_context *context, int width, int height, sl_error *error) {
    sl_surface *picture = sl_surface_create(context, width, height, SL_FORMAT_XRGB8888, error);
    sl_canvas *canvas = picture ? sl_canvas_create(picture, error) : NULL;
    sl_path *path = canvas ? sl_path_create(context, error) : NULL;
    if (path) {
        double aspect = (double)width / height;
        sl_canvas_scale(canvas, height, height);
        draw_sky_and_hills(canvas, path, aspect);
        draw_balloon(canvas, path, sl_vec2_make(0.24 * aspect, 0.22), 0.14);
        draw_lake(canvas);
    } else {
        sl_surface_destroy(picture);
        picture = NULL;
    }
    sl_path_destroy(path);
    sl_canvas_destroy(canvas);
    return picture;
}
