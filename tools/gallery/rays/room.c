/* A room with every blur: soft shadows, gloss, frosted glass, depth of field and motion. */
#include "base/numeric.h"
#include "tools/gallery/rays/traced.h"

static const char *const ways[] = {"Distributed rays", "Path tracing", "One sharp ray"};

static const double half_width = 3.4, half_depth = 3.2, ceiling = 3.3;

/* Walls face inward, and the camera sees through their backs. */
static void add_wall(struct show *show, sl_vec3 middle, sl_vec3 normal, sl_material material) {
    double width = normal.x != 0 ? ceiling : 2 * half_width;
    double depth = normal.z != 0 ? ceiling : 2 * half_depth;
    sl_mat4 turn = normal.z != 0 ? sl_mat4_rotation_x(asin(normal.z))
                                 : sl_mat4_rotation_z(atan2(-normal.x, normal.y));
    show_add(show, sl_mesh_create_grid(show->context, width, depth, 1, &show->error), material,
             sl_mat4_multiply(sl_mat4_translation(middle.x, middle.y, middle.z), turn));
}

static void add_walls(struct show *show) {
    const sl_material plaster = SL_MATERIAL(.color = SL_RGB(214, 208, 198));
    sl_texture *tiles = sl_texture_create_solid(
        show->context,
        &SL_SOLID_TEXTURE_OPTIONS(.light = SL_RGB(218, 212, 200), .dark = SL_RGB(112, 116, 126),
                                  .size = 0.68),
        &show->error);
    add_wall(show, sl_vec3_make(0, 0, 0), sl_vec3_make(0, 1, 0),
             SL_MATERIAL(.texture = tiles, .reflection = 0.16, .roughness = 0.25));
    sl_texture_destroy(tiles);
    add_wall(show, sl_vec3_make(0, ceiling, 0), sl_vec3_make(0, -1, 0), plaster);
    add_wall(show, sl_vec3_make(0, ceiling / 2, -half_depth), sl_vec3_make(0, 0, 1), plaster);
    add_wall(show, sl_vec3_make(0, ceiling / 2, half_depth), sl_vec3_make(0, 0, -1), plaster);
    add_wall(show, sl_vec3_make(-half_width, ceiling / 2, 0), sl_vec3_make(1, 0, 0),
             SL_MATERIAL(.color = SL_RGB(200, 84, 62)));
    add_wall(show, sl_vec3_make(half_width, ceiling / 2, 0), sl_vec3_make(-1, 0, 0),
             SL_MATERIAL(.color = SL_RGB(58, 150, 146)));
}

static void add_things(struct show *show) {
    show_add(show, sl_mesh_create_box(show->context, 1.1, 0.8, 1.1, &show->error),
             SL_MATERIAL(.color = SL_RGB(226, 222, 214)),
             sl_mat4_multiply(sl_mat4_translation(1.7, 0.4, -1.9), sl_mat4_rotation_y(0.5)));
    show_add(show, show_knot(show, 96, 12), SL_MATERIAL(.specular = 0.4, .shininess = 60),
             sl_mat4_multiply(sl_mat4_translation(1.7, 1.5, -1.9), sl_mat4_scaling(0.7, 0.7, 0.7)));
    traced_add_ball(show, 0.72,
                    SL_MATERIAL(.color = SL_RGB(200, 140, 50), .reflection = 0.85, .roughness = 0.3,
                                .specular_color = SL_RGB(255, 206, 122), .specular = 0.9,
                                .shininess = 70),
                    -1.45, -0.5);
    traced_add_ball(show, 0.5,
                    SL_MATERIAL(.transmission = 1, .roughness = 0.22, .specular = 0.8,
                                .shininess = 160, .absorption = SL_RGB(206, 236, 250)),
                    0.15, 0.45);
    traced_add_ball(show, 0.2, SL_MATERIAL(.color = SL_RGB(48, 96, 214), .specular = 0.6), -0.85,
                    1.75);
    sl_node *rolling = traced_add_ball(
        show, 0.33, SL_MATERIAL(.color = SL_RGB(222, 44, 40), .specular = 0.7, .shininess = 90),
        1.3, 0.6);
    sl_mat4 later = sl_mat4_translation(1.75, 0.33, 0.5);
    if (rolling)
        sl_node_set_motion(rolling, &later);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct show *show = state;
    if (!show_start(show, stage,
                    &SL_SCENE_OPTIONS(.background = LOOK_BACKDROP, .linear_light = true),
                    SL_CAMERA(.eye = {0, 1.45, 5.2}, .target = {0, 0.7, 0}, .field_of_view = 0.56,
                              .aperture = 0.07, .focus_distance = 4.9)))
        return show_status(show, error);
    add_walls(show);
    add_things(show);
    show_light(show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.2));
    show_light(show, SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {-0.9, 2.65, 1.3}, .radius = 0.5,
                              .color = SL_RGB(255, 244, 226), .intensity = 1.15,
                              .attenuation = {1, 0, 0.05}));
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, SL_COUNT(ways), event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct show *show = state;
    return traced_draw(
        show, stage, canvas, show_draw_buttons(show, stage, canvas, ways, SL_COUNT(ways)),
        SL_RENDER_OPTIONS(.method = show->selected == 1 ? SL_RENDER_PATHTRACE : SL_RENDER_RAYTRACE,
                          .samples = show->selected == 2));
}

const struct demo demo_room = {
    .name = "room",
    .title = "Soft light and blur",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct show),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
