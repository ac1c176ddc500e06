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

/** The longest side of a dither matrix. */
#define SL_MAX_DITHER_MATRIX 256
/** The longest side of a clustered cell. */
#define SL_MAX_HALFTONE_CELL 16

/** Options of sl_surface_dither() and sl_surface_halftone(). */
typedef struct sl_dither_options {
    size_t struct_size; /**< Set by SL_DITHER_OPTIONS(). */
    sl_dither method;   /**< See sl_dither. */
    /** Keep the average light, as the eye blends it, and not the average of the sRGB values. */
    bool linear_light;
    /**
     * The side of the pattern. Bayer: a power of two, by default 16. Clustered cells and dot
     * screens: from 2, by default 6. Other methods ignore it.
     */
    int size;
    /** Replaces the method: `size` rows of `size` ranks below `size` squared. 0 lights first. */
    const uint16_t *matrix;
    double angle; /**< Turns the dot screens from their 45 (red or gray), 15 and 75 degrees. */
} sl_dither_options;

/** Initializes an sl_dither_options. */
#define SL_DITHER_OPTIONS(...) SL_OPTIONS(sl_dither_options, __VA_ARGS__)

/**
 * A dithered copy of `source` in `format`. An indexed result gets a copy of `palette`, or for NULL
 * the default one. Transparency is kept if the format or the palette has any, else it turns black.
 */
SL_API sl_surface *sl_surface_dither(const sl_surface *source, sl_format format,
                                     const sl_palette *palette, const sl_dither_options *options,
                                     sl_error *error);

/**
 * The same, with each pixel enlarged to one whole cell of the pattern, so that no detail is lost.
 * The method is Bayer or clustered (the default), or there is a matrix; `size` defaults to 4.
 */
SL_API sl_surface *sl_surface_halftone(const sl_surface *source, sl_format format,
                                       const sl_palette *palette, const sl_dither_options *options,
                                       sl_error *error);

/** How many tones a cell of `size` by `size` pixels shows when a pixel has `levels` levels. */
static inline int64_t sl_halftone_tones(int size, int levels) {
    return (int64_t)size * size * (levels - 1) + 1;
}

/** Writes the `size` by `size` ranks of SL_DITHER_BAYER or SL_DITHER_CLUSTERED, row after row. */
SL_API sl_status sl_dither_matrix(sl_dither method, int size, uint16_t *ranks, sl_error *error);

/** How to choose a palette for a picture. */
typedef enum sl_quantizer {
    SL_QUANTIZER_DEFAULT,    /**< Enclosing: the best to dither with. */
    SL_QUANTIZER_UNIFORM,    /**< An even grid, whatever the picture; grays below 8 entries. */
    SL_QUANTIZER_POPULARITY, /**< The most frequent colors. It loses small highlights. */
    SL_QUANTIZER_MEDIAN_CUT, /**< Halves boxes of colors so that each holds as many pixels. */
    SL_QUANTIZER_K_MEANS,    /**< The least error for each pixel: the best with no dither. */
    /** K-means with its outer entries moved outward, so that a dither can reach every color. */
    SL_QUANTIZER_ENCLOSING,
} sl_quantizer;

/**
 * Makes a palette of at most `size` entries (1 to 256) for `source`. Except by the uniform method,
 * a picture with that few colors gets exactly its own. In any other, pixels that are mostly
 * transparent share one transparent entry, and the rest count as opaque.
 */
SL_API sl_palette *sl_palette_create_for(const sl_surface *source, int size, sl_quantizer method,
                                         sl_error *error);

SL_END_DECLS

#endif
