/* The door to the polygon clippers, and what the two that work contour by contour share. */
#include "base/error.h"
#include "pipeline/clip/polygon.h"
#include "pipeline/math/coordinates.h"

static bool is_upright_box(sl_contour window) {
    for (size_t i = 0; i < window.count; i++) {
        sl_vec2 a = window.points[i], b = window.points[(i + 1) % window.count];
        if (a.x != b.x && a.y != b.y)
            return false;
    }
    return true;
}

static sl_status check_window(const sl_polygon *window, sl_polygon_clipper method,
                              sl_error *error) {
    if ((unsigned)method > SL_POLYGON_CLIPPER_WEILER_ATHERTON)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "%d is no polygon clipper; use an SL_POLYGON_CLIPPER_ value",
                            (int)method);
    sl_box2 bounds = sl_polygon_bounds(window);
    sl_status status = sl_check_window(window->points.count ? bounds : (sl_box2){0}, error);
    if (status != SL_OK)
        return status;
    sl_contour first = sl_polygon_contour(window, 0);
    bool convex = window->contours.count == 1 && sl_contour_is_convex(first.points, first.count);
    if (method == SL_POLYGON_CLIPPER_SUTHERLAND_HODGMAN && !convex)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "Sutherland-Hodgman needs one convex window; use Weiler-Atherton");
    if (method == SL_POLYGON_CLIPPER_LIANG_BARSKY && !(convex && is_upright_box(first)))
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "Liang-Barsky needs an upright box as its window; use Weiler-Atherton");
    return SL_OK;
}

/* Whether a contour goes from `a` to `b` only to come straight back to `c`, along the window. */
static bool is_spur(sl_clip_vertex a, sl_clip_vertex b, sl_vec2 c) {
    return a.cut && b.cut && sl_orient2d(a.point, b.point, c) == 0;
}

/* Drops repeated vertices, and those in the middle or at the tip of a straight run of cut edges. */
static void tidy(sl_clip_vertices *contour) {
    sl_clip_vertex *items = contour->items;
    size_t first = 0, count = 0;
    for (size_t i = 0; i < contour->count; i++) {
        sl_clip_vertex vertex = items[i];
        while (count > 0 &&
               (sl_vec2_equal(items[count - 1].point, vertex.point) ||
                (count > 1 && is_spur(items[count - 2], items[count - 1], vertex.point))))
            count--;
        items[count++] = vertex;
    }
    while (count - first >= 3) {
        if (sl_vec2_equal(items[count - 1].point, items[first].point) ||
            is_spur(items[count - 2], items[count - 1], items[first].point))
            count--;
        else if (is_spur(items[count - 1], items[first], items[first + 1].point))
            first++;
        else
            break;
    }
    contour->count = count - first;
    for (size_t i = 0; i < contour->count; i++)
        items[i] = items[first + i];
}

static sl_status clip_contour(sl_contour contour, const sl_polygon *window,
                              sl_polygon_clipper method, sl_polygon *draft, sl_error *error) {
    sl_clip_vertices *stages = draft->stages;
    if (!SL_ARRAY_RESERVE(draft->context, &stages[0], contour.count))
        return sl_error_no_memory(error);
    stages[0].count = contour.count;
    for (size_t i = 0; i < contour.count; i++)
        stages[0].items[i] = (sl_clip_vertex){contour.points[i], contour.cut[i]};
    bool clipped =
        method == SL_POLYGON_CLIPPER_LIANG_BARSKY
            ? sl_liang_barsky_polygon(draft->context, stages, sl_polygon_bounds(window))
            : sl_sutherland_hodgman(draft->context, stages, sl_polygon_contour(window, 0));
    if (!clipped)
        return sl_error_no_memory(error);
    tidy(&stages[0]);
    if (stages[0].count < 3)
        return SL_OK;
    size_t total = draft->points.count + stages[0].count;
    if (total > SL_MAX_POLYGON_POINTS)
        return sl_error_too_many_points(error);
    if (!sl_polygon_reserve(draft, total, draft->contours.count + 1))
        return sl_error_no_memory(error);
    sl_polygon_begin_contour(draft, contour.hole);
    for (size_t i = 0; i < stages[0].count; i++)
        sl_polygon_push(draft, stages[0].items[i].point, stages[0].items[i].cut);
    return SL_OK;
}

sl_status sl_polygon_clip(const sl_polygon *subject, const sl_polygon *window,
                          sl_polygon_clipper method, sl_polygon *result, sl_error *error) {
    sl_status status = check_window(window, method, error);
    if (status != SL_OK)
        return status;
    if (method == SL_POLYGON_CLIPPER_DEFAULT || method == SL_POLYGON_CLIPPER_WEILER_ATHERTON)
        return sl_polygon_split(subject, window, result, NULL, error);

    if (!result->draft && !(result->draft = sl_polygon_create(result->context, error)))
        return SL_ERROR_MEMORY;
    sl_polygon_clear(result->draft);
    result->draft->rule = subject->rule;
    for (size_t i = 0; i < subject->contours.count && status == SL_OK; i++)
        status = clip_contour(sl_polygon_contour(subject, i), window, method, result->draft, error);
    return status == SL_OK ? sl_polygon_assign(result, result->draft, error) : status;
}
