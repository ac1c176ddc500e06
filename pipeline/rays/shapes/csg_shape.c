/* A CSG tree as a shape: the normal and texture coordinates of a point on each kind of leaf. */
#include "base/error.h"
#include "base/memory.h"
#include "pipeline/rays/shapes/csg_intervals.h"
#include "pipeline/rays/shapes/shape.h"
#include "pipeline/scene/shading/shading.h"

struct csg_shape {
    sl_traced_shape shape;
    sl_csg *csg;
};

static const sl_csg_leaf *leaf_of(const sl_traced_shape *shape, const sl_hit *hit) {
    return &((const struct csg_shape *)(const void *)shape)->csg->leaves.items[hit->leaf];
}

static bool meet(const sl_traced_shape *shape, const sl_ray *ray, sl_hit *hit) {
    const struct csg_shape *self = (const void *)shape;
    double reach = sl_vec3_largest(ray->origin) + shape->size;
    return sl_csg_first_crossing(self->csg, ray, 1e-11 * reach / sl_vec3_largest(ray->direction),
                                 hit);
}

static sl_vec3 box_normal(sl_vec3 half_size, sl_vec3 p) {
    int axis =
        sl_vec3_longest_axis(sl_vec3_make(p.x / half_size.x, p.y / half_size.y, p.z / half_size.z));
    return sl_vec3_scale(sl_vec3_make(axis == 0, axis == 1, axis == 2),
                         copysign(1, sl_vec3_component(p, axis)));
}

static bool is_on_cap(const sl_round_shape *cone, sl_vec3 p) {
    double radius = cone->radius + (cone->other_radius - cone->radius) * (p.y / cone->height + 0.5);
    return cone->height / 2 - fabs(p.y) < radius - sqrt(p.x * p.x + p.z * p.z);
}

static sl_vec3 round_normal(const sl_round_shape *round, sl_vec3 p) {
    if (round->kind == SL_ROUND_SPHERE)
        return p;
    sl_vec3 outward = sl_vec3_normalize(sl_vec3_make(p.x, 0, p.z));
    if (round->kind == SL_ROUND_TORUS)
        return sl_vec3_step(p, outward, -round->radius);
    outward.y = (round->radius - round->other_radius) / round->height;
    return is_on_cap(round, p) ? sl_vec3_make(0, p.y, 0) : outward;
}

static sl_vec3 leaf_normal(const sl_csg_leaf *leaf, const sl_hit *hit, sl_vec3 p) {
    sl_vec3 corners[3];
    switch (leaf->kind) {
    case SL_CSG_BOX:
        return box_normal(leaf->half_size, p);
    case SL_CSG_ROUND:
        return round_normal(&leaf->round, p);
    case SL_CSG_HALF_SPACE:
        return leaf->plane.normal;
    case SL_CSG_QUADRIC:
        return sl_affine_point(&leaf->quadric.matrix, p);
    case SL_CSG_SOLID:
        break;
    }
    sl_solid_index_triangle(&leaf->body->index, (int)hit->face, corners);
    return sl_vec3_cross(sl_vec3_sub(corners[1], corners[0]), sl_vec3_sub(corners[2], corners[0]));
}

static sl_shape_point locate(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point) {
    const sl_csg_leaf *leaf = leaf_of(shape, hit);
    sl_vec3 normal = leaf_normal(leaf, hit, sl_affine_point(&leaf->to_local, point));
    return (sl_shape_point){sl_affine_normal_back(&leaf->to_local, normal), leaf->tag};
}

static sl_vec2 map_round(const sl_round_shape *round, sl_vec3 p) {
    if (round->kind == SL_ROUND_SPHERE)
        return sl_map_around(p);
    if (round->kind == SL_ROUND_TORUS)
        return sl_vec2_make(sl_turn_about_y(p),
                            0.5 + atan2(p.y, hypot(p.x, p.z) - round->radius) / (2 * SL_PI));
    double width = 2 * fmax(round->radius, round->other_radius);
    return is_on_cap(round, p) ? sl_vec2_make(0.5 + p.x / width, 0.5 - p.z / width)
                               : sl_vec2_make(sl_turn_about_y(p), 0.5 + p.y / round->height);
}

/* Each face has the whole texture, upright on the sides. */
static sl_vec2 map_box(sl_vec3 half_size, sl_vec3 p) {
    sl_vec3 normal = box_normal(half_size, p), up = {0, normal.y == 0, -normal.y};
    sl_vec3 share = {p.x / half_size.x / 2, p.y / half_size.y / 2, p.z / half_size.z / 2};
    return sl_vec2_make(0.5 + sl_vec3_dot(share, sl_vec3_cross(up, normal)),
                        0.5 + sl_vec3_dot(share, up));
}

static sl_vec2 map(const sl_traced_shape *shape, const sl_hit *hit, sl_vec3 point) {
    const sl_csg_leaf *leaf = leaf_of(shape, hit);
    sl_vec3 p = sl_affine_point(&leaf->to_local, point), along[2];
    if (leaf->kind == SL_CSG_ROUND)
        return map_round(&leaf->round, p);
    if (leaf->kind == SL_CSG_BOX)
        return map_box(leaf->half_size, p);
    if (leaf->kind == SL_CSG_QUADRIC)
        return sl_map_around(p);
    sl_vec3_tangents(sl_vec3_normalize(leaf_normal(leaf, hit, p)), along);
    return sl_vec2_make(sl_vec3_dot(p, along[0]), sl_vec3_dot(p, along[1]));
}

static void finish(sl_traced_shape *shape) {
    sl_csg_destroy(((struct csg_shape *)(void *)shape)->csg);
}

/* Takes over the tree, which is NULL after a failure. */
static sl_shape *adopt(sl_csg *csg, sl_error *error) {
    static const sl_shape_kind kind = {meet, locate, map, finish, .precision = 1e-9};
    struct csg_shape *self =
        csg ? sl_traced_shape_create(csg->context, &kind, sizeof *self, sl_csg_bounds(csg), error)
            : NULL;
    if (self)
        self->csg = csg;
    else
        sl_csg_destroy(csg);
    return (sl_shape *)self;
}

sl_shape *sl_shape_create_sphere(sl_context *context, double radius, sl_error *error) {
    return adopt(sl_csg_create_sphere(context, radius, error), error);
}

sl_shape *sl_shape_create_plane(sl_context *context, sl_plane plane, sl_error *error) {
    return adopt(sl_csg_create_half_space(context, plane, error), error);
}

static sl_status copy_materials(sl_traced_shape *shape, const sl_material *materials, size_t count,
                                sl_error *error) {
    if (!(shape->materials = SL_NEW_ARRAY(shape->base.context, sl_material, count)))
        return sl_error_no_memory(error);
    for (size_t i = 0; i < count; i++) {
        /* The user's structs have the size that the user was compiled with. */
        const void *given = (const char *)materials + i * materials->struct_size;
        sl_status status = sl_material_read(&shape->materials[i], given, error);
        if (status)
            return status;
        sl_material_hold(&shape->materials[shape->material_count++]);
    }
    return SL_OK;
}

sl_shape *sl_shape_create_from_csg(const sl_csg *csg, const sl_material *materials,
                                   size_t material_count, sl_error *error) {
    sl_shape *shape = adopt(sl_csg_copy(csg, error), error);
    if (shape && materials &&
        copy_materials((sl_traced_shape *)shape, materials, material_count, error)) {
        sl_shape_destroy(shape);
        return NULL;
    }
    return shape;
}
