/*
 * The direct line: y = m x + b, evaluated and rounded at every step. The slope is kept as a
 * fraction, since a rounded one would send ties either way.
 */
#include "raster/primitives/lines/line.h"

void sl_line_direct(const sl_line_walk *line) {
    for (int64_t step = line->steps.first; step <= line->steps.last; step++) {
        sl_line_height height = sl_line_height_at(line, step);
        sl_line_pixel(line, step, height.whole + (2 * height.remainder >= line->run));
    }
}
