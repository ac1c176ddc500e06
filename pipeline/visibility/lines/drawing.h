/*
 * What the line methods share. A drawing is made in these steps:
 *
 *   edges.c       welds the meshes into vertices, triangles and edges, in the world
 *   projection.c  clips and projects the edges to draw (lines) and the faces that hide (blockers)
 *   junctions.c   adds lines where faces pass through each other
 *   the method    says how hidden each line is at its start, and where that changes
 *   segments.c    cuts the lines there, and removes what would be drawn twice
 *   chains.c      orders the segments into polylines
 *
 * After projection a point is x and y in pixels, and depth; lines stay straight and faces flat, and
 * the viewer looks along +z. A step that returns bool gives false when memory runs out.
 */
#ifndef SL_PIPELINE_VISIBILITY_LINES_DRAWING_H
#define SL_PIPELINE_VISIBILITY_LINES_DRAWING_H

#include <scanlight/line_drawing.h>
#include <scanlight/linear.h>
#include <scanlight/pipeline.h>

#include "pipeline/scene/view.h"
#include "pipeline/visibility/lines/lookup.h"
#include "pipeline/visibility/lines/slab_tree.h"

#define SL_NO_INDEX UINT32_MAX

/* In pixels: more than rounding can move a box or a segment in a search. */
#define SL_SEARCH_MARGIN 1e-6

typedef struct sl_drawn_vertex {
    sl_vec3 world;
    sl_vec4 clip;
    unsigned outcode;
    uint32_t first_end; /* Of the lines that meet here. An end is twice a line's index, + 0 or 1. */
    int invisibility;   /* For Appel; -1 until it is known. */
} sl_drawn_vertex;

typedef struct sl_drawn_triangle {
    uint32_t vertices[3]; /* Counterclockwise from the front, even if its instance is mirrored. */
    uint32_t edges[3];    /* Edge i starts at vertex i. */
    uint32_t instance, face;
    uint32_t part;               /* For Roberts. */
    sl_vec3 normal, face_normal; /* Of length 1, or 0 without area. */
    double thickness;            /* How far rounding to floats may have moved it. */
    bool thin;                   /* Too thin to have a plane of its own: `normal` is its face's. */
    bool front;                  /* It is turned toward the viewer. */
} sl_drawn_triangle;

typedef struct sl_drawn_edge {
    uint32_t vertices[2];  /* In the direction of its first triangle. */
    uint32_t triangles[2]; /* The first two. */
    uint32_t triangle_count;
    bool twisted; /* Two triangles run along it in the same direction. */
    int contour;  /* For Appel: the blockers on its left, less those on its right. */
} sl_drawn_edge;

/* A triangle of the picture that hides what is behind it. Its area is positive. */
typedef struct sl_blocker {
    sl_vec3 corners[3];
    uint32_t triangle, part;
    bool clipped; /* It is only a piece of that triangle. */
    bool back;
} sl_blocker;

/* The part of an edge or a junction that is within the view. */
typedef struct sl_drawn_line {
    sl_vec3 ends[2]; /* Lifted a hair toward the viewer, off any face in which the line lies. */
    sl_vec3 world[2];
    double w[2], depths[2]; /* Of the ends before they were lifted. */
    uint32_t vertices[2];   /* SL_NO_INDEX where it was clipped, and on a junction. */
    uint32_t next_ends[2];  /* The next end at each of those. */
    uint32_t edge;          /* SL_NO_INDEX on a junction. */
    uint32_t instance;
    sl_edge_kind kind;
    int invisibility; /* At its start. */
    bool traced;      /* For Appel. */
} sl_drawn_line;

/* A line's invisibility changes by `step`, at a fraction of its length in the picture. */
typedef struct sl_line_change {
    double at;
    uint32_t line;
    int step;
} sl_line_change;

/* A segment before it has its place in the drawing. */
typedef struct sl_line_piece {
    double from, to;
    sl_vec2 ends[2];
    uint32_t line;
    int invisibility;
    uint32_t joints[2], next_ends[2]; /* For chains.c. */
    bool chained;
} sl_line_piece;

/* Where lines of one style meet. */
typedef struct sl_line_joint {
    uint32_t first_end, loose_ends;
} sl_line_joint;

/* Appel: an edge with `weight` more blockers on its left than on its right. */
typedef struct sl_contour_edge {
    sl_vec3 ends[2];
    int weight;
} sl_contour_edge;

/* Roberts: triangles that hang together by their edges. */
typedef struct sl_convex_part {
    size_t first, count; /* In `part_triangles`. */
    bool solid;          /* Otherwise it is a flat sheet. */
    bool whole;          /* It is a solid that hides as one body. */
} sl_convex_part;

/* Roberts: what a solid or a plate hides is where all of its planes are positive. */
typedef struct sl_convex_body {
    size_t first_plane, plane_count;
    uint32_t part;
} sl_convex_body;

typedef SL_ARRAY(sl_line_piece) sl_line_pieces;

