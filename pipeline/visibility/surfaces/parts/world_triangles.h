/* Every triangle of a scene, in the world, for structures that last while only the camera moves. */
#ifndef SL_PIPELINE_VISIBILITY_SURFACES_WORLD_TRIANGLES_H
#define SL_PIPELINE_VISIBILITY_SURFACES_WORLD_TRIANGLES_H

#include "pipeline/visibility/facets.h"

typedef struct sl_triangle_source {
    uint32_t instance, triangle;
} sl_triangle_source;

/* Start one as all zero. The order is that of facets, reversed: in one plane, the last shows. */
typedef struct sl_world_triangles {
    SL_ARRAY(sl_vec3) corners; /* Three for each. */
    SL_ARRAY(sl_triangle_source) sources;
    bool changed; /* Set when the corners change. The user clears it. */
} sl_world_triangles;

/* False when memory runs out. Triangles that a transform has made infinite are left out. */
bool sl_world_triangles_update(sl_world_triangles *triangles, const sl_scene_view *view);
void sl_world_triangles_finish(sl_world_triangles *triangles, sl_context *context);

#endif
