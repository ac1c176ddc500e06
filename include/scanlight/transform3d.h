/** @file
 * Transforms of space as 4x4 matrices. Plain values, safe on any thread.
 *
 * Space is right-handed, points are columns, and a positive angle turns counterclockwise when the
 * axis points at the viewer.
 */
#ifndef SCANLIGHT_TRANSFORM3D_H
#define SCANLIGHT_TRANSFORM3D_H

#include <scanlight/linear.h>

SL_BEGIN_DECLS

/** A projective map of space. An affine one has its translation in the last column. */
typedef struct sl_mat4 {
    double m[4][4]; /**< `m[row][column]`. */
} sl_mat4;

/** An axis of the coordinate system. */
typedef enum sl_axis {
    SL_AXIS_X, /**< To the right. */
    SL_AXIS_Y, /**< Up. */
    SL_AXIS_Z, /**< Toward the default camera. */
} sl_axis;

/** The map that changes nothing. */
SL_API sl_mat4 sl_mat4_identity(void);

/** Moves by (x, y, z). */
SL_API sl_mat4 sl_mat4_translation(double x, double y, double z);

/** Stretches about the origin. A negative factor mirrors. */
SL_API sl_mat4 sl_mat4_scaling(double x, double y, double z);

/** Stretches by `factor` along `direction`, and not at all across it. */
SL_API sl_mat4 sl_mat4_scaling_along(sl_vec3 direction, double factor);

/** Turns about the x axis, from y toward z. */
SL_API sl_mat4 sl_mat4_rotation_x(double angle);

/** Turns about the y axis, from z toward x. */
SL_API sl_mat4 sl_mat4_rotation_y(double angle);

/** Turns about the z axis, from x toward y. */
SL_API sl_mat4 sl_mat4_rotation_z(double angle);

/** Turns about a line through the origin. `axis` has any length; a zero one turns nothing. */
SL_API sl_mat4 sl_mat4_rotation(sl_vec3 axis, double angle);

/** Rolls about z, then pitches about x, then yaws about y, all fixed axes. */
SL_API sl_mat4 sl_mat4_roll_pitch_yaw(double roll, double pitch, double yaw);

/** Mirrors in the plane through `point` that is perpendicular to `normal`. */
SL_API sl_mat4 sl_mat4_reflection(sl_vec3 point, sl_vec3 normal);

/** Moves each point by `offset` times its coordinate on `axis`. That coordinate is kept. */
SL_API sl_mat4 sl_mat4_shear(sl_axis axis, sl_vec3 offset);

/** Does what `map` does, with `pivot` in the place of the origin. */
SL_API sl_mat4 sl_mat4_about(sl_mat4 map, sl_vec3 pivot);

/** Takes the unit axes to `x`, `y` and `z`, and the origin to `origin`. */
SL_API sl_mat4 sl_mat4_from_frame(sl_vec3 origin, sl_vec3 x, sl_vec3 y, sl_vec3 z);

/** The smallest turn that points `from` along `to`. Opposite vectors give some half turn. */
SL_API sl_mat4 sl_mat4_align(sl_vec3 from, sl_vec3 to);

/** Points `direction` along +z by a turn about x, into the xz plane, and then one about y. */
SL_API sl_mat4 sl_mat4_align_to_z(sl_vec3 direction);

/**
 * The rigid motion that takes `from[0]` to `to[0]`, the ray toward `from[1]` onto that toward
 * `to[1]`, and the half plane that holds `from[2]` onto that of `to[2]`. SL_ERROR_GEOMETRY if
 * either three lie on one line.
 */
SL_API sl_status sl_mat4_align_points(const sl_vec3 from[3], const sl_vec3 to[3], sl_mat4 *motion,
                                      sl_error *error);

/** The matrix product a b: the map that applies `b` first, then `a`. */
SL_API sl_mat4 sl_mat4_multiply(sl_mat4 a, sl_mat4 b);

/** Swaps rows and columns. */
SL_API sl_mat4 sl_mat4_transpose(sl_mat4 map);

/** The determinant: for an affine map, the signed factor by which volumes grow. */
SL_API double sl_mat4_determinant(sl_mat4 map);

/** The map that undoes `map`. SL_ERROR_GEOMETRY, with `inverse` untouched, if there is none. */
SL_API sl_status sl_mat4_invert(sl_mat4 map, sl_mat4 *inverse, sl_error *error);

/** Whether no entry is NaN or infinite. */
SL_API bool sl_mat4_is_finite(sl_mat4 map);

/** Whether the last row is 0, 0, 0, 1. */
SL_API bool sl_mat4_is_affine(sl_mat4 map);

/** Whether it changes handedness, and so turns counterclockwise faces clockwise. */
SL_API bool sl_mat4_is_mirroring(sl_mat4 map);

/** The same transform in a system whose z axis is reversed: right-handed to left, and back. */
SL_API sl_mat4 sl_mat4_swap_handedness(sl_mat4 map);

/**
 * The matrix that takes normals where the affine `map` takes surfaces: a positive multiple of the
 * inverse transpose. It exists also when `map` flattens space.
 */
SL_API sl_mat4 sl_mat4_normal_matrix(sl_mat4 map);

/** Maps a homogeneous point. */
SL_API sl_vec4 sl_mat4_apply(sl_mat4 map, sl_vec4 point);

/** Maps a point and divides by w. A point that goes to infinity is not finite. */
SL_API sl_vec3 sl_mat4_apply_point(sl_mat4 map, sl_vec3 point);

/** Maps a difference of points by an affine map: without the translation. */
SL_API sl_vec3 sl_mat4_apply_direction(sl_mat4 map, sl_vec3 direction);

/** Maps a surface normal by an affine map, and gives it length 1. */
SL_API sl_vec3 sl_mat4_apply_normal(sl_mat4 map, sl_vec3 normal);

/** The smallest box around the image of `box` under an affine map. An empty box stays empty. */
SL_API sl_box3 sl_mat4_apply_box(sl_mat4 map, sl_box3 box);

/** The box that holds nothing: `min` is infinity and `max` minus infinity. */
SL_API sl_box3 sl_box3_empty(void);

/** Whether it holds no point. */
SL_API bool sl_box3_is_empty(sl_box3 box);

/** The smallest box around `box` and `point`. */
SL_API sl_box3 sl_box3_extend(sl_box3 box, sl_vec3 point);

/** The smallest box around both. */
SL_API sl_box3 sl_box3_union(sl_box3 a, sl_box3 b);

/** Corner `index` of 8, whose bits 0, 1 and 2 choose the greater x, y and z. */
SL_API sl_vec3 sl_box3_corner(sl_box3 box, int index);

SL_END_DECLS

#endif
