/*
 * Ray-traced CSG. Along a ray each leaf is a few intervals, and a boolean of solids is the same
 * boolean of their intervals. Ends that coincide are taken together, so a hole drilled flush with a
 * face has no skin, and two blocks that touch have no wall between them.
 *
 * A list of intervals has a fixed size. One that overflows is true only up to its horizon, and if
 * the ray has met nothing by then the tree is run again from there.
 */
#include "pipeline/rays/shapes/csg_intervals.h"

#include "pipeline/rays/shapes/intersections.h"

enum {
    MOST_ENDS = 32
};

struct end {
    double t;
    int leaf, face;
};

struct intervals {
    bool inside; /* Just after the ray's `t_min`. Each end reverses it. */
    int count;
    double horizon;
    struct end ends[MOST_ENDS];
};

static void start(struct intervals *list, bool inside, double horizon) {
    list->inside = inside;
    list->count = 0;
    list->horizon = horizon;
}

static void append(struct intervals *list, struct end end) {
    if (end.t > list->horizon)
        return;
    if (list->count < MOST_ENDS)
        list->ends[list->count++] = end;
    else
        list->horizon = (list->ends[MOST_ENDS - 1].t + end.t) / 2;
}

/* The nearest triangles that the ray crosses, in order, with one more than a list can hold. */
static int cross_triangles(const sl_solid_index *index, const sl_ray *ray, double tolerance,
                           sl_hit hits[MOST_ENDS + 1]) {
    if (index->tree.node_count == 0)
        return 0;
    sl_box3 box = index->tree.nodes[0].box;
    double margin = 1e-9 * sl_bounds_size(box) + tolerance * sl_vec3_largest(ray->direction);
    sl_ray part = *ray;
    part.t_max = INFINITY;
    box = sl_bounds_grow(box, margin);
    if (!sl_ray_clip(&part, &box))
        return 0;
    sl_box_search search = sl_box_search_segment(&index->tree, sl_ray_at(part, part.t_min),
                                                 sl_ray_at(part, part.t_max), margin);
    int count = 0;
    for (int triangle; (triangle = sl_box_search_next(&search)) >= 0;) {
        sl_vec3 corners[3];
        sl_hit hit = {.face = (uint32_t)triangle};
        sl_solid_index_triangle(index, triangle, corners);
        if (!sl_line_cross_triangle(ray, corners, &hit, NULL) || !(hit.t > ray->t_min) ||
            (count > MOST_ENDS && hit.t >= hits[MOST_ENDS].t))
            continue;
        int at = count > MOST_ENDS ? MOST_ENDS : count++;
        for (; at > 0 && hits[at - 1].t > hit.t; at--)
            hits[at] = hits[at - 1];
        hits[at] = hit;
    }
    return count;
}

/* A ray through an edge meets several triangles at once. If they face both ways, it only grazes. */
static void cross_solid(const sl_csg_leaf *leaf, int number, const sl_ray *ray, double tolerance,
                        struct intervals *list) {
    sl_hit hits[MOST_ENDS + 1];
    int count = cross_triangles(&leaf->body->index, ray, tolerance, hits);
    if (count > MOST_ENDS)
        list->horizon = (hits[MOST_ENDS - 1].t + hits[MOST_ENDS].t) / 2;
    for (int i = 0, next; i < count; i = next) {
        bool grazes = false;
        for (next = i + 1; next < count && hits[next].t <= hits[i].t + tolerance; next++)
            grazes |= hits[next].back != hits[i].back;
        if (!grazes && list->count == 0)
            list->inside = hits[i].back;
        if (!grazes && hits[i].back == (list->inside != (list->count & 1)))
            append(list, (struct end){hits[i].t, number, (int)hits[i].face});
    }
}

static int cross_simple_leaf(const sl_csg_leaf *leaf, const sl_ray *ray, double t[4],
                             bool *inside) {
    const sl_round_shape *round = &leaf->round;
    if (leaf->kind == SL_CSG_BOX)
        return sl_line_cross_box(
            ray, &(sl_box3){sl_vec3_scale(leaf->half_size, -1), leaf->half_size}, t);
    if (leaf->kind == SL_CSG_HALF_SPACE)
        return sl_line_cross_plane(ray, leaf->plane, t, inside);
    if (leaf->kind == SL_CSG_QUADRIC)
        return sl_line_cross_quadric(ray, &leaf->quadric, t, inside);
    if (round->kind == SL_ROUND_SPHERE)
        return sl_line_cross_sphere(ray, round->radius, t);
    if (round->kind == SL_ROUND_TORUS)
        return sl_line_cross_torus(ray, round->radius, round->other_radius, t);
    return sl_line_cross_cone(ray, round->radius, round->other_radius, round->height, t);
}

