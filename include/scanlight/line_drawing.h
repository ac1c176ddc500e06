/** @file
 * Line drawings: what the line methods of render.h draw, as geometry for a page or a plotter.
 *
 * Coordinates are those of a canvas: pixels, with y down. Edges that fall on one line of the
 * picture are drawn once, by the visible one if there is any. Several threads may read a drawing
 * that none changes.
 */
#ifndef SCANLIGHT_LINE_DRAWING_H
#define SCANLIGHT_LINE_DRAWING_H

#include <scanlight/display_file.h>
#include <scanlight/render.h>

SL_BEGIN_DECLS

/** The segments of one view, and working memory that is kept for the next. */
typedef struct sl_line_drawing sl_line_drawing;

/** Why a line is drawn: the first of these that holds. */
typedef enum sl_edge_kind {
    SL_EDGE_BORDER,     /**< One face has it, or more than two. */
    SL_EDGE_SILHOUETTE, /**< One of its faces is turned toward the viewer, and one away. */
    SL_EDGE_CREASE,     /**< Its faces bend by `crease_angle` or more. */
    SL_EDGE_JUNCTION,   /**< Two faces pass through each other there. */
} sl_edge_kind;

/** A piece of an edge that is all visible, or all hidden to the same degree. */
typedef struct sl_line_segment {
    sl_vec2 ends[2];   /**< In the picture. */
    sl_vec3 world[2];  /**< The same two points in the scene. */
    sl_node *node;     /**< Whose mesh it is from. */
    sl_color color;    /**< `line_color`, or else that of the node's material. */
    sl_edge_kind kind; /**< Of the whole edge. */
    int invisibility;  /**< How many faces (for Roberts, solids) hide it; 0 if it is visible. */
    bool continues;    /**< It starts where the one before it ends, and is drawn alike. */
} sl_line_segment;

/** Makes an empty drawing. */
SL_API sl_line_drawing *sl_line_drawing_create(sl_context *context, sl_error *error);

/** Frees the drawing. */
SL_API void sl_line_drawing_destroy(sl_line_drawing *drawing);

/**
 * Replaces the drawing with a view of `scene`; a failure leaves it empty. The options must give a
 * viewport. Their method is SL_RENDER_WIREFRAME, SL_RENDER_ROBERTS, SL_RENDER_APPEL (the default)
 * or SL_RENDER_HALOED; `depth_fill`, which yields only pixels, is refused. For Roberts, a mesh that
 * is not made of convex solids and flat sheets is SL_ERROR_GEOMETRY.
 */
SL_API sl_status sl_line_drawing_compute(sl_line_drawing *drawing, const sl_scene *scene,
                                         const sl_render_options *options, sl_error *error);

/** How many segments it has. Hidden ones count, whatever `hidden_lines` is; gaps of halos do not.
 */
SL_API size_t sl_line_drawing_count(const sl_line_drawing *drawing);

/**
 * A segment, valid until the drawing changes; NULL past the last. The hidden ones come first, and
 * segments that join follow each other, so that a pen is seldom lifted.
 */
SL_API const sl_line_segment *sl_line_drawing_segment(const sl_line_drawing *drawing, size_t index);

/** Records the drawing as polylines, styled by its options. This changes the pen and line color. */
SL_API void sl_display_file_line_drawing(sl_display_file *file, const sl_line_drawing *drawing);

/** Writes the same as an SVG file of the viewport's size, on the scene's background. */
SL_API sl_status sl_line_drawing_export_svg(const sl_line_drawing *drawing, const char *path,
                                            sl_error *error);

SL_END_DECLS

#endif
