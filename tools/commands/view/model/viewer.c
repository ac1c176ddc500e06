/* Shows a model, framed and lit by itself whatever its size, under the user's hand. */
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <string.h>

#include "base/numeric.h"
#include "tools/commands/view/model/progress.h"
#include "tools/commands/view/model/viewer.h"
#include "tools/orbit.h"

enum {
    MENU_TIMER = 0x3d
};

/* How long a ray tracer works before input gets its turn. */
#define FRAME_BUDGET (25 * SL_MILLISECOND)

struct viewer {
    struct invocation *call;
    const char *name;
    sl_scene *scene;
    sl_renderer *renderer;
    struct orbit orbit;
    struct menu menu;
    struct progress progress;
    int samples, stereo, hidden;
    double crease; /* In degrees. */
    size_t triangles;
    bool drawn;       /* Some picture of the model has been. */
    sl_error refusal; /* Why the chosen method cannot draw it. */
};

static sl_status read_options(const struct invocation *call, struct viewer *viewer,
                              sl_error *error) {
    static const char *const names[] = {[SETTING_PROJECTION] = "projection",
                                        [SETTING_SHADING] = "shading",
                                        [SETTING_METHOD] = "method",
                                        [SETTING_SHADOWS] = "shadows"};
    static const char *const hidden[] = {"dropped", "dimmed", "dashed", NULL};
    static const char *const stereo[] = {"none", "anaglyph", "side-by-side", NULL};
    for (size_t i = 0; i < SL_COUNT(names); i++) {
        const char *choices[MOST_CHOICES];
        setting_choices((enum setting)i, choices);
        if (option_choice(call, names[i], choices, &viewer->menu.chosen[i], error))
            return SL_ERROR_ARGUMENT;
    }
    viewer->menu.chosen[SETTING_EDGES] = option_text(call, "antialias") != NULL;
    if (option_int(call, "samples", 1, SL_MAX_SAMPLES, &viewer->samples, error) ||
        option_real(call, "crease", 0, 180, &viewer->crease, error) ||
        option_choice(call, "hidden", hidden, &viewer->hidden, error) ||
        option_choice(call, "stereo", stereo, &viewer->stereo, error))
        return SL_ERROR_ARGUMENT;
    return SL_OK;
}

sl_status model_check_options(const struct invocation *call, sl_error *error) {
    return read_options(call, &(struct viewer){0}, error);
}

static sl_rect screen_of(const struct viewer *viewer) {
    return sl_rect_make(0, 0, sl_app_width(viewer->call->app), sl_app_height(viewer->call->app));
}

/* A box around the smallest sphere about the middle that holds every vertex, as framing measures
 * it. */
static sl_box3 tight_bounds(const sl_scene *scene, const sl_node *model) {
    sl_box3 box = sl_scene_bounds(scene);
    sl_vec3 middle = sl_vec3_lerp(box.min, box.max, 0.5);
    double radius = 0;
    for (const sl_node *node = sl_node_first_child(model); node;
         node = sl_node_next_sibling(node)) {
        const sl_mesh *mesh = sl_node_mesh(node);
        sl_mat4 world = sl_node_world_transform(node);
        for (size_t i = 0; i < sl_mesh_vertex_count(mesh); i++)
            radius =
                fmax(radius, sl_vec3_distance(sl_mat4_apply_point(world, sl_mesh_position(mesh, i)),
                                              middle));
    }
    sl_vec3 reach = sl_vec3_scale(sl_vec3_make(1, 1, 1), 1.04 * radius / sqrt(3));
    return (sl_box3){sl_vec3_sub(middle, reach), sl_vec3_add(middle, reach)};
}

