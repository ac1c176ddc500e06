/* The last step of drawing, for any state and format. */
#ifndef SL_RASTER_CANVAS_COMPOSE_H
#define SL_RASTER_CANVAS_COMPOSE_H

#include "raster/canvas/canvas.h"

/* At most SL_RUN_LENGTH pixels of a row, inside the clip, and what to draw on them. */
typedef struct sl_run {
    int x, y, count;
    const uint32_t *colors;  /* Premultiplied. */
    const uint32_t *values;  /* The same as the target stores them, or NULL. */
    const uint8_t *coverage; /* With opacity and clip mask in it; NULL for full. */
} sl_run;

/* Applies the operator or raster operation, and the plane mask. */
void sl_compose(sl_canvas *canvas, const sl_run *run);

/* The part of that for a raster operation other than SL_RASTER_COPY. */
void sl_compose_raster_op(sl_canvas *canvas, const sl_run *run);

#endif
