#include "tests/rays/scenes.h"

#include <scanlight/gamma.h>
#include <scanlight/image.h>

sl_ray ray_of(double x, double y, double z, double dx, double dy, double dz) {
    return sl_ray_make(sl_vec3_make(x, y, z), sl_vec3_make(dx, dy, dz));
}

sl_node *rig_add_shape(struct rig *rig, sl_shape *shape, sl_material material, sl_mat4 place) {
    sl_node *node =
        MADE(sl_node_add_shape(sl_scene_root(rig->scene), MADE(shape), &material, &test_error));
    sl_node_set_transform(node, place);
    sl_shape_destroy(shape);
    return node;
}

sl_node *rig_add_ball(struct rig *rig, sl_vec3 center, double radius, sl_material material) {
    return rig_add_shape(rig, sl_shape_create_sphere(rig->context, radius, &test_error), material,
                         sl_mat4_translation(center.x, center.y, center.z));
}

void rig_look(struct rig *rig, sl_camera camera) {
    assert_ok(sl_scene_set_camera(rig->scene, &camera, &test_error));
}

void rig_set_background(struct rig *rig, sl_color color) {
    assert_ok(
        sl_scene_set_options(rig->scene, &SL_SCENE_OPTIONS(.background = color), &test_error));
}

sl_tracer *rig_tracer(struct rig *rig, sl_ray_search search) {
    sl_tracer *tracer =
        MADE(sl_tracer_create(rig->context, &SL_TRACER_OPTIONS(.search = search), &test_error));
    assert_ok(sl_tracer_update(tracer, rig->scene, &test_error));
    return tracer;
}

sl_surface *rig_snapshot(const struct rig *rig) {
    return MADE(
        sl_surface_crop(rig->surface, sl_rect_make(0, 0, rig->width, rig->height), &test_error));
}

double rig_mean_light(const struct rig *rig) {
    double sum = 0;
    for (int y = 0; y < rig->height; y++)
        for (int x = 0; x < rig->width; x++)
            sum += sl_srgb_to_linear((rig_pixel(rig, x, y) >> 8 & 0xff) / 255.0);
    return sum / (rig->width * rig->height);
}

void rig_blurred_scene(struct rig *rig) {
    rig_look(rig, SL_CAMERA(.eye = {0, 2, 5}, .aperture = 0.1));
    rig_add(rig, sl_mesh_create_grid(rig->context, 9, 9, 3, &test_error),
            SL_MATERIAL(.reflection = 0.3, .roughness = 0.3), sl_mat4_translation(0, -1, 0));
    rig_add_ball(rig, sl_vec3_make(-1, 0, 0), 0.9,
                 SL_MATERIAL(.transmission = 1, .roughness = 0.2));
    sl_node *moving = rig_add(rig, sl_mesh_create_torus(rig->context, 0.6, 0.2, 12, &test_error),
                              SL_MATERIAL(.color = RED), sl_mat4_translation(1, 0, 0));
    sl_mat4 later = sl_mat4_multiply(sl_mat4_translation(1.5, 0, 0), sl_mat4_rotation_x(1));
    sl_node_set_motion(moving, &later);
    rig_light(rig, SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {1, 4, 2}, .radius = 0.7));
}
