/** @file
 * The retained picture: segments in world coordinates, shown through views on one canvas.
 *
 * Build the segments once, then change only what changes. The picture works out which pixels that
 * touches, and sl_picture_redraw() draws just those. A spatial index makes drawing and picking cost
 * what is in view, however much else there is.
 *
 * A segment's name is any int from 0 up. A call that fails changes nothing; an unknown name is
 * SL_ERROR_NOT_FOUND. Several threads may use a picture as `const` while none changes it.
 */
#ifndef SCANLIGHT_PICTURE_H
#define SCANLIGHT_PICTURE_H

#include <scanlight/display_file.h>
#include <scanlight/viewport.h>

SL_BEGIN_DECLS

/** The most segments in a picture. */
#define SL_MAX_SEGMENTS (1 << 22)
/** The longest chain of segments that call each other, counting the outermost. */
#define SL_MAX_SEGMENT_DEPTH 32
/** The most primitives that one segment stands for, with those of all its instances. */
#define SL_MAX_SEGMENT_PRIMITIVES (1 << 22)
/** The most views of a picture. */
#define SL_MAX_PICTURE_VIEWS 16
/** The most bytes in a picture file. */
#define SL_MAX_PICTURE_FILE_SIZE (1 << 30)

/** Makes a picture with no segments and no views. */
SL_API sl_picture *sl_picture_create(sl_context *context, sl_error *error);

/** Frees the picture and its segments. */
SL_API void sl_picture_destroy(sl_picture *picture);

/** What is true of a segment, as bits. A new one has none. */
typedef enum sl_segment_flag {
    SL_SEGMENT_HIDDEN = 1 << 0,      /**< Neither drawn nor picked, and nor are its instances. */
    SL_SEGMENT_HIGHLIGHTED = 1 << 1, /**< Drawn in the view's highlight color. */
    SL_SEGMENT_UNPICKABLE = 1 << 2,  /**< Picks pass through it. */
    SL_SEGMENT_SYMBOL = 1 << 3,      /**< Shown only where other segments call it. */
} sl_segment_flag;

/**
 * Adds a segment that holds a copy of `content`, or nothing for NULL, in front of those of equal
 * priority. The segments that it calls must exist. A name that is taken is SL_ERROR_IN_USE.
 */
SL_API sl_status sl_picture_add(sl_picture *picture, int segment, const sl_display_file *content,
                                sl_error *error);

/** Adds more to a segment, with fresh attributes. Calls that form a cycle are SL_ERROR_GEOMETRY. */
SL_API sl_status sl_picture_append(sl_picture *picture, int segment, const sl_display_file *content,
                                   sl_error *error);

/** The same, in place of what the segment holds. All else about it stays. */
SL_API sl_status sl_picture_replace(sl_picture *picture, int segment,
                                    const sl_display_file *content, sl_error *error);

/** Gives a segment another name. Calls of it follow. */
SL_API sl_status sl_picture_rename(sl_picture *picture, int segment, int name, sl_error *error);

/** Removes a segment. One that others still call is SL_ERROR_IN_USE. */
SL_API sl_status sl_picture_delete(sl_picture *picture, int segment, sl_error *error);

/** Places a segment in the world, or in its callers. A singular transform is refused. */
SL_API sl_status sl_picture_set_transform(sl_picture *picture, int segment, sl_affine transform,
                                          sl_error *error);

/** Segments of higher priority are in front. Default: 0. */
SL_API sl_status sl_picture_set_priority(sl_picture *picture, int segment, int priority,
                                         sl_error *error);

/** The color of what has none of its own. The default, 0, is that of the caller, or else white. */
SL_API sl_status sl_picture_set_color(sl_picture *picture, int segment, sl_color color,
                                      sl_error *error);

/** Turns the given `SL_SEGMENT_` bits on or off, and leaves the others. */
SL_API sl_status sl_picture_set_flags(sl_picture *picture, int segment, unsigned flags, bool on,
                                      sl_error *error);

/** What a picture knows of a segment. Start one as `SL_SEGMENT_INFO()`. */
typedef struct sl_segment_info {
    size_t struct_size;  /**< Set by SL_SEGMENT_INFO(). */
    sl_affine transform; /**< As it was set. */
    sl_box2 bounds;      /**< Around it under that transform, but for sizes given in pixels. */
    int priority;        /**< As it was set. */
    sl_color color;      /**< As it was set. */
    unsigned flags;      /**< `SL_SEGMENT_` bits. */
    size_t primitives;   /**< Its own, with each call as one. */
} sl_segment_info;

/** Initializes an sl_segment_info for sl_picture_describe() to fill. */
#define SL_SEGMENT_INFO() SL_OPTIONS(sl_segment_info, .priority = 0)

