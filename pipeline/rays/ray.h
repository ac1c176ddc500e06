/* What all of ray tracing shares. Inside the library a ray's `t_max` is never a default. */
#ifndef SL_PIPELINE_RAYS_RAY_H
#define SL_PIPELINE_RAYS_RAY_H

#include <scanlight/ray.h>

#include "base/numeric.h"

#define SL_NO_OBJECT UINT32_MAX

/* The least that tells a hit from every other. sl_world_locate() works out the rest. */
typedef struct sl_hit {
    double t;
    uint32_t object; /* Or SL_NO_OBJECT. */
    uint32_t face;   /* The slot of a mesh's triangle, or whatever a shape needs. */
    float u, v;      /* The shares of a triangle's second and third corners. */
    int leaf;        /* Of a CSG tree. */
    bool back;
} sl_hit;

static inline double sl_vec3_largest(sl_vec3 v) {
    double x = fabs(v.x), y = fabs(v.y), z = fabs(v.z), most = SL_MAX(x, y);
    return SL_MAX(most, z);
}

static inline int sl_vec3_longest_axis(sl_vec3 v) {
    double x = fabs(v.x), y = fabs(v.y), z = fabs(v.z);
    int beats_x = y > x, z_wins = z > SL_MAX(x, y);
    return 2 * z_wins + (beats_x & !z_wins);
}

/* a + b times `factor`. */
static inline sl_vec3 sl_vec3_step(sl_vec3 a, sl_vec3 b, double factor) {
    return sl_vec3_add(a, sl_vec3_scale(b, factor));
}

/* Two unit vectors at right angles to a unit normal and to each other; +y gives +x and -z. */
static inline void sl_vec3_tangents(sl_vec3 n, sl_vec3 tangents[2]) {
    double sign = copysign(1, n.y), a = -1 / (sign + n.y), b = n.x * n.z * a;
    tangents[0] = sl_vec3_make(1 + sign * n.x * n.x * a, -sign * n.x, sign * b);
    tangents[1] = sl_vec3_make(-b, n.z, -sign - n.z * n.z * a);
}

/* The affine cases of transform3d.h, for inner loops. */

static inline sl_vec3 sl_affine_direction(const sl_mat4 *map, sl_vec3 v) {
    return sl_vec3_make(map->m[0][0] * v.x + map->m[0][1] * v.y + map->m[0][2] * v.z,
                        map->m[1][0] * v.x + map->m[1][1] * v.y + map->m[1][2] * v.z,
                        map->m[2][0] * v.x + map->m[2][1] * v.y + map->m[2][2] * v.z);
}

static inline sl_vec3 sl_affine_point(const sl_mat4 *map, sl_vec3 v) {
    return sl_vec3_add(sl_affine_direction(map, v),
                       sl_vec3_make(map->m[0][3], map->m[1][3], map->m[2][3]));
}

/* Takes a normal, of any length, back out of the space that `map` leads into. */
static inline sl_vec3 sl_affine_normal_back(const sl_mat4 *map, sl_vec3 n) {
    return sl_vec3_make(map->m[0][0] * n.x + map->m[1][0] * n.y + map->m[2][0] * n.z,
                        map->m[0][1] * n.x + map->m[1][1] * n.y + map->m[2][1] * n.z,
                        map->m[0][2] * n.x + map->m[1][2] * n.y + map->m[2][2] * n.z);
}

/* The same ray in another space. Every t keeps its point, so hits in all spaces compare. */
static inline sl_ray sl_affine_ray(const sl_mat4 *map, const sl_ray *ray) {
    return (sl_ray){sl_affine_point(map, ray->origin), sl_affine_direction(map, ray->direction),
                    ray->t_min, ray->t_max, ray->time};
}

/* Fills in the default of a user's ray, and says whether it can hit anything. */
static inline bool sl_ray_resolve(sl_ray *ray) {
    if (ray->t_max == 0)
        ray->t_max = INFINITY;
    return ray->t_min < ray->t_max && sl_vec3_is_finite(ray->origin) &&
           sl_vec3_is_finite(ray->direction) && sl_vec3_largest(ray->direction) > 0;
}

#endif
