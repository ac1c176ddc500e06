/* Making and combining CSG trees. */
#include "pipeline/model/csg/csg.h"

#include <string.h>

#include "base/error.h"
#include "pipeline/model/check.h"

static const sl_box3 everywhere = {{-INFINITY, -INFINITY, -INFINITY},
                                   {INFINITY, INFINITY, INFINITY}};

static void release_body(sl_context *context, sl_csg_body *body) {
    if (!body || atomic_fetch_sub(&body->holders, 1) > 1)
        return;
    sl_context *own = body->solid ? body->solid->context : context;
    sl_solid_index_finish(&body->index);
    sl_solid_destroy(body->solid);
    sl_context_free(own, body);
}

void sl_csg_destroy(sl_csg *csg) {
    if (!csg)
        return;
    for (size_t i = 0; i < csg->leaves.count; i++)
        if (csg->leaves.items[i].kind == SL_CSG_SOLID)
            release_body(csg->context, csg->leaves.items[i].body);
    SL_ARRAY_FINISH(csg->context, &csg->leaves);
    SL_ARRAY_FINISH(csg->context, &csg->steps);
    sl_context_free(csg->context, csg);
}

static sl_box3 local_bounds(const sl_csg_leaf *leaf) {
    if (leaf->kind == SL_CSG_SOLID)
        return leaf->body->index.tree.node_count > 0 ? leaf->body->index.tree.nodes[0].box
                                                     : sl_box3_empty();
    sl_vec3 half = leaf->half_size;
    if (leaf->kind == SL_CSG_ROUND) {
        const sl_round_shape *round = &leaf->round;
        bool torus = round->kind == SL_ROUND_TORUS;
        half.x = half.z =
            torus ? round->radius + round->other_radius : fmax(round->radius, round->other_radius);
        half.y = torus                          ? round->other_radius
                 : round->kind == SL_ROUND_CONE ? round->height / 2
                                                : round->radius;
    }
    return (sl_box3){sl_vec3_scale(half, -1), half};
}

/* Bounds the largest eigenvalue of M^T M by its rows, which is exact for a turn and a scale. */
static double greatest_stretch(const sl_mat4 *map) {
    double greatest = 0;
    for (int i = 0; i < 3; i++) {
        double sum = 0;
        for (int j = 0; j < 3; j++)
            sum += fabs(map->m[0][i] * map->m[0][j] + map->m[1][i] * map->m[1][j] +
                        map->m[2][i] * map->m[2][j]);
        greatest = fmax(greatest, sum);
    }
    return sqrt(greatest);
}

/* False if the leaf would leave the range of numbers. */
static bool move_leaf(sl_csg_leaf *leaf, sl_mat4 map) {
    bool bounded = leaf->kind != SL_CSG_HALF_SPACE && leaf->kind != SL_CSG_QUADRIC;
    leaf->to_world = sl_mat4_multiply(map, leaf->to_world);
    leaf->bounds = bounded ? sl_mat4_apply_box(leaf->to_world, local_bounds(leaf)) : everywhere;
    if (sl_mat4_invert(leaf->to_world, &leaf->to_local, NULL) != SL_OK)
        return false;
    memcpy(leaf->to_local.m[3], leaf->to_world.m[3], sizeof leaf->to_local.m[3]);
    leaf->stretch = greatest_stretch(&leaf->to_local);
    return !bounded || sl_box3_is_empty(local_bounds(leaf)) ||
           (sl_is_model_point(leaf->bounds.min) && sl_is_model_point(leaf->bounds.max));
}

static sl_status check_move(const sl_csg *csg, sl_mat4 map, sl_error *error) {
    sl_error failure;
    if (!sl_check_placement(map, &failure))
        return sl_error_set(error, failure.status, "%s", failure.message);
    for (size_t i = 0; i < csg->leaves.count; i++) {
        sl_csg_leaf trial = csg->leaves.items[i];
        if (!move_leaf(&trial, map))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "that moves a shape out of range; keep its coordinates at most %g",
                                SL_MAX_MODEL_COORDINATE);
    }
    return SL_OK;
}

sl_status sl_csg_transform(sl_csg *csg, sl_mat4 map, sl_error *error) {
    sl_status status = check_move(csg, map, error);
    for (size_t i = 0; status == SL_OK && i < csg->leaves.count; i++)
        move_leaf(&csg->leaves.items[i], map);
    return status;
}