/* Start one as `{.context = context}`. */
struct sl_line_drawing {
    sl_context *context;
    sl_render_options options; /* With the defaults filled in, and no camera. */
    sl_color background;
    bool for_canvas; /* It needs no counts above 1, and no lines that are not drawn. */
    SL_ARRAY(sl_line_segment) segments;

    const sl_scene_view *view; /* While it is being made. */
    sl_scene_view own_view;
    double thickness; /* The greatest of any triangle. */
    SL_ARRAY(sl_drawn_vertex) vertices;
    SL_ARRAY(sl_drawn_triangle) triangles;
    SL_ARRAY(sl_drawn_edge) edges;
    SL_ARRAY(sl_blocker) blockers;
    SL_ARRAY(sl_drawn_line) lines;
    SL_ARRAY(sl_line_change) changes;
    sl_line_pieces pieces, spare_pieces;
    SL_ARRAY(sl_line_joint) joints;

    SL_ARRAY(sl_contour_edge) contours;
    SL_ARRAY(sl_convex_part) parts;
    SL_ARRAY(uint32_t) part_triangles;
    SL_ARRAY(sl_convex_body) bodies;
    SL_ARRAY(sl_plane) planes;

    /* For any step to use. */
    sl_numbering numbering;
    sl_box_index boxes;
    sl_slab_tree face_tree, line_tree;
    SL_ARRAY(uint32_t) numbers;
    SL_ARRAY(sl_vec2) points;
};

sl_status sl_line_drawing_build(sl_line_drawing *drawing, const sl_scene_view *view,
                                const sl_render_options *given, sl_error *error);
void sl_line_drawing_finish(sl_line_drawing *drawing);

bool sl_lines_find_edges(sl_line_drawing *drawing);
bool sl_lines_project_edges(sl_line_drawing *drawing);
bool sl_lines_project_blockers(sl_line_drawing *drawing);
bool sl_lines_add_junctions(sl_line_drawing *drawing);

/* Adds what is in view of a line that has its world, vertices, edge, instance and kind. */
bool sl_lines_add(sl_line_drawing *drawing, sl_drawn_line line);

/* SL_ERROR_GEOMETRY unless each part is a convex solid or a flat sheet. */
sl_status sl_lines_find_convex_parts(sl_line_drawing *drawing, sl_error *error);

bool sl_lines_roberts(sl_line_drawing *drawing);
bool sl_lines_appel(sl_line_drawing *drawing);
bool sl_lines_haloed(sl_line_drawing *drawing);

bool sl_lines_cut_pieces(sl_line_drawing *drawing);
bool sl_lines_chain_pieces(sl_line_drawing *drawing);

/* The pen for hidden or for visible lines. `dashes` is room for its pattern. */
sl_stroke_options sl_lines_pen(const sl_line_drawing *drawing, bool hidden, double dashes[2]);
sl_color sl_lines_hidden_color(const sl_line_drawing *drawing, sl_color color);

/* Draws those pixels of the segments that pass a depth test against the scene's faces. */
sl_status sl_lines_depth_fill(const sl_line_drawing *drawing, sl_pipeline *pipeline,
                              sl_canvas *canvas, sl_error *error);

static inline sl_vec2 sl_without_depth(sl_vec3 point) {
    return sl_vec2_make(point.x, point.y);
}

static inline sl_vec3 sl_lines_corner(const sl_line_drawing *drawing,
                                      const sl_drawn_triangle *triangle, int corner) {
    return drawing->vertices.items[triangle->vertices[corner]].world;
}

/* Finds what is in front of a line of the picture. Nothing in view is nearer than depth 0. */
static inline sl_probe sl_probe_in_front(sl_vec3 a, sl_vec3 b) {
    return sl_probe_of_segment(a, b, sl_vec3_make(0, 0, -1 - SL_MAX(fabs(a.z), fabs(b.z))),
                               SL_SEARCH_MARGIN);
}

/* Where a value that is linear along a line passes 0. Rounding cannot take it off the line. */
static inline double sl_zero_between(double at_start, double at_end) {
    double at = at_start / (at_start - at_end);
    return SL_CLAMP(at, 0, 1);
}

/* How far along a line of the world is the point that shows at the fraction `at` of its picture. */
static inline double sl_share_in_world(double at, double start_w, double end_w) {
    return at * start_w / (at * start_w + (1 - at) * end_w);
}

static inline bool sl_lines_change(sl_line_drawing *drawing, size_t line, double at, int step) {
    return SL_ARRAY_PUSH(drawing->context, &drawing->changes,
                         (sl_line_change){at, (uint32_t)line, step});
}

/* Makes a stretch of a line more hidden by one. */
static inline bool sl_lines_hide(sl_line_drawing *drawing, size_t line, double from, double to) {
    return from >= to ||
           (sl_lines_change(drawing, line, from, 1) && sl_lines_change(drawing, line, to, -1));
}

#endif
