/* The shapes of the filters. */
#include <scanlight/filter.h>

#include <math.h>

#include "base/numeric.h"

static const struct {
    char name[12];
    double radius;
} filters[] = {
    [SL_FILTER_DEFAULT] = {"auto", 1.5},          [SL_FILTER_NEAREST] = {"nearest", 0.5},
    [SL_FILTER_BILINEAR] = {"bilinear", 1},       [SL_FILTER_BOX] = {"box", 0.5},
    [SL_FILTER_TRIANGLE] = {"triangle", 1},       [SL_FILTER_GAUSSIAN] = {"gaussian", 1.5},
    [SL_FILTER_B_SPLINE] = {"b-spline", 2},       [SL_FILTER_MITCHELL] = {"mitchell", 2},
    [SL_FILTER_CATMULL_ROM] = {"catmull-rom", 2}, [SL_FILTER_LANCZOS] = {"lanczos", 3},
};

const char *sl_filter_name(sl_filter filter) {
    return (size_t)filter < SL_COUNT(filters) ? filters[filter].name : NULL;
}

double sl_filter_radius(sl_filter filter) {
    return (size_t)filter < SL_COUNT(filters) ? filters[filter].radius : 0;
}

/* Mitchell and Netravali's family: `blur` and `ringing` are their B and C. */
static double cubic(double x, double blur, double ringing) {
    if (x < 1)
        return (((12 - 9 * blur - 6 * ringing) * x + 12 * blur + 6 * ringing - 18) * x * x + 6 -
                2 * blur) /
               6;
    return (2 - x) * (2 - x) * ((blur + 6 * ringing) * (2 - x) - 6 * ringing) / 6;
}

static double sinc(double x) {
    return x == 0 ? 1 : sin(M_PI * x) / (M_PI * x);
}

double sl_filter_weight(sl_filter filter, double distance) {
    double x = fabs(distance);
    if (!(x <= sl_filter_radius(filter)))
        return 0;
    switch (filter) {
    case SL_FILTER_NEAREST:
    case SL_FILTER_BOX:
        return x < 0.5 ? 1 : 0.5;
    case SL_FILTER_BILINEAR:
    case SL_FILTER_TRIANGLE:
        return 1 - x;
    case SL_FILTER_B_SPLINE:
        return cubic(x, 1, 0);
    case SL_FILTER_MITCHELL:
        return cubic(x, 1.0 / 3, 1.0 / 3);
    case SL_FILTER_CATMULL_ROM:
        return cubic(x, 0, 0.5);
    case SL_FILTER_LANCZOS:
        return sinc(x) * sinc(x / 3);
    default:
        return sqrt(2 / M_PI) * exp(-2 * x * x);
    }
}
