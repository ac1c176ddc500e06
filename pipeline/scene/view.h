/* A scene as renderers see it: a flat list of instances in world space, from one camera. */
#ifndef SL_PIPELINE_SCENE_VIEW_H
#define SL_PIPELINE_SCENE_VIEW_H

#include "base/memory.h"
#include "pipeline/scene/mesh/mesh.h"
#include "pipeline/scene/scene.h"
#include "pipeline/scene/shading/shading.h"

/* A visible node with a mesh, a shape or both. It may be outside the view volume. */
typedef struct sl_instance {
    sl_node *node;
    const sl_mesh *mesh;   /* Or NULL. */
    const sl_shape *shape; /* Or NULL. */
    sl_mat4 world, normal_matrix;
    bool mirrored; /* Its fronts are clockwise in world space. */
    bool moving;   /* sl_node_world_at() gives its place at other times. */
    sl_box3 bounds;
    sl_ready_material material;
} sl_instance;

/* Start one as `{.context = context}`. It keeps its memory from one build to the next. */
typedef struct sl_scene_view {
    sl_context *context;
    const sl_scene *scene;
    SL_ARRAY(sl_instance) instances;
    sl_box3 bounds;
    sl_lighting lighting;
    sl_color background;
    const sl_texture *environment; /* Or NULL. */
    bool show_environment;
    /* Differs whenever anything in the scene or its meshes does, the camera aside. */
    uint64_t revision;

    sl_rect viewport;
    sl_camera camera;           /* Resolved, with its aspect. */
    sl_mat4 to_eye, projection; /* As in projection.h. */
    sl_mat4 to_clip, from_clip; /* Between the world and clip space. */
    sl_vec4 center;             /* The eye, or with w = 0 the unit direction toward it. */
} sl_scene_view;

typedef struct sl_view_request {
    const sl_scene *scene;
    const sl_camera *camera; /* NULL for the scene's. */
    sl_rect viewport;        /* Not empty. */
    sl_shading shading;      /* For materials that name none. */
    double time;             /* From 0 to 1 of the exposure. */
    bool linear;             /* Uses linear light whatever the scene says. */
} sl_view_request;

sl_status sl_scene_view_build(sl_scene_view *view, const sl_view_request *request, sl_error *error);
void sl_scene_view_finish(sl_scene_view *view);

/* The unit vector from a point of the world toward the viewer. */
sl_vec3 sl_view_to_eye(const sl_scene_view *view, sl_vec3 position);

/* How far a point of the world is in front of the eye, as fog measures it. */
double sl_view_depth(const sl_scene_view *view, sl_vec3 position);

/* Where the line of sight through a point of the canvas meets the near and far planes. */
void sl_view_ray(const sl_scene_view *view, sl_vec2 pixel, sl_vec3 *on_near, sl_vec3 *on_far);

/* The corners of a triangle in world space, in the order of the mesh. */
void sl_instance_corners(const sl_instance *instance, size_t triangle, sl_vec3 corners[3]);

/* Whether the viewer sees the front of a triangle with those corners. */
bool sl_instance_faces_viewer(const sl_scene_view *view, const sl_instance *instance,
                              const sl_vec3 corners[3]);

/*
 * Describes the point of a triangle that has weights `at.x` and `at.y` on its second and third
 * corners, as seen from `to_eye`. The footprint is left zero.
 */
void sl_instance_point(const sl_instance *instance, size_t triangle, sl_vec2 at, sl_vec3 to_eye,
                       bool linear, sl_surface_point *point);

/* Sets the footprint of a point that the camera sees directly, from its steps. */
void sl_view_set_footprint(const sl_scene_view *view, sl_surface_point *point);

/*
 * The color that the z-buffer gives that point of a triangle, with flat and Gouraud shading,
 * textures, environment and fog. `shadows` is as for sl_illuminate().
 */
sl_vec4 sl_view_shade(const sl_scene_view *view, const sl_instance *instance, size_t triangle,
                      sl_vec2 at, const sl_vec3 *shadows);

#endif
