/* A touch thermostat: a dial, two buttons, and a menu of programs. It sleeps between changes. */
#include <math.h>
#include <stdio.h>

#include <scanlight/scanlight.h>

/* The layout is in these units, and scaled to the screen. */
static const sl_box2 layout = {{0, 0}, {800, 480}};
static const sl_vec2 dial = {400, 250}, cooler = {110, 250}, warmer = {690, 250};
static const char *const programs[] = {"Comfort", "Night", "Away"};
static const double program_degrees[] = {21, 17, 12};

struct thermostat {
    sl_app *app;
    sl_path *path;
    sl_logical *menu;
    double wanted, measured;
    int program;
};

static sl_viewport viewport_of(const sl_app *app) {
    return (sl_viewport){
        .window = layout, .rect = {0, 0, sl_app_width(app), sl_app_height(app)}, .y_down = true};
}

static void label(sl_canvas *canvas, sl_vec2 at, double size, sl_color color, const char *text) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_draw_text(
        canvas, at.x, at.y, text,
        &SL_TEXT_OPTIONS(.size = size, .align = SL_ALIGN_CENTER, .anchor = SL_ANCHOR_MIDDLE));
}

static void draw_arc(sl_canvas *canvas, sl_path *path, double degrees, sl_color color) {
    sl_path_clear(path);
    sl_path_arc(path, dial.x, dial.y, 170, 0.75 * SL_PI, 1.5 * SL_PI * (degrees - 5) / 25);
    sl_canvas_set_color(canvas, color);
    sl_canvas_set_stroke(canvas, &SL_STROKE_OPTIONS(.width = 24, .cap = SL_CAP_ROUND));
    sl_canvas_draw_path(canvas, path);
}

static void draw_button(sl_canvas *canvas, sl_path *path, sl_vec2 at, const char *text) {
    sl_path_clear(path);
    sl_path_add_circle(path, at.x, at.y, 60);
    sl_canvas_set_color(canvas, SL_RGB(38, 46, 62));
    sl_canvas_fill_path(canvas, path, SL_FILL_NONZERO);
    label(canvas, at, 64, SL_RGB(232, 237, 245), text);
}

static void draw(const struct thermostat *self) {
    sl_canvas *canvas = sl_app_begin_full_frame(self->app);
    sl_viewport viewport = viewport_of(self->app);
    sl_canvas_reset(canvas);
    sl_canvas_clear(canvas, SL_RGB(16, 20, 28));
    sl_canvas_set_viewport(canvas, &viewport);

    bool heating = self->measured < self->wanted;
    draw_arc(canvas, self->path, 30, SL_RGB(38, 46, 62));
    draw_arc(canvas, self->path, self->wanted,
             heating ? SL_RGB(255, 150, 70) : SL_RGB(86, 168, 255));
    draw_button(canvas, self->path, cooler, "−");
    draw_button(canvas, self->path, warmer, "+");
    char text[32];
    snprintf(text, sizeof text, "%.1f°", self->wanted);
    label(canvas, dial, 96, SL_RGB(232, 237, 245), text);
    snprintf(text, sizeof text, "%s, now %.1f°", programs[self->program], self->measured);
    label(canvas, sl_vec2_make(dial.x, dial.y + 80), 24, SL_RGB(143, 155, 176), text);
    sl_app_present(self->app);
}

static void tap(struct thermostat *self, sl_vec2 pixel) {
    sl_viewport viewport = viewport_of(self->app);
    sl_vec2 at = dial;
    sl_viewport_to_world(&viewport, pixel, &at, NULL);
    sl_answer answer;
    if (sl_vec2_distance(at, cooler) < 80) {
        self->wanted = fmax(self->wanted - 0.5, 5);
    } else if (sl_vec2_distance(at, warmer) < 80) {
        self->wanted = fmin(self->wanted + 0.5, 30);
    } else if (sl_logical_request(self->menu, 10 * SL_SECOND, &answer, NULL) == SL_OK) {
        self->program = answer.index;
        self->wanted = program_degrees[answer.index];
    }
}

static sl_status run(struct thermostat *self, sl_error *error) {
    self->path = sl_path_create(sl_app_context(self->app), error);
    self->menu = sl_logical_create_choice(self->app, programs, 3,
                                          &SL_LOGICAL_OPTIONS(.title = "Program"), error);
    if (!self->path || !self->menu ||
        sl_app_start_timer(self->app, 1, 5 * SL_SECOND, 5 * SL_SECOND, error))
        return error->status;
    for (sl_event event; sl_app_wait(self->app, &event);) {
        if (event.type == SL_EVENT_FRAME)
            draw(self);
        if (event.type == SL_EVENT_TAP)
            tap(self, event.gesture.position);
        if (event.type == SL_EVENT_TIMER) /* Stands in for a sensor. */
            self->measured += (self->wanted - self->measured) / 20;
        if (event.type == SL_EVENT_TAP || event.type == SL_EVENT_TIMER)
            sl_app_request_frame(self->app);
    }
    return sl_app_status(self->app, error);
}

int main(void) {
    sl_error error;
    struct thermostat self = {.app = sl_app_open(NULL, &error), .wanted = 21, .measured = 19.4};
    bool failed = !self.app || run(&self, &error);
    sl_path_destroy(self.path);
    sl_app_close(self.app);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    return failed ? 2 : 0;
}
