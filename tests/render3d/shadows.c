/* Each way to cast shadows, against where the geometry says that they fall. */
#include "tests/render3d/rig.h"

#define SHADOWED SL_RGB(51, 51, 51)

/* A floor, and a ball of radius 1 whose middle is 2 above it. */
static struct rig stage(sl_light light, sl_camera camera) {
    struct rig rig = rig_plain(96, 96);
    assert_ok(sl_scene_set_camera(rig.scene, &camera, &test_error));
    rig_add(&rig, sl_mesh_create_grid(rig.context, 16, 16, 3, &test_error), SL_MATERIAL(),
            sl_mat4_identity());
    rig_add(&rig, sl_mesh_create_sphere(rig.context, 1, 32, &test_error), SL_MATERIAL(.color = RED),
            sl_mat4_translation(0, 2, 0));
    rig_light(&rig, SL_LIGHT(.kind = SL_LIGHT_AMBIENT, .intensity = 0.2));
    rig_light(&rig, light);
    return rig;
}

/* How near the line from a point to the light comes to the middle of the ball. */
static double clearance(sl_light light, sl_vec3 point) {
    sl_vec3 source = light.kind == SL_LIGHT_DIRECTIONAL
                         ? sl_vec3_sub(point, sl_vec3_scale(light.direction, 99))
                         : light.position;
    return sl_edge3_distance(point, source, (sl_vec3){0, 2, 0});
}

static void check_floor(sl_light light, sl_camera camera, sl_shadows shadows) {
    struct rig rig = stage(light, camera), plain = stage(light, camera);
    rig_render(&rig, SL_RENDER_OPTIONS(.shadows = shadows, .shadow_map_size = 400));
    rig_render(&plain, SL_RENDER_OPTIONS());
    int dark = 0, lit = 0;
    for (int i = 0; i < 96 * 96; i += 13) {
        int x = i % 96, y = i / 96;
        sl_scene_hit hit;
        assert_ok(sl_scene_pick(rig.scene, sl_rect_make(0, 0, 96, 96), (sl_vec2){x + 0.5, y + 0.5},
                                &hit, &test_error));
        double gap = clearance(light, hit.position);
        bool floor = hit.node && hit.position.y < 0.5;
        if (floor && gap < 0.85) {
            assert_color_near(rig_pixel(&rig, x, y), SHADOWED, 0);
            dark++;
        } else if (floor ? gap > 1.15 : rig_pixel(&plain, x, y) > SL_RGB(130, 0, 0)) {
            assert_color_near(rig_pixel(&rig, x, y), rig_pixel(&plain, x, y), 1);
            lit++;
        }
    }
    assert_true(dark > 5 && lit > 30);
    rig_close(&rig);
    rig_close(&plain);
}

TEST(every_way_shadows_the_floor_for_every_light_and_camera) {
    const sl_light lights[] = {SL_LIGHT(.direction = {1, -2, 0.6}),
                               SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {-1, 5, -0.5}),
                               SL_LIGHT(.kind = SL_LIGHT_SPOT, .position = {-2, 7, 0},
                                        .direction = {0.3, -1, 0}, .spot_angle = 0.6)};
    const sl_camera cameras[] = {SL_CAMERA(.eye = {3, 5, 8}, .target = {0, 1, 0}),
                                 SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {3, 5, 8}),
                                 SL_CAMERA(.eye = {0.5, 0.9, 0.2}, .target = {1, 0, 1},
                                           .field_of_view = 2)}; /* In the shadow. */
    for (sl_shadows shadows = SL_SHADOWS_MAPS; shadows <= SL_SHADOWS_PLANAR; shadows++)
        for (int i = 0; i < 9; i++)
            check_floor(lights[i % 3], cameras[i / 3], shadows);
}

TEST(lights_cast_their_own_shadows_and_can_be_excused) {
    for (sl_shadows shadows = SL_SHADOWS_MAPS; shadows <= SL_SHADOWS_PLANAR; shadows++) {
        struct rig rig =
            stage(SL_LIGHT(.direction = {3, -4, 0}, .color = RED), SL_CAMERA(.eye = {0, 5, 9}));
        rig_light(&rig, SL_LIGHT(.direction = {-3, -4, 0}, .color = GREEN));
        rig_light(&rig, SL_LIGHT(.direction = {-3, -4, 0}, .color = BLUE, .casts_no_shadow = true));
        rig_add(&rig, sl_mesh_create_box(rig.context, 2, 0.1, 1, &test_error),
                SL_MATERIAL(.casts_no_shadow = true), sl_mat4_translation(-0.75, 1, 3));
        rig_render(&rig, SL_RENDER_OPTIONS(.shadows = shadows, .shadow_map_size = 256));
        assert_color_near(rig_pixel_of(&rig, (sl_vec3){1.8, 0, 0}), SL_RGB(51, 255, 255), 1);
        assert_color_near(rig_pixel_of(&rig, (sl_vec3){-1.8, 0, 0}), SL_RGB(255, 51, 255), 1);
        assert_color_near(rig_pixel_of(&rig, (sl_vec3){0.8, 0, 3}), WHITE, 1);
        rig_close(&rig);
    }
}

TEST(an_open_sheet_shadows_other_objects_except_by_projection) {
    for (sl_shadows shadows = SL_SHADOWS_MAPS; shadows <= SL_SHADOWS_PLANAR; shadows++) {
        struct rig rig = stage(SL_LIGHT(.direction = {0, -1, 0}),
                               SL_CAMERA(.eye = {0, 7, 7}, .target = {0, 2, 0}));
        rig_add(&rig, sl_mesh_create_grid(rig.context, 3, 3, 2, &test_error), SL_MATERIAL(),
                sl_mat4_multiply(sl_mat4_translation(0, 9, 0), sl_mat4_rotation_x(SL_PI)));
        rig_render(&rig, SL_RENDER_OPTIONS(.shadows = shadows, .shadow_map_size = 256));
        assert_color_near(rig_pixel_of(&rig, (sl_vec3){0, 2.96, 0.28}),
                          shadows == SL_SHADOWS_PLANAR ? RED : SL_RGB(51, 0, 0), 0);
        assert_color_near(rig_pixel_of(&rig, (sl_vec3){1.2, 0, 1.2}), SHADOWED, 0);
        rig_close(&rig);
    }
}
