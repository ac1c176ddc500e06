/*
 * The instruments of the panel. Each remembers what it shows, and on an update draws itself whole
 * under a clip around what differs. A clip changes no pixel, so the patches leave no seams.
 */
#ifndef TOOLS_GALLERY_RASTER_INSTRUMENTS_H
#define TOOLS_GALLERY_RASTER_INSTRUMENTS_H

#include <scanlight/paint.h>

#include "tools/gallery/demo.h"

/* What an instrument draws with. */
struct easel {
    const struct stage *stage;
    sl_canvas *canvas;
    sl_path *path;
};

static inline sl_color with_alpha(sl_color color, unsigned alpha) {
    return (color & 0xffffff) | alpha << 24;
}

struct gauge {
    const char *name, *unit;
    double top, warning; /* The scale runs from 0 to `top`, and is red from `warning` on. */
    int decimals;
    sl_color color;

    sl_vec2 center;
    double radius;
    double shown; /* As a fraction of the scale. */
    char reading[16];
};

void gauge_draw(struct gauge *gauge, const struct easel *easel, sl_rect box, double value);
void gauge_update(struct gauge *gauge, const struct easel *easel, double value);

enum {
    CHART_SAMPLES = 2048,
    CHART_SAMPLES_PER_SECOND = 30
};

/* A value and its target over time, newest at the right. */
struct chart {
    double top;
    struct chart_sample {
        float value, target;
    } samples[CHART_SAMPLES];
    int64_t count, shown;
    sl_rect plot;
    int step; /* Pixels from one sample to the next. */
};

void chart_add(struct chart *chart, double value, double target);
void chart_draw(struct chart *chart, const struct easel *easel, sl_rect box);
void chart_update(struct chart *chart, const struct easel *easel);

#endif
