/* What a display file records draws as the same calls on a canvas do. */
#include "tests/view2d/scene.h"

#include <string.h>

#include "base/file.h"

static const sl_gradient_stop stops[] = {{0, RED}, {0.4, 0x8000ff00}, {1, BLUE}};
static const sl_rect area = {20, 30, 120, 100};

static void add_area(scene *s) {
    sl_display_file_set_line_color(s->file, 0);
    sl_display_file_box(s->file, BOX(20, 30, 140, 130), 0);
}

static scene open_black(void) {
    scene s = scene_open(test_context(), NULL);
    sl_canvas_clear(s.canvas, BLACK);
    return s;
}

/* Compares the file, after a save and a load, with what was drawn directly. Closes both scenes. */
static void assert_same_drawing(scene *recorded, scene *direct) {
    scene_add(recorded, 1);
    assert_ok(sl_picture_save(recorded->picture, test_path("saved"), &test_error));
    scene loaded = scene_open(
        test_context(), MADE(sl_picture_load(test_context(), test_path("saved"), &test_error)));
    scene blank = open_black();
    scene_color(&loaded, 0, 0);
    assert_ok(sl_canvas_status(direct->canvas, &test_error));
    assert_false(same_pixels(direct->surface, blank.surface));
    assert_true(same_pixels(direct->surface, loaded.surface));
    scene_close(&blank);
    scene_close(&loaded);
    scene_close(recorded);
    scene_close(direct);
}

enum {
    PAINTS = 7
};

static void set_paint(int paint, sl_extend extend, const sl_surface *image, sl_display_file *file,
                      sl_canvas *canvas) {
    static const sl_stipple stipple = {32, 2, {0xf0f0f0f1, 0x12345678}};
    sl_vec2 center = {70, 60}, other = {85, 70};
    sl_affine placement = {9, 2, 50, -1, 11, 60};
    sl_display_file_set_extend(file, extend);
    switch (paint) {
    case 0:
        sl_display_file_set_linear_gradient(file, center, other, stops, 3);
        sl_canvas_set_linear_gradient(canvas, center, other, stops, 3, extend);
        break;
    case 1:
        sl_display_file_set_radial_gradient(file, center, 30, stops, 3);
        sl_canvas_set_radial_gradient(canvas, center, 30, stops, 3, extend);
        break;
    case 2:
        sl_display_file_set_focal_gradient(file, center, 30, other, stops, 3);
        sl_canvas_set_focal_gradient(canvas, center, 30, other, stops, 3, extend);
        break;
    case 3:
        sl_display_file_set_conic_gradient(file, center, 1, stops, 3);
        sl_canvas_set_conic_gradient(canvas, center, 1, stops, 3);
        break;
    case 4:
        sl_display_file_set_image(file, image, placement, SL_SAMPLING_NEAREST);
        sl_canvas_set_image(canvas, image, placement, SL_SAMPLING_NEAREST, extend);
        break;
    case 5:
        sl_display_file_set_tile(file, image, -4, 7);
        sl_canvas_set_tile(canvas, image, -4, 7);
        break;
    default:
        sl_display_file_set_stipple(file, &stipple, GREEN, 0x800000ff);
        sl_canvas_set_stipple(canvas, &stipple, GREEN, 0x800000ff);
    }
}

TEST(every_paint_fills_and_letters_as_on_a_canvas) {
    sl_surface *image = small_image(test_context());
    sl_text_options large = SL_TEXT_OPTIONS(.size = 40);
    for (int i = 0; i < 4 * PAINTS; i++) {
        scene s = open_black(), direct = open_black();
        set_paint(i / 4, i % 4, image, s.file, direct.canvas);
        add_area(&s);
        sl_canvas_fill_rect(direct.canvas, area);
        sl_display_file_use_fill_for_lines(s.file);
        sl_display_file_set_fill_color(s.file, RED);
        sl_display_file_text(s.file, V2(20, 180), "Ink", &large);
        sl_canvas_draw_text(direct.canvas, 20, 180, "Ink", &large);
        assert_same_drawing(&s, &direct);
    }
    sl_surface_destroy(image);
}

