#include "tests/view2d/scene.h"

#include <string.h>

#include <scanlight/transform2d.h>

scene scene_open(sl_context *context, sl_picture *picture) {
    scene self = {
        picture ? picture : MADE(sl_picture_create(context, &test_error)),
        MADE(sl_display_file_create(context, &test_error)),
        MADE(sl_surface_create(context, SCENE_SIZE, SCENE_SIZE, SL_FORMAT_ARGB8888, &test_error)),
        .view = SL_PICTURE_VIEW(.viewport = {BOX(0, 0, SCENE_SIZE, SCENE_SIZE),
                                             {0, 0, SCENE_SIZE, SCENE_SIZE},
                                             .y_down = true},
                                .background = BLACK),
    };
    self.canvas = MADE(sl_canvas_create(self.surface, &test_error));
    assert_ok(sl_picture_set_view(self.picture, 0, &self.view, &test_error));
    return self;
}

void scene_close(scene *self) {
    sl_canvas_destroy(self->canvas);
    sl_surface_destroy(self->surface);
    sl_display_file_destroy(self->file);
    sl_picture_destroy(self->picture);
}

void scene_add(scene *self, int name) {
    assert_ok(sl_picture_add(self->picture, name, self->file, &test_error));
    sl_display_file_clear(self->file);
}

void scene_add_box(scene *self, int name, sl_box2 box, sl_color color) {
    sl_display_file_set_line_color(self->file, 0);
    sl_display_file_use_segment_color(self->file, false, true);
    sl_display_file_box(self->file, box, 0);
    scene_add(self, name);
    assert_ok(sl_picture_set_color(self->picture, name, color, &test_error));
}

sl_color scene_color(scene *self, int x, int y) {
    assert_ok(sl_picture_redraw(self->picture, self->canvas, &test_error));
    return sl_surface_get_color(self->surface, x, y);
}

bool same_pixels(const sl_surface *a, const sl_surface *b) {
    return memcmp(sl_surface_pixels(a), sl_surface_pixels(b),
                  (size_t)sl_surface_stride(a) * sl_surface_height(a)) == 0;
}

/* Arguments are evaluated in no fixed order, so random values are drawn ahead of the calls. */
static void draw_values(sl_random *random, double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        values[i] = sl_random_real(random, 0, 1);
}

sl_affine random_placement(sl_random *random) {
    double r[6];
    draw_values(random, r, SL_COUNT(r));
    return sl_affine_compose((sl_affine_parts){{0.4 + r[0], r[1] < 0.2 ? -1 : r[1] * 1.5},
                                               r[2] - 0.5,
                                               r[3] * 7,
                                               {r[4] * SCENE_SIZE, r[5] * SCENE_SIZE}});
}

sl_surface *small_image(sl_context *context) {
    static uint32_t pixels[] = {RED, GREEN, 0x80000080, 0, BLUE, 0x40404040};
    return MADE(sl_surface_wrap(context, pixels, 3, 2, 12, SL_FORMAT_ARGB8888, &test_error));
}

static void random_pattern(sl_context *context, sl_display_file *file, sl_random *random) {
    double r[4];
    draw_values(random, r, SL_COUNT(r));
    sl_gradient_stop stops[] = {{0, RED}, {r[0], BLUE}, {1, 0x8000ff00}};
    sl_surface *image = small_image(context);
    sl_display_file_set_extend(file, (int)(4 * r[1]));
    if (r[2] < 0.2)
        sl_display_file_set_focal_gradient(file, V2(1, 2), 9, V2(4, r[0]), stops, 3);
    else if (r[2] < 0.4)
        sl_display_file_set_conic_gradient(file, V2(1, 2), 6 * r[0], stops, 3);
    else if (r[2] < 0.6)
        sl_display_file_set_image(file, image, sl_affine_scaling(3, 4), r[0] < 0.5);
    else if (r[2] < 0.8)
        sl_display_file_set_tile(file, image, 1, -5);
    else
        sl_display_file_set_stipple(file, &(sl_stipple){3, 2, {5, 2}}, GREEN, 0x40000040);
    if (r[3] < 0.4)
        sl_display_file_use_fill_for_lines(file);
    sl_surface_destroy(image);
}

static void random_clip(sl_context *context, sl_display_file *file, const double r[4]) {
    sl_path *path = MADE(sl_path_create(context, &test_error));
    sl_path_add_circle(path, 9 * r[0], 9 * r[1], 4 + 12 * r[2]);
    sl_display_file_set_clip(file, r[3] < 0.2 ? NULL : path);
    sl_path_destroy(path);
}

