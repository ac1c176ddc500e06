/* One shape, dragged through the windows of eight clippers at once. */
#include <linux/input-event-codes.h>

#include <scanlight/clip.h>

#include "base/numeric.h"
#include "tools/gallery/demo.h"
#include "tools/gallery/view2d/steering.h"

enum card {
    COHEN_SUTHERLAND,
    MIDPOINT,
    CYRUS_BECK,
    CIRCLE,
    SUTHERLAND_HODGMAN,
    LIANG_BARSKY,
    WEILER_ATHERTON,
    TRIANGLES,
    CARDS
};

static const char *const captions[] = {"Cohen-Sutherland", "Midpoint subdivision", "Cyrus-Beck",
                                       "Circular window",  "Sutherland-Hodgman",   "Liang-Barsky",
                                       "Weiler-Atherton",  "Triangulation"};

static const sl_box2 box = {{-5.5, -4}, {5.5, 4}};
static const sl_vec2 hexagon[] = {{6, 0}, {3, 5}, {-3, 5}, {-6, 0}, {-3, -5}, {3, -5}};
static const sl_vec2 notched[] = {{-6, -5}, {6, -5}, {6, 5}, {1.5, 5}, {0, 2}, {-1.5, 5}, {-6, 5}};
static const double radius = 5.5;

struct clippers {
    sl_polygon *shape, *window, *inside;
    sl_triangulation *triangulation;
    sl_path *path;
    sl_viewport viewports[CARDS];
    sl_vec2 offset, grip;
    double angle;
    int dragged_card; /* Or -1. */
};

/* A star with a hole. */
static void make_shape(struct clippers *self) {
    sl_vec2 star[12], hole[4];
    for (int i = 0; i < 12; i++) {
        sl_affine turn = sl_affine_rotation(self->angle + i * SL_PI / 6);
        star[i] =
            sl_vec2_add(self->offset, sl_affine_apply(turn, sl_vec2_make(i % 2 ? 3 : 7.5, 0)));
        if (i % 3 == 0)
            hole[3 - i / 3] =
                sl_vec2_add(self->offset, sl_affine_apply(turn, sl_vec2_make(1.5, 0)));
    }
    sl_polygon_clear(self->shape);
    sl_polygon_add_contour(self->shape, star, SL_COUNT(star), NULL);
    sl_polygon_add_contour(self->shape, hole, SL_COUNT(hole), NULL);
}

static void make_window(struct clippers *self, enum card card) {
    sl_polygon_clear(self->window);
    if (card == CYRUS_BECK || card == SUTHERLAND_HODGMAN) {
        sl_polygon_add_contour(self->window, hexagon, SL_COUNT(hexagon), NULL);
    } else if (card >= WEILER_ATHERTON) {
        sl_polygon_set_fill_rule(self->window, SL_FILL_EVEN_ODD);
        sl_polygon_add_contour(self->window, notched, SL_COUNT(notched), NULL);
        sl_polygon_add_box(self->window, sl_box2_make(-4, -3, -1.5, 0), NULL);
    } else {
        sl_polygon_add_box(self->window, box, NULL);
    }
}

static sl_clipped_line clip_edge(enum card card, sl_vec2 from, sl_vec2 to) {
    sl_clipped_line line = {0};
    if (card == COHEN_SUTHERLAND)
        sl_clip_line(box, from, to, SL_LINE_CLIPPER_COHEN_SUTHERLAND, &line, NULL);
    else if (card == MIDPOINT) /* So coarse that the halving shows. */
        sl_clip_line_by_midpoints(box, from, to, 0.8, &line, NULL);
    else if (card == CYRUS_BECK)
        sl_clip_line_to_convex(hexagon, SL_COUNT(hexagon), from, to, &line, NULL);
    else
        sl_clip_line_to_circle(sl_vec2_make(0, 0), radius, from, to, &line, NULL);
    return line;
}

/* These use up the path. */
static void stroke(struct clippers *self, sl_canvas *canvas, sl_color color, double width) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_set_stroke(
        canvas, &SL_STROKE_OPTIONS(.width = width, .join = SL_JOIN_ROUND, .cap = SL_CAP_ROUND));
    sl_canvas_draw_path(canvas, self->path);
    sl_path_clear(self->path);
}

static void fill(struct clippers *self, sl_canvas *canvas, sl_color color) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_fill_path(canvas, self->path, SL_FILL_EVEN_ODD);
    sl_path_clear(self->path);
}

static void draw_lines(struct clippers *self, sl_canvas *canvas, enum card card) {
    for (size_t i = 0; i < sl_polygon_contour_count(self->shape); i++) {
        sl_contour contour = sl_polygon_contour(self->shape, i);
        for (size_t j = 0; j < contour.count; j++) {
            sl_clipped_line line =
                clip_edge(card, contour.points[j], contour.points[(j + 1) % contour.count]);
            if (line.visible)
                sl_path_add_polyline(self->path, (sl_vec2[]){line.from, line.to}, 2);
        }
    }
    stroke(self, canvas, LOOK_AMBER, 0.24);
}

