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

/* The same walk with an address in place of the coordinates, where painting is a plain store. */
SL_ALWAYS_INLINE void store_pixels(const sl_line_walk *line, int size) {
    const sl_plotter *plotter = line->plotter;
    const sl_line_walk walk = *line;
    const uint32_t value = plotter->canvas->painter.value;
    const sl_range visible = walk.is_steep ? plotter->columns : plotter->rows;
    uint8_t *pixels = plotter->canvas->target.pixels;
    int64_t stride = plotter->canvas->target.stride;
    int64_t along = walk.is_steep ? stride : size, across = walk.is_steep ? size : stride;

    sl_line_height start = first_pixel(line);
    int64_t minor = walk.minor + start.whole * walk.minor_step, error = start.remainder;
    int64_t offset = (walk.major + walk.steps.first) * along;
    for (int64_t step = walk.steps.first; step <= walk.steps.last; step++, offset += along) {
        if (sl_range_holds(visible, minor)) {
            uint8_t *pixel = pixels + (offset + minor * across);
            if (size == 4)
                memcpy(pixel, &value, 4);
            else if (size == 2)
                memcpy(pixel, &(uint16_t){(uint16_t)value}, 2);
            else
                *pixel = (uint8_t)value;
        }
        error += walk.rise;
        int64_t carries = -(int64_t)(error >= walk.run);
        error -= walk.run & carries;
        minor += walk.minor_step & carries;
    }
}

static void draw_pixel_by_pixel(const sl_line_walk *line) {
    const sl_plotter *plotter = line->plotter;
    int size = plotter->coverage || plotter->style ? 0 : plotter->canvas->painter.store_bytes;
    if (size == 4)
        store_pixels(line, 4);
    else if (size == 2)
        store_pixels(line, 2);
    else if (size == 1)
        store_pixels(line, 1);
    else
        sl_line_bresenham(line);
}

/*
 * The run-slice form. After the first, every run has one of two lengths, and one test picks it.
 * That pays only where runs are long and lie along a row.
 */
void sl_line_bresenham_runs(const sl_line_walk *line) {
    if (line->is_steep || line->rise * 16 > line->run) {
        draw_pixel_by_pixel(line);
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
