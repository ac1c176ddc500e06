#include "pipeline/math/coordinates.h"

static sl_status check(double value, const char *what, size_t index, sl_error *error) {
    if (sl_coordinate_is_valid(value))
        return SL_OK;
    if (!isfinite(value))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%s %zu is not finite; check for a division by zero", what, index);
    return sl_error_set(error, SL_ERROR_LIMIT, "%s %zu is beyond 1e100; use larger units", what,
                        index);
}

sl_status sl_check_numbers(const double *values, size_t count, const char *what, sl_error *error) {
    sl_status status = SL_OK;
    for (size_t i = 0; i < count && status == SL_OK; i++)
        status = check(values[i], what, i, error);
    return status;
}

static sl_status check_point(sl_vec3 point, const char *what, size_t index, sl_error *error) {
    double suspect = !sl_coordinate_is_valid(point.x)   ? point.x
                     : !sl_coordinate_is_valid(point.y) ? point.y
                                                        : point.z;
    return check(suspect, what, index, error);
}

sl_status sl_check_points2(const sl_vec2 *points, size_t count, const char *what, sl_error *error) {
    sl_status status = SL_OK;
    for (size_t i = 0; i < count && status == SL_OK; i++)
        status = check_point(sl_vec3_make(points[i].x, points[i].y, 0), what, i, error);
    return status;
}

sl_status sl_check_points3(const sl_vec3 *points, size_t count, const char *what, sl_error *error) {
    sl_status status = SL_OK;
    for (size_t i = 0; i < count && status == SL_OK; i++)
        status = check_point(points[i], what, i, error);
    return status;
}

sl_status sl_check_window(sl_box2 window, sl_error *error) {
    sl_status status =
        sl_check_points2((sl_vec2[]){window.min, window.max}, 2, "window corner", error);
    if (status == SL_OK && !(window.min.x < window.max.x && window.min.y < window.max.y))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the window from (%g, %g) to (%g, %g) is empty; its min must be below "
                            "its max in both x and y",
                            window.min.x, window.min.y, window.max.x, window.max.y);
    return status;
}
