/*
 * Shapes beside cairo's image back end, on one thread. A run is one frame: the same seeded shapes
 * at random places on a 1920x1080 surface, each in its own color. Building each path and gradient,
 * and recording damage, are part of the time. `2d/` draws in XRGB8888 and `rgb565/` in RGB565.
 */
#include <cairo.h>
#include <stdio.h>
#include <stdlib.h>

#include <scanlight/paint.h>

#include "base/numeric.h"
#include "base/random.h"
#include "bench/harness.h"

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
    VERTICES = 10,
    MOST_SHAPES = 2000
};

struct shape {
    sl_vec2 corner, center;
    sl_vec2 points[VERTICES];
    sl_color color, second_color; /* Half transparent. */
    double angle;
};

struct scene {
    const struct kind *kind;
    int size, count, tolerance;
    struct shape shapes[MOST_SHAPES];
    sl_surface *ours, *theirs, *sprite;
    sl_canvas *canvas;
    sl_path *path;
    cairo_t *cairo;
    cairo_surface_t *cairo_sprite;
};

typedef void drawing(const struct scene *scene, const struct shape *shape);

struct kind {
    const char *name;
    drawing *ours, *theirs;
};

static double channel(sl_color color, int shift) {
    return (color >> shift & 255) / 255.0;
}

static void set_cairo_color(cairo_t *cairo, sl_color color) {
    cairo_set_source_rgba(cairo, channel(color, 16), channel(color, 8), channel(color, 0),
                          channel(color, 24));
}

static void our_square(const struct scene *scene, const struct shape *shape, sl_color color) {
    sl_canvas_set_color(scene->canvas, color);
    sl_canvas_fill_rect(scene->canvas, sl_rect_make((int)shape->corner.x, (int)shape->corner.y,
                                                    scene->size, scene->size));
}

static void their_square(const struct scene *scene, const struct shape *shape, sl_color color) {
    set_cairo_color(scene->cairo, color);
    cairo_rectangle(scene->cairo, (int)shape->corner.x, (int)shape->corner.y, scene->size,
                    scene->size);
    cairo_fill(scene->cairo);
}

static void our_rect(const struct scene *scene, const struct shape *shape) {
    our_square(scene, shape, shape->color | 0xff000000);
}

static void their_rect(const struct scene *scene, const struct shape *shape) {
    their_square(scene, shape, shape->color | 0xff000000);
}

static void our_blend(const struct scene *scene, const struct shape *shape) {
    our_square(scene, shape, shape->color);
}

static void their_blend(const struct scene *scene, const struct shape *shape) {
    their_square(scene, shape, shape->color);
}

static void our_disk(const struct scene *scene, const struct shape *shape) {
    sl_path_clear(scene->path);
    sl_path_add_circle(scene->path, shape->center.x, shape->center.y, scene->size / 2.0);
    sl_canvas_fill_path(scene->canvas, scene->path, SL_FILL_NONZERO);
}

static void their_disk(const struct scene *scene, const struct shape *shape) {
    cairo_arc(scene->cairo, shape->center.x, shape->center.y, scene->size / 2.0, 0, 2 * SL_PI);
    cairo_fill(scene->cairo);
}

static void our_circle(const struct scene *scene, const struct shape *shape) {
    sl_canvas_set_color(scene->canvas, shape->color);
    our_disk(scene, shape);
}

static void their_circle(const struct scene *scene, const struct shape *shape) {
    set_cairo_color(scene->cairo, shape->color);
    their_disk(scene, shape);
}

static void our_polygon(const struct scene *scene, const struct shape *shape) {
    sl_canvas_set_color(scene->canvas, shape->color);
    sl_path_clear(scene->path);
    sl_path_add_polygon(scene->path, shape->points, VERTICES);
    sl_canvas_fill_path(scene->canvas, scene->path, SL_FILL_NONZERO);
}

static void their_polygon(const struct scene *scene, const struct shape *shape) {
    set_cairo_color(scene->cairo, shape->color);
    for (int i = 0; i < VERTICES; i++)
        cairo_line_to(scene->cairo, shape->points[i].x, shape->points[i].y);
    cairo_fill(scene->cairo);
}

