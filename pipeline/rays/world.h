/*
 * A scene as rays see it, on two levels: an index of objects, each of which is a shape or a mesh
 * with an index of its own. A ray is taken into an object's space, so instances share their mesh.
 */
#ifndef SL_PIPELINE_RAYS_WORLD_H
#define SL_PIPELINE_RAYS_WORLD_H

#include "pipeline/rays/search/kernels.h"
#include "pipeline/rays/shapes/shape.h"
#include "pipeline/scene/view.h"

enum {
    SL_MOTION_STEPS = 32 /* A moving object goes straight between this many places, and one. */
};

/* What an object does to light, as bits: a search names those that it is to see. */
enum {
    SL_BLOCKS_LIGHT = 1,
    SL_FILTERS_LIGHT = 2,
    SL_PASSES_LIGHT = 4,
    SL_EVERY_OBJECT = 7
};

/* Between the world and the space of a shape, or of a mesh's index. */
typedef struct sl_placement {
    sl_mat4 to_local, to_world;
} sl_placement;

typedef struct sl_object {
    const sl_mesh_index *mesh;    /* Or NULL. */
    const sl_traced_shape *shape; /* Or NULL. Held. */
    unsigned kind;
    bool one_sided;
    sl_placement placement;
    const sl_mat4 *motion; /* Its `to_world` at each step, or NULL. */
    sl_box3 bounds;        /* In the world, over all of its motion. */
    sl_node *node;
    size_t instance;                    /* In the view that the world was made from. */
    const sl_ready_material *materials; /* One for each of the shape's own. */
} sl_object;

/* Start one as `{.context = context}`. */
typedef struct sl_world {
    sl_context *context;
    sl_ray_search search;
    const struct sl_bvh_walker *walker;
    const struct sl_bvh_packets *packets;
    SL_ARRAY(sl_object) objects; /* First those in `index`, and then those with no bounds. */
    sl_index index;
    sl_mat4 to_index;
    sl_box3 bounds; /* Of the objects in `index`. */
    bool moves, is_rough, filters_light;
    SL_ARRAY(sl_mesh_index *) meshes;
    SL_ARRAY(sl_mesh_index *) table; /* The same, hashed by the address of the mesh. */
    sl_arena arena;
} sl_world;

/* `shading` is as it was for the view. After a failure the world is empty. */
sl_status sl_world_update(sl_world *world, const sl_scene_view *view, sl_ray_search search,
                          sl_shading shading, sl_error *error);
void sl_world_finish(sl_world *world);

/* Returns the object's own placement, or fills and returns `room`. NULL if it is flat just then. */
const sl_placement *sl_object_placement(const sl_object *object, double time, sl_placement *room);

/* How to search, as bits above those of the kinds of object. */
enum {
    SL_ANY_HIT = 8,
    SL_SKIP_BACKS = 16 /* Of one-sided meshes, as the z-buffer does. */
};

bool sl_world_search(const sl_world *world, const sl_ray *ray, unsigned flags, sl_hit *hit);
void sl_world_search_beam(const sl_world *world, const sl_beam *beam, unsigned flags,
                          sl_hit hits[SL_BEAM_RAYS]);

/* The geometry at a hit. */
void sl_world_locate(const sl_world *world, const sl_ray *ray, const sl_hit *hit, sl_ray_hit *out);

#endif
