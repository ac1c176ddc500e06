/*
 * Evaluates a CSG tree. Every leaf becomes a solid, the unbounded ones only as far as the result
 * can reach, and one arrangement of them all keeps the pieces across which the tree changes its
 * mind.
 */
#include "base/error.h"
#include "pipeline/model/boolean/arrangement.h"
#include "pipeline/model/check.h"
#include "pipeline/model/csg/csg.h"

typedef struct evaluation {
    const sl_csg *csg;
    bool cut_off; /* By one more operand, after the leaves. */
} evaluation;

static sl_containment leaf_from_windings(const void *data, int leaf) {
    return ((const int *)data)[leaf] > 0 ? SL_CONTAINMENT_INSIDE : SL_CONTAINMENT_OUTSIDE;
}

static bool holds(const void *data, const int *windings) {
    const evaluation *self = data;
    return (!self->cut_off || windings[self->csg->leaves.count] > 0) &&
           sl_csg_evaluate(self->csg, leaf_from_windings, windings) == SL_CONTAINMENT_INSIDE;
}

static sl_solid *placed(sl_solid *solid, sl_mat4 map, sl_error *error) {
    if (!solid || sl_solid_transform(solid, map, error) == SL_OK)
        return solid;
    sl_solid_destroy(solid);
    return NULL;
}

static sl_solid *create_block(sl_context *context, sl_box3 box, sl_error *error) {
    sl_solid *solid = sl_solid_create_box(context, 1, 1, 1, error);
    for (size_t i = 0; solid && i < solid->vertices.count; i++)
        solid->vertices.items[i].position = sl_box3_corner(box, (int)i);
    return placed(solid, sl_mat4_identity(), error);
}

static sl_solid *create_half_space(sl_context *context, const sl_csg_leaf *leaf, sl_box3 reach,
                                   sl_error *error) {
    sl_vec3 on_plane =
        sl_mat4_apply_point(leaf->to_world, sl_vec3_scale(leaf->plane.normal, -leaf->plane.offset));
    sl_vec3 normal = sl_mat4_apply_normal(leaf->to_world, leaf->plane.normal);
    sl_vec3 center = sl_vec3_lerp(reach.min, reach.max, 0.5), right = sl_vec3_perpendicular(normal);
    double radius = sl_vec3_distance(center, reach.max),
           top = sl_vec3_dot(normal, sl_vec3_sub(on_plane, center));
    if (top <= -radius)
        return sl_solid_create(context, error);
    sl_box3 block = {{-radius, -radius, -radius}, {radius, radius, fmin(top, radius)}};
    return placed(create_block(context, block, error),
                  sl_mat4_from_frame(center, right, sl_vec3_cross(normal, right), normal), error);
}

static sl_solid *create_quadric(sl_context *context, const sl_csg_leaf *leaf, sl_box3 reach,
                                int segments, sl_error *error) {
    sl_quadric quadric = leaf->quadric;
    if (sl_quadric_transform(&quadric, leaf->to_world, error) != SL_OK)
        return NULL;
    sl_mesh *mesh = sl_mesh_create_from_quadric(
        context, &quadric, reach,
        &SL_ISOSURFACE_OPTIONS(.cells = SL_CLAMP(segments, 16, SL_MAX_ISOSURFACE_CELLS),
                               .closed = true),
        error);
    sl_solid *solid =
        mesh ? sl_solid_create_from_mesh(mesh, &SL_SOLID_OPTIONS(.merge_faces = true), error)
             : NULL;
    sl_mesh_destroy(mesh);
    return solid;
}

static sl_solid *create_operand(sl_context *context, const sl_csg_leaf *leaf, sl_box3 bounds,
                                int segments, sl_error *error) {
    sl_box3 reach = sl_bounds_grow(bounds, sl_bounds_size(bounds) / 8);
    if (!sl_bounds_touch(&leaf->bounds, &bounds))
        return sl_solid_create(context, error);
    if (leaf->kind == SL_CSG_HALF_SPACE)
        return create_half_space(context, leaf, reach, error);
    if (leaf->kind == SL_CSG_QUADRIC)
        return create_quadric(context, leaf, reach, segments, error);
    if (leaf->kind == SL_CSG_SOLID)
        return placed(sl_solid_copy(leaf->body->solid, error), leaf->to_world, error);
    if (leaf->kind == SL_CSG_BOX)
        return placed(create_block(context,
                                   (sl_box3){sl_vec3_scale(leaf->half_size, -1), leaf->half_size},
                                   error),
                      leaf->to_world, error);
    sl_round_shape shape = leaf->round;
    shape.segments = segments;
    return placed(sl_solid_create_round(context, shape, error), leaf->to_world, error);
}

sl_solid *sl_solid_create_from_csg(const sl_csg *csg, const sl_csg_options *options,
                                   sl_error *error) {
    sl_csg_options read;
    if (SL_OPTIONS_READ(&read, options, error) != SL_OK ||
        !sl_check_segments(&read.segments, error) ||
        (read.bounds && !sl_check_box(*read.bounds, error)))
        return NULL;
    sl_box3 bounds =
        read.bounds ? sl_bounds_overlap(sl_csg_bounds(csg), *read.bounds) : sl_csg_bounds(csg);
    if (sl_bounds_size(bounds) == 0)
        return sl_solid_create(csg->context, error);
    if (isinf(sl_bounds_size(bounds))) {
        sl_error_set(error, SL_ERROR_GEOMETRY,
                     "no bounded shape limits the tree's half-spaces or quadrics; intersect it "
                     "with one, or give bounds");
        return NULL;
    }

    evaluation self = {csg, read.bounds != NULL};
    size_t count = csg->leaves.count + self.cut_off;
    sl_solid **operands = SL_NEW_ARRAY(csg->context, sl_solid *, count);
    if (!operands) {
        sl_error_no_memory(error);
        return NULL;
    }
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        operands[i] = i < csg->leaves.count ? create_operand(csg->context, &csg->leaves.items[i],
                                                             bounds, read.segments, error)
                                            : create_block(csg->context, bounds, error);
        ok = operands[i] != NULL;
    }
    sl_solid *solid = ok ? sl_solid_arrange(csg->context, (const sl_solid *const *)operands, count,
                                            holds, &self, error)
                         : NULL;
    for (size_t i = 0; i < count; i++)
        sl_solid_destroy(operands[i]);
    sl_context_free(csg->context, operands);
    return solid;
}
