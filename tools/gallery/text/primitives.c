/* A sheet of the classic primitives, a family to a card, with a magnifier to show their pixels. */
#include <scanlight/conic.h>
#include <scanlight/paint.h>
#include <scanlight/plot.h>
#include <scanlight/primitives.h>

#include "base/numeric.h"
#include "tools/gallery/demo.h"

enum {
    COLUMNS = 4,
    ROWS = 3,
    LENS_PIXELS = 21
};

/* The room in a card, with x from 0 to 160 and y from 0 to 90. */
struct board {
    sl_canvas *canvas;
    sl_vec2 origin;
    double scale;
};

static int length(const struct board *board, double units) {
    return (int)lround(units * board->scale);
}

static sl_point at(const struct board *board, double x, double y) {
    return (sl_point){(int)lround(board->origin.x + x * board->scale),
                      (int)lround(board->origin.y + y * board->scale)};
}

static sl_color color_number(int index) {
    static const sl_color colors[] = {LOOK_BLUE, LOOK_TEAL, LOOK_AMBER, LOOK_CORAL, LOOK_VIOLET};
    return colors[index % 5];
}

static void use_color(const struct board *board, int index) {
    sl_canvas_set_color(board->canvas, color_number(index));
}

static void draw_fans(const struct board *board) {
    static const sl_line_method methods[] = {SL_LINE_BRESENHAM, SL_LINE_WU_CORRECTED,
                                             SL_LINE_AREA_SAMPLED};
    for (int fan = 0; fan < 3; fan++) {
        use_color(board, fan);
        for (int i = 0; i < 7; i++) {
            sl_point from = at(board, 2 + 54 * fan, 86);
            sl_point to =
                at(board, 2 + 54 * fan + 47 * sin(i * SL_PI / 12), 86 - 82 * cos(i * SL_PI / 12));
            sl_canvas_draw_line(board->canvas, from.x, from.y, to.x, to.y,
                                &SL_LINE_OPTIONS(.method = methods[fan]));
        }
    }
}

static void draw_styles(const struct board *board) {
    sl_color colors[5];
    double dashes[] = {9 * board->scale, 3 * board->scale, 2 * board->scale, 3 * board->scale};
    for (int i = 0; i < 5; i++)
        colors[i] = color_number(i);
    for (int row = 0; row < 3; row++) {
        sl_point points[5];
        for (int i = 0; i < 5; i++)
            points[i] = at(board, 6 + 37 * i, 6 + 19 * row + 18 * (i % 2));
        use_color(board, row);
        sl_canvas_draw_polyline(board->canvas, points, 5,
                                &SL_LINE_OPTIONS(.method = row ? SL_LINE_WU : SL_LINE_DEFAULT,
                                                 .width = length(board, 1 + 3 * row),
                                                 .dashes = dashes,
                                                 .dash_count = 4 - 2 * (size_t)row,
                                                 .colors = row == 2 ? colors : NULL));
    }
    for (int marker = 0; marker <= SL_MARKER_TRIANGLE; marker++) {
        sl_point place = at(board, 10 + 20 * marker, 81);
        use_color(board, marker);
        sl_canvas_draw_markers(board->canvas, &place, 1, marker, length(board, 5));
    }
}

static void draw_circles(const struct board *board) {
    sl_point center = at(board, 44, 45);
    for (int i = 0; i < 4; i++) {
        use_color(board, i);
        sl_canvas_draw_circle(board->canvas, center.x, center.y, length(board, 42 - 9 * i),
                              SL_CIRCLE_MIDPOINT + i);
        sl_point disk = at(board, 130, 69 - 19 * i + i * i / 2.0);
        sl_canvas_fill_circle(board->canvas, disk.x, disk.y, length(board, 18 - 4 * i));
    }
}

