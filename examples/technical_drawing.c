/*
 * Writes a sheet with three views of a model and an isometric one, with hidden edges dashed:
 *
 *     technical_drawing [SHEET.svg [MODEL]]
 */
#include <scanlight/scanlight.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    WIDTH = 500, /* Of each view. */
    HEIGHT = 360
};

static sl_error error;

static void check(bool ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        exit(2);
    }
}

/* A pulley: an outline turned about the y axis. */
static void add_pulley(sl_context *context, sl_scene *scene) {
    const sl_vec2 outline[] = {{6, 0},   {40, 0},  {40, 3},  {32, 8}, {40, 13},
                               {40, 16}, {14, 16}, {14, 34}, {6, 34}};
    sl_solid *solid =
        sl_solid_create_revolved(context, outline, 9, &SL_SWEEP_OPTIONS(.segments = 96), &error);
    sl_mesh *mesh = solid ? sl_mesh_create_from_solid(solid, SL_PI / 6, &error) : NULL;
    check(mesh && sl_node_add_mesh(sl_scene_root(scene), mesh, NULL, &error));
    sl_mesh_destroy(mesh);
    sl_solid_destroy(solid);
}

int main(int argc, char **argv) {
    sl_context *context = sl_context_create(NULL, &error);
    check(context);
    sl_scene *scene = sl_scene_create(context, NULL, &error);
    sl_line_drawing *drawing = sl_line_drawing_create(context, &error);
    sl_display_file *sheet = sl_display_file_create(context, &error);
    sl_picture *picture = sl_picture_create(context, &error);
    check(scene && drawing && sheet && picture);
    if (argc > 2)
        check(sl_node_add_model(sl_scene_root(scene), argv[2], NULL, &error));
    else
        add_pulley(context, scene);

    /* Framed once, so that all views have one scale. */
    sl_camera camera = SL_CAMERA(.projection = SL_PROJECTION_PARALLEL);
    sl_camera_set_standard_view(&camera, SL_VIEW_ISOMETRIC);
    sl_camera_frame(&camera, sl_scene_bounds(scene), (double)WIDTH / HEIGHT);
    const sl_standard_view views[] = {SL_VIEW_TOP, SL_VIEW_ISOMETRIC, SL_VIEW_FRONT, SL_VIEW_RIGHT};
    for (int i = 0; i < 4; i++) {
        sl_camera_set_standard_view(&camera, views[i]);
        sl_render_options options =
            SL_RENDER_OPTIONS(.viewport = {i % 2 * WIDTH, i / 2 * HEIGHT, WIDTH, HEIGHT},
                              .camera = &camera, .crease_angle = SL_PI / 6,
                              .hidden_lines = SL_HIDDEN_LINES_DASHED, .line_color = SL_RGB(0, 0, 0),
                              .line_width = 1.6);
        check(sl_line_drawing_compute(drawing, scene, &options, &error) == SL_OK);
        sl_display_file_line_drawing(sheet, drawing);
    }

    sl_picture_view page = SL_PICTURE_VIEW(.viewport = {.window = {{0, 0}, {2 * WIDTH, 2 * HEIGHT}},
                                                        .rect = {0, 0, 2 * WIDTH, 2 * HEIGHT},
                                                        .y_down = true},
                                           .background = SL_RGB(255, 255, 255));
    check(sl_picture_add(picture, 0, sheet, &error) == SL_OK &&
          sl_picture_export_svg(picture, &page, argc > 1 ? argv[1] : "sheet.svg", &error) == SL_OK);
    sl_picture_destroy(picture);
    sl_display_file_destroy(sheet);
    sl_line_drawing_destroy(drawing);
    sl_scene_destroy(scene);
    sl_context_destroy(context);
}