/* The NaN that a direction of 0 may give leaves the range as it is. */
SL_ALWAYS_INLINE void narrow(double low, double high, double origin, double inverse,
                             double range[2]) {
    double in = ((inverse < 0 ? high : low) - origin) * inverse;
    double out = ((inverse < 0 ? low : high) - origin) * inverse;
    range[0] = SL_MAX(in, range[0]);
    range[1] = SL_MIN(out, range[1]);
}

static bool may_touch(const sl_box3 *box, const sl_ray *ray, sl_vec3 inverse, double tolerance) {
    double range[2] = {ray->t_min, ray->t_max};
    narrow(box->min.x, box->max.x, ray->origin.x, inverse.x, range);
    narrow(box->min.y, box->max.y, ray->origin.y, inverse.y, range);
    narrow(box->min.z, box->max.z, ray->origin.z, inverse.z, range);
    return range[0] <= range[1] + tolerance;
}

static void cross_leaf(const sl_csg_leaf *leaf, int number, const sl_ray *ray, double tolerance,
                       struct intervals *list) {
    sl_ray local = sl_affine_ray(&leaf->to_local, ray);
    if (leaf->kind == SL_CSG_SOLID) {
        cross_solid(leaf, number, &local, tolerance, list);
        return;
    }
    double t[4];
    int count = cross_simple_leaf(leaf, &local, t, &list->inside);
    for (int i = 0; i < count; i++) {
        if (t[i] > ray->t_min)
            append(list, (struct end){t[i], number, 0});
        else
            list->inside = !list->inside;
    }
}

static bool apply(sl_boolean operation, bool a, bool b) {
    return operation == SL_BOOLEAN_UNION ? a || b
                                         : a && (operation == SL_BOOLEAN_INTERSECTION) == b;
}

static double next_t(const struct intervals *list, int at) {
    return at < list->count ? list->ends[at].t : INFINITY;
}

static void combine(sl_boolean operation, const struct intervals *a, const struct intervals *b,
                    double tolerance, struct intervals *result) {
    bool in_a = a->inside, in_b = b->inside, inside = apply(operation, in_a, in_b);
    start(result, inside, SL_MIN(a->horizon, b->horizon));
    for (int i = 0, j = 0; i < a->count || j < b->count;) {
        double last = SL_MIN(next_t(a, i), next_t(b, j)) + tolerance;
        bool was_in_a = in_a;
        for (; i < a->count && !(a->ends[i].t > last); i++)
            in_a = !in_a;
        for (; j < b->count && !(b->ends[j].t > last); j++)
            in_b = !in_b;
        if (apply(operation, in_a, in_b) == inside)
            continue;
        inside = !inside;
        append(result, in_a != was_in_a ? a->ends[i - 1] : b->ends[j - 1]);
    }
}

/* Runs the tree's program on a stack of lists, which trade places rather than being copied. */
static const struct intervals *run(const sl_csg *csg, const sl_ray *ray, double tolerance,
                                   struct intervals lists[SL_CSG_STACK_SIZE + 1]) {
    struct intervals *stack[SL_CSG_STACK_SIZE + 1];
    for (int i = 0; i <= SL_CSG_STACK_SIZE; i++)
        stack[i] = &lists[i];
    start(stack[0], false, INFINITY);
    sl_vec3 inverse = {1 / ray->direction.x, 1 / ray->direction.y, 1 / ray->direction.z};
    int height = 0;
    for (size_t i = 0; i < csg->steps.count; i++) {
        sl_csg_step step = csg->steps.items[i];
        if (step.leaf >= 0) {
            const sl_csg_leaf *leaf = &csg->leaves.items[step.leaf];
            struct intervals *list = stack[height++];
            start(list, false, INFINITY);
            if (may_touch(&leaf->bounds, ray, inverse, tolerance))
                cross_leaf(leaf, step.leaf, ray, tolerance, list);
            continue;
        }
        if (--height < 1)
            break;
        if (step.swapped)
            SL_SWAP(stack[height - 1], stack[height]);
        const struct intervals *second = stack[height];
        bool missed = !second->inside && second->count == 0 && isinf(second->horizon);
        if (missed && step.operation != SL_BOOLEAN_INTERSECTION)
            continue;
        combine(step.operation, stack[height - 1], second, tolerance, stack[height + 1]);
        SL_SWAP(stack[height - 1], stack[height + 1]);
    }
    return stack[0];
}

bool sl_csg_first_crossing(const sl_csg *csg, const sl_ray *ray, double tolerance, sl_hit *hit) {
    struct intervals lists[SL_CSG_STACK_SIZE + 1];
    for (sl_ray rest = *ray; rest.t_min < rest.t_max;) {
        const struct intervals *list = run(csg, &rest, tolerance, lists);
        if (list->count > 0) {
            struct end first = list->ends[0];
            *hit = (sl_hit){.t = first.t,
                            .leaf = first.leaf,
                            .face = (uint32_t)first.face,
                            .back = list->inside};
            return first.t <= ray->t_max && isfinite(first.t);
        }
        rest.t_min = list->horizon;
    }
    return false;
}
