/** @file
 * Planar projections and viewing matrices. Plain values, safe on any thread.
 *
 * In *eye space* the viewer is at the origin and looks down -z, with y up. A projection matrix
 * takes that to *clip space*, where what shows has -w <= x <= w, -w <= y <= w and 0 <= z <= w, and
 * z / w is the depth: 0 at the near plane and 1 at the far one.
 */
#ifndef SCANLIGHT_PROJECTION_H
#define SCANLIGHT_PROJECTION_H

#include <scanlight/linear.h>
#include <scanlight/transform3d.h>

SL_BEGIN_DECLS

/** The two families of projection. */
typedef enum sl_projection {
    SL_PROJECTION_PERSPECTIVE, /**< The projectors meet at the eye. */
    SL_PROJECTION_PARALLEL,    /**< They do not meet: orthographic or oblique. */
} sl_projection;

/** The standard directions of a technical drawing. */
typedef enum sl_standard_view {
    SL_VIEW_FRONT,     /**< From +z. */
    SL_VIEW_BACK,      /**< From -z. */
    SL_VIEW_TOP,       /**< From +y, with -z up. */
    SL_VIEW_BOTTOM,    /**< From -y, with +z up. */
    SL_VIEW_RIGHT,     /**< From +x. */
    SL_VIEW_LEFT,      /**< From -x. */
    SL_VIEW_ISOMETRIC, /**< All three axes are shortened alike. */
    SL_VIEW_DIMETRIC,  /**< z is half as long as x and y. */
    SL_VIEW_TRIMETRIC, /**< x, y and z stand as 9 : 10 : 6. */
    SL_VIEW_CAVALIER,  /**< The front in true shape, and depth at full length and 45 degrees. */
    SL_VIEW_CABINET,   /**< The same with depth at half length. */
} sl_standard_view;

/** The map after which dropping z gives that view. */
SL_API sl_mat4 sl_mat4_standard_view(sl_standard_view view);

/**
 * The turn after which dropping z leaves the three axes with lengths in the ratio of `lengths`,
 * and y upright. SL_ERROR_GEOMETRY if one's square is more than the other two's together.
 */
SL_API sl_status sl_mat4_axonometric(sl_vec3 lengths, sl_mat4 *turn, sl_error *error);

/** The shear after which dropping z draws the unit +z vector with `length`, at `angle` from +x. */
SL_API sl_mat4 sl_mat4_oblique(double length, double angle);

/**
 * Flattens space onto `plane`, along lines through `center`: an eye or a lamp, or with w = 0 a
 * direction toward one. Points beyond the center, seen from the plane, get a negative w.
 * SL_ERROR_GEOMETRY if the center lies in the plane.
 */
SL_API sl_status sl_mat4_project_onto(sl_plane plane, sl_vec4 center, sl_mat4 *projection,
                                      sl_error *error);

/** Where lines along `direction` meet in the picture. False if they stay parallel. */
SL_API bool sl_mat4_vanishing_point(sl_mat4 projection, sl_vec3 direction, sl_vec3 *point);

/** How many of the axes have a vanishing point: 1 for a one-point perspective, and so on. */
SL_API int sl_mat4_vanishing_point_count(sl_mat4 projection);

/** The image of a plane, with its front still in front. SL_ERROR_GEOMETRY if `map` is singular. */
SL_API sl_status sl_mat4_apply_plane(sl_mat4 map, sl_plane plane, sl_plane *image, sl_error *error);

/** From world to eye space. SL_ERROR_GEOMETRY if `up` is along the line of sight. */
SL_API sl_status sl_mat4_look_at(sl_vec3 eye, sl_vec3 target, sl_vec3 up, sl_mat4 *view,
                                 sl_error *error);

/** Perspective through `window` on the near plane. 0 < near < far; far may be infinite. */
SL_API sl_status sl_mat4_frustum(sl_box2 window, double near_distance, double far_distance,
                                 sl_mat4 *projection, sl_error *error);

/** A centered frustum from its vertical angle, and its width over its height. */
SL_API sl_status sl_mat4_perspective(double field_of_view, double aspect, double near_distance,
                                     double far_distance, sl_mat4 *projection, sl_error *error);

/** Parallel projection along -z of what lies within `window`. Distances may be negative. */
SL_API sl_status sl_mat4_orthographic(sl_box2 window, double near_distance, double far_distance,
                                      sl_mat4 *projection, sl_error *error);

/** The pixel position and depth of a point. False if it is at or behind the eye. */
SL_API bool sl_mat4_project(sl_mat4 to_clip, sl_rect viewport, sl_vec3 point, sl_vec3 *pixel);

/** The point that has a pixel position and depth. SL_ERROR_GEOMETRY if there is none. */
SL_API sl_status sl_mat4_unproject(sl_mat4 to_clip, sl_rect viewport, sl_vec3 pixel, sl_vec3 *point,
                                   sl_error *error);

/** A view as the classic standards give it: a plane, a window on it, and a center. */
typedef struct sl_view_spec {
    size_t struct_size;       /**< Set by SL_VIEW_SPEC(). */
    sl_projection projection; /**< Perspective or parallel. */
    sl_vec3 reference;        /**< The origin of the view plane. */
    sl_vec3 normal;           /**< Of the plane, pointing away from the viewer. Default: -z. */
    sl_vec3 up;               /**< Its projection into the plane is the window's y. Default: +y. */
    /** The eye. In a parallel view, projectors run from here toward the window's middle. */
    sl_vec3 center;
    sl_box2 window;     /**< On the plane, measured from `reference`. */
    double front, back; /**< The clipping planes, measured from the view plane along `normal`. */
} sl_view_spec;

/** Initializes an sl_view_spec. */
#define SL_VIEW_SPEC(...) SL_OPTIONS(sl_view_spec, __VA_ARGS__)

/** From the world to the left-handed frame of the window's x, its y, and `normal`. */
SL_API sl_status sl_view_spec_frame(const sl_view_spec *spec, sl_mat4 *to_frame, sl_error *error);

/**
 * From the world to the canonical volume. A parallel view becomes the unit cube. A perspective
 * becomes the pyramid |x| <= z, |y| <= z, `*front` <= z <= 1.
 */
SL_API sl_status sl_view_spec_normalize(const sl_view_spec *spec, sl_mat4 *to_volume, double *front,
                                        sl_error *error);

/** The projective map from the canonical pyramid with that front to the unit cube. */
SL_API sl_mat4 sl_mat4_pyramid_to_cube(double front);

SL_END_DECLS

#endif
