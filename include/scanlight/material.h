/** @file
 * Materials, lights and fog: what every renderer shades with. Plain values, safe on any thread.
 *
 * A point shows
 *
 *     emission + base (ambient Ia + sum diffuse I N.L) + sum specular I s ^ shininess
 *
 * where `base` is the material's color, times the vertex color, combined with the texture; I is a
 * light's color and intensity after attenuation; and s is N.H or R.V.
 */
#ifndef SCANLIGHT_MATERIAL_H
#define SCANLIGHT_MATERIAL_H

#include <scanlight/texture.h>

SL_BEGIN_DECLS

/** The most lights that shine at once, ambient ones not counted. */
#define SL_MAX_LIGHTS 32

/** Where the lighting is worked out. */
typedef enum sl_shading {
    SL_SHADING_DEFAULT, /**< What the renderer is told; else Phong. */
    SL_SHADING_FLAT,    /**< Once for each face, at its middle. */
    SL_SHADING_GOURAUD, /**< At each vertex, with colors interpolated between. */
    SL_SHADING_PHONG,   /**< At each pixel, with normals interpolated. */
    SL_SHADING_UNLIT,   /**< Nowhere: the base color and the emission show as they are. */
} sl_shading;

/** What a highlight is measured by. */
typedef enum sl_highlight {
    SL_HIGHLIGHT_HALFWAY,    /**< Blinn: the normal, and the vector between light and eye. */
    SL_HIGHLIGHT_REFLECTION, /**< Phong: the mirrored light, and the vector to the eye. */
} sl_highlight;

/** How a texel t changes the color c beneath it. */
typedef enum sl_combine {
    SL_COMBINE_MODULATE, /**< c t, alpha too. */
    SL_COMBINE_REPLACE,  /**< t, alpha too. */
    SL_COMBINE_DECAL,    /**< t laid over c, by the texel's alpha. */
    SL_COMBINE_BLEND,    /**< (1 - k) c + k t, where k is `texture_blend`. */
    SL_COMBINE_ADD,      /**< c + t, stopping at white. */
    SL_COMBINE_AND,      /**< The bits that are set in both. */
} sl_combine;

/** What a surface is made of. All zero is matte white. */
typedef struct sl_material {
    size_t struct_size;       /**< Set by SL_MATERIAL(). */
    sl_color color;           /**< Its alpha is the opacity. Default: white. */
    sl_shading shading;       /**< The ray tracers light every pixel, but obey flat and unlit. */
    double diffuse;           /**< Default: 1; negative for none. */
    double ambient;           /**< Default: `diffuse`; negative for none. */
    double specular;          /**< The strength of highlights, usually up to 1. */
    sl_color specular_color;  /**< Of highlights and reflections. Default: white. */
    sl_highlight highlight;   /**< Which model. */
    double shininess;         /**< The larger, the smaller the highlight. Default: 32. */
    sl_color emission;        /**< Shows without any light. */
    double emission_strength; /**< Multiplies `emission`. Default: 1. */
    bool two_sided;           /**< Backs are drawn too, and lit as fronts. */
    bool casts_no_shadow;     /**< Light passes as if it were not there. */

    const sl_texture *texture; /**< A picture or a solid pattern. */
    sl_combine combine;        /**< How it changes the color. */
    double texture_blend;      /**< For SL_COMBINE_BLEND. Default: 0.5. */
    sl_vec2 texture_repeat;    /**< Multiplies u and v, for `bump` too. Default: 1 each. */
    double alpha_cutoff;       /**< Makes holes where alpha is less, and the rest opaque. */
    const sl_texture *bump;    /**< Tilts normals as if white were raised by `bump_height`. */
    double bump_height;        /**< In world units. Default: 0.01. */

    /** The share, up to 1, that is mirrored. Without rays it mirrors an environment, if any. */
    double reflection;
    const sl_texture *environment; /**< What it mirrors. Default: the scene's. */
    /** The share, up to 1, that passes through. Without rays it is not bent. */
    double transmission;
    double refractive_index;    /**< Of the inside. Default: 1.5. */
    double roughness;           /**< Up to 1; blurs traced reflection and transmission. */
    sl_color absorption;        /**< What is left of white inside. Default: all. */
    double absorption_distance; /**< After how far. Default: 1. */
    /** How far light goes inside for each face, without rays. Default: half that distance. */
    double thickness;

    /** On an indexed canvas, brightness picks one of `ramp_count` entries from `ramp_first`. */
    int ramp_first, ramp_count;
} sl_material;

/** Initializes an sl_material. */
#define SL_MATERIAL(...) SL_OPTIONS(sl_material, __VA_ARGS__)

/** The kinds of light. */
typedef enum sl_light_kind {
    SL_LIGHT_DIRECTIONAL, /**< From far away, as the sun. */
    SL_LIGHT_POINT,       /**< From a position, all around. */
    SL_LIGHT_SPOT,        /**< From a position, along a direction. */
    SL_LIGHT_AMBIENT,     /**< From everywhere. */
} sl_light_kind;

/** A source of light. All zero is white light that shines down -z. */
typedef struct sl_light {
    size_t struct_size; /**< Set by SL_LIGHT(). */
    sl_light_kind kind; /**< Which of the fields below count. */
    sl_color color;     /**< Default: white. */
    double intensity;   /**< Multiplies the color. Default: 1. */
    sl_vec3 position;   /**< Of a point or spot. */
    sl_vec3 direction;  /**< The way that the light travels. Default: -z. */
    /** At distance d it is divided by `[0] + [1] d + [2] d d`, where that is more than 1. */
    double attenuation[3];
    double spot_angle;    /**< From the axis to the edge of the cone. Default: a right angle. */
    double spot_exponent; /**< Dims by this power of the cosine from the axis. */
    /** Softens traced shadows: of the lamp, or for a directional light of its disk in radians. */
    double radius;
    bool follows_camera;  /**< Position and direction are in eye space. */
    bool casts_no_shadow; /**< Shines through everything. */
} sl_light;

/** Initializes an sl_light. */
#define SL_LIGHT(...) SL_OPTIONS(sl_light, __VA_ARGS__)

/** How much of its own color a point keeps at distance d in front of the eye. */
typedef enum sl_fog_kind {
    SL_FOG_NONE,                /**< All. */
    SL_FOG_LINEAR,              /**< All up to `start`, falling to none at `end`. */
    SL_FOG_EXPONENTIAL,         /**< exp(-density d). */
    SL_FOG_EXPONENTIAL_SQUARED, /**< exp(-(density d) ^ 2). */
    SL_FOG_DEPTH_CUE,           /**< `start_scale` up to `start`, then to `end_scale` at `end`. */
    SL_FOG_SLICE,               /**< `start_scale` between `start` and `end`, and all elsewhere. */
} sl_fog_kind;

/** Fog, or another cue to depth. */
typedef struct sl_fog {
    sl_fog_kind kind;              /**< Which of the fields below count. */
    sl_color color;                /**< What makes up the rest. */
    double start, end;             /**< Distances. */
    double start_scale, end_scale; /**< From 0 to 1. */
    double density;                /**< Per unit of distance. */
} sl_fog;

/**
 * The red, green and blue, with 1 as full and no upper limit, that the formula above gives a point
 * seen from `eye`, in encoded values and without textures.
 */
SL_API sl_status sl_material_shade(const sl_material *material, const sl_light *lights,
                                   size_t light_count, sl_vec3 position, sl_vec3 normal,
                                   sl_vec3 eye, sl_vec3 *rgb, sl_error *error);

SL_END_DECLS

#endif
