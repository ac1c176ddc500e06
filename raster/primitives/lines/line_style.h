/*
 * Dashes and blended colors. Both follow from how far along the line a pixel lies, so they are the
 * same for every method, width and clip, and cost nothing for the parts that do not show.
 */
#ifndef SL_RASTER_PRIMITIVES_LINES_LINE_STYLE_H
#define SL_RASTER_PRIMITIVES_LINES_LINE_STYLE_H

#include <scanlight/primitives.h>

typedef struct sl_line_style {
    const double *dashes;
    size_t dash_count;         /* 0 for a solid line. */
    double period, lit_length; /* Of one round of the dashes, in which on and off alternate. */
    bool smooth, has_colors;

    /* The side being drawn. */
    sl_vec2 start, direction;
    double length, phase;
    uint32_t colors[2];
} sl_line_style;

/* False, with the canvas failed, if the dashes make no sense. */
bool sl_line_style_init(sl_line_style *style, sl_canvas *canvas, const sl_line_options *options);

/* Goes on to the side between two of the points. */
void sl_line_style_next_side(sl_line_style *style, const sl_point *points, const sl_color *colors,
                             size_t from, size_t to);

/* What the dashes leave of a pixel's coverage, and its premultiplied color if there are colors. */
int sl_line_style_apply(const sl_line_style *style, int64_t x, int64_t y, int coverage,
                        uint32_t *color);

#endif
