#ifndef SL_RASTER_COLOR_DITHER_ERROR_DIFFUSION_H
#define SL_RASTER_COLOR_DITHER_ERROR_DIFFUSION_H

#include <scanlight/dither.h>

/* Fills `target`, which has the size of `source` and at most 32 bits a pixel. */
sl_status sl_diffuse_errors(const sl_surface *source, sl_surface *target, sl_dither method,
                            bool linear_light, sl_error *error);

#endif
