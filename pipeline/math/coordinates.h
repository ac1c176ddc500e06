/* The range of coordinates in which 2D geometry and curves can multiply without overflow. */
#ifndef SL_PIPELINE_MATH_COORDINATES_H
#define SL_PIPELINE_MATH_COORDINATES_H

#include <scanlight/polygon.h>

static inline bool sl_coordinate_is_valid(double value) {
    return fabs(value) <= SL_MAX_COORDINATE;
}

static inline bool sl_vec2_equal(sl_vec2 a, sl_vec2 b) {
    return a.x == b.x && a.y == b.y;
}

/* Left to right, then bottom to top: the order of a sweep. */
static inline bool sl_vec2_precedes(sl_vec2 a, sl_vec2 b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* These say what is wrong with the first value that is out of range. `what` names one of them. */
sl_status sl_check_numbers(const double *values, size_t count, const char *what, sl_error *error);
sl_status sl_check_points2(const sl_vec2 *points, size_t count, const char *what, sl_error *error);
sl_status sl_check_points3(const sl_vec3 *points, size_t count, const char *what, sl_error *error);

/* The same for a window, which must also have an area. */
sl_status sl_check_window(sl_box2 window, sl_error *error);

#endif
