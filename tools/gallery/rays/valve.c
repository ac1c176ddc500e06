/* A ball valve as one CSG tree of exact shapes: it has no facets, however close the camera goes. */
#include "base/numeric.h"
#include "tools/gallery/rays/traced.h"

static const char *const views[] = {"Cut away", "Whole", "Cut away, path traced"};

enum {
    PAINT,
    MACHINED,
    BRASS,
    SECTION,
    WHEEL,
    BOLTS = 6
};

struct valve {
    struct show show;
    sl_node *cut, *whole;
};

/* A tree in the making. After a failure, `error` is set and the rest does nothing. */
struct workshop {
    sl_context *context;
    sl_error *error;
    sl_csg *part;
};

/* Takes over the tool. */
static void apply(struct workshop *shop, sl_boolean operation, sl_csg *tool, int tag,
                  sl_mat4 place) {
    if (tool && tag >= 0)
        sl_csg_set_tag(tool, tag);
    if (tool && shop->part)
        sl_csg_combine(shop->part, operation, tool, place, shop->error);
    sl_csg_destroy(tool);
}

static sl_csg *rod(const struct workshop *shop, double radius, double length) {
    return sl_csg_create_cylinder(shop->context, radius, length, shop->error);
}

static sl_mat4 along_x(double x, double y, double z) {
    return sl_mat4_multiply(sl_mat4_translation(x, y, z), sl_mat4_rotation_z(SL_PI / 2));
}

static sl_mat4 at_height(double y) {
    return sl_mat4_translation(0, y, 0);
}

static void add_flange(struct workshop *shop, double x) {
    apply(shop, SL_BOOLEAN_UNION, rod(shop, 1, 0.22), PAINT, along_x(x, 0, 0));
    apply(shop, SL_BOOLEAN_UNION, rod(shop, 0.62, 0.32), MACHINED, along_x(x, 0, 0));
    for (int i = 0; i < BOLTS; i++) {
        double angle = 2 * SL_PI * (i + 0.5) / BOLTS;
        apply(shop, SL_BOOLEAN_DIFFERENCE, rod(shop, 0.095, 0.22), MACHINED,
              along_x(x, 0.81 * sin(angle), 0.81 * cos(angle)));
    }
}

static void make_body(struct workshop *shop) {
    shop->part = sl_csg_create_sphere(shop->context, 0.86, shop->error);
    apply(shop, SL_BOOLEAN_UNION, rod(shop, 0.52, 2.9), PAINT, along_x(0, 0, 0));
    apply(shop, SL_BOOLEAN_UNION, sl_csg_create_cone(shop->context, 0.42, 0.27, 0.6, shop->error),
          PAINT, at_height(0.95));
    add_flange(shop, -1.45);
    add_flange(shop, 1.45);
    apply(shop, SL_BOOLEAN_DIFFERENCE, rod(shop, 0.36, 4), MACHINED, along_x(0, 0, 0));
    apply(shop, SL_BOOLEAN_DIFFERENCE, sl_csg_create_sphere(shop->context, 0.68, shop->error),
          MACHINED, at_height(0));
    apply(shop, SL_BOOLEAN_DIFFERENCE, rod(shop, 0.12, 2), MACHINED, at_height(1));
}

static void add_ball_and_wheel(struct workshop *body) {
    struct workshop ball = *body, *shop = &ball;
    shop->part = sl_csg_create_sphere(shop->context, 0.64, shop->error);
    if (shop->part)
        sl_csg_set_tag(shop->part, BRASS);
    apply(shop, SL_BOOLEAN_UNION, rod(shop, 0.105, 1.6), BRASS, at_height(0.86));
    apply(shop, SL_BOOLEAN_DIFFERENCE, rod(shop, 0.36, 2), BRASS, along_x(0, 0, 0));
    apply(shop, SL_BOOLEAN_UNION, sl_csg_create_torus(shop->context, 0.66, 0.075, shop->error),
          WHEEL, at_height(1.52));
    apply(shop, SL_BOOLEAN_UNION, rod(shop, 0.18, 0.16), WHEEL, at_height(1.52));
    for (int i = 0; i < 3; i++)
        apply(shop, SL_BOOLEAN_UNION, rod(shop, 0.04, 1.32), WHEEL,
              sl_mat4_multiply(sl_mat4_rotation_y(i * SL_PI / 3), along_x(0, 1.52, 0)));
    apply(body, SL_BOOLEAN_UNION, shop->part, -1, sl_mat4_rotation_y(-0.5));
}

