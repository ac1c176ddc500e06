/* Random drawings beside cairo's. */
#include <cairo.h>

#include "raster/surface/surface.h"
#include "tests/canvas/sheet.h"

enum {
    SIDE = 96
};

typedef struct pair {
    sheet ours, theirs;
    cairo_t *cairo;
} pair;

static cairo_surface_t *cairo_view(const sheet *s) {
    return cairo_image_surface_create_for_data(s->surface->pixels, CAIRO_FORMAT_ARGB32, s->width,
                                               s->height, (int)s->surface->stride);
}

static pair pair_open(void) {
    pair p = {sheet_open(SIDE, SIDE, SL_FORMAT_ARGB8888),
              sheet_open(SIDE, SIDE, SL_FORMAT_ARGB8888)};
    cairo_surface_t *view = cairo_view(&p.theirs);
    p.cairo = cairo_create(view);
    cairo_surface_destroy(view);
    cairo_set_source_rgb(p.cairo, 1, 1, 1);
    cairo_set_tolerance(p.cairo, 0.01);
    return p;
}

/* At most `strays` pixels may differ by more than `levels`. Returns how many do. */
static int pair_check_and_close(pair *p, int round, int levels, int strays) {
    cairo_destroy(p->cairo);
    int found = 0;
    for (int y = 0; y < SIDE; y++) {
        const uint32_t *a = (void *)sl_surface_row(p->ours.surface, y);
        const uint32_t *b = (void *)sl_surface_row(p->theirs.surface, y);
        for (int x = 0; x < SIDE; x++)
            found += color_distance(a[x], b[x]) > levels;
    }
    if (found > strays)
        fail_msg("round %d: %d pixels differ by more than %d levels", round, found, levels);
    sheet_close(&p->ours);
    sheet_close(&p->theirs);
    return found;
}

static void random_transform(pair *p, sl_random *random) {
    double angle = sl_random_real(random, 0, 7);
    sl_vec2 scale = random_point(random, 0.7, 1.4);
    sl_canvas_translate(p->ours.canvas, SIDE / 2.0, SIDE / 2.0);
    sl_canvas_rotate(p->ours.canvas, angle);
    sl_canvas_scale(p->ours.canvas, scale.x, scale.y);
    cairo_translate(p->cairo, SIDE / 2.0, SIDE / 2.0);
    cairo_rotate(p->cairo, angle);
    cairo_scale(p->cairo, scale.x, scale.y);
}

static void random_path(pair *p, sl_random *random, bool curved, bool closed) {
    for (int i = 0; i < (curved ? 2 : 4); i++) {
        sl_vec2 a = random_point(random, -45, 45), b = random_point(random, -45, 45);
        sl_vec2 c = random_point(random, -45, 45);
        sl_path_line_to(p->ours.path, a.x, a.y);
        cairo_line_to(p->cairo, a.x, a.y);
        if (curved && i) {
            sl_path_cubic_to(p->ours.path, b.x, b.y, c.x, c.y, -a.x, -a.y);
            cairo_curve_to(p->cairo, b.x, b.y, c.x, c.y, -a.x, -a.y);
        }
    }
    if (closed) {
        sl_path_close(p->ours.path);
        cairo_close_path(p->cairo);
    }
}

