/* One coarse mesh, lit for each face, each vertex and each pixel. */
#include "tools/gallery/render3d/show.h"

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct show *show = state;
    if (show_start(show, stage, NULL, SL_CAMERA(.eye = {0, 1.6, 5.6}))) {
        sl_material material = SL_MATERIAL(.color = LOOK_BLUE, .specular = 0.9, .shininess = 50);
        show_add(show, sl_mesh_create_sphere(show->context, 0.95, 16, &show->error), material,
                 sl_mat4_translation(0, 0.95, 0));
        material.color = LOOK_CORAL;
        show_add(show, sl_mesh_create_torus(show->context, 0.82, 0.4, 18, &show->error), material,
                 sl_mat4_multiply(sl_mat4_translation(0, -1, 0), sl_mat4_rotation_x(0.25)));
        sl_scene_add_studio_lights(show->scene, &show->error);
    }
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return orbit_handle(&((struct show *)state)->orbit, stage->area, event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    static const char *const captions[] = {"Flat: once a face", "Gouraud: at each vertex",
                                           "Phong: at each pixel"};
    struct show *show = state;
    bool turning = orbit_drift(&show->orbit, stage->seconds, 0.3);
    for (int i = 0; i < 3; i++) {
        sl_rect inside =
            look_card(stage, canvas, look_sheet_cell(stage, stage->area, 3, 1, i), captions[i]);
        show_draw(
            show, canvas, inside,
            SL_RENDER_OPTIONS(.shading = (sl_shading)(SL_SHADING_FLAT + i), .antialias = true));
    }
    return turning;
}

const struct demo demo_shadings = {
    .name = "shadings",
    .title = "Three shadings",
    .hint = "The same triangles each time. Drag to orbit, and watch the highlights",
    .state_size = sizeof(struct show),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
