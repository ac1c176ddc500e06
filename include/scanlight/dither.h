/** @file
 * Showing many colors with few: dithers, halftones, and choosing a palette for a picture.
 * Each call only reads its source, and may use the context's threads.
 */
#ifndef SCANLIGHT_DITHER_H
#define SCANLIGHT_DITHER_H

#include <scanlight/palette.h>

SL_BEGIN_DECLS

/**
 * How to trade detail for levels. Under an ordered method a pixel depends only on its own color and
 * place, so redrawing part of a picture leaves no seam; displays and canvases take only those.
 */
typedef enum sl_dither {
    /** Serpentine for a picture. On a display: Bayer at 8 bits a pixel or fewer, else none. */
    SL_DITHER_DEFAULT,
    SL_DITHER_NONE,       /**< The nearest color. */
    SL_DITHER_BAYER,      /**< Ordered: dispersed dots in a regular weave. */
    SL_DITHER_BLUE_NOISE, /**< Ordered: dispersed dots with no pattern; best for photographs. */
    SL_DITHER_CLUSTERED,  /**< Ordered: one growing dot in each square cell. */
    SL_DITHER_DOT_SCREEN, /**< Ordered: a printer's screen, at another angle in each channel. */
    SL_DITHER_FLOYD_STEINBERG, /**< Error diffusion, every row from left to right. */
    SL_DITHER_SERPENTINE,      /**< The same with every other row reversed: fewer streaks. */
    SL_DITHER_JARVIS,          /**< Error diffusion to twelve neighbors: coarser and sharper. */
    SL_DITHER_ATKINSON,        /**< Diffuses only 3/4 of the error: more contrast, less detail. */
} sl_dither;

/** Whether it is anything but error diffusion. */
static inline bool sl_dither_is_ordered(sl_dither method) {
    return (unsigned)method < SL_DITHER_FLOYD_STEINBERG;
}

/** The name of a method, such as "blue-noise"; NULL past the last. */
SL_API const char *sl_dither_name(sl_dither method);

/** The method with that name. The error lists the names. */
SL_API sl_status sl_dither_parse(const char *name, sl_dither *method, sl_error *error);

SL_END_DECLS

#endif