static sl_csg *create_with_room(sl_context *context, size_t leaves, sl_error *error) {
    sl_csg *csg = SL_NEW(context, sl_csg);
    if (csg) {
        csg->context = context;
        if (SL_ARRAY_RESERVE(context, &csg->leaves, leaves) &&
            SL_ARRAY_RESERVE(context, &csg->steps, 2 * leaves))
            return csg;
    }
    sl_csg_destroy(csg);
    sl_error_no_memory(error);
    return NULL;
}

static sl_csg *create_leaf(sl_context *context, sl_csg_leaf leaf, sl_error *error) {
    sl_csg *csg = create_with_room(context, 1, error);
    if (!csg)
        return NULL;
    leaf.to_world = sl_mat4_identity();
    move_leaf(&leaf, leaf.to_world);
    csg->leaves.items[csg->leaves.count++] = leaf;
    csg->steps.items[csg->steps.count++] = (sl_csg_step){.leaf = 0};
    csg->stack_height = 1;
    return csg;
}

sl_csg *sl_csg_create_box(sl_context *context, double width, double height, double depth,
                          sl_error *error) {
    if (!sl_check_length(width, "width", error) || !sl_check_length(height, "height", error) ||
        !sl_check_length(depth, "depth", error))
        return NULL;
    return create_leaf(
        context, (sl_csg_leaf){SL_CSG_BOX, .half_size = {width / 2, height / 2, depth / 2}}, error);
}

static sl_csg *create_round(sl_context *context, sl_round_shape shape, sl_error *error) {
    if (!sl_round_shape_check(&shape, error))
        return NULL;
    return create_leaf(context, (sl_csg_leaf){SL_CSG_ROUND, .round = shape}, error);
}

sl_csg *sl_csg_create_sphere(sl_context *context, double radius, sl_error *error) {
    return create_round(context, (sl_round_shape){SL_ROUND_SPHERE, .radius = radius}, error);
}

sl_csg *sl_csg_create_cylinder(sl_context *context, double radius, double height, sl_error *error) {
    return sl_csg_create_cone(context, radius, radius, height, error);
}

sl_csg *sl_csg_create_cone(sl_context *context, double bottom_radius, double top_radius,
                           double height, sl_error *error) {
    return create_round(
        context, (sl_round_shape){SL_ROUND_CONE, bottom_radius, top_radius, .height = height},
        error);
}

sl_csg *sl_csg_create_torus(sl_context *context, double radius, double tube_radius,
                            sl_error *error) {
    return create_round(
        context, (sl_round_shape){SL_ROUND_TORUS, radius, .other_radius = tube_radius}, error);
}

sl_csg *sl_csg_create_half_space(sl_context *context, sl_plane plane, sl_error *error) {
    plane = sl_plane_normalize(plane);
    if (!(fabs(sl_vec3_length(plane.normal) - 1) < 0.5 &&
          fabs(plane.offset) <= SL_MAX_MODEL_COORDINATE)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the plane has no direction or place; give finite numbers and a normal that "
                     "is not zero");
        return NULL;
    }
    return create_leaf(context, (sl_csg_leaf){SL_CSG_HALF_SPACE, .plane = plane}, error);
}

sl_csg *sl_csg_create_quadric(sl_context *context, const sl_quadric *quadric, sl_error *error) {
    if (!sl_quadric_check(quadric, error))
        return NULL;
    return create_leaf(context, (sl_csg_leaf){SL_CSG_QUADRIC, .quadric = *quadric}, error);
}

static bool fill_body(sl_csg_body *body, const sl_solid *solid) {
    atomic_init(&body->holders, 1);
    body->solid = sl_solid_copy(solid, NULL);
    return body->solid && sl_solid_index_init(&body->index, body->solid);
}

sl_csg *sl_csg_create_from_solid(const sl_solid *solid, sl_error *error) {
    sl_csg_body *body = SL_NEW(solid->context, sl_csg_body);
    sl_csg *csg = NULL;
    if (body && fill_body(body, solid))
        csg = create_leaf(solid->context, (sl_csg_leaf){SL_CSG_SOLID, .body = body}, error);
    if (!csg) {
        release_body(solid->context, body);
        sl_error_no_memory(error);
    }
    return csg;
}

/* Copies the leaves and steps of `from`, which may be `to`, into room that `to` has. */
static void insert_program(sl_csg *to, const sl_csg *from, sl_mat4 placement, bool in_front) {
    size_t leaf_count = from->leaves.count, step_count = from->steps.count;
    for (size_t i = 0; i < leaf_count; i++) {
        sl_csg_leaf leaf = from->leaves.items[i];
        if (leaf.kind == SL_CSG_SOLID)
            atomic_fetch_add(&leaf.body->holders, 1);
        move_leaf(&leaf, placement);
        to->leaves.items[to->leaves.count + i] = leaf;
    }
    sl_csg_step *steps = to->steps.items + (in_front ? 0 : to->steps.count);
    if (in_front)
        memmove(steps + step_count, steps, to->steps.count * sizeof *steps);
    for (size_t i = 0; i < step_count; i++) {
        steps[i] = from->steps.items[i];
        steps[i].leaf += steps[i].leaf < 0 ? 0 : (int)to->leaves.count;
    }
    to->leaves.count += leaf_count;
    to->steps.count += step_count;
}

