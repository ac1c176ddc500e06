/* The simple shapes as solids. */
#include <scanlight/sweep.h>

#include "base/error.h"
#include "base/memory.h"
#include "pipeline/model/shapes/flat.h"
#include "pipeline/model/shapes/round.h"

static sl_solid *create_flat(sl_context *context, const sl_flat_shape *shape, sl_error *error) {
    sl_mesh_data data = sl_flat_shape_data(shape);
    return sl_solid_create_from_data(context, &data, NULL, error);
}

sl_solid *sl_solid_create_box(sl_context *context, double width, double height, double depth,
                              sl_error *error) {
    sl_flat_shape shape;
    return sl_flat_shape_init_box(&shape, width, height, depth, error)
               ? create_flat(context, &shape, error)
               : NULL;
}

sl_solid *sl_solid_create_polyhedron(sl_context *context, sl_polyhedron kind, double radius,
                                     sl_error *error) {
    sl_flat_shape shape;
    return sl_flat_shape_init_polyhedron(&shape, kind, radius, error)
               ? create_flat(context, &shape, error)
               : NULL;
}

sl_solid *sl_solid_create_round(sl_context *context, sl_round_shape shape, sl_error *error) {
    if (!sl_round_shape_check(&shape, error))
        return NULL;
    size_t count = (size_t)sl_round_shape_point_count(&shape);
    sl_vec2 *profile = SL_NEW_ARRAY(context, sl_vec2, count);
    if (!profile) {
        sl_error_no_memory(error);
        return NULL;
    }
    for (size_t i = 0; i < count; i++)
        profile[i] = sl_round_shape_point(&shape, (int)i).at;
    sl_solid *solid = sl_solid_create_revolved(
        context, profile, count, &SL_SWEEP_OPTIONS(.segments = shape.segments), error);
    sl_context_free(context, profile);
    return solid;
}

sl_solid *sl_solid_create_sphere(sl_context *context, double radius, int segments,
                                 sl_error *error) {
    return sl_solid_create_round(context, (sl_round_shape){SL_ROUND_SPHERE, radius, 0, 0, segments},
                                 error);
}

sl_solid *sl_solid_create_cylinder(sl_context *context, double radius, double height, int segments,
                                   sl_error *error) {
    return sl_solid_create_cone(context, radius, radius, height, segments, error);
}

sl_solid *sl_solid_create_cone(sl_context *context, double bottom_radius, double top_radius,
                               double height, int segments, sl_error *error) {
    return sl_solid_create_round(
        context, (sl_round_shape){SL_ROUND_CONE, bottom_radius, top_radius, height, segments},
        error);
}

sl_solid *sl_solid_create_torus(sl_context *context, double radius, double tube_radius,
                                int segments, sl_error *error) {
    return sl_solid_create_round(
        context, (sl_round_shape){SL_ROUND_TORUS, radius, tube_radius, 0, segments}, error);
}
