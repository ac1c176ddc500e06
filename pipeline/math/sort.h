/* A stable merge sort that allocates nothing, unlike qsort, and inlines its comparison. */
#ifndef SL_PIPELINE_MATH_SORT_H
#define SL_PIPELINE_MATH_SORT_H

#include <stdbool.h>
#include <string.h>

#include "base/numeric.h"

typedef bool sl_precedes(const void *a, const void *b, const void *data);

/* `spare` has room for as many items as `items`. */
SL_ALWAYS_INLINE void sl_merge_sort(void *items, void *spare, size_t count, size_t size,
                                    sl_precedes *precedes, const void *data) {
    char *from = items, *to = spare;
    size_t total = count * size;
    for (size_t run = size; run < total; run *= 2) {
        for (size_t start = 0; start < total; start += 2 * run) {
            size_t middle = SL_MIN(start + run, total), end = SL_MIN(middle + run, total);
            for (size_t out = start, left = start, right = middle; out < end; out += size) {
                bool take_right =
                    left == middle || (right < end && precedes(from + right, from + left, data));
                memcpy(to + out, from + (take_right ? right : left), size);
                right += take_right ? size : 0;
                left += take_right ? 0 : size;
            }
        }
        SL_SWAP(from, to);
    }
    if (from != items)
        memcpy(items, from, total);
}

#endif
