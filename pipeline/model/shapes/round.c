/* Spheres, cylinders, cones and tori. */
#include "pipeline/model/shapes/round.h"

#include "pipeline/model/check.h"
#include "pipeline/model/mesh/builder.h"

sl_vec2 sl_turn_direction(int step, int steps) {
    int quarters = 4 * (step % steps);
    double angle = SL_PI / 2 * (quarters % steps) / steps;
    sl_vec2 direction = {cos(angle), sin(angle)};
    for (int i = 0; i < quarters / steps; i++)
        direction = sl_vec2_make(0 - direction.y, direction.x);
    return direction;
}

static bool check_cone(const sl_round_shape *cone, sl_error *error) {
    bool pointed_down = cone->radius == 0 && cone->other_radius != 0;
    return (pointed_down || sl_check_length(cone->radius, "radius", error)) &&
           (cone->other_radius == 0 || sl_check_length(cone->other_radius, "top radius", error)) &&
           sl_check_length(cone->height, "height", error);
}

bool sl_round_shape_check(sl_round_shape *shape, sl_error *error) {
    if (!sl_check_segments(&shape->segments, error))
        return false;
    if (shape->kind == SL_ROUND_CONE)
        return check_cone(shape, error);
    if (!sl_check_length(shape->radius, "radius", error))
        return false;
    if (shape->kind == SL_ROUND_TORUS &&
        !(shape->other_radius > 0 && shape->other_radius < shape->radius)) {
        sl_error_set(error, SL_ERROR_ARGUMENT,
                     "the tube radius is %g; give one above 0 and below the torus's radius, %g",
                     shape->other_radius, shape->radius);
        return false;
    }
    return true;
}

int sl_round_shape_point_count(const sl_round_shape *shape) {
    int half = (shape->segments + 1) / 2;
    if (shape->kind == SL_ROUND_TORUS)
        return (half < 3 ? 3 : half) + 1;
    return shape->kind == SL_ROUND_SPHERE ? half + 1 : 6;
}

sl_outline_point sl_round_shape_point(const sl_round_shape *shape, int index) {
    if (shape->kind == SL_ROUND_CONE) {
        double bottom = shape->radius, top = shape->other_radius, y = shape->height / 2;
        sl_vec2 side = sl_vec2_normalize(sl_vec2_make(shape->height, bottom - top));
        const sl_outline_point points[] = {{{0, -y}, {0, -1}, 1},   {{bottom, -y}, {0, -1}, 0},
                                           {{bottom, -y}, side, 0}, {{top, y}, side, 1},
                                           {{top, y}, {0, 1}, 1},   {{0, y}, {0, 1}, 0}};
        return points[index];
    }
    int steps = sl_round_shape_point_count(shape) - 1;
    double v = (double)index / steps;
    if (shape->kind == SL_ROUND_SPHERE) {
        sl_vec2 turn = sl_turn_direction(index, 2 * steps), normal = {turn.y, -turn.x};
        return (sl_outline_point){sl_vec2_scale(normal, shape->radius), normal, v};
    }
    sl_vec2 normal = sl_turn_direction(index, steps);
    sl_vec2 at =
        sl_vec2_add(sl_vec2_make(shape->radius, 0), sl_vec2_scale(normal, shape->other_radius));
    return (sl_outline_point){at, normal, v};
}

/* The faces between two rings of vertices. A ring on the axis leaves triangles. */
static void add_band(sl_mesh_builder *builder, uint32_t lower, int segments, sl_vec2 from,
                     sl_vec2 to) {
    if (sl_vec2_distance(from, to) == 0)
        return;
    uint32_t upper = lower + (uint32_t)segments + 1;
    for (uint32_t i = 0; i < (uint32_t)segments; i++) {
        uint32_t corners[4] = {lower + i};
        size_t count = 1;
        if (from.x > 0)
            corners[count++] = lower + i + 1;
        if (to.x > 0)
            corners[count++] = upper + i + 1;
        corners[count++] = upper + i;
        sl_mesh_builder_add_face(builder, corners, count);
    }
}

static sl_mesh *create_round(sl_context *context, sl_round_shape shape, sl_error *error) {
    if (!sl_round_shape_check(&shape, error))
        return NULL;
    sl_mesh_builder builder = {.context = context};
    for (int ring = 0; ring < sl_round_shape_point_count(&shape); ring++) {
        sl_outline_point point = sl_round_shape_point(&shape, ring);
        for (int i = 0; i <= shape.segments; i++) {
            /* On the axis, a vertex serves one triangle, and belongs in the middle of it. */
            int half_steps = 2 * i + (point.at.x == 0);
            sl_vec2 turn = sl_turn_direction(half_steps, 2 * shape.segments);
            sl_vec3 normal = sl_revolve_point(point.normal, turn);
            sl_vec2 uv = {fmin(half_steps / (2.0 * shape.segments), 1), point.v};
            sl_mesh_builder_add_vertex(&builder, sl_revolve_point(point.at, turn), &normal, &uv);
        }
        if (ring > 0)
            add_band(&builder, (uint32_t)((ring - 1) * (shape.segments + 1)), shape.segments,
                     sl_round_shape_point(&shape, ring - 1).at, point.at);
    }
    return sl_mesh_builder_build(&builder, error);
}

sl_mesh *sl_mesh_create_sphere(sl_context *context, double radius, int segments, sl_error *error) {
    return create_round(context, (sl_round_shape){SL_ROUND_SPHERE, radius, 0, 0, segments}, error);
}

sl_mesh *sl_mesh_create_cylinder(sl_context *context, double radius, double height, int segments,
                                 sl_error *error) {
    return sl_mesh_create_cone(context, radius, radius, height, segments, error);
}

sl_mesh *sl_mesh_create_cone(sl_context *context, double bottom_radius, double top_radius,
                             double height, int segments, sl_error *error) {
    sl_round_shape cone = {SL_ROUND_CONE, bottom_radius, top_radius, height, segments};
    return create_round(context, cone, error);
}

sl_mesh *sl_mesh_create_torus(sl_context *context, double radius, double tube_radius, int segments,
                              sl_error *error) {
    sl_round_shape torus = {SL_ROUND_TORUS, radius, tube_radius, 0, segments};
    return create_round(context, torus, error);
}