static void our_stroke(const struct scene *scene, const struct shape *shape) {
    const sl_vec2 *p = shape->points;
    sl_canvas_set_color(scene->canvas, shape->color);
    sl_path_clear(scene->path);
    sl_path_move_to(scene->path, p[0].x, p[0].y);
    sl_path_cubic_to(scene->path, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
    sl_canvas_draw_path(scene->canvas, scene->path);
}

static void their_stroke(const struct scene *scene, const struct shape *shape) {
    const sl_vec2 *p = shape->points;
    set_cairo_color(scene->cairo, shape->color);
    cairo_move_to(scene->cairo, p[0].x, p[0].y);
    cairo_curve_to(scene->cairo, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
    cairo_stroke(scene->cairo);
}

static sl_vec2 far_corner(const struct scene *scene, const struct shape *shape) {
    return sl_vec2_make(shape->corner.x + scene->size, shape->corner.y + scene->size);
}

static void our_gradient(const struct scene *scene, const struct shape *shape) {
    const sl_gradient_stop stops[] = {{0, shape->color}, {1, shape->second_color}};
    sl_canvas_set_linear_gradient(scene->canvas, shape->corner, far_corner(scene, shape), stops, 2,
                                  SL_EXTEND_PAD);
    our_disk(scene, shape);
}

static void their_gradient(const struct scene *scene, const struct shape *shape) {
    sl_vec2 from = shape->corner, to = far_corner(scene, shape);
    cairo_pattern_t *gradient = cairo_pattern_create_linear(from.x, from.y, to.x, to.y);
    for (int i = 0; i < 2; i++) {
        sl_color color = i ? shape->second_color : shape->color;
        cairo_pattern_add_color_stop_rgba(gradient, i, channel(color, 16), channel(color, 8),
                                          channel(color, 0), channel(color, 24));
    }
    cairo_set_source(scene->cairo, gradient);
    their_disk(scene, shape);
    cairo_pattern_destroy(gradient);
}

static void our_blit(const struct scene *scene, const struct shape *shape) {
    sl_canvas_draw_surface(scene->canvas, scene->sprite, (int)shape->corner.x,
                           (int)shape->corner.y);
}

static void their_sprite(const struct scene *scene, double x, double y) {
    cairo_set_source_surface(scene->cairo, scene->cairo_sprite, x, y);
    cairo_rectangle(scene->cairo, x, y, scene->size, scene->size);
}

static void their_blit(const struct scene *scene, const struct shape *shape) {
    their_sprite(scene, (int)shape->corner.x, (int)shape->corner.y);
    cairo_fill(scene->cairo);
}

static void our_rotated(const struct scene *scene, const struct shape *shape) {
    double half = scene->size / 2.0;
    sl_canvas_translate(scene->canvas, shape->center.x, shape->center.y);
    sl_canvas_rotate(scene->canvas, shape->angle);
    sl_canvas_draw_image(scene->canvas, scene->sprite, (sl_box2){{-half, -half}, {half, half}},
                         SL_SAMPLING_BILINEAR);
    sl_canvas_set_transform(scene->canvas, sl_affine_identity());
}

static void their_rotated(const struct scene *scene, const struct shape *shape) {
    cairo_translate(scene->cairo, shape->center.x, shape->center.y);
    cairo_rotate(scene->cairo, shape->angle);
    their_sprite(scene, -scene->size / 2.0, -scene->size / 2.0);
    cairo_pattern_set_filter(cairo_get_source(scene->cairo), CAIRO_FILTER_BILINEAR);
    cairo_pattern_set_extend(cairo_get_source(scene->cairo), CAIRO_EXTEND_PAD);
    cairo_fill(scene->cairo);
    cairo_identity_matrix(scene->cairo);
}

static const struct kind kinds[] = {
    {"rect", our_rect, their_rect},       {"rect-blend", our_blend, their_blend},
    {"circle", our_circle, their_circle}, {"polygon", our_polygon, their_polygon},
    {"stroke", our_stroke, their_stroke}, {"gradient", our_gradient, their_gradient},
    {"blit", our_blit, their_blit},       {"blit-rotated", our_rotated, their_rotated},
};

static void run_ours(void *data) {
    const struct scene *scene = data;
    sl_canvas_clear_damage(scene->canvas);
    for (int i = 0; i < scene->count; i++)
        scene->kind->ours(scene, &scene->shapes[i]);
}

static void run_theirs(void *data) {
    const struct scene *scene = data;
    for (int i = 0; i < scene->count; i++)
        scene->kind->theirs(scene, &scene->shapes[i]);
    cairo_surface_flush(cairo_get_target(scene->cairo));
}

/* Where a polygon crosses itself, area sampling and cairo's sorted edges differ in a few pixels. */
static bool agree(void *data) {
    const struct scene *scene = data;
    return sl_canvas_status(scene->canvas, NULL) == SL_OK &&
           bench_pictures_agree(scene->ours, scene->theirs, scene->tolerance, 0.004);
}

static void make_shapes(struct scene *scene, sl_random *random) {
    double size = scene->size;
    for (struct shape *shape = scene->shapes; shape < scene->shapes + scene->count; shape++) {
        shape->corner.x = sl_random_real(random, 0, WIDTH - size);
        shape->corner.y = sl_random_real(random, 0, HEIGHT - size);
        shape->center = sl_vec2_make(shape->corner.x + size / 2, shape->corner.y + size / 2);
        for (int i = 0; i < VERTICES; i++) {
            shape->points[i].x = shape->corner.x + sl_random_real(random, 0, size);
            shape->points[i].y = shape->corner.y + sl_random_real(random, 0, size);
        }
        shape->color = sl_random_bits(random) >> 8 | 0x80000000;
        shape->second_color = sl_random_bits(random) >> 8 | 0x80000000;
        shape->angle = sl_random_real(random, 0, 2 * SL_PI);
    }
}

static cairo_surface_t *cairo_view(const sl_surface *surface) {
    sl_format format = sl_surface_format(surface);
    return cairo_image_surface_create_for_data(
        sl_surface_pixels(surface),
        format == SL_FORMAT_RGB565     ? CAIRO_FORMAT_RGB16_565
        : format == SL_FORMAT_XRGB8888 ? CAIRO_FORMAT_RGB24
                                       : CAIRO_FORMAT_ARGB32,
        sl_surface_width(surface), sl_surface_height(surface), (int)sl_surface_stride(surface));
}

static sl_surface *make_sprite(sl_context *context, int size, sl_random *random) {
    sl_surface *sprite =
        bench_need(sl_surface_create(context, size, size, SL_FORMAT_ARGB8888, &bench_error));
    sl_canvas *canvas = bench_need(sl_canvas_create(sprite, &bench_error));
    for (int i = 0; i < size * size; i++)
        sl_canvas_write_pixels(canvas, sl_rect_make(i % size, i / size, 1, 1),
                               &(sl_color){sl_random_bits(random)});
    sl_canvas_destroy(canvas);
    return sprite;
}

static double race(sl_context *context, const char *name, sl_format format, const struct kind *kind,
                   int size) {
    struct scene *scene = bench_need(calloc(1, sizeof *scene));
    scene->kind = kind;
    scene->size = size;
    scene->count = size == 16 ? MOST_SHAPES : size == 64 ? 500 : 100;
    scene->tolerance = format == SL_FORMAT_RGB565 ? 32 : 16;
    sl_random random = {(uint64_t)size};
    make_shapes(scene, &random);
    scene->sprite = make_sprite(context, size, &random);
    scene->ours = bench_need(sl_surface_create(context, WIDTH, HEIGHT, format, &bench_error));
    scene->theirs = bench_need(sl_surface_create(context, WIDTH, HEIGHT, format, &bench_error));
    scene->canvas = bench_need(sl_canvas_create(scene->ours, &bench_error));
    scene->path = bench_need(sl_path_create(context, &bench_error));
    cairo_surface_t *target = cairo_view(scene->theirs);
    scene->cairo = cairo_create(target);
    scene->cairo_sprite = cairo_view(scene->sprite);
    sl_canvas_set_line_width(scene->canvas, 2);
    cairo_set_line_width(scene->cairo, 2);

    double ratio = bench_run(
        &(struct bench_case){name, "cairo", scene, run_ours, run_theirs, scene->count, agree, 1.2});

    cairo_destroy(scene->cairo);
    cairo_surface_destroy(target);
    cairo_surface_destroy(scene->cairo_sprite);
    sl_path_destroy(scene->path);
    sl_canvas_destroy(scene->canvas);
    sl_surface_destroy(scene->ours);
    sl_surface_destroy(scene->theirs);
    sl_surface_destroy(scene->sprite);
    free(scene);
    return ratio;
}

static void race_all(sl_context *context, const char *family, sl_format format) {
    char name[64];
    double logarithms = 0;
    size_t timed = 0;
    for (size_t i = 0; i < SL_COUNT(kinds); i++) {
        for (int size = 16; size <= 256; size *= 4) {
            snprintf(name, sizeof name, "%s/%s/%d", family, kinds[i].name, size);
            double ratio = bench_wants(name) ? race(context, name, format, &kinds[i], size) : 0;
            logarithms += ratio > 0 ? log(ratio) : 0;
            timed += ratio > 0;
        }
    }
    snprintf(name, sizeof name, "%s/geometric-mean", family);
    if (timed == 3 * SL_COUNT(kinds))
        bench_report(name, exp(logarithms / (double)timed), "times cairo");
}

int main(int count, char **arguments) {
    bench_start(count, arguments);
    sl_context *context =
        bench_need(sl_context_create(&SL_CONTEXT_OPTIONS(.threads = 1), &bench_error));
    race_all(context, "2d", SL_FORMAT_XRGB8888);
    race_all(context, "rgb565", SL_FORMAT_RGB565);
    sl_context_destroy(context);
    return bench_finish();
}
