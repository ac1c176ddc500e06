/* A sheet of what paths, paints and compositing can do. Each card is 160 by 90 of its own units. */
#include <scanlight/paint.h>

#include "base/error.h"
#include "base/numeric.h"
#include "tools/gallery/demo.h"

struct sheet {
    sl_canvas *canvas;
    sl_path *path;
    sl_surface *tile, *detail;
};

static const sl_gradient_stop spectrum[] = {
    {0, LOOK_BLUE}, {0.3, LOOK_TEAL}, {0.55, LOOK_AMBER}, {0.8, LOOK_CORAL}, {1, LOOK_BLUE}};

static sl_path *shape(const struct sheet *sheet, const char *data) {
    sl_path_clear(sheet->path);
    sl_path_add_svg(sheet->path, data, NULL);
    return sheet->path;
}

static void fill(const struct sheet *sheet, const char *data) {
    sl_canvas_fill_path(sheet->canvas, shape(sheet, data), SL_FILL_NONZERO);
}

static void fill_disk(const struct sheet *sheet, double x, double y, double radius) {
    sl_path_add_circle(shape(sheet, ""), x, y, radius);
    sl_canvas_fill_path(sheet->canvas, sheet->path, SL_FILL_NONZERO);
}

static void fill_card(const struct sheet *sheet, double x, double y, double width, double height) {
    sl_path_add_rounded_rect(shape(sheet, ""), x, y, width, height, 6);
    sl_canvas_fill_path(sheet->canvas, sheet->path, SL_FILL_NONZERO);
}

static void stroke(const struct sheet *sheet, const char *data, sl_color color,
                   const sl_stroke_options *pen) {
    sl_canvas_set_color(sheet->canvas, color);
    sl_canvas_set_stroke(sheet->canvas, pen);
    sl_canvas_draw_path(sheet->canvas, shape(sheet, data));
}

static sl_path *star(const struct sheet *sheet, double x, double y, double radius, int points) {
    sl_path *path = shape(sheet, "");
    for (int i = 0; i < points; i++) {
        double angle = SL_PI * i * (points - 1) / points;
        sl_path_line_to(path, x + radius * sin(angle), y - radius * cos(angle));
    }
    return path;
}

static void fill_rules(const struct sheet *sheet) {
    sl_canvas_set_color(sheet->canvas, LOOK_AMBER);
    sl_canvas_fill_path(sheet->canvas, star(sheet, 40, 48, 39, 5), SL_FILL_NONZERO);
    sl_canvas_fill_path(sheet->canvas, star(sheet, 120, 48, 39, 5), SL_FILL_EVEN_ODD);
}

static void curves(const struct sheet *sheet) {
    sl_canvas_set_color(sheet->canvas, LOOK_CORAL);
    fill(sheet, "M40 80C18 62 4 50 4 33a18 18 0 0 1 36-3a18 18 0 0 1 36 3c0 17-14 29-36 47z");
    sl_canvas_set_color(sheet->canvas, LOOK_TEAL);
    fill(sheet, "M97 72C80 30 115 14 156 10Q152 86 97 72z");
    stroke(sheet, "M88 83Q108 50 138 28M109 55q10 4 21 2M118 46q-3-7-2-15", LOOK_PANEL,
           &SL_STROKE_OPTIONS(.width = 2, .cap = SL_CAP_ROUND));
}

static void joins(const struct sheet *sheet) {
    const sl_color colors[] = {LOOK_BLUE, LOOK_TEAL, LOOK_VIOLET};
    for (int i = 0; i < 3; i++) {
        stroke(sheet, "M10 72L26 22 42 72", colors[i],
               &SL_STROKE_OPTIONS(.width = 12, .cap = i, .join = i));
        stroke(sheet, "M10 72L26 22 42 72", LOOK_BACKDROP, NULL);
        sl_canvas_translate(sheet->canvas, 53, 0);
    }
}

static void dashes(const struct sheet *sheet) {
    stroke(sheet, "M8 45a36 36 0 0 1 72 0a36 36 0 0 1-72 0z", LOOK_AMBER,
           &SL_STROKE_OPTIONS(.width = 5, .cap = SL_CAP_ROUND, .dashes = (double[]){0, 3 * SL_PI},
                              .dash_count = 2));
    stroke(sheet, "M27 28h34v34h-34z", LOOK_TEAL,
           &SL_STROKE_OPTIONS(.width = 3, .dashes = (double[]){20, 14}, .dash_count = 2,
                              .dash_offset = 10));
    stroke(sheet, "M94 80C200 40 130-20 104 22S130 80 156 78", LOOK_BLUE,
           &SL_STROKE_OPTIONS(.width = 3, .cap = SL_CAP_ROUND, .dashes = (double[]){12, 6, 0, 6},
                              .dash_count = 4));
}

