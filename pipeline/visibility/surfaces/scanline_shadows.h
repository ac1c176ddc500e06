/* Shadows for the scan-line method. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_SCANLINE_SHADOWS_H
#define SL_PIPELINE_VISIBILITY_SURFACES_SCANLINE_SHADOWS_H

#include "pipeline/visibility/surfaces/parts/sheet.h"
#include "pipeline/visibility/surfaces/parts/world_triangles.h"

/* Start one as all zero. */
typedef struct sl_span_shadows {
    const sl_facets *facets;
    sl_world_triangles triangles;
    sl_box_tree index;
    SL_ARRAY(struct sl_turned_box) turned; /* For each of its nodes. */
} sl_span_shadows;

/* False when memory runs out. */
bool sl_span_shadows_prepare(sl_span_shadows *shadows, const sl_facets *facets);
void sl_span_shadows_finish(sl_span_shadows *shadows, sl_context *context);

/* Its data is an sl_span_shadows. */
sl_shadow_caster sl_span_shadows_cast;

#endif
