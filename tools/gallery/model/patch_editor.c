/* A bicubic patch whose control points can be dragged. */
#include <scanlight/mesh_tools.h>
#include <scanlight/patch.h>

#include "base/numeric.h"
#include "tools/gallery/render3d/show.h"

enum {
    BEZIER,
    BSPLINE,
    TRIANGLES,
    TRIMMED,
    MODES
};
enum {
    CONTROLS = 16,
    NONE = -1,
    ISO_CURVES = 8,
    ISO_POINTS = 25,
    HOLE_POINTS = 48
};
static const char *const names[MODES] = {"Bezier", "B-spline", "Triangles", "Trimmed"};
static const sl_box3 reach = {{-3, -3, -3}, {3, 3, 3}};

struct editor {
    struct show show;
    sl_vec3 net[CONTROLS];
    int held;
    int built; /* The mode that the patch is up to date for. */
    sl_patch *patch;
    sl_polygon *region;
    sl_node *node;
    uint32_t *lines;
    size_t line_ends;
    sl_path *path;
    sl_rect area;
    sl_mat4 to_clip;
};

static void rebuild(struct editor *demo) {
    struct show *show = &demo->show;
    sl_cubic_basis basis =
        show->selected == BSPLINE ? sl_cubic_basis_bspline() : sl_cubic_basis_bezier();
    sl_patch *patch = sl_patch_create_bicubic(show->context, &basis, demo->net, &show->error);
    if (!patch)
        return;
    sl_patch_destroy(demo->patch);
    demo->patch = patch;
    demo->built = show->selected;
    sl_patch_set_trim(patch, show->selected == TRIMMED ? demo->region : NULL, &show->error);
    sl_tessellation_options options =
        SL_TESSELLATION_OPTIONS(.tolerance = show->selected == TRIANGLES ? 0.02 : 0.003);
    sl_mesh *mesh = sl_mesh_create_from_patches(show->context, (const sl_patch *[]){patch}, 1,
                                                &options, &show->error);
    sl_node_set_mesh(demo->node, mesh);
    sl_context_free(show->context, demo->lines);
    demo->lines = mesh && show->selected == TRIANGLES
                      ? sl_mesh_list_wireframe(mesh, 0, &demo->line_ends, &show->error)
                      : NULL;
    sl_mesh_destroy(mesh);
}

static void make_region(sl_polygon *region, sl_error *error) {
    sl_vec2 flower[HOLE_POINTS];
    for (int i = 0; i < HOLE_POINTS; i++) {
        double angle = -2 * SL_PI * i / HOLE_POINTS, radius = 0.24 + 0.06 * cos(4 * angle);
        flower[i] = sl_vec2_make(0.5 + radius * cos(angle), 0.5 + radius * sin(angle));
    }
    sl_polygon_add_box(region, sl_box2_make(0, 0, 1, 1), error);
    sl_polygon_add_contour(region, flower, HOLE_POINTS, error);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    static const double heights[4][4] = {{-0.4, 0.3, 0.2, 0.3},
                                         {0, 1.2, 0.8, -0.5},
                                         {0.2, 0.9, -0.7, -0.3},
                                         {-0.3, -0.2, -0.5, 0.3}};
    struct editor *demo = state;
    struct show *show = &demo->show;
    demo->held = demo->built = NONE;
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            demo->net[4 * i + j] = sl_vec3_make(1.2 * (i - 1.5), heights[i][j], 1.5 - j);
    if (show_start(show, stage, &SL_SCENE_OPTIONS(.background = LOOK_BACKDROP),
                   SL_CAMERA(.eye = {2.2, 3.8, 5.6}, .target = {0, -0.2, 0}, .height = 3.9))) {
        sl_scene_add_studio_lights(show->scene, &show->error);
        demo->node = show_add(show, sl_mesh_create(show->context, NULL, &show->error),
                              SL_MATERIAL(.color = LOOK_BLUE, .specular = 0.4, .two_sided = true),
                              sl_mat4_identity());
        demo->path = sl_path_create(show->context, &show->error);
        demo->region = sl_polygon_create(show->context, &show->error);
        if (demo->region)
            make_region(demo->region, &show->error);
    }
    return show_status(show, error);
}

static int control_at(const struct editor *demo, sl_vec2 position, double radius) {
    int nearest = NONE;
    for (int i = 0; i < CONTROLS; i++) {
        sl_vec3 pixel;
        if (!sl_mat4_project(demo->to_clip, demo->area, demo->net[i], &pixel))
            continue;
        double distance = sl_vec2_distance(position, sl_vec2_make(pixel.x, pixel.y));
        if (distance < radius) {
            radius = distance;
            nearest = i;
        }
    }
    return nearest;
}

