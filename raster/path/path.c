/* Storing paths. */
#include "raster/path/path.h"

#include "base/error.h"

sl_path *sl_path_create(sl_context *context, sl_error *error) {
    sl_path *path = SL_NEW(context, sl_path);
    if (path)
        path->context = context;
    else
        sl_error_no_memory(error);
    return path;
}

void sl_path_destroy(sl_path *path) {
    if (!path)
        return;
    SL_ARRAY_FINISH(path->context, &path->verbs);
    SL_ARRAY_FINISH(path->context, &path->points);
    sl_context_free(path->context, path);
}

void sl_path_clear(sl_path *path) {
    path->verbs.count = path->points.count = path->contour = 0;
    path->open = false;
    path->status = SL_OK;
}

sl_status sl_path_status(const sl_path *path, sl_error *error) {
    if (path->status == SL_ERROR_MEMORY)
        return sl_error_no_memory(error);
    return path->status == SL_OK ? SL_OK : sl_error_set(error, path->status, "%s", path->problem);
}

void sl_path_fail(sl_path *path, sl_status status, const char *problem) {
    if (path->status != SL_OK)
        return;
    path->status = status;
    path->problem = problem;
}

void sl_path_fail_no_memory(sl_path *path) {
    sl_path_fail(path, SL_ERROR_MEMORY, NULL);
}

static bool make_room(sl_path *path, size_t points) {
    if (path->points.count + points > SL_MAX_PATH_POINTS)
        sl_path_fail(path, SL_ERROR_LIMIT,
                     "a path would have more than 4194304 points; split it into several");
    else if (!SL_ARRAY_RESERVE(path->context, &path->points, path->points.count + points) ||
             !SL_ARRAY_RESERVE(path->context, &path->verbs, path->verbs.count + 1))
        sl_path_fail_no_memory(path);
    return path->status == SL_OK;
}

SL_ALWAYS_INLINE bool append(sl_path *path, sl_path_verb verb, const sl_vec2 *points) {
    size_t count = (size_t)sl_path_verb_points(verb), used = path->points.count;
    for (size_t i = 0; i < count; i++)
        if (!sl_vec2_is_finite(points[i]))
            sl_path_fail(path, SL_ERROR_ARGUMENT,
                         "a point of a path is NaN or infinite; use finite, smaller numbers");
    bool fits = used + count <= SL_MIN(path->points.capacity, SL_MAX_PATH_POINTS) &&
                path->verbs.count < path->verbs.capacity;
    if (path->status != SL_OK || (!fits && !make_room(path, count)))
        return false;
    for (size_t i = 0; i < count; i++)
        path->points.items[used + i] = points[i];
    path->points.count = used + count;
    path->verbs.items[path->verbs.count++] = (uint8_t)verb;
    return true;
}

sl_vec2 sl_path_current_point(const sl_path *path) {
    if (!path->points.count)
        return (sl_vec2){0};
    return path->points.items[path->open ? path->points.count - 1 : path->contour];
}

void sl_path_move_to(sl_path *path, double x, double y) {
    if (!append(path, SL_PATH_MOVE, &(sl_vec2){x, y}))
        return;
    path->contour = path->points.count - 1;
    path->open = true;
}

SL_ALWAYS_INLINE void extend(sl_path *path, sl_path_verb verb, const sl_vec2 *points) {
    if (!path->open) {
        bool empty = !path->points.count;
        sl_vec2 start = empty ? points[0] : sl_path_current_point(path);
        sl_path_move_to(path, start.x, start.y);
        if (empty && verb == SL_PATH_LINE)
            return;
    }
    append(path, verb, points);
}

void sl_path_line_to(sl_path *path, double x, double y) {
    extend(path, SL_PATH_LINE, &(sl_vec2){x, y});
}

void sl_path_quad_to(sl_path *path, double x1, double y1, double x, double y) {
    extend(path, SL_PATH_QUAD, (sl_vec2[]){{x1, y1}, {x, y}});
}

void sl_path_cubic_to(sl_path *path, double x1, double y1, double x2, double y2, double x,
                      double y) {
    extend(path, SL_PATH_CUBIC, (sl_vec2[]){{x1, y1}, {x2, y2}, {x, y}});
}

void sl_path_close(sl_path *path) {
    if (path->open && append(path, SL_PATH_CLOSE, NULL))
        path->open = false;
}

void sl_path_add_path(sl_path *path, const sl_path *other, sl_affine transform) {
    if (other->status != SL_OK)
        sl_path_fail(path, other->status, other->problem);
    /* By index, because `other` may grow and move meanwhile. */
    for (size_t i = 0, next = 0, count = other->verbs.count; i < count; i++) {
        sl_path_verb verb = other->verbs.items[i];
        sl_vec2 points[3] = {{0}};
        for (int j = 0; j < sl_path_verb_points(verb); j++)
            points[j] = sl_affine_apply(transform, other->points.items[next++]);
        if (verb == SL_PATH_MOVE)
            sl_path_move_to(path, points->x, points->y);
        else if (verb == SL_PATH_CLOSE)
            sl_path_close(path);
        else
            append(path, verb, points);
    }
}

const uint8_t *sl_path_verbs(const sl_path *path, size_t *count) {
    *count = path->verbs.count;
    return path->verbs.items;
}

const sl_vec2 *sl_path_points(const sl_path *path, size_t *count) {
    *count = path->points.count;
    return path->points.items;
}
