/** @file
 * Heights over a grid: fractal terrain, and plots of a function of two variables with hidden lines
 * removed. Columns run along x and rows along z, and the height is y.
 *
 * A call that fails changes nothing. Several threads may read a field that none changes; a horizon
 * serves one thread at a time.
 */
#ifndef SCANLIGHT_HEIGHT_FIELD_H
#define SCANLIGHT_HEIGHT_FIELD_H

#include <scanlight/mesh.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_height_field sl_height_field;

/** The most columns, and the most rows. */
#define SL_MAX_HEIGHT_FIELD_SIZE 4097

/** Makes a level field of at least 2 by 2 points over `area`, whose y stands for z. */
SL_API sl_height_field *sl_height_field_create(sl_context *context, int columns, int rows,
                                               sl_box2 area, sl_error *error);

/** Frees the field. */
SL_API void sl_height_field_destroy(sl_height_field *field);

/** A point of the grid. Numbers beyond it are clamped. */
SL_API sl_vec3 sl_height_field_point(const sl_height_field *field, int column, int row);

/** Sets one height, which must be finite. */
SL_API sl_status sl_height_field_set(sl_height_field *field, int column, int row, double height,
                                     sl_error *error);

/** The height at any place, blended from the four points around it, or from the nearest edge. */
SL_API double sl_height_field_height(const sl_height_field *field, double x, double z);

/** A height as a function of place. */
typedef double sl_height_function(void *data, double x, double z);

/** Sets every height from a function. The error names a place where it is not finite. */
SL_API sl_status sl_height_field_sample(sl_height_field *field, sl_height_function *function,
                                        void *data, sl_error *error);

/** Which points a new one is placed between. */
typedef enum sl_midpoint_method {
    SL_MIDPOINT_DIAMOND_SQUARE, /**< The four around it, which leaves fewer creases. */
    SL_MIDPOINT_TRIANGLES,      /**< The two ends of an edge of a triangle. */
} sl_midpoint_method;

/** Options of sl_height_field_displace_midpoints(). */
typedef struct sl_midpoint_options {
    size_t struct_size;        /**< Set by SL_MIDPOINT_OPTIONS(). */
    sl_midpoint_method method; /**< Default: diamond-square. */
    uint64_t seed;             /**< The same seed gives the same land on every machine. */
    double steepness;          /**< Random numbers run from minus this to this. Default: 0.5. */
    double smoothing; /**< From -1 to 1: each finer level is scaled by 2 to minus this power. */
    bool wrap;        /**< Makes opposite edges equal, from the first corner, so that it tiles. */
    double (*random)(void *data); /**< Replaces the seeded numbers, and `steepness`. */
    void *random_data;            /**< Passed to `random`. */
} sl_midpoint_options;

/** Initializes an sl_midpoint_options. */
#define SL_MIDPOINT_OPTIONS(...) SL_OPTIONS(sl_midpoint_options, __VA_ARGS__)

/**
 * Keeps the corners, and fills in ever finer midpoints. Each is raised by a random number times its
 * level distance to the points that it is between. The field must have 2^n + 1 points each way.
 */
SL_API sl_status sl_height_field_displace_midpoints(sl_height_field *field,
                                                    const sl_midpoint_options *options,
                                                    sl_error *error);

/** The most disks in one call of sl_height_field_raise_disks(). */
#define SL_MAX_TERRAIN_DISKS 100000

/** Adds `rise` to the heights in each of `count` disks at random places, of radii up to `radius`.
 */
SL_API sl_status sl_height_field_raise_disks(sl_height_field *field, int count, double radius,
                                             double rise, uint64_t seed, sl_error *error);

/** Makes a mesh that faces up, with a vertex for each point, row by row, and smooth normals. */
SL_API sl_mesh *sl_mesh_create_from_height_field(const sl_height_field *field, sl_error *error);

/** The memory of the floating horizon method, kept from one plot to the next. */
typedef struct sl_horizon sl_horizon;

/** Makes a horizon. */
SL_API sl_horizon *sl_horizon_create(sl_context *context, sl_error *error);

/** Frees the horizon. */
SL_API void sl_horizon_destroy(sl_horizon *horizon);

/** Which lines of the grid a plot has. */
typedef enum sl_horizon_lines {
    SL_HORIZON_CROSS_HATCHED, /**< Both kinds. */
    SL_HORIZON_ROWS,          /**< Those along x. */
    SL_HORIZON_COLUMNS,       /**< Those along z. */
} sl_horizon_lines;

/** Receives a visible line in space. `underside`: it shows below the surface in front of it. */
typedef void sl_horizon_visitor(void *data, sl_vec3 from, sl_vec3 to, bool underside);

/**
 * Visits the parts of the grid's lines that can be seen from `eye`: a point anywhere with w = 1 or,
 * for a parallel projection, the direction toward the viewer with w = 0. They are exact at any
 * scale.
 */
SL_API sl_status sl_horizon_plot(sl_horizon *horizon, const sl_height_field *field, sl_vec4 eye,
                                 sl_horizon_lines lines, sl_horizon_visitor *visit, void *data,
                                 sl_error *error);

SL_END_DECLS

#endif
