/*
 * Shading one point of a surface, in doubles. Every renderer but the z-buffer calls these, and the
 * z-buffer's vector kernels are tested against them.
 *
 * Colors here are in the working space: encoded values or linear light, as the scene says, with 1
 * as full, no upper limit, and straight alpha in w.
 */
#ifndef SL_PIPELINE_SCENE_SHADING_H
#define SL_PIPELINE_SCENE_SHADING_H

#include <scanlight/material.h>

/* Each checks what a user gave, and copies it into a full struct. Defaults stay zero. */
sl_status sl_material_read(sl_material *material, const sl_material *given, sl_error *error);
sl_status sl_light_read(sl_light *light, const sl_light *given, sl_error *error);
sl_status sl_fog_check(const sl_fog *fog, sl_error *error);

/* An element of a user's array, whose structs have the size that the user was compiled with. */
static inline const sl_light *sl_light_at(const sl_light *lights, size_t index) {
    return (const sl_light *)(const void *)((const char *)lights + index * lights->struct_size);
}

/* Take and give up a hold on each of a material's textures. */
void sl_material_hold(const sl_material *material);
void sl_material_release(const sl_material *material);

sl_vec4 sl_working_color(sl_color color, bool linear);

/* Clamps, encodes and premultiplies, to 0xAARRGGBB. */
uint32_t sl_working_to_pixel(sl_vec4 color, bool linear);

static inline sl_vec3 sl_rgb_of(sl_vec4 color) {
    return sl_vec3_make(color.x, color.y, color.z);
}

static inline sl_vec3 sl_rgb_multiply(sl_vec3 a, sl_vec3 b) {
    return sl_vec3_make(a.x * b.x, a.y * b.y, a.z * b.z);
}

typedef struct sl_ready_material {
    sl_material fields; /* With every default filled in, and "none" as 0. */
    sl_vec4 color;
    sl_vec3 specular;   /* Color times strength. */
    sl_vec3 emission;   /* Color times strength. */
    sl_vec3 mirror;     /* What multiplies a reflection: `specular_color`. */
    sl_vec3 absorbance; /* After distance d inside, exp(-absorbance d) is left. */
    sl_vec3 sheet_tint; /* What is left after `thickness`. */
    bool see_through;   /* It needs blending, even if its vertex colors are opaque. */
} sl_ready_material;

/* `shading` and `environment` stand in where the material has none. */
void sl_material_prepare(sl_ready_material *ready, const sl_material *material, bool linear,
                         sl_shading shading, const sl_texture *environment);

typedef struct sl_ready_light {
    sl_light_kind kind;          /* Never ambient. */
    sl_vec3 color;               /* Times intensity. */
    sl_vec3 position, direction; /* The direction has length 1. */
    double attenuation[3], spot_cosine, spot_exponent, radius;
    bool casts_shadow;
} sl_ready_light;

typedef struct sl_lighting {
    bool linear;
    sl_vec3 ambient;
    sl_fog fog;
    int count;
    sl_ready_light lights[SL_MAX_LIGHTS];
} sl_lighting;

/* Adds a light that `to_world` places. SL_ERROR_LIMIT if there is no room. */
sl_status sl_lighting_add(sl_lighting *lighting, const sl_light *light, sl_mat4 to_world,
                          sl_error *error);

/* The light that reaches a point if nothing is in the way. `distance` may be infinite. */
sl_vec3 sl_light_arriving(const sl_ready_light *light, sl_vec3 position, sl_vec3 *to_light,
                          double *distance);

/* The share of its own color that a point keeps, at that distance in front of the eye. */
double sl_fog_share(const sl_fog *fog, double depth);
sl_vec3 sl_fog_apply(const sl_lighting *lighting, sl_vec3 color, double depth);

/* What a panorama or cube shows in a direction. */
sl_vec3 sl_environment_color(const sl_texture *environment, sl_vec3 direction, bool linear);

/* A point to shade, in world space. */
typedef struct sl_surface_point {
    sl_vec3 position;
    sl_vec3 normal; /* Of length 1, on the side that is seen. */
    sl_vec3 to_eye; /* Of length 1. */
    sl_vec4 color;  /* Of the vertices; all 1 if they have none. */
    sl_vec3 local;  /* The position in the mesh's own space, for solid textures. */
    sl_vec2 uv;
    sl_vec2 footprint[2]; /* How uv changes over a pixel, across and down; zero for the sharpest. */
    /* For bumps: any two steps along the surface, and how `local` and `uv` change over them. */
    sl_vec3 steps[2], local_steps[2];
    sl_vec2 uv_steps[2];
} sl_surface_point;

/* The material's color, times the vertex color, combined with the texture. */
sl_vec4 sl_shade_base(const sl_ready_material *material, const sl_surface_point *point,
                      bool linear);

/* The normal after bump mapping. */
sl_vec3 sl_shade_normal(const sl_ready_material *material, const sl_surface_point *point);

/* The light at a point: it shows `base * diffuse + added`. */
typedef struct sl_illumination {
    sl_vec3 diffuse, added;
} sl_illumination;

/*
 * Phong's model with the point's normal as it is. `shadows`, unless NULL, holds for each light the
 * share of its red, green and blue that arrives.
 */
sl_illumination sl_illuminate(const sl_lighting *lighting, const sl_ready_material *material,
                              const sl_surface_point *point, const sl_vec3 *shadows);

/* Texture, bumps and lights together: what a ray tracer adds reflection and refraction to. */
sl_vec4 sl_shade_direct(const sl_lighting *lighting, const sl_ready_material *material,
                        const sl_surface_point *point, const sl_vec3 *shadows);

/*
 * The rest, for renderers that follow no more rays: the mirrored environment, fog at `depth`, and
 * an alpha that counts transmission and the cutoff.
 */
sl_vec4 sl_shade_finish(const sl_lighting *lighting, const sl_ready_material *material,
                        const sl_surface_point *point, sl_vec4 direct, double depth);

#endif
