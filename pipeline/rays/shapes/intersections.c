/*
 * Ray intersections: put origin + t direction into the equation of a surface, and solve for t.
 * Round shapes are solved from the point of the line that is nearest to their middle, since from
 * far away the terms would be huge and their differences would be noise.
 */
#include "pipeline/rays/shapes/intersections.h"

#include "pipeline/model/box_tree.h"
#include "pipeline/rays/shapes/roots.h"

SL_ALWAYS_INLINE double nearest_to_origin(const sl_ray *ray, sl_vec3 *point) {
    double t =
        -sl_vec3_dot(ray->origin, ray->direction) / sl_vec3_dot(ray->direction, ray->direction);
    *point = sl_ray_at(*ray, t);
    return t;
}

/* Narrows `t` to where one coordinate is from `low` to `high`. */
SL_ALWAYS_INLINE bool clip_to_slab(double origin, double direction, double low, double high,
                                   double t[2]) {
    if (direction == 0)
        return origin >= low && origin <= high;
    double in = ((direction > 0 ? low : high) - origin) / direction;
    double out = ((direction > 0 ? high : low) - origin) / direction;
    t[0] = SL_MAX(t[0], in);
    t[1] = SL_MIN(t[1], out);
    return t[0] <= t[1];
}

static bool clip_to_box(const sl_ray *ray, const sl_box3 *box, double t[2]) {
    return clip_to_slab(ray->origin.x, ray->direction.x, box->min.x, box->max.x, t) &&
           clip_to_slab(ray->origin.y, ray->direction.y, box->min.y, box->max.y, t) &&
           clip_to_slab(ray->origin.z, ray->direction.z, box->min.z, box->max.z, t);
}

int sl_line_cross_box(const sl_ray *ray, const sl_box3 *box, double t[2]) {
    t[0] = -INFINITY;
    t[1] = INFINITY;
    return clip_to_box(ray, box, t) ? 2 : 0;
}

bool sl_ray_clip(sl_ray *ray, const sl_box3 *box) {
    double t[2] = {ray->t_min, ray->t_max};
    bool left = clip_to_box(ray, box, t);
    ray->t_min = t[0];
    ray->t_max = t[1];
    return left;
}

int sl_line_cross_sphere(const sl_ray *ray, double radius, double t[2]) {
    sl_vec3 point;
    double middle = nearest_to_origin(ray, &point);
    double square = radius * radius - sl_vec3_dot(point, point);
    if (!(square > 0))
        return 0;
    double half = sqrt(square / sl_vec3_dot(ray->direction, ray->direction));
    t[0] = middle - half;
    t[1] = middle + half;
    return 2;
}

int sl_line_cross_cone(const sl_ray *ray, double bottom_radius, double top_radius, double height,
                       double t[2]) {
    sl_vec3 p, d = ray->direction;
    double middle = nearest_to_origin(ray, &p), slope = (top_radius - bottom_radius) / height;
    double radius = (bottom_radius + top_radius) / 2 + slope * p.y, growth = slope * d.y;
    sl_quadratic q = {d.x * d.x + d.z * d.z - growth * growth,
                      p.x * d.x + p.z * d.z - radius * growth,
                      p.x * p.x + p.z * p.z - radius * radius};
    double roots[2];
    int count = sl_quadratic_roots(q, roots);
    t[0] = -INFINITY;
    t[1] = INFINITY;
    if (q.a < 0) {
        /* A steep line meets the mirrored cone beyond the tip too; keep the side that widens. */
        bool widens = growth > 0;
        t[!widens] = count ? roots[widens] : -q.b / q.a;
    } else if (count == 2) {
        t[0] = roots[0];
        t[1] = roots[1];
    } else if (count == 1) {
        t[q.b > 0] = roots[0];
    } else if (!(q.a == 0 && q.c < 0)) {
        return 0;
    }
    if (!clip_to_slab(p.y, d.y, -height / 2, height / 2, t))
        return 0;
    t[0] += middle;
    t[1] += middle;
    return 2;
}

