/* The five visible-surface methods side by side, and the polygons that the last of them finds. */
#include <scanlight/visible_polygons.h>

#include "tools/gallery/render3d/show.h"

enum scene {
    CYCLE,
    PIERCING,
    COPLANAR,
    GLASS,
    SCENES
};

struct comparison {
    struct show show;
    sl_node *groups[SCENES];
    sl_visible_polygons *polygons;
    sl_display_file *file;
};

static const sl_color colors[] = {LOOK_CORAL, LOOK_TEAL, LOOK_AMBER, LOOK_BLUE, LOOK_VIOLET};

static void add(struct comparison *self, enum scene scene, sl_mesh *mesh, sl_color color,
                sl_mat4 place) {
    sl_node *node = mesh && self->groups[scene]
                        ? sl_node_add_mesh(self->groups[scene], mesh, &SL_MATERIAL(.color = color),
                                           &self->show.error)
                        : NULL;
    if (node)
        sl_node_set_transform(node, place);
    sl_mesh_destroy(mesh);
}

static sl_mesh *box(struct show *show, double width, double height, double depth) {
    return sl_mesh_create_box(show->context, width, height, depth, &show->error);
}

static sl_mesh *solid(struct show *show, sl_polyhedron kind, double radius) {
    return sl_mesh_create_polyhedron(show->context, kind, radius, &show->error);
}

static void build(struct comparison *self) {
    struct show *show = &self->show;
    for (int i = 0; i < 5; i++) {
        sl_mat4 turn = sl_mat4_rotation_y(2 * SL_PI * i / 5);
        sl_mat4 leaning =
            sl_mat4_multiply(sl_mat4_translation(0, 0, 0.62), sl_mat4_rotation_z(0.3));
        add(self, CYCLE, box(show, 3, 0.12, 0.26), colors[i], sl_mat4_multiply(turn, leaning));
        add(self, COPLANAR, box(show, 1.5, 0.5, 0.7), colors[i],
            sl_mat4_multiply(turn, sl_mat4_translation(0.2, -0.5, 0.75)));
    }
    add(self, PIERCING, solid(show, SL_POLYHEDRON_CUBE, 1.1), LOOK_BLUE, sl_mat4_rotation_x(0.3));
    add(self, PIERCING, solid(show, SL_POLYHEDRON_OCTAHEDRON, 1.25), LOOK_AMBER,
        sl_mat4_rotation_x(0.3));
    add(self, PIERCING, box(show, 3.2, 0.16, 0.16), LOOK_CORAL,
        sl_mat4_roll_pitch_yaw(0.3, 0.2, 0.7));
    add(self, GLASS, solid(show, SL_POLYHEDRON_ICOSAHEDRON, 0.6), LOOK_TEXT, sl_mat4_identity());
    for (int i = 0; i < 3; i++)
        add(self, GLASS, box(show, 2.8, 1.5, 0.02), colors[i] & 0x70ffffff,
            sl_mat4_rotation_y(SL_PI * i / 3));
    show_add(show, box(show, 2.7, 0.1, 2.7), SL_MATERIAL(.color = SL_RGB(104, 118, 146)),
             sl_mat4_translation(0, -0.8, 0));
    show_light(show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.36));
    show_light(show, SL_LIGHT(.direction = {0.6, -1, -0.3}, .intensity = 0.62));
    show_light(show, SL_LIGHT(.intensity = 0.2, .follows_camera = true, .casts_no_shadow = true));
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct comparison *self = state;
    struct show *show = &self->show;
    sl_camera camera = SL_CAMERA(.eye = {1, 3, 3.6}, .target = {0, -0.55, 0}, .field_of_view = 0.7);
    if (show_start(show, stage, NULL, camera)) {
        for (int i = 0; i < SCENES; i++)
            self->groups[i] = sl_node_add(sl_scene_root(show->scene), &show->error);
        build(self);
        self->polygons = sl_visible_polygons_create(stage->context, &show->error);
        self->file = sl_display_file_create(stage->context, &show->error);
    }
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return show_handle(state, stage, SCENES, event);
}

static void draw_polygons(struct comparison *self, sl_canvas *canvas, sl_rect viewport) {
    sl_visible_polygon_options options =
        SL_VISIBLE_POLYGON_OPTIONS(.viewport = viewport, .camera = &self->show.orbit.camera,
                                   .shadows = true);
    if (sl_visible_polygons_compute(self->polygons, self->show.scene, &options, NULL) != SL_OK)
        return;
    sl_display_file_clear(self->file);
    sl_display_file_visible_polygons(self->file, self->polygons, LOOK_BACKDROP);
    sl_canvas_clip_rect(canvas, viewport);
    sl_canvas_draw_display_file(canvas, self->file, NULL);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    static const char *const scenes[] = {"Cyclic overlap", "Piercing", "Coplanar", "See-through"};
    static const char *const captions[] = {"Painter's", "Scan-line, with shadows", "Warnock",
                                           "BSP tree", "Weiler-Atherton, with shadows"};
    struct comparison *self = state;
    struct show *show = &self->show;
    bool turning = orbit_drift(&show->orbit, stage->seconds, 0.25);
    sl_rect area = show_draw_buttons(show, stage, canvas, scenes, SCENES);
    for (int i = 0; i < SCENES; i++)
        sl_node_set_visible(self->groups[i], i == show->selected);
    for (int i = 0; i < 5; i++)
        show_draw(show, canvas,
                  look_card(stage, canvas, look_cell(stage, area, 3, 2, i), captions[i]),
                  SL_RENDER_OPTIONS(.method = (sl_render_method)(SL_RENDER_PAINTER + i),
                                    .shadows = SL_SHADOWS_VOLUMES));
    draw_polygons(
        self, canvas,
        look_card(stage, canvas, look_cell(stage, area, 3, 2, 5), "Its polygons, outlined"));
    return turning;
}

static void stop(void *state) {
    struct comparison *self = state;
    sl_visible_polygons_destroy(self->polygons);
    sl_display_file_destroy(self->file);
    show_stop(state);
}

const struct demo demo_visibility = {
    .name = "visibility",
    .title = "Visible surfaces",
    .hint = "Five algorithms, one picture. Pick a hard case below, and drag to orbit",
    .state_size = sizeof(struct comparison),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
