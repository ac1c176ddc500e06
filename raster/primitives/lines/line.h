/* What the line methods share: a line turned so that it runs along its major axis, upward. */
#ifndef SL_RASTER_PRIMITIVES_LINES_LINE_H
#define SL_RASTER_PRIMITIVES_LINES_LINE_H

#include "raster/primitives/plotter.h"

typedef struct sl_line_walk {
    sl_plotter *plotter;
    bool is_steep;        /* The major axis is y. */
    int64_t major, minor; /* Where it starts. */
    int minor_step;       /* 1 or -1. */
    int64_t run, rise;    /* Its extent along each axis. The run is at least 1, and under 2^32. */
    sl_range steps;       /* Those that can show. */
} sl_line_walk;

/* The exact height of the line above its start: `whole` and `remainder` / run. */
typedef struct sl_line_height {
    int64_t whole, remainder;
} sl_line_height;

/* This is how a method starts at the edge of the screen, however far away the line does. */
static inline sl_line_height sl_line_height_at(const sl_line_walk *line, int64_t step) {
    uint64_t product = (uint64_t)step * (uint64_t)line->rise, run = (uint64_t)line->run;
    return (sl_line_height){(int64_t)(product / run), (int64_t)(product % run)};
}

static inline void sl_line_height_advance(const sl_line_walk *line, sl_line_height *height) {
    height->remainder += line->rise;
    if (height->remainder >= line->run) {
        height->remainder -= line->run;
        height->whole++;
    }
}

static inline void sl_line_pixel(const sl_line_walk *line, int64_t step, int64_t height) {
    int64_t major = line->major + step, minor = line->minor + height * line->minor_step;
    sl_plotter_pixel(line->plotter, line->is_steep ? minor : major, line->is_steep ? major : minor);
}

static inline void sl_line_cover(const sl_line_walk *line, int64_t step, int64_t height,
                                 int coverage) {
    int64_t major = line->major + step, minor = line->minor + height * line->minor_step;
    sl_plotter_cover(line->plotter, line->is_steep ? minor : major, line->is_steep ? major : minor,
                     coverage);
}

void sl_line_direct(const sl_line_walk *line);
void sl_line_dda(const sl_line_walk *line);
void sl_line_bresenham(const sl_line_walk *line);
void sl_line_bresenham_runs(const sl_line_walk *line);
void sl_line_wu(const sl_line_walk *line);
void sl_line_wu_corrected(const sl_line_walk *line);
void sl_line_gupta_sproull(const sl_line_walk *line);

/* A line one pixel wide. Its ends are less than 2^32 apart on each axis. */
void sl_plot_line(sl_plotter *plotter, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                  sl_line_method method);

/* Wide shapes around real points, where pixel (x, y) is the point (x, y). */
void sl_plot_bar(sl_plotter *plotter, sl_vec2 from, sl_vec2 to, double width, bool smooth);
void sl_plot_disk(sl_plotter *plotter, sl_vec2 center, double width, bool smooth);

#endif
