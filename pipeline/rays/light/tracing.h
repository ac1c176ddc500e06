/* What the two ray tracers share: a surface where a ray lands, its light, and the rays from it. */
#ifndef SL_PIPELINE_RAYS_TRACING_H
#define SL_PIPELINE_RAYS_TRACING_H

#include <scanlight/render.h>

#include "pipeline/rays/eye.h"
#include "pipeline/rays/light/sampler.h"
#include "pipeline/rays/world.h"

enum {
    SL_MOST_LAYERS = 64, /* See-through surfaces that a ray passes unbent. */
    SL_MOST_MEDIA = 4,   /* Clear solids within one another. */
    SL_MOST_BRANCHES = 3
};

/* All that stays the same over one picture. */
typedef struct sl_tracing {
    const sl_world *world;
    const sl_scene_view *view;
    sl_eye eye;
    sl_lighting lighting; /* A path tracer's has no ambient light, since it finds that itself. */
    sl_vec4 background;
    int bounces;
    bool shadows;
    bool distributes;   /* Lamps, rough surfaces, the lens and the exposure are sampled. */
    double sample_size; /* In pixels: what textures are filtered over. */
} sl_tracing;

/* The most that has happened to a ray since it left the eye. */
typedef enum sl_ray_history {
    SL_RAY_STRAIGHT,
    SL_RAY_BENT,
    SL_RAY_MIRRORED,
    SL_RAY_SCATTERED,
} sl_ray_history;

/* A ray, and how much of the light that comes back along it reaches the eye. */
typedef struct sl_branch {
    sl_ray ray;
    sl_vec3 weight;
    sl_ray_history history;
    int bounces, layers;
    const sl_texture *environment;                 /* What it sees if it hits nothing. */
    const sl_ready_material *media[SL_MOST_MEDIA]; /* What it is in, innermost first, or NULL. */
} sl_branch;

/* Where a ray has landed. */
typedef struct sl_spot {
    sl_ray_hit at;
    const sl_ready_material *material;
    sl_surface_point point; /* With the normal after bumps. */
    sl_vec3 base;
    double opacity;
    sl_vec3 lit_from; /* Where rays toward the lights start. */
} sl_spot;

/* `sighted` is for a ray straight from the camera, whose pixel has a known size on the surface. */
void sl_spot_find(const sl_tracing *tracing, const sl_ray *ray, const sl_hit *hit, bool sighted,
                  sl_spot *spot);

/* Phong's model, with a ray to each light. */
sl_illumination sl_spot_illuminate(const sl_tracing *tracing, const sl_spot *spot, double time,
                                   sl_sampler *sampler);

/* A sum of light, premultiplied, from which the share that shows the canvas is missing. */
typedef struct sl_radiance {
    sl_vec3 color;
    double clear;
} sl_radiance;

/* What is left to do at a spot. */
typedef struct sl_fork {
    sl_branch branches[SL_MOST_BRANCHES]; /* Through, off and into the surface, if they count. */
    int count;
    sl_vec3 matte; /* The weight of the light that the surface scatters evenly. */
} sl_fork;

sl_branch sl_branch_from_eye(const sl_tracing *tracing, const sl_ray *ray);

/* Finds what the branch hits. */
void sl_branch_follow(const sl_tracing *tracing, const sl_branch *branch, sl_hit *hit);

/* Adds what a branch that hits nothing sees. */
void sl_branch_escape(const sl_tracing *tracing, const sl_branch *branch, sl_radiance *sum);

/* Adds the light that comes straight from the spot, and finds the rays that go on from there. */
void sl_branch_land(const sl_tracing *tracing, const sl_branch *branch, const sl_spot *spot,
                    sl_sampler *sampler, sl_radiance *sum, sl_fork *fork);

/* Makes `out` a copy of `branch` that leaves the spot, on whichever side `direction` points to. */
void sl_branch_turn(const sl_branch *branch, const sl_spot *spot, sl_vec3 direction,
                    sl_ray_history history, sl_branch *out);

/* The premultiplied color along a ray from the eye, whose first hit is known. */
typedef sl_vec4 sl_integrator(const sl_tracing *tracing, const sl_ray *ray, sl_hit hit,
                              sl_sampler *sampler);
sl_integrator sl_trace_recursively, sl_trace_path;

/* Distributed ray tracing. Without `distributes` each gives the one sharp answer. */
sl_ray sl_ray_to_light(const sl_tracing *tracing, const sl_ready_light *light, sl_vec3 from,
                       sl_sampler *sampler);
sl_vec3 sl_rough_normal(const sl_tracing *tracing, const sl_spot *spot, sl_sampler *sampler);

#endif