sl_csg *sl_csg_copy(const sl_csg *csg, sl_error *error) {
    sl_csg *copy = create_with_room(csg->context, csg->leaves.count, error);
    if (copy) {
        insert_program(copy, csg, sl_mat4_identity(), false);
        copy->stack_height = csg->stack_height;
    }
    return copy;
}

sl_status sl_csg_combine(sl_csg *csg, sl_boolean operation, const sl_csg *other, sl_mat4 placement,
                         sl_error *error) {
    sl_status status = sl_boolean_check(operation, error);
    if (status == SL_OK)
        status = check_move(other, placement, error);
    if (status != SL_OK)
        return status;
    size_t leaves = csg->leaves.count + other->leaves.count;
    if (!sl_check_count((int64_t)leaves, 0, SL_MAX_CSG_LEAVES, "number of leaves", error))
        return SL_ERROR_LIMIT;
    if (!SL_ARRAY_RESERVE(csg->context, &csg->leaves, leaves) ||
        !SL_ARRAY_RESERVE(csg->context, &csg->steps, 2 * leaves))
        return sl_error_no_memory(error);
    int ours = csg->stack_height, theirs = other->stack_height;
    insert_program(csg, other, placement, theirs > ours);
    csg->steps.items[csg->steps.count++] = (sl_csg_step){-1, operation, theirs > ours};
    csg->stack_height = SL_MAX(ours, theirs) + (ours == theirs);
    return SL_OK;
}

void sl_csg_set_tag(sl_csg *csg, int tag) {
    for (size_t i = 0; i < csg->leaves.count; i++)
        csg->leaves.items[i].tag = tag;
}

sl_box3 sl_csg_bounds(const sl_csg *csg) {
    sl_box3 stack[SL_CSG_STACK_SIZE] = {0}, *top = stack;
    for (const sl_csg_step *step = csg->steps.items; step < csg->steps.items + csg->steps.count;
         step++) {
        if (step->leaf >= 0) {
            *top++ = csg->leaves.items[step->leaf].bounds;
            continue;
        }
        top--;
        if (step->operation == SL_BOOLEAN_UNION)
            top[-1] = sl_bounds_join(top[-1], *top);
        else if (step->operation == SL_BOOLEAN_INTERSECTION)
            top[-1] = sl_bounds_overlap(top[-1], *top);
        else if (step->swapped)
            top[-1] = *top;
    }
    return stack[0];
}

int sl_csg_leaf_walls(const sl_csg_leaf *leaf, sl_quadric walls[6]) {
    const sl_round_shape *round = &leaf->round;
    if (leaf->kind == SL_CSG_BOX) {
        for (int i = 0; i < 6; i++) {
            double form[10] = {[9] = -sl_vec3_component(leaf->half_size, i / 2)};
            form[6 + i / 2] = i % 2 ? -1 : 1;
            walls[i] = sl_quadric_from_coefficients(form);
        }
        return 6;
    }
    if (leaf->kind == SL_CSG_HALF_SPACE || leaf->kind == SL_CSG_QUADRIC) {
        walls[0] =
            leaf->kind == SL_CSG_QUADRIC ? leaf->quadric : sl_quadric_from_plane(leaf->plane);
        return 1;
    }
    if (leaf->kind == SL_CSG_SOLID || round->kind == SL_ROUND_TORUS)
        return 0;
    if (round->kind == SL_ROUND_SPHERE) {
        walls[0] = sl_quadric_from_coefficients(
            (double[10]){1, 1, 1, [9] = -round->radius * round->radius});
        return 1;
    }
    double waist = (round->radius + round->other_radius) / 2,
           slope = (round->other_radius - round->radius) / round->height;
    walls[0] = sl_quadric_from_coefficients(
        (double[10]){1, -slope * slope, 1, [7] = -2 * waist * slope, [9] = -waist * waist});
    walls[1] = sl_quadric_from_plane((sl_plane){{0, 1, 0}, -round->height / 2});
    walls[2] = sl_quadric_from_plane((sl_plane){{0, -1, 0}, -round->height / 2});
    return 3;
}