static void draw_ellipses(const struct board *board) {
    sl_point center = at(board, 42, 45);
    for (int i = 0; i < 4; i++) {
        use_color(board, i);
        sl_canvas_draw_rotated_ellipse(board->canvas, center.x, center.y, length(board, 41),
                                       length(board, 13), i * SL_PI / 4 + 0.2);
        sl_point other = at(board, 126, 17 + 32 * i - 3.5 * i * i - i);
        if (i % 2)
            sl_canvas_fill_ellipse(board->canvas, other.x, other.y, length(board, 32),
                                   length(board, 13 - 4 * i));
        else
            sl_canvas_draw_ellipse(board->canvas, other.x, other.y, length(board, 32),
                                   length(board, 14 - 4 * i), SL_ELLIPSE_MIDPOINT);
    }
}

static void draw_arcs(const struct board *board) {
    static const double cuts[] = {-1.57, 0.5, 2, 3.1, 4, -1.57 + 2 * SL_PI};
    sl_point center = at(board, 42, 45), other = at(board, 126, 27), corner = at(board, 96, 62);
    int radius = length(board, 40);
    for (int i = 0; i < 5; i++) {
        use_color(board, i);
        sl_canvas_fill_arc(board->canvas,
                           (sl_arc){center.x, center.y, radius, radius, cuts[i], cuts[i + 1]},
                           SL_ARC_SECTOR);
    }
    sl_arc arc = {other.x, other.y, length(board, 30), length(board, 24), 0.6, 2.5};
    sl_canvas_fill_arc(board->canvas, arc, SL_ARC_CHORD);
    use_color(board, 1);
    arc.start = 3.3;
    arc.end = 6.1;
    sl_canvas_draw_arc(board->canvas, arc, SL_ARC_SECTOR);
    use_color(board, 2);
    sl_canvas_draw_rounded_rect(board->canvas,
                                (sl_rect){corner.x, corner.y, length(board, 60), length(board, 24)},
                                length(board, 9));
}

/* Ellipses and hyperbolas with the same foci cross at right angles. */
static void draw_conics(const struct board *board) {
    sl_point middle = at(board, 80, 45);
    sl_vec2 center = {middle.x, middle.y};
    double focus = 36 * board->scale, angle = -0.25;
    for (int i = 1; i <= 3; i++) {
        use_color(board, 0);
        sl_canvas_draw_conic(board->canvas, sl_conic_ellipse(center, focus * cosh(0.31 * i),
                                                             focus * sinh(0.31 * i), angle));
        use_color(board, 1);
        sl_canvas_draw_conic(board->canvas, sl_conic_hyperbola(center, focus * cos(0.42 * i),
                                                               focus * sin(0.42 * i), angle));
    }
    use_color(board, 2);
    sl_canvas_draw_conic(board->canvas, sl_conic_parabola(sl_vec2_make(center.x, center.y + focus),
                                                          focus / 2, -SL_PI / 2));
}

static double tangent(void *data, double x) {
    (void)data;
    return tan(x) / 2;
}

static double burst(void *data, double x) {
    (void)data;
    return 2.4 * sin(5 * x) * exp(-x * x / 9);
}

static double rose(void *data, double angle) {
    (void)data;
    return 0.95 * cos(4 * angle);
}

static sl_vec2 lissajous(void *data, double t) {
    (void)data;
    return sl_vec2_make(0.9 * sin(6 * SL_PI * t), 0.9 * sin(8 * SL_PI * t));
}

static double cassini(void *data, double x, double y) {
    return hypot(x - 1, y) * hypot(x + 1, y) - *(const double *)data;
}

static sl_plot_options plot_in(const struct board *board, double left, double width,
                               double half_height) {
    sl_point corner = at(board, left, 0);
    double half_width = half_height * width / 90;
    return SL_PLOT_OPTIONS(.window = {{-half_width, -half_height}, {half_width, half_height}},
                           .viewport = {corner.x, corner.y, length(board, width) + 1,
                                        length(board, 90) + 1},
                           .smooth = true, .width = SL_MIN(length(board, 1), 8));
}

