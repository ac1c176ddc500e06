/*
 * The present pass: pixels go from one surface to another once, and on the way are turned, scaled,
 * corrected, dithered and converted. It allocates nothing, and writes whole runs in rising order
 * without reading them, as video memory wants.
 */
#ifndef SL_RASTER_SURFACE_TRANSFER_H
#define SL_RASTER_SURFACE_TRANSFER_H

#include <scanlight/dither.h>
#include <scanlight/gamma.h>

#include "raster/surface/surface.h"

/* How a picture lies on the target. All zero converts it in place at the top left. */
typedef struct sl_transfer {
    sl_rotation rotation;
    int scale;       /* Target pixels along the side of a source pixel; 0 means 1. */
    sl_point offset; /* Where the top left of the turned, scaled picture is on the target. */

    /* For a source that is only a piece of the picture: its place, and the whole picture's size. */
    sl_point origin;
    int width, height; /* 0 means the source's own. */

    sl_dither dither;            /* An ordered one; the pattern is fixed to the target. */
    bool linear_light;           /* The dither keeps the average light, not the average value. */
    const sl_gamma_table *gamma; /* Or NULL. */
    /* Between indexed surfaces, copy indices even if the palettes differ. Equal ones always do. */
    bool keep_indices;
} sl_transfer;

/*
 * Transfers `rect` of the picture, cut to the source and the target, and returns the target's
 * pixels that it wrote. The surfaces must not overlap.
 */
sl_rect sl_transfer_run(const sl_transfer *transfer, const sl_surface *source, sl_rect rect,
                        sl_surface *target);

/* Where `rect` of the picture lands, before any cut to the target. */
sl_rect sl_transfer_map(const sl_transfer *transfer, const sl_surface *source, sl_rect rect);

/*
 * With several pixels in a byte, sl_transfer_run() widens `rect` to whole bytes of the target, and
 * reads a byte only where the source does not fill it. This is the part of the picture that it
 * would like: make a piece that large.
 */
sl_rect sl_transfer_widen(const sl_transfer *transfer, const sl_surface *source, sl_rect rect,
                          const sl_surface *target);

/* sl_row_store() through an ordered dither. */
void sl_row_store_dithered(sl_surface *surface, int x, int y, int count,
                           const uint32_t *premultiplied, sl_dither method);

#endif
