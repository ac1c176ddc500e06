/* The Mandelbrot set, the Julia set of the point in its middle, and three fractal curves. */
#include <linux/input-event-codes.h>
#include <stdio.h>

#include <scanlight/fractal.h>
#include <scanlight/paint.h>
#include <scanlight/palette.h>

#include "base/numeric.h"
#include "tools/gallery/demo.h"
#include "tools/gallery/view2d/steering.h"

enum kind {
    MANDELBROT,
    JULIA,
    C_CURVE,
    KOCH,
    SIERPINSKI,
    KINDS
};

static const char *const names[] = {"Mandelbrot", "Julia", "C curve", "Koch", "Sierpinski"};

static const sl_box2 homes[KINDS] = {
    {{-2.1, -1.15}, {0.5, 1.15}}, {{-1.6, -1}, {1.6, 1}},  {{-0.6, -0.35}, {1.6, 1.1}},
    {{0, -0.36}, {1, 0.93}},      {{0, -0.06}, {1, 0.93}},
};

/* At most so many iterations go into one frame, so that a deep zoom never stalls input. */
#define STEPS_PER_FRAME 3e8

struct explorer {
    sl_surface *counts;
    sl_path *path;
    sl_rect board, row;
    sl_viewport viewports[KINDS];
    int kind;
    /* Rows are redrawn around and around, so that a long drag reaches the lowest ones too. */
    int next_row, stale_rows;
    int order_steps; /* How far the curves have been stepped from their first order. */
    bool dragging;
};

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    static const sl_color ramp[] = {SL_RGB(20, 28, 52), LOOK_BLUE,   LOOK_TEXT,         LOOK_AMBER,
                                    LOOK_CORAL,         LOOK_VIOLET, SL_RGB(20, 28, 52)};
    struct explorer *self = state;
    self->board = stage->area;
    self->row = look_take_button_row(stage, &self->board);
    for (int i = 0; i < KINDS; i++)
        self->viewports[i] = (sl_viewport){homes[i], self->board};
    /* Start close to a point whose Julia set is worth a look. */
    self->viewports[MANDELBROT].window = sl_box2_make(-0.7553, 0.1077, -0.7353, 0.1177);
    self->stale_rows = self->board.height;
    self->path = sl_path_create(stage->context, error);
    self->counts = sl_surface_create(stage->context, self->board.width, self->board.height,
                                     SL_FORMAT_INDEXED8, error);
    if (!self->path || !self->counts)
        return SL_ERROR_MEMORY;
    sl_palette_set(sl_surface_palette(self->counts), 0, SL_RGB(6, 8, 14));
    for (int first = 1; first < 255; first += 127)
        sl_palette_set_ramp(sl_surface_palette(self->counts), first, 128, ramp, SL_COUNT(ramp));
    return SL_OK;
}

static bool steer(struct explorer *self, const sl_event *event) {
    sl_viewport *viewport = &self->viewports[self->kind];
    bool tapped =
        event->type == SL_EVENT_TAP && sl_viewport_find(viewport, 1, event->gesture.position) == 0;
    if (event->type == SL_EVENT_POINTER_DOWN || event->type == SL_EVENT_POINTER_UP)
        self->dragging = look_is_press_in(event, self->board);
    if (event->type == SL_EVENT_POINTER_MOVE && self->dragging)
        sl_viewport_pan(viewport, event->pointer.delta, NULL);
    else if (self->kind >= C_CURVE && (tapped || pressed_key(event) == KEY_SPACE))
        self->order_steps = (self->order_steps + 1) % 5040;
    else if (tapped)
        sl_viewport_zoom(viewport, 2.5, event->gesture.position, NULL);
    else if (pressed_key(event) == KEY_HOME || event->type == SL_EVENT_LONG_PRESS)
        viewport->window = homes[self->kind];
    else
        return steer_viewport(viewport, event);
    return true;
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct explorer *self = state;
    if (!look_buttons_handle(stage, self->row, KINDS, event, &self->kind) && !steer(self, event))
        return false;
    self->stale_rows = self->board.height;
    return true;
}

static void draw_caption(const struct explorer *self, const struct stage *stage, sl_canvas *canvas,
                         const char *text) {
    sl_rect line = look_inset(self->board, look_pixels(stage, 8));
    line.height = look_pixels(stage, 22);
    line.width = look_pixels(stage, 290);
    look_fill_rounded(stage, canvas, line, 6, LOOK_BACKDROP);
    look_label(stage, canvas, line, LOOK_CENTER, 13, LOOK_TEXT, text);
}

