/* Scenes whose light is known from physics. */
#include <scanlight/gamma.h>

#include "tests/rays/scenes.h"

#define RAYS(...) SL_RENDER_OPTIONS(.method = SL_RENDER_RAYTRACE, __VA_ARGS__)
#define PATHS(...) SL_RENDER_OPTIONS(.method = SL_RENDER_PATHTRACE, __VA_ARGS__)

static const sl_vec3 origin = {0, 0, 0};

static sl_material glowing(sl_color color) {
    return SL_MATERIAL(.color = color, .shading = SL_SHADING_UNLIT, .two_sided = true);
}

static double green_at(const struct rig *rig, int x, int y) {
    return (rig_pixel(rig, x, y) >> 8 & 0xff) / 255.0;
}

static struct rig narrow_rig(int width, double height) {
    struct rig rig = rig_plain(width, 1);
    rig_look(&rig,
             SL_CAMERA(.projection = SL_PROJECTION_PARALLEL, .eye = {0, 0, 5}, .height = height));
    return rig;
}

static void add_slab(struct rig *rig, double thickness, sl_material material, sl_mat4 place) {
    rig_add(rig, sl_mesh_create_box(rig->context, 40, 40, thickness, &test_error), material, place);
}

TEST(furnace_converges_to_emission_over_one_minus_albedo) {
    for (int exact = 0; exact < 2; exact++) {
        struct rig rig = rig_plain(12, 12);
        sl_material wall = SL_MATERIAL(.diffuse = exact ? 0.5 : 0.75, .emission = WHITE,
                                       .emission_strength = 0.1, .two_sided = true);
        if (exact)
            rig_add_ball(&rig, origin, 9, wall);
        else
            rig_add(&rig, sl_mesh_create_box(rig.context, 12, 12, 12, &test_error), wall,
                    sl_mat4_identity());
        rig_render(&rig, PATHS(.samples = 128));
        assert_near(rig_mean_light(&rig), 0.1 / (1 - wall.diffuse), 0.004);
        rig_render(&rig, PATHS(.samples = 32, .bounces = 1));
        assert_near(rig_mean_light(&rig), 0.1 * (1 + wall.diffuse), 0.002);
        rig_close(&rig);
    }
}

TEST(what_absorbs_nothing_vanishes_in_a_white_furnace) {
    const sl_material materials[] = {
        SL_MATERIAL(), SL_MATERIAL(.transmission = 1),
        SL_MATERIAL(.reflection = 0.5, .roughness = 0.6),
        SL_MATERIAL(.transmission = 0.6, .roughness = 0.3, .two_sided = true)};
    for (size_t i = 0; i < SL_COUNT(materials); i++) {
        struct rig rig = rig_plain(10, 10);
        rig_add_ball(&rig, origin, 20, glowing(SL_RGB(128, 128, 128)));
        rig_add(&rig, sl_mesh_create_torus(rig.context, 1.2, 0.7, 12, &test_error), materials[i],
                sl_mat4_rotation_x(1));
        rig_render(&rig, PATHS(.samples = 16, .bounces = SL_MAX_BOUNCES));
        assert_near(rig_mean_light(&rig), sl_srgb_to_linear(128 / 255.0), 0.003);
        rig_close(&rig);
    }
}

TEST(glowing_ball_lights_a_floor_by_its_solid_angle) {
    /* Right under a ball that is seen at an angle a around its center, the form factor is sin^2 a.
     */
    struct rig rig = narrow_rig(4, 1e-3);
    rig_look(&rig, SL_CAMERA(.eye = {0, 3, 0.5}, .up = {0, 0, 1}, .height = 1e-3));
    rig_add_square(&rig, origin, 5, SL_MATERIAL());
    rig_add_ball(&rig, sl_vec3_make(0, 0, 2), 1, glowing(WHITE));
    rig_render(&rig, PATHS(.samples = 1024));
    assert_near(rig_mean_light(&rig), 0.25, 0.005);
    rig_close(&rig);
}

TEST(mirror_shows_what_is_behind_the_camera) {
    struct rig rig = narrow_rig(1, 1);
    rig_add_square(&rig, origin, 4,
                   SL_MATERIAL(.reflection = 0.5, .specular_color = SL_RGB(255, 255, 0)));
    rig_add_square(&rig, sl_vec3_make(0, 0, 9), 4, glowing(SL_RGB(200, 100, 50)));
    rig_look(&rig, SL_CAMERA(.eye = {0, 0, 5}));
    rig_render(&rig, RAYS(.samples = 1));
    assert_color_near(rig_pixel(&rig, 0, 0), SL_RGB(100, 50, 0), 1);
    rig_render(&rig, RAYS(.bounces = -1));
    assert_color_near(rig_pixel(&rig, 0, 0), BLACK, 0);
    rig_close(&rig);
}