TEST(fills_agree_with_cairo) {
    sl_random random = {10};
    for (int round = 0; round < 100; round++) {
        pair p = pair_open();
        random_transform(&p, &random);
        random_path(&p, &random, round % 4 < 2, false);
        sl_canvas_fill_path(p.ours.canvas, p.ours.path, round % 2);
        cairo_set_fill_rule(p.cairo,
                            round % 2 ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
        cairo_fill(p.cairo);
        /* The strays are where the outline crosses itself. */
        pair_check_and_close(&p, round, 32, 6);
    }
}

TEST(strokes_agree_with_cairo) {
    sl_random random = {11};
    int strays = 0;
    for (int round = 0; round < 216; round++) {
        pair p = pair_open();
        random_transform(&p, &random);
        random_path(&p, &random, round / 9 % 2, round / 18 % 2);
        double dashes[] = {sl_random_real(&random, 5, 25), sl_random_real(&random, 10, 15)};
        sl_stroke_options pen =
            SL_STROKE_OPTIONS(.width = sl_random_real(&random, 0.5, 7), .cap = round % 3,
                              .join = round / 3 % 3, .dashes = dashes,
                              .dash_count = round / 36 % 2 * 2, .dash_offset = round);
        sl_canvas_set_stroke(p.ours.canvas, &pen);
        sl_canvas_draw_path(p.ours.canvas, p.ours.path);
        cairo_set_line_width(p.cairo, pen.width);
        cairo_set_line_cap(p.cairo, (cairo_line_cap_t)pen.cap);
        cairo_set_line_join(p.cairo, (cairo_line_join_t)pen.join);
        cairo_set_dash(p.cairo, dashes, (int)pen.dash_count, pen.dash_offset);
        cairo_stroke(p.cairo);
        /* Where a stroke doubles back, two edges share pixels; and a last dash may just fit. */
        strays += pair_check_and_close(&p, round, 64, 32);
    }
    assert_in_range(strays, 0, 2 * 216);
}

static const cairo_extend_t cairo_extends[] = {CAIRO_EXTEND_PAD, CAIRO_EXTEND_REPEAT,
                                               CAIRO_EXTEND_REFLECT, CAIRO_EXTEND_NONE};

static void paint_both(pair *p, cairo_pattern_t *pattern, sl_extend extend) {
    sl_canvas_fill_rect(p->ours.canvas, sl_rect_make(0, 0, SIDE, SIDE));
    cairo_pattern_set_extend(pattern, cairo_extends[extend]);
    cairo_set_source(p->cairo, pattern);
    cairo_paint(p->cairo);
    cairo_pattern_destroy(pattern);
}

TEST(gradients_agree_with_cairo) {
    sl_random random = {12};
    for (int round = 0; round < 64; round++) {
        pair p = pair_open();
        random_transform(&p, &random);
        sl_vec2 a = random_point(&random, -8, 8), b = random_point(&random, 20, 30);
        cairo_pattern_t *pattern = round % 2 ? cairo_pattern_create_linear(a.x, a.y, b.x, b.y)
                                             : cairo_pattern_create_radial(a.x, a.y, 0, 0, 0, b.x);
        sl_gradient_stop stops[4];
        size_t count = (size_t)sl_random_int(&random, 2, 4);
        for (size_t i = 0; i < count; i++) {
            sl_color c = sl_random_bits(&random) | (round & 8 ? BLACK : 0);
            stops[i] = (sl_gradient_stop){(double)i / (double)(count - 1), c};
            cairo_pattern_add_color_stop_rgba(pattern, stops[i].offset, (c >> 16 & 255) / 255.0,
                                              (c >> 8 & 255) / 255.0, (c & 255) / 255.0,
                                              (c >> 24) / 255.0);
        }
        sl_extend extend = round / 2 % 4;
        if (round % 2)
            sl_canvas_set_linear_gradient(p.ours.canvas, a, b, stops, count, extend);
        else
            sl_canvas_set_focal_gradient(p.ours.canvas, (sl_vec2){0}, b.x, a, stops, count, extend);
        paint_both(&p, pattern, extend);
        /* The strays have their centers on a seam. */
        pair_check_and_close(&p, round, 2, 4);
    }
}

TEST(images_agree_with_cairo) {
    sl_random random = {13};
    sheet image = sheet_open(23, 17, SL_FORMAT_ARGB8888);
    sheet_scramble(&image, &random);
    cairo_surface_t *view = cairo_view(&image);
    for (int round = 0; round < 32; round++) {
        pair p = pair_open();
        random_transform(&p, &random);
        sl_canvas_scale(p.ours.canvas, 2, 2);
        cairo_scale(p.cairo, 2, 2);
        sl_canvas_set_image(p.ours.canvas, image.surface, sl_affine_identity(), round % 2,
                            round / 2 % 4);
        cairo_pattern_t *pattern = cairo_pattern_create_for_surface(view);
        cairo_pattern_set_filter(pattern, round % 2 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
        paint_both(&p, pattern, round / 2 % 4);
        pair_check_and_close(&p, round, 4, round % 2 ? 20 : 0);
    }
    cairo_surface_destroy(view);
    sheet_close(&image);
}

TEST(every_operator_agrees_with_cairo) {
    sl_random random = {14};
    sheet image = sheet_open(SIDE, SIDE, SL_FORMAT_ARGB8888);
    sheet_scramble(&image, &random);
    cairo_surface_t *view = cairo_view(&image);
    const cairo_operator_t first[] = {CAIRO_OPERATOR_OVER, CAIRO_OPERATOR_SOURCE,
                                      CAIRO_OPERATOR_CLEAR};
    for (sl_operator op = SL_OPERATOR_OVER; op <= SL_OPERATOR_LUMINOSITY; op++) {
        pair p = pair_open();
        sl_random same = random;
        sheet_scramble(&p.ours, &random);
        sheet_scramble(&p.theirs, &same);
        cairo_surface_mark_dirty(cairo_get_target(p.cairo));
        sl_canvas_set_operator(p.ours.canvas, op);
        sl_canvas_draw_surface(p.ours.canvas, image.surface, 0, 0);
        /* The rest are in the same order, but for one of cairo's own after ADD. */
        cairo_set_operator(p.cairo, op < SL_COUNT(first)
                                        ? first[op]
                                        : (cairo_operator_t)(op + (op > SL_OPERATOR_ADD)));
        cairo_set_source_surface(p.cairo, view, 0, 0);
        cairo_paint(p.cairo);
        pair_check_and_close(&p, (int)op, 2, 0);
    }
    cairo_surface_destroy(view);
    sheet_close(&image);
}