static void draw_triangles(struct clippers *self, sl_canvas *canvas) {
    static const sl_color colors[] = {LOOK_BLUE, LOOK_TEAL, LOOK_VIOLET, LOOK_CORAL, LOOK_AMBER};
    size_t point_count, count;
    sl_triangulation_compute_polygon(self->triangulation, self->inside, NULL);
    const sl_vec2 *points = sl_triangulation_points(self->triangulation, &point_count);
    const uint32_t *corners = sl_triangulation_indices(self->triangulation, &count);
    for (size_t i = 0; i < count; i++, corners += 3) {
        sl_path_add_polygon(
            self->path, (sl_vec2[]){points[corners[0]], points[corners[1]], points[corners[2]]}, 3);
        fill(self, canvas, colors[i % SL_COUNT(colors)]);
    }
}

static void draw_polygons(struct clippers *self, sl_canvas *canvas, enum card card) {
    sl_polygon_clipper method = card == SUTHERLAND_HODGMAN ? SL_POLYGON_CLIPPER_SUTHERLAND_HODGMAN
                                : card == LIANG_BARSKY     ? SL_POLYGON_CLIPPER_LIANG_BARSKY
                                                           : SL_POLYGON_CLIPPER_WEILER_ATHERTON;
    if (sl_polygon_clip(self->shape, self->window, method, self->inside, NULL) != SL_OK)
        return;
    if (card == TRIANGLES) {
        draw_triangles(self, canvas);
        return;
    }
    sl_path_add_contours(self->path, self->inside);
    fill(self, canvas, SL_RGB(36, 112, 108));
    sl_path_add_outline(self->path, self->inside);
    stroke(self, canvas, LOOK_TEAL, 0.2);
}

static void add_window(struct clippers *self, enum card card) {
    if (card == CIRCLE)
        sl_path_add_circle(self->path, 0, 0, radius);
    else
        sl_path_add_contours(self->path, self->window);
}

static void draw_card(struct clippers *self, sl_canvas *canvas, enum card card) {
    make_window(self, card);
    add_window(self, card);
    fill(self, canvas, LOOK_BACKDROP);
    add_window(self, card);
    stroke(self, canvas, LOOK_BLUE, 0.12);
    sl_path_add_contours(self->path, self->shape);
    stroke(self, canvas, SL_RGB(84, 99, 126), 0.12);
    if (card < SUTHERLAND_HODGMAN)
        draw_lines(self, canvas, card);
    else
        draw_polygons(self, canvas, card);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct clippers *self = state;
    make_shape(self);
    sl_canvas_set_color(canvas, LOOK_BACKDROP);
    sl_canvas_fill_rect(canvas, stage->area);
    for (int card = 0; card < CARDS; card++) {
        sl_rect inside = look_card(stage, canvas, look_sheet_cell(stage, stage->area, 4, 2, card),
                                   captions[card]);
        self->viewports[card] = (sl_viewport){sl_box2_make(-8.5, -8, 8.5, 8), inside};
        sl_canvas_save(canvas);
        sl_canvas_set_viewport(canvas, &self->viewports[card]);
        draw_card(self, canvas, card);
        sl_canvas_restore(canvas);
    }
    return false;
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct clippers *self = state;
    sl_vec2 step = sl_vec2_scale(arrow_step(event), 0.5), offset = self->offset;
    (void)stage;
    if (event->type == SL_EVENT_POINTER_DOWN) {
        self->dragged_card = sl_viewport_find(self->viewports, CARDS, event->pointer.position);
        if (self->dragged_card >= 0)
            self->grip = sl_vec2_sub(
                world_at(&self->viewports[self->dragged_card], event->pointer.position), offset);
    } else if (event->type == SL_EVENT_POINTER_UP) {
        self->dragged_card = -1;
    } else if (event->type == SL_EVENT_POINTER_MOVE && self->dragged_card >= 0) {
        offset = sl_vec2_sub(
            world_at(&self->viewports[self->dragged_card], event->pointer.position), self->grip);
    }
    double turn = event->type == SL_EVENT_SCROLL  ? -0.1 * event->pointer.delta.y
                  : event->type == SL_EVENT_PINCH ? -event->gesture.angle
                                                  : 0.1 * (pressed_key(event) == KEY_R);
    offset =
        sl_vec2_make(SL_CLAMP(offset.x + step.x, -12, 12), SL_CLAMP(offset.y - step.y, -12, 12));
    bool changed = turn != 0 || offset.x != self->offset.x || offset.y != self->offset.y;
    self->offset = offset;
    self->angle += turn;
    return changed;
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct clippers *self = state;
    *self = (struct clippers){
        sl_polygon_create(stage->context, error),
        sl_polygon_create(stage->context, error),
        sl_polygon_create(stage->context, error),
        sl_triangulation_create(stage->context, error),
        sl_path_create(stage->context, error),
        .offset = {0.8, 0.4},
        .angle = 0.25,
        .dragged_card = -1,
    };
    bool made = self->shape && self->window && self->inside && self->triangulation && self->path;
    return made ? SL_OK : SL_ERROR_MEMORY;
}

static void stop(void *state) {
    struct clippers *self = state;
    sl_polygon_destroy(self->shape);
    sl_polygon_destroy(self->window);
    sl_polygon_destroy(self->inside);
    sl_triangulation_destroy(self->triangulation);
    sl_path_destroy(self->path);
}

const struct demo demo_clippers = {
    .name = "clippers",
    .title = "Clipping",
    .hint = "Drag the star in any card, or use the arrows. The wheel, two fingers or R turn it.",
    .state_size = sizeof(struct clippers),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
