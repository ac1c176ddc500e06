/* The triangles of a solid, in a tree of boxes. */
#ifndef SL_MODEL_SOLID_INDEX_H
#define SL_MODEL_SOLID_INDEX_H

#include "pipeline/model/box_tree.h"
#include "pipeline/model/solid/solid.h"

typedef struct sl_solid_index {
    const sl_solid *solid;
    sl_solid_triangles triangles;
    sl_box_tree tree;
} sl_solid_index;

/* False when memory runs out. Finish the index either way, before the solid goes. */
bool sl_solid_index_init(sl_solid_index *index, const sl_solid *solid);
void sl_solid_index_finish(sl_solid_index *index);

void sl_solid_index_triangle(const sl_solid_index *index, int triangle, sl_vec3 corners[3]);

/* On the boundary if the surface comes within `radius`, unless that is 0. */
sl_containment sl_solid_index_classify(const sl_solid_index *index, sl_vec3 point, double radius);

#endif