static void aim(struct viewer *viewer) {
    static const sl_standard_view views[] = {SL_VIEW_FRONT,     SL_VIEW_TOP,      SL_VIEW_RIGHT,
                                             SL_VIEW_ISOMETRIC, SL_VIEW_DIMETRIC, SL_VIEW_TRIMETRIC,
                                             SL_VIEW_CAVALIER,  SL_VIEW_CABINET};
    int chosen = viewer->menu.chosen[SETTING_PROJECTION];
    sl_camera camera =
        SL_CAMERA(.eye = {0.5, 0.38, 1}, .field_of_view = SL_PI / 5,
                  .projection = chosen ? SL_PROJECTION_PARALLEL : SL_PROJECTION_PERSPECTIVE);
    if (chosen >= 2)
        sl_camera_set_standard_view(&camera, views[chosen - 2]);
    sl_rect screen = screen_of(viewer);
    double aspect =
        (double)screen.width / screen.height / (viewer->stereo == SL_STEREO_SIDE_BY_SIDE ? 2 : 1);
    sl_camera_frame(&camera,
                    tight_bounds(viewer->scene, sl_node_first_child(sl_scene_root(viewer->scene))),
                    aspect);
    orbit_start(&viewer->orbit, camera);
}

/* With nobody to watch or steer it, a picture for a file is all that there is to wait for. */
static bool is_only_for_a_file(const struct invocation *call) {
    return option_text(call, "output") && sl_context_clock_is_virtual(call->context) &&
           !option_text(call, "frames") && !option_text(call, "control") &&
           !option_text(call, "replay") && !option_text(call, "record");
}

static void follow_progress(struct viewer *viewer, sl_render_method method) {
    double share = sl_renderer_progress(viewer->renderer);
    if (option_text(viewer->call, "output"))
        progress_tell(&viewer->progress, viewer->name, share);
    if (share < 1)
        sl_app_request_frame(viewer->call->app);
    else if (method >= SL_RENDER_RAYTRACE && is_only_for_a_file(viewer->call))
        sl_app_quit(viewer->call->app);
}

static sl_status draw(struct viewer *viewer, sl_error *error) {
    static const sl_shading shadings[] = {SL_SHADING_PHONG, SL_SHADING_GOURAUD, SL_SHADING_FLAT,
                                          SL_SHADING_UNLIT};
    const int *chosen = viewer->menu.chosen;
    sl_app *app = viewer->call->app;
    sl_canvas *canvas = sl_app_begin_full_frame(app);
    sl_render_options options =
        SL_RENDER_OPTIONS(.method = (sl_render_method)(SL_RENDER_ZBUFFER + chosen[SETTING_METHOD]),
                          .camera = &viewer->orbit.camera,
                          .shading = shadings[chosen[SETTING_SHADING]],
                          .antialias = chosen[SETTING_EDGES], .samples = viewer->samples,
                          .time_budget = FRAME_BUDGET * (is_only_for_a_file(viewer->call) ? 4 : 1),
                          .shadows = (sl_shadows)chosen[SETTING_SHADOWS],
                          .crease_angle = viewer->crease / 180 * SL_PI,
                          .hidden_lines = (sl_hidden_lines)viewer->hidden,
                          .stereo = (sl_stereo)viewer->stereo);
    if (viewer->stereo == SL_STEREO_SIDE_BY_SIDE)
        sl_canvas_clear(canvas,
                        VIEWER_BACKGROUND); /* An odd width leaves a column between the two. */
    sl_status status =
        sl_renderer_draw(viewer->renderer, canvas, viewer->scene, &options, &viewer->refusal);
    if (status)
        sl_canvas_clear(canvas, VIEWER_BACKGROUND);
    else
        follow_progress(viewer, options.method);
    if (viewer->menu.visible || status) {
        char caption[400];
        snprintf(caption, sizeof caption, "%.300s  •  %zu triangles", viewer->name,
                 viewer->triangles);
        menu_draw(&viewer->menu, canvas, status ? viewer->refusal.message : caption);
    }
    sl_app_present(app);
    /* A method from the command line that cannot work is an error; one from the menu is only shown.
     */
    if (status && !viewer->drawn)
        return sl_error_set(error, status, "%s: %s", viewer->name, viewer->refusal.message);
    viewer->drawn = true;
    return SL_OK;
}

