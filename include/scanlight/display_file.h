/** @file
 * Display files: drawing that is recorded in world coordinates, to replay on any canvas or to keep
 * as a segment of a picture (picture.h).
 *
 * A file is a list of primitives, and of attributes that apply to the primitives after them. It
 * starts with the pen at the origin, no fill, and solid lines one pixel wide in the segment's
 * color. Closed shapes are filled, then outlined; text and markers take the line color. Text and
 * images are never mirrored, so they are upright whether y runs up or down.
 *
 * A call that cannot record (NaN, no memory, too large) marks the file as failed until
 * sl_display_file_clear(). Several threads may replay a file that none changes.
 */
#ifndef SCANLIGHT_DISPLAY_FILE_H
#define SCANLIGHT_DISPLAY_FILE_H

#include <scanlight/curve.h>
#include <scanlight/paint.h>
#include <scanlight/primitives.h>
#include <scanlight/text.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_display_file sl_display_file;

/** The most bytes that a display file or a segment takes in memory. A point takes 16. */
#define SL_MAX_DISPLAY_FILE_SIZE (64 << 20)

/** Makes an empty display file. */
SL_API sl_display_file *sl_display_file_create(sl_context *context, sl_error *error);

/** Frees the display file. */
SL_API void sl_display_file_destroy(sl_display_file *file);

/** Empties it and forgets its failure. It keeps its memory, for the next drawing. */
SL_API void sl_display_file_clear(sl_display_file *file);

/** The first failure since it was made or cleared, or SL_OK. */
SL_API sl_status sl_display_file_status(const sl_display_file *file, sl_error *error);

/** How many primitives it holds: the number that a pick gives for the next one. */
SL_API size_t sl_display_file_primitive_count(const sl_display_file *file);

/** Where the last move, line or polygon left the pen. */
SL_API sl_vec2 sl_display_file_pen(const sl_display_file *file);

/** Moves the pen, and draws nothing. */
SL_API void sl_display_file_move_to(sl_display_file *file, double x, double y);

/** The same, by a distance from the pen. */
SL_API void sl_display_file_move_by(sl_display_file *file, double dx, double dy);

/** A line from the pen, which moves to its end. Lines in a row are one primitive, with joins. */
SL_API void sl_display_file_line_to(sl_display_file *file, double x, double y);

/** The same, by a distance from the pen. */
SL_API void sl_display_file_line_by(sl_display_file *file, double dx, double dy);

/** A closed shape through at least one point. The pen moves to the first. */
SL_API void sl_display_file_polygon(sl_display_file *file, const sl_vec2 *points, size_t count);

/** The same, with the first point given from the pen, and each other from the one before it. */
SL_API void sl_display_file_polygon_by(sl_display_file *file, const sl_vec2 *steps, size_t count);

/** A rectangle, with corners rounded to `radius`. */
SL_API void sl_display_file_box(sl_display_file *file, sl_box2 box, double radius);

/** An ellipse around `center` with its axes along x and y; equal radii give a circle. */
SL_API void sl_display_file_ellipse(sl_display_file *file, sl_vec2 center, sl_vec2 radii);

/** Part of such an ellipse, from the angle `start` through `sweep`. An open arc is not filled. */
SL_API void sl_display_file_arc(sl_display_file *file, sl_vec2 center, sl_vec2 radii, double start,
                                double sweep, sl_arc_closure closure);

/** A copy of a path, filled and outlined. */
SL_API void sl_display_file_path(sl_display_file *file, const sl_path *path);

/** A curve as a path: exact up to cubics, and otherwise within `tolerance`. */
SL_API void sl_display_file_curve(sl_display_file *file, const sl_curve *curve, double tolerance);

/** A triangle on whole pixels, with no outline, that blends the colors of its corners. */
SL_API void sl_display_file_shaded_triangle(sl_display_file *file, const sl_vec2 corners[3],
                                            const sl_color colors[3]);

/**
 * Spreads the fill from the pixel under `seed`, as sl_canvas_flood_fill() does. A picture redraws
 * any part by itself, so it refuses a file with a seed fill as SL_ERROR_UNSUPPORTED.
 */
SL_API void sl_display_file_flood_fill(sl_display_file *file, sl_vec2 seed,
                                       sl_connectivity connectivity);

/** The same, as sl_canvas_boundary_fill() does. */
SL_API void sl_display_file_boundary_fill(sl_display_file *file, sl_vec2 seed, sl_color boundary,
                                          sl_connectivity connectivity);

/** A symbol that reaches `radius` pixels from `position`, at any zoom. A dot of 0 is one pixel. */
SL_API void sl_display_file_marker(sl_display_file *file, sl_vec2 position, sl_marker marker,
                                   int radius);

/**
 * UTF-8 text, with its size in world units. The options' font must be NULL: a file names its fonts,
 * with sl_display_file_set_font().
 */
SL_API void sl_display_file_text(sl_display_file *file, sl_vec2 position, const char *text,
                                 const sl_text_options *options);

/** The same, set in a box as sl_canvas_draw_text_box() sets it. */
SL_API void sl_display_file_text_box(sl_display_file *file, sl_box2 box, const char *text,
                                     const sl_text_options *options);

/** A copy of an image, stretched over `box`. */
SL_API void sl_display_file_image(sl_display_file *file, const sl_surface *image, sl_box2 box,
                                  sl_sampling sampling);

/**
 * An instance of a segment: what that segment holds whenever this file is drawn, under its own
 * transform and then `transform`. It starts with fresh attributes, and changes none here.
 */
SL_API void sl_display_file_call(sl_display_file *file, int segment, sl_affine transform);

