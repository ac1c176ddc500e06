/*
 * Path tracing solves the rendering equation by chance. At each surface a path takes the light that
 * comes straight from the lamps, and then goes on in just one of the ways that light could have
 * come, with its weight divided by the chance of that way. A faint path is ended at random and the
 * survivors count for more (Russian roulette), so that the average stays right.
 */
#include "pipeline/rays/light/tracing.h"

/* Paths that weigh less than this face the roulette, from the second bounce on. */
static const double roulette_weight = 0.5;

/* A point of the disk, lifted onto the hemisphere, is as likely as its cosine: Lambert's law. */
static sl_vec3 scatter(const sl_spot *spot, sl_sampler *sampler) {
    sl_vec2 disk = sl_sampler_disk(sampler);
    sl_vec3 normal = spot->point.normal, across[2];
    sl_vec3_tangents(normal, across);
    sl_vec3 direction = sl_vec3_scale(normal, sqrt(fmax(1 - sl_vec2_dot(disk, disk), 0)));
    direction = sl_vec3_step(sl_vec3_step(direction, across[0], disk.x), across[1], disk.y);
    return sl_vec3_dot(direction, spot->at.normal) < 0 ? sl_ray_reflect(direction, spot->at.normal)
                                                       : direction;
}

/* Replaces `branch` with one of the ways on. False if the path ends here. */
static bool go_on(const sl_spot *spot, const sl_fork *fork, sl_sampler *sampler,
                  sl_branch *branch) {
    double total = sl_vec3_largest(fork->matte);
    for (int i = 0; i < fork->count; i++)
        total += sl_vec3_largest(fork->branches[i].weight);
    if (!(total > 0))
        return false;
    if (branch->bounces > 0)
        total = fmax(total, roulette_weight);
    double lot = sl_sampler_square(sampler).x * total;
    for (int i = 0; i <= fork->count; i++) {
        sl_vec3 weight = i < fork->count ? fork->branches[i].weight : fork->matte;
        double size = sl_vec3_largest(weight);
        if ((lot -= size) >= 0)
            continue;
        if (i < fork->count) {
            *branch = fork->branches[i];
        } else {
            sl_branch before = *branch;
            sl_branch_turn(&before, spot, scatter(spot, sampler), SL_RAY_SCATTERED, branch);
        }
        branch->weight = sl_vec3_scale(weight, total / size);
        return true;
    }
    return false;
}

sl_vec4 sl_trace_path(const sl_tracing *tracing, const sl_ray *ray, sl_hit hit,
                      sl_sampler *sampler) {
    sl_branch branch = sl_branch_from_eye(tracing, ray);
    sl_radiance sum = {{0, 0, 0}, 0};
    for (;;) {
        if (hit.object == SL_NO_OBJECT) {
            sl_branch_escape(tracing, &branch, &sum);
            break;
        }
        sl_spot spot;
        sl_fork fork;
        sl_spot_find(tracing, &branch.ray, &hit, branch.history == SL_RAY_STRAIGHT, &spot);
        sl_branch_land(tracing, &branch, &spot, sampler, &sum, &fork);
        if (!go_on(&spot, &fork, sampler, &branch))
            break;
        sl_branch_follow(tracing, &branch, &hit);
    }
    return sl_vec4_make(sum.color.x, sum.color.y, sum.color.z, 1 - sum.clear);
}