static void draw_set(struct explorer *self, const struct stage *stage, sl_canvas *canvas) {
    sl_viewport viewport = self->viewports[self->kind];
    sl_box2 home = homes[self->kind];
    double zoom = (home.max.x - home.min.x) / (viewport.window.max.x - viewport.window.min.x);
    sl_fractal_options options =
        SL_FRACTAL_OPTIONS(.iterations = 255 + (int)(100 * log2(fmax(zoom, 1))),
                           .julia = self->kind == JULIA, .cyclic = true,
                           .constant =
                               world_at(&self->viewports[MANDELBROT], middle_of(self->board)));
    int rows = 1 + (int)(STEPS_PER_FRAME / options.iterations / self->board.width);
    rows = SL_MIN(rows, self->board.height - self->next_row);
    options.part = sl_rect_make(0, self->next_row, self->board.width, rows);
    self->next_row = (self->next_row + rows) % self->board.height;
    self->stale_rows = SL_MAX(self->stale_rows - rows, 0);
    viewport.rect.x = viewport.rect.y = 0;
    sl_fractal_render(self->counts, &viewport, &options, NULL);
    sl_canvas_draw_surface(canvas, self->counts, self->board.x, self->board.y);

    char text[96];
    if (options.julia)
        snprintf(text, sizeof text, "c = %.4f %+.4fi, zoom %.3g", options.constant.x,
                 options.constant.y, zoom);
    else
        snprintf(text, sizeof text, "%d iterations, zoom %.3g", options.iterations, zoom);
    draw_caption(self, stage, canvas, text);
}

static void draw_curve(struct explorer *self, const struct stage *stage, sl_canvas *canvas) {
    static const int highest[KINDS] = {[C_CURVE] = 13, [KOCH] = 5, [SIERPINSKI] = 7};
    static const sl_vec2 corners[] = {{0, 0}, {1, 0}, {0.5, 0.8660254037844386}};
    static const sl_gradient_stop colors[] = {{0, LOOK_TEAL}, {0.5, LOOK_BLUE}, {1, LOOK_VIOLET}};
    int order = (highest[self->kind] + self->order_steps) % (highest[self->kind] + 1);
    sl_affine map;
    if (sl_viewport_transform(&self->viewports[self->kind], &map, NULL) != SL_OK)
        return;
    sl_path_clear(self->path);
    for (int side = 0; side < (self->kind == KOCH ? 3 : 1); side++) {
        sl_vec2 from = sl_affine_apply(map, corners[side]);
        sl_vec2 to = sl_affine_apply(map, corners[(side + 1) % 3]);
        /* With y down, curves bulge to the right of travel: outward on the snowflake. */
        if (self->kind != KOCH)
            SL_SWAP(from, to);
        sl_path_add_fractal(self->path, self->kind - C_CURVE, from, to, order, NULL);
    }
    sl_canvas_clear(canvas, LOOK_PANEL);
    sl_canvas_set_linear_gradient(canvas, sl_affine_apply(map, corners[0]),
                                  sl_affine_apply(map, corners[1]), colors, 3, SL_EXTEND_PAD);
    sl_canvas_set_stroke(canvas, &SL_STROKE_OPTIONS(.width = 1.2, .join = SL_JOIN_BEVEL));
    sl_canvas_draw_path(canvas, self->path);
    char text[64];
    snprintf(text, sizeof text, "Order %d. Tap or press Space for the next.", order);
    draw_caption(self, stage, canvas, text);
    self->stale_rows = 0;
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct explorer *self = state;
    look_buttons(stage, canvas, self->row, names, KINDS, self->kind);
    sl_canvas_clip_rect(canvas, self->board);
    if (self->kind >= C_CURVE)
        draw_curve(self, stage, canvas);
    else
        draw_set(self, stage, canvas);
    return self->stale_rows > 0;
}

static void stop(void *state) {
    struct explorer *self = state;
    sl_surface_destroy(self->counts);
    sl_path_destroy(self->path);
}

const struct demo demo_fractals = {
    .name = "fractals",
    .title = "Fractal explorer",
    .hint =
        "Tap, wheel or pinch to zoom; drag to pan; hold or Home to go back. Julia uses the center.",
    .state_size = sizeof(struct explorer),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
