/** @file
 * The canvas: draws on a surface of any format, under a clip, and records what it changed.
 *
 * Calls that take `int` coordinates name pixels and ignore the transform. Paths, images and paints
 * take real coordinates, which the transform maps to the surface; there, pixel (i, j) is the square
 * from (i, j) to (i + 1, j + 1).
 *
 * Drawing calls return nothing. One that fails draws nothing and leaves its reason in
 * sl_canvas_status(); later calls go on working.
 *
 * One thread at a time may use a canvas. Several canvases may draw on one surface at once when
 * their clips share no row, and together give the pixels that one canvas would.
 */
#ifndef SCANLIGHT_CANVAS_H
#define SCANLIGHT_CANVAS_H

#include <scanlight/dither.h>
#include <scanlight/path.h>
#include <scanlight/region.h>
#include <scanlight/surface.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_canvas sl_canvas;

/** The most calls of sl_canvas_save() that may wait for their restore. */
#define SL_MAX_SAVE_DEPTH 256

/**
 * How what is drawn (the source) combines with what is there (the destination). No operator
 * touches a pixel outside the shape, and partial coverage mixes its result with the destination.
 */
typedef enum sl_operator {
    SL_OPERATOR_OVER,             /**< The source in front. */
    SL_OPERATOR_SOURCE,           /**< The source replaces the destination, alpha and all. */
    SL_OPERATOR_CLEAR,            /**< Transparent black. */
    SL_OPERATOR_IN,               /**< The source, where the destination is. */
    SL_OPERATOR_OUT,              /**< The source, where the destination is not. */
    SL_OPERATOR_ATOP,             /**< The source in front, only where the destination is. */
    SL_OPERATOR_DESTINATION,      /**< No change. */
    SL_OPERATOR_DESTINATION_OVER, /**< The source behind. */
    SL_OPERATOR_DESTINATION_IN,   /**< The destination, where the source is. */
    SL_OPERATOR_DESTINATION_OUT,  /**< The destination, where the source is not: an eraser. */
    SL_OPERATOR_DESTINATION_ATOP, /**< The source behind, and nothing where it is not. */
    SL_OPERATOR_XOR,              /**< Each where the other is not. See also SL_RASTER_XOR. */
    SL_OPERATOR_ADD,              /**< The sum, stopping at white. */
    SL_OPERATOR_MULTIPLY,         /**< The product: never lighter. */
    SL_OPERATOR_SCREEN,           /**< The product of the complements: never darker. */
    SL_OPERATOR_OVERLAY,          /**< Multiplies a dark destination, screens a light one. */
    SL_OPERATOR_DARKEN,           /**< The lesser of each channel. */
    SL_OPERATOR_LIGHTEN,          /**< The greater of each channel. */
    SL_OPERATOR_COLOR_DODGE,      /**< Brightens the destination by the source. */
    SL_OPERATOR_COLOR_BURN,       /**< Darkens the destination by the source. */
    SL_OPERATOR_HARD_LIGHT,       /**< Multiplies by a dark source, screens by a light one. */
    SL_OPERATOR_SOFT_LIGHT,       /**< A gentler hard light. */
    SL_OPERATOR_DIFFERENCE,       /**< The distance between the channels. */
    SL_OPERATOR_EXCLUSION,        /**< A difference of lower contrast. */
    SL_OPERATOR_HUE,              /**< The source's hue, and the rest from the destination. */
    SL_OPERATOR_SATURATION,       /**< The source's saturation. */
    SL_OPERATOR_COLOR,            /**< The source's hue and saturation. */
    SL_OPERATOR_LUMINOSITY,       /**< The source's luminosity. */
} sl_operator;

/** Logic on the stored bits of the source (s) and the destination (d). */
typedef enum sl_raster_op {
    SL_RASTER_COPY,          /**< s, through the operator: ordinary drawing. */
    SL_RASTER_XOR,           /**< s ^ d: drawing twice restores the picture. */
    SL_RASTER_INVERT,        /**< ~d: the complement. */
    SL_RASTER_AND,           /**< s & d. */
    SL_RASTER_OR,            /**< s | d. */
    SL_RASTER_CLEAR,         /**< All zeros. */
    SL_RASTER_SET,           /**< All ones. */
    SL_RASTER_KEEP,          /**< d. */
    SL_RASTER_COPY_INVERTED, /**< ~s. */
    SL_RASTER_AND_REVERSE,   /**< s & ~d. */
    SL_RASTER_AND_INVERTED,  /**< ~s & d. */
    SL_RASTER_OR_REVERSE,    /**< s | ~d. */
    SL_RASTER_OR_INVERTED,   /**< ~s | d. */
    SL_RASTER_NAND,          /**< ~(s & d). */
    SL_RASTER_NOR,           /**< ~(s | d). */
    SL_RASTER_EQUIVALENT,    /**< ~(s ^ d). */
} sl_raster_op;

