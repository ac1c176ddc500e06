/* One bit for each pixel: whether it is still open, or something opaque is known to show there. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_COVERAGE_H
#define SL_PIPELINE_VISIBILITY_SURFACES_COVERAGE_H

#include "pipeline/visibility/surfaces/parts/convex.h"

/* Start one as all zero. */
typedef struct sl_coverage {
    sl_rect area;
    size_t row_words;
    SL_ARRAY(uint64_t) covered;
} sl_coverage;

/* Opens every pixel of `area`. False when memory runs out. */
bool sl_coverage_start(sl_coverage *coverage, sl_context *context, sl_rect area);

void sl_coverage_add(sl_coverage *coverage, const sl_convex *polygon);

/* Whether the polygon has an open pixel. With NULL for the coverage, any polygon has. */
bool sl_coverage_is_open(const sl_coverage *coverage, const sl_convex *polygon);

#endif
