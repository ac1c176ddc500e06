/* Shows a model with a 2D overlay: part_viewer FILE. Drag to turn, scroll to zoom, tap to probe. */
#include <math.h>
#include <stdio.h>

#include <scanlight/scanlight.h>

struct viewer {
    sl_app *app;
    sl_scene *scene;
    sl_renderer *renderer;
    sl_camera camera;
    sl_scene_hit probe;
    sl_vec2 probed_at;
};

static sl_rect whole_screen(const struct viewer *self) {
    return sl_rect_make(0, 0, sl_app_width(self->app), sl_app_height(self->app));
}

static void draw_overlay(const struct viewer *self, sl_canvas *canvas) {
    sl_box3 bounds = sl_scene_bounds(self->scene);
    sl_vec3 size = sl_vec3_sub(bounds.max, bounds.min), at = self->probe.position;
    char text[96];
    snprintf(text, sizeof text, "%.3g × %.3g × %.3g", size.x, size.y, size.z);
    sl_canvas_set_color(canvas, SL_RGB(255, 255, 255));
    sl_canvas_draw_text(canvas, 20, 36, text, &SL_TEXT_OPTIONS(.size = 22));
    if (!self->probe.node)
        return;
    int x = (int)self->probed_at.x, y = (int)self->probed_at.y;
    snprintf(text, sizeof text, "%.3g, %.3g, %.3g", at.x, at.y, at.z);
    sl_canvas_set_color(canvas, SL_RGBA(0, 0, 0, 170));
    sl_canvas_fill_rounded_rect(
        canvas,
        sl_rect_make(x + 12, y - 14, (int)sl_text_width(sl_app_context(self->app), text, NULL) + 16,
                     28),
        6);
    sl_canvas_set_color(canvas, SL_RGB(255, 190, 84));
    sl_canvas_fill_circle(canvas, x, y, 4);
    sl_canvas_draw_text(canvas, x + 20, y, text, &SL_TEXT_OPTIONS(.anchor = SL_ANCHOR_MIDDLE));
}

static sl_status draw(const struct viewer *self, sl_error *error) {
    sl_canvas *canvas = sl_app_begin_full_frame(self->app);
    sl_status status = sl_renderer_draw(self->renderer, canvas, self->scene,
                                        &SL_RENDER_OPTIONS(.antialias = true), error);
    draw_overlay(self, canvas);
    sl_app_present(self->app);
    return status;
}

static sl_status handle(struct viewer *self, const sl_event *event, sl_error *error) {
    if (event->type == SL_EVENT_FRAME)
        return draw(self, error);
    if (event->type == SL_EVENT_TAP) {
        self->probed_at = event->gesture.position;
        sl_app_request_frame(self->app);
        return sl_scene_pick(self->scene, whole_screen(self), self->probed_at, &self->probe, error);
    }
    if (event->type == SL_EVENT_DRAG)
        sl_camera_orbit(&self->camera, -event->gesture.delta.x / 150, event->gesture.delta.y / 150);
    else if (event->type == SL_EVENT_SCROLL)
        sl_camera_zoom(&self->camera, pow(0.9, event->pointer.delta.y));
    else if (event->type == SL_EVENT_PINCH)
        sl_camera_zoom(&self->camera, event->gesture.scale);
    else
        return SL_OK;
    self->probe.node = NULL;
    sl_app_request_frame(self->app);
    return sl_scene_set_camera(self->scene, &self->camera, error);
}

static sl_status run(struct viewer *self, const char *path, sl_error *error) {
    sl_context *context = sl_app_context(self->app);
    self->scene =
        sl_scene_create(context, &SL_SCENE_OPTIONS(.background = SL_RGB(27, 33, 45)), error);
    self->renderer = sl_renderer_create(context, error);
    if (!self->scene || !self->renderer || !sl_scene_add_studio_lights(self->scene, error) ||
        !sl_node_add_model(sl_scene_root(self->scene), path, NULL, error))
        return error->status;
    self->camera = SL_CAMERA(.eye = {2, 1.5, 3});
    sl_camera_frame(&self->camera, sl_scene_bounds(self->scene),
                    (double)sl_app_width(self->app) / sl_app_height(self->app));
    sl_status status = sl_scene_set_camera(self->scene, &self->camera, error);
    for (sl_event event; !status && sl_app_wait(self->app, &event);)
        status = handle(self, &event, error);
    return status ? status : sl_app_status(self->app, error);
}

int main(int count, char **arguments) {
    sl_error error = {.message = "usage: part_viewer FILE"};
    struct viewer self = {.app = count == 2 ? sl_app_open(NULL, &error) : NULL};
    bool failed = !self.app || run(&self, arguments[1], &error);
    sl_renderer_destroy(self.renderer);
    sl_scene_destroy(self.scene);
    sl_app_close(self.app);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    return failed ? 2 : 0;
}