/** Fills `info`. With NULL there, it only tells whether the segment exists. */
SL_API sl_status sl_picture_describe(const sl_picture *picture, int segment, sl_segment_info *info,
                                     sl_error *error);

/** Writes the names of up to `capacity` segments, in no set order, and returns how many exist. */
SL_API size_t sl_picture_list(const sl_picture *picture, int *names, size_t capacity);

/** The same for the shown segments whose bounds meet `box`, as for a rubber-band selection. */
SL_API size_t sl_picture_search(const sl_picture *picture, sl_box2 box, int *names,
                                size_t capacity);

/** A box around all that is shown, in the world; sl_box2_empty() if nothing is. */
SL_API sl_box2 sl_picture_bounds(const sl_picture *picture);

/**
 * Says which font a name in the display files means. The font is borrowed until the name is bound
 * again. A name that is unbound, or bound to NULL, draws in the built-in font.
 */
SL_API sl_status sl_picture_bind_font(sl_picture *picture, const char *name, sl_font *font,
                                      sl_error *error);

/** How a view shows a picture. */
typedef struct sl_picture_view {
    size_t struct_size;   /**< Set by SL_PICTURE_VIEW(). */
    sl_viewport viewport; /**< What it shows, and where. */
    sl_color background;  /**< Replaces the pixels behind the segments. Default: clear black. */
    sl_color highlight;   /**< Of highlighted segments. Default: amber. */
} sl_picture_view;

/** Initializes an sl_picture_view. */
#define SL_PICTURE_VIEW(...) SL_OPTIONS(sl_picture_view, __VA_ARGS__)

/**
 * Sets the view with an `index` below SL_MAX_PICTURE_VIEWS. Higher ones lie on top. NULL removes
 * it; pixels that no view covers any longer are the caller's to repaint.
 */
SL_API sl_status sl_picture_set_view(sl_picture *picture, int index, const sl_picture_view *view,
                                     sl_error *error);

/** The viewport of a view, or NULL if that view is not set. */
SL_API const sl_viewport *sl_picture_viewport(const sl_picture *picture, int index);

/** The pixels that the next redraw will paint, where views cover them. */
SL_API const sl_region *sl_picture_damage(const sl_picture *picture);

/** Asks for pixels to be redrawn, as after something else has drawn over them. */
SL_API void sl_picture_add_damage(sl_picture *picture, sl_rect rect);

/**
 * Brings the views up to date on a canvas that holds what the last redraw left, in bands on the
 * context's threads if there is much to draw. Of the canvas's state only the dither counts.
 * After a failure the rest is drawn; if memory ran out, the damage is kept for another try.
 */
SL_API sl_status sl_picture_redraw(sl_picture *picture, sl_canvas *canvas, sl_error *error);

/** Draws every shown segment under the canvas's transform and clip, apart from any view. */
SL_API void sl_canvas_draw_picture(sl_canvas *canvas, const sl_picture *picture);

/** What lies at a position on the canvas. */
typedef struct sl_pick {
    int view;            /**< The topmost view there; or -1, and then nothing else was found. */
    sl_vec2 world;       /**< The position in that view's world. */
    int segment;         /**< The topmost segment; or -1. */
    int primitive;       /**< Its topmost primitive, counted from 0; or -1. */
    int inner_segment;   /**< If that is a call, the segment that drew it; else `segment`. */
    int inner_primitive; /**< The primitive of that segment. */
} sl_pick;

/**
 * Finds the topmost segment that comes within `radius` pixels of `position`. An unfilled shape is
 * hit only on its outline, a dashed line in its gaps too, and text anywhere in its lines' box.
 */
SL_API sl_status sl_picture_pick(sl_picture *picture, sl_vec2 position, double radius,
                                 sl_pick *pick, sl_error *error);

/** Saves every segment, to the last bit, replacing `path` atomically. Views are not saved. */
SL_API sl_status sl_picture_save(const sl_picture *picture, const char *path, sl_error *error);

/** Loads what sl_picture_save() wrote. An error names the line. */
SL_API sl_picture *sl_picture_load(sl_context *context, const char *path, sl_error *error);

/** As sl_picture_load(), from the bytes of a file. */
SL_API sl_picture *sl_picture_decode(sl_context *context, const void *bytes, size_t size,
                                     sl_error *error);

/** Writes what `view` shows as an SVG file of the size of its rectangle. Text stays text. */
SL_API sl_status sl_picture_export_svg(const sl_picture *picture, const sl_picture_view *view,
                                       const char *path, sl_error *error);

SL_END_DECLS

#endif
