/*
 * Perspective projections. A point's image is where its line to the eye meets the plane, which in
 * homogeneous form is linear: the division by w does the rest. A direction is a point with w = 0,
 * and its image is its vanishing point.
 */
#include <scanlight/projection.h>

#include "pipeline/view3d/view3d.h"

/* The image of X is (P.C) X - (P.X) C: it is on the line XC, and P gives it zero. */
sl_status sl_mat4_project_onto(sl_plane plane, sl_vec4 center, sl_mat4 *projection,
                               sl_error *error) {
    const double p[4] = {plane.normal.x, plane.normal.y, plane.normal.z, plane.offset};
    const double c[4] = {center.x, center.y, center.z, center.w};
    double height = p[0] * c[0] + p[1] * c[1] + p[2] * c[2] + p[3] * c[3];
    sl_mat4 map = sl_mat4_identity();
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            map.m[row][column] -= c[row] * p[column] / height;
    if (!sl_mat4_is_finite(map) || sl_vec3_length(plane.normal) == 0)
        return sl_error_set(error, SL_ERROR_GEOMETRY,
                            "the center of projection lies in the plane, or the plane has no "
                            "normal; move it off the plane");
    *projection = map;
    return SL_OK;
}

bool sl_mat4_vanishing_point(sl_mat4 projection, sl_vec3 direction, sl_vec3 *point) {
    sl_vec3 unit = sl_vec3_normalize(direction);
    sl_vec3 depth = {projection.m[3][0], projection.m[3][1], projection.m[3][2]};
    sl_vec4 image = sl_mat4_apply(projection, sl_vec4_make(unit.x, unit.y, unit.z, 0));
    if (!(fabs(image.w) > 1e-12 * sl_vec3_length(depth)))
        return false;
    *point = sl_vec3_make(image.x / image.w, image.y / image.w, image.z / image.w);
    return true;
}

int sl_mat4_vanishing_point_count(sl_mat4 projection) {
    sl_vec3 point;
    int count = 0;
    for (int i = 0; i < 3; i++)
        count += sl_mat4_vanishing_point(projection, sl_vec3_make(i == 0, i == 1, i == 2), &point);
    return count;
}

sl_status sl_mat4_frustum(sl_box2 window, double near_distance, double far_distance,
                          sl_mat4 *projection, sl_error *error) {
    if (!(near_distance > 0))
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "the near plane is at or behind the eye (%g); give a positive distance",
                            near_distance);
    sl_status status = sl_check_view_volume(window, near_distance, far_distance, error);
    if (status)
        return status;
    sl_vec2 size = sl_vec2_sub(window.max, window.min), sum = sl_vec2_add(window.max, window.min);
    double stretch = 1 / (1 - near_distance / far_distance);
    *projection = (sl_mat4){{
        {2 * near_distance / size.x, 0, sum.x / size.x, 0},
        {0, 2 * near_distance / size.y, sum.y / size.y, 0},
        {0, 0, -stretch, -stretch * near_distance},
        {0, 0, -1, 0},
    }};
    return SL_OK;
}

sl_status sl_check_field_of_view(double angle, sl_error *error) {
    if (angle > 0 && angle < SL_PI)
        return SL_OK;
    return sl_error_set(error, SL_ERROR_ARGUMENT,
                        "the field of view is %g; give radians between 0 and pi", angle);
}

sl_status sl_mat4_perspective(double field_of_view, double aspect, double near_distance,
                              double far_distance, sl_mat4 *projection, sl_error *error) {
    sl_status status = sl_check_field_of_view(field_of_view, error);
    double top = near_distance * tan(field_of_view / 2);
    sl_box2 window = {{-top * aspect, -top}, {top * aspect, top}};
    return status ? status
                  : sl_mat4_frustum(window, near_distance, far_distance, projection, error);
}

sl_mat4 sl_mat4_pyramid_to_cube(double front) {
    return (sl_mat4){{
        {0.5, 0, 0.5, 0},
        {0, 0.5, 0.5, 0},
        {0, 0, 1 / (1 - front), -front / (1 - front)},
        {0, 0, 1, 0},
    }};
}
