/** @file
 * Scenes: a tree of meshes, materials and lights, and a camera. render.h draws them.
 *
 * Several threads may read or draw a scene that none changes. A scene owns its nodes, copies the
 * structs that it is given, and keeps its meshes, shapes and textures alive.
 */
#ifndef SCANLIGHT_SCENE_H
#define SCANLIGHT_SCENE_H

#include <scanlight/camera.h>
#include <scanlight/material.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_scene sl_scene;

/** A place in a scene, relative to its parent. It may hold a mesh, a shape, a light, and others. */
typedef struct sl_node sl_node;

/** An exact solid or surface, such as a quadric, that ray tracers use in place of a mesh. */
typedef struct sl_shape sl_shape;

/** The most nodes on the way from the root to any node, the root not counted. */
#define SL_MAX_NODE_DEPTH 128

/** What surrounds the objects of a scene. */
typedef struct sl_scene_options {
    size_t struct_size;            /**< Set by SL_SCENE_OPTIONS(). */
    sl_color background;           /**< Default: none, so what is on the canvas shows. */
    bool linear_light;             /**< Sums linear light, not encoded values as OpenGL does. */
    const sl_texture *environment; /**< A panorama or a cube, for materials to mirror. */
    bool show_environment;         /**< Draws it in place of the background. */
    sl_fog fog;                    /**< Tints objects, not the background. */
} sl_scene_options;

/** Initializes an sl_scene_options. */
#define SL_SCENE_OPTIONS(...) SL_OPTIONS(sl_scene_options, __VA_ARGS__)

/** Makes a scene with a root node, the default camera, and no light. */
SL_API sl_scene *sl_scene_create(sl_context *context, const sl_scene_options *options,
                                 sl_error *error);

/** Frees the scene and its nodes. */
SL_API void sl_scene_destroy(sl_scene *scene);

/** Replaces all of its options. */
SL_API sl_status sl_scene_set_options(sl_scene *scene, const sl_scene_options *options,
                                      sl_error *error);

/** Fills `options`, which was initialized by SL_SCENE_OPTIONS(). */
SL_API void sl_scene_get_options(const sl_scene *scene, sl_scene_options *options);

/** Replaces the camera. One that sl_camera_matrices() refuses changes nothing. */
SL_API sl_status sl_scene_set_camera(sl_scene *scene, const sl_camera *camera, sl_error *error);

/** Fills `camera`, which was initialized by SL_CAMERA(). */
SL_API void sl_scene_get_camera(const sl_scene *scene, sl_camera *camera);

/** The node that all others descend from. */
SL_API sl_node *sl_scene_root(const sl_scene *scene);

/** A box around all that is visible, in world space; sl_box3_empty() if nothing is. */
SL_API sl_box3 sl_scene_bounds(const sl_scene *scene);

/** Adds ambient, key and fill lights that follow the camera, and returns the node over them. */
SL_API sl_node *sl_scene_add_studio_lights(sl_scene *scene, sl_error *error);

/** Adds an empty node as the last child of `parent`. */
SL_API sl_node *sl_node_add(sl_node *parent, sl_error *error);

/** Adds a node that shows `mesh`. Any number of nodes may share one mesh. */
SL_API sl_node *sl_node_add_mesh(sl_node *parent, const sl_mesh *mesh, const sl_material *material,
                                 sl_error *error);

/** Adds a node that carries a light, whose position and direction are in the node's space. */
SL_API sl_node *sl_node_add_light(sl_node *parent, const sl_light *light, sl_error *error);

/** Frees a node and all below it. The root itself stays. */
SL_API void sl_node_remove(sl_node *node);

/** Places the node in its parent's space. A map that is not finite and affine hides it. */
SL_API void sl_node_set_transform(sl_node *node, sl_mat4 transform);

/** Its place in its parent's space. */
SL_API sl_mat4 sl_node_transform(const sl_node *node);

/** Its place in the world. */
SL_API sl_mat4 sl_node_world_transform(const sl_node *node);

/** For motion blur: its transform when the shutter closes. NULL for a node that stands still. */
SL_API void sl_node_set_motion(sl_node *node, const sl_mat4 *end_transform);

/** Shows or hides the node and all below it, lights too. */
SL_API void sl_node_set_visible(sl_node *node, bool visible);

/** Replaces its mesh; NULL for none. */
SL_API void sl_node_set_mesh(sl_node *node, const sl_mesh *mesh);

/** Its mesh, or NULL. */
SL_API const sl_mesh *sl_node_mesh(const sl_node *node);

/** Gives ray tracers an exact shape to use in place of the mesh; NULL for none. */
SL_API void sl_node_set_shape(sl_node *node, const sl_shape *shape);

/** Gives up the caller's hold on a shape. The memory goes when nothing else uses it. */
SL_API void sl_shape_destroy(sl_shape *shape);

/** Replaces the material of its mesh and shape. */
SL_API sl_status sl_node_set_material(sl_node *node, const sl_material *material, sl_error *error);

/** Fills `material`, which was initialized by SL_MATERIAL(). */
SL_API void sl_node_get_material(const sl_node *node, sl_material *material);

/** Replaces its light, or gives it one. */
SL_API sl_status sl_node_set_light(sl_node *node, const sl_light *light, sl_error *error);

/** Keeps a pointer of the caller's with the node. */
SL_API void sl_node_set_data(sl_node *node, void *data);

/** That pointer; at first NULL. */
SL_API void *sl_node_data(const sl_node *node);

/** The node above it; NULL for the root. */
SL_API sl_node *sl_node_parent(const sl_node *node);

/** The first node below it, or NULL. */
SL_API sl_node *sl_node_first_child(const sl_node *node);

/** The next node with the same parent, or NULL. */
SL_API sl_node *sl_node_next_sibling(const sl_node *node);

/** What lies under a point of the picture. */
typedef struct sl_scene_hit {
    sl_node *node;    /**< NULL if nothing does; the other fields are then zero. */
    size_t face;      /**< Of the node's mesh. */
    size_t triangle;  /**< Of the node's mesh. */
    sl_vec3 position; /**< In the world. */
    sl_vec3 normal;   /**< Of the triangle, on the side that is seen. */
    sl_vec2 uv;       /**< The mesh's texture coordinates there. */
    double depth;     /**< From 0 at the near plane to 1 at the far one. */
} sl_scene_hit;

/** Finds the nearest face that the camera shows at `point`, in the pixels of the canvas. */
SL_API sl_status sl_scene_pick(const sl_scene *scene, sl_rect viewport, sl_vec2 point,
                               sl_scene_hit *hit, sl_error *error);

/** A triangle after transformation, culling and clipping: a convex polygon on the screen. */
typedef struct sl_scene_polygon {
    sl_node *node;          /**< Whose mesh it is from. */
    size_t face;            /**< Of that mesh. */
    bool back;              /**< It is the back of a two-sided face. */
    size_t corner_count;    /**< 3 or more. */
    const sl_vec3 *corners; /**< x and y in pixels, and depth. Valid during the call. */
} sl_scene_polygon;

/** Calls `visit` with all that falls within the viewport, hidden or not, until it returns false. */
SL_API sl_status sl_scene_feed_back(const sl_scene *scene, sl_rect viewport,
                                    bool (*visit)(void *data, const sl_scene_polygon *polygon),
                                    void *data, sl_error *error);

SL_END_DECLS

#endif