static void linear(const struct sheet *sheet) {
    const sl_gradient_stop stops[] = {{0, LOOK_VIOLET}, {1, LOOK_TEAL}};
    for (int extend = SL_EXTEND_PAD; extend <= SL_EXTEND_REFLECT; extend++) {
        sl_canvas_set_linear_gradient(sheet->canvas, sl_vec2_make(56, 0), sl_vec2_make(98, 14),
                                      stops, 2, (sl_extend)extend);
        fill_card(sheet, 2, 3, 156, 24);
        sl_canvas_translate(sheet->canvas, 0, 30);
    }
}

static void round_gradients(const struct sheet *sheet) {
    const sl_gradient_stop ball[] = {{0, LOOK_TEXT}, {0.35, LOOK_BLUE}, {1, SL_RGB(22, 48, 110)}};
    sl_canvas_set_focal_gradient(sheet->canvas, sl_vec2_make(40, 45), 38, sl_vec2_make(26, 28),
                                 ball, SL_COUNT(ball), SL_EXTEND_PAD);
    fill_disk(sheet, 40, 45, 37);
    sl_canvas_set_conic_gradient(sheet->canvas, sl_vec2_make(121, 45), 0, spectrum,
                                 SL_COUNT(spectrum));
    fill_disk(sheet, 121, 45, 37);
}

static void images(const struct sheet *sheet) {
    for (int i = 0; i < 2; i++) {
        sl_affine turned = sl_affine_multiply(sl_affine_rotation(0.4), sl_affine_scaling(3.5, 3.5));
        sl_canvas_set_image(sheet->canvas, sheet->tile, turned,
                            i ? SL_SAMPLING_BILINEAR : SL_SAMPLING_NEAREST, SL_EXTEND_REPEAT);
        fill_card(sheet, 2, 3, 75, 84);
        sl_canvas_translate(sheet->canvas, 81, 0);
    }
}

static void patterns(const struct sheet *sheet) {
    static const sl_stipple bricks = {12, 8, {0xfff, 0x800, 0x800, 0x800, 0xfff, 0x20, 0x20, 0x20}};
    sl_canvas_set_hatch(sheet->canvas, SL_HATCH_RISING, 5, LOOK_BLUE, LOOK_LINE);
    fill_card(sheet, 2, 3, 48, 84);
    sl_canvas_set_stipple(sheet->canvas, &bricks, LOOK_BACKDROP, LOOK_CORAL);
    fill_card(sheet, 56, 3, 48, 84);
    sl_canvas_set_tile(sheet->canvas, sheet->tile, 0, 0);
    fill_card(sheet, 110, 3, 48, 84);
}

static void blend_modes(const struct sheet *sheet) {
    const sl_operator modes[] = {SL_OPERATOR_OVER, SL_OPERATOR_MULTIPLY,   SL_OPERATOR_SCREEN,
                                 SL_OPERATOR_HUE,  SL_OPERATOR_DIFFERENCE, SL_OPERATOR_OVERLAY};
    for (int i = 0; i < (int)SL_COUNT(modes); i++) {
        int x = 2 + i % 3 * 54, y = 3 + i / 3 * 45;
        sl_canvas_set_operator(sheet->canvas, SL_OPERATOR_OVER);
        sl_canvas_set_linear_gradient(sheet->canvas, sl_vec2_make(x, 0), sl_vec2_make(x + 48, 0),
                                      spectrum, SL_COUNT(spectrum), SL_EXTEND_PAD);
        fill_card(sheet, x, y, 48, 39);
        sl_canvas_set_operator(sheet->canvas, modes[i]);
        sl_canvas_set_color(sheet->canvas, LOOK_VIOLET);
        fill_disk(sheet, x + 24, y + 19.5, 16);
    }
}

static void clips(const struct sheet *sheet) {
    sl_path_add_circle(shape(sheet, ""), 55, 45, 42);
    sl_path_add_circle(sheet->path, 105, 45, 42);
    sl_canvas_clip_path(sheet->canvas, sheet->path, SL_FILL_EVEN_ODD);
    for (int ring = 13; ring > 0; ring--) {
        sl_canvas_set_color(sheet->canvas, spectrum[ring % 4].color);
        fill_disk(sheet, 80, 45, 5.5 * ring);
    }
}

