/* A color picker, with the chosen color in every model and mixed in several. */
#include <linux/input-event-codes.h>
#include <math.h>
#include <stdio.h>

#include <scanlight/color.h>
#include <scanlight/paint.h>

#include "base/numeric.h"
#include "tools/gallery/color/pictures.h"

struct state {
    sl_vec3 hsv;
    bool in_square, in_hues;
};

static sl_status start(void *data, const struct stage *stage, sl_error *error) {
    (void)stage;
    (void)error;
    ((struct state *)data)->hsv = sl_vec3_make(205, 0.8, 0.92);
    return SL_OK;
}

static sl_rect column(const struct stage *stage, int index) {
    return look_sheet_cell(stage, stage->area, 2, 1, index);
}

static sl_rect square_box(const struct stage *stage) {
    sl_rect box = look_inset(column(stage, 0), look_pixels(stage, 12));
    box.height = SL_MAX(box.height - look_pixels(stage, 44), 1);
    return box;
}

static sl_rect hues_box(const struct stage *stage) {
    sl_rect square = square_box(stage);
    return sl_rect_make(square.x, square.y + square.height + look_pixels(stage, 14), square.width,
                        SL_MAX(look_pixels(stage, 30), 1));
}

static bool handle(void *data, const struct stage *stage, const sl_event *event) {
    struct state *state = data;
    sl_vec3 hsv = state->hsv;
    sl_vec2 at;
    if (follow_pointer_in(event, square_box(stage), &state->in_square, &at))
        hsv = sl_vec3_make(hsv.x, at.x, 1 - at.y);
    if (follow_pointer_in(event, hues_box(stage), &state->in_hues, &at))
        hsv.x = fmin(360 * at.x, 359.9);
    int key = event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0;
    double turn = event->type == SL_EVENT_SCROLL ? event->pointer.delta.y
                                                 : (key == KEY_PAGEDOWN) - (key == KEY_PAGEUP);
    hsv.x += 5 * turn;
    hsv.y += 0.02 * ((key == KEY_RIGHT) - (key == KEY_LEFT));
    hsv.z += 0.02 * ((key == KEY_UP) - (key == KEY_DOWN));
    hsv = sl_vec3_make(hsv.x - 360 * floor(hsv.x / 360), SL_CLAMP(hsv.y, 0, 1),
                       SL_CLAMP(hsv.z, 0, 1));
    bool changed = sl_vec3_distance(hsv, state->hsv) > 0;
    state->hsv = hsv;
    return changed;
}

static void fill_ramp(sl_canvas *canvas, sl_rect box, bool downward, const sl_color *colors,
                      size_t count) {
    sl_gradient_stop stops[SL_MAX_GRADIENT_STOPS];
    for (size_t i = 0; i < count; i++)
        stops[i] = (sl_gradient_stop){(double)i / (double)(count - 1), colors[i]};
    sl_canvas_set_linear_gradient(
        canvas, sl_vec2_make(box.x, box.y),
        sl_vec2_make(box.x + !downward * box.width, box.y + downward * box.height), stops, count,
        SL_EXTEND_PAD);
    sl_canvas_fill_rect(canvas, box);
}

static void draw_chooser(const struct state *state, const struct stage *stage, sl_canvas *canvas,
                         sl_color color) {
    static const sl_color hues[] = {0xffff0000, 0xffffff00, 0xff00ff00, 0xff00ffff,
                                    0xff0000ff, 0xffff00ff, 0xffff0000};
    sl_rect square = square_box(stage), strip = hues_box(stage);
    sl_color pure = sl_color_from_model(sl_vec3_make(state->hsv.x, 1, 1), SL_COLOR_HSV);
    look_card(stage, canvas, column(stage, 0), NULL);
    fill_ramp(canvas, square, false, (sl_color[]){0xffffffff, pure}, 2);
    fill_ramp(canvas, square, true, (sl_color[]){0, 0xff000000}, 2);
    fill_ramp(canvas, strip, false, hues, SL_COUNT(hues));
    draw_handle(stage, canvas,
                sl_vec2_make(square.x + state->hsv.y * square.width,
                             square.y + (1 - state->hsv.z) * square.height),
                color);
    draw_handle(
        stage, canvas,
        sl_vec2_make(strip.x + state->hsv.x / 360 * strip.width, strip.y + strip.height / 2.0),
        pure);
}

/* Cuts a line off the top of `box`, labels it, and returns the rest of the line. */
static sl_rect take_line(const struct stage *stage, sl_canvas *canvas, sl_rect *box, int height,
                         const char *label) {
    int indent = box->width / 4;
    sl_rect line = sl_rect_make(box->x, box->y, box->width, height);
    look_label(stage, canvas, line, LOOK_LEFT, 13, LOOK_MUTED, label);
    box->y += height;
    return sl_rect_make(line.x + indent, line.y, line.width - indent, height);
}

