/*
 * Wu's anti-aliased line: at each step the two pixels that the line passes between share one unit
 * of ink, by how near it comes to each. A diagonal is 1.41 times as long for the same steps, so it
 * looks dimmer; the corrected form gives each step ink in proportion to its length.
 */
#include "raster/primitives/lines/line.h"

void sl_line_wu(const sl_line_walk *line) {
    sl_line_height height = sl_line_height_at(line, line->steps.first);
    double levels = 255 / (double)line->run;
    for (int64_t step = line->steps.first; step <= line->steps.last; step++) {
        int share = (int)((double)height.remainder * levels + 0.5);
        sl_line_cover(line, step, height.whole, 255 - share);
        sl_line_cover(line, step, height.whole + 1, share);
        sl_line_height_advance(line, &height);
    }
}

void sl_line_wu_corrected(const sl_line_walk *line) {
    sl_line_height height = sl_line_height_at(line, line->steps.first);
    double slope = (double)line->rise / (double)line->run, ink = sqrt(1 + slope * slope);
    for (int64_t step = line->steps.first; step <= line->steps.last; step++) {
        double fraction = (double)height.remainder / (double)line->run;
        for (int offset = -1; offset <= 2; offset++) {
            double share = SL_MIN((ink + 1) / 2 - fabs(offset - fraction), 1);
            if (share > 0)
                sl_line_cover(line, step, height.whole + offset, (int)(255 * share + 0.5));
        }
        sl_line_height_advance(line, &height);
    }
}
