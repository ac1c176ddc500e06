/* A house in every classic projection. */
#include "base/numeric.h"
#include "tools/gallery/render3d/show.h"

static const struct {
    const char *caption;
    sl_standard_view view;
} parallel[] = {
    {"Front", SL_VIEW_FRONT},       {"Top", SL_VIEW_TOP},
    {"Side", SL_VIEW_RIGHT},        {"Isometric", SL_VIEW_ISOMETRIC},
    {"Dimetric", SL_VIEW_DIMETRIC}, {"Trimetric", SL_VIEW_TRIMETRIC},
    {"Cavalier", SL_VIEW_CAVALIER}, {"Cabinet", SL_VIEW_CABINET},
};

/* The picture plane of each faces its target; the shift brings the house back to the middle. */
static const struct {
    const char *caption;
    sl_vec3 eye, target;
    sl_vec2 shift;
} perspective[] = {
    {"One-point", {2.2, 1.9, 4}, {2.2, 1.9, 0}, {-0.6, -1}},
    {"Two-point", {2.9, 1.7, 3}, {0, 1.7, 0}, {0, -0.95}},
    {"Three-point", {2.1, 3, 2.4}, {0, 0, 0}, {0, 0}},
};

static void add_box(struct show *show, sl_color color, sl_vec3 middle, sl_vec3 size) {
    show_add(show, sl_mesh_create_box(show->context, size.x, size.y, size.z, &show->error),
             SL_MATERIAL(.color = color), sl_mat4_translation(middle.x, middle.y, middle.z));
}

static sl_mesh *make_roof(struct show *show) {
    static const sl_vec3 points[] = {{-1.1, 0.3, 0.9},  {1.1, 0.3, 0.9},  {0, 1.1, 0.9},
                                     {-1.1, 0.3, -0.9}, {1.1, 0.3, -0.9}, {0, 1.1, -0.9}};
    static const uint32_t corners[] = {0, 1, 2, 5, 4, 3, 1, 4, 5, 2, 3, 0, 2, 5, 0, 3, 4, 1},
                          sizes[] = {3, 3, 4, 4, 4};
    return sl_mesh_create(show->context,
                          &SL_MESH_DATA(.vertex_count = SL_COUNT(points), .points = points,
                                        .index_count = SL_COUNT(corners), .indices = corners,
                                        .face_count = SL_COUNT(sizes), .face_sizes = sizes),
                          &show->error);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct show *show = state;
    if (show_start(show, stage, NULL, SL_CAMERA(.eye = {-2.6, 1.4, 3.6}))) {
        add_box(show, LOOK_TEXT, (sl_vec3){0, -0.35, 0}, (sl_vec3){1.8, 1.3, 1.6});
        add_box(show, LOOK_AMBER, (sl_vec3){-0.35, -0.58, 0.8}, (sl_vec3){0.45, 0.84, 0.06});
        add_box(show, LOOK_BLUE, (sl_vec3){0.42, -0.3, 0.8}, (sl_vec3){0.45, 0.42, 0.06});
        for (int side = -1; side <= 1; side += 2)
            add_box(show, LOOK_BLUE, (sl_vec3){0, -0.3, 0.38 * side}, (sl_vec3){1.86, 0.42, 0.42});
        add_box(show, LOOK_MUTED, (sl_vec3){0.55, 0.85, -0.35}, (sl_vec3){0.26, 0.7, 0.26});
        show_add(show, make_roof(show), SL_MATERIAL(.color = LOOK_CORAL), sl_mat4_identity());
        show_light(show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.42));
        show_light(show, SL_LIGHT(.direction = {-0.3, -0.6, -0.75}, .intensity = 0.7));
    }
    return show_status(show, error);
}

static sl_rect cell(const struct stage *stage, int index) {
    return look_sheet_cell(stage, stage->area, 4, 3, index);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    return orbit_handle(&((struct show *)state)->orbit, stage->area, event);
}

static void draw_view(struct show *show, const struct stage *stage, sl_canvas *canvas, int index,
                      const char *caption, sl_camera camera) {
    show_draw(show, canvas, look_card(stage, canvas, cell(stage, index), caption),
              SL_RENDER_OPTIONS(.camera = &camera, .antialias = true));
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct show *show = state;
    int index = 0;
    for (size_t i = 0; stage->fresh && i < SL_COUNT(parallel); i++) {
        sl_camera camera =
            SL_CAMERA(.eye = {0, 0.1, 5}, .target = {0, 0.1, 0}, .height = i < 3 ? 2.6 : 3.2);
        sl_camera_set_standard_view(&camera, parallel[i].view);
        draw_view(show, stage, canvas, index++, parallel[i].caption, camera);
    }
    for (size_t i = 0; stage->fresh && i < SL_COUNT(perspective); i++) {
        sl_camera camera = SL_CAMERA(.eye = perspective[i].eye, .target = perspective[i].target,
                                     .shift = perspective[i].shift, .height = 4);
        draw_view(show, stage, canvas, index++, perspective[i].caption, camera);
    }
    bool turning = orbit_drift(&show->orbit, stage->seconds, 0.4);
    draw_view(show, stage, canvas, 11, "Your own", show->orbit.camera);
    return turning;
}

const struct demo demo_projections = {
    .name = "projections",
    .title = "Projections",
    .hint = "Eight parallel views and three perspectives. Drag to orbit the last one",
    .state_size = sizeof(struct show),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
