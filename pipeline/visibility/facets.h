/*
 * Facets: the triangles of a scene after culling, clipping and projection. Each is a convex polygon
 * on the screen, over which depth is linear, so that visibility becomes a problem in the plane.
 */
#ifndef SL_PIPELINE_VISIBILITY_FACETS_H
#define SL_PIPELINE_VISIBILITY_FACETS_H

#include "pipeline/model/box_tree.h"
#include "pipeline/scene/view.h"
#include "pipeline/view3d/clip/clip.h"

/* In pixels: far above the rounding of a double, and far below anything that shows. */
#define SL_HAIR 1e-7

/* Corners that are nearer than this, in pixels, are one. */
#define SL_SAME_CORNER 1e-10

enum {
    SL_FACET_CORNERS = 3 + 6 /* Each side of the view volume adds at most one. */
};

typedef struct sl_facet {
    uint32_t instance, triangle;
    uint32_t first, count; /* Its corners, in pixels. They turn so that their area is positive. */
    sl_box3 box;           /* In pixels and depth. */
    sl_vec3 plane;         /* See sl_facet_depth(). */
    float thickness;       /* How far, in the world, rounding to floats may have moved its plane. */
    float steepness;       /* How much depth a unit of thickness is, at w = 1. */
    bool back;             /* Its back is seen. */
    bool hides;            /* Nothing shows through it; or, for a light, it casts a shadow. */
} sl_facet;

/* Start one as all zero. It keeps its memory from one build to the next. */
typedef struct sl_facets {
    const sl_scene_view *view;
    sl_mat4 to_clip;
    sl_rect viewport;
    sl_vec2 inverse_w; /* 1 / w is `x * depth + y`. */
    /* Those that hide come first, in the order of the scene. Of two in one plane the first shows.
     */
    SL_ARRAY(sl_facet) list;
    SL_ARRAY(sl_vec2) corners;
    sl_box_tree index; /* Of their boxes, after sl_facets_index(). An id is a place in `list`. */
    size_t index_room;
} sl_facets;

/* What the camera sees. Faces seen edge on are left out, and so are backs unless they are drawn. */
bool sl_facets_build(sl_facets *facets, const sl_scene_view *view);

/* Fronts and backs alike, through any projection: what a light sees. */
bool sl_facets_build_from_light(sl_facets *facets, const sl_scene_view *view, sl_mat4 to_clip,
                                sl_rect viewport);

/* As the two above, false when memory runs out. */
bool sl_facets_index(sl_facets *facets);

void sl_facets_finish(sl_facets *facets, sl_context *context);

/* The place of a triangle among the facets that the camera sees, or -1. */
int sl_facets_find(const sl_facets *facets, uint32_t instance, uint32_t triangle);

/* Whether an instance with a mesh is opaque and has no cut-out holes. */
bool sl_instance_hides(const sl_instance *instance);

/* Clips and projects any triangle of the world. Returns how many corners are left: 0, or 3 up. */
size_t sl_facets_project(const sl_facets *facets, const sl_vec3 triangle[3],
                         sl_vec3 corners[SL_FACET_CORNERS], bool *clockwise);

static inline const sl_instance *sl_facet_instance(const sl_facets *facets, const sl_facet *facet) {
    return &facets->view->instances.items[facet->instance];
}

static inline double sl_facet_depth(const sl_facet *facet, sl_vec2 at) {
    return facet->plane.x * at.x + facet->plane.y * at.y + facet->plane.z;
}

/* How far apart two facets may be, near that depth, and still be taken to lie in one plane. */
static inline double sl_facets_slack(const sl_facets *facets, const sl_facet *a, const sl_facet *b,
                                     double depth) {
    return (a->thickness + b->thickness) * SL_MIN(a->steepness, b->steepness) *
               fabs(facets->inverse_w.x * depth + facets->inverse_w.y) +
           1e-14;
}

/* At a point of the screen, -1 if the plane of `a` is nearer than that of `b`, 1 if farther. */
static inline int sl_facets_compare(const sl_facets *facets, const sl_facet *a, const sl_facet *b,
                                    sl_vec2 at) {
    double depth = sl_facet_depth(a, at), gap = depth - sl_facet_depth(b, at);
    double slack = sl_facets_slack(facets, a, b, depth);
    return (gap > slack) - (gap < -slack);
}

/* A facet's whole triangle, to find where on it a line of sight falls. */
typedef struct sl_facet_triangle {
    sl_vec3 world[3];
    sl_vec3 screen[3]; /* x w, y w and w. */
} sl_facet_triangle;

sl_facet_triangle sl_facet_triangle_of(const sl_facets *facets, const sl_facet *facet);

/* The weights of the second and third corners, as sl_view_shade() takes them. */
static inline sl_vec2 sl_facet_weights(const sl_facet_triangle *triangle, sl_vec2 at) {
    sl_vec2 to[3];
    for (int i = 0; i < 3; i++) {
        sl_vec3 corner = triangle->screen[i];
        to[i] = sl_vec2_make(corner.x - at.x * corner.z, corner.y - at.y * corner.z);
    }
    sl_vec2 u = sl_vec2_sub(to[1], to[0]), v = sl_vec2_sub(to[2], to[0]);
    return sl_vec2_scale(sl_vec2_make(sl_vec2_cross(v, to[0]), sl_vec2_cross(to[0], u)),
                         1 / sl_vec2_cross(u, v));
}

/* The point of the world that is seen there. */
sl_vec3 sl_facet_position(const sl_facet_triangle *triangle, sl_vec2 at);

/* The `thickness` of a triangle of an instance, from its corners in the world. */
double sl_triangle_thickness(const sl_instance *instance, const sl_vec3 corners[3]);

#endif
