/*
 * What becomes of a ray at a surface. Its weight is shared out: first to the gaps that opacity
 * leaves, then to transmission, which Fresnel's equations split into a bent and a mirrored part,
 * then to reflection, and the rest to the surface's own color. With no bounces left a surface looks
 * as it does in the z-buffer: glass does not bend, and a mirror shows only the environment.
 */
#include "pipeline/rays/light/tracing.h"

#include <string.h>

sl_branch sl_branch_from_eye(const sl_tracing *tracing, const sl_ray *ray) {
    const sl_scene_view *view = tracing->view;
    return (sl_branch){.ray = *ray,
                       .weight = {1, 1, 1},
                       .environment = view->show_environment ? view->environment : NULL};
}

void sl_branch_follow(const sl_tracing *tracing, const sl_branch *branch, sl_hit *hit) {
    sl_world_search(tracing->world, &branch->ray,
                    SL_EVERY_OBJECT | (branch->history == SL_RAY_STRAIGHT ? SL_SKIP_BACKS : 0),
                    hit);
}

static void add(sl_radiance *sum, sl_vec3 weight, sl_vec3 color) {
    sum->color = sl_vec3_add(sum->color, sl_rgb_multiply(weight, color));
}

void sl_branch_escape(const sl_tracing *tracing, const sl_branch *branch, sl_radiance *sum) {
    sl_vec3 weight = branch->weight;
    sl_vec4 background = tracing->background;
    if (branch->history == SL_RAY_SCATTERED)
        add(sum, weight, tracing->view->lighting.ambient);
    if (branch->environment) {
        add(sum, weight,
            sl_environment_color(branch->environment, branch->ray.direction,
                                 tracing->lighting.linear));
    } else if (branch->history != SL_RAY_SCATTERED) {
        add(sum, weight, sl_vec3_scale(sl_rgb_of(background), background.w));
        if (branch->history <= SL_RAY_BENT)
            sum->clear += (weight.x + weight.y + weight.z) / 3 * (1 - background.w);
    }
}

void sl_branch_turn(const sl_branch *branch, const sl_spot *spot, sl_vec3 direction,
                    sl_ray_history history, sl_branch *out) {
    double margin = copysign(spot->at.margin, sl_vec3_dot(direction, spot->at.normal));
    *out = *branch;
    out->ray = (sl_ray){sl_vec3_step(spot->at.position, spot->at.normal, margin), direction, 0,
                        INFINITY, branch->ray.time};
    out->history = SL_MAX(branch->history, history);
    if (history == SL_RAY_STRAIGHT) {
        out->ray.t_max = branch->ray.t_max - spot->at.t;
        out->layers++;
    } else {
        out->bounces++;
    }
    if (history >= SL_RAY_MIRRORED)
        out->environment = spot->material->fields.environment;
}

/* A smoothed or rough normal can send a ray to the wrong side of the true surface. */
static sl_vec3 keep_to_side(const sl_spot *spot, sl_vec3 direction, double side) {
    return sl_vec3_dot(direction, spot->at.normal) * side < 0
               ? sl_ray_reflect(direction, spot->at.normal)
               : direction;
}

/* NULL if its weight is nothing. */
static sl_branch *sprout(sl_fork *fork, const sl_branch *branch, const sl_spot *spot,
                         sl_vec3 direction, sl_ray_history history, sl_vec3 weight) {
    if (!(sl_vec3_largest(weight) > 0) ||
        (history == SL_RAY_STRAIGHT && branch->layers == SL_MOST_LAYERS))
        return NULL;
    sl_branch *out = &fork->branches[fork->count++];
    sl_branch_turn(branch, spot, direction, history, out);
    out->weight = weight;
    return out;
}

/* What a ray is in after it has gone into a solid, or out of one. */
static void cross_into(const sl_ready_material *media[SL_MOST_MEDIA], const sl_spot *spot) {
    if (!spot->at.back) {
        memmove(media + 1, media, (SL_MOST_MEDIA - 1) * sizeof *media);
        media[0] = spot->material;
        return;
    }
    /* A CSG shape may be entered through one material and left through another. */
    int left = 0;
    for (int i = SL_MOST_MEDIA - 1; i > 0; i--)
        left = media[i] == spot->material && media[0] != spot->material ? i : left;
    memmove(media + left, media + left + 1, (size_t)(SL_MOST_MEDIA - 1 - left) * sizeof *media);
    media[SL_MOST_MEDIA - 1] = NULL;
}

static double index_of(const sl_ready_material *medium) {
    return medium ? medium->fields.refractive_index : 1;
}

