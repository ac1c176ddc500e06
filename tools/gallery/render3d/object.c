/* A lit object that the mouse turns. */
#include "base/numeric.h"
#include "tools/gallery/render3d/show.h"

static const char *const names[] = {"Knot", "Ring", "Crystal"};

struct object {
    struct show show;
    sl_node *nodes[SL_COUNT(names)];
};

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct object *demo = state;
    struct show *show = &demo->show;
    if (show_start(show, stage, &SL_SCENE_OPTIONS(.background = LOOK_BACKDROP),
                   SL_CAMERA(.eye = {0.7, 0.5, 2.9}))) {
        sl_material polished = SL_MATERIAL(.specular = 0.7, .shininess = 70);
        demo->nodes[0] = show_add(show, show_knot(show, 240, 28), polished, sl_mat4_identity());
        polished.color = LOOK_AMBER;
        demo->nodes[1] =
            show_add(show, sl_mesh_create_torus(show->context, 0.76, 0.3, 96, &show->error),
                     polished, sl_mat4_rotation_x(0.9));
        polished.color = LOOK_TEAL;
        demo->nodes[2] =
            show_add(show,
                     sl_mesh_create_polyhedron(show->context, SL_POLYHEDRON_DODECAHEDRON, 1.05,
                                               &show->error),
                     polished, sl_mat4_identity());
        sl_scene_add_studio_lights(show->scene, &show->error);
        show_light(show, SL_LIGHT(.direction = {-0.5, -0.4, 0.8}, .color = LOOK_BLUE,
                                  .intensity = 0.5, .follows_camera = true));
    }
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, SL_COUNT(names), event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct object *demo = state;
    for (int i = 0; i < (int)SL_COUNT(names); i++)
        sl_node_set_visible(demo->nodes[i], i == demo->show.selected);
    bool turning = orbit_drift(&demo->show.orbit, stage->seconds, 0.5);
    sl_rect area = show_draw_buttons(&demo->show, stage, canvas, names, SL_COUNT(names));
    show_draw(&demo->show, canvas, area, SL_RENDER_OPTIONS(.antialias = true));
    return turning;
}

const struct demo demo_object = {
    .name = "object",
    .title = "A lit object",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct object),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