static sl_node *add_valve(struct show *show, bool cut_away) {
    const sl_material materials[] = {
        [PAINT] = SL_MATERIAL(.color = SL_RGB(36, 98, 176), .specular = 0.35, .shininess = 70,
                              .reflection = 0.04),
        [MACHINED] = SL_MATERIAL(.color = SL_RGB(196, 200, 208), .specular = 0.6, .shininess = 50,
                                 .reflection = 0.25),
        [BRASS] = SL_MATERIAL(.color = SL_RGB(226, 170, 66), .specular = 1, .shininess = 90,
                              .specular_color = SL_RGB(255, 214, 130), .reflection = 0.45),
        [SECTION] = SL_MATERIAL(.color = SL_RGB(238, 232, 218)),
        [WHEEL] = SL_MATERIAL(.color = SL_RGB(206, 44, 38), .specular = 0.6, .shininess = 90),
    };
    struct workshop shop = {show->context, &show->error, NULL};
    make_body(&shop);
    if (cut_away)
        apply(&shop, SL_BOOLEAN_DIFFERENCE, sl_csg_create_box(show->context, 3, 2, 2, &show->error),
              SECTION, sl_mat4_translation(0.9, 1, 1));
    add_ball_and_wheel(&shop);
    sl_shape *shape = shop.part ? sl_shape_create_from_csg(shop.part, materials,
                                                           SL_COUNT(materials), &show->error)
                                : NULL;
    sl_csg_destroy(shop.part);
    return traced_add(show, shape, SL_MATERIAL(), sl_vec3_make(0, 1, 0));
}

static sl_status start(void *state, const struct stage *stage, sl_error *error) {
    const sl_color sky[] = {SL_RGB(200, 204, 214), SL_RGB(150, 156, 170), SL_RGB(84, 92, 108),
                            SL_RGB(84, 92, 108), SL_RGB(84, 92, 108)};
    struct valve *demo = state;
    struct show *show = &demo->show;
    if (!show_start(
            show, stage, NULL,
            SL_CAMERA(.eye = {3.4, 3.9, 5.4}, .target = {0, 1.1, 0}, .field_of_view = 0.53)))
        return show_status(show, error);
    traced_set_sky(show, sky, SL_COUNT(sky),
                   (sl_fog){SL_FOG_LINEAR, sky[2], .start = 9, .end = 20});
    traced_add(show, sl_shape_create_plane(show->context, (sl_plane){{0, 1, 0}, 0}, &show->error),
               SL_MATERIAL(.color = SL_RGB(128, 134, 146)), sl_vec3_make(0, 0, 0));
    demo->cut = add_valve(show, true);
    demo->whole = add_valve(show, false);
    if (demo->whole)
        sl_node_set_visible(demo->whole, false);
    show_light(show, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.16));
    show_light(show, SL_LIGHT(.direction = {0.35, -1, -0.75}, .intensity = 0.8, .radius = 0.07));
    show_light(show, SL_LIGHT(.direction = {-1, -0.35, -0.2}, .color = SL_RGB(214, 226, 255),
                              .intensity = 0.25, .casts_no_shadow = true));
    return show_status(show, error);
}

static bool handle(void *state, const struct stage *stage, const sl_event *event) {
    struct valve *demo = state;
    int before = demo->show.selected;
    bool changed = show_handle(&demo->show, stage, SL_COUNT(views), event);
    if (demo->show.selected != before) {
        sl_node_set_visible(demo->whole, demo->show.selected == 1);
        sl_node_set_visible(demo->cut, demo->show.selected != 1);
    }
    return changed;
}

static bool draw(void *state, const struct stage *stage, sl_canvas *canvas) {
    struct show *show = state;
    bool paths = show->selected == 2;
    return traced_draw(show, stage, canvas,
                       show_draw_buttons(show, stage, canvas, views, SL_COUNT(views)),
                       SL_RENDER_OPTIONS(.method = paths ? SL_RENDER_PATHTRACE : SL_RENDER_RAYTRACE,
                                         .samples = paths ? 128 : 16));
}

const struct demo demo_valve = {
    .name = "valve",
    .title = "Ray-traced CSG",
    .hint = ORBIT_HINT,
    .state_size = sizeof(struct valve),
    .start = start,
    .handle = handle,
    .draw = draw,
    .stop = show_stop,
};
