/* What meshing and ray tracing share of metaballs. */
#ifndef SL_MODEL_METABALLS_H
#define SL_MODEL_METABALLS_H

#include <scanlight/implicit.h>

/* Checks what a user gave, and finds a box around the surface, which may be empty. */
bool sl_metaballs_check(const sl_metaball *balls, size_t count, double threshold, sl_box3 *bounds,
                        sl_error *error);

#endif
