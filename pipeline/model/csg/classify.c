/*
 * Point classification in a CSG tree. Each leaf says inside, outside or too near to tell, and the
 * answers combine up the tree. Where two leaves are both too near, their surfaces may cancel, as
 * between two boxes that touch; then the point's neighborhood decides.
 */
#include "pipeline/model/csg/csg.h"

enum {
    NEIGHBORHOOD_SAMPLES = 96,
    NEIGHBORHOOD_RADIUS = 16 /* In tolerances. */
};

sl_containment sl_csg_evaluate(const sl_csg *csg, sl_csg_leaf_test *test, const void *data) {
    sl_containment stack[SL_CSG_STACK_SIZE] = {0}, *top = stack;
    for (const sl_csg_step *step = csg->steps.items; step < csg->steps.items + csg->steps.count;
         step++) {
        if (step->leaf >= 0) {
            *top++ = test(data, step->leaf);
            continue;
        }
        top--;
        sl_containment a = step->swapped ? *top : top[-1], b = step->swapped ? top[-1] : *top;
        if (step->operation == SL_BOOLEAN_DIFFERENCE)
            b = SL_CONTAINMENT_INSIDE - b;
        top[-1] = step->operation == SL_BOOLEAN_UNION ? SL_MAX(a, b) : SL_MIN(a, b);
    }
    return stack[0];
}

/* Negative inside, and never more than the true distance. */
static double round_distance(const sl_round_shape *round, sl_vec3 point) {
    if (round->kind == SL_ROUND_SPHERE)
        return sl_vec3_length(point) - round->radius;
    sl_vec2 at = {sl_vec2_length(sl_vec2_make(point.x, point.z)), point.y};
    if (round->kind == SL_ROUND_TORUS)
        return sl_vec2_distance(at, sl_vec2_make(round->radius, 0)) - round->other_radius;
    double y = round->height / 2;
    return fmax(fabs(at.y) - y, sl_line2_distance(sl_vec2_make(round->other_radius, y),
                                                  sl_vec2_make(round->radius, -y), at));
}

/* The most that a quadric's value can change within `radius` of a point. */
static double quadric_variation(const sl_quadric *quadric, sl_vec3 point, double radius) {
    double slope = 0, bend = 0;
    for (int i = 0; i < 3; i++) {
        const double *row = quadric->matrix.m[i];
        double half_slope = row[0] * point.x + row[1] * point.y + row[2] * point.z + row[3];
        slope += 4 * half_slope * half_slope;
        bend = fmax(bend, fabs(row[0]) + fabs(row[1]) + fabs(row[2]));
    }
    return (sqrt(slope) + bend * radius) * radius;
}

typedef struct ball {
    const sl_csg *csg;
    sl_vec3 center;
    double radius;
} ball;

static sl_containment classify_leaf(const void *data, int index) {
    const ball *probe = data;
    const sl_csg_leaf *leaf = &probe->csg->leaves.items[index];
    sl_box3 box = sl_bounds_grow((sl_box3){probe->center, probe->center}, probe->radius);
    if (!sl_bounds_touch(&box, &leaf->bounds))
        return SL_CONTAINMENT_OUTSIDE;
    sl_vec3 point = sl_mat4_apply_point(leaf->to_local, probe->center);
    double reach = probe->radius * leaf->stretch, value;
    if (leaf->kind == SL_CSG_SOLID)
        return sl_solid_index_classify(&leaf->body->index, point, reach);
    if (leaf->kind == SL_CSG_BOX) {
        value = fmax(fmax(fabs(point.x) - leaf->half_size.x, fabs(point.y) - leaf->half_size.y),
                     fabs(point.z) - leaf->half_size.z);
    } else if (leaf->kind == SL_CSG_ROUND) {
        value = round_distance(&leaf->round, point);
    } else if (leaf->kind == SL_CSG_HALF_SPACE) {
        value = sl_plane_evaluate(leaf->plane, point);
    } else {
        value = sl_quadric_evaluate(&leaf->quadric, point);
        reach = quadric_variation(&leaf->quadric, point, reach);
    }
    if (reach > 0 && fabs(value) <= reach)
        return SL_CONTAINMENT_BOUNDARY;
    return value < 0 ? SL_CONTAINMENT_INSIDE : SL_CONTAINMENT_OUTSIDE;
}

sl_containment sl_csg_classify_ball(const sl_csg *csg, sl_vec3 center, double radius) {
    return sl_csg_evaluate(csg, classify_leaf, &(ball){csg, center, radius});
}

sl_containment sl_csg_classify_cells(const sl_csg *csg, sl_box3 bounds, const int cells[3],
                                     const int first[3], const int count[3]) {
    double center[3], spread = 0;
    for (int axis = 0; axis < 3; axis++) {
        double low = sl_vec3_component(bounds.min, axis);
        double side = (sl_vec3_component(bounds.max, axis) - low) / cells[axis];
        double reach = side * (count[axis] - 1) / 2;
        /* A hair off center, where the surfaces of leaves that touch are unlikely to be. */
        center[axis] = low + side * (first[axis] + count[axis] / 2.0 + 1e-9 * sqrt(axis + 2));
        spread += reach * reach;
    }
    return sl_csg_classify_ball(csg, sl_vec3_make(center[0], center[1], center[2]), sqrt(spread));
}

/* Samples spread evenly over a small sphere, along a spiral of golden angles. */
static sl_containment classify_neighborhood(const sl_csg *csg, sl_vec3 point, double radius) {
    bool seen[3] = {false};
    for (int i = 0; i < NEIGHBORHOOD_SAMPLES; i++) {
        double y = 1 - (2 * i + 1.0) / NEIGHBORHOOD_SAMPLES,
               angle = (i + 0.5) * SL_PI * (3 - sqrt(5));
        sl_vec3 direction = {sqrt(1 - y * y) * cos(angle), y, sqrt(1 - y * y) * sin(angle)};
        seen[sl_csg_classify_ball(csg, sl_vec3_add(point, sl_vec3_scale(direction, radius)), 0)] =
            true;
    }
    if (!seen[SL_CONTAINMENT_INSIDE])
        return SL_CONTAINMENT_OUTSIDE;
    return seen[SL_CONTAINMENT_OUTSIDE] ? SL_CONTAINMENT_BOUNDARY : SL_CONTAINMENT_INSIDE;
}

sl_containment sl_csg_classify(const sl_csg *csg, sl_vec3 point) {
    if (!sl_vec3_is_finite(point))
        return SL_CONTAINMENT_OUTSIDE;
    double size = sl_bounds_size(sl_csg_bounds(csg));
    ball probe = {csg, point,
                  SL_SOLID_TOLERANCE * (isfinite(size) ? size : fmax(sl_vec3_length(point), 1))};
    sl_containment found = sl_csg_evaluate(csg, classify_leaf, &probe);
    int surfaces = 0;
    for (size_t i = 0; found == SL_CONTAINMENT_BOUNDARY && i < csg->leaves.count; i++)
        surfaces += classify_leaf(&probe, (int)i) == SL_CONTAINMENT_BOUNDARY;
    return surfaces > 1 ? classify_neighborhood(csg, point, NEIGHBORHOOD_RADIUS * probe.radius)
                        : found;
}
