/** @file
 * Points and directions in 2D, 3D and homogeneous form. Plain values, safe on any thread.
 */
#ifndef SCANLIGHT_VECTOR_H
#define SCANLIGHT_VECTOR_H

#include <math.h>

#include <scanlight/core.h>

SL_BEGIN_DECLS

/** Half a turn in radians, the unit of every angle. */
#define SL_PI 3.14159265358979323846

/** A point or direction in the plane. */
typedef struct sl_vec2 {
    double x, y; /**< Components. */
} sl_vec2;

/** A point or direction in space. */
typedef struct sl_vec3 {
    double x, y, z; /**< Components. */
} sl_vec3;

/** A homogeneous point: (x/w, y/w, z/w), or a direction when w is 0. */
typedef struct sl_vec4 {
    double x, y, z, w; /**< Components. */
} sl_vec4;

/** A vector from its components. */
static inline sl_vec2 sl_vec2_make(double x, double y) {
    return SL_LITERAL(sl_vec2){x, y};
}

/** a + b. */
static inline sl_vec2 sl_vec2_add(sl_vec2 a, sl_vec2 b) {
    return sl_vec2_make(a.x + b.x, a.y + b.y);
}

/** a - b. */
static inline sl_vec2 sl_vec2_sub(sl_vec2 a, sl_vec2 b) {
    return sl_vec2_make(a.x - b.x, a.y - b.y);
}

/** Every component times `factor`. */
static inline sl_vec2 sl_vec2_scale(sl_vec2 v, double factor) {
    return sl_vec2_make(v.x * factor, v.y * factor);
}

/** The dot product. */
static inline double sl_vec2_dot(sl_vec2 a, sl_vec2 b) {
    return a.x * b.x + a.y * b.y;
}

/** `a` at t = 0 and `b` at t = 1, both exactly. */
static inline sl_vec2 sl_vec2_lerp(sl_vec2 a, sl_vec2 b, double t) {
    return sl_vec2_add(sl_vec2_scale(a, 1 - t), sl_vec2_scale(b, t));
}

/** Whether no component is NaN or infinite. */
static inline bool sl_vec2_is_finite(sl_vec2 v) {
    return __builtin_isfinite(v.x) && __builtin_isfinite(v.y);
}

/** The Euclidean length. */
static inline double sl_vec2_length(sl_vec2 v) {
    return sqrt(sl_vec2_dot(v, v));
}

/** The distance between two points. */
static inline double sl_vec2_distance(sl_vec2 a, sl_vec2 b) {
    return sl_vec2_length(sl_vec2_sub(a, b));
}

/** The same direction at length 1. The zero vector stays zero. */
static inline sl_vec2 sl_vec2_normalize(sl_vec2 v) {
    double length = sl_vec2_length(v);
    return length > 0 ? sl_vec2_scale(v, 1 / length) : v;
}

/** Twice the signed area of the triangle 0, a, b: positive when b is counterclockwise (y up). */
static inline double sl_vec2_cross(sl_vec2 a, sl_vec2 b) {
    return a.x * b.y - a.y * b.x;
}

/** A vector from its components. */
static inline sl_vec3 sl_vec3_make(double x, double y, double z) {
    return SL_LITERAL(sl_vec3){x, y, z};
}

/** a + b. */
static inline sl_vec3 sl_vec3_add(sl_vec3 a, sl_vec3 b) {
    return sl_vec3_make(a.x + b.x, a.y + b.y, a.z + b.z);
}

/** a - b. */
static inline sl_vec3 sl_vec3_sub(sl_vec3 a, sl_vec3 b) {
    return sl_vec3_make(a.x - b.x, a.y - b.y, a.z - b.z);
}

/** Every component times `factor`. */
static inline sl_vec3 sl_vec3_scale(sl_vec3 v, double factor) {
    return sl_vec3_make(v.x * factor, v.y * factor, v.z * factor);
}

/** The dot product. */
static inline double sl_vec3_dot(sl_vec3 a, sl_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** `a` at t = 0 and `b` at t = 1, both exactly. */
static inline sl_vec3 sl_vec3_lerp(sl_vec3 a, sl_vec3 b, double t) {
    return sl_vec3_add(sl_vec3_scale(a, 1 - t), sl_vec3_scale(b, t));
}

/** Whether no component is NaN or infinite. */
static inline bool sl_vec3_is_finite(sl_vec3 v) {
    return __builtin_isfinite(v.x) && __builtin_isfinite(v.y) && __builtin_isfinite(v.z);
}

/** The Euclidean length. */
static inline double sl_vec3_length(sl_vec3 v) {
    return sqrt(sl_vec3_dot(v, v));
}

/** The distance between two points. */
static inline double sl_vec3_distance(sl_vec3 a, sl_vec3 b) {
    return sl_vec3_length(sl_vec3_sub(a, b));
}

/** The same direction at length 1. The zero vector stays zero. */
static inline sl_vec3 sl_vec3_normalize(sl_vec3 v) {
    double length = sl_vec3_length(v);
    return length > 0 ? sl_vec3_scale(v, 1 / length) : v;
}

/** The right-handed cross product. */
static inline sl_vec3 sl_vec3_cross(sl_vec3 a, sl_vec3 b) {
    return sl_vec3_make(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

/** A vector from its components. */
static inline sl_vec4 sl_vec4_make(double x, double y, double z, double w) {
    return SL_LITERAL(sl_vec4){x, y, z, w};
}

/** a + b. */
static inline sl_vec4 sl_vec4_add(sl_vec4 a, sl_vec4 b) {
    return sl_vec4_make(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w);
}

/** a - b. */
static inline sl_vec4 sl_vec4_sub(sl_vec4 a, sl_vec4 b) {
    return sl_vec4_make(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w);
}

/** Every component times `factor`. */
static inline sl_vec4 sl_vec4_scale(sl_vec4 v, double factor) {
    return sl_vec4_make(v.x * factor, v.y * factor, v.z * factor, v.w * factor);
}

/** The dot product. */
static inline double sl_vec4_dot(sl_vec4 a, sl_vec4 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

/** `a` at t = 0 and `b` at t = 1, both exactly. */
static inline sl_vec4 sl_vec4_lerp(sl_vec4 a, sl_vec4 b, double t) {
    return sl_vec4_add(sl_vec4_scale(a, 1 - t), sl_vec4_scale(b, t));
}

/** Whether no component is NaN or infinite. */
static inline bool sl_vec4_is_finite(sl_vec4 v) {
    return __builtin_isfinite(v.x) && __builtin_isfinite(v.y) && __builtin_isfinite(v.z) &&
           __builtin_isfinite(v.w);
}

SL_END_DECLS

#endif
