/* The same control points under every family of curve, and every way of drawing one. */
#include <linux/input-event-codes.h>
#include <stdio.h>

#include <scanlight/curve.h>

#include "base/numeric.h"
#include "tools/gallery/demo.h"
#include "tools/gallery/view2d/steering.h"

#define POINTS 8

enum family {
    BEZIER,
    BSPLINE,
    NURBS,
    BETA,
    LAGRANGE,
    HERMITE,
    SPLINE,
    CATMULL_ROM,
    TCB,
    FAMILIES
};

static const char *const families[] = {"Bezier",  "B-spline", "NURBS",   "Beta", "Lagrange",
                                       "Hermite", "Spline",   "Catmull", "TCB"};
static const char *const methods[] = {"Horner", "Differences", "Adaptive", "Subdivision"};

/* The cells of the second row of buttons; the methods come first. */
enum {
    LOOP_CELL = SL_COUNT(methods),
    LESS_CELL,
    MORE_CELL,
    CELLS
};

struct editor {
    sl_curve *curve;
    sl_path *path, *dots;
    sl_rect board, family_row, option_row;
    sl_vec3 points[POINTS + 1]; /* With room to repeat the first. */
    int family, method, selected;
    int shape; /* From -4 to 4; what it changes depends on the family. */
    bool loop, dragging;
    double unit;
    int lines;
    char caption[96];
};

#define CAPTION(self, ...) snprintf((self)->caption, sizeof(self)->caption, __VA_ARGS__)

static sl_status set_bspline(struct editor *self) {
    double weights[POINTS];
    for (int i = 0; i < POINTS; i++)
        weights[i] = i == self->selected ? 4 * pow(2, self->shape) : 1;
    sl_bspline spline = {3, POINTS, self->points};
    if (self->family == NURBS) {
        spline.weights = weights;
        CAPTION(self, "NURBS: the marked point has weight %g", weights[self->selected]);
    } else {
        spline.degree = SL_MAX(3 + self->shape, 1);
        CAPTION(self, "B-spline of degree %d", spline.degree);
    }
    return self->loop ? sl_curve_set_closed_bspline(self->curve, &spline, NULL)
                      : sl_curve_set_bspline(self->curve, &spline, NULL);
}

/* Every other point is the tip of the tangent of the one before it. */
static sl_status set_hermite(struct editor *self) {
    sl_vec3 points[POINTS / 2 + 1], tangents[POINTS / 2 + 1];
    double reach = 3 + self->shape / 2.0;
    for (int i = 0; i <= POINTS / 2; i++) {
        points[i] = self->points[2 * i % POINTS];
        tangents[i] =
            sl_vec3_scale(sl_vec3_sub(self->points[(2 * i + 1) % POINTS], points[i]), reach);
    }
    CAPTION(self, "Hermite cubics: tangents are %g times their handles", reach);
    return sl_curve_set_hermite(self->curve, points, tangents, NULL, POINTS / 2 + self->loop, NULL);
}

static sl_status set_chain(struct editor *self) {
    sl_cubic_basis basis = sl_cubic_basis_catmull_rom();
    CAPTION(self, "Catmull-Rom spline");
    if (self->family == BETA) {
        double bias = pow(1.5, self->shape);
        basis = sl_cubic_basis_beta(bias, 8);
        CAPTION(self, "Beta-spline: bias %.2f, tension 8", bias);
    } else if (self->family == TCB) {
        basis = sl_cubic_basis_kochanek_bartels(self->shape / 4.0, 0.5, -0.3);
        CAPTION(self, "Kochanek-Bartels: tension %g, bias 0.5, continuity -0.3", self->shape / 4.0);
    }
    return sl_curve_set_cubics(self->curve, &basis, self->points, POINTS,
                               self->loop ? SL_CHAIN_CLOSED : SL_CHAIN_PINNED, NULL);
}

