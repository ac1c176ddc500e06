/* Checks of the arguments that many models share. Each sets `error` and gives false if it fails. */
#ifndef SL_MODEL_CHECK_H
#define SL_MODEL_CHECK_H

#include <scanlight/implicit.h>
#include <scanlight/shapes.h>

static inline bool sl_is_model_point(sl_vec3 point) {
    return fabs(point.x) <= SL_MAX_MODEL_COORDINATE && fabs(point.y) <= SL_MAX_MODEL_COORDINATE &&
           fabs(point.z) <= SL_MAX_MODEL_COORDINATE;
}

bool sl_check_length(double length, const char *name, sl_error *error);
bool sl_check_points(const sl_vec3 *points, size_t count, const char *name, sl_error *error);
bool sl_check_box(sl_box3 box, sl_error *error);
bool sl_quadric_check(const sl_quadric *quadric, sl_error *error);

/* Too small is SL_ERROR_ARGUMENT, and too large SL_ERROR_LIMIT. */
bool sl_check_count(int64_t count, int least, int most, const char *name, sl_error *error);

/* Also replaces 0 with the default. */
bool sl_check_segments(int *segments, sl_error *error);

/* The map is affine, finite and does not flatten space. */
bool sl_check_placement(sl_mat4 map, sl_error *error);

#endif
