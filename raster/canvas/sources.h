/* What drawing needs to know of the surfaces that it reads. */
#ifndef SL_RASTER_CANVAS_SOURCES_H
#define SL_RASTER_CANVAS_SOURCES_H

#include "raster/surface/surface.h"

/* The most pixels that pass through a buffer on the stack at once. */
#define SL_RUN_LENGTH 256

/* How many entries its palette has; 0 unless it is indexed. */
int sl_surface_index_count(const sl_surface *surface);

/* Whether a stored value means the same in both. */
bool sl_surfaces_share_values(const sl_surface *a, const sl_surface *b);

/* Whether the memory from the first row to the last of one reaches into that of the other. */
bool sl_surfaces_overlap(const sl_surface *a, const sl_surface *b);

/* sl_row_load() for the alpha alone. */
void sl_row_load_alpha(const sl_surface *surface, int x, int y, int count, uint8_t *alpha);

#endif