int sl_line_cross_torus(const sl_ray *ray, double radius, double tube_radius, double t[4]) {
    sl_vec3 p;
    double middle = nearest_to_origin(ray, &p), unit = radius / sl_vec3_length(ray->direction);
    /* In units of the radius, along a unit direction. */
    p = sl_vec3_scale(p, 1 / radius);
    sl_vec3 d = sl_vec3_normalize(ray->direction);
    double tube = tube_radius / radius, away = sl_vec3_dot(p, p), k = away + 1 - tube * tube;
    double reach = sqrt(1.01 * (1 + tube) * (1 + tube) - away), range[2] = {-reach, reach};
    if (!(reach > 0) || !clip_to_slab(p.y, d.y, -1.01 * tube, 1.01 * tube, range))
        return 0;
    const double terms[5] = {k * k - 4 * (p.x * p.x + p.z * p.z), -8 * (p.x * d.x + p.z * d.z),
                             2 * k - 4 * (d.x * d.x + d.z * d.z), 0, 1};
    int count = sl_polynomial_roots(terms, 4, range[0], range[1], t) & ~1;
    for (int i = 0; i < count; i++)
        t[i] = middle + t[i] * unit;
    return count;
}

int sl_line_cross_plane(const sl_ray *ray, sl_plane plane, double t[1], bool *inside) {
    double height = sl_vec3_dot(plane.normal, ray->origin) + plane.offset;
    double rise = sl_vec3_dot(plane.normal, ray->direction);
    t[0] = -height / rise;
    bool crosses = isfinite(t[0]);
    *inside = crosses ? rise > 0 : height < 0;
    return crosses;
}

int sl_line_cross_quadric(const sl_ray *ray, const sl_quadric *quadric, double t[2], bool *inside) {
    const sl_mat4 *matrix = &quadric->matrix;
    sl_vec3 p, d = ray->direction;
    double middle = nearest_to_origin(ray, &p);
    sl_vec3 half_gradient = sl_affine_point(matrix, p);
    sl_quadratic q = {sl_vec3_dot(d, sl_affine_direction(matrix, d)), sl_vec3_dot(d, half_gradient),
                      sl_quadric_evaluate(quadric, p)};
    int count = sl_quadratic_roots(q, t);
    for (int i = 0; i < count; i++)
        t[i] += middle;
    *inside = q.a != 0 ? q.a < 0 : count ? q.b > 0 : q.c < 0;
    return count;
}

/* The point as seen down the ray, which is then the z axis, with z counting t. */
static sl_vec3 seen_along(const sl_ray *ray, int axis, sl_vec3 point) {
    sl_vec3 offset = sl_vec3_sub(point, ray->origin);
    double t = sl_vec3_component(offset, axis) / sl_vec3_component(ray->direction, axis);
    offset = sl_vec3_step(offset, ray->direction, -t);
    return sl_vec3_make(sl_vec3_component(offset, (axis + 1) % 3),
                        sl_vec3_component(offset, (axis + 2) % 3), t);
}

/* The watertight test of search/triangles.h, in doubles. */
bool sl_line_cross_triangle(const sl_ray *ray, const sl_vec3 corners[3], sl_hit *hit,
                            sl_vec2 *weights) {
    int axis = sl_vec3_longest_axis(ray->direction);
    sl_vec3 a = seen_along(ray, axis, corners[0]), b = seen_along(ray, axis, corners[1]),
            c = seen_along(ray, axis, corners[2]);
    double u = b.x * c.y - b.y * c.x, v = c.x * a.y - c.y * a.x, w = a.x * b.y - a.y * b.x;
    double area = u + v + w;
    if (((u < 0 || v < 0 || w < 0) && (u > 0 || v > 0 || w > 0)) || !(fabs(area) > 0))
        return false;
    hit->t = (u * a.z + v * b.z + w * c.z) / area;
    hit->back = (area > 0) == (sl_vec3_component(ray->direction, axis) > 0);
    if (weights)
        *weights = sl_vec2_make(v / area, w / area);
    return true;
}

static int keep_in_range(const sl_ray *ray, double *t, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (t[i] > ray->t_min && t[i] <= ray->t_max && isfinite(t[i]))
            t[kept++] = t[i];
    return kept;
}

