/*
 * Recursive ray tracing, after Whitted: a surface shows its own light, plus what its mirrored and
 * refracted rays see. The tree of rays is walked with a stack, each ray carrying its weight in the
 * pixel. One that weighs too little to show is dropped, which also bounds the size of the tree,
 * since the weights on one level sum to at most 1.
 */
#include "pipeline/rays/light/tracing.h"

static const double least_contribution = 1.0 / 1024;

enum {
    STACK_SIZE = 2 * SL_MAX_BOUNCES + SL_MOST_LAYERS + SL_MOST_BRANCHES
};

sl_vec4 sl_trace_recursively(const sl_tracing *tracing, const sl_ray *ray, sl_hit hit,
                             sl_sampler *sampler) {
    sl_branch stack[STACK_SIZE], branch = sl_branch_from_eye(tracing, ray);
    sl_radiance sum = {{0, 0, 0}, 0};
    for (int waiting = 0;;) {
        sl_spot spot;
        sl_fork fork;
        fork.count = 0;
        if (hit.object == SL_NO_OBJECT) {
            sl_branch_escape(tracing, &branch, &sum);
        } else {
            sl_spot_find(tracing, &branch.ray, &hit, branch.history == SL_RAY_STRAIGHT, &spot);
            sl_branch_land(tracing, &branch, &spot, sampler, &sum, &fork);
        }
        for (int i = 0; i < fork.count && waiting < STACK_SIZE; i++)
            if (sl_vec3_largest(fork.branches[i].weight) >= least_contribution)
                stack[waiting++] = fork.branches[i];
        if (waiting == 0)
            break;
        branch = stack[--waiting];
        sl_branch_follow(tracing, &branch, &hit);
    }
    /* What is brighter than white would make edges jagged, however many samples they get. */
    double alpha = 1 - sum.clear;
    return sl_vec4_make(SL_MIN(sum.color.x, alpha), SL_MIN(sum.color.y, alpha),
                        SL_MIN(sum.color.z, alpha), alpha);
}