static void draw_numbers(const struct stage *stage, sl_canvas *canvas, sl_rect line,
                         const double *values, int count) {
    for (int i = 0; i < count; i++) {
        char text[24];
        snprintf(text, sizeof text, "%.*f", fabs(values[i]) > 1.5 ? 1 : 3, values[i]);
        look_label(stage, canvas, look_cell(stage, line, 4, 1, i), LOOK_RIGHT, 13, LOOK_TEXT, text);
    }
}

static void draw_models(const struct stage *stage, sl_canvas *canvas, sl_rect *box, int height,
                        sl_color color) {
    static const struct {
        const char *name;
        sl_color_model model;
    } models[] = {{"RGB", SL_COLOR_RGB}, {"HSV", SL_COLOR_HSV}, {"HLS", SL_COLOR_HLS},
                  {"YIQ", SL_COLOR_YIQ}, {"XYZ", SL_COLOR_XYZ}, {"Lab", SL_COLOR_LAB}};
    for (size_t i = 0; i < SL_COUNT(models); i++) {
        sl_vec3 v = sl_color_to_model(color, models[i].model);
        draw_numbers(stage, canvas, take_line(stage, canvas, box, height, models[i].name),
                     (double[]){v.x, v.y, v.z}, 3);
    }
    sl_vec4 inks = sl_rgb_to_cmyk(sl_color_to_model(color, SL_COLOR_RGB));
    draw_numbers(stage, canvas, take_line(stage, canvas, box, height, "CMYK"),
                 (double[]){inks.x, inks.y, inks.z, inks.w}, 4);
}

static void draw_mixes(const struct state *state, const struct stage *stage, sl_canvas *canvas,
                       sl_rect *box, int height, sl_color color) {
    static const char *const names[] = {"Tints",      "Shades",     "Tones",
                                        "Mix in RGB", "Mix in HSV", "Mix in Oklab"};
    static sl_color (*const toward_gray[])(sl_color, double) = {sl_color_tint, sl_color_shade,
                                                                sl_color_tone};
    static const sl_color_model models[] = {SL_COLOR_RGB, SL_COLOR_HSV, SL_COLOR_OKLAB};
    sl_color other = sl_color_from_model(sl_vec3_make(state->hsv.x + 170, 0.85, 1), SL_COLOR_HSV);
    for (size_t row = 0; row < SL_COUNT(names); row++) {
        sl_color colors[SL_MAX_GRADIENT_STOPS];
        for (int i = 0; i < SL_MAX_GRADIENT_STOPS; i++) {
            double amount = i / (SL_MAX_GRADIENT_STOPS - 1.0);
            colors[i] = row < 3 ? toward_gray[row](color, amount)
                                : sl_color_mix(color, other, amount, models[row - 3]);
        }
        fill_ramp(
            canvas,
            look_inset(take_line(stage, canvas, box, height, names[row]), look_pixels(stage, 2)),
            false, colors, SL_COUNT(colors));
    }
}

static bool draw(void *data, const struct stage *stage, sl_canvas *canvas) {
    const struct state *state = data;
    sl_color color = sl_color_from_model(state->hsv, SL_COLOR_HSV),
             ink = sl_color_readable_on(color);
    sl_canvas_set_color(canvas, LOOK_BACKDROP);
    sl_canvas_fill_rect(canvas, stage->area);
    draw_chooser(state, stage, canvas, color);

    sl_rect box =
        look_inset(look_card(stage, canvas, column(stage, 1), NULL), look_pixels(stage, 4));
    int line = box.height / 17;
    sl_rect swatch = sl_rect_make(box.x, box.y, box.width, 3 * line);
    char text[SL_COLOR_TEXT_SIZE], contrast[32];
    snprintf(contrast, sizeof contrast, "contrast %.1f : 1", sl_color_contrast(color, ink));
    look_fill_rounded(stage, canvas, swatch, 7, color);
    swatch = look_inset(swatch, look_pixels(stage, 14));
    look_label(stage, canvas, swatch, LOOK_LEFT, 26, ink, sl_color_format(color, text));
    look_label(stage, canvas, swatch, LOOK_RIGHT, 14, ink, contrast);
    box.y += line * 7 / 2;
    draw_models(stage, canvas, &box, line, color);
    box.y += line / 2;
    draw_mixes(state, stage, canvas, &box, line, color);
    return false;
}

const struct demo demo_picker = {
    .name = "picker",
    .title = "Color picker",
    .hint =
        "Drag in the square or along the hues. Arrows, Page Up and Down and the wheel work too.",
    .state_size = sizeof(struct state),
    .start = start,
    .handle = handle,
    .draw = draw,
};