TEST(slab_passes_light_by_the_laws_of_fresnel_and_beer) {
    struct rig rig = narrow_rig(1, 0.1);
    add_slab(&rig, 2, SL_MATERIAL(.transmission = 1, .absorption = SL_RGB(255, 204, 255)),
             sl_mat4_identity());
    rig_add_square(&rig, sl_vec3_make(0, 0, -3), 4, glowing(WHITE));
    rig_render(&rig, RAYS(.samples = 1));
    double left = 0.8 * 0.8, through = 0.96 * 0.96;
    assert_near(green_at(&rig, 0, 0), through * left / (1 - 0.04 * 0.04 * left * left), 0.003);
    assert_near((rig_pixel(&rig, 0, 0) & 0xff) / 255.0, 0.96 / 1.04, 0.003);
    rig_close(&rig);
}

TEST(tilted_slab_shifts_what_is_behind_it) {
    struct rig rig = narrow_rig(100, 0.02);
    add_slab(&rig, 2, SL_MATERIAL(.transmission = 1), sl_mat4_rotation_y(45 * DEGREES));
    rig_add_square(&rig, sl_vec3_make(2, 0, -30), 4, glowing(WHITE));
    rig_render(&rig, RAYS(.samples = 1));
    int edge = 0;
    while (edge < 100 && green_at(&rig, edge, 0) < 0.5)
        edge++;
    double inside = asin(sin(45 * DEGREES) / 1.5);
    assert_near((edge - 50) * 0.02, 2 * sin(45 * DEGREES - inside) / cos(inside), 0.02);
    rig_close(&rig);
}

TEST(prism_turns_a_ray_by_total_internal_reflection) {
    struct rig rig = narrow_rig(1, 0.01);
    sl_csg *prism = MADE(sl_csg_create_box(rig.context, 2, 2, 2, &test_error));
    sl_csg *half =
        MADE(sl_csg_create_half_space(rig.context, (sl_plane){{-1, 0, -1}, 0}, &test_error));
    assert_ok(
        sl_csg_combine(prism, SL_BOOLEAN_INTERSECTION, half, sl_mat4_identity(), &test_error));
    rig_add_shape(&rig,
                  sl_shape_create_from_csg(prism, &SL_MATERIAL(.transmission = 1), 1, &test_error),
                  SL_MATERIAL(), sl_mat4_identity());
    rig_add_ball(&rig, sl_vec3_make(4, 0, 0), 1, glowing(GREEN));
    rig_add_ball(&rig, sl_vec3_make(0, 0, -4), 2, glowing(RED));
    rig_render(&rig, RAYS(.samples = 1));
    assert_color_near(rig_pixel(&rig, 0, 0), SL_RGB(0, 235, 0), 1);
    sl_csg_destroy(prism);
    sl_csg_destroy(half);
    rig_close(&rig);
}

/* The camera is under a roof that covers x > 0, and looks at a floor that is 1 below it. */
static struct rig shaded_rig(sl_material roof, double lamp_radius) {
    struct rig rig = rig_plain(40, 1);
    rig_look(&rig, SL_CAMERA(.eye = {0, 0, 0.5}, .height = 0.01));
    rig_add_square(&rig, origin, 9, SL_MATERIAL());
    rig_add_square(&rig, sl_vec3_make(4, 0, 1), 8, roof);
    rig_light(&rig,
              SL_LIGHT(.kind = SL_LIGHT_POINT, .position = {0, 0, 11}, .radius = lamp_radius));
    return rig;
}

TEST(shadows_obey_the_material_of_what_casts_them) {
    const sl_material roofs[] = {SL_MATERIAL(), SL_MATERIAL(.casts_no_shadow = true),
                                 SL_MATERIAL(.color = SL_RGBA(9, 9, 9, 102)),
                                 SL_MATERIAL(.color = SL_RGBA(9, 9, 9, 102), .alpha_cutoff = 0.5),
                                 SL_MATERIAL(.transmission = 0.5)};
    const double shares[] = {0, 1, 0.6, 1, 0.48};
    for (size_t i = 0; i < SL_COUNT(roofs); i++) {
        struct rig rig = shaded_rig(roofs[i], 0);
        rig_render(&rig, RAYS(.samples = 1));
        assert_near(green_at(&rig, 19, 0), 1, 0.003);
        assert_near(green_at(&rig, 20, 0), shares[i], 0.003);
        rig_render(&rig, RAYS(.shadows = SL_SHADOWS_NONE));
        assert_near(green_at(&rig, 20, 0), 1, 0.003);
        rig_close(&rig);
    }
}

/* The share of a unit disk beyond a chord at that distance from its center. */
static double disk_beyond(double distance) {
    double d = SL_CLAMP(distance, -1, 1);
    return (acos(d) - d * sqrt(1 - d * d)) / SL_PI;
}

