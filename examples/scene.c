/* A lit ring that turns until a key is pressed. */
#include <scanlight/scanlight.h>
#include <stdio.h>

int main(void) {
    sl_error error = {SL_OK};
    sl_app *app = sl_app_open(NULL, &error);
    sl_context *context = app ? sl_app_context(app) : NULL;
    sl_scene_options options = SL_SCENE_OPTIONS(.background = SL_RGB(16, 20, 28));
    sl_material gold = SL_MATERIAL(.color = SL_RGB(255, 190, 84), .specular = 0.7);
    sl_scene *scene = app ? sl_scene_create(context, &options, &error) : NULL;
    sl_renderer *renderer = scene ? sl_renderer_create(context, &error) : NULL;
    sl_mesh *mesh = renderer ? sl_mesh_create_torus(context, 1, 0.4, 64, &error) : NULL;
    sl_node *ring = mesh ? sl_node_add_mesh(sl_scene_root(scene), mesh, &gold, &error) : NULL;
    if (ring && sl_scene_add_studio_lights(scene, &error))
        sl_scene_set_camera(scene, &SL_CAMERA(.eye = {0, 0, 4.5}), &error);

    sl_event event;
    while (!error.status && sl_app_wait(app, &event) && event.type != SL_EVENT_KEY_DOWN) {
        if (event.type != SL_EVENT_FRAME)
            continue;
        double seconds = (double)sl_app_now(app) / SL_SECOND;
        sl_node_set_transform(ring, sl_mat4_roll_pitch_yaw(0, 1 + seconds, seconds / 3));
        sl_renderer_draw(renderer, sl_app_begin_full_frame(app), scene, NULL, &error);
        sl_app_present(app);
        sl_app_request_frame(app);
    }

    sl_mesh_destroy(mesh);
    sl_renderer_destroy(renderer);
    sl_scene_destroy(scene);
    sl_app_close(app);
    if (error.status)
        fprintf(stderr, "%s\n", error.message);
    return error.status ? 2 : 0;
}