static void draw_graphs(const struct board *board) {
    sl_plot_options options = plot_in(board, 0, 160, 3);
    use_color(board, 3);
    sl_canvas_draw_explicit_plot(board->canvas, tangent, NULL, &options);
    use_color(board, 1);
    sl_canvas_draw_explicit_plot(board->canvas, burst, NULL, &options);
}

static void draw_loops(const struct board *board) {
    sl_plot_options left = plot_in(board, 0, 80, 1.15), right = plot_in(board, 80, 80, 1.15);
    use_color(board, 4);
    sl_canvas_draw_polar_plot(board->canvas, rose, NULL, &left);
    use_color(board, 2);
    sl_canvas_draw_parametric_plot(board->canvas, lissajous, NULL, &right);
}

static void draw_ovals(const struct board *board) {
    sl_plot_options options = plot_in(board, 0, 160, 1.1);
    for (int i = 0; i < 5; i++) {
        use_color(board, i);
        sl_canvas_draw_implicit_plot(board->canvas, cassini,
                                     &(double){(1 + i) / 3.0 + (i == 4) * 0.25}, &options);
    }
}

static void draw_stars(const struct board *board) {
    for (int star = 0; star < 2; star++) {
        sl_point points[7];
        for (int i = 0; i < 7; i++)
            points[i] = at(board, 39 + 82 * star + 39 * sin(i * 6 * SL_PI / 7),
                           47 - 39 * cos(i * 6 * SL_PI / 7));
        use_color(board, 2 + star);
        sl_canvas_fill_polygon(board->canvas, points, 7, star ? SL_FILL_NONZERO : SL_FILL_EVEN_ODD);
    }
}

static void draw_seed_fills(const struct board *board) {
    sl_canvas *canvas = board->canvas;
    sl_point left = at(board, 58, 45), right = at(board, 102, 45);
    sl_canvas_set_color(canvas, LOOK_TEXT);
    sl_canvas_draw_circle(canvas, left.x, left.y, length(board, 41), SL_CIRCLE_DEFAULT);
    sl_canvas_draw_circle(canvas, right.x, right.y, length(board, 41), SL_CIRCLE_DEFAULT);
    sl_point seeds[] = {at(board, 40, 45), at(board, 80, 45), at(board, 120, 45)};
    sl_canvas_set_hatch(canvas, SL_HATCH_RISING, 5, LOOK_BLUE, LOOK_PANEL);
    sl_canvas_flood_fill(canvas, seeds[0].x, seeds[0].y, SL_CONNECT_4);
    sl_canvas_set_hatch(canvas, SL_HATCH_CROSS, 6, LOOK_CORAL, LOOK_PANEL);
    sl_canvas_flood_fill(canvas, seeds[2].x, seeds[2].y, SL_CONNECT_4);
    sl_canvas_set_color(canvas, LOOK_VIOLET);
    sl_canvas_boundary_fill(canvas, seeds[1].x, seeds[1].y, LOOK_TEXT, SL_CONNECT_4);
}

static void draw_triangles(const struct board *board) {
    for (int i = 0; i < 5; i++) {
        sl_point corners[3];
        for (int j = 0; j < 3; j++)
            corners[j] = at(board, 2 + 28 * i + 22 * j, (i + j) % 2 ? 8 : 82);
        sl_color colors[] = {color_number(i), color_number(i + 1), color_number(i + 2)};
        sl_canvas_fill_triangle(board->canvas, corners, colors);
    }
}

static const struct {
    const char *caption;
    void (*draw)(const struct board *board);
} cards[COLUMNS * ROWS] = {
    {"Bresenham, Wu, cone filter", draw_fans}, {"Styles and markers", draw_styles},
    {"Circles, four ways", draw_circles},      {"Ellipses", draw_ellipses},
    {"Sectors, chords, corners", draw_arcs},   {"Conics", draw_conics},
    {"Graphs, with poles", draw_graphs},       {"Polar and parametric", draw_loops},
    {"Implicit: Cassini's ovals", draw_ovals}, {"Even-odd and nonzero", draw_stars},
    {"Seed fills", draw_seed_fills},           {"Shaded triangles", draw_triangles},
};