/** The color of lines, text and markers. A transparent one leaves shapes with no outline. */
SL_API void sl_display_file_set_line_color(sl_display_file *file, sl_color color);

/** Fills shapes with one color. A transparent one leaves them unfilled. */
SL_API void sl_display_file_set_fill_color(sl_display_file *file, sl_color color);

/** Draws lines with a palette entry, or with `stand_in` on a canvas that has no such entry. */
SL_API void sl_display_file_set_line_index(sl_display_file *file, int index, sl_color stand_in);

/** The same for fills. */
SL_API void sl_display_file_set_fill_index(sl_display_file *file, int index, sl_color stand_in);

/** Gives lines, text and markers the paint that fills have now, such as a gradient. */
SL_API void sl_display_file_use_fill_for_lines(sl_display_file *file);

/** Lets lines, fills or both take the color of their segment, which can change later. */
SL_API void sl_display_file_use_segment_color(sl_display_file *file, bool lines, bool fills);

/** Fills shapes as sl_canvas_set_linear_gradient() does. */
SL_API void sl_display_file_set_linear_gradient(sl_display_file *file, sl_vec2 from, sl_vec2 to,
                                                const sl_gradient_stop *stops, size_t count);

/** Fills shapes as sl_canvas_set_radial_gradient() does. */
SL_API void sl_display_file_set_radial_gradient(sl_display_file *file, sl_vec2 center,
                                                double radius, const sl_gradient_stop *stops,
                                                size_t count);

/** Fills shapes as sl_canvas_set_focal_gradient() does. */
SL_API void sl_display_file_set_focal_gradient(sl_display_file *file, sl_vec2 center, double radius,
                                               sl_vec2 focus, const sl_gradient_stop *stops,
                                               size_t count);

/** Fills shapes with a gradient that turns from `angle`, from the x axis toward the y axis. */
SL_API void sl_display_file_set_conic_gradient(sl_display_file *file, sl_vec2 center, double angle,
                                               const sl_gradient_stop *stops, size_t count);

/** Fills shapes with a copy of an image, whose pixels `placement` maps to the world. */
SL_API void sl_display_file_set_image(sl_display_file *file, const sl_surface *image,
                                      sl_affine placement, sl_sampling sampling);

/** What lies beyond the gradients and image fills that are drawn from now on. Default: pad. */
SL_API void sl_display_file_set_extend(sl_display_file *file, sl_extend extend);

/** Fills shapes as sl_canvas_set_tile() does, with a copy of `tile`. (x, y) is a pixel. */
SL_API void sl_display_file_set_tile(sl_display_file *file, const sl_surface *tile, int x, int y);

/** Fills shapes as sl_canvas_set_stipple() does. */
SL_API void sl_display_file_set_stipple(sl_display_file *file, const sl_stipple *stipple,
                                        sl_color foreground, sl_color background);

/** Fills shapes as sl_canvas_set_hatch() does, with `spacing` in pixels. */
SL_API void sl_display_file_set_hatch(sl_display_file *file, sl_hatch hatch, int spacing,
                                      sl_color foreground, sl_color background);

/** Default: nonzero. */
SL_API void sl_display_file_set_fill_rule(sl_display_file *file, sl_fill_rule rule);

/** Sets the pen, with its lengths in world units: lines grow with the zoom. */
SL_API void sl_display_file_set_stroke(sl_display_file *file, const sl_stroke_options *options);

/** Sets the pen, with its lengths in pixels: lines look the same at any zoom. */
SL_API void sl_display_file_set_pixel_stroke(sl_display_file *file,
                                             const sl_stroke_options *options);

/** Names the font of text; see sl_picture_bind_font(). NULL is the built-in font. */
SL_API void sl_display_file_set_font(sl_display_file *file, const char *name);

/** From 0 to 1, for each fill and outline by itself. Default: 1. */
SL_API void sl_display_file_set_opacity(sl_display_file *file, double opacity);

/** Default: SL_OPERATOR_OVER. */
SL_API void sl_display_file_set_operator(sl_display_file *file, sl_operator op);

/** Default: SL_ANTIALIAS_AREA. */
SL_API void sl_display_file_set_antialias(sl_display_file *file, sl_antialias antialias);

/** Default: that of the canvas, so that a file can be replayed as a rubber band. */
SL_API void sl_display_file_set_raster_op(sl_display_file *file, sl_raster_op op);

/** Narrows the canvas's plane mask. Default: all bits. */
SL_API void sl_display_file_set_plane_mask(sl_display_file *file, uint32_t mask);

/** An ordered dither, as for sl_canvas_set_dither(). Default: that of the canvas. */
SL_API void sl_display_file_set_dither(sl_display_file *file, sl_dither method);

/**
 * Clips what follows, calls included, to a copy of a path under the fill rule and anti-aliasing of
 * this moment. It replaces the file's last clip, and NULL only removes that.
 */
SL_API void sl_display_file_set_clip(sl_display_file *file, const sl_path *path);

/** Adds the geometry of its lines and shapes to a path, as for a plotter or a cutter. */
SL_API void sl_path_add_display_file(sl_path *path, const sl_display_file *file);

/** Segments, and the views that show them. See picture.h. */
typedef struct sl_picture sl_picture;

/**
 * Replays a file under the canvas's transform and clip, with the canvas's color as the segment's.
 * `picture` supplies the segments that it calls and the fonts that it names, and may be NULL.
 */
SL_API void sl_canvas_draw_display_file(sl_canvas *canvas, const sl_display_file *file,
                                        const sl_picture *picture);

SL_END_DECLS

#endif
