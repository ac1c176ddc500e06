/* The inside of a scene. Renderers use view.h, not this. */
#ifndef SL_PIPELINE_SCENE_SCENE_H
#define SL_PIPELINE_SCENE_SCENE_H

#include <stdatomic.h>

#include <scanlight/scene.h>

/*
 * The start of every exact shape. Its maker embeds this as the first member, sets `holders` to 1,
 * and tells its kinds apart in its own way.
 */
struct sl_shape {
    sl_context *context;
    atomic_int holders;
    sl_box3 bounds;                   /* In its own space; may be infinite. */
    void (*destroy)(sl_shape *shape); /* Frees all of it, once the last holder has let go. */
};

/* Adds a holder, who later calls sl_shape_destroy(). Accepts NULL. */
sl_shape *sl_shape_hold(const sl_shape *shape);

struct sl_node {
    sl_scene *scene;
    sl_node *parent, *first_child, *last_child, *previous, *next;
    int depth;
    bool hidden, moving, shines;
    sl_mat4 transform, end_transform;
    sl_mesh *mesh;
    sl_shape *shape;
    sl_material material;
    sl_light light;
    void *data;
};

struct sl_scene {
    sl_context *context;
    sl_scene_options options;
    sl_camera camera;
    uint64_t revision; /* Grows with every change but the camera's. */
    sl_node root;
};

/* A node's place in the world at `time`, from 0 to 1, of the exposure. */
sl_mat4 sl_node_world_at(const sl_node *node, double time);

/* Visits the visible nodes, parents first. Start one as `{.scene = scene}`. */
typedef struct sl_scene_walk {
    const sl_scene *scene;
    double time;
    const sl_node *node;
    bool moving[SL_MAX_NODE_DEPTH + 1];    /* By depth, down to `node`. */
    sl_mat4 worlds[SL_MAX_NODE_DEPTH + 1]; /* Likewise. */
} sl_scene_walk;

/* Steps to the next node; false after the last. */
bool sl_scene_walk_next(sl_scene_walk *walk);

/* A box around a node's mesh and, if that is finite, its shape. */
sl_box3 sl_node_local_bounds(const sl_node *node);

/* Copies as much of one of our option structs as the caller's has room for. */
void sl_options_write(void *theirs, const void *ours, size_t size);

#endif
