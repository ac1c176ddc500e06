/* Fog and depth cueing: a point's color gives way to another with its distance from the eye. */
#include "base/numeric.h"
#include "pipeline/scene/shading/shading.h"

sl_status sl_fog_check(const sl_fog *fog, sl_error *error) {
    bool ranged =
        fog->kind == SL_FOG_LINEAR || fog->kind == SL_FOG_DEPTH_CUE || fog->kind == SL_FOG_SLICE;
    if ((unsigned)fog->kind > SL_FOG_SLICE || !isfinite(fog->end - fog->start + fog->density) ||
        (ranged && fog->start >= fog->end) || fog->density < 0 ||
        !(fog->start_scale >= 0 && fog->start_scale <= 1) ||
        !(fog->end_scale >= 0 && fog->end_scale <= 1))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the fog makes no sense; give a known kind, a start before its end, "
                            "scales from 0 to 1, and a density of 0 or more");
    return SL_OK;
}

double sl_fog_share(const sl_fog *fog, double depth) {
    double along = (depth - fog->start) / (fog->end - fog->start);
    double thickness = fog->density * fmax(depth, 0);
    switch (fog->kind) {
    case SL_FOG_NONE:
        break;
    case SL_FOG_LINEAR:
        return 1 - SL_CLAMP(along, 0, 1);
    case SL_FOG_EXPONENTIAL:
        return exp(-thickness);
    case SL_FOG_EXPONENTIAL_SQUARED:
        return exp(-thickness * thickness);
    case SL_FOG_DEPTH_CUE:
        return fog->start_scale + SL_CLAMP(along, 0, 1) * (fog->end_scale - fog->start_scale);
    case SL_FOG_SLICE:
        return along >= 0 && along <= 1 ? fog->start_scale : 1;
    }
    return 1;
}

sl_vec3 sl_fog_apply(const sl_lighting *lighting, sl_vec3 color, double depth) {
    if (!lighting->fog.kind)
        return color;
    sl_vec3 clamped = {fmin(color.x, 1), fmin(color.y, 1), fmin(color.z, 1)};
    return sl_vec3_lerp(sl_rgb_of(sl_working_color(lighting->fog.color, lighting->linear)), clamped,
                        sl_fog_share(&lighting->fog, depth));
}
