/** @file
 * Polygons with holes, and their triangulation. Orientations are named with y up.
 *
 * Vertices may repeat, lie in line or lie on other edges, and edges may overlap or cross. Several
 * threads may read an object that none changes. Objects keep their memory from one use to the next.
 */
#ifndef SCANLIGHT_POLYGON_H
#define SCANLIGHT_POLYGON_H

#include <scanlight/linear.h>
#include <scanlight/path.h>

SL_BEGIN_DECLS

/** The most vertices in a polygon or a triangulation, those made by crossing edges included. */
#define SL_MAX_POLYGON_POINTS (1 << 20)
/** The greatest magnitude of a coordinate in polygons, clippers, curves and display files. */
#define SL_MAX_COORDINATE 1e100

/** The area of a closed contour; positive if it runs counterclockwise. */
SL_API double sl_contour_area(const sl_vec2 *points, size_t count);

/** 1 if a contour that does not cross itself runs counterclockwise, -1 if not, 0 with no area. */
SL_API int sl_contour_orientation(const sl_vec2 *points, size_t count);

/** Whether a contour has an area, turns only one way, and goes around once. Exact. */
SL_API bool sl_contour_is_convex(const sl_vec2 *points, size_t count);

/** How often a contour winds counterclockwise around a point. Exact for points off its edges. */
SL_API int sl_contour_winding(const sl_vec2 *points, size_t count, sl_vec2 point);

/** Closed contours, and the rule for what they enclose. */
typedef struct sl_polygon sl_polygon;

/** One contour of a polygon. The pointers are valid until the polygon changes. */
typedef struct sl_contour {
    const sl_vec2 *points; /**< The first is not repeated at the end. */
    const bool *cut;       /**< Whether the edge that leaves each point was made by a clipper. */
    size_t count;          /**< Of both. */
    bool hole;             /**< Weiler-Atherton found it to be a hole in the piece before it. */
} sl_contour;

/** Makes a polygon with no contours and the nonzero rule. */
SL_API sl_polygon *sl_polygon_create(sl_context *context, sl_error *error);

/** Frees the polygon. */
SL_API void sl_polygon_destroy(sl_polygon *polygon);

/** Removes every contour. */
SL_API void sl_polygon_clear(sl_polygon *polygon);

/** Under the nonzero rule a hole must run against the contour around it; under even-odd not. */
SL_API void sl_polygon_set_fill_rule(sl_polygon *polygon, sl_fill_rule rule);

/** Adds a copy of a contour, which is not one of the polygon's own. No points add nothing. */
SL_API sl_status sl_polygon_add_contour(sl_polygon *polygon, const sl_vec2 *points, size_t count,
                                        sl_error *error);

/** Adds a box as a counterclockwise contour. */
SL_API sl_status sl_polygon_add_box(sl_polygon *polygon, sl_box2 box, sl_error *error);

/** Makes `polygon` the same as `source`. */
SL_API sl_status sl_polygon_assign(sl_polygon *polygon, const sl_polygon *source, sl_error *error);

/** How many contours it has, holes included. */
SL_API size_t sl_polygon_contour_count(const sl_polygon *polygon);

/** A contour, counted from 0; one with no points past the last. */
SL_API sl_contour sl_polygon_contour(const sl_polygon *polygon, size_t index);

/** The sum of the signed areas of the contours: the true area of a Weiler-Atherton result. */
SL_API double sl_polygon_area(const sl_polygon *polygon);

/** The smallest box around the contours; sl_box2_empty() for none. */
SL_API sl_box2 sl_polygon_bounds(const sl_polygon *polygon);

/** Whether it encloses the point. Of polygons that share an edge, one has the points on it. */
SL_API bool sl_polygon_contains(const sl_polygon *polygon, sl_vec2 point);

/** Adds every contour to a path, closed, for a fill. */
SL_API void sl_path_add_contours(sl_path *path, const sl_polygon *polygon);

/** Adds the edges that no clipper made, for a stroke: window sides and bridges are left out. */
SL_API void sl_path_add_outline(sl_path *path, const sl_polygon *polygon);

/** Triangles that cover a polygon, and the memory to find them. */
typedef struct sl_triangulation sl_triangulation;

/** Makes a triangulation with no triangles. */
SL_API sl_triangulation *sl_triangulation_create(sl_context *context, sl_error *error);

/** Frees the triangulation. */
SL_API void sl_triangulation_destroy(sl_triangulation *triangulation);

/**
 * Replaces the triangles with ones that cover exactly what the contours enclose. Each contour takes
 * the next `counts[i]` points. Every triangle is counterclockwise and has an area, and no vertex
 * lies on the side of another triangle. After a failure the old triangles remain.
 */
SL_API sl_status sl_triangulation_compute(sl_triangulation *triangulation, const sl_vec2 *points,
                                          const size_t *counts, size_t contour_count,
                                          sl_fill_rule rule, sl_error *error);

/** The same for the contours and rule of a polygon. */
SL_API sl_status sl_triangulation_compute_polygon(sl_triangulation *triangulation,
                                                  const sl_polygon *polygon, sl_error *error);

/** The points that were given, in their order, and then one for each crossing of edges. */
SL_API const sl_vec2 *sl_triangulation_points(const sl_triangulation *triangulation, size_t *count);

/** Three indices of those points for each triangle. Of equal points, the first is used. */
SL_API const uint32_t *sl_triangulation_indices(const sl_triangulation *triangulation,
                                                size_t *triangle_count);

SL_END_DECLS

#endif
