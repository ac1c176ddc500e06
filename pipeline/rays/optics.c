/* What a smooth surface does to a ray: the mirror law, Snell's law, and Fresnel's equations. */
#include "pipeline/rays/ray.h"

sl_vec3 sl_ray_reflect(sl_vec3 direction, sl_vec3 normal) {
    return sl_vec3_step(direction, normal, -2 * sl_vec3_dot(direction, normal));
}

/* The square of the cosine beyond the boundary; negative where Snell's law has no answer. */
static double squared_cosine_after(double cosine, double ratio) {
    return 1 - ratio * ratio * (1 - cosine * cosine);
}

bool sl_ray_refract(sl_vec3 direction, sl_vec3 normal, double before, double after,
                    sl_vec3 *refracted) {
    double ratio = before / after, cosine = sl_vec3_dot(direction, normal);
    double square = squared_cosine_after(cosine, ratio);
    if (!(square >= 0))
        return false;
    *refracted = sl_vec3_step(sl_vec3_scale(direction, ratio), normal,
                              copysign(sqrt(square), cosine) - ratio * cosine);
    return true;
}

double sl_fresnel_reflectance(double cosine, double before, double after) {
    double in = fmin(fabs(cosine), 1), square = squared_cosine_after(in, before / after);
    if (!(square > 0))
        return 1;
    double out = sqrt(square);
    double across = (before * in - after * out) / (before * in + after * out);
    double along = (after * in - before * out) / (after * in + before * out);
    return (across * across + along * along) / 2;
}