static sl_status set_curve(struct editor *self) {
    int count = POINTS + self->loop;
    self->points[POINTS] = self->points[0];
    switch (self->family) {
    case BEZIER:
        CAPTION(self, "One Bezier curve of degree %d", count - 1);
        return sl_curve_set_bezier(self->curve, self->points, NULL, count, NULL);
    case LAGRANGE:
        CAPTION(self, "One polynomial of degree %d through every point", count - 1);
        return sl_curve_set_lagrange(self->curve, self->points, NULL, count, NULL);
    case SPLINE:
        CAPTION(self, "%s cubic spline", self->loop ? "Cyclic" : "Natural");
        return sl_curve_set_spline(
            self->curve, self->points, count,
            &SL_SPLINE_OPTIONS(.ends = self->loop ? SL_SPLINE_CYCLIC : SL_SPLINE_NATURAL), NULL);
    case HERMITE:
        return set_hermite(self);
    case BSPLINE:
    case NURBS:
        return set_bspline(self);
    default:
        return set_chain(self);
    }
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    static const sl_vec2 layout[POINTS] = {{0.08, 0.75}, {0.16, 0.28}, {0.33, 0.22}, {0.38, 0.8},
                                           {0.56, 0.84}, {0.62, 0.26}, {0.82, 0.3},  {0.92, 0.72}};
    struct editor *self = state;
    self->board = stage->area;
    self->option_row = look_take_button_row(stage, &self->board);
    self->family_row = look_take_button_row(stage, &self->board);
    for (int i = 0; i < POINTS; i++)
        self->points[i] = sl_vec3_make(self->board.x + layout[i].x * self->board.width,
                                       self->board.y + layout[i].y * self->board.height, 0);
    self->family = BSPLINE;
    self->method = 3;
    self->selected = 3;
    self->unit = stage->unit;
    self->curve = sl_curve_create(stage->context, error);
    self->path = sl_path_create(stage->context, error);
    self->dots = sl_path_create(stage->context, error);
    return self->curve && self->path && self->dots ? SL_OK : SL_ERROR_MEMORY;
}

static void move_selected(struct editor *self, double x, double y) {
    sl_rect board = self->board;
    self->points[self->selected] = sl_vec3_make(SL_CLAMP(x, board.x, board.x + board.width),
                                                SL_CLAMP(y, board.y, board.y + board.height), 0);
}

static bool handle_options(struct editor *self, const struct stage *stage, const sl_event *event) {
    int key = pressed_key(event);
    int cell = key == KEY_M       ? (self->method + 1) % LOOP_CELL
               : key == KEY_L     ? LOOP_CELL
               : key == KEY_MINUS ? LESS_CELL
               : key == KEY_EQUAL ? MORE_CELL
                                  : -1;
    for (int i = 0; i < CELLS; i++)
        if (look_is_press_in(event, look_cell(stage, self->option_row, CELLS, 1, i)))
            cell = i;
    if (cell >= LESS_CELL)
        self->shape = SL_CLAMP(self->shape + (cell == MORE_CELL ? 1 : -1), -4, 4);
    else if (cell == LOOP_CELL)
        self->loop = !self->loop;
    else if (cell >= 0)
        self->method = cell;
    return cell >= 0;
}

static void grab_nearest(struct editor *self, sl_vec2 position) {
    sl_vec3 at = {position.x, position.y, 0};
    for (int i = 0; i < POINTS; i++)
        if (sl_vec3_distance(self->points[i], at) <
            sl_vec3_distance(self->points[self->selected], at))
            self->selected = i;
    self->dragging = true;
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct editor *self = state;
    if (look_buttons_handle(stage, self->family_row, FAMILIES, event, &self->family) ||
        handle_options(self, stage, event))
        return true;
    sl_vec2 step = sl_vec2_scale(arrow_step(event), 10 * stage->unit);
    self->dragging &= event->type != SL_EVENT_POINTER_UP;
    if (look_is_press_in(event, self->board))
        grab_nearest(self, event->pointer.position);
    else if (event->type == SL_EVENT_POINTER_MOVE && self->dragging)
        move_selected(self, event->pointer.position.x, event->pointer.position.y);
    else if (pressed_key(event) == KEY_SPACE)
        self->selected = (self->selected + 1) % POINTS;
    else if (step.x != 0 || step.y != 0)
        move_selected(self, self->points[self->selected].x + step.x,
                      self->points[self->selected].y + step.y);
    else
        return false;
    return true;
}

