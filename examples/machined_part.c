/* Models a flanged hub with a gear, measures it, saves it for a 3D printer, and shows it turning.
 */
#include <scanlight/scanlight.h>
#include <stdio.h>
#include <stdlib.h>

static sl_error error;

static void check(bool ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        exit(2);
    }
}

/* Replaces `*part` with its boolean with `tool`, which is moved by `place` first. */
static void machine(sl_solid **part, sl_boolean operation, sl_solid *tool, sl_mat4 place) {
    check(*part && tool && sl_solid_transform(tool, place, &error) == SL_OK);
    sl_solid *result = sl_solid_create_boolean(*part, operation, tool, &error);
    check(result);
    sl_solid_destroy(tool);
    sl_solid_destroy(*part);
    *part = result;
}

static sl_solid *model_part(sl_context *context) {
    const sl_vec2 outline[] = {{8, 0}, {40, 0}, {40, 8}, {15, 8}, {15, 36}, {8, 36}}; /* In mm. */
    sl_solid *part =
        sl_solid_create_revolved(context, outline, 6, &SL_SWEEP_OPTIONS(.segments = 64), &error);
    for (int i = 0; i < 6; i++)
        machine(&part, SL_BOOLEAN_DIFFERENCE, sl_solid_create_cylinder(context, 3.5, 8, 32, &error),
                sl_mat4_translation(32 * cos(i * SL_PI / 3), 4, 32 * sin(i * SL_PI / 3)));
    sl_gear_options gear = SL_GEAR_OPTIONS(.teeth = 22, .tooth_module = 2, .bore_radius = 12);
    machine(&part, SL_BOOLEAN_UNION, sl_solid_create_gear(context, &gear, &error),
            sl_mat4_translation(0, 22, 0));
    return part;
}

int main(int argc, char **argv) {
    sl_app *app = sl_app_open(NULL, &error);
    check(app);
    sl_context *context = sl_app_context(app);
    sl_solid *part = model_part(context);
    printf("%.0f cubic millimeters\n", sl_solid_measure(part).volume);
    sl_mesh *mesh = sl_mesh_create_from_solid(part, SL_PI / 6, &error);
    check(mesh && sl_mesh_save(mesh, argc > 1 ? argv[1] : "part.stl", &error) == SL_OK);

    sl_scene *scene =
        sl_scene_create(context, &SL_SCENE_OPTIONS(.background = SL_RGB(16, 20, 28)), &error);
    sl_renderer *renderer = sl_renderer_create(context, &error);
    check(scene && renderer && sl_scene_add_studio_lights(scene, &error) &&
          sl_node_add_mesh(sl_scene_root(scene), mesh, &SL_MATERIAL(.specular = 0.5), &error));
    sl_camera camera = SL_CAMERA(.eye = {0, 75, 95}, .target = {0, 10, 0});
    for (sl_event event; sl_app_wait(app, &event);) /* Until Ctrl+C. */
        if (event.type == SL_EVENT_FRAME) {
            sl_camera_orbit(&camera, 0.01, 0);
            sl_renderer_draw(renderer, sl_app_begin_full_frame(app), scene,
                             &SL_RENDER_OPTIONS(.camera = &camera), NULL);
            sl_app_present(app);
            sl_app_request_frame(app);
        }
    sl_renderer_destroy(renderer);
    sl_scene_destroy(scene);
    sl_mesh_destroy(mesh);
    sl_solid_destroy(part);
    sl_app_close(app);
}
