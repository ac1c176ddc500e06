/* The machined part as a line drawing. Roberts's method gets the convex stock that it is cut from.
 */
#include "base/numeric.h"
#include "tools/gallery/model/machined_part.h"
#include "tools/gallery/render3d/show.h"

enum {
    VIEWS = 6
};

static const struct view {
    const char *name, *caption;
    sl_render_method method;
    sl_hidden_lines hidden;
    bool depth_fill;
} views[VIEWS] = {
    {"Appel", "Counts the faces in front of each edge", SL_RENDER_APPEL, SL_HIDDEN_LINES_DROPPED,
     false},
    {"Dashed", "The same, with hidden edges dashed", SL_RENDER_APPEL, SL_HIDDEN_LINES_DASHED,
     false},
    {"Roberts", "Takes only convex solids: here, those that the part is made from",
     SL_RENDER_ROBERTS, SL_HIDDEN_LINES_DIMMED, false},
    {"Haloed", "No faces: each line cuts a gap in those behind it", SL_RENDER_HALOED,
     SL_HIDDEN_LINES_DROPPED, false},
    {"Wireframe", "Every edge, hidden or not", SL_RENDER_WIREFRAME, SL_HIDDEN_LINES_DROPPED, false},
    {"Depth fill", "The wireframe, tested pixel by pixel against a z-buffer", SL_RENDER_WIREFRAME,
     SL_HIDDEN_LINES_DROPPED, true},
};

struct hidden_lines {
    struct show show;
    sl_node *part, *stock;
};

static void add_stock(struct hidden_lines *demo, sl_mesh *mesh, sl_color color, double height,
                      double reach, double angle) {
    sl_node *node =
        mesh ? sl_node_add_mesh(demo->stock, mesh, &SL_MATERIAL(.color = color), &demo->show.error)
             : NULL;
    if (node)
        sl_node_set_transform(node, sl_mat4_multiply(sl_mat4_rotation_y(angle),
                                                     sl_mat4_translation(reach, height, 0)));
    sl_mesh_destroy(mesh);
}

static void build_stock(struct hidden_lines *demo) {
    sl_context *context = demo->show.context;
    sl_error *error = &demo->show.error;
    add_stock(demo, sl_mesh_create_cylinder(context, 40, 8, 64, error), LOOK_TEXT, 4, 0, 0);
    add_stock(demo, sl_mesh_create_cylinder(context, 14, 36, 48, error), LOOK_TEXT, 18, 0, 0);
    add_stock(demo, sl_mesh_create_cylinder(context, 20, 8, 48, error), LOOK_TEAL, 24, 0, 0);
    for (int i = 0; i < 18; i++)
        add_stock(demo, sl_mesh_create_box(context, 6, 8, 3, error), LOOK_TEAL, 24, 21,
                  i * SL_PI / 9);
    for (int i = 0; i < 6; i++)
        add_stock(demo, sl_mesh_create_cylinder(context, 3, 20, 24, error), LOOK_AMBER, 6, 32,
                  i * SL_PI / 3);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct hidden_lines *demo = state;
    struct show *show = &demo->show;
    if (show_start(show, stage, &SL_SCENE_OPTIONS(.background = LOOK_BACKDROP),
                   machined_part_camera())) {
        demo->part = show_add(show, machined_part_mesh(show->context, false, NULL, &show->error),
                              SL_MATERIAL(.color = LOOK_TEXT), sl_mat4_identity());
        if ((demo->stock = sl_node_add(sl_scene_root(show->scene), &show->error)))
            build_stock(demo);
    }
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, VIEWS, event);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct hidden_lines *demo = state;
    struct show *show = &demo->show;
    const struct view *view = &views[show->selected];
    const char *names[VIEWS];
    for (int i = 0; i < VIEWS; i++)
        names[i] = views[i].name;
    bool convex = view->method == SL_RENDER_ROBERTS;
    bool turning = orbit_drift(&show->orbit, stage->seconds, 0.3);
    sl_node_set_visible(demo->part, !convex);
    sl_node_set_visible(demo->stock, convex);
    sl_rect area = show_draw_buttons(show, stage, canvas, names, VIEWS);
    show_draw(show, canvas, area,
              SL_RENDER_OPTIONS(.method = view->method, .hidden_lines = view->hidden,
                                .depth_fill = view->depth_fill, .junctions = convex,
                                .crease_angle = SL_PI / 6, .antialias = true,
                                .line_width = SL_CLAMP(1.2 * stage->unit, 1, 8)));
    area.height = look_pixels(stage, 24);
    look_label(stage, canvas, area, LOOK_LEFT, 14, LOOK_MUTED, view->caption);
    return turning;
}

const struct demo demo_hidden_lines = {
    .name = "hidden-lines",
    .title = "Hidden lines",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct hidden_lines),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