/* The control follows the pointer at its own depth. */
static void drag(struct editor *demo, sl_vec2 position) {
    sl_vec3 pixel, point;
    if (!sl_mat4_project(demo->to_clip, demo->area, demo->net[demo->held], &pixel) ||
        sl_mat4_unproject(demo->to_clip, demo->area, sl_vec3_make(position.x, position.y, pixel.z),
                          &point, NULL) != SL_OK)
        return;
    demo->net[demo->held] = sl_vec3_make(SL_CLAMP(point.x, reach.min.x, reach.max.x),
                                         SL_CLAMP(point.y, reach.min.y, reach.max.y),
                                         SL_CLAMP(point.z, reach.min.z, reach.max.z));
    demo->built = NONE;
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct editor *demo = state;
    if (look_is_press_in(event, demo->area))
        demo->held = control_at(demo, event->pointer.position, 18 * stage->unit);
    if (demo->held == NONE)
        return show_handle(&demo->show, stage, MODES, event);
    if (event->type == SL_EVENT_POINTER_MOVE)
        drag(demo, event->pointer.position);
    else if (event->type == SL_EVENT_POINTER_UP)
        demo->held = NONE;
    return true;
}

static void add_line(struct editor *demo, sl_vec3 from, sl_vec3 to) {
    if (sl_mat4_project(demo->to_clip, demo->area, from, &from) &&
        sl_mat4_project(demo->to_clip, demo->area, to, &to)) {
        sl_path_move_to(demo->path, from.x, from.y);
        sl_path_line_to(demo->path, to.x, to.y);
    }
}

static void stroke(struct editor *demo, sl_canvas *canvas, sl_color color, double opacity) {
    sl_canvas_set_color(canvas, color);
    sl_canvas_set_opacity(canvas, opacity);
    sl_canvas_draw_path(canvas, demo->path);
    sl_path_clear(demo->path);
}

static void add_surface_lines(struct editor *demo) {
    const sl_mesh *mesh = sl_node_mesh(demo->node);
    for (size_t i = 0; demo->lines && i < demo->line_ends; i += 2)
        add_line(demo, sl_mesh_position(mesh, demo->lines[i]),
                 sl_mesh_position(mesh, demo->lines[i + 1]));
    for (int line = 0; demo->patch && demo->show.selected <= BSPLINE && line <= ISO_CURVES; line++)
        for (int direction = SL_PATCH_ALONG_S; direction <= SL_PATCH_ALONG_T; direction++) {
            sl_vec3 points[ISO_POINTS];
            sl_patch_trace(demo->patch, direction, (double)line / ISO_CURVES, points, ISO_POINTS);
            for (int i = 1; i < ISO_POINTS; i++)
                add_line(demo, points[i - 1], points[i]);
        }
}

static void draw_net(struct editor *demo, const struct stage *stage, sl_canvas *canvas) {
    for (int i = 0; i < CONTROLS; i++) {
        if (i % 4 > 0)
            add_line(demo, demo->net[i - 1], demo->net[i]);
        if (i >= 4)
            add_line(demo, demo->net[i - 4], demo->net[i]);
    }
    stroke(demo, canvas, LOOK_AMBER, 0.6);
    sl_canvas_set_opacity(canvas, 1);
    for (int i = 0; i < CONTROLS; i++) {
        sl_vec3 pixel;
        if (sl_mat4_project(demo->to_clip, demo->area, demo->net[i], &pixel))
            sl_path_add_circle(demo->path, pixel.x, pixel.y,
                               (i == demo->held ? 8 : 5) * stage->unit);
    }
    sl_canvas_fill_path(canvas, demo->path, SL_FILL_NONZERO);
    sl_path_clear(demo->path);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct editor *demo = state;
    if (demo->built != demo->show.selected)
        rebuild(demo);
    demo->area = show_draw_buttons(&demo->show, stage, canvas, names, MODES);
    sl_mat4 view, projection;
    if (sl_rect_is_empty(demo->area) ||
        sl_camera_matrices(&demo->show.orbit.camera, (double)demo->area.width / demo->area.height,
                           reach, &view, &projection, NULL) != SL_OK)
        return false;
    demo->to_clip = sl_mat4_multiply(projection, view);
    show_draw(&demo->show, canvas, demo->area, SL_RENDER_OPTIONS(.antialias = true));
    sl_canvas_clip_rect(canvas, demo->area);
    sl_canvas_set_line_width(canvas, stage->unit);
    add_surface_lines(demo);
    stroke(demo, canvas, LOOK_TEXT, 0.35);
    draw_net(demo, stage, canvas);
    return false;
}

static void stop(void *state) {
    struct editor *demo = state;
    sl_context_free(demo->show.context, demo->lines);
    sl_patch_destroy(demo->patch);
    sl_polygon_destroy(demo->region);
    sl_path_destroy(demo->path);
    show_stop(state);
}

const struct demo demo_patch = {
    .name = "patch",
    .title = "Patch editor",
    .hint = "Drag a control point to shape the surface, or anywhere else to orbit",
    .state_size = sizeof(struct editor),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