/** How the edges of paths meet the pixel grid. */
typedef enum sl_antialias {
    SL_ANTIALIAS_AREA,    /**< Coverage is the area of the pixel that lies inside. */
    SL_ANTIALIAS_NONE,    /**< A pixel is drawn when its center lies inside. */
    SL_ANTIALIAS_PHASING, /**< Pixel phasing: edge pixels shift by quarters toward the true edge. */
} sl_antialias;

/** How an image is read between the centers of its pixels. */
typedef enum sl_sampling {
    SL_SAMPLING_BILINEAR, /**< A mix of the four nearest pixels. */
    SL_SAMPLING_NEAREST,  /**< The nearest pixel. */
} sl_sampling;

/**
 * Makes a canvas on `surface`, which must stay alive while the canvas draws on it. It starts with
 * opaque white, no transform, no clip, and a pen 1 wide.
 */
SL_API sl_canvas *sl_canvas_create(sl_surface *surface, sl_error *error);

/** Frees the canvas, but not its surface. */
SL_API void sl_canvas_destroy(sl_canvas *canvas);

/** The surface that it draws on. */
SL_API sl_surface *sl_canvas_surface(const sl_canvas *canvas);

/** Draws on another surface, of any size and format, from now on. State and damage stay. */
SL_API void sl_canvas_set_surface(sl_canvas *canvas, sl_surface *surface);

/** The context of the surface that it was made on. */
SL_API sl_context *sl_canvas_context(const sl_canvas *canvas);

/** The width of its surface. */
SL_API int sl_canvas_width(const sl_canvas *canvas);

/** The height of its surface. */
SL_API int sl_canvas_height(const sl_canvas *canvas);

/** The first failure since the canvas was made or its status cleared, or SL_OK. */
SL_API sl_status sl_canvas_status(const sl_canvas *canvas, sl_error *error);

/** Forgets that failure. */
SL_API void sl_canvas_clear_status(sl_canvas *canvas);

/** Covers every pixel that was drawn since the damage was last cleared. */
SL_API const sl_region *sl_canvas_damage(const sl_canvas *canvas);

/** Reports pixels that the caller wrote into the surface itself. The clip does not apply. */
SL_API void sl_canvas_add_damage(sl_canvas *canvas, sl_rect rect);

/** Empties the damage. A display does this when it presents. */
SL_API void sl_canvas_clear_damage(sl_canvas *canvas);

/** Remembers the state: all that the `set`, transform and clip calls change, but the surface. */
SL_API void sl_canvas_save(sl_canvas *canvas);

/** Goes back to the state of the matching save. */
SL_API void sl_canvas_restore(sl_canvas *canvas);

/** Sets the state to that of a new canvas. Saved states stay, so a restore undoes this too. */
SL_API void sl_canvas_reset(sl_canvas *canvas);

/** Paints with one color. For gradients, images and patterns, see paint.h. */
SL_API void sl_canvas_set_color(sl_canvas *canvas, sl_color color);

/**
 * Paints with an entry of the surface's palette: fully covered pixels get exactly this index, even
 * if another entry has the same color. Fails unless the surface is indexed and has that entry.
 */
SL_API void sl_canvas_set_index(sl_canvas *canvas, int index);

/** The color that was last set, or that of the palette entry. */
SL_API sl_color sl_canvas_color(const sl_canvas *canvas);

/** Multiplies the coverage of all drawing by `opacity`, clamped to 0..1. Default: 1. */
SL_API void sl_canvas_set_opacity(sl_canvas *canvas, double opacity);

/** Default: SL_OPERATOR_OVER. */
SL_API void sl_canvas_set_operator(sl_canvas *canvas, sl_operator op);

/**
 * Anything but SL_RASTER_COPY replaces the operator. A pixel is then struck or not: it is when
 * coverage times the source's alpha is at least a half. Alpha bits are left as they are.
 */
SL_API void sl_canvas_set_raster_op(sl_canvas *canvas, sl_raster_op op);

/** Lets drawing change only these bits of a stored pixel. Default: all. */
SL_API void sl_canvas_set_plane_mask(sl_canvas *canvas, uint32_t mask);

/** For paths, clip paths and the edges of images. Default: SL_ANTIALIAS_AREA. */
SL_API void sl_canvas_set_antialias(sl_canvas *canvas, sl_antialias antialias);

/**
 * On a surface of fewer than 24 bits a pixel, shows colors that it lacks through an ordered dither,
 * fixed to the pixel grid. SL_DITHER_DEFAULT here means none, which is the default.
 */
SL_API void sl_canvas_set_dither(sl_canvas *canvas, sl_dither method);