static void random_attribute(sl_context *context, sl_display_file *file, sl_random *random) {
    double r[4];
    draw_values(random, r, SL_COUNT(r));
    sl_color color = sl_random_bits(random) | 0x80000000;
    sl_gradient_stop stops[] = {{0, color}, {r[0], BLUE}, {1, ~color}};
    sl_stroke_options pen =
        SL_STROKE_OPTIONS(.width = 0.2 + 4 * r[0], .cap = (int)(3 * r[1]), .join = (int)(3 * r[2]),
                          .dashes = (double[]){5, 3}, .dash_count = r[3] < 0.3 ? 2 : 0);
    switch (sl_random_int(random, 0, 16)) {
    case 0:
        sl_display_file_set_line_color(file, r[0] < 0.2 ? 0 : color);
        break;
    case 1:
        sl_display_file_set_fill_color(file, color);
        break;
    case 2:
        sl_display_file_use_segment_color(file, r[0] < 0.5, true);
        break;
    case 3:
        sl_display_file_set_linear_gradient(file, V2(-9, r[1]), V2(9, 5), stops, 3);
        break;
    case 4:
        sl_display_file_set_radial_gradient(file, V2(r[1], r[2]), 12, stops, 3);
        break;
    case 5:
        sl_display_file_set_hatch(file, (int)(6 * r[0]), 4, color, 0);
        break;
    case 6:
        sl_display_file_set_stroke(file, &pen);
        break;
    case 7:
        sl_display_file_set_pixel_stroke(file, &pen);
        break;
    case 8:
        sl_display_file_set_opacity(file, 0.5 + r[0] / 2);
        sl_display_file_set_fill_rule(file, SL_FILL_EVEN_ODD);
        break;
    case 9:
        sl_display_file_set_font(file, "Odd \"name\"");
        sl_display_file_set_operator(file, SL_OPERATOR_SCREEN);
        break;
    case 10:
    case 11:
    case 12:
        random_pattern(context, file, random);
        break;
    case 13:
        random_clip(context, file, r);
        break;
    case 14:
        sl_display_file_set_raster_op(file, (int)(16 * r[0]));
        sl_display_file_set_plane_mask(file, color);
        break;
    case 15:
        sl_display_file_set_line_index(file, 3, color);
        sl_display_file_set_fill_index(file, 255, ~color);
        sl_display_file_set_dither(file, SL_DITHER_BAYER);
        break;
    default:
        sl_display_file_set_antialias(file, (int)(3 * r[0]));
    }
}

static void add_image(sl_context *context, sl_display_file *file, sl_box2 box, bool smooth) {
    sl_surface *image = small_image(context);
    sl_display_file_image(file, image, box, smooth ? SL_SAMPLING_BILINEAR : SL_SAMPLING_NEAREST);
    sl_surface_destroy(image);
}

static void add_curve(sl_context *context, sl_display_file *file, const sl_vec2 p[4]) {
    sl_curve *curve = MADE(sl_curve_create(context, &test_error));
    sl_vec3 points[4];
    for (int i = 0; i < 4; i++)
        points[i] = sl_vec3_make(p[i].x, p[i].y, 0);
    assert_ok(sl_curve_set_spline(curve, points, 4, NULL, &test_error));
    sl_display_file_curve(file, curve, 0.1);
    sl_curve_destroy(curve);
}

static void random_primitive(sl_context *context, sl_display_file *file, sl_random *random) {
    double r[11];
    draw_values(random, r, SL_COUNT(r));
    sl_vec2 p[4], radii = {12 * r[8], 12 * r[9]};
    for (int i = 0; i < 4; i++)
        p[i] = V2(30 * r[i] - 15, 30 * r[i + 4] - 15);
    switch (sl_random_int(random, 0, 10)) {
    case 0:
        sl_display_file_move_to(file, p[0].x, p[0].y);
        for (int i = 1; i < 2 + 2 * r[8]; i++)
            sl_display_file_line_to(file, p[i].x, p[i].y);
        break;
    case 1:
        sl_display_file_polygon(file, p, 4);
        break;
    case 2:
        sl_display_file_box(file, sl_box2_around(p, 2), r[8] < 0.5 ? 0 : radii.y);
        break;
    case 3:
        sl_display_file_ellipse(file, p[0], radii);
        break;
    case 4:
        sl_display_file_arc(file, p[0], radii, p[1].x, p[1].y / 2, (int)(3 * r[10]));
        break;
    case 5:
        add_curve(context, file, p);
        break;
    case 6:
        sl_display_file_marker(file, p[0], (int)(8 * r[10]), (int)radii.x);
        break;
    case 7:
        sl_display_file_text(file, p[0], r[1] < 0.5 ? "Åg\nj" : "a\\\"b",
                             &SL_TEXT_OPTIONS(.size = 5 + radii.x, .align = (int)(4 * r[9]),
                                              .anchor = (int)(4 * r[10]), .italic = r[2] < 0.5));
        break;
    case 8:
        sl_display_file_shaded_triangle(file, p, (sl_color[]){RED, GREEN, 0x800000ff});
        break;
    case 9:
        sl_display_file_text_box(file, sl_box2_around(p, 2), "A few words\nto wrap",
                                 &SL_TEXT_OPTIONS(.size = 4 + radii.x, .align = (int)(4 * r[9]),
                                                  .anchor = (int)(4 * r[10]), .wrap = r[2] < 0.7,
                                                  .ellipsize = r[3] < 0.5));
        break;
    default:
        add_image(context, file, sl_box2_around(p, 2), r[8] < 0.5);
    }
}

void random_drawing(sl_context *context, sl_display_file *file, sl_random *random) {
    sl_display_file_clear(file);
    for (int left = sl_random_int(random, 1, 3); left > 0; left--) {
        random_attribute(context, file, random);
        random_attribute(context, file, random);
        random_primitive(context, file, random);
    }
    assert_ok(sl_display_file_status(file, &test_error));
}
