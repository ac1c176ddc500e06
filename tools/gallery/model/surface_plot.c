/* A function of two variables as lines alone, with the floating horizon hiding what is behind. */
#include <scanlight/canvas.h>
#include <scanlight/height_field.h>

#include "tools/gallery/demo.h"
#include "tools/orbit.h"

enum {
    RIPPLE,
    PEAKS,
    ROWS,
    PLOTS
};
enum {
    LINES = 49
};
static const char *const names[PLOTS] = {"Ripple", "Peaks", "Rows only"};

struct plot {
    sl_height_field *fields[2];
    sl_horizon *horizon;
    sl_path *paths[2]; /* The top, and the underside. */
    struct orbit orbit;
    int selected;
    sl_rect area;
    sl_mat4 to_clip;
};

static double ripple(void *data, double x, double z) {
    (void)data;
    double radius = 11 * hypot(x, z);
    return 0.85 * (radius > 0 ? sin(radius) / radius : 1);
}

static double peaks(void *data, double x, double z) {
    (void)data;
    return -3.6 * x * exp(-7 * (x * x + z * z)) + 0.1 * sin(5 * z) * cos(4 * x);
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    struct plot *demo = state;
    orbit_start(&demo->orbit,
                SL_CAMERA(.eye = {2.4, 2.1, 3.6}, .target = {0, 0.03, 0}, .height = 1.85));
    for (int i = 0; i < 2; i++) {
        demo->paths[i] = sl_path_create(stage->context, error);
        demo->fields[i] =
            sl_height_field_create(stage->context, LINES, LINES, sl_box2_make(-1, -1, 1, 1), error);
        if (!demo->paths[i] || !demo->fields[i] ||
            sl_height_field_sample(demo->fields[i], i ? peaks : ripple, NULL, error) != SL_OK)
            return SL_ERROR_MEMORY;
    }
    demo->horizon = sl_horizon_create(stage->context, error);
    return demo->horizon ? SL_OK : SL_ERROR_MEMORY;
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct plot *demo = state;
    sl_rect area = stage->area, row = look_take_button_row(stage, &area);
    return look_buttons_handle(stage, row, PLOTS, event, &demo->selected) ||
           orbit_handle(&demo->orbit, area, event);
}

static void add_line(void *data, sl_vec3 from, sl_vec3 to, bool underside) {
    struct plot *demo = data;
    sl_vec3 ends[2];
    if (sl_mat4_project(demo->to_clip, demo->area, from, &ends[0]) &&
        sl_mat4_project(demo->to_clip, demo->area, to, &ends[1]))
        sl_path_add_polyline(demo->paths[underside],
                             (sl_vec2[]){{ends[0].x, ends[0].y}, {ends[1].x, ends[1].y}}, 2);
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct plot *demo = state;
    bool turning = orbit_drift(&demo->orbit, stage->seconds, 0.2);
    demo->area = stage->area;
    look_buttons(stage, canvas, look_take_button_row(stage, &demo->area), names, PLOTS,
                 demo->selected);
    sl_mat4 view, projection;
    if (sl_rect_is_empty(demo->area) ||
        sl_camera_matrices(&demo->orbit.camera, (double)demo->area.width / demo->area.height,
                           (sl_box3){{-1, -1, -1}, {1, 1, 1}}, &view, &projection, NULL) != SL_OK)
        return false;
    demo->to_clip = sl_mat4_multiply(projection, view);
    sl_vec3 eye = demo->orbit.camera.eye;
    sl_horizon_plot(
        demo->horizon, demo->fields[demo->selected == PEAKS], sl_vec4_make(eye.x, eye.y, eye.z, 1),
        demo->selected == ROWS ? SL_HORIZON_ROWS : SL_HORIZON_CROSS_HATCHED, add_line, demo, NULL);
    sl_canvas_clip_rect(canvas, demo->area);
    sl_canvas_clear(canvas, LOOK_BACKDROP);
    sl_canvas_set_line_width(canvas, 0.8 * stage->unit);
    for (int underside = 0; underside < 2; underside++) {
        sl_canvas_set_color(canvas, underside ? LOOK_CORAL : LOOK_TEAL);
        sl_canvas_draw_path(canvas, demo->paths[underside]);
        sl_path_clear(demo->paths[underside]);
    }
    return turning;
}

static void stop(void *state) {
    struct plot *demo = state;
    for (int i = 0; i < 2; i++) {
        sl_height_field_destroy(demo->fields[i]);
        sl_path_destroy(demo->paths[i]);
    }
    sl_horizon_destroy(demo->horizon);
}

const struct demo demo_surface_plot = {
    .name = "surface-plot",
    .title = "Surface plot",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct plot),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = stop,
};
