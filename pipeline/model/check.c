#include "pipeline/model/check.h"

enum {
    DEFAULT_SEGMENTS = 32
};

bool sl_check_length(double length, const char *name, sl_error *error) {
    if (length > 0 && length <= SL_MAX_MODEL_COORDINATE)
        return true;
    sl_error_set(error, SL_ERROR_ARGUMENT, "the %s is %g; give one above 0 and at most %g", name,
                 length, SL_MAX_MODEL_COORDINATE);
    return false;
}

bool sl_check_points(const sl_vec3 *points, size_t count, const char *name, sl_error *error) {
    if (!points && count > 0) {
        sl_error_set(error, SL_ERROR_ARGUMENT, "there is no array for %s 0; pass one", name);
        return false;
    }
    for (size_t i = 0; i < count; i++)
        if (!sl_is_model_point(points[i])) {
            sl_error_set(error, SL_ERROR_ARGUMENT,
                         "%s %zu is (%g, %g, %g); give finite coordinates of at most %g", name, i,
                         points[i].x, points[i].y, points[i].z, SL_MAX_MODEL_COORDINATE);
            return false;
        }
    return true;
}

bool sl_check_box(sl_box3 box, sl_error *error) {
    if (sl_is_model_point(box.min) && sl_is_model_point(box.max) && box.min.x < box.max.x &&
        box.min.y < box.max.y && box.min.z < box.max.z)
        return true;
    sl_error_set(error, SL_ERROR_ARGUMENT,
                 "the bounds are (%g, %g, %g) to (%g, %g, %g); give a finite box with some volume",
                 box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z);
    return false;
}

bool sl_check_count(int64_t count, int least, int most, const char *name, sl_error *error) {
    if (count >= least && count <= most)
        return true;
    sl_error_set(error, count < least ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                 "the %s is %lld; give %d to %d", name, (long long)count, least, most);
    return false;
}

bool sl_check_segments(int *segments, sl_error *error) {
    if (*segments == 0)
        *segments = DEFAULT_SEGMENTS;
    return sl_check_count(*segments, 3, SL_MAX_DIVISIONS, "number of segments", error);
}

bool sl_check_placement(sl_mat4 map, sl_error *error) {
    if (!sl_mat4_is_finite(map) || !sl_mat4_is_affine(map)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the transform is not affine; give finite entries and a last row of 0 0 0 1");
        return false;
    }
    sl_mat4 inverse;
    return sl_mat4_invert(map, &inverse, error) == SL_OK;
}
