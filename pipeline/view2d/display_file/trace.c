/*
 * Shapes as paths. Points are mapped on the way in, so that a line whose width is in pixels can be
 * stroked in device space. Arcs become more cubics the larger they appear.
 */
#include "base/numeric.h"
#include "pipeline/view2d/display_file/interpret.h"

typedef struct tracer {
    sl_path *path;
    sl_affine map;
    double pixels_per_unit;
    bool started;
} tracer;

static void go_to(tracer *self, sl_vec2 point) {
    point = sl_affine_apply(self->map, point);
    if (self->started)
        sl_path_line_to(self->path, point.x, point.y);
    else
        sl_path_move_to(self->path, point.x, point.y);
    self->started = true;
}

/* A cubic over a quarter turn is off by 0.03% of the radius, and 64 times less at half of that. */
static double longest_turn(const tracer *self, sl_vec2 radii) {
    double turn = SL_PI / 2, miss = 3e-4 * SL_MAX(radii.x, radii.y) * self->pixels_per_unit;
    for (int halvings = 0; halvings < 6 && miss > 0.05; halvings++) {
        turn /= 2;
        miss /= 64;
    }
    return turn;
}

/* `from` is the unit vector toward the start of the arc. */
static void trace_arc(tracer *self, sl_vec2 center, sl_vec2 radii, sl_vec2 from, double sweep) {
    sl_affine ellipse = {radii.x, 0, center.x, 0, radii.y, center.y};
    go_to(self, sl_affine_apply(ellipse, from));
    ellipse = sl_affine_multiply(self->map, ellipse);
    int pieces = (int)ceil(fabs(sweep) / longest_turn(self, radii));
    if (pieces == 0)
        return;
    double turn = sweep / pieces;
    bool quarter = turn == SL_PI / 2;
    sl_affine step = quarter ? (sl_affine){0, -1, 0, 1, 0, 0} : sl_affine_rotation(turn);
    double arm = 4.0 / 3 * (quarter ? M_SQRT2 - 1 : tan(turn / 4));
    for (int i = 0; i < pieces; i++) {
        sl_vec2 to = sl_affine_apply(step, from), end = sl_affine_apply(ellipse, to);
        sl_vec2 a =
            sl_affine_apply(ellipse, (sl_vec2){from.x - arm * from.y, from.y + arm * from.x});
        sl_vec2 b = sl_affine_apply(ellipse, (sl_vec2){to.x + arm * to.y, to.y - arm * to.x});
        sl_path_cubic_to(self->path, a.x, a.y, b.x, b.y, end.x, end.y);
        from = to;
    }
}

static void trace_box(tracer *self, sl_box2 box, double radius) {
    radius = fmin(radius, fmin(box.max.x - box.min.x, box.max.y - box.min.y) / 2);
    box = sl_box2_grow(box, -radius);
    sl_vec2 corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    static const sl_vec2 outward[] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};
    for (int i = 0; i < 4; i++) {
        if (radius > 0)
            trace_arc(self, corners[i], sl_vec2_make(radius, radius), outward[i], SL_PI / 2);
        else
            go_to(self, corners[i]);
    }
}

static void trace_path(const tracer *self, const sl_command *command) {
    size_t next = 0;
    for (const char *verb = sl_command_bytes(command); *verb; verb++) {
        sl_vec2 p[3];
        int count = *verb == 'Z' ? 0 : *verb == 'C' ? 3 : *verb == 'Q' ? 2 : 1;
        for (int i = 0; i < count; i++)
            p[i] = sl_affine_apply(self->map, sl_command_point(command, next++));
        if (count == 0)
            sl_path_close(self->path);
        else if (count == 3)
            sl_path_cubic_to(self->path, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
        else if (count == 2)
            sl_path_quad_to(self->path, p[0].x, p[0].y, p[1].x, p[1].y);
        else if (*verb == 'L')
            sl_path_line_to(self->path, p[0].x, p[0].y);
        else
            sl_path_move_to(self->path, p[0].x, p[0].y);
    }
}

void sl_shape_trace(sl_path *path, const sl_command *shape, sl_affine map, double pixels_per_unit) {
    tracer self = {path, map, pixels_per_unit};
    const double *n = shape->numbers;
    switch (shape->op) {
    case SL_OP_CLIP:
    case SL_OP_PATH:
        trace_path(&self, shape);
        return;
    case SL_OP_BOX:
    case SL_OP_IMAGE:
        trace_box(&self, sl_box2_make(n[0], n[1], n[2], n[3]), shape->op == SL_OP_BOX ? n[4] : 0);
        break;
    case SL_OP_ELLIPSE:
        trace_arc(&self, sl_command_point(shape, 0), sl_command_point(shape, 1), sl_vec2_make(1, 0),
                  2 * SL_PI);
        break;
    case SL_OP_ARC:
        if (n[6] == SL_ARC_SECTOR)
            go_to(&self, sl_command_point(shape, 0));
        trace_arc(&self, sl_command_point(shape, 0), sl_command_point(shape, 1),
                  sl_vec2_make(cos(n[4]), sin(n[4])), SL_CLAMP(n[5], -2 * SL_PI, 2 * SL_PI));
        break;
    default:
        for (size_t i = 0; i < (shape->op == SL_OP_TRIANGLE ? 3 : shape->count / 2); i++)
            go_to(&self, sl_command_point(shape, i));
    }
    if (sl_shape_is_closed(shape))
        sl_path_close(path);
}

void sl_path_add_display_file(sl_path *path, const sl_display_file *file) {
    for (const sl_command *command = sl_command_at(&file->commands, 0); command;
         command = sl_command_after(&file->commands, command))
        if (sl_command_is_shape(command) || command->op == SL_OP_TRIANGLE)
            sl_shape_trace(path, command, sl_affine_identity(), 1);
}
