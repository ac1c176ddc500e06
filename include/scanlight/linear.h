/** @file
 * 3x3 matrices, boxes, lines, planes, and exact tests of orientation. Plain values, safe on any
 * thread. A line is given by two of its points, at the parameters 0 and 1.
 */
#ifndef SCANLIGHT_LINEAR_H
#define SCANLIGHT_LINEAR_H

#include <scanlight/geometry.h>

SL_BEGIN_DECLS

/** A linear map of space, or a projective map of the plane. It acts on column vectors. */
typedef struct sl_mat3 {
    double m[3][3]; /**< By row, then column. */
} sl_mat3;

/** The matrix that changes nothing. */
SL_API sl_mat3 sl_mat3_identity(void);

/** The homogeneous form of an affine map. */
SL_API sl_mat3 sl_mat3_from_affine(sl_affine map);

/** The matrix that takes the x, y and z axes to these vectors. */
SL_API sl_mat3 sl_mat3_from_columns(sl_vec3 x, sl_vec3 y, sl_vec3 z);

/** a + b. */
SL_API sl_mat3 sl_mat3_add(sl_mat3 a, sl_mat3 b);

/** Every entry times `factor`. */
SL_API sl_mat3 sl_mat3_scale(sl_mat3 matrix, double factor);

/** The product a b: the map that applies `b` first, then `a`. */
SL_API sl_mat3 sl_mat3_multiply(sl_mat3 a, sl_mat3 b);

/** Rows and columns exchanged. */
SL_API sl_mat3 sl_mat3_transpose(sl_mat3 matrix);

/** The factor by which it changes volumes; negative if it mirrors. */
SL_API double sl_mat3_determinant(sl_mat3 matrix);

/** The matrix that undoes it. SL_ERROR_GEOMETRY, with `inverse` untouched, if there is none. */
SL_API sl_status sl_mat3_invert(sl_mat3 matrix, sl_mat3 *inverse, sl_error *error);

/** The matrix times a column vector. */
SL_API sl_vec3 sl_mat3_apply(sl_mat3 matrix, sl_vec3 vector);

/** Maps (x, y, 1) and divides by the third coordinate. A point sent to infinity is not finite. */
SL_API sl_vec2 sl_mat3_project(sl_mat3 matrix, sl_vec2 point);

/** The angle between two directions, from 0 to pi, accurate near both; 0 if one is zero. */
SL_API double sl_vec3_angle(sl_vec3 a, sl_vec3 b);

/** Some unit vector at a right angle to `direction`; the x axis if that is zero. */
SL_API sl_vec3 sl_vec3_perpendicular(sl_vec3 direction);

/** The part of `vector` that lies along `direction`; zero if that is zero. */
SL_API sl_vec3 sl_vec3_project(sl_vec3 vector, sl_vec3 direction);

/** The point that homogeneous coordinates stand for. It is not finite when w is 0. */
static inline sl_vec3 sl_vec4_to_point(sl_vec4 v) {
    return sl_vec3_make(v.x / v.w, v.y / v.w, v.z / v.w);
}

/** A box from its least and greatest coordinates. */
static inline sl_box2 sl_box2_make(double min_x, double min_y, double max_x, double max_y) {
    return SL_LITERAL(sl_box2){{min_x, min_y}, {max_x, max_y}};
}

/** The box that holds no point, and changes no other in a union. */
static inline sl_box2 sl_box2_empty(void) {
    return sl_box2_make(INFINITY, INFINITY, -INFINITY, -INFINITY);
}

