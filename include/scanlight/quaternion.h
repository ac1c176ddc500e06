/** @file
 * Quaternions, rigid motions and smooth paths through them. Plain values, safe on any thread.
 */
#ifndef SCANLIGHT_QUATERNION_H
#define SCANLIGHT_QUATERNION_H

#include <scanlight/transform3d.h>

SL_BEGIN_DECLS

/** w + x i + y j + z k. One of length 1 is a rotation, and its negative is the same rotation. */
typedef struct sl_quat {
    double w, x, y, z; /**< Components. */
} sl_quat;

/** The rotation that turns nothing. */
SL_API sl_quat sl_quat_identity(void);

/** The rotation about `axis`, which has any length; a zero one turns nothing. */
SL_API sl_quat sl_quat_from_axis(sl_vec3 axis, double angle);

/** The angle of a rotation, from 0 to pi. `axis`, if not NULL, gets its unit axis. */
SL_API double sl_quat_to_axis(sl_quat rotation, sl_vec3 *axis);

/** The rotation in a matrix that only turns and moves, with w of 0 or more. */
SL_API sl_quat sl_quat_from_matrix(sl_mat4 map);

/** The matrix of a rotation, which is normalized first. */
SL_API sl_mat4 sl_quat_to_matrix(sl_quat rotation);

/** a + b. */
SL_API sl_quat sl_quat_add(sl_quat a, sl_quat b);

/** Every component times `factor`. */
SL_API sl_quat sl_quat_scale(sl_quat q, double factor);

/** The product a b: the rotation that applies `b` first, then `a`. */
SL_API sl_quat sl_quat_multiply(sl_quat a, sl_quat b);

/** The dot product of the four components. */
SL_API double sl_quat_dot(sl_quat a, sl_quat b);

/** The same with x, y and z negated: for a rotation, the one that undoes it. */
SL_API sl_quat sl_quat_conjugate(sl_quat q);

/** 1 / q. Zero stays zero. */
SL_API sl_quat sl_quat_inverse(sl_quat q);

/** The same at length 1. Zero becomes the identity. */
SL_API sl_quat sl_quat_normalize(sl_quat q);

/** Turns a vector by a rotation of length 1. */
SL_API sl_vec3 sl_quat_apply(sl_quat rotation, sl_vec3 v);

/** Turns from `a` at t = 0 to `b` at t = 1, at constant speed and the short way round. */
SL_API sl_quat sl_quat_slerp(sl_quat a, sl_quat b, double t);

/** A rigid motion: a turn about the origin, and then a move. Also where a camera stands. */
typedef struct sl_pose {
    sl_vec3 position; /**< Where the origin goes. */
    sl_quat rotation; /**< Of length 1. */
} sl_pose;

/** The motion that applies `b` first, then `a`. */
SL_API sl_pose sl_pose_multiply(sl_pose a, sl_pose b);

/** The motion that undoes `pose`. */
SL_API sl_pose sl_pose_inverse(sl_pose pose);

/** Moves a point. */
SL_API sl_vec3 sl_pose_apply(sl_pose pose, sl_vec3 point);

/** The same motion as a matrix. */
SL_API sl_mat4 sl_pose_to_matrix(sl_pose pose);

/** From `a` at t = 0 to `b` at t = 1, moving in a straight line and turning by slerp. */
SL_API sl_pose sl_pose_blend(sl_pose a, sl_pose b, double t);

/**
 * A camera path: is at `keys[i]` when t = i, and changes neither speed nor rate of turn suddenly.
 * A `closed` path returns to the first key at t = count and repeats; an open one stops at its ends.
 */
SL_API sl_pose sl_pose_along_path(const sl_pose *keys, size_t count, bool closed, double t);

/**
 * Between two affine maps, with the turn in them blended by slerp, so that a turning object keeps
 * its shape. Gives `a` at t = 0 and `b` at t = 1.
 */
SL_API sl_mat4 sl_mat4_blend(sl_mat4 a, sl_mat4 b, double t);

SL_END_DECLS

#endif