static void raster_ops(const struct sheet *sheet) {
    sl_canvas_set_raster_op(sheet->canvas, SL_RASTER_XOR);
    sl_canvas_set_color(sheet->canvas, SL_RGB(32, 200, 150));
    for (int ring = 1; ring <= 7; ring++) {
        fill_disk(sheet, 62, 45, 6 * ring);
        fill_disk(sheet, 98, 45, 6 * ring);
    }
}

/* The same wedge in each mode, drawn small and shown enlarged. */
static void edges(const struct sheet *sheet) {
    const sl_antialias modes[] = {SL_ANTIALIAS_NONE, SL_ANTIALIAS_PHASING, SL_ANTIALIAS_AREA};
    sl_canvas *small = sl_canvas_create(sheet->detail, NULL);
    if (!small)
        return;
    sl_canvas_clear(small, LOOK_PANEL);
    for (size_t i = 0; i < SL_COUNT(modes); i++) {
        sl_canvas_set_antialias(small, modes[i]);
        sl_canvas_fill_path(small, shape(sheet, "M0 5.3L32 .6V5.3z"), SL_FILL_NONZERO);
        sl_canvas_translate(small, 0, 6);
    }
    sl_canvas_destroy(small);
    sl_canvas_draw_image(sheet->canvas, sheet->detail, (sl_box2){{0, 0}, {160, 90}},
                         SL_SAMPLING_NEAREST);
}

static const struct card {
    const char *caption;
    void (*draw)(const struct sheet *sheet);
} cards[] = {
    {"Nonzero and even-odd", fill_rules},
    {"Curves from SVG data", curves},
    {"Joins and caps", joins},
    {"Dashes", dashes},
    {"Pad, repeat, reflect", linear},
    {"Radial and conic", round_gradients},
    {"Nearest and bilinear", images},
    {"Hatch, stipple, tile", patterns},
    {"Blend modes", blend_modes},
    {"Clip path", clips},
    {"Raster XOR", raster_ops},
    {"Aliased, phased, by area", edges},
};

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct sheet *sheet = state;
    sheet->path = sl_path_create(stage->context, NULL);
    sheet->tile = sl_surface_create(stage->context, 10, 10, SL_FORMAT_XRGB8888, NULL);
    sheet->detail = sl_surface_create(stage->context, 32, 18, SL_FORMAT_XRGB8888, NULL);
    if (!sheet->path || !sheet->tile || !sheet->detail)
        return sl_error_no_memory(error);
    for (int y = 0; y < 10; y++) {
        for (int x = 0; x < 10; x++) {
            double distance = fabs(x - 4.5) + fabs(y - 4.5);
            sl_surface_set_color(sheet->tile, x, y,
                                 distance < 3   ? LOOK_AMBER
                                 : distance < 5 ? LOOK_PANEL
                                 : distance < 7 ? LOOK_TEAL
                                                : LOOK_LINE);
        }
    }
    return SL_OK;
}

static void stop(void *state) {
    struct sheet *sheet = state;
    sl_path_destroy(sheet->path);
    sl_surface_destroy(sheet->tile);
    sl_surface_destroy(sheet->detail);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct sheet *sheet = state;
    sheet->canvas = canvas;
    for (int i = 0; stage->fresh && i < (int)SL_COUNT(cards); i++) {
        sl_rect box = look_card(stage, canvas, look_sheet_cell(stage, stage->area, 4, 3, i),
                                cards[i].caption);
        double scale = fmin(box.width / 160.0, box.height / 90.0);
        sl_canvas_save(canvas);
        sl_canvas_translate(canvas, box.x + box.width / 2.0, box.y + box.height / 2.0);
        sl_canvas_scale(canvas, scale, scale);
        sl_canvas_translate(canvas, -80, -45);
        cards[i].draw(sheet);
        sl_canvas_restore(canvas);
    }
    return false;
}

const struct demo demo_paths = {
    .name = "paths",
    .title = "Paths and paints",
    .hint = "Anti-aliased fills and strokes, in any paint, through any operator and clip.",
    .state_size = sizeof(struct sheet),
    .start = start,
    .draw = draw,
    .stop = stop,
};
