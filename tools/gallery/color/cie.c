/* The CIE chromaticity diagram, with the gamuts of monitors and the path of a black body. */
#include <linux/input-event-codes.h>
#include <math.h>
#include <stdio.h>

#include <scanlight/cie.h>
#include <scanlight/color.h>
#include <scanlight/filter.h>

#include "base/numeric.h"
#include "tools/gallery/color/pictures.h"

#define SPAN 0.9 /* Of x and of y. */

static const char *const labels[] = {"sRGB", "Display P3", "Adobe RGB", "NTSC", "Rec. 2020"};
static const sl_gamut_standard standards[] = {SL_GAMUT_SRGB, SL_GAMUT_DISPLAY_P3,
                                              SL_GAMUT_ADOBE_RGB, SL_GAMUT_NTSC, SL_GAMUT_REC2020};

struct state {
    sl_surface *colors; /* Of every chromaticity, coarsely. */
    sl_path *path;
    sl_rect plot, panel, buttons;
    sl_vec2 point;
    int selected;
    bool held;
};

/* As bright as the screen can show it, and paler where it cannot. */
static sl_color color_at(sl_vec2 xy) {
    sl_vec3 rgb = sl_color_convert(sl_vec3_make(xy.x, xy.y, 1 - xy.x - xy.y), SL_COLOR_XYZ,
                                   SL_COLOR_LINEAR_RGB);
    double white = -0.25 * fmin(fmin(rgb.x, fmin(rgb.y, rgb.z)), 0);
    rgb = sl_vec3_make(fmax(rgb.x + white, 0), fmax(rgb.y + white, 0), fmax(rgb.z + white, 0));
    double norm = cbrt(pow(rgb.x, 3) + pow(rgb.y, 3) + pow(rgb.z, 3));
    return sl_color_from_model(sl_vec3_scale(rgb, 1 / norm), SL_COLOR_LINEAR_RGB);
}

static sl_status start(void *data, const struct stage *stage, sl_error *error) {
    enum {
        SIDE = 96
    };
    struct state *state = data;
    sl_rect area = stage->area;
    state->buttons = look_take_button_row(stage, &area);
    bool portrait = look_is_portrait(stage);
    int gap = look_pixels(stage, 10);
    int side = portrait ? SL_MIN(area.width - 2 * gap, area.height * 3 / 5)
                        : SL_MIN(area.height, area.width * 3 / 5);
    state->plot = sl_rect_make(area.x + gap + side / 12, area.y + gap, SL_MAX(side * 11 / 12, 1),
                               SL_MAX(side * 11 / 12, 1));
    int left = portrait ? 0 : side + 3 * gap, top = portrait ? side + gap : 0;
    state->panel = sl_rect_make(area.x + left, area.y + top, SL_MAX(area.width - left, 1),
                                SL_MAX(area.height - top, 1));
    state->point = sl_vec2_make(0.24, 0.52);
    state->path = sl_path_create(stage->context, error);
    state->colors = state->path
                        ? sl_surface_create(stage->context, SIDE, SIDE, SL_FORMAT_XRGB8888, error)
                        : NULL;
    for (int y = 0; state->colors && y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            sl_surface_set_color(
                state->colors, x, y,
                color_at(sl_vec2_make((x + 0.5) * SPAN / SIDE, (y + 0.5) * SPAN / SIDE)));
    return state->colors ? SL_OK : SL_ERROR_MEMORY;
}

static void stop(void *data) {
    struct state *state = data;
    sl_surface_destroy(state->colors);
    sl_path_destroy(state->path);
}

static bool handle(void *data, const struct stage *stage, const sl_event *event) {
    struct state *state = data;
    sl_vec2 at;
    if (follow_pointer_in(event, state->plot, &state->held, &at)) {
        state->point = sl_vec2_make(at.x * SPAN, (1 - at.y) * SPAN);
        return true;
    }
    int key = event->type == SL_EVENT_KEY_DOWN ? event->key.code : 0;
    at = sl_vec2_make(state->point.x + 0.01 * ((key == KEY_RIGHT) - (key == KEY_LEFT)),
                      state->point.y + 0.01 * ((key == KEY_UP) - (key == KEY_DOWN)));
    state->point = sl_vec2_make(SL_CLAMP(at.x, 0, SPAN), SL_CLAMP(at.y, 0, SPAN));
    return look_buttons_handle(stage, state->buttons, SL_COUNT(labels), event, &state->selected) ||
           key;
}

static sl_affine to_screen(const struct state *state) {
    sl_rect plot = state->plot;
    return (sl_affine){plot.width / SPAN, 0, plot.x, 0, -plot.height / SPAN, plot.y + plot.height};
}

static sl_vec2 spectral(double wavelength) {
    return sl_xyz_chromaticity(sl_wavelength_to_xyz(wavelength));
}

static void trace(const struct state *state, const sl_vec2 *points, size_t count, bool closed) {
    sl_path_clear(state->path);
    for (size_t i = 0; i < count; i++) {
        sl_vec2 at = sl_affine_apply(to_screen(state), points[i]);
        (i ? sl_path_line_to : sl_path_move_to)(state->path, at.x, at.y);
    }
    if (closed)
        sl_path_close(state->path);
}

static void stroke(const struct state *state, const struct stage *stage, sl_canvas *canvas,
                   double width, sl_color color) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_set_line_width(canvas, width * stage->unit);
    sl_canvas_draw_path(canvas, state->path);
}

