/*
 * Where a primitive's pixels go. A shape that never meets itself goes straight to the canvas. One
 * that may, such as a polyline, is first gathered in a mask, so that no pixel is struck twice.
 * Coordinates are 64 bits wide, so that the sum of two ints needs no care.
 */
#ifndef SL_RASTER_PRIMITIVES_PLOTTER_H
#define SL_RASTER_PRIMITIVES_PLOTTER_H

#include <scanlight/primitives.h>

#include "base/numeric.h"
#include "raster/canvas/span.h"

/* Whole numbers from `first` to `last`, both included; empty if `first` is greater. */
typedef struct sl_range {
    int64_t first, last;
} sl_range;

static inline sl_range sl_range_between(int64_t a, int64_t b) {
    return (sl_range){SL_MIN(a, b), SL_MAX(a, b)};
}

static inline sl_range sl_range_around(int64_t center, int64_t radius) {
    return (sl_range){center - radius, center + radius};
}

static inline sl_range sl_range_intersect(sl_range a, sl_range b) {
    return (sl_range){SL_MAX(a.first, b.first), SL_MIN(a.last, b.last)};
}

static inline bool sl_range_holds(sl_range range, int64_t value) {
    return value >= range.first && value <= range.last;
}

/* A real number that is whole, stopping far beyond any screen. NaN is far to the left. */
static inline int64_t sl_far_int(double whole) {
    return (int64_t)SL_CLAMP(whole, -0x1p40, 0x1p40);
}

typedef enum sl_plotter_mode {
    SL_PLOT_DIRECTLY,
    SL_PLOT_GATHERED,
    SL_PLOT_GATHERED_COLORS,
} sl_plotter_mode;

typedef struct sl_plotter {
    sl_canvas *canvas;
    sl_range columns, rows;            /* The pixels that can show. */
    const struct sl_line_style *style; /* Dashes and colors for the side being drawn, or NULL. */

    /* The mask, if there is one. It is cleared a strip at a time, when first touched. */
    uint8_t *coverage;
    uint32_t *colors;
    uint32_t *touched_strips;
    size_t stride, words_per_row;
} sl_plotter;

/* Starts a shape that lies within the ranges. False if none of it can show, or on failure. */
bool sl_plotter_begin(sl_plotter *plotter, sl_canvas *canvas, sl_range columns, sl_range rows,
                      sl_plotter_mode mode);

/* The same for a shape within `margin` of some points. */
bool sl_plotter_begin_around(sl_plotter *plotter, sl_canvas *canvas, const sl_point *points,
                             size_t count, int64_t margin, sl_plotter_mode mode);

/* Paints what was gathered. */
void sl_plotter_end(sl_plotter *plotter);

/* `coverage` is from 0 to 255. Where pixels meet, the most counts. */
void sl_plotter_cover(sl_plotter *plotter, int64_t x, int64_t y, int coverage);
void sl_plotter_run(sl_plotter *plotter, sl_range columns, int64_t y);

static inline void sl_plotter_pixel(sl_plotter *plotter, int64_t x, int64_t y) {
    if (plotter->coverage || plotter->style)
        sl_plotter_cover(plotter, x, y, 255);
    else if (sl_range_holds(plotter->columns, x) && sl_range_holds(plotter->rows, y))
        sl_span_pixel(plotter->canvas, (int)x, (int)y);
}

/* Fails the canvas, and returns false, unless `value` is from 0 to `last`. */
bool sl_check_choice(sl_canvas *canvas, int value, int last, const char *type_name);

#endif