TEST(raster_operations_and_plane_masks_are_recorded) {
    scene s = open_black(), direct = open_black();
    sl_display_file_set_fill_color(s.file, SL_RGB(0x0f, 0x33, 0x55));
    add_area(&s);
    sl_display_file_set_raster_op(s.file, SL_RASTER_INVERT);
    sl_display_file_set_plane_mask(s.file, 0xff00f0);
    add_area(&s);
    sl_canvas_set_color(direct.canvas, SL_RGB(0xf0, 0x33, 0xa5));
    sl_canvas_fill_rect(direct.canvas, area);
    assert_same_drawing(&s, &direct);
}

TEST(a_replay_under_xor_erases_itself) {
    scene s = open_black(), blank = open_black();
    sl_display_file_ellipse(s.file, V2(50, 50), V2(30, 20));
    sl_canvas_set_raster_op(s.canvas, SL_RASTER_XOR);
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_false(same_pixels(s.surface, blank.surface));
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_true(same_pixels(s.surface, blank.surface));
    scene_close(&s);
    scene_close(&blank);
}

TEST(a_shaded_triangle_is_the_canvas_one) {
    static const sl_color colors[] = {RED, GREEN, BLUE};
    scene s = open_black(), direct = open_black();
    sl_display_file_shaded_triangle(s.file, (sl_vec2[]){{10, 10}, {190, 40}, {60, 170}}, colors);
    sl_canvas_fill_triangle(direct.canvas, (sl_point[]){{10, 10}, {190, 40}, {60, 170}}, colors);
    assert_same_drawing(&s, &direct);
}

static void clip_to(scene *s, const char *svg) {
    sl_path *path = MADE(sl_path_create(test_context(), &test_error));
    assert_ok(sl_path_add_svg(path, svg, &test_error));
    sl_display_file_set_clip(s->file, path);
    sl_path_destroy(path);
}

static int picked(scene *s, double x, double y) {
    sl_pick pick;
    assert_ok(sl_picture_pick(s->picture, V2(x, y), 0, &pick, &test_error));
    return pick.segment;
}

TEST(a_clip_holds_for_calls_and_picks_until_it_is_removed) {
    scene s = open_black();
    clip_to(&s, "M0 0H200V100H0Z");
    scene_add_box(&s, 1, BOX(0, 0, 200, 200), RED);
    assert_ok(sl_picture_set_flags(s.picture, 1, SL_SEGMENT_SYMBOL, true, &test_error));
    sl_display_file_set_fill_rule(s.file, SL_FILL_EVEN_ODD);
    clip_to(&s, "M0 0H100V200H0ZM40 40H60V60H40Z");
    sl_display_file_set_fill_rule(s.file, SL_FILL_NONZERO);
    sl_display_file_call(s.file, 1, sl_affine_identity());
    sl_display_file_set_clip(s.file, NULL);
    scene_add_box(&s, 2, BOX(180, 180, 200, 200), GREEN);
    static const struct {
        int x, y;
        sl_color color;
    } probes[] = {
        {20, 20, RED}, {50, 50, BLACK}, {150, 20, BLACK}, {20, 150, BLACK}, {190, 190, GREEN}};
    for (size_t i = 0; i < SL_COUNT(probes); i++) {
        assert_int_equal(scene_color(&s, probes[i].x, probes[i].y), probes[i].color);
        assert_int_equal(picked(&s, probes[i].x, probes[i].y), probes[i].color == BLACK ? -1 : 2);
    }
    scene_close(&s);
}

