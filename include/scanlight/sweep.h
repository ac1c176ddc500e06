/** @file
 * Solids made by moving a flat profile through space. Safe on any thread.
 *
 * A sweep that runs into itself gives a solid that crosses itself. Its union with an empty solid
 * removes the overlap.
 */
#ifndef SCANLIGHT_SWEEP_H
#define SCANLIGHT_SWEEP_H

#include <scanlight/curve.h>
#include <scanlight/solid.h>

SL_BEGIN_DECLS

/** The most points of a profile times steps of its sweep. */
#define SL_MAX_SWEEP_POINTS (1 << 21)

/** Options of the sweeps. Each uses those that name it, or that name none. */
typedef struct sl_sweep_options {
    size_t struct_size; /**< Set by SL_SWEEP_OPTIONS(). */
    /** How many of the profile's points each contour takes; a contour in another is a hole. */
    const size_t *contour_sizes;
    size_t contour_count; /**< The length of `contour_sizes`. Default: one contour. */
    /** Steps of the sweep. Default: 32 a turn of revolution or twist; 8 a piece of a curve. */
    int segments;
    double taper; /**< Not revolved: the part of its size that the profile loses; 1 is a point. */
    double twist; /**< Not revolved: how far the profile turns on the way. */
    double angle; /**< Revolved: how far, up to a full turn, which is the default. */
    bool closed;  /**< Along a path or curve: goes on from the end to the start, with no caps. */
} sl_sweep_options;

/** Initializes an sl_sweep_options. */
#define SL_SWEEP_OPTIONS(...) SL_OPTIONS(sl_sweep_options, __VA_ARGS__)

/** Raises a profile from y = 0 to `height`. It is seen from above: (x, y) lies at (x, 0, -y). */
SL_API sl_solid *sl_solid_create_extruded(sl_context *context, const sl_vec2 *profile, size_t count,
                                          double height, const sl_sweep_options *options,
                                          sl_error *error);

/** Turns a profile about the y axis, from +x toward -z. No x of it is negative. */
SL_API sl_solid *sl_solid_create_revolved(sl_context *context, const sl_vec2 *profile, size_t count,
                                          const sl_sweep_options *options, sl_error *error);

/**
 * Carries a profile along straight lines with mitered joints, turning it as little as it can. It
 * starts as an extrusion does, tipped by the smallest turn from +y to the first line.
 */
SL_API sl_solid *sl_solid_create_along_path(sl_context *context, const sl_vec2 *profile,
                                            size_t count, const sl_vec3 *path, size_t path_count,
                                            const sl_sweep_options *options, sl_error *error);

/** The same along a curve, in even steps of its parameter. */
SL_API sl_solid *sl_solid_create_along_curve(sl_context *context, const sl_vec2 *profile,
                                             size_t count, const sl_curve *curve,
                                             const sl_sweep_options *options, sl_error *error);

/** The most teeth of a gear. */
#define SL_MAX_GEAR_TEETH 1000

/** Options of sl_solid_create_gear(). */
typedef struct sl_gear_options {
    size_t struct_size;    /**< Set by SL_GEAR_OPTIONS(). */
    int teeth;             /**< 6 or more. Default: 20. */
    double tooth_module;   /**< Pitch diameter over teeth; equal in gears that mesh. Default: 1. */
    double thickness;      /**< Default: 5 modules. */
    double pressure_angle; /**< From 10 to 30 degrees, in radians. Default: 20 degrees. */
    double helix_angle;    /**< Up to 60 degrees either way. Default: straight teeth. */
    double bore_radius;    /**< Of a hole in the middle. Default: none. */
} sl_gear_options;

/** Initializes an sl_gear_options. */
#define SL_GEAR_OPTIONS(...) SL_OPTIONS(sl_gear_options, __VA_ARGS__)

/** An involute gear on the y axis, from y = 0 up, with a tooth toward +x. */
SL_API sl_solid *sl_solid_create_gear(sl_context *context, const sl_gear_options *options,
                                      sl_error *error);

SL_END_DECLS

#endif
