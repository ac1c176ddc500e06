/* Three models of each kind that is not a boolean. Each group is built when it is first shown. */
#include <scanlight/implicit.h>
#include <scanlight/patch.h>
#include <scanlight/sweep.h>

#include "base/numeric.h"
#include "tools/gallery/render3d/show.h"

enum {
    GROUPS = 4,
    MODELS = 3
};
static const char *const names[GROUPS] = {"Sweeps", "Quadrics", "Metaballs", "Lofted and Coons"};

struct surfaces {
    struct show show;
    sl_node *nodes[GROUPS][MODELS];
};

static sl_mesh *build_sweep(sl_context *context, int model, sl_error *error) {
    sl_vec2 profile[26] = {{0, 0}};
    sl_vec3 helix[97];
    sl_solid *solid;
    if (model == 0) {
        for (int i = 0; i < 10; i++)
            profile[i] = sl_vec2_scale(sl_vec2_make(cos(i * SL_PI / 5), sin(i * SL_PI / 5)),
                                       i % 2 ? 0.5 : 0.9);
        solid = sl_solid_create_extruded(
            context, profile, 10, 2, &SL_SWEEP_OPTIONS(.taper = 0.7, .twist = 2, .segments = 48),
            error);
    } else if (model == 1) {
        for (int i = 0; i < 12; i++) {
            profile[1 + i] = sl_vec2_make(0.55 + 0.25 * sin(i * 0.55), i / 5.5);
            profile[24 - i] = sl_vec2_make(profile[1 + i].x - 0.07, fmax(profile[1 + i].y, 0.1));
        }
        profile[25].y = 0.1;
        solid = sl_solid_create_revolved(
            context, profile, 26, &SL_SWEEP_OPTIONS(.angle = 1.6 * SL_PI, .segments = 40), error);
    } else {
        for (int i = 0; i < 16; i++)
            profile[i] = sl_vec2_make(0.17 * cos(i * SL_PI / 8), 0.17 * sin(i * SL_PI / 8));
        for (int i = 0; i <= 96; i++)
            helix[i] = sl_vec3_make(0.6 * cos(i * 0.22), 0.17 + i / 57.0, 0.6 * sin(i * 0.22));
        solid =
            sl_solid_create_along_path(context, profile, 16, helix, SL_COUNT(helix), NULL, error);
    }
    bool centered =
        solid && sl_solid_transform(solid, sl_mat4_translation(0, -1, 0), error) == SL_OK;
    sl_mesh *mesh = centered ? sl_mesh_create_from_solid(solid, 0.6, error) : NULL;
    sl_solid_destroy(solid);
    return mesh;
}

static sl_mesh *build_quadric(sl_context *context, int model, sl_error *error) {
    static const sl_quadric_kind kinds[] = {SL_QUADRIC_ONE_SHEET_HYPERBOLOID,
                                            SL_QUADRIC_HYPERBOLIC_PARABOLOID,
                                            SL_QUADRIC_TWO_SHEET_HYPERBOLOID};
    static const sl_vec2 scales[] = {{0.35, 0.45}, {0.9, 0.7}, {0.22, 0.25}};
    sl_quadric quadric = sl_quadric_standard(kinds[model]);
    if (sl_quadric_transform(&quadric,
                             sl_mat4_scaling(scales[model].x, scales[model].y, scales[model].x),
                             error) != SL_OK)
        return NULL;
    return sl_mesh_create_from_quadric(context, &quadric,
                                       (sl_box3){{-0.9, -1, -0.9}, {0.9, 1, 0.9}},
                                       &SL_ISOSURFACE_OPTIONS(.cells = 32), error);
}

static sl_mesh *build_metaballs(sl_context *context, int model, sl_error *error) {
    double spread = 0.72 - 0.09 * model;
    const sl_metaball balls[] = {{{0, spread, 0}, 0.8, 1},
                                 {{-0.8 * spread, -0.5 * spread, 0}, 0.9, 1},
                                 {{0.8 * spread, -0.6 * spread, 0.1}, 0.7, 1}};
    return sl_mesh_create_metaballs(context, balls, SL_COUNT(balls), 0.2,
                                    &SL_ISOSURFACE_OPTIONS(.cells = 40), error);
}