struct sheet {
    sl_surface *picture; /* The sheet without the lens. */
    bool has_lens;
    sl_point pointer;
    sl_rect lens; /* Where it was last drawn. */
};

static void draw_sheet(const struct stage *stage, sl_canvas *canvas) {
    sl_canvas_clear(canvas, LOOK_BACKDROP);
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        sl_rect box = look_card(
            stage, canvas, look_sheet_cell(stage, stage->area, COLUMNS, ROWS, i), cards[i].caption);
        double scale = fmin(box.width / 161.0, box.height / 91.0);
        sl_vec2 origin = {box.x + (box.width - 161 * scale) / 2,
                          box.y + (box.height - 91 * scale) / 2};
        sl_canvas_save(canvas);
        sl_canvas_clip_rect(canvas, box);
        cards[i].draw(&(struct board){canvas, origin, scale});
        sl_canvas_restore(canvas);
    }
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct sheet *sheet = state;
    sheet->picture = sl_surface_create(stage->context, stage->screen.width, stage->screen.height,
                                       SL_FORMAT_XRGB8888, error);
    sl_canvas *canvas = sheet->picture ? sl_canvas_create(sheet->picture, error) : NULL;
    if (!canvas)
        return error->status;
    draw_sheet(stage, canvas);
    sl_status status = sl_canvas_status(canvas, error);
    sl_canvas_destroy(canvas);
    return status;
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct sheet *sheet = state;
    if (event->type != SL_EVENT_POINTER_MOVE && event->type != SL_EVENT_POINTER_DOWN)
        return false;
    sheet->pointer = (sl_point){sl_saturate_int(event->pointer.position.x),
                                sl_saturate_int(event->pointer.position.y)};
    sheet->has_lens = sl_rect_contains(stage->area, sheet->pointer.x, sheet->pointer.y);
    return true;
}

/* Beside the pointer, where a finger does not hide it. */
static void draw_lens(struct sheet *sheet, const struct stage *stage, sl_canvas *canvas) {
    int zoom = (int)fmax(7 * stage->unit, 2), side = LENS_PIXELS * zoom + 3, away = side / 5;
    sl_point pointer = sheet->pointer;
    sl_rect lens = {
        pointer.x > stage->screen.width / 2 ? pointer.x - away - side : pointer.x + away,
        SL_CLAMP(pointer.y - side / 2, stage->area.y, stage->area.y + stage->area.height - side),
        side, side};
    sl_canvas_set_color(canvas, SL_RGB(0, 0, 0));
    sl_canvas_fill_rect(canvas, lens);
    for (int i = 0; i < LENS_PIXELS * LENS_PIXELS; i++) {
        int column = i % LENS_PIXELS, row = i / LENS_PIXELS;
        sl_canvas_set_color(canvas, sl_surface_get_color(sheet->picture,
                                                         pointer.x + column - LENS_PIXELS / 2,
                                                         pointer.y + row - LENS_PIXELS / 2));
        sl_canvas_fill_rect(canvas, (sl_rect){lens.x + 2 + column * zoom, lens.y + 2 + row * zoom,
                                              zoom - 1, zoom - 1});
    }
    sl_canvas_set_color(canvas, LOOK_TEXT);
    sl_canvas_draw_rect(canvas, lens);
    sheet->lens = lens;
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct sheet *sheet = state;
    sl_rect stale = stage->fresh ? stage->area : sheet->lens;
    sl_canvas_clip_rect(canvas, stage->area);
    sl_canvas_draw_surface_part(canvas, sheet->picture, stale, stale.x, stale.y);
    sheet->lens = (sl_rect){0};
    if (sheet->has_lens)
        draw_lens(sheet, stage, canvas);
    return false;
}

static void stop(void *state) {
    sl_surface_destroy(((struct sheet *)state)->picture);
}

const struct demo demo_primitives = {
    .name = "primitives",
    .title = "Classic primitives",
    .hint = "Point at a shape to see its pixels",
    .state_size = sizeof(struct sheet),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
