/*
 * Arcs and ready-made shapes. A cubic that spans the angle a strays from its circle by the radius
 * times a^6 / 55296, so an arc takes a cubic for each eighth of a turn, and more if it is huge.
 */
#include "raster/path/path.h"

enum {
    MOST_CUBICS = 512
};

static sl_vec2 turned(sl_vec2 v, sl_vec2 by) {
    return (sl_vec2){v.x * by.x - v.y * by.y, v.x * by.y + v.y * by.x};
}

static int cubics_for(sl_affine axes, double sweep) {
    double radius = SL_MAX(fabs(axes.xx) + fabs(axes.xy), fabs(axes.yx) + fabs(axes.yy));
    double widest = radius < 2000 ? SL_PI / 4 : SL_PI / 4 * pow(2000 / radius, 1.0 / 6);
    double count = fabs(sweep) / widest + 0.999;
    return (int)SL_CLAMP(count, 1, MOST_CUBICS);
}

void sl_path_continue_arc(sl_path *path, sl_affine axes, sl_vec2 from, double sweep, sl_vec2 end) {
    int count = cubics_for(axes, sweep);
    double angle = sweep / count;
    bool eighth = angle == SL_PI / 4;
    sl_vec2 step = eighth ? (sl_vec2){M_SQRT1_2, M_SQRT1_2} : (sl_vec2){cos(angle), sin(angle)};
    /* Four thirds of the tangent of a quarter of the angle. */
    double handle = eighth ? 0.26521648983954404 : 4.0 / 3 * tan(angle / 4);
    for (int i = 1; i <= count; i++) {
        sl_vec2 to = turned(from, step);
        sl_vec2 a = sl_affine_apply(axes, turned(from, (sl_vec2){1, handle}));
        sl_vec2 b = sl_affine_apply(axes, turned(to, (sl_vec2){1, -handle}));
        sl_vec2 c = i == count ? end : sl_affine_apply(axes, to);
        sl_path_cubic_to(path, a.x, a.y, b.x, b.y, c.x, c.y);
        from = to;
    }
}

static bool check_radius(sl_path *path, double radius) {
    if (!(radius >= 0))
        sl_path_fail(path, SL_ERROR_ARGUMENT, "a radius is negative or NaN; use 0 or more");
    return radius >= 0;
}

void sl_path_arc(sl_path *path, double x, double y, double radius, double start, double sweep) {
    if (isnan(sweep))
        sl_path_fail(path, SL_ERROR_ARGUMENT, "the sweep of an arc is NaN; use a number");
    if (!check_radius(path, radius))
        return;
    sweep = SL_CLAMP(sweep, -2 * SL_PI, 2 * SL_PI);
    sl_affine axes = {radius, 0, x, 0, radius, y};
    sl_vec2 from = {cos(start), sin(start)}, first = sl_affine_apply(axes, from);
    (path->open ? sl_path_line_to : sl_path_move_to)(path, first.x, first.y);
    sl_vec2 last = sl_affine_apply(axes, turned(from, (sl_vec2){cos(sweep), sin(sweep)}));
    sl_path_continue_arc(path, axes, from, sweep, fabs(sweep) == 2 * SL_PI ? first : last);
}

void sl_path_arc_to(sl_path *path, sl_vec2 radii, double rotation, bool large, bool clockwise,
                    sl_vec2 end) {
    sl_vec2 start = sl_path_current_point(path), axis = {cos(rotation), sin(rotation)};
    if (!sl_vec2_is_finite(radii) || !sl_vec2_is_finite(axis))
        sl_path_fail(path, SL_ERROR_ARGUMENT, "an arc is NaN or infinite; use finite numbers");
    if (path->points.count && start.x == end.x && start.y == end.y)
        return;
    /* Half of the chord, in the space where the ellipse is the unit circle. */
    radii = (sl_vec2){fabs(radii.x), fabs(radii.y)};
    sl_vec2 half = turned(sl_vec2_scale(sl_vec2_sub(end, start), 0.5), (sl_vec2){axis.x, -axis.y});
    half = (sl_vec2){half.x / radii.x, half.y / radii.y};
    double sine = hypot(half.x, half.y);
    if (!path->points.count || !(sine > 0 && isfinite(sine))) {
        sl_path_line_to(path, end.x, end.y);
        return;
    }
    sl_vec2 along = {half.x / sine, half.y / sine};
    if (sine > 1) {
        radii = sl_vec2_scale(radii, sine);
        sine = 1;
    }
    double cosine = sqrt(1 - sine * sine) * (large ? -1 : 1);
    double side = clockwise ? 1 : -1;
    sl_vec2 from = turned(along, (sl_vec2){-sine, -side * cosine});
    sl_affine axes = {axis.x * radii.x, -axis.y * radii.y, 0,
                      axis.y * radii.x, axis.x * radii.y,  0};
    sl_vec2 center = sl_vec2_sub(start, sl_affine_apply(axes, from));
    axes.tx = center.x;
    axes.ty = center.y;
    sl_path_continue_arc(path, axes, from, side * 2 * atan2(sine, cosine), end);
}

void sl_path_add_rect(sl_path *path, double x, double y, double width, double height) {
    sl_path_add_polygon(
        path, (sl_vec2[]){{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}}, 4);
}

void sl_path_add_rounded_rect(sl_path *path, double x, double y, double width, double height,
                              double radius) {
    if (!check_radius(path, radius))
        return;
    radius = SL_MIN(radius, SL_MIN(fabs(width), fabs(height)) / 2);
    if (!(radius > 0)) {
        sl_path_add_rect(path, x, y, width, height);
        return;
    }
    double rx = copysign(radius, width), ry = copysign(radius, height);
    double left = x + rx, right = x + width - rx, top = y + ry, bottom = y + height - ry;
    const sl_vec2 centers[] = {{right, top}, {right, bottom}, {left, bottom}, {left, top}};
    const sl_vec2 directions[] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    sl_path_move_to(path, left, top - ry);
    for (int i = 0; i < 4; i++) {
        sl_affine axes = {rx, 0, centers[i].x, 0, ry, centers[i].y};
        sl_vec2 start = sl_affine_apply(axes, directions[i]);
        sl_path_line_to(path, start.x, start.y);
        sl_path_continue_arc(path, axes, directions[i], SL_PI / 2,
                             sl_affine_apply(axes, directions[i + 1]));
    }
    sl_path_close(path);
}

void sl_path_add_circle(sl_path *path, double x, double y, double radius) {
    sl_path_add_ellipse(path, x, y, radius, radius);
}

void sl_path_add_ellipse(sl_path *path, double x, double y, double radius_x, double radius_y) {
    if (!check_radius(path, radius_x) || !check_radius(path, radius_y))
        return;
    sl_path_move_to(path, x + radius_x, y);
    sl_path_continue_arc(path, (sl_affine){radius_x, 0, x, 0, radius_y, y}, (sl_vec2){1, 0},
                         2 * SL_PI, (sl_vec2){x + radius_x, y});
    sl_path_close(path);
}

void sl_path_add_polyline(sl_path *path, const sl_vec2 *points, size_t count) {
    for (size_t i = 0; i < count && path->status == SL_OK; i++)
        (i ? sl_path_line_to : sl_path_move_to)(path, points[i].x, points[i].y);
}

void sl_path_add_polygon(sl_path *path, const sl_vec2 *points, size_t count) {
    sl_path_add_polyline(path, points, count);
    if (count)
        sl_path_close(path);
}
