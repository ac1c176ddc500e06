#include "pipeline/visibility/surfaces/parts/coverage.h"

#include <string.h>

#include "pipeline/visibility/surfaces/parts/stretch.h"

bool sl_coverage_start(sl_coverage *coverage, sl_context *context, sl_rect area) {
    coverage->area = area;
    coverage->row_words = ((size_t)area.width + 63) / 64;
    size_t count = coverage->row_words * area.height;
    if (!SL_ARRAY_RESERVE(context, &coverage->covered, count))
        return false;
    memset(coverage->covered.items, 0, count * sizeof(uint64_t));
    return true;
}

/* Covers the polygon's pixels, or else stops at the first that is open. */
static bool scan(const sl_coverage *coverage, const sl_convex *polygon, bool cover) {
    sl_rect area = coverage->area, rows = sl_rows_of(sl_convex_box(polygon), area);
    for (int y = rows.y; y < rows.y + rows.height; y++) {
        sl_stretch stretch = {.y = y, .left = area.x, .right = area.x + area.width};
        if (!sl_stretch_narrow(&stretch, polygon->at, polygon->count))
            continue;
        uint64_t *words = &coverage->covered.items[(y - area.y) * coverage->row_words];
        int first = stretch.left - area.x, last = stretch.right - 1 - area.x;
        for (int i = first / 64; i <= last / 64; i++) {
            uint64_t bits = (UINT64_MAX << (i == first / 64 ? first % 64 : 0)) &
                            (UINT64_MAX >> (i == last / 64 ? 63 - last % 64 : 0));
            if (cover)
                words[i] |= bits;
            else if (bits & ~words[i])
                return true;
        }
    }
    return false;
}

void sl_coverage_add(sl_coverage *coverage, const sl_convex *polygon) {
    scan(coverage, polygon, true);
}

bool sl_coverage_is_open(const sl_coverage *coverage, const sl_convex *polygon) {
    return !coverage || scan(coverage, polygon, false);
}
