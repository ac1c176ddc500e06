/*
 * Liang-Barsky: on each axis the line is between the window's two sides for one range of its
 * parameter. It shows where those ranges overlap: from the last entry to the first exit.
 * A line that does not move along an axis gets no limit from it.
 */
#include "pipeline/clip/lines/line.h"

static void narrow(sl_interval *part, double from, double to, double min, double max) {
    double rate = to - from;
    if (rate == 0)
        return;
    double enter = ((rate > 0 ? min : max) - from) / rate;
    double leave = ((rate > 0 ? max : min) - from) / rate;
    part->enter = SL_MAX(part->enter, enter);
    part->leave = SL_MIN(part->leave, leave);
}

sl_interval sl_liang_barsky(sl_box2 window, sl_vec2 from, sl_vec2 to) {
    sl_interval part = {0, 1};
    narrow(&part, from.x, to.x, window.min.x, window.max.x);
    narrow(&part, from.y, to.y, window.min.y, window.max.y);
    return part;
}