static int step_of(const struct viewer *viewer, const sl_event *event) {
    if (event->type != SL_EVENT_KEY_DOWN || viewer->call->argument_count < 2)
        return 0;
    int code = event->key.code;
    return (code == KEY_PAGEDOWN || code == KEY_SPACE || code == KEY_N) -
           (code == KEY_PAGEUP || code == KEY_BACKSPACE);
}

/* Says whether the picture changes. */
static bool handle(struct viewer *viewer, const sl_event *event) {
    sl_app *app = viewer->call->app;
    struct menu *menu = &viewer->menu;
    if (event->type == SL_EVENT_TIMER && event->timer.id == MENU_TIMER) {
        menu->visible = menu->open;
        return true;
    }
    if (event->type == SL_EVENT_KEY_DOWN &&
        (event->key.code == KEY_ESC || event->key.character == 'q')) {
        if (!menu->open && !option_text(viewer->call, "locked"))
            sl_app_quit(app);
        menu->open = 0;
    }
    int projection = menu->chosen[SETTING_PROJECTION];
    bool changed = menu_handle(menu, screen_of(viewer), event) ||
                   orbit_handle(&viewer->orbit, screen_of(viewer), event);
    if (projection != menu->chosen[SETTING_PROJECTION] || event->type == SL_EVENT_DISPLAY_RESIZED) {
        aim(viewer);
        changed = true;
    }
    if (event->type == SL_EVENT_KEY_DOWN || event->type == SL_EVENT_POINTER_DOWN ||
        event->type == SL_EVENT_POINTER_MOVE) {
        changed |= !menu->visible || event->type == SL_EVENT_KEY_DOWN;
        menu->visible = true;
        sl_app_start_timer(app, MENU_TIMER, 4 * SL_SECOND, 0, NULL);
    }
    return changed;
}

static sl_status run(struct viewer *viewer, int *step, sl_error *error) {
    sl_app *app = viewer->call->app;
    const sl_node *model = sl_node_first_child(sl_scene_root(viewer->scene));
    if (!model)
        return SL_OK; /* The user left during the load. */
    for (const sl_node *node = sl_node_first_child(model); node; node = sl_node_next_sibling(node))
        viewer->triangles += sl_mesh_triangle_count(sl_node_mesh(node));
    if (!sl_scene_add_studio_lights(viewer->scene, error))
        return error->status;
    aim(viewer);
    sl_app_request_frame(app);
    sl_status status = SL_OK;
    for (sl_event event; !status && !*step && sl_app_wait(app, &event);) {
        if (event.type == SL_EVENT_FRAME)
            status = draw(viewer, error);
        else if (!(*step = step_of(viewer, &event)) && handle(viewer, &event))
            sl_app_request_frame(app);
    }
    sl_app_stop_timer(app, MENU_TIMER);
    progress_stop(&viewer->progress, viewer->name);
    return status;
}

sl_status model_view(struct invocation *call, const char *path, int *step, sl_error *error) {
    const char *slash = strrchr(path, '/');
    struct viewer viewer = {.call = call, .name = slash ? slash + 1 : path};
    *step = 0;
    bool ready = !read_options(call, &viewer, error) &&
                 (viewer.scene = sl_scene_create(
                      call->context, &SL_SCENE_OPTIONS(.background = VIEWER_BACKGROUND), error)) &&
                 (viewer.renderer = sl_renderer_create(call->context, error)) &&
                 !viewer_load(call, path, viewer.scene, error) &&
                 (call->app || invocation_open_app(call, 0, error));
    sl_status status = ready ? run(&viewer, step, error) : error->status;
    sl_renderer_destroy(viewer.renderer);
    sl_scene_destroy(viewer.scene);
    return status;
}
