/* The instrument panel of a simulated pump. A frame redraws only what has changed. */
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <string.h>

#include "base/numeric.h"
#include "base/random.h"
#include "tools/gallery/raster/instruments.h"

enum {
    PRESSURE,
    FLOW,
    TEMPERATURE,
    LOAD,
    GAUGES
};

enum button {
    LOWER,
    RAISE,
    POWER,
    BUTTONS,
    NO_BUTTON = BUTTONS
};

/* What the controls show. */
struct controls {
    double target;
    bool running;
    enum button pressed;
};

struct panel {
    struct controls controls, shown;
    double values[GAUGES], speed, demand, surge;
    sl_random random;
    int64_t ticks;

    sl_path *path;
    struct gauge gauges[GAUGES];
    struct chart chart;
    sl_rect buttons[BUTTONS], target_box, state_box;
};

static void approach(double *value, double goal, double rate) {
    *value += (goal - *value) * rate;
}

/* The motor chases the target pressure while the demand for water wanders. */
static void simulate(struct panel *panel) {
    double *values = panel->values;
    if (sl_random_int(&panel->random, 0, 24) == 0)
        panel->surge = sl_random_real(&panel->random, 0.25, 0.75);
    approach(&panel->demand, panel->surge, 0.07);
    if (panel->controls.running)
        panel->speed += 0.0035 * (panel->controls.target - values[PRESSURE]);
    else
        panel->speed *= 0.96;
    panel->speed = SL_CLAMP(panel->speed, 0, 1);
    approach(&values[PRESSURE], 12.5 * panel->speed * (1 - 0.45 * panel->demand), 0.09);
    approach(&values[FLOW], 105 * panel->demand * sqrt(values[PRESSURE]), 0.1);
    approach(&values[LOAD], 100 * panel->speed * (0.8 + 0.25 * panel->demand), 0.15);
    approach(&values[TEMPERATURE], 21 + 0.7 * values[LOAD], 0.004);
    chart_add(&panel->chart, values[PRESSURE], panel->controls.target);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    static const struct gauge gauges[GAUGES] = {
        {"Pressure", "bar", 10, 8.3, 1, LOOK_BLUE},
        {"Flow", "l/min", 250, 215, 0, LOOK_TEAL},
        {"Motor temperature", "°C", 100, 79, 0, LOOK_AMBER},
        {"Motor load", "%", 100, 87, 0, LOOK_VIOLET},
    };
    static const double earlier_targets[] = {5, 3.5, 7.5, 6};
    struct panel *panel = state;
    memcpy(panel->gauges, gauges, sizeof gauges);
    panel->chart.top = gauges[PRESSURE].top;
    panel->controls = (struct controls){.running = true, .pressed = NO_BUTTON};
    for (int i = 0; i < CHART_SAMPLES; i++) {
        panel->controls.target = earlier_targets[(i + 52) / 175 % SL_COUNT(earlier_targets)];
        simulate(panel);
    }
    panel->path = sl_path_create(stage->context, error);
    return panel->path ? SL_OK : SL_ERROR_MEMORY;
}

static void stop(void *state) {
    sl_path_destroy(((struct panel *)state)->path);
}

static void operate(struct controls *controls, enum button button) {
    if (button == POWER)
        controls->running = !controls->running;
    else if (button != NO_BUTTON)
        controls->target = SL_CLAMP(controls->target + (button == RAISE ? 0.5 : -0.5), 1, 9);
}

static enum button button_of_key(int key) {
    if (key == KEY_UP || key == KEY_RIGHT)
        return RAISE;
    if (key == KEY_DOWN || key == KEY_LEFT)
        return LOWER;
    return key == KEY_SPACE || key == KEY_ENTER ? POWER : NO_BUTTON;
}

static enum button button_at(const struct panel *panel, sl_vec2 place) {
    enum button button = LOWER;
    while (button < BUTTONS && !sl_rect_contains(panel->buttons[button], sl_saturate_int(place.x),
                                                 sl_saturate_int(place.y)))
        button++;
    return button;
}

/* A touch acts when it lifts, so sliding off a button calls it off. */
static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    (void)stage;
    struct panel *panel = state;
    struct controls *controls = &panel->controls;
    if (event->type == SL_EVENT_KEY_DOWN) {
        controls->pressed = button_of_key(event->key.code);
        if (!event->key.repeat || controls->pressed != POWER)
            operate(controls, controls->pressed);
    } else if (event->type == SL_EVENT_POINTER_DOWN) {
        controls->pressed = button_at(panel, event->pointer.position);
    } else if (event->type == SL_EVENT_POINTER_UP || event->type == SL_EVENT_KEY_UP) {
        if (event->type == SL_EVENT_POINTER_UP && !event->pointer.canceled &&
            button_at(panel, event->pointer.position) == controls->pressed)
            operate(controls, controls->pressed);
        controls->pressed = NO_BUTTON;
    }
    return true;
}

static void erase(sl_canvas *canvas, sl_rect box) {
    sl_canvas_set_color(canvas, LOOK_PANEL);
    sl_canvas_fill_rect(canvas, box);
}

