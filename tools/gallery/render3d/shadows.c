/* A lamp that wanders among columns in the fog, with each way to cast its shadows. */
#include "base/numeric.h"
#include "tools/gallery/render3d/show.h"

static const char *const ways[] = {"Shadow maps", "Shadow volumes", "On the floor only",
                                   "No shadows"};

struct shadows {
    struct show show;
    sl_node *lamp;
};

static void add_columns(struct show *show) {
    const sl_material stone = SL_MATERIAL(.color = SL_RGB(226, 220, 208));
    for (int i = 0; i < 14; i++) {
        int row = i / 2;
        double x = i % 2 ? 2.6 : -2.6, z = 1.2 - 2.7 * row;
        show_add(show, sl_mesh_create_cylinder(show->context, 0.26, 2.6, 20, &show->error), stone,
                 sl_mat4_translation(x, 1.3, z));
        for (int end = 0; end < 2; end++)
            show_add(show, sl_mesh_create_box(show->context, 0.72, 0.18, 0.72, &show->error), stone,
                     sl_mat4_translation(x, 0.09 + 2.6 * end, z));
    }
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    const sl_color mist = SL_RGB(44, 56, 82);
    struct shadows *demo = state;
    struct show *show = &demo->show;
    sl_scene_options options =
        SL_SCENE_OPTIONS(.background = mist,
                         .fog = {SL_FOG_EXPONENTIAL_SQUARED, mist, .density = 0.075});
    if (!show_start(show, stage, &options,
                    SL_CAMERA(.eye = {1.1, 2.5, 6.2}, .target = {0, 0.9, 0})))
        return show_status(show, error);
    show_add(show, sl_mesh_create_grid(show->context, 90, 90, 1, &show->error),
             SL_MATERIAL(.color = SL_RGB(196, 190, 184), .casts_no_shadow = true),
             sl_mat4_identity());
    add_columns(show);
    show_add(show, show_knot(show, 72, 10), SL_MATERIAL(.specular = 0.6, .shininess = 60),
             sl_mat4_multiply(sl_mat4_translation(0, 0.9, 0.6), sl_mat4_scaling(0.85, 0.85, 0.85)));
    show_add(show, sl_mesh_create_sphere(show->context, 0.42, 32, &show->error),
             SL_MATERIAL(.transmission = 0.7, .absorption = SL_RGB(120, 220, 255), .specular = 1.5,
                         .shininess = 120),
             sl_mat4_translation(1.35, 0.42, 1.9));
    show_light(
        show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .color = SL_RGB(150, 175, 255), .intensity = 0.3));
    demo->lamp = show_add(show, sl_mesh_create_sphere(show->context, 0.09, 12, &show->error),
                          SL_MATERIAL(.color = SL_RGB(255, 244, 214), .shading = SL_SHADING_UNLIT,
                                      .casts_no_shadow = true),
                          sl_mat4_identity());
    if (demo->lamp)
        sl_node_set_light(demo->lamp,
                          &SL_LIGHT(.kind = SL_LIGHT_POINT, .color = SL_RGB(255, 214, 160),
                                    .attenuation = {1, 0, 0.035}, .intensity = 1.35),
                          &show->error);
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, SL_COUNT(ways), event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    static const sl_shadows kinds[] = {SL_SHADOWS_MAPS, SL_SHADOWS_VOLUMES, SL_SHADOWS_PLANAR,
                                       SL_SHADOWS_NONE};
    struct shadows *demo = state;
    double angle = 0.5 * stage->seconds - 0.9;
    sl_node_set_transform(demo->lamp,
                          sl_mat4_translation(1.6 * sin(angle), 2.75, 0.6 + 1.9 * cos(angle)));
    sl_rect area = show_draw_buttons(&demo->show, stage, canvas, ways, SL_COUNT(ways));
    show_draw(&demo->show, canvas, area,
              SL_RENDER_OPTIONS(.shadows = kinds[demo->show.selected], .shadow_map_size = 512));
    return true;
}

const struct demo demo_shadows = {
    .name = "shadows",
    .title = "Shadows and fog",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct shadows),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
