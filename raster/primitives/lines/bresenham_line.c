/*
 * Bresenham's line: an integer error term says when the minor axis steps. Walking always toward
 * larger coordinates makes a tie fall the same way from either end.
 */
#include "raster/primitives/lines/line.h"

/* The pixel of the first step, and how far the line has risen past that pixel's near edge. */
static sl_line_height first_pixel(const sl_line_walk *line) {
    sl_line_height height = sl_line_height_at(line, line->steps.first);
    int64_t error = height.remainder + line->run / 2;
    return (sl_line_height){height.whole + error / line->run, error % line->run};
}

void sl_line_bresenham(const sl_line_walk *line) {
    sl_line_height start = first_pixel(line);
    int64_t height = start.whole, error = start.remainder;
    for (int64_t step = line->steps.first; step <= line->steps.last; step++) {
        sl_line_pixel(line, step, height);
        error += line->rise;
        if (error >= line->run) {
            error -= line->run;
            height++;
        }
    }
}

/*
 * The run-slice form. After the first, every run has one of two lengths, and one test picks it.
 * That pays only where runs are long and lie along a row.
 */
void sl_line_bresenham_runs(const sl_line_walk *line) {
    if (line->is_steep || line->rise * 8 > line->run) {
        sl_line_bresenham(line);
        return;
    }
    sl_line_height start = first_pixel(line);
    int64_t rise = line->rise, error = start.remainder,
            row = line->minor + start.whole * line->minor_step;
    int64_t shorter = rise ? line->run / rise : 0, excess = rise ? line->run % rise : 0;
    int64_t length = rise ? (line->run - error + rise - 1) / rise : line->run + 1;
    for (int64_t step = line->steps.first; step <= line->steps.last; row += line->minor_step) {
        int64_t last = SL_MIN(step + length - 1, line->steps.last);
        sl_plotter_run(line->plotter, (sl_range){line->major + step, line->major + last}, row);
        step += length;
        error += length * rise - line->run;
        length = shorter + (error < excess);
    }
}
