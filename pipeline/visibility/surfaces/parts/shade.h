/* The colors of facets, in the scene's working space. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_SHADE_H
#define SL_PIPELINE_VISIBILITY_SURFACES_SHADE_H

#include "pipeline/visibility/surfaces/parts/stretch.h"

/* The color at a point of a facet, without the lights in `shadows`. */
sl_vec4 sl_facet_shade(const sl_facets *facets, const sl_facet *facet,
                       const sl_facet_triangle *triangle, sl_vec2 at, uint32_t shadows);

/* The same for each pixel of a stretch, but quicker. */
void sl_stretch_shade(const sl_facets *facets, const sl_stretch *stretch,
                      const sl_facet_triangle *triangle, sl_vec4 *colors);

#endif
