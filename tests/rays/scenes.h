/* What the ray tests share, beyond the rig of the 3D tests. */
#ifndef TESTS_RAYS_SCENES_H
#define TESTS_RAYS_SCENES_H

#include <scanlight/ray_shapes.h>

#include "tests/render3d/rig.h"

#define FOR_EACH_SEARCH(search)                                                                    \
    for (sl_ray_search search = SL_RAY_SEARCH_HIERARCHY; (search) <= SL_RAY_SEARCH_BRUTE_FORCE;    \
         (search)++)

/* From the origin's x, y and z, then the direction's. */
sl_ray ray_of(double x, double y, double z, double dx, double dy, double dz);

/* Takes over the shape. */
sl_node *rig_add_shape(struct rig *rig, sl_shape *shape, sl_material material, sl_mat4 place);
sl_node *rig_add_ball(struct rig *rig, sl_vec3 center, double radius, sl_material material);
void rig_look(struct rig *rig, sl_camera camera);
void rig_set_background(struct rig *rig, sl_color color);
sl_tracer *rig_tracer(struct rig *rig, sl_ray_search search);

/* A copy of the picture, which the caller destroys. */
sl_surface *rig_snapshot(const struct rig *rig);

/* The mean of the green of all pixels, from 0 to 1, in linear light. */
double rig_mean_light(const struct rig *rig);

/* A lit floor with things on it that use every kind of blur. */
void rig_blurred_scene(struct rig *rig);

#endif
