/* The frustum around a beam. Its extremes are at the beam's corners. */
#include "pipeline/rays/search/beam.h"

#include "pipeline/model/box_tree.h"
#include "pipeline/rays/search/index.h"

/* The least and the most of [0] + x [1] + y [2] over a beam. */
static void range_of(const float terms[3], float range[2]) {
    float x = terms[1] * SL_BEAM_SIDE, y = terms[2] * SL_BEAM_SIDE;
    float slack = SL_BOX_PADDING * (fabsf(terms[0]) + fabsf(x) + fabsf(y));
    range[0] = terms[0] + SL_MIN(x, 0) + SL_MIN(y, 0) - slack;
    range[1] = terms[0] + SL_MAX(x, 0) + SL_MAX(y, 0) + slack;
}

static void slope_range_of(const float heading[3], const float speed[3], float range[2]) {
    range[0] = INFINITY;
    range[1] = -INFINITY;
    for (int corner = 0; corner < 4; corner++) {
        float x = corner & 1 ? SL_BEAM_SIDE : 0, y = corner & 2 ? SL_BEAM_SIDE : 0;
        float slope = (heading[0] + x * heading[1] + y * heading[2]) /
                      (speed[0] + x * speed[1] + y * speed[2]);
        range[0] = SL_MIN(range[0], slope - 4 * SL_BOX_PADDING);
        range[1] = SL_MAX(range[1], slope + 4 * SL_BOX_PADDING);
    }
}

bool sl_frustum_init(sl_frustum *frustum, const sl_mat4 *map, const sl_ray_family *rays,
                     double t_max) {
    sl_vec3 origin[3], direction[3];
    for (int i = 0; i < 3; i++) {
        origin[i] =
            i ? sl_affine_direction(map, rays->origin[i]) : sl_affine_point(map, rays->origin[i]);
        direction[i] = sl_affine_direction(map, rays->direction[i]);
    }
    int along = frustum->axes[2] = sl_vec3_longest_axis(direction[0]);
    double lead = sl_vec3_component(direction[0], along), sign = copysign(1, lead);
    /* Rays from one point count depth from there; parallel ones from the middle of the index. */
    double base = rays->parallel ? 0 : sl_vec3_component(origin[0], along);
    frustum->pace = 1 / fabs(lead);
    frustum->sign = (float)sign;
    frustum->base = (float)base;
    for (int i = 0; i < 3; i++) {
        double start = (sl_vec3_component(origin[i], along) - (i ? 0 : base)) * sign;
        sl_vec3 place = sl_vec3_step(origin[i], direction[0], -start * frustum->pace);
        frustum->start[i] = (float)start;
        frustum->speed[i] = (float)(sl_vec3_component(direction[i], along) * sign * frustum->pace);
        for (int side = 0; side < 2; side++) {
            int axis = frustum->axes[side] = (along + 1 + side) % 3;
            frustum->place[side][i] = (float)sl_vec3_component(place, axis);
            frustum->heading[side][i] =
                (float)(sl_vec3_component(direction[i], axis) * frustum->pace);
        }
    }
    float speeds[2], starts[2];
    range_of(frustum->speed, speeds);
    range_of(frustum->start, starts);
    if (!(speeds[0] > 0.5f))
        return false;
    for (int side = 0; side < 2; side++) {
        range_of(frustum->place[side], frustum->place_range[side]);
        slope_range_of(frustum->heading[side], frustum->speed, frustum->slope_range[side]);
    }
    frustum->near = starts[0] + (float)(rays->t_min * fabs(lead)) * speeds[rays->t_min < 0];
    frustum->far = starts[1] + (float)(t_max * fabs(lead)) * speeds[t_max > 0];
    return true;
}
