/*
 * Where the whole line of a ray, whatever its range, goes in and out of simple solids. Those with
 * no place of their own stand on the y axis, centered on the origin.
 */
#ifndef SL_PIPELINE_RAYS_INTERSECTIONS_H
#define SL_PIPELINE_RAYS_INTERSECTIONS_H

#include "pipeline/rays/ray.h"

/* Each returns how many ascending values it wrote, which is even. */
int sl_line_cross_box(const sl_ray *ray, const sl_box3 *box, double t[2]);
int sl_line_cross_sphere(const sl_ray *ray, double radius, double t[2]);
int sl_line_cross_cone(const sl_ray *ray, double bottom_radius, double top_radius, double height,
                       double t[2]);
int sl_line_cross_torus(const sl_ray *ray, double radius, double tube_radius, double t[4]);

/* These solids have no end, so the line may be `inside` before its first crossing. */
int sl_line_cross_plane(const sl_ray *ray, sl_plane plane, double t[1], bool *inside);
int sl_line_cross_quadric(const sl_ray *ray, const sl_quadric *quadric, double t[2], bool *inside);

/* Narrows the ray's range to a box. False if nothing is left. */
bool sl_ray_clip(sl_ray *ray, const sl_box3 *box);

bool sl_line_cross_triangle(const sl_ray *ray, const sl_vec3 corners[3], sl_hit *hit,
                            sl_vec2 *weights);

#endif
