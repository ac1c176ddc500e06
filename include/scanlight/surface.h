/** @file
 * Surfaces: pixels in any memory. Several threads may read a surface that none writes.
 */
#ifndef SCANLIGHT_SURFACE_H
#define SCANLIGHT_SURFACE_H

#include <scanlight/context.h>
#include <scanlight/format.h>
#include <scanlight/geometry.h>

SL_BEGIN_DECLS

/** A pointer, a size, a byte stride, a format and, if that is indexed, a palette. */
typedef struct sl_surface sl_surface;

/** A table of up to 256 colors. */
typedef struct sl_palette sl_palette;

/** The longest side of a surface or image, in pixels. */
#define SL_MAX_SURFACE_SIZE 16384

/**
 * Makes a surface whose bytes are all zero. An indexed one gets a palette that starts with black:
 * SL_PALETTE_DEFAULT for 8 bits, SL_PALETTE_CGA for 4, and grays for fewer.
 */
SL_API sl_surface *sl_surface_create(sl_context *context, int width, int height, sl_format format,
                                     sl_error *error);

/** Makes a surface over the caller's memory, which must outlive it. `stride` may be negative. */
SL_API sl_surface *sl_surface_wrap(sl_context *context, void *pixels, int width, int height,
                                   ptrdiff_t stride, sl_format format, sl_error *error);

/** Frees the surface, its palette, and its pixels unless they were wrapped. */
SL_API void sl_surface_destroy(sl_surface *surface);

/** The width in pixels. */
SL_API int sl_surface_width(const sl_surface *surface);

/** The height in pixels. */
SL_API int sl_surface_height(const sl_surface *surface);

/** The layout of a pixel. */
SL_API sl_format sl_surface_format(const sl_surface *surface);

/** The first byte of the top row. */
SL_API void *sl_surface_pixels(const sl_surface *surface);

/** The bytes from one row to the next. */
SL_API ptrdiff_t sl_surface_stride(const sl_surface *surface);

/** The surface's own palette, to read or change; NULL unless the format is indexed. */
SL_API sl_palette *sl_surface_palette(const sl_surface *surface);

/** The color at (x, y), palette applied; 0 outside the surface. */
SL_API sl_color sl_surface_get_color(const sl_surface *surface, int x, int y);

/** Replaces the pixel at (x, y), if there is one, with the nearest that the format holds. */
SL_API void sl_surface_set_color(sl_surface *surface, int x, int y, sl_color color);

/** The bits stored at (x, y), such as a palette index; 0 outside, and in a float format. */
SL_API uint32_t sl_surface_get_value(const sl_surface *surface, int x, int y);

/** Replaces those bits. Does nothing outside, or in a float format. */
SL_API void sl_surface_set_value(sl_surface *surface, int x, int y, uint32_t value);

/** Replaces every pixel with the nearest to `color` that the format holds. */
SL_API void sl_surface_fill(sl_surface *surface, sl_color color);

/** A new surface with the same pixels, format and palette. */
SL_API sl_surface *sl_surface_copy(const sl_surface *surface, sl_error *error);

/**
 * A copy in another format, each pixel rounded to the nearest; see dither.h for better. A format
 * without alpha gets the picture over black. Between indexed formats, palette and indices are kept
 * if they fit; any other indexed result has the default palette.
 */
SL_API sl_surface *sl_surface_convert(const sl_surface *surface, sl_format format, sl_error *error);

/** A copy turned clockwise, with the same format and palette. */
SL_API sl_surface *sl_surface_rotate(const sl_surface *surface, sl_rotation rotation,
                                     sl_error *error);

/** A mirrored copy: `horizontally` swaps left and right, and `vertically` top and bottom. */
SL_API sl_surface *sl_surface_flip(const sl_surface *surface, bool horizontally, bool vertically,
                                   sl_error *error);

/** A copy of the pixels that lie in `rect`. It is an error if there are none. */
SL_API sl_surface *sl_surface_crop(const sl_surface *surface, sl_rect rect, sl_error *error);

/**
 * Copies bit number `bit` of every stored pixel into `plane`, a surface of the same size with one
 * bit a pixel. Wrap planar memory, interleaved or not, as one such surface for each plane.
 */
SL_API sl_status sl_surface_read_plane(const sl_surface *surface, int bit, sl_surface *plane,
                                       sl_error *error);

/** The other way: replaces that bit of every pixel. */
SL_API sl_status sl_surface_write_plane(sl_surface *surface, int bit, const sl_surface *plane,
                                        sl_error *error);

/** The context that it was made from. */
SL_API sl_context *sl_surface_context(const sl_surface *surface);

SL_END_DECLS

#endif