static void assert_edge_is_blurred_by_a_disk(const struct rig *rig, double radius_in_pixels) {
    for (int x = 0; x < rig->width; x++)
        assert_near(green_at(rig, x, 0),
                    disk_beyond((x + 0.5 - rig->width / 2.0) / radius_in_pixels), 0.03);
}

TEST(penumbra_is_the_share_of_the_lamp_that_shows) {
    struct rig rig = shaded_rig(SL_MATERIAL(), 1.5);
    rig_render(&rig, RAYS(.samples = 256));
    assert_edge_is_blurred_by_a_disk(&rig, 15);
    rig_close(&rig);
}

TEST(lens_blurs_an_edge_by_its_distance_from_the_focus) {
    struct rig rig = rig_plain(40, 1);
    rig_add_square(&rig, sl_vec3_make(-4, 0, 0), 8, glowing(WHITE));
    rig_look(&rig,
             SL_CAMERA(.eye = {0, 0, 5}, .height = 0.01, .aperture = 0.15, .focus_distance = 2.5));
    rig_render(&rig, RAYS(.samples = 256));
    assert_edge_is_blurred_by_a_disk(&rig, 15);
    rig_look(&rig, SL_CAMERA(.eye = {0, 0, 5}, .height = 0.01, .aperture = 0.15));
    rig_render(&rig, RAYS(.samples = 16));
    assert_int_equal(rig_count(&rig, WHITE), 20);
    assert_int_equal(rig_count(&rig, BLACK), 20);
    rig_close(&rig);
}

TEST(moving_edge_leaves_a_ramp) {
    struct rig rig = narrow_rig(20, 0.1);
    sl_node *node = rig_add_square(&rig, sl_vec3_make(-5, 0, 0), 8, glowing(WHITE));
    sl_mat4 later = sl_mat4_multiply(sl_mat4_translation(2, 0, 0), sl_node_transform(node));
    sl_node_set_motion(node, &later);
    rig_render(&rig, RAYS(.samples = 0));
    for (int x = 0; x < 20; x++)
        assert_near(green_at(&rig, x, 0), 1 - (x + 0.5) / 20, 0.03);
    rig_close(&rig);
}

TEST(roughness_blurs_what_is_mirrored_and_what_shows_through) {
    for (int glass = 0; glass < 2; glass++) {
        double beside[3];
        for (int step = 0; step < 3; step++) {
            struct rig rig = rig_plain(2, 1);
            rig_look(&rig, SL_CAMERA(.eye = {0, 0, 1}, .height = 0.001));
            add_slab(
                &rig, 0.1,
                SL_MATERIAL(.reflection = !glass, .transmission = glass, .roughness = 0.25 * step),
                sl_mat4_identity());
            rig_add_square(&rig, sl_vec3_make(-20.5, 0, glass ? -4 : 4), 40, glowing(WHITE));
            rig_render(&rig, RAYS(.samples = 64));
            beside[step] = green_at(&rig, 0, 0);
            rig_close(&rig);
        }
        assert_true(beside[0] == 0 && beside[1] > 0 && beside[2] > beside[1] + 0.05 &&
                    beside[2] < 0.5);
    }
}

TEST(facing_mirrors_end_at_the_limit_of_bounces) {
    struct rig rig = rig_plain(1, 1);
    sl_material mirror = SL_MATERIAL(.reflection = 1, .two_sided = true, .emission = WHITE,
                                     .emission_strength = 1 / 255.0);
    rig_add_square(&rig, origin, 4, mirror);
    rig_add_square(&rig, sl_vec3_make(0, 0, 6), 4, mirror);
    rig_render(&rig, RAYS(.bounces = SL_MAX_BOUNCES));
    assert_color_near(rig_pixel(&rig, 0, 0), SL_RGB(65, 65, 65), 0);
    rig_render(&rig, PATHS(.samples = 1, .bounces = 20));
    assert_near(rig_mean_light(&rig), 21 / 255.0, 0.002);
    assert_fails(sl_renderer_draw(rig.renderer, rig.canvas, rig.scene,
                                  &RAYS(.bounces = SL_MAX_BOUNCES + 1), &test_error),
                 SL_ERROR_LIMIT, "bounces");
    rig_close(&rig);
}

TEST(ray_passes_so_many_see_through_layers_and_no_more) {
    struct rig rig = rig_plain(1, 1);
    rig_set_background(&rig, WHITE);
    for (int layers = 1; layers <= 65; layers++) {
        rig_add_square(&rig, sl_vec3_make(0, 0, -layers), 1,
                       SL_MATERIAL(.color = SL_RGBA(1, 1, 1, 0)));
        rig_render(&rig, RAYS(.samples = 1));
        assert_color_near(rig_pixel(&rig, 0, 0), layers <= 64 ? WHITE : BLACK, 0);
    }
    rig_close(&rig);
}
