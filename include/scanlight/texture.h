/** @file
 * Textures: pictures, solid patterns and surroundings, and ways to lay them on a mesh.
 *
 * A texture never changes, so any thread may use it. Scenes and pipelines keep the textures that
 * they use alive, so the caller may destroy its own at once.
 */
#ifndef SCANLIGHT_TEXTURE_H
#define SCANLIGHT_TEXTURE_H

#include <scanlight/mesh.h>
#include <scanlight/surface.h>

SL_BEGIN_DECLS

/** A color for every (u, v), every point of an object, or every direction. */
typedef struct sl_texture sl_texture;

/** How texels are combined into a pixel. */
typedef enum sl_texture_filter {
    SL_TEXTURE_FILTER_DEFAULT,    /**< Trilinear. */
    SL_TEXTURE_FILTER_NEAREST,    /**< One texel. */
    SL_TEXTURE_FILTER_BILINEAR,   /**< Four; sparkles when the texture is seen small. */
    SL_TEXTURE_FILTER_MIPMAP,     /**< Four, of the reduced copy that fits best. */
    SL_TEXTURE_FILTER_TRILINEAR,  /**< A mix of the two copies that fit best. */
    SL_TEXTURE_FILTER_ELLIPTICAL, /**< All under the pixel: sharp at a slant, and slow. */
} sl_texture_filter;

/** What lies beyond 0 and 1. */
typedef enum sl_wrap {
    SL_WRAP_REPEAT, /**< The same again. */
    SL_WRAP_CLAMP,  /**< The texels at the edge. */
    SL_WRAP_MIRROR, /**< The same again, every other copy mirrored. */
} sl_wrap;

/** What shape a picture is laid on. */
typedef enum sl_mapping {
    SL_MAPPING_PLANAR,      /**< u = x and v = y. */
    SL_MAPPING_CYLINDRICAL, /**< u is the turn about y, from +z toward +x; v = y. */
    SL_MAPPING_SPHERICAL,   /**< u as on a cylinder; v is 0 at the south pole and 1 at the north. */
    SL_MAPPING_PROJECTED,   /**< As a slide: u and v run over clip space's x and y. */
} sl_mapping;

/** Options of sl_texture_create(). */
typedef struct sl_texture_options {
    size_t struct_size;       /**< Set by SL_TEXTURE_OPTIONS(). */
    sl_texture_filter filter; /**< The last three take a third more memory. */
    sl_wrap wrap_u, wrap_v;   /**< Across and up. */
} sl_texture_options;

/** Initializes an sl_texture_options. */
#define SL_TEXTURE_OPTIONS(...) SL_OPTIONS(sl_texture_options, __VA_ARGS__)

/** Makes a texture from a copy of a picture of any size. (0, 0) is its bottom left corner. */
SL_API sl_texture *sl_texture_create(sl_context *context, const sl_surface *image,
                                     const sl_texture_options *options, sl_error *error);

/**
 * Makes surroundings from a panorama. SL_MAPPING_SPHERICAL reaches from pole to pole, and
 * SL_MAPPING_CYLINDRICAL to 45 degrees above and below the horizon. Its middle is seen down -z.
 */
SL_API sl_texture *sl_texture_create_panorama(sl_context *context, const sl_surface *image,
                                              sl_mapping mapping, sl_error *error);

/**
 * Makes surroundings from the views toward +x, -x, +y, -y, +z and -z, each 90 degrees wide, as
 * cameras inside the cube see them. Up is +y, but +z for the view to +y and -z for that to -y.
 */
SL_API sl_texture *sl_texture_create_cube(sl_context *context, const sl_surface *const faces[6],
                                          sl_error *error);

/** A pattern that fills space. */
typedef enum sl_solid_pattern {
    SL_SOLID_CHECKER, /**< Cubes. */
    SL_SOLID_WOOD,    /**< Rings about the y axis. */
    SL_SOLID_MARBLE,  /**< Veins across the x axis. */
    SL_SOLID_NOISE,   /**< Clouds; also good as bumps. */
} sl_solid_pattern;

/**
 * A pattern of the user's own: writes `count` colors for the points whose coordinates are in `x`,
 * `y` and `z`. It is called from several threads at once.
 */
typedef void sl_solid_function(void *data, int count, const float *x, const float *y,
                               const float *z, sl_color *colors);

/** Options of sl_texture_create_solid(). */
typedef struct sl_solid_texture_options {
    size_t struct_size;          /**< Set by SL_SOLID_TEXTURE_OPTIONS(). */
    sl_solid_pattern pattern;    /**< Which one. */
    sl_color light, dark;        /**< Its two colors. Default: ones that suit it. */
    double size;                 /**< Of a cube, ring or vein, in the mesh's units. Default: 1. */
    double turbulence;           /**< Of wood and marble. Default: 1; negative for none. */
    sl_solid_function *function; /**< In place of `pattern`; gets coordinates divided by `size`. */
    void *data;                  /**< Passed to `function`. */
} sl_solid_texture_options;

/** Initializes an sl_solid_texture_options. */
#define SL_SOLID_TEXTURE_OPTIONS(...) SL_OPTIONS(sl_solid_texture_options, __VA_ARGS__)

/** Makes a texture that objects are carved from. It needs no texture coordinates. */
SL_API sl_texture *sl_texture_create_solid(sl_context *context,
                                           const sl_solid_texture_options *options,
                                           sl_error *error);

/** Gives up the caller's hold. The memory goes when nothing else uses the texture. */
SL_API void sl_texture_destroy(sl_texture *texture);

/** The color at (u, v, ignored) of a picture, a point of a solid, or a direction. */
SL_API sl_color sl_texture_sample(const sl_texture *texture, sl_vec3 where);

/**
 * The texture coordinates of a point. `placement` first takes it to the shape's own space, or for
 * SL_MAPPING_PROJECTED to clip space.
 */
SL_API sl_vec2 sl_mapping_apply(sl_mapping mapping, sl_mat4 placement, sl_vec3 point);

/**
 * The point with those coordinates on the plane z = 0, the cylinder or sphere of radius 1, or the
 * projector's near plane, with `placement` undone. SL_ERROR_GEOMETRY if that cannot be.
 */
SL_API sl_status sl_mapping_invert(sl_mapping mapping, sl_mat4 placement, sl_vec2 uv,
                                   sl_vec3 *point, sl_error *error);

/** Gives a mesh texture coordinates. Vertices on the seam and at the poles are split. */
SL_API sl_status sl_mesh_map_texture(sl_mesh *mesh, sl_mapping mapping, sl_mat4 placement,
                                     sl_error *error);

/**
 * Displacement mapping: moves each vertex along its normal, by `height` where the texture is white
 * and not at all where it is black, and makes new, smooth normals. Seams stay closed.
 */
SL_API sl_status sl_mesh_displace(sl_mesh *mesh, const sl_texture *texture, double height,
                                  sl_error *error);

SL_END_DECLS

#endif
