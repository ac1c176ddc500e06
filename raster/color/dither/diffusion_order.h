/* The orders in which error diffusion may visit a picture. Any number of threads gives one result.
 */
#ifndef SL_RASTER_COLOR_DITHER_DIFFUSION_ORDER_H
#define SL_RASTER_COLOR_DITHER_DIFFUSION_ORDER_H

#include <scanlight/surface.h>

typedef void sl_span_step(const void *data, int x, int y, int count, uint32_t *pixels);

typedef struct sl_diffusion_steps {
    sl_surface *target;
    const void *data;
    sl_span_step *load;    /* Gives colors, and may run at any time. */
    sl_span_step *diffuse; /* Turns them into the target's values. */
} sl_diffusion_steps;

/* Both are false when memory runs out. In the first, a row needs all of the one above. */
bool sl_diffuse_whole_rows(const sl_diffusion_steps *steps);
/* A pixel needs those to its left, and the row above up to one pixel to its right. */
bool sl_diffuse_rightward(const sl_diffusion_steps *steps);

#endif
