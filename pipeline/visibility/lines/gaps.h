/*
 * The stretches that are to be left out of one line, kept in the drawing's `points` as (from, to).
 * They stay in order and merged, so they are few however many lines cut them.
 */
#ifndef SL_PIPELINE_VISIBILITY_LINES_GAPS_H
#define SL_PIPELINE_VISIBILITY_LINES_GAPS_H

#include <string.h>

#include "pipeline/visibility/lines/drawing.h"

/* The first of the gaps that does not end before `at`, or their count. */
static inline size_t sl_gaps_first_from(const sl_line_drawing *drawing, double at) {
    size_t low = 0, high = drawing->points.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (drawing->points.items[middle].y < at)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static inline bool sl_gaps_cover(const sl_line_drawing *drawing, double from, double to) {
    size_t index = sl_gaps_first_from(drawing, to);
    return index < drawing->points.count && drawing->points.items[index].x <= from;
}

static inline bool sl_gaps_add(sl_line_drawing *drawing, sl_vec2 gap) {
    size_t count = drawing->points.count, first = sl_gaps_first_from(drawing, gap.x), end;
    if (!SL_ARRAY_RESERVE(drawing->context, &drawing->points, count + 1))
        return false;
    sl_vec2 *gaps = drawing->points.items;
    for (end = first; end < count && gaps[end].x <= gap.y; end++)
        gap = sl_vec2_make(SL_MIN(gap.x, gaps[end].x), SL_MAX(gap.y, gaps[end].y));
    if (end != first + 1)
        memmove(&gaps[first + 1], &gaps[end], (count - end) * sizeof *gaps);
    gaps[first] = gap;
    drawing->points.count = first + 1 + count - end;
    return true;
}

#endif