/** Sets the whole pen of sl_canvas_draw_path(). The dashes are copied. */
SL_API void sl_canvas_set_stroke(sl_canvas *canvas, const sl_stroke_options *options);

/** Sets only the pen's width. A width of 0 draws nothing. */
SL_API void sl_canvas_set_line_width(sl_canvas *canvas, double width);

/** The map from real coordinates to the surface. */
SL_API sl_affine sl_canvas_transform(const sl_canvas *canvas);

/** Replaces that map. One that is not finite is refused; one with no inverse draws nothing. */
SL_API void sl_canvas_set_transform(sl_canvas *canvas, sl_affine transform);

/** Makes coordinates pass through `transform` first, then through the map so far. */
SL_API void sl_canvas_concat(sl_canvas *canvas, sl_affine transform);

/** Moves the origin to (x, y). */
SL_API void sl_canvas_translate(sl_canvas *canvas, double x, double y);

/** Stretches the units along x and y. */
SL_API void sl_canvas_scale(sl_canvas *canvas, double x, double y);

/** Turns the axes about the origin, clockwise on a screen. */
SL_API void sl_canvas_rotate(sl_canvas *canvas, double angle);

/** Narrows the clip to these pixels. */
SL_API void sl_canvas_clip_rect(sl_canvas *canvas, sl_rect rect);

/** Narrows the clip to what sl_canvas_fill_path() would cover. On failure the clip is empty. */
SL_API void sl_canvas_clip_path(sl_canvas *canvas, const sl_path *path, sl_fill_rule rule);

/** Narrows the clip to a copy of the alpha of `mask`, placed with its top left at (x, y). */
SL_API void sl_canvas_clip_mask(sl_canvas *canvas, const sl_surface *mask, int x, int y);

/** Removes the clip. */
SL_API void sl_canvas_reset_clip(sl_canvas *canvas);

/** The pixels of the surface outside which nothing can be drawn; all zero when there are none. */
SL_API sl_rect sl_canvas_clip_bounds(const sl_canvas *canvas);

/** Replaces every pixel in the clip with `color`, alpha and all. Of the state, only the clip
 * counts. */
SL_API void sl_canvas_clear(sl_canvas *canvas, sl_color color);

/** Paints one pixel. */
SL_API void sl_canvas_draw_pixel(sl_canvas *canvas, int x, int y);

/** Paints a block of pixels. */
SL_API void sl_canvas_fill_rect(sl_canvas *canvas, sl_rect rect);

/** Paints through the alpha of `mask`, placed with its top left at (x, y). */
SL_API void sl_canvas_fill_mask(sl_canvas *canvas, const sl_surface *mask, int x, int y);

/** Paints the inside of a path. */
SL_API void sl_canvas_fill_path(sl_canvas *canvas, const sl_path *path, sl_fill_rule rule);

/** Strokes a path with the pen, which the transform stretches along with the path. */
SL_API void sl_canvas_draw_path(sl_canvas *canvas, const sl_path *path);

/**
 * Composites a surface of any format with its top left at (x, y). Between indexed surfaces whose
 * palettes are equal, indices are kept. `source` may be the canvas's own surface.
 */
SL_API void sl_canvas_draw_surface(sl_canvas *canvas, const sl_surface *source, int x, int y);

/** The same for the pixels `part` of the source, whose top left goes to (x, y). */
SL_API void sl_canvas_draw_surface_part(sl_canvas *canvas, const sl_surface *source, sl_rect part,
                                        int x, int y);

/** The same, leaving out the pixels that hold `key`, as nearly as the source's format can. */
SL_API void sl_canvas_draw_surface_keyed(sl_canvas *canvas, const sl_surface *source, sl_rect part,
                                         int x, int y, sl_color key);

/** Composites `image` stretched over `box`, under the transform. It must not be the target. */
SL_API void sl_canvas_draw_image(sl_canvas *canvas, const sl_surface *image, sl_box2 box,
                                 sl_sampling sampling);

/** Copies the canvas's own pixels `from` to (x, y), replacing those there. The two may overlap. */
SL_API void sl_canvas_copy_rect(sl_canvas *canvas, sl_rect from, int x, int y);

/** Shifts the picture inside `area` by (dx, dy). The strip that it uncovers keeps its pixels. */
SL_API void sl_canvas_scroll(sl_canvas *canvas, sl_rect area, int dx, int dy);

/** Reads a block into `colors`, row after row with no gaps. Pixels off the surface read as 0. */
SL_API void sl_canvas_read_pixels(const sl_canvas *canvas, sl_rect rect, sl_color *colors);

/** Replaces a block with `colors`, laid out the same way, under the clip. */
SL_API void sl_canvas_write_pixels(sl_canvas *canvas, sl_rect rect, const sl_color *colors);

SL_END_DECLS

#endif