TEST(seed_fills_replay_on_a_canvas_and_a_picture_refuses_them) {
    scene s = open_black();
    sl_display_file_set_antialias(s.file, SL_ANTIALIAS_NONE);
    sl_display_file_set_line_color(s.file, BLUE);
    sl_display_file_box(s.file, BOX(10.25, 10.25, 40.25, 40.25), 0);
    sl_display_file_set_line_color(s.file, GREEN);
    sl_display_file_box(s.file, BOX(20.25, 20.25, 30.25, 30.25), 0);
    sl_display_file_set_fill_color(s.file, RED);
    sl_display_file_flood_fill(s.file, V2(15, 15), SL_CONNECT_4);
    sl_canvas_scale(s.canvas, 2, 2);
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_int_equal(sl_surface_get_color(s.surface, 70, 70), RED);
    assert_int_equal(sl_surface_get_color(s.surface, 50, 50), BLACK);
    sl_display_file_boundary_fill(s.file, V2(15, 15), BLUE, SL_CONNECT_4);
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_int_equal(sl_surface_get_color(s.surface, 50, 50), RED);
    assert_int_equal(sl_surface_get_color(s.surface, 90, 90), BLACK);
    assert_fails(sl_picture_add(s.picture, 1, s.file, &test_error), SL_ERROR_UNSUPPORTED,
                 "seed fill");
    sl_display_file_clear(s.file);
    scene_add_box(&s, 1, BOX(0, 0, 1, 1), RED);
    scene_close(&s);
}

TEST(an_index_is_kept_on_an_indexed_canvas_and_has_a_stand_in_elsewhere) {
    scene s = open_black();
    sl_display_file_set_fill_index(s.file, 77, RED);
    sl_display_file_set_line_index(s.file, 78, GREEN);
    sl_display_file_set_stroke(s.file, &SL_STROKE_OPTIONS(.width = 4));
    sl_display_file_box(s.file, BOX(10, 10, 50, 50), 0);
    sl_surface *indexed =
        MADE(sl_surface_create(test_context(), 64, 64, SL_FORMAT_INDEXED8, &test_error));
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_int_equal(sl_surface_get_color(s.surface, 30, 30), RED);
    assert_int_equal(sl_surface_get_color(s.surface, 10, 30), GREEN);
    sl_canvas_set_surface(s.canvas, indexed);
    sl_canvas_draw_display_file(s.canvas, s.file, NULL);
    assert_int_equal(sl_surface_get_value(indexed, 30, 30), 77);
    assert_int_equal(sl_surface_get_value(indexed, 10, 30), 78);
    scene_close(&s);
    sl_surface_destroy(indexed);
}

static int lit_after_redraw(scene *s, const sl_surface *mono) {
    int lit = 0;
    sl_picture_add_damage(s->picture, area);
    assert_ok(sl_picture_redraw(s->picture, s->canvas, &test_error));
    for (int i = 0; i < 32 * 32; i++)
        lit += (int)sl_surface_get_value(mono, 32 + i % 32, 32 + i / 32);
    return lit;
}

TEST(a_redraw_dithers_as_its_canvas_does_unless_the_file_says_otherwise) {
    scene s = open_black();
    sl_surface *mono =
        MADE(sl_surface_create(test_context(), 64, 64, SL_FORMAT_GRAY1, &test_error));
    sl_canvas_set_surface(s.canvas, mono);
    scene_add_box(&s, 1, BOX(0, 0, 64, 64), SL_RGB(64, 64, 64));
    assert_int_equal(lit_after_redraw(&s, mono), 0);
    sl_canvas_set_dither(s.canvas, SL_DITHER_BAYER);
    assert_near(lit_after_redraw(&s, mono), 256, 16);
    sl_display_file_set_dither(s.file, SL_DITHER_NONE);
    scene_add_box(&s, 2, BOX(0, 0, 64, 64), SL_RGB(64, 64, 64));
    assert_int_equal(lit_after_redraw(&s, mono), 0);
    scene_close(&s);
    sl_surface_destroy(mono);
}

