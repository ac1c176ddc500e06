/** @file
 * Palettes: the lookup tables of indexed surfaces. Changing one recolors the picture with no
 * drawing, and a display shows the change at its next present.
 *
 * Several threads may read a palette that none changes. Entries outside a palette read as opaque
 * black, and ranges are cut to the entries that exist.
 */
#ifndef SCANLIGHT_PALETTE_H
#define SCANLIGHT_PALETTE_H

#include <scanlight/surface.h>

SL_BEGIN_DECLS

/** The most entries of a palette. That of a surface has at most as many as a pixel can name. */
#define SL_MAX_PALETTE_SIZE 256

/** Ready-made palettes. */
typedef enum sl_palette_preset {
    SL_PALETTE_DEFAULT, /**< Six levels each of red, green and blue, then 40 more grays. */
    SL_PALETTE_GRAY,    /**< Black to white, over as many entries as the palette can have. */
    SL_PALETTE_CGA,     /**< The 16 colors of text mode. */
    SL_PALETTE_EGA,     /**< The 64 colors of the EGA, by their rgbRGB numbers. */
    SL_PALETTE_VGA,     /**< The 256 entries that a VGA starts mode 13h with. */
    SL_PALETTE_HEAT,    /**< Pseudocolor: black, red, yellow, white. As long as the gray ramp. */
    SL_PALETTE_RAINBOW, /**< Pseudocolor: blue, cyan, green, yellow, red. */
    SL_PALETTE_HELIX,   /**< Pseudocolor whose brightness rises evenly while its hue turns. */
} sl_palette_preset;

/** Makes a palette of its own, with `size` entries (1 to 256) of opaque black. */
SL_API sl_palette *sl_palette_create(sl_context *context, int size, sl_error *error);

/** A palette of its own with the same entries: the start or the end of a fade, say. */
SL_API sl_palette *sl_palette_copy(const sl_palette *palette, sl_error *error);

/** Frees a palette from sl_palette_create() or sl_palette_copy(). */
SL_API void sl_palette_destroy(sl_palette *palette);

/** How many entries are in use. */
SL_API int sl_palette_size(const sl_palette *palette);

/** Changes that number. New entries are opaque black. */
SL_API sl_status sl_palette_resize(sl_palette *palette, int size, sl_error *error);

/** An entry. */
SL_API sl_color sl_palette_get(const sl_palette *palette, int index);

/** All the entries. The pointer lasts as long as the palette. */
SL_API const sl_color *sl_palette_colors(const sl_palette *palette);

/** Changes an entry. */
SL_API void sl_palette_set(sl_palette *palette, int index, sl_color color);

/** Changes `count` entries from `first` on. */
SL_API void sl_palette_set_range(sl_palette *palette, int first, int count, const sl_color *colors);

/** Takes the size and entries of `source`, as many as fit. */
SL_API void sl_palette_assign(sl_palette *palette, const sl_palette *source);

/** Takes the size and entries of a preset, as many as fit. */
SL_API sl_status sl_palette_set_preset(sl_palette *palette, sl_palette_preset preset,
                                       sl_error *error);

/**
 * Becomes every mix of evenly spaced levels, at least 2 a channel, with blue changing fastest.
 * Ordered dithers are fastest on a palette that starts this way, and on a gray ramp.
 */
SL_API sl_status sl_palette_set_uniform(sl_palette *palette, int reds, int greens, int blues,
                                        sl_error *error);

/** Fills `count` entries from `first` on with a ramp through evenly spaced `stops`. */
SL_API void sl_palette_set_ramp(sl_palette *palette, int first, int count, const sl_color *stops,
                                size_t stop_count);

/** Whether both have the same size and entries. */
SL_API bool sl_palette_equal(const sl_palette *a, const sl_palette *b);

/** The entry at the least distance from `color` in premultiplied RGBA; the first, on a tie. */
SL_API int sl_palette_nearest(const sl_palette *palette, sl_color color);

/** Turns every entry into its complement, which shows the picture as a negative. */
SL_API void sl_palette_complement(sl_palette *palette);

/** Moves each color of a range `steps` entries up (down if negative), wrapping at its ends. */
SL_API void sl_palette_cycle(sl_palette *palette, int first, int count, int steps);

/** Becomes `from`, moved toward `color` by `amount` (0 to 1). `from` may be the palette itself. */
SL_API void sl_palette_fade(sl_palette *palette, const sl_palette *from, sl_color color,
                            double amount);

/** Becomes `from`, with each entry moved toward that of `to` by `amount` (0 to 1). */
SL_API void sl_palette_cross_fade(sl_palette *palette, const sl_palette *from, const sl_palette *to,
                                  double amount);

/** A number that changes whenever the palette does. */
SL_API uint32_t sl_palette_version(const sl_palette *palette);

SL_END_DECLS

#endif