/* Sends on the light that glass lets in, and returns the share that it mirrors instead. */
static double transmit(const sl_branch *branch, const sl_spot *spot, sl_vec3 normal, sl_vec3 weight,
                       sl_fork *fork) {
    const sl_ready_material *material = spot->material, *media[SL_MOST_MEDIA];
    sl_vec3 direction = sl_vec3_scale(spot->point.to_eye, -1), bent;
    bool sheet = material->fields.two_sided, leaves = spot->at.back && !sheet;
    memcpy(media, branch->media, sizeof media);
    if (!sheet)
        cross_into(media, spot);
    double before = index_of(leaves && !branch->media[0] ? material : branch->media[0]);
    double after = index_of(leaves ? media[0] : material);
    double mirrored = sl_fresnel_reflectance(sl_vec3_dot(direction, normal), before, after);
    if (!sl_ray_refract(direction, normal, before, after, &bent))
        return 1;
    if (sheet) {
        /* It has no inside: a ray leaves as it came, but for the tilt of a rough facet. */
        bent = sl_ray_reflect(sl_ray_reflect(direction, normal), spot->point.normal);
        weight = sl_rgb_multiply(weight, material->sheet_tint);
    }
    sl_branch *out = sprout(fork, branch, spot, keep_to_side(spot, bent, -1), SL_RAY_BENT,
                            sl_vec3_scale(weight, 1 - mirrored));
    if (out)
        memcpy(out->media, media, sizeof media);
    return mirrored;
}

static void bounce(const sl_tracing *tracing, const sl_branch *branch, const sl_spot *spot,
                   sl_vec3 weight, sl_sampler *sampler, sl_fork *fork) {
    const sl_material *m = &spot->material->fields;
    sl_vec3 normal = sl_rough_normal(tracing, spot, sampler);
    double glint = m->transmission > 0
                       ? m->transmission * transmit(branch, spot, normal,
                                                    sl_vec3_scale(weight, m->transmission), fork)
                       : 0;
    sl_vec3 share = sl_vec3_step(sl_vec3_make(glint, glint, glint), spot->material->mirror,
                                 m->reflection * (1 - m->transmission));
    sl_vec3 mirrored = sl_ray_reflect(sl_vec3_scale(spot->point.to_eye, -1), normal);
    sprout(fork, branch, spot, keep_to_side(spot, mirrored, 1), SL_RAY_MIRRORED,
           sl_rgb_multiply(weight, share));
}

/* Beer's law: every stretch of a medium takes the same share of what light is left. */
static sl_vec3 after_absorption(const sl_branch *branch, const sl_spot *spot) {
    const sl_ready_material *medium = branch->media[0];
    if (!medium || sl_vec3_largest(medium->absorbance) == 0)
        return branch->weight;
    sl_vec3 depth =
        sl_vec3_scale(medium->absorbance, -spot->at.t * sl_vec3_length(branch->ray.direction));
    return sl_rgb_multiply(branch->weight, sl_vec3_make(exp(depth.x), exp(depth.y), exp(depth.z)));
}

static sl_vec3 at_most_white(sl_vec3 color) {
    return sl_vec3_make(fmin(color.x, 1), fmin(color.y, 1), fmin(color.z, 1));
}

void sl_branch_land(const sl_tracing *tracing, const sl_branch *branch, const sl_spot *spot,
                    sl_sampler *sampler, sl_radiance *sum, sl_fork *fork) {
    const sl_material *m = &spot->material->fields;
    const sl_lighting *lighting = &tracing->lighting;
    bool bounces = branch->bounces < tracing->bounces;
    bool mirrors = m->reflection > 0 && (bounces || m->environment);
    double solid = spot->opacity * (bounces ? 1 : 1 - m->transmission);
    sl_vec3 weight = after_absorption(branch, spot);
    fork->count = 0;
    fork->matte = sl_vec3_make(0, 0, 0);
    if (solid < 1)
        sprout(fork, branch, spot, branch->ray.direction, SL_RAY_STRAIGHT,
               sl_rgb_multiply(sl_vec3_scale(weight, 1 - solid),
                               bounces ? sl_vec3_make(1, 1, 1) : spot->material->sheet_tint));
    if (!(solid > 0))
        return;
    weight = sl_vec3_scale(weight, solid);

    bool foggy = lighting->fog.kind && branch->history == SL_RAY_STRAIGHT;
    if (foggy) {
        double depth = sl_view_depth(tracing->view, spot->at.position);
        add(sum, weight, sl_fog_apply(lighting, sl_vec3_make(0, 0, 0), depth));
        weight = sl_vec3_scale(weight, sl_fog_share(&lighting->fog, depth));
    }
    double own = (mirrors ? 1 - m->reflection : 1) * (bounces ? 1 - m->transmission : 1);
    sl_illumination light = own > 0 || m->specular > 0
                                ? sl_spot_illuminate(tracing, spot, branch->ray.time, sampler)
                                : (sl_illumination){.added = spot->material->emission};
    /* Highlights are the mirror images of lamps, which no ray can find, so they stay whole. */
    sl_vec3 color = sl_vec3_step(sl_vec3_scale(light.added, bounces ? 1 : own),
                                 sl_rgb_multiply(spot->base, light.diffuse), own);
    if (mirrors && !bounces) {
        sl_vec3 mirrored = sl_ray_reflect(branch->ray.direction, spot->point.normal);
        sl_vec3 seen = sl_environment_color(m->environment, mirrored, lighting->linear);
        color = sl_vec3_step(color, sl_rgb_multiply(seen, spot->material->mirror), m->reflection);
    }
    add(sum, weight, foggy || solid < 1 ? at_most_white(color) : color);
    if (!bounces)
        return;
    if (m->shading != SL_SHADING_UNLIT)
        fork->matte = sl_vec3_scale(sl_rgb_multiply(weight, spot->base), own * fmin(m->diffuse, 1));
    if (mirrors || m->transmission > 0)
        bounce(tracing, branch, spot, weight, sampler, fork);
}
