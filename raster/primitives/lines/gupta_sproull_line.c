/*
 * Weighted area sampling, after Gupta and Sproull. Each pixel looks through a cone of radius 1, and
 * what it sees of a line depends only on the distance across to it, so a table holds every case.
 */
#include "raster/primitives/lines/line.h"

enum {
    ENTRIES_PER_PIXEL = 16
};

/* The part of the cone's volume that lies over a line of width 1, in 255ths, by distance. */
static const uint8_t volumes[] = {199, 198, 194, 188, 179, 169, 156, 142, 128, 112, 98, 84, 70,
                                  58,  47,  37,  28,  21,  14,  9,   5,   3,   1,   0,  0};

static int coverage_at(double distance) {
    double place = distance * ENTRIES_PER_PIXEL;
    size_t entry = (size_t)place;
    if (entry + 1 >= SL_COUNT(volumes))
        return 0;
    return (int)(volumes[entry] + (place - (double)entry) * (volumes[entry + 1] - volumes[entry]) +
                 0.5);
}

void sl_line_gupta_sproull(const sl_line_walk *line) {
    sl_line_height height = sl_line_height_at(line, line->steps.first);
    double run = (double)line->run, cosine = run / hypot(run, (double)line->rise);
    for (int64_t step = line->steps.first; step <= line->steps.last; step++) {
        double fraction = (double)height.remainder / run;
        for (int offset = -2; offset <= 3; offset++)
            sl_line_cover(line, step, height.whole + offset,
                          coverage_at(fabs(offset - fraction) * cosine));
        sl_line_height_advance(line, &height);
    }
}