static void draw_button(const struct panel *panel, const struct easel *easel, enum button button) {
    sl_canvas *canvas = easel->canvas;
    const sl_rect box = panel->buttons[button];
    bool pressed = panel->controls.pressed == button, running = panel->controls.running;
    sl_color face = button != POWER ? SL_RGB(52, 63, 85) : running ? LOOK_CORAL : LOOK_TEAL;
    const sl_gradient_stop shading[] = {{0, with_alpha(face, pressed ? 130 : 255)},
                                        {1, with_alpha(face, pressed ? 170 : 205)}};
    erase(canvas, box);
    sl_path_clear(easel->path);
    sl_path_add_rounded_rect(easel->path, box.x, box.y, box.width, box.height,
                             9 * easel->stage->unit);
    sl_canvas_set_linear_gradient(canvas, sl_vec2_make(0, box.y),
                                  sl_vec2_make(0, box.y + box.height), shading, 2, SL_EXTEND_PAD);
    sl_canvas_fill_path(canvas, easel->path, SL_FILL_NONZERO);
    if (button == POWER) {
        look_label(easel->stage, canvas, box, LOOK_CENTER, 17, LOOK_BACKDROP,
                   running ? "Stop pump" : "Start pump");
        return;
    }
    sl_canvas_save(canvas);
    sl_canvas_translate(canvas, box.x + box.width / 2.0, box.y + box.height / 2.0);
    sl_canvas_scale(canvas, easel->stage->unit, easel->stage->unit);
    sl_path_clear(easel->path);
    sl_path_add_svg(easel->path, button == RAISE ? "M-8 0H8M0-8V8" : "M-8 0H8", NULL);
    sl_canvas_set_color(canvas, LOOK_TEXT);
    sl_canvas_set_stroke(canvas, &SL_STROKE_OPTIONS(.width = 2.4, .cap = SL_CAP_ROUND));
    sl_canvas_draw_path(canvas, easel->path);
    sl_canvas_restore(canvas);
}

static void draw_controls(struct panel *panel, const struct easel *easel, bool all) {
    const struct controls now = panel->controls, before = panel->shown;
    bool switched = all || now.running != before.running;
    for (enum button button = LOWER; button < BUTTONS; button++)
        if (all || (now.pressed == button) != (before.pressed == button) ||
            (button == POWER && switched))
            draw_button(panel, easel, button);
    if (all || now.target != before.target) {
        char text[16];
        snprintf(text, sizeof text, "%.1f bar", now.target);
        erase(easel->canvas, panel->target_box);
        look_label(easel->stage, easel->canvas, panel->target_box, LOOK_CENTER, 24, LOOK_AMBER,
                   text);
    }
    if (switched) {
        erase(easel->canvas, panel->state_box);
        look_label(easel->stage, easel->canvas, panel->state_box, LOOK_CENTER, 15,
                   now.running ? LOOK_TEAL : LOOK_MUTED, now.running ? "Running" : "Stopped");
    }
    panel->shown = now;
}

static void lay_out_controls(struct panel *panel, const struct stage *stage, sl_rect box) {
    int side = look_pixels(stage, 56), gap = look_pixels(stage, 6);
    box = look_inset(box, look_pixels(stage, 4));
    int right = box.x + box.width - side, bottom = box.y + box.height - side;
    panel->buttons[LOWER] = sl_rect_make(box.x, box.y, side, side);
    panel->buttons[RAISE] = sl_rect_make(right, box.y, side, side);
    panel->buttons[POWER] = sl_rect_make(box.x, bottom, box.width, side);
    panel->target_box = sl_rect_make(box.x + side, box.y, box.width - 2 * side, side);
    panel->state_box =
        sl_rect_make(box.x, box.y + side + gap, box.width, box.height - 2 * (side + gap));
}

static void draw_everything(struct panel *panel, const struct easel *easel) {
    const struct stage *stage = easel->stage;
    sl_rect top = look_cell(stage, stage->area, 1, 2, 0);
    sl_rect bottom = look_cell(stage, stage->area, 1, 2, 1);
    int columns = look_is_portrait(stage) ? 2 : GAUGES;
    for (int i = 0; i < GAUGES; i++)
        gauge_draw(&panel->gauges[i], easel, look_cell(stage, top, columns, GAUGES / columns, i),
                   panel->values[i]);
    sl_rect chart = sl_rect_union(look_sheet_cell(stage, bottom, 3, 1, 0),
                                  look_sheet_cell(stage, bottom, 3, 1, 1));
    sl_rect controls = look_sheet_cell(stage, bottom, 3, 1, 2);
    chart_draw(&panel->chart, easel,
               look_card(stage, easel->canvas, chart, "Pressure and its target, in bar"));
    lay_out_controls(panel, stage, look_card(stage, easel->canvas, controls, "Target pressure"));
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct panel *panel = state;
    const struct easel easel = {stage, canvas, panel->path};
    int64_t due = (int64_t)(stage->seconds * CHART_SAMPLES_PER_SECOND);
    for (panel->ticks = SL_MAX(panel->ticks, due - CHART_SAMPLES); panel->ticks < due;
         panel->ticks++)
        simulate(panel);
    if (stage->fresh)
        draw_everything(panel, &easel);
    for (int i = 0; i < GAUGES; i++)
        gauge_update(&panel->gauges[i], &easel, panel->values[i]);
    chart_update(&panel->chart, &easel);
    draw_controls(panel, &easel, stage->fresh);
    return true;
}

const struct demo demo_panel = {
    .name = "panel",
    .title = "Instrument panel",
    .hint = "Touch the buttons, or use the arrows and Space. Only what changes is drawn again.",
    .state_size = sizeof(struct panel),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