int sl_ray_cross_plane(sl_ray ray, sl_plane plane, double t[1]) {
    bool inside;
    return sl_ray_resolve(&ray)
               ? keep_in_range(&ray, t, sl_line_cross_plane(&ray, plane, t, &inside))
               : 0;
}

int sl_ray_cross_triangle(sl_ray ray, const sl_vec3 corners[3], double t[1], sl_vec2 *weights) {
    sl_hit hit;
    if (!sl_ray_resolve(&ray) || !sl_line_cross_triangle(&ray, corners, &hit, weights))
        return 0;
    t[0] = hit.t;
    return keep_in_range(&ray, t, 1);
}

int sl_ray_cross_polygon(sl_ray ray, const sl_vec3 *corners, size_t count, double t[1]) {
    if (count < 3 || !sl_ray_resolve(&ray))
        return 0;
    int axis = sl_vec3_longest_axis(ray.direction);
    bool inside = false;
    sl_vec3 first = seen_along(&ray, axis, corners[count - 1]), a = first, normal = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        sl_vec3 b = seen_along(&ray, axis, corners[i]);
        /* Counts the edges that pass to the right of the ray. */
        if ((a.y > 0) != (b.y > 0) && (a.x * b.y - a.y * b.x) * (b.y > 0 ? 1 : -1) > 0)
            inside = !inside;
        /* The loops of a polygon that crosses itself turn both ways, and must not cancel. */
        sl_vec3 piece = sl_vec3_cross(sl_vec3_sub(a, first), sl_vec3_sub(b, first));
        normal = sl_vec3_step(normal, piece, copysign(1, piece.z));
        a = b;
    }
    t[0] = sl_vec3_dot(normal, first) / normal.z;
    return keep_in_range(&ray, t, inside);
}

int sl_ray_cross_box(sl_ray ray, sl_box3 box, double t[2]) {
    return sl_ray_resolve(&ray) && !sl_box3_is_empty(box)
               ? keep_in_range(&ray, t, sl_line_cross_box(&ray, &box, t))
               : 0;
}

int sl_ray_cross_sphere(sl_ray ray, sl_vec3 center, double radius, double t[2]) {
    ray.origin = sl_vec3_sub(ray.origin, center);
    return sl_ray_resolve(&ray) && radius > 0
               ? keep_in_range(&ray, t, sl_line_cross_sphere(&ray, radius, t))
               : 0;
}

int sl_ray_cross_cylinder(sl_ray ray, sl_vec3 bottom, sl_vec3 top, double radius, double t[2]) {
    return sl_ray_cross_cone(ray, bottom, top, radius, radius, t);
}

int sl_ray_cross_cone(sl_ray ray, sl_vec3 bottom, sl_vec3 top, double bottom_radius,
                      double top_radius, double t[2]) {
    sl_vec3 axis = sl_vec3_normalize(sl_vec3_sub(top, bottom)), across[2];
    sl_vec3_tangents(axis, across);
    sl_mat4 upright =
        sl_mat4_transpose(sl_mat4_from_frame(sl_vec3_make(0, 0, 0), across[0], axis, across[1]));
    ray.origin = sl_vec3_sub(ray.origin, sl_vec3_lerp(bottom, top, 0.5));
    ray = sl_affine_ray(&upright, &ray);
    double height = sl_vec3_distance(bottom, top);
    if (!sl_ray_resolve(&ray) || !(height > 0 && bottom_radius >= 0 && top_radius >= 0))
        return 0;
    return keep_in_range(&ray, t, sl_line_cross_cone(&ray, bottom_radius, top_radius, height, t));
}

int sl_ray_cross_quadric(sl_ray ray, const sl_quadric *quadric, double t[2]) {
    bool inside;
    return sl_ray_resolve(&ray)
               ? keep_in_range(&ray, t, sl_line_cross_quadric(&ray, quadric, t, &inside))
               : 0;
}

int sl_ray_cross_torus(sl_ray ray, double radius, double tube_radius, double t[4]) {
    return sl_ray_resolve(&ray) && radius > 0 && tube_radius > 0
               ? keep_in_range(&ray, t, sl_line_cross_torus(&ray, radius, tube_radius, t))
               : 0;
}
