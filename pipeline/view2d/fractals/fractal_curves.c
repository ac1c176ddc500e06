/*
 * Self-similar curves: replace a line by a small chain of lines, and each of those again. The
 * number of lines grows as a power of the order, which is therefore limited before any is made.
 */
#include <scanlight/fractal.h>

#include "pipeline/math/coordinates.h"

#define SIN_60 0.86602540378443864676

/* The chain that replaces the line from (0, 0) to (1, 0). */
typedef struct generator {
    int lines;
    sl_vec2 joints[3];
    bool mirrored[4]; /* Whether each line's own chain bulges the other way. */
} generator;

static const generator generators[] = {
    [SL_FRACTAL_C_CURVE] = {2, {{0.5, 0.5}}},
    [SL_FRACTAL_KOCH] = {4, {{1.0 / 3, 0}, {0.5, SIN_60 / 3}, {2.0 / 3, 0}}},
    [SL_FRACTAL_SIERPINSKI] = {3, {{0.25, SIN_60 / 2}, {0.75, SIN_60 / 2}}, {true, false, true}},
};

static sl_status check_order(int order, int growth, sl_error *error) {
    int highest = 0;
    for (int lines = growth; lines <= SL_MAX_FRACTAL_LINES; lines *= growth)
        highest++;
    if (order < 0 || order > highest)
        return sl_error_set(error, order < 0 ? SL_ERROR_ARGUMENT : SL_ERROR_LIMIT,
                            "the order of this fractal is %d; use one from 0 to %d", order,
                            highest);
    return SL_OK;
}

static void add_line(sl_path *path, const generator *rule, sl_vec2 from, sl_vec2 to, double side,
                     int order) {
    if (order == 0) {
        sl_path_line_to(path, to.x, to.y);
        return;
    }
    sl_vec2 along = sl_vec2_sub(to, from), start = from;
    sl_affine place = {along.x, -side * along.y, from.x, along.y, side * along.x, from.y};
    for (int i = 0; i < rule->lines; i++) {
        sl_vec2 end = i + 1 < rule->lines ? sl_affine_apply(place, rule->joints[i]) : to;
        add_line(path, rule, start, end, rule->mirrored[i] ? -side : side, order - 1);
        start = end;
    }
}

static bool ends_at(const sl_path *path, sl_vec2 point) {
    size_t verb_count, point_count;
    const uint8_t *verbs = sl_path_verbs(path, &verb_count);
    const sl_vec2 *points = sl_path_points(path, &point_count);
    return verb_count > 0 && verbs[verb_count - 1] != SL_PATH_CLOSE &&
           sl_vec2_equal(points[point_count - 1], point);
}

sl_status sl_path_add_fractal(sl_path *path, sl_fractal_curve kind, sl_vec2 from, sl_vec2 to,
                              int order, sl_error *error) {
    if ((unsigned)kind > SL_FRACTAL_SIERPINSKI)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%d is no fractal curve; use an SL_FRACTAL_ value", (int)kind);
    sl_status status = check_order(order, generators[kind].lines, error);
    if (status == SL_OK)
        status = sl_check_points2((sl_vec2[]){from, to}, 2, "end", error);
    if (status != SL_OK)
        return status;
    if (!ends_at(path, from))
        sl_path_move_to(path, from.x, from.y);
    add_line(path, &generators[kind], from, to, 1, order);
    return sl_path_status(path, error);
}

static void add_triangles(sl_path *path, const sl_vec2 corners[3], int order) {
    if (order == 0) {
        sl_path_add_polygon(path, corners, 3);
        return;
    }
    for (int kept = 0; kept < 3; kept++) {
        sl_vec2 half[3];
        for (int i = 0; i < 3; i++)
            half[i] = sl_vec2_lerp(corners[kept], corners[i], 0.5);
        add_triangles(path, half, order - 1);
    }
}

sl_status sl_path_add_gasket(sl_path *path, const sl_vec2 corners[3], int order, sl_error *error) {
    sl_status status = check_order(order, 3, error);
    if (status == SL_OK)
        status = sl_check_points2(corners, 3, "corner", error);
    if (status != SL_OK)
        return status;
    add_triangles(path, corners, order);
    return sl_path_status(path, error);
}
