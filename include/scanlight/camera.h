/** @file
 * Cameras: one description for every planar projection. Plain values, safe on any thread.
 */
#ifndef SCANLIGHT_CAMERA_H
#define SCANLIGHT_CAMERA_H

#include <scanlight/projection.h>
#include <scanlight/quaternion.h>

SL_BEGIN_DECLS

/** Where a scene is seen from. All zero is a perspective from the origin down -z. */
typedef struct sl_camera {
    size_t struct_size;       /**< Set by SL_CAMERA(). */
    sl_projection projection; /**< Perspective or parallel. */
    sl_vec3 eye;              /**< Where it stands. */
    sl_vec3 target;           /**< What it faces. If that is `eye`: one unit down -z from there. */
    sl_vec3 up;               /**< Must not be along the line of sight. Default: +y. */
    /**
     * Vertical. Default: 45 degrees. A parallel camera shows as much as a perspective one does at
     * the distance of the target.
     */
    double field_of_view;
    double height; /**< How much shows at the target, in place of `field_of_view`. */
    double aspect; /**< Width over height. Default: that of the viewport. */
    /** The clipping planes, from the eye. By default each is fitted around what there is to see. */
    double near_distance, far_distance;
    /** Moves the picture's middle off the target, in half pictures; verticals stay vertical. */
    sl_vec2 shift;
    /** Of a parallel camera: how far right and up a point moves for each unit behind the target. */
    sl_vec2 oblique;
    double aperture;       /**< The radius of the lens, for depth of field. Default: a pinhole. */
    double focus_distance; /**< What is sharp, and level with a stereo screen. Default: target. */
} sl_camera;

/** Initializes an sl_camera. */
#define SL_CAMERA(...) SL_OPTIONS(sl_camera, __VA_ARGS__)

/**
 * The matrices from world to eye space and from there to clip space, for a viewport of that
 * `aspect`. Default clipping planes are fitted around `bounds`, which may be empty.
 */
SL_API sl_status sl_camera_matrices(const sl_camera *camera, double aspect, sl_box3 bounds,
                                    sl_mat4 *view, sl_mat4 *projection, sl_error *error);

/** Aims at the middle of `bounds` without turning, from where all of it shows at that `aspect`. */
SL_API void sl_camera_frame(sl_camera *camera, sl_box3 bounds, double aspect);

/** Makes it a parallel camera that sees its target from a standard direction. */
SL_API void sl_camera_set_standard_view(sl_camera *camera, sl_standard_view view);

/** Stands it at a pose, facing the pose's -z, with the target as far away as before. */
SL_API void sl_camera_set_pose(sl_camera *camera, sl_pose pose);

/** Where it stands and how it is turned; no turn if `up` is along the line of sight. */
SL_API sl_pose sl_camera_pose(const sl_camera *camera);

/** Makes it show what `spec` does. The lens is kept. */
SL_API sl_status sl_camera_set_view_spec(sl_camera *camera, const sl_view_spec *spec,
                                         sl_error *error);

/** Swings it about the target: `yaw` about `up`, and `pitch` toward it, stopping short of it. */
SL_API void sl_camera_orbit(sl_camera *camera, double yaw, double pitch);

/** Slides it and its target right and up, by fractions of the picture's height. */
SL_API void sl_camera_pan(sl_camera *camera, double right, double up);

/** Moves toward the target until that looks `factor` times as large. */
SL_API void sl_camera_zoom(sl_camera *camera, double factor);

SL_END_DECLS

#endif
