/** @file
 * Rays against single shapes, and what a surface does to a ray. Plain values, safe on any thread.
 *
 * Each sl_ray_cross function writes the t of every crossing within the ray's range, in ascending
 * order, and returns how many there are. A ray that only touches a curved surface, or runs within a
 * flat one, does not cross it. Nor does one with no direction, or with a number that is NaN.
 */
#ifndef SCANLIGHT_RAY_H
#define SCANLIGHT_RAY_H

#include <scanlight/implicit.h>

SL_BEGIN_DECLS

/** The points `origin` + t `direction`, for t above `t_min` and up to `t_max`. */
typedef struct sl_ray {
    sl_vec3 origin;    /**< Where t is 0. */
    sl_vec3 direction; /**< Of any length, which is then the unit of t. */
    double t_min;      /**< Minus infinity gives the whole line. */
    double t_max;      /**< Default: no end. */
    double time;       /**< For nodes that move: from 0 to 1 of the exposure. */
} sl_ray;

/** A ray from `origin` that has no end. */
static inline sl_ray sl_ray_make(sl_vec3 origin, sl_vec3 direction) {
    return SL_LITERAL(sl_ray){origin, direction, 0, INFINITY, 0};
}

/** Its point at `t`. */
static inline sl_vec3 sl_ray_at(sl_ray ray, double t) {
    return sl_vec3_add(ray.origin, sl_vec3_scale(ray.direction, t));
}

/** Crosses a plane, from either side. */
SL_API int sl_ray_cross_plane(sl_ray ray, sl_plane plane, double t[1]);

/**
 * Crosses a triangle, edges included, so that no ray slips between two that share one. `weights`,
 * unless NULL, gets the shares of the second and third corners in the point.
 */
SL_API int sl_ray_cross_triangle(sl_ray ray, const sl_vec3 corners[3], double t[1],
                                 sl_vec2 *weights);

/** Crosses a flat polygon, which may be concave. Its inside is by the even-odd rule. */
SL_API int sl_ray_cross_polygon(sl_ray ray, const sl_vec3 *corners, size_t count, double t[1]);

/** Crosses the faces of a box. A ray that runs along a face counts as inside. */
SL_API int sl_ray_cross_box(sl_ray ray, sl_box3 box, double t[2]);

/** Crosses a sphere, precisely even from far away. */
SL_API int sl_ray_cross_sphere(sl_ray ray, sl_vec3 center, double radius, double t[2]);

/** Crosses a cylinder with caps at `bottom` and `top`. */
SL_API int sl_ray_cross_cylinder(sl_ray ray, sl_vec3 bottom, sl_vec3 top, double radius,
                                 double t[2]);

/** Crosses a capped cone or frustum. One of the radii may be 0. */
SL_API int sl_ray_cross_cone(sl_ray ray, sl_vec3 bottom, sl_vec3 top, double bottom_radius,
                             double top_radius, double t[2]);

/** Crosses any quadric. */
SL_API int sl_ray_cross_quadric(sl_ray ray, const sl_quadric *quadric, double t[2]);

/** Crosses a torus that lies about the y axis, centered on the origin. */
SL_API int sl_ray_cross_torus(sl_ray ray, double radius, double tube_radius, double t[4]);

/** `direction` after a bounce off a mirror with that unit normal. */
SL_API sl_vec3 sl_ray_reflect(sl_vec3 direction, sl_vec3 normal);

/**
 * Bends a unit direction by Snell's law, from a medium with refractive index `before` into one with
 * `after`. The unit normal may face either way. False on total internal reflection.
 */
SL_API bool sl_ray_refract(sl_vec3 direction, sl_vec3 normal, double before, double after,
                           sl_vec3 *refracted);

/** The share of light that such a boundary reflects, by the cosine of the ray to the normal. */
SL_API double sl_fresnel_reflectance(double cosine, double before, double after);

SL_END_DECLS

#endif
