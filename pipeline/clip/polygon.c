#include "pipeline/clip/polygon.h"

#include "base/error.h"
#include "pipeline/math/coordinates.h"

sl_polygon *sl_polygon_create(sl_context *context, sl_error *error) {
    sl_polygon *polygon = SL_NEW(context, sl_polygon);
    if (!polygon) {
        sl_error_no_memory(error);
        return NULL;
    }
    polygon->context = context;
    return polygon;
}

void sl_polygon_destroy(sl_polygon *polygon) {
    if (!polygon)
        return;
    sl_context *context = polygon->context;
    sl_arrangement_destroy(polygon->arrangement);
    sl_polygon_destroy(polygon->draft);
    SL_ARRAY_FINISH(context, &polygon->stages[0]);
    SL_ARRAY_FINISH(context, &polygon->stages[1]);
    SL_ARRAY_FINISH(context, &polygon->points);
    SL_ARRAY_FINISH(context, &polygon->cut);
    SL_ARRAY_FINISH(context, &polygon->contours);
    sl_context_free(context, polygon);
}

void sl_polygon_clear(sl_polygon *polygon) {
    polygon->points.count = polygon->cut.count = polygon->contours.count = 0;
}

void sl_polygon_set_fill_rule(sl_polygon *polygon, sl_fill_rule rule) {
    polygon->rule = rule;
}

bool sl_polygon_reserve(sl_polygon *polygon, size_t points, size_t contours) {
    return SL_ARRAY_RESERVE(polygon->context, &polygon->points, points) &&
           SL_ARRAY_RESERVE(polygon->context, &polygon->cut, points) &&
           SL_ARRAY_RESERVE(polygon->context, &polygon->contours, contours);
}

void sl_polygon_begin_contour(sl_polygon *polygon, bool hole) {
    polygon->contours.items[polygon->contours.count++] =
        (sl_contour_range){polygon->points.count, 0, hole};
}

void sl_polygon_push(sl_polygon *polygon, sl_vec2 point, bool cut) {
    polygon->points.items[polygon->points.count++] = point;
    polygon->cut.items[polygon->cut.count++] = cut;
    polygon->contours.items[polygon->contours.count - 1].count++;
}

sl_status sl_polygon_add_contour(sl_polygon *polygon, const sl_vec2 *points, size_t count,
                                 sl_error *error) {
    if (count > SL_MAX_POLYGON_POINTS - polygon->points.count)
        return sl_error_too_many_points(error);
    sl_status status = sl_check_points2(points, count, "vertex", error);
    if (status != SL_OK || count == 0)
        return status;
    if (!sl_polygon_reserve(polygon, polygon->points.count + count, polygon->contours.count + 1))
        return sl_error_no_memory(error);
    sl_polygon_begin_contour(polygon, false);
    for (size_t i = 0; i < count; i++)
        sl_polygon_push(polygon, points[i], false);
    return SL_OK;
}

sl_status sl_polygon_add_box(sl_polygon *polygon, sl_box2 box, sl_error *error) {
    sl_vec2 corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    return sl_polygon_add_contour(polygon, corners, 4, error);
}

sl_status sl_polygon_assign(sl_polygon *polygon, const sl_polygon *source, sl_error *error) {
    if (polygon == source)
        return SL_OK;
    if (!sl_polygon_reserve(polygon, source->points.count, source->contours.count))
        return sl_error_no_memory(error);
    sl_polygon_clear(polygon);
    polygon->rule = source->rule;
    for (size_t i = 0; i < source->contours.count; i++) {
        sl_contour contour = sl_polygon_contour(source, i);
        sl_polygon_begin_contour(polygon, contour.hole);
        for (size_t j = 0; j < contour.count; j++)
            sl_polygon_push(polygon, contour.points[j], contour.cut[j]);
    }
    return SL_OK;
}

size_t sl_polygon_contour_count(const sl_polygon *polygon) {
    return polygon->contours.count;
}

sl_contour sl_polygon_contour(const sl_polygon *polygon, size_t index) {
    if (index >= polygon->contours.count)
        return (sl_contour){0};
    sl_contour_range range = polygon->contours.items[index];
    return (sl_contour){polygon->points.items + range.first, polygon->cut.items + range.first,
                        range.count, range.hole};
}

double sl_polygon_area(const sl_polygon *polygon) {
    double area = 0;
    for (size_t i = 0; i < polygon->contours.count; i++) {
        sl_contour contour = sl_polygon_contour(polygon, i);
        area += sl_contour_area(contour.points, contour.count);
    }
    return area;
}

sl_box2 sl_polygon_bounds(const sl_polygon *polygon) {
    return sl_box2_around(polygon->points.items, polygon->points.count);
}

bool sl_polygon_contains(const sl_polygon *polygon, sl_vec2 point) {
    int winding = 0;
    for (size_t i = 0; i < polygon->contours.count; i++) {
        sl_contour contour = sl_polygon_contour(polygon, i);
        winding += sl_contour_winding(contour.points, contour.count, point);
    }
    return sl_winding_is_inside(winding, polygon->rule);
}