/** Whether the boxes share a point, if only on their sides. */
static inline bool sl_box2_overlaps(sl_box2 a, sl_box2 b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

/** Whether the point is in the box or on its sides. */
static inline bool sl_box2_contains(sl_box2 box, sl_vec2 point) {
    return sl_box2_overlaps(box, SL_LITERAL(sl_box2){point, point});
}

/** The smallest box around both. */
static inline sl_box2 sl_box2_union(sl_box2 a, sl_box2 b) {
    return sl_box2_make(
        b.min.x < a.min.x ? b.min.x : a.min.x, b.min.y < a.min.y ? b.min.y : a.min.y,
        b.max.x > a.max.x ? b.max.x : a.max.x, b.max.y > a.max.y ? b.max.y : a.max.y);
}

/** The box with every side moved out by `margin`. */
static inline sl_box2 sl_box2_grow(sl_box2 box, double margin) {
    return sl_box2_make(box.min.x - margin, box.min.y - margin, box.max.x + margin,
                        box.max.y + margin);
}

/** The smallest box around the points; sl_box2_empty() for none. */
SL_API sl_box2 sl_box2_around(const sl_vec2 *points, size_t count);

/**
 * 1 if a, b, c turn counterclockwise (y up), -1 if clockwise, 0 if they lie on one line or are not
 * finite. No rounding changes the answer, while nonzero coordinates are within 10^80 of each other.
 */
SL_API int sl_orient2d(sl_vec2 a, sl_vec2 b, sl_vec2 c);

/**
 * 1 if `d` is on the side from which a, b, c look counterclockwise, -1 if on the other, 0 if all
 * lie in one plane: the sign of (b - a) x (c - a) . (d - a), as exact as sl_orient2d().
 */
SL_API int sl_orient3d(sl_vec3 a, sl_vec3 b, sl_vec3 c, sl_vec3 d);

/** The distance from the line through `a` and `b` to a point; positive on its left (y up). */
SL_API double sl_line2_distance(sl_vec2 a, sl_vec2 b, sl_vec2 point);

/** The distance from a point to the part of a line between `a` and `b`, which may coincide. */
SL_API double sl_edge2_distance(sl_vec2 a, sl_vec2 b, sl_vec2 point);

/** Where the lines ab and cd meet. False if they are parallel, or one has no direction. */
SL_API bool sl_line2_intersect(sl_vec2 a, sl_vec2 b, sl_vec2 c, sl_vec2 d, sl_vec2 *point);

/** Whether the edges ab and cd share a point, their ends included. As exact as sl_orient2d(). */
SL_API bool sl_edge2_meets(sl_vec2 a, sl_vec2 b, sl_vec2 c, sl_vec2 d);

/** The parameter of the point of the line ab that is nearest to `point`; 0 if a equals b. */
SL_API double sl_line3_nearest(sl_vec3 a, sl_vec3 b, sl_vec3 point);

/** The distance from a point to the part of a line between `a` and `b`, which may coincide. */
SL_API double sl_edge3_distance(sl_vec3 a, sl_vec3 b, sl_vec3 point);

/** The parameters at which the lines ab and cd come closest. False if they are parallel. */
SL_API bool sl_line3_closest(sl_vec3 a, sl_vec3 b, sl_vec3 c, sl_vec3 d, double *on_ab,
                             double *on_cd);

/** The points p with normal . p + offset = 0. Its front is where that sum is positive. */
typedef struct sl_plane {
    sl_vec3 normal; /**< A, B and C of A x + B y + C z + D = 0; of any length. */
    double offset;  /**< D. */
} sl_plane;

/** The plane through `point` that faces along `normal`. */
static inline sl_plane sl_plane_make(sl_vec3 normal, sl_vec3 point) {
    return SL_LITERAL(sl_plane){normal, -sl_vec3_dot(normal, point)};
}

/** normal . point + offset: the signed distance, times the length of the normal. */
static inline double sl_plane_evaluate(sl_plane plane, sl_vec3 point) {
    return sl_vec3_dot(plane.normal, point) + plane.offset;
}

/** The plane through three points, with the normal (b - a) x (c - a): zero if they are in line. */
SL_API sl_plane sl_plane_through(sl_vec3 a, sl_vec3 b, sl_vec3 c);

/** The same plane with a normal of length 1. One with no normal stays as it is. */
SL_API sl_plane sl_plane_normalize(sl_plane plane);

/** The distance to a point; negative behind the plane. */
SL_API double sl_plane_distance(sl_plane plane, sl_vec3 point);

/** The point of the plane that is nearest to `point`. */
SL_API sl_vec3 sl_plane_nearest(sl_plane plane, sl_vec3 point);

/** The parameter at which the line ab meets the plane. False if they are parallel. */
SL_API bool sl_plane_intersect_line(sl_plane plane, sl_vec3 a, sl_vec3 b, double *t);

/** The line that two planes share, along a.normal x b.normal. False if they are parallel. */
SL_API bool sl_plane_intersect_plane(sl_plane a, sl_plane b, sl_vec3 *point, sl_vec3 *direction);

/** The point that three planes share. False if there is none, or more than one. */
SL_API bool sl_plane_intersect_planes(sl_plane a, sl_plane b, sl_plane c, sl_vec3 *point);

SL_END_DECLS

#endif
