/* The camera's rays through a square of pixels, which are so alike that they can travel together.
 */
#ifndef SL_PIPELINE_RAYS_BEAM_H
#define SL_PIPELINE_RAYS_BEAM_H

#include "pipeline/rays/ray.h"

enum {
    SL_BEAM_SIDE = 8,
    SL_BEAM_RAYS = SL_BEAM_SIDE * SL_BEAM_SIDE
};

/* Rays by two coordinates, as [0] + x [1] + y [2]. They share either origin or direction. */
typedef struct sl_ray_family {
    sl_vec3 origin[3], direction[3];
    double t_min, t_max;
    bool parallel;
} sl_ray_family;

typedef struct sl_beam {
    sl_ray_family rays;
    float x[SL_BEAM_RAYS], y[SL_BEAM_RAYS]; /* From 0 to SL_BEAM_SIDE. */
    float time[SL_BEAM_RAYS];
} sl_beam;

static inline sl_vec3 sl_family_member(const sl_vec3 terms[3], double x, double y) {
    return sl_vec3_step(sl_vec3_step(terms[0], terms[1], x), terms[2], y);
}

static inline sl_ray sl_family_ray(const sl_ray_family *rays, double x, double y, double time) {
    return (sl_ray){sl_family_member(rays->origin, x, y), sl_family_member(rays->direction, x, y),
                    rays->t_min, rays->t_max, time};
}

static inline sl_ray sl_beam_ray(const sl_beam *beam, int i) {
    return sl_family_ray(&beam->rays, beam->x[i], beam->y[i], beam->time[i]);
}

/*
 * A beam in an index's space, measured by depth along the axis that it mostly follows. Across that
 * axis a ray is at `place` + depth `heading` / `speed`, and its depth is `start` + t `speed` /
 * `pace`. Those four are again by x and y.
 */
typedef struct sl_frustum {
    int axes[3];      /* Two across, and the one along. */
    float sign, base; /* Depth is (coordinate - base) times sign. */
    float place[2][3], heading[2][3], speed[3], start[3];
    double pace;
    /* The extremes over all rays. */
    float place_range[2][2], slope_range[2][2], near, far;
} sl_frustum;

/* False if the rays fan out too widely to have an axis in common. */
bool sl_frustum_init(sl_frustum *frustum, const sl_mat4 *map, const sl_ray_family *rays,
                     double t_max);

#endif