TEST(text_in_a_box_is_set_as_on_a_canvas) {
    static const char text[] = "Valve 7 stays shut until the tank has cooled\nand the pump stops";
    for (int i = 0; i < 16; i++) {
        sl_text_options options = SL_TEXT_OPTIONS(.size = 22, .align = i % 4, .anchor = i / 4,
                                                  .wrap = i % 5 > 0, .ellipsize = i % 3 > 0);
        scene s = open_black(), direct = open_black();
        sl_display_file_text_box(s.file, BOX(20, 30, 140, 130), text, &options);
        sl_canvas_draw_text_box(direct.canvas, area, text, &options);
        assert_same_drawing(&s, &direct);
    }
}

static char *exported(scene *s) {
    size_t size;
    assert_ok(sl_picture_export_svg(s->picture, &s->view, test_path("svg"), &test_error));
    return MADE(sl_file_read(test_context(), test_path("svg"), 1 << 20, &size, &test_error));
}

TEST(wrapped_text_is_picked_and_exported_by_its_lines) {
    scene s = open_black();
    sl_text_options options =
        SL_TEXT_OPTIONS(.size = 20, .monospace = true, .wrap = true, .ellipsize = true);
    sl_text_metrics two_lines = SL_TEXT_METRICS();
    assert_ok(sl_text_measure(test_context(), "1234567\n", 0, &options, &two_lines, &test_error));
    sl_display_file_text_box(s.file, BOX(0, 0, two_lines.width, two_lines.height + 1),
                             "one <2>\r\nthree fourteen", &options);
    scene_add(&s, 1);
    assert_int_equal(picked(&s, 5, two_lines.height - 2), 1);
    assert_int_equal(picked(&s, 5, two_lines.height + 2), -1);
    char *svg = exported(&s);
    assert_non_null(strstr(svg, ">one &#60;2&#62;</tspan>"));
    assert_non_null(strstr(svg, ">three…</tspan></text>"));
    sl_context_free(test_context(), svg);
    scene_close(&s);
}

TEST(a_language_belongs_to_its_own_text_and_stays_text_in_svg) {
    scene s = open_black();
    sl_display_file_text(s.file, V2(9, 30), "one", &SL_TEXT_OPTIONS(.language = "j\"<"));
    sl_display_file_text(s.file, V2(9, 60), "two", NULL);
    scene_add(&s, 1);
    char *svg = exported(&s);
    const char *tag = strstr(svg, "xml:lang=\"j&#34;&#60;\"");
    assert_non_null(tag);
    assert_null(strstr(tag + 1, "xml:lang"));
    sl_context_free(test_context(), svg);
    scene_close(&s);
}

#define assert_file_refuses(file, call, status, words)                                             \
    do {                                                                                           \
        sl_display_file_clear(file);                                                               \
        call;                                                                                      \
        assert_fails(sl_display_file_status(file, &test_error), status, words);                    \
    } while (0)

TEST(attributes_that_a_canvas_would_refuse_are_refused_when_recorded) {
    sl_display_file *file = MADE(sl_display_file_create(test_context(), &test_error));
    sl_surface *image = small_image(test_context());
    assert_file_refuses(file,
                        sl_display_file_set_focal_gradient(file, V2(0, 0), 1, V2(1, 0), stops, 3),
                        SL_ERROR_ARGUMENT, "focus");
    assert_file_refuses(file, sl_display_file_set_image(file, image, sl_affine_scaling(0, 1), 0),
                        SL_ERROR_GEOMETRY, "");
    assert_file_refuses(file, sl_display_file_set_stipple(file, &(sl_stipple){8, 33}, RED, 0),
                        SL_ERROR_LIMIT, "stipple");
    assert_file_refuses(file, sl_display_file_set_stipple(file, &(sl_stipple){0, 8}, RED, 0),
                        SL_ERROR_ARGUMENT, "stipple");
    assert_file_refuses(file, sl_display_file_set_dither(file, SL_DITHER_FLOYD_STEINBERG),
                        SL_ERROR_ARGUMENT, "dither");
    assert_file_refuses(file, sl_display_file_set_fill_index(file, 256, RED), SL_ERROR_ARGUMENT,
                        "fill-index");
    sl_surface_destroy(image);
    sl_display_file_destroy(file);
}
