/* A strip chart. New samples scroll the picture, and only the strip that they uncover is drawn. */
#include <stdio.h>

#include "base/numeric.h"
#include "tools/gallery/raster/instruments.h"

enum {
    DIVISIONS = 5,
    SAMPLES_PER_RULE = 2 * CHART_SAMPLES_PER_SECOND,
    OVERLAP = 4 /* Samples on either side whose line may reach into a strip. */
};

void chart_add(struct chart *chart, double value, double target) {
    chart->samples[chart->count++ % CHART_SAMPLES] =
        (struct chart_sample){(float)value, (float)target};
}

static int column_of(const struct chart *chart, int64_t sample) {
    return chart->plot.x + chart->plot.width - (int)(chart->count - 1 - sample) * chart->step;
}

static double height_of(const struct chart *chart, double value) {
    return chart->plot.y + (chart->plot.height - 1) * (1 - value / chart->top);
}

static void trace(const struct chart *chart, sl_path *path, int64_t first, bool target) {
    sl_path_clear(path);
    for (int64_t i = first; i < chart->count; i++) {
        const struct chart_sample *sample = &chart->samples[i % CHART_SAMPLES];
        sl_path_line_to(path, column_of(chart, i),
                        height_of(chart, target ? sample->target : sample->value));
    }
}

static void draw_rules(const struct chart *chart, sl_canvas *canvas, int64_t first) {
    const sl_rect plot = chart->plot;
    sl_canvas_set_color(canvas, SL_RGB(39, 47, 63));
    for (int i = 0; i <= DIVISIONS; i++) {
        int y = (int)lround(height_of(chart, chart->top * i / DIVISIONS));
        sl_canvas_fill_rect(canvas, sl_rect_make(plot.x, y, plot.width, 1));
    }
    for (int64_t i = first; i < chart->count; i++)
        if (i % SAMPLES_PER_RULE == 0)
            sl_canvas_fill_rect(canvas, sl_rect_make(column_of(chart, i), plot.y, 1, plot.height));
}

static void draw_newest(struct chart *chart, const struct easel *easel, int samples) {
    sl_canvas *canvas = easel->canvas;
    const sl_rect plot = chart->plot;
    int64_t first = SL_MAX(chart->count - samples - 2 * OVERLAP, 0);
    int width = SL_MIN((samples + OVERLAP) * chart->step, plot.width);
    double floor = plot.y + plot.height, unit = easel->stage->unit;
    sl_canvas_save(canvas);
    sl_canvas_clip_rect(canvas,
                        sl_rect_make(plot.x + plot.width - width, plot.y, width, plot.height));
    sl_canvas_clear(canvas, LOOK_PANEL);
    draw_rules(chart, canvas, first);

    trace(chart, easel->path, first, true);
    sl_canvas_set_color(canvas, with_alpha(LOOK_AMBER, 200));
    sl_canvas_set_stroke(canvas, &SL_STROKE_OPTIONS(.width = 1.2 * unit, .join = SL_JOIN_ROUND));
    sl_canvas_draw_path(canvas, easel->path);

    trace(chart, easel->path, first, false);
    sl_canvas_set_color(canvas, LOOK_BLUE);
    sl_canvas_set_line_width(canvas, 2 * unit);
    sl_canvas_draw_path(canvas, easel->path);

    const sl_gradient_stop glow[] = {{0, with_alpha(LOOK_BLUE, 110)},
                                     {1, with_alpha(LOOK_BLUE, 0)}};
    sl_path_line_to(easel->path, column_of(chart, chart->count - 1), floor);
    sl_path_line_to(easel->path, column_of(chart, first), floor);
    sl_canvas_set_linear_gradient(canvas, sl_vec2_make(0, plot.y), sl_vec2_make(0, floor), glow, 2,
                                  SL_EXTEND_PAD);
    sl_canvas_fill_path(canvas, easel->path, SL_FILL_NONZERO);
    sl_canvas_restore(canvas);
    chart->shown = chart->count;
}

static int samples_across(const struct chart *chart) {
    return SL_MIN(chart->plot.width / chart->step + 1, CHART_SAMPLES - 2 * OVERLAP);
}

void chart_draw(struct chart *chart, const struct easel *easel, sl_rect box) {
    const struct stage *stage = easel->stage;
    int axis = look_pixels(stage, 24), margin = look_pixels(stage, 5);
    chart->step = SL_MAX(look_pixels(stage, 1), 1);
    chart->plot = sl_rect_make(box.x + axis, box.y + margin, SL_MAX(box.width - axis - margin, 1),
                               SL_MAX(box.height - 2 * margin, 1));
    for (int i = 0; i <= DIVISIONS; i++) {
        char label[16];
        double value = chart->top * i / DIVISIONS;
        snprintf(label, sizeof label, "%.0f", value);
        sl_rect place = {box.x, (int)lround(height_of(chart, value)) - margin, axis - margin,
                         2 * margin};
        look_label(stage, easel->canvas, place, LOOK_RIGHT, 11, LOOK_MUTED, label);
    }
    draw_newest(chart, easel, samples_across(chart));
}

void chart_update(struct chart *chart, const struct easel *easel) {
    int fresh = (int)SL_MIN(chart->count - chart->shown, samples_across(chart));
    if (!fresh)
        return;
    sl_canvas_scroll(easel->canvas, chart->plot, -fresh * chart->step, 0);
    draw_newest(chart, easel, fresh);
}