static void label_at(const struct state *state, const struct stage *stage, sl_canvas *canvas,
                     sl_vec2 xy, const char *text) {
    sl_vec2 at = sl_affine_apply(to_screen(state), xy);
    int half = look_pixels(stage, 20);
    look_label(stage, canvas, sl_rect_make((int)at.x - half, (int)at.y - half, 2 * half, 2 * half),
               LOOK_CENTER, 11, LOOK_MUTED, text);
}

static void draw_diagram(const struct state *state, const struct stage *stage, sl_canvas *canvas) {
    char text[16];
    for (int i = 0; i <= 8; i++) {
        double at = i / 10.0;
        trace(state, (sl_vec2[]){{0, at}, {SPAN, at}}, 2, false);
        stroke(state, stage, canvas, 1, LOOK_PANEL);
        trace(state, (sl_vec2[]){{at, 0}, {at, SPAN}}, 2, false);
        stroke(state, stage, canvas, 1, LOOK_PANEL);
        snprintf(text, sizeof text, "%.1f", at);
        label_at(state, stage, canvas, sl_vec2_make(at, -0.028), text);
        label_at(state, stage, canvas, sl_vec2_make(-0.085, at), text);
    }
    sl_vec2 points[161];
    for (int i = 0; i < (int)SL_COUNT(points); i++)
        points[i] = spectral(380 + 2 * i);
    trace(state, points, SL_COUNT(points), true);
    double cell = SPAN / sl_surface_width(state->colors);
    sl_canvas_set_image(canvas, state->colors,
                        sl_affine_multiply(to_screen(state), sl_affine_scaling(cell, cell)),
                        SL_SAMPLING_BILINEAR, SL_EXTEND_PAD);
    sl_canvas_fill_path(canvas, state->path, SL_FILL_NONZERO);

    static const int marked[] = {460, 480, 490, 500, 520, 540, 560, 580, 600, 620, 690};
    for (size_t i = 0; i < SL_COUNT(marked); i++) {
        sl_vec2 at = spectral(marked[i]);
        sl_vec2 along =
            sl_vec2_normalize(sl_vec2_sub(spectral(marked[i] + 3), spectral(marked[i] - 3)));
        snprintf(text, sizeof text, "%d", marked[i]);
        label_at(state, stage, canvas, sl_vec2_make(at.x - 0.04 * along.y, at.y + 0.028 * along.x),
                 text);
    }
    for (int i = 0; i < 24; i++)
        points[i] = sl_xyz_chromaticity(sl_black_body_to_xyz(1e6 / (20 + 40 * i)));
    trace(state, points, 24, false);
    stroke(state, stage, canvas, 1.3, SL_RGBA(0, 0, 0, 200));
}