static void add_point(void *data, sl_vec3 point, double t) {
    struct editor *self = data;
    self->lines += t > sl_curve_start(self->curve);
    sl_path_line_to(self->path, point.x, point.y);
    sl_path_add_circle(self->dots, point.x, point.y, 1.6 * self->unit);
}

static void draw_controls(struct editor *self, sl_canvas *canvas) {
    sl_path_clear(self->path);
    for (int i = 0; i < POINTS + self->loop; i++) {
        if (self->family == HERMITE && i % 2 == 0)
            sl_path_move_to(self->path, self->points[i].x, self->points[i].y);
        else
            sl_path_line_to(self->path, self->points[i].x, self->points[i].y);
    }
    sl_canvas_set_color(canvas, SL_RGB(84, 99, 126));
    sl_canvas_set_stroke(canvas, &SL_STROKE_OPTIONS(.width = self->unit, .dash_count = 1,
                                                    .dashes = (double[]){5 * self->unit}));
    sl_canvas_draw_path(canvas, self->path);
    for (int i = 0; i < POINTS; i++) {
        sl_path_clear(self->path);
        sl_path_add_circle(self->path, self->points[i].x, self->points[i].y, 7 * self->unit);
        sl_canvas_set_color(canvas, i == self->selected ? LOOK_AMBER : LOOK_BLUE);
        sl_canvas_fill_path(canvas, self->path, SL_FILL_NONZERO);
    }
}

static void draw_options(const struct editor *self, const struct stage *stage, sl_canvas *canvas) {
    const char *labels[CELLS] = {[LOOP_CELL] = "Loop", "Less", "More"};
    for (int i = 0; i < LOOP_CELL; i++)
        labels[i] = methods[i];
    look_buttons(stage, canvas, self->option_row, labels, CELLS, self->method);
    if (self->loop)
        look_button(stage, canvas, look_cell(stage, self->option_row, CELLS, 1, LOOP_CELL),
                    labels[LOOP_CELL], true);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct editor *self = state;
    look_buttons(stage, canvas, self->family_row, families, FAMILIES, self->family);
    draw_options(self, stage, canvas);
    sl_canvas_clip_rect(canvas, self->board);
    sl_canvas_clear(canvas, LOOK_BACKDROP);
    sl_status status = set_curve(self);
    look_card(stage, canvas, self->board, self->caption);
    draw_controls(self, canvas);

    sl_path_clear(self->path);
    sl_path_clear(self->dots);
    self->lines = 0;
    if (status == SL_OK)
        sl_curve_flatten(self->curve, SL_CURVE_HORNER + self->method, 0.25, add_point, self, NULL);
    sl_canvas_set_color(canvas, LOOK_TEAL);
    sl_canvas_set_stroke(canvas,
                         &SL_STROKE_OPTIONS(.width = 2.5 * self->unit, .join = SL_JOIN_ROUND));
    sl_canvas_draw_path(canvas, self->path);
    sl_canvas_set_color(canvas, LOOK_TEXT);
    sl_canvas_fill_path(canvas, self->dots, SL_FILL_NONZERO);

    char text[64];
    snprintf(text, sizeof text, "%d lines, within a quarter of a pixel", self->lines);
    sl_rect line = look_inset(self->board, look_pixels(stage, 8));
    line.height = look_pixels(stage, 14);
    look_label(stage, canvas, line, LOOK_RIGHT, 13, LOOK_MUTED, text);
    return false;
}

static void stop(void *state) {
    struct editor *self = state;
    sl_curve_destroy(self->curve);
    sl_path_destroy(self->path);
    sl_path_destroy(self->dots);
}

const struct demo demo_curves = {
    .name = "curves",
    .title = "Curve editor",
    .hint = "Drag the points, or use Space and the arrows. M: method. L: loop. + and -: shape.",
    .state_size = sizeof(struct editor),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
