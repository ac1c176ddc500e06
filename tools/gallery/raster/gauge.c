/* A dial of three quarters of a turn, laid out on a circle of radius 100. */
#include <stdio.h>
#include <string.h>

#include <scanlight/text.h>

#include "base/numeric.h"
#include "tools/gallery/raster/instruments.h"

#define START (0.75 * SL_PI)
#define SWEEP (1.5 * SL_PI)

enum {
    TRACK = 90,
    KNOB = 11,
    TICKS = 25,
    TICKS_PER_LABEL = 5
};

static const sl_box2 reading_box = {{-42, -22}, {42, 16}};

static sl_vec2 on_dial(double fraction, double radius) {
    double angle = START + SWEEP * fraction;
    return sl_vec2_make(radius * cos(angle), radius * sin(angle));
}

static sl_affine placement(const struct gauge *gauge) {
    double scale = gauge->radius / 100;
    return (sl_affine){scale, 0, gauge->center.x, 0, scale, gauge->center.y};
}

static void draw_arc(const struct easel *easel, double radius, double width, double from,
                     double to) {
    sl_path_clear(easel->path);
    sl_path_arc(easel->path, 0, 0, radius, START + SWEEP * from, SWEEP * (to - from));
    sl_canvas_set_stroke(easel->canvas, &SL_STROKE_OPTIONS(.width = width, .cap = SL_CAP_ROUND));
    sl_canvas_draw_path(easel->canvas, easel->path);
}

static void draw_disk(const struct easel *easel, sl_vec2 center, double radius, sl_color color) {
    sl_path_clear(easel->path);
    sl_path_add_circle(easel->path, center.x, center.y, radius);
    sl_canvas_set_color(easel->canvas, color);
    sl_canvas_fill_path(easel->canvas, easel->path, SL_FILL_NONZERO);
}

static void draw_words(sl_canvas *canvas, sl_vec2 at, double size, sl_color color,
                       const char *text) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_draw_text(
        canvas, at.x, at.y, text,
        &SL_TEXT_OPTIONS(.size = size, .align = SL_ALIGN_CENTER, .anchor = SL_ANCHOR_MIDDLE));
}

static void draw_scale(const struct gauge *gauge, const struct easel *easel) {
    for (int i = 0; i <= TICKS; i++) {
        double fraction = (double)i / TICKS, value = fraction * gauge->top;
        bool major = i % TICKS_PER_LABEL == 0;
        const sl_vec2 ends[] = {on_dial(fraction, 77), on_dial(fraction, major ? 69 : 73)};
        sl_path_clear(easel->path);
        sl_path_add_polyline(easel->path, ends, 2);
        sl_canvas_set_color(easel->canvas, value >= gauge->warning ? LOOK_CORAL
                                           : major                 ? LOOK_MUTED
                                                                   : with_alpha(LOOK_MUTED, 110));
        sl_canvas_set_line_width(easel->canvas, major ? 2 : 1.4);
        sl_canvas_draw_path(easel->canvas, easel->path);
        if (major) {
            char label[16];
            snprintf(label, sizeof label, "%.0f", value);
            draw_words(easel->canvas, on_dial(fraction, 55), 12, LOOK_MUTED, label);
        }
    }
}

/* Draws all of the dial that falls in `part`, which is in the dial's own units. */
static void repaint(const struct gauge *gauge, const struct easel *easel, sl_box2 part) {
    sl_canvas *canvas = easel->canvas;
    sl_box2 box = sl_affine_apply_box(placement(gauge), part);
    sl_point corner = {(int)floor(box.min.x), (int)floor(box.min.y)};
    sl_canvas_save(canvas);
    sl_canvas_clip_rect(canvas, sl_rect_make(corner.x, corner.y, (int)ceil(box.max.x) - corner.x,
                                             (int)ceil(box.max.y) - corner.y));
    sl_canvas_clear(canvas, LOOK_PANEL);
    sl_canvas_concat(canvas, placement(gauge));

    sl_canvas_set_color(canvas, SL_RGB(40, 48, 65));
    draw_arc(easel, TRACK, 12, 0, 1);
    /* The gradient starts straight down, an eighth of a turn before the scale. */
    double red = 0.125 + 0.75 * gauge->warning / gauge->top;
    const sl_gradient_stop stops[] = {{0.08, with_alpha(gauge->color, 70)},
                                      {red - 0.2, gauge->color},
                                      {red - 0.04, gauge->color},
                                      {red + 0.02, LOOK_CORAL}};
    sl_canvas_set_conic_gradient(canvas, sl_vec2_make(0, 0), SL_PI / 2, stops, SL_COUNT(stops));
    draw_arc(easel, TRACK, 12, 0, gauge->shown);
    draw_scale(gauge, easel);
    draw_disk(easel, on_dial(gauge->shown, TRACK), KNOB - 1, LOOK_PANEL);
    draw_disk(easel, on_dial(gauge->shown, TRACK), KNOB - 4, LOOK_TEXT);

    draw_words(canvas, sl_vec2_make(0, -3), 36, LOOK_TEXT, gauge->reading);
    draw_words(canvas, sl_vec2_make(0, 26), 15, LOOK_MUTED, gauge->unit);
    sl_canvas_restore(canvas);
}

static void take_value(struct gauge *gauge, double value) {
    gauge->shown = SL_CLAMP(value / gauge->top, 0, 1);
    snprintf(gauge->reading, sizeof gauge->reading, "%.*f", gauge->decimals, fmax(value, 0));
}

void gauge_draw(struct gauge *gauge, const struct easel *easel, sl_rect box, double value) {
    sl_rect inside = look_card(easel->stage, easel->canvas, box, gauge->name);
    gauge->radius = fmin(inside.width / 2.06, inside.height / 1.8);
    gauge->center = sl_vec2_make(inside.x + inside.width / 2.0,
                                 inside.y + inside.height / 2.0 + 0.13 * gauge->radius);
    take_value(gauge, value);
    repaint(gauge, easel, (sl_box2){{-TRACK - KNOB, -TRACK - KNOB}, {TRACK + KNOB, 76}});
}

void gauge_update(struct gauge *gauge, const struct easel *easel, double value) {
    const struct gauge before = *gauge;
    take_value(gauge, value);
    /* A move of less than a quarter of a pixel waits until it has grown. */
    if (fabs(gauge->shown - before.shown) * SWEEP * gauge->radius < 0.25) {
        gauge->shown = before.shown;
    } else {
        sl_path_clear(easel->path);
        sl_path_arc(easel->path, 0, 0, TRACK, START + SWEEP * before.shown,
                    SWEEP * (gauge->shown - before.shown));
        sl_box2 swept = sl_path_bounds(easel->path);
        sl_vec2 margin = {KNOB, KNOB};
        repaint(gauge, easel,
                (sl_box2){sl_vec2_sub(swept.min, margin), sl_vec2_add(swept.max, margin)});
    }
    if (strcmp(gauge->reading, before.reading) != 0)
        repaint(gauge, easel, reading_box);
}