static void draw_gamuts(const struct state *state, const struct stage *stage, sl_canvas *canvas) {
    for (int i = 0; i <= (int)SL_COUNT(standards); i++) {
        bool selected = i == (int)SL_COUNT(standards);
        sl_gamut gamut = sl_gamut_make(standards[selected ? state->selected : i]);
        trace(state, (sl_vec2[]){gamut.red, gamut.green, gamut.blue}, 3, true);
        stroke(state, stage, canvas, selected ? 3.6 : 0.8, SL_RGBA(0, 0, 0, selected ? 170 : 90));
    }
    stroke(state, stage, canvas, 1.6, SL_RGB(255, 255, 255));
}

static void draw_fact(const struct stage *stage, sl_canvas *canvas, sl_rect *line, const char *name,
                      const char *value) {
    look_label(stage, canvas, *line, LOOK_LEFT, 14, LOOK_MUTED, name);
    look_label(stage, canvas, *line, LOOK_RIGHT, 14, LOOK_TEXT, value);
    line->y += line->height;
}

static void draw_facts(const struct state *state, const struct stage *stage, sl_canvas *canvas) {
    sl_gamut gamut = sl_gamut_make(standards[state->selected]);
    sl_dominance found = {0};
    sl_chromaticity_dominance(state->point, gamut.white, &found, NULL);
    if (found.wavelength > 0) {
        trace(state,
              (sl_vec2[]){gamut.white, sl_vec2_lerp(gamut.white, state->point, 1 / found.purity)},
              2, false);
        stroke(state, stage, canvas, 1, SL_RGBA(0, 0, 0, 220));
    }
    draw_handle(stage, canvas, sl_affine_apply(to_screen(state), state->point),
                color_at(state->point));

    sl_rect line = look_inset(look_card(stage, canvas, state->panel, NULL), look_pixels(stage, 6));
    line.height /= 12;
    look_fill_rounded(stage, canvas, sl_rect_make(line.x, line.y, line.width, line.height * 5 / 2),
                      7, color_at(state->point));
    line.y += 3 * line.height;
    char text[48];
    snprintf(text, sizeof text, "%.3f, %.3f", state->point.x, state->point.y);
    draw_fact(stage, canvas, &line, "Chromaticity", text);
    snprintf(text, sizeof text, "%.0f nm", found.wavelength);
    draw_fact(stage, canvas, &line, "Dominant wavelength",
              found.purple           ? "a purple"
              : found.wavelength > 0 ? text
                                     : "none");
    snprintf(text, sizeof text, "%.0f nm", found.complement);
    draw_fact(stage, canvas, &line, "Complement",
              found.complement > 0   ? text
              : found.wavelength > 0 ? "a purple"
                                     : "none");
    snprintf(text, sizeof text, "%.0f%%", 100 * found.purity);
    draw_fact(stage, canvas, &line, "Purity", found.purity > 1.001 ? "not a real color" : text);
    for (size_t i = 0; i < SL_COUNT(standards); i++) {
        gamut = sl_gamut_make(standards[i]);
        draw_fact(stage, canvas, &line, labels[i],
                  sl_gamut_contains(&gamut, state->point) ? "✓ inside" : "outside");
    }
}

static bool draw(void *data, const struct stage *stage, sl_canvas *canvas) {
    const struct state *state = data;
    sl_canvas_clip_rect(canvas, stage->area);
    sl_canvas_clear(canvas, LOOK_BACKDROP);
    draw_diagram(state, stage, canvas);
    draw_gamuts(state, stage, canvas);
    draw_facts(state, stage, canvas);
    look_buttons(stage, canvas, state->buttons, labels, SL_COUNT(labels), state->selected);
    return false;
}

const struct demo demo_cie = {
    .name = "cie",
    .title = "CIE chromaticity",
    .hint = "Drag the point, and choose a gamut. The dark curve is the color of a black body.",
    .state_size = sizeof(struct state),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
