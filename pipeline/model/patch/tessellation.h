/*
 * Adaptive tessellation, in three steps:
 *
 *   subdivide.c   halves each patch, along s or t as it needs, into cells that are flat enough;
 *   tessellate.c  gives every cell the corners of its neighbors that lie on its sides, so no crack
 *                 can open, and covers it with triangles;
 *   trim.c        cuts those along a trim outline.
 *
 * Parameters on the sides of cells are whole multiples of 1 / SL_PARAMETER_STEPS, and so exact.
 */
#ifndef SL_MODEL_TESSELLATION_H
#define SL_MODEL_TESSELLATION_H

#include "base/memory.h"
#include "pipeline/model/patch/patch.h"

#define SL_PARAMETER_STEPS (1 << 30)
/* A trim outline that comes this near to a point passes through it. */
#define SL_TRIM_TOLERANCE 0x1p-27

typedef struct sl_patch_cell {
    int patch;
    int32_t low[2], high[2]; /* s and t, in steps. */
} sl_patch_cell;
typedef SL_ARRAY(sl_patch_cell) sl_patch_cells;

/* Adds the cells of patch number `index`. The options have their defaults filled in. */
sl_status sl_patch_subdivide(sl_context *context, const sl_patch *patch, int index,
                             const sl_tessellation_options *options, sl_patch_cells *cells,
                             sl_error *error);

typedef struct sl_parameter_triangle {
    sl_vec2 at[3];
} sl_parameter_triangle;
typedef SL_ARRAY(sl_parameter_triangle) sl_parameter_triangles;

/* Leaves the parts of the triangles, which fill `cell`, that `trim` encloses. False: out of memory.
 */
bool sl_trim_triangles(sl_context *context, const sl_polygon *trim, sl_box2 cell,
                       sl_parameter_triangles *triangles);

#endif
