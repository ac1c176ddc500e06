/* What every exact shape can do. Rays and points are in the shape's own space. */
#ifndef SL_PIPELINE_RAYS_SHAPE_H
#define SL_PIPELINE_RAYS_SHAPE_H

#include <scanlight/ray_shapes.h>

#include "pipeline/rays/ray.h"
#include "pipeline/scene/scene.h"

typedef struct sl_shape_point {
    sl_vec3 normal; /* Of any length, on either side. */
    int tag;
} sl_shape_point;

typedef struct sl_traced_shape sl_traced_shape;

typedef struct sl_shape_kind {
    /* Fills in `t`, `back` and what the others need, for the first crossing in the ray's range. */
    bool (*meet)(const sl_traced_shape *shape, const sl_ray *ray, sl_hit *hit);
    sl_shape_point (*locate)(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point);
    /* Texture coordinates at or near a hit. Optional: the default wraps a sphere around it. */
    sl_vec2 (*map)(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point);
    void (*finish)(sl_traced_shape *shape); /* Optional. */
    double precision; /* How far off the surface a hit may be, as a share of the sizes at hand. */
} sl_shape_kind;

/* The first member of each kind's own struct. */
struct sl_traced_shape {
    sl_shape base;
    const sl_shape_kind *kind;
    double size;            /* The longest side of its bounds; 0 if they are infinite. */
    sl_material *materials; /* By tag. */
    size_t material_count;
};

/* Allocates `size` zeroed bytes that start with an sl_traced_shape. */
void *sl_traced_shape_create(sl_context *context, const sl_shape_kind *kind, size_t size,
                             sl_box3 bounds, sl_error *error);

sl_vec2 sl_traced_shape_map(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point);

/* u as on the round meshes: from +x toward -z. */
double sl_turn_about_y(sl_vec3 point);
sl_vec2 sl_map_around(sl_vec3 point);

#endif