/* Four rings that turn from a square to a circle, or the four sides of a sail. */
static bool set_curves(sl_curve *const curves[4], bool rings, sl_error *error) {
    sl_cubic_basis basis = sl_cubic_basis_catmull_rom();
    static const double radii[] = {0.85, 0.45, 0.6, 0.35};
    for (int i = 0; i < 4; i++) {
        sl_vec3 points[8];
        for (int k = 0; k < (rings ? 8 : 3); k++) {
            double radius = radii[i] * (k % 2 ? 0.7 + 0.1 * i : 1), along = 0.9 * (k - 1),
                   across = i % 2 ? 0.9 : -0.9;
            double lift = k == 1 ? (i < 2 ? 1.1 : -1.1) : 0;
            points[k] = rings   ? sl_vec3_make(radius * cos(k * SL_PI / 4), i / 1.5 - 1,
                                               -radius * sin(k * SL_PI / 4))
                        : i < 2 ? sl_vec3_make(across, lift, -along)
                                : sl_vec3_make(along, lift, -across);
        }
        if ((rings ? sl_curve_set_cubics(curves[i], &basis, points, 8, SL_CHAIN_CLOSED, error)
                   : sl_curve_set_bezier(curves[i], points, NULL, 3, error)) != SL_OK)
            return false;
    }
    return true;
}

static sl_mesh *build_between_curves(sl_context *context, int model, sl_error *error) {
    sl_curve *curves[4];
    bool ok = true;
    for (int i = 0; i < 4; i++) {
        curves[i] = sl_curve_create(context, error);
        ok = ok && curves[i];
    }
    const sl_curve *const *set = (const sl_curve *const *)curves;
    sl_patch *patch = NULL;
    if (ok && set_curves(curves, model != 1, error))
        patch = model == 0   ? sl_patch_create_lofted(context, set, 4, error)
                : model == 1 ? sl_patch_create_coons(context, set, error)
                             : sl_patch_create_ruled(context, set[0], set[3], error);
    sl_mesh *mesh =
        patch ? sl_mesh_create_from_patches(context, (const sl_patch *[]){patch}, 1, NULL, error)
              : NULL;
    sl_patch_destroy(patch);
    for (int i = 0; i < 4; i++)
        sl_curve_destroy(curves[i]);
    return mesh;
}

static void build(struct surfaces *demo, int group) {
    static sl_mesh *(*const builders[GROUPS])(sl_context *, int, sl_error *) = {
        build_sweep, build_quadric, build_metaballs, build_between_curves};
    const sl_color colors[MODELS] = {LOOK_AMBER, LOOK_TEAL, LOOK_VIOLET};
    struct show *show = &demo->show;
    for (int model = 0; model < MODELS; model++)
        if (!demo->nodes[group][model])
            demo->nodes[group][model] =
                show_add(show, builders[group](show->context, model, &show->error),
                         SL_MATERIAL(.color = colors[model], .specular = 0.5, .two_sided = true),
                         sl_mat4_identity());
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct surfaces *demo = state;
    if (show_start(&demo->show, stage, &SL_SCENE_OPTIONS(.background = LOOK_BACKDROP),
                   SL_CAMERA(.eye = {0, 3.6, 9}, .height = 3.7))) {
        sl_scene_add_studio_lights(demo->show.scene, &demo->show.error);
        build(demo, 0);
    }
    return show_status(&demo->show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, GROUPS, event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct surfaces *demo = state;
    build(demo, demo->show.selected);
    sl_mat4 turn = sl_mat4_rotation_y(0.4 * stage->seconds - 1);
    for (int group = 0; group < GROUPS; group++)
        for (int model = 0; model < MODELS; model++)
            if (demo->nodes[group][model]) {
                sl_node_set_visible(demo->nodes[group][model], group == demo->show.selected);
                sl_node_set_transform(
                    demo->nodes[group][model],
                    sl_mat4_multiply(sl_mat4_translation(2.4 * (model - 1), 0, 0), turn));
            }
    show_draw(&demo->show, canvas, show_draw_buttons(&demo->show, stage, canvas, names, GROUPS),
              SL_RENDER_OPTIONS(.antialias = true));
    return true;
}

const struct demo demo_surfaces = {
    .name = "surfaces",
    .title = "Sweeps and surfaces",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct surfaces),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
