/*
 * Explicit, parametric and polar plots. The range is cut into even steps, and a step is halved
 * until the curve at its middle is where the chord says. A step that is still long when it can be
 * halved no more is a jump or a pole, and is left out.
 */
#include "raster/primitives/plots/plot.h"

enum {
    FIRST_STEPS = 509, /* A prime, so that few periods line up with it. */
    MOST_HALVINGS = 26,
};
#define FLATNESS 0.1 /* In pixels, as are the next. */
#define LONGEST_CHORD 8.0
#define SHORTEST_JUMP 1.5

struct curve_plot {
    sl_plot plot;
    sl_plot_curve *curve;
    sl_plot_function *function;
    bool is_polar;
    void *data;
    /* Pieces shorter than a pixel or two are joined, or a thin curve would be all corners. */
    sl_vec2 pen, drawn_to;
};

struct sample {
    double t;
    sl_vec2 at;
};

static struct sample sample_at(struct curve_plot *self, double t) {
    sl_vec2 point = {NAN, NAN};
    if (!sl_plot_may_sample(&self->plot))
        return (struct sample){t, point};
    if (self->curve) {
        point = self->curve(self->data, t);
    } else {
        double value = self->function(self->data, t);
        point = self->is_polar ? (sl_vec2){value * cos(t), value * sin(t)} : (sl_vec2){t, value};
    }
    return (struct sample){t, sl_plot_to_pixels(&self->plot, point)};
}

/* A bit for each side of the viewport that a point is well beyond; all if it is no point. */
static unsigned sides_beyond(const sl_plot *plot, sl_vec2 point, double margin) {
    if (!sl_vec2_is_finite(point))
        return 15;
    sl_rect view = plot->options.viewport;
    return (point.x < view.x - margin) | (point.x > view.x + margin + view.width) << 1 |
           (point.y < view.y - margin) << 2 | (point.y > view.y + margin + view.height) << 3;
}

static void lift_pen(struct curve_plot *self) {
    if (sl_vec2_is_finite(self->pen))
        sl_plot_piece(&self->plot, self->drawn_to, self->pen);
}

static void draw_chord(struct curve_plot *self, sl_vec2 from, sl_vec2 to) {
    if (from.x != self->pen.x || from.y != self->pen.y) {
        lift_pen(self);
        sl_plot_piece(&self->plot, from, from);
        self->drawn_to = from;
    }
    self->pen = to;
    double step = fmax(fabs(to.x - self->drawn_to.x), fabs(to.y - self->drawn_to.y));
    if (step >= (self->plot.options.smooth ? 0.5 : 1.0)) {
        lift_pen(self);
        self->drawn_to = to;
    }
}

static void trace(struct curve_plot *self, struct sample from, struct sample to, int halvings) {
    struct sample middle = sample_at(self, from.t + (to.t - from.t) / 2);
    double chord = sl_vec2_distance(from.at, to.at);
    double bend = sl_vec2_distance(middle.at, sl_vec2_lerp(from.at, to.at, 0.5));
    if (chord <= LONGEST_CHORD && bend <= FLATNESS) {
        if (!sides_beyond(&self->plot, from.at, self->plot.options.width + LONGEST_CHORD))
            draw_chord(self, from.at, to.at);
        return;
    }
    double margin = self->plot.options.width;
    if (sides_beyond(&self->plot, from.at, margin) & sides_beyond(&self->plot, to.at, margin) &
        sides_beyond(&self->plot, middle.at, margin))
        return;
    if (halvings < MOST_HALVINGS && self->plot.samples <= SL_MAX_PLOT_SAMPLES) {
        trace(self, from, middle, halvings + 1);
        trace(self, middle, to, halvings + 1);
    } else if (chord < SHORTEST_JUMP) {
        draw_chord(self, from.at, to.at);
    }
}

static void plot_range(struct curve_plot *self, double from, double to) {
    self->pen = sl_vec2_make(NAN, NAN);
    int steps =
        FIRST_STEPS * (1 + SL_MIN(self->plot.options.viewport.width, SL_MAX_SURFACE_SIZE) / 1024);
    struct sample last = sample_at(self, from);
    for (int step = 1; step <= steps; step++) {
        struct sample next = sample_at(self, step < steps ? from + (to - from) / steps * step : to);
        trace(self, last, next, 0);
        last = next;
    }
    lift_pen(self);
    sl_plot_end(&self->plot);
}

static bool has_range(const sl_plot *plot) {
    return plot->options.from != 0 || plot->options.to != 0;
}

void sl_canvas_draw_explicit_plot(sl_canvas *canvas, sl_plot_function *function, void *data,
                                  const sl_plot_options *options) {
    struct curve_plot self = {.function = function, .data = data};
    if (!sl_plot_begin(&self.plot, canvas, options))
        return;
    options = &self.plot.options;
    double from = options->window.min.x, to = options->window.max.x;
    if (has_range(&self.plot)) {
        from = fmax(from, fmin(options->from, options->to));
        to = fmin(to, fmax(options->from, options->to));
    }
    if (from <= to)
        plot_range(&self, from, to);
}

void sl_canvas_draw_parametric_plot(sl_canvas *canvas, sl_plot_curve *curve, void *data,
                                    const sl_plot_options *options) {
    struct curve_plot self = {.curve = curve, .data = data};
    if (sl_plot_begin(&self.plot, canvas, options))
        plot_range(&self, self.plot.options.from, has_range(&self.plot) ? self.plot.options.to : 1);
}

void sl_canvas_draw_polar_plot(sl_canvas *canvas, sl_plot_function *function, void *data,
                               const sl_plot_options *options) {
    struct curve_plot self = {.function = function, .is_polar = true, .data = data};
    if (sl_plot_begin(&self.plot, canvas, options))
        plot_range(&self, self.plot.options.from,
                   has_range(&self.plot) ? self.plot.options.to : 2 * SL_PI);
}
