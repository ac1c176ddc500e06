#include "tools/gallery/model/machined_part.h"

#include <scanlight/sweep.h>

#include "base/numeric.h"

enum {
    BOLTS = 6,
    BOLT_CIRCLE = 32
};

/* Each of these two takes over its operand, which may be NULL after a failure. */

static sl_csg *leaf_of(sl_solid *solid, sl_error *error) {
    sl_csg *leaf = solid ? sl_csg_create_from_solid(solid, error) : NULL;
    sl_solid_destroy(solid);
    return leaf;
}

static bool apply(sl_csg *part, sl_boolean operation, sl_csg *tool, sl_vec3 at, sl_error *error) {
    if (tool)
        sl_csg_set_tag(tool, operation == SL_BOOLEAN_UNION ? PART_GEAR : PART_DRILLED);
    bool ok = tool && sl_csg_combine(part, operation, tool, sl_mat4_translation(at.x, at.y, at.z),
                                     error) == SL_OK;
    sl_csg_destroy(tool);
    return ok;
}

static bool cut(sl_csg *part, sl_csg *tool, double x, double y, double z, sl_error *error) {
    return apply(part, SL_BOOLEAN_DIFFERENCE, tool, sl_vec3_make(x, y, z), error);
}

sl_csg *machined_part_tree(sl_context *context, bool cut_away, sl_error *error) {
    static const sl_vec2 outline[] = {{8, 0},   {40, 0},    {40, 6.5},  {38.5, 8}, {18, 8},
                                      {15, 11}, {15, 34.5}, {13.5, 36}, {9, 36},   {8, 35}};
    sl_gear_options gear =
        SL_GEAR_OPTIONS(.teeth = 22, .tooth_module = 2, .thickness = 9, .bore_radius = 13);
    sl_csg *part = leaf_of(sl_solid_create_revolved(context, outline, SL_COUNT(outline),
                                                    &SL_SWEEP_OPTIONS(.segments = 48), error),
                           error);
    bool ok =
        part &&
        apply(part, SL_BOOLEAN_UNION, leaf_of(sl_solid_create_gear(context, &gear, error), error),
              sl_vec3_make(0, 22, 0), error) &&
        cut(part, sl_csg_create_box(context, 6, 40, 5, error), -8, 18, 0, error);
    for (int i = 0; ok && i < BOLTS; i++) {
        double x = BOLT_CIRCLE * cos(2 * SL_PI * i / BOLTS),
               z = BOLT_CIRCLE * sin(2 * SL_PI * i / BOLTS);
        ok = cut(part, sl_csg_create_cylinder(context, 3, 10, error), x, 4, z, error) &&
             cut(part, sl_csg_create_cone(context, 2, 6, 4, error), x, 7, z, error);
    }
    if (ok &&
        (!cut_away || cut(part, sl_csg_create_box(context, 44, 40, 44, error), 22, 18, 22, error)))
        return part;
    sl_csg_destroy(part);
    return NULL;
}

sl_mesh *machined_part_mesh(sl_context *context, bool cut_away, sl_solid_measures *measures,
                            sl_error *error) {
    sl_csg *tree = machined_part_tree(context, cut_away, error);
    sl_solid *solid =
        tree ? sl_solid_create_from_csg(tree, &SL_CSG_OPTIONS(.segments = 20), error) : NULL;
    sl_mesh *mesh = solid ? sl_mesh_create_from_solid(solid, SL_PI / 6, error) : NULL;
    if (solid && measures)
        *measures = sl_solid_measure(solid);
    sl_solid_destroy(solid);
    sl_csg_destroy(tree);
    return mesh;
}

sl_camera machined_part_camera(void) {
    return SL_CAMERA(.eye = {62, 82, 88}, .target = {0, 9, 0}, .field_of_view = 0.62);
}
